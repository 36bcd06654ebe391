//! The value of an option.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// The value of one option. There is one variant for each [kind of flag](crate::FlagKind).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// On or off.
    Switch(bool),
    /// A whole number.
    Number(usize),
    /// A list of whole numbers.
    Numbers(Vec<usize>),
    /// The whole numbers from one to another.
    Range(RangeInclusive<usize>),
    /// A length of time.
    Duration(Duration),
    /// Text, a choice, or any other value as the command line writes it.
    Text(String),
    /// A list of names.
    Names(Vec<String>),
    /// A file.
    Path(PathBuf),
}

macro_rules! convert {
    ($($from:ty => $variant:ident,)*) => {
        $(impl From<$from> for Value {
            fn from(value: $from) -> Self {
                Self::$variant(value.into())
            }
        })*
    };
}

convert! {
    bool => Switch,
    usize => Number,
    Vec<usize> => Numbers,
    &[usize] => Numbers,
    RangeInclusive<usize> => Range,
    Duration => Duration,
    String => Text,
    &str => Text,
    Vec<String> => Names,
    &[String] => Names,
    PathBuf => Path,
    &Path => Path,
}

impl Value {
    pub(crate) fn as_number(&self) -> Option<usize> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    pub(crate) fn as_numbers(&self) -> Option<&[usize]> {
        if let Self::Numbers(numbers) = self { Some(numbers) } else { None }
    }

    pub(crate) fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    pub(crate) fn as_names(&self) -> Option<&[String]> {
        if let Self::Names(names) = self { Some(names) } else { None }
    }

    /// The names, which may be given as text with commas between them.
    pub(crate) fn listed_names(&self) -> Vec<&str> {
        match self.as_text() {
            Some(text) => text.split(',').map(str::trim).collect(),
            None => self.as_names().unwrap_or_default().iter().map(String::as_str).collect(),
        }
    }

    pub(crate) fn as_path(&self) -> Option<&Path> {
        if let Self::Path(path) = self { Some(path) } else { None }
    }
}
