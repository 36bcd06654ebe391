//! Serialising a code as its text, so that reading it back validates it.
//!
//! The macro is chosen by this crate's feature `serde`, so the crates of the codes need none.

#[cfg(feature = "serde")]
pub use serde;

/// Implements `Serialize` and `Deserialize` by `Display` and `FromStr`.
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! serde_as_text {
    ($code:ty) => {
        const _: () = {
            use $crate::engine::serde_text::serde::de::Error;
            use $crate::engine::serde_text::serde::{
                Deserialize, Deserializer, Serialize, Serializer,
            };

            impl Serialize for $code {
                fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    serializer.collect_str(self)
                }
            }

            impl<'de> Deserialize<'de> for $code {
                fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                    String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
                }
            }
        };
    };
}

/// Does nothing without the feature `serde`.
#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! serde_as_text {
    ($code:ty) => {};
}
