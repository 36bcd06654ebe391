//! The rows of a Stockholm alignment.

use arborank_text::stockholm::Line;

use super::ReadError;
use super::alphabet::DataType;
use super::draft::Draft;
use super::error::{second_alignment, syntax_error};
use super::row::lines;
use super::stanzas::Stanzas;

pub(crate) fn read(text: &[u8], data: DataType) -> Result<Draft, ReadError> {
    let (mut stanzas, mut lines) = (Stanzas::new(data, b"._"), lines(text));
    let mut last = 1;
    while let Some((number, line)) = lines.next() {
        match Line::of(line) {
            Line::End => {
                return match lines.next() {
                    Some((number, _)) => Err(second_alignment(number)),
                    None => stanzas.finish(),
                };
            }
            Line::Sequence => stanzas.push(number, line)?,
            _ => stanzas.skip(number),
        }
        last = number;
    }
    Err(syntax_error(last, "the file ends before the '//' that closes its alignment"))
}
