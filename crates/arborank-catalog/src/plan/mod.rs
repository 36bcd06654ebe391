//! From a typed family to one that is chosen at run time.
//!
//! An entry of the catalog makes a [`Plan`] of two parts: a [`Codec`], which reads and prints the
//! codes, and a function that makes the typed family from its sizes, which a [`Fit`] finds. The plan
//! keeps both behind traits, passes codes between them in a slot, and does the work of every verb.

mod codec;
mod fit;
mod ids;
mod instance;
mod listing;
mod notation;
mod notes;
mod prepared;
mod ranking;
mod sampling;
mod slot;
mod trees;
mod unranking;

use std::marker::PhantomData;
use std::sync::Arc;

use arborank_core::engine::Counted;
use arborank_core::{BigUint, Family};
use arborank_grammar::Parses;
use arborank_work::Once;

use self::codec::AnyCodec;
use self::instance::Instance;
use self::prepared::{Prepared, Recent};
use self::sampling::Lazy;
use self::slot::Slot;
use crate::options::Settings;
use crate::wording::Wording;
use crate::{Count, Error, ErrorKind, Result};

pub(crate) use self::codec::{Codec, refusal};
pub(crate) use self::fit::{Fit, Known};
pub(crate) use self::instance::Stepper;
pub use self::notation::Unordered;
pub(crate) use self::notation::{Files, Notation, Recognition, Subject};
pub(crate) use self::notes::Notes;
pub use self::ranking::Item;
pub(crate) use self::ranking::ItemRanker;
pub(crate) use self::sampling::{Balance, DrawText};
pub(crate) use self::trees::{
    code_of, parse_record, ranked_tree, rooted_tree, tree_format, tree_formats,
};
pub(crate) use self::unranking::{MemberWriter, Out};
pub(crate) use crate::files::TREE_FILES;

pub(crate) type Counts = Box<dyn Iterator<Item = Result<Count>> + Send>;

/// Makes the family of a code, or without one that of the options. It gives `None` if that equals
/// the family that it is shown.
type Make = Box<dyn Fn(&mut Known<'_>, Option<&Slot>, Option<&dyn Instance>) -> Made + Send + Sync>;
type Made = Result<Option<Box<dyn Instance>>>;
type OfFamily<T> = Box<dyn Fn(&dyn Instance) -> T + Send + Sync>;
type Advise = Box<dyn Fn(&Slot, &Notes, &Error) -> Option<Wording> + Send + Sync>;
type ParseAll = Box<dyn Fn(&dyn Instance, &str) -> Result<Parses> + Send + Sync>;

/// A family in one order and one format, whose sizes may be left to each member.
pub(crate) struct Plan {
    pub(crate) settings: Settings,
    pub(crate) notation: Notation,
    codec: Box<dyn AnyCodec>,
    make: Make,
    is_same: fn(&dyn Instance, &dyn Instance) -> bool,
    /// The family, if the options give all its sizes.
    sized: Option<Arc<Prepared>>,
    /// The families of members that brought their own sizes.
    recent: Recent,
    extras: Extras,
    reviewed: Once<()>,
    cautioned: Once<()>,
}

/// What only some families add to a plan. See the methods of [`Draft`].
#[derive(Default)]
struct Extras {
    counts: Option<Box<dyn Fn() -> Counts + Send + Sync>>,
    review: Option<OfFamily<()>>,
    caution: Option<OfFamily<()>>,
    spelled: Option<Lazy<DrawText>>,
    balance: Option<Lazy<Balance>>,
    longest: Option<OfFamily<u64>>,
    advise: Option<Advise>,
    parse_all: Option<ParseAll>,
}

/// A plan for families of the type `F` that may still gain [`Extras`].
pub(crate) struct Draft<F>(Plan, PhantomData<F>);

impl Plan {
    /// `make` makes the family, and asks the [`Fit`] for each of its sizes.
    pub(crate) fn open<F: Family + PartialEq>(
        settings: Settings,
        codec: Codec<F::Code>,
        make: impl Fn(&mut Fit<'_, '_, F::Code>) -> Result<F> + Send + Sync + 'static,
    ) -> Result<Self> {
        Self::draft(settings, codec, make).open()
    }

    /// The same for a family that needs more.
    pub(crate) fn draft<F: Family + PartialEq>(
        settings: Settings,
        codec: Codec<F::Code>,
        make: impl Fn(&mut Fit<'_, '_, F::Code>) -> Result<F> + Send + Sync + 'static,
    ) -> Draft<F> {
        let make: Make = Box::new(move |known, code, last| {
            let family = make(&mut Fit::new(known, code.map(Slot::get)))?;
            // A stream of one size then allocates no family for each of its lines.
            Ok(match last {
                Some(last) if *last.typed::<F>() == family => None,
                _ => Some(Box::new(family)),
            })
        });
        let is_same = |one: &dyn Instance, other: &dyn Instance| one.typed::<F>() == other.typed();
        let plan = Self::new(settings, codec.notation, Box::new(codec.typed), make, is_same);
        Draft(plan, PhantomData)
    }

    fn new(
        settings: Settings,
        notation: Notation,
        codec: Box<dyn AnyCodec>,
        make: Make,
        is_same: fn(&dyn Instance, &dyn Instance) -> bool,
    ) -> Self {
        let (sized, recent, extras, reviewed, cautioned) = Default::default();
        Self {
            settings,
            notation,
            codec,
            make,
            is_same,
            sized,
            recent,
            extras,
            reviewed,
            cautioned,
        }
    }

    /// Makes the family of the options. Options that leave it open are no error until a verb needs it.
    fn with_own_family(mut self) -> Result<Self> {
        match self.fit(None, &mut Notes::default(), None) {
            Ok(family) => self.sized = family,
            Err(error)
                if matches!(error.kind(), ErrorKind::MissingSize(_) | ErrorKind::Usage(_)) => {}
            Err(error) => return Err(error),
        }
        Ok(self)
    }

    /// The family that the options, the notes and the code describe, unless it is the same as `last`.
    fn fit(
        &self,
        code: Option<&Slot>,
        notes: &mut Notes,
        last: Option<&Prepared>,
    ) -> Result<Option<Arc<Prepared>>> {
        // Making a family only checks its sizes, so it is cheap enough to do for each line. Its tables
        // are built when a verb first asks for them.
        let known = &mut Known::new(&self.settings, notes);
        let family = (self.make)(known, code, last.map(|last| &*last.family))?;
        Ok(family.map(|family| {
            let bytes = self.notation.symbol_bytes.saturating_mul(self.longest_in(&*family));
            Prepared::new(family, bytes)
        }))
    }

    /// The same with the tables that it has from earlier members. `last` is that of the member before,
    /// which the next most likely shares.
    fn shared_fit<'a>(
        &self,
        code: Option<&Slot>,
        notes: &mut Notes,
        last: &'a mut Option<Arc<Prepared>>,
    ) -> Result<&'a Prepared> {
        if let Some(new) = self.fit(code, notes, last.as_deref())? {
            // Its tables may go only once nothing holds them.
            *last = None;
            // The family of the options is never evicted, so it must not be built again in the cache.
            let own = self.sized.as_ref().filter(|own| (self.is_same)(&*own.family, &*new.family));
            *last = Some(own.cloned().unwrap_or_else(|| self.recent.get(new, self.is_same)));
        }
        Ok(last.as_deref().expect("a family is new unless it is the last"))
    }

    /// The family of the options, or why they describe none.
    pub(crate) fn sized(&self) -> Result<&Prepared> {
        // Errors cannot be cloned, so the one that left the family open is made again.
        let why_not = || self.fit(None, &mut Notes::default(), None).err();
        self.sized.as_deref().ok_or_else(|| why_not().expect("it failed before"))
    }

    fn longest_in(&self, family: &dyn Instance) -> u64 {
        match &self.extras.longest {
            Some(longest) => longest(family),
            None => family.longest().unwrap_or(0) as u64,
        }
    }

    /// A bound on the symbols of a code.
    pub(crate) fn longest(&self) -> Result<u64> {
        Ok(self.longest_in(&*self.sized()?.family))
    }

    /// Gives the warnings about the family of the options, once.
    fn review(&self) {
        if let (Some(review), Some(sized)) = (&self.extras.review, &self.sized) {
            self.reviewed.get_or_init(|| review(&*sized.family));
        }
    }

    /// Gives the warnings about its count and its samples, once.
    fn caution(&self) {
        if let (Some(caution), Some(sized)) = (&self.extras.caution, &self.sized) {
            self.cautioned.get_or_init(|| caution(&*sized.family));
        }
    }

    pub(crate) fn count(&self) -> Result<BigUint> {
        Ok(self.sized()?.total().inspect(|_| self.review()).inspect(|_| self.caution())?)
    }

    pub(crate) fn counts(&self) -> Counts {
        match &self.extras.counts {
            Some(counts) => counts(),
            None => Box::new([self.count().map(Count::new)].into_iter()),
        }
    }
}

