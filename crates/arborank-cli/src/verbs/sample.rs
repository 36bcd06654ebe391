//! `arborank sample`.

use anyhow::{Context, Result};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::print_in_order;
use crate::families::Space;
use crate::io::{Output, Progress};

pub(super) const HELP: &str = "\
A seed gives the same members on every platform, thread count, build and release, and more samples \
only add to them.

Examples:
  arborank sample dyck -n 1000000
  arborank sample kary -n 6 -k 3 --format newick --samples 3 --seed 1

Limits: codes of 200000000 symbols.";

#[derive(clap::Args)]
pub(crate) struct Flags {
    /// The number of independent draws
    #[arg(long, value_name = "N", default_value_t = 1)]
    samples: u64,
    /// A number below 2^64 [default: a random key from the system]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
}

/// The key of ChaCha8: the seed in little-endian bytes, then zeros. Sample i reads stream i.
fn key(seed: Option<u64>) -> Result<[u8; 32]> {
    let mut key = [0; 32];
    match seed {
        Some(seed) => key[..8].copy_from_slice(&seed.to_le_bytes()),
        None => getrandom::fill(&mut key)
            .ok()
            .context("the system has no random numbers; give --seed")?,
    }
    Ok(key)
}

pub(super) fn run((space, flags): (Box<dyn Space>, Flags), out: &mut Output) -> Result<()> {
    let (draw, key, per_job) = (space.sampler()?, key(flags.seed)?, space.codes_per_job()?);
    let progress = Progress::beside_output("sampling", Some(flags.samples));
    let print = |(): &mut (), first: u64, text: &mut Vec<u8>| {
        (first..flags.samples).take(per_job).try_for_each(|index| {
            let mut rng = ChaCha8Rng::from_seed(key);
            rng.set_stream(index);
            draw(rng, text).map(|()| text.push(b'\n'))
        })
    };
    print_in_order((0..flags.samples).step_by(per_job), || (), print, progress.by_lines(out))
}
