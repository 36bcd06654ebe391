//! Lines of JSON: each carries all that its rank depends on, and older ones read as they did.

use arborank_catalog::{Entry, RankFormat, Ranked};

use crate::families::{lines, members};
use crate::{open, rank, unrank_json};

/// A value other than the default for each option that is neither a size nor an order.
const RULES: &[(&str, &str)] = &[
    ("rna", "n=9 min-hairpin=1"),
    ("rna", "n=9 pairs=2"),
    ("rna", "n=9 no-lonely-pairs"),
    ("rna", "constraint=..x....|."),
    ("rna", "sequence=GGGAAAUCC no-gu"),
    ("rna", "sequence=GGGAAAUCC any-bases"),
    ("rna", "sequence=GGAC&GUCC strands=apart"),
    ("phylogeny", "n=5 binary"),
    ("phylogeny", "n=5 unrooted"),
    ("labelled", "degrees=3,1,2,1,1"),
    ("tuples", "radices=2,3"),
    ("bounded-compositions", "n=3 bounds=3,1,2"),
    ("regex", "n=2 pattern=.* alphabet=xyz"),
    ("grammar", "n=2 grammar=a::=.(b)?b::='cd'|'e' measure=tokens alphabet=xy separator=,"),
    ("grammar", "grammar=a::='x'b::=[yz] root=b"),
    ("grammar", "grammar=a::='x'|'('(a)b')'b::=[xy]+ lexical=b max-depth=3"),
    ("grammar", "grammar=a::=[xy]#x3D notation=ebnf"),
    ("grammar", "n=2 grammar=start:/[a-z]+/(\",\"|\"a\")"),
    ("subsets", "items=x,y,z"),
    ("combinations", "k=2 items=x,y,x,z"),
    ("multicombinations", "k=2 items=x,y,z"),
    ("arrangements", "k=2 items=x,y,x,z"),
    ("permutations", "items=x,y,x"),
    ("derangements", "items=x,y,z"),
    ("labelled", "items=x,y,z,w"),
    ("set-partitions", "items=x,y,z,w blocks=1,3"),
    ("set-partitions", "n=6 parts=2..3 k=2..3"),
    ("partitions", "n=9 parts=1,2,4..7 distinct k=2.."),
    ("compositions", "n=6 parts=1,3 k=2..4"),
    ("phylogeny", "constraint=((a,b,c),d,e); binary"),
    ("spanning", "edges=a-b,b-c,c-a,c-d"),
];

#[test]
fn a_line_comes_back_without_any_option() {
    for (name, words) in RULES {
        let words = format!("{name} {words}");
        let text = lines(&members(&open(&words)).unwrap());
        let (ranked, _) = rank(&words, &text, RankFormat::Json).unwrap();
        assert_eq!(unrank_json(name, &ranked).unwrap(), text, "{words}");
        assert_eq!(unrank_json(&words, &ranked).unwrap(), text, "{words}");
    }
}

#[test]
fn each_rule_of_each_entry_is_among_those() {
    for entry in Entry::ALL {
        let rules = entry.flags().iter().filter(|flag| !flag.is_size());
        let aside = ["order", "format", "fasta", "rules", "graph", "by-pairs"];
        for flag in rules.filter(|flag| !aside.contains(&flag.name())) {
            let is_set = |words: &str| words.split([' ', '=']).any(|word| word == flag.name());
            let is_tested =
                RULES.iter().any(|&(name, words)| name == entry.name() && is_set(words));
            assert!(is_tested, "{} {flag}", entry.name());
        }
    }
}

#[test]
fn a_line_has_only_what_is_not_the_default() {
    let line = |words, code| rank(words, code, RankFormat::Json).unwrap().0;
    assert_eq!(
        line("dyck order=lex format=parens", "(())"),
        "{\"name\":null,\"n\":2,\"rank\":\"1\"}\n"
    );
    assert_eq!(
        line("dyck order=b", "uudd"),
        "{\"name\":null,\"n\":2,\"order\":\"b\",\"rank\":\"0\"}\n"
    );
    assert_eq!(line("labelled format=edges", "\n"), "{\"name\":null,\"n\":1,\"rank\":\"0\"}\n");
}

#[test]
fn a_reversed_rank_says_so_once() {
    let trees = open("dyck order=a format=newick");
    let ranked = trees.reversed().rank_record(trees.to_record("(,(,));").unwrap()).unwrap();
    assert!(ranked.to_json().contains(r#""order":"a","reverse":true"#));
    assert_eq!(Ranked::from_json(&ranked.to_json()).unwrap(), ranked);
    for family in [open("dyck format=newick"), trees.reversed()] {
        assert_eq!(family.unrank_record(&ranked).unwrap(), "(,(,));");
    }
}

#[test]
fn one_file_may_mix_orders_and_rules() {
    let file = [r#""order":"b","#, "", r#""order":"colex","#, r#""order":"b","#]
        .map(|order| format!("{{\"n\":3,{order}\"rank\":\"0\"}}\n"));
    let firsts = ["order=b", "", "order=colex", "order=b"]
        .map(|order| open(&format!("dyck n=3 {order}")).unrank(&0_u32.into()).unwrap());
    assert_eq!(unrank_json("dyck", &file.concat()).unwrap(), lines(&firsts));
}

/// Each line and each member is what the second release printed.
#[test]
fn a_stored_line_means_what_it_did() {
    for (words, line, member) in [
        ("dyck order=b", r#"{"name":null,"n":2,"rank":"0"}"#, "uudd"),
        (
            "phylogeny binary unrooted",
            r#"{"name":null,"taxa":["a","b","c","d"],"rank":"1"}"#,
            "(a,(b,d),c);",
        ),
        (
            "bounded-compositions bounds=3,1,2 order=colex",
            r#"{"name":null,"n":3,"bounds":[3,1,2],"rank":"1"}"#,
            "2 1 0",
        ),
        (
            "rna any-bases sequence=GGGAAACCC",
            r#"{"name":null,"sequence":"GGGAAACCC","rank":"19"}"#,
            "(((...)))",
        ),
        (
            r"regex pattern=. alphabet=ab\n format=quoted",
            r#"{"name":null,"n":1,"rank":"1"}"#,
            "\"a\"",
        ),
    ] {
        assert_eq!(unrank_json(words, line).unwrap().trim_end(), member, "{words}");
    }
}
