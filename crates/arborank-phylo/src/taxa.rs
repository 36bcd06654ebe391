//! Names for the leaves.

use std::collections::HashMap;

use arborank_core::Error;
use arborank_core::engine::invalid_argument;
use arborank_tree_files::{NewickTree, fold, quoted};

use crate::text::invalid_tree;
use crate::{NONE, check_leaves};

/// Distinct names in a fixed order: the first stands for taxon 1 of a
/// [`Phylogeny`](crate::Phylogeny), the second for taxon 2, and so on.
///
/// ```
/// use arborank_phylo::Taxa;
///
/// let taxa = Taxa::from_newick(&"((Pan,Homo),Gorilla);".parse()?)?;
/// assert_eq!(taxa.names(), ["Gorilla", "Homo", "Pan"]);
/// assert_eq!(taxa.index_of("Pan"), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Taxa {
    names: Vec<String>,
    /// The names as Newick writes them.
    labels: Vec<String>,
    indices: HashMap<String, u32>,
    /// By each name with underscores for its spaces. `NONE` where two names meet in that way.
    loose_indices: HashMap<String, u32>,
    /// The same by each name and alias as NEXUS folds it, for the taxa of an alignment.
    aliases: HashMap<String, u32>,
}

impl Taxa {
    /// Takes the names in the order given.
    ///
    /// # Errors
    ///
    /// If there are too many, or one is empty, repeated or holds a line break.
    pub fn new<S: Into<String>>(names: impl IntoIterator<Item = S>) -> Result<Self, Error> {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        check_leaves(names.len())?;
        let refuse = |rule| Err(invalid_argument("taxa", rule));
        let (mut indices, mut loose_indices) = (HashMap::new(), HashMap::new());
        for (name, index) in names.iter().zip(0..) {
            if name.is_empty() || name.contains(['\n', '\r']) {
                return refuse(format!("name {} is empty or holds a line break", index + 1));
            }
            if indices.insert(name.clone(), index).is_some() {
                return refuse(format!("{name:?} appears twice"));
            }
            if name.contains([' ', '_']) {
                let entry = loose_indices.entry(name.replace(' ', "_"));
                entry.and_modify(|index| *index = NONE).or_insert(index);
            }
        }
        let labels = names.iter().map(|name| quoted(name).into_owned()).collect();
        Ok(Self { names, labels, indices, loose_indices, aliases: HashMap::new() })
    }

    /// Lets each name, and its alias, be found in any case too.
    pub(crate) fn with_aliases(mut self, alias: impl Fn(&str) -> &str) -> Self {
        for (name, index) in self.names.iter().zip(0..) {
            for spelling in [name, alias(name)] {
                let found = self.aliases.entry(fold(spelling).collect()).or_insert(index);
                *found = if *found == index { index } else { NONE };
            }
        }
        self
    }

    /// The labels of a tree's leaves, sorted: by value if all are whole numbers, and otherwise by
    /// their bytes.
    ///
    /// # Errors
    ///
    /// If a leaf has no label, or two have the same.
    pub fn from_newick(tree: &NewickTree) -> Result<Self, Error> {
        Self::new(sorted_by_name(leaf_labels(tree)?).into_iter().map(|(_, name, _)| name))
    }

    /// The same names in natural order, in which a run of digits counts as one number.
    ///
    /// ```
    /// use arborank_phylo::Taxa;
    ///
    /// let taxa = Taxa::new(["n10", "n2", "m", "n02b"])?.sorted_naturally();
    /// assert_eq!(taxa.names(), ["m", "n2", "n02b", "n10"]);
    /// # Ok::<(), arborank_phylo::Error>(())
    /// ```
    #[must_use]
    pub fn sorted_naturally(mut self) -> Self {
        self.names.sort_unstable_by(|a, b| natural_key(a).cmp(natural_key(b)).then(a.cmp(b)));
        Self::new(self.names).expect("the names were valid in another order")
    }

