//! Files that are valid or nearly so, but out of the ordinary.

use std::num::NonZeroUsize;

use arborank_phylo::alignment::{Alignment, ReadOptions};
use arborank_phylo::parsimony::Search;

const ROWS: &str = "a 00\nb 00\nc 21\nd 11\n";

fn nexus(format: &str, after: &str) -> String {
    format!(
        "#NEXUS\nbegin data; dimensions ntax=4 nchar=2;\nformat datatype=standard {format}\nmatrix\n{ROWS};\nend;\n{after}"
    )
}

fn assuming(commands: &str) -> String {
    nexus(";", &format!("begin assumptions; {commands} end;"))
}

fn tnt(after: &str) -> String {
    format!("nstates 8; xread 2 4\n{ROWS};\n{after}")
}

/// The best score and the warnings, or the error.
fn outcome(file: &[u8], matrix: usize) -> String {
    let options = NonZeroUsize::new(matrix)
        .map_or(ReadOptions::new(), |number| ReadOptions::new().with_matrix(number));
    let describe = |alignment: Alignment| {
        let warnings = alignment.warnings().iter().map(|warning| format!("; {warning}"));
        Search::new(&alignment).run().unwrap().exact_score().to_string()
            + &String::from_iter(warnings)
    };
    options.read(file).map_or_else(|error| error.to_string(), describe)
}

#[track_caller]
fn check(file: &str, matrix: usize, expected: &str) {
    let found = outcome(file.as_bytes(), matrix);
    let is_score = expected.starts_with(char::is_numeric) && !expected.contains(';');
    assert!(
        if is_score { found == expected } else { found.contains(expected) },
        "{found:?} in {file}"
    );
}

#[test]
fn symmetric_step_matrices_are_scored_and_others_refused_by_name() {
    let with_matrix = |body: &str| assuming(&format!("usertype m {body}; typeset * t = m: 1;"));
    check(&with_matrix("(stepmatrix) = 3 0 1 2 . 2 3 2 . 1.5 3 1.5 ."), 0, "4.5");
    check(&with_matrix("= 3 210 [2] 0 1 i [1] 1 0 4 [0] i 4 0"), 0, "6");
    check(
        &with_matrix("= 3 012 . 9 1 9 . 1 1 1 ."),
        0,
        "3; line 11: in the step matrix (USERTYPE) \"m\", a change is cheaper",
    );
    check(
        &with_matrix("= 3 012 . 1 2 2 . 1 2 1 ."),
        0,
        "\"m\", which is not symmetric, for character 1",
    );
    check(&with_matrix("= 2 01 . 1 1 ."), 0, "which lacks the state 2");
    check(&with_matrix("= 3 012 . 1 i 1 . i i i ."), 0, "which leaves no way");
    check(&with_matrix("= 3 012 . 1 2"), 0, "does not have 3 states and 9 costs");
    check(&with_matrix("(cstree) = ((2)1)0"), 0, "the tree of states (CSTREE) \"m\"");
    check(&assuming("usertype m = 2 01 . 1 2 .; typeset * t = m: 1; exset * e = 1;"), 0, "1");

    check(&tnt("costs 0 = 0/[12] 3 1>2 2 2>1 2; ccode ( 0;"), 0, "6");
    check(&tnt("costs 0 = 0/[12] 3;"), 0, "3");
    check(&tnt("smatrix =0 (far) 0/1 4 0/2 4; smatrix + far 0.1;"), 0, "9");
    check(&tnt("costs 0 = 0>1 2; ccode ( 0;"), 0, "which is not symmetric");
    check(&tnt("smatrix +3 0;"), 0, "there is no matrix 3");
}

#[test]
fn fractional_weights_stay_exact() {
    check(&assuming("wtset * w = 0.1: 1, 0.0384615384615385: 2;"), 0, "0.2384615384615385");
    check(&tnt("ccode /0.25 0 /1.5 1;"), 0, "2");
    check(&assuming("wtset * w = -1: 1;"), 0, "the weight \"-1\" is no number from 0");
}

#[test]
fn one_of_several_matrices_is_read_with_its_own_assumptions() {
    let block = |title, data| {
        format!(
            "begin characters; title {title}; dimensions ntax=4 nchar=2; format datatype={data}; matrix {ROWS}; end;\n"
        )
    };
    let sets = "begin assumptions; wtset * w (characters = teeth) = 10: 1; end;
                begin assumptions; link characters = skull; wtset * w = 100: 1; end;";
    let mesquite = format!(
        "#NEXUS\n{}{}{}{sets}",
        block("sizes", "continuous"),
        block("teeth", "standard"),
        block("skull", "standard")
    );
    check(&mesquite, 1, "continuous");
    check(&mesquite, 2, "21");
    check(&mesquite, 3, "201");
    let other = "a 00\nb 00\nc 00\nd 01\n";
    let stockholm = |rows| format!("# STOCKHOLM 1.0\n{rows}//\n");
    for (file, second) in [
        (mesquite, "21"),
        (tnt("ccode /5 .;\n") + &tnt("ccode /2 .;"), "6"),
        (format!("4 2\n{ROWS}4 2\n{other}4 2\n{ROWS}"), "1; by their symbols"),
        (stockholm(ROWS) + &stockholm(other), "1; by their symbols"),
    ] {
        check(&file, 0, "a second matrix starts here");
        check(&file, 2, second);
        check(&file, 4, "the file ends after matrix");
    }
}

#[test]
fn slips_are_read_with_a_warning_or_named_where_they_are() {
    check(&nexus("symbols=\"01\";", ""), 0, "3; line 3: SYMBOLS lacks 2");
    check(
        &nexus("symbols=\"02\";", "begin assumptions; typeset * t = ord: 1; end;"),
        0,
        "3; line 3: SYMBOLS lacks 1",
    );
    check(
        &nexus("symbols=\"012\"", ""),
        0,
        "line 3: no ';' ends FORMAT before the MATRIX of line 4",
    );
    check(&nexus("; statelabels 1 x y", ""), 0, "line 3: no ';' ends STATELABELS");
    check(&nexus(";", "").replace(";\nend;", "end;"), 0, "line 9: no ';' ends MATRIX");
    check(&tnt("").replace(";\n", "ccode + 0;"), 0, "line 6: no ';' ends xread");

    let notes =
        "BEGIN NOTES;\n TEXT TAXON = 1 TEXT = the 5' end [sic;\n AN T = 2 TF = (CM \"x);\nEND;\n";
    check(&nexus(";", &format!("{notes}begin assumptions; wtset * w = 2: 1; end;")), 0, "5");
    check(
        "nstates 8; xread 2 4\n&[num]\na\n0\nb\n0\nc\n2\nd\n1\n&[num]\na\n0\nb 0\nc 1\nd 1\n;",
        0,
        "3",
    );
    check("nstates 8; xread 2 4\n&[num]\na 00 b\n00 c 21 d 11;", 0, "3");
    let latin1 = outcome(b"nstates 8; xread 2 4\na 00\nM\xfcller 00\nc 21\nd 11;", 0);
    assert_eq!(latin1, "3; line 3: the name \"Müller\" is not UTF-8, and is read as Latin-1");
}
