//! The family of a grammar's derivations.

mod ambiguity;
mod balanced;
mod branches;
mod count;
mod print;
mod rank;
mod residues;
mod sample;
mod step;

use std::fmt;
use std::ops::{RangeBounds, RangeInclusive};
use std::sync::Arc;

use arborank_core::engine::Big;
use arborank_core::{Error, Family, into_iterator};
use arborank_methods::shares::Rounded;
use arborank_work::Once;

pub use self::balanced::Balanced;
use self::branches::Weights;
use crate::sizes::Sizes;
use crate::system::System;
use crate::table::Table;
use crate::{Derivation, Grammar, NearbySizes};

/// The derivations of a [`Grammar`] that have one size, or any size in a range.
///
/// Smaller derivations come first. Within one size, alternatives come as they are written, and a
/// class by code point. A sequence compares the size of its first item, then that item, then the
/// rest; a group or a repetition is one item. For trees this is A-order.
///
/// Samples are exactly uniform, unless alternatives have [weights](crate::Alternative::with_weight) or NLTK's
/// probabilities. To test a parser, take [balanced](Self::balanced) ones.
///
/// | job | set-up at size n | then each member |
/// |---|---|---|
/// | list from either end | `O(n²)` word operations | amortised, the steps that change |
/// | sample | `O(n²)` word operations | `O(n log n)` word operations |
/// | count, rank and unrank | `O(n³)` word operations | `O(n log n)` products of counts |
///
/// The set-up takes a factor n less unless some sequence has two items of unbounded size. Clones
/// share it.
#[derive(Clone)]
pub struct Derivations(Arc<Shared>);

struct Shared {
    grammar: Grammar,
    sizes: Sizes,
    /// The number of products that are added up to make a table.
    products: u64,
    rounded: Once<Arc<Table<Rounded>>>,
    /// The full counts, and their bytes.
    exact: Once<(Arc<Table<Big>>, u64)>,
}

impl Derivations {
    /// The derivations of one size.
    ///
    /// # Errors
    ///
    /// If their table would be past the [limits](crate::limits).
    pub fn new(grammar: &Grammar, size: usize) -> Result<Self, Error> {
        Self::in_range(grammar, size..=size)
    }

    /// The derivations of all sizes in a range. With `..`, it is the whole of a finite language.
    ///
    /// # Errors
    ///
    /// If the range is empty, if it has no end and the language is infinite, or if the table would be
    /// past the [limits](crate::limits).
    pub fn in_range(grammar: &Grammar, sizes: impl RangeBounds<usize>) -> Result<Self, Error> {
        let system = grammar.system();
        let sizes = Sizes::new(sizes, system.extents[system.root], grammar.reach())?;
        let products = count::checked_products(system, sizes.largest())?;
        let (rounded, exact) = Default::default();
        Ok(Self(Arc::new(Shared { grammar: grammar.clone(), sizes, products, rounded, exact })))
    }

    /// The grammar.
    pub fn grammar(&self) -> &Grammar {
        &self.0.grammar
    }

    /// The sizes that were asked for.
    pub fn sizes(&self) -> RangeInclusive<usize> {
        self.0.sizes.asked()
    }

    /// The nearest other sizes that have derivations: what to offer when the family is empty.
    pub fn nearby_sizes(&self) -> NearbySizes {
        self.0.sizes.nearby(|largest| {
            let wider = Self::in_range(self.grammar(), ..=largest).ok()?;
            Some((0..=largest).map(|size| wider.has_size(size)).collect())
        })
    }

    #[inline]
    fn system(&self) -> &System {
        self.0.grammar.system()
    }

    fn has_size(&self, size: usize) -> bool {
        !self.rounded().get(self.system().root, size).is_zero()
    }

    /// The sizes that have members.
    fn occupied_sizes(&self) -> Vec<usize> {
        self.0.sizes.possible().filter(|&size| self.has_size(size)).collect()
    }

    /// The leading bits of all counts. They are 0 just where the counts are.
    #[inline]
    fn rounded(&self) -> &Arc<Table<Rounded>> {
        let count = || count::rounded(self.system(), self.0.sizes.largest(), Weights::Ignored);
        self.0.rounded.get_or_init(|| Arc::new(count()))
    }

    fn exact(&self) -> Result<&Arc<Table<Big>>, Error> {
        let count = || {
            let (system, largest) = (self.system(), self.0.sizes.largest());
            count::check_exact_products(self.0.products)?;
            let cost = count::cost(system, self.rounded(), largest);
            cost.check()?;
            Ok((
                Arc::new(count::exact(system, self.rounded(), largest, Weights::Ignored)),
                cost.bytes,
            ))
        };
        self.0.exact.get_or_try_init(count).map(|(table, _)| table)
    }
}

impl Family for Derivations {
    type Code = Derivation;

    fn check(&self, derivation: &Derivation) -> Result<(), Error> {
        self.0.sizes.check("size", self.grammar().size_of(derivation)?)
    }
}

into_iterator!(Derivations);

impl PartialEq for Derivations {
    fn eq(&self, other: &Self) -> bool {
        self.sizes() == other.sizes() && self.grammar() == other.grammar()
    }
}

impl Eq for Derivations {}

impl fmt::Debug for Derivations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Shared { grammar, sizes, .. } = &*self.0;
        f.debug_struct("Derivations")
            .field("grammar", grammar)
            .field("sizes", &sizes.asked())
            .finish()
    }
}
