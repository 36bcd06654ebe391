//! Listing: the bulk path and the cursor beside in-place successors, itertools and two threads.
//!
//! Times are for one member. The bulk path lists the whole family and sums its words, so it pays for
//! all its tables. The steppers take a stretch from the middle, and hand each member to `black_box`.

use std::hint::black_box;

use arborank::dyck::DyckWords;
use arborank::eseq::ESequences;
use arborank::lmr::LmrCodes;
use arborank::motzkin::MotzkinPaths;
use arborank::phat::DegreeSequences;
use arborank::words::{BitCombinations, Combinations, Permutations};
use arborank::zaks::XSequences;
use arborank::{Code, Error, Family, Listing, PackedWord};
use arborank_benches::Report;
use arborank_benches::Target::AtLeast;
use arborank_benches::baseline::successors::*;
use arborank_core::engine::Symbol;
use itertools::Itertools;
use rayon::prelude::*;

const STRETCH: u64 = 10_000_000;

fn checksum<F: Family, W: PackedWord>(listing: &Listing<F>, add: impl Fn(W, W) -> W) -> W {
    listing.packed::<W>().expect("the codes fit").fold(W::default(), add)
}

fn bulk<F: Family, W: PackedWord>(
    report: &mut Report,
    job: &str,
    family: &F,
    add: impl Fn(W, W) -> W + Copy,
) -> Result<f64, Error> {
    Ok(report.time(job, "packed", || checksum(&family.listing(), add))
        / family.count::<u64>()? as f64)
}

/// Reports the bulk path, which takes `packed` seconds, and the cursor beside a successor. Returns the
/// cursor's time.
fn beside_successor<F: Family, T: TryFrom<u32> + Clone + PartialEq>(
    report: &mut Report,
    (job, packed): (&str, f64),
    family: &F,
    mut next: impl FnMut(&mut Vec<T>) -> bool,
) -> Result<f64, Error> {
    let plain = |code: F::Code| -> Vec<T> {
        code.as_slice().iter().filter_map(|symbol| symbol.digit().try_into().ok()).collect()
    };
    let middle = family.count::<u64>()? / 2;
    let (start, end) = (plain(family.unrank(&middle)?), plain(family.unrank(&(middle + STRETCH))?));
    let successor = report.time(job, "successor", || {
        let mut code = start.clone();
        for _ in 0..STRETCH {
            black_box(&code[..]);
            next(&mut code);
        }
        assert!(code == end, "the baseline lists the same members");
    }) / STRETCH as f64;

    let stretch = family.listing().start_at(&middle)?.limit(STRETCH);
    let cursor = report.time(job, "cursor", || {
        let mut cursor = stretch.cursor();
        while let Some(code) = cursor.advance() {
            black_box(code.as_slice());
        }
    }) / STRETCH as f64;
    report.speedup(&format!("{job}, packed"), packed, ("successor", successor), AtLeast(5.0));
    report.speedup(&format!("{job}, cursor"), cursor, ("successor", successor), AtLeast(1.0));
    Ok(cursor)
}

fn beside_itertools(
    report: &mut Report,
    job: &str,
    ours: [f64; 2],
    target: f64,
    members: impl Iterator<Item = Vec<u32>> + Clone,
) {
    let list =
        || members.clone().take(STRETCH as usize).for_each(|member| _ = black_box(&member[..]));
    let itertools = report.time(job, "itertools", list) / STRETCH as f64;
    for (level, ours) in ["packed", "cursor"].into_iter().zip(ours) {
        report.speedup(&format!("{job}, {level}"), ours, ("itertools", itertools), AtLeast(target));
    }
}

fn dyck(report: &mut Report, job: &str) -> Result<(), Error> {
    let family = DyckWords::new(18)?;
    let (count, first) = (family.count::<u64>()?, 0xa_aaaa_aaaa);
    let expected = checksum(&family.listing(), u64::wrapping_add);
    let bit_trick = report.time(job, "bit trick", || {
        let step = |(sum, word): (u64, u64), _| (sum.wrapping_add(word), next_dyck_bits(word));
        assert_eq!((0..count).fold((0, black_box(first)), step).0, expected);
    }) / count as f64;
    let packed = bulk(report, job, &family, u64::wrapping_add)?;
    report.speedup(&format!("{job}, packed"), packed, ("bit trick", bit_trick), AtLeast(8.0));

    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().expect("two threads start");
    let in_parallel = || {
        let shards = family.listing().par_shards().expect("the family is small");
        let sums = shards.map(|shard| checksum(&shard, u64::wrapping_add));
        assert_eq!(sums.reduce(|| 0, u64::wrapping_add), expected);
    };
    let two = report.time(job, "two threads", || pool.install(in_parallel)) / count as f64;
    report.speedup(
        &format!("{job}, packed, two threads"),
        two,
        ("one thread", packed),
        AtLeast(1.7),
    );
    Ok(())
}

fn main() -> Result<(), Error> {
    let report = &mut Report::from_arguments();
    let (mut scratch, mut more_scratch) = ([0; 64], [0; 64]);
    let xor = |sum: u128, word: u128| sum ^ word;

    if let job = "Dyck n = 18"
        && report.wants(job)
    {
        dyck(report, job)?;
    }
    if let job = "ternary n = 13"
        && report.wants(job)
    {
        let family = XSequences::new(13, 3)?;
        let (packed, arity) = (bulk(report, job, &family, u64::wrapping_add)?, black_box(3));
        beside_successor(report, (job, packed), &family, |x| next_x(x, arity))?;
    }
    if let job = "Motzkin n = 23"
        && report.wants(job)
    {
        let family = MotzkinPaths::new(23)?;
        let packed = bulk(report, job, &family, u64::wrapping_add)?;
        beside_successor(report, (job, packed), &family, |steps| next_motzkin(steps))?;
    }
    if let job = "Schröder 15 leaves"
        && report.wants(job)
    {
        let family = LmrCodes::new(15)?;
        let packed = bulk(report, job, &family, u64::wrapping_add)?;
        beside_successor(report, (job, packed), &family, |code| next_lmr(code, &mut scratch))?;
    }
    if let job = "ordered n = m = 10, A-order"
        && report.wants(job)
    {
        let family = ESequences::new(10, 10)?;
        let packed = bulk(report, job, &family, xor)?;
        beside_successor(report, (job, packed), &family, |e| {
            next_e(e, &mut scratch, &mut more_scratch)
        })?;
    }
    if let job = "ordered n = m = 10, B-order"
        && report.wants(job)
    {
        let family = DegreeSequences::new(10, 10)?;
        let packed = bulk(report, job, &family, xor)?;
        beside_successor(report, (job, packed), &family, |degrees| next_degrees(degrees))?;
    }
    if let job = "32 choose 16"
        && report.wants(job)
    {
        let (packed, n) =
            (bulk(report, job, &BitCombinations::new(32, 16)?, u64::wrapping_add)?, black_box(32));
        let family = Combinations::new(32, 16)?;
        let cursor =
            beside_successor(report, (job, packed), &family, |picks| next_combination(picks, n))?;
        beside_itertools(report, job, [packed, cursor], 10.0, (1..=32).combinations(16));
    }
    if let job = "permutations of 12"
        && report.wants(job)
    {
        let family = Permutations::new(12)?;
        let packed = bulk(report, job, &family, u64::wrapping_add)?;
        let cursor =
            beside_successor(report, (job, packed), &family, |numbers| next_permutation(numbers))?;
        beside_itertools(report, job, [packed, cursor], 15.0, (1..=12).permutations(12));
    }
    Ok(())
}
