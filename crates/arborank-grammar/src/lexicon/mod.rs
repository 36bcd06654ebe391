//! The tokens of a grammar: which texts read as each, and how to [find them in a text](scan) and to [spell them](speller).

mod scan;
mod speller;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use arborank_core::engine::Rng;

use self::speller::Speller;
use crate::DefinitionErrorKind;
use crate::regular::{DEAD, Dfa, Preference, Regular};

/// The number of a token.
pub(crate) type Token = u32;

/// What stands after the last token of a text, which is only what is skipped.
pub(crate) const END: Token = Token::MAX;

/// How a text is cut into tokens. Where several match, the longest wins, and then the one that takes precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lexing {
    /// All tokens of a mode compete everywhere, in the order of their rules.
    Longest,
    /// Only those compete that the grammar expects, keywords first and then narrow ones. A token matches as much as it can, or else
    /// as much as a backtracking search first finds.
    Contextual { is_first_match: bool },
}

/// One rule that makes a token.
pub(crate) struct TokenRule {
    pub(crate) token: Token,
    /// The texts that read as it.
    pub(crate) read: Regular,
    /// Those that it may be spelled as, if they can be fewer.
    pub(crate) written: Option<Regular>,
    /// Rules of different modes never compete.
    pub(crate) mode: usize,
    pub(crate) priority: i64,
    pub(crate) is_skipped: bool,
    pub(crate) is_keyword: bool,
}

pub(crate) struct Lexicon {
    lexing: Lexing,
    modes: Vec<Mode>,
    tokens: Vec<Entry>,
}

struct Mode {
    /// It has two expressions for each rule: what is read, and then what is written.
    dfa: Dfa,
    rules: Vec<TokenRule>,
    /// For each rule, its place in the order of precedence.
    places: Vec<usize>,
}

#[derive(Default)]
struct Entry {
    name: String,
    /// The modes that have a rule for it.
    modes: Vec<usize>,
    speller: Option<Speller>,
    /// Whether another token wins each of its texts, so that it can only match beside that one.
    is_shadowed: bool,
    is_nullable: bool,
}

/// How well a text stands for a token, from the best down.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Wins,
    LosesToOther,
    LosesToKeyword,
}

impl Mode {
    fn new(
        rules: Vec<TokenRule>,
        named: &[Regular],
        lexing: Lexing,
    ) -> Result<Self, DefinitionErrorKind> {
        let never = Regular::Alternation(Vec::new());
        let expressions =
            rules.iter().flat_map(|rule| [&rule.read, rule.written.as_ref().unwrap_or(&never)]);
        let preference = match lexing {
            Lexing::Longest => Preference::FirstIfLazy,
            Lexing::Contextual { is_first_match: true } => Preference::First,
            Lexing::Contextual { is_first_match: false } => Preference::None,
        };
        let dfa = Dfa::new(&expressions.collect::<Vec<_>>(), named, preference)?;
        let (mut order, breadths) =
            (Vec::from_iter(0..rules.len()), Self::breadths(&dfa, rules.len()));
        order.sort_by_key(|&index| {
            // A narrow token goes before a broad one, so that a number is no word.
            let TokenRule { priority, is_skipped, is_keyword, .. } = rules[index];
            (
                Reverse(priority),
                (lexing != Lexing::Longest).then_some((is_skipped, !is_keyword, breadths[index])),
            )
        });
        let mut places = vec![0; order.len()];
        order.into_iter().enumerate().for_each(|(place, index)| places[index] = place);
        Ok(Self { dfa, rules, places })
    }

    /// For each rule, the number of short texts that it reads.
    fn breadths(dfa: &Dfa, rules: usize) -> Vec<u128> {
        const LONGEST: usize = 5;
        let (mut breadths, mut texts) = (vec![0; rules], BTreeMap::from([(0, 1_u128)]));
        for _ in 0..LONGEST {
            for (state, count) in std::mem::take(&mut texts) {
                let edges = dfa.states[state as usize].targets.iter().zip(&dfa.classes.members);
                for (&target, class) in edges.filter(|&(&target, _)| target != DEAD) {
                    *texts.entry(target).or_default() += count * u128::from(class.len());
                }
            }
            for (&state, count) in &texts {
                Self::readers(&dfa.states[state as usize].matches)
                    .for_each(|rule| breadths[rule] += count);
            }
        }
        breadths
    }

    /// The rules that read a text, given the expressions that match it.
    fn readers(matches: &[u32]) -> impl Iterator<Item = usize> {
        matches
            .iter()
            .filter(|&expression| expression % 2 == 0)
            .map(|expression| *expression as usize / 2)
    }

