//! The families of phylogenies, and the names of their taxa.

use std::collections::{BTreeSet, HashSet};

use arborank_convert::newick::NewickTree;
use arborank_core::Oriented;
use arborank_core::{BigUint, Code, laws};
use arborank_phylo::{Error, Family, Phylogenies, Phylogeny, Taxa};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Rooted, rooted and binary, unrooted, unrooted and binary.
fn families(leaves: usize) -> [Phylogenies; 4] {
    let (rooted, unrooted) =
        (Phylogenies::rooted(leaves).unwrap(), Phylogenies::unrooted(leaves).unwrap());
    [rooted, rooted.binary(), unrooted, unrooted.binary()]
}

/// For each branch, the taxa on the side without taxon 1, as bits.
fn splits(tree: &Phylogeny) -> BTreeSet<u64> {
    let (newick, all) =
        (tree.to_string().parse::<NewickTree>().unwrap(), (1 << tree.leaf_count()) - 1);
    let mut splits = BTreeSet::new();
    newick.tree().fold(|node, children: Vec<u64>| {
        let own =
            newick.label(node.index()).map_or(0, |label| 1 << (label.parse::<u32>().unwrap() - 1));
        let below = own + children.iter().sum::<u64>();
        splits.insert(if below & 1 == 0 { below } else { all ^ below });
        below
    });
    splits
}

#[test]
fn small_families_obey_the_laws() {
    for family in (0..=6).flat_map(families) {
        laws::small(&family, |a, b| a.as_slice().cmp(b.as_slice()));
    }
}

#[test]
fn large_families_obey_the_laws_where_words_run_out() {
    for family in (16..=21).chain(26..=32).chain([200]).flat_map(families) {
        laws::large(&family);
    }
    laws::large(&Phylogenies::unrooted(5000).unwrap().binary());
}

#[test]
fn a_listing_with_names_of_any_length_prints_each_tree_as_it_prints_alone() {
    for (leaves, width) in [
        (1, 1),
        (2, 1),
        (3, 1),
        (4, 1),
        (6, 3),
        (6, 20),
        (6, 46),
        (6, 47),
        (6, 61),
        (6, 62),
        (40, 1),
    ] {
        let taxa = Taxa::new((0..leaves).map(|taxon| format!("t{taxon:0width$}"))).unwrap();
        for (family, reverse) in families(leaves).into_iter().flat_map(|f| [(f, false), (f, true)])
        {
            let whole = Oriented::new(family, reverse).listing();
            for listing in [
                whole.clone().limit(if cfg!(deep) { 3000 } else { 1000 }),
                whole.shard(2, 3).unwrap().limit(301),
            ] {
                let mut alone = Vec::new();
                for tree in listing.clone() {
                    tree.write_named(&taxa, &mut alone).unwrap();
                    alone.push(b'\n');
                }
                let (mut format, mut listed) =
                    (family.line_format(Some(taxa.clone().into())), vec![]);
                listing.write_in(&mut *format, &mut listed).unwrap();
                assert!(listed == alone, "{family:?} with names of {width} digits");
            }
        }
    }
}

#[test]
fn counts_are_those_of_felsenstein_1978() {
    let counts = |leaves| families(leaves).map(|family| family.count::<u64>().unwrap());
    assert_eq!(counts(0), [0; 4]);
    assert_eq!(counts(2), [1; 4]);
    assert_eq!(counts(4), [26, 15, 4, 3]);
    assert_eq!(counts(10), [282_137_824, 34_459_425, 12_818_912, 2_027_025]);
}

#[test]
fn stored_ranks_and_seeds_keep_their_meaning() {
    insta::assert_snapshot!(families(12).map(|family| laws::landmarks(&family)).join("\n"));
}

#[test]
fn unrooting_keeps_the_splits_and_reaches_each_unrooted_tree() {
    for leaves in 1..=6 {
        let [rooted, _, unrooted, _] = families(leaves);
        let mut reached = HashSet::new();
        for tree in rooted.iter() {
            let standard = unrooted.parse(&tree.to_string()).unwrap();
            assert_eq!(splits(&standard), splits(&tree), "{tree}");
            assert_eq!(unrooted.check(&tree).is_ok(), tree == standard, "{tree}");
            reached.insert(standard);
        }
        let distinct: HashSet<_> = reached.iter().map(splits).collect();
        assert_eq!([reached.len(), distinct.len()], [unrooted.iter().count(); 2]);
    }
}

