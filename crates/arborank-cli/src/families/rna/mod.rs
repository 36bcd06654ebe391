//! The family `rna`, whose sequences and structures may come from files.

mod molecule;
mod records;
mod spaces;

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use arborank_convert::rna::{Format, Reader, Record, Structure, Writer};
use arborank_core::{BigUint, Family, Natural};
use arborank_rna::{NestedStructure, NestedStructures, Rules};
use clap::Args;
use clap::builder::TypedValueParser;
use rand_chacha::ChaCha8Rng;

use super::paths::{LexOnly, length};
use super::space::{Entries, Pick};
use super::{Codec, Flags, Notation, Plan, Range, Rank, Space, size};
use crate::failure::{Usage, at};
use crate::io::{Output, Source};
use crate::names::one_of;
use crate::verbs::Pseudoknots;
use molecule::Molecule;
pub(crate) use records::Entry;
use spaces::Spaces;

pub(super) const HELP: &str = "\
Structures are in lexicographic order of their pair tables. 'rank' reads any RNA structure file, and \
ranks each record among the structures of its own sequence, or of its length if it has none.

Examples:
  arborank count rna --sequence GGGAAAUCC --by-pairs
  arborank sample rna --fasta trna.fa --no-lonely-pairs --samples 100 --format vienna
  arborank rank rna --input trna.ct --pseudoknots remove

Limits in bases, to count and to rank or sample: 10000 and 6000 for a sequence or a constraint, or 2000 \
and 800 with --pairs; 1000000 and 100000 for a length, or 100000 and 5000 with --pairs.";

#[derive(Args)]
pub(crate) struct Rna {
    /// The number of bases. Without a sequence, any two may pair
    #[arg(short = 'n', long, value_name = "N")]
    length: Option<usize>,
    /// The bases. T reads as U; N and modified bases stay unpaired
    #[arg(long, value_name = "BASES", value_parser = bases)]
    sequence: Option<String>,
    /// Take the sequence from a FASTA file or any structure file. 'count' takes many
    #[arg(long, alias = "sequence-file", value_name = "FILE", conflicts_with = "sequence")]
    fasta: Option<PathBuf>,
    /// The fewest bases inside a pair
    #[arg(long, value_name = "H", default_value_t = 3)]
    min_hairpin: usize,
    /// Only structures with exactly K pairs
    #[arg(long, value_name = "K")]
    pairs: Option<usize>,
    /// Allow no G-U pair
    #[arg(long)]
    no_gu: bool,
    /// Allow no pair that stacks on no other
    #[arg(long)]
    no_lonely_pairs: bool,
    /// For each base: . free, x unpaired, | paired, matching ( ) a forced pair
    #[arg(long, value_name = "C")]
    constraint: Option<String>,
    /// For 'count': print each number of pairs, a tab, and the count with that many
    #[arg(long, conflicts_with = "pairs")]
    by_pairs: bool,
    #[command(flatten)]
    _order: LexOnly,
    /// How a structure is written [default: dot-bracket; a file's is recognised]
    #[arg(long, value_name = "F", value_parser = formats())]
    format: Option<Format>,
    /// For 'rank' and 'draw': what to do with the crossing pairs of a file
    #[arg(long, value_enum, default_value = "keep", value_name = "WHAT")]
    pseudoknots: Pseudoknots,
    /// For 'rank' and 'draw': take each sequence of a Stockholm alignment, in place of the consensus
    #[arg(long)]
    per_sequence: bool,
}

/// Punctuation is more likely a file's name or a structure than a modified base.
fn bases(text: &str) -> Result<String, String> {
    match (1..).zip(text.trim().chars()).find(|(_, c)| !c.is_alphanumeric()) {
        Some((column, c)) => {
            Err(format!("column {column}: {c:?} is no base; a file is read with --fasta"))
        }
        None => Ok(text.trim().to_owned()),
    }
}

fn formats() -> impl TypedValueParser<Value = Format> {
    one_of(Format::ALL.iter().map(|format| format.name()), Format::from_name)
}

impl Flags for Rna {
    fn notation(&self) -> Result<Option<Notation>> {
        Ok(Some(Notation::Brackets))
    }

