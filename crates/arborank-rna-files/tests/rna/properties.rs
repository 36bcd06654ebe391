use arborank_objects::Structure;
use arborank_rna_files::{Format, Reader, Record, Writer};
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::write;

/// Any pairs at all, on one strand.
fn structures(most: usize) -> impl Strategy<Value = Structure> {
    let bases = (1..=most).prop_flat_map(|len| Just(Vec::from_iter(0..len)).prop_shuffle());
    (bases, any::<Index>()).prop_map(|(bases, pairs)| {
        let pairs = bases.chunks_exact(2).take(pairs.index(bases.len() / 2 + 1));
        Structure::from_pairs(bases.len(), pairs.map(|pair| (pair[0], pair[1]))).unwrap()
    })
}

fn records() -> impl Strategy<Value = Record> {
    let name = option::of("[a-zé0-9>][a-z0-9_.()]{0,6}( [a-z0-9]{1,3}){0,4}");
    let parts = (structures(40), any::<Index>(), "[ACGUacgu]{20}[ACGUNΨ7#(]{20}", name);
    (parts, option::of(-99_999..9999)).prop_map(|((structure, cut, bases, name), energy)| {
        let (len, cut) = (structure.len(), cut.index(structure.len()));
        let structure = structure.with_strands([cut, len - cut].into_iter().filter(|&n| n > 0));
        let record = Record::new(structure.unwrap()).with_name(&name.unwrap_or_default());
        let record = record.with_energy(energy.map_or(f64::NAN, |e| f64::from(e) / 1000.0));
        record.with_sequence(String::from_iter(bases.chars().take(len))).unwrap()
    })
}

/// The records of the text that `written` became. A list of no pairs is plain FASTA, so only its
/// format is given.
fn read_back(text: &str, format: Format, written: &[Record]) -> Vec<Record> {
    if format == Format::Pairs && written.iter().all(|record| record.structure().pair_count() == 0)
    {
        return crate::reader(text).with_format(format).map(Result::unwrap).collect();
    }
    crate::records(text)
}

/// Of the largest nested subsets, the one with the earliest pairs, by trying all subsets.
fn largest_nested(pairs: &[(usize, usize)]) -> Vec<(usize, usize)> {
    let subset = |mask: u32| -> Vec<_> {
        (0..pairs.len()).filter(|at| mask >> at & 1 == 1).map(|at| pairs[at]).collect()
    };
    let nested = |pairs: &Vec<(usize, usize)>| {
        pairs.iter().all(|&(i, j)| pairs.iter().all(|&(k, l)| !(i < k && k < j && j < l)))
    };
    let subsets = (0..1 << pairs.len()).map(subset).filter(nested);
    subsets.min_by(|a, b| b.len().cmp(&a.len()).then(a.cmp(b))).unwrap()
}

/// Pairs round brackets with a stack, as a textbook does.
fn textbook_table(text: &str) -> Option<Vec<u32>> {
    let (mut table, mut open) = (vec![0; text.len()], Vec::new());
    for (at, byte) in text.bytes().enumerate() {
        if byte == b'(' {
            open.push(at);
        } else if byte == b')' {
            let partner = open.pop()?;
            (table[at], table[partner]) = (partner as u32 + 1, at as u32 + 1);
        }
    }
    open.is_empty().then_some(table)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: if cfg!(deep) { 10_000 } else { 1000 },
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn removal_keeps_what_trying_all_subsets_keeps(structure in structures(20)) {
        let pairs: Vec<_> = structure.pairs().collect();
        let kept: Vec<_> = structure.without_pseudoknots().unwrap().pairs().collect();
        prop_assert_eq!(structure.check_nested().is_ok(), kept == pairs);
        prop_assert_eq!(kept, largest_nested(&pairs));
    }

    #[test]
    fn round_brackets_parse_as_in_the_textbook(structure in structures(300), noise in "[.()]{0,2}", at: Index) {
        let mut text = structure.without_pseudoknots().unwrap().to_dot_bracket().unwrap();
        text.insert_str(at.index(text.len() + 1), &noise);
        let table = text.parse::<Structure>().ok().map(|parsed| parsed.pair_table().to_vec());
        prop_assert_eq!(table, textbook_table(&text));
    }

    #[test]
    fn a_tree_gives_its_structure_back(structure in structures(40)) {
        let nested = structure.without_pseudoknots().unwrap();
        match nested.to_tree() {
            Ok(tree) => prop_assert_eq!(Structure::from_tree(&tree).unwrap(), nested),
            Err(_) => prop_assert!(nested.pairs().any(|(i, j)| j == i + 1)),
        }
    }

    #[test]
    fn what_is_written_is_recognised_and_reads_back(
        records in vec(records(), 1..4),
        format in select(Format::ALL),
    ) {
        use Format::*;
        let text = write(&records, format);
        let again = read_back(&text, format, &records);
        prop_assert_eq!(again.len(), records.len());
        for (again, record) in again.iter().zip(&records) {
            prop_assert_eq!(again.structure().pair_table(), record.structure().pair_table());
            if matches!(format, DotBracket | Vienna | Ct | Pairs) {
                prop_assert_eq!(again.structure(), record.structure());
            }
            if !matches!(format, DotBracket | PairTable) {
                let modified = |base| format == Stockholm && "Ψ7#(".contains(base);
                let sequence = record.sequence().map(|own| own.replace(modified, "N"));
                let energy = record.energy().filter(|_| format != Pairs);
                prop_assert_eq!((again.sequence(), again.energy()), (sequence.as_deref(), energy));
                let unnamed = (format == Stockholm).then_some("sequence");
                prop_assert_eq!(again.name(), record.name().or(unnamed));
            }
        }
    }

    #[test]
    fn a_damaged_file_never_panics_and_what_parses_round_trips(
        records in vec(records(), 1..3),
        formats in (select(Format::ALL), select(Format::ALL)),
        edits in vec((any::<Index>(), 0..4usize, r"[\n .()<>\[&+#/0-2Aaé-]{0,3}"), 1..4),
        per_sequence: bool,
    ) {
        let mut bytes = write(&records, formats.0).into_bytes();
        for (at, removed, inserted) in edits {
            let at = at.index(bytes.len() + 1);
            bytes.splice(at..bytes.len().min(at + removed), inserted.bytes());
        }
        for record in Reader::new(&bytes[..]).with_per_sequence(per_sequence).flatten() {
            let mut writer = Writer::new(Vec::new(), formats.1);
            if writer.write(&record).is_ok() && !record.structure().is_empty() {
                let text = String::from_utf8(writer.finish().unwrap()).unwrap();
                let again = read_back(&text, formats.1, std::slice::from_ref(&record));
                let tables: Vec<_> = again.iter().map(|r| r.structure().pair_table()).collect();
                prop_assert_eq!(tables, [record.structure().pair_table()]);
            }
        }
    }
}
