//! The pointer tree, and its bijections with codes and formats.

mod lines;

use std::collections::HashSet;
use std::fmt::Write;
use std::thread;

use arborank_convert::{Error, Format, KaryTree, Node, Tree, TreeBuilder, TreeCode};
use arborank_core::{Family, TreeOrder};
use arborank_dyck::{DyckWords, UpStepSequences};
use arborank_eseq::ESequences;
use arborank_lmr::LmrCodes;
use arborank_motzkin::{MotzkinPaths, TwoMotzkinPaths};
use arborank_phat::{DegreeSequences, PHatSequences, RsSequences};
use arborank_prufer::{LabelledTree, PruferCodes};
use arborank_pseq::PSequences;
use arborank_sizes::SizeSequences;
use arborank_treeperm::{BinaryTreePermutations, KaryTreePermutations};
use arborank_zaks::XSequences;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn trees<F: Family<Code: TreeCode>>(family: Result<F, arborank_core::Error>) -> Vec<Tree> {
    let tree = |code: F::Code| {
        let tree = code.to_tree();
        assert_eq!(F::Code::from_tree(&tree).unwrap(), code);
        tree
    };
    family.unwrap().iter().map(tree).collect()
}

fn read_back(format: Format, tree: &Tree) -> Result<Tree, Error> {
    let text = format.render(tree)?;
    match format {
        Format::Z => format.parse_kary(&text, tree.root().degree().max(2)),
        _ => format.parse(&text),
    }
}

#[test]
fn each_format_writes_the_documented_example() {
    let tree = Format::Newick.parse("(a:1,(b,c)d);").unwrap();
    let line = |format: &Format| format!("{format:15}{}\n", format.render(&tree).unwrap());
    insta::assert_snapshot!(Format::ALL.iter().map(line).collect::<String>());
}

#[test]
fn every_small_tree_comes_back_from_every_format_that_holds_it() {
    let all: Vec<Tree> = (0..=8).flat_map(|edges| trees(DyckWords::new(edges))).collect();
    for &format in Format::ALL {
        assert_eq!(Format::from_name(format.name()), Some(format));
        for tree in &all {
            let holds = match format {
                Format::X | Format::Z | Format::P | Format::Sizes | Format::KPerm => {
                    tree.arity().is_ok()
                }
                Format::Lmr | Format::SchroederPath => {
                    tree.preorder().all(|node| node.degree() != 1)
                }
                Format::PHat => tree.leaf_count() > 1 || tree.node_count() == 1,
                Format::Motzkin2 | Format::Motzkin2Rec => tree.node_count() > 1,
                _ => true,
            };
            assert_eq!(read_back(format, tree).ok().as_ref(), holds.then_some(tree), "{format}");
        }
    }
}

#[test]
fn families_list_trees_in_the_order_that_they_name() {
    let ternary = trees(XSequences::new(5, 3));
    assert!(ternary.is_sorted_by(|a, b| a.cmp_b_order(b).is_lt()));
    assert_eq!(trees(PSequences::new(5, 3)), ternary);
    assert_eq!(trees(KaryTreePermutations::new(5, 3)), ternary);
    assert!(
        trees(SizeSequences::new(5, 3)).is_sorted_by(|a, b| a.cmp_a_order_by_internal(b).is_lt())
    );

    let ordered = trees(DegreeSequences::new(4, 5));
    assert!(ordered.is_sorted_by(|a, b| a.cmp_b_order(b).is_lt()));
    assert_eq!(trees(PHatSequences::new(4, 5)), ordered);
    assert_eq!(trees(RsSequences::new(4, 5)), ordered);
    assert_eq!(trees(ESequences::new(4, 5).map(|family| family.with_order(TreeOrder::B))), ordered);
    for list in [trees(ESequences::new(4, 5)), trees(LmrCodes::new(7))] {
        assert!(list.is_sorted_by(|a, b| a.cmp_a_order_by_leaves(b).is_lt()));
    }

    let all = trees(DyckWords::new(6));
    assert_eq!(trees(BinaryTreePermutations::new(6)), all);
    assert_eq!(trees(UpStepSequences::new(6).map(|family| family.reversed())), all);
    assert!(all.iter().map(Tree::to_binary).eq(trees(XSequences::new(6, 2))));
    let all: HashSet<Tree> = all.into_iter().collect();
    assert_eq!(trees(TwoMotzkinPaths::new(5)).into_iter().collect::<HashSet<_>>(), all);
    let unary_binary =
        all.into_iter().filter(|tree| tree.preorder().all(|node| node.degree() <= 2));
    assert_eq!(
        trees(MotzkinPaths::new(6)).into_iter().collect::<HashSet<_>>(),
        unary_binary.collect()
    );
}

#[test]
fn a_very_deep_or_wide_tree_needs_only_a_small_stack() {
    const LEVELS: usize = if cfg!(deep) { 1_000_000 } else { 20_000 };
    let convert = || {
        let (mut deep, mut wide) = (TreeBuilder::new(), TreeBuilder::new());
        for _ in 0..LEVELS {
            deep.leaf().open();
            wide.leaf();
        }
        for (tree, quadratic) in [(deep.finish(), Some(Format::PHat)), (wide.finish(), None)] {
            for &format in Format::ALL.iter().filter(|&&format| Some(format) != quadratic) {
                assert!(read_back(format, &tree).unwrap() == tree, "{format}");
            }
            let copy = tree.clone();
            assert!(tree.cmp_b_order(&copy).is_eq() && tree.cmp_a_order_by_internal(&copy).is_eq());
            assert_eq!(
                copy.fold(|_, below: Vec<usize>| below.iter().sum::<usize>() + 1),
                tree.node_count()
            );
        }
    };
    // That is at most 6 bytes for each level, less than any call takes.
    thread::Builder::new().stack_size(120_000).spawn(convert).unwrap().join().unwrap();
}

