//! Input that is wrong, or very large.

use std::{iter, thread};

use arborank_draw::{Direction, Error, Format, MAX_SIZE, Picture, Sheet, Step, StyledTree};

use crate::*;

/// A spine of `depth` nodes with a leaf on each.
fn comb(depth: usize) -> Tree {
    let mut builder = TreeBuilder::new();
    (0..depth).for_each(|_| _ = builder.leaf().open());
    builder.finish()
}

#[test]
fn a_deep_tree_is_drawn_on_a_small_stack() {
    let draw = || {
        for direction in [Direction::Down, Direction::Right] {
            let picture = Picture::tree(StyledTree::new(&comb(50_000)).with_direction(direction));
            assert!(picture.render(Format::Svg).unwrap().matches("<circle").count() > 50_000);
            assert_eq!(picture.render(Format::Dot).unwrap().matches("->").count(), 100_000);
            assert_eq!(picture.render(Format::Text), Err(Error::TooLargeForText));
        }
    };
    thread::Builder::new().stack_size(128 << 10).spawn(draw).unwrap().join().unwrap();
}

#[test]
fn endless_input_is_refused() {
    assert_eq!(Picture::path(iter::repeat(Step::Up)).render(Format::Svg), Err(Error::TooLarge));
    assert_eq!(Picture::partition([1..]).unwrap_err(), Error::TooLarge);
}

#[test]
fn a_full_sheet_refuses_more_and_keeps_what_it_has() {
    let mut sheet = Sheet::new();
    sheet.push(Picture::path(iter::repeat_n(Step::Horizontal, MAX_SIZE - 1))).unwrap();
    assert_eq!(sheet.push(Picture::tree(&Tree::leaf())), Err(Error::TooLarge));
    assert_eq!(sheet.render(Format::Text).unwrap(), "_".repeat(MAX_SIZE - 1) + "\n");
}

#[test]
fn a_tall_stack_of_arcs_is_refused_before_it_is_built() {
    let hairpin = ["(", ")"].map(|bracket| bracket.repeat(MAX_SIZE / 2)).concat();
    let picture = Picture::rna(&hairpin.parse().unwrap(), None).unwrap();
    assert_eq!(picture.render(Format::Text), Err(Error::TooLargeForText));
}

#[test]
fn bad_input_is_named() {
    let errors = [
        Picture::partition([[1, 2], [2, 3]]),
        Picture::partition([[1, 2], [3, 5]]),
        Picture::partition([[0]]),
        Picture::rna(&"(..)".parse().unwrap(), Some("GAC")),
    ];
    let messages = errors.map(|result| result.unwrap_err().to_string());
    insta::assert_snapshot!(messages.join("\n"));
}
