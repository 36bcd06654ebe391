//! A family that is chosen at run time.

mod json;
mod listing;
mod members;
mod open;
mod ranked;
mod sampler;
mod spelling;
mod streams;
mod variants;

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use arborank_core::BigUint;
use arborank_work::Exclusive;

use crate::files::Tally;
use crate::plan::{Item, ItemRanker, MemberWriter, Notes, Out, Plan, Subject, Unordered};
use crate::{Count, Entry, Error, Observer, Options, Record, Result};

pub use self::listing::{AnyCursor, AnyListing};
pub(crate) use self::members::Members;
pub use self::members::Source;
pub use self::ranked::Ranked;
pub use self::sampler::AnySampler;
pub use self::spelling::Spelling;
pub use self::streams::RankFormat;
pub(crate) use self::streams::deliver;

/// A family in one order and one format, with its members as text or as [symbols](Spelling). An
/// [`Entry`] opens it.
///
/// It is a cheap value whose clones share their tables, which are built when they are first needed.
/// Its options may leave the size open. Ranking then takes the size from each member, and the other
/// methods fail with [`MissingSize`](crate::ErrorKind::MissingSize).
///
/// ```
/// use arborank_catalog::{Entry, Observer, Options};
///
/// let options = Options::new().with("n", 3).with("format", "parens");
/// let words = Entry::find("dyck")?.open(&options, &Observer::new(drop))?;
/// assert_eq!(words.count()?, 5_u32.into());
/// assert_eq!(words.unrank(&4_u32.into())?, "((()))");
/// assert_eq!(words.reversed().rank("((()))")?, 0_u32.into());
/// # Ok::<(), arborank_catalog::Error>(())
/// ```
#[derive(Clone)]
pub struct AnyFamily {
    entry: &'static Entry,
    options: Arc<Options>,
    pub(crate) plan: Arc<Plan>,
    /// The same entry under the rules that the latest ranked records have added.
    variants: Arc<Exclusive<Vec<(Options, Self)>>>,
    pub(crate) observer: Observer,
    pub(crate) reverse: bool,
}

impl AnyFamily {
    pub(crate) fn new(
        entry: &'static Entry,
        options: Options,
        plan: Plan,
        observer: &Observer,
    ) -> Self {
        let (options, plan, observer) = (options.into(), plan.into(), observer.clone());
        Self { entry, options, plan, variants: Arc::default(), observer, reverse: false }
    }

