use std::io::{self, Read};

use arborank_rna_files::{Format, ReadErrorKind, Reader};

use crate::{outcome, read, read_warned, records, write};

const ROWS: &str = "1 G 0 2 3 1\n2 a 1 3 0 2\n3 C 2 0 1 3\n";

#[test]
fn every_ct_header_gives_its_name_and_energy() {
    for (header, name, energy) in [
        ("3", "-", "-"),
        ("  3  a b", "a b", "-"),
        ("3 7", "7", "-"),
        ("3 x 7", "x 7", "-"),
        ("3 x 7 8 9", "x 7 8 9", "-"),
        ("3\tdG = -1.5\tx", "x", "-1.5"),
        ("3 dG = -1.5 [initially -2.0] x", "x", "-1.5"),
        ("3 energy=-1.5", "-", "-1.5"),
        ("# File x.ct\n# a database\n3 Energy = 0", "x.ct", "0"),
        ("Filename: x\nOrganism: none\n3 ENERGY = 1 y", "y", "1"),
    ] {
        let record = format!("{name} | GaC | (.) | {energy}");
        assert_eq!(read(&format!("{header}\n{ROWS}").repeat(2)), [record.as_str(); 2]);
    }
}

#[test]
fn ct_rows_may_have_more_columns_modified_bases_and_strands() {
    let text = "4\n1\t7\t0\t2\t4\t-1\t0\t2\n2 PSU 1 0 0 9\n3 # 0 2 0 1\n4 C 1 0 1 2\n";
    assert_eq!(read(text), ["- | 7N#C | (.&.) | -"]);
}

#[test]
fn a_ct_header_that_looks_like_a_row_is_told_by_what_follows() {
    let text = "1 x 0 0 0\n1 A 0 0 0\n2 y 1 0 0\n1 A 0 2 0\n2 A 1 0 0\n";
    assert_eq!(read(text), ["x 0 0 0 | A | . | -", "y 1 0 0 | AA | .. | -"]);
}

#[test]
fn ct_columns_that_touch_are_told_apart() {
    let partner = |i| if i == 1 || i == 10_001 { 10_002 - i } else { 0 };
    let row = |i| format!("{i:5} A{:8}{:5}{:5}{i:5}\n", i - 1, (i + 1) % 10_002, partner(i));
    let text: String =
        ["10001 long\n".to_owned()].into_iter().chain((1..=10_001).map(row)).collect();
    let record = Reader::new(text.as_bytes()).next().unwrap().unwrap();
    assert_eq!(record.structure().pairs().collect::<Vec<_>>(), [(0, 10_000)]);
}

#[test]
fn a_residue_with_a_name_is_reported() {
    assert_eq!(
        read_warned("1 PSU 0\n2 5MC 0\n"),
        ["- | NN | .. | -", "! line 1: the residue PSU is read as N"]
    );
}

#[test]
fn rows_may_be_numbered_from_anywhere() {
    for (text, first) in [
        ("3 x\n11 G 10 12 13 11\n12 A 11 13 0 12\n13 C 12 0 11 13\n", 11),
        ("3 x\n11 G 0 12 13 1\n12 A 11 13 0 2\n13 C 12 14 11 3\n", 11),
        ("3 x\n1 G 0 2 3 -1\n2 A 1 3 0 0\n3 C 2 0 1 1\n", -1),
        ("3 x\n0 G -1 1 2\n1 A 0 2 -1\n2 C 1 -1 0\n", 0),
        ("3 x\n0 G 0 1 2\n1 A 0 2 0\n2 C 1 0 0\n", 0),
        ("#x\n11 G 13\n12 A 0\n13 C 11\n", 11),
    ] {
        assert_eq!(read_warned(&text.repeat(2)), ["x | GAC | (.) | -"; 2], "{text}");
        let record = &records(text)[0];
        assert_eq!(record.numbering(), Some(&[first, first + 1, first + 2][..]), "{text}");
        assert!(!record.is_circular());
    }
    assert_eq!(
        read("2\n11 G 10 12 2 11\n12 C 11 0 1 12\n"),
        ["line 2, column 12: expected the partner's number, or 0, found \"2\""]
    );
}

#[test]
fn a_sixth_column_that_numbers_nothing_is_no_numbering() {
    assert_eq!(records("2\n1 G 0 2 0 0\n2 C 1 0 0 0\n")[0].numbering(), None);
    assert_eq!(
        read_warned("2\n1 G 0 2 0 47\n2 C 1 0 0 47A\n")[1],
        "! line 3: the numbering does not give each base a whole number, and is not read"
    );
}

#[test]
fn a_ring_stays_closed() {
    let ring = "    3\n    1 G       3    2    3    1\n    2 A       1    3    0    2\n    3 C       2    1    1    3\n";
    assert!(records(ring)[0].is_circular());
    assert_eq!(write(&records(ring), Format::Ct), ring);
}

