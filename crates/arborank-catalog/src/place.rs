//! Where in the input something stands.

use std::fmt::{self, Display};
use std::sync::Arc;

use crate::wording::{Mention, Mentioned, Spell};

/// The file, line or argument that an error or a warning is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// The arguments have no name.
    name: Option<Arc<str>>,
    line: Option<u64>,
    /// The option whose value is the place.
    option: Option<Mention>,
}

impl Place {
    /// A whole file.
    pub(crate) fn named(name: &str) -> Self {
        Self { name: Some(name.into()), ..Self::arguments() }
    }

    /// The value of one option.
    pub(crate) fn of_option(name: &'static str) -> Self {
        let option = Mention { name, value: Mentioned::Any };
        Self { option: Some(option), ..Self::named(&option.to_string()) }
    }

    /// The arguments, which are numbered as lines are.
    pub(crate) fn arguments() -> Self {
        Self { name: None, line: None, option: None }
    }

    pub(crate) fn at_line(&self, line: impl Into<Option<u64>>) -> Self {
        Self { line: line.into(), ..self.clone() }
    }

    pub(crate) fn spelled(&self, spell: Spell<'_>) -> String {
        match self.option {
            Some(option) => Self::named(&spell(option)).at_line(self.line).to_string(),
            None => self.to_string(),
        }
    }

    /// The name of the file, unless the place is an argument.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The number of the line or of the argument, from 1.
    pub fn line(&self) -> Option<u64> {
        self.line
    }
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.name, self.line) {
            (Some(name), Some(line)) => write!(f, "{name}, line {line}"),
            (Some(name), None) => f.write_str(name),
            (None, Some(number)) => write!(f, "argument {number}"),
            (None, None) => f.write_str("the arguments"),
        }
    }
}
