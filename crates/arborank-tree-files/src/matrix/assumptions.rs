//! How the sites of a matrix count: exclusions, weights, and the steps between states.

use std::collections::HashMap;
use std::fmt;

use arborank_text::Warnings;

use super::alphabet::Alphabets;
use super::row::Row;
use super::sites::Names;
use super::step_matrix::{StepCosts, StepMatrix};
use super::{Decimal, ReadError, ReadErrorKind, WarningKind};

/// What a gap in an alignment means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Gaps {
    /// Any state could stand there.
    #[default]
    Missing,
    /// It is one more state, so each site of an insertion or deletion is one change. `N` is then
    /// any base, and `?` any base or a gap. In an ordered character it stays missing data.
    State,
}

/// What a change of state costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Steps {
    Unordered,
    Ordered,
    /// A type that is not scored, by its index among those that the file asks for. It is a fault
    /// only if the site still counts once the whole file is read.
    Unsupported(u16),
    /// A step matrix, by its index among those of the file. Once the whole file is read, it is among the costs instead.
    Matrix(u32),
}

impl Steps {
    pub(crate) fn ordered_if(is_ordered: bool) -> Self {
        if is_ordered { Self::Ordered } else { Self::Unordered }
    }
}

/// How one site counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Setting {
    pub(crate) weight: Decimal,
    pub(crate) is_excluded: bool,
    pub(crate) steps: Steps,
}

impl Setting {
    const PLAIN: Self =
        Self { weight: Decimal::whole(1), is_excluded: false, steps: Steps::Unordered };

    pub(crate) fn is_ordered(self) -> bool {
        self.steps == Steps::Ordered
    }

    pub(crate) fn has_step_matrix(self) -> bool {
        matches!(self.steps, Steps::Matrix(_))
    }

    pub(crate) fn is_unsupported(self) -> bool {
        matches!(self.steps, Steps::Unsupported(_))
    }
}

/// A command of a file that was applied to its matrix. It prints as a
/// sentence, such as `applied EXSET drop: of 5 characters, 4 excluded`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Applied {
    line: u64,
    command: String,
    effect: String,
    gaps: Option<Gaps>,
}

impl Applied {
    /// The line of the command, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The command, with the name of its set if it has one: `EXSET drop`.
    pub fn command(&self) -> &str {
        &self.command
    }

    /// What a gap means, if that is what the command sets.
    pub fn gaps(&self) -> Option<Gaps> {
        self.gaps
    }
}

impl fmt::Display for Applied {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "applied {}: {}", self.command, self.effect)
    }
}

/// What a command changes, and so what its note counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aspect {
    Exclusions,
    Weights,
    Order,
}

#[derive(Clone)]
pub(crate) struct Assumptions {
    pub(crate) site_count: usize,
    /// By site, or empty while all are plain.
    settings: Vec<Setting>,
    /// The line and the description of each unsupported type.
    unsupported: Vec<(u64, String)>,
    step_matrices: Vec<StepMatrix>,
    costs: Vec<StepCosts>,
    /// The types that the file defines, by their names as NEXUS folds them.
    pub(crate) user_types: HashMap<String, Steps>,
    pub(crate) gaps: Gaps,
    pub(crate) names: Names,
    pub(crate) applied: Vec<Applied>,
}

