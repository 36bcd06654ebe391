//! The TAXA and TREES blocks of a NEXUS file.

use std::collections::{HashMap, HashSet};
use std::io::BufRead;

use super::scanner::Scanner;
use super::{MAX_TEXT_BYTES, NewickTree, ReadError, ReadErrorKind, parse};

/// What an entry of a table is charged beyond its text, so that tiny entries are limited too.
const ENTRY_BYTES: usize = 32;

/// The names that the leaves of a TREES block stand for.
#[derive(Debug, Default)]
pub(super) struct Translation {
    /// The TRANSLATE table.
    keys: HashMap<String, String>,
    /// The names that a leaf may give directly.
    names: HashSet<String>,
    /// The taxa of the linked TAXA block, which a leaf may give by number.
    numbered: Vec<String>,
}

impl Translation {
    /// A label is a key of the table, or else a name, or else the number of a taxon.
    pub(super) fn name<'a>(&'a self, label: &'a str) -> Result<&'a str, ReadErrorKind> {
        if let Some(name) = self.keys.get(label) {
            return Ok(name);
        }
        let Some(number) = label.parse::<usize>().ok().filter(|_| !self.names.contains(label))
        else {
            return Ok(label);
        };
        match self.numbered.get(number.wrapping_sub(1)) {
            Some(name) => Ok(name),
            None if self.keys.is_empty() => Ok(label),
            None => Err(ReadErrorKind::Untranslated(label.to_owned())),
        }
    }

    fn link(&mut self, taxa: &Taxa) {
        self.names.extend(taxa.labels.iter().cloned());
        self.numbered.clone_from(&taxa.labels);
    }
}

#[derive(Debug, Default)]
struct Taxa {
    title: String,
    labels: Vec<String>,
}

/// How far a NEXUS file has been read.
#[derive(Debug, Default)]
pub(super) struct Nexus {
    /// The name of the open block in capitals, or nothing between blocks.
    block: String,
    taxa: Vec<Taxa>,
    translation: Translation,
    table_bytes: usize,
    has_tree: bool,
}

impl Nexus {
    /// Reads commands up to the end of the next tree. The last block may lack its END, as it does
    /// in the file of a sampler that is still running.
    pub(super) fn next_tree<R: BufRead>(
        &mut self,
        scanner: &mut Scanner<R>,
    ) -> Result<Option<NewickTree>, ReadError> {
        while let Some(command) = scanner.command()? {
            match (self.block.as_str(), command.as_str()) {
                (_, "#NEXUS") => {}
                (_, "BEGIN") => self.begin(scanner)?,
                (_, "END" | "ENDBLOCK") => self.block.clear(),
                ("TAXA", "TITLE" | "TAXLABELS") => self.taxa_command(&command, scanner)?,
                ("TREES", "LINK") => self.link(scanner)?,
                ("TREES", "TRANSLATE") => self.translate(scanner)?,
                ("TREES", "TREE" | "UTREE") => return self.tree(&command, scanner).map(Some),
                _ => scanner.skip_command()?,
            }
        }
        if self.has_tree { Ok(None) } else { Err(scanner.position().error(ReadErrorKind::NoTrees)) }
    }

    fn begin<R: BufRead>(&mut self, scanner: &mut Scanner<R>) -> Result<(), ReadError> {
        self.block = scanner.word("the name of a block")?.to_ascii_uppercase();
        self.translation = Translation::default();
        match (self.block.as_str(), self.taxa.last()) {
            ("TAXA", _) => self.taxa.push(Taxa::default()),
            ("TREES", Some(taxa)) => self.translation.link(taxa),
            _ => {}
        }
        scanner.expect(b';', "';' after the name of the block")
    }

    fn taxa_command<R: BufRead>(
        &mut self,
        command: &str,
        scanner: &mut Scanner<R>,
    ) -> Result<(), ReadError> {
        let mut words = Vec::new();
        while !scanner.eat(b';')? {
            words.push(self.entry(scanner, "a name or ';'")?);
            scanner.eat(b',')?;
        }
        match self.taxa.last_mut() {
            Some(taxa) if command == "TITLE" => taxa.title = words.join(" "),
            Some(taxa) => taxa.labels = words,
            None => {}
        }
        Ok(())
    }

    /// `LINK TAXA = title` chooses among several TAXA blocks.
    fn link<R: BufRead>(&mut self, scanner: &mut Scanner<R>) -> Result<(), ReadError> {
        if scanner.word("the kind of a block")?.eq_ignore_ascii_case("TAXA") && scanner.eat(b'=')? {
            let title = scanner.word("the title of a TAXA block")?;
            if let Some(taxa) = self.taxa.iter().find(|taxa| taxa.title.eq_ignore_ascii_case(title))
            {
                self.translation.names.clear();
                self.translation.link(taxa);
            }
        }
        scanner.skip_command()
    }

    fn translate<R: BufRead>(&mut self, scanner: &mut Scanner<R>) -> Result<(), ReadError> {
        self.translation.keys.clear();
        while !scanner.eat(b';')? {
            let at = scanner.position();
            let key = self.entry(scanner, "a key of TRANSLATE or ';'")?;
            let name = self.entry(scanner, "the name of a taxon")?;
            if self.translation.keys.contains_key(&key) {
                return Err(at.error(ReadErrorKind::RepeatedKey(key)));
            }
            self.translation.names.insert(name.clone());
            self.translation.keys.insert(key, name);
            if scanner.peek_past_comments()? != Some(b';') {
                scanner.expect(b',', "',' or ';' (a name with spaces needs quotes here)")?;
            }
        }
        Ok(())
    }

    fn entry<R: BufRead>(
        &mut self,
        scanner: &mut Scanner<R>,
        expected: &'static str,
    ) -> Result<String, ReadError> {
        let word = scanner.word(expected)?.to_owned();
        self.table_bytes += word.len() + ENTRY_BYTES;
        if self.table_bytes > MAX_TEXT_BYTES {
            return Err(scanner.position().error(ReadErrorKind::TooMuchText));
        }
        Ok(word)
    }

    fn tree<R: BufRead>(
        &mut self,
        command: &str,
        scanner: &mut Scanner<R>,
    ) -> Result<NewickTree, ReadError> {
        let mut header = String::from(if command == "UTREE" { "\r&U" } else { "" });
        scanner.eat(b'*')?;
        let mut name = None;
        if scanner.peek_past_comments()? != Some(b'=') {
            name = Some(scanner.word("the name of the tree")?.to_owned());
        }
        parse::comments(scanner, &mut header)?;
        scanner.expect(b'=', "'=' after the name of the tree")?;
        parse::comments(scanner, &mut header)?;
        self.has_tree = true;
        Ok(NewickTree { name, ..parse::tree(scanner, header, Some(&self.translation))? })
    }
}
