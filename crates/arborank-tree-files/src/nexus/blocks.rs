//! The blocks of a NEXUS file, and the taxa that each is about.

use std::collections::VecDeque;
use std::io::BufRead;

use super::words::ends_word;
use super::{TaxonList, fold};
use crate::scanner::{Position, Scanner, excerpt};
use crate::{MAX_TEXT_BYTES, ReadError, ReadErrorKind, WarningKind};

/// The most lists of taxa that are remembered, so that a file of any length takes bounded memory.
const MAX_LISTS: usize = 1000;

/// The blocks whose `BEGIN` is taken for one even without its `;`.
const KNOWN_BLOCKS: [&str; 4] = ["TAXA", "TREES", "DATA", "CHARACTERS"];

/// Whether this line starts a NEXUS file or a block.
pub(crate) fn starts_here(line: &str) -> bool {
    let line = line.as_bytes();
    let word = line.split(|&byte| ends_word(byte)).next().unwrap_or_default();
    word.eq_ignore_ascii_case(b"#NEXUS")
        || (word.eq_ignore_ascii_case(b"BEGIN") && names_block(&line[word.len()..]))
}

/// Whether the text after the word `begin` is the name of a block, and not the rest of a sentence.
fn names_block(text: &[u8]) -> bool {
    let text = text.trim_ascii_start();
    let (name, rest) = text.split_at(text.iter().take_while(|&&byte| !ends_word(byte)).count());
    (!name.is_empty() && rest.trim_ascii_start().starts_with(b";"))
        || KNOWN_BLOCKS.iter().any(|known| name.eq_ignore_ascii_case(known.as_bytes()))
}

#[derive(Debug)]
struct Titled {
    title: Option<String>,
    taxa: TaxonList,
    /// Where the block starts, and whether it is a TAXA block.
    start: Option<Position>,
    is_taxa_block: bool,
}

/// Reads what all blocks have in common, and TAXA blocks whole.
#[derive(Debug, Default)]
pub(crate) struct Blocks {
    /// The name of the open block in capitals, or nothing between blocks.
    name: String,
    start: Option<Position>,
    title: Option<String>,
    /// The NTAX of the open TAXA block.
    declared: Option<usize>,
    lists: VecDeque<Titled>,
    /// The list that the open block has named with `LINK`.
    linked: Option<usize>,
    /// The title of the matrix that it has named so, folded.
    linked_matrix: Option<String>,
}

impl Blocks {
    /// The name of the open block, in capitals.
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// The title of the open block, and that of the matrix that it is linked to. Both are folded.
    #[cfg(feature = "matrices")]
    pub(super) fn titles(&self) -> [Option<String>; 2] {
        [self.title.clone(), self.linked_matrix.clone()]
    }

    /// Says that the rest of the open block has been passed over.
    #[cfg(feature = "matrices")]
    pub(super) fn leave(&mut self) {
        self.name.clear();
    }

    /// Where the open block starts, which tells it from every other.
    pub(crate) fn start(&self) -> Option<Position> {
        self.start
    }

    /// The taxa of the open block: those that it names with `LINK`, or else the last.
    pub(crate) fn taxa(&self) -> Option<&TaxonList> {
        let linked = self.linked.and_then(|index| self.lists.get(index));
        linked.or(self.lists.back()).map(|list| &list.taxa)
    }

    /// Whether the taxa of the open block come from a TAXA block.
    pub(super) fn has_taxa_block(&self) -> bool {
        self.linked.is_some() || self.lists.back().is_some_and(|list| list.is_taxa_block)
    }

    /// Makes `taxa` those of the open block, and of the blocks after it.
    pub(super) fn add_taxa(&mut self, taxa: TaxonList) {
        let mut bytes = taxa.bytes();
        let fits = |list: &&Titled| {
            bytes += list.taxa.bytes() + list.title.as_ref().map_or(0, String::len);
            bytes <= MAX_TEXT_BYTES
        };
        let kept = self.lists.iter().rev().take(MAX_LISTS - 1).take_while(fits).count();
        self.lists.drain(..self.lists.len() - kept);
        let (title, start, is_taxa_block) = (self.title.clone(), self.start, self.name == "TAXA");
        self.lists.push_back(Titled { title, taxa, start, is_taxa_block });
        self.linked = None;
    }

