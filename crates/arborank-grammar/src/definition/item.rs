//! The right-hand side of a rule.

use std::ops::{Bound, RangeBounds, RangeInclusive};

use crate::DefinitionErrorKind;
use crate::characters::Characters;
use crate::error::Place;
use crate::limits::MAX_NESTING;

/// One element of an [`Alternative`].
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub(crate) kind: Kind,
    pub(crate) place: Option<Place>,
    /// The most groups and repetitions inside one another, with this one.
    nesting: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    Literal {
        text: String,
        ignores_case: bool,
    },
    Class {
        characters: Characters,
        negated: bool,
    },
    Rule(String),
    Group(Vec<Alternative>),
    Repetition {
        item: Box<Item>,
        least: usize,
        most: Option<usize>,
        /// Whether a token ends at the first chance. Elsewhere it means nothing.
        is_lazy: bool,
    },
    /// The texts of the first item that the second does not derive.
    Except(Box<[Item; 2]>),
    /// In the rule of a token, a regular expression.
    #[cfg(feature = "regex")]
    Pattern(String),
    /// The end of the input.
    End,
    /// Any token but these.
    OtherToken(Vec<Item>),
    /// It stands for what is nested past the limit, so that no item is too deep to drop or to clone.
    TooDeep,
}

impl Item {
    fn new(kind: Kind, nesting: usize) -> Self {
        Self {
            kind: if nesting > MAX_NESTING { Kind::TooDeep } else { kind },
            place: None,
            nesting,
        }
    }

    /// An item that holds no group and no repetition.
    pub(crate) fn flat(kind: Kind) -> Self {
        Self::new(kind, 0)
    }

    pub(crate) fn of_characters(characters: Characters, negated: bool) -> Self {
        Self::flat(Kind::Class { characters, negated })
    }

    /// An item that derives nothing.
    pub(crate) fn nothing() -> Self {
        Self::class([])
    }

    pub(crate) fn except(self, excluded: Self) -> Self {
        let nesting = self.nesting.max(excluded.nesting) + 1;
        Self::new(Kind::Except(Box::new([self, excluded])), nesting)
    }

    pub(crate) fn at(self, place: Place) -> Self {
        Self { place: Some(place), ..self }
    }

    pub(crate) fn rule_name(&self) -> Option<&str> {
        if let Kind::Rule(name) = &self.kind { Some(name) } else { None }
    }

    /// Refuses an item that has no meaning, whatever it holds.
    pub(super) fn check(&self) -> Result<(), DefinitionErrorKind> {
        match self.kind {
            Kind::TooDeep => {
                Err(DefinitionErrorKind::TooLarge { quantity: "the nesting", limit: MAX_NESTING })
            }
            Kind::Repetition { least, most: Some(most), .. } if most < least => {
                Err(DefinitionErrorKind::syntax("the repetition ends before it starts"))
            }
            _ => Ok(()),
        }
    }

    /// Visits this item, and those in its groups and repetitions.
    pub(crate) fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        match &self.kind {
            Kind::Group(alternatives) => {
                alternatives.iter().flat_map(|own| &own.items).for_each(|item| item.visit(visit))
            }
            Kind::Repetition { item, .. } => item.visit(visit),
            Kind::OtherToken(items) => items.iter().for_each(|item| item.visit(visit)),
            _ => {}
        }
    }

    /// This text, as one token.
    pub fn literal(text: impl Into<String>) -> Self {
        Self::flat(Kind::Literal { text: text.into(), ignores_case: false })
    }

    /// One character from any of the ranges.
    pub fn class(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Self {
        Self::of_characters(Characters::new(ranges), false)
    }

    /// One character of the [`Alphabet`](crate::Alphabet) that is in none of the ranges.
    pub fn negated_class(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Self {
        Self::of_characters(Characters::new(ranges), true)
    }

    /// What the rule of this name derives.
    pub fn rule(name: impl Into<String>) -> Self {
        Self::flat(Kind::Rule(name.into()))
    }

    /// Any of the alternatives.
    pub fn group(alternatives: impl IntoIterator<Item = Alternative>) -> Self {
        let alternatives: Vec<Alternative> = alternatives.into_iter().collect();
        let items = alternatives.iter().flat_map(|alternative| &alternative.items);
        let inside = items.map(|item| item.nesting).max().unwrap_or(0);
        Self::new(Kind::Group(alternatives), inside + 1)
    }

    /// This item some number of times: `..` is `*`, `1..` is `+`, and `..=1` is `?`.
    #[must_use]
    pub fn repeated(self, times: impl RangeBounds<usize>) -> Self {
        let least = match times.start_bound() {
            Bound::Included(&least) => least,
            Bound::Excluded(&fewer) => fewer.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let (least, most) = match times.end_bound() {
            Bound::Included(&most) => (least, Some(most)),
            // The range is empty, and stays so.
            Bound::Excluded(0) => (least.max(1), Some(0)),
            Bound::Excluded(&more) => (least, Some(more - 1)),
            Bound::Unbounded => (least, None),
        };
        self.times(least, most, false)
    }

    pub(crate) fn times(self, least: usize, most: Option<usize>, is_lazy: bool) -> Self {
        let nesting = self.nesting + 1;
        Self::new(Kind::Repetition { item: Box::new(self), least, most, is_lazy }, nesting)
    }
}

/// A sequence of items: one of the ways to expand a rule or a group.
#[derive(Clone, Debug, PartialEq)]
pub struct Alternative {
    pub(crate) items: Vec<Item>,
    pub(crate) weight: Option<Weight>,
    pub(crate) cost: Option<usize>,
}

/// A weight as its author wrote it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Weight {
    Whole(u64),
    Probability(f64),
}

impl Weight {
    /// For the exact tables, which serve no samples if there are probabilities.
    pub(super) fn whole(self) -> u64 {
        match self {
            Self::Whole(weight) => weight,
            Self::Probability(_) => 1,
        }
    }

    pub(crate) fn to_f64(self) -> f64 {
        match self {
            Self::Whole(weight) => weight as f64,
            Self::Probability(weight) => weight,
        }
    }
}

impl Alternative {
    /// These items, one after another. There may be none.
    pub fn new(items: impl IntoIterator<Item = Item>) -> Self {
        Self { items: items.into_iter().collect(), weight: None, cost: None }
    }

    /// Sets the weight, which is 1 by default and changes only sampling: a derivation is drawn in
    /// proportion to the product of the weights of the alternatives that it takes.
    #[must_use]
    pub fn with_weight(self, weight: u64) -> Self {
        Self { weight: Some(Weight::Whole(weight)), ..self }
    }

    /// Sets what this alternative of a named rule adds to a size under
    /// [`Measure::Rules`](crate::Measure::Rules). It is 1 by default.
    #[must_use]
    pub fn with_cost(self, cost: usize) -> Self {
        Self { cost: Some(cost), ..self }
    }
}

impl From<Item> for Alternative {
    fn from(item: Item) -> Self {
        Self::new([item])
    }
}
