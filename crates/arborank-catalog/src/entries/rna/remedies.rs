//! Finding the options under which a structure that was refused has a rank.
//!
//! Each is tried before it is named, so that none sends the user to a second refusal.

use arborank_convert::rna::Structure;
use arborank_core::Family;
use arborank_rna::{NestedStructure, NestedStructures};

use super::molecule::strand_lengths;
use super::spaces::Spaces;
use crate::files::ALLOWED_ONLY;
use crate::plan::Notes;
use crate::wording::{Mentioned, Wording, flag, setting, text};
use crate::{Result, Value};

/// A way to allow more pairs.
#[derive(Clone, Copy, PartialEq)]
enum Lift {
    AnyBases,
    MinHairpin(usize),
    StrandsApart,
    GuPairs,
    LonelyPairs,
}

impl Lift {
    fn wording(self) -> Wording {
        match self {
            Self::AnyBases => [setting("any-bases", Mentioned::On)].into(),
            Self::MinHairpin(bases) => [setting("min-hairpin", Mentioned::Number(bases))].into(),
            Self::StrandsApart => [setting("strands", Mentioned::Choice("apart"))].into(),
            Self::GuPairs => [text("leaving out "), flag("no-gu")].into(),
            Self::LonelyPairs => [text("leaving out "), flag("no-lonely-pairs")].into(),
        }
    }
}

pub(super) fn advice(spaces: &Spaces, code: &NestedStructure, notes: &Notes) -> Option<Wording> {
    let structure = Structure::from(code);
    let space = |lifts: &[Lift]| space(spaces, structure.len(), notes, lifts).ok();
    let admits = |lifts: &[Lift]| space(lifts).is_some_and(|space| space.check(code).is_ok());
    let own = space(&[]).filter(|own| own.check(code).is_err())?;
    let removal =
        own.check(&own.without_forbidden_pairs(code)).is_ok().then(|| ALLOWED_ONLY.into());

    // Of all lifts together, each goes that the others can do without, the most sweeping first.
    let shortest = structure.pairs().map(|(open, close)| close - open - 1).min()?;
    let mut lifts = vec![
        Lift::AnyBases,
        Lift::MinHairpin(shortest),
        Lift::StrandsApart,
        Lift::GuPairs,
        Lift::LonelyPairs,
    ];
    for lift in lifts.clone() {
        let others: Vec<Lift> = lifts.iter().copied().filter(|&other| other != lift).collect();
        if admits(&others) {
            lifts = others;
        }
    }
    let allowance = Wording::joined(lifts.iter().map(|lift| lift.wording()), " together with ");
    let allowance =
        allowance.filter(|_| admits(&lifts)).map(|lifts| lifts.then(" allows such pairs"));
    Wording::joined(removal.into_iter().chain(allowance), ", and ")
}

/// The space of the structure that the notes are about, with some lifts.
fn space(
    spaces: &Spaces,
    length: usize,
    notes: &Notes,
    lifts: &[Lift],
) -> Result<NestedStructures> {
    let given = spaces.molecule.as_ref().map(|molecule| &*molecule.sequence);
    let mut sequence = given.or_else(|| notes.shown.get("sequence")?.as_text());
    let written = sequence.map(strand_lengths).filter(|strands| strands.len() > 1);
    let shown =
        notes.shown.get("strand-lengths").and_then(Value::as_numbers).map(<[usize]>::to_vec);
    let known = [Some(spaces.strands.clone()), written, shown, Some(notes.joined_strands.clone())];
    let (mut rules, mut apart) = (spaces.rules.clone(), spaces.apart);
    for &lift in lifts {
        match lift {
            Lift::AnyBases => sequence = None,
            Lift::MinHairpin(bases) => rules = rules.with_min_hairpin(bases),
            Lift::StrandsApart => apart = true,
            Lift::GuPairs => rules = rules.with_gu_pairs(true),
            Lift::LonelyPairs => rules = rules.with_lonely_pairs(true),
        }
    }
    let strands = known.into_iter().flatten().find(|strands| apart && !strands.is_empty());
    spaces.under(rules, sequence.filter(|_| !spaces.any_bases), &strands.unwrap_or(vec![length]))
}
