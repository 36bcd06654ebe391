//! Pallo's sequences against their definitions and the thesis's Table 3-3.

use std::collections::HashSet;

use arborank_core::{BigUint, laws, tables};
use arborank_phat::*;

const SMALL: [(usize, usize); 11] =
    [(0, 0), (0, 1), (0, 2), (2, 0), (1, 4), (4, 1), (2, 3), (3, 4), (6, 2), (2, 12), (6, 6)];

#[test]
fn small_families_obey_the_laws() {
    for (n, m) in SMALL {
        laws::small(&DegreeSequences::new(n, m).unwrap(), |a, b| a.as_slice().cmp(b.as_slice()));
        laws::small(&PHatSequences::new(n, m).unwrap(), |a, b| a.as_slice().cmp(b.as_slice()));
        laws::small(&RsSequences::new(n, m).unwrap(), |a, b| {
            DegreeSequence::from(a).as_slice().cmp(DegreeSequence::from(b).as_slice())
        });
    }
}

#[test]
fn large_families_obey_the_laws() {
    let long = if cfg!(deep) { 900 } else { 300 };
    for (n, m) in [(18, 19), (19, 19), (35, 35), (35, 36), (90, 70), (3, long), (long, 3)] {
        laws::large(&DegreeSequences::new(n, m).unwrap());
        laws::large(&PHatSequences::new(n, m).unwrap());
        laws::large(&RsSequences::new(n, m).unwrap());
    }
    laws::large(&DegreeSequences::new(3000, 4000).unwrap());
    laws::blocks(&DegreeSequences::new(9, 10).unwrap());
}

/// Each lower degree skips the forests of s trees with r internal nodes and l leaves.
#[test]
fn ranks_are_sums_of_forest_counts() {
    let binomial = |n, k| tables::binomial::<BigUint>(n, k).unwrap();
    let forests = |s: u64, r: u64, l: u64| match r {
        0 => BigUint::from(u32::from(s == l)),
        _ if s > l => BigUint::ZERO,
        _ => binomial(r + l, r) * binomial(r + l - s - 1, r - 1) * s / (r + l),
    };
    let ranker = DegreeSequences::new(110, 90).unwrap().ranker::<BigUint>().unwrap();
    for rank in (0..=20_u32).map(|part| (ranker.count() - 1_u32) * part / 20_u32) {
        let (mut s, mut r, mut l, mut sum) = (1, 110, 90, BigUint::ZERO);
        for degree in
            ranker.unrank(&rank).unwrap().as_slice().iter().map(|&degree| u64::from(degree))
        {
            for lower in 0..degree {
                sum += if lower == 0 {
                    forests(s - 1, r, l - 1)
                } else {
                    forests(s + lower - 1, r - 1, l)
                };
            }
            (s, r, l) = (s + degree - 1, r - degree.min(1), l + degree.min(1) - 1);
        }
        assert_eq!(sum, rank);
    }
}

#[test]
fn the_three_codes_convert_into_each_other() {
    let (padded, short) = (PHatSequences::new(4, 5).unwrap(), RsSequences::new(4, 5).unwrap());
    for ((degrees, padded), short) in
        DegreeSequences::new(4, 5).unwrap().iter().zip(padded.iter()).zip(short.iter())
    {
        assert_eq!(
            [DegreeSequence::from(&padded), DegreeSequence::from(&short)],
            [degrees.clone(), degrees.clone()]
        );
        assert_eq!(
            (PHatSequence::try_from(&degrees), RsSequence::from(&degrees)),
            (Ok(padded), short)
        );
    }
}

#[test]
fn the_first_method_lists_each_tree_once_grouped_by_r() {
    for (n, m) in SMALL {
        let family = RsSequences::new(n, m).unwrap();
        let listed: Vec<RsSequence> = family.by_r_sequence().collect();
        assert!(listed.is_sorted_by(|a, b| (b.r(), a.s()) < (a.r(), b.s())));
        assert_eq!(listed.into_iter().collect::<HashSet<_>>(), family.iter().collect());
    }
    assert_eq!(RsSequence::all_with_r(&[0, 0, 6]).unwrap().count(), 0);
}

