//! Ranking the trees and structures of files.

use std::io::{self, Read, Write};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use arborank_catalog::{Input, RankFormat, Source, WarningKind};

use crate::families::{is_refused, members, variants};
use crate::{open, rank, unrank_json};

fn ranks(words: &str, file: &str) -> String {
    let (ranks, warnings) = rank(words, file, RankFormat::Decimal).unwrap();
    assert_eq!(warnings, [], "{words}");
    ranks
}

fn refusal(words: &str, file: &str) -> String {
    rank(words, file, RankFormat::Decimal).unwrap_err().to_string()
}

/// The one warning of a file.
fn warning(words: &str, file: &str) -> String {
    let (_, warnings) = rank(words, file, RankFormat::Decimal).unwrap();
    let [only] = &warnings[..] else { panic!("{words}: {warnings:?}") };
    only.to_string()
}

#[test]
fn a_tree_has_one_rank_however_its_file_is_laid_out() {
    for family in [
        "phylogeny",
        "shapes",
        "unordered",
        "free",
        "schroeder",
        "kary",
        "ordered",
        "dyck format=newick",
    ] {
        let alone = ranks(
            family,
            "#NEXUS\nbegin trees;\ntranslate 1 A, 2 B, 3 C;\ntree t = ((1,2),3);\nend;\n",
        );
        let many = "((A,B),C);\n".repeat(5000) + "((A,\nB),C); ((A,B),C);\n";
        for (file, trees) in [
            ("\n((A,B),C);\n\n((A,B),C);", 2),
            ("(\n(A:1,\nB:1),\nC);\n", 1),
            ("((A,B),C)\n:0.1;\n", 1),
            (" 3 1\n((A,B),C);\n", 1),
            (&many, 5002),
        ] {
            assert_eq!(ranks(family, file), alone.repeat(trees), "{family}: {file:.40}");
        }
    }
    assert_eq!(ranks("shapes", "(a,b,c)\n((a,b),c)\n(a,b,c);\n"), "0\n1\n0\n");
    let late_fault = "(A,B);\n".repeat(9000) + "(A,\nB;\n";
    assert!(refusal("phylogeny", &late_fault).starts_with("file, line 9002, column 2"));
}

#[test]
fn a_structure_has_one_rank_in_every_file_format() {
    let files = [
        ">a\nGAAACA\n(...).\n",
        "6 a\n1 G 0 2 5 1\n2 A 1 3 0 2\n3 A 2 4 0 3\n4 A 3 5 0 4\n5 C 4 6 1 5\n6 A 5 0 0 6\n",
        "1 G 5\n2 A 0\n3 A 0\n4 A 0\n5 C 1\n6 A 0\n",
        "# STOCKHOLM 1.0\na GAAACA\n#=GC SS_cons <___>:\n//\n",
    ];
    for family in ["ordered", "dyck", "schroeder", "motzkin"] {
        let line = ranks(&format!("{family} format=dot-bracket"), "(...).");
        for file in files {
            assert_eq!(ranks(family, file), line, "{family}: {file}");
            assert_eq!(ranks(&format!("{family} format=dot-bracket"), file), line, "{family}");
        }
    }
}

#[test]
fn a_faulty_code_is_not_taken_for_a_record() {
    for (family, line) in [
        ("ordered", "(3,0,0,1)"),
        ("dyck", "udd"),
        ("dyck format=binary", "(,,);"),
        ("dyck format=parens", "(.)"),
        ("dyck format=parents", "3 0 0 0"),
    ] {
        assert!(refusal(family, line).starts_with("file, line 1"), "{family}");
    }
}

