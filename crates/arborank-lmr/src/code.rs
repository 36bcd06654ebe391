//! The code.

use arborank_core::engine::{Digits, Letter, invalid_code};
use arborank_core::{Error, code};

/// Where a node stands among its siblings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// `l`: the first child.
    Left,
    /// `m`: neither the first nor the last child, or the root.
    Middle,
    /// `r`: the last child.
    Right,
}

impl Letter for Side {
    const ALPHABET: &[(Self, u8)] =
        &[(Self::Left, b'l'), (Self::Middle, b'm'), (Self::Right, b'r')];

    #[inline]
    fn index(self) -> usize {
        self as usize
    }
}

code! {
    /// The [`Side`] of each node of a neuronal tree, in preorder: `mlrlr` is a root with a leaf and
    /// then a node with two leaves.
    LmrCode(Side), validate
}

fn validate(sides: &[Side]) -> Result<(), Error> {
    if sides.first() != Some(&Side::Middle) {
        return Err(invalid_code(0, "a code starts with m, for the root"));
    }
    // The nodes that have a first child and wait for their last.
    let mut open = 0_usize;
    for (position, &side) in sides.iter().enumerate().skip(1) {
        if open == 0 && side != Side::Left {
            return Err(invalid_code(position, "no node is waiting for another child here"));
        }
        open = open + 1 - side.index();
    }
    match open {
        0 => Ok(()),
        _ => Err(invalid_code(sides.len(), format!("{open} node(s) lack a last child, r"))),
    }
}

impl LmrCode {
    /// The number of nodes with children.
    pub fn internal_count(&self) -> usize {
        self.0.iter().filter(|&&side| side == Side::Left).count()
    }

    /// The number of leaves.
    pub fn leaf_count(&self) -> usize {
        self.0.len() - self.internal_count()
    }
}

/// The degrees of a code's nodes in preorder.
pub(crate) fn to_degrees(sides: &[Side]) -> Vec<u32> {
    let (mut degrees, mut open) = (vec![0; sides.len()], Vec::new());
    for (node, &side) in sides.iter().enumerate().skip(1) {
        if side == Side::Left {
            open.push(node - 1);
        }
        degrees[open[open.len() - 1]] += 1;
        if side == Side::Right {
            open.pop();
        }
    }
    degrees
}

/// The code of the tree with these degrees in preorder.
pub(crate) fn from_degrees(degrees: &[u32]) -> Vec<Side> {
    // The sides of the nodes that are announced but not yet reached, the next one on top.
    let mut announced = vec![Side::Middle];
    let side_of = |&degree: &u32| {
        let side = announced.pop().unwrap_or(Side::Middle);
        if degree > 0 {
            announced.push(Side::Right);
            announced.extend((2..degree).map(|_| Side::Middle));
            announced.push(Side::Left);
        }
        side
    };
    degrees.iter().map(side_of).collect()
}

/// The extent of the codes with this many leaves.
pub(crate) fn digits(leaves: u32) -> Digits {
    Digits { symbols: (2 * leaves as usize).saturating_sub(1), largest: 2 }
}
