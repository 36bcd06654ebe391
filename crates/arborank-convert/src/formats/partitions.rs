//! Reading the three formats that are noncrossing partitions.
//!
//! A noncrossing partition is told by which elements open a block and which close one, as the others
//! join the innermost open block. The formats differ in how those marks become a Dyck word.

use std::iter;

use arborank_core::engine::{invalid_code, syntax};
use arborank_objects::{Error, Tree};

type CodeError = arborank_core::Error;

/// An element's place in its block.
#[derive(Clone, Copy)]
struct Mark {
    opens: bool,
    closes: bool,
    block_size: u32,
}

/// Reads blocks in any order, and gives the mark of each element. `pairs` demands blocks of two.
fn read_marks(text: &str, pairs: bool) -> Result<Vec<Mark>, CodeError> {
    syntax::read_blocks(text, |elements, sizes| marks(elements, sizes, pairs))
}

/// The marks of the partition whose blocks are consecutive runs of `elements`, with these sizes.
fn marks(elements: &[u32], sizes: &[usize], pairs: bool) -> Result<Vec<Mark>, CodeError> {
    // Each element's block and its position in the text.
    let (mut places, mut positions) = (vec![(0, 0); elements.len()], 0..);
    for (block, &size) in sizes.iter().enumerate() {
        if pairs && size != 2 {
            return Err(invalid_code(
                positions.start,
                format!("a matching has blocks of 2, not {size}"),
            ));
        }
        positions
            .by_ref()
            .take(size)
            .for_each(|at| places[elements[at] as usize - 1] = (block as u32, at as u32));
    }

    // The open blocks with their first elements, the innermost last.
    let (mut unseen, mut open) = (sizes.to_vec(), Vec::<(usize, usize)>::new());
    let mark = |(&(block, position), element): (&(u32, u32), usize)| {
        let block = block as usize;
        let opens = unseen[block] == sizes[block];
        open.extend(opens.then_some((block, element)));
        if let Some(&(_, inner)) = open.last().filter(|&&(top, _)| top != block) {
            return Err(invalid_code(
                position as usize,
                format!("the block of {element} crosses the block of {inner}"),
            ));
        }
        unseen[block] -= 1;
        let closes = open.pop_if(|_| unseen[block] == 0).is_some();
        Ok(Mark { opens, closes, block_size: sizes[block] as u32 })
    };
    places.iter().zip(1..).map(mark).collect()
}

pub(super) fn read_matching(text: &str) -> Result<Tree, Error> {
    Ok(Tree::from_steps(read_marks(text, true)?.into_iter().map(|mark| mark.opens)))
}

pub(super) fn read_runs(text: &str) -> Result<Tree, Error> {
    let steps = |mark: Mark| {
        let downs = if mark.closes { mark.block_size } else { 0 };
        iter::once(true).chain(iter::repeat_n(false, downs as usize))
    };
    Ok(Tree::from_steps(read_marks(text, false)?.into_iter().flat_map(steps)))
}

pub(super) fn read_arcs(text: &str) -> Result<Tree, Error> {
    Ok(Tree::from_steps(
        read_marks(text, false)?.into_iter().flat_map(|mark| [mark.opens, !mark.closes]),
    ))
}
