//! Lists of pairs, bases with several partners, and tables that lack a header.

use super::*;

fn listed(text: &str) -> Reader<&[u8]> {
    reader(text).with_format(Format::Pairs)
}

#[test]
fn lists_of_pairs_are_written_and_recognised() {
    let records = records(">knot\nGGAG&ACCAC\n((.[&.)).]\n>open\nAAA\n...\nNNN\n...\nGAC\n(.)\n");
    let text = write(&records, Format::Pairs);
    assert_eq!(text, ">knot\nGGAG&ACCAC\n1 7\n2 6\n4 9\n>open\nAAA\n>\nNNN\nGAC\n1 3\n");
    assert_eq!(super::records(&text), records);
    assert_eq!(read(">wrapped\nGGAA\nACC\n7,1\n(2, 6)\n"), ["wrapped | GGAAACC | ((...)) | -"]);
}

#[test]
fn a_list_without_a_sequence_ends_at_its_last_pair() {
    let warning =
        "! line 1: no sequence gives the length, so the structure ends at its last paired base";
    assert_eq!(warned(listed("2 8 0.98\n3\t7\n7 3\n")), ["- | - | .((...)) | -", warning]);
}

#[test]
fn faults_in_a_list_name_their_line() {
    for (text, cause) in [
        ("GGAAACC\n1 7\n2 8\n", "line 3: "),
        (
            "GGAAACC\n1 7\n0 6\n",
            "line 3, column 1: expected the two positions of a pair, counted from 1",
        ),
        ("1 9 3\n", "line 1, column 1: expected the two positions"),
        ("1 9\n2\n", "line 2, column 1: expected the two positions"),
        ("1 99999999\n", "line 1, column 1: expected a sequence above"),
        (">a\n>b\n1 5\n", "line 1: the name has no structure"),
    ] {
        let found = outcome(listed(text));
        assert!(found.len() == 1 && found[0].starts_with(cause), "{text}: {found:?}");
    }
}

#[test]
fn a_base_with_two_partners_keeps_one_only_if_that_is_asked_for() {
    let rest = "4 A 0\n5 A 0\n6 C 2\n7 C 1\n";
    for (text, line, base) in [
        (format!("#Energy: -1\n1 G 7\n2 G 6\n3 A 6\n{rest}"), 4, 6),
        (format!("1 G 7\n1 G 6\n2 G 6\n3 A 0\n{rest}"), 2, 1),
        ("GGAAACC\n1 7\n2 6\n3 6\n".to_owned(), 4, 6),
        (
            "7\n1 G 0 2 7\n2 G 1 3 6\n3 A 2 4 6\n4 A 3 5 0\n5 A 4 6 0\n6 C 5 7 2\n7 C 6 0 1\n"
                .to_owned(),
            4,
            6,
        ),
        ("GGAAACC\n((...))\n..(..).\n".to_owned(), 3, 6),
    ] {
        let merging = || reader(&text).with_merged_layers(true);
        assert!(merging().next().unwrap().is_err(), "{text}");
        let warning = format!(
            "! line {line}: base {base} has more than one partner; such pairs are left out"
        );
        assert_eq!(
            warned(merging().with_removed_multiplets(true)),
            ["- | GGAAACC | ((...)) | -", &warning]
        );
    }
}

#[test]
fn ct_rows_need_no_header() {
    let rows = "1 G 0 2 3 1\n2 A 1 3 0 2\n3 C 2 0 1 3\n";
    assert_eq!(read(&rows.repeat(2)), ["- | GAC | (.) | -"; 2]);
    assert_eq!(
        read(&format!("ENERGY = -1.5 loop\n{rows}3 next\n{rows}")),
        ["loop | GAC | (.) | -1.5", "next | GAC | (.) | -"]
    );
    assert_eq!(
        read("1 G 0 2 0 1\n2 A 1 3 0 2\n4 C 3 0 0 4\n"),
        ["line 3: the row is numbered 4, but base 3 comes next"]
    );
}
