//! The partitions of a number and of a set.

use arborank_words::{Partition, Partitions, SetPartition, SetPartitions};

use super::{Entry, LEX, NUMBERS, Opened, length};
use crate::options::Settings;
use crate::plan::{Codec, Plan, Subject, Unordered};
use crate::{Flag, Observer, Spelling};

pub(super) const PARTITIONS: Entry = Entry::new(
    "partitions",
    "Ways to write n as a sum of positive parts, the largest first",
    &[
        Flag::n(&["sum"], "The sum"),
        Flag::k(&["parts"], "Only the partitions with exactly this many parts"),
        LEX,
        NUMBERS,
    ],
    &["n=12", "n=8; k=3"],
    partitions,
)
.with_limits(
    "Counts need n <= 200000, and ranks and samples n <= 20000. With k parts these limits are \
     on n-k, and counts also need k*(n-k) <= 2*10^8 unless k >= n-k.",
);

fn partitions(settings: Settings, _: &Observer) -> Opened {
    Plan::open(settings, Codec::new(Spelling::Numbers), |fit| {
        let all = Partitions::new(fit.size("n", |code: &Partition| code.sum() as usize)?)?;
        Ok(fit.number("k").map_or(all, |parts| all.with_parts(parts)))
    })
}

pub(super) const SET_PARTITIONS: Entry = Entry::new(
    "set-partitions",
    "Ways to split 1..n into blocks",
    &[
        Flag::n(&["elements"], "The number of elements"),
        Flag::k(&["blocks"], "Only the partitions with exactly this many blocks"),
        LEX,
        Flag::format(&[
            ("numbers", "The block of each element, numbered from 1 as they appear"),
            ("partition", "The blocks, such as 1 / 2 4 / 3"),
        ]),
    ],
    &["n=4", "n=4; k=2"],
    set_partitions,
)
.with_limits("Counts, ranks and samples need n <= 3000, or with k blocks, n*n*k <= 2.7*10^10.");

fn set_partitions(settings: Settings, _: &Observer) -> Opened {
    let codec = if settings.choice("format") == "partition" {
        Codec::new(Spelling::Text)
            .with_parse(|text| Ok(SetPartition::parse_blocks(text)?))
            .with_print(|partition, out| {
                partition.write_blocks(out);
                Ok(())
            })
            .with_subject(|text| Ok(Subject::Blocks(SetPartition::parse_blocks(text)?.blocks())))
    } else {
        Codec::new(Spelling::Numbers)
            .with_subject(|text| Ok(Subject::Blocks(text.parse::<SetPartition>()?.blocks())))
    };
    let codec = codec.with_sets(Unordered::Blocks, |blocks| Ok(SetPartition::from_blocks(blocks)?));
    Plan::open(settings, codec, |fit| {
        let all = SetPartitions::new(fit.size("n", length)?)?;
        Ok(fit.number("k").map_or(all, |blocks| all.with_blocks(blocks)))
    })
}
