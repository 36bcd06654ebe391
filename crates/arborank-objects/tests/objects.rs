//! Elements and distances, beside their definitions.

use std::collections::{BTreeSet, HashMap};

use arborank_objects::{DistanceError, ElementKind, Structure, Tree, TreeBuilder};
use proptest::prelude::*;

/// A node with its label and its children.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Plain(u8, Vec<Plain>);

fn forest(labels: u8) -> impl Strategy<Value = Vec<Plain>> {
    let leaf = (0..labels).prop_map(|label| Plain(label, Vec::new()));
    let tree = leaf.prop_recursive(6, 24, 3, move |inner| {
        (0..labels, prop::collection::vec(inner, 1..4)).prop_map(|(label, all)| Plain(label, all))
    });
    prop::collection::vec(tree, 0..4)
}

type Known = HashMap<[Vec<Plain>; 2], usize>;

/// The textbook recursion on the last root of each forest.
fn by_definition(pair: [Vec<Plain>; 2], cost: fn(u8) -> usize, known: &mut Known) -> usize {
    if let Some(&distance) = known.get(&pair) {
        return distance;
    }
    let [a, b] = &pair;
    let mut options = Vec::new();
    if let Some((Plain(label, children), rest)) = a.split_last() {
        options.push(
            cost(*label) + by_definition([[rest, children].concat(), b.clone()], cost, known),
        );
    }
    if let Some((Plain(label, children), rest)) = b.split_last() {
        options.push(
            cost(*label) + by_definition([a.clone(), [rest, children].concat()], cost, known),
        );
    }
    if let (Some((x, a)), Some((y, b))) = (a.split_last(), b.split_last()) {
        let below = by_definition([x.1.clone(), y.1.clone()], cost, known);
        options.push(
            usize::from(x.0 != y.0) + below + by_definition([a.to_vec(), b.to_vec()], cost, known),
        );
    }
    let distance = options.into_iter().min().unwrap_or(0);
    known.insert(pair, distance);
    distance
}

/// Makes each inner node a pair, which has the label 1, and writes the brackets.
fn brackets(forest: &mut [Plain]) -> String {
    let write = |Plain(label, children): &mut Plain| {
        *label |= u8::from(!children.is_empty());
        if *label == 1 { format!("({})", brackets(children)) } else { ".".to_owned() }
    };
    forest.iter_mut().map(write).collect()
}

fn tree(root: &Plain) -> (Tree, Vec<u8>) {
    let mut labels = Vec::new();
    let tree = Tree::from_nodes(root, |node| {
        labels.push(node.0);
        &node.1
    });
    (tree, labels)
}

