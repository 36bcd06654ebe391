//! What is special to grammars and patterns: literal lines, empty sizes and derivation trees.

use std::sync::mpsc;

use arborank_catalog::{BigUint, Item, Observer, RankFormat, Record, Seed, Source};

use crate::families::members;
use crate::{open, rank, source, try_open};

#[test]
fn white_space_and_the_empty_line_are_members() {
    let ranks = |words, lines| rank(words, lines, RankFormat::Decimal).unwrap();
    assert_eq!(
        ranks(r"regex pattern=[\x20a]{0,2}", "a \n\n  \n a\r\n"),
        ("5\n0\n3\n4\n".into(), vec![])
    );
    assert_eq!(ranks(r"grammar grammar=s::=[\x20a]", " \n\na\n\n"), ("0\n1\n".into(), vec![]));

    let two_lines = Source::Arguments(vec!["a\na".into()]);
    let ranked = open("regex pattern=.*").write_ranks(two_lines, RankFormat::Decimal, Vec::new());
    assert_eq!(ranked.unwrap_err().to_string(), "argument 1: no member holds a line break");
}

#[test]
fn an_empty_text_that_cannot_be_ranked_is_not_skipped() {
    let refusal = |words| rank(words, "\na\n", RankFormat::Decimal).unwrap_err();
    assert!(
        refusal("grammar grammar=r::=||'a'").to_string().contains("line 1: the text has several")
    );
    assert!(refusal("regex pattern=.* n=0..100000").is_past_limit());
}

#[test]
fn a_member_with_a_line_break_has_a_text_but_no_line() {
    for words in [r"regex pattern=a\n?", r"grammar grammar=s::='a''\n'?"] {
        let family = open(words);
        assert_eq!(members(&family).unwrap(), ["a", "a\n"]);
        assert_eq!(family.rank("a\n").unwrap(), 1_u32.into());
        let (listing, lines) = (family.listing().unwrap(), RankFormat::Decimal);
        for refused in [
            listing.write_text(Vec::new()),
            listing.cursor().write_text(1, Vec::new()),
            family.sampler(Seed::new(1)).unwrap().write_text(1, Vec::new()),
            family.write_ranks(source("a\n"), lines, Vec::new()),
            family.write_members(source("0\n"), lines, Vec::new()),
        ] {
            assert!(refused.unwrap_err().to_string().contains("; --format quoted"), "{words}");
        }
    }
}

#[test]
fn an_ambiguous_text_stands_for_each_of_its_derivations() {
    // The second has texts whose derivations differ in size, and endless ones without a bound.
    for words in [
        "grammar grammar=s::=s'+'s|[xy] n=1..7",
        "grammar grammar=s::=s|(s)s|'x' measure=rules n=5",
    ] {
        let family = open(words);
        let members = members(&family).unwrap();
        for text in &members {
            let places: Vec<BigUint> =
                (0..members.len()).filter(|&at| members[at] == *text).map(Into::into).collect();
            assert_eq!(family.ranks_of(Item::Text(text)).unwrap(), places, "{words}: {text}");
            assert_eq!(family.count_of(Item::Text(text)).unwrap(), places.len().into());
            family.check(Item::Text(text)).unwrap();
        }
        assert!(
            family.check(Item::Text("xxxx")).is_err()
                && family.check(Item::Text("x+x+x+x+x")).is_err()
        );
    }
    let (sums, text) = (open("grammar grammar=s::=s'+'s|'x'"), ["x"; 21].join("+"));
    assert_eq!(sums.count_of(Item::Text(&text)).unwrap(), 6_564_120_420_u64.into());
    assert!(sums.ranks_of(Item::Text(&text)).unwrap_err().is_past_limit());
}

#[test]
fn an_empty_size_is_warned_of_once() {
    let (sender, warnings) = mpsc::channel();
    let observer = Observer::new(move |warning| sender.send(warning.to_string()).unwrap());
    try_open("regex pattern=(aa)* n=4", &observer).unwrap().count().unwrap();
    let empty = try_open("regex pattern=(aa)* n=3", &observer).unwrap();
    assert!(empty.count().is_ok() && empty.sampler(Seed::new(1)).is_err());
    let expected = "there is no member of this size; the nearest sizes with members are 2 and 4";
    assert_eq!(warnings.try_iter().collect::<Vec<_>>(), [expected]);
}

#[test]
fn a_derivation_is_a_tree_of_rules_with_tokens_for_leaves() {
    let record = open(r"grammar grammar=s::=[xy]|'f\t's").to_record("f\ty").unwrap();
    let Record::Newick(tree) = record else { panic!("{record:?}") };
    let labels: Vec<_> =
        (0..tree.tree().node_count()).filter_map(|node| tree.label(node)).collect();
    assert_eq!((labels, tree.tree().leaf_count()), (vec!["s", r#""f\t""#, "s", "y"], 2));
}
