//! The catalog's flags and families as arguments and subcommands, and back.

use std::path::PathBuf;

use anyhow::Result;
use arborank_catalog::{AnyFamily, Entry, Flag, FlagKind, Input, Options, Source};
use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, value_parser};

use crate::io::observer;

pub(crate) fn argument(flag: &Flag) -> Arg {
    let mut long_names = flag.other_names().iter().copied();
    let mut arg = Arg::new(flag.name()).help(flag.help()).required(flag.is_required());
    arg = match *flag.name().as_bytes() {
        [letter] => arg.short(char::from(letter)).long(long_names.next()),
        _ => arg.long(flag.name()),
    };
    arg = arg.aliases(long_names);
    if flag.kind() == FlagKind::Switch {
        return arg.action(ArgAction::SetTrue);
    }
    arg = arg.value_name(flag.placeholder()).default_value(flag.default_value());
    match flag.kind() {
        FlagKind::Choice => {
            let values = flag.choices().into_iter().map(|choice| {
                PossibleValue::new(choice.name)
                    .help(Some(choice.help).filter(|help| !help.is_empty()))
            });
            arg.value_parser(PossibleValuesParser::new(values)).ignore_case(true)
        }
        FlagKind::Path => arg.value_parser(value_parser!(PathBuf)),
        // A pattern may start with a minus sign.
        FlagKind::Text => arg.allow_hyphen_values(true),
        FlagKind::Numbers => arg.action(ArgAction::Append),
        _ => arg,
    }
}

/// The values that the command line gives to some flags. The catalog checks them.
pub(crate) fn options<'a>(
    matches: &ArgMatches,
    flags: impl IntoIterator<Item = &'a Flag>,
) -> Options {
    let mut options = Options::new();
    for (name, kind) in flags.into_iter().map(|flag| (flag.name(), flag.kind())) {
        if matches.value_source(name) != Some(ValueSource::CommandLine) {
            continue;
        }
        match kind {
            FlagKind::Switch => options.set(name, true),
            FlagKind::Path => {
                options.set(name, matches.get_one(name).cloned().unwrap_or_else(PathBuf::new))
            }
            _ => {
                let texts = matches.get_many::<String>(name).into_iter().flatten();
                options.set(name, texts.map(String::as_str).collect::<Vec<_>>().join(","));
            }
        }
    }
    options
}

/// Whether a verb reads trees and structures. The others take the flags for that too, but hide them.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ReadsFiles {
    Yes,
    No,
}

/// Gives a verb one subcommand for each family, with the family's flags and then the verb's own.
pub(crate) fn on_families(
    verb: Command,
    reads: ReadsFiles,
    own: impl Fn(Command) -> Command,
) -> Command {
    let family = |entry: &Entry| {
        let file_flags =
            entry.file_flags().iter().map(|flag| argument(flag).hide(reads == ReadsFiles::No));
        let command = Command::new(entry.name())
            .visible_aliases(entry.other_names())
            .next_help_heading("Family")
            .args(entry.flags().iter().map(argument))
            .next_help_heading("Files")
            .args(file_flags)
            .next_help_heading(None);
        let command = own(command).about(entry.about());
        match entry.help() {
            help if help.is_empty() => command.after_help(None::<&str>),
            help => command.after_help(help),
        }
    };
    verb.subcommands(Entry::ALL.iter().map(family))
        .subcommand_value_name("FAMILY")
        .subcommand_help_heading("Families")
        .disable_help_subcommand(true)
        .subcommand_required(true)
        .arg_required_else_help(true)
}

/// The family that a verb was given, and the verb's own flags.
pub(crate) fn open<V: Args>(verb: &ArgMatches) -> Result<(AnyFamily, V)> {
    open_for(verb, |_| Purpose::Lines)
}

/// What a family is opened for.
pub(crate) enum Purpose {
    /// Members, one a line.
    Lines,
    /// Ranked records, which may bring the options that are required.
    Records,
    /// Members, each in a file of its own.
    Files,
}

impl Purpose {
    pub(crate) fn of_output(folder: &FolderFlag) -> Self {
        if folder.output_dir.is_some() { Self::Files } else { Self::Lines }
    }
}

#[derive(Args)]
pub(crate) struct FolderFlag {
    /// Write each member to a file of its own in DIR, which must be new or empty
    #[arg(long, value_name = "DIR", conflicts_with = "output", help_heading = "Output")]
    pub(crate) output_dir: Option<PathBuf>,
}

/// The same as [`open`] where the verb's flags say what for.
pub(crate) fn open_for<V: Args>(
    verb: &ArgMatches,
    purpose: fn(&V) -> Purpose,
) -> Result<(AnyFamily, V)> {
    let (name, matches) = verb.subcommand().expect("the verb requires a family");
    let own = V::from_arg_matches(matches)?;
    let entry = Entry::find(name)?;
    let options = options(matches, entry.flags().iter().chain(entry.file_flags()));
    let family = match purpose(&own) {
        Purpose::Lines => entry.open_for_lines(&options, false, &observer()),
        Purpose::Records => entry.open_for_lines(&options, true, &observer()),
        Purpose::Files => entry.open(&options, &observer()),
    };
    Ok((family?, own))
}

/// The family from its last member to its first, if `reverse` is set.
pub(crate) fn oriented(family: AnyFamily, reverse: bool) -> AnyFamily {
    if reverse { family.reversed() } else { family }
}

/// The arguments if there are any, and else the file or standard input.
pub(crate) fn source(arguments: Vec<String>, file: Option<PathBuf>) -> Result<Source> {
    if arguments.is_empty() {
        return Ok(Source::Input(Input::open(file.unwrap_or_else(|| "-".into()))?));
    }
    Ok(Source::Arguments(arguments))
}
