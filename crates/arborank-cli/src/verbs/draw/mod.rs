//! `arborank draw`.

mod style;

use anyhow::{Result, bail};
use arborank_core::BigUint;
use arborank_draw::{Picture, Sheet};

use self::style::Style;
use super::convert::{Item, Reading};
use super::rank;
use crate::failure::Usage;
use crate::families::{Entry, Family};
use crate::io::{LineRules, Output};

pub(super) const HELP: &str = "\
With a FAMILY, the codes are read as 'rank' reads them, and captioned with their ranks. Without \
one, files are read as 'convert' reads them, and captioned with their names. Several objects make \
one sheet.

Examples:
  arborank list kary -n 3 -k 2 | arborank draw kary
  arborank draw dyck uuduudddud --as tree
  arborank draw trna.ct --to svg --output trna.svg
  arborank draw primates.nex --to dot | dot -Tpdf > primates.pdf

Limits: 1000000 nodes, steps or bases on a sheet, 32000000 characters of text, and codes of 16 MiB.";

/// A longer code gets no caption: its rank would be too long to read.
const MAX_RANKED: usize = 4096;
/// A longer structure gets no rank either: the table behind it takes cubic time.
const MAX_RANKED_BASES: usize = 500;
/// This holds the largest picture in all but the longest formats, and its tree is small in memory.
const MAX_LINE: usize = 16 << 20;

#[derive(clap::Args)]
struct Codes {
    #[command(flatten)]
    style: Style,
    #[command(flatten)]
    input: rank::Flags,
}

#[derive(clap::Args)]
#[command(args_conflicts_with_subcommands = true, disable_help_subcommand = true)]
#[command(subcommand_value_name = "FAMILY", subcommand_help_heading = "Families")]
pub(crate) struct Flags {
    #[command(subcommand)]
    family: Option<Family<Codes>>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    style: Style,
}

fn captioned(picture: Picture, rank: Option<BigUint>) -> Picture {
    rank.into_iter().fold(picture, |picture, rank| picture.with_caption(rank.to_string()))
}

/// A structure that has no rank, for its pseudoknots or its size, keeps its name as its caption.
fn structure(style: &Style, entry: &Entry) -> Result<Picture> {
    let structure = entry.structure();
    let has_rank = structure.len() <= MAX_RANKED_BASES && structure.check_nested().is_ok();
    let rank = has_rank.then(|| entry.rank()).transpose()?;
    Ok(captioned(style.item(Item::Record(entry.record()?), None)?, rank))
}

pub(super) fn run(Flags { family, reading, style }: Flags, out: &mut Output) -> Result<()> {
    let mut sheet = Sheet::new();
    let Some(family) = family else {
        reading.each(MAX_LINE, |item| Ok(sheet.push(style.item(item, reading.tree_format())?)?))?;
        return style.write(sheet, out);
    };
    let Some(notation) = family.notation()? else {
        bail!(Usage("this family has no pictures; trees, paths and structures do".into()));
    };
    let (space, Codes { style, input }) = family.open()?;
    let (reverse, source) = (input.reverse, input.source());
    if let Some(entries) = space.entries(&source, reverse)? {
        for entry in entries {
            let entry = entry?;
            let pushed = structure(&style, &entry).and_then(|picture| Ok(sheet.push(picture)?));
            pushed.map_err(|error| entry.locate(error))?;
        }
        return style.write(sheet, out);
    }
    let mut rank = space.ranker(reverse)?;
    let empty_code = rank("").is_ok();
    for batch in
        source.batches(LineRules { empty_code, max_line: MAX_LINE, ..LineRules::default() })?
    {
        batch?.each(|text| {
            let rank = (text.len() <= MAX_RANKED).then(|| rank(text)).transpose()?;
            Ok(sheet.push(captioned(style.code(&notation, text)?, rank))?)
        })?;
    }
    style.write(sheet, out)
}
