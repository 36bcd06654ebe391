//! Arc diagrams as text, each arc a bracket on the lowest line that is free for it.

use super::{Arc, Arcs, Names};
use crate::Error;
use crate::error::check_cells;
use crate::text::Marks;
use crate::tile::Tile;

impl Arcs {
    pub(crate) fn text(&self) -> Result<Tile<Marks>, Error> {
        let (pitch, inset) = match self.names {
            Names::Elements(_) => (self.digits() + 1, 1),
            Names::Bases(_) => (1, 0),
        };
        let mut width = self.extent() * pitch - inset;
        // A name ends in the column that its arcs leave from.
        let column = |place: usize| (place + 1) * pitch - 1 - inset;
        let (above, below) = (self.stack(&self.above)?, self.stack(&self.below)?);
        let [baseline, depth] =
            [&above, &below].map(|arcs| arcs.iter().map(|arc| arc.0).max().unwrap_or(0));

        let mut marks = Marks::default();
        let above = above.into_iter().map(|(level, arc)| (baseline - level, arc));
        for (y, arc) in above.chain(below.into_iter().map(|(level, arc)| (baseline + level, arc))) {
            marks.across(y, column(arc.left), column(arc.right));
            marks.down(column(arc.left), baseline, y);
            marks.down(column(arc.right), baseline, y);
        }
        let mut height = baseline + depth + 1;
        if let Names::Elements(elements) = &self.names {
            for (place, (name, _)) in elements.iter().enumerate() {
                marks.write(column(place) + 1 - name.width(), baseline, name.text());
            }
        }
        // A number that has no room before its base starts at the edge.
        let mut free = 0;
        for (place, text) in self.ruler(10) {
            if (place + 1).saturating_sub(text.len()) >= free {
                (height, free) = (baseline + depth + 2, (place + 1).max(text.len()) + 1);
                width = width.max(free - 1);
                marks.write((place + 1).saturating_sub(text.len()), height - 1, &text);
            }
        }
        if let Names::Bases(bases) = &self.names {
            for (base, &place) in self.places.iter().enumerate() {
                marks.put(place, baseline, bases.character(base));
            }
        }
        Ok(Tile { width, height, baseline, content: marks })
    }

    /// Gives each arc a level from 1, above every shorter arc that it overlaps.
    ///
    /// Arcs of one level are disjoint, so the work is at most the area, which is checked as it grows.
    fn stack(&self, arcs: &[Arc]) -> Result<Vec<(usize, Arc)>, Error> {
        let mut arcs = arcs.to_vec();
        arcs.sort_by_key(|arc| arc.right - arc.left);
        // The highest level in use between each place and the next.
        let mut skyline = vec![0; self.extent()];
        let place = |arc: Arc| {
            let span = &mut skyline[arc.left..arc.right];
            let level = span.iter().max().map_or(1, |highest| highest + 1);
            span.fill(level);
            check_cells(self.extent(), level).map(|()| (level, arc))
        };
        arcs.into_iter().map(place).collect()
    }
}
