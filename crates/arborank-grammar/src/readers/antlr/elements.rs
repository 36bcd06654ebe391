//! The body of a rule of ANTLR's parser or lexer.

use super::words::{is_token_name, keyword, literal, set, skip_action, skip_brackets, word};
use crate::characters::Characters;
use crate::definition::{Kind, TokenOptions};
use crate::error::Place;
use crate::readers::body::{Body, repetition_mark};
use crate::readers::scanner::{Read, Scanner, fault, range};
use crate::{Alternative, Item};

pub(super) struct Reader<'a> {
    pub(super) scanner: Scanner<'a>,
    /// The kinds of things that were passed over, and where the first stands.
    pub(super) left_out: Vec<&'static str>,
    pub(super) first_left_out: Option<Place>,
    /// These four are of the rule at hand.
    is_lexer: bool,
    pub(super) ignores_case: bool,
    pub(super) has_predicate: bool,
    pub(super) commands: TokenOptions,
}

impl<'a> Body<'a> for Reader<'a> {
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    fn ends(&mut self) -> bool {
        self.scanner.skip_blanks();
        matches!(self.scanner.peek(), None | Some(';'))
    }

    fn element(&mut self, alternative: &mut Alternative, nesting: usize) -> Read<()> {
        let (place, scanner) = (self.scanner.place, &mut self.scanner);
        if scanner.eat("{") {
            skip_action(scanner, place)?;
            let is_predicate = scanner.eat_mark("?");
            self.has_predicate |= is_predicate;
            self.leave_out(if is_predicate { "predicates" } else { "actions" }, place);
        } else if scanner.eat("#") {
            word(scanner).ok_or_else(|| scanner.unexpected("a label"))?;
        } else if scanner.eat("->") {
            self.commands()?;
        } else if !self.skip_element_options()? {
            // A label only names the element for actions.
            self.scanner
                .attempt(|ahead| ahead.name("").filter(|_| ahead.eat_mark("+=") || ahead.eat("=")));
            self.scanner.skip_blanks();
            let mut item = self.item(nesting)?;
            self.skip_element_options()?;
            self.scanner.skip_blanks();
            let place = self.scanner.place;
            if let Some((least, most)) = repetition_mark(&mut self.scanner) {
                item = item.times(least, most, self.scanner.eat_mark("?")).at(place);
            }
            alternative.items.push(item);
        }
        Ok(())
    }
}

impl<'a> Reader<'a> {
    pub(super) fn new(scanner: Scanner<'a>) -> Self {
        let (left_out, first_left_out, is_lexer, ignores_case, has_predicate, commands) =
            Default::default();
        Self { scanner, left_out, first_left_out, is_lexer, ignores_case, has_predicate, commands }
    }

    pub(super) fn start_rule(&mut self, is_lexer: bool, ignores_case: bool) {
        (self.is_lexer, self.ignores_case) = (is_lexer, ignores_case);
        (self.has_predicate, self.commands) = Default::default();
    }

    pub(super) fn leave_out(&mut self, what: &'static str, place: Place) {
        self.first_left_out.get_or_insert(place);
        if !self.left_out.contains(&what) {
            self.left_out.push(what);
        }
    }

    /// Passes over `@header {…}` or the like, if that comes next.
    pub(super) fn named_action(&mut self) -> Read<bool> {
        let scanner = &mut self.scanner;
        if !scanner.eat_mark("@") {
            return Ok(false);
        }
        while word(scanner).is_some() && scanner.eat_mark("::") {}
        scanner.expect("{")?;
        skip_action(scanner, scanner.place).map(|()| true)
    }

    /// Passes over `<assoc=right>` or the like, if that comes next.
    fn skip_element_options(&mut self) -> Read<bool> {
        let scanner = &mut self.scanner;
        if !scanner.eat_mark("<") {
            return Ok(false);
        }
        while !scanner.eat_mark(">") {
            match scanner.peek() {
                Some('\'') => _ = literal(scanner)?,
                Some('{') => (scanner.bump(), skip_action(scanner, scanner.place)).1?,
                Some('=' | ',' | '.') => _ = scanner.bump(),
                _ => _ = word(scanner).ok_or_else(|| scanner.unexpected("`>`"))?,
            }
        }
        Ok(true)
    }

