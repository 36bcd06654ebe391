//! Phylogenies as the ranks of tskit.

use std::io::Write;
use std::sync::Arc;

use arborank_phylo::{Phylogeny, tskit};
use arborank_work::Exclusive;

use super::taxa::{Numbering, missing_size};
use crate::plan::{Codec, Subject};
use crate::{Error, Record, Result, Spelling};

/// tskit's tables for the size that was needed last.
#[derive(Clone, Default)]
struct Tskit(Arc<Exclusive<Option<SizedRanker>>>);

type SizedRanker = (usize, Arc<tskit::Ranker>);

impl Tskit {
    fn ranker(&self, leaves: usize) -> Result<Arc<tskit::Ranker>> {
        self.0.with(|last| match last {
            Some((known, ranker)) if *known == leaves => Ok(ranker.clone()),
            _ => Ok(last.insert((leaves, tskit::Ranker::new(leaves)?.into())).1.clone()),
        })
    }

    fn parse(&self, text: &str, leaves: Option<usize>) -> Result<Phylogeny> {
        let (leaves, rank) = (leaves.ok_or_else(missing_size)?, text.parse()?);
        Ok(self.ranker(leaves)?.unrank(&rank)?)
    }
}

pub(super) fn tskit(numbering: Numbering) -> Codec<Phylogeny> {
    let leaves = numbering.leaves;
    let tables = Tskit::default();
    let (parser, printer) = (tables.clone(), tables.clone());
    Codec::new(Spelling::Text)
        .with_parse(move |text| parser.parse(text, leaves))
        .with_print(move |tree, out| {
            write!(out, "{}", printer.ranker(tree.leaf_count())?.rank(tree)?).map_err(Error::output)
        })
        .with_subject(move |text| {
            let tree = tables.parse(text, leaves)?;
            let taxa = numbering.names(tree.leaf_count())?;
            Ok(Subject::Record(Record::Newick(tree.to_newick(&taxa)?)))
        })
}
