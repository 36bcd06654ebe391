//! Distances between trees with labels.

use std::collections::BTreeSet;

use arborank_tree_files::NewickTree;
use proptest::prelude::*;

const TAXA: usize = 7;

/// A tree with polytomies and nodes of one child, and its clades as bits.
fn tree() -> impl Strategy<Value = (NewickTree, Vec<u32>)> {
    let merges = prop::collection::vec((any::<usize>(), 1..4_usize), 0..8);
    (Just(Vec::from_iter(0..TAXA)).prop_shuffle(), merges).prop_map(|(taxa, merges)| {
        let mut parts = Vec::from_iter(taxa.iter().map(|taxon| (format!("t{taxon}"), 1 << taxon)));
        let mut clades = Vec::new();
        for (at, count) in merges.into_iter().chain([(0, TAXA)]) {
            let at = at % parts.len();
            let (texts, bits): (Vec<_>, Vec<u32>) =
                parts.drain(at..parts.len().min(at + count)).unzip();
            clades.push(bits.iter().sum());
            parts.insert(at, (format!("({})", texts.join(",")), bits.iter().sum()));
        }
        (format!("{};", parts[0].0).parse().unwrap(), clades)
    })
}

proptest! {
    #[test]
    fn they_count_the_clades_or_splits_that_only_one_has((a, ours) in tree(), (b, theirs) in tree()) {
        let distance = |group: fn(u32) -> u32, most: usize| {
            let [ours, theirs] = [&ours, &theirs].map(|clades| {
                let groups = clades.iter().map(|&clade| group(clade));
                BTreeSet::from_iter(groups.filter(|group| (2..=most).contains(&(group.count_ones() as usize))))
            });
            Ok(ours.symmetric_difference(&theirs).count())
        };
        prop_assert_eq!(a.clade_distance(&b), distance(|clade| clade, TAXA - 1));
        let side = |clade| if clade & 1 == 1 { clade ^ ((1 << TAXA) - 1) } else { clade };
        prop_assert_eq!(a.split_distance(&b), distance(side, TAXA - 2));
    }
}

#[test]
fn labels_count_and_taxa_must_agree() {
    let tree = |text: &str| text.parse::<NewickTree>().unwrap();
    assert_eq!(tree("(a,(b,c)x);").edit_distance(&tree("(a,b,d);")), Ok(2));
    assert_eq!(tree("('a b',(c,d));").clade_distance(&tree("((a_b,c),d);")), Ok(2));
    for (other, cause) in [
        ("(a,b);", "the second tree lacks the taxon \"c\""),
        ("(a,b,c,d);", "the first tree lacks the taxon \"d\""),
        ("(a,b,c,a);", "the second tree has the taxon \"a\" twice"),
        ("(a,,c);", "leaf 2 of the second tree has no label"),
    ] {
        assert_eq!(tree("(a,b,c);").clade_distance(&tree(other)).unwrap_err().to_string(), cause);
    }
}
