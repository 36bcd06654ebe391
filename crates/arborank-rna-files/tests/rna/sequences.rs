//! Which sequence belongs to a structure, where it is not simply the line above.

use super::*;

#[test]
fn rnashapes_and_its_relatives_keep_their_sequences_and_energies() {
    for row in [
        "-1.20  (((...)))  []",
        "-1.20  (((...)))  0.9876543  []",
        "-1.20  0.52  (((...)))  [_[]_]",
        "(-1.20 = -1.00 + -0.20)  (((...)))  (sci: 0.900)  []",
        "( -1.20 =  -1.00 +  -0.20)  (((...)))  []",
        "-1.20  (((...)))  knotted structure",
    ] {
        let text = format!(">demo\n    1  GGGAAACCC  9\n{row}\n{row}\n");
        assert_eq!(read_warned(&text), ["demo | GGGAAACCC | (((...))) | -1.2"; 2], "{row}");
    }
    let cast = "1)  Shape: [[][]]  Score: -9.0\n>a\n 1  GGAAACC  7\n-1.0  ((...))  R: 1  []\n";
    assert_eq!(read(cast), ["a | GGAAACC | ((...)) | -1"]);
}

#[test]
fn each_window_has_the_name_and_its_own_positions() {
    let text = ">none\nNo suitable site\n>virus\nRank: 1\n  Slippery position: 10\n  11  GGAAACC  18\n\
                -1.0  [[...]]  knotted structure\nRank: 2\n  31  GCAAAGC  37\n-2.0  ((...))\n";
    let found = records(text);
    assert_eq!(
        Vec::from_iter(found.iter().map(summary)),
        ["virus | GGAAACC | ((...)) | -1", "virus | GCAAAGC | ((...)) | -2"]
    );
    assert_eq!(Vec::from_iter(found.iter().map(|record| record.numbering().unwrap()[0])), [11, 31]);
}

#[test]
fn named_structures_share_a_sequence_only_if_that_is_asked_for() {
    let text = ">a\nGGAAACC\n((...))\n>b\n.(...).\n>c\n....\n...\n>d\nGAC\n(.)\n>e\n...\n";
    let shared = warned(reader(text).with_shared_sequence(true));
    assert_eq!(
        shared[1..],
        [
            "b | GGAAACC | .(...). | -",
            "c | GGAAACC | ....... | -",
            "d | GAC | (.) | -",
            "e | GAC | ... | -"
        ]
    );
    let apart = read_warned(text);
    assert_eq!(apart[1], "b | - | .(...). | -");
    assert_eq!(
        apart[apart.len() - 1],
        "! line 5: the structure is read without a sequence, though the one above is as long"
    );
    assert_eq!(read_warned(">a\nGAC\n(.)\n>b\n(..)\n").len(), 2);
}

#[test]
fn a_sequence_with_a_header_to_itself_is_for_the_structures_below() {
    let text = ">trna\nGGAAACC\n>native\n((...))\n>predicted\n.(...).\n";
    assert_eq!(
        read_warned(text),
        ["native | GGAAACC | ((...)) | -", "predicted | GGAAACC | .(...). | -"]
    );
}

#[test]
fn a_name_may_look_like_a_local_structure() {
    assert_eq!(read(">.(.) (-1.00) 3\nGAC\n(.)\n"), [".(.) (-1.00) 3 | GAC | (.) | -"]);
}

#[test]
fn prose_is_not_counted_as_bases() {
    for word in [
        "Results:",
        "Structure",
        "/home/me/trna.fa",
        "C:\\rna\\one.txt",
        "RESULTS",
        "=====",
        "2024-01-31",
    ] {
        for text in [
            format!("{word}\nGGGAAACCC\n(((...)))\n"),
            format!("GGGAAACCC\n{word}\n(((...)))\n"),
            format!("GGGAAACCC\n(((...)))\n{word}\n"),
        ] {
            assert_eq!(read(&text), ["- | GGGAAACCC | (((...))) | -"], "{text}");
        }
    }
    assert_eq!(read("Structure\n(((...)))\n"), ["- | - | (((...))) | -"]);
    assert_eq!(read(">a\n7PDL?IO\n((...))\n"), ["a | 7PDL?IO | ((...)) | -"]);
}

#[test]
fn intarna_gives_both_names_the_positions_and_the_energy() {
    let text = "id1;start1;end1;id2;start2;end2;subseqDP;hybridDP;E\nmrna;-2;2;srna;7.0;10;GGCA&UGCC;((((&))));-5.1\n";
    assert_eq!(read_warned(text), ["mrna&srna | GGCAUGCC | ((((&)))) | -5.1"]);
    assert_eq!(records(text)[0].numbering().unwrap(), [-2, -1, 1, 2, 7, 8, 9, 10]);
    assert_eq!(
        read(&text.replace("-2", "x")),
        ["line 2, column 6: expected a position, found \"x\""]
    );
}
