//! The commands around a matrix that set how it counts, applied in the order of the file.
//!
//! Those of the ASSUMPTIONS and SETS blocks are the format's own. The PAUP and MRBAYES blocks are
//! scripts, of which what comes before the first analysis is applied.

use super::sets::{Definition, steps};
use super::user_type;
use crate::matrix::assumptions::{Aspect, Assumptions, Steps, fault, refusal};
use crate::matrix::draft::Draft;
use crate::matrix::{Gaps, ReadError, WarningKind};
use crate::nexus::command::Command;

/// The commands that count in any block.
const STANDARD: [&str; 7] =
    ["CHARSET", "USERTYPE", "EXSET", "WTSET", "TYPESET", "ANCSTATES", "OPTIONS"];
/// The commands that count in a script.
const SETTINGS: [&str; 16] = [
    "EXCLUDE", "INCLUDE", "WEIGHTS", "WTS", "CTYPE", "ORD", "UNORD", "ASSUME", "PSET", "DELETE",
    "REWEIGHT", "DEFAULTS", "DOLLO", "IRREV", "UNDELETE", "RESTORE",
];
const ANALYSES: [&str; 8] =
    ["HSEARCH", "BANDB", "ALLTREES", "BOOTSTRAP", "JACKKNIFE", "PSCORES", "MCMC", "SS"];
/// The options of OPTIONS, PSET and ASSUME that bear on the score.
const OPTIONS: [&str; 9] = [
    "GAPMODE",
    "DEFTYPE",
    "POLYTCOUNT",
    "MSTAXA",
    "GOLOBOFF",
    "EXSET",
    "WTSET",
    "TYPESET",
    "ANCSTATES",
];

/// The full name of a command that bears on the score, or that starts an analysis.
pub(super) fn known_name(block: &str, name: &str) -> Option<&'static str> {
    match block {
        "PAUP" | "MRBAYES" => in_full(name, STANDARD.into_iter().chain(SETTINGS).chain(ANALYSES)),
        "TNT" => {
            ["CCODE", "PIWE"].into_iter().find(|known| name.len() > 1 && known.starts_with(name))
        }
        _ => STANDARD.into_iter().find(|&known| known == name),
    }
}

/// The known word that a script means. It may shorten it to three letters, and HSEARCH to two.
fn in_full(word: &str, known: impl IntoIterator<Item = &'static str>) -> Option<&'static str> {
    let is_enough = word.len() > 2 || word == "HS";
    let fitting =
        known.into_iter().filter(|&known| known == word || (is_enough && known.starts_with(word)));
    fitting.min_by_key(|known| known.len())
}

/// The commands so far.
struct Script<'c> {
    definitions: Vec<Definition<'c>>,
    /// The TYPESET in force, by its index in `definitions`.
    types: Option<usize>,
    default_steps: Steps,
}

/// Applies commands, each with whether it is in a script. With `only_names`, all that is kept is
/// the names of the sets.
pub(super) fn run(
    commands: &[(Command, bool)],
    matrix: &mut Draft,
    only_names: bool,
) -> Result<(), ReadError> {
    let mut script =
        Script { definitions: Vec::new(), types: None, default_steps: Steps::Unordered };
    let mut has_analysed = false;
    for (command, is_in_script) in commands {
        match command.name.as_str() {
            "CHARSET" => Definition::new(command).define(&mut matrix.assumptions),
            _ if only_names => {}
            "USERTYPE" => user_type::define(&Definition::new(command), &mut matrix.assumptions),
            name if ANALYSES.contains(&name) => has_analysed = true,
            name if has_analysed && *is_in_script => {
                let kind = WarningKind::LaterCommand { command: name.to_owned() };
                matrix.warnings.add(command.line, kind);
            }
            "OPTIONS" | "PSET" | "ASSUME" | "DEFAULTS" => script.set_options(command, matrix)?,
            name if STANDARD.contains(&name) => script.define(command, &mut matrix.assumptions)?,
            _ => change(command, &mut matrix.assumptions)?,
        }
    }
    Ok(())
}

impl<'c> Script<'c> {
    fn define(
        &mut self,
        command: &'c Command,
        assumptions: &mut Assumptions,
    ) -> Result<(), ReadError> {
        let (definition, index) = (Definition::new(command), self.definitions.len());
        let is_default = definition.is_default;
        self.definitions.push(definition);
        if is_default { self.apply(index, assumptions) } else { Ok(()) }
    }