    /// Reads what follows `->`.
    fn commands(&mut self) -> Read<()> {
        loop {
            self.scanner.skip_blanks();
            let (place, scanner) = (self.scanner.place, &mut self.scanner);
            let command =
                word(scanner).ok_or_else(|| scanner.unexpected("a command such as `skip`"))?;
            let mut argument = None;
            if scanner.eat_mark("(") {
                argument = word(scanner);
                scanner.expect(")")?;
            }
            match (command, argument) {
                ("skip", None) => self.commands.is_skipped = true,
                ("channel", Some(channel)) => {
                    self.commands.is_skipped |= !matches!(channel, "0" | "DEFAULT_TOKEN_CHANNEL")
                }
                ("type", Some(token)) if is_token_name(token) => {
                    self.commands.alias = Some(token.to_owned())
                }
                ("more" | "popMode", None) | ("mode" | "pushMode", Some(_)) => {
                    self.leave_out("lexer modes", place)
                }
                _ => self.leave_out("actions", place),
            }
            if !self.scanner.eat_mark(",") {
                return Ok(());
            }
        }
    }

    fn item(&mut self, nesting: usize) -> Read<Item> {
        let place = self.scanner.place;
        let item = match self.scanner.peek() {
            Some('\'') => self.literal_or_range()?,
            Some('[') if self.is_lexer => set(&mut self.scanner).map(|set| self.class(set))?,
            _ if self.scanner.eat(".") => self.all_but(&[], place)?,
            _ if self.scanner.eat("~") => {
                self.scanner.skip_blanks();
                self.scanner.count_part(nesting + 1)?;
                let excluded = self.item(nesting + 1)?;
                self.all_but(&[excluded], place)?
            }
            _ if self.scanner.eat("(") => {
                // A group may start with options and actions of its own, and a colon.
                let has_options = self.scanner.attempt(|ahead| {
                    (keyword(ahead, "options") && ahead.eat_mark("{")).then_some(())
                });
                has_options.map(|()| skip_action(&mut self.scanner, place)).transpose()?;
                while self.named_action()? {}
                self.scanner.eat_mark(":");
                self.group(place, nesting, ')')?
            }
            _ => match word(&mut self.scanner)
                .ok_or_else(|| self.scanner.unexpected("a name, a literal, a group or `;`"))?
            {
                "EOF" => Item::flat(Kind::End),
                name if self.is_lexer => Item::rule(name),
                name => skip_brackets(&mut self.scanner).map(|_| Item::rule(name))?,
            },
        };
        Ok(item.at(place))
    }

    fn class(&self, characters: Characters) -> Item {
        Item::of_characters(
            if self.ignores_case { characters.with_other_cases() } else { characters },
            false,
        )
    }

    fn literal_or_range(&mut self) -> Read<Item> {
        let (place, first) = (self.scanner.place, literal(&mut self.scanner)?);
        if self.is_lexer && self.scanner.eat_mark("..") {
            self.scanner.skip_blanks();
            let last = (self.scanner.peek() == Some('\''))
                .then(|| literal(&mut self.scanner))
                .transpose()?;
            let (&[first], Some(&[last])) = (&first[..], last.as_deref()) else {
                return Err(fault(place, "a range needs one character in quotes at each end"));
            };
            return Ok(self.class(Characters::of_points(vec![range(first, last, place)?])));
        }
        let text: Option<String> = first.into_iter().map(char::from_u32).collect();
        Ok(text.map_or_else(Item::nothing, |text| {
            Item::flat(Kind::Literal { text, ignores_case: self.ignores_case })
        }))
    }

    /// Any character but some in the lexer, and any token but some in the parser.
    fn all_but(&self, excluded: &[Item], place: Place) -> Read<Item> {
        let (mut pending, mut members) = (Vec::from_iter(excluded), Vec::new());
        while let Some(item) = pending.pop() {
            match &item.kind {
                Kind::Group(alternatives)
                    if alternatives.iter().all(|own| own.items.len() == 1) =>
                {
                    pending.extend(alternatives.iter().map(|own| &own.items[0]));
                }
                _ => members.push(item),
            }
        }
        let mut ranges = Vec::new();
        for member in &members {
            match (&member.kind, self.is_lexer) {
                (Kind::Class { characters, negated: false }, true) => {
                    ranges.extend(characters.ranges())
                }
                (Kind::Literal { text, .. }, true) if text.chars().count() == 1 => {
                    ranges.extend(text.chars().map(|only| only..=only))
                }
                (Kind::Rule(name), false) if is_token_name(name) => {}
                (Kind::Literal { .. } | Kind::End, false) => {}
                (_, true) => return Err(fault(place, "`~` needs single characters and sets")),
                (_, false) => return Err(fault(place, "`~` needs tokens")),
            }
        }
        if !self.is_lexer {
            return Ok(Item::flat(Kind::OtherToken(members.into_iter().cloned().collect())));
        }
        let characters = Characters::new(ranges);
        Ok(Item::of_characters(
            if self.ignores_case { characters.with_other_cases() } else { characters },
            true,
        ))
    }
}
