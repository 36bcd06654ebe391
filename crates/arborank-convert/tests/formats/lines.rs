//! Listings in any format against the text of each member's tree.

use arborank_convert::{Error, Format, PreorderCode, TreeCode, TreeLines};
use arborank_core::engine::{EachMember, LineFormat};
use arborank_core::{Family, Listing, Oriented, TreeOrder};
use arborank_dyck::{ColexDyckWords, DyckTrees, DyckWords};
use arborank_eseq::ESequences;
use arborank_lmr::{LmrCodes, PathLines};
use arborank_phat::{DegreeSequences, KaryForests};
use arborank_sizes::SizeSequences;
use arborank_zaks::{ColexXSequences, XSequences};

/// The lines up to the first tree that the format cannot hold, and the reason for that.
fn lines<F: Family>(
    listing: &Listing<F>,
    format: &mut dyn LineFormat<F::Code>,
) -> (Vec<u8>, Option<String>) {
    let mut text = Vec::new();
    let refusal = listing.write_in(format, &mut text).err();
    (text, refusal.map(|refusal| refusal.downcast::<Error>().unwrap().to_string()))
}

/// Checks the first members in every format against the pointer tree.
fn each<F: Family<Code: PreorderCode>>(family: &F) {
    let listing =
        Oriented::new(family.clone(), false).listing().limit(if cfg!(deep) { 300 } else { 60 });
    for &format in Format::ALL {
        let plain = &mut EachMember(|code: &F::Code, out: &mut Vec<u8>| {
            format.write_text(&code.to_tree(), out).map_err(std::io::Error::other)
        });
        let fast = &mut TreeLines::new(format);
        assert!(lines(&listing, fast) == lines(&listing, plain), "{family:?} as {format}");
    }
}

/// Checks templates against members written one by one, over stretches that meet some keys again.
fn by_blocks<F: Family<Code: PreorderCode>>(family: &F) {
    for (reverse, shard) in [(false, 2), (true, 3)] {
        let all = Oriented::new(family.clone(), reverse).listing();
        let listing = all.shard(shard, 7).unwrap().limit(if cfg!(deep) { 15_000 } else { 4000 });
        for &format in Format::ALL {
            let (mut fast, mut plain) = (TreeLines::new(format), TreeLines::new(format));
            let plain = &mut EachMember(|code: &F::Code, out: &mut Vec<u8>| plain.write(code, out));
            if fast.by_blocks().is_some() {
                let agree = lines(&listing, &mut fast) == lines(&listing, plain);
                assert!(agree, "{listing:?} as {format}");
            }
        }
    }
}

/// `family` is given the sizes from 0 on: the smallest, those around the first with several blocks, and
/// one whose numbers and gaps are long.
fn agree<F: Family<Code: PreorderCode>>(
    large: usize,
    family: impl Fn(usize) -> Result<F, arborank_core::Error>,
) {
    (0..=large).chain([40]).for_each(|size| each(&family(size).unwrap()));
    by_blocks(&family(large).unwrap());
}

#[test]
fn dyck_words_are_listed_in_every_format() {
    agree(14, DyckWords::new);
    agree(13, ColexDyckWords::new);
    for order in [TreeOrder::A, TreeOrder::B] {
        agree(13, |edges| Ok(DyckTrees::new(edges)?.with_order(order)));
    }
}

#[test]
fn kary_trees_are_listed_in_every_format() {
    for (arity, large) in [(2, 13), (4, 9)] {
        agree(large, |internal| XSequences::new(internal, arity));
        agree(large, |internal| ColexXSequences::new(internal, arity));
        agree(large, |internal| KaryForests::new(3, internal, arity));
        agree(large, |internal| SizeSequences::new(internal, arity));
    }
}

#[test]
fn ordered_trees_are_listed_in_every_format() {
    agree(9, |size| DegreeSequences::new(size, size + 1));
    agree(9, |size| ESequences::new(size, size + 1));
    each(&DegreeSequences::new(5, 1).unwrap());
}

#[test]
fn schroeder_trees_are_listed_in_every_format() {
    for order in [TreeOrder::A, TreeOrder::B] {
        agree(13, |leaves| Ok(LmrCodes::new(leaves)?.with_order(order)));
    }
}

#[test]
fn schroeder_paths_by_blocks_are_those_of_the_trees() {
    for (leaves, order) in (1..=12).flat_map(|n| [(n, TreeOrder::A), (n, TreeOrder::B)]) {
        let listing = LmrCodes::new(leaves).unwrap().with_order(order).listing().limit(30_000);
        let plain = &mut TreeLines::new(Format::SchroederPath);
        assert!(lines(&listing, &mut PathLines) == lines(&listing, plain), "{listing:?}");
    }
}

#[test]
fn codes_around_the_longest_with_templates_are_listed_alike() {
    [500, 501].into_iter().for_each(|size| {
        let listing = DyckWords::new(size).unwrap().reversed().listing().limit(300);
        let mut expected = Vec::new();
        listing.write_text(&mut expected).unwrap();
        assert!(lines(&listing, &mut TreeLines::new(Format::Dyck)) == (expected, None));
    });
}

#[test]
fn one_writer_takes_trees_of_any_size_and_arity_in_turn() {
    let mut lines = TreeLines::new(Format::Degrees);
    for (x, degrees) in [("110000", "3 3 0 0 0 0 0"), ("110010", "2 2 0 0 2 0 0"), ("", "0")] {
        let mut text = Vec::new();
        lines.write(&x.parse::<arborank_zaks::XSequence>().unwrap(), &mut text).unwrap();
        assert_eq!(text, degrees.as_bytes());
    }
}
