//! The files of other programs, and files of no program.

use arborank_rna_files::Format;

use crate::{read, read_warned, reader, warned};

const TRNA: &str = "c.trna1 (9-1)\tLength: 9 bp\nType: Ala\tAnticodon: AGC at 4-6 (6-4)\tScore: 20.0\n\
                    HMM Sc=1.00\tSec struct Sc=2.00\n         *    \nSeq: GGaAGCTCC\nStr: >>.....<<\nPre: GGAAGCTCC\n\n";

#[test]
fn the_angles_of_trnascan_point_inwards() {
    assert_eq!(read_warned(&TRNA.repeat(2)), ["c.trna1 (9-1) | GGaAGCTCC | ((.....)) | -"; 2]);
    assert_eq!(read(&TRNA.replace(".<<", "..<")), ["line 6, column 6: '>' is never closed"]);
    let cut = |lines| TRNA.to_owned() + &TRNA.split_inclusive('\n').take(lines).collect::<String>();
    assert_eq!(read(&cut(2))[1], "line 9: the name has no structure");
    assert_eq!(
        read(&cut(5))[1],
        "line 13: expected the structure, after Str:, found the end of the input"
    );
}

#[test]
fn the_title_of_a_seq_file_is_no_part_of_its_sequence() {
    let bare = |text: &str| warned(reader(text).with_bare_sequences(true));
    for (text, name) in [
        (";\ntitle\nGGA\nAC C1\n", "title"),
        ("; a\n; b\nCAT\nGGAACC\n1\n", "CAT"),
        (";\nmy RNA 1\nGGAACC1\n", "my RNA 1"),
        (";\n\nGGA\nACC1\n", "-"),
        (";\nGGAACC1\n", "-"),
    ] {
        assert_eq!(
            bare(&text.repeat(2)),
            [format!("{name} | GGAACC | ...... | -").as_str(); 2],
            "{text}"
        );
    }
    assert!(
        bare(";\nx\nGGaaCC1\n")[1].starts_with("! line 3: RNAstructure keeps bases in lower case")
    );
    assert_eq!(
        bare(";\nx\nGGAACC\n"),
        [
            "line 3: expected bases, and then the 1 that ends the sequence, found the end of the input"
        ]
    );
    assert_eq!(read(";\nx\nGGAACC1\n"), ["line 3: the sequence has no structure"]);
    assert_eq!(bare("; a\n>x\nGGAACC\n"), ["x | GGAACC | ...... | -"]);
}

#[test]
fn a_wrapped_structure_needs_no_sequence() {
    let warning = "! line 2: the lines from here to 4 are read as one wrapped structure";
    let text = ">a\n((..\n.)).\n..\n>b\n(((.\n)))  (-1.00)\n";
    assert_eq!(read_warned(text), ["a | - | ((...))... | -", "b | - | (((.))) | -1", warning]);
    let lines = [".".repeat(60), "(".repeat(60), ")".repeat(60), "..".to_owned()];
    assert_eq!(read(&lines.join("\n")), [format!("- | - | {} | -", lines.concat())]);
}

#[test]
fn a_damaged_line_of_a_list_is_not_taken_for_a_wrapped_one() {
    assert_eq!(
        read("(..)\n((..\n..))\n"),
        ["- | - | (..) | -", "line 2, column 2: '(' is never closed"]
    );
    assert_eq!(read("((.)\n(..)\n"), ["line 1, column 1: '(' is never closed"]);
}

#[test]
fn a_space_divides_chains_unless_it_lays_out_blocks() {
    for (sequence, bases) in
        [("", "-"), ("GGA UCC\n", "GGAUCC"), ("GGAUCC\n", "GGAUCC"), ("GGA&UCC\n", "GGAUCC")]
    {
        let record = format!("- | {bases} | ((.&.)) | -1");
        assert_eq!(read_warned(&format!("{sequence}((. .)) ( -1.00)\n")), [record]);
    }
    let warning = "! line 1: the spaces are read as the ends of strands";
    assert_eq!(read_warned("(.) . (.)\n"), ["- | - | (.)&.&(.) | -", warning]);
    let warning = "! line 2: the spaces are read as layout, and not as the ends of strands";
    assert_eq!(read_warned("GGAAA CC\n((... ))\n"), ["- | GGAAACC | ((...)) | -", warning]);
}

#[test]
fn a_line_that_is_skipped_amid_a_sequence_is_reported() {
    assert_eq!(
        warned(reader(">x\nGGA\n4 acc\n").with_bare_sequences(true)),
        [
            "x | GGA | ... | -",
            "! line 3: the line is neither a sequence nor a structure, and is skipped"
        ]
    );
}

#[test]
fn records_are_found_below_a_report() {
    let report = " Mean z-score: -1.7\n".repeat(20);
    assert_eq!(read(&format!("{report}>x\nGAC\n(.)\n")), ["x | GAC | (.) | -"]);
    assert_eq!(read(&format!("{report}GGACC\n((.))\n")), ["- | GGACC | ((.)) | -"]);
}

#[test]
fn other_kinds_of_file_give_no_record() {
    for text in [
        "Dear all,\nthe results follow\n...\n> and a quotation\n",
        "{\n\"a\": [1]\n}\n",
        "{\"a\":[[1]]}\n",
        "Terms\nand conditions\n-----\n1.1.\nof use\n...\n",
        "Let the nodes, in order,\nbe 1, ..., n\nor 2, ..., m\n",
        "/*----------\nA header\nof a library\n...\n",
        "2024 was a good year\n",
        "2 4\none ACGT\ntwo ACGA\n",
        "id,age\na,3\nb,4\n",
        "int main()\n{\n  return 0;\n}\n",
    ] {
        assert_eq!(Format::detect(text.as_bytes()), None, "{text}");
        let error = "line 1: this is not a dot-bracket, Vienna, CT, BPSEQ, Stockholm, Clustal, pairs or pair-table file";
        assert_eq!(read(text), [error], "{text}");
    }
}
