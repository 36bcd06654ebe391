//! From a member in any form to its rank.

use std::sync::Arc;

use arborank_core::BigUint;
use arborank_core::engine::within;
use arborank_grammar::{Parses, TextError};
use arborank_work::{checkpoint, memory};

use super::trees::TREE_BYTES;
use super::{Notes, Plan, Prepared, Slot};
use crate::{Error, ErrorKind, Record, Result};

/// The most members with one text whose ranks are all worked out.
const MAX_RANKS: u64 = 100_000;

/// A member in any form.
#[doc(hidden)]
#[derive(Debug)]
pub enum Item<'a> {
    /// Its text in the family's format.
    Text(&'a str),
    /// Its [symbols](crate::Spelling).
    Symbols(&'a [u32]),
    /// The elements of one set, or of each of several.
    Sets(&'a [Vec<u32>]),
    /// A tree or a structure.
    Record(Record),
}

impl<'a> Item<'a> {
    pub(crate) fn text(&self) -> Option<&'a str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    /// The most bytes that it takes to make its code, which has `symbol_bytes` for each symbol.
    fn most_bytes(&self, symbol_bytes: u64) -> u64 {
        match self {
            Self::Text(text) => symbol_bytes * text.len() as u64,
            Self::Symbols(symbols) => symbol_bytes * symbols.len() as u64,
            Self::Sets(sets) => symbol_bytes * sets.iter().map(|set| set.len() as u64).sum::<u64>(),
            Self::Record(record) => record.work_bytes(),
        }
    }
}

/// Ranks items of any size that the options leave open. Each thread has its own.
pub(crate) struct ItemRanker<'a> {
    plan: &'a Plan,
    /// Whether ranks count from the last member.
    reverse: bool,
    code: Slot,
    /// The family of the last item that brought its own sizes.
    last: Option<Arc<Prepared>>,
}

impl Plan {
    pub(crate) fn ranker(&self, reverse: bool) -> ItemRanker<'_> {
        ItemRanker { plan: self, reverse, code: Slot::default(), last: None }
    }

    /// Refuses a text unless there is room for its tree.
    pub(crate) fn check_room_for_tree(&self, text: &str) -> Result<()> {
        Ok(memory::check_room_for_up_to(Item::Text(text).most_bytes(TREE_BYTES))?)
    }

    /// Whether a line reads as a code, of whatever size.
    pub(crate) fn is_code(&self, text: &str) -> bool {
        let (notes, code) = (&mut Notes::default(), &mut Slot::default());
        let mut reads = |sized| self.read(Item::Text(text), sized, notes, code).is_ok();
        reads(None) || (self.sized.is_some() && reads(self.sized.as_deref()))
    }

    /// `sized` is the family, if it is known before the code is.
    #[inline]
    fn read(
        &self,
        item: Item<'_>,
        sized: Option<&Prepared>,
        notes: &mut Notes,
        code: &mut Slot,
    ) -> Result<()> {
        let (notation, spelled) = (&self.notation, &mut String::new());
        memory::check_room_for_up_to(item.most_bytes(notation.symbol_bytes))?;
        let text = match item {
            Item::Text(text) => text,
            Item::Symbols(symbols) => {
                // Symbols that are faulty or need repair go by their text, which says what is wrong.
                let repairs = notation.files.as_ref().is_some_and(|files| files.reading.repairs());
                if notation.has_own_symbols && !repairs && self.codec.read_symbols(symbols, code) {
                    return Ok(());
                }
                *spelled = notation.spelling.text(symbols)?;
                spelled
            }
            Item::Sets(sets) => {
                let none = || Err(Error::usage("the members of this family are not sets"));
                return self.codec.read_sets(sets, code).unwrap_or_else(none);
            }
            Item::Record(record) => return self.read_record(record, notes, code),
        };
        if let Some(parse) = &notation.parse_record
            && let Some(record) = parse(text)?
        {
            return self.read_record(record, notes, code);
        }
        match sized {
            // The size tells the number 12 from the digits 1 and 2.
            Some(sized) if notation.has_own_parser => Ok(sized.family.parse(text, code)?),
            _ => self.codec.parse(text, code),
        }
    }

    fn read_record(&self, mut record: Record, notes: &mut Notes, code: &mut Slot) -> Result<()> {
        notes.is_record = true;
        if let Some(files) = &self.notation.files {
            record = (files.prepare)(record, notes)?;
        }
        let none = || Err(Error::usage("this family holds neither trees nor structures"));
        self.codec.read_record(record, notes, code).unwrap_or_else(none)
    }

    /// Words a family's refusal of a code that was read.
    #[cold]
    fn refusal(&self, error: arborank_core::Error, code: &Slot, notes: &Notes) -> Error {
        let error = match error {
            arborank_core::Error::InvalidCode { rule, .. } if notes.is_record => {
                Error::invalid_input(rule)
            }
            error => error.into(),
        };
        let advice = self.extras.advise.as_ref().and_then(|advise| advise(code, notes, &error));
        error.with_advice(advice)
    }
}

