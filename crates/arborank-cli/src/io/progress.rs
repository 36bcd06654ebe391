//! Progress of long work, on standard error if that is a terminal.

use std::fmt;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{HumanDuration, ProgressBar, ProgressDrawTarget, ProgressState, ProgressStyle};

/// Work that ends sooner shows nothing.
const QUIET: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);
const YEAR: Duration = Duration::from_hours(365 * 24);

/// The number of bars that exist. They nest, and only the innermost is redrawn.
static BARS: AtomicUsize = AtomicUsize::new(0);
static OUTPUT_ON_TERMINAL: AtomicBool = AtomicBool::new(false);

pub(super) fn output_is_on_terminal(on_terminal: bool) {
    OUTPUT_ON_TERMINAL.store(on_terminal, Ordering::Relaxed);
}

/// A bar with the time left, or a spinner if the total is unknown. It is cleared when dropped.
pub(crate) struct Progress(Option<Shown>);

struct Shown {
    bar: ProgressBar,
    stop: Sender<()>,
    ticker: JoinHandle<()>,
}

impl Progress {
    /// Progress of work that prints nothing until it ends.
    pub(crate) fn new(work: &'static str, total: Option<u64>) -> Self {
        if !io::stderr().is_terminal() {
            return Self(None);
        }
        let bar =
            ProgressBar::with_draw_target(None, ProgressDrawTarget::hidden()).with_prefix(work);
        let (stop, stopped) = mpsc::channel();
        let (shown, outer) = (bar.clone(), BARS.fetch_add(1, Ordering::Relaxed));
        let ticker = thread::spawn(move || {
            if stopped.recv_timeout(QUIET) == Err(RecvTimeoutError::Timeout) {
                shown.set_draw_target(ProgressDrawTarget::stderr());
                while stopped.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    if BARS.load(Ordering::Relaxed) <= outer + 1 {
                        shown.tick();
                    }
                }
            }
        });
        let progress = Self(Some(Shown { bar, stop, ticker }));
        progress.set_total(total);
        progress
    }

    /// Progress of work that prints as it goes. Results on the terminal show it by themselves.
    pub(crate) fn beside_output(work: &'static str, total: Option<u64>) -> Self {
        if OUTPUT_ON_TERMINAL.load(Ordering::Relaxed) { Self(None) } else { Self::new(work, total) }
    }

    /// Whether anyone will see it, so that a total is worth working out.
    pub(crate) fn is_shown(&self) -> bool {
        self.0.is_some()
    }

    pub(crate) fn set_total(&self, total: Option<u64>) {
        let Some(Shown { bar, .. }) = &self.0 else { return };
        let template = match total {
            Some(_) => "{prefix} {wide_bar} {percent}%, {left} {msg}",
            None => "{prefix} {spinner} {elapsed} {msg}",
        };
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        bar.set_style(style.with_key(
            "left",
            |state: &ProgressState, text: &mut dyn fmt::Write| {
                let remaining = state.len().unwrap_or(0).saturating_sub(state.pos());
                _ = text.write_str(&time_left(remaining, state.per_sec()));
            },
        ));
        total.inspect(|&total| bar.set_length(total));
    }

    pub(crate) fn advance(&self, done: u64) {
        self.0.iter().for_each(|shown| shown.bar.inc(done));
    }

    /// Moves to a position, and shows a remark after the time left.
    pub(crate) fn set(&self, done: u64, remark: String) {
        let Some(Shown { bar, .. }) = &self.0 else { return };
        bar.set_position(done);
        bar.set_message(remark);
    }

    /// A writer that advances by one for each line.
    pub(crate) fn by_lines<W: Write>(&self, out: W) -> impl Write + use<'_, W> {
        ByLines(out, self)
    }
}

/// Work that has not moved yet gives no estimate.
fn time_left(remaining: u64, per_second: f64) -> String {
    match Duration::try_from_secs_f64(remaining as f64 / per_second) {
        Ok(left) if left <= YEAR => format!("{:#} left", HumanDuration(left)),
        Ok(_) => "over a year left".to_owned(),
        Err(_) => "time left unknown".to_owned(),
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(Shown { bar, stop, ticker }) = self.0.take() {
            BARS.fetch_sub(1, Ordering::Relaxed);
            drop(stop);
            _ = ticker.join();
            bar.finish_and_clear();
        }
    }
}

struct ByLines<'a, W>(W, &'a Progress);

impl<W: Write> Write for ByLines<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.0.write(bytes)?;
        if self.1.is_shown() {
            self.1.advance(memchr::memchr_iter(b'\n', &bytes[..written]).count() as u64);
        }
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::time_left;

    #[test]
    fn work_that_hardly_moves_is_not_said_to_end_at_once() {
        assert_eq!(time_left(600, 5.0), "2m left");
        assert_eq!(time_left(1 << 40, 1.0), "over a year left");
        assert_eq!(time_left(1 << 40, 0.0), "time left unknown");
    }
}
