//! Families within bounds, against the families without.

use std::collections::BTreeSet;

use arborank_core::{BigUint, laws};
use arborank_words::*;

use crate::{ORDERS, by};

/// Bounds with the same as a test of the sizes of some parts.
fn all_bounds() -> impl Iterator<Item = (Bounds, impl Fn(&[u32]) -> bool)> {
    let sizes = ["1..", "2..", "2", "1..2", "3..5", "1,3,6..", "2,5", "1,4,5", "40", ""];
    let counts =
        [0..=usize::MAX, 0..=0, 1..=usize::MAX, 3..=usize::MAX, 0..=2, 3..=4, 4..=4, 30..=31];
    sizes.into_iter().flat_map(move |sizes| {
        counts.clone().map(|count| {
            let sizes: Sizes = sizes.parse().unwrap();
            let bounds = Bounds::new().with_sizes(sizes.clone()).with_count(count.clone());
            (bounds, move |parts: &[u32]| {
                count.contains(&parts.len())
                    && parts.iter().all(|&part| sizes.contains(part as usize))
            })
        })
    })
}

fn within(sizes: &str, count: impl std::ops::RangeBounds<usize>) -> Bounds {
    Bounds::new().with_sizes(sizes.parse::<Sizes>().unwrap()).with_count(count)
}

/// The family has just the codes that `keeps` picks, and takes no other.
fn is_part_of<F: Family>(family: &F, all: &[F::Code], keeps: impl Fn(&F::Code) -> bool) {
    assert!(family.iter().eq(all.iter().filter(|code| keeps(code)).cloned()), "{family:?}");
    assert!(all.iter().all(|code| family.check(code).is_ok() == keeps(code)), "{family:?}");
}

fn block_sizes(partition: &SetPartition) -> Vec<u32> {
    partition.blocks().iter().map(|block| block.len() as u32).collect()
}

#[test]
fn bounds_only_leave_partitions_out() {
    for n in [0, 1, 6, 14] {
        let all = Vec::from_iter(Partitions::new(n).unwrap());
        for (bounds, keeps) in all_bounds() {
            let [any, distinct] = [RestrictedPartitions::new, RestrictedPartitions::distinct]
                .map(|new| new(n, &bounds).unwrap());
            is_part_of(&any, &all, |code| keeps(code.as_slice()));
            is_part_of(&distinct, &all, |code| {
                keeps(code.as_slice()) && code.as_slice().is_sorted_by(|a, b| a > b)
            });
            [any, distinct].iter().for_each(|family| laws::small(family, by(Order::Lex)));
        }
    }
}

#[test]
fn bounds_only_leave_compositions_out() {
    for (n, order) in [0, 1, 10].into_iter().flat_map(|n| ORDERS.map(|order| (n, order))) {
        let mut all = Vec::from_iter((0..=n).flat_map(|k| Compositions::new(n, k).unwrap()));
        all.sort_by(by(order));
        for (bounds, keeps) in all_bounds() {
            let family = RestrictedCompositions::new(n, &bounds).unwrap().with_order(order);
            is_part_of(&family, &all, |code| keeps(code.as_slice()));
            laws::small(&family, by(order));
        }
    }
}

#[test]
fn bounds_only_leave_set_partitions_out() {
    for n in [0, 1, 4, 7].into_iter().chain(cfg!(deep).then_some(9)) {
        let all = Vec::from_iter(SetPartitions::new(n).unwrap());
        for (bounds, keeps) in all_bounds() {
            let family = RestrictedSetPartitions::new(n, &bounds).unwrap();
            is_part_of(&family, &all, |code| keeps(&block_sizes(code)));
            laws::small(&family, by(Order::Lex));
        }
    }
}

#[test]
fn given_sizes_leave_the_partitions_that_have_them() {
    let key = |code: &SetPartition| {
        let sizes = block_sizes(code);
        Vec::from_iter(code.as_slice().iter().map(|&block| (block, sizes[block as usize - 1])))
    };
    for n in [0, 1, 7] {
        let mut all = Vec::from_iter(SetPartitions::new(n).unwrap());
        all.sort_by_key(key);
        for sizes in Partitions::new(n).unwrap() {
            let given = Vec::from_iter(sizes.as_slice().iter().map(|&size| size as usize));
            let family = SetPartitionsWithSizes::new(&given).unwrap();
            is_part_of(&family, &all, |code| {
                let mut own = block_sizes(code);
                own.sort_by(|a, b| b.cmp(a));
                own == sizes.as_slice()
            });
            laws::small(&family, |a, b| key(a).cmp(&key(b)));
        }
    }
}

#[test]
fn choices_from_a_multiset_are_the_starts_of_its_permutations() {
    for counts in [&[][..], &[3], &[1, 3, 2], &[2, 0, 1, 1, 2]] {
        for k in 0..=7 {
            let whole = MultisetPermutations::new(counts).unwrap();
            let starts = BTreeSet::from_iter(
                whole.iter().filter_map(|code| Some(code.as_slice().get(..k)?.to_vec())),
            );
            let arrangements = MultisetArrangements::new(counts, k).unwrap();
            assert!(arrangements.iter().map(MultisetPermutation::into_vec).eq(starts.clone()));
            laws::small(&arrangements, by(Order::Lex));
            for order in ORDERS {
                let all = Vec::from_iter(Multicombinations::new(6, k).unwrap().with_order(order));
                let combinations = MultisetCombinations::new(counts, k).unwrap().with_order(order);
                is_part_of(&combinations, &all, |code| starts.contains(code.as_slice()));
                laws::small(&combinations, by(order));
            }
        }
    }
}

