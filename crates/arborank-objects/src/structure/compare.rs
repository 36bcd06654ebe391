//! How far two structures are apart.

use crate::edit::{Forest, Scores};
use crate::{DistanceError, Structure};

/// How well the pairs of a structure match those of a reference. See [`Structure::agreement`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Agreement {
    /// Of the structure's pairs, those that match and all; then the same of the reference's.
    own: (usize, usize),
    reference: (usize, usize),
    bases: usize,
}

impl Agreement {
    /// The share of the structure's pairs that the reference has too.
    pub fn precision(&self) -> f64 {
        self.share(self.own.0 as f64, self.own.1 as f64)
    }

    /// The share of the reference's pairs that the structure has too.
    pub fn recall(&self) -> f64 {
        self.share(self.reference.0 as f64, self.reference.1 as f64)
    }

    /// The harmonic mean of precision and recall.
    pub fn f1(&self) -> f64 {
        let (precision, recall) = (self.precision(), self.recall());
        self.share(2.0 * precision * recall, precision + recall)
    }

    /// Matthews's correlation coefficient. Each two bases that neither pairs are a true negative.
    pub fn mcc(&self) -> f64 {
        let (right, wrong) = (self.own.0 as f64, (self.own.1 - self.own.0) as f64);
        let missed = (self.reference.1 - self.reference.0) as f64;
        let all = self.bases as f64 * (self.bases as f64 - 1.0) / 2.0;
        let neither = all - right - wrong - missed;
        let product = (right + wrong) * (right + missed) * (neither + wrong) * (neither + missed);
        self.share(right * neither - wrong * missed, product.sqrt())
    }

    /// A share of nothing is 1 if the two agree in everything, and else 0.
    fn share(&self, part: f64, whole: f64) -> f64 {
        let is_perfect = self.own.0 == self.own.1 && self.reference.0 == self.reference.1;
        if whole > 0.0 { part / whole } else { f64::from(u8::from(is_perfect)) }
    }
}

impl Structure {
    /// The number of pairs that only one of the two has, whether they cross others or not.
    ///
    /// ```
    /// use arborank_objects::Structure;
    ///
    /// let (knot, hairpin): (Structure, Structure) = ("((.[.)).]".parse()?, "((...))..".parse()?);
    /// assert_eq!(knot.base_pair_distance(&hairpin)?, 1);
    /// assert_eq!(hairpin.agreement(&knot, false)?.precision(), 1.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`DistanceError::Length`] unless the two have one length.
    #[inline]
    pub fn base_pair_distance(&self, other: &Self) -> Result<usize, DistanceError> {
        self.check_same_length(other)?;
        // A base counts once for each partner that it has in only one of them. No branch is taken, so
        // the loop is vectorised.
        let ends = self.table.iter().zip(&other.table).map(|(&own, &theirs)| {
            u32::from(own != theirs) * (u32::from(own != 0) + u32::from(theirs != 0))
        });
        Ok(ends.sum::<u32>() as usize / 2)
    }

    /// How well this structure, such as a prediction, matches a reference. With `slip`, a pair also
    /// matches one that has the same base at one end and the neighbouring base at the other.
    ///
    /// # Errors
    ///
    /// [`DistanceError::Length`] unless the two have one length.
    pub fn agreement(&self, reference: &Self, slip: bool) -> Result<Agreement, DistanceError> {
        reference.check_same_length(self)?;
        let matched = |one: &Self, other: &Self| {
            let is_near = |base, partner: usize| {
                other.partner(base).is_some_and(|own| own.abs_diff(partner) <= usize::from(slip))
            };
            (one.pairs().filter(|&(i, j)| is_near(i, j) || is_near(j, i)).count(), one.pair_count())
        };
        let (own, theirs) = (matched(self, reference), matched(reference, self));
        Ok(Agreement { own, reference: theirs, bases: self.len() })
    }

    /// The tree edit distance, as ViennaRNA's RNAdistance has it by default: adding or removing an
    /// unpaired base costs 1 and a pair 2, and changing one into the other costs 1. The lengths may
    /// differ, and the ends of strands play no part.
    ///
    /// ```
    /// use arborank_objects::Structure;
    ///
    /// let hairpin: Structure = "(((...)))".parse()?;
    /// assert_eq!(hairpin.edit_distance(&".((...)).".parse()?)?, 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If two pairs cross, or past the limits of [`Tree::edit_distance`](crate::Tree::edit_distance),
    /// where each base counts as a node.
    pub fn edit_distance(&self, other: &Self) -> Result<usize, DistanceError> {
        let forests = [self.forest()?, other.forest()?];
        // Removing all of one and adding all of the other costs 1 for each base. Matching two nodes
        // saves 2 of that, and 4 if both are pairs.
        let scores = Scores { any: 2, bonus: 2, most: 2 * self.len().min(other.len()) };
        Ok(self.len() + other.len() - scores.best_match(forests)?)
    }

    fn forest(&self) -> Result<Forest, DistanceError> {
        const PAIR: u32 = 1;
        let (mut forest, mut open) = (Forest::with_capacity(self.len()), Vec::new());
        for base in 0..self.len() {
            match self.partner(base) {
                None => forest.push(forest.len(), Forest::UNLIKE_ANY),
                Some(partner) if partner > base => open.push((base, forest.len())),
                Some(partner) => match open.pop() {
                    Some((opening, first)) if opening == partner => forest.push(first, PAIR),
                    _ => return Err(self.check_nested().expect_err("two pairs cross").into()),
                },
            }
        }
        Ok(forest)
    }

    #[inline]
    fn check_same_length(&self, other: &Self) -> Result<(), DistanceError> {
        let (first, second) = (self.len(), other.len());
        if first == second { Ok(()) } else { Err(DistanceError::Length { first, second }) }
    }
}
