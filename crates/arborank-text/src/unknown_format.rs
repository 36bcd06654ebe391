//! The error of reading a format's name.

use std::fmt::{self, Display};

/// A name that no format has. Its message lists those that there are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownFormat {
    name: String,
    known: String,
}

impl Display for UnknownFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, known } = self;
        write!(f, "{name:?} is not a format; the formats are {known}")
    }
}

impl std::error::Error for UnknownFormat {}

impl UnknownFormat {
    /// The format among `all` that has this name.
    #[doc(hidden)]
    pub fn find<F: Copy>(name: &str, all: &[F], name_of: fn(F) -> &'static str) -> Result<F, Self> {
        let formats = all.iter().copied();
        formats.clone().find(|&format| name_of(format) == name).ok_or_else(|| Self {
            name: name.to_owned(),
            known: Vec::from_iter(formats.map(name_of)).join(", "),
        })
    }
}
