//! The fuzz targets as ordinary tests, on seeded mutations of their seeds.

use std::panic;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::targets;

const CASES: usize = if cfg!(deep) { 10_000 } else { 1000 };

/// Numbers at the edges of the integer types, and text that is not ASCII.
const AWKWARD: [&str; 10] =
    ["0", "-1", "255", "4294967296", "18446744073709551615", "1e999", "ℓ", "\u{feff}", "\r", "\0"];

fn mutate(input: &mut Vec<u8>, donor: &[u8], rng: &mut ChaCha8Rng) {
    let mut span = |len: usize| {
        let start = rng.random_range(0..=len);
        start..len.min(start + [0, 1, 1, 2, 12][rng.random_range(0..5)])
    };
    let (replaced, borrowed) = (span(input.len()), span(donor.len()));
    let new = match rng.random_range(0..8) {
        0 => vec![rng.random()],
        1 => AWKWARD.choose(rng).unwrap().as_bytes().to_vec(),
        _ => donor[borrowed].to_vec(),
    };
    input.splice(replaced, new);
}

#[test]
fn every_seed_parses_and_round_trips() {
    for target in targets::ALL {
        for seed in (target.seeds)() {
            assert!((target.check)(&seed), "{} refuses \"{}\"", target.name, seed.escape_ascii());
        }
    }
}

#[test]
fn no_mutation_panics_and_what_parses_round_trips() {
    for target in targets::ALL {
        let (seeds, mut rng, mut parsed) = ((target.seeds)(), ChaCha8Rng::seed_from_u64(1), 0);
        for _ in 0..CASES {
            let mut input = seeds.choose(&mut rng).unwrap().clone();
            for _ in 0..rng.random_range(1..4) {
                mutate(&mut input, seeds.choose(&mut rng).unwrap(), &mut rng);
            }
            match panic::catch_unwind(|| (target.check)(&input)) {
                Ok(accepted) => parsed += usize::from(accepted),
                Err(_) => panic!("{} fails on \"{}\"", target.name, input.escape_ascii()),
            }
        }
        // Both outcomes must be common, or one of the two promises goes untested.
        assert!((CASES / 50..CASES - CASES / 50).contains(&parsed), "{}: {parsed}", target.name);
    }
}
