//! Sampling with weights that are floating-point numbers, and choosing those so that every alternative turns up.
//!
//! The *inside* of a goal is the total weight of its derivations. Its [*outside*](outside) is that of all ways to
//! complete one of them to a member. Their product says how often the goal occurs, which is what
//! [tuning](tune) and [covering](cover) need.
//!
//! Only the operations that IEEE 754 defines exactly are used, and in a fixed order, so a seed gives the same
//! samples on every platform.

mod cover;
mod descent;
mod masses;
mod outside;
mod scaled;
mod tune;

use std::fmt;

use arborank_core::Error;
use arborank_core::engine::random::below;
use arborank_core::engine::{Rng, invalid_argument, within};

use self::masses::{Masses, add_products};
use self::scaled::{Lottery, Scaled, Sum};
use crate::definition::{Definition, Lowered, Sites, Weight};
use crate::limits::MAX_PRODUCTS;
use crate::system::{Branch, Goal, Id, Node, System};
use crate::table::check_cells;

pub use self::cover::Cover;

pub(crate) fn weightless() -> Error {
    invalid_argument("weights", "every member has weight 0, so none can be drawn")
}

/// A system with a weight for each alternative of each site.
struct Model {
    system: System,
    sites: Sites,
    weights: Vec<Scaled>,
}

/// A model with the insides up to the largest of some sizes.
pub struct Weighted {
    model: Model,
    inside: Masses,
    /// Those of the sizes that have a member of some weight, rising.
    sizes: Vec<usize>,
}

impl Model {
    /// The weights as they are written, and else 1. `sizes` are the rising sizes that have members.
    fn new(definition: &Definition, sizes: &[usize]) -> Result<Self, Error> {
        let (&largest, Lowered { system, sites, .. }) =
            (sizes.last().ok_or(Error::Empty)?, definition.lower_apart());
        check_cells(system.extents.iter().copied(), largest)?;
        within(
            "the number of products for the table",
            system.products(largest).into(),
            MAX_PRODUCTS,
        )?;
        let written = sites.all.iter().flat_map(|site| &site.weights);
        let weights =
            written.map(|weight| Scaled::new(weight.map_or(1.0, Weight::to_f64))).collect();
        Ok(Self { system, sites, weights })
    }

    #[inline]
    fn weight(&self, node: Id, pick: usize) -> Scaled {
        self.sites
            .alternative(node, pick)
            .map_or(Scaled::ONE, |alternative| self.weights[alternative])
    }

    /// The two factors of a branch's share in the inside of its choice.
    #[inline]
    fn share(
        &self,
        inside: &Masses,
        Goal { node, size }: Goal,
        pick: usize,
        branch: &Branch,
    ) -> [Scaled; 2] {
        [
            self.weight(node, pick),
            size.checked_sub(branch.cost)
                .map_or(Scaled::ZERO, |left| inside.get(branch.node, left)),
        ]
    }

    /// A class weighs 1 as a whole, so that no alternative is favoured for having many spellings. A grammar with
    /// probabilities has no classes.
    fn inside(&self, largest: usize) -> Masses {
        let system = &self.system;
        let mut inside = Masses::new(system, largest);
        system.for_each_goal(largest, |goal @ Goal { node, size }| {
            let mut sum = Sum::default();
            match system.nodes[node] {
                Node::Literal { .. } | Node::Class { .. } => sum.add([Scaled::ONE; 2]),
                Node::Choice(ref branches) => {
                    branches.iter().enumerate().for_each(|(pick, branch)| {
                        sum.add(self.share(&inside, goal, pick, branch))
                    });
                }
                Node::Pair(first, rest) => {
                    let splits = system.splits(first, rest, size);
                    if let Some(last) = splits.len.checked_sub(1).map(|last| splits.get(last)) {
                        add_products::<true>(
                            &mut sum,
                            [(&inside, first, splits.first), (&inside, rest, size - last)],
                            last + 1 - splits.first,
                        );
                    }
                }
            }
            inside.set(node, size, sum.total());
        });
        inside
    }

    fn into_weighted(self, sizes: &[usize]) -> Result<Weighted, Error> {
        let inside = self.inside(sizes.last().copied().unwrap_or(0));
        let sizes: Vec<usize> = sizes
            .iter()
            .copied()
            .filter(|&size| !inside.get(self.system.root, size).is_zero())
            .collect();
        if sizes.is_empty() {
            Err(weightless())
        } else {
            Ok(Weighted { model: self, inside, sizes })
        }
    }
}

impl Weighted {
    /// `sizes` are the rising sizes that have members.
    pub(crate) fn as_written(definition: &Definition, sizes: &[usize]) -> Result<Self, Error> {
        Model::new(definition, sizes)?.into_weighted(sizes)
    }

    /// The same with weights under which every alternative turns up often.
    pub(crate) fn balanced(definition: &Definition, sizes: &[usize]) -> Result<Self, Error> {
        let mut model = Model::new(definition, sizes)?;
        model.tune(sizes);
        model.into_weighted(sizes)
    }

    #[cfg(feature = "regex")]
    pub(crate) fn has_size(&self, size: usize) -> bool {
        self.sizes.binary_search(&size).is_ok()
    }

    /// One of the sizes, each as likely as any other.
    pub(crate) fn any_size<R: Rng + ?Sized>(&self, rng: &mut R) -> usize {
        self.sizes[below(self.sizes.len() as u32, rng) as usize]
    }

    /// One of the sizes, each by the weight of its members.
    pub(crate) fn size_by_weight<R: Rng + ?Sized>(&self, rng: &mut R) -> usize {
        let shares = self
            .sizes
            .iter()
            .map(|&size| (size, [self.inside.get(self.model.system.root, size), Scaled::ONE]));
        Lottery::among(shares, rng).expect("each of the sizes has some weight")
    }

    /// The recorded picks of a derivation of one of the sizes, drawn by its weight.
    pub(crate) fn draw<R: Rng + ?Sized>(&self, size: usize, rng: &mut R) -> Vec<u32> {
        self.model.system.derive(size, |goal| self.pick(goal, rng))
    }

    #[inline]
    fn pick<R: Rng + ?Sized>(&self, goal @ Goal { node, size }: Goal, rng: &mut R) -> usize {
        let Self { model, inside, .. } = self;
        let mut lottery = || Lottery::new(inside.get(node, size), rng);
        let picked = match model.system.nodes[node] {
            Node::Class { ref characters, .. } if characters.len() > 1 => {
                Some(below(characters.len(), rng) as usize)
            }
            Node::Choice(ref branches) if branches.len() > 1 => lottery().winner(
                branches
                    .iter()
                    .enumerate()
                    .map(|(pick, branch)| (pick, model.share(inside, goal, pick, branch))),
            ),
            Node::Pair(first, rest) => match model.system.splits(first, rest, size) {
                splits if splits.len == 1 => Some(splits.first),
                splits => lottery().winner(splits.ends_first().map(|split| {
                    (split, [inside.get(first, split), inside.get(rest, size - split)])
                })),
            },
            _ => Some(0),
        };
        picked.expect("a goal that is reached has some weight")
    }
}

impl fmt::Debug for Weighted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Weighted").finish_non_exhaustive()
    }
}
