//! The verbs on the tree, path and classic families, as a user of the command sees them.

#![cfg(unix)]

mod shell;

use shell::transcript;

const TRNA: &str = "'(((((((..((((........)))).(((((.......))))).....(((((.......)))))))))))).'";

#[test]
fn a_trna_has_its_ranks_and_comes_back() {
    for (order, rank) in
        [("a", "824843163765666866523332526"), ("b", "250417610632252734991836083")]
    {
        let flags = format!("ordered --order {order} --format dot-bracket");
        let command =
            format!("arborank rank {flags} {TRNA}; arborank unrank {flags} -n 22 -m 31 {rank}");
        assert_eq!(
            shell::run(".".as_ref(), &command),
            format!("{rank}\n{}\n", TRNA.trim_matches('\''))
        );
    }
}

#[test]
fn seeds_and_ranks_stay_as_released() {
    let families = [
        "dyck -n 9",
        "kary -n 5 -k 3",
        "kary -n 5 -k 3 --order a --format z",
        "ordered -n 4 -m 6",
        "ordered -n 3 -m 4 --order b --format phat",
        "neuronal -n 7",
        "motzkin -n 12 --format dot-bracket",
        "motzkin2 -n 9",
        "grand-dyck -n 6",
        "subsets -n 9 --order gray --format elements",
        "combinations -n 49 -k 6",
        "combinations -n 9 -k 4 --order colex --format bits",
        "multicombinations -n 5 -k 6",
        "compositions -n 20 -k 4",
        "bounded-compositions -n 7 --bounds 3,1,2,4",
        "permutations -n 11",
        "multiset-permutations --counts 2,1,3",
        "labelled -n 6 --format edges",
    ];
    let command = |family| {
        format!(
            "arborank sample {family} --samples 2 --seed 7 | tee drawn; arborank rank {family} < drawn"
        )
    };
    insta::assert_snapshot!(transcript(&[], families.map(command)));
}

#[test]
fn ranges_and_streams_do_what_the_help_says() {
    insta::assert_snapshot!(transcript(
        &[("ranks", "\u{feff}0\r\n\r\n 4 \r\n")],
        [
            "arborank list dyck -n 3 --reverse --start 1 --limit 2",
            "arborank list dyck -n 4 --shard 2/3 --start 6 --limit 9",
            "arborank list dyck -n 40 --shard 2/2 --limit 1",
            "arborank list combinations -n 3 -k 5; arborank list ordered -n 3 -m 1 --format phat",
            "arborank unrank dyck -n 3 --input ranks; gzip < ranks | arborank unrank dyck -n 3 --reverse",
            "printf 'ud\\nuudd\\nUUUDDD\\n\\n' | arborank rank dyck",
            "printf 'ud\\n\\nuudd' | arborank rank dyck 2> warning; cat warning",
            "arborank list dyck -n 0 | arborank convert --from dyck --to newick",
            "arborank rank combinations --order colex 2,5; arborank rank subsets -n 5 --format elements 25",
            "touch none; arborank convert none --to ct; arborank rank dyck --input none; arborank rank dyck < none",
            "arborank list dyck -n 30 | head -n 1",
            "arborank table zaks 0..2 0..7 3; arborank table schroeder 3..5; arborank table catalan -1 2",
        ]
    ));
}

#[test]
fn a_refusal_names_its_place_and_cause() {
    insta::assert_snapshot!(transcript(
        &[("words", "some words\n")],
        [
            "printf 'ud\\nudd\\nud\\n' | arborank rank dyck",
            "printf 'ud\\nu\\351d\\n' | arborank rank dyck",
            "arborank rank dyck -n 3 udud",
            "arborank rank kary -k 3 --format z 1,4,8",
            "arborank rank kary --format z 1,2",
            "arborank rank combinations 1,2",
            "arborank rank schroeder --format newick '(a,(b));'",
            "arborank unrank dyck -n 3 4 5",
            "arborank unrank dyck -n 3 -1",
            "arborank list dyck -n 3 --start 5",
            "arborank sample combinations -n 2 -k 3",
            "arborank count dyck",
            "arborank count kary -n 3 -k 1",
            "arborank count dyck -n 99999999999",
            "arborank count permutations -n 100000000",
            "arborank sample ordered -n 1000000 -m 1000000 --format phat",
            "arborank unrank ordered -n 9000 -m 9000 0",
            "arborank table catalan 0..9999 0..9999",
            "arborank convert words --to dyck",
            "arborank convert absent --to dyck",
            "echo '(.[.).]' | arborank convert --to e",
        ]
    ));
}

#[test]
fn an_output_file_appears_only_when_complete() {
    insta::assert_snapshot!(transcript(
        &[("kept", "old\n")],
        [
            "arborank unrank dyck -n 2 0 9 --output kept; arborank unrank dyck -n 2 9 --output new; ls -A; cat kept",
            "arborank list dyck -n 2 --output kept; ls -A; cat kept",
        ]
    ));
}