    /// The names in order.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The place of a name, from 0. Failing an exact match, a space matches an underscore, since
    /// many programs write one for the other.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        let loosely = || self.loose_indices.get(&name.replace(' ', "_"));
        let by_alias = |name| self.aliases.get(&String::from_iter(fold(name)));
        // PAML marks a branch after its label, as in `Homo #1`.
        let unmarked = || by_alias(name.rsplit_once(['#', '$'])?.0.strip_suffix(' ')?);
        let exactly = self.indices.get(name);
        let index = *exactly.or_else(loosely).or_else(|| by_alias(name)).or_else(unmarked)?;
        (index != NONE).then_some(index as usize)
    }

    pub(crate) fn len(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn label(&self, index: u32) -> &str {
        &self.labels[index as usize]
    }

    /// Each leaf from left to right with its taxon, in a tree that has none twice.
    pub(crate) fn taxa_of_leaves(&self, tree: &NewickTree) -> Result<Vec<(u32, usize)>, Error> {
        let (mut found, mut is_seen) = (Vec::new(), vec![false; self.len()]);
        self.each_leaf(tree, |node, taxon| {
            found.push((node, taxon));
            !std::mem::replace(&mut is_seen[taxon], true)
        })?;
        Ok(found)
    }

    /// Shows each leaf and its taxon to `is_new`.
    fn each_leaf(
        &self,
        tree: &NewickTree,
        mut is_new: impl FnMut(u32, usize) -> bool,
    ) -> Result<(), Error> {
        for (node, name) in leaf_labels(tree)? {
            let unknown = || invalid_tree(format!("{name:?} is not one of the taxa"));
            if !is_new(node, self.index_of(name).ok_or_else(unknown)?) {
                return Err(repeated(name));
            }
        }
        Ok(())
    }

    /// The node of each taxon in a tree that has each of them once.
    pub(crate) fn leaves_in(&self, tree: &NewickTree) -> Result<Vec<u32>, Error> {
        let mut leaves = vec![NONE; self.len()];
        self.each_leaf(tree, |node, taxon| std::mem::replace(&mut leaves[taxon], node) == NONE)?;
        match leaves.iter().position(|&leaf| leaf == NONE) {
            Some(index) => Err(invalid_tree(format!("taxon {:?} is missing", self.names[index]))),
            None => Ok(leaves),
        }
    }
}

impl PartialEq for Taxa {
    fn eq(&self, other: &Self) -> bool {
        self.names == other.names
    }
}

impl Eq for Taxa {}

/// The leaves of a tree in the order of [`Taxa::from_newick`].
pub(crate) fn sorted_leaves(tree: &NewickTree) -> Result<Vec<u32>, Error> {
    let leaves = leaf_labels(tree)?;
    if let Some(numbered) = by_number(&leaves) {
        return Ok(numbered);
    }
    let leaves = sorted_by_name(leaves);
    match leaves.array_windows().find(|[a, b]| (a.0, a.1) == (b.0, b.1)) {
        Some([(_, name, _), _]) => Err(repeated(name)),
        None => Ok(leaves.into_iter().map(|(.., node)| node).collect()),
    }
}

/// The leaves in the order of their labels, if those are the numbers 1 to n.
fn by_number(leaves: &[(u32, &str)]) -> Option<Vec<u32>> {
    let mut nodes = vec![NONE; leaves.len()];
    for &(node, name) in leaves {
        let number: usize = name.parse().ok().filter(|_| !name.starts_with('+'))?;
        *nodes.get_mut(number.checked_sub(1)?)? = node;
    }
    (!nodes.contains(&NONE)).then_some(nodes)
}

fn repeated(name: &str) -> Error {
    invalid_tree(format!("taxon {name:?} appears twice"))
}

fn leaf_labels(tree: &NewickTree) -> Result<Vec<(u32, &str)>, Error> {
    check_leaves(tree.tree().leaf_count())?;
    // Every node takes the next place, but only a leaf keeps it.
    let (mut leaves, mut count) = (vec![(NONE, ""); tree.tree().leaf_count()], 0);
    for node in tree.tree().preorder() {
        leaves[count].0 = node.index() as u32;
        count += usize::from(node.is_leaf());
    }
    for ((leaf, label), number) in leaves.iter_mut().zip(1..) {
        let missing = || invalid_tree(format!("leaf {number} from the left has no label"));
        *label = tree.label(*leaf as usize).ok_or_else(missing)?;
    }
    Ok(leaves)
}

/// The leaves in order, each after a number that settles most comparisons of their names.
fn sorted_by_name(leaves: Vec<(u32, &str)>) -> Vec<(u128, &str, u32)> {
    let are_numbers = leaves.iter().all(|(_, name)| name.bytes().all(|byte| byte.is_ascii_digit()));
    let start = |name: &str| {
        let (mut bytes, length) = ([0; 16], name.len().min(16));
        bytes[..length].copy_from_slice(&name.as_bytes()[..length]);
        u128::from_be_bytes(bytes)
    };
    let mut keyed: Vec<_> =
        leaves.into_iter().map(|(node, name)| (start(name), name, node)).collect();
    if are_numbers {
        keyed.sort_unstable_by_key(|&(_, name, _)| {
            let digits = name.trim_start_matches('0');
            (digits.len(), digits, name)
        });
    } else {
        keyed.sort_unstable();
    }
    keyed
}

/// The parts of a name: each number, which sorts among other bytes as a digit does and among
/// numbers by its value, and each other byte.
fn natural_key(name: &str) -> impl Iterator<Item = (u8, usize, &[u8])> {
    let parts = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    parts.map(|part| {
        let digits = &part[part.iter().take_while(|&&byte| byte == b'0').count()..];
        (if part[0].is_ascii_digit() { b'0' } else { part[0] }, digits.len(), digits)
    })
}
