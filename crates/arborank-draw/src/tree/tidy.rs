//! The tidy layout of Reingold and Tilford (1981), for nodes of any width.
//!
//! Each subtree is laid out once and then moved as a whole, so equal subtrees look the same.
//! Siblings are packed from the left and from the right, and the two results are averaged
//! (Kennedy 1996), so that a small subtree between large ones does not cling to either.
//!
//! Work on a subtree's outline stops at the depth of the tallest sibling, and the tallest
//! outline is reused by the parent. The other outlines die there, so the total time is linear.

use arborank_objects::{Node, Tree};

use super::inherit;

/// How far a node or a level reaches to the left and to the right.
pub(super) type Reach = [i64; 2];

const LEFT: usize = 0;
const RIGHT: usize = 1;

/// The outline of a subtree.
struct Outline {
    /// The leftmost and rightmost point of each level, the deepest first.
    levels: Vec<[i64; 2]>,
    /// Where the subtree's root is, in the coordinates of `levels`.
    root: i64,
}

impl Outline {
    /// How far the level at `depth` reaches from the root towards `side`.
    fn reach(&self, depth: usize, side: usize) -> i64 {
        let edge = self.levels[self.levels.len() - 1 - depth][side] - self.root;
        if side == LEFT { -edge } else { edge }
    }
}

/// The position of each node by preorder index, and the width of the whole, whose left edge is 0.
///
/// Nodes of one level are at least `gap` apart, beyond their reaches.
pub(super) fn layout(tree: &Tree, gap: i64, reach: impl Fn(Node<'_>) -> Reach) -> (Vec<i64>, i64) {
    let mut offsets = vec![0; tree.node_count()];
    let mut finished: Vec<Outline> = Vec::new();
    for node in tree.postorder() {
        let children = finished.split_off(finished.len() - node.degree());
        let places = place(&children, gap);
        node.children().zip(&places).for_each(|(child, &place)| offsets[child.index()] = place);
        let mut outline = merge(children, &places);
        let [left, right] = reach(node);
        outline.levels.push([outline.root - left, outline.root + right]);
        finished.push(outline);
    }
    let [left, right] = [LEFT, RIGHT].map(|side| {
        let whole = &finished[0];
        (0..whole.levels.len()).map(|depth| whole.reach(depth, side)).max().unwrap_or(0)
    });
    (inherit(tree, left, |node, parent| parent + offsets[node.index()]), left + right)
}

/// Where the roots of siblings go, with their parent at 0, midway between the first and the last.
fn place(siblings: &[Outline], gap: i64) -> Vec<i64> {
    let rightwards = pack(siblings.iter(), RIGHT, gap);
    let leftwards = pack(siblings.iter().rev(), LEFT, gap);
    // Both packings keep even distances, so their mean, rounded down to even, keeps them too.
    let mean = |(right, left): (&i64, &i64)| (right - left).div_euclid(4) * 2;
    let places: Vec<i64> = rightwards.iter().zip(leftwards.iter().rev()).map(mean).collect();
    let middle = places.first().zip(places.last()).map_or(0, |(first, last)| (first + last) / 2);
    places.into_iter().map(|place| place - middle).collect()
}

/// How far towards `side` each subtree goes when it is pushed against those before it.
/// Distances are even, so that a parent has a whole position.
fn pack<'a>(siblings: impl Iterator<Item = &'a Outline>, side: usize, gap: i64) -> Vec<i64> {
    // The subtrees that can still be seen from `side`, the tallest first.
    let mut exposed: Vec<(&Outline, i64)> = Vec::new();
    let mut places = Vec::new();
    for next in siblings {
        let (mut place, mut depth) = (0, 0);
        while let Some(&(earlier, at)) = exposed.last() {
            let shared = earlier.levels.len().min(next.levels.len());
            for depth in depth..shared {
                place =
                    place.max(at + earlier.reach(depth, side) + gap + next.reach(depth, 1 - side));
            }
            if earlier.levels.len() > next.levels.len() {
                break;
            }
            depth = shared;
            exposed.pop();
        }
        place += place % 2;
        exposed.push((next, place));
        places.push(place);
    }
    places
}

/// The outline of placed siblings, with `root` where their parent goes.
fn merge(mut siblings: Vec<Outline>, places: &[i64]) -> Outline {
    let tallest = (0..siblings.len()).max_by_key(|&index| siblings[index].levels.len());
    let Some(tallest) = tallest else { return Outline { levels: Vec::new(), root: 0 } };
    let mut levels = std::mem::take(&mut siblings[tallest].levels);
    let root = siblings[tallest].root - places[tallest];
    for (sibling, place) in siblings.iter().zip(places) {
        let shift = root + place - sibling.root;
        for (level, own) in levels.iter_mut().rev().zip(sibling.levels.iter().rev()) {
            *level = [level[LEFT].min(own[LEFT] + shift), level[RIGHT].max(own[RIGHT] + shift)];
        }
    }
    Outline { levels, root }
}

#[cfg(test)]
mod tests {
    use arborank_objects::TreeBuilder;
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    fn random_trees() -> impl Iterator<Item = (Tree, Vec<Reach>)> {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        (0..2000).map(move |case| {
            let mut builder = TreeBuilder::new();
            for _ in 0..case % 150 {
                _ = if rng.random() { builder.open() } else { builder.close() };
            }
            let (tree, widest) = (builder.finish(), case % 7);
            let reach = |_| [(); 2].map(|()| rng.random_range(0..=widest));
            let reaches = tree.preorder().map(reach).collect();
            (tree, reaches)
        })
    }

    #[test]
    fn nodes_keep_their_order_and_distance_and_parents_are_centred() {
        for (tree, reaches) in random_trees() {
            let (xs, width) = layout(&tree, 3, |node| reaches[node.index()]);
            let depths = inherit(&tree, 0, |_, depth| depth + 1);
            let edges = |i: usize| (xs[i] - reaches[i][LEFT], xs[i] + reaches[i][RIGHT]);
            let order: Vec<usize> = tree.level_order().map(Node::index).collect();
            for pair in order.windows(2).filter(|pair| depths[pair[0]] == depths[pair[1]]) {
                assert!(edges(pair[0]).1 + 3 <= edges(pair[1]).0, "{tree:?}");
            }
            for node in tree.preorder() {
                if let Some((first, last)) = node.first_child().zip(node.last_child()) {
                    assert_eq!(2 * xs[node.index()], xs[first.index()] + xs[last.index()]);
                }
            }
            assert_eq!(order.iter().map(|&i| edges(i).0).min(), Some(0));
            assert_eq!(order.iter().map(|&i| edges(i).1).max(), Some(width));
        }
    }

    #[test]
    fn a_leaf_between_two_wide_subtrees_is_in_the_middle() {
        let mut builder = TreeBuilder::new();
        for degree in [7, 0, 7] {
            (0..degree).fold(builder.open(), |builder, _| builder.leaf()).close();
        }
        let (xs, _) = layout(&builder.finish(), 4, |_| [0, 0]);
        assert_eq!([xs[1], xs[9], xs[10]], [12, 26, 40]);
    }
}
