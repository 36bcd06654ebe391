//! Patterns with look-arounds, against a matcher that follows their definition.

use std::collections::BTreeSet;

use arborank_grammar::{Family, Matches, Pattern};
use proptest::prelude::*;

const LETTERS: [char; 3] = ['-', 'a', 'b'];
const LONGEST: usize = 4;

#[derive(Clone, Debug)]
enum Expression {
    /// Its text, and the letters that it matches.
    Class(&'static str, &'static str),
    /// Its text, and whether it holds between two letters, each of which may be absent.
    Anchor(&'static str, fn(Option<char>, Option<char>) -> bool),
    Sequence(Box<Self>, Box<Self>),
    Alternation(Box<Self>, Box<Self>),
    Star(Box<Self>),
    Look {
        item: Box<Self>,
        is_behind: bool,
        is_negated: bool,
    },
}

impl Expression {
    fn text(&self) -> String {
        match self {
            Self::Class(text, _) | Self::Anchor(text, _) => (*text).to_owned(),
            Self::Sequence(one, other) => one.text() + &other.text(),
            Self::Alternation(one, other) => format!("({}|{})", one.text(), other.text()),
            Self::Star(item) => format!("({})*", item.text()),
            Self::Look { item, is_behind, is_negated } => {
                format!(
                    "(?{}{}{})",
                    if *is_behind { "<" } else { "" },
                    if *is_negated { '!' } else { '=' },
                    item.text()
                )
            }
        }
    }

    /// Where the matches end that start at a place.
    fn ends(&self, word: &[char], at: usize) -> BTreeSet<usize> {
        let only_if = |holds: bool, end| holds.then_some(end).into_iter().collect();
        match self {
            Self::Class(_, letters) => {
                only_if(word.get(at).is_some_and(|&own| letters.contains(own)), at + 1)
            }
            Self::Anchor(_, holds) => {
                only_if(holds(word[..at].last().copied(), word.get(at).copied()), at)
            }
            Self::Sequence(one, other) => {
                one.ends(word, at).into_iter().flat_map(|end| other.ends(word, end)).collect()
            }
            Self::Alternation(one, other) => &one.ends(word, at) | &other.ends(word, at),
            Self::Star(item) => {
                let further = item.ends(word, at).into_iter().filter(|&end| end > at);
                further.flat_map(|end| self.ends(word, end)).chain([at]).collect()
            }
            Self::Look { item, is_behind: true, is_negated } => only_if(
                (0..=at).any(|start| item.ends(word, start).contains(&at)) != *is_negated,
                at,
            ),
            Self::Look { item, is_negated, .. } => {
                only_if(item.ends(word, at).is_empty() == *is_negated, at)
            }
        }
    }
}

fn expressions() -> impl Strategy<Value = Expression> {
    fn is_word(letter: Option<char>) -> bool {
        letter.is_some_and(char::is_alphabetic)
    }
    let leaves = vec![
        Expression::Class("a", "a"),
        Expression::Class("-", "-"),
        Expression::Class(".", "-ab"),
        Expression::Class("[^a]", "-b"),
        Expression::Class(r"[\w-a]", "-ab"),
        Expression::Anchor("^", |before, _| before.is_none()),
        Expression::Anchor("$", |_, after| after.is_none()),
        Expression::Anchor(r"\b", |before, after| is_word(before) != is_word(after)),
        Expression::Anchor(r"\B", |before, after| is_word(before) == is_word(after)),
        Expression::Anchor(r"\<", |before, after| !is_word(before) && is_word(after)),
    ];
    prop::sample::select(leaves).prop_recursive(5, 24, 2, |inner| {
        let inner = inner.prop_map(Box::new);
        prop_oneof![
            3 => (inner.clone(), inner.clone()).prop_map(|(one, other)| Expression::Sequence(one, other)),
            2 => (inner.clone(), inner.clone()).prop_map(|(one, other)| Expression::Alternation(one, other)),
            2 => inner.clone().prop_map(Expression::Star),
            3 => (inner, any::<[bool; 2]>()).prop_map(|(item, [is_behind, is_negated])| Expression::Look { item, is_behind, is_negated }),
        ]
    })
}

fn words() -> Vec<Vec<char>> {
    let mut words = vec![Vec::new()];
    for index in 0.. {
        if words[index].len() == LONGEST {
            break;
        }
        words.extend(LETTERS.map(|letter| [&words[index][..], &[letter]].concat()));
    }
    words
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(if cfg!(deep) { 20_000 } else { 200 }))]

    #[test]
    fn a_pattern_has_the_strings_that_it_matches(middle in expressions(), is_open in any::<[bool; 2]>()) {
        // Most look-arounds match nothing unless something stands around them.
        let any = || Box::new(Expression::Star(Box::new(Expression::Class(".", "-ab"))));
        let whole = if is_open[0] { Expression::Sequence(any(), Box::new(middle)) } else { middle };
        let whole = if is_open[1] { Expression::Sequence(Box::new(whole), any()) } else { whole };
        let pattern = Pattern::new(&whole.text(), &r"ab\-".parse().unwrap()).unwrap();
        let found: Vec<_> = Matches::in_range(&pattern, ..=LONGEST).unwrap().iter().map(|own| own.as_slice().to_vec()).collect();
        let expected: Vec<_> = words().into_iter().filter(|word| whole.ends(word, 0).contains(&word.len())).collect();
        prop_assert_eq!(found, expected, "{}", whole.text());
    }
}

#[test]
fn a_look_around_sees_characters_outside_the_alphabet() {
    let pattern: Pattern = "(?!.*x)[éx]{2}".parse().unwrap();
    assert!(Matches::new(&pattern, 2).unwrap().iter().map(|own| own.to_string()).eq(["éé"]));
}
