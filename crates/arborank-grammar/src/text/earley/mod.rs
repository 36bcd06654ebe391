//! Parsing by any grammar (Earley, 1970), with right recursion in linear time (Leo, 1991).
//!
//! A *call* is a node that is wanted at one position of the input. An *item* is a call that has been
//! matched from there to the current position, up to some element of one of its productions. Each item
//! keeps the first two ways in which it came about, which is enough for one derivation, and for a
//! second if there is any. For a [`Forest`] of all derivations, it keeps them all.

mod forest;
mod tokens;

use arborank_core::Error;
use arborank_core::engine::within;
use arborank_work::{checkpoint, memory};

use self::tokens::Scans;
use super::parses::Forest;
use super::productions::{Element, Productions, characters};
use crate::Grammar;
use crate::limits::{MAX_PARSER_ITEMS, MAX_PARSER_STEPS};
use crate::system::{Id, System};

/// No item, no call or no pick. An `Option` would make the chart half as large again.
const NONE: u32 = u32::MAX;

/// The `element` of an item whose call is complete, by whichever production.
const COMPLETE: u32 = u32::MAX;

/// The choices of a derivation, and those of another if there is one.
pub(super) struct Parse {
    pub(super) choices: Vec<u32>,
    pub(super) other: Option<Vec<u32>>,
}

pub(super) enum Failure {
    /// No derivation has the symbol at this index, or ends there. These elements would have done.
    Stuck {
        at: usize,
        expected: Vec<Element>,
    },
    TooLarge(Error),
}

/// How an item came about.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Cause {
    /// The item that waited for the last element. There is none at the start of a production.
    before: u32,
    /// After a call, the item that completed it. Otherwise the pick, if it is one that is recorded.
    detail: u32,
}

/// The second cause of an item that has only one. No call completes with the item `NONE`, and only
/// a production without alternatives starts without a pick.
const NO_CAUSE: Cause = Cause { before: NONE, detail: NONE };

struct Item {
    /// The index of the element to match next.
    element: u32,
    call: u32,
    cause: Cause,
    other_cause: Cause,
    /// The item of the same call that was made before this one.
    sibling: u32,
    /// The item that waited for the same call before this one did.
    next_waiter: u32,
}

struct Call {
    last_item: u32,
    last_waiter: u32,
    /// The item that completed it without input, once that has been processed.
    empty: u32,
    /// If completing this call can only complete its one waiter's, and so on up, the last such waiter.
    shortcut: u32,
}

struct Chart<'a> {
    system: &'a System,
    productions: &'a Productions,
    items: Vec<Item>,
    calls: Vec<Call>,
    /// The latest call of each node.
    latest: Vec<u32>,
    /// The first item and the first call of the current position.
    first_item: u32,
    first_call: u32,
    /// The symbol at the current position.
    symbol: Option<u32>,
    /// The elements that did not match it.
    missed: Vec<Element>,
    steps: u64,
    history: Option<History>,
    scans: Option<Scans<'a>>,
}

/// What a chart keeps only for a forest. It then takes no shortcuts.
#[derive(Default)]
struct History {
    /// Each cause but the first of an item.
    further_causes: Vec<(u32, Cause)>,
    /// The node of each call but the first.
    called: Vec<Id>,
}

pub(super) fn parse(
    grammar: &Grammar,
    productions: &Productions,
    input: &[u32],
) -> Result<Parse, Failure> {
    let (chart, root) = chart(grammar, productions, input, false)?;
    let (choices, fork) = chart.choices(root, None);
    Ok(Parse { choices, other: fork.map(|_| chart.choices(root, fork).0) })
}

pub(super) fn parse_all(
    grammar: &Grammar,
    productions: &Productions,
    input: &[u32],
) -> Result<Forest, Failure> {
    let (chart, root) = chart(grammar, productions, input, true)?;
    chart.forest(root).map_err(Failure::TooLarge)
}

/// The chart of an input, and the item that completes the root.
fn chart<'a>(
    grammar: &'a Grammar,
    productions: &'a Productions,
    input: &'a [u32],
    keeps_history: bool,
) -> Result<(Chart<'a>, u32), Failure> {
    let fill = |takes_longest| {
        let scans = grammar.lexicon().map(|lexicon| Scans::new(lexicon, input, takes_longest));
        fill(grammar.system(), productions, input, keeps_history.then(History::default), scans)
    };
    match fill(true) {
        // With no blank between them, a token may have taken in the start of the next.
        Err(stuck @ Failure::Stuck { .. })
            if grammar.has_tokens() && !grammar.skips_separator() =>
        {
            fill(false).or(Err(stuck))
        }
        outcome => outcome,
    }
}

