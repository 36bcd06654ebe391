//! What a reader or a writer dropped, or had to guess.

use std::fmt::{self, Display};
use std::mem::{self, Discriminant};

/// Something that was dropped or changed without stopping the work. Each kind of file has its own
/// causes `K`.
///
/// Readers and writers collect warnings until their `take_warnings` is called. A cause is reported
/// once for a file, where it first occurs, so they take no more memory as the file grows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning<K> {
    line: Option<u64>,
    kind: K,
}

impl<K> Warning<K> {
    /// The line on which the cause first occurs, from 1. A writer's warnings have none.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// The cause.
    pub fn kind(&self) -> &K {
        &self.kind
    }
}

impl<K: Display> Display for Warning<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        self.kind.fmt(f)
    }
}

/// The causes that have been warned of, so that each is warned of once.
#[derive(Clone, Debug)]
pub struct Causes<C>(Vec<C>);

impl<C: PartialEq> Causes<C> {
    /// Notes a cause, and says whether it is the first time.
    pub fn is_new(&mut self, cause: C) -> bool {
        let is_new = !self.0.contains(&cause);
        self.0.extend(is_new.then_some(cause));
        is_new
    }
}

impl<C> Default for Causes<C> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

/// The warnings of one file: the first of each variant of the enum `K`.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Warnings<K> {
    seen: Causes<Discriminant<K>>,
    waiting: Vec<Warning<K>>,
}

impl<K> Warnings<K> {
    /// Keeps a warning, unless there has been one of the same variant, even one already taken.
    #[cold]
    pub fn add(&mut self, line: impl Into<Option<u64>>, kind: K) {
        if self.seen.is_new(mem::discriminant(&kind)) {
            self.waiting.push(Warning { line: line.into(), kind });
        }
    }

    /// The warnings since the last call.
    #[inline]
    pub fn take(&mut self) -> Vec<Warning<K>> {
        mem::take(&mut self.waiting)
    }
}

impl<K> Default for Warnings<K> {
    fn default() -> Self {
        Self { seen: Causes::default(), waiting: Vec::new() }
    }
}
