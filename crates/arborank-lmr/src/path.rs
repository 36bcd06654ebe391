//! Schröder paths without a peak at level 1 (Amani, Nowzari-Dalini and Ahrabian 2014, §2).

use std::{io, iter};

use arborank_core::engine::{BlockFormat, Letter, LineFormat, Template, Variation, invalid_code};
use arborank_core::{Error, code};

use self::SchroederStep::{Down, Horizontal, Up};
use crate::{LmrCode, Side};

/// One step of a Schröder path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum SchroederStep {
    /// `d`.
    Down,
    /// `h`, which is as long as an up step and a down step together.
    Horizontal,
    /// `u`.
    Up,
}

impl Letter for SchroederStep {
    const ALPHABET: &[(Self, u8)] = &[(Down, b'd'), (Horizontal, b'h'), (Up, b'u')];

    #[inline]
    fn index(self) -> usize {
        self as usize
    }
}

code! {
    /// A path of up, horizontal and down steps that ends at the height where it starts, never goes
    /// below it, and has no peak at level 1: no `ud` that starts on the axis.
    ///
    /// It stands for a neuronal tree. Take the tree's [`LmrCode`] without its root, write `u`, `h` and
    /// `d` for `l`, `m` and `r`, and turn each peak at level 1 into an `h`. A tree with n leaves has a
    /// path of semilength n − 1.
    ///
    /// ```
    /// use arborank_lmr::{LmrCode, SchroederPath};
    ///
    /// let code: LmrCode = "mlrlmr".parse()?;
    /// let path = SchroederPath::from(&code);
    /// assert_eq!(path.to_string(), "huhd");
    /// assert_eq!(LmrCode::from(&path), code);
    /// # Ok::<(), arborank_lmr::Error>(())
    /// ```
    SchroederPath(SchroederStep), validate
}

fn validate(steps: &[SchroederStep]) -> Result<(), Error> {
    let mut height = 0;
    for (position, &step) in steps.iter().enumerate() {
        if step == Down && height == 0 {
            return Err(invalid_code(position, "this d goes below the axis"));
        }
        if step == Down && height == 1 && steps[position - 1] == Up {
            return Err(invalid_code(
                position,
                "this d makes a peak at level 1, where a path has an h",
            ));
        }
        height = height + step.index() - 1;
    }
    if height == 0 {
        Ok(())
    } else {
        Err(invalid_code(steps.len(), "the path ends above the axis"))
    }
}

/// The steps of consecutive nodes below the root, from this height on.
#[inline]
fn steps(
    sides: impl Iterator<Item = Side>,
    mut height: usize,
) -> impl Iterator<Item = SchroederStep> {
    let mut sides = sides.peekable();
    iter::from_fn(move || {
        let side = sides.next()?;
        if height == 0 && sides.next_if_eq(&Side::Right).is_some() {
            return Some(Horizontal);
        }
        height = height + 1 - side.index();
        Some(SchroederStep::at(2 - side.index()))
    })
}

impl From<&LmrCode> for SchroederPath {
    fn from(code: &LmrCode) -> Self {
        Self(steps(code.0[1..].iter().copied(), 0).collect())
    }
}

impl From<&SchroederPath> for LmrCode {
    fn from(path: &SchroederPath) -> Self {
        let (mut sides, mut height) = (vec![Side::Middle], 0);
        for &step in &path.0 {
            if step == Horizontal && height == 0 {
                sides.extend([Side::Left, Side::Right]);
            } else {
                sides.push(Side::at(2 - step.index()));
            }
            height = height + step.index() - 1;
        }
        Self(sides)
    }
}

/// Writes the trees of a listing as their paths.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct PathLines;

impl PathLines {
    /// Appends the steps of consecutive nodes below the root, from this height on.
    #[inline]
    pub fn write_steps(sides: impl Iterator<Item = Side>, height: usize, out: &mut Vec<u8>) {
        out.extend(steps(sides, height).map(|step| SchroederStep::ALPHABET[step.index()].1));
    }

    /// Where a block's line is cut, and the height there. A fixed `l` on the axis goes with the ending,
    /// which decides whether it makes a peak.
    fn cut(code: &LmrCode, variation: Variation) -> (usize, usize) {
        let start = variation.before.max(1);
        let fixed = &code.0[1..start];
        let height = fixed.len() - fixed.iter().map(|side| side.index()).sum::<usize>();
        if height == 1 && fixed.last() == Some(&Side::Left) {
            (start - 1, 0)
        } else {
            (start, height)
        }
    }
}

impl LineFormat<LmrCode> for PathLines {
    fn write(&mut self, code: &LmrCode, out: &mut Vec<u8>) -> io::Result<()> {
        Self::write_steps(code.0[1..].iter().copied(), 0, out);
        Ok(())
    }

    fn by_blocks(&mut self) -> Option<&mut dyn BlockFormat<LmrCode>> {
        Some(self)
    }
}

impl BlockFormat<LmrCode> for PathLines {
    fn enter(&mut self, code: &LmrCode, variation: Variation) -> u64 {
        (Self::cut(code, variation).0 < variation.before).into()
    }

    fn ending(&mut self, code: &LmrCode, variation: Variation, template: &mut Template) {
        let (cut, height) = Self::cut(code, variation);
        template.gap(0);
        Self::write_steps(code.0[cut..].iter().copied(), height, template.text());
    }

    fn fill(&mut self, code: &LmrCode, variation: Variation, _: u32, out: &mut Vec<u8>) {
        Self::write_steps(code.0[1..Self::cut(code, variation).0].iter().copied(), 0, out);
    }
}
