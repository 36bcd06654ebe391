//! Matrices that evolved along a known tree.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The rows of the taxa `t1`, `t2` and so on, and their tree in Newick.
pub(super) struct Simulation {
    rows: Vec<Vec<u8>>,
    pub(super) tree: String,
}

impl Simulation {
    /// A Yule tree with short internal branches and long leaves: the hard case for a search. A site that changes
    /// takes any of `symbols`, and `speed` multiplies the rates.
    pub(super) fn new(taxa: usize, sites: usize, symbols: &[u8], speed: f64) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let evolve = |row: &[u8], rate: f64, rng: &mut ChaCha8Rng| -> Vec<u8> {
            let mut site = |&state| {
                if rng.random_bool(rate) { *symbols.choose(rng).unwrap_or(&state) } else { state }
            };
            row.iter().map(&mut site).collect()
        };
        // Each lineage stands in the tree as its number in angle brackets, until it splits.
        let (mut lineages, mut tree) =
            (vec![(evolve(&vec![symbols[0]; sites], 1.0, &mut rng), 0)], "<0>;".to_owned());
        for split in 1..taxa {
            let ((parent, number), children) =
                (lineages.swap_remove(rng.random_range(0..split)), [2 * split - 1, 2 * split]);
            tree = tree
                .replace(&format!("<{number}>"), &format!("(<{}>,<{}>)", children[0], children[1]));
            lineages.extend(children.map(|child| (evolve(&parent, 0.02 * speed, &mut rng), child)));
        }
        for ((_, number), taxon) in lineages.iter().zip(1..) {
            tree = tree.replace(&format!("<{number}>"), &format!("t{taxon}"));
        }
        Self { rows: lineages.iter().map(|(row, _)| evolve(row, 0.12, &mut rng)).collect(), tree }
    }

    /// A line for each row, with a name of ten columns.
    fn named(&self) -> String {
        let line = |(taxon, row): (u32, &Vec<u8>)| format!("t{taxon:<9}{}\n", row.escape_ascii());
        (1..).zip(&self.rows).map(line).collect()
    }

    pub(super) fn phylip(&self) -> String {
        format!("{} {}\n{}", self.rows.len(), self.rows[0].len(), self.named())
    }
}

/// A PHYLIP file of DNA.
pub(super) fn dna(taxa: usize) -> String {
    Simulation::new(taxa, 600, b"ACGT", 1.0).phylip()
}

/// A NEXUS file of standard characters, of which every seventh cell is missing.
pub(super) fn morphology(taxa: usize, sites: usize) -> String {
    let mut simulation = Simulation::new(taxa, sites, b"001122345", 6.0);
    simulation.rows.iter_mut().flatten().step_by(7).for_each(|cell| *cell = b'?');
    format!(
        "#NEXUS\nbegin data;\ndimensions ntax={taxa} nchar={sites};\n\
         format datatype=standard symbols=\"012345\";\nmatrix\n{};\nend;\n",
        simulation.named()
    )
}
