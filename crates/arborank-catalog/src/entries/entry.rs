//! The description of one family.

use super::Opened;
use crate::options::Settings;
use crate::{ErrorKind, Flag, Observer, Options, Result};

/// A family as the catalog knows it: its name, help and flags, and the way to open it.
///
/// ```
/// use arborank_catalog::{Entry, Observer, Options};
///
/// let kary = Entry::find("kary")?;
/// assert!(kary.flags().iter().map(|flag| flag.name()).eq(["n", "k", "order", "format"]));
///
/// let trees = kary.open(&Options::new().with("n", 4).with("k", 3), &Observer::new(drop))?;
/// assert_eq!(trees.count()?, 55_u32.into());
/// # Ok::<(), arborank_catalog::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    name: &'static str,
    other_names: &'static [&'static str],
    about: &'static str,
    details: &'static str,
    limits: &'static str,
    flags: &'static [Flag],
    file_flags: &'static [Flag],
    examples: &'static [&'static str],
    migrate: fn(&Options) -> Option<Options>,
    pub(crate) open: fn(Settings, &Observer) -> Opened,
}

impl Entry {
    /// Each of the `examples` gives the options of a small family of this entry: see
    /// [`examples`](Self::examples).
    pub(super) const fn new(
        name: &'static str,
        about: &'static str,
        flags: &'static [Flag],
        examples: &'static [&'static str],
        open: fn(Settings, &Observer) -> Opened,
    ) -> Self {
        let (other_names, details, file_flags) = (&[], "", &[]);
        Self {
            name,
            other_names,
            about,
            details,
            limits: "",
            flags,
            file_flags,
            examples,
            migrate: |_| None,
            open,
        }
    }

    pub(super) const fn with_other_names(self, other_names: &'static [&'static str]) -> Self {
        Self { other_names, ..self }
    }

    pub(super) const fn with_details(self, details: &'static str) -> Self {
        Self { details, ..self }
    }

    /// The help of every front and the table in the manual show this text.
    pub(super) const fn with_limits(self, limits: &'static str) -> Self {
        Self { limits, ..self }
    }

    pub(super) const fn with_file_flags(self, file_flags: &'static [Flag]) -> Self {
        Self { file_flags, ..self }
    }

    /// For a family whose options were once misread: see [`migrated`](Self::migrated).
    pub(super) const fn with_migration(self, migrate: fn(&Options) -> Option<Options>) -> Self {
        Self { migrate, ..self }
    }

    /// The options that mean today what these meant in a pickle or for a line of JSON of the second
    /// release, if that is something else. They must be in their [standard form](crate::AnyFamily::options).
    #[doc(hidden)]
    pub fn migrated(&self, options: &Options) -> Option<Options> {
        (self.migrate)(options)
    }

    /// Small families of this entry, from which the tests, the fuzzer and the type stubs learn of it.
    /// Each is two sets of options: the sizes that a member shows, and all others.
    #[doc(hidden)]
    pub fn examples(&self) -> impl Iterator<Item = [Options; 2]> {
        // They are written as in `n=4; k=3 binary`.
        let options = |words: &str| {
            words.split_whitespace().fold(Options::new(), |options, word| {
                match word.split_once('=') {
                    Some((name, value)) => options.with(name, value),
                    None => options.with(word, true),
                }
            })
        };
        let halves = |example: &&'static str| example.split_once(';').unwrap_or((example, ""));
        self.examples.iter().map(halves).map(move |(shown, others)| [shown, others].map(options))
    }

    /// The family with this name, or with it as another name.
    ///
    /// # Errors
    ///
    /// If there is none.
    pub fn find(name: &str) -> Result<&'static Self> {
        let has_name = |entry: &&Self| entry.name == name || entry.other_names.contains(&name);
        let unknown = || ErrorKind::UnknownName { what: "family", name: name.to_owned() }.into();
        Self::ALL.iter().find(has_name).ok_or_else(unknown)
    }

    /// The name, such as `grand-dyck`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Other names that mean the same.
    pub fn other_names(&self) -> &'static [&'static str] {
        self.other_names
    }

    /// One line on what the members are.
    pub fn about(&self) -> &'static str {
        self.about
    }

    /// Paragraphs of further help, with examples. It may be empty.
    pub fn details(&self) -> &'static str {
        self.details
    }

    /// The limits that it has beside those of every family, in a sentence or two. It may be empty.
    pub fn limits(&self) -> &'static str {
        self.limits
    }

    /// The [details](Self::details), and then a paragraph with the [limits](Self::limits).
    pub fn help(&self) -> String {
        match self.limits {
            "" => self.details.to_owned(),
            limits => format!("{}\n\nLimits: {limits}", self.details).trim_start().to_owned(),
        }
    }

    /// The options that describe the family: its size, its rules, its order and its format.
    pub fn flags(&self) -> &'static [Flag] {
        self.flags
    }

    /// The further options that say how trees and structures are made to fit when they are ranked
    /// or drawn.
    pub fn file_flags(&self) -> &'static [Flag] {
        self.file_flags
    }
}
