//! The warning type.

use std::fmt::{self, Display};
use std::mem::{Discriminant, discriminant};

use arborank_convert::{newick, rna};
use arborank_phylo::alignment;

use crate::wording::{Mention, Remedy, Wording};
use crate::{Decimal, Place};

/// Something that was dropped, or that makes a result mean less than it seems to.
///
/// Where a flag gives another reading, the message ends by naming it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    place: Option<Place>,
    kind: WarningKind,
    advice: Option<Wording>,
}

/// The cause of a [`Warning`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WarningKind {
    /// A file has no bytes, as after a failed export.
    #[error("the file is empty")]
    EmptyFile,
    /// Something was dropped or guessed in reading or writing trees.
    #[error(transparent)]
    TreeFile(newick::WarningKind),
    /// Something was dropped or guessed in reading or writing RNA structures.
    #[error(transparent)]
    RnaFile(rna::WarningKind),
    /// A blank line was skipped, though it is the code of the family's smallest member.
    #[error("blank lines are skipped, not read as the empty code")]
    BlankLines,
    /// A grammar or a pattern has no member of the sizes that were asked for.
    #[error("there is no member of this size; {0}")]
    EmptySize(arborank_grammar::NearbySizes),
    /// A tree is marked `[&U]`, but its rank depends on its root.
    #[error("the tree is marked as unrooted, but is ranked with its root as written")]
    Unrooted,
    /// The trees of one file are on different taxa.
    #[error("the tree has other taxa than the first, so equal ranks do not mean equal trees")]
    DifferentTaxa,
    /// Several strands were taken for one.
    #[error("the strands are taken as joined into one")]
    JoinedStrands,
    /// `--forbidden remove` dropped pairs.
    #[error("removed {} from {}", counted(*pairs, "forbidden pair"), counted(*structures, "structure"))]
    #[non_exhaustive]
    RemovedPairs {
        /// The number of pairs.
        pairs: u64,
        /// The number of structures that lost any.
        structures: u64,
    },
    /// Some bases pair with nothing.
    #[error("{} of the sequence can form no pair, as only A, C, G, U and T do; the first is base {base} ({letter})", counted(*count, "base"))]
    #[non_exhaustive]
    UnknownBases {
        /// The number of such bases.
        count: u64,
        /// The position of the first, from 1.
        base: usize,
        /// Its letter.
        letter: char,
    },
    /// Something in an alignment was guessed or passed over.
    #[error(transparent)]
    AlignmentFile(alignment::WarningKind),
    /// A command in an alignment's file sets how its characters count.
    #[error("{0}")]
    Applied(alignment::Applied),
    /// A parsimony search was stopped.
    #[error(
        "the search {}, so its trees are unproven: others may tie with the score of {exact_score}, or beat it",
        if *was_interrupted { "was interrupted" } else { "reached its time limit" }
    )]
    #[non_exhaustive]
    Unproven {
        /// The best score so far, rounded up.
        score: u64,
        /// The same with its decimal places.
        exact_score: Decimal,
        /// Whether the caller stopped it, and not its time limit.
        was_interrupted: bool,
    },
    /// A parsimony search found more tied trees than it kept.
    #[error("more trees have the score of {exact_score} than the {kept} printed")]
    #[non_exhaustive]
    DroppedTies {
        /// Their score, rounded up.
        score: u64,
        /// The same with its decimal places.
        exact_score: Decimal,
        /// The number that it kept.
        kept: usize,
    },
    /// The same, where the trees that it kept were collapsed.
    #[error(
        "not all binary trees of score {exact_score} were kept, so collapsed trees may be missing"
    )]
    #[non_exhaustive]
    UncollapsedTies {
        /// Their score, rounded up.
        score: u64,
        /// The same with its decimal places.
        exact_score: Decimal,
    },
    /// The internal nodes of a given tree had labels.
    #[error("the ancestors take the place of the labels of internal nodes")]
    ReplacedLabels,
    /// The leaves of a given tree are numbers, and no taxa.
    #[error("the numbers on the leaves are taken for the rows of the matrix, from {first}")]
    #[non_exhaustive]
    NumberedLeaves {
        /// The number of the first row: 0 or 1.
        first: usize,
    },
    /// A row of a comparison lacks a value. This has the message of the error.
    #[error("{0}")]
    Incomparable(String),
    /// More rows lack a value than were named.
    #[error("{} could not be compared in every way", counted(*.0, "more pair"))]
    MoreIncomparable(u64),
    /// A tree is marked `[&U]`, but its clades depend on its root.
    #[error("the tree is marked as unrooted, but is compared with its root as written")]
    ComparedAsRooted,
    /// A heuristic search says how sure it is of its score.
    #[error("the heuristic search hit the score of {exact_score} in {}; that is no proof that none is less", counted(*hits as u64, "independent run"))]
    #[non_exhaustive]
    Hits {
        /// Its best score.
        exact_score: Decimal,
        /// The number of its runs that reached it.
        hits: usize,
    },
    /// A consensus comes from a search without a proof.
    #[error("the ties behind the consensus may be incomplete, {}, so it may have clades that others contradict", if *is_truncated { "as there are more than were swapped" } else { "as they are unproven" })]
    #[non_exhaustive]
    PartialConsensus {
        /// Whether it is known that there are more.
        is_truncated: bool,
    },
    /// An exact search without a time limit will plainly not end.
    #[error("at this pace, the proof would take more than a day")]
    EndlessSearch,
    /// Something in the file of a graph was guessed or left out.
    #[error(transparent)]
    GraphFile(arborank_spanning::WarningKind),
    /// Something in a grammar was left out, or may have been misread.
    #[error(transparent)]
    Grammar(arborank_grammar::DefinitionWarningKind),
    /// A grammar that is counted or sampled derives some text in several ways.
    #[error(
        "the grammar is ambiguous, so some texts count more than once: {text:?} has derivations that differ in rule `{rule}`"
    )]
    #[non_exhaustive]
    AmbiguousGrammar {
        /// One such text.
        text: String,
        /// The rule in which two of its derivations first differ.
        rule: String,
    },
    /// No member of a cover uses these alternatives.
    #[error("no member of this size can use {}", .0.iter().map(ToString::to_string).collect::<Vec<_>>().join("; "))]
    Uncovered(Vec<arborank_grammar::UnusedAlternative>),
    /// A graph is not connected.
    #[error(
        "the graph is in pieces, so it has no spanning tree: no path joins {first:?} and {other:?}"
    )]
    #[non_exhaustive]
    InPieces {
        /// The name of its first node.
        first: String,
        /// The name of a node in another piece.
        other: String,
    },
}

