use arborank_objects::Structure;
use arborank_rna_files::{Format, Reader, Record, WarningKind, WriteError, Writer};

use crate::{records, write};

fn duplex() -> Record {
    let record = Record::new("([&)]".parse().unwrap()).with_name("a duplex").with_energy(-1.5);
    record.with_sequence("GaCU").unwrap()
}

#[test]
fn each_format_holds_all_that_it_has_room_for() {
    let ct = "    4  ENERGY = -1.50  a duplex\n    1 G       0    2    3    1\n    2 a       1    0    4    2\n    \
              3 C       0    4    1    1\n    4 U       3    0    2    2\n";
    let stockholm = "# STOCKHOLM 1.0\n#=GF ID a\n#=GF CC ENERGY = -1.50\n#=GS a DE duplex\n\n\
                     a            GaCU\n#=GC SS_cons (A)a\n//\n";
    for (format, text) in [
        (Format::DotBracket, "([&)]\n"),
        (Format::Vienna, ">a duplex\nGa&CU\n([&)] ( -1.50)\n"),
        (Format::Ct, ct),
        (Format::Bpseq, "#Name: a duplex\n#Energy: -1.50\n1 G 3\n2 a 4\n3 C 1\n4 U 2\n"),
        (Format::Stockholm, stockholm),
        (Format::PairTable, "4 3 4 1 2\n"),
    ] {
        assert_eq!(write(&[duplex()], format), text);
    }
}

#[test]
fn a_missing_sequence_is_written_as_unknown_bases() {
    let bare = [Record::new("(.)".parse().unwrap())];
    assert_eq!(write(&bare, Format::Vienna), "NNN\n(.)\n");
    assert_eq!(write(&bare, Format::Bpseq), "1 N 3\n2 N 0\n3 N 1\n");
}

#[test]
fn a_record_that_would_not_read_back_leaves_nothing() {
    let mut writer = Writer::new(Vec::new(), Format::Vienna);
    let dots = duplex().with_sequence("....").unwrap();
    assert!(matches!(writer.write(&dots), Err(WriteError::Sequence)));
    let empty = Record::new(Structure::default());
    assert!(matches!(writer.write(&empty), Err(WriteError::Empty(Format::Vienna))));
    assert!(writer.finish().unwrap().is_empty());
}

#[test]
fn a_name_that_would_pass_for_an_energy_is_refused() {
    let record = Record::new("(.)".parse().unwrap()).with_name("dG = 1");
    for format in [Format::Vienna, Format::Ct] {
        let written = Writer::new(Vec::new(), format).write(&record);
        assert!(matches!(written, Err(WriteError::Name(_))), "{format}");
    }
    let file = write(&[record], Format::Bpseq);
    assert_eq!(Reader::new(file.as_bytes()).next().unwrap().unwrap().name(), Some("dG = 1"));
}

#[test]
fn a_full_destination_is_an_error() {
    let mut room = [0; 4];
    let result = Writer::new(&mut room[..], Format::Ct).write(&duplex());
    assert!(matches!(result, Err(WriteError::Io(_))));
}

#[test]
fn an_energy_goes_with_the_pairs_that_earned_it() {
    assert_eq!(duplex().without_pseudoknots().unwrap().energy(), None);
    let nested = Record::new("(.)".parse().unwrap()).with_energy(-1.0);
    assert_eq!(nested.without_pseudoknots().unwrap().energy(), Some(-1.0));
}

fn losses(record: &Record, format: Format) -> Vec<WarningKind> {
    let mut writer = Writer::new(Vec::new(), format);
    writer.write(record).unwrap();
    let warnings = writer.take_warnings();
    writer.write(record).unwrap();
    assert_eq!(writer.take_warnings(), [], "a cause is reported once");
    warnings.iter().map(|warning| warning.kind().clone()).collect()
}

#[test]
fn what_a_format_cannot_hold_of_a_molecule_is_reported() {
    use WarningKind::{Numbering, Ring, Strands};
    let record = duplex().with_circular(true).with_numbering([7, 8, -1, 1]).unwrap();
    assert_eq!(losses(&record, Format::Ct), []);
    let alone = std::slice::from_ref(&record);
    assert_eq!(records(&write(alone, Format::Ct)), alone);
    for format in [Format::DotBracket, Format::Vienna] {
        assert_eq!(losses(&record, format), [Ring, Numbering]);
    }
    for format in [Format::Bpseq, Format::Stockholm, Format::PairTable] {
        assert_eq!(losses(&record, format), [Strands, Ring, Numbering]);
    }
    assert_eq!(losses(&duplex().with_numbering([1, 2, 3, 4]).unwrap(), Format::Vienna), []);
    assert!(duplex().with_numbering([1]).is_err());
}

#[test]
fn stockholm_has_the_ids_and_the_bases_that_infernal_needs() {
    let record = Record::new("(....)".parse().unwrap()).with_name("x y");
    let record = record.with_sequence("g#P~rC").unwrap();
    let file = write(&[record.clone(), record.clone()], Format::Stockholm);
    let ids: Vec<_> = file.lines().filter_map(|line| line.strip_prefix("#=GF ID ")).collect();
    assert_eq!(ids, ["x", "x#2"]);
    assert_eq!(records(&file), vec![record.clone().with_sequence("gNN-rC").unwrap(); 2]);
    assert!(matches!(
        losses(&record, Format::Stockholm)[..],
        [WarningKind::Base { found: '#', .. }]
    ));
}
