//! A wrapped structure with no sequence to tell its length.
//!
//! Lines that each balance are structures of their own. So only a bracket that is left open shows
//! that lines belong together, and they then run on to the first that is shorter.

use std::io::Read;

use super::Vienna;
use super::structure::Trailer;
use crate::read::Input;
use crate::read::classify::{is_structure, split_structure};
use crate::read::lines::Lines;
use crate::read::wrapped::excess;
use crate::{ReadError, WarningKind};

/// The most lines that are joined. A long list with a damaged first line is not read to its end.
const MAX_LINES: usize = 100_000;
/// The most lines that may balance before the one that shows a structure to be wrapped.
const BALANCED_LINES: usize = 8;

/// Appends the lines that go on with the one in `text`, and returns what follows the last of them if
/// there were any.
pub(super) fn join<R: Read>(
    vienna: &mut Vienna,
    is_whole: bool,
    input: &mut Input<R>,
) -> Result<Option<Trailer>, ReadError> {
    let Vienna { entry, text, previous, .. } = vienna;
    let width = text.text().len();
    let is_wrapped = if is_whole {
        entry.structures == 1 && opens_later(&mut input.lines, width)?
    } else {
        // In a list of structures of one length, an open bracket is damage.
        excess(text.text()) > 0 && (entry.structures == 1 || previous.text().len() != width)
    };
    if !is_wrapped {
        return Ok(None);
    }
    let (mut open, mut last) = (excess(text.text()), None);
    for _ in 1..MAX_LINES {
        let Some(line) = input.lines.next()? else { break };
        let (part, trailer) = split_structure(line.text());
        if !is_structure(part) || open <= 0 && (part.len() > width || part.starts_with('>')) {
            input.lines.repeat();
            break;
        }
        text.push(line, part)?;
        open += excess(part);
        last = Some((line.number, Trailer::parse(trailer)));
        if !trailer.is_empty() || open <= 0 && part.len() != width {
            break;
        }
    }
    let Some((last, trailer)) = last else { return Ok(None) };
    if open == 0 {
        input.warnings.add(text.line(), WarningKind::JoinedLines { last });
    }
    Ok(Some(trailer))
}

/// Whether lines as wide as the first, which balances, lead to one that does not. To spare a pipe
/// the wait, this is asked only of the widths at which programs wrap.
fn opens_later<R: Read>(lines: &mut Lines<R>, width: usize) -> Result<bool, ReadError> {
    if !matches!(width, 50 | 60 | 70 | 80 | 100) {
        return Ok(false);
    }
    for skipped in 0..BALANCED_LINES {
        match lines.peek(skipped)?.map(|line| line.text()) {
            Some(text) if text.len() != width || !is_structure(text) => break,
            Some(text) if excess(text) > 0 => return Ok(true),
            Some(_) => {}
            None => break,
        }
    }
    Ok(false)
}
