//! ABNF, by RFC 5234 and RFC 7405. Indentation means nothing, so rules can be pasted from an RFC as they are.

use super::body::{Body, check_new};
use super::scanner::{Blanks, Read, Scanner, range};
use crate::characters::Characters;
use crate::definition::Kind;
use crate::error::Place;
use crate::{
    Alternative, DefinitionErrorKind, DefinitionWarningKind, GrammarBuilder, Item, Notation,
};

const BLANKS: Blanks = Blanks { line_comments: &[";"], block_comments: false, line_breaks: true };

/// The rules that every grammar may use without defining them.
const CORE_RULES: [(&str, &str); 16] = [
    ("ALPHA", "%x41-5A / %x61-7A"),
    ("BIT", "%x30-31"),
    ("CHAR", "%x01-7F"),
    ("CR", "%x0D"),
    ("CRLF", "CR LF"),
    ("CTL", "%x00-1F / %x7F"),
    ("DIGIT", "%x30-39"),
    ("DQUOTE", "%x22"),
    ("HEXDIG", "DIGIT / %x41-46 / %x61-66"),
    ("HTAB", "%x09"),
    ("LF", "%x0A"),
    ("LWSP", "*(WSP / CRLF WSP)"),
    ("OCTET", "%x00-FF"),
    ("SP", "%x20"),
    ("VCHAR", "%x21-7E"),
    ("WSP", "SP / HTAB"),
];

pub(super) fn read(text: &str) -> Read<GrammarBuilder> {
    let mut reader = Reader { scanner: Scanner::new(text, BLANKS), prose: None };
    let mut builder = GrammarBuilder::in_notation(Notation::Abnf);
    loop {
        reader.scanner.skip_blanks();
        let place = reader.scanner.place;
        if reader.scanner.peek().is_none() {
            break;
        }
        let name = reader
            .scanner
            .name("-")
            .ok_or_else(|| reader.scanner.unexpected("the name of a rule"))?;
        reader.scanner.expect("=")?;
        if !reader.scanner.eat("/") {
            check_new(&builder, name, place)?;
        }
        reader.rule(name, place, &mut builder)?;
    }
    builder.warnings.extend(reader.prose.map(|place| DefinitionWarningKind::Prose.at(place)));
    if !builder.rules.is_empty() {
        for (name, body) in CORE_RULES {
            if builder.find(name).is_err() {
                builder.rule(name, None).alternatives =
                    Reader { scanner: Scanner::new(body, BLANKS), prose: None }
                        .alternatives(0, None)?;
            }
        }
    }
    Ok(builder)
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    /// The first description in words that stands for something.
    prose: Option<Place>,
}

impl<'a> Body<'a> for Reader<'a> {
    const BAR: &'static str = "/";

    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    fn ends(&mut self) -> bool {
        self.scanner.skip_blanks();
        let mut ahead = self.scanner.clone();
        ahead.peek().is_none() || ahead.name("-").is_some() && ahead.eat_mark("=")
    }

    fn element(&mut self, alternative: &mut Alternative, nesting: usize) -> Read<()> {
        let (place, least) = (self.scanner.place, self.scanner.size()?);
        let bounds = match self.scanner.eat("*") {
            true => Some((least.unwrap_or(0), self.scanner.size()?)),
            false => least.map(|times| (times, Some(times))),
        };
        // `0<pchar>` is how RFC 3986 writes the empty text.
        if self.scanner.peek() == Some('<') && bounds != Some((0, Some(0))) {
            self.prose.get_or_insert(place);
        }
        let item = self.item(nesting)?;
        alternative.items.push(match bounds {
            Some((least, most)) => item.times(least, most, false).at(place),
            None => item,
        });
        Ok(())
    }
}

impl Reader<'_> {
    fn item(&mut self, nesting: usize) -> Read<Item> {
        let place = self.scanner.place;
        let item =
            match self.scanner.peek() {
                Some('"') => self.string(true)?,
                Some('<') => self.scanner.verbatim('>').map(|_| Item::nothing())?,
                Some('#') => {
                    return Err(DefinitionErrorKind::Unsupported(
                        "the list `#` of HTTP's specifications",
                    )
                    .at(place));
                }
                Some('|' | ',' | '{') => {
                    return Err(DefinitionErrorKind::OtherNotation(
                        "the EBNF of ISO 14977 or of Wirth",
                    )
                    .at(place));
                }
                _ if self.scanner.eat("(") => self.group(place, nesting, ')')?,
                _ if self.scanner.eat("[") => self.group(place, nesting, ']')?.repeated(..=1),
                _ if self.scanner.eat("%") => {
                    match self.scanner.bump().map(|letter| letter.to_ascii_lowercase()) {
                        Some(case @ ('s' | 'i')) if self.scanner.peek() == Some('"') => {
                            self.string(case == 'i')?
                        }
                        Some('b') => self.numeric(2)?,
                        Some('d') => self.numeric(10)?,
                        Some('x') => self.numeric(16)?,
                        _ => {
                            return Err(DefinitionErrorKind::syntax(
                                "expected %x, %d, %b, %s\"…\" or %i\"…\"",
                            )
                            .at(place));
                        }
                    }
                }
                _ => Item::rule(self.scanner.name("-").ok_or_else(|| {
                    self.scanner.unexpected("a name, a string, a number or a group")
                })?),
            };
        Ok(item.at(place))
    }

    fn string(&mut self, ignores_case: bool) -> Read<Item> {
        Ok(Item::flat(Kind::Literal { text: self.scanner.verbatim('"')?.to_owned(), ignores_case }))
    }

    /// A range such as `30-39`, or a sequence such as `0D.0A`.
    fn numeric(&mut self, radix: u32) -> Read<Item> {
        let (place, mut points) = (self.scanner.place, vec![self.scanner.point(radix)?]);
        if self.scanner.eat("-") {
            let range = range(points[0], self.scanner.point(radix)?, place)?;
            return Ok(Item::of_characters(Characters::of_points(vec![range]), false));
        }
        while self.scanner.eat(".") {
            points.push(self.scanner.point(radix)?);
        }
        Ok(points
            .into_iter()
            .map(char::from_u32)
            .collect::<Option<String>>()
            .map_or_else(Item::nothing, Item::literal))
    }
}