    /// The first of them that competes.
    #[inline]
    fn winner(&self, matches: &[u32], competes: impl Fn(&TokenRule) -> bool) -> Option<usize> {
        Self::readers(matches)
            .filter(|&rule| competes(&self.rules[rule]))
            .min_by_key(|&rule| self.places[rule])
    }

    /// For each token, the states at which a spelling of it may end, each with its fit.
    fn endings(&self, tokens: usize) -> Vec<Vec<(Fit, usize)>> {
        let mut endings = vec![Vec::new(); tokens];
        for (index, state) in self.dfa.states.iter().enumerate() {
            for matches in [&state.matches].into_iter().chain(&state.matches_before) {
                let Some(winner) = self.winner(matches, |_| true).map(|rule| &self.rules[rule])
                else {
                    continue;
                };
                for number in Self::readers(matches) {
                    let rule = &self.rules[number];
                    let fit = match winner {
                        _ if winner.token == rule.token && !winner.is_skipped => Fit::Wins,
                        TokenRule { is_keyword: true, .. } => Fit::LosesToKeyword,
                        _ => Fit::LosesToOther,
                    };
                    if !rule.is_skipped
                        && (rule.written.is_none() || matches.contains(&(2 * number as u32 + 1)))
                    {
                        endings[rule.token as usize].push((fit, index));
                    }
                }
            }
        }
        endings
    }
}

impl Lexicon {
    /// The rules may call the expressions that are `named`. Also gives those of them that nest in themselves.
    pub(crate) fn new(
        rules: Vec<TokenRule>,
        named: &[Regular],
        names: Vec<String>,
        lexing: Lexing,
    ) -> Result<(Self, Vec<usize>), DefinitionErrorKind> {
        let mut tokens: Vec<Entry> =
            names.into_iter().map(|name| Entry { name, ..Entry::default() }).collect();
        let mut by_mode = BTreeMap::from([(0, Vec::new())]);
        rules.into_iter().for_each(|rule| by_mode.entry(rule.mode).or_default().push(rule));
        let (mut modes, mut unrolled) = (Vec::new(), Vec::new());
        for (number, rules) in by_mode.into_values().enumerate() {
            let mode = Mode::new(rules, named, lexing)?;
            mode.rules.iter().for_each(|rule| tokens[rule.token as usize].modes.push(number));
            for rule in Mode::readers(&mode.dfa.states[0].matches) {
                tokens[mode.rules[rule].token as usize].is_nullable = lexing != Lexing::Longest;
            }
            let sources = mode.dfa.graph().reversed();
            for (endings, entry) in mode.endings(tokens.len()).into_iter().zip(&mut tokens) {
                // Where the grammar does not steer the lexer, a text that loses is of no use.
                let fits = [Fit::Wins, Fit::LosesToOther, Fit::LosesToKeyword];
                for fit in
                    fits.into_iter().filter(|&fit| fit == Fit::Wins || lexing != Lexing::Longest)
                {
                    let states: Vec<usize> =
                        endings.iter().filter(|own| own.0 == fit).map(|own| own.1).collect();
                    if entry.speller.is_none() && !states.is_empty() {
                        (entry.speller, entry.is_shadowed) =
                            (Speller::new(&mode.dfa, &sources, &states, number), fit != Fit::Wins);
                    }
                }
            }
            unrolled.extend(&mode.dfa.unrolled);
            modes.push(mode);
        }
        Ok((Self { lexing, modes, tokens }, unrolled))
    }

    pub(crate) fn name(&self, token: Token) -> &str {
        self.tokens.get(token as usize).map_or("the end", |entry| &entry.name)
    }

    fn speller(&self, token: Token) -> Option<&Speller> {
        self.tokens[token as usize].speller.as_ref()
    }

    /// The tokens that have a text.
    pub(crate) fn spelled(&self) -> impl Iterator<Item = Token> {
        (0..self.tokens.len() as Token).filter(|&token| self.speller(token).is_some())
    }

    /// The first of the shortest texts that read back as a token.
    pub(crate) fn first_text(&self, token: Token) -> Option<&str> {
        self.speller(token).map(|speller| &speller.first[..])
    }

    /// Whether a token has one text and no other.
    pub(crate) fn is_fixed(&self, token: Token) -> bool {
        self.speller(token).is_none_or(|speller| speller.is_fixed)
    }

    pub(crate) fn has_line_breaks(&self, token: Token) -> bool {
        self.speller(token).is_some_and(|speller| speller.has_line_breaks)
    }

    /// Appends the code points of a random text of a token.
    pub(crate) fn spell<R: Rng + ?Sized>(&self, token: Token, rng: &mut R, out: &mut Vec<u32>) {
        let speller = self.speller(token).expect("a derivation has only tokens with a text");
        speller.spell(&self.modes[speller.mode].dfa.classes.members, rng, out);
    }
}
