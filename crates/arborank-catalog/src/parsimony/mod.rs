//! Maximum parsimony by options: from a file of characters to trees as text.

mod flags;
mod forecast;
mod matrix;
mod search;
mod threads;
mod trees;

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::time::Duration;

use arborank_convert::newick::NewickTree;
use arborank_phylo::alignment::Alignment;
use arborank_phylo::parsimony::Gaps;

use crate::files::read_constraint;
use crate::options::Settings;
use crate::{Error, Flag, Input, Observer, Options, Place, Result, Value};

pub use arborank_phylo::alignment::Decimal;
pub use arborank_phylo::parsimony::Progress as SearchProgress;
pub use trees::{ScoredTree, ScoredTrees};

/// A matrix of characters that has been read, ready to search for its shortest trees or to score
/// given ones.
///
/// ```
/// use std::ops::ControlFlow;
/// use arborank_catalog::{Input, Observer, Options, Parsimony};
///
/// let file = Input::new("teeth.phy", &b"4 2\na 00\nb 01\nc 21\nd 21\n"[..]);
/// let options = Options::new().with("ordered", "1").with("ancestors", true);
/// let parsimony = Parsimony::new(file, &options, &Observer::new(drop))?;
/// let mut found = parsimony.run(|_| ControlFlow::Continue(()))?;
/// assert!(found.is_proven());
/// let tree = found.next().unwrap()?;
/// assert_eq!((tree.score, &*tree.newick), (3, "[&score=3] (a,b,(c,d)21)01;"));
/// # Ok::<(), arborank_catalog::Error>(())
/// ```
#[derive(Debug)]
pub struct Parsimony {
    alignment: Alignment,
    gaps: Gaps,
    /// The index of the taxon at the base.
    outgroup: usize,
    constraint: Option<(NewickTree, Place)>,
    settings: Settings,
    threads: Option<NonZeroUsize>,
    place: Place,
    observer: Observer,
}

impl Parsimony {
    /// The options that it takes.
    pub const FLAGS: &[Flag] = flags::ALL;

    /// Reads a matrix. The observer is told which of the file's assumptions are applied.
    ///
    /// # Errors
    ///
    /// If an option is wrong, or the file cannot be read or asks for a kind of character that is
    /// not scored.
    pub fn new(input: Input, options: &Options, observer: &Observer) -> Result<Self> {
        let settings = Settings::new(options, &[Self::FLAGS])?;
        if settings.number("max-trees") == Some(0) {
            return Err(flags::MAX_TREES.invalid("it must be at least 1"));
        }
        let (stream, _) = input.start(observer)?.metered(matrix::BYTES_PER_BYTE);
        let place = stream.place.clone();
        let alignment = matrix::read(stream, &settings, observer)?;
        let gaps = match settings.choice("gaps") {
            "missing" => Gaps::Missing,
            "state" => Gaps::State,
            _ => alignment.gaps(),
        };
        let outgroup = settings.text("outgroup").map_or(Ok(0), |name| {
            let unknown =
                || Error::usage(format!("the outgroup {name:?} is not a taxon of {place}"));
            alignment.taxa().index_of(name).ok_or_else(unknown)
        })?;
        let (constraint, observer) = (read_constraint(&settings, observer)?, observer.clone());
        Ok(Self { alignment, gaps, outgroup, constraint, settings, threads: None, place, observer })
    }

    /// Searches on this many threads, in place of as many as rayon would use.
    #[must_use]
    pub fn with_threads(self, threads: NonZeroUsize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// The time after which a search stops, if the options set one.
    pub fn time_limit(&self) -> Option<Duration> {
        match self.settings.get("time-limit") {
            Some(&Value::Duration(limit)) => Some(limit),
            _ => None,
        }
    }

    /// Searches, or with the option `score`, starts to read the given trees.
    ///
    /// A search calls `progress` on this thread, about 20 times a second. If that returns `Break`,
    /// the search soon ends with the best trees so far. It has threads of its own, which have all
    /// ended when this returns, so it also works in a process that was forked.
    ///
    /// # Errors
    ///
    /// If the matrix is past the limits of a search, the constraint has other taxa, or the file of trees cannot be opened.
    pub fn run(
        &self,
        mut progress: impl FnMut(SearchProgress) -> ControlFlow<()>,
    ) -> Result<ScoredTrees<'_>> {
        match self.settings.path("score") {
            Some(path) => ScoredTrees::given(self, Input::open(path)?),
            None => self.search(&mut progress),
        }
    }
}
