//! Weights, ordered characters, sets and many states, against Sankoff's recurrence written plainly.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::time::Duration;

use arborank_convert::newick::NewickTree;
use arborank_phylo::alignment::{Alignment, Decimal};
use arborank_phylo::parsimony::{Gaps, Scorer, Search, Summary, label_ancestors, measure_branches};
use arborank_phylo::{Family, Phylogenies, Phylogeny};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const SYMBOLS: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const BARRED: u64 = 1 << 20;

struct Character {
    states: usize,
    weight: u64,
    is_ordered: bool,
    /// The cost of each change, if it has a step matrix.
    costs: Option<Vec<Vec<u64>>>,
    /// The states that each taxon may have. None are listed for missing data.
    cells: Vec<Vec<usize>>,
}

impl Character {
    fn random(taxa: usize, most_states: usize, rng: &mut ChaCha8Rng) -> Self {
        let states = rng.random_range(2..=most_states);
        let (missing, sets) = (*[0.0, 0.3].choose(rng).unwrap(), *[0.0, 0.4].choose(rng).unwrap());
        let mut cells: Vec<Vec<usize>> = Vec::new();
        for _ in 0..taxa {
            let size = if rng.random_bool(sets) { rng.random_range(2..4) } else { 1 };
            cells.push(match cells.choose(rng) {
                _ if rng.random_bool(missing) => Vec::new(),
                Some(earlier) if rng.random_bool(0.4) => earlier.clone(),
                _ => (0..size).map(|_| rng.random_range(0..states)).collect(),
            });
        }
        let weight = *[0, 1, 1, 1, 2, 7, 1000].choose(rng).unwrap();
        Self { states, weight, is_ordered: rng.random_bool(0.4), costs: None, cells }
    }

    /// Distances between points of a grid, so that no detour is cheaper.
    fn give_step_matrix(&mut self, rng: &mut ChaCha8Rng) {
        let points =
            Vec::from_iter((0..self.states).map(|_| [(); 2].map(|()| rng.random_range(0..4_u64))));
        let row = |[x, y]: &[u64; 2]| {
            points.iter().map(|[u, v]| x.abs_diff(*u) + y.abs_diff(*v)).collect()
        };
        self.costs = Some(points.iter().map(row).collect());
    }

    fn steps(&self, from: usize, to: usize) -> u64 {
        if let Some(costs) = &self.costs {
            return costs[from][to];
        }
        if self.is_ordered { from.abs_diff(to) as u64 } else { u64::from(from != to) }
    }

    /// The fewest steps on a tree. `forced` is a node whose branch must have a change, and with
    /// `labelled`, each internal node has the state at that place in its label.
    fn least(&self, tree: &NewickTree, forced: Option<usize>, labelled: Option<usize>) -> u64 {
        let (_, root) = tree.tree().fold(|node, children: Vec<(usize, Vec<u64>)>| {
            let label = tree.label(node.index()).unwrap_or_default();
            let cost = |state: usize| {
                let is_allowed = if node.is_leaf() {
                    let cell = &self.cells[label.parse::<usize>().unwrap() - 1];
                    cell.is_empty() || cell.contains(&state)
                } else {
                    labelled.is_none_or(|site| label.as_bytes()[site] == SYMBOLS.as_bytes()[state])
                };
                let below = children.iter().map(|(child, costs)| {
                    let others = (0..self.states)
                        .filter(|&to| forced != Some(*child) || self.steps(state, to) > 0);
                    others.map(|to| costs[to] + self.steps(state, to)).min().unwrap_or(BARRED)
                });
                if is_allowed { below.sum() } else { BARRED }
            };
            (node.index(), (0..self.states).map(cost).collect())
        });
        root.into_iter().min().unwrap()
    }
}

/// With the decimal places of the weights, which are held as whole numbers.
struct Matrix(Vec<Character>, u32);

