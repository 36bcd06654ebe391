//! A rank with what is needed to unrank it.

use arborank_core::{BigUint, Natural};

use super::json;
use crate::{Error, Options, Result, Value};

/// A rank, with the name of its record and with what fixes its family: the size, the taxa or the
/// sequence, and the order and the rules where they are not the defaults.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ranked {
    name: Option<String>,
    sizes: Options,
    is_reversed: bool,
    rank: BigUint,
}

impl Ranked {
    pub(super) fn new(
        name: Option<String>,
        sizes: Options,
        is_reversed: bool,
        rank: BigUint,
    ) -> Self {
        Self { name, sizes, is_reversed, rank }
    }

    /// The name of the record.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// What fixes the family, under the names of its options.
    pub fn sizes(&self) -> &Options {
        &self.sizes
    }

    /// Whether the rank counts from the last member.
    pub fn is_reversed(&self) -> bool {
        self.is_reversed
    }

    /// The rank.
    pub fn rank(&self) -> &BigUint {
        &self.rank
    }

    /// One line of JSON, as `rank --json` prints it. The rank is a string, since many programs read
    /// a long number inexactly.
    pub fn to_json(&self) -> String {
        let (name, rank) = (self.name.clone().map(Value::Text), self.rank.to_decimal().into());
        let sizes = self.sizes.iter().map(|(name, value)| (name, Some(value)));
        let reverse = self.is_reversed.then_some(("reverse", Some(&Value::Switch(true))));
        let fields = [("name", name.as_ref())].into_iter().chain(sizes).chain(reverse);
        json::write_object(fields.chain([("rank", Some(&rank))]))
    }

    /// Reads what [`to_json`](Self::to_json) gives, with its keys in any order.
    ///
    /// # Errors
    ///
    /// If the text is no JSON object, has no rank, or has a value that is no size.
    pub fn from_json(text: &str) -> Result<Self> {
        let (mut name, mut sizes, mut is_reversed, mut rank) = (None, Options::new(), false, None);
        for (key, value) in json::read_object(text)?.iter() {
            match (key, value) {
                ("name", Value::Text(text)) => name = Some(text.clone()),
                ("reverse", &Value::Switch(on)) => is_reversed = on,
                ("rank", Value::Text(digits)) => rank = BigUint::from_decimal(digits).ok(),
                ("rank", &Value::Number(number)) => rank = Some(number.into()),
                (_, Value::Text(digits)) if key.len() == 1 && digits.parse::<usize>().is_ok() => {
                    let rule = format!("{key:?} must be a number, not a string");
                    return Err(Error::invalid_input(rule));
                }
                _ => sizes.set(key, value.clone()),
            }
        }
        let absent = || Error::invalid_input("expected \"rank\", with a string of decimal digits");
        Ok(Self { name, sizes, is_reversed, rank: rank.ok_or_else(absent)? })
    }
}
