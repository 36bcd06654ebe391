//! Plain BNF: `<name> ::= …`.
//!
//! Textbooks write terminals bare, as in `<e> ::= (<e>+<e>)`. A grammar that has quotes around some is free to use
//! brackets and marks as EBNF does: `( )`, `[ ]` and `{ }`, then `?`, `*` and `+`, and classes such as `[a-z]`.

use super::body::{Body, class, with_marks};
use super::scanner::{Blanks, Read, Scanner, is_line_break, is_word};
use crate::error::Place;
use crate::{Alternative, DefinitionWarningKind, GrammarBuilder, Item, Notation};

pub(super) fn read(text: &str) -> Read<GrammarBuilder> {
    let has_quotes =
        text.lines().filter(|line| !is_comment(line)).flat_map(str::split_whitespace).any(|word| {
            let word = word
                .trim_start_matches(['(', '[', '{', '|'])
                .trim_end_matches([')', ']', '}', '|', '?', '*', '+']);
            ['"', '\''].into_iter().any(|quote| {
                let inside = word.strip_prefix(quote).and_then(|rest| rest.strip_suffix(quote));
                // `"<text>"` is a name between two bare quotes.
                inside.is_some_and(|inside| {
                    !inside.is_empty() && name(&mut Scanner::new(inside, BLANKS)).is_none()
                })
            })
        });
    let scanner = Scanner::new(text, Blanks { block_comments: has_quotes, ..BLANKS });
    let (mut reader, mut builder) = (
        Reader { scanner, has_quotes, bare_bracket: None },
        GrammarBuilder::in_notation(Notation::Bnf),
    );
    loop {
        reader.skip_blanks();
        let place = reader.scanner.place;
        if reader.scanner.peek().is_none() {
            builder.warnings.extend(
                reader.bare_bracket.map(|place| DefinitionWarningKind::BareBrackets.at(place)),
            );
            return Ok(builder);
        }
        let name = reader
            .scanner
            .attempt(head)
            .ok_or_else(|| reader.scanner.unexpected("`<name> ::=`"))?;
        reader.rule(&name, place, &mut builder)?;
    }
}

const BLANKS: Blanks = Blanks { line_comments: &[], block_comments: false, line_breaks: false };

/// A comment takes a whole line and starts it, since its mark is a terminal anywhere else.
fn is_comment(line: &str) -> bool {
    ["#", "//", ";"].iter().any(|mark| line.starts_with(mark))
}

/// The words between `<` and `>`, if they come next. A lone `<` is a terminal.
fn name(scanner: &mut Scanner<'_>) -> Option<String> {
    scanner.attempt(|ahead| {
        (ahead.eat("<") && is_word(ahead.peek()?)).then_some(())?;
        let words = ahead.take_while(|own| !matches!(own, '<' | '>' | '|') && !is_line_break(own));
        ahead.eat(">").then(|| words.split_whitespace().collect::<Vec<_>>().join(" "))
    })
}

/// Reads the start of a rule, and gives its name. Only `::=` is no terminal, so the others must start a line.
pub(super) fn head(scanner: &mut Scanner<'_>) -> Option<String> {
    let (marks, name): (&[&str], _) = (
        if scanner.place.column == 1 { &["::=", ":=", "->", "→", "="] } else { &["::="] },
        name(scanner)?,
    );
    scanner.skip_lines();
    marks.iter().any(|mark| scanner.eat(mark)).then_some(name)
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    has_quotes: bool,
    /// The first bracket or brace around a name that was taken for a terminal.
    bare_bracket: Option<Place>,
}

impl<'a> Body<'a> for Reader<'a> {
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    fn ends(&mut self) -> bool {
        self.skip_blanks();
        self.scanner.peek().is_none() || head(&mut self.scanner.clone()).is_some()
    }

    fn element(&mut self, alternative: &mut Alternative, nesting: usize) -> Read<()> {
        let place = self.scanner.place;
        let item = self.item(nesting)?.at(place);
        alternative.items.push(if self.has_quotes {
            with_marks(&mut self.scanner, item)
        } else {
            item
        });
        Ok(())
    }
}

impl Reader<'_> {
    fn skip_blanks(&mut self) {
        loop {
            if self.scanner.place.column == 1 && is_comment(self.scanner.rest) {
                self.scanner.take_while(|character| !is_line_break(character));
            }
            self.scanner.skip_blanks();
            if self.scanner.take_while(is_line_break).is_empty() {
                return;
            }
        }
    }

    fn item(&mut self, nesting: usize) -> Read<Item> {
        let (place, start) = (self.scanner.place, self.scanner.rest);
        if let Some(name) = name(&mut self.scanner) {
            return Ok(Item::rule(name));
        } else if ["ε", "ϵ", "\"\"", "''"].iter().any(|empty| self.scanner.eat(empty)) {
            return Ok(Item::literal(""));
        } else if let Some(word) = self.scanner.name("") {
            return Ok(Item::literal(word));
        } else if !self.has_quotes {
            if start.starts_with(['[', '{']) {
                self.bare_bracket.get_or_insert(place);
            }
            let is_mark =
                |own: char| !is_word(own) && !own.is_whitespace() && !"<|()[]{}".contains(own);
            self.scanner
                .bump()
                .filter(|&first| is_mark(first) || first == '<')
                .inspect(|_| _ = self.scanner.take_while(is_mark));
            return Ok(Item::literal(&start[..start.len() - self.scanner.rest.len()]));
        }
        match self.scanner.peek() {
            Some(quote @ ('"' | '\'')) => self.scanner.verbatim(quote).map(Item::literal),
            _ if self.scanner.eat("(") => self.group(place, nesting, ')'),
            _ if self.scanner.eat("{") => Ok(self.group(place, nesting, '}')?.repeated(..)),
            _ if self.scanner.eat("[") => match self.scanner.attempt(ranges) {
                Some(class) => Ok(class),
                None => Ok(self.group(place, nesting, ']')?.repeated(..=1)),
            },
            _ => Err(self.scanner.unexpected("a `<name>`, a terminal in quotes or a group")),
        }
    }
}

/// The rest of a class that starts with a range of letters or digits, as `[a-z_]` does.
fn ranges(scanner: &mut Scanner<'_>) -> Option<Item> {
    let mut start = scanner.rest.chars();
    (start.next()?.is_alphanumeric() && start.next()? == '-' && start.next()?.is_alphanumeric())
        .then_some(())?;
    let (characters, _) = class(scanner, Some(']'), |scanner| {
        Ok(scanner.bump().filter(|own| !own.is_whitespace()).map(u32::from))
    })
    .ok()?;
    scanner.eat("]").then(|| Item::of_characters(characters, false))
}