#[test]
fn two_internal_nodes_and_three_leaves_are_listed_as_in_table_3_3() {
    let listed: Vec<RsSequence> = RsSequences::new(2, 3).unwrap().iter().collect();
    let table = ["22/20", "22/11", "13/11", "22/02", "13/02", "04/02"];
    assert_eq!(listed, table.map(|text| text.parse().unwrap()));
}

#[test]
fn text_is_read_as_people_write_it() {
    for text in ["^11^22", "(^1, 1, ^2, 2)", "1\u{302} 1 2\u{302} 2"] {
        assert_eq!(text.parse::<PHatSequence>().unwrap().to_string(), "^1 1 ^2 2");
    }
    assert_eq!("(2,2)/(1,1)".parse::<RsSequence>().unwrap().to_string(), "2 2 / 1 1");
    assert_eq!("11 / 0".parse::<RsSequence>().unwrap().leaf_count(), 12);
}

#[test]
fn errors_say_where_and_why() {
    let degrees = ["", "0 0", "3 0"].map(|text| text.parse::<DegreeSequence>().unwrap_err());
    let padded = ["1 ^1 ^2 2", "1 ^2 ^2 ^2", "1 1 2 2", "^ 1"]
        .map(|text| text.parse::<PHatSequence>().unwrap_err());
    let short =
        ["2 2", "2 2 / 1", "2 1 / 1 1", "3 1 / 1 1", "1 3 / 2 0", "2 2 / 0 0", "4000000000 / 0"]
            .map(|text| text.parse::<RsSequence>().unwrap_err());
    let limit = [PHatSequences::new(1_000_000, 1_000_000).unwrap_err()];
    let errors = degrees.iter().chain(&padded).chain(&short).chain(&limit);
    insta::assert_snapshot!(errors.map(|error| format!("{error}\n")).collect::<String>());
}

#[test]
fn orders_and_seeds_stay_as_released() {
    insta::assert_snapshot!(
        [
            laws::landmarks(&DegreeSequences::new(7, 9).unwrap()),
            laws::landmarks(&PHatSequences::new(4, 4).unwrap()),
            laws::landmarks(&RsSequences::new(7, 9).unwrap()),
        ]
        .join("\n")
    );
}

#[test]
fn lukasiewicz_words_obey_the_laws() {
    let words = |edges| LukasiewiczWords::new(edges).unwrap();
    for edges in [0, 1, 2, 5, 8] {
        laws::small(&words(edges), |a, b| a.as_slice().cmp(b.as_slice()));
    }
    [36, 37, 400].into_iter().for_each(|edges| laws::large(&words(edges)));
    laws::blocks(&words(12));
}

#[test]
fn forests_obey_the_laws() {
    let forests = |(trees, n, k)| KaryForests::new(trees, n, k).unwrap();
    for size in
        [(0, 0, 2), (0, 2, 2), (1, 0, 3), (4, 0, 2), (1, 4, 2), (3, 3, 2), (2, 3, 3), (30, 2, 4)]
    {
        laws::small(&forests(size), |a, b| a.as_slice().cmp(b.as_slice()));
    }
    for size in [(5, 33, 2), (5, 34, 2), (9, 63, 2), (40, 300, 3), (3000, 20, 7)] {
        laws::large(&forests(size));
    }
    laws::blocks(&forests((4, 7, 3)));
}

#[test]
fn a_forest_is_refused_for_its_trees_its_arity_or_its_size() {
    let forests = KaryForests::new(2, 1, 2).unwrap();
    let errors =
        ["3 2 0 0 0 0", "2 0 3 0 0 0", "2 0 0"].map(|text| forests.parse(text).unwrap_err());
    insta::assert_snapshot!(errors.map(|error| error.to_string()).join("\n"));
}

#[test]
fn forests_stay_as_released() {
    insta::assert_snapshot!(laws::landmarks(&KaryForests::new(4, 6, 3).unwrap()));
}