#[test]
fn each_refusal_names_the_option_that_lifts_it() {
    let caterpillar =
        "(".repeat(4000) + "0" + &(1..=4000).map(|taxon| format!(",{taxon})")).collect::<String>();
    for (family, file, remedy, lifted, expected) in [
        ("phylogeny", "((A),B,C);", "--unary suppress", "unary=suppress", "3\n"),
        ("shapes", "((A,B));", "--unary suppress", "unary=suppress", "0\n"),
        ("kary k=2 format=parents", "0 1 2 2", "--unary suppress", "unary=suppress", "0\n"),
        ("ordered format=dot-bracket", "(.[.).]", "--pseudoknots remove", "pseudoknots=remove", ""),
        ("ordered format=dot-bracket", "(())", "--forbidden remove", "forbidden=remove", ""),
        ("rna", "GAAAA\n(...)", "--forbidden remove", "forbidden=remove", "0\n"),
        ("rna", "GAAAA\n(...)", "--any-bases", "any-bases", "1\n"),
        ("rna", "G&C\n(&)", "--strands apart", "strands=apart", "1\n"),
        ("rna", "GAAC\n(..)", "and --min-hairpin 2 allows", "min-hairpin=2", "1\n"),
        (
            "rna",
            "GAA\n(.)",
            "--any-bases together with --min-hairpin 1",
            "any-bases min-hairpin=1",
            "1\n",
        ),
        ("dyck format=parens", "uudd", "--format dyck", "format=dyck", "1\n"),
        ("subsets n=3", "1 3", "--format elements", "format=elements", "5\n"),
        ("labelled", "1-2 2-3", "--format edges", "format=edges", "1\n"),
        ("phylogeny", &caterpillar, "--binary", "binary", ""),
    ] {
        assert!(refusal(family, file).contains(remedy), "{family}: {}", refusal(family, file));
        let (ranks, _) = rank(&format!("{family} {lifted}"), file, RankFormat::Decimal).unwrap();
        assert!(ranks.ends_with(expected) && ranks.lines().count() == 1, "{family}: {ranks}");
    }
    for family in ["phylogeny", "shapes", "dyck format=newick", "ordered"] {
        assert!(refusal(family, "((A,(B,D)#H1),(#H1,C));").contains("network"), "{family}");
    }
}

#[test]
fn no_refusal_names_an_option_that_would_fail_too() {
    for (family, file, absent) in [
        ("rna", "GAAC\n(..)", "--any-bases"),
        ("rna", "G&C\n(&)", "--any-bases"),
        ("rna no-lonely-pairs", "GAAAC\n(...)", "--any-bases"),
        ("rna constraint=|....", "GAAAA\n(...)", "--forbidden"),
        ("kary k=2 format=newick", "((a),b,c);", "--unary"),
        ("dyck", "udx", "--format"),
    ] {
        assert!(!refusal(family, file).contains(absent), "{family}: {}", refusal(family, file));
    }
    assert!(
        refusal("rna no-gu", "GAAAU\n(...)").ends_with("and leaving out --no-gu allows such pairs")
    );
}

#[test]
fn any_bases_may_pair_beside_a_sequence_too() {
    let [given, plain] = ["rna any-bases sequence=GAGAAACGC", "rna n=9"].map(open);
    assert_eq!(members(&given).unwrap(), members(&plain).unwrap());
    assert_eq!(given.count().unwrap(), given.counts().next().unwrap().unwrap().members);
}

#[test]
fn every_tree_that_a_member_becomes_ranks_as_that_member() {
    let more =
        ["labelled n=1", "labelled n=2", r"grammar grammar=s::=[\x20x](e)'\t\x22'?|'s'e::=''|'y'"];
    let more = more.map(|words| (words.to_owned(), String::new()));
    for (words, size) in variants().into_iter().filter(|(words, _)| !is_refused(words)).chain(more)
    {
        let family = open(&format!("{words} {size}"));
        for (place, member) in members(&family).unwrap().iter().enumerate() {
            let record = match family.to_record(member) {
                Err(error) if error.is_usage() => break,
                record => record.unwrap(),
            };
            let ranked = family
                .rank_record(record)
                .unwrap_or_else(|error| panic!("{words}: {member}: {error}"));
            assert_eq!(*ranked.rank(), place.into(), "{words}: {member}");
        }
    }
}

#[test]
fn a_misleading_rank_gets_one_warning_at_its_first_line() {
    let unrooted = "(A,B,C);\n".repeat(9000) + &"[&U] (A,B,C);\n".repeat(9000);
    assert!(
        warning("phylogeny", &unrooted)
            .starts_with("file, line 9001: the tree is marked as unrooted")
    );
    assert!(warning("dyck format=newick", &unrooted).starts_with("file, line 9001"));
    ranks("phylogeny unrooted", &unrooted);
    let other_taxa = "(A,B,C);\n(C,B,A);\n".repeat(5000) + &"(A,B,D);\n(A,E,D);\n".repeat(5000);
    assert!(
        warning("phylogeny", &other_taxa).starts_with("file, line 10001: the tree has other taxa")
    );
    assert!(warning("rna", "((.&..))\n((.&..))").ends_with("--strands apart keeps them apart"));
    assert!(warning("ordered format=dot-bracket", "((.&..))").contains("joined"));
}

