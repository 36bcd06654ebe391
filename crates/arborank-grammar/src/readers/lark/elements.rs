//! The body of a rule or a terminal of Lark's.

use super::python;
use crate::characters::Characters;
use crate::definition::{Kind, Role, TokenOptions};
use crate::error::Place;
use crate::readers::body::{Body, repetition_mark};
use crate::readers::scanner::{Read, Scanner, fault, is_line_break, range};
use crate::regular::translate;
use crate::sizes::Horizon;
use crate::{Alternative, DefinitionErrorKind, GrammarBuilder, Item};

/// The most bytes in the name of a template with its arguments. One that uses itself with longer ones has no end.
const MAX_NAME_BYTES: usize = 1000;

pub(super) fn is_terminal(name: &str) -> bool {
    name.trim_start_matches('_').starts_with(char::is_uppercase)
}

/// An item with the text that it is written as.
#[derive(Clone)]
pub(super) struct Value {
    item: Item,
    text: String,
}

/// A template with arguments, which is a rule of this name.
pub(super) struct Instance {
    pub(super) name: String,
    pub(super) template: String,
    pub(super) arguments: Vec<Value>,
    pub(super) place: Place,
}

pub(super) struct Reader<'a> {
    pub(super) scanner: Scanner<'a>,
    pub(super) builder: GrammarBuilder,
    pub(super) in_terminal: bool,
    /// The parameters of the template at hand.
    pub(super) bindings: Vec<(&'a str, Value)>,
    /// The uses of templates, some of which may have no rule yet.
    pub(super) instances: Vec<Instance>,
}

impl<'a> Body<'a> for Reader<'a> {
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    /// A rule goes on where a later line starts with `|`.
    fn ends(&mut self) -> bool {
        self.scanner.skip_blanks();
        self.scanner.attempt(|ahead| {
            ahead.skip_lines();
            ahead.peek().filter(|&next| next == '|')
        });
        self.scanner.peek().is_none_or(is_line_break)
    }

    fn element(&mut self, alternative: &mut Alternative, nesting: usize) -> Read<()> {
        let place = self.scanner.place;
        // An alias only names a node of Lark's tree.
        if self.scanner.eat("->") {
            self.scanner.skip_blanks();
            return self
                .scanner
                .name("")
                .map(drop)
                .ok_or_else(|| self.scanner.unexpected("an alias"));
        }
        let item = match self.scanner.peek() {
            _ if self.scanner.eat("(") => self.group(place, nesting, ')')?,
            _ if self.scanner.eat("[") => self.group(place, nesting, ']')?.repeated(..=1).at(place),
            _ => self.value(nesting)?.item,
        };
        self.scanner.skip_blanks();
        let place = self.scanner.place;
        let bounds = match self.scanner.eat("~") {
            true => {
                let least = self.bound()?;
                Some((least, Some(if self.scanner.eat_mark("..") { self.bound()? } else { least })))
            }
            false => repetition_mark(&mut self.scanner),
        };
        alternative.items.push(match bounds {
            Some((least, most)) => item.times(least, most, false).at(place),
            None => item,
        });
        Ok(())
    }
}

impl Reader<'_> {
    fn bound(&mut self) -> Read<usize> {
        self.scanner.skip_blanks();
        self.scanner.size()?.ok_or_else(|| self.scanner.unexpected("a number"))
    }

    fn value(&mut self, nesting: usize) -> Read<Value> {
        let (place, start) = (self.scanner.place, self.scanner.rest);
        let item = match self.scanner.peek() {
            Some('"') => self.string_or_range()?,
            Some('/') => {
                let pattern = python::pattern(&mut self.scanner)?;
                translate(&pattern, &Characters::default(), &Horizon::default())
                    .map_err(|error| error.kind().clone().at(place))?;
                Item::flat(Kind::Pattern(pattern))
            }
            _ => return self.name_or_template(nesting),
        };
        let (item, text) =
            (item.at(place), start[..start.len() - self.scanner.rest.len()].trim_end().to_owned());
        if self.in_terminal || matches!(item.kind, Kind::Literal { .. }) {
            return Ok(Value { item, text });
        }
        // In a rule, a pattern or a range is a terminal whose name is its text.
        let rule = self.builder.rule(&text, Some(place));
        (rule.alternatives, rule.role) = (vec![item.into()], Role::Token(TokenOptions::default()));
        Ok(Value { item: Item::rule(&text).at(place), text })
    }

    fn string_or_range(&mut self) -> Read<Item> {
        let (place, text) = (self.scanner.place, python::string(&mut self.scanner)?);
        let ignores_case = self.scanner.eat("i");
        if !self.scanner.eat_mark("..") {
            return Ok(Item::flat(Kind::Literal { text, ignores_case }));
        }
        self.scanner.skip_blanks();
        let last = (self.scanner.peek() == Some('"'))
            .then(|| python::string(&mut self.scanner))
            .transpose()?;
        let (Ok(first), Some(Ok(last))) =
            (text.parse::<char>(), last.map(|last| last.parse::<char>()))
        else {
            return Err(fault(place, "a range needs one character in quotes at each end"));
        };
        Ok(Item::of_characters(
            Characters::of_points(vec![range(first.into(), last.into(), place)?]),
            false,
        ))
    }

    fn name_or_template(&mut self, nesting: usize) -> Read<Value> {
        let place = self.scanner.place;
        let name = self.scanner.name("").ok_or_else(|| {
            self.scanner.unexpected("a name, a string, a regular expression or a group")
        })?;
        let bound = self
            .bindings
            .iter()
            .find(|(parameter, _)| *parameter == name)
            .map(|(_, value)| value.clone());
        if self.in_terminal && !is_terminal(name) {
            return Err(fault(place, format!("a terminal cannot use the rule `{name}`")));
        }
        let value = bound
            .unwrap_or_else(|| Value { item: Item::rule(name).at(place), text: name.to_owned() });
        if !self.scanner.eat_mark("{") {
            return Ok(value);
        }
        let mut arguments = Vec::new();
        while arguments.is_empty() || self.scanner.eat_mark(",") {
            self.scanner.skip_blanks();
            self.scanner.count_part(nesting + 1)?;
            arguments.push(self.value(nesting + 1)?);
        }
        self.scanner.expect("}")?;
        let texts: Vec<&str> = arguments.iter().map(|argument| &argument.text[..]).collect();
        let text = format!("{}{{{}}}", value.text, texts.join(", "));
        DefinitionErrorKind::within(
            "the number of bytes in a template's arguments",
            text.len(),
            MAX_NAME_BYTES,
        )
        .map_err(|kind| kind.at(place))?;
        self.instances.push(Instance {
            name: text.clone(),
            template: value.text,
            arguments,
            place,
        });
        Ok(Value { item: Item::rule(&text).at(place), text })
    }
}
