//! Spelling the tokens of a derivation at random.

use arborank_core::Error;
use arborank_core::engine::Rng;
use arborank_core::engine::random::below;
use arborank_work::checkpoint;

use super::{Format, Spelling};
use crate::lexicon::{Lexicon, Token};
use crate::system::{Node, Visit};
use crate::{Derivation, Grammar};

/// Tokens that run into their neighbours are spelled again, until so many rounds in a row have left no fewer.
const PATIENCE: usize = 6;

/// One token in so many repeats one of its last few texts, among so many pieces.
const ODDS_OF_REPEATING: u32 = 4;
const RECALLED: u32 = 4;
const RECENT_PIECES: usize = 64;

/// The most derivations that are drawn for one sample.
const MAX_DRAWS: usize = 8;

/// The text of a derivation, as code points.
#[derive(Default)]
struct Spelled {
    text: Vec<u32>,
    pieces: Vec<Piece>,
}

/// A token, a literal or a character from a class.
#[derive(Clone, Copy)]
struct Piece {
    token: Option<Token>,
    /// Whether no separator stands before it.
    is_joined: bool,
    start: usize,
    end: usize,
}

impl Spelled {
    fn push(&mut self, separator: &str, token: Option<Token>, write: impl FnOnce(&mut Vec<u32>)) {
        let is_joined = self.pieces.is_empty() || separator.is_empty();
        if !is_joined {
            separator.chars().for_each(|character| self.text.push(character.into()));
        }
        let start = self.text.len();
        write(&mut self.text);
        self.pieces.push(Piece { token, is_joined, start, end: self.text.len() });
    }

    /// Now and then, a recent piece of this token. Programs use their names again, and parsers check them.
    fn earlier<R: Rng + ?Sized>(&self, token: Token, rng: &mut R) -> Option<Piece> {
        let back = below(RECALLED * ODDS_OF_REPEATING, rng);
        let recent =
            self.pieces.iter().rev().take(RECENT_PIECES).filter(|piece| piece.token == Some(token));
        (back < RECALLED).then(|| recent.take(back as usize + 1).last().copied())?
    }

    fn characters(&self, start: usize, end: usize) -> impl Iterator<Item = char> {
        self.text[start..end].iter().filter_map(|&point| char::from_u32(point))
    }

    /// Whether a lexer finds the piece with this index in its place among the others, with or without the separator
    /// before it.
    fn reads_back(
        &self,
        grammar: &Grammar,
        lexicon: &Lexicon,
        index: usize,
        is_joined: bool,
    ) -> bool {
        let Piece { token: Some(token), start, end, .. } = self.pieces[index] else { return true };
        let from = if is_joined || !grammar.skips_separator() {
            start
        } else {
            self.pieces[index - 1].end
        };
        // A token may take in a separator that would be skipped anyway.
        let to = self
            .pieces
            .get(index + 1)
            .filter(|_| grammar.skips_separator())
            .map_or(end, |next| next.start);
        let mut is_found = false;
        lexicon.scan(&self.text, from, &[token], |_, found| is_found = (end..=to).contains(&found));
        is_found
    }
}

impl Grammar {
    /// A derivation in a format, with each [token](crate::GrammarBuilder::with_lexical) spelled at random, in
    /// short texts and long, and now and then as it was before. Without tokens, this is [`render`](Self::render).
    ///
    /// A token that would run into its neighbour is spelled again, for as long as that helps. One that would be skipped
    /// together with a separator beside it, as a line break may be, gets none.
    ///
    /// # Errors
    ///
    /// If the derivation is not one of this grammar.
    pub fn spell<R: Rng + ?Sized>(
        &self,
        derivation: &Derivation,
        format: Format,
        rng: &mut R,
    ) -> Result<String, Error> {
        let Some(lexicon) = self.lexicon() else { return self.render(derivation, format) };
        let ((spelled, _), mut text) = (self.spell_tokens(lexicon, derivation, rng)?, Vec::new());
        self.write_spelled(derivation, &spelled, format, &mut text)?;
        Ok(String::from_utf8(text).expect("a spelling writes whole characters"))
    }

    /// Appends a sample, which `draw` derives and [`spell`](Self::spell) would spell. If the grammar has a lexer
    /// of its own that cannot tell the sample's tokens apart, another is drawn.
    #[doc(hidden)]
    pub fn write_sample<R: Rng + ?Sized>(
        &self,
        draw: &dyn Fn(&mut R) -> Derivation,
        format: Format,
        rng: &mut R,
        out: &mut Vec<u8>,
    ) -> Result<(), Error> {
        let Some(lexicon) = self.lexicon() else { return self.write_text(&draw(rng), format, out) };
        for draws in 1.. {
            let derivation = draw(rng);
            let (spelled, reads_back) = self.spell_tokens(lexicon, &derivation, rng)?;
            if reads_back || !self.notation().has_lexer() || draws == MAX_DRAWS {
                return self.write_spelled(&derivation, &spelled, format, out);
            }
        }
        unreachable!("the last draw is taken as it is")
    }

