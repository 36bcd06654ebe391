//! The commands of a file that bear on its matrices, each with the matrix that it is for.

use super::sets::Definition;
use super::{MARKS, script};
use crate::matrix::ReadError;
use crate::matrix::error::{syntax_error, token_error};
use crate::matrix::row::lines;
use crate::nexus::command::Command;
use crate::nexus::words::is_end;
use crate::nexus::{Blocks, fold};
use crate::scanner::Scanner;

/// The blocks of notes and of a program's own state, whose quotes and brackets need not balance.
const NOTES: [&str; 5] = ["NOTES", "MESQUITE", "MESQUITECHARMODELS", "MACCLADE", "LABELS"];

/// The whole file is in memory already, so a command may be as long as it likes.
pub(super) fn read(
    name: String,
    scanner: &mut Scanner<&[u8]>,
    marks: &[char],
) -> Result<Command, ReadError> {
    Command::read(name, scanner, marks, usize::MAX).map_err(token_error)
}

/// The commands that set how characters count.
#[derive(Default)]
pub(super) struct Settings {
    /// The title of each matrix so far, folded.
    pub(super) titles: Vec<Option<String>>,
    all: Vec<Setting>,
}

struct Setting {
    command: Command,
    is_in_script: bool,
    /// The title of the matrix that it names, and the number of matrices before it.
    link: Option<String>,
    after: usize,
}

impl Settings {
    /// Reads the rest of a command, and keeps it if it bears on the score.
    pub(super) fn read(
        &mut self,
        name: &str,
        scanner: &mut Scanner<&[u8]>,
        blocks: &mut Blocks,
    ) -> Result<(), ReadError> {
        let (name, joined) = name.split_at(name.find(MARKS).unwrap_or(name.len()));
        let Some(name) = script::known_name(blocks.name(), name) else {
            let skipped = if NOTES.contains(&blocks.name()) {
                skip_block(scanner).map(|()| blocks.leave())
            } else {
                scanner.skip_command()
            };
            return skipped.map_err(token_error);
        };
        let command = read(name.to_owned(), scanner, MARKS)?.with_start(joined, MARKS);
        let [_, of_block] = blocks.titles();
        let link = Definition::new(&command).matrix.map(|title| fold(title).collect()).or(of_block);
        let is_in_script = matches!(blocks.name(), "PAUP" | "MRBAYES");
        self.all.push(Setting { command, is_in_script, link, after: self.titles.len() });
        Ok(())
    }

    /// Those for the matrix with this number from 1, each with whether it is in a script. A command is for the
    /// matrix that it names, or else for the last one before it. Any matrix may use a type.
    pub(super) fn of_matrix(self, number: usize) -> Vec<(Command, bool)> {
        let is_own = |Setting { command, link, after, .. }: &Setting| {
            let named = self.titles.iter().position(|title| title.is_some() && title == link);
            command.name == "USERTYPE" || named.map_or((*after).max(1), |index| index + 1) == number
        };
        self.all.into_iter().filter(is_own).map(|own| (own.command, own.is_in_script)).collect()
    }
}

/// Skips past the `END;` that starts a line or follows a `;`, whatever stands before it.
fn skip_block(scanner: &mut Scanner<&[u8]>) -> Result<(), crate::ReadError> {
    while let Some(mark) = scanner.skip_while(|byte| !b";\n".contains(&byte))? {
        scanner.bump(mark);
        scanner.peek_past_space()?;
        scanner.token.clear();
        scanner.gather(|byte| byte.is_ascii_alphabetic())?;
        if is_end(&scanner.token) && scanner.peek_past_space()? == Some(b';') {
            break;
        }
    }
    Ok(())
}

/// The fault of a command that has run on into the matrix, if one has. `begun` has the name and the line of each
/// command that was met, up to the line `reached`.
pub(super) fn swallowed_matrix(
    text: &[u8],
    begun: &[(String, u64)],
    reached: u64,
) -> Option<ReadError> {
    let is_matrix = |line: &[u8]| {
        line.split(u8::is_ascii_whitespace).any(|word| word.eq_ignore_ascii_case(b"MATRIX"))
    };
    let is_first = |line: &[u8]| is_matrix(line.trim_ascii().get(..7).unwrap_or(line));
    let first = begun.first()?.1;
    let found = |is: &dyn Fn(&[u8]) -> bool| {
        lines(text).find(|&(number, line)| number >= first && is(line))
    };
    let (matrix, _) =
        found(&is_first).or_else(|| found(&is_matrix)).filter(|&(line, _)| line < reached)?;
    let (name, line) = begun.iter().rfind(|&&(_, line)| line <= matrix)?;
    Some(syntax_error(*line, format!("no ';' ends {name} before the MATRIX of line {matrix}")))
}