impl Matrix {
    fn random(taxa: usize, sites: usize, most_states: usize, rng: &mut ChaCha8Rng) -> Self {
        Self((0..sites).map(|_| Character::random(taxa, most_states, rng)).collect(), 0)
    }

    /// Some have step matrices, and some weights that differ only in their fifteenth place.
    fn unusual(taxa: usize, case: usize, rng: &mut ChaCha8Rng) -> Self {
        let mut matrix = Self::random(taxa, rng.random_range(1..12), 5, rng);
        matrix
            .0
            .iter_mut()
            .take(case % 3 * 5)
            .for_each(|character| character.give_step_matrix(rng));
        if case.is_multiple_of(2) {
            let weights = [333_333_333_333_333, 666_666_666_666_667, 1_000_000_000_000_000];
            matrix
                .0
                .iter_mut()
                .for_each(|character| character.weight = *weights.choose(rng).unwrap());
            matrix.1 = 15;
        }
        matrix
    }

    fn decimal(&self, score: u64) -> Decimal {
        format!("{score}e-{}", self.1).parse().unwrap()
    }

    fn nexus(&self) -> String {
        let (taxa, sites) = (self.0[0].cells.len(), self.0.len());
        let mut text = format!(
            "#NEXUS\nbegin data; dimensions ntax={taxa} nchar={sites}; format datatype=standard; matrix"
        );
        for taxon in 0..taxa {
            text += &format!("\n{} ", taxon + 1);
            for character in &self.0 {
                let cell = character.cells[taxon].iter().map(|&state| &SYMBOLS[state..=state]);
                let cell: String = cell.collect();
                text += &if cell.is_empty() { "?".into() } else { format!("{{{cell}}}") };
            }
        }
        let (mut weights, mut types) = (String::new(), String::new());
        text += "; end; begin assumptions;";
        for (site, character) in self.0.iter().enumerate() {
            weights += &format!(" {}e-{}", character.weight, self.1);
            match &character.costs {
                Some(costs) => {
                    let costs =
                        String::from_iter(costs.iter().flatten().map(|cost| format!(" {cost}")));
                    text += &format!(
                        " usertype m{site} = {} {}{costs};",
                        character.states,
                        &SYMBOLS[..character.states]
                    );
                    types += &format!(" m{site}");
                }
                None => types += if character.is_ordered { " ord" } else { " unord" },
            }
        }
        text + &format!(" wtset * w (vector) ={weights}; typeset * t (vector) ={types}; end;")
    }

    fn alignment(&self) -> Alignment {
        self.nexus().parse().unwrap()
    }

    fn score(&self, tree: &Phylogeny) -> u64 {
        let tree = newick(tree);
        self.0.iter().map(|character| character.weight * character.least(&tree, None, None)).sum()
    }

    /// The splits whose branches have a change in some shortest reconstruction.
    fn supported(&self, tree: &Phylogeny) -> Splits {
        let tree = newick(tree);
        splits_where(&tree, |node| {
            let mut counted = self.0.iter().filter(|character| character.weight > 0);
            counted.any(|c| c.least(&tree, Some(node), None) == c.least(&tree, None, None))
        })
    }
}

fn newick(tree: &Phylogeny) -> NewickTree {
    tree.to_string().parse().unwrap()
}

/// Each as the side that lacks the first taxon, with a bit for each taxon.
type Splits = BTreeSet<u128>;

fn splits_where(tree: &NewickTree, is_kept: impl Fn(usize) -> bool) -> Splits {
    let (all, mut splits) = ((1u128 << tree.tree().leaf_count()) - 1, Splits::new());
    tree.tree().fold(|node, children: Vec<u128>| {
        if let Some(label) = tree.label(node.index()) {
            return 1 << (label.parse::<u32>().unwrap() - 1);
        }
        let taxa: u128 = children.iter().sum();
        if node.index() > 0 && is_kept(node.index()) {
            splits.insert(if taxa & 1 == 0 { taxa } else { all ^ taxa });
        }
        taxa
    });
    splits
}

