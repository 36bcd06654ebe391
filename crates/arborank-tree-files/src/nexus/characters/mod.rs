//! The DATA and CHARACTERS blocks of NEXUS (Maddison, Swofford and Maddison 1997).

mod commands;
mod format;
mod matrix;
mod script;
mod sets;
mod user_type;

use self::commands::Settings;
use super::command::Command;
use super::{Blocks, TaxonList};
use crate::matrix::alphabet::Alphabets;
use crate::matrix::assumptions::Aspect;
use crate::matrix::draft::Draft;
use crate::matrix::error::{second_alignment, syntax_error, token_error, too_few_matrices};
use crate::matrix::row::{MATCH, Row};
use crate::matrix::sites::Names;
use crate::matrix::{DataType, Options, ReadError, ReadErrorKind, WarningKind};
use crate::scanner::{Position, Scanner};
use format::Format;
use sets::Definition;

/// The marks that are words of their own in a command about sets of characters.
const MARKS: &[char] = &['(', ')', ':', '*', '/'];

/// Reads a file. Data of no declared type are read as `data`.
pub(crate) fn read(text: &[u8], data: DataType, options: &Options) -> Result<Draft, ReadError> {
    let (scanner, mut file) = (&mut Scanner::new(text), File::default());
    let outcome = file.read(scanner, data, options);
    let (File { matrix, settings, begun, .. }, line) = (file, scanner.position().line);
    if settings.titles.is_empty()
        && let Some(error) = commands::swallowed_matrix(text, &begun, line)
    {
        return Err(error);
    }
    outcome?;
    let (mut matrix, block) = matrix.ok_or_else(|| match settings.titles.len() {
        0 => ReadError::new(line, ReadErrorKind::Empty),
        count => too_few_matrices(line, count),
    })?;
    let commands = settings.of_matrix(options.matrix.map_or(1, usize::from));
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

/// What has been read of a file.
#[derive(Default)]
struct File {
    /// The matrix that is wanted, with its block.
    matrix: Option<(Draft, Block)>,
    settings: Settings,
    /// The name and the line of each command in a block of characters.
    begun: Vec<(String, u64)>,
}

impl File {
    fn read(
        &mut self,
        scanner: &mut Scanner<&[u8]>,
        data: DataType,
        options: &Options,
    ) -> Result<(), ReadError> {
        let (mut blocks, mut block) = (Blocks::default(), Block::default());
        // A fault in one of several matrices is beside the point until it is known that this one is meant.
        let mut fault = None;
        while let Some(name) = blocks
            .next_command(scanner)
            .map_err(|error| fault.take().unwrap_or(token_error(error)))?
        {
            let (line, before) = (scanner.position().line, self.settings.titles.len());
            if !matches!(blocks.name(), "DATA" | "CHARACTERS") {
                self.settings
                    .read(&name, scanner, &mut blocks)
                    .map_err(|error| fault.take().unwrap_or(error))?;
                continue;
            }
            self.begun.push((name.clone(), line));
            let is_wanted = before + 1 == options.matrix.map_or(1, usize::from);
            match name.as_str() {
                "DIMENSIONS" | "FORMAT" if is_wanted => {
                    fault = fault.or(block.format.read(&commands::read(name, scanner, &[])?).err());
                }
                "TAXLABELS" if is_wanted => block.taxa = Some(commands::read(name, scanner, &[])?),
                "CHARLABELS" | "CHARSTATELABELS" | "ELIMINATE" => {
                    let command = commands::read(name, scanner, &['/'])?;
                    match &mut self.matrix {
                        Some((_, own)) if own.start == blocks.start() => own.others.push(command),
                        _ => block.others.extend(is_wanted.then_some(command)),
                    }
                }
                "MATRIX" => {
                    let [title, _] = blocks.titles();
                    self.settings.titles.push(title);
                    if before > 0 && options.matrix.is_none() {
                        return Err(second_alignment(line));
                    } else if is_wanted && fault.is_none() {
                        let own = Block { start: blocks.start(), ..std::mem::take(&mut block) };
                        self.matrix = Some((
                            own.read_matrix(scanner, &blocks, data, options.data.is_some())?,
                            own,
                        ));
                    } else {
                        scanner
                            .skip_command()
                            .map_err(|error| fault.take().unwrap_or(token_error(error)))?;
                    }
                }
                _ => self.settings.read(&name, scanner, &mut blocks)?,
            }
        }
        fault.map_or(Ok(()), Err)
    }
}

/// The commands of the block that holds the matrix.
#[derive(Default)]
struct Block {
    start: Option<Position>,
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
        let (mut rows, alphabets, digits) =
            read_rows(scanner, format, &names, alphabets, |digits| {
                format.with_digits(digits).alphabets(sites, data, is_forced)
            })?;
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
        if !digits.is_empty() {
            matrix.warnings.add(format.line, WarningKind::UnlistedDigits { digits });
        }
        if let Some((line, taxon)) = unlisted {
            matrix.warnings.add(line, WarningKind::UnlistedTaxon { taxon });
        }
        Ok(matrix)
    }
}

/// The rows and their alphabets, and the digits in them that the file's list of symbols lacks. `widened` gives the
/// alphabets with further digits.
fn read_rows(
    scanner: &mut Scanner<&[u8]>,
    format: &Format,
    names: &[&str],
    alphabets: Alphabets,
    widened: impl Fn(&str) -> Result<Alphabets, ReadError>,
) -> Result<(Vec<Row>, Alphabets, String), ReadError> {
    let (mut again, unlisted) = (scanner.clone(), format.unlisted_digits(&alphabets));
    let error = match matrix::read(scanner, format, names, &alphabets) {
        Ok(rows) => return Ok((rows, alphabets, String::new())),
        Err(error) => error,
    };
    let Ok(rows) =
        widened(&unlisted).and_then(|wide| matrix::read(&mut again, format, names, &wide))
    else {
        return Err(error);
    };
    let cells = rows.iter().flat_map(|row| {
        (0..row.len()).filter(|&site| row.cells[site] != MATCH).map(|site| row.members(site))
    });
    let symbols = cells.fold(0, |symbols, cell| symbols | cell);
    let digits =
        String::from_iter(unlisted.chars().filter(|&digit| symbols >> u32::from(digit) & 1 == 1));
    *scanner = again;
    Ok((rows, widened(&digits)?, digits))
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
