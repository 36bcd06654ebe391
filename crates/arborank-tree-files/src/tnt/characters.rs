//! The scripts of TNT (Goloboff, Farris and Nixon 2008): commands that end in `;`, of which `xread`
//! holds the matrix. Characters are numbered from 0.

use super::{ccode, xread};
use crate::matrix::assumptions::refusal;
use crate::matrix::draft::Draft;
use crate::matrix::error::{second_alignment, syntax_error};
use crate::matrix::{DataType, Gaps, Options, ReadError, WarningKind};

/// The commands that search or score.
const ANALYSES: [&str; 7] = ["ienum", "mult", "xmult", "bbreak", "length", "resample", "ratchet"];

/// A command, from its name up to its `;`.
pub(super) struct Command<'t> {
    pub(super) line: u64,
    pub(super) name: String,
    pub(super) arguments: &'t [u8],
}

impl Command<'_> {
    /// Whether this is a command, which may be cut short to `least` letters.
    fn is(&self, command: &str, least: usize) -> bool {
        self.name.len() >= least && command.starts_with(&self.name)
    }

    fn words(&self) -> String {
        String::from_utf8_lossy(self.arguments).to_ascii_lowercase()
    }
}

/// The commands of a script. A `;` in the quoted title of a matrix does not end one.
fn commands(mut text: &[u8]) -> impl Iterator<Item = Command<'_>> {
    let line_breaks = |text: &[u8]| text.iter().filter(|&&byte| byte == b'\n').count() as u64;
    let mut line = 1;
    std::iter::from_fn(move || {
        let start = after_remarks(text);
        start.first()?;
        line += line_breaks(&text[..text.len() - start.len()]);
        let letters = start.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        let (name, rest) = start.split_at(letters);
        let title = rest.len() - after_title(rest).len();
        let end = title + rest[title..].iter().take_while(|&&byte| byte != b';').count();
        let name = String::from_utf8_lossy(name).to_ascii_lowercase();
        let command = Command { line, name, arguments: &rest[..end] };
        line += line_breaks(command.arguments);
        text = rest.get(end + 1..).unwrap_or_default();
        Some(command)
    })
}

/// What follows the white space and the remarks, in quotes or in `/* */`, at the start of `text`.
fn after_remarks(mut text: &[u8]) -> &[u8] {
    loop {
        let start = text.trim_ascii_start();
        let end = start.starts_with(b"/*").then(|| start.windows(2).position(|pair| pair == b"*/"));
        text = end.flatten().map_or_else(|| after_title(start), |end| &start[end + 2..]);
        if text.len() == start.len() {
            return text;
        }
    }
}

/// What follows the quoted title at the start of `text`, if there is one.
fn after_title(text: &[u8]) -> &[u8] {
    let Some(title) = text.trim_ascii_start().strip_prefix(b"'") else { return text };
    title.iter().position(|&byte| byte == b'\'').map_or(text, |end| &title[end + 1..])
}

pub(crate) fn has_matrix(text: &[u8]) -> bool {
    commands(text).any(|command| command.is("xread", 2))
}

/// What `nstates`, or the head of a block of `xread`, says of the data.
#[derive(Clone, Copy, Default)]
pub(super) struct Declaration {
    pub(super) data: Option<DataType>,
    pub(super) is_continuous: bool,
    /// With its line.
    pub(super) gaps: Option<(u64, Gaps)>,
}

impl Declaration {
    pub(super) fn read(&mut self, words: &str, line: u64) {
        for word in words.split(|c: char| !c.is_ascii_alphanumeric()) {
            match word.get(..3).unwrap_or(word) {
                "dna" => (self.data, self.is_continuous) = (Some(DataType::Dna), false),
                "pro" => (self.data, self.is_continuous) = (Some(DataType::Protein), false),
                "num" => (self.data, self.is_continuous) = (Some(DataType::Standard), false),
                "con" | "lan" => self.is_continuous = true,
                "gap" => self.gaps = Some((line, Gaps::State)),
                "nog" => self.gaps = Some((line, Gaps::Missing)),
                states if states.parse::<u8>().is_ok() => {
                    self.data.get_or_insert(DataType::Standard);
                }
                _ => {}
            }
        }
    }
}

/// Reads a script. Data of no declared type are read as `data`.
pub(crate) fn read(text: &[u8], data: DataType, options: &Options) -> Result<Draft, ReadError> {
    let (mut declared, mut matrix, mut settings) = (Declaration::default(), None, Vec::new());
    for command in commands(text) {
        if command.is("xread", 2) {
            if matrix.is_some() {
                return Err(second_alignment(command.line));
            }
            matrix = Some(xread::read(&command, declared, data, options)?);
        } else if command.is("nstates", 2) {
            declared.read(&command.words(), command.line);
        } else if command.is("procedure", 1) && command.words().trim_start().starts_with('/') {
            break;
        } else {
            settings.push(command);
        }
    }
    let mut matrix = matrix.ok_or_else(|| syntax_error(1, "the script ends before its xread"))?;
    if options.assumptions {
        apply(&settings, &mut matrix)?;
    }
    Ok(matrix)
}

/// Applies the commands that change the score, up to the first analysis.
fn apply(commands: &[Command<'_>], matrix: &mut Draft) -> Result<(), ReadError> {
    let mut has_analysed = false;
    for command in commands {
        let words = command.words();
        // With a colon, such a command only sets its options.
        has_analysed |= ANALYSES.iter().any(|analysis| command.is(analysis, 2))
            && !words.trim_start().starts_with(':');
        let unsupported = match words.trim() {
            rest if (command.is("piwe", 2) || command.is("xpiwe", 2)) && rest.starts_with('=') => {
                Some("implied weighting")
            }
            rest if command.is("smatrix", 2) && rest.starts_with('&') => {
                Some("a hierarchy of characters")
            }
            rest if command.is("smatrix", 2) && rest.starts_with('+') => Some("a step matrix"),
            rest if command.is("cstree", 3) && rest.contains('=') => Some("a tree of states"),
            rest if command.is("taxcode", 4) && rest.contains('-') => Some("leaving out taxa"),
            rest if command.is("ancstates", 3) && rest.contains('+') => Some("an ancestral state"),
            _ if command.is("xinact", 3) => Some("leaving out the uninformative characters"),
            _ => None,
        };
        if unsupported.is_none() && !command.is("ccode", 1) {
            continue;
        }
        if has_analysed {
            let kind = WarningKind::LaterCommand { command: command.name.clone() };
            matrix.warnings.add(command.line, kind);
        } else if let Some(what) = unsupported {
            return Err(refusal(command.line, format!("{what} ({})", command.name)));
        } else {
            ccode::apply(&words, command.line, &mut matrix.assumptions)?;
        }
    }
    Ok(())
}