fn splits(tree: &Phylogeny) -> Splits {
    splits_where(&newick(tree), |_| true)
}

fn shared_splits(trees: &[Phylogeny]) -> Splits {
    trees.iter().map(splits).reduce(|shared, splits| &shared & &splits).unwrap()
}

fn summary(alignment: &Alignment, summary: Summary, max_trees: usize) -> Vec<Splits> {
    let search = Search::new(alignment).with_max_trees(NonZeroUsize::new(max_trees).unwrap());
    let found = search.with_summary(summary).run().unwrap();
    assert!(found.is_proven() && !found.is_truncated());
    found.trees().iter().map(splits).collect()
}

#[test]
fn the_search_finds_exactly_the_trees_that_sankoff_scores_best() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for case in 0..120 {
        let (taxa, most_states) = [(4, 36), (5, 20), (6, 5), (6, 3), (5, 9), (3, 4)][case % 6];
        let matrix = Matrix::random(taxa, rng.random_range(1..9), most_states, &mut rng);
        let trees = Phylogenies::unrooted(taxa).unwrap().binary().iter();
        let scored: Vec<_> = trees.map(|tree| (matrix.score(&tree), tree)).collect();
        let least = scored.iter().map(|&(score, _)| score).min().unwrap();
        let best: Vec<_> =
            scored.into_iter().filter(|&(score, _)| score == least).map(|(_, tree)| tree).collect();
        let found = Search::new(&matrix.alignment()).run().unwrap();
        assert_eq!((found.score(), found.trees()), (least, &best[..]), "{}", matrix.nexus());

        let collapsed: BTreeSet<_> = best.iter().map(|tree| matrix.supported(tree)).collect();
        let mut printed = summary(&matrix.alignment(), Summary::Collapsed, 1000);
        printed.sort();
        assert_eq!(printed, Vec::from_iter(collapsed), "{}", matrix.nexus());
    }
}

#[test]
fn no_bound_loses_a_tie_among_nine_taxa() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for case in 0..3 {
        let mut matrix = Matrix::random(9, 24, [3, 6, 30][case], &mut rng);
        for character in &mut matrix.0 {
            // The scorer is slow on ordered characters with sets.
            character.is_ordered &= character.cells.iter().all(|cell| cell.len() < 2);
            character.weight = character.weight.min(2);
        }
        let alignment = matrix.alignment();
        let (found, scorer) =
            (Search::new(&alignment).run().unwrap(), Scorer::new(&alignment, Gaps::Missing));
        let trees = Phylogenies::unrooted(9).unwrap().binary().iter();
        let best = trees.filter(|tree| scorer.score(tree).unwrap() <= found.score());
        assert_eq!(best.collect::<Vec<_>>(), found.trees(), "{}", matrix.nexus());
        assert_eq!(matrix.score(&found.trees()[0]), found.score());
    }
}

#[test]
fn any_tree_is_scored_collapsed_and_labelled_as_by_sankoff() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for case in 0..120 {
        let (taxa, most_states) = [(4, 36), (9, 4), (14, 3), (70, 3), (7, 8), (2, 3)][case % 6];
        let matrix = Matrix::random(taxa, 3, most_states, &mut rng);
        let alignment = matrix.alignment();
        let scorer = Scorer::new(&alignment, Gaps::Missing);
        let tree = Phylogenies::unrooted(taxa).unwrap().sample(&mut rng).unwrap();
        assert_eq!(scorer.score(&tree), Ok(matrix.score(&tree)), "{tree}\n{}", matrix.nexus());
        let collapsed = scorer.collapse(&tree).unwrap();
        assert_eq!(splits(&collapsed), matrix.supported(&tree), "{tree}\n{}", matrix.nexus());

        let mut labelled = newick(&tree);
        label_ancestors(&mut labelled, &alignment, Gaps::Missing).unwrap();
        for (site, character) in matrix.0.iter().enumerate() {
            let steps = character.least(&labelled, None, Some(site));
            assert_eq!(steps, character.least(&labelled, None, None), "{labelled}");
        }
    }
}

