//! Structures whose pseudoknots stand in further lines.

use crate::{read_warned, reader, warned};

fn merged(text: &str) -> Vec<String> {
    warned(reader(text).with_merged_layers(true))
}

fn alignment(further: &str) -> String {
    format!("# STOCKHOLM 1.0\nx GGAGGACCACC\n#=GC SS_cons <<....>>...\n{further}//\n")
}

const NESTED: &str = "x | GGAGGACCACC | ((....))... | -";
const KNOT: &str = "x | GGAGGACCACC | ((.[[.)).]] | -";

#[test]
fn further_consensus_lines_are_reported_or_merged() {
    let text =
        alignment("#=GC SS_cons_0 ...........\n#=GC SS_cons_1 ...<<\n#=GC SS_cons_1 ....>>\n");
    let warning = "! line 5: the pairs of SS_cons_1 are not read";
    assert_eq!(read_warned(&text.repeat(2)), [NESTED, NESTED, warning]);
    assert_eq!(merged(&text), [KNOT]);
    assert_eq!(warned(reader(&text).with_merged_layers(true).with_per_sequence(true)), [KNOT]);
}

#[test]
fn an_alternative_is_never_merged() {
    let warning = "! line 4: SS_cons_Alt is an alternative structure, and is not read";
    assert_eq!(merged(&alignment("#=GC SS_cons_Alt ...<<....>>\n")), [NESTED, warning]);
    let suboptimal = "((....))... -2.0\n...((....)) -1.0\n";
    assert_eq!(merged(suboptimal), ["- | - | ((....))... | -2", "- | - | ...((....)) | -1"]);
}

#[test]
fn a_layer_never_gives_a_base_two_partners() {
    let warning =
        "! line 5: the pairs of SS_cons_2 that would give a base two partners are left out";
    let text = alignment("#=GC SS_cons_1 (..<<..).>>\n#=GC SS_cons_2 .<......>..\n");
    assert_eq!(merged(&text), [KNOT, warning]);
    assert_eq!(merged("(...).\n(....)\n"), ["line 2: base 1 pairs with both 5 and 6"]);
    let short = alignment("#=GC SS_cons_1 <.>\n");
    assert_eq!(merged(&short), ["line 4: SS_cons_1 has 3 columns, but the structure has 11"]);
}

#[test]
fn the_lines_of_simrna_are_reported_or_merged() {
    let text = ">x\nGGAGGACCACC\n((....))...\n...((....))\n";
    let warning = "! line 4: this looks like a pseudoknot of the structure above, but is read as another structure";
    assert_eq!(read_warned(text), [NESTED, "x | GGAGGACCACC | ...((....)) | -", warning]);
    assert_eq!(merged(&text.repeat(2)), [KNOT; 2]);
    let chains = "((... .))...\n...(( ....))\n(.)\n";
    assert_eq!(merged(chains), ["- | - | ((.[[&.)).]] | -", "- | - | (.) | -"]);
    assert_eq!(read_warned(".(...).\n(...)..\n").len(), 2);
}
