//! The text of every code, of edge lists, of blocks and of decimal ranks.

use std::sync::LazyLock;

use arborank_core::{BigUint, Code, Error, Family, Natural};
use arborank_prufer::{LabelledTree, PruferCode};
use arborank_rna::{NestedStructures, Rules};
use arborank_words::SetPartition;

/// A small family of each type of code, so that mutations often stay inside it.
static FAMILIES: LazyLock<Vec<Box<dyn Parser>>> = LazyLock::new(|| {
    vec![
        boxed(arborank_dyck::DyckTrees::new(4)),
        boxed(arborank_dyck::DyckWords::new(4)),
        boxed(arborank_dyck::GrandDyckPaths::new(3)),
        boxed(arborank_dyck::UpStepSequences::new(6)),
        boxed(arborank_eseq::ESequences::new(3, 4)),
        boxed(arborank_lmr::LmrCodes::new(5)),
        boxed(arborank_motzkin::MotzkinPaths::new(6)),
        boxed(arborank_motzkin::TwoMotzkinPaths::new(5)),
        boxed(arborank_phat::DegreeSequences::new(3, 4)),
        boxed(arborank_phat::PHatSequences::new(3, 4)),
        boxed(arborank_phat::RsSequences::new(3, 4)),
        boxed(arborank_phat::KaryForests::new(2, 2, 2)),
        boxed(arborank_prufer::PruferCodesWithDegrees::new(&[3, 1, 2, 1, 2, 1])),
        boxed(arborank_phylo::Histories::new(5)),
        boxed(arborank_prufer::PruferCodes::new(6)),
        boxed(arborank_pseq::PSequences::new(4, 3)),
        boxed(NestedStructures::of_length(9, &Rules::new())),
        boxed(arborank_sizes::SizeSequences::new(3, 3)),
        boxed(Ok(arborank_spanning::SpanningTrees::new("a-b,b-c,c-a,c-d,d-a".parse().unwrap()))),
        boxed(arborank_treeperm::BinaryTreePermutations::new(5)),
        boxed(arborank_treeperm::KaryTreePermutations::new(3, 3)),
        boxed(arborank_words::AlternatingPermutations::new(5)),
        boxed(arborank_words::Arrangements::new(12, 3)),
        boxed(arborank_words::BitCombinations::new(6, 3)),
        boxed(arborank_words::BoundedCompositions::new(4, &[3, 1, 2])),
        boxed(arborank_words::Combinations::new(12, 3)),
        boxed(arborank_words::Compositions::new(12, 3)),
        boxed(arborank_words::Derangements::new(5)),
        boxed(arborank_words::Multicombinations::new(4, 3)),
        boxed(arborank_words::MultisetPermutations::new(&[2, 1, 3])),
        boxed(arborank_words::Partitions::new(12)),
        boxed(arborank_words::Permutations::new(5)),
        boxed(arborank_words::SetPartitions::new(5)),
        boxed(arborank_words::Subsets::new(5)),
        boxed(arborank_words::Tuples::new(&[3, 1, 12])),
        boxed(arborank_zaks::ColexZSequences::new(5, 3)),
        boxed(arborank_zaks::XSequences::new(3, 3)),
        boxed(arborank_zaks::ZSequences::new(5, 3)),
    ]
});

fn boxed(family: Result<impl Family, Error>) -> Box<dyn Parser> {
    Box::new(family.unwrap())
}

trait Parser: Send + Sync {
    fn round_trips(&self, text: &str) -> bool;
    fn middle(&self) -> String;
}

impl<F: Family> Parser for F {
    fn round_trips(&self, text: &str) -> bool {
        if let Ok(member) = self.parse(text) {
            assert_eq!(self.parse(&member.to_string()).as_ref(), Ok(&member));
            assert_eq!(self.unrank(&self.rank::<u64>(&member).unwrap()), Ok(member));
        }
        let Ok(code) = text.parse::<F::Code>() else { return false };
        let mut written = Vec::new();
        code.write_text(&mut written);
        assert_eq!(written, code.to_string().as_bytes());
        assert_eq!(code.to_string().parse(), Ok(code));
        true
    }

    fn middle(&self) -> String {
        self.unrank(&(self.count::<u64>().unwrap() / 2)).unwrap().to_string()
    }
}

/// Each integer type reads what the standard library or num-bigint reads, less signs and `_`.
fn decimal<I: Natural + std::str::FromStr>(text: &str) -> bool {
    let digits = Some(text.trim()).filter(|text| text.bytes().all(|byte| byte.is_ascii_digit()));
    let rank = I::from_decimal(text).ok();
    assert_eq!(rank, digits.and_then(|digits| digits.parse().ok()));
    rank.inspect(|rank| assert_eq!(rank.to_decimal(), rank.to_string())).is_some()
}

fn edges(text: &str) -> bool {
    let Ok(tree) = text.parse::<LabelledTree>() else { return false };
    assert_eq!(tree.to_string().parse().as_ref(), Ok(&tree));
    // One node and two nodes share the empty code.
    assert!(tree.node_count() == 1 || LabelledTree::from(&PruferCode::from(&tree)) == tree);
    true
}

fn blocks(text: &str) -> bool {
    let Ok(partition) = SetPartition::parse_blocks(text) else { return false };
    assert_eq!(partition.to_string().parse().as_ref(), Ok(&partition));
    let mut written = Vec::new();
    partition.write_blocks(&mut written);
    assert_eq!(SetPartition::parse_blocks(str::from_utf8(&written).unwrap()), Ok(partition));
    true
}

pub fn check(input: &[u8]) -> bool {
    let Ok(text) = str::from_utf8(input) else { return false };
    // The same line may be given as an RNA sequence or a constraint.
    _ = NestedStructures::of_sequence(text, &Rules::new());
    _ = NestedStructures::of_length(text.chars().count(), &Rules::new().with_constraint(text));

    let others = [
        edges(text),
        blocks(text),
        decimal::<u64>(text),
        decimal::<u128>(text),
        decimal::<BigUint>(text),
    ];
    let codes = FAMILIES.iter().map(|family| family.round_trips(text));
    codes.chain(others).filter(|&parsed| parsed).count() > 0
}

pub fn seeds() -> Vec<Vec<u8>> {
    let spellings = [
        "[3, 0, 2, 0, 0]",
        "30200",
        "UUDD",
        "1-3 2-3 4-1",
        "4 2 / 1 3 / 5",
        " 340282366920938463463374607431768211456",
    ];
    let members = FAMILIES.iter().map(|family| family.middle().into_bytes());
    members.chain(spellings.map(Vec::from)).collect()
}
