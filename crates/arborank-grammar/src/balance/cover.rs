//! A few members that together use every alternative that fits.
//!
//! For the rarest alternative that is still missing, some members are drawn among those that use it (Dreyfus, Héam
//! and Kouchnarenko, 2013), and the one that adds most is kept.

use std::cmp::Reverse;

use arborank_core::engine::Rng;
use arborank_work::checkpoint;

use super::Weighted;
use super::outside::{Outside, Parent};
use super::scaled::{Lottery, Scaled};
use crate::UnusedAlternative;
use crate::system::{Goal, Id, Node};

/// The members that are compared for each one that is kept, and the most that are drawn to find so many.
const CANDIDATES: usize = 24;
const MAX_DRAWS: usize = 8 * CANDIDATES;

/// A few members of a family that together use every alternative that fits: of each rule, of each group, and to
/// take or to leave each optional item.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cover<T> {
    /// The members. Each has an alternative that no other has.
    pub members: Vec<T>,
    /// The alternatives that no member of the family's sizes can use, or only one of weight 0.
    pub unused: Vec<UnusedAlternative>,
}

/// A pick on the way from the root to a chosen alternative, and which of its parts the way goes on in.
#[derive(Clone, Copy)]
struct Link {
    pick: usize,
    part: usize,
}

impl Weighted {
    /// `accept` makes a member of the recorded picks of a derivation, unless they give none. One that `is_sound` denies
    /// is kept only if all its rivals are denied too.
    pub(crate) fn cover<T, R: Rng + ?Sized>(
        &self,
        rng: &mut R,
        accept: impl Fn(Vec<u32>) -> Option<T>,
        is_sound: impl Fn(&T, &mut R) -> bool,
    ) -> Cover<T> {
        let (model, parents) = (&self.model, self.model.parents());
        let outside = model.outside(&self.inside, &parents, &self.sizes);
        // The choices and the branches that stand for each alternative.
        let mut branches = vec![Vec::new(); outside.uses.len()];
        for (node, own) in model.system.nodes.iter().enumerate() {
            if let Some(first) = model.sites.alternative(node, 0) {
                (0..own.options()).for_each(|pick| branches[first + pick].push((node, pick)));
            }
        }
        let mut wanted = Vec::from_iter(
            (0..branches.len()).filter(|&alternative| !outside.uses[alternative].is_zero()),
        );
        wanted.sort_by(|&one, &other| {
            outside.uses[one].to_f64().total_cmp(&outside.uses[other].to_f64())
        });

        // For each alternative, the number of kept members that use it.
        let (mut users, mut kept) = (vec![0; branches.len()], Vec::new());
        for alternative in wanted {
            if users[alternative] > 0 {
                continue;
            }
            let candidates = (0..MAX_DRAWS).filter_map(|_| {
                let (choices, used) =
                    self.draw_through(&outside, &parents, &branches[alternative], rng);
                Some((accept(choices)?, used))
            });
            let gain =
                |(_, used): &(T, Vec<usize>)| used.iter().filter(|&&own| users[own] == 0).count();
            let mut candidates: Vec<_> = candidates.take(CANDIDATES).collect();
            candidates.sort_by_cached_key(|candidate| Reverse(gain(candidate)));
            let best = candidates.iter().position(|(member, _)| is_sound(member, rng)).unwrap_or(0);
            if let Some((member, used)) = candidates.into_iter().nth(best) {
                used.iter().for_each(|&own| users[own] += 1);
                kept.push((member, used));
            }
        }
        // Later members may have made an earlier one needless.
        kept.retain(|(_, used)| {
            let is_needed = used.iter().any(|&own| users[own] == 1);
            used.iter().for_each(|&own| users[own] -= usize::from(!is_needed));
            is_needed
        });
        let unused = model.sites.unused(&model.system.names, |alternative| users[alternative] > 0);
        Cover { members: kept.into_iter().map(|(member, _)| member).collect(), unused }
    }

    /// The recorded picks of a derivation that takes one of these branches, and the alternatives that it uses.
    fn draw_through<R: Rng + ?Sized>(
        &self,
        outside: &Outside,
        parents: &[Vec<Parent>],
        branches: &[(Id, usize)],
        rng: &mut R,
    ) -> (Vec<u32>, Vec<usize>) {
        let (size, mut way) = self.way_to(outside, parents, branches, rng);
        // For each goal that is still to derive, the next on top, whether it lies on the way.
        let (mut on_way, mut used) = (vec![true], Vec::new());
        let choices = self.model.system.derive(size, |goal| {
            checkpoint(32);
            let link = on_way.pop().expect("each goal has an entry").then(|| way.pop()).flatten();
            let pick = link.map_or_else(|| self.pick(goal, rng), |link| link.pick);
            let parts = self.model.system.parts(goal, pick).into_iter().flatten().count();
            on_way.extend((0..parts).rev().map(|part| link.is_some_and(|link| link.part == part)));
            used.extend(self.model.sites.alternative(goal.node, pick));
            pick
        });
        used.sort_unstable();
        used.dedup();
        (choices, used)
    }

    /// Draws one of the branches with its size, and then what is around it, from there up to the root. Gives the
    /// size of the root, and the picks on the way with that of the root last.
    fn way_to<R: Rng + ?Sized>(
        &self,
        outside: &Outside,
        parents: &[Vec<Parent>],
        branches: &[(Id, usize)],
        rng: &mut R,
    ) -> (usize, Vec<Link>) {
        let (Self { model, inside, sizes }, outside) = (self, &outside.table);
        let places = branches.iter().flat_map(|&(node, pick)| {
            let Node::Choice(own) = &model.system.nodes[node] else {
                unreachable!("a site is a choice")
            };
            inside.sizes(node).map(move |size| {
                let (goal, [weight, below]) = (
                    Goal { node, size },
                    model.share(inside, Goal { node, size }, pick, &own[pick]),
                );
                ((goal, Link { pick, part: 0 }), [outside.get(node, size).times(weight), below])
            })
        });
        let (mut step, mut way, mut size) = (Lottery::among(places, rng), Vec::new(), 0);
        while let Some((goal, link)) = step {
            way.push(link);
            size = goal.size;
            let around = parents[goal.node].iter().flat_map(|&parent| {
                let added = match parent {
                    Parent::Choice { cost, .. } => cost..cost + 1,
                    Parent::Pair { sibling, .. } => inside.sizes(sibling),
                };
                added.map(move |added| {
                    let (node, link, beside) = match parent {
                        Parent::Choice { node, pick, .. } => {
                            (node, Link { pick, part: 0 }, model.weight(node, pick))
                        }
                        Parent::Pair { node, sibling, is_first: true } => {
                            (node, Link { pick: goal.size, part: 0 }, inside.get(sibling, added))
                        }
                        Parent::Pair { node, sibling, is_first: false } => {
                            (node, Link { pick: added, part: 1 }, inside.get(sibling, added))
                        }
                    };
                    let size = goal.size + added;
                    (Some((Goal { node, size }, link)), [outside.get(node, size), beside])
                })
            });
            let at_top = (None, [model.as_root(inside, sizes, goal), Scaled::ONE]);
            step = Lottery::new(outside.get(goal.node, goal.size), rng)
                .winner([at_top].into_iter().chain(around))
                .flatten();
        }
        (size, way)
    }
}
