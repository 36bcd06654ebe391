//! Arc diagrams: points on a line, with arcs above it and below.

mod svg;
mod text;

use arborank_objects::Structure;

use crate::bases::Bases;
use crate::error::check_size;
use crate::label::Label;
use crate::svg::Colour;
use crate::{Error, MAX_SIZE};

#[derive(Clone, Debug)]
pub(crate) struct Arcs {
    /// The place of each point along the line. A gap between strands takes one place.
    places: Vec<usize>,
    names: Names,
    above: Vec<Arc>,
    below: Vec<Arc>,
}

#[derive(Clone, Debug)]
enum Names {
    /// The elements of a partition, each with its name and the colour of its block.
    Elements(Vec<(Label, Colour)>),
    Bases(Bases),
}

/// An arc between two places, the left one first.
#[derive(Clone, Copy, Debug)]
struct Arc {
    left: usize,
    right: usize,
    colour: Colour,
}

const BLOCK_COLOURS: [Colour; 4] = [Colour::Blue, Colour::Orange, Colour::Green, Colour::Purple];

impl Arcs {
    pub(crate) fn partition<B>(
        blocks: impl IntoIterator<Item = B>,
        name: &dyn Fn(usize) -> Label,
    ) -> Result<Self, Error>
    where
        B: IntoIterator<Item = usize>,
    {
        let members = blocks.into_iter().enumerate().flat_map(|(block, elements)| {
            elements.into_iter().map(move |element| (block, element))
        });
        let mut members: Vec<(usize, usize)> = members.take(MAX_SIZE + 1).collect();
        let len = members.len();
        check_size(len)?;
        members.sort_unstable();
        let mut blocks: Vec<_> = members.chunk_by(|a, b| a.0 == b.0).collect();
        blocks.sort_unstable_by_key(|block| block[0].1);

        let (mut colours, mut above) = (vec![None; len], Vec::new());
        for (block, colour) in blocks.into_iter().zip(BLOCK_COLOURS.into_iter().cycle()) {
            for &(_, element) in block {
                let slot = element.checked_sub(1).and_then(|index| colours.get_mut(index));
                if slot.ok_or(Error::ElementOutOfRange { element, len })?.replace(colour).is_some()
                {
                    return Err(Error::RepeatedElement { element });
                }
            }
            let arc =
                |pair: &[(usize, usize)]| Arc { left: pair[0].1 - 1, right: pair[1].1 - 1, colour };
            above.extend(block.windows(2).map(arc));
        }
        let names =
            Names::Elements((1..=len).map(name).zip(colours.into_iter().flatten()).collect());
        Ok(Self { places: (0..len).collect(), names, above, below: Vec::new() })
    }

    pub(crate) fn rna(structure: &Structure, sequence: Option<&str>) -> Result<Self, Error> {
        let names = Names::Bases(Bases::new(structure, sequence)?);
        let strands = structure.strands().enumerate();
        let places: Vec<usize> =
            strands.flat_map(|(gaps, bases)| bases.map(move |base| base + gaps)).collect();

        let nested = structure.without_pseudoknots()?;
        let (mut above, mut below) = (Vec::new(), Vec::new());
        for (i, j) in structure.pairs() {
            let (left, right) = (places[i], places[j]);
            match nested.partner(i) {
                Some(_) => above.push(Arc { left, right, colour: Colour::Blue }),
                None => below.push(Arc { left, right, colour: Colour::Orange }),
            }
        }
        Ok(Self { places, names, above, below })
    }

    pub(crate) fn len(&self) -> usize {
        self.places.len()
    }

    /// The number of places: at least 1, so that an empty diagram still has a cell in a sheet.
    fn extent(&self) -> usize {
        self.places.last().map_or(1, |last| last + 1)
    }

    /// The columns of the widest name, or of the last base's number.
    fn digits(&self) -> usize {
        match &self.names {
            Names::Elements(elements) => {
                elements.iter().map(|(name, _)| name.width()).fold(1, usize::max)
            }
            Names::Bases(_) => self.len().to_string().len(),
        }
    }

    pub(crate) fn bases_mut(&mut self) -> Option<&mut Bases> {
        if let Names::Bases(bases) = &mut self.names { Some(bases) } else { None }
    }

    fn has_letters(&self) -> bool {
        matches!(&self.names, Names::Bases(bases) if bases.letters().is_some())
    }

    /// The place and the number of about every `step`-th base. A numbering may jump, and a number that
    /// would then touch the one before is left out. A partition's points are numbered anyway.
    fn ruler(&self, step: usize) -> Vec<(usize, String)> {
        let Names::Bases(bases) = &self.names else { return Vec::new() };
        let mut ruler =
            Vec::from_iter(bases.ruler(step).map(|(base, number)| (self.places[base], number)));
        ruler.dedup_by(|next, last| next.0 - last.0 <= next.1.len().max(last.1.len()) * step / 10);
        ruler
    }
}
