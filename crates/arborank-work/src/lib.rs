//! Long work inside another program, which may interrupt it, fork, or run short of memory.
//!
//! This crate serves Arborank's own, which pin its version exactly. It is no part of the stable API.
//!
//! | to | use |
//! |---|---|
//! | let a long loop be stopped | [`checkpoint`], inside [`interruptible`] |
//! | share a table among threads | [`Once`], [`Exclusive`], [`Turn`] |
//! | spread jobs over threads | [`in_parallel`], [`in_order`] |
//! | use vector instructions where there are some | [`Avx2`], [`with_vectors`] |
//! | refuse what cannot fit | [`memory`] |

#![doc(hidden)]

mod interrupt;
mod jobs;
mod pipeline;
mod sharing;
mod vectors;

pub mod memory;

pub use interrupt::{checkpoint, checkpoint_at, interruptible, is_interruptible, thread_count};
pub use jobs::in_parallel;
pub use pipeline::{in_order, in_order_as_read, in_order_on};
pub use sharing::{Exclusive, Once, TakenTurn, Turn};
pub use vectors::{Avx2, with_vectors};
