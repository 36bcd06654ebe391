//! Options by name, and the flags that describe them.

mod flag;
mod settings;
mod value;

pub(crate) use flag::Role;
pub use flag::{Choice, Flag, FlagKind};
pub(crate) use settings::Settings;
pub use value::Value;

/// Values for some [`Flag`]s, by name. They are checked when they are used.
///
/// A name is a flag of the command line without its leading dashes. A value may be typed, or be
/// the text that the command line takes.
///
/// ```
/// use arborank_catalog::{Options, Value};
///
/// let options = Options::new().with("n", 4).with("order", "a").with("no-gu", true);
/// assert_eq!(options.get("n"), Some(&Value::Number(4)));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    values: Vec<(String, Value)>,
}

impl Options {
    /// No options.
    pub const fn new() -> Self {
        Self { values: Vec::new() }
    }

    /// Sets one option, in place of any earlier value.
    #[must_use]
    pub fn with(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.set(name, value);
        self
    }

    /// Sets one option, in place of any earlier value.
    pub fn set(&mut self, name: &str, value: impl Into<Value>) {
        match self.values.iter_mut().find(|(own, _)| own == name) {
            Some((_, old)) => *old = value.into(),
            None => self.values.push((name.to_owned(), value.into())),
        }
    }

    pub(crate) fn remove(&mut self, name: &str) {
        self.values.retain(|(own, _)| own != name);
    }

    /// Those that `is_kept` picks.
    pub(crate) fn filtered(&self, is_kept: impl Fn(&str, &Value) -> bool) -> Self {
        Self {
            values: self
                .values
                .iter()
                .filter(|(name, value)| is_kept(name, value))
                .cloned()
                .collect(),
        }
    }

    /// The value of one option, if it is set.
    #[inline]
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.values.iter().find(|(own, _)| own == name).map(|(_, value)| value)
    }

    /// The names and values, in the order in which they were first set.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.values.iter().map(|(name, value)| (name.as_str(), value))
    }

    /// Whether no option is set.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }
}