    fn open(self) -> Result<Box<dyn Space>> {
        let rules = Rules::new().with_min_hairpin(self.min_hairpin);
        let rules = rules.with_gu_pairs(!self.no_gu).with_lonely_pairs(!self.no_lonely_pairs);
        let rules = self.pairs.into_iter().fold(rules, Rules::with_pairs);
        let rules = self.constraint.iter().fold(rules, Rules::with_constraint);
        let spaces = Spaces { rules, length: self.length };
        let molecules = match (&self.fasta, &self.sequence) {
            (Some(path), _) => Molecule::read(path)?,
            (None, sequence) => sequence.iter().cloned().map(Molecule::from_flag).collect(),
        };
        let other = molecules.iter().find(|other| other.sequence != molecules[0].sequence);
        let bases = self.length.or(self.constraint.as_ref().map(|text| text.chars().count()));
        let given = match molecules.first() {
            _ if other.is_some() => None,
            Some(molecule) => Some(spaces.of_sequence(&molecule.sequence, &molecule.place)?),
            None => bases.map(|bases| spaces.of_length(bases)).transpose()?,
        };
        let only_count = match other {
            Some(other) => Some(format!(
                "{}: this is a second sequence, and only a plain 'count' takes more than one",
                other.place
            )),
            None => self.by_pairs.then(|| "--by-pairs goes with 'count'".to_owned()),
        };
        let (fixed, sized) = (given.clone(), spaces.clone());
        let plan =
            Plan::open(codec(&self, molecules.first().cloned()), move |code| match &fixed {
                Some(space) => Ok(space.clone()),
                None => sized.of_length(size(SIZE, None, code.map(length))?),
            })?;
        Ok(Box::new(RnaSpace { flags: self, spaces, molecules, given, only_count, plan }))
    }
}

struct RnaSpace {
    flags: Rna,
    spaces: Spaces,
    /// The sequences that the flags name.
    molecules: Vec<Molecule>,
    /// The space, if the flags describe just one.
    given: Option<NestedStructures>,
    /// Why the flags suit no verb but `count`.
    only_count: Option<String>,
    plan: Box<dyn Space>,
}

impl RnaSpace {
    fn plan(&self) -> Result<&dyn Space> {
        self.only_count.clone().map_or(Ok(self.plan.as_ref()), |why| Err(Usage(why).into()))
    }
}

const SIZE: &str = "-n, --sequence or --fasta";

fn codec(flags: &Rna, molecule: Option<Molecule>) -> Codec<NestedStructure> {
    let (format, pseudoknots) = (flags.format.unwrap_or(Format::DotBracket), flags.pseudoknots);
    if format == Format::DotBracket && pseudoknots == Pseudoknots::Keep {
        return Codec::Native;
    }
    let read = move |text: &str| match Reader::new(text.as_bytes()).with_format(format).next() {
        Some(record) => records::nested(pseudoknots.apply(record?)?.structure()),
        None => Ok(text.parse()?),
    };
    Codec::custom(read, move |code, out| {
        let mut record = Record::new(Structure::from(code));
        if let Some(Molecule { name, sequence, .. }) = &molecule {
            record = record.with_name(name).with_sequence(sequence)?;
        }
        Writer::new(&mut *out, format).write(&record)?;
        // The verb ends the last line.
        out.pop();
        Ok(())
    })
}

impl Space for RnaSpace {
    fn count(&self) -> Result<BigUint> {
        self.plan()?.count()
    }

    fn print_count(&self, out: &mut Output) -> Result<()> {
        match &self.given {
            Some(space) if self.flags.by_pairs => {
                for (pairs, count) in space.count_by_pairs::<BigUint>()?.iter().enumerate() {
                    writeln!(out, "{pairs}\t{}", count.to_decimal())?;
                }
            }
            None if self.molecules.is_empty() => size(SIZE, None, None)?,
            None if !self.flags.by_pairs => {
                for Molecule { sequence, place, .. } in &self.molecules {
                    let space = self.spaces.of_sequence(sequence, place);
                    let count = space.and_then(|space| Ok(space.count::<BigUint>()?));
                    writeln!(out, "{}", count.map_err(|error| at(place, error))?.to_decimal())?;
                }
            }
            _ => {
                let count = self.count()?.to_decimal();
                for _ in 0..self.molecules.len().max(1) {
                    writeln!(out, "{count}")?;
                }
            }
        }
        Ok(())
    }

    fn list(&self, range: &Range, out: &mut Output) -> Result<()> {
        self.plan()?.list(range, out)
    }

    fn ranker(&self, reverse: bool) -> Result<Rank<'_>> {
        self.plan()?.ranker(reverse)
    }

    fn entries(&self, source: &Source, reverse: bool) -> Result<Option<Entries<'_>>> {
        self.plan()?;
        // The one structure of no bases is a blank line, which is no record.
        if self.flags.length == Some(0) {
            return Ok(None);
        }
        Ok(Some(records::entries(self, source.open()?, reverse)))
    }

    fn unranker(&self, reverse: bool) -> Result<Pick<'_, BigUint>> {
        self.plan()?.unranker(reverse)
    }

    fn sampler(&self) -> Result<Pick<'_, ChaCha8Rng>> {
        self.plan()?.sampler()
    }

    fn codes_per_job(&self) -> Result<usize> {
        self.plan()?.codes_per_job()
    }
}
