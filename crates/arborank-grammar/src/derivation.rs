//! A member of a grammar's family.

use arborank_core::{Error, code};

code! {
    /// A derivation, as the option that it takes, from 0, at each alternation and class that has
    /// several, in preorder.
    ///
    /// Its [`Grammar`](crate::Grammar) turns it into [text](crate::Grammar::render) or a [value](crate::Grammar::fold).
    Derivation(u32), |_| Ok::<(), Error>(())
}
