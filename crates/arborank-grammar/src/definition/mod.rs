//! A grammar as its author writes it, and the way from there to a [`System`](crate::system::System).

mod builder;
mod expressions;
mod item;
mod lower;
mod notation;
mod sites;
mod survey;
mod tokens;
mod warning;

pub use self::builder::{GrammarBuilder, Measure};
pub(crate) use self::builder::{Role, Rule, TokenOptions};
pub use self::item::{Alternative, Item};
pub(crate) use self::item::{Kind, Weight};
pub(crate) use self::lower::{Definition, Lowered};
pub use self::notation::Notation;
pub(crate) use self::sites::Sites;
pub use self::sites::UnusedAlternative;
pub use self::warning::{DefinitionWarning, DefinitionWarningKind};
