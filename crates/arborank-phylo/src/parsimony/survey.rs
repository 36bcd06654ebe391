//! Finding out where owners pay, and laying out their columns. See [`bounds`](super::bounds).

use super::bounds::{Bounds, Needs, Owners};
use super::branch::{Brancher, Child};
use super::monitor::Monitor;
use super::ownership::{Claim, Sample};
use super::patterns::Patterns;
use super::table::{Column, Table, segments};
use super::topology::{Branch, Topology};
use super::{ownership, parallel, shuffled};

/// The partial trees of each size that stand for all that the search will meet.
const SAMPLE: usize = 24;
/// With fewer partial trees of a size than this, choosing owners takes longer than it saves.
const WORTHWHILE: f64 = 300.0;
/// The most owners, and the most taxa in a partial tree that has owners.
const MAX_OWNERS: usize = 24;
const MAX_LEVEL: usize = 64;
/// The most bytes that the owners of all levels may take.
const MAX_BYTES: usize = 1 << 28;

impl Bounds {
    /// Chooses owners for the sizes of which the [survey](Self::survey) has met many trees.
    pub(super) fn choose_owners(
        &mut self,
        patterns: &Patterns,
        columns: &[Column],
        samples: &[Option<Sample>],
        monitor: &Monitor<'_>,
    ) {
        self.owners = parallel::map(0..samples.len(), |taxa| {
            let claimants = taxa..self.taxa.min(taxa + MAX_OWNERS);
            // A level without owners falls back on the plain bound, so any may be left out.
            let bytes = taxa * columns.len() * (taxa + SAMPLE * claimants.len() / 4);
            let sample = samples[taxa].as_ref().filter(|_| bytes <= MAX_BYTES)?;
            if claimants.len() < 2 || monitor.should_stop() {
                return None;
            }
            let claims = claims(patterns, columns, claimants);
            let owners = ownership::choose(&self.table, &claims, sample, self.simd);
            Some(Owners::new(patterns, columns, taxa, &owners))
        });
    }

    /// Samples the trees of each size that a search without owners would meet, if they are many.
    /// Their number is estimated as by Knuth (1975), with a population in place of one path.
    pub(super) fn survey(&self, ceiling: u32, monitor: &Monitor<'_>) -> Vec<Option<Sample>> {
        let mut brancher = Brancher::new(self);
        let mut population: Vec<(Vec<Branch>, u32)> = vec![(Vec::new(), self.first_length())];
        let (mut samples, mut estimate) = (vec![None, None], 1.0);
        for taxa in (2..self.taxa.min(MAX_LEVEL)).take_while(|_| !monitor.should_stop()) {
            let trees: Vec<_> =
                population.iter().map(|(path, _)| Topology::from_path(path)).collect();
            let mut children: Vec<(usize, Child)> = Vec::new();
            for (parent, (tree, &(_, length))) in trees.iter().zip(&population).enumerate() {
                brancher.branch(tree, length, u32::MAX, |child| children.push((parent, child)));
            }
            samples.push(
                (estimate > WORTHWHILE).then_some(Sample { trees, estimate: estimate as u64 }),
            );
            // The sample can die out where the search does not. Its best trees then go on.
            let least = children.iter().map(|(_, child)| child.bound).min().unwrap_or(0);
            children.retain(|(_, child)| child.bound < ceiling || child.bound == least);
            // The population stands for all trees of its size, so they multiply as it does.
            estimate *= children.len() as f64 / population.len() as f64;
            let chosen =
                shuffled(children, taxa).into_iter().take(SAMPLE).map(|(parent, child)| {
                    ([&population[parent].0[..], &[child.branch]].concat(), child.length)
                });
            population = chosen.collect();
        }
        samples
    }
}

