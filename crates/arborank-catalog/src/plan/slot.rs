//! A code whose type only its family and its codec know.

use std::any::Any;

use arborank_core::Code;

pub(super) const ONE_TYPE: &str = "the family and the codec of a plan have one type of code";

/// Holds the code at hand. A stream keeps one for all its members, and so allocates it once.
#[derive(Default)]
pub(crate) struct Slot(Option<Box<dyn Any>>);

impl Slot {
    #[inline]
    pub(super) fn put<C: Code>(&mut self, code: C) {
        match &mut self.0 {
            Some(held) => *held.downcast_mut().expect(ONE_TYPE) = code,
            None => self.0 = Some(Box::new(code)),
        }
    }

    /// The code, which must have been put here.
    #[inline]
    pub(super) fn get<C: Code>(&self) -> &C {
        self.0.as_deref().and_then(<dyn Any>::downcast_ref).expect(ONE_TYPE)
    }

    pub(super) fn into_code<C: Code>(self) -> Option<C> {
        self.0.map(|held| *held.downcast().expect(ONE_TYPE))
    }
}
