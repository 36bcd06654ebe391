//! The body of a rule, which all notations build alike: alternatives, each a sequence of elements.

use super::scanner::{Read, Scanner, fault, range, unclosed};
use crate::characters::Characters;
use crate::error::Place;
use crate::{Alternative, GrammarBuilder, Item};

pub(super) trait Body<'a> {
    /// What stands between alternatives.
    const BAR: &'static str = "|";

    fn scanner(&mut self) -> &mut Scanner<'a>;

    /// Skips what stands between elements, and says whether the rule ends there.
    fn ends(&mut self) -> bool;

    /// Reads the next element into its alternative, which is inside `nesting` groups.
    fn element(&mut self, alternative: &mut Alternative, nesting: usize) -> Read<()>;

    /// Reads up to the end of the rule, or up to `close`.
    fn alternatives(&mut self, nesting: usize, close: Option<char>) -> Read<Vec<Alternative>> {
        let (mut alternatives, mut current) = (Vec::new(), Alternative::new([]));
        loop {
            let ends = self.ends();
            self.scanner().count_part(nesting)?;
            if ends || self.scanner().peek() == close {
                alternatives.push(current);
                return Ok(alternatives);
            } else if self.scanner().eat(Self::BAR) {
                alternatives.push(std::mem::replace(&mut current, Alternative::new([])));
            } else {
                self.element(&mut current, nesting)?;
            }
        }
    }

    /// Reads the rest of a group that opened at `place`.
    fn group(&mut self, place: Place, nesting: usize, close: char) -> Read<Item> {
        let group = Item::group(self.alternatives(nesting + 1, Some(close))?).at(place);
        let is_closed = self.scanner().eat(close.encode_utf8(&mut [0; 4]));
        if is_closed { Ok(group) } else { Err(unclosed(place, close)) }
    }

    /// Reads the body of the rule whose name stood at `place`, and adds its alternatives to any that it has.
    fn rule(&mut self, name: &str, place: Place, builder: &mut GrammarBuilder) -> Read<()> {
        let alternatives = self.alternatives(0, None).map_err(|error| error.in_rule(name))?;
        builder.rule(name, Some(place)).alternatives.extend(alternatives);
        Ok(())
    }
}

/// The bounds of `?`, `*` or `+`, if one of them comes next.
pub(super) fn repetition_mark(scanner: &mut Scanner<'_>) -> Option<(usize, Option<usize>)> {
    let marks = [("?", (0, Some(1))), ("*", (0, None)), ("+", (1, None))];
    marks.into_iter().find(|(mark, _)| scanner.eat(mark)).map(|(_, bounds)| bounds)
}

/// Applies all those marks that follow an item.
pub(super) fn with_marks(scanner: &mut Scanner<'_>, mut item: Item) -> Item {
    loop {
        scanner.skip_blanks();
        let place = scanner.place;
        let Some((least, most)) = repetition_mark(scanner) else { return item };
        item = item.times(least, most, false).at(place);
    }
}

/// Reads what follows the `%` at `place`, which must be `start` and the name of the root.
pub(super) fn start_directive<'a>(
    scanner: &mut Scanner<'a>,
    place: Place,
    name: fn(&mut Scanner<'a>) -> Option<&'a str>,
) -> Read<(String, Option<Place>)> {
    scanner.skip_blanks();
    if name(scanner) != Some("start") {
        return Err(fault(place, "the only directive is `%start`"));
    }
    scanner.skip_blanks();
    let root = name(scanner).ok_or_else(|| fault(place, "`%start` needs a name"))?;
    Ok((root.to_owned(), Some(place)))
}

/// Refuses a second rule of one name.
pub(super) fn check_new(builder: &GrammarBuilder, name: &str, place: Place) -> Read<()> {
    match builder.find(name).ok().and_then(|rule| builder.rules[rule].place) {
        Some(Place { line, .. }) => {
            Err(fault(place, format!("`{name}` is already defined on line {line}")))
        }
        None => Ok(()),
    }
}

/// The inside of a class, up to `end` or else to the end of the text, and whether `^` negates it. `point` reads
/// one of its characters.
pub(super) fn class(
    scanner: &mut Scanner<'_>,
    end: Option<char>,
    point: fn(&mut Scanner<'_>) -> Read<Option<u32>>,
) -> Read<(Characters, bool)> {
    let (negated, mut ranges) = (scanner.eat("^"), Vec::new());
    while scanner.peek() != end
        && let Some(range) = class_range(scanner, end, point)?
    {
        ranges.push(range);
    }
    Ok((Characters::of_points(ranges), negated))
}

/// One character or one range of a class, unless the text has ended.
pub(super) fn class_range(
    scanner: &mut Scanner<'_>,
    end: Option<char>,
    point: fn(&mut Scanner<'_>) -> Read<Option<u32>>,
) -> Read<Option<(u32, u32)>> {
    let place = scanner.place;
    let Some(first) = point(scanner)? else { return Ok(None) };
    let is_range = scanner.peek() == Some('-') && scanner.rest[1..].chars().next() != end;
    let last = if is_range && scanner.eat("-") { point(scanner)? } else { None };
    range(first, last.unwrap_or(first), place).map(Some)
}
