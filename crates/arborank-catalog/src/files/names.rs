//! The names that an option gives.

use std::io::BufRead;

use arborank_convert::text::Decoder;

use super::{Input, Stream};
use crate::{Error, ErrorKind, Observer, Place, Result, Value};

/// The names of a list, or of the file after an `@` with its place. A file has one a line, and may have blank lines.
pub(crate) fn read_names(
    value: &Value,
    observer: &Observer,
) -> Result<(Vec<String>, Option<Place>)> {
    let Some(path) = value.as_text().and_then(|text| text.strip_prefix('@')) else {
        return Ok((value.listed_names().into_iter().map(str::to_owned).collect(), None));
    };
    let Stream { place, bytes, .. } = Input::open(path)?.start_list(observer)?;
    let mut names = Vec::new();
    for (line, number) in Decoder::new(bytes).lines().zip(1..) {
        let line =
            line.map_err(|error| Error::from(ErrorKind::Input(error)).at(place.at_line(number)))?;
        names.extend(Some(line.trim().to_owned()).filter(|name| !name.is_empty()));
    }
    Ok((names, Some(place)))
}
