//! Listings long enough for blocks, in each order and format.

use arborank_catalog::{AnyFamily, BigUint};

use crate::families::{is_refused, variants_of};
use crate::open;
use crate::uncounted;

const MEMBERS: usize = 5000;

/// A family of each kind of format that has several blocks.
const LONG: &[&str] = &[
    "dyck n=12",
    "kary n=9 k=3",
    "motzkin n=14",
    "rna n=22",
    "rna sequence=GGGACGCAGUCG&CGACUGUGCUCC",
    "subsets n=15",
    "labelled n=7",
    "labelled n=17",
    "labelled n=18",
];

/// Lists from a third of the way on, with the text of a few members checked against their ranks.
fn agree(family: &AnyFamily, words: &str) {
    let start = family.count().unwrap() / 3_u32;
    let listing = family.listing().unwrap().start_at(&start).unwrap().limit(MEMBERS as u64);
    let (mut cursor, mut expected) = (listing.cursor(), Vec::new());
    for offset in 0_u32.. {
        match cursor.advance() {
            Ok(Some(member)) => {
                if offset % 101 == 0 {
                    let rank = &start + BigUint::from(offset);
                    assert_eq!(family.unrank(&rank).unwrap(), member, "{words}");
                }
                expected.extend([member.as_bytes(), b"\n"].concat());
            }
            Ok(None) => break,
            Err(refusal) => {
                assert!(is_refused(words), "{words}: {refusal}");
                let mut text = Vec::new();
                assert_eq!(
                    listing.write_text(&mut text).unwrap_err().to_string(),
                    refusal.to_string()
                );
                return assert!(text == expected, "{words}: before the refusal");
            }
        }
    }
    let mut text = Vec::new();
    listing.write_text(&mut text).unwrap();
    assert!(uncounted(text).as_bytes() == expected, "{words}");

    // After 2048 members the cursor has a batch and a run of its own to hand over.
    let (mut cursor, mut text) = (listing.cursor(), Vec::new());
    for (singly, at_once) in [(0, 256), (1, 255), (2100, 300), (0, 700), (70, u64::MAX), (1, 300)] {
        for _ in 0..singly {
            text.extend(
                cursor.advance().unwrap().iter().flat_map(|line| line.bytes().chain(*b"\n")),
            );
        }
        cursor.write_text(at_once, &mut text).unwrap();
    }
    assert!(text == expected, "{words}: in parts");
}

#[test]
fn whole_in_parts_and_one_by_one_a_listing_has_the_same_text() {
    for (index, words) in LONG.iter().flat_map(|words| variants_of(words)).enumerate() {
        let family = open(&words);
        agree(&if index % 2 == 0 { family } else { family.reversed() }, &words);
    }
}
