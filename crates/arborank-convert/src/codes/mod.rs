//! The bijection of each encoding with the pointer tree.

#[cfg(feature = "dyck")]
mod dyck;
#[cfg(feature = "eseq")]
mod eseq;
#[cfg(feature = "lmr")]
mod lmr;
#[cfg(feature = "motzkin")]
pub(crate) mod motzkin;
#[cfg(feature = "phat")]
mod phat;
#[cfg(feature = "pseq")]
mod pseq;
#[cfg(feature = "sizes")]
mod sizes;
#[cfg(feature = "treeperm")]
mod treeperm;
#[cfg(feature = "zaks")]
mod zaks;

use arborank_core::engine::{Newtype, check_length};
use arborank_objects::{Error, Tree};

/// A code that stands for a [`Tree`]. Both directions take time linear in the code.
///
/// A z-sequence does not tell its arity, so it goes through its x-sequence.
pub trait TreeCode: arborank_core::Code {
    /// The tree.
    fn to_tree(&self) -> Tree;

    /// The code of a tree.
    ///
    /// # Errors
    ///
    /// [`Error::Unfit`], with the first node at fault, if the tree has no such code, and
    /// [`Error::Code`] if the code would be too long.
    fn from_tree(tree: &Tree) -> Result<Self, Error>;
}

/// The code with the symbols that a tree gave. They keep its rules, so only their number is checked.
#[allow(dead_code, reason = "some features have no such code")]
#[inline]
fn of_tree<C: Newtype>(symbols: impl Iterator<Item = C::Symbol>) -> Result<C, Error> {
    let symbols: Vec<_> = symbols.collect();
    check_length(symbols.len() as u128)?;
    Ok(C::wrap(symbols))
}
