//! The picture of each kind of object.

mod caption;
mod view;

use std::num::NonZeroUsize;

use arborank_convert::Format;
use arborank_core::BigUint;
use arborank_draw::{MAX_SIZE, Picture, Sheet};
use arborank_work::memory;

use self::caption::ranked_subject;
use self::view::{View, is_partition, tree_picture};
use crate::family::Members;
use crate::files::{Parsing, Reading, Remarks, Tally};
use crate::options::Settings;
use crate::plan::{Notes, Subject};
use crate::{AnyFamily, Error, Flag, Input, Observer, Options, Reader, Record, Result, Source};

/// This holds the largest picture in all but the longest formats, and its tree is small in memory.
const MAX_LINE: usize = 16 << 20;

const MEDIA: &[(&str, &str)] = &[
    ("text", "Unicode, for a terminal"),
    ("svg", "SVG that reads on light and dark pages"),
    ("dot", "Graphviz DOT, for trees"),
];

const VIEWS: &[(&str, &str)] = &[
    ("auto", "As its format suggests"),
    ("tree", "Nodes and edges, from the root down"),
    ("phylogram", "From the root to the right, with branches to scale if they have lengths"),
    ("path", "The Dyck path, or the Schröder path of that format"),
    ("arcs", "Arcs: the blocks of a partition, or the pairs of a structure"),
    ("loops", "The usual figure of a structure: stems as ladders, and loops as circles"),
];

const COLUMNS: Flag =
    Flag::number("columns", "N", "The pictures in a row [default: as many as fit]");
const WIDTH: Flag = Flag::number("width", "N", "Cut text into strips of this many characters");

/// A sheet of pictures, each chosen to suit its object: nodes and edges, a path, or arcs.
///
/// ```
/// use arborank_catalog::{Drawing, Entry, Observer, Options, Source};
///
/// let observer = Observer::new(drop);
/// let words = Entry::find("dyck")?.open(&Options::new(), &observer)?;
/// let mut drawing = Drawing::new(&Options::new().with("to", "svg"), &observer)?;
/// drawing.add_members(&words, Source::Arguments(vec!["uudd".into(), "udud".into()]))?;
/// assert!(drawing.render()?.starts_with("<svg"));
/// # Ok::<(), arborank_catalog::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Drawing {
    sheet: Sheet,
    /// The nodes, steps and bases on the sheet.
    size: usize,
    medium: arborank_draw::Format,
    view: Option<View>,
    reading: Reading,
    parsing: Parsing,
    observer: Observer,
}

impl Drawing {
    /// The options that it takes, beside [those of a reader](Reader::FLAGS).
    pub const FLAGS: &[Flag] = &[
        Flag::choice("to", "F", "What to write", MEDIA),
        Flag::choice("as", "VIEW", "How to show a tree or a structure", VIEWS),
        COLUMNS,
        WIDTH,
    ];

    /// An empty sheet.
    ///
    /// # Errors
    ///
    /// If an option is wrong.
    pub fn new(options: &Options, observer: &Observer) -> Result<Self> {
        let settings = Settings::new(options, &[Self::FLAGS, Reader::FLAGS])?;
        let positive = |flag: Flag| {
            let zero = || flag.invalid("it must be at least 1");
            settings
                .number(flag.name())
                .map(|given| NonZeroUsize::new(given).ok_or_else(zero))
                .transpose()
        };
        let mut sheet = Sheet::new();
        if let Some(columns) = positive(COLUMNS)? {
            sheet = sheet.with_columns(columns);
        }
        if let Some(width) = positive(WIDTH)? {
            sheet = sheet.with_text_width(width);
        }
        let medium = match settings.choice("to") {
            "svg" => arborank_draw::Format::Svg,
            "dot" => arborank_draw::Format::Dot,
            _ => arborank_draw::Format::Text,
        };
        let view = match settings.choice("as") {
            "tree" => Some(View::Tree),
            "phylogram" => Some(View::Phylogram),
            "path" => Some(View::Path),
            "arcs" => Some(View::Arcs),
            "loops" => Some(View::Loops),
            _ => None,
        };
        Ok(Self {
            sheet,
            size: 0,
            medium,
            view,
            reading: Reading::new(&settings)?,
            parsing: Parsing::new(settings.chosen()),
            observer: observer.clone(),
        })
    }

    /// Adds one record, captioned with its name.
    ///
    /// # Errors
    ///
    /// If the record has no picture of the kind asked for, or the sheet grows past its limit.
    pub fn add_record(&mut self, record: Record) -> Result<()> {
        let mut remarks = Remarks::default();
        self.add(Subject::Record(self.reading.repair(record)?), None, &mut remarks)?;
        Tally::new(None, &self.observer).take(&mut remarks);
        Ok(())
    }

