//! A derivation as a tree of labels, and back.

use arborank_convert::newick::NewickTree;
use arborank_convert::{Tree, Visit};
use arborank_core::Error::InvalidCode;
use arborank_grammar::{Derivation, Grammar, Labelled, Part, TextError};

use crate::{Error, Result};

/// A node for each use of a named rule, with its tokens as leaves.
pub(super) fn derivation_tree(grammar: &Grammar, derivation: &Derivation) -> Result<NewickTree> {
    // Each node has a label, and the indices of its children.
    let mut nodes: Vec<(String, Vec<usize>)> = Vec::new();
    let root = grammar.fold(derivation, |expansion| {
        let mut add = |label: String, children| {
            nodes.push((label, children));
            nodes.len() - 1
        };
        let children = expansion.parts.into_iter().map(|part| match part {
            Part::Literal(text) => add(visible(text), Vec::new()),
            Part::Character(character) => add(visible(&character.to_string()), Vec::new()),
            Part::Rule(node) => node,
        });
        let children = children.collect();
        add(expansion.rule.to_owned(), children)
    })?;
    let mut labels = Vec::new();
    let mut tree = NewickTree::from(Tree::from_nodes(root, |node: usize| {
        labels.push(&nodes[node].0);
        nodes[node].1.iter().copied()
    }));
    labels.into_iter().enumerate().for_each(|(node, label)| tree.set_label(node, label));
    Ok(tree)
}

pub(super) fn derivation_of(grammar: &Grammar, tree: &NewickTree) -> Result<Derivation> {
    let label = |node| tree.label(node).unwrap_or_default().to_owned();
    let step = |visit| match visit {
        Visit::Enter(node) if node.is_leaf() && node.parent().is_some() => {
            let label = label(node.index());
            Some(Labelled::Leaf(token_shown_as(&label).unwrap_or(label)))
        }
        Visit::Enter(node) => Some(Labelled::Open(label(node.index()))),
        Visit::Leave(node) => {
            (!node.is_leaf() || node.parent().is_none()).then_some(Labelled::Close)
        }
    };
    let steps: Vec<_> = tree.tree().walk().filter_map(step).collect();
    grammar.parse_labels(&steps).map_err(|error| match error {
        // A tree has no columns.
        TextError::Invalid(InvalidCode { rule, .. }) => Error::invalid_input(rule),
        error => error.into(),
    })
}

/// A token with white space or control characters gets quotes and escapes.
fn visible(token: &str) -> String {
    let is_plain = !token.contains(|c: char| c.is_whitespace() || c.is_control());
    if is_plain { token.to_owned() } else { format!("{token:?}") }
}

/// The token that [`visible`] writes so with quotes, if there is one.
fn token_shown_as(label: &str) -> Option<String> {
    let (mut rest, mut token) = (label.strip_prefix('"')?.strip_suffix('"')?, String::new());
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (character, after) = match escape
            .strip_prefix("u{")
            .and_then(|code| code.split_once('}'))
        {
            Some((code, after)) => (char::from_u32(u32::from_str_radix(code, 16).ok()?)?, after),
            None => {
                let place = "nrt0\"\\".find(escape.get(..1)?)?;
                (char::from(b"\n\r\t\0\"\\"[place]), &escape[1..])
            }
        };
        token.extend(plain.chars().chain([character]));
        rest = after;
    }
    Some(token + rest).filter(|token| visible(token) == label)
}
