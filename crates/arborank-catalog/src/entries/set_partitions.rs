//! The partitions of a set.

use std::sync::Arc;

use arborank_core::engine::write_number;
use arborank_words::{
    BlockLines, RestrictedSetPartitions, SetPartition, SetPartitions, SetPartitionsWithSizes,
};

use super::bounds::{bounds, count_flag, sizes_flag, with_count};
use super::items::{ITEMS, Items, Repeats};
use super::{Entry, Opened, length};
use crate::options::Settings;
use crate::plan::{Codec, Plan, Subject, Unordered};
use crate::wording::{flag, text};
use crate::{Error, Flag, FlagKind, Observer, Result, Spelling};

pub(super) const SET_PARTITIONS: Entry = Entry::new(
    "set-partitions",
    "Ways to split 1..n into blocks",
    &[
        Flag::n(&["elements"], "The number of elements"),
        count_flag(&["block-count"], "Only the partitions with this many blocks: 3, 2..4 or 2.."),
        sizes_flag("The sizes that a block may have, such as 2 for pairs, 3..5 or 1,4.."),
        Flag::new("blocks", FlagKind::Numbers, "LIST", "The size of each block, such as 3,3,2. One number alone is the number of blocks")
            .with_lone_number_for("k")
            .with_conflicts(&["k", "parts"]),
        ITEMS,
        Flag::order(&[("lex", "With a size for each block, a smaller block also comes before a larger")]),
        Flag::format(&[
            ("numbers", "The block of each element, numbered from 1 as they appear"),
            ("partition", "The blocks, such as 1 / 2 4 / 3. With items it is the default"),
        ])
        .with_default_beside("items", "partition"),
    ],
    &["n=4", "n=4; k=2", "n=6; parts=1,3.. k=2..3", "; blocks=2,1,2", "; items=x,y,z"],
    set_partitions,
)
.with_limits(
    "Counts, ranks and samples need n <= 3000, or with k blocks, n*n*k <= 2.7*10^10. With other bounds, n <= 100000. \
     Then, with s allowed sizes and r as for partitions, counts and samples need n*n*s*r <= 10^10, and ranks also \
     n*n*n*s <= 3*10^10; a size for each block needs neither.",
);

fn set_partitions(mut settings: Settings, observer: &Observer) -> Opened {
    let items = Items::read(&mut settings, Repeats::Refused, observer)?;
    let codec = codec(&settings, items)?;
    if let Some(sizes) = settings.numbers("blocks") {
        let family = SetPartitionsWithSizes::new(sizes)?;
        if let Some(n) = settings.number("n").filter(|&n| n != family.item_count()) {
            let add_up = format!(" add up to {}, but there are {n} elements", family.item_count());
            return Err(Error::usage([text("the sizes of "), flag("blocks"), text(add_up)]));
        }
        return Plan::open(settings, codec, move |_| Ok(family.clone()));
    }
    if let Some(bounds) = bounds(&settings) {
        return Plan::open(settings, codec, move |fit| {
            Ok(RestrictedSetPartitions::new(fit.size("n", length)?, &with_count(&bounds, fit))?)
        });
    }
    Plan::open(settings, codec, |fit| {
        let all = SetPartitions::new(fit.size("n", length)?)?;
        Ok(fit.number("k").map_or(all, |blocks| all.with_blocks(blocks)))
    })
}

fn codec(settings: &Settings, items: Option<Arc<Items>>) -> Result<Codec<SetPartition>> {
    let (has_blocks, named) = (settings.choice("format") == "partition", items.clone());
    let codec = match items.clone() {
        _ if !has_blocks => Codec::new(Spelling::Numbers),
        None => Codec::new(Spelling::Text).with_lines(|| BlockLines(write_number)),
        Some(items) => {
            items.check_words(|name| name == "/", "numbers")?;
            Codec::new(Spelling::Text).with_lines(move || {
                let items = items.clone();
                BlockLines(move |number, out: &mut Vec<u8>| items.write(number, out))
            })
        }
    };
    let parse = move |line: &str| match &items {
        _ if !has_blocks => Ok(line.parse()?),
        None => Ok(SetPartition::parse_blocks(line)?),
        Some(items) => parse_items(line, items),
    };
    let codec = if has_blocks { codec.with_parse(parse.clone()) } else { codec };
    let subject = move |line: &str| {
        Ok(Subject::Blocks(
            parse(line)?.blocks(),
            named.as_ref().map(|items| items.names().to_vec()),
        ))
    };
    Ok(codec
        .with_subject(subject)
        .with_sets(Unordered::Blocks, |blocks| Ok(SetPartition::from_blocks(blocks)?)))
}

fn parse_items(line: &str, items: &Items) -> Result<SetPartition> {
    let words = Vec::from_iter(line.split_whitespace());
    let numbers = items.parse(line, words.iter().copied().filter(|&word| word != "/"), false)?;
    if numbers.len() < items.names().len() {
        let missing = (1..)
            .zip(items.names())
            .find(|(number, _)| !numbers.contains(number))
            .map_or("", |(_, name)| name);
        return Err(Error::invalid_input(format!("{missing:?} is in no block")));
    }
    let (mut rest, blocks) =
        (numbers.into_iter(), words.split(|&word| word == "/").filter(|_| !words.is_empty()));
    Ok(SetPartition::from_blocks(&Vec::from_iter(
        blocks.map(|block| rest.by_ref().take(block.len()).collect()),
    ))?)
}
