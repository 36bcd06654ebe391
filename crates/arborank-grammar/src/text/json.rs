//! Members that are written in JSON, with faults in the terms of the core.

use arborank_core::Error;
use arborank_core::engine::invalid_text;
use arborank_text::json::{Fault, Reader};

/// The characters of a text that is one JSON string, each with its column.
pub(crate) fn unquote(text: &str) -> Result<Vec<(char, usize)>, Error> {
    let (mut reader, mut characters) = (Reader::new(text), Vec::new());
    let read = reader.characters(|character, column| characters.push((character, column)));
    read.and_then(|()| reader.finish()).map_err(invalid)?;
    Ok(characters)
}

pub(super) fn invalid(Fault { column, rule }: Fault) -> Error {
    invalid_text(column, rule)
}
