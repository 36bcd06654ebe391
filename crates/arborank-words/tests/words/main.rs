//! The families of this crate against their definitions and the examples of Manes's course.

mod bounds;
mod partitions;
mod sequences;

use std::cmp::Ordering;
use std::collections::HashMap;

use arborank_core::{BigUint, Code, laws, tables};
use arborank_words::*;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

const ORDERS: [Order; 2] = [Order::Lex, Order::Colex];

fn by<C: Code<Symbol: Ord>>(order: Order) -> impl Fn(&C, &C) -> Ordering {
    move |a, b| match order {
        Order::Lex => a.as_slice().cmp(b.as_slice()),
        Order::Colex => a.as_slice().iter().rev().cmp(b.as_slice().iter().rev()),
    }
}

#[test]
fn subsets_obey_the_laws() {
    let gray_rank = |subset: &Subset| {
        subset.as_slice().iter().fold(0, |rank, &bit| 2 * rank + (rank & 1 ^ u32::from(bit)))
    };
    for family in [0, 1, 2, 6, 13].map(|n| Subsets::new(n).unwrap()) {
        laws::small(&family, by(Order::Lex));
        laws::small(&family.with_order(SubsetOrder::Colex), by(Order::Colex));
        laws::small(&family.with_order(SubsetOrder::Gray), |a, b| gray_rank(a).cmp(&gray_rank(b)));
    }
    for order in [SubsetOrder::Lex, SubsetOrder::Colex, SubsetOrder::Gray] {
        for n in [63, 64, 65, 127, 128, 500] {
            laws::large(&Subsets::new(n).unwrap().with_order(order));
        }
    }
}

#[test]
fn combinations_and_compositions_obey_the_laws() {
    for order in ORDERS {
        for (n, k) in [
            (0, 0),
            (0, 2),
            (4, 0),
            (3, 5),
            (4, 4),
            (5, 3),
            (9, 1),
            (20, 18),
            (18, 4),
            (90, 2),
            (2, 20),
        ] {
            laws::small(&Combinations::new(n, k).unwrap().with_order(order), by(order));
            let on_elements = |a: &Subset, b: &Subset| by(order)(&a.elements(), &b.elements());
            laws::small(&BitCombinations::new(n, k).unwrap().with_order(order), on_elements);
            laws::small(&Compositions::new(n, k).unwrap().with_order(order), by(order));
            laws::small(
                &Multicombinations::new(if k == 18 { 4 } else { n }, k).unwrap().with_order(order),
                by(order),
            );
        }
        for (n, k) in [
            (67, 33),
            (68, 34),
            (131, 65),
            (132, 66),
            (900, 400),
            (1615, 10),
            (1616, 10),
            (4_000_000_000, 9),
        ] {
            laws::large(&Combinations::new(n, k).unwrap().with_order(order));
            laws::large(&Compositions::new(n, k).unwrap().with_order(order));
            laws::large(&Multicombinations::new(n, k).unwrap().with_order(order));
        }
        laws::blocks(&Combinations::new(22, 11).unwrap().with_order(order));
        laws::blocks(&BitCombinations::new(32, 16).unwrap().with_order(order));
        laws::blocks(&Compositions::new(23, 9).unwrap().with_order(order));
        laws::blocks(&Multicombinations::new(12, 11).unwrap().with_order(order));
        // Few picks among many have blocks of another kind, between two thresholds.
        for (n, k) in [(29, 3), (30, 3), (41, 4)] {
            laws::blocks(&Combinations::new(n, k).unwrap().with_order(order));
            laws::blocks(&BitCombinations::new(n, k).unwrap().with_order(order));
            laws::blocks(&Compositions::new(n + 1, k + 1).unwrap().with_order(order));
            laws::blocks(&Multicombinations::new(n + 1 - k, k).unwrap().with_order(order));
        }
        for n in [1024, 1025] {
            laws::large(&Combinations::new(n, 2).unwrap().with_order(order));
        }
    }
}

