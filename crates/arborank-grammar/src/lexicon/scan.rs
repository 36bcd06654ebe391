//! Finding the token at a place in a text. A text is code points, and no token runs over anything else.

use arborank_work::checkpoint;

use super::{END, Lexicon, Lexing, Mode, Token, TokenRule};
use crate::regular::DEAD;

impl Mode {
    /// Visits each place after `start` up to which some expressions match, with those.
    #[inline]
    fn walk<'a>(&'a self, text: &[u32], start: usize, mut visit: impl FnMut(usize, &'a [u32])) {
        let (dfa, mut end) = (&self.dfa, start);
        let class_at = |at: usize| dfa.classes.of(*text.get(at)?);
        let (mut state, mut class) = (&dfa.states[0], class_at(start));
        while let Some(target) =
            class.map(|class| state.targets[class]).filter(|&target| target != DEAD)
        {
            end += 1;
            (state, class) = (&dfa.states[target as usize], class_at(end));
            let matches =
                class.and_then(|class| state.matches_before.get(class)).unwrap_or(&state.matches);
            if !matches.is_empty() {
                visit(end, matches);
            }
        }
        checkpoint(4 * (end - start));
    }
}

impl Lexicon {
    /// The first mode, and those of the expected tokens.
    fn active_modes(&self, expected: &[Token]) -> impl Iterator<Item = &Mode> {
        let is_in = |number: usize, token: Token| {
            self.tokens.get(token as usize).is_some_and(|entry| entry.modes.contains(&number))
        };
        let modes = self.modes.iter().enumerate();
        modes
            .filter(move |&(number, _)| {
                number == 0 || expected.iter().any(|&token| is_in(number, token))
            })
            .map(|(_, mode)| mode)
    }

    /// Passes over what is skipped from `at` on, and gives the place after it. If the text there is one of the
    /// expected tokens, `found` gets that token and its end, and any that it shadows.
    pub(crate) fn scan(
        &self,
        text: &[u32],
        mut at: usize,
        expected: &[Token],
        mut found: impl FnMut(Token, usize),
    ) -> usize {
        let is_wanted = |rule: &TokenRule| rule.is_skipped || expected.contains(&rule.token);
        let competes = |rule: &TokenRule| self.lexing == Lexing::Longest || is_wanted(rule);
        while at < text.len() {
            let mut best: Option<(usize, &Mode, usize, &[u32])> = None;
            for mode in self.active_modes(expected) {
                let mut longest = None;
                mode.walk(text, at, |end, matches| {
                    longest = mode
                        .winner(matches, competes)
                        .map(|rule| (end, mode, rule, matches))
                        .or(longest);
                });
                // A mode that the grammar asks for wins a tie with the first.
                let is_better = |&(end, _, rule, _): &(usize, _, usize, _)| {
                    is_wanted(&mode.rules[rule]) && best.is_none_or(|best| best.0 <= end)
                };
                best = longest.filter(is_better).or(best);
            }
            let Some((end, mode, rule, matches)) = best else { return at };
            if !mode.rules[rule].is_skipped {
                let winner = mode.rules[rule].token;
                let others = Mode::readers(matches).map(|other| mode.rules[other].token);
                let is_shadowed = |&other: &Token| {
                    other != winner
                        && self.tokens[other as usize].is_shadowed
                        && expected.contains(&other)
                };
                [winner]
                    .into_iter()
                    .chain(others.filter(is_shadowed))
                    .for_each(|token| found(token, end));
                return at;
            }
            at = end;
        }
        if expected.contains(&END) {
            found(END, at);
        }
        at
    }

    /// Gives `found` every expected token that starts at `at`, with every end that it can have there.
    pub(crate) fn scan_all(
        &self,
        text: &[u32],
        at: usize,
        expected: &[Token],
        mut found: impl FnMut(Token, usize),
    ) {
        for mode in self.active_modes(expected) {
            mode.walk(text, at, |end, matches| {
                let winner = mode.winner(matches, |_| true).map(|rule| mode.rules[rule].token);
                for token in Mode::readers(matches).map(|rule| mode.rules[rule].token) {
                    if expected.contains(&token)
                        && (winner == Some(token) || self.tokens[token as usize].is_shadowed)
                    {
                        found(token, end);
                    }
                }
            });
        }
    }

    /// Whether a token is there without a character, as one may be whose rule derives the empty text.
    pub(crate) fn is_empty_at(&self, text: &[u32], at: usize, token: Token) -> bool {
        if token == END {
            return at == text.len();
        }
        let mut is_empty = self.tokens[token as usize].is_nullable;
        if is_empty {
            self.scan(text, at, &[token], |_, _| is_empty = false);
        }
        is_empty
    }

    /// Whether all of a text is skipped, and it is not empty.
    pub(crate) fn skips(&self, text: &str) -> bool {
        let points: Vec<u32> = text.chars().map(u32::from).collect();
        !points.is_empty() && self.scan(&points, 0, &[], |_, _| {}) == points.len()
    }

    /// Whether a text is the whole of some token.
    pub(crate) fn has_text(&self, text: &str) -> bool {
        let (points, mut is_whole): (Vec<u32>, _) = (text.chars().map(u32::from).collect(), false);
        self.modes
            .iter()
            .for_each(|mode| mode.walk(&points, 0, |end, _| is_whole |= end == points.len()));
        is_whole
    }
}
