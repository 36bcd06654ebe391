//! E-sequences against their definition and the thesis's tables.

use arborank_core::{BigUint, laws, tables};
use arborank_eseq::*;

fn degrees(sequence: &ESequence) -> Vec<usize> {
    fn read(numbers: &[u32], degrees: &mut Vec<usize>) -> u32 {
        let (node, mut leaves) = (degrees.len(), 0);
        degrees.push(0);
        while leaves < numbers[node] {
            leaves += read(numbers, degrees);
            degrees[node] += 1;
        }
        leaves.max(1)
    }
    let mut degrees = Vec::new();
    read(sequence.as_slice(), &mut degrees);
    degrees
}

const LONG: usize = if cfg!(deep) { 900 } else { 300 };

#[test]
fn small_families_obey_the_laws() {
    for (n, m) in [
        (0, 0),
        (0, 1),
        (0, 2),
        (2, 0),
        (1, 1),
        (1, 4),
        (4, 1),
        (2, 3),
        (3, 4),
        (6, 2),
        (2, 20),
        (6, 6),
    ] {
        let family = ESequences::new(n, m).unwrap();
        laws::small(&family, |a, b| a.as_slice().cmp(b.as_slice()));
        laws::small(&family.with_order(TreeOrder::B), |a, b| degrees(a).cmp(&degrees(b)));
    }
}

#[test]
fn large_families_obey_the_laws() {
    for order in [TreeOrder::A, TreeOrder::B] {
        for (n, m) in [
            (17, 17),
            (17, 18),
            (18, 19),
            (19, 19),
            (33, 34),
            (34, 35),
            (35, 36),
            (60, 45),
            (3, LONG),
            (LONG, 3),
        ] {
            laws::large(&ESequences::new(n, m).unwrap().with_order(order));
        }
        laws::blocks(&ESequences::new(8, 11).unwrap().with_order(order));
    }
}

/// Unranking works on whole counts, so it checks the ranks by residues: on threads, and with series of
/// over a thousand terms.
#[test]
fn large_ranks_in_a_order_are_undone_by_unranking() {
    let (sizes, parts): (_, &[u32]) = if cfg!(deep) {
        ([(150, 200), (1100, 14)], &[1, 500, 571, 999])
    } else {
        ([(125, 170), (1030, 12)], &[571])
    };
    for (n, m) in sizes {
        let ranker = ESequences::new(n, m).unwrap().ranker::<BigUint>().unwrap();
        for rank in parts.iter().map(|part| ranker.count() * part / 1000_u32) {
            assert_eq!(ranker.rank(&ranker.unrank(&rank).unwrap()), Ok(rank));
        }
    }
}

#[test]
fn two_internal_nodes_and_three_leaves_are_listed_as_in_table_4_1() {
    let listed: Vec<String> =
        ESequences::new(2, 3).unwrap().iter().map(|e| e.to_string().replace(' ', "")).collect();
    assert_eq!(listed, ["30010", "30100", "30200", "31000", "32000", "33000"]);
}

/// Algorithm 4-3 of the thesis.
#[test]
fn ranks_are_sums_of_csw() {
    let ranker = ESequences::new(24, 30).unwrap().ranker::<BigUint>().unwrap();
    for rank in (0..=8_u32).map(|part| (ranker.count() - 1_u32) * part / 8_u32) {
        let numbers: Vec<u64> =
            ranker.unrank(&rank).unwrap().as_slice().iter().map(|&e| e.into()).collect();
        let lower = (1..numbers.len()).flat_map(|k| (0..numbers[k]).map(move |c| (k, c)));
        let csw = |(k, c)| tables::csw::<BigUint>(24, 30, &[&numbers[..k], &[c]].concat()).unwrap();
        assert_eq!(lower.map(csw).sum::<BigUint>(), rank);
    }
}

#[test]
fn errors_say_where_and_why() {
    let codes = ["", "3,0,0,1", "3,4,0,0,0", "3,0,0,0,0", "21200"]
        .map(|text| text.parse::<ESequence>().unwrap_err());
    let limit = ESequences::new(5000, 5000).unwrap().ranker::<BigUint>().unwrap_err();
    insta::assert_snapshot!(
        codes.iter().chain([&limit]).map(|error| format!("{error}\n")).collect::<String>()
    );
}

#[test]
fn orders_and_seeds_stay_as_released() {
    let family = ESequences::new(7, 9).unwrap();
    insta::assert_snapshot!(
        laws::landmarks(&family) + &laws::landmarks(&family.with_order(TreeOrder::B))
    );
}
