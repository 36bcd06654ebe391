//! The error type.

use std::fmt::{self, Display};
use std::io;

use arborank_convert::{DistanceError, newick, rna};
use arborank_grammar::{DefinitionError, DefinitionErrorKind, TextError};
use arborank_phylo::alignment;
use arborank_spanning::ReadErrorKind as GraphFault;
use arborank_work::memory::Shortage;

use crate::Place;
use crate::wording::{Mention, Remedy, Wording, flag, text};

/// A failure, with its [cause](Self::kind) and, if the input is at fault, its [place](Self::place).
///
/// Where a flag would lift a refusal, the message ends by naming it.
#[derive(Debug)]
pub struct Error(Box<Fault>);

#[derive(Debug)]
struct Fault {
    place: Option<Place>,
    kind: ErrorKind,
    /// The message of the kind, if the catalog has worded it.
    wording: Option<Wording>,
    advice: Option<Wording>,
    /// Whether the cause is an option that must be given, and is not.
    lacks_option: bool,
}

/// The cause of an [`Error`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No family or table has this name.
    #[error("there is no {what} named {name:?}")]
    #[non_exhaustive]
    UnknownName {
        /// What was looked for.
        what: &'static str,
        /// The name.
        name: String,
    },
    /// An option with this name is none of the flags.
    #[error("there is no option {0:?}")]
    UnknownOption(String),
    /// An option has a value that its flag does not take.
    #[error("invalid {flag}: {rule}")]
    #[non_exhaustive]
    InvalidOption {
        /// The flag, as the command line spells it.
        flag: String,
        /// The rule that the value breaks.
        rule: String,
    },
    /// The family's size is needed, and these flags would give it.
    #[error("the size is missing: give {0}")]
    MissingSize(String),
    /// The options make no sense together, or not for this work, whatever the input is.
    #[error("{0}")]
    Usage(String),
    /// The input breaks a rule that no other cause covers.
    #[error("{}{rule}", column.map(|column| format!("column {column}: ")).unwrap_or_default())]
    #[non_exhaustive]
    InvalidInput {
        /// The first character at fault, from 1.
        column: Option<usize>,
        /// The rule that it breaks.
        rule: String,
    },
    /// A family refused a size, a code or a rank.
    #[error(transparent)]
    Family(#[from] arborank_core::Error),
    /// A tree cannot be read from a line, or has no text in a format.
    #[error(transparent)]
    Tree(#[from] arborank_convert::Error),
    /// An RNA structure is malformed, or has no tree or rank.
    #[error(transparent)]
    Structure(#[from] rna::StructureError),
    /// A file of trees is malformed.
    #[error(transparent)]
    TreeFile(#[from] newick::ReadError),
    /// An RNA file is malformed.
    #[error(transparent)]
    RnaFile(#[from] rna::ReadError),
    /// An alignment is malformed, or asks for characters that are not scored.
    #[error(transparent)]
    AlignmentFile(#[from] alignment::ReadError),
    /// An RNA format cannot hold a record.
    #[error(transparent)]
    RnaWrite(rna::WriteError),
    /// A grammar, a pattern or an alphabet is faulty.
    #[error(transparent)]
    Definition(#[from] DefinitionError),
    /// A text has no derivation in a grammar, or several.
    #[error(transparent)]
    Derivation(#[from] TextError),
    /// Something cannot be drawn.
    #[error(transparent)]
    Draw(#[from] arborank_draw::Error),
    /// A file cannot be opened or read.
    #[error(transparent)]
    Input(io::Error),
    /// The destination failed.
    #[error(transparent)]
    Output(io::Error),
    /// Two records have no distance.
    #[error("{records} cannot be compared by {metric}: {cause}")]
    #[non_exhaustive]
    Incomparable {
        /// Both records, with their places.
        records: String,
        /// The name of the metric.
        metric: &'static str,
        /// Why not.
        cause: DistanceError,
    },
    /// The file of a graph is malformed.
    #[error(transparent)]
    GraphFile(#[from] arborank_spanning::ReadError),
}

#[doc(hidden)]
impl From<Shortage> for ErrorKind {
    fn from(shortage: Shortage) -> Self {
        Self::Family(shortage.into())
    }
}

impl From<rna::WriteError> for ErrorKind {
    fn from(error: rna::WriteError) -> Self {
        match error {
            rna::WriteError::Io(error) => Self::Output(error),
            error => Self::RnaWrite(error),
        }
    }
}

impl ErrorKind {
    fn is_usage(&self) -> bool {
        matches!(
            self,
            Self::UnknownName { .. }
                | Self::UnknownOption(_)
                | Self::InvalidOption { .. }
                | Self::MissingSize(_)
                | Self::Usage(_)
        )
    }

    /// Whether the message starts with a line, a column or a symbol, which narrows the place.
    fn starts_with_place(&self) -> bool {
        use arborank_convert::Error::{Code, DotBracket, Newick};
        use arborank_core::Error::{InvalidCode, InvalidRank};
        match self {
            Self::Family(error)
            | Self::Tree(Code(error))
            | Self::Derivation(TextError::Invalid(error)) => {
                matches!(error, InvalidCode { .. } | InvalidRank { .. })
            }
            Self::Tree(Newick(error)) => error.column().is_some(),
            Self::Tree(DotBracket(error)) => error.column().is_some(),
            Self::Definition(error) => error.line().is_some(),
            Self::InvalidInput { column, .. } => column.is_some(),
            Self::TreeFile(_) | Self::RnaFile(_) | Self::AlignmentFile(_) | Self::GraphFile(_) => {
                true
            }
            _ => false,
        }
    }
}

impl Error {
    /// The cause.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    /// The file, line or argument at fault. The cause may narrow it further.
    pub fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    /// Whether the options are at fault, and not the input or the system.
    pub fn is_usage(&self) -> bool {
        let bad_argument =
            matches!(self.kind(), ErrorKind::Family(arborank_core::Error::InvalidArgument { .. }));
        self.kind().is_usage() || (bad_argument && self.place().is_none())
    }

    /// Whether a size is past a limit of a family or a picture, so that the input may well be right.
    pub fn is_past_limit(&self) -> bool {
        use arborank_draw::Error::{TooDeep, TooLarge, TooLargeForText};
        match self.kind() {
            ErrorKind::Family(error)
            | ErrorKind::Tree(arborank_convert::Error::Code(error))
            | ErrorKind::Derivation(TextError::Invalid(error)) => {
                matches!(error, arborank_core::Error::TooLarge { .. })
            }
            ErrorKind::Definition(error) => {
                matches!(error.kind(), DefinitionErrorKind::TooLarge { .. })
            }
            ErrorKind::GraphFile(error) => {
                matches!(error.kind(), GraphFault::Graph(arborank_core::Error::TooLarge { .. }))
            }
            ErrorKind::Draw(error) => matches!(error, TooDeep | TooLarge | TooLargeForText),
            ErrorKind::Incomparable { cause, .. } => {
                matches!(cause, DistanceError::TooLarge { .. })
            }
            _ => false,
        }
    }

    /// Whether the request is within the limits, but the memory for it cannot be had now.
    pub fn is_out_of_memory(&self) -> bool {
        let is_shortage = |error: &io::Error| error.kind() == io::ErrorKind::OutOfMemory;
        match self.kind() {
            ErrorKind::Family(error)
            | ErrorKind::Tree(arborank_convert::Error::Code(error))
            | ErrorKind::Derivation(TextError::Invalid(error)) => {
                matches!(error, arborank_core::Error::OutOfMemory { .. })
            }
            ErrorKind::Incomparable { cause, .. } => {
                matches!(cause, DistanceError::OutOfMemory { .. })
            }
            ErrorKind::Input(error) | ErrorKind::Output(error) => is_shortage(error),
            ErrorKind::GraphFile(error) => match error.kind() {
                GraphFault::Io(error) => is_shortage(error),
                kind => matches!(kind, GraphFault::Graph(arborank_core::Error::OutOfMemory { .. })),
            },
            ErrorKind::TreeFile(error) => {
                matches!(error.kind(), newick::ReadErrorKind::Io(error) if is_shortage(error))
            }
            ErrorKind::RnaFile(error) => {
                matches!(error.kind(), rna::ReadErrorKind::Io(error) if is_shortage(error))
            }
            ErrorKind::AlignmentFile(error) => {
                matches!(error.kind(), alignment::ReadErrorKind::Io(error) if is_shortage(error))
            }
            _ => false,
        }
    }

    /// Whether a line breaks the syntax or the rules of the format that it was read in.
    pub(crate) fn is_malformed_code(&self) -> bool {
        use ErrorKind::{Derivation, Family, Tree};
        matches!(self.kind(), Family(_) | Tree(_) | Derivation(TextError::Invalid(_)))
            && !self.is_past_limit()
            && !self.is_out_of_memory()
    }

    /// The system's own number for a file that cannot be opened, read or written.
    pub fn raw_os_error(&self) -> Option<i32> {
        let (ErrorKind::Input(error) | ErrorKind::Output(error)) = self.kind() else { return None };
        let named = error.get_ref().and_then(|inner| inner.downcast_ref::<Failed>());
        named.map_or(error, |named| &named.cause).raw_os_error()
    }

    /// The message, with each option in it as `spell` writes it.
    #[doc(hidden)]
    pub fn spelled(&self, spell: &dyn Fn(Mention) -> String) -> String {
        let Fault { place, kind, wording, advice, .. } = &*self.0;
        let mark = if kind.starts_with_place() { ',' } else { ':' };
        let place = place.as_ref().map(|place| format!("{}{mark} ", place.spelled(spell)));
        let cause = wording.as_ref().map_or_else(|| kind.to_string(), |own| own.spelled(spell));
        let advice = advice.as_ref().map(|advice| format!("; {}", advice.spelled(spell)));
        place.into_iter().chain([cause]).chain(advice).collect()
    }

    /// An error whose message is `wording`, which is also what `kind` prints.
    fn worded(kind: ErrorKind, wording: Wording) -> Self {
        let mut error = Self::from(kind);
        error.0.wording = Some(wording);
        error
    }

    pub(crate) fn usage(rule: impl Into<Wording>) -> Self {
        let rule = rule.into();
        Self::worded(ErrorKind::Usage(rule.to_string()), rule)
    }

    /// Bad usage that more options would mend.
    pub(crate) fn missing_option(rule: impl Into<Wording>) -> Self {
        let mut error = Self::usage(rule);
        error.0.lacks_option = true;
        error
    }

    pub(crate) fn lacks_option(&self) -> bool {
        self.0.lacks_option
    }

    /// `flags` names the options that would give the size.
    pub(crate) fn missing_size(flags: impl Into<Wording>) -> Self {
        let flags = flags.into();
        let kind = ErrorKind::MissingSize(flags.to_string());
        Self::worded(kind, Wording::from("the size is missing: give ").then(flags))
    }

    pub(crate) fn invalid_option(name: &'static str, rule: impl Into<Wording>) -> Self {
        let (option, rule) = (Wording::from([flag(name)]), rule.into());
        let kind = ErrorKind::InvalidOption { flag: option.to_string(), rule: rule.to_string() };
        Self::worded(kind, Wording::from([text("invalid "), flag(name), text(": ")]).then(rule))
    }

    pub(crate) fn invalid_input(rule: impl Into<Wording>) -> Self {
        let rule = rule.into();
        Self::worded(ErrorKind::InvalidInput { column: None, rule: rule.to_string() }, rule)
    }

    /// The same message, but as a fault of the input: for options that a line has given.
    pub(crate) fn of_input(self) -> Self {
        Self::invalid_input(self.wording()).with_advice(self.0.advice)
    }

    /// The message without its place and its advice.
    pub(crate) fn wording(&self) -> Wording {
        self.0.wording.clone().unwrap_or_else(|| self.kind().to_string().into())
    }

    pub(crate) fn output(error: io::Error) -> Self {
        ErrorKind::Output(error).into()
    }

    /// Gives the error a place, unless it has one or is no fault of the input.
    pub(crate) fn at(mut self, place: Place) -> Self {
        if !self.kind().is_usage() && !matches!(self.kind(), ErrorKind::Output(_)) {
            self.0.place.get_or_insert(place);
        }
        self
    }

    /// Ends the message with a clause that names the flag that lifts the refusal.
    pub(crate) fn with_remedy(self, remedy: impl Into<Option<Remedy>>) -> Self {
        self.with_advice(remedy.into().map(Wording::from))
    }

    /// The same for a clause that may name several. An earlier one stays.
    pub(crate) fn with_advice(mut self, advice: Option<Wording>) -> Self {
        self.0.advice = self.0.advice.take().or(advice);
        self
    }
}

impl<K: Into<ErrorKind>> From<K> for Error {
    #[cold]
    fn from(kind: K) -> Self {
        Self(Box::new(Fault {
            place: None,
            kind: kind.into(),
            wording: None,
            advice: None,
            lacks_option: false,
        }))
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelled(&|option| option.to_string()))
    }
}

impl std::error::Error for Error {}

/// An error of the system, with what was being done.
#[derive(Debug, thiserror::Error)]
#[error("cannot {verb} {name}: {cause}")]
struct Failed {
    verb: &'static str,
    name: String,
    cause: io::Error,
}

/// The same error, with a message that names the file.
pub(crate) fn failed(verb: &'static str, name: &dyn Display, cause: io::Error) -> io::Error {
    io::Error::new(cause.kind(), Failed { verb, name: name.to_string(), cause })
}