#[test]
fn colex_ranks_of_combinations_are_sums_of_binomials() {
    for (n, k) in [(30, 12), (700, 300), (100_000, 5)] {
        let family = Combinations::new(n, k).unwrap().with_order(Order::Colex);
        let combination = family.sample(&mut ChaCha8Rng::seed_from_u64(1)).unwrap();
        let terms = combination
            .as_slice()
            .iter()
            .zip(1..)
            .map(|(&e, i)| tables::binomial::<BigUint>((e - 1).into(), i));
        assert_eq!(family.rank(&combination), terms.sum::<Result<BigUint, _>>());
    }
}

#[test]
fn bounded_compositions_obey_the_laws() {
    for order in ORDERS {
        let cases: [(usize, &[usize]); 7] = [
            (0, &[]),
            (1, &[]),
            (0, &[2, 0]),
            (9, &[3, 1]),
            (5, &[3, 1, 2, 4]),
            (7, &[0, 99, 0, 2]),
            (9, &[2; 9]),
        ];
        for (sum, bounds) in cases {
            laws::small(
                &BoundedCompositions::new(sum, bounds).unwrap().with_order(order),
                by(order),
            );
        }
        // The table's sums overflow a word here, although the count does not.
        laws::large(&BoundedCompositions::new(440, &[9; 50]).unwrap().with_order(order));
        laws::large(&BoundedCompositions::new(300, &[7; 90]).unwrap().with_order(order));
        laws::blocks(&BoundedCompositions::new(20, &[3; 14]).unwrap().with_order(order));
    }
}

#[test]
fn permutations_obey_the_laws() {
    for order in ORDERS {
        for n in [0, 1, 2, 4, 7] {
            laws::small(&Permutations::new(n).unwrap().with_order(order), by(order));
        }
        for counts in [&[][..], &[3], &[2, 1, 3], &[0, 2, 0, 2], &[14, 3], &[2, 2, 1, 1, 2]] {
            laws::small(&MultisetPermutations::new(counts).unwrap().with_order(order), by(order));
        }
        for n in [20, 21, 34, 35, 64, 65, 700] {
            laws::large(&Permutations::new(n).unwrap().with_order(order));
            laws::large(&MultisetPermutations::new(&vec![1; n]).unwrap().with_order(order));
        }
        laws::large(&MultisetPermutations::new(&[500, 1, 700, 300]).unwrap().with_order(order));
        laws::blocks(&Permutations::new(10).unwrap().with_order(order));
        laws::blocks(&MultisetPermutations::new(&[5, 6, 4]).unwrap().with_order(order));
    }
}

#[test]
fn the_examples_of_the_course_hold() {
    let mut permutation: Permutation = "892157643".parse().unwrap();
    assert_eq!(Permutations::new(9).unwrap().successor(&mut permutation), Ok(true));
    assert_eq!(permutation, "892163457".parse().unwrap());
    assert_eq!(
        "374215698".parse::<Permutation>().unwrap().inversions(),
        [2, 5, 2, 1, 0, 0, 0, 1, 0]
    );
}

#[test]
fn inversions_inverse_and_sign_agree_with_their_definitions() {
    for permutation in Permutations::new(6).unwrap().iter() {
        let numbers = permutation.as_slice();
        let smaller =
            |i: usize| numbers[i..].iter().filter(|&&later| later < numbers[i]).count() as u32;
        let inversions: Vec<u32> = (0..6).map(smaller).collect();
        assert_eq!(permutation.inversions(), inversions);
        assert_eq!(Permutation::from_inversions(&inversions).as_ref(), Ok(&permutation));
        assert_eq!(permutation.sign(), (-1_i8).pow(inversions.iter().sum()));
        assert!(permutation.inverse().select(numbers).unwrap().copied().eq(1..=6));
    }
}

