//! The `arborank` binary, which the variable `ARBORANK` names: text into a pipe beside `head -c` for as
//! many bytes, streams of single trees, and two threads beside one.

use std::process::{Command, Stdio};

use arborank_benches::Report;

/// Runs a shell command, and returns what it prints.
fn shell(command: &str) -> String {
    let output = Command::new("sh")
        .args(["-c", command])
        .stderr(Stdio::inherit())
        .output()
        .expect("sh starts");
    assert!(output.status.success(), "{command} failed");
    String::from_utf8_lossy(&output.stdout).trim().to_owned()
}

/// The families of ordered trees, in each order, at about ten million members.
const TREES: &[&str] = &[
    "dyck -n 15",
    "dyck -n 15 --order a",
    "dyck -n 15 --order b",
    "dyck -n 15 --order colex",
    "kary -n 11 -k 3",
    "kary -n 11 -k 3 --order a",
    "kary -n 11 -k 3 --order colex",
    "ordered -n 8 -m 9",
    "ordered -n 8 -m 9 --order b",
    "schroeder -n 13",
    "schroeder -n 13 --order b",
];

/// The other families, at about as many.
const OTHERS: &[&str] = &[
    "motzkin -n 19",
    "motzkin -n 19 --format dot-bracket",
    "subsets -n 23",
    "subsets -n 23 --format elements",
    "combinations -n 26 -k 13",
    "permutations -n 11 --limit 10000000",
    "derangements -n 11",
    "alternating -n 13",
    "partitions -n 77",
    "set-partitions -n 13 --limit 10000000",
    "partitions -n 130 --parts 2..12",
    "partitions -n 150 --distinct",
    "partitions -n 1500 --parts 1,5,10,25,50 --limit 1000000",
    "compositions -n 34 -k 1.. --parts 1,2",
    "set-partitions -n 18 --parts 2 --limit 10000000",
    "set-partitions -n 16 --blocks 4,4,4,4",
    "permutations --items m,i,s,s,i,s,s,i,p,p,i,x,y",
    "phylogeny --binary --constraint '((1,2,3,4,5,6,7),(8,9,10,11,12));'",
    "phylogeny --constraint '((1,2,3,4,5,6,7),(8,9,10,11,12));'",
    "histories -n 8",
    "forest --trees 3 -n 10 -k 3",
    "labelled -n 9",
    "labelled -n 9 --format edges",
    "rna -n 27 --limit 10000000",
    "rna -n 27 --limit 2000000 --format vienna",
    "rna -n 27 --limit 2000000 --format pair-table",
    "rna -n 27 --limit 1000000 --format bpseq",
    "shapes -n 17",
    "phylogeny -n 9",
    "phylogeny -n 10 --binary --limit 10000000",
    "phylogeny -n 10 --unrooted",
    "phylogeny --taxa Bos,Canis,Equus,Felis,Gallus,Homo,Mus,Ovis,Pan",
    "unordered -n 20",
    "free -n 23",
    "free -n 23 --format newick",
    "free -n 23 --format sparse6",
];

/// The edges of a 4 by 5 grid: node by node, and with all those of one direction first.
fn grids() -> [String; 2] {
    let edges = |node: usize| {
        [(node % 5 < 4).then_some((node, node + 1)), (node < 15).then_some((node, node + 5))]
    };
    let mut edges = Vec::from_iter((0..20).flat_map(edges).flatten());
    let text = |edges: &[(usize, usize)]| {
        Vec::from_iter(edges.iter().map(|(a, b)| format!("{a}-{b}"))).join(",")
    };
    let by_nodes = text(&edges);
    edges.sort_by_key(|(a, b)| b - a);
    [by_nodes, text(&edges)]
}

fn pipe(report: &mut Report, arguments: &str) {
    let job = format!("`list {arguments}` into `wc -c`");
    if report.wants(&job) {
        let (list, mut bytes) =
            (format!("\"$ARBORANK\" list {arguments} --threads 1 | wc -c"), String::new());
        let ours = report.time(&job, "list", || bytes = shell(&list));
        let head = report.time(&job, "head", || {
            assert_eq!(shell(&format!("head -c {bytes} /dev/zero | wc -c")), bytes)
        });
        report.growth(&job, ours, (&format!("`head -c {bytes}`"), head));
    }
}

/// The verbs that take or give one tree at a time, on a file of random ones in Newick.
fn streams(report: &mut Report, family: &str) {
    const TREES: u32 = 200_000;
    let [trees, ranks] =
        ["trees", "ranks"].map(|name| format!("{}/{name}.txt", env!("CARGO_TARGET_TMPDIR")));
    let sample = format!("sample {family} --samples {TREES} --seed 1");
    if report.wants(&format!("stream, `{family}`")) {
        shell(&format!(
            "\"$ARBORANK\" {sample} | tee '{trees}' | \"$ARBORANK\" rank {family} > '{ranks}'"
        ));
        for (verb, arguments) in [
            ("convert", format!("convert --to newick '{trees}'")),
            ("rank", format!("rank {family} --input '{trees}'")),
            ("unrank", format!("unrank {family} --input '{ranks}'")),
            ("sample", sample),
        ] {
            let job = format!("stream, `{family}`, {verb}, for each tree");
            let command = format!("\"$ARBORANK\" {arguments} --threads 1 > /dev/null");
            let seconds = report.time(&job, verb, || shell(&command));
            report.seconds(&job, seconds / f64::from(TREES));
        }
    }
}

fn threads(report: &mut Report, arguments: &str, input: &str) {
    let job = format!("two threads, `{arguments}`");
    if report.wants(&job) {
        let file = format!("{}/input.txt", env!("CARGO_TARGET_TMPDIR"));
        shell(&format!("{input} > '{file}'"));
        let command = |threads| format!("\"$ARBORANK\" {arguments} --threads {threads} < '{file}'");
        assert_eq!(
            shell(&format!("{} | cksum", command(1))),
            shell(&format!("{} | cksum", command(2)))
        );
        let [one, two] = [1, 2].map(|threads| {
            report.time(&job, &threads.to_string(), || {
                shell(&format!("{} > /dev/null", command(threads)))
            })
        });
        report.speedup(&job, two, ("one thread", one));
    }
}

fn main() {
    let report = &mut Report::from_arguments();
    for family in TREES {
        pipe(report, family);
        for format in ["newick", "dot-bracket", "degrees", "parents"] {
            pipe(report, &format!("{family} --format {format}"));
        }
    }
    // These are written a tree at a time, so a shorter listing has the same speed.
    for format in
        "phat rs binary matching partition partition-arcs perm231 perm312 motzkin2 motzkin2-rec"
            .split(' ')
    {
        pipe(report, &format!("dyck -n 15 --limit 2000000 --format {format}"));
    }
    OTHERS.iter().for_each(|family| pipe(report, family));
    grids().iter().for_each(|edges| pipe(report, &format!("spanning --edges {edges}")));
    streams(report, "dyck -n 29 --format newick");
    streams(report, "phylogeny -n 15 --binary");
    threads(report, "list dyck -n 17", "true");
    threads(report, "list dyck -n 16 --format newick", "true");
    threads(report, "sample dyck -n 100 --samples 1000000 --seed 1", "true");
    threads(report, "rank dyck", "\"$ARBORANK\" sample dyck -n 100 --samples 100000 --seed 1");
    threads(report, "unrank dyck -n 30", "seq 1 700000001 3000000000000000");
}