#[test]
fn an_outgroup_is_a_child_of_the_root() {
    let tree: Phylogeny = "((1,(2,5)),(3,4));".parse().unwrap();
    let rooted = |index| tree.rooted_beside(index).map(|tree| tree.to_string());
    assert_eq!(rooted(0).unwrap(), "(1,(2,5),(3,4));");
    assert_eq!(rooted(3).unwrap(), "((1,(2,5)),3,4);");
    assert_eq!(rooted(4).unwrap(), "((1,(3,4)),2,5);");
    assert!(rooted(5).is_err());
}

#[test]
fn the_order_of_children_in_the_input_does_not_matter() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..300 {
        let tree = families(rng.random_range(1..60))[0].sample(&mut rng).unwrap();
        let newick: NewickTree = tree.to_string().parse().unwrap();
        let shuffled = newick.tree().fold(|node, mut children: Vec<String>| {
            children.shuffle(&mut rng);
            newick
                .label(node.index())
                .map_or_else(|| format!("({})", children.join(",")), String::from)
        });
        assert_eq!(format!("{shuffled};").parse(), Ok(tree));
    }
}

#[test]
fn names_stand_in_for_numbers() {
    let taxa = Taxa::new(["Pan", "Homo sapiens", "O'Hara"]).unwrap();
    let tree =
        Phylogeny::from_newick(&"((O'Hara,Pan),Homo_sapiens);".parse().unwrap(), &taxa).unwrap();
    assert_eq!(tree.to_string(), "((1,3),2);");
    let mut text = Vec::new();
    tree.write_named(&taxa, &mut text).unwrap();
    assert_eq!(text, b"((Pan,'O''Hara'),'Homo sapiens');");
    assert_eq!(tree.to_newick(&taxa).unwrap().to_string().as_bytes(), text);
    assert!(tree.to_newick(&Taxa::new(["Pan"]).unwrap()).is_err());
}

#[test]
fn own_labels_sort_by_value_only_if_all_are_numbers() {
    let sorted = |text: &str| Taxa::from_newick(&text.parse().unwrap()).unwrap().names().join(" ");
    assert_eq!(sorted("(10,9,0,011);"), "0 9 10 011");
    assert_eq!(sorted("(10,9,b,B);"), "10 9 B b");
}

#[test]
fn a_name_with_a_space_or_an_underscore_is_never_guessed() {
    let taxa = Taxa::new(["a b_c", "a_b c", "x y"]).unwrap();
    let found = ["a b_c", "a_b c", "a_b_c", "x_y"].map(|name| taxa.index_of(name));
    assert_eq!(found, [Some(0), Some(1), None, Some(2)]);
}

#[test]
fn bad_trees_are_refused_with_the_cause() {
    let [rooted, binary, _, unrooted_binary] = families(4);
    for (family, text, cause) in [
        (rooted, "(a,b,(c,a));", "taxon \"a\" appears twice"),
        (rooted, "(a,b,(c,));", "leaf 4 from the left has no label"),
        (rooted, "(a,(b),c,d);", "a node above leaf 2 from the left has only one child"),
        (binary, "(a,b,(c,d));", "it is not binary: a node has more than two children"),
        (
            unrooted_binary,
            "(a,(b,c,d));",
            "it is not binary: a node has more than three neighbours",
        ),
    ] {
        assert_eq!(family.parse(text).unwrap_err().to_string(), format!("invalid tree: {cause}"));
    }
    let taxa = Taxa::new(["a", "b", "c"]).unwrap();
    let error = |text: &str| taxa.parse(text).unwrap_err();
    assert_eq!(error("(a,b,d);").to_string(), "invalid tree: \"d\" is not one of the taxa");
    assert_eq!(error("(a,c);").to_string(), "invalid tree: taxon \"b\" is missing");
    assert!(Taxa::new(["a", "a"]).is_err() && Taxa::new([""]).is_err());
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let family = Phylogenies::rooted(Phylogenies::MAX_RANKED_LEAVES + 1).unwrap();
    assert!(matches!(family.count::<BigUint>(), Err(Error::TooLarge { .. })));
    assert!(matches!(family.sampler(), Err(Error::TooLarge { .. })));
    assert!(family.binary().count::<BigUint>().is_ok());
    assert!(matches!(Phylogenies::rooted(usize::MAX), Err(Error::TooLarge { .. })));
}

#[test]
fn deep_trees_need_no_stack() {
    let family = Phylogenies::rooted(100_000).unwrap().binary();
    for tree in [family.first().unwrap(), family.last().unwrap()] {
        assert!(tree.to_string().parse().as_ref() == Ok(&tree));
        assert!(tree.rooted_beside(99_999).unwrap().unrooted() == tree.unrooted());
        assert_eq!(tree.shape().leaf_count(), 100_000);
    }
}
