//! The promised way from a seed to samples.

use std::io;

use arborank_core::BigUint;
use arborank_core::engine::random;
use arborank_work::checkpoint;
use chacha20::ChaCha8Rng;
use rand::{Rng, SeedableRng};

use crate::{ErrorKind, Result};

/// Fixes an endless series of samples, the same on every platform, thread count and release.
///
/// Sample i reads stream i of ChaCha8, so each can be drawn without the ones before it. A typed
/// family gives what `--seed 1` gives:
///
/// ```
/// use arborank_catalog::{Entry, Observer, Options, Seed};
/// use arborank_dyck::{DyckWords, Family};
///
/// let named = Entry::find("dyck")?.open(&Options::new().with("n", 9), &Observer::new(drop))?;
/// let word = DyckWords::new(9)?.sample(&mut Seed::new(1).rng(5))?;
/// assert_eq!(word.to_string(), named.sampler(Seed::new(1))?.sample(5)?);
/// # Ok::<(), arborank_catalog::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Seed {
    key: [u8; 32],
}

impl Seed {
    /// The seed whose key is this number in eight little-endian bytes, and then zeros.
    pub fn new(seed: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        Self { key }
    }

    /// A seed of 256 bits from the operating system.
    ///
    /// # Errors
    ///
    /// If the system has no random numbers.
    pub fn random() -> Result<Self> {
        #[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
        {
            let mut key = [0; 32];
            if getrandom::fill(&mut key).is_ok() {
                return Ok(Self { key });
            }
        }
        let absent = io::Error::other("the system has no random numbers; give a seed");
        Err(ErrorKind::Input(absent).into())
    }

    /// The generator of the sample with this index, from 0.
    pub fn rng(&self, index: u64) -> impl Rng + use<> {
        self.stream(index)
    }

    /// The sample with this index among the numbers below `bound`, each as likely as any other.
    ///
    /// # Errors
    ///
    /// If `bound` is 0.
    #[doc(hidden)]
    pub fn below(&self, index: u64, bound: &BigUint) -> Result<BigUint> {
        if *bound == BigUint::ZERO {
            return Err(arborank_core::Error::Empty.into());
        }
        checkpoint(256);
        Ok(random::below_big(&bound.into(), &mut self.stream(index)).into())
    }

    pub(crate) fn stream(&self, index: u64) -> ChaCha8Rng {
        let mut rng = ChaCha8Rng::from_seed(self.key);
        rng.set_stream(index);
        rng
    }
}
