//! What the catalog holds, from which the Python code makes its functions.

use arborank_catalog::{
    Comparison, Drawing, Entry, Flag, FlagKind, Parsimony, Reader, Spelling, Table, Writer,
};
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;

use crate::integers::Natural;
use crate::keywords::keyword;
use crate::work::{OBSERVER, detached};

/// The flags that belong to no family.
const GROUPS: &[(&str, &[Flag])] = &[
    ("reader", Reader::FLAGS),
    ("writer", Writer::FLAGS),
    ("comparison", Comparison::FLAGS),
    ("drawing", Drawing::FLAGS),
    ("parsimony", Parsimony::FLAGS),
];

#[derive(IntoPyObject)]
pub(crate) struct FlagInfo {
    name: &'static str,
    keyword: String,
    /// Each other name of the flag, with its keyword.
    others: Vec<(&'static str, String)>,
    kind: &'static str,
    help: &'static str,
    choices: Vec<(&'static str, &'static str)>,
    default: Option<&'static str>,
    required: bool,
}

fn flag_info(flag: &Flag) -> FlagInfo {
    let kind = match flag.kind() {
        FlagKind::Switch => "switch",
        FlagKind::Number => "number",
        FlagKind::Numbers if flag.takes_a_lone_number() => "number or numbers",
        FlagKind::Numbers => "numbers",
        FlagKind::Range | FlagKind::Bound => "range",
        FlagKind::Sizes => "sizes",
        FlagKind::Items => "items",
        FlagKind::Edges => "edges",
        FlagKind::Duration => "duration",
        FlagKind::Choice => "choice",
        FlagKind::Tree => "tree",
        FlagKind::List if flag.takes_a_set() => "set",
        FlagKind::List => "list",
        FlagKind::Names => "names",
        FlagKind::Path => "path",
        _ => "text",
    };
    FlagInfo {
        name: flag.name(),
        keyword: keyword(flag.name()),
        others: flag.other_names().iter().map(|&name| (name, keyword(name))).collect(),
        kind,
        help: flag.help(),
        choices: flag.choices().iter().map(|choice| (choice.name, choice.help)).collect(),
        default: flag.default_value(),
        required: flag.is_required(),
    }
}

#[pyfunction]
pub(crate) fn flags(group: &str) -> PyResult<Vec<FlagInfo>> {
    let found = GROUPS.iter().find(|&&(name, _)| name == group);
    Ok(found
        .ok_or_else(|| PyKeyError::new_err(group.to_owned()))?
        .1
        .iter()
        .map(flag_info)
        .collect())
}

#[derive(IntoPyObject)]
pub(crate) struct EntryInfo {
    name: &'static str,
    other_names: &'static [&'static str],
    about: &'static str,
    details: String,
    flags: Vec<FlagInfo>,
}

#[pyfunction]
pub(crate) fn entries() -> Vec<EntryInfo> {
    let info = |entry: &Entry| EntryInfo {
        name: entry.name(),
        other_names: entry.other_names(),
        about: entry.about(),
        details: entry.help(),
        flags: entry.flags().iter().chain(entry.file_flags()).map(flag_info).collect(),
    };
    Entry::ALL.iter().map(info).collect()
}

/// The formats in which the members of a family are tuples. Only the type stubs need this.
#[pyfunction]
pub(crate) fn formats_of_numbers(py: Python<'_>, name: &str) -> PyResult<Vec<&'static str>> {
    detached(py, || {
        let entry = Entry::find(name)?;
        let [_, options] = entry.examples().next().unwrap_or_default();
        let formats =
            entry.flags().iter().filter(|flag| flag.name() == "format").flat_map(Flag::choices);
        let mut names = Vec::new();
        for format in formats {
            let family = entry.open(&options.clone().with("format", format.name), &OBSERVER)?;
            names.extend((family.spelling() == Spelling::Numbers).then_some(format.name));
        }
        Ok(names)
    })
}

#[derive(IntoPyObject)]
pub(crate) struct TableInfo {
    name: &'static str,
    about: &'static str,
    required: &'static [&'static str],
    optional: Option<&'static str>,
    repeated: Option<&'static str>,
}

#[pyfunction]
pub(crate) fn tables() -> Vec<TableInfo> {
    let info = |table: &Table| TableInfo {
        name: table.name(),
        about: table.about(),
        required: table.required(),
        optional: table.optional(),
        repeated: table.repeated(),
    };
    Table::ALL.iter().map(info).collect()
}

#[pyfunction]
pub(crate) fn table_value(py: Python<'_>, name: &str, arguments: Vec<i128>) -> PyResult<Natural> {
    detached(py, || Table::find(name)?.value(&arguments)).map(Natural)
}
