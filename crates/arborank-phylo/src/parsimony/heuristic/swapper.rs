//! A tree with the row of each of its subtrees, and the moves that it allows.
//!
//! A move is one of tree bisection and reconnection, priced by one comparison of two rows (Goloboff, 1996). A row
//! is worked out only when it is needed, and places are tried from the cut outwards for as long as they are not
//! much worse than the cut. So a cut takes time that depends on its surroundings, and not on the size of the tree.

use std::sync::Arc;

use super::links::{End, Links, Move};
use super::rows::Rows;
use crate::parsimony::bits::Bits;
use crate::parsimony::simd::Simd;

/// A margin within which every place lies.
pub(super) const EVERYWHERE: u64 = 1 << 60;

pub(super) struct Swapper {
    rows: Arc<Rows>,
    simd: Simd,
    links: Links,
    /// For each end, the row and the length of its subtree, if those are known. Then so are those inside it.
    sets: Vec<Bits>,
    lengths: Vec<u64>,
    is_known: Vec<bool>,
    stack: Vec<End>,
    sides: [Side; 2],
    /// The moves of the last cut.
    moves: Vec<Move>,
    /// The rows that have been joined or compared.
    pub(super) work: u64,
}

/// The places to which one end of a cut may move. The first two are the one that it has, seen from either end.
struct Side {
    places: Vec<Place>,
    /// For each place, the row of what lies between it and the cut, and that of the part when it is rooted there.
    behind: Vec<Bits>,
    rooted: Vec<Bits>,
    /// For the end `ahead` of each place, that of the place before it. The first two have themselves.
    previous: Vec<End>,
}

#[derive(Clone, Copy)]
struct Place {
    /// The end of its branch whose subtree lies away from the cut.
    ahead: End,
    /// What it adds to the length if the other end stays.
    change: i64,
}

#[inline(always)]
fn row(rows: &[Bits], index: usize, width: usize) -> &[Bits] {
    &rows[index * width..][..width]
}

impl Swapper {
    /// The most rows that one holds for each taxon.
    pub(super) const ROWS_PER_TAXON: usize = 12;

    pub(super) fn new(rows: Arc<Rows>, taxa: usize, simd: Simd) -> Self {
        let links = Links::new(taxa);
        let mut sets = vec![Bits::NONE; links.leaf(0) * rows.width];
        sets.extend(&rows.leaves);
        let is_known = (0..links.len()).map(|end| end >= links.leaf(0)).collect();
        let sides = [(); 2].map(|()| Side {
            places: Vec::new(),
            behind: Vec::new(),
            rooted: Vec::new(),
            previous: vec![0; links.len()],
        });
        let (lengths, stack, moves) = (vec![0; links.len()], Vec::new(), Vec::new());
        Self { rows, simd, links, sets, lengths, is_known, stack, sides, moves, work: 0 }
    }

    #[inline]
    pub(super) fn links(&self) -> &Links {
        &self.links
    }

    /// Takes another tree. It keeps the rows of the subtrees that both have at the same ends.
    pub(super) fn load(&mut self, links: &Links) {
        for end in 0..links.len() {
            if self.links.back(end) != links.back(end) {
                self.forget(end);
            }
        }
        self.links.clone_from(links);
    }

    /// Forgets every row, before a tree is grown.
    pub(super) fn clear(&mut self) {
        self.is_known[..self.links.leaf(0)].fill(false);
    }

    pub(super) fn link(&mut self, a: End, b: End) {
        self.links.link(a, b);
        self.forget(a);
        self.forget(b);
    }

    /// Forgets the subtrees that hold the branch at this end, and are rooted on its side.
    #[inline]
    fn forget(&mut self, end: End) {
        self.stack.push(end);
        while let Some(end) = self.stack.pop() {
            for other in self.links.others(end).into_iter().flatten() {
                if std::mem::take(&mut self.is_known[other]) {
                    self.stack.push(self.links.back(other));
                }
            }
        }
    }

    pub(super) fn make(&mut self, step: Move) {
        self.links.new_branches(step).for_each(|[a, b]| self.link(a, b));
    }

    /// Works out the rows at both ends of a branch, and gives the cost between them.
    fn cost_at(&mut self, end: End) -> u64 {
        let Self { rows, links, sets, lengths, is_known, stack, work, .. } = self;
        let rows = &**rows;
        let (width, back) = (rows.width, links.back(end));
        stack.extend([end, back]);
        self.simd.run(
            #[inline(always)]
            |simd| {
                while let Some(&top) = stack.last() {
                    match links.children(top).filter(|_| !is_known[top]) {
                        None => _ = stack.pop(),
                        Some([a, b]) if is_known[a] && is_known[b] => {
                            let places = [a, b, top].map(|end| end * width..(end + 1) * width);
                            let [one, other, parent] =
                                sets.get_disjoint_mut(places).expect("the three ends differ");
                            lengths[top] = lengths[a]
                                + lengths[b]
                                + rows.join::<true>(simd, one, other, parent);
                            (is_known[top], *work) = (true, *work + 1);
                        }
                        Some(children) => stack.extend(children),
                    }
                }
                rows.cost(simd, row(sets, end, width), row(sets, back, width), u64::MAX)
            },
        )
    }

