//! Distances between the records of files.

mod metric;
mod pairing;
mod rows;

use std::io::Write;

use arborank_work::{checkpoint, in_order_as_read, memory};

pub use self::metric::Measure;
use self::metric::{Metric, Object, Rules};
use self::pairing::{Item, Job, Jobs, Pace, Side};
use self::rows::{Columns, GapTally, Gaps};
use crate::family::deliver;
use crate::files::{MAX_LINE, Parsing, Reading};
use crate::options::Settings;
use crate::wording::Remedy;
use crate::{
    Flag, FlagKind, Input, Observer, Options, Reader, Record, Result, Value, Warning, WarningKind,
};

const METRIC: Flag = Flag::new(
    "metric",
    FlagKind::Names,
    "LIST",
    "Only these: base-pair, precision, recall, f1, mcc or tree-edit for structures, tree-edit for ordered \
     trees, rf for phylogenies",
);
const SLIP: Flag = Flag::switch(
    "slip",
    "For precision, recall, f1 and mcc: accept a pair that has one end off by one",
);
const UNROOTED: Flag = Flag::switch("unrooted", "For rf: count the splits, in place of the clades");

/// Compares structures, ordered trees or phylogenies. The first of two is the reference.
///
/// Two sides are compared in order, unless one has a single record, which then meets each of the
/// other's. One side alone gives all its pairs.
///
/// Without the option `metric`, a pair gets every metric that suits the first record, and a warning for
/// any that it cannot have. With it, that is an error.
///
/// ```
/// use arborank_catalog::{Comparison, Input, Observer, Options};
///
/// let comparison = Comparison::new(&Options::new().with("metric", "base-pair,f1"), &Observer::new(drop))?;
/// let mut table = Vec::new();
/// comparison.write_table(Input::new("folds", &b"(((...)))\n.((...)).\n"[..]), None, &mut table)?;
/// assert_eq!(table, b"1\t0.8000\n");
/// # Ok::<(), arborank_catalog::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Comparison {
    metrics: Option<Vec<Metric>>,
    rules: Rules,
    reading: Reading,
    parsing: Parsing,
    observer: Observer,
}

/// One pair of records in a [`Comparison`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ComparedPair {
    /// The index of each record among those of its side.
    pub indices: [usize; 2],
    /// The name of each metric, with its value if the pair has one.
    pub values: Vec<(&'static str, Option<Measure>)>,
}

impl Comparison {
    /// The options that it takes, beside [those of a reader](Reader::FLAGS).
    pub const FLAGS: &[Flag] = &[METRIC, SLIP, UNROOTED];

    /// Checks the options.
    ///
    /// # Errors
    ///
    /// If an option is wrong.
    pub fn new(options: &Options, observer: &Observer) -> Result<Self> {
        let settings = Settings::new(options, &[Self::FLAGS, Reader::FLAGS])?;
        let find = |name: &str| {
            let known = || Metric::ALL.map(Metric::name).join(", ");
            let found =
                Metric::ALL.into_iter().find(|metric| metric.name().eq_ignore_ascii_case(name));
            found.ok_or_else(|| METRIC.invalid(format!("{name:?} is none of {}", known())))
        };
        let names = settings.get(METRIC.name()).map(Value::listed_names);
        if names.as_ref().is_some_and(Vec::is_empty) {
            return Err(METRIC.invalid("it must name at least one"));
        }
        Ok(Self {
            metrics: names.map(|names| names.into_iter().map(find).collect()).transpose()?,
            rules: Rules {
                slip: settings.is_chosen(SLIP.name()),
                unrooted: settings.is_chosen(UNROOTED.name()),
            },
            reading: Reading::new(&settings)?,
            parsing: Parsing::new(settings.chosen()),
            observer: observer.clone(),
        })
    }

    /// The records of a file, read as the options say.
    ///
    /// # Errors
    ///
    /// If the input cannot be read or is of no known kind.
    pub fn read(&self, input: Input) -> Result<Reader> {
        Reader::start(input, self.reading, &self.parsing, MAX_LINE, &self.observer)
    }

    /// Writes a line for each pair, with tabs between its values, on all threads. Without the option
    /// `metric`, there is a header, each line starts with the two names, and `NA` is no value.
    ///
    /// Two files take constant memory. One file is held whole.
    ///
    /// # Errors
    ///
    /// At the first record that cannot be read or compared, or if `out` fails. The lines before it are
    /// written.
    pub fn write_table(
        &self,
        first: Input,
        second: Option<Input>,
        mut out: impl Write + Send,
    ) -> Result<()> {
        self.write_to(first, second, &mut out)
    }

