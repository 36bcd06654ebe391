//! The ways to compare two records.

use std::io::Write;

use arborank_convert::DistanceError;
use arborank_convert::newick::NewickTree;
use arborank_convert::rna::{Agreement, Structure};
use arborank_core::engine::write_number;

/// What is compared of a record.
pub(super) enum Object {
    Structure(Structure),
    Tree(NewickTree),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Metric {
    BasePair,
    Precision,
    Recall,
    F1,
    Mcc,
    TreeEdit,
    RobinsonFoulds,
}

/// A value of a metric.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Measure {
    /// A distance.
    Count(usize),
    /// A share or a correlation, which is 1 at best.
    Share(f64),
}

impl Measure {
    pub(super) fn write(self, text: &mut Vec<u8>) {
        match self {
            // No record has a billion nodes or bases.
            Self::Count(count) => write_number(count as u32, text),
            Self::Share(share) => {
                _ = write!(text, "{:.4}", if share.abs() < 0.00005 { 0.0 } else { share })
            }
        }
    }
}

/// The flags that change what a metric counts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rules {
    pub(super) slip: bool,
    pub(super) unrooted: bool,
}

impl Metric {
    pub(super) const ALL: [Self; 7] = [
        Self::BasePair,
        Self::Precision,
        Self::Recall,
        Self::F1,
        Self::Mcc,
        Self::TreeEdit,
        Self::RobinsonFoulds,
    ];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::BasePair => "base-pair",
            Self::Precision => "precision",
            Self::Recall => "recall",
            Self::F1 => "f1",
            Self::Mcc => "mcc",
            Self::TreeEdit => "tree-edit",
            Self::RobinsonFoulds => "rf",
        }
    }

    /// Those that suit an object. A tree with a label of its own on each leaf is a phylogeny.
    pub(super) fn suited(object: &Object) -> &'static [Self] {
        match object {
            Object::Structure(_) => &Self::ALL[..6],
            Object::Tree(tree) if tree.clade_distance(tree).is_ok() => &[Self::RobinsonFoulds],
            Object::Tree(_) => &[Self::TreeEdit],
        }
    }

    /// The value, or `None` if the metric is not for such objects. `agreement` is that of these two,
    /// once a metric has needed it.
    #[inline]
    pub(super) fn measure(
        self,
        objects: [&Object; 2],
        rules: Rules,
        agreement: &mut Option<Agreement>,
    ) -> Option<Result<Measure, DistanceError>> {
        let count = match (self, objects) {
            (Self::RobinsonFoulds, [Object::Tree(a), Object::Tree(b)]) if rules.unrooted => {
                a.split_distance(b)
            }
            (Self::RobinsonFoulds, [Object::Tree(a), Object::Tree(b)]) => a.clade_distance(b),
            (Self::TreeEdit, [Object::Tree(a), Object::Tree(b)]) => a.edit_distance(b),
            (Self::TreeEdit, [Object::Structure(a), Object::Structure(b)]) => a.edit_distance(b),
            (Self::BasePair, [Object::Structure(a), Object::Structure(b)]) => {
                a.base_pair_distance(b)
            }
            (_, [Object::Structure(a), Object::Structure(b)]) => {
                let share = self.share()?;
                let found = agreement.map_or_else(|| b.agreement(a, rules.slip), Ok);
                return Some(found.map(|found| Measure::Share(share(agreement.insert(found)))));
            }
            _ => return None,
        };
        Some(count.map(Measure::Count))
    }

    fn share(self) -> Option<fn(&Agreement) -> f64> {
        Some(match self {
            Self::Precision => Agreement::precision,
            Self::Recall => Agreement::recall,
            Self::F1 => Agreement::f1,
            Self::Mcc => Agreement::mcc,
            Self::BasePair | Self::TreeEdit | Self::RobinsonFoulds => return None,
        })
    }
}
