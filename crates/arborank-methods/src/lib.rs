//! The algorithms that several families share. Each implements some of the three traits in
//! [`arborank_core::engine`], or is a part from which a family does so.
//!
//! This crate serves Arborank's own, which pin its version exactly. It is no part of the stable API.
//!
//! | for | methods |
//! |---|---|
//! | stepping | [`lex`], [`spelled`], [`bounded`], [`Either`] |
//! | ranking | [`walk`], [`radix`], [`nested`], [`Earned`], [`Shared`] |
//! | reading | [`graph6`] |
//! | sampling | [`shares`] |
//! | all three | [`bits`], [`degrees`], [`lukasiewicz`], [`multiset`], [`sequences`], [`unordered`] |

#![doc(hidden)]

mod earned;
mod either;
mod shared;

pub mod bits;
pub mod bounded;
pub mod degrees;
pub mod graph6;
pub mod lex;
pub mod lukasiewicz;
pub mod multiset;
pub mod nested;
pub mod radix;
pub mod sequences;
pub mod shares;
pub mod spelled;
pub mod unordered;
pub mod walk;

pub use earned::Earned;
pub use either::Either;
pub use shared::Shared;