impl ItemRanker<'_> {
    /// Reads an item, and hands its family and its code to `answer`.
    #[inline]
    fn answer<T>(
        &mut self,
        item: Item<'_>,
        notes: &mut Notes,
        answer: impl Fn(&Prepared, &Slot) -> Result<T, arborank_core::Error>,
    ) -> Result<T> {
        let Self { plan, code, last, .. } = self;
        notes.start_item();
        plan.read(item, plan.sized.as_deref(), notes, code)?;
        let family = match &plan.sized {
            Some(sized) if notes.is_plain() => sized,
            _ => plan.shared_fit(Some(code), notes, last)?,
        };
        plan.recent
            .with_room(|| answer(family, code))
            .map_err(|error| plan.refusal(error, code, notes))
    }

    pub(crate) fn rank(&mut self, item: Item<'_>, notes: &mut Notes) -> Result<BigUint> {
        let reverse = self.reverse;
        self.answer(item, notes, |family, code| family.rank(code, reverse))
    }

    /// Refuses an item that is no member. It needs no table.
    pub(crate) fn check(&mut self, item: Item<'_>, notes: &mut Notes) -> Result<()> {
        self.answer(item, notes, |family, code| family.family.check(code))
    }

    /// The same, but an item may stand for several members.
    pub(crate) fn check_any(&mut self, item: Item<'_>, notes: &mut Notes) -> Result<()> {
        let text = item.text();
        let Err(refusal) = self.check(item, notes) else { return Ok(()) };
        // One of the two that the parser shows is most often a member, and they cost nothing more.
        if let ErrorKind::Derivation(TextError::Ambiguous { derivations, .. }) = refusal.kind() {
            for derivation in derivations {
                self.code.put(derivation.clone());
                let family = self.plan.shared_fit(Some(&self.code), notes, &mut self.last)?;
                if family.family.check(&self.code).is_ok() {
                    return Ok(());
                }
            }
        }
        match self.parses(text, refusal)?.iter().next() {
            Some(_) => Ok(()),
            None => Err(Error::invalid_input("no derivation of the text has this size")),
        }
    }

    /// The number of members that an item stands for. An item that is none may be refused.
    pub(crate) fn count(&mut self, item: Item<'_>, notes: &mut Notes) -> Result<BigUint> {
        let text = item.text();
        match self.check(item, notes) {
            Ok(()) => Ok(1_u32.into()),
            Err(error) => Ok(self.parses(text, error)?.count()?),
        }
    }

    /// The ranks of those members, rising.
    pub(crate) fn ranks(&mut self, item: Item<'_>, notes: &mut Notes) -> Result<Vec<BigUint>> {
        let text = item.text();
        let parses = match self.rank(item, notes) {
            Ok(rank) => return Ok(vec![rank]),
            Err(error) => self.parses(text, error)?,
        };
        let count = u128::try_from(parses.count()?).unwrap_or(u128::MAX);
        within("the number of derivations to rank", count, MAX_RANKS)?;
        let Self { plan, reverse, code, last } = self;
        let family = last.as_deref().map_or_else(|| plan.sized(), Ok)?;
        let rank = |derivation| {
            checkpoint(1024);
            code.put(derivation);
            family.rank(code, *reverse)
        };
        let mut ranks = parses.iter().map(rank).collect::<Result<Vec<_>, _>>()?;
        ranks.sort_unstable();
        Ok(ranks)
    }

    /// All derivations of a text, if it was refused for having several.
    fn parses(&mut self, text: Option<&str>, refusal: Error) -> Result<Parses> {
        let Self { plan, code, last, .. } = self;
        let (
            Some(text),
            Some(parse_all),
            ErrorKind::Derivation(TextError::Ambiguous { derivations, .. }),
        ) = (text, &plan.extras.parse_all, refusal.kind())
        else {
            return Err(refusal);
        };
        // Where the options leave the size open, any one derivation gives it.
        code.put(derivations[0].clone());
        parse_all(&*plan.shared_fit(Some(code), &mut Notes::default(), last)?.family, text)
    }
}
