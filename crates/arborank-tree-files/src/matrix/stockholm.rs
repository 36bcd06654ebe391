//! Stockholm, the format of Pfam, Rfam, HMMER and Infernal.

use super::ReadError;
use super::alphabet::DataType;
use super::draft::Draft;
use super::error::{second_alignment, syntax_error};
use super::row::lines;
use super::stanzas::Stanzas;

pub(crate) fn is_header(line: &[u8]) -> bool {
    let name = line.strip_prefix(b"#").and_then(|rest| rest.trim_ascii_start().get(..9));
    name.is_some_and(|name| name.eq_ignore_ascii_case(b"STOCKHOLM"))
}

pub(crate) fn read(text: &[u8], data: DataType) -> Result<Draft, ReadError> {
    let (mut stanzas, mut lines) = (Stanzas::new(data, b"._"), lines(text));
    let mut last = 1;
    while let Some((number, line)) = lines.next() {
        match line.trim_ascii() {
            b"//" => {
                return match lines.next() {
                    Some((number, _)) => Err(second_alignment(number)),
                    None => stanzas.finish(),
                };
            }
            [b'#', ..] => stanzas.skip(number),
            _ => stanzas.push(number, line)?,
        }
        last = number;
    }
    Err(syntax_error(last, "the file ends before the '//' that closes its alignment"))
}
