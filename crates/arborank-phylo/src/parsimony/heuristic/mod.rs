//! The heuristic search: independent [runs](run) until several agree, and then their [ties].
//!
//! Threads take the runs in turn, and their results are counted in the order of the runs. So where the search
//! stops, and with which trees, does not depend on the threads.

mod fusion;
mod links;
mod rows;
mod run;
mod swapper;
mod ties;

use std::collections::BTreeMap;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use arborank_core::Error;
use arborank_work::memory;

use self::rows::Rows;
use self::run::{Grain, Optimum, Random, Run};
use self::swapper::Swapper;
use super::bits::Bits;
use super::monitor::{Monitor, WHOLE};
use super::outcome::Best;
use super::parallel;
use super::problem::{Problem, Scale};
use super::simd::Simd;

/// The runs that must hit the best length. If each finds a shorter one at least one time in three, the search
/// misses that in under 4% of all cases.
const HITS: usize = 8;

/// Where hits are rare, the search also ends after as many runs that have found nothing shorter, if they have
/// joined or compared this many vectors. That takes some tens of seconds.
const IDLE_WORK: u64 = 10_000_000_000;

/// The share of a time limit after which the runs give way to the ties.
const SHARE_OF_RUNS: f64 = 0.8;

pub(super) struct Heuristic<'a, 'm> {
    problem: &'a Problem<'a>,
    scale: Scale<'a>,
    taxa: usize,
    rows: Arc<Rows>,
    /// Those that no thread is using.
    swappers: Mutex<Vec<Swapper>>,
    grain: Grain,
    simd: Simd,
    monitor: &'a Monitor<'m>,
}

/// What the runs so far have found.
#[derive(Default)]
struct Tally {
    best: Option<Optimum>,
    hits: usize,
    /// The runs that have been counted.
    runs: usize,
    /// The runs since the last one that found a shorter tree, and their work.
    idle: (usize, u64),
    /// The results and the work of the runs that have ended before an earlier one.
    waiting: BTreeMap<usize, (Optimum, u64)>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a, 'm> Heuristic<'a, 'm> {
    pub(super) fn new(
        problem: &'a Problem<'a>,
        simd: Simd,
        monitor: &'a Monitor<'m>,
    ) -> Result<Self, Error> {
        let ((patterns, scale), taxa) = (problem.for_swapping(), problem.taxa());
        let rows = Arc::new(Rows::new(&patterns));
        let vectors = parallel::threads() * Swapper::ROWS_PER_TAXON * taxa * rows.width;
        memory::check_room((vectors * size_of::<Bits>()) as u64)?;

        let (sum, count, least) =
            scale.steps().fold((0.0, 0.0_f64, f64::MAX), |(sum, count, least), step| {
                (sum + step, count + 1.0, step.min(least))
            });
        let step = (sum / count.max(1.0)).max(f64::MIN_POSITIVE.sqrt());
        let grain = Grain {
            step,
            light_step: (step * least.clamp(step / 100.0, step)).sqrt(),
            guarded: scale.guarded,
        };
        Ok(Self { problem, scale, taxa, rows, swappers: Mutex::default(), grain, simd, monitor })
    }

    fn with_swapper<T>(&self, work: impl FnOnce(&mut Swapper) -> T) -> T {
        let spare = lock(&self.swappers).pop();
        let mut swapper =
            spare.unwrap_or_else(|| Swapper::new(self.rows.clone(), self.taxa, self.simd));
        let result = work(&mut swapper);
        lock(&self.swappers).push(swapper);
        result
    }

