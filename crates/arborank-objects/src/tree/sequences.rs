//! A tree as a sequence in preorder, and back.
//!
//! In a random tree, whether a node is a leaf is a coin toss. So no loop here branches on that.

use std::hint::select_unpredictable;
use std::iter;

use super::{Links, NONE, Tree};

/// Pushes an item if `wanted`, without a branch on that.
#[inline(always)]
pub fn push_if<T>(wanted: bool, stack: &mut Vec<T>, item: T) {
    stack.push(item);
    stack.truncate(stack.len() - usize::from(!wanted));
}

/// Lends `work` this many zeros. For a small tree, allocating them would take longer than the work.
#[inline(always)]
pub fn with_zeros<T>(length: usize, work: impl FnOnce(&mut [u32]) -> T) -> T {
    let (mut few, mut many);
    work(if length <= 128 {
        few = [0; 128];
        &mut few[..length]
    } else {
        many = vec![0; length];
        &mut many
    })
}

impl Tree {
    /// The tree whose nodes, in preorder, have these parents. The root's entry does not matter.
    #[doc(hidden)]
    pub fn from_parents(parents: &[u32]) -> Self {
        let leaf = |(&parent, end)| Links {
            parent,
            previous_sibling: NONE,
            last_child: NONE,
            end,
            degree: 0,
            leaves: 0,
        };
        let mut links: Vec<Links> =
            parents.iter().zip(1..parents.len() as u32 + 1).map(leaf).collect();
        links[0].parent = NONE;
        for (node, &parent) in parents.iter().enumerate().skip(1) {
            let parent = &mut links[parent as usize];
            parent.degree += 1;
            links[node].previous_sibling = std::mem::replace(&mut parent.last_child, node as u32);
        }
        for (node, &parent) in parents.iter().enumerate().skip(1).rev() {
            let (end, leaves) = (links[node].end, links[node].leaves.max(1));
            links[node].leaves = leaves;
            let parent = &mut links[parent as usize];
            (parent.end, parent.leaves) = (parent.end.max(end), parent.leaves + leaves);
        }
        links[0].leaves = links[0].leaves.max(1);
        Self { links }
    }

    /// The Dyck word: `down` for each edge away from the root, and `back` for each edge towards it.
    #[doc(hidden)]
    pub fn steps<S: Copy>(&self, [back, down]: [S; 2]) -> Vec<S> {
        let mut steps: Vec<S> = iter::repeat_n(back, 2 * self.links.len() - 2).collect();
        // A node's step down comes after those of the earlier nodes, and the steps back of the
        // earlier nodes that are not its ancestors.
        with_zeros(self.links.len(), |depths| {
            for (node, links) in self.links.iter().enumerate().skip(1) {
                depths[node] = depths[links.parent as usize] + 1;
                steps[2 * node - 1 - depths[node] as usize] = down;
            }
        });
        steps
    }

    /// The tree of a Dyck word. A step back from the root stays there.
    #[doc(hidden)]
    pub fn from_steps(steps: impl Iterator<Item = bool>) -> Self {
        let (mut parents, mut current) = (Vec::with_capacity(steps.size_hint().0 / 2 + 2), 0);
        parents.push(0);
        steps.for_each(|down| {
            let child = parents.len() as u32;
            push_if(down, &mut parents, current);
            current = select_unpredictable(down, child, parents[current as usize]);
        });
        Self::from_parents(&parents)
    }

    /// The tree with these valid degrees in preorder.
    #[doc(hidden)]
    pub fn from_degrees(degrees: impl Iterator<Item = usize>) -> Self {
        Self::from_needs(degrees.map(|degree| (1, degree)))
    }

    /// The tree whose nodes, in preorder, each give their parent a share of what it needs, and need
    /// some amount from their own children.
    #[doc(hidden)]
    pub fn from_needs(mut nodes: impl Iterator<Item = (usize, usize)>) -> Self {
        let mut parents = Vec::with_capacity(nodes.size_hint().0);
        parents.push(0);
        // The nodes that still need something, and how much.
        let mut needy = Vec::with_capacity(32);
        needy.push((0, nodes.next().map_or(0, |(_, need)| need)));
        nodes.for_each(|(share, need)| {
            let (parent, needed) = needy.pop().expect("the nodes make one tree");
            push_if(needed > share, &mut needy, (parent, needed - share));
            push_if(need > 0, &mut needy, (parents.len() as u32, need));
            parents.push(parent);
        });
        Self::from_parents(&parents)
    }
}
