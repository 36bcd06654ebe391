//! Trees: `tread (0 (1 2 ))*(1 (0 2 ));`.

use std::io::BufRead;

use arborank_objects::TreeBuilder;

use super::xread::{Role, Xread};
use crate::label::Name;
use crate::nexus::TaxonList;
use crate::scanner::{Scanner, excerpt};
use crate::tree::texts::{Field, Texts};
use crate::{MAX_NODES, MAX_TEXT_BYTES, NewickTree, ReadError, ReadErrorKind, WarningKind};

/// Whether this line has the command for trees or for a matrix.
pub(crate) fn starts_here(line: &str) -> bool {
    !line.starts_with([';', '>', '#'])
        && line.split(';').any(|command| {
            let command = command.trim_start().as_bytes();
            let (name, rest) = command.split_at(command.len().min(5));
            (name.eq_ignore_ascii_case(b"tread") || name.eq_ignore_ascii_case(b"xread"))
                && rest.trim_ascii().first().is_none_or(|byte| b"'(0123456789".contains(byte))
        })
}

/// How far a TNT file has been read.
#[derive(Debug, Default)]
pub(crate) struct Tnt {
    /// The names in the last matrix, which leaves give by their number from 0.
    taxa: TaxonList,
    in_tread: bool,
    has_tree: bool,
}

impl Tnt {
    /// The last `tread` may lack its `;`, as it does until TNT closes the file.
    pub(crate) fn next_tree<R: BufRead>(
        &mut self,
        scanner: &mut Scanner<R>,
    ) -> Result<Option<NewickTree>, ReadError> {
        while let Some(byte) = scanner.peek_past_space()? {
            match byte {
                b';' => {
                    scanner.bump(byte);
                    self.in_tread = false;
                }
                _ if !self.in_tread => self.command(scanner)?,
                b'*' => scanner.bump(byte),
                b'(' => {
                    self.has_tree = true;
                    return self.tree(scanner).map(Some);
                }
                _ => return Err(scanner.unexpected("a tree, '*' or ';'")),
            }
        }
        if self.has_tree { Ok(None) } else { Err(scanner.unexpected("a tree in a command tread")) }
    }

    fn command<R: BufRead>(&mut self, scanner: &mut Scanner<R>) -> Result<(), ReadError> {
        scanner.token.clear();
        scanner.gather(|byte| byte.is_ascii_alphabetic())?;
        match &scanner.token.to_ascii_lowercase()[..] {
            b"tread" => {
                self.in_tread = true;
                return skip_title(scanner);
            }
            b"xread" => self.taxa = matrix_taxa(scanner)?,
            b"ttag" | b"ttags" => scanner.warn(WarningKind::SkippedTags),
            _ => {}
        }
        scanner.skip_while(|byte| !matches!(byte, b';' | b'\n')).map(drop)
    }

    fn tree<R: BufRead>(&self, scanner: &mut Scanner<R>) -> Result<NewickTree, ReadError> {
        let (mut builder, mut texts, mut nodes) = (TreeBuilder::new(), Texts::default(), 1);
        scanner.bump(b'(');
        loop {
            let next = scanner.skip_while(|byte| byte.is_ascii_whitespace() || byte == b',')?;
            let at = scanner.position();
            match next {
                None | Some(b';' | b'*') => {
                    return Err(at.error(ReadErrorKind::OpenParentheses(builder.depth() + 1)));
                }
                Some(b')') => {
                    scanner.bump(b')');
                    if let Some(tag) = tag(scanner)? {
                        texts.set(builder.current(), Field::Label, tag);
                    }
                    if builder.depth() == 0 {
                        return Ok(NewickTree { texts, ..builder.finish().into() });
                    }
                    builder.close();
                    continue;
                }
                Some(b'(') => {
                    scanner.bump(b'(');
                    builder.open();
                }
                Some(_) => {
                    self.leaf(scanner, &mut texts, nodes)?;
                    builder.leaf();
                }
            }
            nodes += 1;
            if nodes > MAX_NODES {
                return Err(at.error(ReadErrorKind::TooManyNodes));
            } else if texts.bytes() > MAX_TEXT_BYTES {
                return Err(at.error(ReadErrorKind::TooMuchText));
            }
        }
    }

    fn leaf<R: BufRead>(
        &self,
        scanner: &mut Scanner<R>,
        texts: &mut Texts,
        node: usize,
    ) -> Result<(), ReadError> {
        let at = scanner.position();
        let word = word(scanner, b"(),;*=")?;
        // By hand, one may write `3.6` for the taxa 3 to 6, and `...` for all the others.
        if word.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') && word.contains('.') {
            let (expected, found) = ("one taxon", format!("the range {:?}", excerpt(word)));
            return Err(at.error(ReadErrorKind::unexpected(expected, found)));
        } else if word.is_empty() {
            return Err(scanner.unexpected("a taxon"));
        }
        let number = word.parse().ok().filter(|_| !self.taxa.is_empty());
        let name = number.map_or(Some(word), |number| self.taxa.get(number));
        texts.set(node, Field::Label, name.unwrap_or(word));
        if name.is_none() {
            let number = excerpt(word);
            scanner.warn(WarningKind::UnknownTaxon(number));
        }
        if let Some(tag) = tag(scanner)? {
            let comment = format!("\rtag {}", tag.replace('[', "(").replace(']', ")"));
            texts.set(node, Field::NodeComments, &comment);
        }
        Ok(())
    }
}

/// Reads up to white space or one of `ends`.
fn word<'a, R: BufRead>(scanner: &'a mut Scanner<R>, ends: &[u8]) -> Result<&'a str, ReadError> {
    let start = scanner.position();
    scanner.token.clear();
    scanner.gather(|byte| byte > b' ' && !ends.contains(&byte))?;
    scanner.text(start)
}

/// Reads the tag that may follow a node, such as `=95`, unless it says nothing.
fn tag<R: BufRead>(scanner: &mut Scanner<R>) -> Result<Option<&str>, ReadError> {
    if scanner.skip_while(|byte| byte == b' ')? != Some(b'=') {
        return Ok(None);
    }
    scanner.bump(b'=');
    Ok(Some(word(scanner, b"(),;*")?).filter(|tag| tag.contains(|mark| mark != '/')))
}

fn skip_title<R: BufRead>(scanner: &mut Scanner<R>) -> Result<(), ReadError> {
    if scanner.peek_past_space()? == Some(b'\'') {
        scanner.gather_quoted(b'\'')?;
    }
    Ok(())
}

/// Reads the names from `xread`. If they are not as many as it says, leaves keep their numbers.
fn matrix_taxa<R: BufRead>(scanner: &mut Scanner<R>) -> Result<TaxonList, ReadError> {
    let (mut xread, mut taxa) = (Xread::start(scanner)?, TaxonList::default());
    while let Some((role, at)) = xread.next(scanner)? {
        // A stream cannot tell whether more blocks will follow the first.
        xread.by_lines |= role == Role::Head;
        if role == Role::Name {
            let name = Name { text: scanner.text(at)?, quoted: false };
            taxa.insert(name).map_err(|kind| at.error(kind))?;
        }
    }
    let declared = xread.taxa;
    if taxa.len() == declared {
        return Ok(taxa);
    }
    scanner.warn(WarningKind::TaxonCount { declared, found: taxa.len() });
    Ok(TaxonList::default())
}
