//! The laws, counts and limits of both families.

use std::cmp::Ordering;

use arborank_convert::Node;
use arborank_core::{BigUint, laws};
use arborank_unordered::{Error, Family, FreeTree, FreeTrees, MAX_RANKED_NODES, TreeCode};

use crate::{ANY, free, rooted};

fn size(node: Node<'_>) -> usize {
    node.leaf_count() + node.internal_count()
}

/// The order of two forests, whose trees are already sorted.
fn compare(a: &[Node<'_>], b: &[Node<'_>]) -> Ordering {
    let sizes = |nodes: &[Node<'_>]| nodes.iter().map(|&node| size(node)).collect::<Vec<_>>();
    let mut trees = a.iter().zip(b).map(|(&a, &b)| compare(&children(a), &children(b)));
    sizes(a)
        .cmp(&sizes(b))
        .then_with(|| trees.find(|order| order.is_ne()).unwrap_or(Ordering::Equal))
}

fn children(node: Node<'_>) -> Vec<Node<'_>> {
    node.children().collect()
}

/// The subtrees of the centroid, and apart from them the half of a second centroid.
fn halves(root: Node<'_>) -> (Vec<Node<'_>>, Vec<Node<'_>>) {
    root.children().partition(|&child| 2 * size(child) < size(root))
}

fn compare_free(a: &FreeTree, b: &FreeTree) -> Ordering {
    let trees = [a.to_tree(), b.to_tree()];
    let [a, b] = trees.each_ref().map(|tree| halves(tree.root()));
    a.1.len().cmp(&b.1.len()).then(compare(&a.0, &b.0)).then(compare(&a.1, &b.1))
}

#[test]
fn small_families_obey_the_laws() {
    for bound in [0, 1, 2, 3, 4, ANY].into_iter().chain(cfg!(deep).then_some(5)) {
        for nodes in 0..=if cfg!(deep) { 9 } else { 8 } {
            laws::small(&rooted(nodes, bound), |a, b| {
                compare(&[a.to_tree().root()], &[b.to_tree().root()])
            });
        }
        for nodes in (0..=12).filter(|&nodes| cfg!(deep) || nodes != 11) {
            laws::small(&free(nodes, bound), compare_free);
        }
    }
}

#[test]
fn large_families_obey_the_laws_where_words_run_out() {
    // The smallest sizes at which ranks are worked out in 128 bits, and in big integers.
    fn around_limits<F: Family>(family: impl Fn(usize) -> F) {
        let bits = |nodes: usize| {
            family(nodes).count::<BigUint>().unwrap().bits() + u64::from(nodes.ilog2()) + 4
        };
        for word in [64, 128] {
            let nodes = (word / 2..).find(|&nodes| bits(nodes) > word as u64).unwrap();
            (nodes - 2..nodes + 2).for_each(|nodes| laws::large(&family(nodes)));
        }
    }
    for bound in [3, ANY] {
        around_limits(|nodes| rooted(nodes, bound - 1));
        around_limits(|nodes| free(nodes, bound));
    }
    laws::large(&free(150, 4));
    laws::large(&free(101, 20));
}

#[test]
fn blocks_hold_what_steps_give() {
    laws::blocks(&rooted(15, ANY));
    laws::blocks(&free(18, ANY));
    laws::blocks(&free(28, 3));
}

#[test]
fn counts_are_those_of_the_oeis() {
    fn counts<F: Family>(family: impl Fn(usize) -> F) -> Vec<u64> {
        [1, 2, 3, 4, 5, 6, 7, 8, 12, 20].map(|nodes| family(nodes).count().unwrap()).into()
    }
    let a000081 = [1, 1, 2, 4, 9, 20, 48, 115, 4766, 12_826_228];
    let a000598 = [1, 1, 2, 4, 8, 17, 39, 89, 3057, 5_622_109];
    let a000055 = [1, 1, 1, 2, 3, 6, 11, 23, 551, 823_065];
    let a000602 = [1, 1, 1, 2, 3, 5, 9, 18, 355, 366_319];
    assert_eq!(counts(|nodes| rooted(nodes, ANY)), a000081);
    assert_eq!(counts(|nodes| rooted(nodes, 3)), a000598);
    assert_eq!(counts(|nodes| free(nodes, ANY)), a000055);
    assert_eq!(counts(|nodes| free(nodes, 4)), a000602);
}

#[test]
fn the_highest_bound_leaves_out_only_the_star() {
    let all: BigUint = free(60, ANY).count().unwrap();
    assert_eq!(free(60, 58).count(), Ok(all - 1_u32));
    let all: BigUint = rooted(60, ANY).count().unwrap();
    assert_eq!(rooted(60, 58).count(), Ok(all - 1_u32));
}

#[test]
fn a_bound_keeps_the_order_of_the_trees_that_it_leaves() {
    for bound in 2..6 {
        let family = free(14, bound);
        assert!(free(14, ANY).iter().filter(|tree| family.check(tree).is_ok()).eq(family.iter()));
        let family = rooted(10, bound);
        assert!(rooted(10, ANY).iter().filter(|tree| family.check(tree).is_ok()).eq(family.iter()));
    }
}

#[test]
fn stored_ranks_and_seeds_keep_their_meaning() {
    let landmarks = [
        laws::landmarks(&rooted(20, ANY)),
        laws::landmarks(&rooted(20, 3)),
        laws::landmarks(&free(21, ANY)),
        laws::landmarks(&free(24, 4)),
    ];
    insta::assert_snapshot!(landmarks.join("\n"));
}

#[test]
fn sizes_past_a_limit_are_refused_but_still_list() {
    for family in [free(MAX_RANKED_NODES + 1, ANY), free(2000, 5), free(1000, 33)] {
        assert!(matches!(family.count::<BigUint>(), Err(Error::TooLarge { .. })));
        assert!(matches!(family.ranker::<BigUint>(), Err(Error::TooLarge { .. })));
        assert!(matches!(family.sampler(), Err(Error::TooLarge { .. })));
        assert_eq!(family.iter().take(3).filter(|tree| family.check(tree).is_ok()).count(), 3);
    }
    assert!(matches!(FreeTrees::new(usize::MAX), Err(Error::TooLarge { .. })));
}
