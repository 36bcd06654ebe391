//! Printing a range on several threads, each a chunk at a time. It needs no family's type.

use std::io::{self, Write};
use std::sync::mpsc;
use std::{iter, mem, thread};

use arborank_work::{in_order_on, interruptible, thread_count};
use num_bigint::BigUint;

use super::text::{BATCH_BYTES, write_lines};
use super::{Counted, RangePrinter, RankRange};
use crate::engine::Lines;

/// Each thread prints about this much between turns at the writer.
const CHUNK_BYTES: usize = 16 * BATCH_BYTES;
/// Longer codes are listed on one thread, as their ranks can cost more than their text.
const MAX_SYMBOLS: usize = 256;

/// Writes a range of a family as text, on as many threads as pay. `symbols` gives the length of the
/// family's first code, if the family is quick to unrank.
///
/// # Errors
///
/// The first error of the writer, or that of a printer after the lines before it.
pub fn write_in_chunks<'a>(
    range: &RankRange,
    family: &dyn Counted,
    symbols: &dyn Fn() -> Option<usize>,
    new_printer: &(dyn Fn() -> RangePrinter<'a> + Sync),
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut print = new_printer();
    let is_shared = thread_count() > 1 && symbols().is_some_and(|symbols| symbols <= MAX_SYMBOLS);
    match is_shared.then(|| chunks(range, family, &mut print)).flatten() {
        Some(chunks) => write_chunks(chunks, new_printer, out),
        None => {
            write_lines(&mut Lines::default(), out, &mut |lines, flush| print(range, lines, flush))
        }
    }
}

/// The range in consecutive parts of about `CHUNK_BYTES` of text each, unless one thread would do as
/// well: each part starts with an unranking, which must stay cheap beside listing the part.
fn chunks<'a>(
    range: &'a RankRange,
    family: &dyn Counted,
    print: &mut RangePrinter<'_>,
) -> Option<impl Iterator<Item = RankRange> + use<'a>> {
    let mut line = Lines::default();
    print(&RankRange::default().limit(1), &mut line, &mut |_| Ok(())).ok()?;
    let members = BigUint::from(CHUNK_BYTES / line.as_bytes().len().max(1) + 1);
    // A short range is listed sooner than it is counted.
    range.span().is_none_or(|span| span > members).then_some(())?;
    let count = range.count(family).ok().filter(|count| *count > members)?;
    family.ranked_total().ok()?;
    let mut offset = BigUint::ZERO;
    Some(iter::from_fn(move || {
        let next = &offset + &members;
        (offset < count)
            .then(|| range.slice(mem::replace(&mut offset, next), Some(members.clone())))
    }))
}

/// Prints the chunks on other threads, and writes them in order on this one.
fn write_chunks<'a>(
    chunks: impl Iterator<Item = RankRange> + Send,
    new_printer: &(dyn Fn() -> RangePrinter<'a> + Sync),
    out: &mut dyn Write,
) -> io::Result<()> {
    let threads = thread_count();
    let (hand_over, printed) = mpsc::sync_channel(0);
    let (hand_back, written) = mpsc::channel();
    let print_all = move || {
        in_order_on(
            threads,
            chunks,
            || (new_printer(), Lines::default()),
            // Every thread of the pool may be waiting here, so an unranking must not ask it for help.
            |(print, lines), range| {
                interruptible(|| false, || print(&range, lines, &mut |_| Ok(()))).unwrap_or(Ok(()))
            },
            move |(_, lines), outcome| {
                let spare = written.try_recv().unwrap_or_default();
                hand_over.send((mem::replace(lines, spare), outcome))
            },
        )
    };
    thread::scope(|scope| {
        thread::Builder::new().spawn_scoped(scope, print_all)?;
        for (mut lines, outcome) in printed {
            out.write_all(lines.as_bytes()).and(outcome)?;
            lines.clear();
            // It fails only after the last chunk.
            _ = hand_back.send(lines);
        }
        Ok(())
    })
}
