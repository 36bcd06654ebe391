//! A system as the parser sees it: for each node, sequences of things to match.

use std::collections::HashMap;

use arborank_core::Error;
use arborank_core::engine::invalid_text;
use arborank_work::Once;

use crate::characters::Characters;
use crate::lexicon::{END, Lexicon, Token};
use crate::system::{Id, Node, System};

/// In a tree, the symbol before each token. Like the next two, it is no code point.
pub(super) const TOKEN: u32 = char::MAX as u32 + 1;
/// The end of a rule.
pub(super) const CLOSE: u32 = TOKEN + 1;
/// The start of a rule, when its number is added.
const OPEN: u32 = TOKEN + 2;

/// A longer literal gets a production of its own, so that its repetitions do not copy it.
const MAX_INLINE_BYTES: usize = 8;

/// One thing to match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Element {
    Symbol(u32),
    Class(Id),
    /// Any text of a token, after what is skipped.
    Token(Token),
    /// A choice, a pair or a long literal.
    Call(Id),
    /// The end of a production.
    End,
}

pub(super) struct Productions {
    /// All productions, back to back. The first calls the root.
    pub(super) elements: Vec<Element>,
    /// For each choice, where the production of each branch starts. Other nodes have one production.
    pub(super) starts: Vec<Vec<u32>>,
    /// What each of those productions adds to the size, beside what it calls.
    pub(super) sizes: Vec<Vec<usize>>,
    /// For trees, the number of each rule.
    rules: HashMap<String, u32>,
}

impl Productions {
    pub(super) fn for_text(system: &System, separator: &str) -> Self {
        Self::new(system, &separator.chars().map(u32::from).collect::<Vec<_>>(), false)
    }

    pub(super) fn for_trees(system: &System) -> Self {
        let rules = system.names.iter().cloned().zip(0..).collect();
        Self { rules, ..Self::new(system, &[TOKEN], true) }
    }

    /// Each token starts with `lead`.
    fn new(system: &System, lead: &[u32], mark_rules: bool) -> Self {
        let has_tokens =
            system.nodes.iter().any(|node| matches!(node, Node::Literal { token: Some(_), .. }));
        let first = [
            Some(Element::Call(system.root)),
            has_tokens.then_some(Element::Token(END)),
            Some(Element::End),
        ];
        let mut productions = Self {
            elements: first.into_iter().flatten().collect(),
            starts: vec![Vec::new(); system.nodes.len()],
            sizes: vec![Vec::new(); system.nodes.len()],
            rules: HashMap::new(),
        };
        let mut called = vec![system.root];
        while let Some(id) = called.pop() {
            if !productions.starts[id].is_empty() {
                continue;
            }
            let bodies = match &system.nodes[id] {
                Node::Choice(branches) => {
                    branches.iter().map(|branch| (branch.node, branch.cost)).collect()
                }
                _ => vec![(id, 0)],
            };
            let marked = system.rule(id).filter(|_| mark_rules);
            for (body, mut size) in bodies {
                let elements = &mut productions.elements;
                productions.starts[id].push(elements.len() as u32);
                elements.extend(marked.map(|rule| Element::Symbol(OPEN + rule as u32)));
                for item in items(system, body) {
                    let (text, last, own) = match &system.nodes[item] {
                        Node::Literal { text, .. } if text.is_empty() => continue,
                        Node::Literal { token: Some(token), size, .. } => {
                            ("", Some(Element::Token(*token)), size)
                        }
                        Node::Literal { text, size, .. }
                            if text.len() <= MAX_INLINE_BYTES || item == id =>
                        {
                            (&**text, None, size)
                        }
                        Node::Class { size, .. } => ("", Some(Element::Class(item)), size),
                        _ => {
                            elements.push(Element::Call(item));
                            called.push(item);
                            continue;
                        }
                    };
                    size += own;
                    let symbols = lead.iter().copied().chain(text.chars().map(u32::from));
                    elements.extend(symbols.map(Element::Symbol).chain(last));
                }
                elements.extend(marked.map(|_| Element::Symbol(CLOSE)));
                elements.push(Element::End);
                productions.sizes[id].push(size);
            }
        }
        productions
    }

    /// The symbol that starts the rule with this name, which stands at `column`.
    pub(super) fn opening(&self, name: &str, column: usize) -> Result<u32, Error> {
        let undefined = || invalid_text(column, format!("there is no rule {name:?}"));
        Ok(OPEN + self.rules.get(name).ok_or_else(undefined)?)
    }

    /// Says what was found, if the text had not ended, and which elements could have stood there.
    pub(super) fn complaint(
        &self,
        system: &System,
        lexicon: Option<&Lexicon>,
        found: Option<u32>,
        expected: &[Element],
    ) -> String {
        const SHOWN: usize = 8;
        let symbol = |symbol: u32| match (char::from_u32(symbol), symbol) {
            (Some(character), _) => format!("{character:?}"),
            (None, TOKEN) => "a token".to_owned(),
            (None, CLOSE) => "the end of the rule".to_owned(),
            (None, _) => format!("the rule `{}`", system.names[(symbol - OPEN) as usize]),
        };
        let mut options = Vec::new();
        for element in expected {
            let option = match *element {
                Element::Symbol(expected) => symbol(expected),
                Element::Class(class) => show_class(characters(system, class)),
                Element::Token(token) => lexicon.map_or("", |all| all.name(token)).to_owned(),
                Element::Call(_) | Element::End => continue,
            };
            if options.len() == SHOWN {
                options.push("more".to_owned());
                break;
            } else if !options.contains(&option) {
                options.push(option);
            }
        }
        let expected = if options.is_empty() { "the end".to_owned() } else { options.join(" or ") };
        match found {
            Some(found) => format!("the grammar expects {expected} here, not {}", symbol(found)),
            None => format!("the text ends where the grammar expects {expected}"),
        }
    }
}

/// The nodes that a chain of pairs puts one after another.
fn items(system: &System, node: Id) -> impl Iterator<Item = Id> {
    let mut next = Some(node);
    std::iter::from_fn(move || {
        let node = next.take()?;
        let Node::Pair(first, rest) = system.nodes[node] else { return Some(node) };
        next = Some(rest);
        Some(first)
    })
}

#[inline]
pub(super) fn characters(system: &System, class: Id) -> &Characters {
    let Node::Class { characters, .. } = &system.nodes[class] else {
        unreachable!("only a class becomes `Element::Class`")
    };
    characters
}

fn show_class(characters: &Characters) -> String {
    const SHOWN: usize = 6;
    let mut ranges = characters.ranges();
    let shown = ranges.by_ref().take(SHOWN).map(|range| match range.into_inner() {
        (first, last) if first == last => first.escape_debug().to_string(),
        (first, last) => format!("{}-{}", first.escape_debug(), last.escape_debug()),
    });
    let shown: String = shown.collect();
    format!("[{shown}{}]", if ranges.next().is_some() { "..." } else { "" })
}

/// The productions for texts and for trees, each made when it is first needed.
#[derive(Default)]
pub(crate) struct Parsers {
    text: Once<Productions>,
    tree: Once<Productions>,
}

impl Parsers {
    pub(super) fn for_text(&self, system: &System, separator: &str) -> &Productions {
        self.text.get_or_init(|| Productions::for_text(system, separator))
    }

    pub(super) fn for_trees(&self, system: &System) -> &Productions {
        self.tree.get_or_init(|| Productions::for_trees(system))
    }
}
