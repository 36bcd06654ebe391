//! The text formats of a tree.

use arborank_convert::{Format, Tree};

fn read(format: Format, text: &str, arity: usize) -> Option<Tree> {
    if format == Format::Z { format.parse_kary(text, arity).ok() } else { format.parse(text).ok() }
}

pub fn check(input: &[u8]) -> bool {
    let Ok(text) = str::from_utf8(input) else { return false };
    let mut trees: Vec<Tree> = Vec::new();
    for &format in Format::ALL {
        let Some(tree) = read(format, text, 3) else { continue };
        let written = format.render(&tree).unwrap_or_else(|error| panic!("{format}: {error}"));
        assert_eq!(read(format, &written, 3).as_ref(), Some(&tree), "{format}: {written}");
        if !trees.contains(&tree) {
            trees.push(tree);
        }
    }
    // Every other format that can hold the tree gives it back too.
    for tree in trees.iter().filter(|tree| tree.node_count() <= 200) {
        for &format in Format::ALL {
            let Ok(written) = format.render(tree) else { continue };
            let again = read(format, &written, tree.root().degree().max(2));
            assert_eq!(again.as_ref(), Some(tree), "{format}: {written}");
        }
    }
    !trees.is_empty()
}

pub fn seeds() -> Vec<Vec<u8>> {
    let trees =
        ["(,(,(,,),),(,,));", "((,),,(()));"].map(|text| Format::Newick.parse(text).unwrap());
    let written = |tree| Format::ALL.iter().filter_map(move |format| format.render(tree).ok());
    trees.iter().flat_map(written).map(String::into_bytes).collect()
}
