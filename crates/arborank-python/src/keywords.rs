//! The catalog's flags as Python's keywords.

use arborank_catalog::{Mention, Mentioned};

/// The keyword of an option. Two names of flags are reserved words in Python.
pub(crate) fn keyword(name: &str) -> String {
    match name {
        "from" => "source".to_owned(),
        "as" => "view".to_owned(),
        _ => name.replace('-', "_"),
    }
}

/// An option as a message names it, such as `unary="suppress"`.
pub(crate) fn spell(Mention { name, value }: Mention) -> String {
    let name = keyword(name);
    match value {
        Mentioned::Any => name,
        Mentioned::On => format!("{name}=True"),
        Mentioned::Choice(choice) => format!("{name}=\"{choice}\""),
        Mentioned::Number(number) => format!("{name}={number}"),
    }
}
