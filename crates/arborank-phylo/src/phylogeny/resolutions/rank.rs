//! Counting, ranking and sampling resolutions.

use arborank_core::Error;
use arborank_core::engine::random::below;
use arborank_core::engine::{
    Arithmetic, Big, RankTables, Ranking, Rng, Sampling, Stepping, numbers, within,
};
use arborank_methods::radix::BigRadices;
use arborank_work::memory;

use super::Resolutions;
use super::growth::Growth;
use crate::phylogeny::rank::Tables as PartTables;
use crate::{Phylogenies, Phylogeny};

/// What ranks need.
#[derive(Debug)]
pub enum Tables<A> {
    /// Each polytomy is one digit, and so is each further taxon of a binary tree.
    Independent {
        radices: BigRadices<A>,
        /// For each kind of polytomy, its count and its tables.
        kinds: Vec<(Phylogenies, (A, PartTables<A>))>,
    },
    Dependent(Growth),
}

/// What draws need.
#[derive(Debug)]
pub enum DrawTables {
    Independent(Vec<(Phylogenies, Option<RankTables<Phylogeny, Phylogenies>>)>),
    Dependent(RankTables<Phylogeny, Resolutions>),
}

/// What belongs to the kind of a polytomy.
fn of_kind<T>(kinds: &[(Phylogenies, T)], trees: Phylogenies) -> &T {
    let later = &kinds[kinds.partition_point(|(kind, _)| kind.leaves < trees.leaves)..];
    &later.iter().find(|(kind, _)| *kind == trees).expect("each polytomy has its kind").1
}

impl Resolutions {
    fn is_dependent(&self) -> bool {
        !self.all.binary && self.free_count() > 0
    }

    /// Makes something once for all polytomies that are alike.
    fn for_kinds<T>(
        &self,
        make: impl Fn(Phylogenies) -> Result<T, Error>,
    ) -> Result<Vec<(Phylogenies, T)>, Error> {
        let mut kinds = Vec::from_iter(self.parts());
        kinds.sort_unstable_by_key(|kind| (kind.leaves, kind.rooted));
        kinds.dedup();
        kinds.into_iter().map(|kind| Ok((kind, make(kind)?))).collect()
    }

    /// The places of each further taxon in a binary tree.
    fn free_radices(&self) -> impl Iterator<Item = u32> {
        let fewer = self.all.fixed().len() as u32 - 1;
        (self.skeleton.leaves as u32..self.all.leaves)
            .map(move |taxon| self.all.choices(taxon, taxon - fewer).splits)
    }

    fn largest_polytomy(&self) -> u64 {
        self.parts().next_back().map_or(0, |largest| largest.leaves.into())
    }
}

impl Ranking<Phylogeny> for Resolutions {
    type Tables<A: Arithmetic> = Tables<A>;

    fn total(&self) -> Result<Big, Error> {
        self.headroom()?;
        if self.is_dependent() {
            memory::check_room(self.table_bytes())?;
            return Ok(Growth::new(self).count);
        }
        let kinds = self.for_kinds(|trees| trees.total())?;
        let mut counts = Vec::from_iter(self.parts().map(|trees| of_kind(&kinds, trees).clone()));
        counts.push(Big::product(self.free_radices().map(u64::from)));
        while counts.len() > 1 {
            counts = counts
                .chunks(2)
                .map(|pair| pair.iter().fold(Big::small(1), |product, count| &product * count))
                .collect();
        }
        Ok(counts.swap_remove(0))
    }

    fn headroom(&self) -> Result<u64, Error> {
        let (largest, free) = (self.largest_polytomy().into(), self.free_count() as u128);
        if self.is_dependent() {
            within(
                "the children of a polytomy, with further taxa in trees that are not binary,",
                largest,
                1000,
            )?;
            within("the taxa outside the constraint, in trees that are not binary,", free, 1000)?;
            let work = self.leaf_count() as u128 * free * self.parts().len() as u128;
            within(
                "all taxa × those outside the constraint × the polytomies",
                work,
                2_000_000_000,
            )?;
        } else if !self.all.binary {
            let quantity = "the children of a polytomy, in trees that are not binary,";
            within(quantity, largest, Phylogenies::MAX_RANKED_LEAVES as u64)?;
        }
        let bits = |choices: f64| choices * (2.0 * choices / std::f64::consts::E).log2();
        let free_bits = self.free_count() as f64 * (2.0 * self.leaf_count() as f64).log2();
        numbers::check_bits(
            free_bits + self.parts().map(|trees| bits(trees.leaves.into())).sum::<f64>(),
        )
        .map(|()| 0)
    }

