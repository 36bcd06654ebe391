//! Telling a network in Extended Newick (Cardona, Rosselló and Valiente 2008) from a tree.

use std::collections::HashMap;

use crate::NewickTree;

impl NewickTree {
    /// A leaf that stands for a hybrid node, if this is a network and not a tree.
    ///
    /// Extended Newick writes a node with several parents once under each of them, always with the
    /// same tag, such as `#H1`, `#LGT1` or `#R1`. The marks that PAML puts on branches, such as
    /// `#1`, make no network.
    ///
    /// ```
    /// use arborank_tree_files::NewickTree;
    ///
    /// let network: NewickTree = "((A,(B)#H1),(#H1,C));".parse()?;
    /// assert_eq!(network.hybrid_node().and_then(|leaf| network.label(leaf)), Some("#H1"));
    /// assert_eq!("((A,B) #1,C #1);".parse::<NewickTree>()?.hybrid_node(), None);
    /// # Ok::<(), arborank_tree_files::ReadError>(())
    /// ```
    pub fn hybrid_node(&self) -> Option<usize> {
        if !self.texts.may_hold(b'#') {
            return None;
        }
        let tagged = self.tree.preorder().filter_map(|node| {
            let (name, tag) = name_and_tag(self.label(node.index())?)?;
            Some((node, name, tag))
        });
        let (mut by_tag, mut by_label) = (HashMap::new(), HashMap::new());
        for (_, name, tag) in tagged.clone() {
            *by_tag.entry(tag).or_insert(0) += 1;
            *by_label.entry((name, tag)).or_insert(0) += 1;
        }
        // The copies of a hybrid have one name or none. PAML's marks have no letters, and the
        // leaves that carry them have names of their own.
        let is_copy = |name: &str, tag: &str| match name {
            "" => by_tag[tag] > 1,
            _ if by_label[&(name, tag)] > 1 => true,
            _ => tag.starts_with(char::is_alphabetic) && by_label.contains_key(&("", tag)),
        };
        let mut leaves = tagged.filter(|(node, ..)| node.is_leaf());
        leaves.find(|&(_, name, tag)| is_copy(name, tag)).map(|(leaf, ..)| leaf.index())
    }
}

/// Splits a label such as `x#H1`. A tag is a number, perhaps after the letters of its type.
fn name_and_tag(label: &str) -> Option<(&str, &str)> {
    let (name, tag) = label.rsplit_once('#')?;
    let number = tag.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
    number.parse::<u64>().is_ok().then(|| (name.trim_end(), tag))
}