#[test]
fn codes_apply_to_a_callers_items() {
    let items = ['a', 'b', 'c', 'd'];
    assert_eq!("0101".parse::<Subset>().unwrap().select(&items).unwrap().collect::<String>(), "bd");
    assert_eq!(
        "1 4".parse::<Combination>().unwrap().select(&items).unwrap().collect::<String>(),
        "ad"
    );
    assert_eq!(
        "2 2 3".parse::<Multicombination>().unwrap().select(&items).unwrap().collect::<String>(),
        "bbc"
    );
    assert_eq!(
        "3 1 3".parse::<MultisetPermutation>().unwrap().select(&items).unwrap().collect::<String>(),
        "cac"
    );
    assert!(
        "3 1".parse::<Composition>().unwrap().split(&items).unwrap().eq([&items[..3], &items[3..]])
    );
    assert!(
        "0 4".parse::<BoundedComposition>().unwrap().split(&items).unwrap().eq([&[][..], &items])
    );
}

#[test]
fn a_familys_size_tells_one_number_from_digits_run_together() {
    assert_eq!(Combinations::new(20, 1).unwrap().parse("12").unwrap().as_slice(), [12]);
    assert_eq!(Combinations::new(20, 2).unwrap().parse("12").unwrap().as_slice(), [1, 2]);
}

#[test]
fn a_reservoir_holds_each_subset_equally_often() {
    let (mut rng, mut seen) = (ChaCha8Rng::seed_from_u64(1), HashMap::new());
    for _ in 0..20_000 {
        let set: u32 = reservoir_sample(0..6, 3, &mut rng).iter().map(|item| 1 << item).sum();
        *seen.entry(set).or_insert(0) += 1;
    }
    assert!(seen.len() == 20 && seen.values().all(|times| (850..1150).contains(times)), "{seen:?}");
    assert_eq!(reservoir_sample(0..2, 5, &mut rng), [0, 1]);
}

#[test]
fn errors_say_where_and_why() {
    let errors = [
        "1,2,2".parse::<Permutation>().unwrap_err(),
        "1 4 2".parse::<Permutation>().unwrap_err(),
        Permutation::from_inversions(&[0, 2, 0]).unwrap_err(),
        "2 2".parse::<Combination>().unwrap_err(),
        "3 2".parse::<Multicombination>().unwrap_err(),
        "3 0".parse::<Composition>().unwrap_err(),
        Combinations::new(5, 2).unwrap().parse("2 6").unwrap_err(),
        Compositions::new(5, 2).unwrap().parse("2 6").unwrap_err(),
        BoundedCompositions::new(3, &[1, 4]).unwrap().parse("2 1").unwrap_err(),
        MultisetPermutations::new(&[2, 1]).unwrap().parse("2 1 2").unwrap_err(),
        "1 5".parse::<Combination>().unwrap().select(&[0; 4]).err().unwrap(),
        BoundedCompositions::new(1 << 30, &[1 << 30; 9]).unwrap().count::<BigUint>().unwrap_err(),
    ];
    insta::assert_snapshot!(errors.map(|error| error.to_string()).join("\n"));
}

#[test]
fn orders_and_seeds_stay_as_released() {
    insta::assert_snapshot!(
        [
            laws::landmarks(&Subsets::new(40).unwrap()),
            laws::landmarks(&Combinations::new(20, 6).unwrap()),
            laws::landmarks(&Combinations::new(2000, 6).unwrap()),
            laws::landmarks(&Multicombinations::new(9, 6).unwrap()),
            laws::landmarks(&Compositions::new(20, 6).unwrap()),
            laws::landmarks(&BoundedCompositions::new(9, &[3, 1, 2, 4, 6]).unwrap()),
            laws::landmarks(&Permutations::new(12).unwrap()),
            laws::landmarks(&MultisetPermutations::new(&[4, 1, 5]).unwrap()),
        ]
        .join("\n")
    );
}

#[test]
fn numbers_of_each_length_print_as_they_do_alone() {
    for largest in [9, 10, 99, 100, 999, 1000, 10_000] {
        let plain: Vec<String> = (1..=largest).map(|number| number.to_string()).collect();
        let first = Permutations::new(largest).unwrap().first().unwrap();
        assert_eq!(first.to_string(), plain.join(" "));
    }
}
