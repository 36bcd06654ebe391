//! Finding and removing crossing pairs.

use crate::{Structure, StructureError};

/// The most steps that removal may take: what 50 000 pairs need if each spans all the others.
const MAX_STEPS: u64 = 50_000 * 50_000;

impl Structure {
    /// Checks that the structure has no pseudoknot, in linear time.
    ///
    /// # Errors
    ///
    /// [`StructureError::Crossing`] if two pairs cross.
    pub fn check_nested(&self) -> Result<(), StructureError> {
        let mut open: Vec<(usize, usize)> = Vec::new();
        for (i, j) in self.pairs() {
            while open.pop_if(|&mut (_, end)| end < i).is_some() {}
            if let Some(&(start, end)) = open.last().filter(|&&(_, end)| end < j) {
                let (first, second) = ((start + 1, end + 1), (i + 1, j + 1));
                return Err(StructureError::Crossing { first, second });
            }
            open.push((i, j));
        }
        Ok(())
    }

    /// The same strands with a largest set of pairs of which no two cross.
    ///
    /// Of several largest sets this is the one whose first differing pair opens first. The method
    /// is exact. It takes linear memory, and one step for each end of a crossing pair inside each
    /// crossing pair, so about a millisecond for a ribosomal RNA.
    ///
    /// # Errors
    ///
    /// At once, if it would take more steps than 50 000 crossing pairs can need.
    pub fn without_pseudoknots(&self) -> Result<Self, StructureError> {
        let bases = self.knotted_bases();
        let mut chords = Chords::new(self, &bases)?;
        let mut nested = self.clone();
        for (&base, kept) in bases.iter().zip(chords.largest_nested()) {
            if !kept {
                nested.table[base as usize] = 0;
            }
        }
        Ok(nested)
    }

    /// The bases whose pair crosses another, in ascending order.
    fn knotted_bases(&self) -> Vec<u32> {
        /// Pairs that are linked by crossings, some of them still open.
        struct Knot {
            start: usize,
            open: usize,
            single: bool,
        }
        let mut knots: Vec<Knot> = Vec::new();
        let mut bases = Vec::new();
        for base in 0..self.len() {
            let Some(partner) = self.partner(base) else { continue };
            if partner > base {
                knots.push(Knot { start: base, open: 1, single: true });
                continue;
            }
            // The closing pair crosses all that opened after it and is still open.
            let mut crossed = 0;
            while let Some(later) = knots.pop_if(|knot| knot.start > partner) {
                crossed += later.open;
            }
            let knot = knots.last_mut().expect("the pair was opened");
            knot.open = knot.open + crossed - 1;
            knot.single &= crossed == 0;
            if !knot.single {
                bases.extend([partner as u32, base as u32]);
            }
            knots.pop_if(|knot| knot.open == 0);
        }
        bases.sort_unstable();
        bases
    }
}

/// The crossing pairs alone, as chords between consecutive points. A nested set of them is an
/// independent set of their circle graph.
struct Chords {
    /// The other end of the chord at each point.
    mates: Vec<u32>,
    /// At a chord's first point: the size of a largest nested set that has it outermost.
    weights: Vec<u32>,
    /// After a sweep: the size of a largest nested set from each point to the sweep's end.
    best: Vec<u32>,
}

impl Chords {
    fn new(structure: &Structure, bases: &[u32]) -> Result<Self, StructureError> {
        let point = |base: &u32| {
            let partner = structure.table[*base as usize] - 1;
            bases.partition_point(|&other| other < partner) as u32
        };
        let mates: Vec<u32> = bases.iter().map(point).collect();
        let steps: u64 =
            (0..).zip(&mates).map(|(at, mate)| u64::from(mate.saturating_sub(at))).sum();
        if steps > MAX_STEPS {
            return Err(StructureError::TooKnotted { pairs: mates.len() / 2 });
        }
        Ok(Self { weights: vec![0; mates.len()], best: vec![0; mates.len() + 1], mates })
    }

    /// Fills `best` for the points `start..end`, whose chords must have their weights.
    fn sweep(&mut self, start: usize, end: usize) {
        let mut most = 0;
        self.best[end] = 0;
        for at in (start..end).rev() {
            most = most.max(self.best_with(at, end).unwrap_or(0));
            self.best[at] = most;
        }
    }

    /// The size of a largest nested set in `at..end` that begins with the chord at `at`.
    #[inline]
    fn best_with(&self, at: usize, end: usize) -> Option<u32> {
        let mate = self.mates[at] as usize;
        (at < mate && mate < end).then(|| self.weights[at] + self.best[mate + 1])
    }

    /// For each point, whether its chord is kept.
    fn largest_nested(&mut self) -> Vec<bool> {
        let points = self.mates.len();
        for at in (0..points).rev() {
            let mate = self.mates[at] as usize;
            if at < mate {
                self.sweep(at + 1, mate);
                self.weights[at] = 1 + self.best[at + 1];
            }
        }
        let mut kept = vec![false; points];
        let mut intervals = vec![(0, points)];
        while let Some((mut at, end)) = intervals.pop() {
            self.sweep(at, end);
            while at < end {
                if self.best_with(at, end) == Some(self.best[at]) {
                    let mate = self.mates[at] as usize;
                    (kept[at], kept[mate]) = (true, true);
                    intervals.push((at + 1, mate));
                    at = mate;
                }
                at += 1;
            }
        }
        kept
    }
}
