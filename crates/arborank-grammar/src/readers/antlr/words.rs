//! The words of ANTLR: names, literals and sets, and code that is passed over.

use crate::DefinitionErrorKind;
use crate::characters::Characters;
use crate::error::Place;
use crate::readers::body::class_range;
use crate::readers::scanner::{Blanks, Read, Scanner, fault, is_line_break, unclosed};

pub(super) const BLANKS: Blanks =
    Blanks { line_comments: &["//"], block_comments: true, line_breaks: true };

/// The name that comes after any blanks.
pub(super) fn word<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    scanner.skip_blanks();
    scanner.name("")
}

/// Reads this name, if it is that one.
pub(super) fn keyword(scanner: &mut Scanner<'_>, keyword: &str) -> bool {
    scanner.skip_blanks();
    scanner.attempt(|ahead| ahead.name("").filter(|&name| name == keyword)).is_some()
}

pub(super) fn is_token_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

/// Passes over the rest of some code in braces, which opened at `place`.
pub(super) fn skip_action(scanner: &mut Scanner<'_>, place: Place) -> Read<()> {
    skip_code(scanner, place, ['{', '}'])
}

/// Passes over some code in brackets, if that comes next.
pub(super) fn skip_brackets(scanner: &mut Scanner<'_>) -> Read<bool> {
    scanner.skip_blanks();
    let place = scanner.place;
    if scanner.eat("[") { skip_code(scanner, place, ['[', ']']).map(|()| true) } else { Ok(false) }
}

fn skip_code(scanner: &mut Scanner<'_>, place: Place, [open, close]: [char; 2]) -> Read<()> {
    let mut depth = 1;
    while depth > 0 {
        scanner.skip_blanks();
        if scanner.rest.starts_with("/*") {
            return Err(scanner.unexpected("code"));
        }
        match scanner.bump().ok_or_else(|| unclosed(place, close))? {
            '\\' => _ = scanner.bump(),
            // A lone quote, as in a comment of Python's, starts no string.
            quote @ ('"' | '\'') => {
                _ = scanner.attempt(|ahead| {
                    loop {
                        match ahead.bump().filter(|&own| !is_line_break(own))? {
                            '\\' => _ = ahead.bump(),
                            own if own == quote => return Some(()),
                            _ => {}
                        }
                    }
                })
            }
            own => depth += i32::from(own == open) - i32::from(own == close),
        }
    }
    Ok(())
}

/// The code points of the literal whose quote comes next. Some may be surrogates.
pub(super) fn literal(scanner: &mut Scanner<'_>) -> Read<Vec<u32>> {
    let (place, _, mut points) = (scanner.place, scanner.bump(), Vec::new());
    while !scanner.eat("'") {
        points.push(point(scanner)?.ok_or_else(|| unclosed(place, '\''))?);
    }
    Ok(points)
}

/// The set whose bracket comes next, such as `[a-z\p{Lu}]`.
pub(super) fn set(scanner: &mut Scanner<'_>) -> Read<Characters> {
    let (place, _, mut ranges) = (scanner.place, scanner.bump(), Vec::new());
    while !scanner.eat("]") {
        let (here, is_negated) = (scanner.place, scanner.rest.starts_with("\\P{"));
        if is_negated || scanner.rest.starts_with("\\p{") {
            scanner.take(2);
            let own = property(scanner.verbatim('}')?, here)?;
            let own = if is_negated { Characters::all().without(&own) } else { own };
            ranges.extend(
                own.ranges().map(|range| (u32::from(*range.start()), u32::from(*range.end()))),
            );
            // A property has hundreds of ranges, so a set of many is kept short on the way.
            ranges.sort_unstable();
            ranges.dedup();
        } else {
            ranges
                .push(class_range(scanner, Some(']'), point)?.ok_or_else(|| unclosed(place, ']'))?);
        }
    }
    Ok(Characters::of_points(ranges))
}

#[cfg(feature = "regex")]
fn property(name: &str, place: Place) -> Read<Characters> {
    let unknown = || {
        DefinitionErrorKind::syntax(format!(
            "`{name}` is no property of Unicode that is known here"
        ))
    };
    crate::regular::property(name).ok_or_else(|| unknown().at(place))
}

#[cfg(not(feature = "regex"))]
fn property(_: &str, place: Place) -> Read<Characters> {
    Err(DefinitionErrorKind::Unsupported("a property of Unicode without the feature `regex`")
        .at(place))
}

/// One character of a literal or a set, unless the line has ended.
fn point(scanner: &mut Scanner<'_>) -> Read<Option<u32>> {
    let place = scanner.place;
    if !scanner.eat("\\") {
        return Ok(scanner.bump().filter(|&own| !is_line_break(own)).map(u32::from));
    }
    Ok(Some(match scanner.bump() {
        Some('u') if scanner.eat("{") => {
            scanner.point(16).and_then(|point| scanner.expect("}").map(|()| point))?
        }
        Some('u') => scanner.hexadecimal(4, place)?,
        Some('b') => 0x08,
        Some('t') => 0x09,
        Some('n') => 0x0a,
        Some('f') => 0x0c,
        Some('r') => 0x0d,
        Some(other) if other.is_ascii_punctuation() => other.into(),
        _ => return Err(fault(place, "this backslash starts no escape")),
    }))
}
