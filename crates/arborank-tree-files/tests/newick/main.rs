//! Newick and NEXUS as programs write them.

mod dialects;
mod distances;
mod nexus;

use std::io::{self, Read};

use arborank_tree_files::{NewickTree, NexusWriter, ReadErrorKind, Reader};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Gives three bytes at a time, which puts a boundary inside every kind of token.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(3).read(buffer)
    }
}

fn read(file: impl AsRef<[u8]>) -> Result<Vec<NewickTree>, String> {
    let reader = Reader::new(Trickle(file.as_ref()));
    reader.collect::<Result<_, _>>().map_err(|error| error.to_string())
}

fn rewritten(file: impl AsRef<[u8]>) -> Vec<String> {
    read(file).unwrap().iter().map(NewickTree::to_string).collect()
}

fn warnings(file: &str) -> Vec<String> {
    let mut reader = Reader::new(Trickle(file.as_bytes()));
    reader.by_ref().for_each(|tree| _ = tree.unwrap());
    reader.take_warnings().iter().map(ToString::to_string).collect()
}

#[track_caller]
fn assert_warns(file: &str, start: &str) {
    let warnings = warnings(file);
    assert!(matches!(&warnings[..], [only] if only.starts_with(start)), "{warnings:?}");
}

#[track_caller]
fn assert_refuses(file: &str, start: &str) {
    let error = read(file).unwrap_err();
    assert!(error.starts_with(start), "{file}: {error}");
}

/// The file has these trees, and gives no warning.
#[track_caller]
fn assert_reads(file: &str, trees: &[&str]) {
    assert_eq!(rewritten(file), trees);
    assert_eq!(warnings(file), [""; 0]);
}

fn tree(text: &str) -> NewickTree {
    text.parse().unwrap()
}

#[test]
fn tidy_trees_print_exactly_as_read() {
    for text in [
        ";",
        "();",
        "(,(,));",
        "A:16;",
        "(:0.1,:2.50E-04,(:-1,:0):5):0.0;",
        "((A)B,(C,D,E)89/45:1)root;",
        "('O''Hara','a b','99:p__X; c__Y',gi|1|a_b,中);",
        "[&R] [&W 1/2] (A[&r={1,2}]:1[95],B:2[&&NHX:S=x])[a[b]c];",
        "('a_b',a_c,'a b');",
        "(A[&name=\"x]y\"],B);",
    ] {
        assert_eq!(text.parse::<NewickTree>().unwrap().to_string(), text);
        assert_eq!(rewritten(text), [text]);
    }
}

#[test]
fn loose_spellings_are_tidied() {
    for (loose, tidy) in [
        (" (\n\tA : 1 ,\n\tB\n) C\n:2 ;\n", "(A:1,B)C:2;"),
        ("(Gink\ngo:0.1\n25,B);", "(Ginkgo:0.125,B);"),
        ("(Gink \n  go,B);", "(Ginkgo,B);"),
        ("  2  1\n\n(A,B);", "(A,B);"),
        ("(B/Lee/40 gi 7,5'UTR);", "('B/Lee/40 gi 7','5''UTR');"),
        ("(\"a \"\"b\",'c');", "('a \"b',c);"),
        ("([x]A[y],[z](B)[w]);", "(A[x][y],(B)[z][w]);"),
        ("(A:[&rate=2]1,B:);", "(A:1[&rate=2],B);"),
        ("[smile :-)\n](A,B)", "[smile :-) ] (A,B);"),
    ] {
        assert_eq!(rewritten(loose), [tidy]);
    }
}

#[test]
fn a_file_holds_any_number_of_trees() {
    assert_eq!(rewritten("(A,B);(C,\nD);\n\n;\n[the end]"), ["(A,B);", "(C,D);", ";"]);
    assert!(rewritten(" \n").is_empty());
    assert!("(A);(B);".parse::<NewickTree>().is_err());
    assert!("".parse::<NewickTree>().is_err());
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    let text = "\u{feff}(中,\r\nB);\r(C,D);";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(rewritten(text), ["(中,B);", "(C,D);"]);
    assert_eq!(rewritten(utf16), ["(中,B);", "(C,D);"]);
    assert_eq!(
        read(b"(A,\rM\xfcller);").unwrap_err(),
        "line 2, column 1: the text is not valid UTF-8"
    );
}

