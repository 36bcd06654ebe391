//! Writing records in a format of any kind.

use std::fmt;
use std::io::Write;

use arborank_convert::newick::{NewickTree, NexusWriter};
use arborank_convert::{Format, newick, rna};
use arborank_work::memory;

use super::{FileFormat, MAX_LINE, Parsing, Reading, Remarks, Tally};
use crate::options::Settings;
use crate::wording::Remedy;
use crate::{Error, Flag, Input, Observer, Options, Reader, Record, Result, Spelling, WarningKind};

const PLAIN: Flag =
    Flag::switch("plain", "Leave out the comments of trees, which some programs refuse");

const STRICT_QUOTES: Flag = Flag::switch(
    "strict-quotes",
    "In NEXUS, quote every label with punctuation, even if its _ then no longer means a space",
);

/// Writes trees and structures in one format. Each becomes the other by Waterman's bijection.
///
/// ```
/// use arborank_catalog::{Input, Observer, Options, Writer};
///
/// let options = Options::new().with("to", "newick");
/// let mut writer = Writer::new(Vec::new(), &options, &Observer::new(drop))?;
/// writer.write_file(Input::new("example", &b".(..)\n"[..]))?;
/// assert_eq!(writer.finish()?, b"(,(,));\n");
/// # Ok::<(), arborank_catalog::Error>(())
/// ```
pub struct Writer<W> {
    target: Target<W>,
    reading: Reading,
    parsing: Parsing,
    spelling: Spelling,
    is_plain: bool,
    has_written: bool,
    observer: Observer,
}

enum Target<W> {
    Lines { format: Format, out: W, line: Vec<u8> },
    Rna(rna::Writer<W>),
    Elements(W),
    Nexus(Box<NexusWriter<W>>),
}

impl Writer<()> {
    /// The options that it takes, beside [those of a reader](Reader::FLAGS).
    pub const FLAGS: &[Flag] = &[
        Flag::formats("to", "The format to write", FileFormat::names).required(),
        PLAIN,
        STRICT_QUOTES,
    ];
}

impl<W: Write> Writer<W> {
    /// A writer to `out`, which gets each record in small pieces and so wants a buffer.
    ///
    /// # Errors
    ///
    /// If an option is wrong, or `out` fails.
    pub fn new(out: W, options: &Options, observer: &Observer) -> Result<Self> {
        let settings = Settings::new(options, &[Writer::FLAGS, Reader::FLAGS])?;
        let reading = Reading::new(&settings)?;
        let format = FileFormat::from_name(settings.choice("to")).expect("the flag is required");
        let target = match format {
            FileFormat::Plain(format) => Target::Lines { format, out, line: Vec::new() },
            FileFormat::Rna(format) => Target::Rna(rna::Writer::new(out, format)),
            FileFormat::Elements => Target::Elements(out),
            FileFormat::Nexus => {
                let writer = NexusWriter::new(out).map_err(Error::output)?;
                Target::Nexus(
                    writer.with_strict_quotes(settings.is_chosen(STRICT_QUOTES.name())).into(),
                )
            }
            FileFormat::Newick => Target::Lines { format: Format::Newick, out, line: Vec::new() },
        };
        let (parsing, is_plain) =
            (Parsing::new(settings.chosen()), settings.is_chosen(PLAIN.name()));
        Ok(Self {
            target,
            spelling: format.spelling(),
            reading,
            parsing,
            is_plain,
            has_written: false,
            observer: observer.clone(),
        })
    }

    /// What the text of each record is made of.
    pub fn spelling(&self) -> Spelling {
        self.spelling
    }

    /// Writes one record, or nothing if the format cannot hold it.
    ///
    /// # Errors
    ///
    /// If the format cannot hold the record, or the destination fails.
    pub fn write(&mut self, record: Record) -> Result<()> {
        let mut remarks = Remarks::default();
        self.write_repaired(self.reading.repair(record)?, &mut remarks)?;
        Tally::new(None, &self.observer).take(&mut remarks);
        Ok(())
    }

    /// Writes every record of a file, in constant memory.
    ///
    /// # Errors
    ///
    /// At the first record that cannot be read or written. The ones before it are written.
    pub fn write_file(&mut self, input: Input) -> Result<()> {
        let observer = self.observer.clone();
        Reader::start(input, self.reading, &self.parsing, MAX_LINE, &observer)?
            .each(&observer, |record, remarks| self.write_repaired(record, remarks))
    }

    fn write_repaired(&mut self, record: Record, remarks: &mut Remarks) -> Result<()> {
        memory::check_room_for_up_to(record.work_bytes())?;
        let (reading, is_plain) = (self.reading, self.is_plain);
        let mut tree = |record: Record| -> Result<NewickTree> {
            if let Record::Structure(molecule) = &record {
                molecule.losses().for_each(|loss| remarks.warn(WarningKind::RnaFile(loss), None));
            }
            let tree = reading.tree(reading.without_empty_pairs(record, remarks)?)?;
            reading.arity.map(|arity| tree.tree().check_arity(arity)).transpose()?;
            Ok(if is_plain { tree.without_comments() } else { tree })
        };
        match &mut self.target {
            Target::Lines { format: Format::Newick, out, .. }
                if matches!(record, Record::Newick(_)) =>
            {
                writeln!(out, "{}", tree(record)?).map_err(Error::output)?;
            }
            Target::Lines { format, out, line } => {
                line.clear();
                format.write_text(tree(record)?.tree(), line)?;
                line.push(b'\n');
                out.write_all(line).map_err(Error::output)?;
            }
            Target::Nexus(writer) => {
                writer.write(&tree(record)?).map_err(Error::output)?;
                for warning in writer.take_warnings() {
                    let is_unquoted = matches!(warning.kind(), newick::WarningKind::Unquoted(_));
                    let remedy =
                        is_unquoted.then_some(Remedy::switch("strict-quotes", "quotes it"));
                    remarks.warn(WarningKind::TreeFile(warning.kind().clone()), remedy);
                }
            }
            Target::Elements(out) => {
                let letters = record.into_structure()?.structure().elements()?.to_string() + "\n";
                out.write_all(letters.as_bytes()).map_err(Error::output)?;
            }
            Target::Rna(writer) => {
                writer.write(&record.into_structure()?)?;
                for warning in writer.take_warnings() {
                    remarks.warn(WarningKind::RnaFile(warning.kind().clone()), None);
                }
            }
        }
        self.has_written = true;
        Ok(())
    }

    /// Gives up after an error. Records that were held back are written, as NEXUS holds its trees,
    /// but a file without any is not begun.
    pub fn abandon(self) {
        if self.has_written {
            // The first error is the one to report.
            _ = self.finish();
        }
    }

    /// Ends the file, flushes the destination and returns it.
    ///
    /// # Errors
    ///
    /// If the destination fails.
    pub fn finish(self) -> Result<W> {
        let finished = match self.target {
            Target::Lines { mut out, .. } | Target::Elements(mut out) => out.flush().map(|()| out),
            Target::Rna(writer) => writer.finish(),
            Target::Nexus(writer) => writer.finish(),
        };
        finished.map_err(Error::output)
    }
}

impl<W> fmt::Debug for Writer<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer").finish_non_exhaustive()
    }
}