/// What a warning is about, without its details.
#[derive(PartialEq)]
pub(crate) enum Cause {
    TreeFile(Discriminant<newick::WarningKind>),
    RnaFile(Discriminant<rna::WarningKind>),
    Own(Discriminant<WarningKind>),
}

impl WarningKind {
    pub(crate) fn cause(&self) -> Cause {
        match self {
            Self::TreeFile(kind) => Cause::TreeFile(discriminant(kind)),
            Self::RnaFile(kind) => Cause::RnaFile(discriminant(kind)),
            _ => Cause::Own(discriminant(self)),
        }
    }
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Warning {
    /// The cause.
    pub fn kind(&self) -> &WarningKind {
        &self.kind
    }

    /// Where the cause first occurs.
    pub fn place(&self) -> Option<&Place> {
        self.place.as_ref()
    }

    /// The message, with each option in it as `spell` writes it.
    #[doc(hidden)]
    pub fn spelled(&self, spell: &dyn Fn(Mention) -> String) -> String {
        let place = self.place.as_ref().map(|place| format!("{}: ", place.spelled(spell)));
        let remedy = self.advice.as_ref().map(|advice| format!("; {}", advice.spelled(spell)));
        place.into_iter().chain([self.kind.to_string()]).chain(remedy).collect()
    }

    pub(crate) fn at(self, place: impl Into<Option<Place>>) -> Self {
        Self { place: place.into(), ..self }
    }

    /// Ends the message with a clause that names the flag that gives another reading.
    pub(crate) fn with_remedy(self, remedy: impl Into<Option<Remedy>>) -> Self {
        Self { advice: remedy.into().map(Wording::from), ..self }
    }

    /// The same for a clause that names several.
    pub(crate) fn with_advice(self, advice: Wording) -> Self {
        Self { advice: Some(advice), ..self }
    }
}

impl From<WarningKind> for Warning {
    fn from(kind: WarningKind) -> Self {
        Self { place: None, kind, advice: None }
    }
}

impl Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelled(&|option| option.to_string()))
    }
}
