//! From expressions to one nondeterministic automaton (Thompson, 1968), with nodes for look-arounds.

use std::collections::HashMap;

use super::{Regular, Side};
use crate::DefinitionErrorKind;
use crate::characters::Characters;
use crate::limits::{MAX_NESTING, MAX_PARTS};

/// How deep a named expression is followed into itself, unless it recurs at its very end, which is a loop.
pub(crate) const MAX_SELF_NESTING: usize = 3;

/// The node at which a look-around has matched.
pub(super) const FOUND: u32 = 0;

/// Which of its matches at the start of a text an expression makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Preference {
    /// All of them.
    None,
    /// It stops at the first that a backtracking search finds, as in Python.
    First,
    /// The same, but only once it has passed a lazy repetition, as in ANTLR.
    FirstIfLazy,
}

pub(super) enum Node {
    /// See [`FOUND`].
    Found,
    /// The expression with this number has matched.
    Match(u32),
    /// One character from the set with this number.
    Read { set: u32, next: u32 },
    /// Any of these, in the order of preference.
    Split(Vec<u32>),
    /// `item` is the item's first node for a look-ahead, and its place in [`Nfa::behind`] otherwise.
    Look { item: u32, side: Side, is_negated: bool, next: u32 },
}

pub(super) struct Nfa {
    pub(super) nodes: Vec<Node>,
    pub(super) sets: Vec<Characters>,
    /// The first node of each expression. Its other nodes lie between those of its neighbours.
    pub(super) starts: Vec<u32>,
    /// The first node of each look-behind's search through the whole text, after those inside it.
    pub(super) behind: Vec<u32>,
    /// For each node, its expression.
    pub(super) owners: Vec<u32>,
    /// For each node, whether a thread there gives way to a preferred one that has matched.
    pub(super) yields: Vec<bool>,
    /// For each expression, whether any of its nodes does.
    pub(super) is_ordered: Vec<bool>,
    /// The named expressions that were cut off at [`MAX_SELF_NESTING`].
    pub(super) unrolled: Vec<usize>,
}

struct Compiler<'a> {
    nfa: Nfa,
    named: &'a [Regular],
    set_numbers: HashMap<&'a Characters, u32>,
    /// Equal look-arounds share their item, so that a hundred word boundaries cost one search.
    looks: HashMap<(&'a Regular, Side), u32>,
    /// The same by address, for the copies in a counted repetition.
    copies: HashMap<*const Regular, u32>,
    /// The calls that are being compiled: the index, the node after it, and its first node.
    open: Vec<(usize, u32, u32)>,
    lazy_splits: Vec<u32>,
    parts: usize,
}

type Compiled = Result<u32, DefinitionErrorKind>;

impl Nfa {
    pub(super) fn new(
        expressions: &[&Regular],
        named: &[Regular],
        preference: Preference,
    ) -> Result<Self, DefinitionErrorKind> {
        let (starts, behind, yields, is_ordered, unrolled) = Default::default();
        let (nodes, sets, owners) = (vec![Node::Found], vec![Characters::all()], vec![0]);
        let nfa = Self { nodes, sets, starts, behind, owners, yields, is_ordered, unrolled };
        let (set_numbers, looks, copies, open, lazy_splits) = Default::default();
        let mut compiler =
            Compiler { nfa, named, set_numbers, looks, copies, open, lazy_splits, parts: 0 };
        for (number, expression) in (0..).zip(expressions) {
            let matched = compiler.push(Node::Match(number));
            let start = compiler.compile(expression, matched, 0)?;
            compiler.nfa.starts.push(start);
            compiler.nfa.owners.resize(compiler.nfa.nodes.len(), number);
        }
        let Compiler { mut nfa, lazy_splits, .. } = compiler;
        nfa.mark_yielding(match preference {
            Preference::None => Vec::new(),
            Preference::First => nfa.starts.clone(),
            Preference::FirstIfLazy => lazy_splits,
        });
        Ok(nfa)
    }

    /// Marks all that these nodes lead to.
    fn mark_yielding(&mut self, mut pending: Vec<u32>) {
        self.yields = vec![false; self.nodes.len()];
        self.is_ordered = vec![false; self.starts.len()];
        while let Some(node) = pending.pop().map(|node| node as usize) {
            if !std::mem::replace(&mut self.yields[node], true) {
                self.is_ordered[self.owners[node] as usize] = true;
                match &self.nodes[node] {
                    Node::Read { next, .. } | Node::Look { next, .. } => pending.push(*next),
                    Node::Split(options) => pending.extend(options),
                    Node::Found | Node::Match(_) => {}
                }
            }
        }
    }
}

