//! What the pictures promise, format by format.

mod dot;
mod limits;
mod loops;
mod svg;
mod text;

use arborank_convert::newick::NewickTree;
use arborank_convert::rna::Structure;
use arborank_convert::{Tree, TreeBuilder};
use arborank_draw::{Direction, Picture, Sheet, Step, StyledTree};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Markup, quotes, a Graphviz escape, a terminal escape and a character that XML forbids.
const HOSTILE: &str = "<b a=\"1\">&amp;\\N\u{1b}[2J\u{ffff}";
const HOSTILE_SHOWN: &str = "<b a=\"1\">&amp;\\N\u{fffd}[2J\u{fffd}";

fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(1)
}

fn styled(newick: &str) -> StyledTree {
    let tree: NewickTree = newick.parse().unwrap();
    StyledTree::new(tree.tree())
        .with_labels(|node| tree.label(node.index()))
        .with_lengths(|node| tree.length(node.index()))
}

fn hostile(direction: Direction) -> Picture {
    let tree = StyledTree::new(&Tree::leaf()).with_labels(|_| Some(HOSTILE));
    Picture::tree(tree.with_direction(direction)).with_caption(HOSTILE)
}

fn sheet(pictures: impl IntoIterator<Item = Picture>) -> Sheet {
    let mut sheet = Sheet::new();
    pictures.into_iter().for_each(|picture| sheet.push(picture).unwrap());
    sheet
}

fn random_tree(rng: &mut ChaCha8Rng) -> Tree {
    let mut builder = TreeBuilder::new();
    for _ in 0..rng.random_range(0..60) {
        _ = if rng.random() { builder.open() } else { builder.close() };
    }
    builder.finish()
}

fn random_structure(rng: &mut ChaCha8Rng) -> Structure {
    let len = rng.random_range(0..220);
    let mut bases: Vec<usize> = (0..len).collect();
    bases.shuffle(rng);
    let pairs = bases.chunks_exact(2).take(rng.random_range(0..20));
    Structure::from_pairs(len, pairs.map(|pair| (pair[0], pair[1]))).unwrap()
}

/// Any kind of picture, with awkward labels, lengths and captions.
fn random_picture(rng: &mut ChaCha8Rng) -> Picture {
    let texts = ["", "", "7", "42", "Homo sapiens", "木の葉", "e\u{301}", "\u{301}x", HOSTILE];
    let picture = match rng.random_range(0..6) {
        0 => {
            let steps = [Step::Up, Step::Down, Step::Horizontal, Step::MarkedHorizontal];
            let len = rng.random_range(0..200);
            Picture::path((0..len).map(|_| *steps.choose(rng).unwrap()))
        }
        1 => {
            let mut blocks = vec![Vec::new(); 5];
            (1..rng.random_range(0..120))
                .for_each(|element| blocks[rng.random_range(0..5)].push(element));
            Picture::partition(blocks).unwrap()
        }
        2 => {
            let structure = random_structure(rng);
            let sequence = rng.random::<bool>().then(|| "G".repeat(structure.len()));
            Picture::rna(&structure, sequence.as_deref()).unwrap()
        }
        kind => {
            let lengths = [0.0, 1e-9, 0.3, 2.0, -1.0, 1e-200, f64::NAN, f64::MAX];
            let tree = StyledTree::new(&random_tree(rng))
                .with_labels(|_| texts.choose(rng))
                .with_lengths(|_| lengths.choose(rng).copied().filter(|_| kind == 5));
            Picture::tree(tree.with_direction(if kind == 3 {
                Direction::Down
            } else {
                Direction::Right
            }))
        }
    };
    picture.with_caption(texts.choose(rng).unwrap().repeat(rng.random_range(1..5)))
}

fn random_sheets() -> impl Iterator<Item = Sheet> {
    let mut rng = rng();
    (0..400).map(move |case| {
        let sheet = sheet((0..case % 5).map(|_| random_picture(&mut rng)));
        match (case % 3).try_into() {
            Ok(columns) => sheet.with_columns(columns),
            Err(_) => sheet,
        }
    })
}