    /// Adds every record of a file, captioned with its name.
    ///
    /// # Errors
    ///
    /// At the first record that cannot be read or drawn.
    pub fn add_file(&mut self, input: Input) -> Result<()> {
        let observer = self.observer.clone();
        Reader::start(input, self.reading, &self.parsing, MAX_LINE, &observer)?
            .each(&observer, |record, remarks| self.add(Subject::Record(record), None, remarks))
    }

    /// Adds the members of a family, read as [`write_ranks`](AnyFamily::write_ranks) reads them. Each
    /// is captioned with its rank, unless it is too large for one to be read.
    ///
    /// # Errors
    ///
    /// If the family has no pictures, or at the first member that cannot be read, ranked or drawn.
    pub fn add_members(&mut self, family: &AnyFamily, source: Source) -> Result<()> {
        if family.plan.notation.subject.is_none() {
            return Err(Error::usage(
                "this family has no pictures; trees, paths, set partitions and structures do",
            ));
        }
        let members = Members::new(family, source, MAX_LINE)?;
        let (place, mut notes) = (members.place.clone(), Notes::default());
        let mut tally = Tally::new(Some(place.clone()), &family.observer);
        let mut ranker = family.plan.ranker(family.reverse);
        for job in members {
            let added = job.each(&place, &mut notes, |item, notes| {
                let (subject, rank) = ranked_subject(family, item, &mut ranker, notes)?;
                self.add(subject, rank, &mut notes.remarks)
            });
            tally.take(&mut notes.remarks);
            added?;
        }
        Ok(())
    }

    /// The sheet as text, SVG or DOT.
    ///
    /// # Errors
    ///
    /// If the text would be past its limit, or DOT is asked of anything but trees.
    pub fn render(&self) -> Result<String> {
        check_room(self.size)?;
        Ok(self.sheet.render(self.medium)?)
    }

    fn add(
        &mut self,
        subject: Subject,
        rank: Option<BigUint>,
        remarks: &mut Remarks,
    ) -> Result<()> {
        let mut caption = rank.map(|rank| rank.to_string());
        self.size += match &subject {
            Subject::Path(steps) => steps.len(),
            Subject::Blocks(blocks, _) => blocks.iter().map(Vec::len).sum(),
            Subject::Record(record) => record.size(),
        };
        check_room(self.size)?;
        let mut picture = match subject {
            Subject::Path(steps) => Picture::path(steps),
            Subject::Blocks(blocks, names) => Picture::named_partition(
                blocks.iter().map(|block| block.iter().map(|&element| element as usize)),
                |element| {
                    names
                        .iter()
                        .find_map(|names| names.get(element - 1).cloned())
                        .unwrap_or_else(|| element.to_string())
                },
            )?,
            Subject::Record(record) => {
                caption = caption.or_else(|| record.name().map(str::to_owned));
                self.record(record, remarks)?
            }
        };
        if let Some(caption) = caption {
            picture = picture.with_caption(caption);
        }
        Ok(self.sheet.push(picture)?)
    }

    fn record(&self, record: Record, remarks: &mut Remarks) -> Result<Picture> {
        if record.size() > MAX_SIZE {
            return Err(arborank_draw::Error::TooLarge.into());
        }
        let format = if let Record::Bare(_, format) = record { Some(format) } else { None };
        let suggested = match (&record, format) {
            _ if self.medium == arborank_draw::Format::Dot => None,
            (Record::Structure(_), _) | (_, Some(Format::DotBracket)) => Some(View::Arcs),
            (_, Some(Format::Dyck | Format::SchroederPath)) => Some(View::Path),
            _ => format.filter(is_partition).map(|_| View::Arcs),
        };
        match (self.view.or(suggested), record) {
            (Some(view @ (View::Arcs | View::Loops)), Record::Structure(record)) => {
                let draw = if view == View::Loops { Picture::loops } else { Picture::rna };
                let picture = draw(record.structure(), record.sequence())?;
                Ok(match record.numbering() {
                    Some(numbers) => picture.with_numbering(numbers)?,
                    None => picture,
                })
            }
            (view, record) => {
                let tree = self.reading.tree(self.reading.without_empty_pairs(record, remarks)?)?;
                tree_picture(&tree, view, format)
            }
        }
    }
}

/// Refuses a sheet of this many nodes, steps and bases, unless there is room for its layout and its text.
fn check_room(size: usize) -> Result<()> {
    const BYTES_EACH: u64 = 1024;
    Ok(memory::check_room_for_up_to(BYTES_EACH * size.min(MAX_SIZE) as u64)?)
}
