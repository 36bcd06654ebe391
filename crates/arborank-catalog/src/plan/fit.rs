//! Finding a family's sizes: in the options, or else in the member at hand.

use std::ops::{Deref, DerefMut, RangeInclusive};

use super::notes::Notes;
use crate::options::Settings;
use crate::wording::flag;
use crate::{Error, Options, Result, Value};

/// Gives the sizes of a family, each from the first of three places that has it: the options, the
/// member's record, and its code. What it gives is what `rank --json` prints.
pub(crate) struct Fit<'a, 'k, C> {
    known: &'k mut Known<'a>,
    code: Option<&'k C>,
}

/// The sizes that need no code: the part of a [`Fit`] that is compiled once.
pub(crate) struct Known<'a> {
    settings: &'a Settings,
    shown: &'a Options,
    taken: Option<&'a mut Options>,
}

impl<'a, 'k, C> Fit<'a, 'k, C> {
    pub(super) fn new(known: &'k mut Known<'a>, code: Option<&'k C>) -> Self {
        Self { known, code }
    }

    /// The member, unless the options must describe the family by themselves.
    pub(crate) fn code(&self) -> Option<&'k C> {
        self.code
    }

    /// A size that every code shows.
    pub(crate) fn size(&mut self, name: &'static str, of: impl Fn(&C) -> usize) -> Result<usize> {
        self.size_if_shown(name, |code| Some(of(code)))
    }

    /// A size that every code shows, unless other options imply it.
    pub(crate) fn size_or(
        &mut self,
        name: &'static str,
        implied: Option<usize>,
        of: impl Fn(&C) -> usize,
    ) -> Result<usize> {
        match implied {
            Some(size) => Ok(self.known.take(name, Some(size)).unwrap_or(size)),
            None => self.size(name, of),
        }
    }

    /// A size that some codes show.
    pub(crate) fn size_if_shown(
        &mut self,
        name: &'static str,
        of: impl Fn(&C) -> Option<usize>,
    ) -> Result<usize> {
        let code = self.code;
        self.known.number_or(name, &|| of(code?))
    }

    /// A list of sizes that every code shows.
    pub(crate) fn sizes(
        &mut self,
        name: &'static str,
        of: impl FnOnce(&C) -> Result<Vec<usize>>,
    ) -> Result<Vec<usize>> {
        match self.numbers(name) {
            Some(sizes) => Ok(sizes.to_vec()),
            None => {
                let sizes = self.code.map(of).transpose()?;
                self.known.take(name, sizes).ok_or_else(|| missing(name))
            }
        }
    }

    /// A range of sizes, unless other options imply it. A code shows its own size alone. A record
    /// has one number for that, and else the two ends.
    pub(crate) fn range(
        &mut self,
        name: &'static str,
        implied: Option<RangeInclusive<usize>>,
        of: impl FnOnce(&C) -> Result<usize>,
    ) -> Result<RangeInclusive<usize>> {
        let (first, last) = match (self.find(name), implied) {
            (Some(Value::Range(range)), _) => range.clone().into_inner(),
            (Some(&Value::Number(size)), _) => (size, size),
            (Some(Value::Numbers(ends)), _) if ends.len() == 2 => (ends[0], ends[1]),
            (_, Some(implied)) => implied.into_inner(),
            (_, None) => of(self.code.ok_or_else(|| missing(name))?).map(|size| (size, size))?,
        };
        let recorded = if first == last { Value::from(first) } else { vec![first, last].into() };
        self.known.take(name, Some(recorded));
        Ok(first..=last)
    }
}

impl<'a, C> Deref for Fit<'a, '_, C> {
    type Target = Known<'a>;

    fn deref(&self) -> &Known<'a> {
        self.known
    }
}

impl<'a, C> DerefMut for Fit<'a, '_, C> {
    fn deref_mut(&mut self) -> &mut Known<'a> {
        self.known
    }
}

impl<'a> Known<'a> {
    pub(super) fn new(settings: &'a Settings, notes: &'a mut Notes) -> Self {
        Self { settings, shown: &notes.shown, taken: notes.sizes.as_mut() }
    }

    /// A number that no code shows, and that may be absent.
    pub(crate) fn number(&mut self, name: &str) -> Option<usize> {
        self.take(name, self.find(name).and_then(Value::as_number))
    }

    /// A list of numbers that no code shows, and that may be absent.
    pub(crate) fn numbers(&mut self, name: &str) -> Option<&'a [usize]> {
        self.take(name, self.find(name).and_then(Value::as_numbers))
    }

    /// A text that no code shows, and that may be absent.
    pub(crate) fn text(&mut self, name: &str) -> Option<&'a str> {
        self.take(name, self.find(name).and_then(Value::as_text))
    }

    /// A list of names that no code shows, and that may be absent.
    pub(crate) fn names(&mut self, name: &str) -> Option<&'a [String]> {
        self.take(name, self.find(name).and_then(Value::as_names))
    }

    fn number_or(
        &mut self,
        name: &'static str,
        shown: &dyn Fn() -> Option<usize>,
    ) -> Result<usize> {
        self.number(name).or_else(|| self.take(name, shown())).ok_or_else(|| missing(name))
    }

    fn find(&self, name: &str) -> Option<&'a Value> {
        self.settings.chosen().get(name).or_else(|| self.shown.get(name))
    }

    fn take<T: Clone + Into<Value>>(&mut self, name: &str, value: Option<T>) -> Option<T> {
        if let (Some(taken), Some(value)) = (&mut self.taken, &value) {
            taken.set(name, value.clone());
        }
        value
    }
}

#[cold]
fn missing(name: &'static str) -> Error {
    Error::missing_size([flag(name)])
}
