//! `cargo xtask tskit`: the ranks of shapes and phylogenies beside tskit's, for agreement and speed.

use std::fs::{self, File};

use anyhow::{Context, Result, ensure};

use crate::python::Venv;
use crate::shell::{self, Run, command};
use crate::timing::fastest;

pub(super) const TSKIT: &str = "tskit==1.0.3";
const LEAVES: usize = 15;
const TREES: usize = 200;
/// Arborank unranks the same shapes this many times, so that starting it counts for little.
const REPEATS: usize = 5000;
const MANY_LEAVES: usize = 200;

pub(crate) fn run() -> Result<()> {
    let (venv, arborank) = (Venv::with("tskit", &[TSKIT])?, shell::arborank()?);
    let mut peer = venv.python();
    peer.arg("xtask/python/tskit_unrank.py").args([LEAVES, TREES].map(|number| number.to_string()));
    let report = peer.read()?;
    let (seconds, rows) = report.split_once('\n').context("tskit printed nothing")?;
    let peer: f64 = seconds.parse()?;
    let column = |range: std::ops::Range<usize>| -> String {
        rows.lines()
            .map(|row| row.split(' ').collect::<Vec<_>>()[range.clone()].join(" ") + "\n")
            .collect()
    };
    let (shapes, pairs, trees) = (column(0..1), column(0..2), column(2..3));

    let scratch = tempfile::NamedTempFile::new()?;
    let pipe = |runs, arguments: &str, input: &str| {
        fs::write(&scratch, input)?;
        fastest(runs, || {
            let mut verb = command(&arborank);
            verb.args(arguments.split(' ')).stdin(File::open(&scratch)?);
            Ok(verb)
        })
    };
    let print = |arguments: &str, input: &str| pipe(1, arguments, input).map(|(_, output)| output);
    let (family, ranks) = (format!("phylogeny -n {LEAVES}"), print("rank phylogeny", &trees)?);
    ensure!(print("rank shapes", &trees)? == shapes, "the shape ranks differ from tskit's");
    ensure!(
        print(&format!("unrank {family} --format tskit"), &ranks)? == pairs,
        "the pairs differ"
    );
    ensure!(print(&format!("rank {family} --format tskit"), &pairs)? == ranks, "the trees differ");

    let unrank = format!("unrank shapes -n {LEAVES} --threads 1");
    let (seconds, printed) = pipe(3, &unrank, &shapes.repeat(REPEATS))?;
    ensure!(printed == print(&unrank, &shapes)?.repeat(REPEATS), "the stream gives other shapes");
    let own = seconds / (TREES * REPEATS) as f64;
    println!(
        "{TREES} trees of {LEAVES} leaves rank alike. A shape unranks in {:.2} ms with tskit and \
         {:.2} µs with arborank, text included: {:.0} times as fast",
        peer * 1e3,
        own * 1e6,
        peer / own
    );

    let shape = print(&format!("sample shapes -n {MANY_LEAVES} --seed 1"), "")?;
    let (ranking, rank) = pipe(3, "rank shapes", &shape)?;
    let (unranking, again) = pipe(3, &format!("unrank shapes -n {MANY_LEAVES}"), &rank)?;
    ensure!(again == shape, "a shape of {MANY_LEAVES} leaves does not come back from its rank");
    println!(
        "{MANY_LEAVES} leaves, the whole command: rank {ranking:.3} s, unrank {unranking:.3} s"
    );
    Ok(())
}
