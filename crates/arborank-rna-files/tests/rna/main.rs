//! RNA structures and their files.

mod alignments;
mod csv;
mod dialects;
mod layers;
mod pairs;
mod programs;
mod properties;
mod sequences;
mod stockholm;
mod structure;
mod tables;
mod vienna;
mod writing;

use arborank_rna_files::{Format, ReadError, Reader, Record, Writer};

/// The name, sequence, brackets and energy of a record, with `-` for what it lacks.
fn summary(record: &Record) -> String {
    let brackets = record.structure().to_dot_bracket().unwrap();
    let energy = record.energy().map_or("-".to_owned(), |energy| energy.to_string());
    let (name, sequence) = (record.name().unwrap_or("-"), record.sequence().unwrap_or("-"));
    format!("{name} | {sequence} | {brackets} | {energy}")
}

/// One line for each record, and one for the error that ends them.
fn outcome(reader: impl Iterator<Item = Result<Record, ReadError>>) -> Vec<String> {
    reader.map(|item| item.map_or_else(|error| error.to_string(), |r| summary(&r))).collect()
}

/// The outcome, and then one line for each warning.
fn warned(mut reader: Reader<&[u8]>) -> Vec<String> {
    let mut lines = outcome(&mut reader);
    lines.extend(reader.take_warnings().iter().map(|warning| format!("! {warning}")));
    lines
}

/// The same with the default options, for a text that every system may have saved.
fn read_warned(text: &str) -> Vec<String> {
    read(text);
    warned(reader(text))
}

fn reader(text: &str) -> Reader<&[u8]> {
    Reader::new(text.as_bytes())
}

fn records(text: &str) -> Vec<Record> {
    reader(text).collect::<Result<_, _>>().unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// Reads `text` as it is and as other systems would save it, which must make no difference.
fn read(text: &str) -> Vec<String> {
    let clean = outcome(Reader::new(text.as_bytes()));
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let (mac, unended) = (text.replace('\n', "\r"), text.trim_end());
    for saved in [windows.as_bytes(), &utf16, mac.as_bytes(), unended.as_bytes()] {
        assert_eq!(outcome(Reader::new(saved)), clean, "{saved:?}");
    }
    if !clean.iter().any(|line| line.starts_with("line ")) {
        let airy = text.replace('\n', " \t\n \n");
        assert_eq!(outcome(Reader::new(airy.as_bytes())), clean, "with blank lines");
    }
    clean
}

fn write(records: &[Record], format: Format) -> String {
    let mut writer = Writer::new(Vec::new(), format);
    records.iter().for_each(|record| writer.write(record).unwrap());
    String::from_utf8(writer.finish().unwrap()).unwrap()
}
