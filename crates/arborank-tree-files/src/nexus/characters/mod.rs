//! The DATA and CHARACTERS blocks of NEXUS (Maddison, Swofford and Maddison 1997).

mod format;
mod matrix;
mod script;
mod sets;

use super::command::Command;
use super::{Blocks, TaxonList};
use crate::matrix::assumptions::Aspect;
use crate::matrix::draft::Draft;
use crate::matrix::error::{syntax_error, token_error};
use crate::matrix::sites::Names;
use crate::matrix::{DataType, Options, ReadError, ReadErrorKind, WarningKind};
use crate::scanner::Scanner;
use format::Format;
use sets::Definition;

/// The marks that are words of their own in a command about sets of characters.
const MARKS: &[char] = &['(', ')', ':', '*', '/'];

/// Reads a file. Data of no declared type are read as `data`.
pub(crate) fn read(text: &[u8], data: DataType, options: &Options) -> Result<Draft, ReadError> {
    let (scanner, mut blocks) = (&mut Scanner::new(text), Blocks::default());
    let (mut block, mut matrix) = (Block::default(), None);
    let mut commands = Vec::new();
    while let Some(name) = blocks.next_command(scanner).map_err(token_error)? {
        let has_characters = matches!(blocks.name(), "DATA" | "CHARACTERS");
        match name.as_str() {
            "DIMENSIONS" | "FORMAT" if has_characters => {
                block.format.read(&command(name, scanner, &[])?)?;
            }
            "TAXLABELS" if has_characters => block.taxa = Some(command(name, scanner, &[])?),
            "CHARLABELS" | "CHARSTATELABELS" | "ELIMINATE" if has_characters => {
                block.others.push(command(name, scanner, &['/'])?);
            }
            "MATRIX" if has_characters && matrix.is_some() => {
                let rule = "a second matrix starts here; give one at a time";
                return Err(syntax_error(scanner.position().line, rule));
            }
            "MATRIX" if has_characters => {
                matrix = Some(block.read_matrix(scanner, &blocks, data, options.data.is_some())?);
            }
            _ => {
                let (name, joined) = name.split_at(name.find(MARKS).unwrap_or(name.len()));
                let Some(name) = script::known_name(blocks.name(), name) else {
                    scanner.skip_command().map_err(token_error)?;
                    continue;
                };
                let command = command(name.to_owned(), scanner, MARKS)?.with_start(joined, MARKS);
                commands.push((command, matches!(blocks.name(), "PAUP" | "MRBAYES")));
            }
        }
    }
    let empty = || ReadError::new(scanner.position().line, ReadErrorKind::Empty);
    let mut matrix = matrix.ok_or_else(empty)?;
    block.others.iter().for_each(|command| label(command, &mut matrix.assumptions.names));
    script::run(&commands, &mut matrix, !options.assumptions)?;
    for command in block.others.iter().filter(|command| command.name == "ELIMINATE") {
        let (list, assumptions) = (Definition::unnamed(command), &mut matrix.assumptions);
        let sites = list.sites(assumptions).map_err(|rule| syntax_error(command.line, rule))?;
        assumptions.set_excluded(sites.to_vec(), true);
        assumptions.note(command.line, list.title(), &[Aspect::Exclusions]);
    }
    Ok(matrix)
}

/// The whole file is in memory already, so a command may be as long as it likes.
fn command(
    name: String,
    scanner: &mut Scanner<&[u8]>,
    marks: &[char],
) -> Result<Command, ReadError> {
    Command::read(name, scanner, marks, usize::MAX).map_err(token_error)
}

/// The commands of the block that holds the matrix.
#[derive(Default)]
struct Block {
    format: Format,
    /// Its own TAXLABELS.
    taxa: Option<Command>,
    /// The commands that wait until the characters are known.
    others: Vec<Command>,
}

impl Block {
    fn read_matrix(
        &self,
        scanner: &mut Scanner<&[u8]>,
        blocks: &Blocks,
        data: DataType,
        is_forced: bool,
    ) -> Result<Draft, ReadError> {
        let (format, line) = (&self.format, scanner.position().line);
        let missing = || syntax_error(line, "DIMENSIONS must give NCHAR before MATRIX");
        let sites = format.layout.sites.ok_or_else(missing)?;
        if sites == 0 {
            return Err(ReadError::new(line, ReadErrorKind::Empty));
        }
        let alphabets = format.alphabets(sites, data, is_forced)?;
        let names = match (&self.taxa, blocks.taxa()) {
            (Some(labels), _) => labels.words().into_iter().filter(|&word| word != ",").collect(),
            (None, Some(taxa)) => {
                taxa.check().map_err(token_error)?;
                taxa.iter().collect()
            }
            (None, None) => Vec::new(),
        };
        if let (Some(labels), Some(declared)) = (&self.taxa, format.layout.taxa)
            && declared != names.len()
        {
            let rule = format!("NTAX is {declared}, but TAXLABELS has {} names", names.len());
            return Err(syntax_error(labels.line, rule));
        }
        let mut rows = matrix::read(scanner, format, sites, &names, &alphabets)?;
        let is_own = blocks.name() == "DATA" || format.layout.has_new_taxa || self.taxa.is_some();
        let mut unlisted = None;
        if let Some(taxa) = blocks.taxa().filter(|_| !is_own && !names.is_empty()) {
            for row in &mut rows {
                match listed_name(taxa, &row.name) {
                    Some(name) => row.name = name.to_owned(),
                    None => unlisted = unlisted.or(Some((row.line, row.short_name()))),
                }
            }
        }
        let mut matrix = Draft::new(rows, alphabets)?;
        matrix.declares_type = format.declares_type();
        if let Some((line, taxon)) = unlisted {
            matrix.warnings.add(line, WarningKind::UnlistedTaxon { taxon });
        }
        Ok(matrix)
    }
}

/// A taxon's name as the TAXA block spells it, given that name or the taxon's number.
fn listed_name<'a>(taxa: &'a TaxonList, name: &str) -> Option<&'a str> {
    taxa.get(taxa.index_of(name).or_else(|| name.parse::<usize>().ok()?.checked_sub(1))?)
}

/// Makes the names of the characters known, since a list may use them.
fn label(command: &Command, names: &mut Names) {
    let words = command.words();
    if command.name == "CHARLABELS" {
        words.iter().zip(0..).for_each(|(name, site)| names.label(name, site));
    } else if command.name == "CHARSTATELABELS" {
        for entry in words.split(|&word| word == ",") {
            if let [number, name, ..] = entry
                && let Ok(number @ 1..) = number.parse::<usize>()
            {
                names.label(name, number - 1);
            }
        }
    }
}
