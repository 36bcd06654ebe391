//! Structures in Clustal and in aligned FASTA.

use super::*;

#[test]
fn clustal_has_its_structure_under_any_name_or_none() {
    for name in ["#S", "#FS", "SS_cons", "#=GC SS_cons", "my_fold", ""] {
        let text = format!(
            "CLUSTAL W --- LocARNA\n\na  GGG-A 4\nb  GGGCA 5\n{name}  (((..\n#A1  ..AA.\n   *** .\n\n\
             a  AACCC\nb  AACCC\n{name}  ..)))\n   *****\n"
        );
        assert_eq!(read_warned(&text), ["- | - | (((....))) | -"], "{name}");
        let rows = outcome(reader(&text).with_per_sequence(true));
        assert_eq!(rows, ["a | GGGAAACCC | (((...))) | -", "b | GGGCAAACCC | (((....))) | -"]);
    }
    assert_eq!(read("CLUSTAL\n.......\n"), ["- | CLUSTAL | ....... | -"]);
    let folded = "CLUSTAL W\na GGAAACC\nb GGAAACC\nalifold ((...)) (-1.50 = -1.00 + -0.50)\n";
    assert_eq!(read(&folded.repeat(2)), ["- | - | ((...)) | -1.5"; 2]);
    assert_eq!(
        read("CLUSTAL W\na GGAAACC\nb GGAAACC\n"),
        ["line 3: the alignment has no structure"]
    );
    assert_eq!(
        read("CLUSTAL W\na GGAAACC\nb GGAAAC\n#S ((...))\n"),
        ["line 3: b has 6 columns, but the structure has 7"]
    );
}

#[test]
fn aligned_fasta_has_its_structure_under_a_header_of_its_own() {
    let (rows, structure) =
        (">a first\nGGG-A\nAACCC\n>a\nGGGCAAACCC\n", ">SS_cons\n<<<..\n..>>>\n");
    for text in [[rows, structure].concat(), [structure, rows].concat()] {
        assert_eq!(read_warned(&text), ["- | - | (((....))) | -"]);
        let rows = outcome(reader(&text).with_per_sequence(true));
        assert_eq!(
            rows,
            ["a first | GGGAAACCC | (((...))) | -", "a | GGGCAAACCC | (((....))) | -"]
        );
    }
}

#[test]
fn sequences_that_have_lost_their_structures_are_no_alignment() {
    for text in [
        ">a\nGGAAACC\n>b\nGGAAACC\n((...))\n",
        ">a\nGGAAACC\n>b\nGGAAACC\n>c\nGGAAACC\n((...))\n",
        ">a\nGGAAACC\n>b\nGGAAACC\n>c\nGGAAACC\n",
        ">a\nGGAAACC\n>b\nGGAAAACC\n>c\n((....))\n",
    ] {
        assert_eq!(read(text), ["line 2: the sequence has no structure"], "{text}");
    }
}

#[test]
fn stockholm_without_its_end_is_read_with_a_warning() {
    let text = "# STOCKHOLM 1.0\na GGAAACC\n#=GC SS_cons <<...>>\n";
    let (record, warning) =
        ("a | GGAAACC | ((...)) | -", "! line 3: no // ends the alignment, so it may be cut short");
    assert_eq!(read_warned(text), [record, warning]);
    assert_eq!(read_warned(&text.repeat(2)), [record, record, warning]);
    assert_eq!(
        read(&format!("{text}a GG\n")),
        ["line 4: a has 9 columns, but the structure has 7"]
    );
}
