//! The endings of a block as symbols, and the loops that copy them into codes.
//!
//! A call of `memcpy` costs more than all else that a member needs. So each loop is for copies of
//! one fixed width, which overlap or run past the end of what they copy.

use super::blocks::{Recorder, Run};
use crate::Code;
use crate::engine::Variation;

/// The symbols that one copy of 16 bytes moves.
const fn narrow<S>() -> usize {
    16_usize.div_ceil(size_of::<S>())
}

/// The endings of one block.
#[derive(Clone)]
pub(super) struct Endings<S> {
    /// Back to back, and followed by padding for a wide copy.
    symbols: Vec<S>,
    /// Ending `i` is `symbols[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
    shortest: usize,
    longest: usize,
}

impl<S> Default for Endings<S> {
    fn default() -> Self {
        Self { symbols: Vec::new(), bounds: vec![0], shortest: usize::MAX, longest: 0 }
    }
}

pub(super) struct SymbolRecorder;

impl<C: Code> Recorder<C> for SymbolRecorder {
    type Endings = Endings<C::Symbol>;

    fn push(&mut self, endings: &mut Self::Endings, code: &C, variation: Variation) {
        let ending = variation.of(code.as_slice());
        endings.symbols.extend_from_slice(ending);
        endings.bounds.push(endings.symbols.len() as u32);
        endings.shortest = endings.shortest.min(ending.len());
        endings.longest = endings.longest.max(ending.len());
    }

    fn finish(&mut self, Endings { symbols, bounds, .. }: &mut Self::Endings) -> usize {
        if let Some(&any) = symbols.first() {
            symbols.resize(symbols.len() + 2 * narrow::<C::Symbol>(), any);
        }
        size_of_val(&symbols[..]) + size_of_val(&bounds[..])
    }
}

impl<S: Copy> Endings<S> {
    /// Turns codes into the first members of a run, given one member of its block. All but the first
    /// `stale` codes are in that block already.
    #[inline(never)]
    pub(super) fn put<C: Code<Symbol = S>>(
        &self,
        run: &Run,
        member: &C,
        codes: &mut [C],
        stale: usize,
    ) {
        let (before, length) = (run.variation.before, self.longest);
        if self.shortest == length {
            Self::copy(member, &mut codes[..stale]);
            let endings = self.symbols[run.endings.start * length..].chunks_exact(length.max(1));
            return overwrite(codes, before, length, endings.map(|ending| &ending[..length]));
        }
        let (member, wide) = (member.as_slice(), 2 * narrow::<S>());
        let (front, back) = (&member[..before], &member[member.len() - run.variation.after..]);
        let bounds = self.bounds[run.endings.start..].windows(2);
        let ranges = bounds.map(|pair| pair[0] as usize..pair[1] as usize);
        if length > wide || before > wide || !back.is_empty() {
            for (code, ending) in codes.iter_mut().map(symbols_of).zip(ranges) {
                code.clear();
                [front, &self.symbols[ending], back].iter().for_each(|part| code.extend(*part));
            }
            return;
        }
        let mut padded = [self.symbols[0]; 32];
        padded[..before].copy_from_slice(front);
        for code in codes[..stale].iter_mut().map(symbols_of) {
            code.clear();
            code.extend_from_slice(&padded[..wide]);
        }
        for (code, ending) in codes.iter_mut().map(symbols_of).zip(ranges) {
            code.truncate(before);
            code.extend_from_slice(&self.symbols[ending.start..ending.start + wide]);
            code.truncate(before + ending.len());
        }
    }

    /// Turns codes into copies of a member.
    #[inline(never)]
    pub(super) fn copy<C: Code<Symbol = S>>(member: &C, codes: &mut [C]) {
        let member = member.as_slice();
        if codes.iter().all(|code| code.as_slice().len() == member.len()) {
            return overwrite(codes, 0, member.len(), std::iter::repeat(member));
        }
        codes.iter_mut().for_each(|code| member.clone_into(symbols_of(code)));
    }
}

#[inline(always)]
fn symbols_of<C: Code>(code: &mut C) -> &mut Vec<C::Symbol> {
    code.raw_symbols().expect("a cursor only copies into codes that are just their symbols")
}

/// Copies a source of this length into each code, from index `start` on.
#[inline(always)]
fn overwrite<'a, C: Code>(
    codes: &mut [C],
    start: usize,
    length: usize,
    sources: impl Iterator<Item = &'a [C::Symbol]>,
) {
    let targets = codes.iter_mut().map(|code| &mut symbols_of(code)[start..start + length]);
    let (pairs, narrow) = (targets.zip(sources), narrow::<C::Symbol>());
    let fits = |width: usize| (width..=2 * width).contains(&length);
    if length == narrow {
        pairs.for_each(|(target, source)| target[..narrow].copy_from_slice(&source[..narrow]));
    } else if fits(narrow) {
        copy_ends(pairs, length, narrow);
    } else if fits(narrow / 2) {
        copy_ends(pairs, length, narrow / 2);
    } else if fits(2 * narrow) {
        copy_ends(pairs, length, 2 * narrow);
    } else {
        pairs.for_each(|(target, source)| target.copy_from_slice(source));
    }
}

/// Copies the first and the last `width` symbols of each source.
#[inline(always)]
fn copy_ends<'a, 'b, S: Copy + 'a + 'b>(
    pairs: impl Iterator<Item = (&'a mut [S], &'b [S])>,
    length: usize,
    width: usize,
) {
    for (target, source) in pairs {
        target[..width].copy_from_slice(&source[..width]);
        target[length - width..][..width].copy_from_slice(&source[length - width..][..width]);
    }
}
