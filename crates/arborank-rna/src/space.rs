//! The family.

use std::any::Any;
use std::fmt;
use std::num::NonZeroUsize;
use std::sync::Arc;

use arborank_core::engine::{
    Arithmetic, Big, Digits, Direction, Ranking, Rng, Sampling, Stepping, Variation,
};
use arborank_core::{Error, Family, Rank, into_iterator};
use arborank_objects::Structure;
use arborank_work::{Once, memory};

use crate::count::Work;
use crate::limits::Limits;
use crate::model::Model;
use crate::reach::Reach;
use crate::sample::Weights;
use crate::step::{Path, Stepper};
use crate::table::Table;
use crate::{NestedStructure, Rules, count, limits, rank};

/// The nested structures of a sequence or of a length that obey some [`Rules`].
///
/// The order is lexicographic on the [pair table](Structure::pair_table): at the first base where
/// two structures differ, the unpaired one comes first, and else the one with the nearer partner.
/// Without a number of pairs or a constraint, rank 0 has no pairs; with them, the family can be
/// empty. Zero bases have one structure, the empty one.
///
/// Clones share the count and the table behind ranks and samples, so neither is made twice. To
/// need both, ask for the ranker or the sampler first: the count is then read from its table.
#[derive(Clone)]
pub struct NestedStructures {
    shared: Arc<Shared>,
    work: Work,
}

struct Shared {
    model: Model,
    reach: Once<Option<Reach>>,
    total: Once<Big>,
    counts: Once<Arc<Table<Big>>>,
    weights: Once<Arc<Weights>>,
}

impl NestedStructures {
    /// The structures of `len` bases, any two of which may pair.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] past the [limits](crate), and [`Error::InvalidArgument`] if the constraint is
    /// malformed, or it or a strand break does not fit the length.
    pub fn of_length(len: usize, rules: &Rules) -> Result<Self, Error> {
        Self::new(len, None, rules)
    }

    /// The structures of a sequence, in either letter case and with T read as U.
    ///
    /// Any other printing character is one of the [unknown bases](Self::unknown_bases).
    ///
    /// # Errors
    ///
    /// As for [`of_length`](Self::of_length), and if the sequence has white space or a control character.
    pub fn of_sequence(sequence: &str, rules: &Rules) -> Result<Self, Error> {
        Self::new(sequence.chars().count(), Some(sequence), rules)
    }

    fn new(len: usize, sequence: Option<&str>, rules: &Rules) -> Result<Self, Error> {
        let limits = Limits::of(sequence.is_none() && rules.are_uniform(), rules.pairs.is_some());
        limits::check("the number of bases", len, limits.count)?;
        memory::check_room_for_up_to(Model::BYTES_PER_BASE * len as u64)?;
        let model = Model::new(len, sequence, rules)?;
        memory::check_room_for_up_to(Reach::most_bytes(&model))?;
        let shared = Shared {
            model,
            reach: Once::new(),
            total: Once::new(),
            counts: Once::new(),
            weights: Once::new(),
        };
        Ok(Self { shared: Arc::new(shared), work: Work::default() })
    }

    /// Lets counting use up to this many threads of its own, in place of one. No result changes.
    #[must_use]
    pub fn with_threads(mut self, threads: NonZeroUsize) -> Self {
        self.work.threads = threads;
        self
    }

    /// Calls `report(done, total)` now and then while a count or a table is being made, and last
    /// with `done == total`.
    #[must_use]
    pub fn with_progress(mut self, report: impl Fn(u64, u64) + Send + Sync + 'static) -> Self {
        self.work.report = Some(Arc::new(report));
        self
    }

    /// The number of bases.
    pub fn length(&self) -> usize {
        self.model().len
    }

    /// The index and the letter of each base that stays unpaired because it is not A, C, G, U or T,
    /// such as N or a modified base.
    pub fn unknown_bases(&self) -> impl Iterator<Item = (usize, char)> {
        self.model().unknown_bases()
    }

    /// The number of structures with 0, 1, 2, … pairs, up to the most that any has.
    ///
    /// A number of pairs in the rules is ignored. For a length with hairpins of at least 1, these
    /// are the s(n, k) of Schmitt and Waterman (1994).
    ///
    /// ```
    /// use arborank_rna::{NestedStructures, Rules};
    ///
    /// let space = NestedStructures::of_length(8, &Rules::new().with_min_hairpin(1))?;
    /// assert_eq!(space.count_by_pairs::<u64>()?, [1, 21, 50, 10]);
    /// # Ok::<(), arborank_rna::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] past 5000 bases for a length or 2000 for a sequence, and [`Error::Overflow`]
    /// if `I` cannot hold one of the numbers.
    pub fn count_by_pairs<I: Rank>(&self) -> Result<Vec<I>, Error> {
        let mut counts = count::by_pairs(self.model(), &self.work)?;
        while counts.pop_if(|count| count.is_zero()).is_some() {}
        counts.into_iter().map(I::from_big).collect()
    }

    /// A structure without the pairs that this space cannot hold: those whose bases cannot pair, that
    /// close too short a hairpin or that go against the constraint, and then any that are left lonely.
    ///
    /// No pair is added, so the result is still no member if it lacks a pair that the constraint
    /// demands or has the wrong number of them. A structure of another length is returned as it is.
    ///
    /// ```
    /// use arborank_rna::{NestedStructures, Rules};
    ///
    /// let space = NestedStructures::of_sequence("GAGGAAACCCC", &Rules::new().with_lonely_pairs(false))?;
    /// assert_eq!(space.without_forbidden_pairs(&"((((...))))".parse()?).to_string(), "..((...))..");
    /// # Ok::<(), arborank_rna::Error>(())
    /// ```
    #[must_use]
    pub fn without_forbidden_pairs(&self, structure: &NestedStructure) -> NestedStructure {
        if structure.0.len() != self.length() {
            return structure.clone();
        }
        NestedStructure(self.model().allowed_pairs(&structure.into()))
    }