    /// The length of the tree. It is found soonest at an end near the last changes.
    pub(super) fn length(&mut self, end: End) -> u64 {
        self.cost_at(end) + self.lengths[end] + self.lengths[self.links.back(end)]
    }

    /// The moves at one cut that add at most `limit` to the length. An end goes only through places at which it alone
    /// would add at most `margin`, and both ends move only if they add no more than that between them.
    pub(super) fn moves(&mut self, cut: End, limit: i64, margin: u64) -> &[Move] {
        let cost = self.cost_at(cut);
        self.moves.clear();
        let Some(most) = cost.checked_add_signed(limit) else { return &[] };
        let Self { rows, links, sets, sides, moves, work, .. } = self;
        let rows = &**rows;
        let (width, ends) = (rows.width, [cut, links.back(cut)]);
        self.simd.run(
            #[inline(always)]
            |simd| {
                for (index, side) in sides.iter_mut().enumerate() {
                    side.explore(simd, rows, links, sets, ends[index], (cost, margin));
                    *work += 6 * side.places.len() as u64;
                    for &Place { ahead, change } in
                        side.places.iter().skip(2).filter(|place| place.change <= limit)
                    {
                        let mut to = [None; 2];
                        to[index] = Some(ahead as u16);
                        moves.push(Move { cut, to, change });
                    }
                }
                let [near, far] = &*sides;
                for (i, one) in near.places.iter().enumerate().skip(2) {
                    let (own, left) = (row(&near.rooted, i, width), margin as i64 - one.change);
                    for (j, other) in far.places.iter().enumerate().skip(2) {
                        if other.change <= left {
                            let joined = rows.cost(simd, own, row(&far.rooted, j, width), most);
                            *work += 1;
                            if joined <= most {
                                let to = [one, other].map(|place| Some(place.ahead as u16));
                                moves.push(Move { cut, to, change: joined as i64 - cost as i64 });
                            }
                        }
                    }
                }
            },
        );
        &self.moves
    }

    /// The steps of a move at the last cut. Each is the subtree that moves, and the branch that it leaves and the one
    /// that it enters, both by their ends away from the cut.
    pub(super) fn path(&self, step: Move) -> impl Iterator<Item = [End; 3]> {
        let moved = [self.links.back(step.cut), step.cut];
        self.sides.iter().zip(step.to).zip(moved).flat_map(
            |((Side { previous, .. }, to), moved)| {
                let ends = std::iter::successors(to.map(End::from), |&end| Some(previous[end]));
                ends.take_while(|&end| previous[end] != end)
                    .map(move |end| [moved, previous[end], end])
            },
        )
    }
}

impl Side {
    /// Finds the places of `end` that add at most `margin` to `cost`.
    #[inline(always)]
    fn explore(
        &mut self,
        simd: Simd,
        rows: &Rows,
        links: &Links,
        sets: &[Bits],
        end: End,
        (cost, margin): (u64, u64),
    ) {
        self.places.clear();
        let Some([a, b]) = links.children(end) else { return };
        let (width, moved) = (rows.width, row(sets, links.back(end), rows.width));
        self.places.extend([a, b].map(|ahead| Place { ahead, change: 0 }));
        (self.previous[a], self.previous[b]) = (a, b);
        let mut next = 0;
        while let Some(&Place { ahead: from, .. }) = self.places.get(next) {
            next += 1;
            let Some([left, right]) = links.children(from) else { continue };
            if self.behind.len() < (self.places.len() + 2) * width {
                self.grow(width);
            }
            for (ahead, beside) in [(left, right), (right, left)] {
                let start = self.places.len() * width;
                let (earlier, own) = self.behind.split_at_mut(start);
                let before = if next <= 2 {
                    row(sets, [b, a][next - 1], width)
                } else {
                    row(earlier, next - 1, width)
                };
                let (behind, rooted) = (&mut own[..width], &mut self.rooted[start..][..width]);
                rows.join::<false>(simd, before, row(sets, beside, width), behind);
                rows.join::<false>(simd, behind, row(sets, ahead, width), rooted);
                let there = rows.cost(simd, rooted, moved, cost + margin);
                if there <= cost + margin {
                    self.previous[ahead] = from;
                    self.places.push(Place { ahead, change: there as i64 - cost as i64 });
                }
            }
        }
    }

    #[cold]
    fn grow(&mut self, width: usize) {
        [&mut self.behind, &mut self.rooted]
            .into_iter()
            .for_each(|rows| rows.resize((self.places.len() + 16) * width, Bits::NONE));
    }
}
