//! Reading a constraint.

use arborank_core::Error;
use arborank_core::engine::invalid_argument;
use arborank_objects::Structure;

/// What the constraint asks of one base.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Demand {
    Free,
    Unpaired,
    Paired,
    WithLater,
    WithEarlier,
    With(u32),
}

pub(super) fn demands(constraint: &str, len: usize) -> Result<Vec<Demand>, Error> {
    let invalid = |rule: String| invalid_argument("constraint", rule);
    if let Some((column, found)) =
        (1..).zip(constraint.chars()).find(|(_, c)| !".xX|<>()".contains(*c))
    {
        return Err(invalid(format!("column {column}: {found:?} is not one of . x | < > ( )")));
    }
    if constraint.len() != len {
        return Err(invalid(format!("it has {} characters for {len} bases", constraint.len())));
    }
    let forced = constraint.replace(['x', 'X', '<', '>'], ".").parse::<Structure>();
    let forced = forced
        .map_err(|error| invalid(format!("column {}: {error}", error.column().unwrap_or(1))))?;
    let demand = |(base, mark)| match mark {
        'x' | 'X' => Demand::Unpaired,
        '|' => Demand::Paired,
        '<' => Demand::WithLater,
        '>' => Demand::WithEarlier,
        _ => forced.partner(base).map_or(Demand::Free, |partner| Demand::With(partner as u32)),
    };
    Ok(constraint.chars().enumerate().map(demand).collect())
}
