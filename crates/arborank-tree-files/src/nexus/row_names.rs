//! The taxa that a DATA block brings in through the rows of its matrix.
//!
//! Only the names are wanted, so the data may be of any type, and a fault in them is no error. It
//! leaves a list that is not as long as NTAX says, by which no leaf can be numbered.

use std::io::BufRead;

use super::words::{ends_word, is_quote};
use super::{Blocks, TaxonList};
use crate::newick::tokens::Name;
use crate::scanner::Scanner;
use crate::{ReadError, ReadErrorKind};

/// What the commands before MATRIX say.
#[derive(Debug, Default)]
pub(super) struct Layout {
    taxa: Option<usize>,
    characters: Option<usize>,
    new_taxa: bool,
    has_taxlabels: bool,
    /// The rows are not taxa, or have no names.
    unnamed: bool,
    interleaved: bool,
    /// A state is a word, and not a symbol.
    tokens: bool,
}

impl Layout {
    /// Reads the rest of a command of a DATA or CHARACTERS block.
    pub(super) fn read_command<R: BufRead>(
        &mut self,
        command: &str,
        scanner: &mut Scanner<R>,
        blocks: &mut Blocks,
    ) -> Result<(), ReadError> {
        let names_taxa = self.new_taxa || !blocks.has_taxa_block();
        match command {
            "DIMENSIONS" | "FORMAT" => return self.read_options(scanner),
            "TAXLABELS" => {
                self.has_taxlabels = true;
                return blocks.labels(scanner, self.taxa);
            }
            "MATRIX" if names_taxa && !self.has_taxlabels && !self.unnamed => {
                blocks.add_taxa(self.read_names(scanner)?);
            }
            _ => {}
        }
        scanner.skip_command()
    }

    fn read_options<R: BufRead>(&mut self, scanner: &mut Scanner<R>) -> Result<(), ReadError> {
        while scanner.next_word()? {
            let key = scanner.token.to_ascii_uppercase();
            let mut value = String::new();
            if scanner.eat(b'=')?
                && let Some(byte) = scanner.peek_past_comments()?.filter(|&byte| !ends_word(byte))
            {
                scanner.gather_word(byte)?;
                value = String::from_utf8_lossy(&scanner.token).to_ascii_uppercase();
            }
            let is_on = !matches!(value.as_str(), "NO" | "FALSE");
            match &key[..] {
                b"NTAX" => self.taxa = value.parse().ok(),
                b"NCHAR" => self.characters = value.parse().ok(),
                b"NEWTAXA" => self.new_taxa = is_on,
                b"TRANSPOSE" | b"NOLABELS" => self.unnamed |= is_on,
                b"LABELS" => self.unnamed |= !is_on,
                b"INTERLEAVE" | b"INTERLEAVED" => self.interleaved = is_on,
                b"TOKENS" => self.tokens = is_on,
                b"DATATYPE" => self.tokens |= value == "CONTINUOUS",
                _ => {}
            }
        }
        Ok(())
    }

    /// Reads the matrix as far as it has names to give.
    fn read_names<R: BufRead>(&self, scanner: &mut Scanner<R>) -> Result<TaxonList, ReadError> {
        let (mut taxa, start) = (TaxonList::default(), scanner.position());
        while let Some(byte) = scanner.peek_past_comments()?.filter(|&byte| !ends_word(byte)) {
            let (at, known) = (scanner.position(), taxa.len());
            scanner.gather_word(byte)?;
            let Ok(text) = scanner.text(at) else { break };
            let index = taxa.insert(Name { text, quoted: is_quote(byte) });
            let is_new = index.map_err(|kind: ReadErrorKind| at.error(kind))? == known;
            let is_whole = match self.characters {
                Some(characters) if !self.interleaved => self.skip_states(scanner, characters)?,
                _ => skip_line(scanner, at.line).map(|()| true)?,
            };
            if !is_whole {
                // Some name so far may be a piece of a row.
                taxa = TaxonList::default();
                break;
            } else if !is_new || (self.interleaved && self.taxa == Some(taxa.len())) {
                break;
            }
        }
        taxa.declare(self.taxa, start);
        Ok(taxa)
    }

    /// Skips this many states, each a symbol, a word or a set such as `{AG}`. Returns whether the
    /// row ends there.
    fn skip_states<R: BufRead>(
        &self,
        scanner: &mut Scanner<R>,
        count: usize,
    ) -> Result<bool, ReadError> {
        for _ in 0..count {
            match scanner.peek_past_comments()? {
                None | Some(b';') => return Ok(false),
                Some(b'{' | b'(') => match scanner.skip_while(|byte| !b"});".contains(&byte))? {
                    None | Some(b';') => return Ok(false),
                    Some(close) => scanner.bump(close),
                },
                Some(byte) if self.tokens && !ends_word(byte) => scanner.gather_word(byte)?,
                Some(byte) => scanner.bump(byte),
            }
        }
        Ok(scanner.peek()?.is_none_or(ends_word))
    }
}

/// Skips what is left of a line, and the comments after it.
fn skip_line<R: BufRead>(scanner: &mut Scanner<R>, line: u64) -> Result<(), ReadError> {
    while let Some(byte) = scanner.peek_past_comments()?
        && byte != b';'
        && scanner.position().line == line
    {
        scanner.bump(byte);
    }
    Ok(())
}
