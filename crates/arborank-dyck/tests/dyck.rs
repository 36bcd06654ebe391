//! The families of this crate against their definitions.

use std::collections::HashSet;

use arborank_core::{BigUint, Code, laws, tables};
use arborank_dyck::*;

fn lexicographic<C: Code<Symbol: Ord>>(a: &C, b: &C) -> std::cmp::Ordering {
    a.as_slice().cmp(b.as_slice())
}

#[test]
fn small_families_obey_the_laws() {
    for n in [0, 1, 2, 3, 4, 5, 6, 10] {
        laws::small(&DyckWords::new(n).unwrap(), lexicographic);
        laws::small(&UpStepSequences::new(n).unwrap(), lexicographic);
        laws::small(&GrandDyckPaths::new(n.min(8)).unwrap(), lexicographic);
    }
}

#[test]
fn large_families_obey_the_laws_where_words_run_out() {
    for n in [31, 32, 33, 34, 36, 37, 64, 65, 66, 69, 70, 71, 200, 700, 5000] {
        laws::large(&DyckWords::new(n).unwrap());
        laws::large(&UpStepSequences::new(n).unwrap());
        laws::large(&GrandDyckPaths::new(n).unwrap());
    }
}

#[test]
fn blocks_give_what_the_cursor_gives() {
    for n in [14, 40] {
        laws::blocks(&DyckWords::new(n).unwrap());
        laws::blocks(&UpStepSequences::new(n).unwrap());
        laws::blocks(&GrandDyckPaths::new(n).unwrap());
    }
}

/// Manes's formula: each up step skips the words that go down there instead.
fn rank_by_catalan_triangle(word: &DyckWord) -> BigUint {
    let (mut ups, mut downs) = (word.semilength() as u64, word.semilength() as u64);
    let mut rank = BigUint::ZERO;
    for &step in word.as_slice() {
        if step == DyckStep::Up {
            rank += tables::catalan_triangle::<BigUint>(ups, downs - 1).unwrap();
            ups -= 1;
        } else {
            downs -= 1;
        }
    }
    rank
}

#[test]
fn ranks_follow_the_catalan_triangle_before_and_after_the_byte_tables_are_built() {
    for n in [7, 30, 36, 37, 69, 70, 300] {
        let ranker = DyckWords::new(n).unwrap().ranker::<BigUint>().unwrap();
        for part in 0..=100_u32 {
            let rank = (ranker.count() - 1_u32) * part / 100_u32;
            let word = ranker.unrank(&rank).unwrap();
            assert_eq!(rank_by_catalan_triangle(&word), rank);
            assert_eq!(ranker.rank(&word).unwrap(), rank);
        }
    }
}

/// Such a rank lies exactly on the border between two choices, at every precision.
#[test]
fn huge_ranks_on_the_border_of_a_prefix_unrank_exactly() {
    let family = DyckWords::new(4000).unwrap();
    let ranker = family.ranker::<BigUint>().unwrap();
    let middle = ranker.unrank(&(ranker.count() / 3_u32)).unwrap().to_string();
    for cut in [1, 2, 70, 500, 3001, 7000] {
        let ups = middle[..cut].matches('u').count();
        let text =
            format!("{}{}{}", &middle[..cut], "d".repeat(2 * ups - cut), "ud".repeat(4000 - ups));
        let mut word: DyckWord = text.parse().unwrap();
        let rank = ranker.rank(&word).unwrap();
        assert_eq!(ranker.unrank(&rank).unwrap(), word);
        if family.predecessor(&mut word).unwrap() {
            assert_eq!(ranker.unrank(&(rank - 1_u32)).unwrap(), word);
        }
    }
}

#[test]
fn up_steps_and_words_convert_both_ways() {
    let positions = UpStepSequences::new(6).unwrap().reversed().iter();
    for (word, positions) in DyckWords::new(6).unwrap().iter().zip(positions) {
        assert_eq!(UpStepSequence::from(&word), positions);
        assert_eq!(DyckWord::from(&positions), word);
    }
}

#[test]
fn adding_flaws_to_dyck_words_reaches_each_path_once() {
    let mut seen = HashSet::new();
    for word in DyckWords::new(6).unwrap().iter() {
        let mut path = GrandDyckPath::from(&word);
        assert_eq!(path.remove_flaw(), None);
        for flaws in 0..=6 {
            assert_eq!(path.flaws(), flaws);
            assert!(seen.insert(path.clone()));
            let Some(next) = path.add_flaw() else { break };
            assert_eq!(next.remove_flaw(), Some(path));
            path = next;
        }
    }
    assert_eq!(seen, GrandDyckPaths::new(6).unwrap().iter().collect());
}

#[test]
fn text_is_read_as_people_write_it() {
    for text in ["UDUUDD", " u d u u d d ", "[u,d,u,u,d,d]"] {
        assert_eq!(text.parse::<DyckWord>().unwrap().to_string(), "uduudd");
    }
    for text in ["134", "(1, 3, 4)", "1,3,4,", "{1\t3 4}"] {
        assert_eq!(text.parse::<UpStepSequence>().unwrap().to_string(), "1 3 4");
    }
}

#[test]
fn errors_say_where_and_why() {
    let words = DyckWords::new(3).unwrap();
    let errors = [
        "udd".parse::<DyckWord>().unwrap_err(),
        "u u d".parse::<DyckWord>().unwrap_err(),
        "uxdd".parse::<DyckWord>().unwrap_err(),
        DyckWord::new([DyckStep::Down]).unwrap_err(),
        "1 4".parse::<UpStepSequence>().unwrap_err(),
        "1,,2".parse::<UpStepSequence>().unwrap_err(),
        "1 -2".parse::<UpStepSequence>().unwrap_err(),
        "1 99999999999".parse::<UpStepSequence>().unwrap_err(),
        "duu".parse::<GrandDyckPath>().unwrap_err(),
        words.parse("udud").unwrap_err(),
        words.unrank(&5_u64).unwrap_err(),
        words.listing().shard(3, 3).unwrap_err(),
        DyckWords::new(37).unwrap().ranker::<u64>().unwrap_err(),
        DyckWords::new(usize::MAX).unwrap_err(),
        DyckWords::new(99_999_999).unwrap().count::<BigUint>().unwrap_err(),
    ];
    insta::assert_snapshot!(errors.map(|error| error.to_string()).join("\n"));
}

#[test]
fn orders_and_seeds_stay_as_released() {
    insta::assert_snapshot!(
        [
            laws::landmarks(&DyckWords::new(12).unwrap()),
            laws::landmarks(&UpStepSequences::new(12).unwrap()),
            laws::landmarks(&GrandDyckPaths::new(12).unwrap()),
        ]
        .join("\n")
    );
}