    fn write_to(
        &self,
        first: Input,
        second: Option<Input>,
        out: &mut (dyn Write + Send),
    ) -> Result<()> {
        let (first, second) =
            (self.read(first)?, second.map(|input| self.read(input)).transpose()?);
        let may_wait = first.may_wait || second.as_ref().is_some_and(|second| second.may_wait);
        let side = |mut reader: Reader| {
            self.side(Box::new((0..).map_while(move |index| {
                Some(
                    reader
                        .next()?
                        .and_then(|record| Item::new(record, index, Some(reader.place()))),
                )
            })))
        };
        let (columns, jobs) = self.plan(side(first), second.map(side), may_wait)?;
        if !columns.are_chosen && !columns.metrics.is_empty() {
            let names =
                Vec::from_iter(columns.metrics.iter().map(|metric| metric.name())).join("\t");
            deliver(&mut format!("first\tsecond\t{names}\n").into_bytes(), out)?;
        }
        let print = |(text, gaps): &mut (Vec<u8>, Gaps), job: Result<Job>| {
            let mut values = Vec::new();
            for pair in job?.pairs() {
                columns.measure(pair, &mut values, gaps)?;
                for item in pair.iter().filter(|_| !columns.are_chosen) {
                    text.extend_from_slice(item.label.as_bytes());
                    text.push(b'\t');
                }
                for value in &values {
                    match value {
                        Some(value) => value.write(text),
                        None => text.extend_from_slice(b"NA"),
                    }
                    text.push(b'\t');
                }
                text.pop();
                text.push(b'\n');
            }
            Ok(())
        };
        let mut tally = GapTally::new(&self.observer);
        in_order_as_read(jobs, Default::default, print, |(text, gaps), printed| {
            tally.take(gaps);
            deliver(text, out).and(printed)
        })
    }

    /// The values of each pair of these records, found on this thread.
    ///
    /// # Errors
    ///
    /// At the first pair that cannot be compared.
    pub fn pairs(
        &self,
        first: Vec<Record>,
        second: Option<Vec<Record>>,
    ) -> Result<Vec<ComparedPair>> {
        let reading = self.reading;
        let side = |records: Vec<Record>| {
            let item = move |(index, record)| Item::new(reading.repair(record)?, index, None);
            self.side(Box::new(records.into_iter().enumerate().map(item)))
        };
        let count = first.len() as u64;
        let most = second
            .as_ref()
            .map_or(count.saturating_mul(count) / 2, |second| count.max(second.len() as u64));
        // This leaves room for a front to make its own object of each.
        memory::check_room_for_up_to(most.saturating_mul(1024))?;
        let (columns, jobs) = self.plan(side(first), second.map(side), false)?;
        let (mut tally, mut gaps) = (GapTally::new(&self.observer), Gaps::default());
        let (mut pairs, mut values) = (Vec::new(), Vec::new());
        for job in jobs {
            for pair in job?.pairs() {
                checkpoint(pair[0].size + 256);
                columns.measure(pair, &mut values, &mut gaps)?;
                let values = columns
                    .metrics
                    .iter()
                    .map(|metric| metric.name())
                    .zip(values.iter().copied())
                    .collect();
                pairs.push(ComparedPair { indices: pair.map(|item| item.index), values });
            }
            tally.take(&mut gaps);
        }
        Ok(pairs)
    }

    /// Warns of the first tree whose root counts against its file's word.
    fn side(&self, items: Box<dyn Iterator<Item = Result<Item>> + Send>) -> Side {
        let has_clades =
            self.metrics.as_ref().is_none_or(|metrics| metrics.contains(&Metric::RobinsonFoulds));
        let mut observer = (has_clades && !self.rules.unrooted).then(|| self.observer.clone());
        let check = move |item: &Result<Item>| {
            if let Ok(Item { object: Object::Tree(tree), place, .. }) = item
                && let Some(observer) = observer.take_if(|_| tree.is_rooted() == Some(false))
            {
                let remedy = Remedy::switch(UNROOTED.name(), "compares its splits");
                observer.warn(
                    Warning::from(WarningKind::ComparedAsRooted)
                        .with_remedy(remedy)
                        .at(place.clone()),
                );
            }
        };
        (Box::new(items.inspect(check)) as Box<dyn Iterator<Item = _> + Send>).peekable()
    }

    fn plan(
        &self,
        mut first: Side,
        second: Option<Side>,
        may_wait: bool,
    ) -> Result<(Columns, Jobs)> {
        let metrics = match (&self.metrics, first.peek()) {
            (Some(chosen), _) => chosen.clone(),
            (None, Some(Ok(item))) => Metric::suited(&item.object).to_vec(),
            (None, _) => Vec::new(),
        };
        let pace = Pace { is_quadratic: metrics.contains(&Metric::TreeEdit), may_wait };
        let jobs = match second {
            Some(second) => pairing::in_turn([first, second], pace)?,
            None => pairing::all_pairs(first, pace)?,
        };
        Ok((Columns { metrics, rules: self.rules, are_chosen: self.metrics.is_some() }, jobs))
    }
}
