//! Running a nondeterministic automaton with look-arounds, one character at a time.
//!
//! A *thread* is a node that the text so far leads to. A thread that has passed a look-ahead runs up a *debt*:
//! the threads of the look-ahead's item, of which one must match later on, or of which none may. They read the
//! same characters as their debtor, which dies when a debt goes bad. A look-behind has threads of its own that
//! search the whole text, and is settled by those that match just here.
//!
//! Equal lists of threads, and of debts, have one number.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;
use std::rc::Rc;

use super::Side;
use super::nfa::{FOUND, Nfa, Node};

/// The list without threads, which never matches.
pub(super) const NEVER: u32 = 0;
/// The threads of a look-around that has matched for good.
const SURELY: u32 = 1;
const NO_DEBTS: u32 = 0;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Thread {
    node: u32,
    debts: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Debt {
    threads: u32,
    is_negated: bool,
}

/// Lists, numbered in the order in which they first come.
pub(super) struct Numbered<T> {
    lists: Vec<Rc<[T]>>,
    numbers: HashMap<Rc<[T]>, u32>,
    pub(super) bytes: usize,
}

impl<T: Copy + Eq + Hash> Numbered<T> {
    /// What a list takes beside its elements.
    const OVERHEAD: usize = 80;

    pub(super) fn new() -> Self {
        Self { lists: Vec::new(), numbers: HashMap::new(), bytes: 0 }
    }

    pub(super) fn number(&mut self, list: &[T]) -> u32 {
        self.numbers.get(list).copied().unwrap_or_else(|| {
            let (list, number): (Rc<[T]>, _) = (list.into(), self.lists.len() as u32);
            self.bytes += size_of_val(&*list) + Self::OVERHEAD;
            self.lists.push(list.clone());
            self.numbers.insert(list, number);
            number
        })
    }

    pub(super) fn get(&self, number: u32) -> Rc<[T]> {
        self.lists[number as usize].clone()
    }

    pub(super) fn len(&self) -> usize {
        self.lists.len()
    }
}

pub(super) struct Runner<'a> {
    nfa: &'a Nfa,
    threads: Numbered<Thread>,
    debts: Numbered<Debt>,
    /// For each list of debts, whether all are paid if the text ends here, and how deep debts nest in it.
    standing: Vec<(bool, usize)>,
    pub(super) deepest: usize,
    /// The character that is being read.
    character: char,
    /// At the place after it: for each look-behind so far, its threads that match there.
    verdicts: Vec<u32>,
    /// What has become of lists of debts, and what the look-aheads start with.
    moved: HashMap<u32, Option<u32>>,
    started: HashMap<u32, u32>,
    /// For each node, the last closure that came there without debts.
    seen: Vec<u64>,
    closures: u64,
    /// The threads that were handled since the caller last took this.
    pub(super) work: usize,
}

