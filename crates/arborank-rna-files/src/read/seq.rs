//! RNAstructure's SEQ files, which hold sequences and no structures.
//!
//! ```text
//! ; At least one comment.
//! A title
//! GGGAAA CCC1
//! ```

use std::io::Read;

use arborank_objects::check_len;

use super::classify::is_bases;
use super::limits::LOOK_AHEAD;
use super::lines::Lines;
use super::title::Title;
use super::wrapped::Wrapped;
use super::{Found, Input, ReadError, ReadErrorKind, marks};
use crate::WarningKind;

/// The letters of a line of the sequence, and whether it is the last.
fn bases(text: &str) -> Option<(&str, bool)> {
    let letters = text.strip_suffix('1').unwrap_or(text);
    let spelled = letters.bytes().all(|b| b.is_ascii_alphabetic() || b.is_ascii_whitespace());
    spelled.then_some((letters, letters.len() < text.len()))
}

/// Whether the source has comments, a title, and then letters as far as a `1`.
pub(super) fn begins<R: Read>(lines: &mut Lines<R>) -> Result<bool, ReadError> {
    let mut comments = 0;
    while comments < LOOK_AHEAD.0
        && lines.peek(comments)?.is_some_and(|l| l.text().starts_with(';'))
    {
        comments += 1;
    }
    let Some(title) = lines.peek(comments)?.filter(|_| comments > 0) else { return Ok(false) };
    let is_whole = bases(title.text()).is_some_and(|(letters, last)| last && is_bases(letters));
    let is_title = !title.text().starts_with('>') && !is_bases(title.text());
    for passed in 0..LOOK_AHEAD.0 {
        match lines.peek(comments + 1 + passed)?.map(|line| bases(line.text())) {
            Some(Some((_, true))) => return Ok(true),
            Some(Some(_)) => {}
            Some(None) => return Ok(is_whole),
            None if passed == 0 => return Ok(is_whole),
            None => break,
        }
    }
    Ok(is_title)
}

pub(super) fn read<R: Read>(input: &mut Input<R>) -> Found {
    const SEQUENCE: &str = "bases, and then the 1 that ends the sequence";
    let Input { lines, options, warnings } = input;
    let Some(title) = read_title(lines)? else { return Ok(None) };
    let (mut sequence, mut start) = (String::new(), None);
    let start = loop {
        let Some(line) = lines.next()? else { return Err(lines.ended(SEQUENCE)) };
        let text = line.text();
        let (letters, last) = bases(text).ok_or_else(|| line.expected(SEQUENCE, Some(text)))?;
        if letters.contains(|c: char| c.is_ascii_lowercase()) {
            warnings.add(line.number, WarningKind::LowerCase);
        }
        sequence.extend(letters.split_ascii_whitespace());
        check_len(sequence.len()).map_err(|error| line.error(error))?;
        let start = *start.get_or_insert(line.number);
        if last {
            break start;
        }
    };
    if !options.bare_sequences {
        return Err(ReadError::new(start, ReadErrorKind::NoStructure { what: "the sequence" }));
    }
    let unpaired = Wrapped::unpaired(start, sequence.len());
    Ok(Some((start, marks::record(&title, &sequence, &unpaired, None, warnings)?)))
}

/// Passes the comments and the title, which may be a blank line or missing.
fn read_title<R: Read>(lines: &mut Lines<R>) -> Result<Option<Title>, ReadError> {
    let mut comment = 0;
    while let Some(line) = lines.peek(0)?.filter(|line| line.text().starts_with(';')) {
        comment = line.number;
        lines.next()?;
    }
    let is_followed = lines.peek(1)?.is_some_and(|line| !line.text().starts_with(';'));
    let Some(line) = lines.next()? else { return Ok(None) };
    let (text, after_blank) = (line.text(), line.number > comment + 1);
    let is_sequence = bases(text).is_some_and(|(letters, _)| {
        !is_followed || after_blank && letters.split_ascii_whitespace().all(is_bases)
    });
    if !is_sequence {
        return Ok(Some(Title { name: text.trim_start_matches('>').to_owned(), energy: None }));
    }
    lines.repeat();
    Ok(Some(Title::default()))
}
