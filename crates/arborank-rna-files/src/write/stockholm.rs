//! Alignments of one sequence, as Infernal's `cmbuild` takes them.

use arborank_objects::brackets::LETTERS;

use super::{WriteError, bases, energy, push_line};
use crate::warning::Warnings;
use crate::{Record, WarningKind};

const CONSENSUS: &str = "#=GC SS_cons";

/// Writes alignments, and remembers enough to give each in a run of one name its own ID.
#[derive(Debug, Default)]
pub(super) struct Stockholm {
    last_name: String,
    run: u64,
}

impl Stockholm {
    pub(super) fn write(
        &mut self,
        text: &mut Vec<u8>,
        record: &Record,
        warnings: &mut Warnings,
    ) -> Result<(), WriteError> {
        let marks = record.structure().marks(LETTERS)?;
        let marks = str::from_utf8(&marks).expect("brackets are ASCII");
        let sequence: String = bases(record).map(|base| iupac(base, warnings)).collect();
        let title = record.name().unwrap_or("sequence");
        let (name, description) = title.split_once(char::is_whitespace).unwrap_or((title, ""));
        let name = format!("{}{name}", if name.starts_with(['#', '/']) { "_" } else { "" });
        let width = name.chars().count().max(CONSENSUS.len()) + 1;
        let padding = |label: &str| " ".repeat(width - label.chars().count());
        self.run = if name == self.last_name { self.run + 1 } else { 1 };
        let count = if self.run > 1 { format!("#{}", self.run) } else { String::new() };

        push_line(text, &["# STOCKHOLM 1.0\n#=GF ID ", &name, &count]);
        if let Some(energy) = energy(record) {
            push_line(text, &["#=GF CC ENERGY = ", &energy]);
        }
        if !description.is_empty() {
            push_line(text, &["#=GS ", &name, " DE ", description.trim_start()]);
        }
        push_line(text, &["\n", &name, &padding(&name), &sequence]);
        push_line(text, &[CONSENSUS, &padding(CONSENSUS), marks, "\n//"]);
        self.last_name = name;
        Ok(())
    }
}

/// The base if it is an IUPAC code or a gap, and else the nearest of those.
fn iupac(found: char, warnings: &mut Warnings) -> char {
    let written = match found.to_ascii_uppercase() {
        'A' | 'C' | 'G' | 'U' | 'T' | 'N' | '.' | '-' | '_' => return found,
        'R' | 'Y' | 'S' | 'W' | 'K' | 'M' | 'B' | 'D' | 'H' | 'V' => return found,
        '~' => '-',
        _ => 'N',
    };
    warnings.add(None, WarningKind::Base { found, written });
    written
}
