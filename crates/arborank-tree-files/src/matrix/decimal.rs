//! Weights and scores that need not be whole.

use std::fmt;
use std::str::FromStr;

/// A weight or a score: a number from 0 up, with its decimal places kept exactly.
///
/// ```
/// use arborank_tree_files::matrix::Decimal;
///
/// let weight: Decimal = "0.250".parse()?;
/// assert_eq!((weight.to_string(), weight.ceil()), ("0.25".to_owned(), 1));
/// # Ok::<(), arborank_tree_files::matrix::InvalidWeight>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Decimal(u128);

/// Why a text or a number is no weight.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is no number from 0 to {max} with at most {WEIGHT_PLACES} decimal places", max = u32::MAX)]
pub struct InvalidWeight(String);

/// The most decimal places of a weight and of a step's cost. A score has those of both.
const WEIGHT_PLACES: u32 = 18;
pub(crate) const COST_PLACES: u32 = 4;
const PLACES: u32 = WEIGHT_PLACES + COST_PLACES;

impl Decimal {
    const ONE: u128 = 10_u128.pow(PLACES);

    pub(crate) const fn whole(number: u32) -> Self {
        Self(number as u128 * Self::ONE)
    }

    /// The least whole number that is not below it.
    pub fn ceil(self) -> u64 {
        self.0.div_ceil(Self::ONE) as u64
    }

    /// Whether it has no decimal places.
    pub fn is_whole(self) -> bool {
        self.0.is_multiple_of(Self::ONE)
    }

    /// The number of the smallest parts that it can have.
    #[doc(hidden)]
    pub fn parts(self) -> u128 {
        self.0
    }

    #[doc(hidden)]
    pub fn from_parts(parts: u128) -> Self {
        Self(parts)
    }

    /// Reads digits with perhaps a point and an exponent, if they need at most this many places.
    pub(crate) fn read(text: &str, most_places: u32) -> Option<Self> {
        let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let number = number.strip_prefix('+').unwrap_or(number);
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let mut all = whole.bytes().chain(fraction.bytes()).peekable();
        (all.peek().is_some() && all.all(|byte| byte.is_ascii_digit())).then_some(())?;
        let fraction = fraction.trim_end_matches('0');
        let digits: u128 = format!("0{whole}{fraction}").parse().ok()?;
        let shift =
            i64::from(PLACES) + i64::from(exponent.parse::<i32>().ok()?) - fraction.len() as i64;
        let number = Self(digits.checked_mul(10_u128.checked_pow(shift.try_into().ok()?)?)?);
        number.has_at_most(most_places).then_some(number)
    }

    fn has_at_most(self, places: u32) -> bool {
        self.0.is_multiple_of(10_u128.pow(PLACES - places))
    }

    /// The same number, if it can be a weight.
    pub(crate) fn as_weight(self) -> Result<Self, InvalidWeight> {
        let fits = self <= Self::whole(u32::MAX) && self.has_at_most(WEIGHT_PLACES);
        if fits { Ok(self) } else { Err(InvalidWeight(self.to_string())) }
    }
}

impl From<u32> for Decimal {
    fn from(number: u32) -> Self {
        Self::whole(number)
    }
}

/// Reads a weight, such as `2`, `0.5` or `1e-3`.
impl FromStr for Decimal {
    type Err = InvalidWeight;

    fn from_str(text: &str) -> Result<Self, InvalidWeight> {
        Self::read(text, WEIGHT_PLACES).ok_or_else(|| InvalidWeight(text.to_owned()))?.as_weight()
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let whole = (self.0 / Self::ONE) as u64;
        if self.is_whole() {
            return whole.fmt(f);
        }
        let text = format!("{whole}.{:0width$}", self.0 % Self::ONE, width = PLACES as usize);
        f.pad(text.trim_end_matches('0'))
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_weight_is_kept_to_its_last_digit_or_refused() {
        let read = |text: &str| text.parse::<Decimal>().ok().map(|weight| weight.to_string());
        for (text, kept) in
            [("2.00", "2"), (".5", "0.5"), ("+3.", "3"), ("1e-04", "0.0001"), ("0.25E2", "25")]
        {
            assert_eq!(read(text).as_deref(), Some(kept));
        }
        for text in ["0.038461538461538464", "4294967295", "0"] {
            assert_eq!(read(text).as_deref(), Some(text));
        }
        for text in
            ["", ".", "-1", "1.2.3", "1e", "4294967295.5", "1e-19", "1e99", "1e-9999999999", "x"]
        {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
