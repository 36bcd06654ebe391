//! The families of lattice paths that are no tree's Dyck word.

use std::ops::Range;

use arborank_convert::rna::Structure;
use arborank_convert::{Format, TreeCode};
use arborank_core::Code;
use arborank_core::engine::{EachSymbol, Symbol};
use arborank_draw::Step;
use arborank_dyck::{GrandDyckPath, GrandDyckPaths};
use arborank_motzkin::{MotzkinPath, MotzkinPaths, MotzkinStep, TwoMotzkinPath, TwoMotzkinPaths};

use super::{Entry, LEX, Opened, length};
use crate::files::{NESTED_FILES, NESTED_ONLY, Reading};
use crate::options::Settings;
use crate::plan::{Codec, Files, Notes, Plan, Subject, TREE_FILES, parse_record, rooted_tree};
use crate::{Error, Flag, Observer, Record, Result, Spelling, WarningKind};

const STEPS: Flag = Flag::n(&["steps", "length"], "The number of steps");

/// `--format` for a family that is only written as its letters.
const WORD: Flag = Flag::format(&[("word", "")]);

/// A word in these letters, each of which is drawn as its step.
fn word<C: Code>(letters: &'static str, steps: &'static [Step]) -> Codec<C> {
    Codec::new(Spelling::Letters(letters)).with_subject(move |text| {
        let step = |letter: &C::Symbol| steps[letter.digit() as usize];
        Ok(Subject::Path(text.parse::<C>()?.as_slice().iter().map(step).collect()))
    })
}

pub(super) const MOTZKIN: Entry = Entry::new(
    "motzkin",
    "Motzkin paths of n steps",
    &[
        STEPS,
        LEX,
        Flag::format(&[
            ("word", "The letters d, h and u"),
            ("dot-bracket", "The partition into blocks of one or two: ) . ("),
        ]),
    ],
    &["n=5"],
    motzkin,
)
.with_limits("Ranks take at most 500000 steps.")
.with_file_flags(NESTED_FILES);

fn write_brackets(steps: &[MotzkinStep], part: Range<usize>, _: bool, out: &mut Vec<u8>) {
    out.extend(steps[part].iter().map(|&step| b").("[step as usize]));
}

fn motzkin(settings: Settings, _: &Observer) -> Opened {
    let codec = match settings.choice("format") {
        "word" => word("dhu", &[Step::Down, Step::Horizontal, Step::Up]),
        _ => Codec::new(Spelling::Letters(").("))
            .with_parse(|text| Ok(MotzkinPath::from_dot_bracket(text)?))
            .with_lines(|| EachSymbol::new(write_brackets))
            .with_subject(|text| match parse_record(text, Format::DotBracket) {
                Some(record) => Ok(Subject::Record(record)),
                None => {
                    Err(MotzkinPath::from_dot_bracket(text).expect_err("it is no structure").into())
                }
            }),
    };
    let codec = codec.with_files(Files::of_trees(&settings, Format::DotBracket), motzkin_path);
    Plan::open(settings, codec, |fit| Ok(MotzkinPaths::new(fit.size("n", length)?)?))
}

/// The path that goes up where a pair opens, and down where it closes.
fn motzkin_path(record: Record, notes: &mut Notes) -> Result<MotzkinPath> {
    let structure: Structure = record.into_structure()?.into_structure();
    structure.check_nested().map_err(|error| Error::from(error).with_remedy(NESTED_ONLY))?;
    if structure.strands().count() > 1 {
        notes.remarks.warn(WarningKind::JoinedStrands, None);
    }
    let step = |base| match structure.partner(base) {
        None => MotzkinStep::Horizontal,
        Some(partner) if partner > base => MotzkinStep::Up,
        Some(_) => MotzkinStep::Down,
    };
    Ok(MotzkinPath::new((0..structure.len()).map(step).collect::<Vec<_>>())?)
}

pub(super) const MOTZKIN2: Entry = Entry::new(
    "motzkin2",
    "Motzkin paths of n steps, with two colours of horizontal step",
    &[STEPS, LEX, WORD],
    &["n=3"],
    motzkin2,
)
.with_file_flags(TREE_FILES);

fn motzkin2(settings: Settings, _: &Observer) -> Opened {
    let reading = Reading::of_family(&settings);
    let codec = word("abdu", &[Step::Horizontal, Step::MarkedHorizontal, Step::Down, Step::Up])
        .with_files(Files::of_trees(&settings, Format::Motzkin2), move |record, notes| {
            Ok(TwoMotzkinPath::from_tree(rooted_tree(record, reading, None, notes)?.tree())?)
        });
    Plan::open(settings, codec, |fit| Ok(TwoMotzkinPaths::new(fit.size("n", length)?)?))
}

pub(super) const GRAND_DYCK: Entry = Entry::new(
    "grand-dyck",
    "Paths of n up and n down steps that may go below the axis",
    &[Flag::n(&["semilength"], "The number of up steps"), LEX, WORD],
    &["n=3"],
    grand_dyck,
);

fn grand_dyck(settings: Settings, _: &Observer) -> Opened {
    Plan::open(settings, word("du", &[Step::Down, Step::Up]), |fit| {
        Ok(GrandDyckPaths::new(fit.size("n", GrandDyckPath::semilength)?)?)
    })
}
