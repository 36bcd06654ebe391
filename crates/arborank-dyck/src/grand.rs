//! Grand-Dyck paths, and the Chung-Feller bijection between their classes.

use arborank_core::engine::{check_length, invalid_code, same_size};
use arborank_core::{Error, Family, code, delegate, into_iterator};
use arborank_methods::bits::{Words, count_ones};

use crate::{DyckStep, DyckWord};

code! {
    /// A path with as many up steps as down steps, which may go below the axis, such as `duudud`.
    GrandDyckPath(DyckStep), validate
}

fn validate(steps: &[DyckStep]) -> Result<(), Error> {
    let ups = count_ones(steps);
    match steps.len() - ups {
        downs if downs == ups => Ok(()),
        downs => Err(invalid_code(
            steps.len(),
            format!("the path has {ups} u and {downs} d, so it ends off the axis"),
        )),
    }
}

impl GrandDyckPath {
    /// The number of up steps.
    pub fn semilength(&self) -> usize {
        self.0.len() / 2
    }

    /// The number of flaws: up steps below the axis.
    pub fn flaws(&self) -> usize {
        self.heights()
            .zip(&self.0)
            .filter(|&(height, &step)| step == DyckStep::Up && height <= 0)
            .count()
    }

    /// The Chung-Feller map: a path with one more flaw, unless all up steps are flaws already.
    ///
    /// The path `B u A d C`, where `u A d` is its first arch above the axis, becomes `A d B u C`.
    /// This is a bijection from the paths with `m` flaws to those with `m + 1`, so a Catalan number
    /// counts each class. It takes linear time.
    ///
    /// ```
    /// use arborank_dyck::GrandDyckPath;
    ///
    /// let path: GrandDyckPath = "uuddud".parse()?;
    /// let flawed = path.add_flaw().unwrap();
    /// assert_eq!((flawed.to_string(), flawed.flaws()), ("udduud".to_owned(), 1));
    /// assert_eq!(flawed.remove_flaw(), Some(path));
    /// # Ok::<(), arborank_dyck::Error>(())
    /// ```
    pub fn add_flaw(&self) -> Option<Self> {
        self.swap_around_first_arch(1)
    }

    /// The inverse of [`add_flaw`](Self::add_flaw): a path with one flaw less, unless it has none.
    pub fn remove_flaw(&self) -> Option<Self> {
        self.swap_around_first_arch(-1)
    }

    /// The height after each step.
    fn heights(&self) -> impl Iterator<Item = i64> {
        self.0.iter().scan(0, |height, &step| {
            *height += if step == DyckStep::Up { 1 } else { -1 };
            Some(*height)
        })
    }

    /// Turns `B x A y C` into `A y B x C`, where `x A y` is the first arch on this side of the axis.
    fn swap_around_first_arch(&self, side: i64) -> Option<Self> {
        let mut heights = self.heights().enumerate();
        let (opening, _) = heights.find(|&(_, height)| height == side)?;
        let (closing, _) = heights.find(|&(_, height)| height == 0)?;
        let mut steps = self.0.clone();
        steps[..=closing].rotate_left(opening + 1);
        Some(Self(steps))
    }
}

/// A Dyck word is a path without flaws.
impl From<&DyckWord> for GrandDyckPath {
    fn from(word: &DyckWord) -> Self {
        Self(word.0.clone())
    }
}

/// The Grand-Dyck paths of one semilength, in lexicographic order with `d < u`: from `dd…uu` to
/// `uu…dd`.
///
/// A central binomial coefficient counts them. Semilength 0 has one path, the empty one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GrandDyckPaths(Words);

impl GrandDyckPaths {
    /// The paths with `semilength` up steps.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be past the [limit](arborank_core::limits) on length.
    pub fn new(semilength: usize) -> Result<Self, Error> {
        check_length(2 * semilength as u128)?;
        Ok(Self(Words::free(2 * semilength, semilength)))
    }

    /// The number of up steps.
    pub fn semilength(&self) -> usize {
        self.0.ones()
    }
}

impl Family for GrandDyckPaths {
    type Code = GrandDyckPath;

    #[inline]
    fn check(&self, path: &GrandDyckPath) -> Result<(), Error> {
        same_size("semilength", path.semilength(), self.0.ones())
    }
}

into_iterator!(GrandDyckPaths);

delegate!(GrandDyckPaths, GrandDyckPath, Words);
