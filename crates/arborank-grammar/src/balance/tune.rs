//! Weights under which every alternative turns up often.
//!
//! No weights make all alternatives equally frequent: each `if` needs several names. So an alternative gets a weight
//! that rises as it gets rarer. With x the logarithm of its weight, it is to be used `mean · pull(x)` times in a
//! member, where [`pull`] falls with x and `mean` is the size for each alternative. The uses are the gradient of the
//! logarithm of the root's inside, which is convex in x, so these weights are the minimum of a convex function, as in
//! Bendkowski, Bodini and Dovgal (2018).
//!
//! At a large size that function is all but flat away from its minimum, since one part of the grammar takes up the
//! whole member. So the minimum is found at a small size, and followed as the size grows.

use super::Model;
use super::descent::{Probe, descend};
use super::outside::Parent;
use super::scaled::Scaled;
use crate::definition::Weight;

/// The first stage is so far above the least size, and each further one half as far again.
const FIRST_ROOM: usize = 12;

/// The most tables that one stage makes, and the fewest that make it worth starting.
const MAX_PROBES: u64 = 150;
const MIN_PROBES: u64 = 20;

/// The most products in all tables, where a cell counts as so many. Past that, the weights of a smaller size serve.
const MAX_WORK: u64 = 1 << 36;
const WORK_PER_CELL: u64 = 256;

/// A product counts once more for each so many units of size, since more and more weights leave the range of a float.
const SIZE_PER_SLOWDOWN: u64 = 40;

/// A stage ends when each alternative has this share of the uses that it should have.
const NEAR: f64 = 0.3;

/// No logarithm of a weight moves by more in one step.
const REACH: f64 = 3.0;

/// `1/weight` up to weight 1. Above, it falls so slowly that even an alternative with few derivations is drawn. Gives
/// the integral of its negative, itself, and the negative of its derivative.
fn pull(x: f64) -> [f64; 3] {
    if x < 0.0 {
        return [Scaled::exp(-x).to_f64(); 3];
    }
    [1.0 - Scaled::new(1.0 + x).ln(), 1.0 / (1.0 + x), 1.0 / ((1.0 + x) * (1.0 + x))]
}

/// The alternatives of one site that are tuned, and those that have a written weight, each with that.
struct Siblings {
    tuned: Vec<usize>,
    written: Vec<(usize, Scaled)>,
}

impl Model {
    /// `sizes` are the rising sizes that have members.
    pub(super) fn tune(&mut self, sizes: &[usize]) {
        let (parents, least, largest) =
            (self.parents(), self.system.extents[self.system.root].least, sizes[sizes.len() - 1]);
        let rooms = std::iter::successors(Some(FIRST_ROOM), |room| Some(room + room / 2));
        let smaller = rooms
            .take_while(|room| least + room + room / 4 < largest)
            .map(|room| Vec::from_iter(least + room / 2..=least + room));
        let (mut logarithms, mut budget) = (vec![0.0; self.weights.len()], MAX_WORK);
        for sizes in smaller.chain([sizes.to_vec()]) {
            let largest = sizes[sizes.len() - 1];
            let cells: u64 =
                self.system.extents.iter().map(|extent| extent.len_up_to(largest) as u64).sum();
            let work = self.system.products(largest) * (1 + largest as u64 / SIZE_PER_SLOWDOWN)
                + WORK_PER_CELL * cells;
            if budget / work < MIN_PROBES {
                return;
            }
            let probes =
                self.stage(&mut logarithms, sizes, &parents, (budget / work).min(MAX_PROBES));
            budget = budget.saturating_sub(probes * work);
        }
    }

    /// Tunes at some sizes, and gives the number of probes that it took.
    fn stage(
        &mut self,
        logarithms: &mut Vec<f64>,
        mut sizes: Vec<usize>,
        parents: &[Vec<Parent>],
        probes: u64,
    ) -> u64 {
        let (root, largest) = (self.system.root, sizes[sizes.len() - 1]);
        let inside = self.inside(largest);
        sizes.retain(|&size| !inside.get(root, size).is_zero());
        let uses = self.outside(&inside, parents, &sizes).uses;
        let all = self.siblings(|alternative| !uses[alternative].is_zero());
        let mean = largest.max(1) as f64
            / all.iter().map(|site| site.tuned.len()).sum::<usize>().max(1) as f64;
        if all.is_empty() {
            return 1;
        }

        // Written weights may have to follow new siblings, and else the first probe is known already.
        let (mut known, mut taken) =
            (all.iter().all(|site| site.written.is_empty()).then_some((inside, uses)), 1);
        let mut probe = |logarithms: &[f64]| {
            let (inside, uses) = known.take().unwrap_or_else(|| {
                self.set_weights(logarithms, &all);
                taken += 1;
                let inside = self.inside(largest);
                let uses = self.outside(&inside, parents, &sizes).uses;
                (inside, uses)
            });
            let value = sizes.iter().map(|&size| inside.get(root, size).ln()).sum::<f64>()
                / sizes.len() as f64;
            let mut probe = Probe {
                value,
                gradient: vec![0.0; uses.len()],
                curvature: vec![1.0; uses.len()],
                is_near: true,
            };
            for Siblings { tuned, written } in &all {
                let shared = written.iter().map(|&(own, _)| uses[own].to_f64()).sum::<f64>()
                    / tuned.len() as f64;
                for &alternative in tuned {
                    let (used, [cost, wanted, bend]) = (
                        uses[alternative].to_f64() + shared,
                        pull(logarithms[alternative]).map(|own| mean * own),
                    );
                    probe.value += cost;
                    probe.gradient[alternative] = used - wanted;
                    probe.curvature[alternative] = used + bend + wanted / 2.0;
                    probe.is_near &= used > NEAR * wanted;
                }
            }
            probe
        };
        *logarithms = descend(std::mem::take(logarithms), probes, REACH, &mut probe);
        self.set_weights(logarithms, &all);
        taken
    }

    /// The sites that have several alternatives, of which some fit and have no written weight.
    fn siblings(&self, fits: impl Fn(usize) -> bool) -> Vec<Siblings> {
        let sites = self.sites.all.iter().filter(|site| site.weights.len() > 1).map(|site| {
            let weights = || (site.first..).zip(&site.weights);
            let tuned = weights()
                .filter(|&(own, weight)| weight.is_none() && fits(own))
                .map(|(own, _)| own);
            let written = weights()
                .filter_map(|(own, weight)| Some((own, Scaled::new(Weight::to_f64((*weight)?)))));
            Siblings { tuned: tuned.collect(), written: written.collect() }
        });
        sites.filter(|site| !site.tuned.is_empty()).collect()
    }

    /// A weight is written beside siblings of weight 1, so it keeps its ratio to their geometric mean.
    fn set_weights(&mut self, logarithms: &[f64], all: &[Siblings]) {
        for Siblings { tuned, written } in all {
            tuned.iter().for_each(|&own| self.weights[own] = Scaled::exp(logarithms[own]));
            for &(own, weight) in written {
                let mean = tuned.iter().map(|&sibling| logarithms[sibling]).sum::<f64>()
                    / tuned.len() as f64;
                self.weights[own] = weight.times(Scaled::exp(mean));
            }
        }
    }
}