#[test]
fn links_and_traversals_agree_with_the_shape() {
    let tree = Format::Newick.parse("((,,),,(,));").unwrap();
    let indices =
        |nodes: &mut dyn Iterator<Item = Node<'_>>| nodes.map(Node::index).collect::<Vec<_>>();
    assert_eq!(indices(&mut tree.postorder()), [2, 3, 4, 1, 5, 7, 8, 6, 0]);
    assert_eq!(indices(&mut tree.level_order()), [0, 1, 5, 6, 2, 3, 4, 7, 8]);
    assert_eq!(indices(&mut tree.inorder(1)), [2, 1, 3, 4, 0, 5, 7, 6, 8]);
    assert_eq!(indices(&mut tree.inorder(2)), [2, 3, 1, 4, 5, 0, 7, 8, 6]);
    assert!(tree.inorder(0).eq(tree.preorder()) && tree.inorder(9).eq(tree.postorder()));

    let middle = tree.node(5).unwrap();
    let links =
        [middle.parent(), middle.previous_sibling(), middle.next_sibling(), middle.first_child()];
    assert_eq!(links.map(|link| link.map(Node::index)), [Some(0), Some(1), Some(6), None]);
    assert_eq!(Tree::from_nodes(tree.root(), Node::children), tree);
}

#[test]
fn kary_trees_correspond_to_full_ones() {
    for full in [0, 1, 4].into_iter().flat_map(|n| trees(XSequences::new(n, 3))) {
        let tree = KaryTree::from_full(&full, 3).unwrap();
        assert_eq!((tree.node_count(), tree.to_full()), (full.internal_count(), full));
    }
    // The root has a node in its middle slot.
    let tree = KaryTree::from_full(&Format::X.parse("101000").unwrap(), 3).unwrap();
    assert_eq!([0, 1, 2].map(|slot| tree.child(0, slot)), [None, Some(1), None]);
    assert_eq!([tree.inorder_labels(1), tree.inorder_labels(2)], [[1, 2], [2, 1]]);
}

#[test]
fn labelled_trees_convert_both_ways() {
    for labelled in PruferCodes::new(5).unwrap().iter().map(|code| LabelledTree::from(&code)) {
        let (tree, labels) = Tree::from_labelled(&labelled);
        assert_eq!((labels[0], tree.to_labelled(&labels).unwrap()), (1, labelled));
    }
}

#[test]
fn partitions_are_read_in_any_order_and_run_together() {
    for text in ["3 / 4 2 / 1", "{1}/{2,4}/{3}", "1/24/3"] {
        assert_eq!(
            Format::Partition.parse(text).unwrap(),
            Format::Parens.parse("()(()())").unwrap()
        );
    }
}

#[test]
fn a_short_text_cannot_ask_for_a_huge_tree() {
    let error = Format::Rs.parse("100000111/0").unwrap_err();
    assert_eq!(error.to_string(), "the leaves would be 100000112, past the limit of 5000011");
}

#[test]
fn errors_name_the_node_or_the_column() {
    let mut errors = String::new();
    for (format, newick) in
        [("lmr", "(,());"), ("x", "(,(,,));"), ("p", "(());"), ("phat", "(());"), ("motzkin2", ";")]
    {
        let tree = Format::Newick.parse(newick).unwrap();
        writeln!(
            errors,
            "{newick} to {format}: {}",
            Format::from_name(format).unwrap().render(&tree).unwrap_err()
        )
        .unwrap();
    }
    let texts = [
        ("parens", "())"),
        ("parens", "(x)"),
        ("newick", "(,"),
        ("parents", "0 1 1 2"),
        ("parents", "1"),
        ("dot-bracket", ".()"),
        ("dot-bracket", "(.[.).]"),
        ("dot-bracket", "((.)"),
        ("binary", "(,,);"),
        ("matching", "1 3 / 2 4"),
        ("matching", "1 2 3 / 4"),
        ("partition", "1 / / 2"),
        ("partition", "1 / 3"),
        ("perm231", "2 3 1"),
        ("z", "1 2"),
    ];
    for (format, text) in texts {
        writeln!(
            errors,
            "{format} {text}: {}",
            Format::from_name(format).unwrap().parse(text).unwrap_err()
        )
        .unwrap();
    }
    insta::assert_snapshot!(errors);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: if cfg!(deep) { 10_000 } else { 1000 }, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn whatever_is_read_round_trips(text in r"[0-4 ,/^]{0,12}|[(),.;ℓ]{0,10}|[udabhlmr01]{0,8}|\PC{0,6}") {
        for &format in Format::ALL {
            if let Ok(tree) = format.parse(&text) {
                prop_assert_eq!(read_back(format, &tree).unwrap(), tree);
            }
        }
    }
}
