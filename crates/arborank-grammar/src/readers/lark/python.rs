//! Strings and regular expressions as Python reads them.

use crate::readers::scanner::{Read, Scanner, fault, is_line_break, unclosed};

/// The string whose quote comes next. A backslash that starts no escape stands for itself.
pub(super) fn string(scanner: &mut Scanner<'_>) -> Read<String> {
    let (place, _, mut text) = (scanner.place, scanner.bump(), String::new());
    loop {
        let here = scanner.place;
        let character = match scanner
            .bump()
            .filter(|&own| !is_line_break(own))
            .ok_or_else(|| unclosed(place, '"'))?
        {
            '"' => return Ok(text),
            '\\' if scanner.eat("x") => scanner.escaped_character(2, here)?,
            '\\' if scanner.eat("u") => scanner.escaped_character(4, here)?,
            '\\' if scanner.eat("U") => scanner.escaped_character(8, here)?,
            '\\' => {
                let escapes = [
                    ("n", '\n'),
                    ("r", '\r'),
                    ("t", '\t'),
                    ("f", '\x0c'),
                    ("\"", '"'),
                    ("\\", '\\'),
                ];
                escapes
                    .into_iter()
                    .find(|(letter, _)| scanner.eat(letter))
                    .map_or('\\', |(_, meant)| meant)
            }
            other => other,
        };
        text.push(character);
    }
}

/// The expression whose slash comes next, with its flags, in the syntax of a [`Pattern`](crate::Pattern).
pub(super) fn pattern(scanner: &mut Scanner<'_>) -> Read<String> {
    let (place, _, start) = (scanner.place, scanner.bump(), scanner.rest);
    while scanner.peek().ok_or_else(|| unclosed(place, '/'))? != '/' {
        _ = scanner.eat("\\/") || scanner.eat("\\\\") || scanner.bump().is_some();
    }
    let (text, _) = (&start[..start.len() - scanner.rest.len()], scanner.bump());
    let flags: String = scanner.take_while(|flag| "imslux".contains(flag)).replace(['l', 'u'], "");
    if text.contains(is_line_break) && !flags.contains('x') {
        return Err(fault(
            place,
            "a regular expression must end on its line, unless it has the flag `x`",
        ));
    }
    Ok(if flags.is_empty() { respelled(text) } else { format!("(?{flags}){}", respelled(text)) })
}

/// Escapes what only Python takes literally, and the other way round.
fn respelled(text: &str) -> String {
    // In a class, the number of its characters so far.
    let (mut out, mut rest, mut in_class) = (String::new(), text.chars(), None);
    while let Some(character) = rest.next() {
        let after = rest.as_str();
        match (character, in_class) {
            ('\\', _) => match (rest.next(), in_class) {
                (Some('Z'), None) => out.push_str(r"\z"),
                (Some('b'), Some(_)) => out.push_str(r"\x08"),
                (Some('0'), _) => {
                    let digits = rest
                        .as_str()
                        .bytes()
                        .take(2)
                        .take_while(|digit| matches!(digit, b'0'..=b'7'))
                        .count();
                    let point = rest
                        .by_ref()
                        .take(digits)
                        .fold(0, |point, digit| 8 * point + (digit as u32 - '0' as u32));
                    out.push_str(&format!(r"\x{point:02x}"));
                }
                (Some(other), _) if matches!(other, '<' | '>') || !other.is_ascii() => {
                    out.push(other)
                }
                (other, _) => out.extend(['\\'].into_iter().chain(other)),
            },
            ('[', None) => {
                out.push('[');
                out.extend(after.starts_with('^').then(|| rest.next()).flatten());
                in_class = Some(0);
                continue;
            }
            (']', Some(1..)) => {
                out.push(']');
                in_class = None;
            }
            ('[' | ']' | '&' | '~' | '#' | ' ', Some(_)) => out.extend(['\\', character]),
            // Two hyphens are a difference of sets to the crate `regex`.
            ('-', Some(seen)) if seen == 0 || out.ends_with('-') => out.push_str(r"\x2d"),
            ('{', None) => {
                let bounds = after
                    .split_once('}')
                    .map(|(bounds, _)| bounds)
                    .filter(|bounds| !bounds.is_empty());
                match bounds.filter(|bounds| {
                    bounds
                        .splitn(2, ',')
                        .all(|bound| bound.bytes().all(|digit| digit.is_ascii_digit()))
                }) {
                    Some(bounds) => out.push_str(if bounds.starts_with(',') { "{0" } else { "{" }),
                    None => out.push_str(r"\{"),
                }
            }
            _ => out.push(character),
        }
        in_class = in_class.map(|seen: usize| seen + 1);
    }
    out
}
