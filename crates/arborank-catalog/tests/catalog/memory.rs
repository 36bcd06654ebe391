//! Whatever takes much memory has first asked for about as much.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use arborank_catalog::{
    Drawing, Error, Input, Item, Observer, Reader, Seed, Writer, interruptible, memory,
};

use crate::families::{is_refused, variants};
use crate::{open, options, try_open};

/// What one thread holds, the most that it has held, and the most that it would have held if its
/// questions had been requests.
#[derive(Clone, Copy, Default)]
struct Use {
    held: i64,
    most: i64,
    asked: i64,
}

thread_local! {
    static USE: Cell<Use> = const { Cell::new(Use { held: 0, most: 0, asked: 0 }) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn note(bytes: i64) {
    let mut own = USE.get();
    own.held += bytes;
    let peak = if memory::is_asking() { &mut own.asked } else { &mut own.most };
    *peak = own.held.max(*peak);
    USE.set(own);
}

// SAFETY: each method passes its arguments on to `System`.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        note(layout.size() as i64);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        note(size as i64 - layout.size() as i64);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        note(-(layout.size() as i64));
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}

/// What is too small to be asked for, twice.
const SLACK: f64 = 2.0 * 1024.0 * 1024.0;

/// Complains unless what `work` asked for lies between 3/4 and `most` times what it took.
fn complaint<T>(what: &str, most: f64, work: impl FnOnce() -> Result<T, Error>) -> Option<String> {
    USE.take();
    match interruptible(|| false, work).unwrap() {
        Err(error) if error.is_past_limit() => return None,
        outcome => _ = outcome.unwrap_or_else(|error| panic!("{what}: {error}")),
    }
    let [took, asked] = [USE.get().most, USE.get().asked].map(|bytes| bytes as f64);
    let is_fair = 0.75 * (took - SLACK) <= asked && asked <= most * (took + SLACK);
    (!is_fair)
        .then(|| format!("{what}: took {:.1} MB, and asked for {:.1} MB", took / 1e6, asked / 1e6))
}

/// The options with each size many times as large.
fn scaled(words: &str, factor: usize) -> String {
    let word = |word: &str| match word.split_once('=') {
        Some((name @ ("n" | "m" | "k" | "trees" | "counts" | "bounds"), sizes))
            if !sizes.contains('.') =>
        {
            let sizes =
                sizes.split(',').map(|size| (factor * size.parse::<usize>().unwrap()).to_string());
            format!("{name}={} ", sizes.collect::<Vec<_>>().join(","))
        }
        _ => format!("{word} "),
    };
    words.split_whitespace().map(word).collect()
}

#[test]
fn a_long_member_asks_for_no_less_than_it_takes() {
    let mut complaints = Vec::new();
    for (index, (words, size)) in
        variants().into_iter().filter(|(words, _)| !is_refused(words)).enumerate()
    {
        // The arity stays small, and the text of phat is quadratic.
        let others = if words.contains("k=3") { words.clone() } else { scaled(&words, 25_000) };
        let words = format!("{others} {}", scaled(&size, 25_000));
        // The root of a large forest has more children than its other nodes.
        let is_unfit =
            words.starts_with("forest") && is_refused(&words.replace("forest", "ordered"));
        if is_unfit
            || words.contains("phat")
            || words.contains("sequence")
            // The table of a grammar takes minutes unless it is optimised.
            || !cfg!(deep) && (index % 7 > 0 || words.starts_with("grammar"))
        {
            continue;
        }
        let Ok(family) = try_open(&words, &Observer::new(drop)) else { continue };
        let mut member = None;
        for family in [family.clone(), family.reversed()] {
            complaints.extend(complaint(&format!("list {words}"), 40.0, || {
                member = family.listing()?.cursor().advance()?.map(str::to_owned);
                Ok(())
            }));
        }
        complaints.extend(complaint(&format!("sample {words}"), 40.0, || {
            family.sampler(Seed::new(1))?.sample(0)
        }));
        if let Some(member) = member.filter(|member| !member.contains('\n')) {
            complaints.extend(complaint(&format!("read {words}"), 200.0, || {
                family.check(Item::Text(&member))
            }));
        }
    }
    assert!(complaints.is_empty(), "{}", complaints.join("\n"));
}

#[test]
fn a_table_asks_for_about_what_it_takes() {
    let sequence = "GCAUUGCCAGGUACGAUCGGCUAAGCU".repeat(12);
    let bounds = ["50"; 60].join(",");
    let quick = [
        "dyck n=9000 order=a".to_owned(),
        "kary n=4000 k=3 order=a".to_owned(),
        "schroeder n=8000".to_owned(),
        "free n=450".to_owned(),
        "phylogeny n=350".to_owned(),
        "derangements n=300".to_owned(),
        format!("bounded-compositions n=1500 bounds={bounds}"),
        format!("rna sequence={sequence}"),
        "rna n=9000".to_owned(),
        "regex pattern=.* n=4000".to_owned(),
    ];
    let deep = [
        "unordered n=900 max-children=4".to_owned(),
        "shapes n=900".to_owned(),
        "phylogeny n=1500".to_owned(),
        "phylogeny n=100000 binary".to_owned(),
        "permutations n=200000".to_owned(),
        "alternating n=1500".to_owned(),
        "set-partitions n=1200".to_owned(),
        "set-partitions n=6000 k=30".to_owned(),
        "rna n=900 pairs=250".to_owned(),
        format!("rna sequence={} pairs=30", &sequence[..150]),
        format!("rna sequence={} no-lonely-pairs", sequence.repeat(2)),
        "grammar grammar=t::=[xy]|'('(t)t')' n=9001".to_owned(),
    ];
    let unrank = |words: &String| {
        complaint(&format!("{words:.40}"), 5.0, || open(words).unrank(&7_u32.into()))
    };
    let complaints: Vec<_> =
        quick.iter().chain(deep.iter().filter(|_| cfg!(deep))).filter_map(unrank).collect();
    assert!(complaints.is_empty(), "{}", complaints.join("\n"));
}

#[test]
fn a_large_record_asks_for_no_less_than_it_takes() {
    let (observer, mut complaints) = (Observer::new(drop), Vec::new());
    let (opened, closed) = ("(".repeat(60_000), ")".repeat(60_000));
    for text in [
        format!("({});", ",".repeat(120_000)),
        format!("{opened}a{closed};"),
        format!("{opened}.{closed}"),
    ] {
        let input = || Input::new("file", std::io::Cursor::new(text.clone()));
        let record = || Reader::new(input(), &options(""), &observer)?.next().unwrap();
        complaints.extend(complaint(&format!("read {text:.2}"), 200.0, record));
        for to in ["to=nexus", "to=ct", "to=partition"] {
            let (record, mut writer) =
                (record().unwrap(), Writer::new(std::io::sink(), &options(to), &observer).unwrap());
            complaints.extend(complaint(&format!("write {text:.2} {to}"), 200.0, || {
                writer.write(record)
            }));
        }
        complaints.extend(complaint(&format!("draw {text:.2}"), 40.0, || {
            let mut drawing = Drawing::new(&options("to=svg"), &observer)?;
            drawing.add_file(input()).and_then(|()| drawing.render())
        }));
    }
    assert!(complaints.is_empty(), "{}", complaints.join("\n"));
}
