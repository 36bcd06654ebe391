//! The output of ViennaRNA's programs, and their constraints.

use crate::{read, read_warned, reader, records, warned};

const QUADRUPLEX: &str =
    "! line 2: a G-quadruplex is read as unpaired bases, so the structure loses its energy";

#[test]
fn a_quadruplex_takes_the_energy_with_it() {
    for marks in ["++.++.++.++", "++.++.++.+~"] {
        let text = format!("GGGAGGAGGAGGC\n({marks}) (-5.00)\n(...........) (-1.00)\n");
        let plain = "- | GGGAGGAGGAGGC | (...........)";
        assert_eq!(
            read_warned(&text),
            [&format!("{plain} | -"), &format!("{plain} | -1"), QUADRUPLEX]
        );
    }
    let alignment = "# STOCKHOLM 1.0\n#=GC SS_cons ++.++.++.++\n//\n";
    assert_eq!(read_warned(alignment)[1], QUADRUPLEX);
    assert_eq!(
        read_warned("((+))\n")[1],
        "! line 1: '+' names no partner, and is read as an unpaired base"
    );
}

#[test]
fn zuker_suboptimals_are_told_from_probabilities() {
    let text =
        ">z\nGAAAC\n(...) [ -1.50]\n..... [  0.00]\n>p\nGAAAC\n(...) ( -1.50)\n(...) [ -1.70]\n";
    let records = ["z | GAAAC | (...) | -1.5", "z | GAAAC | ..... | 0", "p | GAAAC | (...) | -1.5"];
    assert_eq!(read_warned(&text.repeat(2)), records.repeat(2));
}

const LOCAL: &str =
    ">a\n.(...) ( -1.00)    3 z= -2.100\n(...) ( -0.50)    1\nGAAGCAAC\n ( -1.00)\n";

#[test]
fn local_structures_keep_their_positions() {
    let text = format!(">none\nAAAA\n (  0.00)\n{LOCAL}");
    assert_eq!(
        read_warned(&text),
        [
            "a | - | .(...) | -1",
            "a | - | (...) | -0.5",
            "! line 2: the entry has no structure, and gives no record",
            "! line 7: the sequence is not given to the local structures above it",
        ]
    );
    assert_eq!(records(&text)[0].numbering(), Some(&[3, 4, 5, 6, 7, 8][..]));
}

#[test]
fn local_structures_get_their_bases_on_request() {
    let with_bases = |text: &str| warned(reader(text).with_local_sequences(true));
    let records = ["a | AGCAAC | .(...) | -1", "a | GAAGC | (...) | -0.5"];
    assert_eq!(with_bases(&LOCAL.repeat(2)), records.repeat(2));
    let global = LOCAL.replace("\n ( -1.00)", "\n...(...) ( -1.00)");
    assert_eq!(with_bases(&global)[2], "a | GAAGCAAC | ...(...) | -1");
    assert_eq!(
        with_bases(&LOCAL.replace("CAAC", "C")),
        [
            "line 4, column 6: expected a sequence that reaches to the end of each structure, found the end of the line"
        ]
    );
}

#[test]
fn rnalalifold_is_read_in_each_of_its_layouts() {
    for trailer in [
        " ( -1.50)    2 -    6",
        " ( -1.50 =  -1.20 +  -0.30)    2 -    6",
        ", -1.50,2,6",
        ",-11.20,  9.70,2,6",
    ] {
        let text = format!("(...){trailer}\nAG_AAC\nAAAA\n(...){trailer}\nAGAAAC\n>last\nAAAA\n");
        assert_eq!(
            warned(reader(&text).with_local_sequences(true)),
            [
                "- | G_AAC | (...) | -1.5",
                "- | GAAAC | (...) | -1.5",
                "! line 3: the entry has no structure, and gives no record"
            ],
            "{text}"
        );
    }
}

#[test]
fn an_interaction_has_its_ranges_and_the_bases_below_it() {
    let text = ">t\n>q\n((&))  21,22  :   3,4   (-2.10 = -4.00 + 1.90)\nGG&CC\n\
                RNAup output in file: t_q.out\n((&))  1,2 : 7,8 (-1.00=-2.00+1.00)\nAG&CU\n";
    assert_eq!(read_warned(text), ["t&q | GGCC | ((&)) | -2.1", "t&q | AGCU | ((&)) | -1"]);
    assert_eq!(records(text)[0].numbering(), Some(&[21, 22, 3, 4][..]));
    let gaps = ">t\n>p\n>t\n>q\n((&)) 1,2 : 1,2 (-1.00)\n>t\n>r\n";
    let warning = "! line 1: the entry has no structure, and gives no record";
    assert_eq!(read_warned(gaps), ["t&q | - | ((&)) | -1", warning]);
}

#[test]
fn the_minima_of_barriers_are_records() {
    let text = "     GAAAC\n   1 (...)  -1.50    0   4.00\n   2 .....   0.00    1   1.20\n";
    let records = ["- | GAAAC | (...) | -1.5", "- | GAAAC | ..... | 0"];
    assert_eq!(read_warned(text), records);
    assert_eq!(read(text.split_once('\n').unwrap().1), records.map(|r| r.replace("GAAAC", "-")));
    assert_eq!(
        read_warned(
            "     GAAAC\n   1 (...)*  -1.50    0   4.00 ~~~~~~  3 0\n   2 .....   0.00    1   1.20 (...)  1 2\n"
        )[2..],
        [
            "! line 2: the * that marks a bound ligand is not read",
            "! line 3: the second structure of the row, its saddle point, is not read"
        ]
    );
    assert_eq!(
        read("GAAAC\n1 (..) 0.0\n"),
        ["line 2: the sequence has 5 bases, but the structure has 4"]
    );
}

#[test]
fn the_rows_of_rna2dfold_are_records() {
    let head = "GAAAC\n(...) ( -1.50)\n..... (  0.00) <ref 1>\n";
    for table in [
        "k\tl\tMFE\tMFE-structure\n1\t0\t -1.50\t(...)\n",
        "k\tl\tP(neighborhood)\tP(MFE in neighborhood)\tP(MFE in ensemble)\tMFE\tE_gibbs\tMFE-structure\n\
         1\t0\t0.9\t1.0\t0.9\t -1.50\t -1.60\t(...)\n",
    ] {
        assert_eq!(read_warned(&format!("{head}{table}"))[2..], ["- | GAAAC | (...) | -1.5"]);
    }
}

#[test]
fn a_constraint_gives_only_the_pairs_that_it_names() {
    let warning = "! line 3: this is a folding constraint, of which only the pairs in round brackets are read";
    for (constraint, pairs) in
        [("(<<.x.>)", "(......)"), ("xxxxx..x", "........"), ("..>>..|.", "........")]
    {
        let text = format!(">c\nGGGAAACC\n{constraint}\n");
        let expected = [&format!("c | GGGAAACC | {pairs} | -"), warning];
        assert_eq!(read_warned(&text), expected);
        assert_eq!(warned(reader(&text).with_bare_sequences(true)), expected);
    }
    assert_eq!(read_warned("GGAAACC\n<<...>>\n"), ["- | GGAAACC | ((...)) | -"]);
    assert!(read("GGAAACC\n((<.x.)\n")[0].starts_with("line 2"));
}