impl<'a> Runner<'a> {
    pub(super) fn new(nfa: &'a Nfa) -> Self {
        let (mut threads, mut debts) = (Numbered::new(), Numbered::new());
        threads.number(&[]);
        threads.number(&[Thread { node: FOUND, debts: NO_DEBTS }]);
        debts.number(&[]);
        let (deepest, character, verdicts, moved, started, closures, work) = Default::default();
        let (standing, seen) = (vec![(true, 0)], vec![0; nfa.nodes.len()]);
        Self {
            nfa,
            threads,
            debts,
            standing,
            deepest,
            character,
            verdicts,
            moved,
            started,
            seen,
            closures,
            work,
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.threads.bytes + self.debts.bytes
    }

    /// The state before the first character: the threads of each look-behind, and last those of the expressions.
    pub(super) fn start(&mut self) -> Vec<u32> {
        let (nfa, fresh) = (self.nfa, |&node: &u32| Thread { node, debts: NO_DEBTS });
        let mut state: Vec<u32> =
            nfa.behind.iter().map(|node| self.search(vec![fresh(node)])).collect();
        state.push(self.prefer(nfa.starts.iter().map(fresh).collect()));
        state
    }

    /// Puts the state after a character into `next`.
    pub(super) fn read(&mut self, state: &[u32], character: char, next: &mut Vec<u32>) {
        self.character = character;
        self.verdicts.clear();
        self.moved.clear();
        self.started.clear();
        next.clear();
        for (place, &threads) in state.iter().enumerate() {
            let seeds = self.advance(threads, false);
            next.push(if place + 1 < state.len() {
                self.search(seeds)
            } else {
                self.prefer(seeds)
            });
        }
    }

    /// The expressions that match among these threads, if the text ends here.
    pub(super) fn matches_at_end(&self, threads: u32) -> Box<[u32]> {
        let paid =
            self.matches(threads).into_iter().filter(|&(_, debts)| self.standing[debts as usize].0);
        distinct(paid.map(|(expression, _)| expression).collect())
    }

    /// Those that may match, as far as the character that was last read after them shows.
    pub(super) fn matches_before(&mut self, matches: &[(u32, u32)]) -> Box<[u32]> {
        let alive = matches.iter().filter(|&&(_, debts)| self.move_debts(debts).is_some());
        distinct(alive.map(|&(expression, _)| expression).collect())
    }

    /// The same as [`matches`](Self::matches), if any of them depends on what follows.
    pub(super) fn open_matches(&self, threads: u32) -> Option<Vec<(u32, u32)>> {
        Some(self.matches(threads)).filter(|all| all.iter().any(|&(_, debts)| debts != NO_DEBTS))
    }

    /// The expression and the debts of each thread that has matched.
    fn matches(&self, threads: u32) -> Vec<(u32, u32)> {
        let matched = |thread: &Thread| match self.nfa.nodes[thread.node as usize] {
            Node::Match(expression) => Some((expression, thread.debts)),
            _ => None,
        };
        self.threads.get(threads).iter().filter_map(matched).collect()
    }

    /// The threads that can read the character, just after it. A look-ahead that has matched stays so.
    fn advance(&mut self, threads: u32, is_debt: bool) -> Vec<Thread> {
        let (nfa, threads, point) = (self.nfa, self.threads.get(threads), self.character.into());
        self.work += threads.len();
        let next = |thread: &Thread| {
            let node = match nfa.nodes[thread.node as usize] {
                Node::Read { set, next } if nfa.sets[set as usize].index_of(point).is_some() => {
                    next
                }
                Node::Found if is_debt => FOUND,
                _ => return None,
            };
            Some(Thread { node, debts: self.move_debts(thread.debts)? })
        };
        threads.iter().filter_map(next).collect()
    }

    /// The debts after the character, unless one has gone bad.
    fn move_debts(&mut self, debts: u32) -> Option<u32> {
        if debts == NO_DEBTS {
            return Some(debts);
        } else if let Some(&known) = self.moved.get(&debts) {
            return known;
        }
        let moved = self.debts.get(debts).iter().try_fold(NO_DEBTS, |moved, debt| {
            let seeds = self.advance(debt.threads, true);
            let threads = self.close(seeds);
            let threads = self.number_of_look(threads);
            self.owe(moved, Debt { threads, ..*debt })
        });
        self.moved.insert(debts, moved);
        moved
    }

    /// The debts with one more, unless that is bad already.
    fn owe(&mut self, debts: u32, debt: Debt) -> Option<u32> {
        if matches!(debt.threads, NEVER | SURELY) {
            return ((debt.threads == SURELY) != debt.is_negated).then_some(debts);
        }
        let mut list = self.debts.get(debts).to_vec();
        list.push(debt);
        let number = self.debts.number(&distinct(list));
        if number as usize == self.standing.len() {
            let threads = self.threads.get(debt.threads);
            let of = |thread: &Thread| self.standing[thread.debts as usize];
            let is_found = threads.iter().any(|thread| thread.node == FOUND && of(thread).0);
            let below = threads.iter().map(|thread| of(thread).1).max().unwrap_or(0);
            let (is_paid, depth) = self.standing[debts as usize];
            self.standing.push((is_paid && is_found != debt.is_negated, depth.max(below + 1)));
            self.deepest = self.deepest.max(below + 1);
        }
        Some(number)
    }

    /// The threads that wait for a character or have matched, once the seeds have gone as far as they can
    /// without reading. They come in the order of preference.
    fn close(&mut self, mut pending: Vec<Thread>) -> Vec<Thread> {
        self.closures += 1;
        let (nfa, closure, mut in_debt, mut closed) =
            (self.nfa, self.closures, HashSet::new(), Vec::new());
        pending.reverse();
        while let Some(thread @ Thread { node, debts }) = pending.pop() {
            self.work += 1;
            // The closure of a look-ahead's item comes in between, but shares no node except the first.
            let is_new = match debts {
                NO_DEBTS => std::mem::replace(&mut self.seen[node as usize], closure) != closure,
                _ => self.seen[node as usize] != closure && in_debt.insert(thread),
            };
            match nfa.nodes[node as usize] {
                _ if !is_new => {}
                Node::Split(ref options) => {
                    pending.extend(options.iter().rev().map(|&node| Thread { node, debts }));
                }
                Node::Look { item, side, is_negated, next } => {
                    let threads = match side {
                        Side::Ahead => self.start_look_ahead(item),
                        Side::Behind => self.verdicts[item as usize],
                    };
                    let debts = self.owe(debts, Debt { threads, is_negated });
                    pending.extend(debts.map(|debts| Thread { node: next, debts }));
                }
                _ => closed.push(thread),
            }
        }
        closed
    }

    fn start_look_ahead(&mut self, node: u32) -> u32 {
        self.started.get(&node).copied().unwrap_or_else(|| {
            let threads = self.close(vec![Thread { node, debts: NO_DEBTS }]);
            let threads = self.number_of_look(threads);
            self.started.insert(node, threads);
            threads
        })
    }

    fn number_of_look(&mut self, threads: Vec<Thread>) -> u32 {
        let threads = distinct(threads);
        if threads.first() == Some(&Thread { node: FOUND, debts: NO_DEBTS }) {
            return SURELY;
        }
        self.threads.number(&threads)
    }

    /// The threads of the next look-behind. It also gives its verdict.
    fn search(&mut self, seeds: Vec<Thread>) -> u32 {
        let (found, others) =
            self.close(seeds).into_iter().partition(|thread| thread.node == FOUND);
        let verdict = self.number_of_look(found);
        self.verdicts.push(verdict);
        self.threads.number(&distinct(others))
    }

    /// The threads of the expressions, without those that give way to a match.
    fn prefer(&mut self, seeds: Vec<Thread>) -> u32 {
        let (nfa, mut threads) = (self.nfa, self.close(seeds));
        let owner = |thread: &Thread| nfa.owners[thread.node as usize];
        // The debts of the matches so far of the expression at hand. A thread after them lives only if each goes bad.
        let mut preferred: Vec<(u32, u32)> = Vec::new();
        threads.retain_mut(|thread| {
            let own = *thread;
            preferred.retain(|&(expression, _)| expression == owner(&own));
            for &(_, debts) in preferred.iter().filter(|_| nfa.yields[own.node as usize]) {
                let threads = self.number_of_look(vec![Thread { node: FOUND, debts }]);
                let Some(more) = self.owe(thread.debts, Debt { threads, is_negated: true }) else {
                    return false;
                };
                thread.debts = more;
            }
            if let Node::Match(expression) = nfa.nodes[own.node as usize] {
                preferred.push((expression, own.debts));
            }
            true
        });
        // Where the order means nothing, it must not tell states apart.
        threads.sort_by_key(|thread| {
            (owner(thread), (!nfa.is_ordered[owner(thread) as usize]).then_some(*thread))
        });
        self.threads.number(&threads)
    }
}

fn distinct<T: Ord>(mut list: Vec<T>) -> Box<[T]> {
    list.sort_unstable();
    list.dedup();
    list.into()
}
