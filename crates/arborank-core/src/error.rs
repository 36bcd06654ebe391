//! The error type.

use arborank_work::memory::Shortage;
use num_bigint::BigUint;

use crate::Natural;

/// Why a size, a code or a rank was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A code breaks a rule of its encoding, or its text cannot be read.
    #[error("{}: {rule}", place(*position, *column))]
    #[non_exhaustive]
    InvalidCode {
        /// The index of the first symbol at fault, from 0; the length if the code ends too soon.
        position: usize,
        /// Where that symbol stands in the text, in characters from 1, if the code was parsed.
        column: Option<usize>,
        /// The rule that it breaks.
        rule: String,
    },

    /// A valid code belongs to a family of another size.
    #[error("the code has {quantity} {found}, but the family has {quantity} {expected}")]
    #[non_exhaustive]
    WrongSize {
        /// What differs, such as `"semilength"`.
        quantity: &'static str,
        /// Its value in the code.
        found: usize,
        /// Its value in the family.
        expected: usize,
    },

    /// An argument makes no sense, such as an arity of 1.
    #[error("invalid {name}: {rule}")]
    #[non_exhaustive]
    InvalidArgument {
        /// The argument.
        name: &'static str,
        /// The rule that it breaks.
        rule: String,
    },

    /// A rank is negative, or its text is not a decimal number.
    #[error("column {column}: {rule}")]
    #[non_exhaustive]
    InvalidRank {
        /// The first character at fault, from 1.
        column: usize,
        /// The rule that it breaks.
        rule: String,
    },

    /// A rank is not below the family's count.
    #[error(
        "rank {} is out of range: the count is {}, and ranks start at 0",
        brief(rank),
        brief(count)
    )]
    #[non_exhaustive]
    RankOutOfRange {
        /// The rank asked for.
        rank: BigUint,
        /// The number of members.
        count: BigUint,
    },

    /// A count, a table value or a packed code does not fit the chosen integer type.
    #[error("the value needs {bits} bits, which {integer} does not have")]
    #[non_exhaustive]
    Overflow {
        /// The bits that it needs.
        bits: u64,
        /// The name of the type.
        integer: &'static str,
    },

    /// A request is past a stated limit. See [`limits`](crate::limits).
    #[error("{quantity} would be {value}, past the limit of {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// What is limited.
        quantity: &'static str,
        /// How large it would be.
        value: u128,
        /// How large it may be.
        limit: u128,
    },

    /// A sample was asked of a family without members.
    #[error("the family is empty, so there is nothing to sample")]
    Empty,

    /// A request is within the limits, but the memory for it cannot be had now.
    #[error("there is not enough memory: this needs about {} MB", bytes.div_ceil(1_000_000))]
    #[non_exhaustive]
    OutOfMemory {
        /// An estimate of what it needs.
        bytes: u64,
    },
}

fn place(position: usize, column: Option<usize>) -> String {
    match column {
        Some(column) => format!("column {column}"),
        None => format!("symbol {}", position + 1),
    }
}

/// A number as a message can hold it: a long one keeps its ends.
fn brief(number: &BigUint) -> String {
    let digits = number.to_decimal();
    match digits.len() {
        ..=60 => digits,
        length => format!("{}...{} ({length} digits)", &digits[..20], &digits[length - 20..]),
    }
}

#[doc(hidden)]
impl From<Shortage> for Error {
    #[cold]
    fn from(Shortage { bytes }: Shortage) -> Self {
        Self::OutOfMemory { bytes }
    }
}
