use arborank_rna_files::Reader;

use crate::{outcome, read, read_warned, reader, warned};

const INTERLEAVED: &str = "\
# STOCKHOLM 1.0
#=GF AC RF0
#=GF ID knot
#=GS b DE the second

a            GGAC.
b            G-ACu
#=GR b SS    .....
#=GC SS_cons <<_A.
#=GC RF      GgAC.

a            CCG
b            CC~
#=GC SS_cons >>a
#=GC RF      cCG
//
";

fn per_sequence(text: &str) -> Vec<String> {
    outcome(Reader::new(text.as_bytes()).with_per_sequence(true))
}

#[test]
fn each_alignment_gives_its_consensus() {
    assert_eq!(read(&INTERLEAVED.repeat(2)), ["knot | GgAC-cCG | ((.[.))] | -"; 2]);
    let plain = "# stockholm 1.0\na GAC\nb GAC\n#=gc ss_cons {:}\n#=GC RF xxx\n//\n";
    assert_eq!(read(plain), ["- | - | (.) | -"]);
}

#[test]
fn a_projection_keeps_the_pairs_with_both_bases() {
    let records = ["a | GGACCCG | ((.[))] | -", "b the second | GACuCC | (....) | -"];
    assert_eq!(per_sequence(INTERLEAVED), records);
}

#[test]
fn without_a_consensus_the_sequences_have_their_own_structures() {
    let text = "# STOCKHOLM 1.0\na GA-C\n#=GR a SS <..>\nb GAAC\n//\n";
    assert_eq!(per_sequence(text), ["a | GAC | (.) | -", "line 4: the sequence has no structure"]);
    assert!(read(text)[0].starts_with("line 5: the alignment has no consensus structure"));
}

#[test]
fn a_damaged_alignment_is_refused_with_line_and_cause() {
    for (text, error) in [
        (
            INTERLEAVED.replace("SS_cons", "SA_cons").replace("b SS", "b PP"),
            "line 16: the alignment lacks a #=GC SS_cons line, so it has no structure",
        ),
        (INTERLEAVED.replace("CC~", "CC"), "line 13: b has 7 columns, but the structure has 8"),
        (INTERLEAVED.replace(">>a", ">>b"), "line 14, column 16: 'b' closes nothing"),
        (
            "# STOCKHOLM 1.0\na GGAC\n".to_owned(),
            "line 2: expected the // that ends the alignment, found the end of the input",
        ),
        (
            format!("# STOCKHOLM 1.0\na GGAC\n{INTERLEAVED}"),
            "line 3, column 1: expected the // that ends the alignment, found \"# STOCKHOLM 1.0\"",
        ),
    ] {
        assert_eq!(read(&text), [error]);
    }
}

#[test]
fn a_row_gets_its_own_structure_on_request() {
    let text = "# STOCKHOLM 1.0\na GGA-CC\n#=GR a SS <<..>>\nb GAAAAC\n#=GC SS_cons <....>\n//\n";
    let warning = "! line 3: a has a structure of its own, but the consensus is read";
    assert_eq!(read_warned(text), ["- | - | (....) | -", warning]);
    let b = "b | GAAAAC | (....) | -";
    assert_eq!(warned(reader(text).with_per_sequence(true)), ["a | GGACC | (...) | -", b, warning]);
    assert_eq!(warned(reader(text).with_own_structures(true)), ["a | GGACC | ((.)) | -", b]);
    assert_eq!(read_warned(&text.replace("<<..>>", "(,,,,)")), ["- | - | (....) | -"]);
}

#[test]
fn proteins_are_refused_as_proteins() {
    for annotation in
        ["#=GC SS_cons CCHHHHHEE\n", "#=GC SS_cons ---------\n", "#=GR a SS CCTTSSEEE\n", ""]
    {
        let text = format!("# STOCKHOLM 1.0\na MSEQLK.FW\n{annotation}//\n");
        let error = ["line 2: this is an alignment of proteins, which have no base pairs"];
        assert_eq!(read(&text), error);
        assert_eq!(outcome(reader(&text).with_per_sequence(true).with_bare_sequences(true)), error);
    }
    assert_eq!(read("# STOCKHOLM 1.0\na PLEI\n#=GC SS_cons <..>\n//\n"), ["a | PLEI | (..) | -"]);
}
