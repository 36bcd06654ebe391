//! The matrix of a script, and the commands that set how it counts. Characters are numbered from 0.

use super::cells::Declaration;
use super::costs::Costs;
use super::script::{Command, commands};
use super::{ccode, cells};
use crate::matrix::assumptions::refusal;
use crate::matrix::draft::Draft;
use crate::matrix::error::{second_alignment, syntax_error, too_few_matrices};
use crate::matrix::{DataType, Options, ReadError, WarningKind};

/// The commands that search or score.
const ANALYSES: [&str; 7] = ["ienum", "mult", "xmult", "bbreak", "length", "resample", "ratchet"];

pub(crate) fn has_matrix(text: &[u8]) -> bool {
    commands(text).any(|command| command.is("xread", 2))
}

/// Reads a script. Data of no declared type are read as `data`.
pub(crate) fn read(text: &[u8], data: DataType, options: &Options) -> Result<Draft, ReadError> {
    let (mut declared, mut matrix, mut settings) = (Declaration::default(), None, Vec::new());
    let (mut count, mut line) = (0, 1);
    for command in commands(text) {
        line = command.line;
        if command.is("xread", 2) {
            count += 1;
            match options.matrix.map(usize::from) {
                None if count > 1 => return Err(second_alignment(line)),
                Some(wanted) if count < wanted => {}
                Some(wanted) if count > wanted => break,
                _ => {
                    // What follows an earlier matrix is about that one.
                    settings.retain(|_| count == 1);
                    matrix = Some(cells::read(&command, declared, data, options)?);
                }
            }
        } else if command.is("nstates", 2) {
            declared.read(&command.words(), command.line);
        } else if command.is("procedure", 1) && command.words().trim_start().starts_with('/') {
            break;
        } else {
            settings.push(command);
        }
    }
    let mut matrix = matrix.ok_or_else(|| {
        if count > 0 {
            too_few_matrices(line, count)
        } else {
            syntax_error(1, "the script ends before its xread")
        }
    })?;
    if options.assumptions {
        apply(&settings, &mut matrix)?;
    }
    Ok(matrix)
}

/// Applies the commands that change the score, up to the first analysis.
fn apply(commands: &[Command<'_>], matrix: &mut Draft) -> Result<(), ReadError> {
    let (mut has_analysed, mut costs) = (false, Costs::default());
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

            rest if command.is("cstree", 3) && rest.contains('=') => Some("a tree of states"),
            rest if command.is("taxcode", 4) && rest.contains('-') => Some("leaving out taxa"),
            rest if command.is("ancstates", 3) && rest.contains('+') => Some("an ancestral state"),
            _ if command.is("xinact", 3) => Some("leaving out the uninformative characters"),
            _ => None,
        };
        let (sets_costs, has_matrix) = (command.is("costs", 2), command.is("smatrix", 2));
        if unsupported.is_none() && !command.is("ccode", 1) && !sets_costs && !has_matrix {
            continue;
        }
        if has_analysed {
            let kind = WarningKind::LaterCommand { command: command.name.clone() };
            matrix.warnings.add(command.line, kind);
        } else if let Some(what) = unsupported {
            return Err(refusal(command.line, format!("{what} ({})", command.name)));
        } else if sets_costs {
            costs.set(&words, command.line, &mut matrix.assumptions)?;
        } else if has_matrix {
            costs.smatrix(&words, command.line, &mut matrix.assumptions)?;
        } else {
            ccode::apply(&words, command.line, &mut matrix.assumptions)?;
        }
    }
    costs.finish(&mut matrix.assumptions);
    Ok(())
}
