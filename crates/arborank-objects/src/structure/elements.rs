//! The stems and loops of a structure.

use std::fmt::{self, Write};
use std::ops::Deref;

use crate::{Structure, StructureError};

/// What an [`Element`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ElementKind {
    /// The bases that no pair encloses, or a loop that the end of a strand leaves open.
    Exterior,
    /// Pairs that are stacked on each other, with no base between them.
    Stem,
    /// A loop that ends a stem.
    Hairpin,
    /// A loop between two stems, with bases on one side only.
    Bulge,
    /// A loop between two stems, with bases on both sides.
    InternalLoop,
    /// A loop in which three or more stems meet.
    Multiloop,
}

impl ElementKind {
    /// Its name in small letters, such as `internal loop`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exterior => "exterior",
            Self::Stem => "stem",
            Self::Hairpin => "hairpin",
            Self::Bulge => "bulge",
            Self::InternalLoop => "internal loop",
            Self::Multiloop => "multiloop",
        }
    }
}

/// One stem or loop. It names others by their indices in [`Elements`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    kind: ElementKind,
    bases: Vec<usize>,
    pairs: Vec<(usize, usize)>,
    parent: Option<usize>,
    children: Vec<usize>,
}

impl Element {
    /// What it is.
    pub fn kind(&self) -> ElementKind {
        self.kind
    }

    /// Its bases in ascending order. Every base of the structure is in exactly one element.
    pub fn bases(&self) -> &[usize] {
        &self.bases
    }

    /// The pairs of a stem from the outside in, or the pairs that close a loop: that of its parent,
    /// if it has one, and then that of each child.
    pub fn pairs(&self) -> &[(usize, usize)] {
        &self.pairs
    }

    /// The element just outside it. Only the first has none.
    pub fn parent(&self) -> Option<usize> {
        self.parent
    }

    /// The stems that leave a loop from 5′ to 3′, or the one loop that a stem leads to.
    pub fn children(&self) -> &[usize] {
        &self.children
    }
}

/// The [`Element`]s of a structure, as a slice. The first is the exterior, and each comes before its
/// children.
///
/// It prints as the letter that bpRNA (Danaee et al., 2018) gives each base, with `&` between strands:
/// **S**tem, **H**airpin, **B**ulge, **I**nternal loop, **M**ultiloop, e**X**ternal between two stems, and
/// dangling **E**nd.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Elements {
    elements: Vec<Element>,
    letters: Vec<u8>,
    cuts: Vec<u32>,
}

impl Deref for Elements {
    type Target = [Element];

    fn deref(&self) -> &[Element] {
        &self.elements
    }
}

impl fmt::Display for Elements {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut cuts = self.cuts.iter().peekable();
        for (base, &letter) in (0..).zip(&self.letters) {
            cuts.next_if_eq(&&base).map_or(Ok(()), |_| f.write_char('&'))?;
            f.write_char(letter.into())?;
        }
        Ok(())
    }
}

impl Structure {
    /// The stems and loops. As in bpRNA, they are those of the structure
    /// [without its pseudoknots](Self::without_pseudoknots), whose bases count as unpaired.
    ///
    /// ```
    /// use arborank_objects::{ElementKind, Structure};
    ///
    /// let elements = ".((.(...)))".parse::<Structure>()?.elements()?;
    /// assert_eq!(elements.to_string(), "ESSBSHHHSSS");
    /// assert_eq!(elements[2].kind(), ElementKind::Bulge);
    /// assert_eq!(elements[2].pairs(), [(2, 9), (4, 8)]);
    /// # Ok::<(), arborank_objects::StructureError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`without_pseudoknots`](Self::without_pseudoknots).
    pub fn elements(&self) -> Result<Elements, StructureError> {
        let nested = self.without_pseudoknots()?;
        let new = |kind, parent: Option<usize>, pairs| Element {
            kind,
            bases: Vec::new(),
            pairs,
            parent,
            children: Vec::new(),
        };
        let mut elements = vec![new(ElementKind::Exterior, None, Vec::new())];
        // The loop that the walk is in. Each loop but the exterior comes right after its stem.
        let (mut current, mut base) = (0, 0);
        while base < nested.len() {
            if nested.is_cut(base) {
                elements[current].kind = ElementKind::Exterior;
            }
            match nested.partner(base) {
                None => {
                    elements[current].bases.push(base);
                    base += 1;
                }
                Some(partner) if partner > base => {
                    let (stem, pairs) = (elements.len(), nested.stacked_from(base, partner));
                    let (innermost, height) = (pairs[pairs.len() - 1], pairs.len());
                    elements[current].pairs.push((base, partner));
                    elements[current].children.push(stem);
                    elements.push(new(ElementKind::Stem, Some(current), pairs));
                    elements[stem].bases.extend((base..base + height).chain(innermost.1..=partner));
                    elements[stem].children.push(stem + 1);
                    elements.push(new(ElementKind::Hairpin, Some(stem), vec![innermost]));
                    (current, base) = (stem + 1, base + height);
                }
                Some(_) => {
                    elements[current].settle_kind();
                    let stem = &elements[current - 1];
                    (current, base) = (stem.parent.unwrap_or(0), base + stem.pairs.len());
                }
            }
        }
        let letters = nested.letters(&elements);
        Ok(Elements { elements, letters, cuts: nested.cuts })
    }

    /// Whether a strand other than the first starts at this base.
    fn is_cut(&self, base: usize) -> bool {
        self.cuts.binary_search(&(base as u32)).is_ok()
    }

    fn stacked_from(&self, first: usize, last: usize) -> Vec<(usize, usize)> {
        let inside = |&(i, j): &(usize, usize)| {
            let stacks = i + 2 < j && self.partner(i + 1) == Some(j - 1);
            (stacks && !self.is_cut(i + 1) && !self.is_cut(j)).then(|| (i + 1, j - 1))
        };
        std::iter::successors(Some((first, last)), inside).collect()
    }

    fn letters(&self, elements: &[Element]) -> Vec<u8> {
        let mut letters = vec![0; self.len()];
        for element in elements {
            for run in element.bases.chunk_by(|&a, &b| a + 1 == b && !self.is_cut(b)) {
                let (start, end) = (run[0], run[run.len() - 1] + 1);
                let is_end = |at| at == 0 || at == self.len() || self.is_cut(at);
                letters[start..end].fill(match element.kind {
                    ElementKind::Exterior if is_end(start) || is_end(end) => b'E',
                    ElementKind::Exterior => b'X',
                    ElementKind::Stem => b'S',
                    ElementKind::Hairpin => b'H',
                    ElementKind::Bulge => b'B',
                    ElementKind::InternalLoop => b'I',
                    ElementKind::Multiloop => b'M',
                });
            }
        }
        letters
    }
}

impl Element {
    /// Tells the kind of a loop that has just been closed.
    fn settle_kind(&mut self) {
        self.kind = match self.pairs[..] {
            _ if self.kind == ElementKind::Exterior => return,
            [_] => ElementKind::Hairpin,
            [(i, j), (k, l)] if k > i + 1 && j > l + 1 => ElementKind::InternalLoop,
            [_, _] => ElementKind::Bulge,
            _ => ElementKind::Multiloop,
        };
    }
}
