//! The scripts of TNT (Goloboff, Farris and Nixon 2008), which hold trees, a matrix, or both.

#[cfg(feature = "matrices")]
mod ccode;
#[cfg(feature = "matrices")]
mod cells;
#[cfg(feature = "matrices")]
pub(crate) mod characters;
#[cfg(feature = "matrices")]
mod costs;
#[cfg(feature = "matrices")]
mod script;
pub(crate) mod trees;
mod xread;