    /// Reads up to the next command that is particular to its block, and returns its name in
    /// capitals. The caller reads the rest of it. Text outside blocks is skipped.
    pub(crate) fn next_command<R: BufRead>(
        &mut self,
        scanner: &mut Scanner<R>,
    ) -> Result<Option<String>, ReadError> {
        loop {
            let command =
                if self.name.is_empty() { skip_to_block(scanner)? } else { scanner.command()? };
            let Some(command) = command else { return Ok(None) };
            match (self.name.as_str(), command.as_str()) {
                (_, "#NEXUS") => *self = Self::default(),
                (_, "BEGIN") => self.begin(scanner)?,
                (_, "END" | "ENDBLOCK") => self.name.clear(),
                (_, "TITLE") => self.read_title(scanner)?,
                (_, "LINK") => self.link(scanner)?,
                ("TAXA", "DIMENSIONS") => self.dimensions(scanner)?,
                ("TAXA", "TAXLABELS") => self.labels(scanner, self.declared)?,
                ("TAXA", _) => scanner.skip_command()?,
                _ => return Ok(Some(command)),
            }
        }
    }

    fn begin<R: BufRead>(&mut self, scanner: &mut Scanner<R>) -> Result<(), ReadError> {
        self.start = Some(scanner.position());
        self.name = scanner.word("the name of a block")?.to_ascii_uppercase();
        (self.title, self.declared, self.linked, self.linked_matrix) = Default::default();
        scanner.expect(b';', "';' after the name of the block")
    }

    fn read_title<R: BufRead>(&mut self, scanner: &mut Scanner<R>) -> Result<(), ReadError> {
        let mut title = String::new();
        while scanner.next_word()? {
            if title.len() < MAX_TEXT_BYTES {
                title.extend([" ", &String::from_utf8_lossy(&scanner.token)]);
            }
        }
        self.title = Some(fold(title.trim_start()).collect());
        if let Some(own) = self.lists.back_mut().filter(|list| list.start == self.start) {
            own.title.clone_from(&self.title);
        }
        Ok(())
    }

    /// `LINK TAXA = title` chooses among several lists of taxa, and `LINK CHARACTERS` among matrices.
    fn link<R: BufRead>(&mut self, scanner: &mut Scanner<R>) -> Result<(), ReadError> {
        while scanner.next_word()? {
            let is_matrix = scanner.token.eq_ignore_ascii_case(b"CHARACTERS");
            if !((is_matrix || scanner.token.eq_ignore_ascii_case(b"TAXA")) && scanner.eat(b'=')?) {
                continue;
            }
            let at = scanner.position();
            if !scanner.next_word()? {
                break;
            }
            let title = String::from_utf8_lossy(&scanner.token);
            let folded = Some(fold(&title).collect());
            if is_matrix {
                self.linked_matrix = folded;
                continue;
            }
            self.linked = self.lists.iter().rposition(|list| list.title == folded);
            if self.linked.is_none() && self.lists.len() > 1 {
                return Err(at.error(ReadErrorKind::UnknownLink(excerpt(&title))));
            }
        }
        Ok(())
    }

    fn dimensions<R: BufRead>(&mut self, scanner: &mut Scanner<R>) -> Result<(), ReadError> {
        while scanner.next_word()? {
            if scanner.token.eq_ignore_ascii_case(b"NTAX") && scanner.eat(b'=')? {
                self.declared = scanner.word("the number of taxa")?.parse().ok();
            }
        }
        Ok(())
    }

    /// Reads the rest of the command TAXLABELS, which should give `declared` taxa.
    pub(super) fn labels<R: BufRead>(
        &mut self,
        scanner: &mut Scanner<R>,
        declared: Option<usize>,
    ) -> Result<(), ReadError> {
        let line = scanner.position().line;
        let taxa = TaxonList::read(scanner, declared)?;
        if let Some(declared) = taxa.miscount() {
            scanner.warn_at(line, WarningKind::TaxonCount { declared, found: taxa.len() });
        }
        self.add_taxa(taxa);
        Ok(())
    }
}

/// Skips free text up to the command `BEGIN` or `#NEXUS`, and returns that. A quote means nothing
/// here, and may be an apostrophe.
fn skip_to_block<R: BufRead>(scanner: &mut Scanner<R>) -> Result<Option<String>, ReadError> {
    let mut follows_equals = false;
    while let Some(byte) = scanner.peek_past_comments()? {
        if ends_word(byte) {
            scanner.bump(byte);
        } else {
            scanner.gather_bare_word()?;
            if scanner.token.eq_ignore_ascii_case(b"#NEXUS") {
                return Ok(Some("#NEXUS".to_owned()));
            } else if scanner.token.eq_ignore_ascii_case(b"BEGIN") {
                scanner.peek_past_comments()?;
                let name = scanner.peek_while(0, |byte| !ends_word(byte))?.len();
                let end = name + scanner.peek_while(name, |byte| byte.is_ascii_whitespace())?.len();
                let text = scanner.ahead();
                if names_block(&text[..text.len().min(end + 1)]) || text.get(end) == Some(&b'[') {
                    return Ok(Some("BEGIN".to_owned()));
                }
            } else if byte == b'(' && (follows_equals || scanner.peek()? == Some(b',')) {
                scanner.warn(WarningKind::SkippedTree);
            }
        }
        follows_equals = byte == b'=';
    }
    Ok(None)
}
