use arborank_rna_files::Reader;

use crate::{outcome, read};

#[test]
fn bare_lines_are_records() {
    assert_eq!(
        read("(...)\n..\n<&>\n"),
        ["- | - | (...) | -", "- | - | .. | -", "- | - | (&) | -"]
    );
}

#[test]
fn every_spelling_of_an_energy_is_read() {
    for trailer in [
        " (-1.50)",
        "\t( -1.50)",
        "(-1.50)",
        " -1.5",
        " -1.50 0.25",
        " (-1.50 = -1.25 +  -0.25)",
        " {-1.50 d=0.64}",
        " { -1.50 MEA=4.1}",
        "   1,3  :   2,3  (-1.50)",
        " (g=1,th=0.5,e=-1.5)",
        "\tENERGY = -1.5  x",
    ] {
        assert_eq!(read(&format!(">x\nGAAAC\n(...){trailer}\n")), ["x | GAAAC | (...) | -1.5"]);
    }
    assert_eq!(read(">ENERGY = -1.5  x\nGAAAC\n(...)\n"), ["x | GAAAC | (...) | -1.5"]);
}

#[test]
fn the_partition_function_adds_records_only_for_structures() {
    let text = "GGAAACC\n((...)) (-1.00)\n{(,..)} [ -1.20]\n.(...). {-0.50 d=1.00}\n \
                frequency of mfe structure in ensemble 0.5; ensemble diversity 1.15\n\
                Free Energies:\nAB\t\tAA\t\tBB\t\tA\t\tB\n-2.5\t-1.0\t-1.0\t0.0\t0.0\nAAA\n... (  0.00)\n@\n";
    let records =
        ["- | GGAAACC | ((...)) | -1", "- | GGAAACC | .(...). | -0.5", "- | AAA | ... | 0"];
    assert_eq!(read(text), records);
}

#[test]
fn suboptimal_structures_share_their_name_and_sequence() {
    let records = ["x [100] | GAAAC | (...) | -1", "x [100] | GAAAC | ..... | 0"];
    assert_eq!(read("> x [100]\nGAAAC  -100   100\n(...) -1.00\n.....  0.00\n"), records);
}

#[test]
fn wrapped_lines_join_whatever_they_begin_with() {
    let text = "# File a.dp\n# a database\nGC(ACG\n#ACUGU\nA]\n((..<<\n.)).A.\n>>\n";
    assert_eq!(read(text), ["line 7, column 5: 'A' is never closed"]);
    let text = "# File a.dp\n# a database\nGC(ACG\n#ACUGU\nA]C\n((..<<\n.)).A.\n>>a\n";
    assert_eq!(read(text), ["a.dp | GC(ACG#ACUGUA]C | ((..[[.)).(.]]) | -"]);
}

#[test]
fn sequences_may_be_gapped_spaced_or_in_any_script() {
    assert_eq!(read("..g.u..\n(.....)\n"), ["- | ..g.u.. | (.....) | -"]);
    assert_eq!(read("GGGAA ACCC\n(((.. .))) (-1.0)\n"), ["- | GGGAAACCC | (((...))) | -1"]);
    assert_eq!(read(">x\nGΨAAC\n(...)\n"), ["x | GΨAAC | (...) | -"]);
    let latin1 = b">M\xfcller\nGAAAC\n(...)\n";
    assert_eq!(outcome(Reader::new(&latin1[..])), ["Müller | GAAAC | (...) | -"]);
}

#[test]
fn strands_are_marked_in_either_line() {
    for text in ["GG&CC\n((&))\n", "GG&CC\n(())\n", "GGCC\n((&))\n", "GG+CC\n((+))\n"] {
        assert_eq!(read(text), ["- | GGCC | ((&)) | -"], "{text}");
    }
    assert_eq!(read("GA&AC\n(...)\n"), ["- | GA&AC | (...) | -"]);
    assert_eq!(read("GGAGG\n++.++\n"), ["- | GGAGG | ..... | -"]);
    assert_eq!(read(">a\n>b\n((&))  1,2 : 1,2 (-1.0)\n"), ["a&b | - | ((&)) | -1"]);
}

