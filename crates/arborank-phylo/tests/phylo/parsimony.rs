//! The search and the scorer against their definitions.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::time::Duration;

use arborank_convert::newick::NewickTree;
use arborank_phylo::alignment::Alignment;
use arborank_phylo::parsimony::{Gaps, Scorer, Search, Summary};
use arborank_phylo::{Error, Family, Phylogenies, Phylogeny};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const ALPHABETS: [&[u8]; 4] = [b"ACGT", b"AAAC", b"AACCGGTTRYN-", b"ACGTRYSWKMBDHVN-?"];

/// Rows that each copy an earlier one with changes, and columns that repeat.
fn random_rows(taxa: usize, sites: usize, rng: &mut ChaCha8Rng) -> Vec<Vec<u8>> {
    let (alphabet, rate) = (*ALPHABETS.choose(rng).unwrap(), *[0.1, 0.4, 1.0].choose(rng).unwrap());
    let mut rows = vec![vec![b'A'; sites]];
    for _ in 0..taxa {
        let mut row = rows.choose(rng).unwrap().clone();
        for base in &mut row {
            *base = if rng.random_bool(rate) { *alphabet.choose(rng).unwrap() } else { *base };
        }
        rows.push(row);
    }
    let repeats = rng.random_range(0..30);
    rows.iter_mut().for_each(|row| row.extend(row[..sites.min(3)].repeat(repeats)));
    rows.split_off(1)
}

fn alignment(rows: &[Vec<u8>]) -> Alignment {
    let record = |(name, row)| format!(">{name}\n{}\n", str::from_utf8(row).unwrap());
    (1..).zip(rows.iter().map(Vec::as_slice)).map(record).collect::<String>().parse().unwrap()
}

fn allows(code: u8, state: char, gaps: Gaps) -> bool {
    let table =
        "A:A C:C G:G T:T R:AG Y:CT S:CG W:AT K:GT M:AC B:CGT D:AGT H:ACT V:ACG N:ACGT -:- ?:ACGT-";
    let code = if gaps == Gaps::Missing && b"-?".contains(&code) { b'N' } else { code };
    table.split(' ').any(|entry| entry.as_bytes()[0] == code && entry[2..].contains(state))
}

/// Sankoff's recurrence: the fewest changes below each node, for each state that it might have.
fn fewest_changes(rows: &[Vec<u8>], tree: &Phylogeny, gaps: Gaps) -> u64 {
    let newick: NewickTree = tree.to_string().parse().unwrap();
    let at_site = |site: usize| {
        let root =
            newick.tree().fold(|node, children: Vec<[u64; 5]>| match newick.label(node.index()) {
                Some(taxon) => {
                    let code = rows[taxon.parse::<usize>().unwrap() - 1][site];
                    ['A', 'C', 'G', 'T', '-']
                        .map(|state| if allows(code, state, gaps) { 0 } else { 999 })
                }
                None => std::array::from_fn(|state| {
                    children
                        .iter()
                        .map(|costs| costs[state].min(costs.iter().min().unwrap() + 1))
                        .sum()
                }),
            });
        root.into_iter().min().unwrap()
    };
    (0..rows[0].len()).map(at_site).sum()
}

fn assert_finds_what_scoring_all_finds(alignment: &Alignment, gaps: Gaps) {
    let family = Phylogenies::unrooted(alignment.taxa().names().len()).unwrap().binary();
    let scorer = Scorer::new(alignment, gaps);
    let scored: Vec<_> = family.iter().map(|tree| (scorer.score(&tree).unwrap(), tree)).collect();
    let least = scored.iter().map(|&(score, _)| score).min().unwrap();
    let best: Vec<_> =
        scored.into_iter().filter(|&(score, _)| score == least).map(|(_, tree)| tree).collect();
    let found = Search::new(alignment).with_gaps(gaps).run().unwrap();
    assert_eq!((found.score(), found.trees()), (least, &best[..]), "{gaps:?}\n{alignment}");
    assert!(found.is_proven() && !found.is_truncated());
}

fn gaps(case: usize) -> Gaps {
    [Gaps::Missing, Gaps::State][case % 2]
}

#[test]
fn a_score_is_the_fewest_changes_on_any_tree() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for case in 0..300 {
        let taxa = rng.random_range(1..14);
        let rows = random_rows(taxa, if case % 25 < 2 { 700 } else { 12 }, &mut rng);
        let (family, scorer) =
            (Phylogenies::rooted(taxa).unwrap(), Scorer::new(&alignment(&rows), gaps(case)));
        // The last tree is the star.
        for tree in [family.sample(&mut rng).unwrap(), family.last().unwrap()] {
            assert_eq!(scorer.score(&tree), Ok(fewest_changes(&rows, &tree, gaps(case))), "{tree}");
        }
    }
}

#[test]
fn named_trees_are_scored_in_any_rooting() {
    let alignment = ">a b\nAA\n>c\nAC\n>d\nGA\n>e\nGC\n".parse().unwrap();
    let score =
        |text: &str| Scorer::new(&alignment, Gaps::Missing).score_newick(&text.parse().unwrap());
    assert_eq!(score("((a_b:1,c),((d,e)));"), Ok(3));
    assert_eq!(score("(e,d,(c,'a b'));"), Ok(3));
    assert_eq!(score("(e,c,d,'a b');"), Ok(4));
    assert_eq!(
        score("(e,c,d);").unwrap_err().to_string(),
        "invalid tree: taxon \"a b\" is missing"
    );
}