    /// Does one run, or a part of it, and gives its work too.
    fn run(
        &self,
        index: usize,
        should_stop: &dyn Fn() -> bool,
        work: impl FnOnce(&mut Run<'_>) -> Optimum,
    ) -> (Optimum, u64) {
        self.with_swapper(|swapper| {
            let (taxa, grain, random) =
                (self.taxa, self.grain, Random::new(self.problem.search.seed, index));
            swapper.work = 0;
            let optimum = work(&mut Run { swapper, taxa, grain, random, should_stop });
            // A row costs about as much to reach as eight of its vectors do to read.
            (optimum, swapper.work * (self.rows.width as u64 + 8))
        })
    }

    fn score(&self, optimum: &Optimum) -> u128 {
        let score = self.scale.score(optimum.length, || optimum.tree().to_phylogeny());
        self.monitor.note_score(score);
        score
    }

    /// A short tree, found at once. There is one even if the search is told to stop.
    pub(super) fn guess(&self) -> Best {
        self.shortest_of(self.taxa.div_ceil(8).next_multiple_of(2), |run| run.first_optimum())
    }

    /// A tree that is most likely a shortest one.
    pub(super) fn better_guess(&self) -> Best {
        self.shortest_of(2, |run| run.anneal(&|optimum| _ = self.score(optimum)))
    }

    fn shortest_of(&self, runs: usize, work: impl Fn(&mut Run<'_>) -> Optimum + Sync) -> Best {
        let should_stop = || self.monitor.should_stop();
        let found = parallel::map(0..runs, |index| {
            let (optimum, _) =
                (index == 0 || !should_stop()).then(|| self.run(index, &should_stop, &work))?;
            Some((self.score(&optimum), optimum))
        });
        let (score, best) = found
            .into_iter()
            .flatten()
            .min_by_key(|&(score, _)| score)
            .expect("the first is always made");
        Best {
            score,
            trees: vec![best.tree().to_phylogeny()],
            hits: None,
            proven: false,
            truncated: false,
        }
    }

    /// The whole search.
    pub(super) fn search(&self) -> Best {
        let mut tally = Tally::default();
        loop {
            tally = self.run_until_settled(tally);
            match self.collect_ties(
                tally.best.as_ref().expect("the first run is always made"),
                tally.hits,
            ) {
                Ok(best) => return best,
                Err(shorter) => {
                    tally =
                        Tally { best: Some(shorter), hits: 1, runs: tally.runs, ..Tally::default() }
                }
            }
        }
    }

    fn run_until_settled(&self, tally: Tally) -> Tally {
        let (next, is_settled, tally) =
            (AtomicUsize::new(tally.runs), AtomicBool::new(false), Mutex::new(tally));
        let should_stop = || is_settled.load(Relaxed) || self.monitor.has_used(SHARE_OF_RUNS);
        parallel::map(0..parallel::threads(), |_| {
            // A run that is taken is counted, or else the later ones would wait for it.
            while !should_stop() || next.load(Relaxed) == 0 {
                let index = next.fetch_add(1, Relaxed);
                let result = self
                    .run(index, &should_stop, |run| run.anneal(&|optimum| _ = self.score(optimum)));
                let tally = &mut *lock(&tally);
                tally.waiting.insert(index, result);
                while !is_settled.load(Relaxed)
                    && let Some((optimum, work)) = tally.waiting.remove(&tally.runs)
                {
                    self.count(tally, optimum, work);
                    // With a time limit and no call for this search, there is nothing better to spend the time on.
                    let gives_up = self.problem.search.is_heuristic
                        && tally.idle.0 >= HITS
                        && tally.idle.1 >= IDLE_WORK;
                    is_settled.store(tally.hits >= HITS || gives_up, Relaxed);
                    self.monitor.set_done(WHOLE / HITS as u64 * tally.hits as u64);
                }
            }
        });
        tally.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    /// Adds a run to the tally. Fusing its tree with the best may give one that is shorter than both.
    fn count(&self, tally: &mut Tally, mut found: Optimum, work: u64) {
        (tally.runs, tally.idle) = (tally.runs + 1, (tally.idle.0 + 1, tally.idle.1 + work));
        if let Some(best) = &mut tally.best {
            let fused = self.with_swapper(|swapper| {
                let [base, source] =
                    if found.length < best.length { [&found, best] } else { [&*best, &found] };
                swapper.load(base.tree());
                Optimum::new(fusion::fuse(swapper, source.tree()), swapper.links())
            });
            if fused.length < best.length.min(found.length) {
                found = fused;
            } else if found.length >= best.length {
                if found.length == best.length {
                    best.trees.append(&mut found.trees);
                    tally.hits += 1;
                }
                return;
            }
        }
        (tally.best, tally.hits, tally.idle) = (Some(found), 1, (0, 0));
    }
}
