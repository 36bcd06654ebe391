//! A set partition as its blocks: `1 / 2 4 / 3`.

use arborank_core::Error;
use arborank_core::engine::{Rng, check_permutation, invalid_code, random, syntax, write_number};

use super::SetPartition;

impl SetPartition {
    /// The number of blocks.
    pub fn block_count(&self) -> usize {
        self.0.iter().copied().max().unwrap_or(0) as usize
    }

    /// The elements of each block, rising, with the blocks in the order of their first elements.
    pub fn blocks(&self) -> Vec<Vec<u32>> {
        let mut blocks = vec![Vec::new(); self.block_count()];
        for (&block, element) in self.0.iter().zip(1..) {
            blocks[block as usize - 1].push(element);
        }
        blocks
    }

    /// For each block, the index of its first element, and its size.
    pub(super) fn starts_and_sizes(&self) -> Vec<(usize, u32)> {
        let mut blocks = Vec::new();
        for (index, &block) in self.0.iter().enumerate() {
            blocks.extend((block as usize > blocks.len()).then_some((index, 0)));
            blocks[block as usize - 1].1 += 1;
        }
        blocks
    }

    /// A uniform partition among those whose blocks have these sizes.
    pub(super) fn dealt<R: Rng + ?Sized>(sizes: &[usize], rng: &mut R) -> Self {
        let mut elements = Vec::from_iter(1..=sizes.iter().sum::<usize>() as u32);
        random::shuffle(&mut elements, rng);
        Self::of_blocks(&elements, sizes)
    }

    /// Reads blocks with a slash between them. The blocks and their elements may come in any order.
    ///
    /// ```
    /// use arborank_words::SetPartition;
    ///
    /// assert_eq!(SetPartition::parse_blocks("3 / 4 2 / 1")?.to_string(), "1 2 3 2");
    /// # Ok::<(), arborank_words::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::InvalidCode`] if a block is empty, or the elements are not 1 to n, once each.
    pub fn parse_blocks(text: &str) -> Result<Self, Error> {
        syntax::read_blocks(text, |elements, sizes| Ok(Self::of_blocks(elements, sizes)))
    }

    /// The partition into these blocks, each and all in any order.
    ///
    /// # Errors
    ///
    /// As for [`parse_blocks`](Self::parse_blocks).
    pub fn from_blocks(blocks: &[Vec<u32>]) -> Result<Self, Error> {
        let sizes: Vec<usize> = blocks.iter().map(Vec::len).collect();
        if let Some(empty) = sizes.iter().position(|&size| size == 0) {
            return Err(invalid_code(sizes[..empty].iter().sum(), "a block is empty"));
        }
        let elements = blocks.concat();
        check_permutation(&elements).map(|()| Self::of_blocks(&elements, &sizes))
    }

    /// The elements are 1 to n, block after block.
    fn of_blocks(mut elements: &[u32], sizes: &[usize]) -> Self {
        let mut blocks = vec![0; elements.len()];
        for (&size, written) in sizes.iter().zip(0..) {
            for &element in elements.split_off(..size).unwrap_or_default() {
                blocks[element as usize - 1] = written;
            }
        }
        // The blocks were numbered as they are written, and must be as they appear.
        let (mut numbers, mut used) = (vec![0; sizes.len()], 0);
        for block in &mut blocks {
            let number = &mut numbers[*block as usize];
            if *number == 0 {
                used += 1;
                *number = used;
            }
            *block = *number;
        }
        Self(blocks)
    }

    /// Appends the [`blocks`](Self::blocks) with a slash between them: `1 / 2 4 / 3`.
    pub fn write_blocks(&self, out: &mut Vec<u8>) {
        self.write_named_blocks(write_number, out);
    }

    #[inline]
    pub(super) fn write_named_blocks(&self, name: impl Fn(u32, &mut Vec<u8>), out: &mut Vec<u8>) {
        const SHORT: usize = u32::BITS as usize;
        if self.0.len() > SHORT {
            return write(self.blocks().into_iter().map(Vec::into_iter), name, out);
        }
        // The blocks of a short code are bit sets, which need no allocation.
        let mut sets = [0_u32; SHORT];
        for (index, &block) in self.0.iter().enumerate() {
            sets[block as usize - 1] |= 1 << index;
        }
        let elements = |mut set: u32| {
            std::iter::from_fn(move || {
                let element = set.trailing_zeros() + 1;
                set &= set.checked_sub(1)?;
                Some(element)
            })
        };
        write(sets.into_iter().take_while(|&set| set != 0).map(elements), name, out);
    }
}

fn write(
    blocks: impl Iterator<Item = impl Iterator<Item = u32>>,
    name: impl Fn(u32, &mut Vec<u8>),
    out: &mut Vec<u8>,
) {
    let start = out.len();
    for block in blocks {
        for element in block {
            name(element, out);
            out.push(b' ');
        }
        out.extend(b"/ ");
    }
    out.truncate(out.len().saturating_sub(" / ".len()).max(start));
}