#[test]
fn nodes_give_their_labels_lengths_supports_and_attributes() {
    let tree: NewickTree = "[&U] (7:1e-2,(B,C)0.95[&a=\"1,2\",b]:3[note]);".parse().unwrap();
    assert!(tree.header().eq(["&U"]));
    assert_eq!((tree.label(0), tree.label(1), tree.label(99)), (None, Some("7"), None));
    assert_eq!((tree.length(1), tree.length(2), tree.length(3)), (Some(0.01), Some(3.0), None));
    assert_eq!((tree.support(1), tree.support(2)), (None, Some(0.95)));
    assert!(tree.comments(2).eq(["&a=\"1,2\",b", "note"]));
    assert!(tree.attributes(2).eq([("a", "1,2"), ("b", "")]));
}

#[test]
fn errors_name_the_place_and_the_cause() {
    for (text, message) in [
        ("(A,\n(B,C);", "line 2, column 6: the tree ends with 1 '(' still open"),
        ("(A,B));", "line 1, column 6: expected ';' to end the tree, found ')'"),
        ("(A,B)\n(C,D);", "line 2, column 1: expected ';' to end the tree, found '('"),
        ("(é,B(C));", "line 1, column 5: expected ',' or ')', found '('"),
        ("('A'x,B);", "line 1, column 5: expected ',' or ')', found 'x'"),
        ("(A,'B);\n", "line 1, column 4: this ' is never closed"),
        ("(A[x,B);", "line 1, column 3: this [ is never closed"),
        ("(A:1 2,B);", "line 1, column 4: the branch length \"1 2\" is not a number"),
        ("2(A,B);", "line 1, column 2: expected ';' to end the tree, found '('"),
        ("some words", "line 1, column 11: expected ';' to end the tree, found the end"),
        ("# STOCKHOLM", "line 1, column 1: expected #NEXUS, found \"#\""),
        ("#NEXUS begin data; end;", "line 1, column 24: the NEXUS file has no TREE"),
        ("#NEXUS begin trees; translate 1 a,\n1 b;", "line 2, column 1: TRANSLATE gives \"1\""),
        ("#NEXUS begin trees; translate 1 a;\ntree t=(1,2);", "line 2, column 11: leaf 2 is not"),
    ] {
        assert_refuses(text, message);
    }
}

#[test]
fn what_may_be_a_slip_gives_one_warning_for_the_file() {
    assert_warns("(Ant,\nBee\nCat,\nDog\nEel);", "line 2: \"BeeCat\" is joined");
    assert_warns("(1:0.5\n2,3);", "line 1: \"0.52\" is joined");
    assert_warns("(,);;", "line 1: this ';' ends an empty tree");
    assert_warns("(A,B);\n;\n;", "line 2: this ';' ends an empty tree");
    assert_reads("(A\n,B\n:1\n)\n;", &["(A,B:1);"]);
    assert_reads(";\n(,);\n;\n", &[";", "(,);", ";"]);
}

#[test]
fn the_rooting_comes_from_the_header() {
    let rootings = ["[&R](A,B);", "[&W 1][&u] (A,B);", "[R](A,B)[&R];"];
    assert_eq!(rootings.map(|text| tree(text).is_rooted()), [Some(true), Some(false), None]);
}

#[test]
fn nodes_of_one_child_are_suppressed() {
    for (before, after) in [
        ("(((A,B)x)y,(C)z);", "((A,B)x,C);"),
        ("[&R] ((('a_b':1e-1[c]):0.2):4,(B):2,(C:1.50));", "[&R] ('a_b':4.3[c],B:2,C:1.50);"),
        ("(((A,B):1):2)r;", "(A,B):3;"),
        ("((A));", "A;"),
    ] {
        assert_eq!(tree(before).without_unary_nodes().to_string(), after);
    }
}

#[test]
fn a_plain_tree_has_no_comments() {
    let plain = tree("[&R] (A[x]:1[y],B)[z];").without_comments();
    assert_eq!(plain.to_string(), "(A:1,B);");
}

#[test]
fn networks_are_told_from_trees() {
    for network in [
        "((A,(B)#H1),(#H1,C));",
        "((A,(B)x#LGT2),(x#LGT2:1,C));",
        "((A,(B)#R1),(x#R1,C));",
        "((A,(B)#0),(#0,C));",
        "((A,B#H1),(#H1,C));",
    ] {
        assert!(tree(network).hybrid_node().is_some(), "{network}");
        assert_warns(network, "line 1: this is a network");
    }
    for plain in ["((A #1,B #1) #1,C#2);", "(A#R1,B#R1);", "(#1,#2);", "(A[#H1],B[#H1]);"] {
        assert_eq!(tree(plain).hybrid_node(), None, "{plain}");
    }
    assert_refuses(
        "((A:1:90,(B)#H1:::0.7),(#H1:1::0.3,C));",
        "line 1, column 6: this is a network",
    );
    assert_refuses("(chr1:100:0.5,B);", "line 1, column 10: a branch has a second ':'");
    assert_refuses(
        "#NEXUS begin networks; network n = (A,B); end;",
        "line 1, column 14: this is a n",
    );
}

