//! Each format as the parser reads it.

use arborank_core::Error;
use arborank_text::json::Reader;

use super::productions::{CLOSE, Productions, TOKEN};
use super::{Labelled, json};

/// What the parser reads: code points and the marks of a tree, each with its column.
#[derive(Default)]
pub(super) struct Input {
    pub(super) symbols: Vec<u32>,
    pub(super) columns: Vec<usize>,
}

impl Input {
    fn push(&mut self, symbol: u32, column: usize) {
        self.symbols.push(symbol);
        self.columns.push(column);
    }

    /// With a separator before it, each token of a text starts with one.
    pub(super) fn of_text(
        separator: &str,
        characters: impl Iterator<Item = (char, usize)>,
    ) -> Self {
        let mut input = Self::default();
        for (character, column) in characters {
            if input.symbols.is_empty() {
                separator.chars().for_each(|separator| input.push(separator.into(), column));
            }
            input.push(character.into(), column);
        }
        input
    }

    pub(super) fn of_tree(productions: &Productions, text: &str) -> Result<Self, Error> {
        let (mut reader, mut input, mut depth) = (Reader::new(text), Self::default(), 0);
        loop {
            let column = reader.column();
            if depth == 0 || reader.peek() == Some('[') {
                reader.expect('[', "a tree starts with `[`").map_err(json::invalid)?;
                let column = reader.column();
                let name = reader.string().map_err(json::invalid)?;
                input.push(productions.opening(&name, column)?, column);
                depth += 1;
            } else {
                input.push(TOKEN, column);
                reader
                    .characters(|letter, column| input.push(letter.into(), column))
                    .map_err(json::invalid)?;
            }
            while let (column, true) = (reader.column(), reader.eat(']')) {
                input.push(CLOSE, column);
                depth -= 1;
                if depth == 0 {
                    return reader.finish().map(|()| input).map_err(json::invalid);
                }
            }
            reader.expect(',', "`,` or `]` is needed here").map_err(json::invalid)?;
        }
    }

    /// The column of a step is its number. A leaf is a rule if it has a rule's name and `is_rule` agrees.
    pub(super) fn of_labels(
        productions: &Productions,
        steps: &[Labelled],
        is_rule: impl Fn(&str) -> bool,
    ) -> Result<Self, Error> {
        let mut input = Self::default();
        for (step, column) in steps.iter().zip(1..) {
            match step {
                Labelled::Open(name) => input.push(productions.opening(name, column)?, column),
                Labelled::Close => input.push(CLOSE, column),
                Labelled::Leaf(label) => match productions.opening(label, column) {
                    Ok(opening) if is_rule(label) => {
                        [opening, CLOSE].into_iter().for_each(|mark| input.push(mark, column));
                    }
                    _ => {
                        input.push(TOKEN, column);
                        label.chars().for_each(|letter| input.push(letter.into(), column));
                    }
                },
            }
        }
        Ok(input)
    }
}