#[test]
fn the_search_finds_exactly_the_shortest_trees_of_small_alignments() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for case in 0..600 {
        let (taxa, sites) = (rng.random_range(1..=7), *[1, 4, 15, 400].choose(&mut rng).unwrap());
        assert_finds_what_scoring_all_finds(
            &alignment(&random_rows(taxa, sites, &mut rng)),
            gaps(case),
        );
    }
}

#[test]
fn the_search_loses_no_tie_where_all_bounds_are_at_work() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for case in 0..12 {
        let rows = random_rows(9, [6, 14, 40][case % 3], &mut rng);
        assert_finds_what_scoring_all_finds(&alignment(&rows), gaps(case));
    }
}

/// Noise, on which bounds are weakest.
fn noise(taxa: usize, sites: usize, seed: u64) -> Alignment {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut row = |_| (0..sites).map(|_| *b"ACGT".choose(&mut rng).unwrap()).collect();
    alignment(&(0..taxa).map(&mut row).collect::<Vec<_>>())
}

#[test]
fn threads_change_nothing_even_when_ties_are_dropped() {
    for (seed, max_trees) in [(1, 1000), (2, 1000), (3, 2), (4, 1)] {
        let alignment = noise(11, 12, seed);
        let search = Search::new(&alignment).with_max_trees(NonZeroUsize::new(max_trees).unwrap());
        let outcomes = [1, 2, 7].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| search.run().unwrap())
        });
        assert!(outcomes[0] == outcomes[1] && outcomes[0] == outcomes[2], "seed {seed}");
        let all = Search::new(&alignment).run().unwrap();
        assert_eq!(outcomes[0].score(), all.score());
        assert_eq!(outcomes[0].is_truncated(), all.trees().len() > max_trees);
        assert!(outcomes[0].trees().iter().all(|tree| all.trees().contains(tree)));
    }
}

#[test]
fn a_seed_fixes_the_heuristic_trees_on_any_number_of_threads() {
    let alignment = noise(22, 14, 5);
    for summary in [Summary::Binary, Summary::Consensus] {
        let search =
            Search::new(&alignment).with_heuristic(true).with_seed(3).with_summary(summary);
        let search = search.with_max_trees(NonZeroUsize::new(5).unwrap());
        let [one, three] = [1, 3].map(|threads| {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| search.run().unwrap())
        });
        assert_eq!(one, three);
    }
}

#[test]
fn a_time_limit_gives_the_ties_and_then_the_proof() {
    let small = noise(9, 10, 2);
    assert_eq!(
        Search::new(&small).with_time_limit(Duration::from_secs(600)).run(),
        Search::new(&small).run()
    );
}

#[test]
fn a_heuristic_consensus_lacks_what_the_ties_that_are_not_kept_contradict() {
    let rows =
        Vec::from_iter((0..40).map(|taxon| [b"AAAA", b"CCAA", b"CCGG"][taxon / 15].to_vec()));
    let alignment = alignment(&rows);
    let search =
        Search::new(&alignment).with_summary(Summary::Consensus).with_max_trees(NonZeroUsize::MIN);
    let found = search.clone().with_heuristic(true).run().unwrap();
    assert_eq!(found.trees(), search.run().unwrap().trees());
    assert!(found.is_truncated() && !found.is_proven());
}

#[test]
fn astronomically_many_ties_are_cut_short() {
    let kept = |taxa, max_trees| {
        let alignment = alignment(&vec![b"ACGT".to_vec(); taxa]);
        let found = Search::new(&alignment)
            .with_max_trees(NonZeroUsize::new(max_trees).unwrap())
            .run()
            .unwrap();
        (found.score(), found.trees().len(), found.is_proven(), found.is_truncated())
    };
    assert_eq!(kept(60, 50), (0, 50, true, true));
    assert_eq!(kept(5, 15), (0, 15, true, false));
    assert_eq!(kept(5, 14), (0, 14, true, true));
}

#[test]
fn a_stopped_search_gives_trees_of_its_score_and_no_proof() {
    let alignment = noise(40, 100, 1);
    let (search, scorer) = (Search::new(&alignment), Scorer::new(&alignment, Gaps::Missing));
    let mut reports = Vec::new();
    let observed = search.run_with_progress(|progress| {
        reports.push(progress);
        if reports.len() < 6 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    assert!(reports.iter().all(|report| (0.0..1.0).contains(&report.fraction())));
    for found in [observed.unwrap(), search.with_time_limit(Duration::ZERO).run().unwrap()] {
        assert!(!found.is_proven() && !found.trees().is_empty());
        assert!(found.trees().iter().all(|tree| scorer.score(tree) == Ok(found.score())));
    }
}

#[test]
fn too_many_taxa_are_refused() {
    let result = Search::new(&noise(Search::MAX_TAXA + 1, 1, 1)).run();
    assert!(matches!(result, Err(Error::TooLarge { .. })));
}
