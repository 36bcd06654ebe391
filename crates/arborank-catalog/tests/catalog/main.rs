//! The catalog, as a program that links it sees it.

mod comparison;
mod families;
mod files;
mod languages;
mod listing;
mod memory;
mod options;
#[cfg(unix)]
mod output;
mod parsimony;
mod records;
mod stored;

use std::sync::{Arc, Mutex};

use arborank_catalog::{
    AnyFamily, Entry, Error, Input, Observer, Options, RankFormat, Source, Warning,
};

/// The text of many members as they are one by one: without the counts that tell Stockholm IDs apart.
fn uncounted(text: Vec<u8>) -> String {
    let text = String::from_utf8(text).unwrap();
    let id = "#=GF ID sequence\n";
    text.split_inclusive('\n')
        .map(|line| if line.starts_with("#=GF ID sequence#") { id } else { line })
        .collect()
}

/// Options from words such as `n=5` and `binary`.
fn options(words: &str) -> Options {
    words.split_whitespace().fold(Options::new(), |options, word| match word.split_once('=') {
        Some((name, value)) => options.with(name, value),
        None => options.with(word, true),
    })
}

/// Opens a family from its name and its options, as in `dyck n=5`.
fn try_open(words: &str, observer: &Observer) -> Result<AnyFamily, Error> {
    let (name, words) = words.split_once(' ').unwrap_or((words, ""));
    Entry::find(name)?.open(&options(words), observer)
}

fn open(words: &str) -> AnyFamily {
    try_open(words, &Observer::new(drop)).unwrap_or_else(|error| panic!("{words}: {error}"))
}

fn source(text: &str) -> Source {
    Source::Input(Input::new("file", std::io::Cursor::new(text.to_owned())))
}

/// What ranking a file prints, and its warnings.
fn rank(words: &str, file: &str, format: RankFormat) -> Result<(String, Vec<Warning>), Error> {
    let (warnings, mut ranks) = (Arc::new(Mutex::new(Vec::new())), Vec::new());
    let kept = warnings.clone();
    let observer = Observer::new(move |warning| kept.lock().unwrap().push(warning));
    try_open(words, &observer)?.write_ranks(source(file), format, &mut ranks)?;
    Ok((String::from_utf8(ranks).unwrap(), warnings.lock().unwrap().clone()))
}

fn unrank_json(words: &str, lines: &str) -> Result<String, Error> {
    let ((name, words), mut members) = (words.split_once(' ').unwrap_or((words, "")), Vec::new());
    let family = Entry::find(name)?.open_for_records(&options(words), &Observer::new(drop))?;
    family.write_members(source(lines), RankFormat::Json, &mut members)?;
    Ok(String::from_utf8(members).unwrap())
}