    fn table_bytes(&self) -> u64 {
        if !self.is_dependent() {
            return self
                .for_kinds(|trees| Ok(trees.table_bytes()))
                .into_iter()
                .flatten()
                .map(|(_, bytes)| bytes)
                .sum();
        }
        // The differences, and the triangle of the largest stage.
        let (free, largest) = (self.free_count() as u64, self.largest_polytomy());
        let bits = |taxa: u64, among: u64| taxa * u64::from((2 * among).max(1).ilog2());
        let free_bits = bits(free, self.leaf_count() as u64);
        let all_bits = free_bits
            + self.parts().map(|trees| bits(trees.leaves.into(), trees.leaves.into())).sum::<u64>();
        Big::bytes_of(
            self.parts().len() as u64 * free.min(self.skeleton.leaves as u64),
            all_bits / 2,
        ) + Big::bytes_of(largest * largest / 2, free_bits + bits(largest, largest) / 3)
            .max(Big::bytes_of(free * free / 2, free_bits / 3))
    }

    fn is_quick_to_unrank(&self) -> bool {
        !self.is_dependent() || self.leaf_count() <= 64
    }

    fn counted_tables(&self) -> Option<(Big, Tables<Big>)> {
        let growth = self.is_dependent().then(|| Growth::new(self))?;
        Some((growth.count.clone(), Tables::Dependent(growth)))
    }

    fn tables<A: Arithmetic>(&self) -> Result<Tables<A>, Error> {
        if self.is_dependent() {
            return Ok(Tables::Dependent(Growth::new(self)));
        }
        let kinds = self.for_kinds(|trees| Ok((A::narrow(&trees.total()?), trees.tables()?)))?;
        let counts = self.parts().map(|trees| of_kind(&kinds, trees).0.clone());
        let radices = BigRadices::new(
            counts.chain(self.free_radices().map(|radix| A::small(radix.into()))).collect(),
        );
        Ok(Tables::Independent { radices, kinds })
    }

    fn rank_of<A: Arithmetic>(&self, tables: &Tables<A>, _: &A, tree: &Phylogeny) -> A {
        let (radices, kinds) = match tables {
            Tables::Independent { radices, kinds } => (radices, kinds),
            Tables::Dependent(growth) => return A::narrow(&growth.rank(self, tree)),
        };
        let pieces = self.state(tree);
        let of_parts = self.parts().zip(&pieces.parts).map(|(trees, part)| {
            let (count, tables) = of_kind(kinds, trees);
            trees.rank_of(tables, count, part)
        });
        let free = (0..).zip(&pieces.inner.places).skip(self.skeleton.leaves);
        let of_taxa =
            free.map(|(taxon, &place)| A::small(self.all.choices(taxon, 0).choice(place).into()));
        radices.value(of_parts.chain(of_taxa).collect())
    }

    fn code_at<A: Arithmetic>(&self, tables: &Tables<A>, _: &A, rank: A) -> Phylogeny {
        let (mut digits, kinds) = match tables {
            Tables::Independent { radices, kinds } => (radices.digits(rank).into_iter(), kinds),
            Tables::Dependent(growth) => return growth.unrank(self, rank.widen()),
        };
        let parts = Vec::from_iter(self.parts().zip(&mut digits).map(|(trees, digit)| {
            let (count, tables) = of_kind(kinds, trees);
            trees.code_at(tables, count, digit)
        }));
        self.member(&parts, |_, _, _| {
            digits.next().expect("each taxon has a digit").low_bits() as u32
        })
    }
}

impl Sampling<Phylogeny> for Resolutions {
    type DrawTables = DrawTables;

    fn draw_tables(&self) -> Result<DrawTables, Error> {
        if self.is_dependent() {
            return RankTables::for_draws(self).map(DrawTables::Dependent);
        }
        self.for_kinds(|trees| trees.draw_tables()).map(DrawTables::Independent)
    }

    fn draw<R: Rng + ?Sized>(&self, tables: &DrawTables, rng: &mut R) -> Phylogeny {
        match tables {
            DrawTables::Dependent(ranks) => ranks.draw(self, rng),
            DrawTables::Independent(kinds) => {
                let parts = Vec::from_iter(
                    self.parts().map(|trees| trees.draw(of_kind(kinds, trees), rng)),
                );
                self.member(&parts, |_, _, choices| below(choices.splits, rng))
            }
        }
    }
}
