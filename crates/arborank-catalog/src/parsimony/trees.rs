//! The trees of a search or of a file, with their scores, as text.

use std::collections::HashSet;
use std::fmt;
use std::io::Write;

use arborank_convert::newick::NewickTree;
use arborank_phylo::parsimony::{Outcome, Scorer, label_ancestors, measure_branches};
use arborank_phylo::{Phylogeny, Taxa};
use arborank_work::{checkpoint, in_order};

use super::Parsimony;
use crate::{Decimal, Error, Input, Options, Place, Reader, Result, Warning, WarningKind};

/// The trees that one thread writes at a time hold about this many cells.
const CELLS_PER_JOB: usize = 1 << 16;

/// A tree with its parsimony score.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScoredTree {
    /// Its exact score, rounded up if a weight makes that fractional.
    pub score: u64,
    /// Its length. A consensus has that of the trees that it sums up.
    pub exact_score: Decimal,
    /// The tree on one line. Unless the option `plain` is set, it starts with `[&score=N]`, and
    /// ends with `[&unproven]` if it comes from a search without a proof.
    pub newick: String,
}

impl ScoredTree {
    fn new(exact_score: Decimal, newick: String) -> Self {
        Self { score: exact_score.ceil(), exact_score, newick }
    }
}

/// An iterator over the trees that [`Parsimony::run`] gives. The warnings about a search come when
/// it is dropped, so that they follow the trees.
pub struct ScoredTrees<'a> {
    parsimony: &'a Parsimony,
    origin: Origin,
    warnings: Vec<Warning>,
}

enum Origin {
    /// With the number of its trees that have been given.
    Search(Outcome, usize),
    File(Box<Given>),
}

/// A file of trees that is being scored.
struct Given {
    reader: Reader,
    scorer: Scorer,
    /// The file, until it has shown a tree.
    empty: Option<Place>,
    /// The collapsed trees so far.
    seen: HashSet<Phylogeny>,
    has_lost_labels: bool,
    has_numbered_leaves: bool,
}

impl<'a> ScoredTrees<'a> {
    pub(super) fn found(parsimony: &'a Parsimony, found: Outcome, warnings: Vec<Warning>) -> Self {
        Self { parsimony, origin: Origin::Search(found, 0), warnings }
    }

    pub(super) fn given(parsimony: &'a Parsimony, input: Input) -> Result<Self> {
        let reader =
            Reader::new(input, &Options::new().with("from", "newick"), &parsimony.observer)?;
        let scorer = Scorer::new(&parsimony.alignment, parsimony.gaps);
        let (empty, seen) = (Some(reader.place()), HashSet::new());
        let given = Given {
            reader,
            scorer,
            empty,
            seen,
            has_lost_labels: false,
            has_numbered_leaves: false,
        };
        Ok(Self { parsimony, origin: Origin::File(Box::new(given)), warnings: Vec::new() })
    }

    /// Whether these trees come from a search that ran to its end, so that none is shorter.
    pub fn is_proven(&self) -> bool {
        matches!(&self.origin, Origin::Search(found, _) if found.is_proven())
    }

    /// If a heuristic search has found the score, and there is no proof: how many of its independent runs did.
    pub fn hits(&self) -> Option<usize> {
        if let Origin::Search(found, _) = &self.origin { found.hits() } else { None }
    }

    /// Whether a search found more tied trees than it kept.
    pub fn is_truncated(&self) -> bool {
        matches!(&self.origin, Origin::Search(found, _) if found.is_truncated())
    }

    /// Writes the trees that are left, one a line.
    ///
    /// # Errors
    ///
    /// If a given tree cannot be read or has other taxa, or if `out` fails.
    pub fn write_text(mut self, mut out: impl Write + Send) -> Result<()> {
        let (Origin::Search(found, given), parsimony) = (&self.origin, self.parsimony) else {
            return self
                .try_for_each(|tree| writeln!(out, "{}", tree?.newick).map_err(Error::output));
        };
        let sites = if parsimony.reconstructs() { parsimony.alignment.site_count() } else { 1 };
        let cells = sites * parsimony.alignment.taxa().names().len();
        let jobs = found.trees()[*given..].chunks(CELLS_PER_JOB.div_ceil(cells));
        let print = |text: &mut String, trees: &[Phylogeny]| -> Result<()> {
            text.clear();
            for tree in trees {
                text.extend([&parsimony.found_tree(tree, found)?.newick, "\n"]);
            }
            Ok(())
        };
        in_order(jobs, String::new, print, |text, printed| {
            printed.and_then(|()| out.write_all(text.as_bytes()).map_err(Error::output))
        })
    }
}

impl Iterator for ScoredTrees<'_> {
    type Item = Result<ScoredTree>;

    fn next(&mut self) -> Option<Self::Item> {
        checkpoint(64 * self.parsimony.alignment.taxa().names().len());
        match &mut self.origin {
            Origin::Search(found, given) => {
                let tree = found.trees().get(*given)?;
                *given += 1;
                Some(self.parsimony.found_tree(tree, found))
            }
            Origin::File(given) => given.next(self.parsimony).transpose(),
        }
    }
}

impl Drop for ScoredTrees<'_> {
    fn drop(&mut self) {
        self.warnings.drain(..).for_each(|warning| self.parsimony.observer.warn(warning));
    }
}

