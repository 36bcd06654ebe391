//! From a chart that has kept every cause to the forest of all derivations.

use std::collections::HashMap;

use arborank_core::Error;
use arborank_work::{checkpoint, memory};

use super::{Cause, Chart, History, NONE};
use crate::system::{Branch, Id, Node};
use crate::text::parses::Forest;
use crate::text::productions::Element;

impl Chart<'_> {
    /// A choice for each item that `root` leads to, among all of its causes.
    pub(super) fn forest(mut self, root: u32) -> Result<Forest, Error> {
        /// What a node takes in the graphs and tables of a system, for a forest that may yet double.
        const BYTES_PER_NODE: usize = 1024;
        let History { mut further_causes, called } = self.history.take().unwrap_or_default();
        further_causes.sort_by_key(|&(item, _)| item);
        let (mut forest, mut known, mut pending) = (Forest::default(), HashMap::new(), Vec::new());
        let mut node_of = |item: u32, forest: &mut Forest, pending: &mut Vec<(u32, Id)>| {
            *known.entry(item).or_insert_with(|| {
                pending.push((item, forest.nodes.len()));
                forest.push(Node::choice([]), None)
            })
        };
        node_of(root, &mut forest, &mut pending);
        let mut checked = 0;
        while let Some((item, choice)) = pending.pop() {
            let further = further_causes[further_causes.partition_point(|&(own, _)| own < item)..]
                .iter()
                .map_while(|&(own, cause)| (own == item).then_some(cause));
            let mut branches = Vec::new();
            for Cause { before, detail } in [self.item(item).cause].into_iter().chain(further) {
                checkpoint(64);
                let pick = Some(detail).filter(|&pick| pick != NONE);
                let leaf = |size| Node::Literal { text: "".into(), size, token: None };
                let node = if before == NONE {
                    // All that a production adds to the size is counted at its start.
                    let call = (self.item(item).call as usize).checked_sub(1);
                    let sizes = call.map_or(&[0][..], |call| &self.productions.sizes[called[call]]);
                    forest.push(leaf(sizes[pick.unwrap_or(0) as usize]), pick)
                } else {
                    let last = match self.element(self.item(before).element) {
                        Element::Call(_) => node_of(detail, &mut forest, &mut pending),
                        _ => forest.push(leaf(0), pick),
                    };
                    let first = node_of(before, &mut forest, &mut pending);
                    forest.push(Node::Pair(first, last), None)
                };
                branches.push(Branch { node, cost: 0, weight: 1 });
            }
            forest.nodes[choice] = Node::choice(branches);
            if forest.nodes.len() > 2 * checked {
                checked = forest.nodes.len();
                memory::check_room_for_up_to((BYTES_PER_NODE * checked) as u64)?;
            }
        }
        Ok(forest)
    }
}
