//! Reading rules in GBNF, or in NLTK's arrow notation.
//!
//! Line breaks mean nothing: a rule ends where a name is followed by `::=` or `->`.

use std::str::FromStr;

use super::scanner::{Scanner, fault};
use super::{Alternative, GrammarBuilder, Item};
use crate::characters::Characters;
use crate::limits::{MAX_GRAMMAR_BYTES, MAX_NESTING, MAX_PARTS};
use crate::{Alphabet, DefinitionError, DefinitionErrorKind};

pub(super) fn read_rules(text: &str) -> Result<GrammarBuilder, DefinitionError> {
    DefinitionErrorKind::within(
        "the number of bytes in the grammar",
        text.len(),
        MAX_GRAMMAR_BYTES,
    )
    .map_err(|kind| kind.at(None))?;
    let scanner = Scanner::new(text.strip_prefix('\u{feff}').unwrap_or(text));
    let mut reader = Reader { scanner, after_arrow: false, parts: 0 };
    let mut builder = GrammarBuilder::new();
    loop {
        reader.scanner.skip_blanks();
        let place = reader.scanner.place;
        if reader.scanner.peek().is_none() {
            return Ok(builder);
        } else if reader.scanner.eat("%") {
            reader.scanner.skip_blanks();
            if reader.scanner.name() != Some("start") {
                return Err(fault(place, "the only directive is `%start`"));
            }
            reader.scanner.skip_blanks();
            let name =
                reader.scanner.name().ok_or_else(|| fault(place, "`%start` needs a name"))?;
            builder.root = Some((name.to_owned(), Some(place)));
        } else if let Some((name, arrow)) = head(&mut reader.scanner) {
            reader.after_arrow = arrow;
            let alternatives = reader.alternatives(0).map_err(|error| error.in_rule(name))?;
            builder.rule(name, Some(place)).alternatives.extend(alternatives);
        } else {
            return Err(fault(place, "a rule must start with a name and `::=` or `->`"));
        }
    }
}

impl FromStr for Alphabet {
    type Err = DefinitionError;

    fn from_str(text: &str) -> Result<Self, DefinitionError> {
        let (ranges, negated) = Scanner::new(text).class(None)?;
        let written = Characters::new(ranges);
        Ok(Self(if negated { Self::default().0.without(&written) } else { written }))
    }
}

/// Reads the name that starts a rule, and says whether an arrow follows it.
fn head<'a>(scanner: &mut Scanner<'a>) -> Option<(&'a str, bool)> {
    let name = scanner.name()?;
    scanner.skip_blanks();
    let arrow = scanner.eat("->");
    (arrow || scanner.eat("::=")).then_some((name, arrow))
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    /// Whether the rule is in NLTK's notation.
    after_arrow: bool,
    /// The items and alternatives so far.
    parts: usize,
}