impl Assumptions {
    pub(crate) fn new(site_count: usize) -> Self {
        Self {
            site_count,
            settings: Vec::new(),
            unsupported: Vec::new(),
            step_matrices: Vec::new(),
            costs: Vec::new(),
            user_types: HashMap::new(),
            gaps: Gaps::default(),
            names: Names::new(site_count),
            applied: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn setting(&self, site: usize) -> Setting {
        self.settings.get(site).copied().unwrap_or(Setting::PLAIN)
    }

    fn change(&mut self, sites: impl IntoIterator<Item = usize>, change: impl Fn(&mut Setting)) {
        self.settings.resize(self.site_count, Setting::PLAIN);
        sites.into_iter().for_each(|site| change(&mut self.settings[site]));
    }

    pub(crate) fn set_excluded(&mut self, sites: impl IntoIterator<Item = usize>, excluded: bool) {
        self.change(sites, |setting| setting.is_excluded = excluded);
    }

    pub(crate) fn set_weight(&mut self, sites: impl IntoIterator<Item = usize>, weight: Decimal) {
        self.change(sites, |setting| setting.weight = weight);
    }

    pub(crate) fn set_steps(&mut self, sites: impl IntoIterator<Item = usize>, steps: Steps) {
        self.change(sites, |setting| setting.steps = steps);
    }

    /// Stands for a type that a line asks for and that is not scored.
    pub(crate) fn unsupported(&mut self, line: u64, what: String) -> Steps {
        self.unsupported.push((line, what));
        Steps::Unsupported(u16::try_from(self.unsupported.len() - 1).unwrap_or(u16::MAX))
    }

    /// Stands for a step matrix.
    pub(crate) fn step_matrix(&mut self, matrix: StepMatrix) -> Steps {
        self.step_matrices.push(matrix);
        Steps::Matrix(self.step_matrices.len() as u32 - 1)
    }

    /// The costs of a site that has a step matrix.
    #[inline]
    pub(crate) fn costs(&self, site: usize) -> Option<&StepCosts> {
        let Steps::Matrix(index) = self.setting(site).steps else { return None };
        Some(&self.costs[index as usize])
    }

    /// Sets what a gap means, and notes the command that says so.
    pub(crate) fn set_gaps(&mut self, line: u64, command: String, gaps: Gaps) {
        let effect = if gaps == Gaps::State { "a gap is a state" } else { "a gap is missing data" };
        if std::mem::replace(&mut self.gaps, gaps) != gaps {
            self.applied.push(Applied {
                line,
                command,
                effect: effect.to_owned(),
                gaps: Some(gaps),
            });
        }
    }

    /// Notes a command, with how the sites count after it.
    pub(crate) fn note(&mut self, line: u64, command: String, aspects: &[Aspect]) {
        let describe = |aspect: &Aspect| {
            let (word, holds): (_, fn(&&Setting) -> bool) = match aspect {
                Aspect::Exclusions => ("excluded", |setting| setting.is_excluded),
                Aspect::Weights => ("weighted", |setting| setting.weight != 1.into()),
                Aspect::Order => ("ordered", |setting| setting.is_ordered()),
            };
            format!(", {} {word}", self.settings.iter().filter(holds).count())
        };
        let mut counts: String = aspects.iter().map(describe).collect();
        let with_matrix = self.settings.iter().filter(|setting| setting.has_step_matrix()).count();
        if with_matrix > 0 && aspects.contains(&Aspect::Order) {
            counts += &format!(", {with_matrix} with a step matrix");
        }
        let effect = format!("of {} characters{counts}", self.site_count);
        self.applied.push(Applied { line, command, effect, gaps: None });
    }

    /// Works out the costs of each site's step matrix, and refuses a type that is not scored on any site that
    /// counts.
    pub(crate) fn settle(
        &mut self,
        rows: &[Row],
        alphabets: &Alphabets,
        warnings: &mut Warnings<WarningKind>,
    ) -> Result<(), ReadError> {
        let mut known = HashMap::new();
        for (site, setting) in self.settings.iter_mut().enumerate() {
            let (line, what) = match setting.steps {
                Steps::Unordered | Steps::Ordered => continue,
                Steps::Unsupported(index) => self.unsupported[usize::from(index)].clone(),
                Steps::Matrix(index) => {
                    let (matrix, alphabet) =
                        (&self.step_matrices[index as usize], alphabets.at(site));
                    let cells = rows.iter().map(|row| row.states(site, alphabet) & alphabet.all());
                    // A code for any base or amino acid is missing data, whatever states the matrix has.
                    let seen = cells
                        .filter(|&cell| !alphabet.is_any(cell))
                        .fold(0, |seen, cell| seen | cell);
                    let settled = known.entry((index, alphabet.data, seen)).or_insert_with(|| {
                        let (costs, has_detour) = matrix.costs(alphabet, seen)?;
                        if has_detour {
                            warnings.add(
                                matrix.line,
                                WarningKind::Detour { matrix: matrix.title.clone() },
                            );
                        }
                        self.costs.push(costs);
                        Ok::<_, String>(Steps::Matrix(self.costs.len() as u32 - 1))
                    });
                    setting.steps = *settled.as_ref().unwrap_or(&Steps::Unordered);
                    let Err(fault) = settled else { continue };
                    (matrix.line, format!("{}, which {fault},", matrix.title))
                }
            };
            if !setting.is_excluded && setting.weight != 0.into() {
                return Err(refusal(line, format!("{what} for character {}", site + 1)));
            }
        }
        Ok(())
    }
}

/// The error for something that would change the score, and is not supported.
pub(crate) fn refusal(line: u64, what: impl Into<String>) -> ReadError {
    ReadError::new(line, ReadErrorKind::UnsupportedAssumption { what: what.into() })
}

/// The error for an assumption that cannot be read.
pub(crate) fn fault(line: u64, command: &str, rule: impl Into<String>) -> ReadError {
    let (command, rule) = (command.to_owned(), rule.into());
    ReadError::new(line, ReadErrorKind::InvalidAssumption { command, rule })
}
