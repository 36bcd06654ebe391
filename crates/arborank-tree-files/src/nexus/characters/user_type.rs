//! USERTYPE, which defines a step matrix: its size, its states, and a row of costs for each.
//!
//! ```text
//! USERTYPE ladder (STEPMATRIX) = 3  0 1 2
//!     . 1 2
//!     1 . 1
//!     2 1 . ;
//! ```

use crate::matrix::MAX_STATES;
use crate::matrix::assumptions::Assumptions;
use crate::matrix::step_matrix::{FORBIDDEN, StepMatrix, cost};
use crate::nexus::fold;

use super::sets::Definition;

/// Makes the name of a type known. A fault in it counts only if a character has that type.
pub(super) fn define(definition: &Definition<'_>, assumptions: &mut Assumptions) {
    let (line, name) = (definition.command.line, definition.name);
    let title = format!("the step matrix (USERTYPE) {name:?}");
    let is_tree = definition.command.words().iter().any(|word| word.eq_ignore_ascii_case("CSTREE"));
    let steps = match entries(&definition.body) {
        _ if is_tree => {
            assumptions.unsupported(line, format!("the tree of states (CSTREE) {name:?}"))
        }
        Ok(entries) => assumptions.step_matrix(StepMatrix { line, title, entries, is_open: false }),
        Err(fault) => assumptions.unsupported(line, format!("{title}, which {fault},")),
    };
    assumptions.user_types.insert(fold(name).collect(), steps);
}

fn entries(body: &[&str]) -> Result<Vec<(u8, u8, u32)>, String> {
    let mut words = body.iter().copied().filter(|&word| word != ",");
    let count = words.next().and_then(|count| count.parse::<usize>().ok());
    let count = count.filter(|count| (1..=MAX_STATES + 1).contains(count));
    let count = count.ok_or("does not start with the number of its states")?;
    let mut symbols = Vec::new();
    while symbols.len() < count
        && let Some(word) = words.next()
    {
        symbols.extend(word.bytes());
    }
    let costs: Vec<&str> = words.collect();
    if symbols.len() != count || costs.len() != count * count {
        return Err(format!("does not have {count} states and {} costs", count * count));
    }
    let entry = |(at, word): (usize, &str)| {
        let cost = match word {
            _ if at / count == at % count => 0,
            "i" | "I" => FORBIDDEN,
            word => cost(word)?,
        };
        Ok((symbols[at / count], symbols[at % count], cost))
    };
    costs.into_iter().enumerate().map(entry).collect()
}