impl<'a> Compiler<'a> {
    fn push(&mut self, node: Node) -> u32 {
        self.nfa.nodes.push(node);
        self.nfa.nodes.len() as u32 - 1
    }

    /// A split whose options are not yet known.
    fn reserve(&mut self) -> u32 {
        self.push(Node::Split(Vec::new()))
    }

    fn read(&mut self, characters: &'a Characters, next: u32) -> u32 {
        let sets = &mut self.nfa.sets;
        let set = *self.set_numbers.entry(characters).or_insert_with(|| {
            sets.push(characters.clone());
            sets.len() as u32 - 1
        });
        self.push(Node::Read { set, next })
    }

    /// The first node of an expression that goes on to `next`.
    fn compile(&mut self, expression: &'a Regular, next: u32, depth: usize) -> Compiled {
        self.parts += 1;
        DefinitionErrorKind::within("the number of parts", self.parts, MAX_PARTS)?;
        // A group is an alternation of sequences, and may be a call.
        DefinitionErrorKind::within("the nesting", depth / 4, MAX_NESTING)?;
        let depth = depth + 1;
        match expression {
            Regular::Class(characters) => Ok(self.read(characters, next)),
            Regular::Sequence(parts) => {
                parts.iter().try_rfold(next, |next, part| self.compile(part, next, depth))
            }
            Regular::Alternation(parts) => {
                let options = parts.iter().map(|part| self.compile(part, next, depth));
                let options = options.collect::<Result<_, _>>()?;
                Ok(self.push(Node::Split(options)))
            }
            &Regular::Repetition { ref item, least, most, is_lazy } => {
                let mut rest = next;
                for _ in least..most.unwrap_or(least + 1) {
                    let split = self.reserve();
                    let more =
                        self.compile(item, if most.is_some() { rest } else { split }, depth)?;
                    let options = if is_lazy { vec![next, more] } else { vec![more, next] };
                    self.nfa.nodes[split as usize] = Node::Split(options);
                    self.lazy_splits.extend(is_lazy.then_some(split));
                    rest = split;
                }
                (0..least).try_fold(rest, |rest, _| self.compile(item, rest, depth))
            }
            &Regular::Look { ref item, side, is_negated } => {
                let item = self.look(item, side, depth)?;
                Ok(self.push(Node::Look { item, side, is_negated, next }))
            }
            Regular::Automaton(states) => {
                let nodes: Vec<u32> = states.iter().map(|_| self.reserve()).collect();
                for (state, &node) in states.iter().zip(&nodes) {
                    let reads = state
                        .edges
                        .iter()
                        .map(|(characters, target)| self.read(characters, nodes[*target]));
                    self.nfa.nodes[node as usize] =
                        Node::Split(reads.chain(state.accepts.then_some(next)).collect());
                    self.parts += 1 + state.edges.len();
                }
                Ok(nodes[0])
            }
            &Regular::Call(index) => self.call(index, next, depth),
        }
    }

    fn look(&mut self, item: &'a Regular, side: Side, depth: usize) -> Compiled {
        if let Some(&known) =
            self.copies.get(&std::ptr::from_ref(item)).or_else(|| self.looks.get(&(item, side)))
        {
            self.copies.insert(item, known);
            return Ok(known);
        }
        let mut number = self.compile(item, FOUND, depth)?;
        if side == Side::Behind {
            // The item may start anywhere. The first set has all characters.
            let search = self.reserve();
            let skip = self.push(Node::Read { set: 0, next: search });
            self.nfa.nodes[search as usize] = Node::Split(vec![number, skip]);
            number = self.nfa.behind.len() as u32;
            self.nfa.behind.push(search);
        }
        self.looks.insert((item, side), number);
        Ok(number)
    }

    fn call(&mut self, index: usize, next: u32, depth: usize) -> Compiled {
        let around = self.open.iter().filter(|call| call.0 == index);
        if let Some(&(.., start)) = around.clone().find(|call| call.1 == next) {
            return Ok(start);
        }
        let (nesting, start) = (around.count(), self.reserve());
        if nesting == MAX_SELF_NESTING {
            self.nfa.unrolled.push(index);
            return Ok(start);
        }
        self.open.push((index, next, start));
        let first = self.compile(&self.named[index], next, depth)?;
        self.open.pop();
        self.nfa.nodes[start as usize] = Node::Split(vec![first]);
        Ok(start)
    }
}
