//! Where the choices of a system are written in its grammar.

use std::fmt;

use super::Weight;
use crate::error::Place;
use crate::system::Id;

/// A *site* is a rule, a group or a repetition, as its author wrote it. Lowering may make several choices of one.
#[derive(Clone, Debug)]
pub(crate) struct Site {
    pub(super) rule: usize,
    pub(super) place: Option<Place>,
    pub(super) shape: Shape,
    /// The weight of each alternative, if it is written.
    pub(crate) weights: Vec<Option<Weight>>,
    /// The number of alternatives at all earlier sites.
    pub(crate) first: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Rule,
    Group,
    /// Its alternatives are to stop, and to go on.
    Repetition,
}

#[derive(Debug, Default)]
pub(crate) struct Sites {
    pub(crate) all: Vec<Site>,
    /// For each node that has a site, the number of alternatives at all earlier ones.
    pub(super) firsts: Vec<Option<u32>>,
}

impl Sites {
    /// The number of alternatives at all sites.
    pub(crate) fn alternatives(&self) -> usize {
        self.all.last().map_or(0, |site| site.first + site.weights.len())
    }

    /// The number among them of a choice's branch.
    #[inline]
    pub(crate) fn alternative(&self, node: Id, pick: usize) -> Option<usize> {
        Some((*self.firsts.get(node)?)? as usize + pick)
    }

    /// Describes the alternatives that `is_used` denies. `rules` has the names of the rules.
    pub(crate) fn unused(
        &self,
        rules: &[String],
        is_used: impl Fn(usize) -> bool,
    ) -> Vec<UnusedAlternative> {
        let of_site = |site: &Site| {
            let picks = (0..site.weights.len()).filter(|pick| !is_used(site.first + pick));
            let Site { rule, place, shape, .. } = *site;
            picks
                .map(|index| UnusedAlternative { rule: rules[rule].clone(), place, shape, index })
                .collect::<Vec<_>>()
        };
        self.all.iter().flat_map(of_site).collect()
    }
}

/// An alternative that no member of a [`Cover`](crate::Cover) uses. `Display` describes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnusedAlternative {
    rule: String,
    place: Option<Place>,
    shape: Shape,
    index: usize,
}

impl UnusedAlternative {
    /// The name of the rule that has it, itself or in a group or a repetition.
    pub fn rule(&self) -> &str {
        &self.rule
    }

    /// The line where its rule, group or repetition starts, from 1, if the grammar comes from a text.
    pub fn line(&self) -> Option<usize> {
        self.place.map(|place| place.line)
    }
}

impl fmt::Display for UnusedAlternative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (number, rule) = (self.index + 1, &self.rule);
        match (self.shape, self.index) {
            (Shape::Rule, _) => return write!(f, "alternative {number} of `{rule}`"),
            (Shape::Group, _) => write!(f, "alternative {number} of a group in `{rule}`")?,
            (Shape::Repetition, 0) => write!(f, "leaving out an optional item in `{rule}`")?,
            (Shape::Repetition, _) => write!(f, "an optional item in `{rule}`")?,
        }
        self.place
            .map_or(Ok(()), |Place { line, column }| write!(f, " (line {line}, column {column})"))
    }
}
