//! The options that name a file's format, and say how its records are made to fit.

use arborank_convert::newick::NewickTree;

use super::flags::ARITY;
use super::{FileFormat, Record, Remarks, with_pairs};
use crate::Result;
use crate::options::Settings;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Reading {
    pub(crate) from: Option<FileFormat>,
    pub(crate) arity: Option<usize>,
    pub(crate) removes_forbidden: bool,
    removes_pseudoknots: bool,
    suppresses_unary: bool,
}

impl Reading {
    /// The reading that the flags for any file describe.
    pub(crate) fn new(settings: &Settings) -> Result<Self> {
        let arity = settings.number("k");
        if arity.is_some_and(|arity| arity < 2) {
            return Err(ARITY.invalid("it must be at least 2"));
        }
        let from = FileFormat::from_name(settings.choice("from"));
        Ok(Self { from, arity, ..Self::of_family(settings) })
    }

    /// The reading of a family, whose `-k` and formats are its own.
    pub(crate) fn of_family(settings: &Settings) -> Self {
        Self {
            from: None,
            arity: None,
            removes_forbidden: settings.choice("forbidden") == "remove",
            removes_pseudoknots: settings.choice("pseudoknots") == "remove",
            suppresses_unary: settings.choice("unary") == "suppress",
        }
    }

    /// Whether a valid code may be changed before it is ranked.
    pub(crate) fn repairs(self) -> bool {
        self.suppresses_unary || self.removes_forbidden
    }

    /// Removes the pseudoknots or the nodes of one child, if that is asked for.
    pub(crate) fn repair(self, record: Record) -> Result<Record> {
        Ok(match record {
            Record::Structure(record) if self.removes_pseudoknots => {
                Record::Structure(record.without_pseudoknots()?)
            }
            Record::Newick(tree) if self.suppresses_unary => {
                Record::Newick(tree.without_unary_nodes())
            }
            Record::Bare(tree, format) if self.suppresses_unary => {
                Record::Bare(NewickTree::from(tree).without_unary_nodes().into_tree(), format)
            }
            record => record,
        })
    }

    /// Removes the pairs that enclose no base, which a tree cannot hold, if that is asked for.
    pub(crate) fn without_empty_pairs(
        self,
        record: Record,
        remarks: &mut Remarks,
    ) -> Result<Record> {
        match record {
            Record::Structure(whole) if self.removes_forbidden => {
                let kept = whole.structure().pairs().filter(|&(open, close)| close > open + 1);
                let kept: Vec<_> = kept.collect();
                let removed = whole.structure().pair_count() - kept.len();
                remarks.removed_pairs(removed);
                Ok(Record::Structure(if removed > 0 { with_pairs(&whole, kept)? } else { whole }))
            }
            record => Ok(record),
        }
    }

    /// The tree of a repaired record. That of a structure gets its own nodes of one child only now.
    pub(crate) fn tree(self, record: Record) -> Result<NewickTree> {
        let is_structure = matches!(record, Record::Structure(_));
        let tree = record.into_tree()?;
        Ok(if is_structure && self.suppresses_unary { tree.without_unary_nodes() } else { tree })
    }
}