    fn apply(&mut self, index: usize, assumptions: &mut Assumptions) -> Result<(), ReadError> {
        let definition = &self.definitions[index];
        if definition.command.name == "TYPESET" {
            self.types = Some(index);
        }
        definition.apply(self.default_steps, assumptions)
    }

    fn set_options(&mut self, command: &Command, matrix: &mut Draft) -> Result<(), ReadError> {
        let (line, assumptions) = (command.line, &mut matrix.assumptions);
        for (key, value) in command.options() {
            let Some(key) = in_full(&key, OPTIONS) else { continue };
            let capitals = value.to_ascii_uppercase();
            let option = format!("{key}={capitals}");
            let is = |word: &str| !capitals.is_empty() && word.starts_with(&capitals);
            match key {
                "GAPMODE" if is("NEWSTATE") => assumptions.set_gaps(line, option, Gaps::State),
                "GAPMODE" if is("MISSING") => assumptions.set_gaps(line, option, Gaps::Missing),
                "GAPMODE" => return Err(fault(line, key, "expected MISSING or NEWSTATE")),
                "DEFTYPE" => {
                    let steps = steps(&value, line, assumptions);
                    if std::mem::replace(&mut self.default_steps, steps) != steps {
                        assumptions.set_steps(0..assumptions.site_count, steps);
                        assumptions.note(line, option, &[Aspect::Order]);
                        self.types.map_or(Ok(()), |index| self.apply(index, assumptions))?;
                    }
                }
                "POLYTCOUNT" if is("MINSTEPS") => {
                    matrix.warnings.add(line, WarningKind::SoftPolytomies);
                }
                "MSTAXA" if !is("UNCERTAIN") => return Err(refusal(line, option)),
                "GOLOBOFF" if !is("NO") => {
                    return Err(refusal(line, "implied weighting (GOLOBOFF)"));
                }
                "ANCSTATES" if is("STANDARD") => {}
                "EXSET" | "WTSET" | "TYPESET" | "ANCSTATES" => {
                    let index = self.definitions.iter().rposition(|set| set.is(key, &value));
                    let unknown =
                        || fault(line, &command.name, format!("there is no {key} {value}"));
                    self.apply(index.ok_or_else(unknown)?, assumptions)?;
                }
                _ => {}
            }
        }
        Ok(())
    }
}

/// Applies a command of a script that changes some characters and leaves the rest.
fn change(command: &Command, assumptions: &mut Assumptions) -> Result<(), ReadError> {
    let (line, name, body) = (command.line, command.name.as_str(), Definition::unnamed(command));
    match name {
        "WEIGHTS" | "WTS" => return body.set_weights(assumptions),
        "CTYPE" => return body.set_types(assumptions),
        "CCODE" | "PIWE" => {
            return Err(refusal(line, format!("{} in a TNT block", name.to_ascii_lowercase())));
        }
        "DELETE" => return Err(refusal(line, "leaving out taxa (DELETE)")),
        "REWEIGHT" => return Err(refusal(line, "successive weighting (REWEIGHT)")),
        _ => {}
    }
    let words = command.words();
    let (list, is_only) = match &words[..] {
        [list @ .., "/", only] if only.eq_ignore_ascii_case("ONLY") => (list, true),
        list => (list, false),
    };
    if let "UNDELETE" | "RESTORE" = name {
        return if is_only {
            Err(refusal(line, format!("leaving out taxa ({name})")))
        } else {
            Ok(())
        };
    }
    let sites = assumptions.names.parse(list).map_err(|rule| body.fault(rule))?.to_vec();
    let aspect = if let "ORD" | "UNORD" | "DOLLO" | "IRREV" = name {
        let steps = steps(name, line, assumptions);
        assumptions.set_steps(sites, steps);
        Aspect::Order
    } else {
        if is_only {
            assumptions.set_excluded(0..assumptions.site_count, name == "INCLUDE");
        }
        assumptions.set_excluded(sites, name != "INCLUDE");
        Aspect::Exclusions
    };
    assumptions.note(line, name.to_owned(), &[aspect]);
    Ok(())
}
