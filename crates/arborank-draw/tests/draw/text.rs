//! Text, read back by following its lines.

use std::num::NonZeroUsize;

use arborank_convert::Tree;
use arborank_draw::Step::{Down, Horizontal, MarkedHorizontal, Up};
use arborank_draw::{Direction, Format, Picture, Sheet};
use insta::assert_snapshot;
use unicode_width::UnicodeWidthChar;

use crate::*;

fn text(picture: &Picture) -> String {
    picture.render(Format::Text).unwrap()
}

/// The character at a column and a line.
fn grid(text: &str) -> impl Fn(usize, usize) -> char + use<> {
    let lines: Vec<Vec<char>> = text.lines().map(|line| line.chars().collect()).collect();
    move |x, y| lines.get(y).and_then(|line| line.get(x)).copied().unwrap_or(' ')
}

#[test]
fn a_tree_can_be_read_back_from_its_picture() {
    let mut rng = rng();
    for _ in 0..300 {
        let tree = random_tree(&mut rng);
        let at = grid(&text(&Picture::tree(&tree)));
        let root = (0..).find(|&x| at(x, 0) != ' ').unwrap();
        let read = Tree::from_nodes((root, 0), |(x, y)| {
            let mut children = Vec::new();
            if at(x, y) == '●' {
                let left = (0..=x).rfind(|&x| "╭│".contains(at(x, y + 1))).unwrap();
                let right = (x..).find(|&x| "╮│".contains(at(x, y + 1))).unwrap();
                let forks = (left..=right).filter(|&x| "╭┬┼╮│".contains(at(x, y + 1)));
                children.extend(forks.map(|x| (x, y + 2)));
            } else {
                assert_eq!(at(x, y), '○');
            }
            children
        });
        assert_eq!(read, tree);
    }
}

#[test]
fn the_pairs_of_a_knotted_structure_can_be_read_back_from_its_picture() {
    let mut rng = rng();
    for _ in 0..300 {
        let structure = random_structure(&mut rng);
        let text = text(&Picture::rna(&structure, None).unwrap());
        let at = grid(&text);
        let mut pairs = Vec::new();
        for (x, y) in
            (0..structure.len()).flat_map(|x| (0..text.lines().count()).map(move |y| (x, y)))
        {
            if "╭╰".contains(at(x, y)) {
                let end = (x + 1..).find(|&x| !"─┼".contains(at(x, y))).unwrap();
                assert!("╮╯".contains(at(end, y)), "{text}");
                pairs.push((x, end));
            }
        }
        assert_eq!(pairs, Vec::from_iter(structure.pairs()), "{text}");
    }
}

/// In a debug build, the canvas also asserts that no two texts share a cell.
#[test]
fn every_sheet_fits_the_width_it_is_given_and_loses_nothing() {
    let ink = |text: &str| text.chars().filter(|character| !character.is_whitespace()).count();
    let mut cut_sheets = 0;
    for sheet in random_sheets() {
        let sheet = sheet.with_columns(NonZeroUsize::new(2).unwrap());
        let whole = sheet.render(Format::Text).unwrap();
        let cut =
            sheet.with_text_width(NonZeroUsize::new(50).unwrap()).render(Format::Text).unwrap();
        for line in cut.lines() {
            assert!(line.chars().map(|c| c.width().unwrap()).sum::<usize>() <= 50, "{line}");
        }
        assert_eq!(ink(&cut), ink(&whole));
        cut_sheets += usize::from(cut != whole);
    }
    assert!(cut_sheets > 100);
}

#[test]
fn no_control_character_reaches_the_terminal() {
    let text = text(&hostile(Direction::Down));
    assert!(text.lines().eq([HOSTILE_SHOWN; 2]), "{text:?}");
}

#[test]
fn wide_and_combining_characters_keep_the_columns_aligned() {
    assert_snapshot!(text(&Picture::tree(styled("((木の,e\u{301})a,(x)y,zz)root;"))));
}

#[test]
fn a_phylogram_is_to_scale_and_gives_inner_labels_a_line() {
    let apes = "((Homo:0.1,Pan:0.12)95:0.05,(Gorilla:0.2,:0.0):0.0,(Pongo:0.2):0.1);";
    assert_snapshot!(text(&Picture::tree(styled(apes))));
}

#[test]
fn paths_share_an_axis_that_is_dotted_above_their_flaws() {
    let paths = [
        vec![Up, Up, Down, Down],
        vec![Down, Down, Up, Up, Up, Down],
        vec![Horizontal, Up, MarkedHorizontal, Down],
        vec![Down, Horizontal],
        vec![],
    ];
    let captioned = paths
        .into_iter()
        .zip('a'..)
        .map(|(steps, name)| Picture::path(steps).with_caption(name.to_string()));
    assert_snapshot!(sheet(captioned).render(Format::Text).unwrap());
}

#[test]
fn strands_are_apart_and_the_ruler_counts_bases() {
    let structure = "((((..[[..&..))))..]]..((...)).".parse().unwrap();
    let picture = Picture::rna(&structure, Some("GGGCAACCAA&AAGCCCAAGGAAGCAAAGCA")).unwrap();
    assert_snapshot!(text(&picture));
}

#[test]
fn a_partition_is_the_same_picture_in_any_order() {
    let sorted =
        Picture::partition([vec![1, 7, 12], vec![2, 3, 6], vec![4, 5], vec![8, 9, 10, 11]]);
    let shuffled =
        Picture::partition([vec![5, 4], vec![], vec![9, 8, 11, 10], vec![12, 1, 7], vec![3, 6, 2]]);
    let [sorted, shuffled] = [sorted.unwrap(), shuffled.unwrap()];
    assert_eq!(sorted.render(Format::Svg), shuffled.render(Format::Svg));
    assert_snapshot!(text(&shuffled));
}

#[test]
fn a_long_rank_is_wrapped_whole() {
    let rank = "1234567890".repeat(9);
    let text = text(&Picture::path([Up, Down]).with_caption(&rank));
    assert!(text.lines().eq([&rank[..40], &rank[40..80], &rank[80..], "╱╲"]), "{text}");
}

#[test]
fn an_empty_sheet_is_no_text() {
    assert_eq!(Sheet::new().render(Format::Text).unwrap(), "");
}
