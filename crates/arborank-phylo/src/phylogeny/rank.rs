//! Counting, ranking and sampling phylogenies.

use arborank_core::Error;
use arborank_core::engine::numbers::check_bits;
use arborank_core::engine::random::below;
use arborank_core::engine::{
    Arithmetic, Big, RankTables, Ranking, Rng, Sampling, Stepping, within,
};
use arborank_methods::radix::Radices;

use super::completions::{Completions, Triangle};
use super::family::Choices;
use super::{Phylogenies, Phylogeny};

/// What ranks need.
#[derive(Debug)]
pub enum Tables<A> {
    /// The choices of each taxon do not depend on those before it.
    Binary(Radices<A>),
    /// They depend on the number of internal nodes.
    Multifurcating(Completions<A>),
}

/// Both methods take the completions after a taxon joins a node, and after it splits a branch.
impl Choices {
    /// Adds the completions of the choices before this one.
    #[inline]
    pub(super) fn add_skipped<A: Arithmetic>(
        self,
        choice: u32,
        [joined, split]: [&A; 2],
        rank: &mut A,
    ) {
        rank.add_product(split, &A::small(choice.min(self.splits).into()));
        rank.add_product(joined, &A::small(choice.saturating_sub(self.splits).into()));
    }

    /// The choice that has this rank, which becomes the rank among its completions.
    #[inline]
    pub(super) fn locate<A: Arithmetic>(self, [joined, split]: [&A; 2], rank: &mut A) -> u32 {
        let all_splits = split.times(&A::small(self.splits.into()));
        let (passed, each) = if *rank < all_splits {
            (0, split)
        } else {
            *rank -= &all_splits;
            (self.splits, joined)
        };
        let choice;
        (choice, *rank) = rank.div_rem(each);
        passed + choice.low_bits() as u32
    }
}

impl Phylogenies {
    /// The number of choices of each taxon that is not fixed, in a binary tree.
    fn radices(&self) -> impl Iterator<Item = u32> {
        let free = self.fixed().len() as u32..self.leaves;
        free.zip(1..).map(|(taxon, internal)| self.choices(taxon, internal).splits)
    }

    pub(super) fn check_limit(&self) -> Result<(), Error> {
        if self.binary {
            let leaves = f64::from(self.leaves.max(2));
            return check_bits(leaves * (2.0 * leaves / std::f64::consts::E).log2());
        }
        let quantity = "the number of taxa of multifurcating trees to count, rank or sample";
        within(quantity, self.leaves.into(), Self::MAX_RANKED_LEAVES as u64)
    }

    /// Keeps the table within about 200 MB.
    fn stride(&self) -> u32 {
        (u64::from(self.leaves).pow(3) / 600_000_000) as u32 + 1
    }
}

impl Ranking<Phylogeny> for Phylogenies {
    type Tables<A: Arithmetic> = Tables<A>;

    fn total(&self) -> Result<Big, Error> {
        self.check_limit()?;
        Ok(match (self.leaves, self.binary) {
            (0, _) => Big::default(),
            (_, true) => Big::product(self.radices().map(u64::from)),
            (_, false) => self.completions(u32::MAX).1,
        })
    }

    fn headroom(&self) -> Result<u64, Error> {
        self.check_limit().map(|()| 0)
    }

    fn table_bytes(&self) -> u64 {
        if self.binary {
            return 0;
        }
        // The entries make a triangle, whose mean one has a third of the taxa still to place.
        let leaves = u64::from(self.leaves);
        let bits = leaves * u64::from((2 * leaves).max(1).ilog2()) / 3;
        Big::bytes_of(leaves * leaves / 2 / u64::from(self.stride()), bits)
    }

    fn counted_tables(&self) -> Option<(Big, Tables<Big>)> {
        (self.leaves > 0 && !self.binary).then(|| {
            let (table, count) = self.completions(self.stride());
            (count, Tables::Multifurcating(table))
        })
    }

    fn tables<A: Arithmetic>(&self) -> Result<Tables<A>, Error> {
        Ok(match self.binary {
            true => Tables::Binary(Radices::new(self.radices())),
            false => Tables::Multifurcating(self.completions(self.stride()).0),
        })
    }

    fn rank_of<A: Arithmetic>(&self, tables: &Tables<A>, _: &A, tree: &Phylogeny) -> A {
        let taxa = (0..).zip(&tree.places).zip(self.state(tree)).skip(self.fixed().len());
        let steps = taxa.map(|((taxon, &place), internal)| {
            let choices = self.choices(taxon, internal);
            (taxon, internal, choices, choices.choice(place))
        });
        let table = match tables {
            Tables::Binary(radices) => {
                return radices.value(&steps.map(|(.., choice)| choice).collect::<Vec<_>>());
            }
            Tables::Multifurcating(table) => table,
        };
        let (mut rank, mut triangle) = (A::default(), Triangle::default());
        for (taxon, internal, choices, choice) in steps {
            let (joined, split) = self.after(table, &mut triangle, taxon, internal);
            choices.add_skipped(choice, [joined, split], &mut rank);
        }
        rank
    }

    fn code_at<A: Arithmetic>(&self, tables: &Tables<A>, _: &A, mut rank: A) -> Phylogeny {
        let table = match tables {
            Tables::Binary(radices) => {
                let digits = radices.digits(rank);
                return self.build(|_, internal, _| digits[internal as usize - 1]);
            }
            Tables::Multifurcating(table) => table,
        };
        let mut triangle = Triangle::default();
        self.build(|taxon, internal, choices| {
            let (joined, split) = self.after(table, &mut triangle, taxon, internal);
            choices.locate([joined, split], &mut rank)
        })
    }
}

impl Sampling<Phylogeny> for Phylogenies {
    /// The count and the tables, unless the choices are independent.
    type DrawTables = Option<RankTables<Phylogeny, Self>>;

    fn draw_tables(&self) -> Result<Self::DrawTables, Error> {
        if self.leaves == 0 {
            return Err(Error::Empty);
        }
        (!self.binary).then(|| RankTables::for_draws(self)).transpose()
    }

    fn draw<R: Rng + ?Sized>(&self, tables: &Self::DrawTables, rng: &mut R) -> Phylogeny {
        match tables {
            None => self.build(|_, _, choices| below(choices.splits, rng)),
            Some(ranks) => ranks.draw(self, rng),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_thinned_table_ranks_like_the_full_one() {
        for family in [Phylogenies::rooted(12).unwrap(), Phylogenies::unrooted(12).unwrap()] {
            let (full, count) = family.completions::<Big>(1);
            let full = Tables::Multifurcating(full);
            let last = count.low_bits() - 1;
            for stride in 2..13 {
                let thin = Tables::Multifurcating(family.completions(stride).0);
                for rank in (0..=97).map(|part| Big::from(last * part / 97)) {
                    let tree = family.code_at(&full, &count, rank.clone());
                    assert_eq!(family.code_at(&thin, &count, rank.clone()), tree);
                    assert_eq!(family.rank_of(&thin, &count, &tree), rank);
                }
            }
        }
    }
}
