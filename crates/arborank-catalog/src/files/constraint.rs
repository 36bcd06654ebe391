//! The tree that an option gives.

use arborank_convert::newick::NewickTree;

use super::{Input, Reader};
use crate::options::Settings;
use crate::{Error, Flag, FlagKind, Observer, Options, Place, Result};

/// `--constraint`, with this help.
pub(crate) const fn constraint_flag(help: &'static str) -> Flag {
    Flag::new("constraint", FlagKind::Tree, "TREE", help)
}

/// The constraint with its place, if there is one. A file may be of any kind, and must hold just one tree.
pub(crate) fn read_constraint(
    settings: &Settings,
    observer: &Observer,
) -> Result<Option<(NewickTree, Place)>> {
    let Some(text) = settings.text("constraint") else { return Ok(None) };
    let Some(path) = text.strip_prefix('@') else {
        let place = Place::of_option("constraint");
        if !text.contains(['(', ';']) {
            return Err(Error::invalid_option(
                "constraint",
                format!("expected a tree in Newick, or @{text} for a file"),
            ));
        }
        let tree = text.parse().map_err(|error| {
            Error::from(arborank_convert::Error::Newick(error)).at(place.clone())
        })?;
        return Ok(Some((tree, place)));
    };
    let mut reader =
        Reader::new(Input::open(path)?, &Options::new().with("from", "newick"), observer)?;
    let first =
        reader.next().ok_or_else(|| Error::invalid_input("there is no tree").at(reader.place()))?;
    let (tree, place) = (first?.into_tree()?, reader.place());
    match reader.next().transpose()? {
        Some(_) => Err(Error::invalid_input("a constraint is one tree, but a second starts here")
            .at(reader.place())),
        None => Ok(Some((tree, place))),
    }
}