    #[inline]
    fn model(&self) -> &Model {
        &self.shared.model
    }

    #[inline]
    fn stepper(&self) -> Stepper<'_> {
        let reach = self.shared.reach.get_or_init(|| Reach::new(self.model()));
        Stepper { model: self.model(), reach: reach.as_ref() }
    }

    fn counts(&self) -> Result<&Arc<Table<Big>>, Error> {
        let model = self.model();
        let limit = Limits::of(model.by_length(), model.rules.pairs.is_some()).rank;
        limits::check("the number of bases for ranks and samples", model.len, limit)?;
        self.shared.counts.get_or_try_init(|| count::table(model, &self.work).map(Arc::new))
    }
}

impl Family for NestedStructures {
    type Code = NestedStructure;

    fn check(&self, code: &NestedStructure) -> Result<(), Error> {
        self.model().check(&code.into())
    }
}

into_iterator!(NestedStructures);

impl Stepping<NestedStructure> for NestedStructures {
    type State = Path;

    fn origin(&self, way: Direction) -> Option<NestedStructure> {
        self.stepper().origin(way).map(NestedStructure)
    }

    fn state(&self, code: &NestedStructure) -> Path {
        self.stepper().path(&code.into())
    }

    fn step(&self, code: &mut NestedStructure, path: &mut Path, way: Direction) -> bool {
        self.stepper().step(&mut code.0, path, way)
    }

    fn digits(&self) -> Option<Digits> {
        Some(Digits { symbols: self.length(), largest: 2 })
    }

    fn variation(&self, code: &NestedStructure, path: &Path) -> Option<Variation> {
        self.stepper().variation(&code.0, path)
    }

    fn rewind(&self, code: &mut NestedStructure, path: &mut Path, _: Variation, way: Direction) {
        self.stepper().rewind(&mut code.0, path, way);
    }

    fn leap(
        &self,
        code: &mut NestedStructure,
        path: &mut Path,
        _: Variation,
        way: Direction,
    ) -> bool {
        self.stepper().leap(&mut code.0, path, way)
    }
}

impl Ranking<NestedStructure> for NestedStructures {
    type Tables<A: Arithmetic> = Arc<Table<A>>;

    fn total(&self) -> Result<Big, Error> {
        let model = self.model();
        if let Some(counts) = self.shared.counts.get() {
            return Ok(counts.get(model.whole()).get(model.budget()).cloned().unwrap_or_default());
        }
        count::check_total(model)?;
        self.shared.total.get_or_try_init(|| count::total(model, &self.work)).cloned()
    }

    /// A ranker asks this before the count, so the table is made here and the count comes free.
    /// Every sum that is compared counts members, and words may wrap on the way to it.
    fn headroom(&self) -> Result<u64, Error> {
        self.counts().map(|_| 0)
    }

    fn table_bytes(&self) -> u64 {
        self.shared.counts.get().map_or(0, |counts| counts.bytes())
    }

    fn keeps_tables(&self) -> bool {
        true
    }

    fn tables<A: Arithmetic>(&self) -> Result<Arc<Table<A>>, Error> {
        let counts = self.counts()?;
        let same: Arc<dyn Any + Send + Sync> = counts.clone();
        Ok(same.downcast().unwrap_or_else(|_| Arc::new(counts.map(A::narrow))))
    }

    fn rank_of<A: Arithmetic>(
        &self,
        counts: &Arc<Table<A>>,
        count: &A,
        code: &NestedStructure,
    ) -> A {
        rank::rank(self.model(), counts, count, &Structure::from(code))
    }

    fn code_at<A: Arithmetic>(
        &self,
        counts: &Arc<Table<A>>,
        count: &A,
        rank: A,
    ) -> NestedStructure {
        NestedStructure(rank::unrank(self.model(), counts, count, rank))
    }
}

impl Sampling<NestedStructure> for NestedStructures {
    type DrawTables = Arc<Weights>;

    fn draw_tables(&self) -> Result<Arc<Weights>, Error> {
        let counts = self.counts()?;
        if self.total()?.is_zero() {
            return Err(Error::Empty);
        }
        let weigh = || Weights::new(self.model(), counts.clone()).map(Arc::new);
        self.shared.weights.get_or_try_init(weigh).cloned()
    }

    fn draw<R: Rng + ?Sized>(&self, weights: &Arc<Weights>, rng: &mut R) -> NestedStructure {
        NestedStructure(weights.draw(self.model(), rng))
    }
}

/// Spaces are equal if they were made from equal arguments.
impl PartialEq for NestedStructures {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (self.model(), other.model());
        Arc::ptr_eq(&self.shared, &other.shared)
            || (a.len, &a.letters, &a.rules) == (b.len, &b.letters, &b.rules)
    }
}

impl Eq for NestedStructures {}

impl fmt::Debug for NestedStructures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Model { len, rules, .. } = self.model();
        let mut space = f.debug_struct("NestedStructures");
        space.field("length", len).field("rules", rules).finish_non_exhaustive()
    }
}
