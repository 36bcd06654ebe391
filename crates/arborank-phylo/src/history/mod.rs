//! Phylogenies with an order in time.

mod dated;
mod family;
mod newick;
mod step;

use arborank_core::engine::{invalid_code, same_size};
use arborank_core::{Error, code};
use arborank_tree_files::NewickTree;

use crate::phylogeny::Parents;
use crate::{Phylogeny, Taxa, check_leaves};

pub use self::family::Histories;

code! {
    /// A rooted binary tree on the taxa 1 to n, with an order in time on its internal nodes. It is also called a ranked
    /// tree, or a labelled history.
    ///
    /// Its symbols are its *merges*, from the leaves to the root. Each names two lineages by their smallest taxa, the
    /// smaller first. In Newick, the i-th merge is at the height i.
    ///
    /// ```
    /// use arborank_phylo::History;
    ///
    /// let history: History = "3 4 1 2 1 3".parse()?;
    /// let dated = "((1:0.7,2:0.7):0.3,(3:0.2,4:0.2):0.8);".parse()?;
    /// assert_eq!(History::try_from(&dated)?, history);
    /// assert_eq!(history.to_phylogeny().to_string(), "((1,2),(3,4));");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    History(u32), validate
}

fn validate(numbers: &[u32]) -> Result<(), Error> {
    let (merges, odd) = numbers.as_chunks();
    if !odd.is_empty() {
        return Err(invalid_code(
            numbers.len(),
            "a merge names two lineages, but the last has one",
        ));
    }
    let leaves = merges.len() + 1;
    check_leaves(leaves)?;
    let mut has_ended = vec![false; leaves];
    for (position, &[kept, ended]) in (0..).step_by(2).zip(merges) {
        for (position, taxon) in [(position, kept), (position + 1, ended)] {
            match has_ended.get((taxon as usize).wrapping_sub(1)) {
                None => {
                    return Err(invalid_code(
                        position,
                        format!("{taxon} is not between 1 and {leaves}"),
                    ));
                }
                Some(true) => {
                    return Err(invalid_code(
                        position,
                        format!("{taxon} has joined a smaller taxon before"),
                    ));
                }
                Some(false) => {}
            }
        }
        if kept >= ended {
            return Err(invalid_code(
                position + 1,
                format!("the smaller taxon comes first, but {ended} follows {kept}"),
            ));
        }
        has_ended[ended as usize - 1] = true;
    }
    Ok(())
}

impl History {
    /// The number of taxa, which is at least 1.
    pub fn leaf_count(&self) -> usize {
        self.0.len() / 2 + 1
    }

    /// The merges from the earliest on, going back in time from the leaves.
    #[inline]
    pub fn merges(&self) -> &[[u32; 2]] {
        self.0.as_chunks().0
    }

    /// The tree without its order in time.
    pub fn to_phylogeny(&self) -> Phylogeny {
        let leaves = self.leaf_count();
        let (mut links, mut tops) =
            (Parents::unlinked(leaves, leaves), Vec::from_iter(0..leaves as u32));
        for (node, merge) in (leaves as u32..).zip(self.merges()) {
            merge.iter().for_each(|&taxon| {
                links.set(std::mem::replace(&mut tops[taxon as usize - 1], node), node)
            });
        }
        links.encode()
    }

    /// The tree with its leaves named, and with the i-th merge at the height i.
    ///
    /// # Errors
    ///
    /// [`Error::WrongSize`] unless there are as many taxa as leaves.
    pub fn to_newick(&self, taxa: &Taxa) -> Result<NewickTree, Error> {
        let phylogeny = self.to_phylogeny();
        let (mut named, (tree, leaves)) = (phylogeny.to_newick(taxa)?, phylogeny.ordered());
        let (mut heights, mut tops) = (
            vec![0; tree.node_count()],
            Vec::from_iter(leaves.into_iter().map(|leaf| tree.node(leaf as usize))),
        );
        for (height, &[kept, ended]) in (1_u32..).zip(self.merges()) {
            for child in [kept, ended].into_iter().filter_map(|taxon| tops[taxon as usize - 1]) {
                named.set_length(child.index(), Some((height - heights[child.index()]).into()));
                heights[child.parent().map_or(0, |parent| parent.index())] = height;
            }
            tops[kept as usize - 1] = tops[kept as usize - 1].and_then(|top| top.parent());
        }
        Ok(named)
    }

    /// Appends what [`to_newick`](Self::to_newick) prints, without building that tree. Without `taxa`, the leaves are numbers.
    ///
    /// # Errors
    ///
    /// [`Error::WrongSize`] unless there are as many taxa as leaves.
    pub fn write_newick(&self, taxa: Option<&Taxa>, out: &mut Vec<u8>) -> Result<(), Error> {
        same_size("leaf count", self.leaf_count(), taxa.map_or(self.leaf_count(), Taxa::len))?;
        newick::Lineages::default().write_whole(self, taxa, out);
        Ok(())
    }
}