#[test]
fn strand_blocks_join_until_their_brackets_balance() {
    let text = ">strand_A\nGG\n((\n>strand_B\nAA\n--\n>strand_C\nCC\n))\n>strand_D\nGAC\n(.)\n";
    let records =
        ["strand_A&strand_B&strand_C | GGAACC | ((&..&)) | -", "strand_D | GAC | (.) | -"];
    assert_eq!(read(text), records);
    assert_eq!(
        read(">strand_A\nGG\n((\n>strand_B\nC\n)\n"),
        ["line 3, column 1: '(' is never closed"]
    );
    assert_eq!(read(">a\nGG\n((\n>b\nCC\n))\n"), ["line 3, column 2: '(' is never closed"]);
}

#[test]
fn the_annotation_of_bprna_is_not_a_record() {
    let entry = "#Name: x\n#Length: 5\nGAAAC\n(...)\nSHHHS\nNNNNN\nS1 1..1 \"G\" 5..5 \"C\"\n\
                 H1 2..4 \"AAA\" (1,5) G:C\nsegment1 1bp 1..1 G 5..5 C\n";
    assert_eq!(read(&entry.repeat(2)), ["x | GAAAC | (...) | -"; 2]);
}

#[test]
fn other_folding_programs_are_read() {
    assert_eq!(read(">x\nGAAAC\n>structure\n(...)\n"), ["x | GAAAC | (...) | -"]);
    assert_eq!(read(">x\n(...) ( -1.00)   2\nAGAAAC\n ( -1.00)\n"), ["x | - | (...) | -1"]);
}

#[test]
fn nothing_is_dropped_in_silence() {
    for (text, error) in [
        (">a\nGAAAC\n>b\nGAAAC\n(...)\n", "line 2: the sequence has no structure"),
        ("GAAAC\n(...)\nGAAAC\n", "line 3: the sequence has no structure"),
        (">a\n>b\nGAAAC\n(...)\n", "line 1: the name has no structure"),
        (">a\nGAAAC\n(...)\n>b\n", "line 4: the name has no structure"),
        ("#Name: a\n#Name: b\nGAAAC\n(...)\n", "line 1: the name has no structure"),
        (">a\nGAAAC\n(..)\n>b\n", "line 3: the sequence has 5 bases, but the structure has 4"),
        (
            ">a\nGAAAC\n(...) -1\n(....) -1\n",
            "line 4: the sequence has 5 bases, but the structure has 6",
        ),
        ("GG&ACC\n((.&))\n", "line 2: the sequence has 2 bases, but the structure has 3"),
        (
            "(...)\n (.?.) -1\n",
            "line 2, column 4: '?' is not a bracket, a letter or a mark for an unpaired base",
        ),
        (
            "GAAAC\n(...) (...)\n",
            "line 2, column 7: expected one structure on a line, found \"(...)\"",
        ),
        (
            "(...)\nx (...)\n",
            "line 2, column 3: expected a structure only at the start of a line, found \"(...)\"",
        ),
        (
            "\nDear reader, hello\n",
            "line 2: this is not a dot-bracket, Vienna, CT, BPSEQ, Stockholm, Clustal, pairs or pair-table file",
        ),
    ] {
        assert_eq!(read(text).last().unwrap(), error);
    }
    assert_eq!(read(" \n\n"), [""; 0]);
}

#[test]
fn bare_sequences_are_records_on_request() {
    let reader = Reader::new(&b">a\nGA\nAC\n>b\nGAC\n(.)\n>c\nU\n"[..]).with_bare_sequences(true);
    assert_eq!(outcome(reader), ["a | GAAC | .... | -", "b | GAC | (.) | -", "c | U | . | -"]);
}
