//! The user's own things in place of the numbers 1 to n. The families go on working on numbers.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use arborank_core::Code;
use arborank_core::engine::{EachSymbol, invalid_text, syntax};

use crate::files::read_names;
use crate::options::Settings;
use crate::plan::Codec;
use crate::wording::{Remedy, flag, text};
use crate::{Error, Flag, FlagKind, Observer, Result, Spelling};

pub(super) const ITEMS: Flag = Flag::new(
    "items",
    FlagKind::Items,
    "ITEMS",
    "Your own things in place of 1..n, in this order: a,b,c, or @FILE with one a line",
);

/// `--format` for a family whose codes are rows of elements.
pub(super) const NUMBERS_OR_ELEMENTS: Flag = Flag::format(&[
    ("numbers", "The numbers, or the places of the items"),
    ("elements", "The same, or with items those. It is then the default"),
])
.with_default_beside("items", "elements");

/// Whether a family can take an item more than once.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Repeats {
    Allowed,
    Refused,
}

/// Items that are equal have one number, that of their first appearance among the distinct ones.
pub(super) struct Items {
    names: Vec<String>,
    numbers: HashMap<String, u32>,
    counts: Vec<usize>,
}

impl Items {
    /// The items, if there are any. Their number becomes the setting `n`.
    pub(super) fn read(
        settings: &mut Settings,
        repeats: Repeats,
        observer: &Observer,
    ) -> Result<Option<Arc<Self>>> {
        let Some(value) = settings.get("items") else { return Ok(None) };
        let (given, _) = read_names(value, observer)?;
        let mut items = Self { names: Vec::new(), numbers: HashMap::new(), counts: Vec::new() };
        for (name, place) in given.iter().zip(1..) {
            if name.is_empty() || name.contains(['\n', '\r']) {
                return Err(ITEMS.invalid(format!("item {place} is empty or holds a line break")));
            }
            match items.numbers.get(name) {
                Some(first) if repeats == Repeats::Refused => {
                    let rule = "only permutations, arrangements and combinations take repeats";
                    return Err(ITEMS
                        .invalid(format!("item {place} is the same as item {first}, and {rule}")));
                }
                Some(&number) => items.counts[number as usize - 1] += 1,
                None => {
                    items.names.push(name.clone());
                    items.counts.push(1);
                    items.numbers.insert(name.clone(), items.names.len() as u32);
                }
            }
        }
        if let Some(n) = settings.number("n").filter(|&n| n != given.len()) {
            return Err(Error::usage([
                flag("n"),
                text(format!(" is {n}, but ")),
                flag("items"),
                text(format!(" gives {}", given.len())),
            ]));
        }
        settings.set("n", given.len());
        settings.set("items", given);
        Ok(Some(items.into()))
    }

    pub(super) fn names(&self) -> &[String] {
        &self.names
    }

    /// The copies of each distinct item, if any has several.
    pub(super) fn repeats(&self) -> Option<Vec<usize>> {
        self.counts.iter().any(|&count| count > 1).then(|| self.counts.clone())
    }

    pub(super) fn number(&self, name: &str) -> Option<u32> {
        self.numbers.get(name).copied()
    }

    #[inline]
    pub(super) fn write(&self, number: u32, out: &mut Vec<u8>) {
        out.extend_from_slice(self.names[number as usize - 1].as_bytes());
    }

    /// Refuses an item that a line could not tell from two, or from its format's own mark. `plain` is a format that
    /// does not show the items.
    pub(super) fn check_words(
        &self,
        is_mark: impl Fn(&str) -> bool,
        plain: &'static str,
    ) -> Result<()> {
        let Some(name) =
            self.names.iter().find(|name| name.contains(char::is_whitespace) || is_mark(name))
        else {
            return Ok(());
        };
        let refusal = ITEMS.invalid(format!("{name:?} would make a line ambiguous"));
        Err(refusal.with_remedy(Remedy::choice("format", plain, "writes numbers for the items")))
    }

    /// The numbers of some `words`, which are slices of `line`. None is there more often than its item is, unless
    /// items may be `reused`.
    pub(super) fn parse<'a>(
        &self,
        line: &str,
        words: impl Iterator<Item = &'a str>,
        reused: bool,
    ) -> Result<Vec<u32>> {
        let mut used = HashMap::new();
        let number = |word: &str| {
            let refusal =
                |rule| invalid_text(syntax::column(line, word), format!("{word:?} {rule}"));
            let number = self.number(word).ok_or_else(|| refusal("is not one of the items"))?;
            let uses = used.entry(number).and_modify(|uses| *uses += 1).or_insert(1);
            let is_left = reused || *uses <= self.counts[number as usize - 1];
            Ok(if is_left {
                Ok(number)
            } else {
                Err(refusal("is there more often than among the items"))
            }?)
        };
        words.map(number).collect()
    }

    /// The format `elements`, for a code that is its numbers. `arrange` may put them in the code's order.
    pub(super) fn elements<C: Code<Symbol = u32>>(
        self: Arc<Self>,
        reused: bool,
        arrange: fn(&mut [u32]),
    ) -> Result<Codec<C>> {
        self.check_words(|_| false, "numbers")?;
        let items = self.clone();
        let parse = move |line: &str| {
            let mut numbers = items.parse(line, line.split_whitespace(), reused)?;
            arrange(&mut numbers);
            Ok(C::from_symbols(numbers)?)
        };
        let write =
            move |numbers: &[u32], part: Range<usize>, mut continued: bool, out: &mut Vec<u8>| {
                for &number in &numbers[part] {
                    out.extend(std::mem::replace(&mut continued, true).then_some(b' '));
                    self.write(number, out);
                }
            };
        Ok(Codec::new(Spelling::Text)
            .with_parse(parse)
            .with_lines(move || EachSymbol::new(write.clone())))
    }
}

/// The items, if the format is the one that shows them.
pub(super) fn shown(items: &Option<Arc<Items>>, settings: &Settings) -> Option<Arc<Items>> {
    items.clone().filter(|_| settings.choice("format") == "elements")
}

/// The codec of [`NUMBERS_OR_ELEMENTS`], for a code whose numbers may be in any order.
pub(super) fn row<C: Code<Symbol = u32>>(
    items: &Option<Arc<Items>>,
    settings: &Settings,
) -> Result<Codec<C>> {
    shown(items, settings)
        .map_or(Ok(Codec::new(Spelling::Numbers)), |items| items.elements(false, |_| ()))
}
