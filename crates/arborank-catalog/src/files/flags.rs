//! The flags that say how a file is read.

use super::FileFormat;
use crate::{Flag, FlagKind};

/// The flags for files that are read without a family. Each list below is an end of this one.
pub(super) const ANY_FILES: &[Flag] = &[
    FROM,
    ARITY,
    UNARY,
    FORBIDDEN,
    PSEUDOKNOTS,
    PER_SEQUENCE,
    OWN_STRUCTURES,
    LAYERS,
    LOCAL_SEQUENCES,
    SHARED_SEQUENCE,
    MULTIPLETS,
    STRUCTURE_COLUMN,
];

/// Those for a family of trees, which has a format and an arity of its own.
pub(crate) const TREE_FILES: &[Flag] = ANY_FILES.split_at(2).1;

/// Those for a family of structures, which have no nodes of one child.
pub(crate) const STRUCTURE_FILES: &[Flag] = TREE_FILES.split_at(1).1;

/// Those for a family that holds every nested structure, and so forbids no pair.
pub(crate) const NESTED_FILES: &[Flag] = STRUCTURE_FILES.split_at(1).1;

const PSEUDOKNOTS: Flag = Flag::choice(
    "pseudoknots",
    "WHAT",
    "What to do with crossing pairs",
    &[
        ("keep", "Keep them. A tree or a rank cannot hold them"),
        ("remove", "Keep a largest nested subset of the pairs"),
    ],
);

const FORBIDDEN: Flag = Flag::choice(
    "forbidden",
    "WHAT",
    "What to do with pairs that the family or a tree cannot hold",
    &[("refuse", "Stop at the first"), ("remove", "Drop them, and say how many")],
);

pub(crate) const UNARY: Flag = Flag::choice(
    "unary",
    "WHAT",
    "What to do with nodes that have one child",
    &[("keep", "Keep them"), ("suppress", "Put the child in the place of each")],
);

const FROM: Flag = Flag::formats(
    "from",
    "The format to read [default: recognised by content]",
    FileFormat::read_names,
);

pub(super) const ARITY: Flag = Flag::k(
    &["arity"],
    "The number of children that every internal node must have. Reading z needs it",
);

pub(super) const PER_SEQUENCE: Flag = Flag::switch(
    "per-sequence",
    "Give each sequence of an alignment its own structure, in place of the consensus",
);

pub(super) const OWN_STRUCTURES: Flag = Flag::switch(
    "own-structures",
    "Give each sequence a structure too, but prefer its own #=GR SS line to the consensus",
);

pub(super) const LAYERS: Flag = Flag::choice(
    "layers",
    "WHAT",
    "What to do with pseudoknots that stand in further lines, as in SS_cons_1 or SimRNA's files",
    &[
        ("separate", "Skip further consensus lines, and read any other line as a structure"),
        ("merge", "Join them into one structure, unless they are marked as alternatives"),
    ],
);

pub(super) const LOCAL_SEQUENCES: Flag = Flag::switch(
    "local-sequences",
    "Give each local structure of RNALfold or RNALalifold its part of the sequence",
);

pub(super) const SHARED_SEQUENCE: Flag = Flag::switch(
    "shared-sequence",
    "Give a structure that has a name but no sequence the last sequence above it",
);

pub(super) const MULTIPLETS: Flag = Flag::choice(
    "multiplets",
    "WHAT",
    "What to do with a base that has several partners",
    &[("refuse", "Stop at the first"), ("remove", "Keep one of its pairs, with a warning")],
);

pub(super) const STRUCTURE_COLUMN: Flag = Flag::new(
    "structure-column",
    FlagKind::Text,
    "NAME",
    "The heading or the number of the column of a CSV or TSV file that has the structures",
);
