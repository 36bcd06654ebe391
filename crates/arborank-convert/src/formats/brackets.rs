//! Reading the formats that follow the nesting of the tree.

use arborank_core::engine::syntax;
use arborank_methods::bits::check_ballot;
use arborank_motzkin::TwoMotzkinPath;
use arborank_objects::{Error, Structure, Tree, TreeBuilder};
use arborank_tree_files::NewickTree;

use crate::codes::motzkin::step_to_pair;

pub(super) fn read_parens(text: &str) -> Result<Tree, Error> {
    let step = |mark: &str| match mark {
        "(" | ")" => Ok(mark == "("),
        _ => Err(format!("{mark:?} is not a parenthesis")),
    };
    let build = |steps: Vec<bool>| {
        check_ballot(&steps, 2, ["this ) closes nothing", "a ( is never closed"])?;
        Ok(Tree::from_steps(steps.into_iter()))
    };
    let marks = syntax::characters(text).filter(|mark| !mark.trim().is_empty());
    Ok(syntax::read_parts(text, marks, step, build)?)
}

pub(super) fn read_newick(text: &str) -> Result<Tree, Error> {
    NewickTree::parse_shape(text).map_err(Error::Newick)
}

pub(super) fn read_binary(text: &str) -> Result<Tree, Error> {
    Tree::from_binary(&read_newick(text)?)
}

pub(super) fn read_dot_bracket(text: &str) -> Result<Tree, Error> {
    text.parse().and_then(|structure: Structure| structure.to_tree()).map_err(Error::DotBracket)
}

pub(super) fn read_motzkin2_rec(text: &str) -> Result<Tree, Error> {
    let path: TwoMotzkinPath = text.parse()?;
    // Whether each node from the root down to the current one has a next sibling.
    let (mut builder, mut continued) =
        (TreeBuilder::with_capacity(path.as_slice().len() + 2), Vec::new());
    for [has_sibling, has_child] in path.as_slice().iter().map(|&step| step_to_pair(step)) {
        builder.open();
        continued.push(has_sibling);
        while !has_child && let Some(has_sibling) = continued.pop() {
            builder.close();
            if has_sibling {
                break;
            }
        }
    }
    builder.leaf();
    Ok(builder.finish())
}