#[test]
fn thirty_six_states_that_all_inform_are_told_apart() {
    let rows = (0..72).map(|taxon| format!(">{}\n{}\n", taxon + 1, &SYMBOLS[taxon / 2..][..1]));
    let mut alignment: Alignment = rows.collect::<String>().parse().unwrap();
    // With no time, a search adds each taxon where it costs least, which is best for one character.
    assert_eq!(Search::new(&alignment).with_time_limit(Duration::ZERO).run().unwrap().score(), 35);
    let star = Phylogenies::rooted(72).unwrap().last().unwrap();
    assert_eq!(Scorer::new(&alignment, Gaps::Missing).score(&star), Ok(70));
    alignment.set_ordered([0], true);
    assert_eq!(Scorer::new(&alignment, Gaps::Missing).score(&star), Ok(2 * 18 * 18));
}

#[test]
fn the_consensus_covers_the_trees_that_are_not_kept() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    for case in 0..200 {
        let matrix = Matrix::random(5 + case % 4, 1 + case % 7, 3, &mut rng);
        let alignment = matrix.alignment();
        let shared = shared_splits(Search::new(&alignment).run().unwrap().trees());
        for kept in [1, 1000] {
            let consensus = summary(&alignment, Summary::Consensus, kept);
            assert_eq!(consensus, std::slice::from_ref(&shared), "{}", matrix.nexus());
        }
    }
}

#[test]
fn the_consensus_of_astronomically_many_ties_is_found() {
    // Four groups of ten equal taxa, in two pairs.
    let row = |taxon: usize| ["100010", "010010", "001001", "000101"][taxon / 10];
    let rows = (0..40).map(|taxon| format!(">{}\n{}\n", taxon + 1, row(taxon).repeat(2)));
    let group = |index: u32| ((1u128 << 10) - 1) << (10 * index);
    let expected =
        [group(1), group(2), group(3), group(2) | group(3), group(1) | group(2) | group(3)];
    let alignment = rows.collect::<String>().parse().unwrap();
    assert_eq!(summary(&alignment, Summary::Consensus, 10), [Splits::from(expected)]);
}

#[test]
fn the_heaviest_weights_are_searched_beside_the_lightest() {
    let mut alignment: Alignment = "4 3\na 000\nb 011\nc 101\nd 110\n".parse().unwrap();
    alignment.set_weight(0..2, u32::MAX);
    alignment.set_exact_weight([1], "4294967294.999999999999999999".parse().unwrap()).unwrap();
    for is_heuristic in [false, true] {
        let found = Search::new(&alignment).with_heuristic(is_heuristic).run().unwrap();
        assert_eq!(found.exact_score().to_string(), "12884901886.999999999999999998");
        assert_eq!(
            (found.score(), found.trees()),
            (12_884_901_887, &["(1,2,(3,4));".parse().unwrap()][..])
        );
    }
}

