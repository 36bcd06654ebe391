//! Saying why a structure is not in a space, and dropping the pairs at fault.

use arborank_core::Error;
use arborank_core::engine::{invalid_code, same_size};
use arborank_objects::Structure;

use super::Model;
use crate::Mark;

impl Model {
    /// Names the first base or pair of a nested structure that breaks a rule.
    pub(crate) fn check(&self, structure: &Structure) -> Result<(), Error> {
        same_size("length", structure.len(), self.len)?;
        for base in 0..self.len {
            let fault = match structure.partner(base) {
                None if !self.may_be_unpaired(base) => {
                    format!("base {} is unpaired, but the constraint has it paired", base + 1)
                }
                Some(partner) if partner > base => match self.objection(structure, base, partner) {
                    Some(fault) => format!("pair {}-{} {fault}", base + 1, partner + 1),
                    None => continue,
                },
                _ => continue,
            };
            return Err(invalid_code(base, fault));
        }
        self.rules
            .pairs
            .map_or(Ok(()), |pairs| same_size("pair count", structure.pair_count(), pairs))
    }

    /// The marks of a nested structure of this length, with only the pairs that the rules allow.
    pub(crate) fn allowed_pairs(&self, structure: &Structure) -> Vec<Mark> {
        let kept = |i: usize, j: usize| structure.partner(i) == Some(j) && self.may_span(i, j + 1);
        // A lonely pair has no neighbour, so dropping it leaves no other pair lonely.
        let stacks = |i: usize, j: usize| (i > 0 && kept(i - 1, j + 1)) || kept(i + 1, j - 1);
        let mut marks = vec![Mark::Unpaired; self.len];
        for (i, j) in structure.pairs() {
            if kept(i, j) && (self.rules.lonely_pairs || stacks(i, j)) {
                (marks[i], marks[j]) = (Mark::Open, Mark::Close);
            }
        }
        marks
    }

    fn objection(&self, structure: &Structure, i: usize, j: usize) -> Option<String> {
        let stacks = (i > 0 && structure.partner(i - 1) == Some(j + 1))
            || (i + 2 < j && structure.partner(i + 1) == Some(j - 1));
        if !self.complement(self.bases[i], self.bases[j]) {
            Some(format!(
                "is {}-{}, which the rules do not allow",
                self.letters[i], self.letters[j]
            ))
        } else if !self.is_far_enough(i, j) {
            let least = self.rules.min_hairpin;
            Some(format!("closes a hairpin of {}, but the least is {least}", j - i - 1))
        } else if !self.allows(i, j) || !self.allows(j, i) {
            Some("goes against the constraint".to_owned())
        } else if self.stem == 2 && !stacks {
            Some("is lonely: it stacks on no other pair".to_owned())
        } else {
            None
        }
    }
}