/// The columns that each claimant may own in a tree of the taxa before the first: those at which it
/// brings none of the new states, whose changes are counted already.
fn claims(
    patterns: &Patterns,
    columns: &[Column],
    claimants: std::ops::Range<usize>,
) -> Vec<Claim> {
    let words = vec![0; columns.len().div_ceil(64)];
    let mut claims: Vec<_> =
        claimants.clone().map(|taxon| Claim { taxon, words: words.clone() }).collect();
    let mut needs = Needs::default();
    for (at, column) in columns.iter().enumerate() {
        needs.load(patterns, column.pattern as usize);
        let seen = needs.column[..claimants.start].iter().fold(0, |seen, states| seen | states);
        let changes = needs.new_states(seen);
        for claim in &mut claims {
            let more = seen | needs.column[claim.taxon];
            // If the claimant brought a new state here, its change would be counted twice.
            let may_own = more == seen || needs.new_states(more) == changes;
            claim.words[at / 64] |= u64::from(may_own) << (at % 64);
        }
    }
    claims
}

impl Owners {
    /// Lays out the columns by the claims that were granted, for trees of `taxa` taxa.
    fn new(patterns: &Patterns, columns: &[Column], taxa: usize, granted: &[Claim]) -> Self {
        let owner =
            |at: usize| granted.iter().find(|claim| claim.words[at / 64] >> (at % 64) & 1 == 1);
        let mut owned: Vec<_> = (0..columns.len())
            .map(|at| (owner(at).map(|claim| claim.taxon), columns[at]))
            .collect();
        // A segment is columns of one weight in one word, so this order makes the fewest of them.
        owned.sort_by_key(|&(owner, column)| (column.weight, owner));
        let columns: Vec<Column> = owned.iter().map(|&(_, column)| column).collect();
        let mut table = Table::new(patterns, &columns, taxa + 1);
        table.push(patterns, &columns, |at| owned[at].0);
        let mut shares = granted.iter().map(|claim| {
            segments(&columns, (0..owned.len()).filter(|&at| owned[at].0 == Some(claim.taxon)))
        });
        let next = shares.next().unwrap_or_default();
        Self { table, next, later: shares.filter(|share| !share.is_empty()).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parsimony::Gaps;
    use crate::parsimony::search::tests::random_alignment;
    use crate::parsimony::simd::Simd;
    use crate::parsimony::table::columns;

    /// Checks the children of a tree against all that grows from them, and returns the least length.
    fn shortest(plain: &Bounds, owned: &Bounds, path: &[Branch], length: u32) -> u32 {
        let (tree, mut children) = (Topology::from_path(path), Vec::new());
        if tree.taxa() == plain.taxa {
            return length;
        }
        Brancher::new(plain).branch(&tree, length, u32::MAX, |child| children.push(child));
        let check = |child: Child| {
            let least = shortest(plain, owned, &[path, &[child.branch]].concat(), child.length);
            let mut is_kept = false;
            Brancher::new(owned)
                .branch(&tree, length, least + 1, |kept| is_kept |= kept.branch == child.branch);
            assert!(is_kept, "{path:?} loses branch {}", child.branch);
            least
        };
        children.into_iter().map(check).min().unwrap()
    }

    #[test]
    fn no_choice_of_owners_drops_a_tree_that_can_tie() {
        for seed in 0..400 {
            let gaps = [Gaps::Missing, Gaps::State][seed / 2 % 2];
            let patterns = Patterns::new(&random_alignment(6, 1 + seed % 9, seed as u64), gaps);
            let patterns = patterns.reweighted(|weight| (weight / patterns.common_weight()) as u32);
            let columns = columns(&patterns);
            let [plain, mut owned] =
                [(); 2].map(|()| Bounds::new(&patterns, &columns, Simd::detect()));
            owned.owners = vec![None, None];
            for taxa in 2..6 {
                let mut granted = claims(&patterns, &columns, taxa..6);
                for (at, owner) in shuffled(0..64, seed + taxa).into_iter().zip((taxa..6).cycle()) {
                    let others = granted.iter_mut().filter(|claim| claim.taxon != owner);
                    others.flat_map(|claim| &mut claim.words).for_each(|word| *word &= !(1 << at));
                }
                owned.owners.push(Some(Owners::new(&patterns, &columns, taxa, &granted)));
            }
            shortest(&plain, &owned, &[], plain.first_length());
        }
    }
}
