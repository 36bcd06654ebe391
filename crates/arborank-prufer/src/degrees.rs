//! The trees with given degrees. A node occurs in the code once less than it has neighbours, so their
//! codes are the arrangements of one multiset.

use std::sync::Arc;

use arborank_core::engine::{
    Arithmetic, Big, Ranking, Rng, Sampling, Stepped, invalid_argument, invalid_code,
};
use arborank_core::{Error, Family, Rank, into_iterator};
use arborank_methods::Either;
use arborank_methods::lex::Lex;
use arborank_methods::multiset::Multiset;

use crate::family::Labels;
use crate::{LabelledTree, PruferCode, PruferCodes};

/// The trees on `1..=n` in which node i has `degrees[i − 1]` neighbours: `(n − 2)! / ∏ (d − 1)!`, or 0
/// if no tree has these degrees. It is the count of [`PruferCodesWithDegrees`].
///
/// ```
/// assert_eq!(arborank_prufer::count_with_degrees::<u64>(&[3, 2, 1, 1, 1])?, 3);
/// # Ok::<(), arborank_prufer::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Overflow`] if `I` cannot hold the count, and [`Error::TooLarge`] past the limits.
pub fn count_with_degrees<I: Rank>(degrees: &[usize]) -> Result<I, Error> {
    PruferCodesWithDegrees::new(degrees)?.count()
}

/// The Prüfer codes of the trees on `1..=n` in which each node has a given number of neighbours, in
/// lexicographic order.
///
/// A multinomial coefficient counts them. There is none unless the degrees are positive and sum to
/// `2n − 2`, or are the single 0 of a lone node. A step costs the length of the part that changes, and
/// a sample takes linear time. Ranks need no table.
///
/// ```
/// use arborank_prufer::{Family, PruferCodesWithDegrees};
///
/// let trees = PruferCodesWithDegrees::new(&[3, 2, 1, 1, 1])?;
/// let codes: Vec<String> = trees.iter().map(|code| code.to_string()).collect();
/// assert_eq!(codes, ["1 1 2", "1 2 1", "2 1 1"]);
/// # Ok::<(), arborank_prufer::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PruferCodesWithDegrees {
    degrees: Arc<[usize]>,
    /// The trees of any degrees.
    all: PruferCodes,
    /// The labels of a code, or the empty family if no tree has the degrees.
    codes: Either<Multiset, Lex<Labels>>,
}

impl PruferCodesWithDegrees {
    /// The trees in which node i has `degrees[i − 1]` neighbours.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the codes would be too long.
    pub fn new(degrees: &[usize]) -> Result<Self, Error> {
        let all = PruferCodes::new(degrees.len())?;
        let ends: u128 = degrees.iter().map(|&degree| degree as u128).sum();
        let is_tree =
            ends + 2 == 2 * degrees.len() as u128 && (degrees == [0] || !degrees.contains(&0));
        let codes = if is_tree {
            let copies = degrees.iter().map(|degree| degree.saturating_sub(1) as u32);
            Either::A(Multiset::with_counts(copies.collect()))
        } else {
            Either::B(*PruferCodes::new(0)?.stepper())
        };
        Ok(Self { degrees: degrees.into(), all, codes })
    }

    /// The number of neighbours of each node.
    pub fn degrees(&self) -> &[usize] {
        &self.degrees
    }

    /// The tree of a member. Unlike `LabelledTree::from`, this knows the tree of one node.
    ///
    /// # Errors
    ///
    /// Those of [`check`](Family::check), if the code is no member.
    pub fn tree(&self, code: &PruferCode) -> Result<LabelledTree, Error> {
        self.check(code)?;
        self.all.tree(code)
    }

    /// The labels of a code, unless the family is empty.
    fn labels(&self) -> Option<&Multiset> {
        match &self.codes {
            Either::A(labels) => Some(labels),
            Either::B(_) => None,
        }
    }

    fn labels_of_a_member(&self) -> &Multiset {
        self.labels().expect("the family has a member")
    }
}

impl Family for PruferCodesWithDegrees {
    type Code = PruferCode;

    fn check(&self, code: &PruferCode) -> Result<(), Error> {
        let rule = "no tree has them, as those of n nodes are positive and sum to 2n − 2";
        let labels = self.labels().ok_or_else(|| invalid_argument("degrees", rule))?;
        self.all.check(code)?;
        let Some(position) = labels.first_excess(&code.0) else { return Ok(()) };
        let node = code.0[position];
        let degree = self.degrees[node as usize - 1];
        Err(invalid_code(
            position,
            format!("node {node} has more neighbours than its degree, {degree}"),
        ))
    }
}

into_iterator!(PruferCodesWithDegrees);

impl Stepped for PruferCodesWithDegrees {
    type Member = PruferCode;
    type Stepper = Either<Multiset, Lex<Labels>>;

    #[inline]
    fn stepper(&self) -> &Self::Stepper {
        &self.codes
    }
}

impl Ranking<PruferCode> for PruferCodesWithDegrees {
    type Tables<A: Arithmetic> = ();

    fn total(&self) -> Result<Big, Error> {
        self.labels().map_or(Ok(Big::default()), Multiset::total)
    }

    fn tables<A: Arithmetic>(&self) -> Result<(), Error> {
        Ok(())
    }

    fn rank_of<A: Arithmetic>(&self, (): &(), count: &A, code: &PruferCode) -> A {
        self.labels_of_a_member().rank_of(&(), count, &code.0)
    }

    fn code_at<A: Arithmetic>(&self, (): &(), count: &A, rank: A) -> PruferCode {
        PruferCode(self.labels_of_a_member().code_at(&(), count, rank))
    }
}

impl Sampling<PruferCode> for PruferCodesWithDegrees {
    type DrawTables = Multiset;

    fn draw_tables(&self) -> Result<Multiset, Error> {
        self.labels().cloned().ok_or(Error::Empty)
    }

    fn draw<R: Rng + ?Sized>(&self, labels: &Multiset, rng: &mut R) -> PruferCode {
        PruferCode(labels.shuffled(rng))
    }
}
