//! Rank and unrank. A row of t siblings that share j internal nodes can be filled in as many ways as
//! there are forests of t trees with j internal nodes, whatever the arity is.

use std::borrow::Cow;

use arborank_core::Error;
use arborank_core::engine::{Arithmetic, Big, Ranking, within};
use arborank_methods::nested;
use arborank_methods::nested::Counts;

use crate::step::Siblings;
use crate::{SizeSequence, SizeSequences};

/// Beyond the single trees, forests are kept only for as many values of t as fit in this much.
const TABLE_BYTES: u64 = 256 << 20;

/// The numbers of forests.
#[derive(Debug)]
pub struct Forests<A> {
    /// `kept[j][i]` counts the forests of `1 + i · spacing` trees with `j` internal nodes.
    kept: Vec<Vec<A>>,
    spacing: u32,
}

/// Turns the number of a row's forests into that of the row with one more sibling.
fn add_tree<A: Arithmetic>(forests: &mut A, row: Siblings) {
    let [t, j, k] = [row.siblings, row.internal, row.arity].map(u128::from);
    forests.scale((t + 1) * (k * j + t), t * ((k - 1) * j + t + 1));
}

impl<A: Arithmetic> Forests<A> {
    pub(crate) fn new(root: Siblings, spacing: u32) -> Self {
        let (mut kept, mut forests) = (Vec::new(), A::small(1));
        for internal in 0..root.internal {
            let mut column = Vec::new();
            for siblings in 1..=root.arity {
                if (siblings - 1).is_multiple_of(spacing) {
                    column.push(forests.clone());
                }
                // A forest of k trees is a tree with one more internal node, so this goes on into
                // the next column.
                if siblings < root.arity {
                    add_tree(&mut forests, Siblings { internal, siblings, ..root });
                }
            }
            kept.push(column);
        }
        kept.push(vec![forests]);
        Self { kept, spacing }
    }
}

impl<A: Arithmetic> Counts<A> for Forests<A> {
    type Gap = Siblings;

    fn bounds(&self, row: Siblings) -> (u32, u32) {
        row.bounds()
    }

    fn fillings(&self, row: Siblings) -> Cow<'_, A> {
        let index = (row.siblings - 1) / self.spacing;
        let mut forests = Cow::Borrowed(&self.kept[row.internal as usize][index as usize]);
        for siblings in 1 + index * self.spacing..row.siblings {
            add_tree(forests.to_mut(), Siblings { siblings, ..row });
        }
        forests
    }
}

impl SizeSequences {
    /// How far apart the kept numbers of trees must be for the forests to fit [`TABLE_BYTES`].
    fn spacing(&self) -> Result<u32, Error> {
        let root = self.trees().root();
        let bytes =
            u64::from(root.internal) * u64::from(root.arity) * (self.total()?.bits() / 16 + 24);
        Ok((bytes / TABLE_BYTES + 1) as u32)
    }
}

impl Ranking<SizeSequence> for SizeSequences {
    type Tables<A: Arithmetic> = Forests<A>;

    fn total(&self) -> Result<Big, Error> {
        Ranking::<Vec<bool>>::total(&self.trees().0)
    }

    fn headroom(&self) -> Result<u64, Error> {
        let words = &self.trees().0;
        within("the internal nodes (for A-order ranks)", words.ones() as u128, 50_000)?;
        within("the nodes (for A-order ranks)", words.length() as u128, 2_000_000).map(|()| 0)
    }

    fn table_bytes(&self) -> u64 {
        let root = self.trees().root();
        let columns = u64::from(root.arity).div_ceil(self.spacing().unwrap_or(1).into());
        let bits = self.total().map_or(0, |count| count.bits());
        Big::bytes_of(u64::from(root.internal) * columns, bits / 2)
    }

    fn tables<A: Arithmetic>(&self) -> Result<Forests<A>, Error> {
        Ok(Forests::new(self.trees().root(), self.spacing()?))
    }

    fn rank_of<A: Arithmetic>(&self, forests: &Forests<A>, _: &A, sizes: &SizeSequence) -> A {
        nested::rank(forests, self.trees().root(), &sizes.0)
    }

    fn code_at<A: Arithmetic>(&self, forests: &Forests<A>, _: &A, rank: A) -> SizeSequence {
        SizeSequence(nested::unrank(forests, self.trees().root(), rank))
    }
}

#[cfg(test)]
mod tests {
    use arborank_core::engine::numbers;

    use super::*;

    #[test]
    fn derived_counts_equal_the_closed_form_at_any_spacing() {
        for spacing in [1, 2, 5, 99] {
            let forests =
                Forests::<Big>::new(Siblings { internal: 20, siblings: 1, arity: 7 }, spacing);
            for (internal, siblings) in (0..20).flat_map(|j| (1..=7).map(move |t| (j, t))) {
                let expected = numbers::forests(siblings.into(), internal.into(), 7).unwrap();
                assert_eq!(*forests.fillings(Siblings { internal, siblings, arity: 7 }), expected);
            }
        }
    }
}
