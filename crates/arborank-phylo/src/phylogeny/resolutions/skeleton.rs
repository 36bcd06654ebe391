//! A constraint, and the way between a member and the resolutions of its polytomies.
//!
//! In the *inner* numbering, the constraint's taxa come first. A member's first places are then the member without the
//! other taxa.

use std::borrow::Cow;

use arborank_core::Error;
use arborank_core::engine::same_size;
use arborank_tree_files::NewickTree;

use crate::phylogeny::{Parents, Phylogenies, Phylogeny, Token, tokens};
use crate::text::invalid_tree;
use crate::{NONE, Taxa};

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Skeleton {
    is_rooted: bool,
    pub(super) taxa: Taxa,
    /// The number of the constraint's taxa.
    pub(super) leaves: usize,
    /// The taxon with each inner number, and the inner number of each taxon, unless they are the same.
    numbering: Option<[Vec<u32>; 2]>,
    /// The leaves in the inner numbering, and then the internal nodes in postorder.
    pub(super) nodes: Vec<Node>,
    /// The nodes with more than two children, in the order of their digits in a rank.
    pub(super) polytomies: Vec<Polytomy>,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Node {
    parent: u32,
    /// Its place among its siblings, which are in the order of their first taxa.
    place: u32,
    /// Its place among the polytomies.
    polytomy: Option<u32>,
    pub(super) children: Vec<u32>,
    /// Its first taxon, and the number of its taxa.
    pub(super) clade: (u32, u32),
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Polytomy {
    pub(super) node: u32,
    pub(super) trees: Phylogenies,
}

/// Builds a tree from its leaves up. `join` makes a node of its children, and `leaf` one of a taxon.
pub(super) fn fold<T, E>(
    places: &[u32],
    leaf: impl Fn(u32) -> T,
    mut join: impl FnMut(&[T]) -> Result<T, E>,
) -> Result<(), E> {
    let (mut nodes, mut starts, mut outcome) = (Vec::new(), Vec::new(), Ok(()));
    tokens::for_each(places, |_, token| match token {
        _ if outcome.is_err() => {}
        Token::Leaf { taxon, opens } => {
            starts.resize(starts.len() + opens as usize, nodes.len());
            nodes.push(leaf(taxon));
        }
        Token::Close => {
            let start = starts.pop().expect("a node closes after it opens");
            outcome = join(&nodes[start..]).map(|node| _ = nodes.splice(start.., [node]));
        }
    });
    outcome
}

impl Skeleton {
    pub(super) fn new(
        all: Phylogenies,
        constraint: &NewickTree,
        taxa: &Taxa,
    ) -> Result<Self, Error> {
        same_size("leaf count", taxa.len(), all.leaf_count())?;
        let mut leaves = taxa.taxa_of_leaves(constraint)?;
        leaves.sort_unstable_by_key(|&(_, taxon)| taxon);
        let (nodes, named): (Vec<u32>, Vec<usize>) = leaves.into_iter().unzip();
        let (tree, mut outward) = if named.len() < 3 {
            // It leaves no tree out, and nor does a star.
            let star = Phylogeny { places: [0, 0, 3][..taxa.len().min(3)].to_vec() };
            (star, Vec::from_iter(0..taxa.len() as u32))
        } else {
            let tree = Parents::of(constraint.tree(), &nodes).encode();
            (
                if all.rooted { tree } else { tree.unrooted() },
                named.iter().map(|&taxon| taxon as u32).collect(),
            )
        };
        if outward.len() < taxa.len() {
            outward.extend(
                (0..taxa.len())
                    .filter(|taxon| named.binary_search(taxon).is_err())
                    .map(|taxon| taxon as u32),
            );
        }
        let numbering = (!outward.is_sorted()).then(|| {
            let mut inward = outward.clone();
            (0..).zip(&outward).for_each(|(inner, &taxon)| inward[taxon as usize] = inner);
            [outward, inward]
        });

        let node =
            |children, clade| Node { parent: NONE, place: 0, polytomy: None, children, clade };
        let mut nodes =
            Vec::from_iter((0..tree.leaf_count() as u32).map(|taxon| node(Vec::new(), (taxon, 1))));
        fold(
            &tree.places,
            |taxon| taxon,
            |children| {
                let (own, mut size) = (nodes.len() as u32, 0);
                for (place, &child) in (0..).zip(children) {
                    let child = &mut nodes[child as usize];
                    (child.parent, child.place, size) = (own, place, size + child.clade.1);
                }
                nodes.push(node(children.to_vec(), (nodes[children[0] as usize].clade.0, size)));
                Ok::<_, Error>(own)
            },
        )?;

        // The first three taxa hang from three different children of an unrooted tree's root. So the standard rooting
        // of its resolution is that of the whole member.
        let polytomy = |(node, own): (u32, &Node)| {
            let trees = Phylogenies {
                leaves: own.children.len() as u32,
                rooted: all.rooted || own.parent != NONE,
                ..all
            };
            (trees.leaves > 2).then_some(Polytomy { node, trees })
        };
        let mut polytomies = Vec::from_iter((0..).zip(&nodes).filter_map(polytomy));
        polytomies.sort_by_key(|polytomy| polytomy.trees.leaves);
        (0..)
            .zip(&polytomies)
            .for_each(|(place, own)| nodes[own.node as usize].polytomy = Some(place));
        Ok(Self {
            is_rooted: all.rooted,
            taxa: taxa.clone(),
            leaves: tree.leaf_count(),
            numbering,
            nodes,
            polytomies,
        })
    }

    /// The same tree with `numbers[i]` for its taxon i.
    fn renumbered(&self, tree: &Phylogeny, numbers: &[u32]) -> Phylogeny {
        let (old, leaves) = (Parents::from(tree), tree.leaf_count());
        let mut links = Parents::unlinked(leaves, leaves);
        for (node, new) in
            (0..).zip(numbers.iter().copied().chain(leaves as u32..2 * leaves as u32))
        {
            links.set(new, old.get(node).unwrap_or(NONE));
        }
        if self.is_rooted { links.encode() } else { links.encode().unrooted() }
    }

    /// A member in the inner numbering.
    pub(super) fn inward<'a>(&self, tree: &'a Phylogeny) -> Cow<'a, Phylogeny> {
        self.numbering
            .as_ref()
            .map_or(Cow::Borrowed(tree), |[_, inward]| Cow::Owned(self.renumbered(tree, inward)))
    }

    /// The other way.
    pub(super) fn outward<'a>(&self, tree: Cow<'a, Phylogeny>) -> Cow<'a, Phylogeny> {
        match &self.numbering {
            Some([outward, _]) => Cow::Owned(self.renumbered(&tree, outward)),
            None => tree,
        }
    }

    /// The tree on the constraint's taxa that resolves each polytomy so.
    pub(super) fn put_together(&self, parts: &[Phylogeny]) -> Phylogeny {
        // The root of a part takes the place of its polytomy, and its other nodes get new numbers.
        let mut links = Parents::unlinked(self.leaves, 3 * self.leaves);
        (0..).zip(&self.nodes).for_each(|(node, own)| links.set(node, own.parent));
        let mut unused = self.nodes.len() as u32;
        for (polytomy, part) in self.polytomies.iter().zip(parts) {
            let (children, own) =
                (&self.nodes[polytomy.node as usize].children, Parents::from(part));
            let degree = children.len() as u32;
            let placed = |node: u32| match children.get(node as usize) {
                Some(&child) => child,
                None if own.get(node).is_none() => polytomy.node,
                None => unused + node - degree,
            };
            for (node, parent) in (0..2 * degree).filter_map(|node| Some((node, own.get(node)?))) {
                links.set(placed(node), placed(parent));
            }
            unused += degree - 1;
        }
        links.encode()
    }

    /// The resolution of each polytomy in a tree with the inner numbering, unless it lacks a clade.
    pub(super) fn take_apart(&self, tree: &Phylogeny) -> Result<Vec<Phylogeny>, Error> {
        /// A subtree that holds some of the children of one node of the constraint.
        struct Piece {
            node: u32,
            children: usize,
            /// Its root, as the resolution of that node numbers it.
            root: u32,
        }
        let whole = |node: u32| Piece {
            node: self.nodes[node as usize].parent,
            children: 1,
            root: self.nodes[node as usize].place,
        };
        let mut parts = Vec::from_iter(self.polytomies.iter().map(|own| {
            (Parents::unlinked(own.trees.leaf_count(), own.trees.leaf_count()), own.trees.leaves)
        }));
        fold(&tree.places[..self.leaves], whole, |pieces| {
            // In postorder, a node that is not yet whole comes before any other that its taxa meet.
            let node = pieces.iter().map(|piece| piece.node).min().expect("a node has children");
            let own = &self.nodes[node as usize];
            if pieces.iter().any(|piece| piece.node != node) {
                return Err(self.lacks(own));
            }
            let root = own.polytomy.map_or(0, |place| {
                let (links, unused) = &mut parts[place as usize];
                pieces.iter().for_each(|piece| links.set(piece.root, *unused));
                std::mem::replace(unused, *unused + 1)
            });
            let children = pieces.iter().map(|piece| piece.children).sum();
            Ok(if children == own.children.len() {
                whole(node)
            } else {
                Piece { node, children, root }
            })
        })?;
        Ok(parts.iter().map(|(links, _)| links.encode()).collect())
    }

    fn lacks(&self, node: &Node) -> Error {
        let name = |child: &u32| {
            let inner = self.nodes[*child as usize].clade.0;
            &self.taxa.names()[self
                .numbering
                .as_ref()
                .map_or(inner, |[outward, _]| outward[inner as usize])
                as usize]
        };
        let (kind, size) = (if self.is_rooted { "clade" } else { "group" }, node.clade.1);
        let (first, second) = (name(&node.children[0]), name(&node.children[1]));
        invalid_tree(format!(
            "it lacks the constraint's {kind} of {size} taxa in which {first:?} and {second:?} meet"
        ))
    }
}
