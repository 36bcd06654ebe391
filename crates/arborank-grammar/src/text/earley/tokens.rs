//! The tokens that the items of a chart wait for. A token spans several positions of the input.

use std::collections::BTreeMap;

use super::NONE;
use crate::lexicon::{END, Lexicon, Token};

pub(super) struct Scans<'a> {
    lexicon: &'a Lexicon,
    input: &'a [u32],
    /// Whether only the longest token is taken, as a lexer takes it.
    takes_longest: bool,
    /// The items of the current position that wait for a token.
    waiting: Vec<(Token, u32)>,
    /// The items whose tokens have been found, by the position after the token.
    found: BTreeMap<usize, Vec<u32>>,
}

impl<'a> Scans<'a> {
    pub(super) fn new(lexicon: &'a Lexicon, input: &'a [u32], takes_longest: bool) -> Self {
        Self { lexicon, input, takes_longest, waiting: Vec::new(), found: BTreeMap::new() }
    }

    /// Lets an item wait for a token, or says that the token is there already, without a character.
    pub(super) fn expect(&mut self, item: u32, token: Token, at: usize) -> bool {
        let is_empty = self.lexicon.is_empty_at(self.input, at, token);
        self.waiting.extend((!is_empty).then_some((token, item)));
        is_empty
    }

    /// Looks for the tokens that are waited for, and gives the position after what is skipped before them.
    pub(super) fn scan(&mut self, at: usize, steps: &mut u64) -> usize {
        let Self { lexicon, input, waiting, found, .. } = self;
        waiting.sort_unstable();
        let mut expected: Vec<Token> = waiting.iter().map(|&(token, _)| token).collect();
        expected.dedup();
        let mut ends = Vec::new();
        let start = if expected.is_empty() {
            at
        } else {
            lexicon.scan(input, at, &expected, |token, end| ends.push((token, end)))
        };
        if !self.takes_longest {
            ends.retain(|&(token, _)| token == END);
            lexicon.scan_all(input, start, &expected, |token, end| ends.push((token, end)));
        }
        ends.sort_unstable();
        ends.dedup();
        for (token, end) in ends {
            let own = waiting[waiting.partition_point(|own| own.0 < token)..]
                .iter()
                .take_while(|own| own.0 == token);
            found
                .entry(end)
                .or_default()
                .extend(own.map(|&(_, item)| item).inspect(|_| *steps += 1));
        }
        waiting.clear();
        start
    }

    /// The next position that anything reaches, which is `next` if there is one. The items whose tokens end there
    /// go into `matched`.
    pub(super) fn next_end(
        &mut self,
        next: Option<usize>,
        matched: &mut Vec<(u32, u32)>,
    ) -> Option<usize> {
        let next = next.or_else(|| self.found.keys().next().copied())?;
        matched.extend(self.found.remove(&next).into_iter().flatten().map(|item| (item, NONE)));
        Some(next)
    }
}
