//! The family `rna`, whose sequences and structures may come from files.

mod counts;
mod molecule;
mod records;
mod remedies;
mod spaces;

use std::sync::Arc;

use arborank_convert::rna::Format;

use self::molecule::Molecule;
use self::spaces::Spaces;
use super::{Entry, LEX, Opened};
use crate::files::STRUCTURE_FILES;
use crate::options::{Role, Settings};
use crate::plan::Plan;
use crate::wording::{Remedy, Wording};
use crate::{Error, Flag, FlagKind, Observer, Options};

const DETAILS: &str = "\
Structures are in lexicographic order of their pair tables. 'rank' reads any RNA structure file, and \
ranks each record among the structures of its own sequence, or of its length if it has none.

Examples:
  arborank count rna --sequence GGGAAAUCC --by-pairs
  arborank sample rna --fasta trna.fa --no-lonely-pairs --samples 100 --format vienna
  arborank rank rna --input trna.ct --pseudoknots remove";

const SEQUENCE: Flag = Flag::new(
    "sequence",
    FlagKind::Text,
    "BASES",
    "The bases, with & between strands. T reads as U; N and modified bases stay unpaired",
)
.with_role(Role::Size);

const FLAGS: &[Flag] = &[
    Flag::n(&["length"], "The number of bases. Without a sequence, any two may pair"),
    SEQUENCE,
    Flag::new(
        "fasta",
        FlagKind::Path,
        "FILE",
        "Take the sequence from a FASTA file or any structure file. 'count' takes many",
    )
    .with_other_names(&["sequence-file"])
    .with_conflicts(&["sequence"]),
    Flag::switch(
        "any-bases",
        "Let any two bases pair, so that only the length of a sequence matters",
    ),
    Flag::choice(
        "strands",
        "HOW",
        "How several strands are taken",
        &[
            ("joined", "As one strand"),
            ("apart", "A pair across the end of a strand closes no hairpin, and & is printed"),
        ],
    ),
    Flag::new(
        "strand-lengths",
        FlagKind::Numbers,
        "LIST",
        "In place of one length: the bases of each of several strands that are kept apart, such as 4,6",
    )
    .with_conflicts(&["sequence", "fasta"]).with_role(Role::Size),
    Flag::number("min-hairpin", "H", "The fewest bases inside a pair").with_default("3"),
    Flag::number("pairs", "K", "Only structures with exactly K pairs"),
    Flag::switch("no-gu", "Allow no G-U pair"),
    Flag::switch("no-lonely-pairs", "Allow no pair that stacks on no other"),
    Flag::new(
        "constraint",
        FlagKind::Text,
        "C",
        "For each base: . free, x unpaired, | paired, < paired with a later base, > with an earlier \
         one, matching ( ) a forced pair",
    ),
    Flag::switch(
        "by-pairs",
        "For 'count': print each number of pairs, a tab, and the count with that many",
    )
    .with_conflicts(&["pairs"]).with_role(Role::Aside),
    LEX,
    Flag::formats(
        "format",
        "How a structure is written [default: dot-bracket; a file's is recognised]",
        || Format::ALL.iter().map(|format| format.name()).collect(),
    ),
];

const EXAMPLES: &[&str] = &["n=8", "; sequence=GGAC&GUCC strands=apart"];

pub(super) const RNA: Entry = Entry::new(
    "rna",
    "Nested RNA secondary structures of a sequence or a length",
    FLAGS,
    EXAMPLES,
    rna,
)
.with_details(DETAILS)
.with_limits(
    "In bases, to count and to rank or sample: 10000 and 6000 for a sequence, a constraint or strands \
     kept apart, or 2000 and 800 with a number of pairs; 1000000 and 100000 for a length, or 100000 and \
     5000 with a number of pairs.",
)
.with_file_flags(STRUCTURE_FILES)
.with_migration(under_own_sequence);

/// In the second release, `any-bases` had no effect on the ranks of a `sequence` beside it.
fn under_own_sequence(options: &Options) -> Option<Options> {
    let has_both = options.get("any-bases").is_some() && options.get("sequence").is_some();
    has_both.then(|| options.filtered(|name, _| name != "any-bases"))
}

fn rna(mut settings: Settings, observer: &Observer) -> Opened {
    let molecules: Arc<[Molecule]> = Molecule::all(&settings, observer)?.into();
    let other = molecules.iter().find(|other| !other.is_like(&molecules[0]));
    let only_count: Option<Wording> = match other {
        Some(Molecule { place, .. }) => Some(
            format!(
                "{place}: this is a second sequence, and only a plain 'count' takes more than one"
            )
            .into(),
        ),
        None => settings
            .is_chosen("by-pairs")
            .then(|| Remedy::switch("by-pairs", "goes with 'count'").into()),
    };
    let given = molecules.first().filter(|_| other.is_none()).cloned();
    let spaces = Arc::new(Spaces::new(&mut settings, given, observer)?);

    let counts = counts::counter(&settings, spaces.clone(), molecules, only_count.clone());
    let codec = records::codec(&settings, spaces.clone());
    let adviser = spaces.clone();
    Plan::draft(settings, codec, move |fit| match &only_count {
        Some(why) => Err(Error::usage(why.clone())),
        None => spaces.fit(fit),
    })
    .with_counts(counts)
    .with_advice(move |code, notes, _| remedies::advice(&adviser, code, notes))
    .open()
}
