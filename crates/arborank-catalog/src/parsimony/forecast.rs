//! Telling when an exact search will plainly not end.

use std::time::Duration;

/// The first look at the pace. Each later one is after twice the time.
const FIRST_LOOK: Duration = Duration::from_millis(1500);

/// The progress of a search is only an estimate, so the time that is left must be far past anyone's patience.
const ENDLESS: Duration = Duration::from_hours(24);

/// The time and the part of the work that was done at the last look.
#[derive(Default)]
pub(super) struct Forecast(Option<(Duration, f64)>);

impl Forecast {
    /// A search drops its hopeless parts first, so only the pace since the last look counts.
    pub(super) fn is_endless(&mut self, elapsed: Duration, done: f64) -> bool {
        if elapsed < self.0.map_or(FIRST_LOOK, |(last, _)| 2 * last) {
            return false;
        }
        self.0.replace((elapsed, done)).is_some_and(|(last, before)| {
            (1.0 - done) * (elapsed - last).as_secs_f64() > (done - before) * ENDLESS.as_secs_f64()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_pace_that_would_take_days_is_endless() {
        let first_alarm = |done: fn(f64) -> f64| {
            let mut forecast = Forecast::default();
            (0..600).find(|&tenths| {
                forecast.is_endless(Duration::from_millis(100 * tenths), done(tenths as f64 / 10.0))
            })
        };
        assert_eq!(first_alarm(|seconds| seconds / 3600.0), None);
        assert_eq!(first_alarm(|_| 1.0), None);
        assert_eq!(first_alarm(|seconds| 0.9 + seconds / 1e7), Some(30));
        assert_eq!(first_alarm(|seconds| seconds.min(5.0) / 100.0), Some(120));
    }
}