#[test]
fn large_bounded_families_obey_the_laws() {
    laws::large(&RestrictedPartitions::distinct(800, &Bounds::new()).unwrap());
    laws::large(&RestrictedPartitions::new(220, &within("3..40", 9..=16)).unwrap());
    laws::large(&RestrictedPartitions::new(500, &within("1,5,10,25", 40..)).unwrap());
    laws::blocks(&RestrictedPartitions::distinct(110, &Bounds::new()).unwrap());
    laws::blocks(&RestrictedPartitions::new(90, &within("1,3,6..", 5..=12)).unwrap());
    for order in ORDERS {
        for (n, bounds) in
            [(65, Bounds::new()), (300, within("1,2,7", ..)), (200, within("2..9", 30..=60))]
        {
            laws::large(&RestrictedCompositions::new(n, &bounds).unwrap().with_order(order));
        }
        laws::blocks(
            &RestrictedCompositions::new(34, &within("1,3,6..", 6..=14)).unwrap().with_order(order),
        );
        laws::large(&MultisetCombinations::new(&[3; 60], 70).unwrap().with_order(order));
        laws::blocks(&MultisetCombinations::new(&[3; 13], 15).unwrap().with_order(order));
    }
    for (n, bounds) in
        [(60, within("2", ..)), (45, within("3..5", 10..=12)), (32, within("1,4,9..", ..))]
    {
        laws::large(&RestrictedSetPartitions::new(n, &bounds).unwrap());
    }
    for (n, bounds) in
        [(14, within("2", ..)), (12, within("2..", ..=4)), (12, within("1,3,6..", ..))]
    {
        laws::blocks(&RestrictedSetPartitions::new(n, &bounds).unwrap());
    }
    laws::large(&SetPartitionsWithSizes::new(&[[4; 30], [7; 30]].concat()).unwrap());
    laws::blocks(&SetPartitionsWithSizes::new(&[1, 2, 2, 3, 4]).unwrap());
    laws::large(&MultisetArrangements::new(&[9, 1, 9, 4, 30, 2], 40).unwrap());
    laws::blocks(&MultisetArrangements::new(&[3, 1, 4, 2, 2], 9).unwrap());
}

#[test]
fn formulas_give_counts_that_no_table_could() {
    let count = |n, bounds| {
        RestrictedPartitions::new(n, &bounds).unwrap().count::<BigUint>().unwrap().to_string()
    };
    assert_eq!(Partitions::new(1_000_000).unwrap().with_parts(2).count(), Ok(500_000_u64));
    // The nearest whole number to (n + 3)² / 12.
    assert_eq!(count(100_000_000, within("1..", ..=3)), "833333383333334");
    // The ways to change ten thousand dollars, as a plain table of a million entries gives them.
    assert_eq!(count(1_000_000, within("1,5,10,25,50", ..)), "666793341266850001");
    let all = RestrictedCompositions::new(1_000_000, &Bounds::new()).unwrap();
    assert_eq!(all.count::<BigUint>().unwrap().bits(), 1_000_000);
    // Each formula beside the layer that ranks go by.
    for (n, bounds) in
        [(700, within("2,3,7", ..)), (900, within("4..", 2..=5)), (300, within("3..40", 9..))]
    {
        for family in [RestrictedPartitions::new, RestrictedPartitions::distinct]
            .map(|new| new(n, &bounds).unwrap())
        {
            let counted = family.last().map_or(0, |last| family.rank::<u128>(&last).unwrap() + 1);
            assert_eq!(family.count(), Ok(counted), "{family:?}");
        }
    }
}

#[test]
fn sizes_that_cannot_be_read_get_an_example() {
    for text in ["x", "5..3", "1,,2", "..4", "1-3", "1.5"] {
        assert!(
            text.parse::<Sizes>().unwrap_err().to_string().contains("1,5,10 or 2..7"),
            "{text}"
        );
    }
}

#[test]
fn orders_and_seeds_within_bounds_stay_as_released() {
    insta::assert_snapshot!(
        [
            laws::landmarks(&RestrictedPartitions::distinct(60, &Bounds::new()).unwrap()),
            laws::landmarks(&RestrictedCompositions::new(30, &within("1,2,7", ..)).unwrap()),
            laws::landmarks(&RestrictedSetPartitions::new(14, &within("2..4", 4..)).unwrap()),
            laws::landmarks(&SetPartitionsWithSizes::new(&[3, 3, 2, 5]).unwrap()),
            laws::landmarks(&MultisetArrangements::new(&[4, 1, 5], 7).unwrap()),
            laws::landmarks(&MultisetCombinations::new(&[4, 1, 5, 2, 2], 7).unwrap()),
        ]
        .join("\n")
    );
}
