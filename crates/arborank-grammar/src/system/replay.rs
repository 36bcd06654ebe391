//! Following the recorded picks of a derivation.

use arborank_core::Error;
use arborank_core::engine::{invalid_code, within};

use super::{Goal, Id, Node, System};
use crate::limits::MAX_STEPS;

/// One event in the preorder of a derivation.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Visit {
    /// A node, with the branch or character that it takes. For others, that is 0.
    Enter(Id, usize),
    /// The end of the innermost rule.
    Leave,
}

impl System {
    /// Goes through a derivation, and gives its size. It is an error if the choices are none.
    #[inline]
    pub(crate) fn replay(
        &self,
        choices: &[u32],
        mut visit: impl FnMut(Visit),
    ) -> Result<usize, Error> {
        if self.extents[self.root].is_none() {
            return Err(invalid_code(0, "the grammar has no derivations"));
        }
        // `None` stands for the end of a rule.
        let (mut pending, mut next) = (Vec::new(), Some(self.root));
        let (mut used, mut steps, mut total) = (0, 0, 0_usize);
        loop {
            let Some(id) = next else {
                match pending.pop() {
                    Some(None) => visit(Visit::Leave),
                    Some(node) => next = node,
                    None if used == choices.len() => return Ok(total),
                    None => {
                        return Err(invalid_code(
                            used,
                            "the derivation has ended before this choice",
                        ));
                    }
                }
                continue;
            };
            let (node, mut pick) = (&self.nodes[id], 0);
            if node.options() > 1 {
                pick = self.checked_pick(node, choices, used)?;
                used += 1;
            }
            steps += 1;
            if steps > MAX_STEPS {
                within("the number of steps in the derivation", steps as u128, MAX_STEPS as u64)?;
            }
            visit(Visit::Enter(id, pick));
            let own;
            (own, next) = match *node {
                Node::Literal { size, .. } | Node::Class { size, .. } => (size, None),
                Node::Choice(ref branches) => {
                    pending.extend(self.name(id).map(|_| None));
                    (branches[pick].cost, Some(branches[pick].node))
                }
                Node::Pair(first, rest) => {
                    pending.push(Some(rest));
                    (0, Some(first))
                }
            };
            total = total.saturating_add(own);
        }
    }

    #[inline]
    fn checked_pick(&self, node: &Node, choices: &[u32], at: usize) -> Result<usize, Error> {
        let options = node.options();
        match (choices.get(at).map(|&pick| pick as usize), node) {
            (None, _) => Err(invalid_code(at, "the derivation needs more choices")),
            (Some(pick), _) if pick >= options => Err(invalid_code(
                at,
                format!("there are {options} options here, so {pick} is none"),
            )),
            (Some(pick), Node::Choice(branches)) if self.extents[branches[pick].node].is_none() => {
                Err(invalid_code(at, format!("option {pick} derives nothing")))
            }
            (Some(pick), _) => Ok(pick),
        }
    }

    /// Each goal of a valid derivation with its pick, in preorder.
    pub(crate) fn picks(&self, choices: &[u32]) -> Vec<(Goal, usize)> {
        let mut picks = Vec::new();
        let replayed = self.replay(choices, |visit| {
            if let Visit::Enter(node, pick) = visit {
                picks.push((Goal { node, size: 0 }, pick));
            }
        });
        replayed.expect("the derivation is a member");
        // Going backwards, the sizes of a node's parts are on top of the stack.
        let mut sizes = Vec::new();
        for (goal, pick) in picks.iter_mut().rev() {
            let mut part = || sizes.pop().expect("a part follows its node");
            goal.size = match self.nodes[goal.node] {
                Node::Literal { size, .. } | Node::Class { size, .. } => size,
                Node::Choice(ref branches) => branches[*pick].cost + part(),
                Node::Pair(..) => {
                    *pick = part();
                    *pick + part()
                }
            };
            sizes.push(goal.size);
        }
        picks
    }
}
