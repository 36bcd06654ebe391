//! Numbering the nodes of a graph as their names appear.

use std::collections::HashMap;

use arborank_core::Error;
use arborank_work::checkpoint_at;

use super::Graph;

#[derive(Default)]
pub(crate) struct Builder {
    numbers: HashMap<Box<str>, u32>,
    /// The same for the names that are small whole numbers, as most are. Each has its node plus 1, or 0.
    numerals: Vec<u32>,
    names: Vec<Box<str>>,
    pub(crate) edges: Vec<[u32; 2]>,
}

/// The number that a name is, if it has at most seven digits and no 0 in front.
fn numeral(name: &str) -> Option<usize> {
    (name == "0" || (name.len() <= 7 && !name.starts_with(['0', '+'])))
        .then(|| name.parse().ok())?
}

impl Builder {
    /// Adds an edge, or says what is wrong with a name.
    pub(crate) fn add(&mut self, [a, b]: [&str; 2]) -> Result<(), &'static str> {
        checkpoint_at(self.edges.len());
        let edge = [self.node(a)?, self.node(b)?];
        self.edges.push(edge);
        Ok(())
    }

    pub(crate) fn find(&self, name: &str) -> Option<u32> {
        match numeral(name) {
            Some(number) => self.numerals.get(number)?.checked_sub(1),
            None => self.numbers.get(name).copied(),
        }
    }

    fn node(&mut self, name: &str) -> Result<u32, &'static str> {
        if let Some(known) = self.find(name) {
            return Ok(known);
        }
        if name.is_empty() || name.contains(char::is_control) {
            return Err("the name of a node is empty or holds a control character");
        }
        let node = self.names.len() as u32;
        self.names.push(name.into());
        match numeral(name) {
            Some(number) => {
                self.numerals.resize(self.numerals.len().max(number + 1), 0);
                self.numerals[number] = node + 1;
            }
            None => _ = self.numbers.insert(name.into(), node),
        }
        Ok(node)
    }

    pub(crate) fn names(&self) -> &[Box<str>] {
        &self.names
    }

    pub(crate) fn finish(self) -> Result<Graph, Error> {
        Graph::of(self.names, self.edges)
    }
}