#[test]
fn both_searches_keep_step_matrices_fractions_and_constraints_exactly() {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    for case in 0..if cfg!(deep) { 1200 } else { 72 } {
        let taxa = 5 + case % 2;
        let matrix = Matrix::unusual(taxa, case / 2, &mut rng);
        let (alignment, all) = (matrix.alignment(), Phylogenies::unrooted(taxa).unwrap());
        // The constraint is on the first taxa, or on all. On three it demands nothing.
        let named = rng.random_range(3..=taxa);
        let constraint = Phylogenies::unrooted(named).unwrap().sample(&mut rng).unwrap();
        let (wanted, mask) = (splits(&constraint), (1 << named) - 1);
        let keeps = |tree: &Phylogeny| {
            wanted.is_subset(&splits(tree).iter().map(|split| split & mask).collect())
        };
        let scored = Vec::from_iter(
            all.binary().iter().filter(keeps).map(|tree| (matrix.score(&tree), tree)),
        );
        let least = scored.iter().map(|&(score, _)| score).min().unwrap();
        let best = Vec::from_iter(
            scored.into_iter().filter(|&(score, _)| score == least).map(|(_, tree)| tree),
        );

        let search = Search::new(&alignment).with_constraint(&newick(&constraint)).unwrap();
        for search in [search.clone(), search.with_heuristic(true)] {
            let found = search.run().unwrap();
            assert_eq!(
                (found.exact_score(), found.trees()),
                (matrix.decimal(least), &best[..]),
                "{constraint} {}",
                matrix.nexus()
            );
            let collapsed = search.clone().with_summary(Summary::Collapsed).run().unwrap();
            assert!(collapsed.trees().iter().all(keeps), "{constraint} {}", matrix.nexus());
            let consensus = search
                .with_summary(Summary::Consensus)
                .with_max_trees(NonZeroUsize::MIN)
                .run()
                .unwrap();
            assert_eq!(
                splits(&consensus.trees()[0]),
                shared_splits(&best),
                "{constraint} {}",
                matrix.nexus()
            );
        }
    }
}

#[test]
fn the_lengths_of_branches_add_up_to_the_score_and_collapsing_keeps_it() {
    let mut rng = ChaCha8Rng::seed_from_u64(6);
    for case in 0..60 {
        let matrix = Matrix::unusual(8, case, &mut rng);
        let (alignment, tree) =
            (matrix.alignment(), Phylogenies::rooted(8).unwrap().sample(&mut rng).unwrap());
        let (scorer, score) =
            (Scorer::new(&alignment, Gaps::Missing), matrix.decimal(matrix.score(&tree)));
        assert_eq!(scorer.exact_score(&tree), Ok(score), "{tree} {}", matrix.nexus());
        assert_eq!(
            splits(&scorer.collapse(&tree.unrooted()).unwrap()),
            matrix.supported(&tree.unrooted())
        );
        let mut measured = newick(&tree);
        measure_branches(&mut measured, &alignment, Gaps::Missing).unwrap();
        let text = measured.to_string();
        let lengths = text
            .split(':')
            .skip(1)
            .map(|rest| rest.split([',', ')']).next().unwrap().parse::<Decimal>().unwrap());
        assert_eq!(lengths.map(Decimal::parts).sum::<u128>(), score.parts(), "{text}");
    }
}

#[test]
fn the_heuristic_finds_the_score_wherever_the_exact_search_ends() {
    let mut rng = ChaCha8Rng::seed_from_u64(7);
    for case in 0..if cfg!(deep) { 600 } else { 20 } {
        let mut matrix = Matrix::random(
            8 + case % 5,
            rng.random_range(10..60),
            [2, 4, 7, 21][case % 4],
            &mut rng,
        );
        matrix
            .0
            .iter_mut()
            .take(case % 3)
            .for_each(|character| character.give_step_matrix(&mut rng));
        matrix.0.iter_mut().for_each(|character| character.weight = character.weight.min(7));
        let alignment = matrix.alignment();
        let search = Search::new(&alignment).with_max_trees(NonZeroUsize::new(200).unwrap());
        let (exact, found) = (
            search.run().unwrap(),
            search.with_heuristic(true).with_seed(case as u64).run().unwrap(),
        );
        assert_eq!(
            (found.score(), found.is_proven(), found.hits()),
            (exact.score(), false, Some(8)),
            "{}",
            matrix.nexus()
        );
        assert_eq!(matrix.score(&found.trees()[0]), found.score());
        assert!(
            exact.is_truncated() || found.trees().iter().all(|tree| exact.trees().contains(tree))
        );
    }
}
