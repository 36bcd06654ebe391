//! `ccode`, which sets how characters count: `ccode + 0.4 * /2 7 * ] 9.;`.
//!
//! A specifier holds for all the characters after it, until its opposite or a `*`.

use std::ops::Range;

use crate::matrix::assumptions::{Aspect, Assumptions, Steps, fault, refusal};
use crate::matrix::{Decimal, ReadError};
use crate::scanner::cut;

/// The specifiers in force.
#[derive(Default)]
struct Specifiers {
    is_ordered: Option<bool>,
    has_step_matrix: Option<bool>,
    is_excluded: Option<bool>,
    weight: Option<Decimal>,
}

pub(super) fn apply(text: &str, line: u64, assumptions: &mut Assumptions) -> Result<(), ReadError> {
    const MARKS: [char; 10] = ['+', '-', '[', ']', '(', ')', '/', '*', '!', '='];
    let mut tokens = text.split_whitespace().flat_map(|word| cut(word, &MARKS));
    let (mut now, all) = (Specifiers::default(), 0..assumptions.site_count);
    while let Some(token) = tokens.next() {
        match token {
            "+" | "-" => now.is_ordered = Some(token == "+"),
            "[" | "]" => now.is_excluded = Some(token == "]"),
            "(" | ")" => now.has_step_matrix = Some(token == "("),
            "*" => now = Specifiers::default(),
            "=" => return Err(refusal(line, "a number of extra steps (ccode =)")),
            "/" => {
                let weight = tokens.next().unwrap_or_default().parse();
                now.weight = Some(
                    weight.map_err(|error| fault(line, "ccode", format!("the weight {error}")))?,
                );
            }
            "!" => {
                let (is_ordered, is_excluded, weight) = (Some(false), Some(false), Some(1.into()));
                let plain =
                    Specifiers { is_ordered, is_excluded, weight, has_step_matrix: Some(false) };
                plain.apply(all.clone(), line, assumptions);
            }
            _ => {
                let sites = scope(token, all.end).ok_or_else(|| {
                    let rule =
                        format!("{token:?} is not among the characters 0 to {}", all.end - 1);
                    fault(line, "ccode", rule)
                })?;
                now.apply(sites, line, assumptions);
            }
        }
    }
    let aspects = [Aspect::Exclusions, Aspect::Weights, Aspect::Order];
    assumptions.note(line, "ccode".to_owned(), &aspects);
    Ok(())
}

impl Specifiers {
    fn apply(&self, sites: Range<usize>, line: u64, assumptions: &mut Assumptions) {
        let (with_matrix, without): (Vec<_>, Vec<_>) =
            sites.clone().partition(|&site| assumptions.setting(site).is_unsupported());
        let steps = Steps::ordered_if(self.is_ordered == Some(true));
        if self.is_ordered.is_some() {
            assumptions.set_steps(without, steps);
        }
        match self.has_step_matrix {
            Some(true) => {
                let steps = assumptions
                    .unsupported(line, "a step matrix (Sankoff) without costs".to_owned());
                assumptions.set_steps(sites.clone(), steps);
            }
            Some(false) => assumptions.set_steps(with_matrix, steps),
            None => {}
        }
        if let Some(is_excluded) = self.is_excluded {
            assumptions.set_excluded(sites.clone(), is_excluded);
        }
        if let Some(weight) = self.weight {
            assumptions.set_weight(sites, weight);
        }
    }
}

/// The sites of `4`, of `4.9`, or of such a range with an open end.
pub(super) fn scope(word: &str, site_count: usize) -> Option<Range<usize>> {
    let (first, last) = word.split_once('.').unwrap_or((word, word));
    let number = |text: &str, open| if text.is_empty() { Some(open) } else { text.parse().ok() };
    let (first, last) = (number(first, 0)?, number(last, site_count - 1)?);
    (first <= last && last < site_count).then(|| first..last + 1)
}