fn fill<'a>(
    system: &'a System,
    productions: &'a Productions,
    input: &[u32],
    history: Option<History>,
    scans: Option<Scans<'a>>,
) -> Result<(Chart<'a>, u32), Failure> {
    let mut chart = Chart {
        system,
        productions,
        items: Vec::new(),
        calls: vec![Call::NEW],
        latest: vec![NONE; system.nodes.len()],
        first_item: 0,
        first_call: 0,
        symbol: input.first().copied(),
        missed: Vec::new(),
        steps: 0,
        history,
        scans,
    };
    chart.add(0, 0, NO_CAUSE);
    let (mut at, mut matched) = (0, Vec::new());
    loop {
        chart.close(at, &mut matched).map_err(Failure::TooLarge)?;
        let (mut next, mut stuck) = ((!matched.is_empty()).then_some(at + 1), at);
        if let Some(scans) = &mut chart.scans {
            stuck = scans.scan(at, &mut chart.steps);
            next = scans.next_end(next, &mut matched);
        }
        let Some(next) = next else {
            return match chart.find(COMPLETE, 0).filter(|_| at == input.len()) {
                Some(root) => Ok((chart, root)),
                None => Err(Failure::Stuck { at: stuck, expected: chart.missed }),
            };
        };
        at = next;
        chart.advance(input.get(at).copied());
        matched.drain(..).for_each(|(item, pick)| chart.extend(item, pick));
    }
}

impl Call {
    const NEW: Self = Self { last_item: NONE, last_waiter: NONE, empty: NONE, shortcut: NONE };
}

