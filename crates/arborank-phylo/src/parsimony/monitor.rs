//! Watching a search, and stopping it.

use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::alignment::Decimal;

const REPORT_INTERVAL: Duration = Duration::from_millis(50);

/// The share of the whole search. Each subproblem has a part of it.
pub(super) const WHOLE: u64 = 1 << 62;

/// How far a [`Search`](super::Search) has come.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    score: Option<Decimal>,
    fraction: f64,
}

impl Progress {
    /// The [exact score](Self::exact_score), rounded up if a weight makes it fractional.
    pub fn score(&self) -> Option<u64> {
        self.score.map(Decimal::ceil)
    }

    /// The length of the shortest tree so far, once there is one.
    pub fn exact_score(&self) -> Option<Decimal> {
        self.score
    }

    /// An estimate of the part of the work that is done, from 0 to 1.
    pub fn fraction(&self) -> f64 {
        self.fraction
    }
}

pub(super) type Observer<'a> = dyn FnMut(Progress) -> ControlFlow<()> + Send + 'a;

pub(super) struct Monitor<'a> {
    start: Instant,
    time_limit: Option<Duration>,
    /// The observer, and the time of its next call.
    observer: Mutex<(&'a mut Observer<'a>, Instant)>,
    /// Whether the observer has asked for a stop.
    interrupted: AtomicBool,
    least_score: Mutex<Option<u128>>,
    done: AtomicU64,
}

impl<'a> Monitor<'a> {
    pub(super) fn new(time_limit: Option<Duration>, observer: &'a mut Observer<'a>) -> Self {
        let now = Instant::now();
        Self {
            start: now,
            time_limit,
            observer: Mutex::new((observer, now)),
            interrupted: AtomicBool::new(false),
            least_score: Mutex::new(None),
            done: AtomicU64::new(0),
        }
    }

    pub(super) fn note_score(&self, score: u128) {
        let mut least = self.least_score.lock().unwrap_or_else(PoisonError::into_inner);
        *least = Some(least.map_or(score, |least| least.min(score)));
    }

    /// Sets the share that is done, for a search whose work is not known beforehand.
    pub(super) fn set_done(&self, share: u64) {
        self.done.store(share, Relaxed);
    }

    pub(super) fn note_done(&self, share: u64) {
        self.done.fetch_add(share, Relaxed);
    }

    /// Whether the observer has asked for a stop, or the time is up.
    pub(super) fn should_stop(&self) -> bool {
        self.has_used(1.0)
    }

    /// The same for a stage that may go on until this share of the time is up.
    pub(super) fn has_used(&self, share: f64) -> bool {
        let now = Instant::now();
        self.report(now)
            || self.time_limit.is_some_and(|limit| {
                (now - self.start).as_secs_f64() >= share * limit.as_secs_f64()
            })
    }

    /// Whether the observer has asked for a stop.
    pub(super) fn is_interrupted(&self) -> bool {
        self.report(Instant::now())
    }

    /// Calls the observer if that is due, and tells whether it has ever asked for a stop.
    fn report(&self, now: Instant) -> bool {
        if let Ok(mut observer) = self.observer.try_lock()
            && now >= observer.1
            && !self.interrupted.load(Relaxed)
        {
            observer.1 = now + REPORT_INTERVAL;
            let score = self
                .least_score
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .map(Decimal::from_parts);
            let fraction = (self.done.load(Relaxed) as f64 / WHOLE as f64).min(1.0);
            self.interrupted.store(observer.0(Progress { score, fraction }).is_break(), Relaxed);
        }
        self.interrupted.load(Relaxed)
    }
}
