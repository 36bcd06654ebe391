//! A table inside a family.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use arborank_work::Once;

/// A table that follows from a family's sizes, and that the first of its clones to need it builds for all. It
/// takes no part in comparing families.
pub struct Shared<T>(Arc<Once<T>>);

impl<T> Shared<T> {
    /// The table, which `build` makes if need be.
    #[inline]
    pub fn get(&self, build: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(build)
    }
}

impl<T> Default for Shared<T> {
    fn default() -> Self {
        Self(Arc::default())
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Shared<T> {}

impl<T> Hash for Shared<T> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl<T> fmt::Debug for Shared<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
