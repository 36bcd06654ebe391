//! What shapes and phylogenies share as Newick text.

use std::fmt;

use arborank_core::engine::{invalid_argument, invalid_text};
use arborank_core::{Code, Error};
use arborank_objects::Tree;
use arborank_tree_files::NewickTree;

/// Parses one tree, with a fault in the terms of the core.
pub(crate) fn parse(text: &str) -> Result<NewickTree, Error> {
    text.parse::<NewickTree>().map_err(|fault| {
        let lines = text.split_inclusive('\n').take(fault.line() as usize - 1);
        let column =
            lines.map(|line| line.chars().count()).sum::<usize>() + fault.column().unwrap_or(1);
        invalid_text(column, fault.kind().to_string())
    })
}

pub(crate) fn invalid_tree(rule: impl Into<String>) -> Error {
    invalid_argument("tree", rule)
}

/// Refuses a node with one child: with those, a family would be infinite.
pub(crate) fn check_branching(tree: &Tree) -> Result<(), Error> {
    let Some(node) = tree.preorder().find(|node| node.degree() == 1) else { return Ok(()) };
    let leaf = tree.preorder().take(node.index()).filter(|node| node.is_leaf()).count() + 1;
    Err(invalid_tree(format!("a node above leaf {leaf} from the left has only one child")))
}

pub(crate) fn display(code: &impl Code, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut text = Vec::new();
    code.write_text(&mut text);
    f.pad(&String::from_utf8_lossy(&text))
}
