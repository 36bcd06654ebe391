//! GBNF, with NLTK's arrows too. Line breaks mean nothing: a rule ends where a name is followed by `::=` or `->`.

use std::str::FromStr;

use super::body::{Body, repetition_mark, start_directive};
use super::scanner::{Blanks, Read, Scanner, fault, is_line_break, is_word, unclosed};
use crate::characters::Characters;
use crate::definition::Weight;
use crate::error::Place;
use crate::{
    Alphabet, Alternative, DefinitionError, DefinitionErrorKind, DefinitionWarning,
    DefinitionWarningKind, GrammarBuilder, Item, Notation,
};

const BLANKS: Blanks = Blanks { line_comments: &["#"], block_comments: false, line_breaks: true };

pub(super) fn read(text: &str) -> Read<GrammarBuilder> {
    let mut reader =
        Reader { scanner: Scanner::new(text, BLANKS), after_arrow: false, doubt: None };
    let (mut builder, mut arrow_root) = (GrammarBuilder::new(), None);
    loop {
        reader.scanner.skip_blanks();
        let place = reader.scanner.place;
        if reader.scanner.peek().is_none() {
            break;
        } else if reader.scanner.eat("%") {
            builder.root = Some(start_directive(&mut reader.scanner, place, name)?);
        } else if let Some((name, arrow)) = head(&mut reader.scanner) {
            reader.after_arrow = arrow;
            arrow_root = arrow_root.or((arrow && name == "root").then_some(place));
            reader.rule(name, place, &mut builder)?;
        } else {
            return Err(fault(place, "a rule must start with a name and `::=` or `->`"));
        }
    }
    builder.warnings.extend(reader.doubt);
    if let (Some(place), None, Ok(1..)) = (arrow_root, &builder.root, builder.find("root")) {
        builder
            .warnings
            .push(DefinitionWarningKind::RootNotFirst(builder.rules[0].name.clone()).at(place));
    }
    Ok(builder)
}

impl FromStr for Alphabet {
    type Err = DefinitionError;

    fn from_str(text: &str) -> Result<Self, DefinitionError> {
        let (written, negated) = class(&mut Scanner::new(text, BLANKS), None)?;
        Ok(Self(if negated { Self::default().0.without(&written) } else { written }))
    }
}

/// A name may hold `-`, and NLTK's `/^<>`. llama.cpp's converter also starts names with hyphens.
fn name<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    scanner.rest.trim_start_matches('-').starts_with(is_word).then(|| scanner.rest_of_name("-/^<>"))
}

/// Reads the name that starts a rule, and says whether an arrow follows it.
fn head<'a>(scanner: &mut Scanner<'a>) -> Option<(&'a str, bool)> {
    let name = name(scanner)?;
    let arrow = scanner.eat_mark("->");
    (arrow || scanner.eat("::=")).then_some((name, arrow))
}

/// Whether a text starts with a character as the W3C writes it, such as `#x3D`.
pub(super) fn starts_with_code_point(text: &str) -> bool {
    text.strip_prefix("#x").is_some_and(|digits| {
        let rest = digits.trim_start_matches(|digit: char| digit.is_ascii_hexdigit());
        rest.len() < digits.len() && !rest.starts_with(is_word)
    })
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    /// Whether the rule is in NLTK's notation.
    after_arrow: bool,
    /// The first thing that another notation would read otherwise.
    doubt: Option<DefinitionWarning>,
}

impl<'a> Body<'a> for Reader<'a> {
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    fn ends(&mut self) -> bool {
        self.skip_blanks();
        matches!(self.scanner.peek(), None | Some('%')) || head(&mut self.scanner.clone()).is_some()
    }

    fn element(&mut self, alternative: &mut Alternative, nesting: usize) -> Read<()> {
        let place = self.scanner.place;
        if self.scanner.eat("@") {
            let annotated = self.annotate(alternative);
            return annotated.ok_or_else(|| {
                fault(place, "write `@weight=W` or `@cost=K`, with a whole number")
            });
        }
        let item = self.item(nesting)?.at(place);
        alternative.items.push(self.repetitions(item)?);
        Ok(())
    }
}

