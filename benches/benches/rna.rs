//! Dot-bracket parsing beside `ff_structure`, the removal of pseudoknots, the longest lengths, distances
//! and the figure of loops.

use std::error::Error;
use std::hint::black_box;

use arborank::convert::rna::Structure;
use arborank::draw::loop_layout;
use arborank::rna::{NestedStructures, Rules};
use arborank::{BigUint, Family};
use arborank_benches::Report;
use ff_structure::PairTable;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

fn parse(report: &mut Report, bases: usize) -> Result<(), Box<dyn Error>> {
    let job = format!("dot-bracket to pair table, 1000 structures of {bases} bases");
    if !report.wants(&job) {
        return Ok(());
    }
    let texts =
        folds(bases, 1000)?.iter().map(Structure::to_dot_bracket).collect::<Result<Vec<_>, _>>()?;
    for text in &texts {
        let (ours, peer) = (text.parse::<Structure>()?, PairTable::try_from(text.as_str())?);
        assert!((0..bases).all(|base| ours.partner(base) == peer[base].map(usize::from)));
    }
    let ours = report.time(&job, "arborank", || {
        texts.iter().for_each(|text| drop(black_box(text.parse::<Structure>())));
    });
    let peer = report.time(&job, "ff_structure", || {
        texts.iter().for_each(|text| drop(black_box(PairTable::try_from(text.as_str()))));
    });
    report.speedup(&job, ours, ("ff_structure", peer));
    Ok(())
}

/// Every base pairs at random, which is far more knotted than any ribosomal RNA of that length.
fn remove_pseudoknots(report: &mut Report) -> Result<(), Box<dyn Error>> {
    let job = "remove pseudoknots, 4000 bases all paired at random";
    if report.wants(job) {
        let mut bases: Vec<usize> = (0..4000).collect();
        bases.shuffle(&mut ChaCha8Rng::seed_from_u64(1));
        let knotted = Structure::from_pairs(4000, bases.chunks(2).map(|pair| (pair[0], pair[1])))?;
        knotted.without_pseudoknots()?.check_nested()?;
        let seconds = report.time(job, "arborank", || knotted.without_pseudoknots());
        report.seconds(job, seconds);
    }
    Ok(())
}

/// Structures without lonely pairs, which have helices as real ones do.
fn folds(bases: usize, count: usize) -> Result<Vec<Structure>, Box<dyn Error>> {
    let sampler =
        NestedStructures::of_length(bases, &Rules::new().with_lonely_pairs(false))?.sampler()?;
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    Ok((0..count).map(|_| Structure::from(&sampler.sample(&mut rng))).collect())
}

fn all_pairs(report: &mut Report) -> Result<(), Box<dyn Error>> {
    let job = "base-pair distances of all pairs, 10,000 structures of 120 bases";
    if report.wants(job) {
        let folds = folds(120, 10_000)?;
        let seconds = report.time(job, "arborank", || {
            let row = |(at, a): (usize, &Structure)| {
                folds[..at].iter().flat_map(|b| a.base_pair_distance(b)).sum::<usize>()
            };
            folds.iter().enumerate().map(row).sum::<usize>()
        });
        report.seconds(job, seconds);
    }
    Ok(())
}

fn layout(report: &mut Report) -> Result<(), Box<dyn Error>> {
    let job = "layout of loops, 3000 bases";
    if report.wants(job) {
        let folds = folds(3000, 20)?;
        let seconds = report.time(job, "arborank", || {
            folds.iter().for_each(|fold| drop(black_box(loop_layout(fold).expect("it is small"))));
        });
        report.seconds(job, seconds / folds.len() as f64);
    }
    Ok(())
}

/// Each run makes its space anew, as a space keeps its count and its tables.
fn longest_lengths(report: &mut Report) -> Result<(), Box<dyn Error>> {
    let job = "count, a length of 10^6";
    if report.wants(job) {
        let count = || NestedStructures::of_length(1_000_000, &Rules::new())?.count::<BigUint>();
        let seconds = report.time(job, "arborank", || count().expect("it is at the limit"));
        report.seconds(job, seconds);
    }
    let job = "first member, a length of 10^5 with 30,000 pairs";
    if report.wants(job) {
        let space = || NestedStructures::of_length(100_000, &Rules::new().with_pairs(30_000));
        assert_eq!(space()?.first().map(|first| first.pair_count()), Some(30_000));
        let seconds = report.time(job, "arborank", || space().map(|space| space.first()));
        report.seconds(job, seconds);
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let report = &mut Report::from_arguments();
    [76, 1500].into_iter().try_for_each(|bases| parse(report, bases))?;
    remove_pseudoknots(report)?;
    all_pairs(report)?;
    layout(report)?;
    longest_lengths(report)
}