impl<F: Family> Draft<F> {
    pub(crate) fn open(self) -> Result<Plan> {
        self.0.with_own_family()
    }

    /// Gives several counts in place of the family's one.
    pub(crate) fn with_counts(
        mut self,
        counts: impl Fn() -> Counts + Send + Sync + 'static,
    ) -> Self {
        self.0.extras.counts = Some(Box::new(counts));
        self
    }

    /// Lets `review` warn of the family of the options, once and when its tables are at hand.
    pub(crate) fn with_review(mut self, review: impl Fn(&F) + Send + Sync + 'static) -> Self {
        self.0.extras.review = Some(Box::new(move |family| review(family.typed())));
        self
    }

    /// The same for a warning that only concerns counts and samples.
    pub(crate) fn with_caution(mut self, caution: impl Fn(&F) + Send + Sync + 'static) -> Self {
        self.0.extras.caution = Some(Box::new(move |family| caution(family.typed())));
        self
    }

    /// Bounds the symbols of a code, for a family whose codes cannot be packed and so do not say.
    pub(crate) fn with_longest(mut self, longest: fn(&F) -> u64) -> Self {
        self.0.extras.longest = Some(Box::new(move |family| longest(family.typed())));
        self
    }

    /// Lets `advise` name the options under which a valid code would not have been refused.
    pub(crate) fn with_advice(
        mut self,
        advise: impl Fn(&F::Code, &Notes, &Error) -> Option<Wording> + Send + Sync + 'static,
    ) -> Self {
        self.0.extras.advise =
            Some(Box::new(move |code, notes, error| advise(code.get(), notes, error)));
        self
    }

    /// For a grammar, where several members may have one text: `parse_all` gives them.
    pub(crate) fn with_parses(
        mut self,
        parse_all: impl Fn(&F, &str) -> Result<Parses> + Send + Sync + 'static,
    ) -> Self {
        self.0.extras.parse_all =
            Some(Box::new(move |family, text| parse_all(family.typed(), text)));
        self
    }
}
