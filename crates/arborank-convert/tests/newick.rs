//! Newick and NEXUS as programs write them.
#![cfg(feature = "newick")]

use std::io::{self, Read};

use arborank_convert::newick::{NewickTree, NexusWriter, ReadErrorKind, Reader};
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
        let error = read(text).unwrap_err();
        assert!(error.starts_with(message), "{text}: {error}");
    }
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

#[test]
fn nexus_leaves_are_named_through_translate_and_taxlabels() {
    let file = "#nexus\n[by hand]\nBegin Taxa; Title one; TaxLabels x y z; End;
        begin taxa; title two; taxlabels p q r; end;
        begin notes; text taxon=1 text='tree t = (a;b); end;'; end;
        begin trees; translate 1 'Homo sapiens', 2 Pan, k [key] 1; tree * first [&lnP=-3] = [&R] ((1,2)2,k);
        endblock;
        BEGIN TREES; LINK TAXA = one; UTREE 'no. 2'=(3,(1,y));";
    let expected = ["[&lnP=-3] [&R] (('Homo sapiens',Pan)2,1);", "[&U] (z,(x,y));"];
    assert_eq!(rewritten(file), expected);
    assert!(read(file).unwrap().iter().map(NewickTree::name).eq([Some("first"), Some("no. 2")]));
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

fn assert_round_trips(tree: &NewickTree) {
    assert_eq!(&tree.to_string().parse::<NewickTree>().unwrap(), tree);
    assert_eq!(read(tree.to_string()).unwrap(), std::slice::from_ref(tree));
    let mut writer = NexusWriter::new(Vec::new()).unwrap();
    writer.write(tree).unwrap();
    assert_eq!(read(writer.finish().unwrap()).unwrap(), std::slice::from_ref(tree));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 5000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn whatever_parses_round_trips(
        start in "(#NEXUS begin trees; (translate 1 a, b 'c d';)? tree t=)?",
        text in r##"\(?([(),,;:1a'"#é \n]|\[&?[a="\]\[]{0,2}\]|:1|''){0,9}\)?;"##,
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
