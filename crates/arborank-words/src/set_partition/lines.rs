//! Listing set partitions as their blocks.

use std::io;

use arborank_core::engine::{BlockFormat, LineFormat, Template, Variation};

use super::SetPartition;

/// Writes `1 / 2 4 / 3`, with a function that appends the name of an element.
///
/// In a template, each block that the fixed elements have opened starts with a gap for those.
#[doc(hidden)]
#[derive(Debug)]
pub struct BlockLines<N>(pub N);

impl<N: Fn(u32, &mut Vec<u8>)> BlockLines<N> {
    /// Appends those elements that are in a block, given the blocks of the elements after the first `skipped`.
    #[inline]
    fn write_elements(
        &self,
        blocks: &[u32],
        skipped: usize,
        block: u32,
        mut is_begun: bool,
        out: &mut Vec<u8>,
    ) {
        for (_, element) in
            blocks.iter().zip(skipped as u32 + 1..).filter(|&(&own, _)| own == block)
        {
            match std::mem::replace(&mut is_begun, true) {
                true => out.push(b' '),
                false if block > 1 => out.extend(b" / "),
                false => {}
            }
            self.0(element, out);
        }
    }
}

fn opened(partition: &SetPartition, variation: Variation) -> u32 {
    partition.0[..variation.before].iter().copied().max().unwrap_or(0)
}

impl<N: Fn(u32, &mut Vec<u8>) + Send + Sync> LineFormat<SetPartition> for BlockLines<N> {
    fn write(&mut self, partition: &SetPartition, out: &mut Vec<u8>) -> io::Result<()> {
        partition.write_named_blocks(&self.0, out);
        Ok(())
    }

    fn by_blocks(&mut self) -> Option<&mut dyn BlockFormat<SetPartition>> {
        Some(self)
    }
}

impl<N: Fn(u32, &mut Vec<u8>)> BlockFormat<SetPartition> for BlockLines<N> {
    /// Each gap takes a pass over the code.
    fn max_symbols(&self) -> usize {
        256
    }

    fn enter(&mut self, partition: &SetPartition, variation: Variation) -> u64 {
        opened(partition, variation).into()
    }

    fn ending(&mut self, partition: &SetPartition, variation: Variation, template: &mut Template) {
        let (opened, varying) = (opened(partition, variation), variation.of(&partition.0));
        // A gap runs on over the blocks that gain nothing, and is named by its first and last block.
        let mut first = 1;
        for block in 1..=varying.iter().copied().fold(opened, u32::max) {
            if block == opened || (block < opened && varying.contains(&block)) {
                template.gap(std::mem::replace(&mut first, block + 1) << 16 | block);
            }
            self.write_elements(varying, variation.before, block, block <= opened, template.text());
        }
    }

    fn fill(
        &mut self,
        partition: &SetPartition,
        variation: Variation,
        gap: u32,
        out: &mut Vec<u8>,
    ) {
        for block in gap >> 16..=gap % (1 << 16) {
            self.write_elements(&partition.0[..variation.before], 0, block, false, out);
        }
    }
}