impl fmt::Debug for ScoredTrees<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ScoredTrees").field("proven", &self.is_proven()).finish_non_exhaustive()
    }
}

impl Given {
    fn next(&mut self, parsimony: &Parsimony) -> Result<Option<ScoredTree>> {
        while let Some(record) = self.reader.next() {
            self.empty = None;
            let scored = self.score(record?.into_tree()?, parsimony);
            if let Some(tree) = scored.map_err(|error| error.at(self.reader.place()))? {
                return Ok(Some(tree));
            }
        }
        match self.empty.take() {
            Some(file) => Err(Error::invalid_input("there is no tree to score").at(file)),
            None => Ok(None),
        }
    }

    /// Gives `None` for a tree that collapses as an earlier one did.
    fn score(&mut self, mut tree: NewickTree, parsimony: &Parsimony) -> Result<Option<ScoredTree>> {
        let Parsimony { alignment, settings, observer, .. } = parsimony;
        if let Some(first) = name_numbered_leaves(&mut tree, alignment.taxa())
            && !std::mem::replace(&mut self.has_numbered_leaves, true)
        {
            let warning = Warning::from(WarningKind::NumberedLeaves { first });
            observer.warn(warning.at(self.reader.place()));
        }
        let score = self.scorer.exact_score_newick(&tree)?;
        if settings.is_chosen("collapse") {
            let whole = Phylogeny::from_newick(&tree.without_unary_nodes(), alignment.taxa())?;
            let collapsed = self.scorer.collapse(&whole)?;
            tree = collapsed.to_newick(alignment.taxa())?;
            if !self.seen.insert(collapsed) {
                return Ok(None);
            }
        }
        if settings.is_chosen("ancestors") {
            let mut internal = tree.tree().preorder().filter(|node| !node.is_leaf());
            if !self.has_lost_labels && internal.any(|node| tree.label(node.index()).is_some()) {
                self.has_lost_labels = true;
                observer.warn(Warning::from(WarningKind::ReplacedLabels).at(self.reader.place()));
            }
        }
        parsimony.reconstruct(&mut tree)?;
        if settings.is_chosen("plain") {
            return Ok(Some(ScoredTree::new(score, tree.without_comments().to_string())));
        }
        // The new score replaces one that an earlier run wrote.
        let text = tree.to_string();
        let earlier = text.strip_prefix("[&score=").and_then(|rest| rest.split_once("] "));
        let rest = earlier.filter(|(old, _)| old.parse::<f64>().is_ok()).map(|(_, rest)| rest);
        Ok(Some(ScoredTree::new(score, format!("[&score={score}] {}", rest.unwrap_or(&text)))))
    }
}

/// Gives each leaf its taxon's name, if the leaves are no taxa but the numbers of all the rows. Returns
/// the number of the first row, which is 0 in TNT and 1 in PAML.
fn name_numbered_leaves(tree: &mut NewickTree, taxa: &Taxa) -> Option<usize> {
    let leaves = tree.tree().preorder().filter(|node| node.is_leaf()).map(|leaf| {
        let label = tree.label(leaf.index()).filter(|label| taxa.index_of(label).is_none())?;
        Some((label.parse::<usize>().ok()?, leaf.index()))
    });
    let mut leaves: Vec<_> = leaves.collect::<Option<_>>()?;
    leaves.sort_unstable();
    let first = leaves[0].0.min(1);
    leaves.iter().map(|&(number, _)| number).eq(first..first + taxa.names().len()).then(|| {
        leaves.iter().zip(taxa.names()).for_each(|(&(_, leaf), name)| tree.set_label(leaf, name));
        first
    })
}

impl Parsimony {
    fn reconstructs(&self) -> bool {
        self.settings.is_chosen("ancestors") || self.settings.is_chosen("branch-lengths")
    }

    /// Gives a tree the ancestors and the lengths that the options ask for.
    fn reconstruct(&self, tree: &mut NewickTree) -> Result<()> {
        if self.settings.is_chosen("ancestors") {
            label_ancestors(tree, &self.alignment, self.gaps)?;
        }
        if self.settings.is_chosen("branch-lengths") {
            measure_branches(tree, &self.alignment, self.gaps)?;
        }
        Ok(())
    }

    /// One of the trees of a search, drawn from the outgroup.
    fn found_tree(&self, tree: &Phylogeny, found: &Outcome) -> Result<ScoredTree> {
        let (score, is_plain) = (found.exact_score(), self.settings.is_chosen("plain"));
        let (tree, taxa) = (tree.rooted_beside(self.outgroup)?, self.alignment.taxa());
        let mut text = Vec::new();
        if !is_plain {
            write!(text, "[&score={score}] ").map_err(Error::output)?;
        }
        if self.reconstructs() {
            let mut labelled = tree.to_newick(taxa)?;
            self.reconstruct(&mut labelled)?;
            write!(text, "{labelled}").map_err(Error::output)?;
        } else {
            tree.write_named(taxa, &mut text)?;
        }
        if !is_plain && !found.is_proven() {
            text.splice(text.len() - 1.., *b"[&unproven];");
        }
        Ok(ScoredTree::new(score, String::from_utf8(text).expect("names are UTF-8")))
    }
}
