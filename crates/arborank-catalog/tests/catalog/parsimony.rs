//! Parsimony by options, and stopping a search from the thread that started it.

use std::io::Cursor;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::thread;

use arborank_catalog::{Error, Input, Observer, Options, Parsimony, WarningKind};
use arborank_work::interruptible;

const MATRIX: &str = "5 4\na 0011\nb 0011\nc 0012\nd 2102\ne 210?\n";

fn open(matrix: &str, options: &Options, observer: &Observer) -> Result<Parsimony, Error> {
    Parsimony::new(Input::new("matrix", Cursor::new(matrix.to_owned())), options, observer)
}

fn score(options: Options) -> Result<u64, Error> {
    let parsimony = open(MATRIX, &options, &Observer::new(drop))?;
    let first = parsimony.run(|_| ControlFlow::Continue(()))?.next();
    Ok(first.unwrap()?.score)
}

#[test]
fn lists_of_characters_are_text_or_numbers() {
    let with = |name, value: arborank_catalog::Value| score(Options::new().with(name, value));
    assert_eq!(with("exclude", "1-.\\3".into()).unwrap(), 2);
    assert_eq!(with("exclude", vec![1, 2, 4].into()).unwrap(), 1);
    assert_eq!(with("ordered", 1.into()).unwrap(), 5);
    assert_eq!(with("weights", "10: 1,3, 200:4".into()).unwrap(), 221);
    assert_eq!(with("weights", vec![1, 0, 30, 400].into()).unwrap(), 431);
    for wrong in ["1,2", "2: 5", "-0.5: 1", ": 1"] {
        assert!(with("weights", wrong.into()).unwrap_err().is_usage(), "{wrong}");
    }
}

/// Forty taxa of noise, which no search finishes.
fn endless() -> String {
    let base = |cell: u64| {
        ['A', 'C', 'G', 'T'][(cell.pow(3).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 62) as usize]
    };
    let row = |taxon: u64| {
        format!(">{taxon}\n{}\n", String::from_iter((0..60).map(|site| base(60 * taxon + site))))
    };
    (0..40u64).map(row).collect()
}

#[test]
fn the_callback_runs_on_the_calling_thread_and_stops_the_search() {
    let warnings = Arc::new(Mutex::new(Vec::new()));
    let kept = warnings.clone();
    let observer = Observer::new(move |warning| kept.lock().unwrap().push(warning));
    let (parsimony, caller) =
        (open(&endless(), &Options::new(), &observer).unwrap(), thread::current().id());
    let found = parsimony.run(|progress| {
        assert_eq!(thread::current().id(), caller);
        if progress.score().is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    assert!(found.unwrap().next().unwrap().unwrap().newick.ends_with("[&unproven];"));
    let warnings = warnings.lock().unwrap();
    assert!(matches!(warnings[0].kind(), WarningKind::Unproven { was_interrupted: true, .. }));
}

#[test]
fn an_interruption_unwinds_a_search() {
    thread_local!(static HAS_REPORTED: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });
    let parsimony = open(&endless(), &Options::new(), &Observer::new(drop)).unwrap();
    let search = || {
        parsimony.run(|_| {
            HAS_REPORTED.set(true);
            ControlFlow::Continue(())
        })
    };
    assert!(interruptible(|| HAS_REPORTED.get(), search).is_none());
}

#[test]
fn a_heuristic_consensus_says_how_sure_it_is() {
    let warnings = std::sync::Arc::new(std::sync::Mutex::new(Vec::new()));
    let kept = warnings.clone();
    let observer = Observer::new(move |warning| kept.lock().unwrap().push(warning.to_string()));
    let options =
        Options::new().with("heuristic", true).with("consensus", true).with("weights", "0.25: 1");
    let parsimony = open(">a\nAA\n>b\nAA\n>c\nCC\n>d\nCC\n", &options, &observer).unwrap();
    let mut found = parsimony.run(|_| ControlFlow::Continue(())).unwrap();
    let tree = found.next().unwrap().unwrap();
    assert_eq!(
        (tree.score, &*tree.newick, found.hits()),
        (2, "[&score=1.25] (a,b,(c,d))[&unproven];", Some(8))
    );
    drop(found);
    let [hits, consensus] = &warnings.lock().unwrap()[..] else { panic!("two warnings are due") };
    assert!(
        hits.contains("hit the score of 1.25 in 8 independent runs")
            && consensus.contains("may be incomplete")
    );
}

#[test]
fn a_faulty_constraint_is_named() {
    for (constraint, fault) in [
        ("((a,x),b);", "--constraint: invalid tree: \"x\" is not one of the taxa"),
        ("((a,a),b);", "appears twice"),
        ("best.tre", "or @best.tre for a file"),
        ("((a,b),c", "still open"),
    ] {
        let parsimony = open(
            ">a\nA\n>b\nA\n>c\nC\n>d\nC\n",
            &Options::new().with("constraint", constraint),
            &Observer::new(drop),
        );
        let error = parsimony
            .and_then(|parsimony| parsimony.run(|_| ControlFlow::Continue(())).map(drop))
            .unwrap_err();
        assert!(error.to_string().contains(fault), "{error}");
    }
}