#[test]
fn standard_output_by_its_path_is_written_as_the_shell_opened_it() {
    let command = "echo old > log; arborank list dyck -n 2 -o /dev/stdout >> log; cat log";
    assert_eq!(shell::run(tempfile::tempdir().unwrap().path(), command), "old\nudud\nuudd\n");
}

#[test]
#[cfg(target_os = "linux")]
fn short_memory_is_an_error_and_leaves_no_file() {
    // The first knows the size of its table, and the second finds out as it goes.
    for work in ["unrank dyck -n 50000 --order a 7", "sample permutations -n 100000000"] {
        let command =
            format!("ulimit -v 200000; arborank {work} --threads 1 -o new; echo $?; ls -A");
        let printed = shell::run(tempfile::tempdir().unwrap().path(), &command);
        assert!(
            printed.starts_with("arborank: there is not enough memory")
                && printed.ends_with("\n1\n"),
            "{printed}"
        );
    }
}

#[test]
fn a_line_of_json_brings_the_options_that_are_otherwise_required() {
    let command = "echo 's ::= [ab] [xy]' > g; arborank rank grammar --rules g --json bx > line; rm g; \
                   arborank unrank grammar --json < line; \
                   arborank rank tuples --radices 2,3 --reverse --json 1,0 | arborank unrank tuples --json; \
                   echo '{\"rank\":0}' | arborank unrank regex --json";
    let printed = shell::run(tempfile::tempdir().unwrap().path(), command);
    assert_eq!(printed, "bx\n1 0\narborank: --pattern is required\n[exit 2]\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for command in
        ["arborank count dyck -n 3 --output /dev/full", "arborank list dyck -n 13 > /dev/full"]
    {
        let printed = shell::run(".".as_ref(), command);
        assert!(printed.contains("No space left") && printed.ends_with("[exit 1]\n"), "{printed}");
    }
}

#[test]
fn threads_do_not_change_the_output() {
    for command in [
        "arborank list dyck -n 13 --threads $T",
        "arborank list ordered -n 6 -m 7 --format newick --reverse --threads $T",
        "arborank sample motzkin -n 50 --samples 9000 --seed 1 --threads $T",
        "seq 0 50000 | arborank unrank dyck -n 20 --threads $T | arborank rank dyck --threads $T",
    ] {
        let sums =
            shell::run(".".as_ref(), &format!("for T in 1 2 5; do {command} | cksum; done | uniq"));
        let bytes: u64 = sums.trim_end().split_once(' ').unwrap().1.parse().unwrap();
        assert!(bytes > 200_000, "{command}: {sums}");
    }
}

#[test]
fn completions_and_the_manual_page_know_the_families() {
    for command in ["arborank completions bash", "arborank completions zsh", "arborank man"] {
        assert!(shell::run(".".as_ref(), command).contains("multicombinations"), "{command}");
    }
}

#[test]
fn each_kind_of_object_is_drawn() {
    insta::assert_snapshot!(transcript(
        &[("a.nwk", "(<a>:1,(b:2,c:1):1);"), ("a.dbn", ">knot\nGGAACAC\n([..).]\n")],
        [
            "arborank list motzkin2 -n 2 | arborank draw motzkin2",
            "arborank draw grand-dyck duud",
            "arborank draw dyck --format partition '1 / 2 4 / 3'",
            "arborank draw kary -k 3 --format z 1,3",
            "arborank draw labelled 4,4",
            "arborank list labelled -n 1 | arborank draw labelled -n 1",
            "arborank draw phylogeny '((1,3),2);'",
            "arborank draw rna --sequence GAAAC '(...)'",
            "arborank draw rna '(.[.).]'; arborank draw rna --input a.dbn",
            "arborank draw rna --pseudoknots remove --min-hairpin 1 '(.[.).]'",
            "arborank list rna --sequence GAAAC --format ct | arborank draw rna",
            "arborank draw rna --sequence GAAAC ..... '(....)'",
            "arborank draw rna --sequence GAAAA '(...)'",
            "arborank draw phylogeny --format tskit --taxa a,b,c,d '1 1'",
            "printf 'a\\nb\\n' | arborank draw phylogeny --format tskit --taxa @- '0 0'",
            "head -c 17000000 /dev/zero | tr '\\0' u | arborank draw dyck",
            "arborank draw a.nwk a.dbn",
            "arborank draw a.nwk --to dot | grep -c -e '--' -e '->'",
            "arborank draw a.nwk --to svg | grep -c '&lt;a&gt;'",
            "arborank draw a.dbn --as tree",
            "arborank draw permutations 1,2",
        ]
    ));
}