impl Chart<'_> {
    fn item(&self, item: u32) -> &Item {
        &self.items[item as usize]
    }

    /// The call that an item belongs to.
    fn call_of(&self, item: u32) -> &Call {
        &self.calls[self.item(item).call as usize]
    }

    fn element(&self, element: u32) -> Element {
        self.productions.elements.get(element as usize).copied().unwrap_or(Element::End)
    }

    /// The item at the current position.
    fn find(&self, element: u32, call: u32) -> Option<u32> {
        let mut item = self.calls[call as usize].last_item;
        while item != NONE && item >= self.first_item {
            if self.item(item).element == element {
                return Some(item);
            }
            item = self.item(item).sibling;
        }
        None
    }

    /// Makes an item at the current position, or gives it a further cause.
    fn add(&mut self, mut element: u32, call: u32, cause: Cause) {
        self.steps += 1;
        match self.element(element) {
            Element::End => element = COMPLETE,
            wanted @ Element::Symbol(symbol) if self.symbol != Some(symbol) => {
                return self.missed.push(wanted);
            }
            _ => {}
        }
        // Only a call or a token that has just been matched can have been matched in several ways.
        let may_exist = element == COMPLETE
            || cause.before != NONE
                && matches!(self.element(element - 1), Element::Call(_) | Element::Token(_));
        if may_exist && let Some(item) = self.find(element, call) {
            self.items[item as usize].other_cause = cause;
            self.history.iter_mut().for_each(|history| history.further_causes.push((item, cause)));
            return;
        }
        let sibling =
            std::mem::replace(&mut self.calls[call as usize].last_item, self.items.len() as u32);
        self.items.push(Item {
            element,
            call,
            cause,
            other_cause: NO_CAUSE,
            sibling,
            next_waiter: NONE,
        });
    }

    /// Moves an item past the element that it waits for.
    fn extend(&mut self, before: u32, detail: u32) {
        let &Item { element, call, .. } = self.item(before);
        self.add(element + 1, call, Cause { before, detail });
    }

    /// Processes all items of the current position. Those that match its symbol go into `matched`,
    /// each with its pick.
    fn close(&mut self, at: usize, matched: &mut Vec<(u32, u32)>) -> Result<(), Error> {
        let mut item = self.first_item;
        while (item as usize) < self.items.len() {
            let steps = self.steps;
            match self.element(self.item(item).element) {
                Element::Symbol(_) => matched.push((item, NONE)),
                Element::Class(class) => {
                    let characters = characters(self.system, class);
                    match self.symbol.and_then(|symbol| characters.index_of(symbol)) {
                        Some(pick) => {
                            matched.push((item, if characters.len() > 1 { pick } else { NONE }))
                        }
                        None => self.missed.push(Element::Class(class)),
                    }
                }
                wanted @ Element::Token(token) => {
                    self.missed.push(wanted);
                    if self.scans.as_mut().is_some_and(|scans| scans.expect(item, token, at)) {
                        self.extend(item, NONE);
                    }
                }
                Element::Call(node) => self.wait(item, node),
                Element::End => self.complete(item),
            }
            item += 1;
            checkpoint(8 * (1 + self.steps - steps) as usize);
            let further = self.history.as_ref().map_or(0, |history| history.further_causes.len());
            within(
                "the number of partial derivations of the text",
                (self.items.len() + further) as u128,
                MAX_PARSER_ITEMS,
            )?;
            // The chart grows here, where it may fail, and not while an item is added.
            let more = self.items.len() / 4;
            memory::reserve(&mut self.items, more)?;
            within("the number of steps to parse the text", self.steps.into(), MAX_PARSER_STEPS)?;
        }
        Ok(())
    }

    fn wait(&mut self, waiter: u32, node: Id) {
        let mut call = self.latest[node];
        if call == NONE || call < self.first_call {
            call = self.calls.len() as u32;
            self.latest[node] = call;
            self.calls.push(Call::NEW);
            self.history.iter_mut().for_each(|history| history.called.push(node));
            let starts = &self.productions.starts[node];
            for (pick, &start) in (0..).zip(starts) {
                self.add(
                    start,
                    call,
                    Cause { before: NONE, detail: if starts.len() > 1 { pick } else { NONE } },
                );
            }
        }
        let call = &mut self.calls[call as usize];
        self.items[waiter as usize].next_waiter = std::mem::replace(&mut call.last_waiter, waiter);
        let empty = call.empty;
        if empty != NONE {
            self.extend(waiter, empty);
        }
    }

    fn complete(&mut self, item: u32) {
        let index = self.item(item).call;
        let call = &mut self.calls[index as usize];
        if index >= self.first_call {
            call.empty = item;
        }
        let shortcut = call.shortcut;
        if shortcut != NONE {
            return self.extend(shortcut, item);
        }
        let mut waiter = call.last_waiter;
        while waiter != NONE {
            self.extend(waiter, item);
            waiter = self.item(waiter).next_waiter;
        }
    }

    /// Goes on to the next position. The calls of this one have all their waiters now.
    fn advance(&mut self, symbol: Option<u32>) {
        for call in self.first_call as usize..self.calls.len() {
            let waiter = self.calls[call].last_waiter;
            if waiter != NONE
                && self.history.is_none()
                && self.item(waiter).next_waiter == NONE
                && self.element(self.item(waiter).element + 1) == Element::End
            {
                let above = self.call_of(waiter).shortcut;
                self.calls[call].shortcut = if above == NONE { waiter } else { above };
            }
        }
        (self.first_item, self.first_call) = (self.items.len() as u32, self.calls.len() as u32);
        self.symbol = symbol;
        self.missed.clear();
    }

    /// The derivation that follows first causes from `root`, but once the other cause of `detour`.
    /// Also gives an item on its way that has another cause.
    fn choices(&self, root: u32, mut detour: Option<u32>) -> (Vec<u32>, Option<u32>) {
        // Causes lead from the end of the text to its start, so the picks come in reverse.
        let (mut choices, mut fork, mut pending) = (Vec::new(), None, vec![root]);
        while let Some(index) = pending.pop() {
            let item = self.item(index);
            if item.other_cause != NO_CAUSE {
                fork = Some(index);
            }
            let taken = detour.take_if(|&mut detour| detour == index).is_some();
            let Cause { before, detail } = if taken { item.other_cause } else { item.cause };
            pending.extend(Some(before).filter(|&before| before != NONE));
            if before == NONE
                || !matches!(self.element(self.item(before).element), Element::Call(_))
            {
                choices.extend(Some(detail).filter(|&pick| pick != NONE));
                continue;
            }
            // The waiters that a shortcut has passed over lie between `before` and `detail`.
            let (start, mut below) = (pending.len(), detail);
            loop {
                pending.push(below);
                let call = self.call_of(below);
                if call.shortcut == NONE || call.last_waiter == before {
                    break;
                }
                below = call.last_waiter;
            }
            pending[start..].reverse();
        }
        choices.reverse();
        (choices, fork)
    }
}
