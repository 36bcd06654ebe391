//! The family `rna` and the RNA formats, as a user of the command sees them.

#![cfg(unix)]

mod shell;

const FILES: [(&str, &str); 6] = [
    ("one.fa", ">loop\nGGGAAA\nTCC\n"),
    ("two.fa", ">a\nGAAAC\n>b\nGGNAACC\n"),
    (
        "folded.txt",
        ">a\nGGGAAAUCC\n(((...))) (-1.20)\n.((...)). (-0.30)\n>b\nGAAAC\n(...)\n>c\nGAAAA\n(...)\n",
    ),
    ("knot.bpseq", "1 G 7\n2 G 6\n3 G 8\n4 A 0\n5 A 0\n6 C 2\n7 C 1\n8 C 3\n"),
    ("pair.sto", "# STOCKHOLM 1.0\na GGAAACC\nb G-AAA-C\n#=GC SS_cons <<___>>\n//\n"),
    ("huge.ct", "1000000000000 x\n1 G 0 2 0 1\n"),
];

fn transcript(commands: &[&str]) -> String {
    shell::plain_transcript(&FILES, commands)
}

#[test]
fn every_verb_works_on_a_sequence() {
    let text = transcript(&[
        "count rna --sequence GGGAAAUCC --by-pairs",
        "count rna --fasta two.fa",
        "count rna --constraint (....|..)",
        "list rna --fasta one.fa --no-lonely-pairs --no-gu",
        "unrank rna --fasta one.fa --format vienna 19",
        "sample rna -n 20 --pairs 4 --samples 2 --seed 1",
        "rank rna --format pair-table 5,5,0,0,0,1",
        "rank rna --input pair.sto --per-sequence",
        "rank rna --input knot.bpseq --pseudoknots remove --reverse",
        "convert knot.bpseq pair.sto --to vienna --per-sequence",
    ]);
    insta::assert_snapshot!(text);
}

#[test]
fn a_refusal_names_its_place_and_cause() {
    let text = transcript(&[
        "rank rna --input folded.txt",
        "rank rna --input folded.txt --sequence GAAAC",
        "rank rna --input knot.bpseq",
        "convert knot.bpseq --to newick",
        "convert huge.ct --to bpseq",
        "convert one.fa --to ct",
        "list rna --fasta two.fa",
        "list rna -n 5 --by-pairs",
        "count rna",
        "count rna -n 4 --sequence GAAAC",
        "count rna -n 3 --constraint (.x",
        "sample rna -n 200000",
    ]);
    insta::assert_snapshot!(text);
}

#[test]
fn compare_prints_a_table_and_names_what_it_cannot_compare() {
    let files = [
        ("known.fa", ">known\nGGGAAACCC\n(((...)))\n"),
        ("folds.db", ">near\n.((...)).\n>slipped\n((.....))\n>short\n(...)\n>knot\n((.[.)).]\n"),
        ("trees.tre", "[&U] ((a,b),(c,d));\n((a,c),(b,d));\n"),
        ("other.tre", "((a,b),(c,e));\n"),
        ("shapes.txt", "uudd\nudud\nuuuddd\n"),
    ];
    let text = shell::plain_transcript(
        &files,
        &[
            "compare known.fa folds.db",
            "compare known.fa folds.db --metric recall,base-pair --slip",
            "compare folds.db --metric tree-edit",
            "compare folds.db --metric tree-edit --pseudoknots remove",
            "compare trees.tre",
            "compare trees.tre --metric rf,tree-edit --unrooted",
            "compare other.tre trees.tre --unrooted",
            "compare shapes.txt --from dyck",
            "compare known.fa other.tre",
            "compare other.tre other.tre --metric f1",
            "compare known.fa --metric f2",
            "convert known.fa folds.db --to elements",
        ],
    );
    insta::assert_snapshot!(text);
}

#[test]
fn each_stockholm_alignment_has_its_own_id() {
    let ids = |command: &str| {
        shell::run(".".as_ref(), &format!("({command}) | grep 'GF ID' | cut -c 17- | tr -d '\\n'"))
    };
    let (list, all) =
        ("arborank list rna -n 16 --format stockholm", (2..=2000).map(|count| format!("#{count}")));
    assert!(ids(&format!("{list} --limit 2000")) == all.collect::<String>());
    assert_eq!(ids(&format!("{list} --start 2 --limit 2")), "#3#4");
    assert_eq!(ids("arborank sample rna -n 9 --samples 3 --format stockholm"), "#2#3");
    assert_eq!(ids("arborank unrank rna -n 9 --format stockholm 4 4 0"), "#2#3");
}