    /// Whether some spelling of a derivation was found that its grammar's lexer reads back.
    pub(crate) fn can_spell<R: Rng + ?Sized>(&self, derivation: &Derivation, rng: &mut R) -> bool {
        let lexicon = self.lexicon().filter(|_| self.notation().has_lexer());
        lexicon.is_none_or(|lexicon| {
            self.spell_tokens(lexicon, derivation, rng).is_ok_and(|(_, reads_back)| reads_back)
        })
    }

    /// Also says whether all tokens read back.
    fn spell_tokens<R: Rng + ?Sized>(
        &self,
        lexicon: &Lexicon,
        derivation: &Derivation,
        rng: &mut R,
    ) -> Result<(Spelled, bool), Error> {
        let (system, separator, room) = (self.system(), self.separator(), derivation.0.len());
        let mut spelled =
            Spelled { text: Vec::with_capacity(8 * room), pieces: Vec::with_capacity(room) };
        system.replay(derivation.as_slice(), |visit| {
            let Visit::Enter(node, pick) = visit else { return };
            match system.nodes[node] {
                Node::Literal { token: Some(token), .. } => {
                    let earlier =
                        if lexicon.is_fixed(token) { None } else { spelled.earlier(token, rng) };
                    spelled.push(separator, Some(token), |out| match earlier {
                        Some(Piece { start, end, .. }) => out.extend_from_within(start..end),
                        None => lexicon.spell(token, rng, out),
                    })
                }
                Node::Literal { ref text, .. } if !text.is_empty() => {
                    spelled.push(separator, None, |out| out.extend(text.chars().map(u32::from)))
                }
                Node::Class { ref characters, .. } => spelled
                    .push(separator, None, |out| out.push(characters.get(pick as u32).into())),
                _ => {}
            }
        })?;
        let (mut fewest, mut patience) = (usize::MAX, PATIENCE);
        loop {
            checkpoint(16 * spelled.text.len());
            let faulty: Vec<usize> = (0..spelled.pieces.len())
                .filter(|&index| {
                    !spelled.reads_back(self, lexicon, index, spelled.pieces[index].is_joined)
                })
                .collect();
            // A line break may be skipped together with the spaces around it, and count only without those.
            let is_blank = |index: usize| {
                lexicon.skips(&String::from_iter(
                    spelled.characters(spelled.pieces[index].start, spelled.pieces[index].end),
                ))
            };
            let joins = |&index: &usize| match is_blank(index) {
                true => index..index + 2,
                false => index..index + usize::from(spelled.reads_back(self, lexicon, index, true)),
            };
            let joined: Vec<usize> = faulty.iter().flat_map(joins).collect();
            // The fault may be that of the next token.
            let mut again: Vec<usize> =
                faulty.iter().flat_map(|&index| [index, index + 1]).collect();
            again.retain(|&index| {
                spelled
                    .pieces
                    .get(index)
                    .and_then(|piece| piece.token)
                    .is_some_and(|token| !lexicon.is_fixed(token))
            });
            (fewest, patience) = if faulty.len() < fewest {
                (faulty.len(), PATIENCE)
            } else {
                (fewest, patience - 1)
            };
            if again.is_empty() && joined.is_empty() || patience == 0 {
                return Ok((spelled, faulty.is_empty()));
            }
            let old = std::mem::take(&mut spelled);
            for (index, &Piece { token, is_joined, start, end }) in old.pieces.iter().enumerate() {
                let separator =
                    if is_joined || joined.binary_search(&index).is_ok() { "" } else { separator };
                spelled.push(separator, token, |out| {
                    match token.filter(|_| again.binary_search(&index).is_ok()) {
                        Some(token) => lexicon.spell(token, rng, out),
                        None => out.extend(&old.text[start..end]),
                    }
                });
            }
        }
    }

    fn write_spelled(
        &self,
        derivation: &Derivation,
        spelled: &Spelled,
        format: Format,
        out: &mut Vec<u8>,
    ) -> Result<(), Error> {
        if matches!(format, Format::Text | Format::Quoted) {
            Spelling::write_characters(format, spelled.characters(0, spelled.text.len()), out);
            return Ok(());
        }
        let mut texts = spelled
            .pieces
            .iter()
            .filter(|piece| piece.token.is_some())
            .map(|piece| spelled.characters(piece.start, piece.end).collect());
        Spelling::new(self, format).write_with(derivation, out, &mut || texts.next())
    }
}
