//! `costs` and `smatrix`, which give the costs of the characters that have a step matrix.
//!
//! `costs 3 = 0/1 2 [01]>2 3;` sets those of character 3: `/` is both ways, and `>` one way. `smatrix =0 (name)
//! 0/1 2;` defines a matrix, and `smatrix +0 3 5.7;` gives it to some characters.

use std::collections::HashMap;

use super::ccode::scope;
use crate::matrix::ReadError;
use crate::matrix::assumptions::{Aspect, Assumptions, Steps, fault};
use crate::matrix::step_matrix::{StepMatrix, cost};

/// The costs that a script has set so far. They count only in a character that is marked to have a step matrix.
#[derive(Default)]
pub(super) struct Costs {
    /// The matrices by their numbers and names.
    defined: HashMap<String, Steps>,
    of_sites: HashMap<usize, Steps>,
    /// The line of the last command.
    line: u64,
}

impl Costs {
    /// Applies the text of `costs`.
    pub(super) fn set(
        &mut self,
        text: &str,
        line: u64,
        assumptions: &mut Assumptions,
    ) -> Result<(), ReadError> {
        let Some((sites, entries)) = text.split_once('=') else { return Ok(()) };
        let steps = matrix("the step matrix (costs)".to_owned(), entries, line, assumptions);
        self.give(steps, sites, line, assumptions)
            .map(drop)
            .map_err(|rule| fault(line, "costs", rule))
    }

    /// Applies the text of `smatrix`.
    pub(super) fn smatrix(
        &mut self,
        text: &str,
        line: u64,
        assumptions: &mut Assumptions,
    ) -> Result<(), ReadError> {
        let (text, first_word) = (text.trim_start(), |text: &str| {
            text.find(|c: char| c.is_whitespace() || c == '(').unwrap_or(text.len())
        });
        if let Some(text) = text.strip_prefix('=').map(str::trim_start) {
            let (number, rest) = text.split_at(first_word(text));
            let named = rest.trim_start().strip_prefix('(').and_then(|rest| rest.split_once(')'));
            let (name, entries) = named.unwrap_or((number, rest));
            let steps = matrix(
                format!("the step matrix (smatrix) {:?}", name.trim()),
                entries,
                line,
                assumptions,
            );
            self.defined.extend([number, name.trim()].map(|key| (key.to_owned(), steps)));
        } else if let Some(text) = text.strip_prefix('+').map(str::trim_start) {
            let (name, sites) = text.split_at(first_word(text));
            let steps =
                self.defined.get(name).copied().ok_or_else(|| format!("there is no matrix {name}"));
            let sites = steps.and_then(|steps| self.give(steps, sites, line, assumptions));
            let marked = assumptions.unsupported(line, String::new());
            assumptions.set_steps(sites.map_err(|rule| fault(line, "smatrix", rule))?, marked);
        }
        Ok(())
    }

    fn give(
        &mut self,
        steps: Steps,
        list: &str,
        line: u64,
        assumptions: &Assumptions,
    ) -> Result<Vec<usize>, String> {
        let (mut sites, count) = (Vec::new(), assumptions.site_count);
        for word in list.split_whitespace() {
            sites.extend(scope(word, count).ok_or_else(|| {
                format!("{word:?} is not among the characters 0 to {}", count - 1)
            })?);
        }
        self.of_sites.extend(sites.iter().map(|&site| (site, steps)));
        self.line = line;
        Ok(sites)
    }

    /// Puts the costs in force, at the end of the script.
    pub(super) fn finish(mut self, assumptions: &mut Assumptions) {
        self.of_sites.retain(|&site, _| assumptions.setting(site).is_unsupported());
        self.of_sites.iter().for_each(|(&site, &steps)| assumptions.set_steps([site], steps));
        if !self.of_sites.is_empty() {
            assumptions.note(self.line, "costs".to_owned(), &[Aspect::Order]);
        }
    }
}

/// A fault in the entries counts only if a character has the matrix.
fn matrix(title: String, text: &str, line: u64, assumptions: &mut Assumptions) -> Steps {
    match entries(text) {
        Ok(entries) => assumptions.step_matrix(StepMatrix { line, title, entries, is_open: true }),
        Err(fault) => assumptions.unsupported(line, format!("{title}, which {fault},")),
    }
}

fn entries(mut text: &str) -> Result<Vec<(u8, u8, u32)>, String> {
    /// One state or a set of them, and what follows.
    fn states(text: &str) -> Option<(Vec<u8>, &str)> {
        let text = text.trim_start();
        let (own, rest) =
            text.strip_prefix('[').map_or(text.split_at_checked(1), |set| set.split_once(']'))?;
        let symbols = Vec::from_iter(own.bytes().filter(|byte| !byte.is_ascii_whitespace()));
        (symbols.len() <= 64 && symbols.iter().all(u8::is_ascii_alphanumeric))
            .then_some((symbols, rest.trim_start()))
    }
    let mut entries = HashMap::new();
    while !text.trim().is_empty() {
        let malformed = || "is no list such as 0/1 2 1>2 3".to_owned();
        let (sources, rest) = states(text).ok_or_else(malformed)?;
        let is_both_ways = rest.starts_with('/');
        let (targets, rest) =
            rest.strip_prefix(['/', '>']).and_then(states).ok_or_else(malformed)?;
        let word;
        (word, text) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
        let cost = cost(word)?;
        for (&from, &to) in sources.iter().flat_map(|from| targets.iter().map(move |to| (from, to)))
        {
            entries.insert((from, to), cost);
            entries.extend(is_both_ways.then_some(((to, from), cost)));
        }
    }
    Ok(entries.into_iter().map(|((from, to), cost)| (from, to, cost)).collect())
}
