//! How far two trees with labels are apart.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use arborank_objects::DistanceError;

use super::NewickTree;
use crate::scanner::excerpt;

impl NewickTree {
    /// The fewest nodes to add, remove or relabel that turn this tree into another. The order of
    /// children counts, and lengths do not.
    ///
    /// # Errors
    ///
    /// Those of [`Tree::edit_distance`](arborank_objects::Tree::edit_distance).
    pub fn edit_distance(&self, other: &Self) -> Result<usize, DistanceError> {
        self.tree().labelled_edit_distance(
            |node| self.label(node.index()),
            other.tree(),
            |node| other.label(node.index()),
        )
    }

    /// The distance of Robinson and Foulds (1981): the number of clades that only one of two rooted
    /// trees has. It takes linear time. In the name of a taxon, `_` matches a space.
    ///
    /// ```
    /// use arborank_tree_files::NewickTree;
    ///
    /// let tree: NewickTree = "((a,b),(c,d));".parse()?;
    /// let other = "((a,c),(b,d));".parse()?;
    /// assert_eq!((tree.clade_distance(&other)?, tree.split_distance(&other)?), (4, 2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`DistanceError::Taxa`] unless both have the same labels on their leaves, each once.
    pub fn clade_distance(&self, other: &Self) -> Result<usize, DistanceError> {
        self.robinson_foulds(other, true)
    }

    /// The same for unrooted trees: the number of splits that only one has.
    ///
    /// # Errors
    ///
    /// Those of [`clade_distance`](Self::clade_distance).
    pub fn split_distance(&self, other: &Self) -> Result<usize, DistanceError> {
        self.robinson_foulds(other, false)
    }

    /// With the taxa numbered as this tree has them, its clades are intervals. So a clade of the other
    /// can be one of them only if its numbers are consecutive (Day, 1985).
    fn robinson_foulds(&self, other: &Self, is_rooted: bool) -> Result<usize, DistanceError> {
        let numbers = self.numbers_of(other)?;
        let (own, theirs) = (
            self.groups(&Vec::from_iter(0..numbers.len()), is_rooted),
            other.groups(&numbers, is_rooted),
        );
        Ok(own.len() + theirs.len() - 2 * own.intersection(&theirs).count())
    }

    /// For each leaf of another tree, the place among this one's leaves of the same taxon.
    fn numbers_of(&self, other: &Self) -> Result<Vec<usize>, DistanceError> {
        let (own, theirs) = (self.taxa("first")?, other.taxa("second")?);
        let mut numbers = vec![0; theirs.len()];
        for (one, other, tree) in [(&own, &theirs, "second"), (&theirs, &own, "first")] {
            let missing = one.iter().filter(|(name, _)| !other.contains_key(*name));
            if let Some((name, _)) = missing.min_by_key(|(_, place)| **place) {
                return Err(DistanceError::Taxa(format!(
                    "the {tree} tree lacks the taxon {:?}",
                    excerpt(name)
                )));
            }
        }
        theirs.iter().for_each(|(name, &place)| numbers[place] = own[name]);
        Ok(numbers)
    }

    fn taxa(&self, tree: &str) -> Result<HashMap<String, usize>, DistanceError> {
        let mut taxa = HashMap::new();
        for (place, leaf) in self.tree().preorder().filter(|node| node.is_leaf()).enumerate() {
            let fault = match self.label(leaf.index()) {
                Some(name) if taxa.insert(name.replace(' ', "_"), place).is_none() => continue,
                Some(name) => format!("the {tree} tree has the taxon {:?} twice", excerpt(name)),
                None => format!("leaf {} of the {tree} tree has no label", place + 1),
            };
            return Err(DistanceError::Taxa(fault));
        }
        Ok(taxa)
    }

    /// The clades or splits that not every tree has, given the number of each leaf. A split is its side
    /// without number 0. Each is its size, and its least and largest number: that tells an interval
    /// from all other sets, and one tree's sets from each other, as those nest.
    fn groups(&self, numbers: &[usize], is_rooted: bool) -> HashSet<Group> {
        let running = |numbers: &mut dyn Iterator<Item = &usize>| {
            let mut groups = vec![Group::EMPTY];
            numbers
                .for_each(|&number| groups.push(groups[groups.len() - 1].with(Group::of(number))));
            groups
        };
        let (fronts, backs) = (running(&mut numbers.iter()), running(&mut numbers.iter().rev()));
        let outside =
            |leaves: Range<usize>| fronts[leaves.start].with(backs[numbers.len() - leaves.end]);
        let (mut groups, mut passed, taxa) = (HashSet::new(), 0, numbers.len());
        self.tree().fold(|node, children: Vec<Group>| {
            passed += usize::from(node.is_leaf());
            let clade =
                children.into_iter().reduce(Group::with).unwrap_or(Group::of(numbers[passed - 1]));
            let is_flipped = !is_rooted && clade.least == 0;
            let group = if is_flipped { outside(passed - clade.size..passed) } else { clade };
            if group.size > 1 && group.size + usize::from(!is_rooted) < taxa {
                groups.insert(group);
            }
            clade
        });
        groups
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Group {
    size: usize,
    least: usize,
    largest: usize,
}

impl Group {
    const EMPTY: Self = Self { size: 0, least: usize::MAX, largest: 0 };

    fn of(number: usize) -> Self {
        Self { size: 1, least: number, largest: number }
    }

    fn with(self, other: Self) -> Self {
        let (least, largest) = (self.least.min(other.least), self.largest.max(other.largest));
        Self { size: self.size + other.size, least, largest }
    }
}
