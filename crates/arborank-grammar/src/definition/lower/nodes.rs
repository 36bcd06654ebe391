//! The nodes of a system, while it is being made.

use std::collections::HashMap;

use crate::definition::Weight;
use crate::definition::sites::{Shape, Site, Sites};
use crate::error::Place;
use crate::system::{Branch, Id, Node};

#[derive(Default)]
pub(super) struct Nodes {
    pub(super) nodes: Vec<Node>,
    /// Each node that is the use of a rule, with that rule.
    pub(super) rules: Vec<(Id, usize)>,
    pub(super) sites: Sites,
    /// The rule and the place of each unbounded repetition.
    pub(super) stars: HashMap<Id, (usize, Option<Place>)>,
    /// Equal nodes are made once, and so counted once.
    shared: HashMap<Node, Id>,
    /// The site of each rule and item, by its address, if choices are kept apart.
    known_sites: Option<HashMap<*const (), usize>>,
}

impl Nodes {
    pub(super) fn shared() -> Self {
        Self::default()
    }

    pub(super) fn apart() -> Self {
        Self { known_sites: Some(HashMap::new()), ..Self::default() }
    }

    /// A choice whose branches are not yet known. Until then it derives nothing.
    pub(super) fn reserve(&mut self) -> Id {
        self.nodes.push(Node::choice([]));
        self.nodes.len() - 1
    }

    pub(super) fn add(&mut self, node: Node) -> Id {
        *self.shared.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() - 1
        })
    }

    pub(super) fn empty(&mut self) -> Id {
        self.add(Node::Literal { text: "".into(), size: 0, token: None })
    }

    pub(super) fn nothing(&mut self) -> Id {
        self.add(Node::choice([]))
    }

    /// `first` and then `rest`.
    pub(super) fn pair(&mut self, first: Id, rest: Id) -> Id {
        if self.known_sites.is_none() {
            return self.plain_pair(first, rest);
        }
        let ((size, first), (more, rest)) =
            (self.without_literals(first), self.without_literals(rest));
        let others = self.plain_pair(first, rest);
        if size == 0 && more == 0 {
            return others;
        }
        let literals = self.add(Node::Literal {
            text: " ".into(),
            size: size.saturating_add(more),
            token: None,
        });
        self.plain_pair(literals, others)
    }

    /// A literal has no pick, so where choices are kept apart only its size matters. All those of a sequence are
    /// gathered at its start, and end up in the cost of its branch, which leaves far fewer nodes to weigh. This gives
    /// their size, and the node for the rest.
    fn without_literals(&mut self, node: Id) -> (usize, Id) {
        match self.nodes[node] {
            Node::Literal { size, .. } => (size, self.empty()),
            Node::Pair(first, rest) if let Node::Literal { size, .. } = self.nodes[first] => {
                (size, rest)
            }
            _ => (0, node),
        }
    }

    fn plain_pair(&mut self, first: Id, rest: Id) -> Id {
        let is_empty =
            |node: Id| matches!(&self.nodes[node], Node::Literal { text, .. } if text.is_empty());
        match (is_empty(first), is_empty(rest)) {
            (true, _) => rest,
            (_, true) => first,
            _ => self.add(Node::Pair(first, rest)),
        }
    }

    /// The site of a rule or an item, if sites are kept.
    pub(super) fn site<T>(
        &mut self,
        written: &T,
        (rule, place, shape): (usize, Option<Place>, Shape),
        weights: impl Iterator<Item = Option<Weight>>,
    ) -> Option<usize> {
        let sites = &mut self.sites;
        Some(*self.known_sites.as_mut()?.entry(std::ptr::from_ref(written).cast()).or_insert_with(
            || {
                sites.all.push(Site {
                    rule,
                    place,
                    shape,
                    weights: weights.collect(),
                    first: sites.alternatives(),
                });
                sites.all.len() - 1
            },
        ))
    }

    pub(super) fn choice(&mut self, branches: Vec<Branch>, site: Option<usize>) -> Id {
        if site.is_none() {
            return self.add(Node::choice(branches));
        }
        let node = self.reserve();
        self.fill(node, branches, site);
        node
    }

    /// Gives a reserved choice its branches.
    pub(super) fn fill(&mut self, node: Id, mut branches: Vec<Branch>, site: Option<usize>) {
        for branch in branches.iter_mut().filter(|_| site.is_some()) {
            let (size, rest) = self.without_literals(branch.node);
            (branch.cost, branch.node) = (branch.cost.saturating_add(size), rest);
        }
        self.nodes[node] = Node::choice(branches);
        if let Some(site) = site {
            self.sites.firsts.resize(self.nodes.len(), None);
            self.sites.firsts[node] = Some(self.sites.all[site].first as u32);
        }
    }
}