impl Reader<'_> {
    fn doubt(&mut self, place: Place, reading: &'static str, notation: Notation) {
        self.doubt
            .get_or_insert(DefinitionWarningKind::OtherNotation { reading, notation }.at(place));
    }

    fn skip_blanks(&mut self) {
        while self.scanner.skip_spaces() {
            if !self.after_arrow && starts_with_code_point(self.scanner.rest) {
                self.doubt(
                    self.scanner.place,
                    "`#x` and its digits are read as the start of a comment",
                    Notation::Ebnf,
                );
            }
            self.scanner.take_while(|character| !is_line_break(character));
        }
    }

    /// Reads what follows `@`.
    fn annotate(&mut self, alternative: &mut Alternative) -> Option<()> {
        if self.scanner.eat("weight=") {
            alternative.weight = Some(Weight::Whole(self.scanner.number(10).ok()??));
        } else {
            self.scanner.eat("cost=").then_some(())?;
            alternative.cost = Some(self.scanner.size().ok()??);
        }
        // The rest of `1.5` or `1e3` would be read as further items.
        self.scanner.peek().is_none_or(|next| next != '.' && !next.is_alphanumeric()).then_some(())
    }

    fn item(&mut self, nesting: usize) -> Read<Item> {
        let (place, start) = (self.scanner.place, self.scanner.rest);
        if let Some(name) = name(&mut self.scanner) {
            if self.after_arrow && self.scanner.peek() == Some('[') {
                return Err(fault(
                    self.scanner.place,
                    "features are not read: put a space before a class",
                ));
            }
            Ok(Item::rule(name))
        } else if let Some(quote @ ('"' | '\'')) = self.scanner.peek() {
            let mut text = String::new();
            self.scanner.bump();
            while self.scanner.peek() != Some(quote) {
                if self.after_arrow && self.scanner.peek() == Some('\\') {
                    self.doubt(
                        self.scanner.place,
                        "a backslash is read as an escape",
                        Notation::Nltk,
                    );
                }
                text.push(character(&mut self.scanner)?.ok_or_else(|| unclosed(place, quote))?);
            }
            self.scanner.bump();
            Ok(Item::literal(text))
        } else if self.after_arrow && starts_with_probability(start) {
            Err(DefinitionErrorKind::Unsupported("a probability in GBNF, which has `@weight=W`,")
                .at(place))
        } else if self.scanner.eat("[") {
            let (characters, negated) = class(&mut self.scanner, Some(']'))?;
            let inside = &start[1..start.len() - self.scanner.rest.len()];
            if self.after_arrow && matches!(inside, "0" | "1" | "1.") {
                self.doubt(place, "a probability in brackets is read as a class", Notation::Nltk);
            } else if inside
                .match_indices("#x")
                .any(|(at, _)| starts_with_code_point(&inside[at..]))
            {
                self.doubt(
                    place,
                    "`#x` and its digits are read as so many characters of a class",
                    Notation::Ebnf,
                );
            }
            self.scanner
                .eat("]")
                .then(|| Item::of_characters(characters, negated))
                .ok_or_else(|| unclosed(place, ']'))
        } else if self.scanner.eat(".") {
            Ok(Item::negated_class([]))
        } else if self.scanner.eat("(") {
            self.group(place, nesting, ')')
        } else if start.strip_prefix('!').unwrap_or(start).starts_with('<') {
            Err(DefinitionErrorKind::Unsupported(
                "a token of a language model, such as `<think>` or `<[1000]>`,",
            )
            .at(place))
        } else {
            Err(self.scanner.unexpected("a name, a literal, a class or a group"))
        }
    }

    /// Applies the marks that follow an item.
    fn repetitions(&mut self, mut item: Item) -> Read<Item> {
        loop {
            self.skip_blanks();
            let place = self.scanner.place;
            let (least, most) = if let Some(bounds) = repetition_mark(&mut self.scanner) {
                bounds
            } else if self.scanner.eat("{") {
                let least = self.bound()?;
                let most = if self.scanner.eat(",") { self.bound()? } else { least };
                if !self.scanner.eat("}") || least.or(most).is_none() {
                    return Err(fault(place, "write a repetition as `{3}`, `{2,}` or `{2,5}`"));
                }
                (least.unwrap_or(0), most)
            } else {
                return Ok(item);
            };
            item = item.times(least, most, false).at(place);
        }
    }

    fn bound(&mut self) -> Read<Option<usize>> {
        self.scanner.skip_blanks();
        let bound = self.scanner.size()?;
        self.scanner.skip_blanks();
        Ok(bound)
    }
}

/// Whether a text starts with a probability of NLTK's that has decimal places, such as `[0.25]`.
fn starts_with_probability(text: &str) -> bool {
    ["[0.", "[1.", "[."].into_iter().find_map(|start| text.strip_prefix(start)).is_some_and(
        |after| {
            let rest = after.trim_start_matches(|digit: char| digit.is_ascii_digit());
            rest.len() < after.len() && rest.starts_with(']')
        },
    )
}

/// The inside of a class, up to `end` or else to the end of the text, and whether it is negated.
fn class(scanner: &mut Scanner<'_>, end: Option<char>) -> Read<(Characters, bool)> {
    super::body::class(scanner, end, |scanner| Ok(character(scanner)?.map(u32::from)))
}

/// One character of a literal or a class, which may be escaped.
fn character(scanner: &mut Scanner<'_>) -> Read<Option<char>> {
    let place = scanner.place;
    if !scanner.eat("\\") {
        return Ok(scanner.bump());
    }
    Ok(Some(match scanner.bump() {
        Some('n') => '\n',
        Some('r') => '\r',
        Some('t') => '\t',
        Some('x') => scanner.escaped_character(2, place)?,
        Some('u') => scanner.escaped_character(4, place)?,
        Some('U') => scanner.escaped_character(8, place)?,
        Some(other) if !other.is_ascii_alphanumeric() => other,
        Some(other) => return Err(fault(place, format!("`\\{other}` is not an escape"))),
        None => return Err(fault(place, "nothing follows this backslash")),
    }))
}