#[test]
fn removed_pairs_are_added_up_over_the_file() {
    let file = ">a\nGAAAAAAAC\n(((...)))\n>b\nGAAAC\n(...)\n>c\nGAC\n(.)\n";
    let (_, warnings) = rank("rna forbidden=remove", file, RankFormat::Decimal).unwrap();
    let kinds: Vec<_> = warnings.iter().map(|warning| warning.kind()).collect();
    assert!(matches!(kinds[..], [WarningKind::RemovedPairs { pairs: 3, structures: 2, .. }]));
}

#[test]
fn json_keeps_names_sequences_strands_and_taxa() {
    let there_and_back = |there: &str, back: &str, file: &str| {
        unrank_json(back, &rank(there, file, RankFormat::Json).unwrap().0).unwrap()
    };
    let file = ">a \"b\"\nGGAAACC\n((...))\n>c\nGG&CC\n((&))\n";
    assert_eq!(there_and_back("rna strands=apart", "rna format=vienna", file), file);
    assert_eq!(there_and_back("rna strands=apart any-bases", "rna", file), "((...))\n((&))\n");
    let trees = "((n10,n2),n1);\n(x,'y z');\n";
    assert_eq!(there_and_back("phylogeny", "phylogeny", trees), "(n1,(n10,n2));\n(x,'y z');\n");
    assert_eq!(
        there_and_back("phylogeny sort-taxa=natural", "phylogeny", trees),
        "(n1,(n2,n10));\n(x,'y z');\n"
    );
}

/// Gives its next line only once the answer to the last has been written.
struct Dialogue {
    lines: Vec<&'static str>,
    line: &'static [u8],
    answered: Receiver<()>,
}

impl Read for Dialogue {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.line.is_empty() {
            self.answered.recv_timeout(Duration::from_secs(60)).map_err(io::Error::other)?;
            self.line = self.lines.pop().unwrap_or("").as_bytes();
        }
        self.line.read(buffer)
    }
}

struct Answers(Vec<u8>, Sender<()>);

impl Write for Answers {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).inspect(|_| _ = self.1.send(()))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn an_answer_does_not_wait_for_more_input() {
    for (family, lines) in [("dyck", ["uudd\n", "udud\n"]), ("shapes", ["(,(,));\n", "(,,);\n"])] {
        let (sender, answered) = channel();
        sender.send(()).unwrap();
        let input = Input::new("pipe", Dialogue { lines: lines.to_vec(), line: b"", answered });
        let mut answers = Answers(Vec::new(), sender);
        open(family).write_ranks(Source::Input(input), RankFormat::Decimal, &mut answers).unwrap();
        assert_eq!(answers.0, b"0\n1\n");
    }
}

#[test]
fn a_free_tree_has_one_rank_in_any_rooting_and_format() {
    let rank = ranks("free", "5 5 6 6 0 5\n");
    assert_eq!(ranks("free", "[&U] (A,B,(C,D));\n"), rank);
    assert_eq!(ranks("free format=newick", "((B,(C,D)))A;\n"), rank);
    assert_eq!(ranks("free format=edges", "0-1 0-2 0-9 9-3 9-4\n"), rank);
    assert!(warning("unordered", "[&U] (A,B,(C,D));\n").contains("the family `free`"));
    assert!(refusal("free", ":DaWn\n").contains("--format sparse6"));
}

#[test]
fn a_lone_leaf_is_a_tree_but_a_log_of_numbers_is_no_structure() {
    assert_eq!(ranks("ordered", "Gorilla:16;\n"), "0\n");
    for log in ["Iteration\tPosterior\tLikelihood\n0\t-10.5\t-3.2\n", "state\tlength\n0\t5\n"] {
        assert!(refusal("ordered", log).contains("line 1"), "{log}");
    }
}