#[test]
fn the_header_of_sfold_and_gcg_is_read() {
    for header in [
        "SFOLD of:  [initially -2.00]  x Check: 0 from: 1 to: 3\nLength: 3 Energy: -1.50 ..",
        "FOLD of: x     Check: 0 from:     1 to:     3\nLength:     3 Energy:    -1.5\n..",
    ] {
        assert_eq!(
            read_warned(&format!("{header}\n{ROWS}").repeat(2)),
            ["x | GaC | (.) | -1.5"; 2]
        );
    }
}

#[test]
fn a_damaged_ct_file_is_refused_with_line_and_cause() {
    for (text, error) in [
        (format!("2 x\n{ROWS}"), "line 4: line 1 declares 2 bases, but 3 follow"),
        (format!("4 x\n{ROWS}"), "line 4: line 1 declares 4 bases, but 3 follow"),
        (format!("4 x\n{ROWS}3 y\n{ROWS}"), "line 5: line 1 declares 4 bases, but 3 follow"),
        (
            format!("1000000000000 x\n{ROWS}"),
            "line 1: a structure may have at most 100000000 bases",
        ),
        (format!("{}\n", "9".repeat(40)), "line 1: a structure may have at most 100000000 bases"),
        (
            format!("3\n{}", ROWS.replace("2 a", "5 a")),
            "line 3: the row is numbered 5, but base 2 comes next",
        ),
        (
            format!("3\n{}", ROWS.replace("3 0 2", "3 x 2")),
            "line 3, column 9: expected the partner's number, or 0, found \"x\"",
        ),
        (
            format!("3\n{}", ROWS.replace("3 0 2", "3 9 2")),
            "line 3: base 2 pairs with 9, but there are only 3 bases",
        ),
    ] {
        assert_eq!(read(&text), [error]);
    }
}

#[test]
fn bpseq_headers_need_no_comment_mark() {
    for (header, name) in [
        ("", "-"),
        ("#x\n", "x"),
        (">x y\n", "x y"),
        ("16S rRNA\n", "16S rRNA"),
        ("Filename: x\nOrganism: none\nAccession Number: 12\nSee http://example.org\n", "x"),
        ("# a database\n# File x\n", "x"),
    ] {
        let text = format!("{header}1 G 3 0.9\n2\t\"\t0\n3 c 1\n").repeat(2);
        assert_eq!(read(&text), [format!("{name} | G\"c | (.) | -").as_str(); 2], "{text}");
    }
}

#[test]
fn more_columns_of_numbers_do_not_make_bpseq_a_ct_file() {
    assert_eq!(read("1 G 2 7 8 9\n2 C 1 7 8 9\n"), ["- | GC | () | -"]);
}

#[test]
fn a_damaged_bpseq_file_is_refused_with_line_and_cause() {
    for (text, error) in [
        (
            "#x\n1 G 3\n2 A 0\n3 C 0\n",
            "line 2: one-sided pair: base 1 names 3 as its partner, but 3 names 0",
        ),
        ("1 G 0\n3 C 0\n", "line 2: the row is numbered 3, but base 2 comes next"),
        ("0 G 0\n1 C 0\n", "line 1: the row is numbered 0, but base 1 comes next"),
        (
            "1 G 0\n2 C\n",
            "line 2, column 4: expected the partner's number, or 0, found the end of the line",
        ),
        ("1 G -1\n", "line 1, column 5: expected the partner's number, or 0, found \"-1\""),
        ("1 G 1\n", "line 1: base 1 pairs with itself"),
        ("1 G 0\nFilename: y\n", "line 2: the header has no structure"),
        ("Filename: x\nFilename: y\n1 G 0\n", "line 1: the header has no structure"),
    ] {
        assert_eq!(read(text).last().unwrap(), error);
    }
}

#[test]
fn pair_tables_are_read_one_a_line() {
    assert_eq!(
        read("3 3 0 1\n[2, 0, 0]\n0\n"),
        ["- | - | (.) | -", "- | - | .. | -", "- | - |  | -"]
    );
    assert_eq!(read("4 3 0 1\n"), ["line 1: line 1 declares 4 bases, but 3 follow"]);
}

#[test]
fn a_file_of_comments_is_an_error_in_every_format() {
    for &format in Format::ALL {
        let reader = Reader::new(&b"\n# nothing\n"[..]).with_format(format);
        assert_eq!(outcome(reader), ["line 2: the input has no structure"], "{format}");
    }
}

#[test]
fn an_endless_line_is_refused() {
    let error = Reader::new(b"(".chain(io::repeat(b'.'))).next().unwrap().unwrap_err();
    assert!(matches!(error.kind(), ReadErrorKind::LineTooLong), "{error}");
}

#[test]
fn records_come_before_their_source_ends() {
    struct Endless(&'static [u8]);
    impl Read for Endless {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            { self.0 }.read(buffer)
        }
    }
    let stockholm = "# STOCKHOLM 1.0\n#=GC SS_cons .\n//\n";
    for record in [".\n", ">x\nA\n.\n", "1\n1 A 0 0 0 1\n", "1 A 0\n", "1 0\n", stockholm] {
        let reader = Reader::new(Endless(record.as_bytes()));
        let bases: usize = reader.take(100).map(|record| record.unwrap().structure().len()).sum();
        assert_eq!(bases, 100);
    }
}