fn structure(text: &str) -> Structure {
    text.parse().unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(if cfg!(deep) { 5000 } else { 150 }))]

    #[test]
    fn the_edit_distance_of_structures_is_that_of_its_definition(mut a in forest(2), mut b in forest(2)) {
        let distance = structure(&brackets(&mut a)).edit_distance(&structure(&brackets(&mut b)));
        let cost = |label| usize::from(label) + 1;
        prop_assert_eq!(distance, Ok(by_definition([a, b], cost, &mut Known::new())));
    }

    #[test]
    fn so_is_that_of_trees((a, b) in (1..6_u8).prop_flat_map(|labels| (forest(labels), forest(labels)))) {
        let roots = [Plain(0, a), Plain(0, b)];
        let [(a, ours), (b, theirs)] = roots.each_ref().map(tree);
        let distance = a.labelled_edit_distance(|node| ours[node.index()], &b, |node| theirs[node.index()]);
        prop_assert_eq!(distance, Ok(by_definition(roots.map(|root| vec![root]), |_| 1, &mut Known::new())));
    }

    #[test]
    fn the_base_pair_distance_counts_the_pairs_that_only_one_has(
        a in Just(Vec::from_iter(0..40)).prop_shuffle(),
        (kept, swapped) in (0..20_usize, 0..40_usize),
    ) {
        let mut b = a.clone();
        b.swap(0, swapped);
        let pairs = |bases: &[usize]| Structure::from_pairs(40, bases.chunks(2).map(|two| (two[0], two[1]))).unwrap();
        let (a, b) = (pairs(&a[..30]), pairs(&b[..2 * kept]));
        let [ours, theirs] = [&a, &b].map(|structure| BTreeSet::from_iter(structure.pairs()));
        prop_assert_eq!(a.base_pair_distance(&b), Ok(ours.symmetric_difference(&theirs).count()));
    }

    #[test]
    fn the_elements_share_out_the_bases(mut forest in forest(2)) {
        let structure = structure(&brackets(&mut forest));
        let elements = structure.elements().unwrap();
        let mut bases = Vec::from_iter(elements.iter().flat_map(|element| element.bases()).copied());
        bases.sort();
        prop_assert!(bases.into_iter().eq(0..structure.len()));
        for (index, element) in elements.iter().enumerate() {
            for &child in element.children() {
                prop_assert_eq!(elements[child].parent(), Some(index));
                prop_assert!(element.pairs().contains(&elements[child].pairs()[0]));
                prop_assert_ne!(element.kind() == ElementKind::Stem, elements[child].kind() == ElementKind::Stem);
            }
        }
    }
}

#[test]
fn each_base_has_the_letter_of_its_loop() {
    for (text, letters) in [
        ("", ""),
        ("..(.(..).(.(.)).).(.()..).", "EESMSHHSMSBSHSSMSXSISSIISE"),
        ("((.[[.))..]]", "SSHHHHSSEEEE"),
        ("((.(.).(..&.))).", "SSMSHSMSEE&ESSSE"),
        ("((&(.).(.)))", "SS&SHSXSHSSS"),
    ] {
        assert_eq!(structure(text).elements().unwrap().to_string(), letters);
    }
}

#[test]
fn shares_are_those_of_the_pairs() {
    let shares = |own, reference, slip| {
        let found = structure(own).agreement(&structure(reference), slip).unwrap();
        [found.precision(), found.recall(), found.f1(), found.mcc()]
            .map(|share| (share * 1e4).round())
    };
    // Of 36 possible pairs 2 are found and 1 is missed: 66 / sqrt(2 · 3 · 33 · 34).
    assert_eq!(shares(".((...)).", "(((...)))", false), [10000.0, 6667.0, 8000.0, 8044.0]);
    assert_eq!(shares("((...)).", "((....))", false)[..3], [0.0; 3]);
    assert_eq!(shares("((...)).", "((....))", true), [10000.0; 4]);
    assert_eq!(shares(".(...).", "(.....)", true)[..3], [0.0; 3]);
    assert_eq!(shares("...", "...", false), [10000.0; 4]);
    assert_eq!(shares("...", "(.)", false), [0.0; 4]);
}

#[test]
fn what_has_no_distance_says_why() {
    let (short, knot) = (structure("(.)"), structure("([)]"));
    assert!(matches!(short.base_pair_distance(&knot), Err(DistanceError::Length { .. })));
    assert!(matches!(short.edit_distance(&knot), Err(DistanceError::Structure(_))));
    let long = structure(&".".repeat(20_000));
    assert!(matches!(long.edit_distance(&long), Err(DistanceError::TooLarge { .. })));
    assert_eq!(long.edit_distance(&short), Ok(20_000 + 3 - 2));
}

#[test]
fn depth_needs_no_stack() {
    let mut path = TreeBuilder::new();
    (0..200_000).for_each(|_| _ = path.open());
    let path = path.finish();
    assert_eq!(path.edit_distance(&Tree::leaf()), Ok(200_000));
    let deep = structure(&["(.".repeat(100_000), ")".repeat(100_000)].concat());
    assert_eq!(deep.elements().unwrap().len(), 200_001);
}
