//! `arborank draw`.

use std::io::Write;

use anyhow::Result;
use arborank_catalog::{Drawing, Flag, Reader};
use clap::{ArgMatches, Args, Command};

use super::rank::Members;
use super::{Verb, convert};
use crate::flags::{ReadsFiles, argument, on_families, open, options};
use crate::io::{Output, observer};

pub(super) const VERB: Verb = Verb {
    name: "draw",
    about: "Draw trees, paths, partitions and RNA structures",
    after_help: HELP,
    define,
    run,
};

const HELP: &str = "\
With a FAMILY, the codes are read as 'rank' reads them, and captioned with their ranks. Without \
one, files are read as 'convert' reads them, and captioned with their names. Several objects make \
one sheet. Text for a terminal is cut to its width.

Examples:
  arborank list kary -n 3 -k 2 | arborank draw kary
  arborank draw dyck uuduudddud --as tree
  arborank draw trna.ct --as loops --to svg --output trna.svg
  arborank draw primates.nex --to dot | dot -Tpdf > primates.pdf

Limits: 1000000 nodes, steps or bases on a sheet, 32000000 characters of text, and codes of 16 MiB.";

fn define(verb: Command) -> Command {
    let styled = |command: Command| command.args(Drawing::FLAGS.iter().map(argument));
    let verb = styled(convert::with_files(verb));
    on_families(verb, ReadsFiles::Yes, |family| Members::augment_args(styled(family)))
        .subcommand_required(false)
        .arg_required_else_help(false)
        .args_conflicts_with_subcommands(true)
}

fn run(matches: &ArgMatches, out: &mut Output) -> Result<()> {
    let drawing = if let Some((_, of_family)) = matches.subcommand() {
        let (family, members): (_, Members) = open(matches)?;
        let (mut drawing, (family, source)) = (blank(of_family, &[], out)?, members.of(family)?);
        drawing.add_members(&family, source)?;
        drawing
    } else {
        let mut drawing = blank(matches, Reader::FLAGS, out)?;
        convert::files(matches).try_for_each(|input| drawing.add_file(input?))?;
        drawing
    };
    Ok(out.write_all(drawing.render()?.as_bytes())?)
}

/// An empty sheet, with the style and the `reading` flags that the command line gives.
fn blank(matches: &ArgMatches, reading: &[Flag], out: &Output) -> Result<Drawing> {
    let mut options = options(matches, Drawing::FLAGS.iter().chain(reading));
    if options.get("width").is_none()
        && out.is_terminal()
        && let Some((_, columns @ 1..)) = console::Term::stdout().size_checked()
    {
        options.set("width", usize::from(columns));
    }
    Ok(Drawing::new(&options, &observer())?)
}