    /// The entry that opened it.
    pub fn entry(&self) -> &'static Entry {
        self.entry
    }

    /// The options that differ from their defaults, in one standard form for all ways to give them.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// What the symbols of a member are in this format.
    pub fn spelling(&self) -> Spelling {
        self.plan.notation.spelling
    }

    /// The same members from last to first. Ranks then count from the last.
    #[must_use]
    pub fn reversed(&self) -> Self {
        Self { reverse: !self.reverse, ..self.clone() }
    }

    /// The number of members.
    ///
    /// # Errors
    ///
    /// If the size is missing or past the limit for counts.
    pub fn count(&self) -> Result<BigUint> {
        self.plan.count()
    }

    /// What `arborank count` prints. That is the one count, but for `rna` with `by-pairs`, or with a
    /// file of several sequences.
    ///
    /// # Errors
    ///
    /// An item is an error if its size is missing or past the limit, or its sequence cannot be read.
    pub fn counts(&self) -> impl Iterator<Item = Result<Count>> + Send + use<> {
        self.plan.counts()
    }

    /// All members in order, as a range of ranks that can be narrowed.
    ///
    /// # Errors
    ///
    /// If the size is missing, or one member is too large for the memory.
    pub fn listing(&self) -> Result<AnyListing> {
        self.plan.prepare_listing().map(|()| AnyListing::new(self.plan.clone(), self.reverse))
    }

    /// The 0-based place of a member.
    ///
    /// # Errors
    ///
    /// If the text is no member, or its size is past the limit for ranks.
    pub fn rank(&self, text: &str) -> Result<BigUint> {
        let rank = self.rank_item(Item::Text(text), &mut Notes::default());
        rank.map_err(|error| self.with_other_formats(error, text))
    }

    /// The same for a member's symbols.
    ///
    /// # Errors
    ///
    /// As for [`rank`](Self::rank), or if the format has no symbols.
    pub fn rank_symbols(&self, symbols: &[u32]) -> Result<BigUint> {
        self.rank_item(Item::Symbols(symbols), &mut Notes::default())
    }

    /// The rank of a file's record, with all that is needed to get the record back.
    ///
    /// # Errors
    ///
    /// If the family cannot hold the record, or its size is past the limit for ranks.
    pub fn rank_record(&self, record: Record) -> Result<Ranked> {
        let (name, mut notes) = (record.name().map(str::to_owned), Notes::with_sizes());
        let rank = self.rank_item(Item::Record(record), &mut notes)?;
        Ok(self.ranked(name, &mut notes, rank))
    }

    fn rank_item(&self, item: Item<'_>, notes: &mut Notes) -> Result<BigUint> {
        self.ask(notes, |ranker, notes| ranker.rank(item, notes))
    }

    /// Asks about one item, and reports what was noticed in it.
    fn ask<T>(
        &self,
        notes: &mut Notes,
        ask: impl FnOnce(&mut ItemRanker<'_>, &mut Notes) -> Result<T>,
    ) -> Result<T> {
        let answer = ask(&mut self.plan.ranker(self.reverse), notes)?;
        Tally::new(None, &self.observer).take(&mut notes.remarks);
        Ok(answer)
    }

    /// The member at a 0-based place.
    ///
    /// # Errors
    ///
    /// If the rank is not below the count, the size is missing or past the limit for ranks, or the
    /// format cannot hold the member.
    pub fn unrank(&self, rank: &BigUint) -> Result<String> {
        text(|text| self.plan.writer().unrank(rank, self.reverse, Out::Text(text)))
    }

    /// The same as symbols.
    ///
    /// # Errors
    ///
    /// As for [`unrank`](Self::unrank), or if the format has no symbols.
    pub fn unrank_symbols(&self, rank: &BigUint) -> Result<Vec<u32>> {
        let mut symbols = Vec::new();
        self.plan.writer().unrank(rank, self.reverse, Out::Symbols(&mut symbols)).map(|()| symbols)
    }

    /// The member that a ranked record stands for, under the record's own size, order and rules.
    ///
    /// # Errors
    ///
    /// As for [`unrank`](Self::unrank), or if the record contradicts the options.
    pub fn unrank_record(&self, ranked: &Ranked) -> Result<String> {
        text(|text| self.write_record(ranked, &mut self.plan.writer(), text))
    }

    /// `own` is a writer of this family, which serves unless the record has other rules.
    fn write_record(
        &self,
        ranked: &Ranked,
        own: &mut MemberWriter<'_>,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let (sizes, reverse) = (self.sizes_of(ranked), self.reverse || ranked.is_reversed());
        match self.under_rules_of(ranked)? {
            Cow::Borrowed(_) => own.unrank_record(ranked, &sizes, reverse, out),
            Cow::Owned(other) => other.plan.writer().unrank_record(ranked, &sizes, reverse, out),
        }
    }

    /// The tree or the structure that a member's text stands for.
    ///
    /// # Errors
    ///
    /// If the text cannot be read, or the members are neither trees nor structures.
    pub fn to_record(&self, text: &str) -> Result<Record> {
        self.plan.check_room_for_tree(text)?;
        match self.plan.notation.subject.as_ref().map(|subject| subject(text)).transpose()? {
            Some(Subject::Record(record)) => Ok(record),
            _ => Err(Error::usage("the members of this family are neither trees nor structures")),
        }
    }
}

/// What a language binding needs to make a family one of its sequences.
#[doc(hidden)]
impl AnyFamily {
    /// What a member is, if it can be given without an order.
    pub fn unordered(&self) -> Option<Unordered> {
        self.plan.notation.unordered
    }

    /// Whether each line of a listing's text is one member.
    pub fn has_a_member_a_line(&self) -> bool {
        self.plan.notation.has_a_member_a_line()
    }

    /// A bound on the symbols of a code.
    pub fn longest(&self) -> Result<u64> {
        self.plan.longest()
    }

    /// The place of a member in any form.
    pub fn rank_of(&self, item: Item<'_>) -> Result<BigUint> {
        match item {
            Item::Text(text) => self.rank(text),
            item => self.rank_item(item, &mut Notes::default()),
        }
    }

    /// Refuses an item that stands for no member. It needs no table of ranks.
    pub fn check(&self, item: Item<'_>) -> Result<()> {
        self.ask(&mut Notes::default(), |ranker, notes| ranker.check_any(item, notes))
    }

    /// How many members an item stands for. Only the text of an ambiguous grammar stands for several.
    pub fn count_of(&self, item: Item<'_>) -> Result<BigUint> {
        self.ask(&mut Notes::default(), |ranker, notes| ranker.count(item, notes))
    }

    /// Their places, rising.
    pub fn ranks_of(&self, item: Item<'_>) -> Result<Vec<BigUint>> {
        self.ask(&mut Notes::default(), |ranker, notes| ranker.ranks(item, notes))
    }
}

/// What `print` appends to an empty text.
fn text(print: impl FnOnce(&mut Vec<u8>) -> Result<()>) -> Result<String> {
    let mut text = Vec::new();
    print(&mut text)?;
    Ok(String::from_utf8(text).expect("every format prints UTF-8"))
}

impl fmt::Debug for AnyFamily {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnyFamily")
            .field("name", &self.entry.name())
            .field("options", &self.options)
            .field("reverse", &self.reverse)
            .finish()
    }
}
