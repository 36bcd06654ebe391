//! The EBNF of the W3C's specifications, as section 6 of XML 1.0 defines it.

use super::body::{Body, check_new, class, with_marks};
use super::scanner::{Blanks, Read, Scanner, is_line_break, unclosed};
use crate::characters::Characters;
use crate::{Alternative, GrammarBuilder, Item, Notation};

pub(super) fn read(text: &str) -> Read<GrammarBuilder> {
    let mut reader = Reader(Scanner::new(
        text,
        Blanks { line_comments: &["//"], block_comments: true, line_breaks: true },
    ));
    let mut builder = GrammarBuilder::in_notation(Notation::Ebnf);
    loop {
        reader.0.skip_blanks();
        let place = reader.0.place;
        if reader.0.peek().is_none() {
            return Ok(builder);
        }
        let name = reader
            .0
            .attempt(head)
            .ok_or_else(|| reader.0.unexpected("the name of a rule and `::=`"))?;
        check_new(&builder, name, place)?;
        reader.rule(name, place, &mut builder)?;
    }
}

/// Reads the start of a rule, which may have a number such as `[4a]`, and gives its name.
pub(super) fn head<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    // A class such as `[01]` may end the rule before, so a number must be on the line of the name.
    scanner.attempt(|ahead| {
        (ahead.eat("[")
            && ahead.peek()?.is_ascii_digit()
            && ahead.name("").is_some()
            && ahead.eat("]"))
        .then_some(())?;
        Some(ahead.take_while(|blank| blank.is_whitespace() && !is_line_break(blank)))
    });
    scanner.name("-.").filter(|_| scanner.eat_mark("::="))
}

struct Reader<'a>(Scanner<'a>);

impl<'a> Body<'a> for Reader<'a> {
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.0
    }

    fn ends(&mut self) -> bool {
        self.0.skip_blanks();
        self.0.peek().is_none() || head(&mut self.0.clone()).is_some()
    }

    fn element(&mut self, alternative: &mut Alternative, nesting: usize) -> Read<()> {
        // A constraint such as `[WFC: Legal Character]` refers to the prose of the specification.
        let inside = self.0.rest.strip_prefix('[').unwrap_or_default().trim_start();
        if ["wfc:", "vc:", "nsc:"].iter().any(|start| {
            inside.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start))
        }) {
            return self.0.verbatim(']').map(drop);
        }
        let mut item = self.item(nesting)?;
        while let (place, true) = (self.0.place, self.0.eat("-")) {
            self.0.skip_blanks();
            self.0.count_part(nesting)?;
            item = item.except(self.item(nesting)?).at(place);
        }
        alternative.items.push(item);
        Ok(())
    }
}

impl Reader<'_> {
    /// An item with its marks, and the blanks after it.
    fn item(&mut self, nesting: usize) -> Read<Item> {
        let place = self.0.place;
        let item = match self.0.peek() {
            Some(quote @ ('"' | '\'')) => Item::literal(self.0.verbatim(quote)?),
            _ if self.0.eat("#x") => {
                let point = self.0.point(16)?;
                Item::of_characters(Characters::of_points(vec![(point, point)]), false)
            }
            _ if self.0.eat("[") => {
                let point = |scanner: &mut Scanner<'_>| match scanner.rest.strip_prefix("#x") {
                    Some(digits)
                        if digits.starts_with(|digit: char| digit.is_ascii_hexdigit())
                            && scanner.eat("#x") =>
                    {
                        scanner.point(16).map(Some)
                    }
                    _ => Ok(scanner.bump().filter(|&own| !is_line_break(own)).map(u32::from)),
                };
                let (characters, negated) = class(&mut self.0, Some(']'), point)?;
                self.0
                    .eat("]")
                    .then(|| Item::of_characters(characters, negated))
                    .ok_or_else(|| unclosed(place, ']'))?
            }
            _ if self.0.eat(".") => Item::negated_class([]),
            _ if self.0.eat("(") => self.group(place, nesting, ')')?,
            _ => Item::rule(
                self.0
                    .name("-.")
                    .ok_or_else(|| self.0.unexpected("a name, a string, a class or a group"))?,
            ),
        };
        Ok(with_marks(&mut self.0, item.at(place)))
    }
}
