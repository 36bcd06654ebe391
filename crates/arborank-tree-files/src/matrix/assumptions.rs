//! How the sites of a matrix count: exclusions, weights, and the steps between states.

use std::fmt;

use super::sites::Names;
use super::{ReadError, ReadErrorKind};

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
}

impl Steps {
    pub(crate) fn ordered_if(is_ordered: bool) -> Self {
        if is_ordered { Self::Ordered } else { Self::Unordered }
    }
}

/// How one site counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Setting {
    pub(crate) weight: u32,
    pub(crate) is_excluded: bool,
    steps: Steps,
}

impl Setting {
    const PLAIN: Self = Self { weight: 1, is_excluded: false, steps: Steps::Unordered };

    pub(crate) fn is_ordered(self) -> bool {
        self.steps == Steps::Ordered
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

    pub(crate) fn set_weight(&mut self, sites: impl IntoIterator<Item = usize>, weight: u32) {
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
                Aspect::Weights => ("weighted", |setting| setting.weight != 1),
                Aspect::Order => ("ordered", |setting| setting.is_ordered()),
            };
            format!(", {} {word}", self.settings.iter().filter(holds).count())
        };
        let counts: String = aspects.iter().map(describe).collect();
        let effect = format!("of {} characters{counts}", self.site_count);
        self.applied.push(Applied { line, command, effect, gaps: None });
    }

    /// Refuses a type that is not scored, on any site that counts.
    pub(crate) fn check(&self) -> Result<(), ReadError> {
        for (setting, number) in self.settings.iter().zip(1..) {
            if let Setting { steps: Steps::Unsupported(index), is_excluded: false, weight: 1.. } =
                *setting
            {
                let (line, what) = &self.unsupported[usize::from(index)];
                return Err(refusal(*line, format!("{what} for character {number}")));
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