#[test]
fn a_legacy_code_page_in_remarks_does_no_harm() {
    let file =
        b"#NEXUS [M\xfcller] begin notes; text 'caf\xe9'; end; begin trees; tree t=(A[\xe9],B);";
    assert_eq!(rewritten(file), ["(A[\u{fffd}],B);"]);
}

#[test]
fn text_that_would_not_read_back_is_refused() {
    for file in [&b" [\0] (a,b);"[..], b"('\0',b);", b"(\xef\n\xbb\xbf,b);"] {
        assert!(read(file).unwrap_err().contains("UTF-8"), "{file:?}");
    }
}

/// A space before the `;` sends a text through the grammar, and not the fast way for tidy ones.
#[test]
fn tidy_texts_are_read_as_all_are() {
    let same = |body: &str| {
        let [fast, plain] =
            [";", " ;"].map(|end| format!("{body}{end}").parse::<NewickTree>().ok());
        assert_eq!(fast, plain, "{body}");
        assert_eq!(fast.map(|tree| tree.to_string()), plain.map(|tree| tree.to_string()));
    };
    let mut bodies = vec![String::from("(")];
    for _ in 0..6 {
        let longer = |body| ["(", ")", ",", ":", "1"].map(|mark| format!("{body}{mark}"));
        bodies = bodies.iter().flat_map(longer).collect();
        bodies.iter().for_each(|body| same(body));
    }
    for depth in [20, 21, 41, 42, 7281, 7282] {
        same(&format!("{}{}", "(".repeat(depth), ",)".repeat(depth)));
        same(&format!("{}{}", "(".repeat(depth), "a:1e3,b)".repeat(depth)));
    }
    let mut changed = tree("(A:1,B);");
    changed.set_length(2, Some(2.0));
    assert_eq!(changed.to_string(), "(A:1,B:2);");
}

#[test]
fn a_million_levels_need_no_stack() {
    let text = format!("{}A{};", "(".repeat(1_000_000), ",B:1)".repeat(1_000_000));
    let tree: NewickTree = text.parse().unwrap();
    assert_eq!(tree.tree().leaf_count(), 1_000_001);
    assert!(tree.to_string() == text);
}

#[test]
fn endless_input_meets_a_limit() {
    let first = |start: &'static str, byte| {
        let input = start.as_bytes().chain(io::repeat(byte));
        Reader::new(input).next().unwrap().unwrap_err()
    };
    assert!(matches!(first("(", b',').kind(), ReadErrorKind::TooManyNodes));
    assert!(matches!(first("('", b'a').kind(), ReadErrorKind::TooMuchText));
}

#[test]
fn a_lone_leaf_that_needs_quotes_comes_back_equal() {
    let mut tree: NewickTree = ";".parse().unwrap();
    tree.set_label(0, "/_");
    assert_round_trips(&tree);
}

fn assert_round_trips(tree: &NewickTree) {
    assert_eq!(&tree.to_string().parse::<NewickTree>().unwrap(), tree);
    assert_eq!(read(tree.to_string()).unwrap(), std::slice::from_ref(tree));
    let mut writer = NexusWriter::new(Vec::new()).unwrap();
    writer.write(tree).unwrap();
    assert_eq!(read(writer.finish().unwrap()).unwrap(), std::slice::from_ref(tree));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: if cfg!(deep) { 20_000 } else { 2000 },
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn whatever_parses_round_trips(
        start in "(#NEXUS begin trees; (translate 1 a, b 'c d';)? tree t=)?",
        text in r##"\(?([(),,;:1aA_/'"#é \n]|\[&?[a="\]\[]{0,2}\]|:1|''){0,9}\)?;"##,
    ) {
        Reader::new((start + &text).as_bytes()).flatten().for_each(|tree| assert_round_trips(&tree));
    }

    #[test]
    fn any_bytes_give_trees_or_an_error(bytes in prop::collection::vec(any::<u8>(), 0..40)) {
        Reader::new(&bytes[..]).flatten().for_each(|tree| assert_round_trips(&tree));
    }

    #[test]
    fn any_label_survives_writing(label in any::<String>(), lone in any::<bool>()) {
        let mut tree: NewickTree = if lone { ";" } else { "(,);" }.parse().unwrap();
        tree.set_label(0, &label);
        assert_round_trips(&tree);
    }
}
