//! Why a text was refused.

use arborank_core::Error;

use crate::Derivation;

/// Why a text does not give one derivation.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TextError {
    /// The grammar does not derive the text, or the text is past a limit.
    #[error(transparent)]
    Invalid(#[from] Error),

    /// The grammar derives the text in several ways.
    #[error("the text has several derivations, which differ in rule `{rule}`: {} and {}", shown[0], shown[1])]
    #[non_exhaustive]
    Ambiguous {
        /// Two of them.
        derivations: [Derivation; 2],
        /// The rule in which they first differ.
        rule: String,
        /// The same two as the message shows them.
        shown: [String; 2],
    },
}
