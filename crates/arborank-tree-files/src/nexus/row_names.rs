//! The taxa that a DATA block brings in through the rows of its matrix.
//!
//! Only the names are wanted, so the data may be of any type, and a fault in them is no error. It
//! leaves a list that is not as long as NTAX says, by which no leaf can be numbered.

use std::io::BufRead;

use super::command::Command;
use super::layout::Layout;
use super::words::{ends_word, is_quote};
use super::{Blocks, TaxonList};
use crate::label::Name;
use crate::scanner::Scanner;
use crate::{ReadError, ReadErrorKind};

/// No DIMENSIONS or FORMAT is nearly this long, and a file of any length must take bounded memory.
const MAX_OPTION_WORDS: usize = 1 << 20;

/// What the commands before MATRIX say.
#[derive(Debug, Default)]
pub(super) struct RowNames {
    layout: Layout,
    has_taxlabels: bool,
}

impl RowNames {
    /// Reads the rest of a command of a DATA or CHARACTERS block.
    pub(super) fn read_command<R: BufRead>(
        &mut self,
        command: &str,
        scanner: &mut Scanner<R>,
        blocks: &mut Blocks,
    ) -> Result<(), ReadError> {
        let Layout { has_new_taxa, is_transposed, lacks_labels, .. } = self.layout;
        let names_taxa =
            (has_new_taxa || !blocks.has_taxa_block()) && !is_transposed && !lacks_labels;
        match command {
            "DIMENSIONS" | "FORMAT" => {
                let command = Command::read(command.to_owned(), scanner, &[], MAX_OPTION_WORDS)?;
                command.options().iter().for_each(|(key, value)| _ = self.layout.set(key, value));
                return Ok(());
            }
            "TAXLABELS" => {
                self.has_taxlabels = true;
                return blocks.labels(scanner, self.layout.taxa);
            }
            "MATRIX" if names_taxa && !self.has_taxlabels => {
                blocks.add_taxa(self.read_names(scanner)?);
            }
            _ => {}
        }
        scanner.skip_command()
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
            let is_whole = match self.layout.sites {
                Some(characters) if !self.layout.is_interleaved => {
                    self.skip_states(scanner, characters)?
                }
                _ => skip_line(scanner, at.line).map(|()| true)?,
            };
            if !is_whole {
                // Some name so far may be a piece of a row.
                taxa = TaxonList::default();
                break;
            } else if !is_new
                || (self.layout.is_interleaved && self.layout.taxa == Some(taxa.len()))
            {
                break;
            }
        }
        taxa.declare(self.layout.taxa, start);
        Ok(taxa)
    }

    /// Skips this many states, each a symbol, a word or a set such as `{AG}`. Returns whether the
    /// row ends there.
    fn skip_states<R: BufRead>(
        &self,
        scanner: &mut Scanner<R>,
        count: usize,
    ) -> Result<bool, ReadError> {
        let has_tokens = self.layout.has_tokens || self.layout.is_continuous();
        for _ in 0..count {
            match scanner.peek_past_comments()? {
                None | Some(b';') => return Ok(false),
                Some(b'{' | b'(') => match scanner.skip_while(|byte| !b"});".contains(&byte))? {
                    None | Some(b';') => return Ok(false),
                    Some(close) => scanner.bump(close),
                },
                Some(byte) if has_tokens && !ends_word(byte) => scanner.gather_word(byte)?,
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
