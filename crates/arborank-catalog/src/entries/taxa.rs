//! What the families of trees on taxa share: the names, and the way from labels to numbers.

use std::sync::Arc;

use arborank_convert::newick::NewickTree;
use arborank_phylo::Taxa;

use crate::files::read_names;
use crate::options::{Role, Settings};
use crate::plan::{Fit, Notes, code_of};
use crate::wording::{flag, text};
use crate::{Error, Flag, FlagKind, Observer, Ranked, Result, Value};

pub(super) const LEAVES: Flag = Flag::n(&["leaves"], "The number of taxa");

pub(super) const TAXA: Flag = Flag::new(
    "taxa",
    FlagKind::Names,
    "NAMES",
    "Names for 1..n, in this order: A,B,C, or @FILE with one a line [default: a tree's own labels, sorted]",
)
.with_role(Role::Size);

pub(super) const SORT_TAXA: Flag = Flag::choice(
    "sort-taxa",
    "HOW",
    "How a tree's own labels are sorted to number them",
    &[
        ("simple", "By value if all are whole numbers, and else by their bytes: n10 before n2"),
        ("natural", "With the numbers in them compared by value: n2 before n10"),
    ],
)
.with_conflicts(&["taxa"]);

/// How the leaves of a labelled tree become the taxa 1 to n.
#[derive(Clone)]
pub(super) struct Numbering {
    /// The names and the number that the options give.
    pub(super) taxa: Option<Arc<Taxa>>,
    pub(super) leaves: Option<usize>,
    pub(super) is_natural: bool,
}

impl Numbering {
    /// Reads any file of names, whose content takes its place in the settings.
    pub(super) fn read(settings: &mut Settings, observer: &Observer) -> Result<Self> {
        let read = |value| {
            let (names, place) = read_names(value, observer)?;
            Taxa::new(names).map_err(|error| place.into_iter().fold(Error::from(error), Error::at))
        };
        let taxa = settings.get("taxa").map(read).transpose()?.map(Arc::new);
        let (given, named) = (settings.number("n"), taxa.as_ref().map(|taxa| taxa.names().len()));
        if let (Some(leaves), Some(named)) = (given, named)
            && leaves != named
        {
            let [is, gives] = [format!(" is {leaves}, but "), format!(" gives {named} names")];
            return Err(Error::usage([flag("n"), text(is), flag("taxa"), text(gives)]));
        }
        if let Some(taxa) = &taxa {
            settings.set("taxa", taxa.names());
        }
        Ok(Self {
            taxa,
            leaves: given.or(named),
            is_natural: settings.choice("sort-taxa") == "natural",
        })
    }

    /// The number of taxa of a member's family.
    pub(super) fn leaf_count<C>(
        &self,
        fit: &mut Fit<'_, '_, C>,
        of: fn(&C) -> usize,
    ) -> Result<usize> {
        match fit.names("taxa") {
            Some(names) => Ok(self.leaves.unwrap_or(names.len())),
            None => fit.size("n", of).map_err(|_| missing_size()),
        }
    }

    /// A tree's own labels, sorted.
    pub(super) fn sorted(&self, tree: &NewickTree) -> Result<Taxa, arborank_core::Error> {
        Taxa::from_newick(tree)
            .map(|sorted| if self.is_natural { sorted.sorted_naturally() } else { sorted })
    }

    /// The code of a tree. `on_taxa` makes it for given names, where `try_from` sorts the labels.
    pub(super) fn code<C: for<'a> TryFrom<&'a NewickTree, Error = arborank_core::Error>>(
        &self,
        tree: &NewickTree,
        on_taxa: fn(&NewickTree, &Taxa) -> Result<C, arborank_core::Error>,
        notes: &mut Notes,
    ) -> Result<C> {
        let code = code_of(tree, |tree| match &self.taxa {
            Some(taxa) => on_taxa(tree, taxa),
            None if self.is_natural || notes.wants_sizes() => {
                let taxa = self.sorted(tree)?;
                notes.shown.set("taxa", taxa.names());
                on_taxa(tree, &taxa)
            }
            None => C::try_from(tree),
        })?;
        if self.taxa.is_none() {
            notes.remarks.taxa(fingerprint(tree));
        }
        Ok(code)
    }

    /// The names of the options, or else the numbers up to this one.
    pub(super) fn names(&self, leaves: usize) -> Result<Arc<Taxa>> {
        self.taxa.clone().map_or_else(|| numbers(leaves).map(Arc::new), Ok)
    }
}

pub(super) fn numbers(leaves: usize) -> Result<Taxa> {
    // The limit comes before the names are made.
    arborank_phylo::Phylogenies::rooted(leaves)?;
    Ok(Taxa::new((1..=leaves).map(|taxon| taxon.to_string()))?)
}

/// The taxa that a ranked record names.
pub(super) fn of_record(ranked: &Ranked) -> Result<Option<Taxa>> {
    Ok(ranked.sizes().get("taxa").and_then(Value::as_names).map(Taxa::new).transpose()?)
}

pub(super) fn missing_size() -> Error {
    Error::missing_size([flag("n"), text(" or "), flag("taxa")])
}

/// A number that depends on the set of leaf labels, and not on their order.
fn fingerprint(tree: &NewickTree) -> u64 {
    // FNV-1a, with the high half folded in so that sums of hashes do not coincide.
    let hash = |label: &str| {
        let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        let hash = label.bytes().fold(0xcbf2_9ce4_8422_2325, step);
        (hash ^ hash >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32)
    };
    let leaves = tree.tree().preorder().filter(|node| node.is_leaf());
    leaves.filter_map(|leaf| tree.label(leaf.index())).map(hash).fold(0, u64::wrapping_add)
}
