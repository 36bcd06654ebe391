//! Integers of any size, and the counts that the number tables are made of.

pub(super) mod arithmetic;
pub(super) mod big;
pub mod leaf_series;
pub mod limbs;
pub mod modular;
pub mod numbers;
pub mod splitting;
