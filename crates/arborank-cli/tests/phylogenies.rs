//! The families `shapes` and `phylogeny`, tree files, and the verb `parsimony`.

#![cfg(unix)]

mod shell;

const FILES: [(&str, &str); 10] = [
    (
        "teeth.nex",
        "#NEXUS\nbegin data; dimensions ntax=5 nchar=4; format datatype=standard;\n\
         matrix a 000-\nb 0(01)0-\nc 0001\nd 2111\ne 2111; end;\nbegin assumptions; charset jaw = 2-3;\n\
         typeset * t = ord: 1;\noptions gapmode=newstate; end;",
    ),
    ("teeth.tre", "[&R] ((a:1,c)90,b,(d,e));\n((a,b),c,(d,e));\n(a,(b,c),(d,e));"),
    ("four.fa", ">Homo sapiens\nAAC--\n>Mus\nGGCT-\n>Pan\nAATTT\n>Rattus\nGGT-T\n"),
    ("tied.phy", "4 2\na AC\nb AC\nc AC\nd AG\n"),
    ("ragged.phy", "2 2\na AC\nb A\n"),
    (
        "given.tre",
        "[&score=9] (Homo_sapiens:1,Pan,(Mus,Rattus));\n(Mus,Pan,Rattus,'Homo sapiens');\n(Mus,Pan);",
    ),
    ("paml.trees", " 3 1\n\n((a,b),c);\n"),
    ("taxa.txt", "\u{feff}Pan\r\nHomo sapiens\r\n\r\nMus\r\n"),
    ("rows.tre", "(0,1,(2,3));\n(1,3,(2,4));\n(Homo_sapiens,Pan #1,(Mus,Rattus));\n(1,2,(3,5));"),
    ("empty", ""),
];

fn transcript(commands: &[&str]) -> String {
    shell::plain_transcript(&FILES, commands)
}

#[test]
fn unordered_trees_are_listed_ranked_and_named() {
    insta::assert_snapshot!(transcript(&[
        "list shapes -n 4",
        "rank shapes ((a,b),(c,d)); ((,),);",
        "list phylogeny -n 3 --format tskit",
        "rank phylogeny --unrooted --binary ((a,b),(c,d)); (d,c,(b,a));",
        "list phylogeny --binary --taxa @taxa.txt",
        "rank phylogeny --taxa c,b,a ((a,b),c);",
        "convert paml.trees --to nexus",
    ]));
}

#[test]
fn bad_trees_and_flags_name_their_cause() {
    insta::assert_snapshot!(transcript(&[
        "rank shapes ((,));",
        "rank phylogeny (a,a);",
        "rank phylogeny --binary (a,b,c);",
        "rank phylogeny --taxa a,b (a,c);",
        "rank phylogeny --taxa a,b (a,b",
        "rank phylogeny -n 4 --format tskit 1,6",
        "list phylogeny -n 4 --unrooted --format tskit",
        "list phylogeny -n 3 --taxa a,b",
        "count shapes -n 2001",
    ]));
}

#[test]
fn parsimony_prints_its_trees_and_says_what_is_unproven() {
    insta::assert_snapshot!(transcript(&[
        "parsimony four.fa",
        "parsimony four.fa --gaps state --outgroup Mus",
        "parsimony four.fa --time-limit 0",
        "parsimony tied.phy",
        "parsimony tied.phy --max-trees 2",
        "parsimony four.fa --score given.tre",
        "parsimony four.fa --score rows.tre",
        "parsimony four.fa --score empty",
        "parsimony four.fa --outgroup Felis",
        "parsimony ragged.phy",
    ]));
}

#[test]
fn parsimony_follows_the_assumptions_and_gives_ancestors() {
    insta::assert_snapshot!(transcript(&[
        "parsimony teeth.nex --ancestors",
        "parsimony teeth.nex --gaps missing --consensus --max-trees 1 --outgroup d",
        "parsimony teeth.nex --assumptions ignore --weights 5:jaw --collapse --plain",
        "parsimony teeth.nex --assumptions ignore --score teeth.tre --ancestors",
        "parsimony teeth.nex --assumptions ignore --score teeth.tre --collapse",
        "parsimony teeth.nex --data dna",
        "parsimony four.fa --ids --data protein --exclude 1-2 --max-trees 1 --collapse",
        "parsimony teeth.tre",
    ]));
}

#[cfg(unix)]
#[test]
fn an_endless_search_says_so_and_sigterm_keeps_its_trees() {
    let base = |cell: u64| {
        b"ACGT"[(cell.pow(3).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 62) as usize] as char
    };
    let row = |taxon: u64| {
        format!(">t{taxon}\n{}\n", String::from_iter((40 * taxon..).take(40).map(base)))
    };
    let script = "mkfifo said; arborank parsimony noise.fa --threads 1 >trees 2>said & \
                  { read -r warning; kill -TERM $!; cat >rest; } <said; \
                  wait $!; echo status=$? $warning; head -1 trees";
    let shown = shell::transcript(&[("noise.fa", &String::from_iter((0..40).map(row)))], [script]);
    for part in ["status=143", "more than a day", "--heuristic", "--time-limit", "[&unproven];"] {
        assert_eq!(shown.matches(part).count(), 1, "{part} in {shown}");
    }
}
