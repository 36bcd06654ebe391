//! What each step of a derivation writes in each format.

use arborank_core::Error;
use arborank_core::engine::write_number;
use arborank_text::json::write_escaped;

use crate::system::{Id, Node, Visit};
use crate::{Derivation, Format, Grammar};

/// A member is written as the *pieces* of its steps, in preorder.
///
/// Whatever needs a separator writes one before itself, so a piece does not depend on its place. The
/// first separator is dropped at the end.
#[derive(Clone, Debug)]
pub(crate) struct Spelling {
    pub(crate) grammar: Grammar,
    format: Format,
    separator: Vec<u8>,
}

impl Spelling {
    pub(crate) fn new(grammar: &Grammar, format: Format) -> Self {
        let mut separator = Vec::new();
        match format {
            Format::Text => separator.extend(grammar.separator().bytes()),
            Format::Quoted => write_all_escaped(grammar.separator(), &mut separator),
            Format::Tree => separator.push(b','),
            Format::Choices => separator.push(b' '),
        }
        Self { grammar: grammar.clone(), format, separator }
    }

    /// Appends a whole member, or nothing if it is no derivation of the grammar.
    pub(crate) fn write(&self, derivation: &Derivation, out: &mut Vec<u8>) -> Result<(), Error> {
        self.write_steps(derivation, out, |node, pick, out| self.enter(node, pick, out))
    }

    /// The same as a tree or as choices, where `next_text` gives the text of each token in turn.
    pub(super) fn write_with(
        &self,
        derivation: &Derivation,
        out: &mut Vec<u8>,
        next_text: &mut dyn FnMut() -> Option<String>,
    ) -> Result<(), Error> {
        self.write_steps(derivation, out, |node, pick, out| {
            match self.grammar.system().nodes[node] {
                Node::Literal { token: Some(_), .. } if self.format == Format::Tree => {
                    self.token(&next_text().unwrap_or_default(), out)
                }
                _ => self.enter(node, pick, out),
            }
        })
    }

    /// Appends a whole text, plain or quoted.
    pub(super) fn write_characters(
        format: Format,
        characters: impl Iterator<Item = char>,
        out: &mut Vec<u8>,
    ) {
        if format == Format::Quoted {
            out.push(b'"');
            characters.for_each(|character| write_escaped(character, out));
            return out.push(b'"');
        }
        characters.for_each(|character| match u8::try_from(character) {
            Ok(byte @ ..0x80) => out.push(byte),
            _ => out.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        });
    }

    #[inline]
    fn write_steps(
        &self,
        derivation: &Derivation,
        out: &mut Vec<u8>,
        mut enter: impl FnMut(Id, usize, &mut Vec<u8>),
    ) -> Result<(), Error> {
        let before = out.len();
        out.extend(self.quote());
        let start = out.len();
        let replayed = self.grammar.system().replay(derivation.as_slice(), |visit| match visit {
            Visit::Enter(node, pick) => enter(node, pick, out),
            Visit::Leave => out.extend(self.rule_end()),
        });
        replayed.inspect_err(|_| out.truncate(before))?;
        out.drain(start..out.len().min(start + self.separator.len()));
        out.extend(self.quote());
        Ok(())
    }

    /// The pieces of the first steps of a member, without their first separator.
    pub(crate) fn trimmed<'a>(&self, pieces: &'a [u8]) -> &'a [u8] {
        pieces.get(self.separator.len()..).unwrap_or_default()
    }

    /// What stands before and after a member.
    #[inline]
    pub(crate) fn quote(&self) -> Option<u8> {
        (self.format == Format::Quoted).then_some(b'"')
    }

    /// The piece at the end of a rule.
    #[inline]
    pub(crate) fn rule_end(&self) -> Option<u8> {
        (self.format == Format::Tree).then_some(b']')
    }

    /// Appends the piece for a node and its pick.
    #[inline]
    pub(crate) fn enter(&self, id: Id, pick: usize, out: &mut Vec<u8>) {
        let system = self.grammar.system();
        match (&system.nodes[id], self.format) {
            (node, Format::Choices) if node.options() > 1 => {
                out.push(b' ');
                write_number(pick as u32, out);
            }
            (_, Format::Choices) => {}
            (Node::Literal { text, .. }, _) if !text.is_empty() => self.token(text, out),
            (Node::Class { characters, .. }, _) => {
                self.token(characters.get(pick as u32).encode_utf8(&mut [0; 4]), out);
            }
            (_, Format::Tree) => {
                if let Some(name) = system.name(id) {
                    out.extend(b",[");
                    write_quoted(name, out);
                }
            }
            _ => {}
        }
    }

    #[inline]
    fn token(&self, text: &str, out: &mut Vec<u8>) {
        if !self.separator.is_empty() {
            out.extend(&self.separator);
        }
        match (self.format, text.as_bytes()) {
            (Format::Tree, _) => write_quoted(text, out),
            (Format::Quoted, _) => write_all_escaped(text, out),
            (_, &[byte]) => out.push(byte),
            (_, bytes) => out.extend(bytes),
        }
    }
}

fn write_all_escaped(text: &str, out: &mut Vec<u8>) {
    text.chars().for_each(|character| write_escaped(character, out));
}

fn write_quoted(text: &str, out: &mut Vec<u8>) {
    out.push(b'"');
    write_all_escaped(text, out);
    out.push(b'"');
}
