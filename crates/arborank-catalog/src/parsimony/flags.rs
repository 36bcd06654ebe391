//! The options of [`Parsimony`](super::Parsimony).

use crate::files::constraint_flag;
use crate::{Flag, FlagKind};

const DATA: Flag = Flag::choice(
    "data",
    "TYPE",
    "What the symbols mean",
    &[
        ("auto", "What the file declares, or else what its content looks like"),
        ("dna", "DNA or RNA, with the IUPAC codes"),
        ("protein", "Amino acids"),
        ("standard", "Morphology: each digit or letter is a state"),
        ("binary", "The same as standard"),
    ],
);

const GAPS: Flag = Flag::choice(
    "gaps",
    "WHAT",
    "What a gap means",
    &[
        ("auto", "What the file's GAPMODE says, or else missing"),
        ("missing", "Any state could stand there"),
        ("state", "One more state"),
    ],
);

const ASSUMPTIONS: Flag = Flag::choice(
    "assumptions",
    "WHAT",
    "What to do with the file's exclusions, weights, character types and GAPMODE",
    &[
        ("apply", "Apply them, and say which"),
        ("ignore", "Take every character as unordered, with weight 1"),
    ],
);

pub(super) const EXCLUDE: Flag = Flag::new(
    "exclude",
    FlagKind::List,
    "LIST",
    r"Leave out these characters, numbered from 1: 1-20,35 or 3-.\3 or the name of a CHARSET",
)
.taking_a_set();

pub(super) const WEIGHTS: Flag = Flag::new(
    "weights",
    FlagKind::List,
    "WEIGHTS",
    "Give weights to lists of characters, as in '2: 1-10, 0.5: 14', or one to each: 1,1,4",
);

pub(super) const ORDERED: Flag = Flag::new(
    "ordered",
    FlagKind::List,
    "LIST",
    "Make these characters, or all, ordered: from state 0 to state 2 is then two steps",
)
.taking_a_set();

pub(super) const MAX_TREES: Flag = Flag::number(
    "max-trees",
    "N",
    "Keep at most N tied trees [default: 1000000, or 10000 for a heuristic search; fewer with many taxa]",
);

pub(super) const MATRIX: Flag =
    Flag::number("matrix", "N", "Read the N-th matrix of a file that holds several, from 1");

pub(super) const ALL: &[Flag] = &[
    MATRIX,
    DATA,
    Flag::switch("ids", "Name a FASTA sequence by its first word, without its description"),
    GAPS,
    ASSUMPTIONS,
    EXCLUDE,
    WEIGHTS,
    ORDERED,
    Flag::new(
        "outgroup",
        FlagKind::Text,
        "NAME",
        "Draw the trees with this taxon at the base [default: the first]",
    ),
    Flag::switch(
        "heuristic",
        "Search without a proof, until the best score has been hit several times",
    ),
    Flag::number("seed", "S", "The seed of the heuristic search [default: 0]"),
    constraint_flag(
        "Search only the trees that have each split of this one, in Newick or @FILE. Other taxa may go anywhere",
    ),
    Flag::new(
        "time-limit",
        FlagKind::Duration,
        "SECONDS",
        "Stop after this time, which goes to a heuristic search first and then to the proof",
    ),
    MAX_TREES,
    Flag::new("score", FlagKind::Path, "TREES", "Score the trees of this file, and do not search")
        .with_conflicts(&[
            "outgroup",
            "time-limit",
            "max-trees",
            "consensus",
            "heuristic",
            "seed",
            "constraint",
        ]),
    Flag::switch(
        "collapse",
        "Contract the branches on which no reconstruction has a change, and give each tree once",
    ),
    Flag::switch("consensus", "Give the strict consensus of all the best trees"),
    Flag::switch(
        "ancestors",
        "Label each internal node with its sequence in one most parsimonious reconstruction",
    ),
    Flag::switch("branch-lengths", "Give each branch its changes in that reconstruction"),
    Flag::switch("plain", "Leave out all comments, such as the score"),
];
