//! Tree permutations against Trojanowski's figures and rank formulas.

use arborank_core::{BigUint, laws, tables};
use arborank_treeperm::*;

#[test]
fn families_obey_the_laws() {
    for n in [0, 1, 2, 5, 9] {
        laws::small(&BinaryTreePermutations::new(n).unwrap(), |a, b| {
            a.as_slice().cmp(b.as_slice())
        });
    }
    for (n, k) in [(0, 2), (1, 3), (3, 3), (8, 2), (6, 3), (4, 5)] {
        laws::small(&KaryTreePermutations::new(n, k).unwrap(), |a, b| {
            a.as_slice().cmp(b.as_slice())
        });
    }
    laws::large(&BinaryTreePermutations::new(300).unwrap());
    laws::large(&KaryTreePermutations::new(60, 12).unwrap());
}

#[test]
fn four_nodes_are_listed_as_in_figure_4_11() {
    let listed: Vec<String> = BinaryTreePermutations::new(4)
        .unwrap()
        .iter()
        .map(|p| p.to_string().replace(' ', ""))
        .collect();
    let figure = "1234 1243 1324 1342 1432 2134 2143 2314 2341 2431 3214 3241 3421 4321";
    assert_eq!(listed.join(" "), figure);
}

/// Lemma 4.19: take out the largest label, again and again, and add P for the labels that follow it.
#[test]
fn binary_ranks_follow_the_table_p() {
    let ranker = BinaryTreePermutations::new(45).unwrap().ranker::<BigUint>().unwrap();
    for rank in (0..=80_u32).map(|part| (ranker.count() - 1_u32) * part / 80_u32) {
        let (mut labels, mut sum) = (ranker.unrank(&rank).unwrap().into_vec(), BigUint::ZERO);
        for j in 0..44 {
            let at = labels.iter().position(|&label| u64::from(label) == 45 - j).unwrap() as u64;
            sum += tables::binary_tree_permutations::<BigUint>(45 - at, j + 2).unwrap();
            labels.remove(at as usize);
        }
        assert_eq!(sum, rank);
    }
}

/// Definition 5.19: the same with groups of k labels, and the table C.
#[test]
fn kary_ranks_follow_the_table_c() {
    for (n, k) in [(4, 3), (30, 2), (25, 5)] {
        let ranker = KaryTreePermutations::new(n, k).unwrap().ranker::<BigUint>().unwrap();
        for rank in (0..=80_u32).map(|part| (ranker.count() - 1_u32) * part / 80_u32) {
            let (mut labels, mut sum) = (ranker.unrank(&rank).unwrap().into_vec(), BigUint::ZERO);
            for j in 0..n - 1 {
                let at =
                    labels.iter().position(|&label| label as usize == (n - j) * k + 1).unwrap();
                sum += tables::trojanowski::<BigUint>((n * k - at) as u64, j as u64, k as u64)
                    .unwrap();
                labels.drain(at..at + k);
            }
            assert_eq!(sum, rank);
        }
    }
}

#[test]
fn only_members_are_valid() {
    let sequences =
        (0..7_u32.pow(7)).map(|code| (0..7).map(|i| code / 7_u32.pow(i) % 7 + 1).collect());
    let permutations: Vec<Vec<u32>> =
        sequences.filter(|labels: &Vec<u32>| (1..=7).all(|l| labels.contains(&l))).collect();
    let binary =
        permutations.iter().filter(|labels| BinaryTreePermutation::new(&labels[..]).is_ok());
    let kary = permutations.iter().filter(|labels| KaryTreePermutation::new(&labels[..]).is_ok());
    // Seven nodes make 5 binary trees, 3 ternary trees and one of arity 6.
    assert_eq!((binary.count(), kary.count()), (429, 5 + 3 + 1));
}

#[test]
fn errors_say_where_and_why() {
    let binary =
        ["4312", "1 1", "1 3"].map(|text| text.parse::<BinaryTreePermutation>().unwrap_err());
    let kary = ["", "2 1 3", "1 2 3", "1 4 2 3"]
        .map(|text| text.parse::<KaryTreePermutation>().unwrap_err());
    insta::assert_snapshot!(
        binary.iter().chain(&kary).map(|error| format!("{error}\n")).collect::<String>()
    );
}

#[test]
fn orders_and_seeds_stay_as_released() {
    let binary = laws::landmarks(&BinaryTreePermutations::new(12).unwrap());
    insta::assert_snapshot!(binary + &laws::landmarks(&KaryTreePermutations::new(6, 3).unwrap()));
}