impl Reader<'_> {
    /// Reads up to the end of the rule, or of a group that is inside `nesting` − 1 others.
    fn alternatives(&mut self, nesting: usize) -> Result<Vec<Alternative>, DefinitionError> {
        let (mut alternatives, mut current) = (Vec::new(), Alternative::new([]));
        loop {
            self.scanner.skip_blanks();
            let place = self.scanner.place;
            self.parts += 1;
            DefinitionErrorKind::within("the number of parts", self.parts, MAX_PARTS)
                .and(DefinitionErrorKind::within("the nesting", nesting, MAX_NESTING))
                .map_err(|kind| kind.at(place))?;
            if self.at_end(nesting) {
                alternatives.push(current);
                return Ok(alternatives);
            } else if self.scanner.eat("|") {
                alternatives.push(std::mem::replace(&mut current, Alternative::new([])));
            } else if self.scanner.eat("@") {
                current = self.annotated(current).ok_or_else(|| {
                    fault(place, "write `@weight=W` or `@cost=K`, with a whole number")
                })?;
            } else {
                let item = self.item(nesting)?.at(place);
                current.items.push(self.repetitions(item)?);
            }
        }
    }

    fn at_end(&self, nesting: usize) -> bool {
        match self.scanner.peek() {
            None | Some('%') => true,
            Some(')') => nesting > 0,
            Some(_) => head(&mut self.scanner.clone()).is_some(),
        }
    }

    /// Reads what follows `@`.
    fn annotated(&mut self, alternative: Alternative) -> Option<Alternative> {
        let is_weight = self.scanner.eat("weight=");
        if !is_weight && !self.scanner.eat("cost=") {
            return None;
        }
        let value = self.scanner.number().ok()??;
        // The rest of `1.5` or `1e3` would be read as further items.
        if self.scanner.peek().is_some_and(|next| next == '.' || next.is_alphanumeric()) {
            return None;
        }
        Some(if is_weight {
            alternative.with_weight(value)
        } else {
            alternative.with_cost(size(value))
        })
    }

    fn item(&mut self, nesting: usize) -> Result<Item, DefinitionError> {
        let place = self.scanner.place;
        let closed = |scanner: &mut Scanner<'_>, item, end| {
            let unclosed = || fault(place, format!("the `{end}` that closes this is missing"));
            scanner.eat(end).then_some(item).ok_or_else(unclosed)
        };
        if let Some(name) = self.scanner.name() {
            if self.after_arrow && self.scanner.peek() == Some('[') {
                return Err(fault(
                    self.scanner.place,
                    "features are not read: put a space before a class",
                ));
            }
            Ok(Item::rule(name))
        } else if matches!(self.scanner.peek(), Some('"' | '\'')) {
            self.scanner.literal().map(Item::literal)
        } else if self.after_arrow && self.scanner.at_probability() {
            Err(fault(place, "probabilities are not read: write a whole number as `@weight=W`"))
        } else if self.scanner.eat("[") {
            let (ranges, negated) = self.scanner.class(Some(']'))?;
            let class = if negated { Item::negated_class(ranges) } else { Item::class(ranges) };
            closed(&mut self.scanner, class, "]")
        } else if self.scanner.eat(".") {
            Ok(Item::negated_class([]))
        } else if self.scanner.eat("(") {
            let group = Item::group(self.alternatives(nesting + 1)?);
            closed(&mut self.scanner, group, ")")
        } else {
            let found = self.scanner.peek().unwrap_or_default();
            Err(fault(
                place,
                format!("expected a name, a literal, a class or a group, not {found:?}"),
            ))
        }
    }

    /// Applies the marks that follow an item.
    fn repetitions(&mut self, mut item: Item) -> Result<Item, DefinitionError> {
        loop {
            self.scanner.skip_blanks();
            let place = self.scanner.place;
            let repeated = if self.scanner.eat("?") {
                item.repeated(..=1)
            } else if self.scanner.eat("*") {
                item.repeated(..)
            } else if self.scanner.eat("+") {
                item.repeated(1..)
            } else if self.scanner.eat("{") {
                let least = self.bound()?;
                let most = if self.scanner.eat(",") { self.bound()? } else { least };
                match (least, most, self.scanner.eat("}")) {
                    (_, Some(most), true) => item.repeated(least.unwrap_or(0)..=most),
                    (Some(least), None, true) => item.repeated(least..),
                    _ => {
                        return Err(fault(place, "write a repetition as `{3}`, `{2,}` or `{2,5}`"));
                    }
                }
            } else {
                return Ok(item);
            };
            item = repeated.at(place);
        }
    }

    fn bound(&mut self) -> Result<Option<usize>, DefinitionError> {
        self.scanner.skip_blanks();
        let bound = self.scanner.number()?;
        self.scanner.skip_blanks();
        Ok(bound.map(size))
    }
}

/// A number too large for a size is past every limit anyway.
fn size(number: u64) -> usize {
    number.try_into().unwrap_or(usize::MAX)
}
