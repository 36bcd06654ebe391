//! The scripts of TNT (Goloboff, Farris and Nixon 2008), which hold trees, a matrix, or both.

#[cfg(feature = "matrices")]
mod ccode;
#[cfg(feature = "matrices")]
pub(crate) mod characters;
pub(crate) mod trees;
#[cfg(feature = "matrices")]
mod xread;
