//! Making errors.

use arborank_work::checkpoint_at;

use crate::Error;
use crate::limits::MAX_CODE_LENGTH;

/// The symbol at index `position` breaks `rule`.
#[cold]
pub fn invalid_code(position: usize, rule: impl Into<String>) -> Error {
    Error::InvalidCode { position, column: None, rule: rule.into() }
}

/// The text of a code breaks `rule` at a column, from 1.
#[cold]
pub fn invalid_text(column: usize, rule: impl Into<String>) -> Error {
    Error::InvalidCode { position: column - 1, column: Some(column), rule: rule.into() }
}

/// The argument `name` breaks `rule`.
#[cold]
pub fn invalid_argument(name: &'static str, rule: impl Into<String>) -> Error {
    Error::InvalidArgument { name, rule: rule.into() }
}

/// Refuses a code whose `quantity` is not the family's.
#[inline]
pub fn same_size(quantity: &'static str, found: usize, expected: usize) -> Result<(), Error> {
    if found == expected { Ok(()) } else { Err(Error::WrongSize { quantity, found, expected }) }
}

/// Refuses a value past its limit.
pub fn within(quantity: &'static str, value: u128, limit: u64) -> Result<(), Error> {
    let limit = limit.into();
    if value <= limit { Ok(()) } else { Err(Error::TooLarge { quantity, value, limit }) }
}

/// Refuses codes of more than [`MAX_CODE_LENGTH`] symbols. Within it, all sizes fit in `u32`.
pub fn check_length(symbols: u128) -> Result<(), Error> {
    within("the length of a code", symbols, MAX_CODE_LENGTH as u64)
}

/// Refuses an arity below 2, and k-ary trees whose codes would be too long.
pub fn check_arity(internal: usize, arity: usize) -> Result<(), Error> {
    if arity < 2 {
        return Err(invalid_argument("arity", format!("it must be at least 2, not {arity}")));
    }
    check_length(internal.max(1) as u128 * arity as u128)
}

/// Refuses numbers that are not 1 to n in some order.
pub fn check_permutation(numbers: &[u32]) -> Result<(), Error> {
    let n = numbers.len();
    let mut seen = vec![false; n];
    for (position, &number) in numbers.iter().enumerate() {
        checkpoint_at(position);
        let Some(seen) = seen.get_mut((number as usize).wrapping_sub(1)) else {
            return Err(invalid_code(position, format!("{number} is not between 1 and {n}")));
        };
        if std::mem::replace(seen, true) {
            return Err(invalid_code(position, format!("{number} is repeated")));
        }
    }
    Ok(())
}
