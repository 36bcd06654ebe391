//! The description of one option.

use std::fmt::{self, Display};
use std::time::Duration;

use arborank_words::Sizes;

use crate::wording::{Mention, Mentioned, Wording};
use crate::{Error, Options, Result, Value};

/// Describes one option: all that a front needs to offer it as a flag or a keyword.
///
/// It prints as the command line spells it, such as `-n` or `--min-hairpin`.
#[derive(Clone, Copy, Debug)]
pub struct Flag {
    name: &'static str,
    other_names: &'static [&'static str],
    kind: FlagKind,
    placeholder: &'static str,
    help: &'static str,
    choices: Choices,
    default: Option<&'static str>,
    required: bool,
    conflicts: &'static [&'static str],
    role: Role,
    is_set: bool,
    /// Another flag, and the default that holds where that one is given.
    default_beside: Option<(&'static str, &'static str)>,
    /// Whether the entry may find that another default fits better.
    has_open_default: bool,
    /// The flag of which this one's name was once the long form.
    lone_number_for: Option<&'static str>,
}

/// What an option of a family means for a stored rank.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// It may change the member that a rank stands for, so a line of JSON carries it. A flag has this
    /// role unless it says otherwise.
    Rule,
    /// The same, but the plan can take it from each line without being opened anew.
    Size,
    /// It only says how a member is written, or names a file whose content another option carries.
    Aside,
}

/// What a [`Flag`] takes. Each also takes [`Value::Text`], written as on the command line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FlagKind {
    /// [`Value::Switch`].
    Switch,
    /// [`Value::Number`].
    Number,
    /// [`Value::Numbers`], written `3,1,2`.
    Numbers,
    /// [`Value::Range`] or one number, written `1..20` with both ends.
    Range,
    /// [`Value::Duration`], written in seconds.
    Duration,
    /// Any text.
    Text,
    /// [`Value::Numbers`], or text in a richer notation that the flag's help shows.
    List,
    /// The name of one of the [choices](Flag::choices), in either letter case.
    Choice,
    /// [`Value::Names`], written `A,B,C`, or `@FILE` for a file with one a line.
    Names,
    /// [`Value::Path`].
    Path,
    /// [`Value::Text`] with one tree in Newick, or `@FILE` for a file of one tree.
    Tree,
    /// [`Value::Number`], or a range: [`Value::Range`], or [`Value::Text`] such as `2..4` or `2..`.
    Bound,
    /// A set of sizes from 1 up: [`Value::Numbers`], [`Value::Range`], or [`Value::Text`] such as `1,5,10` or `3..`.
    Sizes,
    /// As for [`Names`](Self::Names), but they stand for the numbers 1 to n, and may repeat.
    Items,
    /// [`Value::Text`] with the edges of a graph, such as `a-b,b-c`.
    Edges,
}

/// One of the values that a flag offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choice {
    /// The value.
    pub name: &'static str,
    /// What it means. It may be empty.
    pub help: &'static str,
}

#[derive(Clone, Copy, Debug)]
enum Choices {
    /// Each name with its help.
    Described(&'static [(&'static str, &'static str)]),
    /// The names of the formats that another crate knows.
    Formats(fn() -> Vec<&'static str>),
}

/// Making flags.
impl Flag {
    /// `placeholder` stands for the value in `help` and in a usage line.
    pub(crate) const fn new(
        name: &'static str,
        kind: FlagKind,
        placeholder: &'static str,
        help: &'static str,
    ) -> Self {
        let choices = Choices::Described(&[]);
        let (other_names, default, required, conflicts) = (&[], None, false, &[]);
        let (role, is_set) =
            (if matches!(kind, FlagKind::Path) { Role::Aside } else { Role::Rule }, false);
        Self {
            name,
            other_names,
            kind,
            placeholder,
            help,
            choices,
            default,
            required,
            conflicts,
            role,
            is_set,
            default_beside: None,
            has_open_default: false,
            lone_number_for: None,
        }
    }

    pub(crate) const fn switch(name: &'static str, help: &'static str) -> Self {
        Self::new(name, FlagKind::Switch, "", help)
    }

    pub(crate) const fn number(
        name: &'static str,
        placeholder: &'static str,
        help: &'static str,
    ) -> Self {
        Self::new(name, FlagKind::Number, placeholder, help)
    }

    /// `-n`, whose long names say what it counts.
    pub(crate) const fn n(long: &'static [&'static str], help: &'static str) -> Self {
        Self::number("n", "N", help).with_other_names(long).with_role(Role::Size)
    }

    /// `-k`, whose long names say what it counts.
    pub(crate) const fn k(long: &'static [&'static str], help: &'static str) -> Self {
        Self::number("k", "K", help).with_other_names(long).with_role(Role::Size)
    }

    /// A choice among names, each with its help. The first is the default.
    pub(crate) const fn choice(
        name: &'static str,
        placeholder: &'static str,
        help: &'static str,
        choices: &'static [(&'static str, &'static str)],
    ) -> Self {
        let flag = Self::new(name, FlagKind::Choice, placeholder, help);
        Self { choices: Choices::Described(choices), default: Some(choices[0].0), ..flag }
    }

    /// `--order`. The first is the default.
    pub(crate) const fn order(choices: &'static [(&'static str, &'static str)]) -> Self {
        Self::choice("order", "O", "The order", choices)
    }

    /// `--format`. The first is the default.
    pub(crate) const fn format(choices: &'static [(&'static str, &'static str)]) -> Self {
        Self::choice("format", "F", "How a member is written", choices).with_role(Role::Aside)
    }

    /// A choice among the formats that `names` gives, with no default.
    pub(crate) const fn formats(
        name: &'static str,
        help: &'static str,
        names: fn() -> Vec<&'static str>,
    ) -> Self {
        let flag = Self::new(name, FlagKind::Choice, "F", help).with_role(Role::Aside);
        Self { choices: Choices::Formats(names), ..flag }
    }

    pub(crate) const fn with_other_names(self, other_names: &'static [&'static str]) -> Self {
        Self { other_names, ..self }
    }

    pub(crate) const fn with_default(self, default: &'static str) -> Self {
        Self { default: Some(default), ..self }
    }

    /// A choice that has no default.
    pub(crate) const fn without_default(self) -> Self {
        Self { default: None, ..self }
    }

    /// Has another default where the flag `other` is given.
    pub(crate) const fn with_default_beside(
        self,
        other: &'static str,
        default: &'static str,
    ) -> Self {
        Self { default_beside: Some((other, default)), ..self }
    }

    /// Lets the entry choose another value unless the default is [given](crate::options::Settings::is_given).
    pub(crate) const fn with_open_default(self) -> Self {
        Self { has_open_default: true, ..self }
    }

    /// For a flag whose name a release had as the long form of `other`. One number alone keeps that meaning, unless
    /// `other` is given too.
    pub(crate) const fn with_lone_number_for(self, other: &'static str) -> Self {
        Self { lone_number_for: Some(other), ..self }
    }

    pub(crate) const fn with_conflicts(self, conflicts: &'static [&'static str]) -> Self {
        Self { conflicts, ..self }
    }

    pub(crate) const fn with_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    /// Says that the order of a list means nothing.
    pub(crate) const fn taking_a_set(self) -> Self {
        Self { is_set: true, ..self }
    }

    pub(crate) const fn required(self) -> Self {
        Self { required: true, ..self }
    }
}

impl Flag {
    /// The name of the option, such as `n` or `min-hairpin`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Other names that mean the same. Where the name is one letter, the first is its long form.
    pub fn other_names(&self) -> &'static [&'static str] {
        self.other_names
    }

    /// What the flag takes.
    pub fn kind(&self) -> FlagKind {
        self.kind
    }

    /// The capitals that stand for the value in the help, such as `N`. A switch has none.
    pub fn placeholder(&self) -> &'static str {
        self.placeholder
    }

    /// What the flag does, with no full stop at its end.
    pub fn help(&self) -> &'static str {
        self.help
    }

    /// The values that a flag of the kind [`Choice`](FlagKind::Choice) offers.
    pub fn choices(&self) -> Vec<Choice> {
        match self.choices {
            Choices::Described(all) => {
                all.iter().map(|&(name, help)| Choice { name, help }).collect()
            }
            Choices::Formats(names) => {
                names().into_iter().map(|name| Choice { name, help: "" }).collect()
            }
        }
    }

    /// The value that holds unless one is given, as the command line writes it.
    pub fn default_value(&self) -> Option<&'static str> {
        self.default
    }

    /// Whether the option must be given.
    pub fn is_required(&self) -> bool {
        self.required
    }

    /// Whether the order of its list means nothing, so that a front may take a set for it.
    #[doc(hidden)]
    pub fn takes_a_set(&self) -> bool {
        self.is_set
    }

    /// Whether one number alone means something else than a list of one.
    #[doc(hidden)]
    pub fn takes_a_lone_number(&self) -> bool {
        self.lone_number_for.is_some()
    }

    /// Whether it is one of the sizes that a record shows, and not a rule or a format.
    #[doc(hidden)]
    pub fn is_size(&self) -> bool {
        self.role == Role::Size
    }

    /// A range in place of a number is a rule, since it needs another type of family.
    pub(crate) fn is_rule_with(&self, value: &Value) -> bool {
        self.role == Role::Rule || (self.kind == FlagKind::Bound && value.as_text().is_some())
    }

    /// Whether this value names a file to be read.
    pub(crate) fn reads_file(&self, value: &Value) -> bool {
        matches!(self.kind, FlagKind::Names | FlagKind::Items | FlagKind::Tree)
            && value.as_text().is_some_and(|text| text.starts_with('@'))
    }

    /// The default, which may depend on the other options.
    pub(super) fn default_among(&self, options: &Options) -> Option<&'static str> {
        let beside = self.default_beside.filter(|(other, _)| options.get(other).is_some());
        beside.map(|(_, default)| default).or(self.default)
    }

    pub(super) fn has_two_defaults(&self) -> bool {
        self.default_beside.is_some() || self.has_open_default
    }

    /// The flag that this value is meant for, if that may be another.
    pub(super) fn meant_for(&self, value: &Value) -> Option<&'static str> {
        let is_number = value.as_number().is_some()
            || value.as_text().is_some_and(|text| text.trim().parse::<usize>().is_ok());
        self.lone_number_for.filter(|_| is_number)
    }

    pub(super) fn conflicts(&self) -> &'static [&'static str] {
        self.conflicts
    }

    pub(crate) fn invalid(&self, rule: impl Into<Wording>) -> Error {
        Error::invalid_option(self.name, rule)
    }

    /// The value as the flag's kind has it.
    pub(crate) fn accept(&self, value: &Value) -> Result<Value> {
        use FlagKind as Kind;
        let accepted = match (self.kind, value) {
            (_, Value::Text(text)) => self.parse(text),
            (Kind::Numbers, &Value::Number(only)) => Some(vec![only].into()),
            (Kind::List, Value::Number(only)) => Some(only.to_string().into()),
            (Kind::List, Value::Numbers(numbers)) => {
                Some(numbers.iter().map(|number| format!("{number},")).collect::<String>().into())
            }
            (Kind::Range, &Value::Number(only)) => Some((only..=only).into()),
            (Kind::Range, Value::Range(range)) => (!range.is_empty()).then(|| value.clone()),
            (Kind::Bound, Value::Range(range)) => bound(&range.clone().into()),
            (Kind::Sizes, Value::Range(range)) => sizes(&range.clone().into()),
            (Kind::Sizes, &Value::Number(only)) => sizes(&[only].into()),
            (Kind::Sizes, Value::Numbers(numbers)) => sizes(&numbers.iter().copied().collect()),
            (Kind::Duration, &Value::Number(whole)) => {
                Some(Duration::from_secs(whole as u64).into())
            }
            (Kind::Switch, Value::Switch(_))
            | (Kind::Number | Kind::Bound, Value::Number(_))
            | (Kind::Numbers, Value::Numbers(_))
            | (Kind::Duration, Value::Duration(_))
            | (Kind::Names | Kind::Items, Value::Names(_))
            | (Kind::Path, Value::Path(_)) => Some(value.clone()),
            // An empty list does not show what it is a list of.
            (Kind::Items, Value::Numbers(none)) if none.is_empty() => {
                Some(Value::Names(Vec::new()))
            }
            _ => None,
        };
        let found = value.as_text().map(|text| format!(", not {text:?}")).unwrap_or_default();
        accepted.ok_or_else(|| self.invalid(format!("expected {}{found}", self.expected())))
    }

    fn parse(&self, text: &str) -> Option<Value> {
        let number = |text: &str| text.trim().parse::<usize>().ok();
        Some(match self.kind {
            FlagKind::Switch => Value::Switch(text.parse().ok()?),
            FlagKind::Number => number(text)?.into(),
            FlagKind::Numbers if text.trim().is_empty() => Value::Numbers(Vec::new()),
            FlagKind::Numbers => {
                text.split_terminator(',').map(number).collect::<Option<Vec<_>>>()?.into()
            }
            FlagKind::Range => {
                let (first, last) = text.split_once("..").unwrap_or((text, text));
                let range = number(first)?..=number(last.strip_prefix('=').unwrap_or(last))?;
                (!range.is_empty()).then_some(range)?.into()
            }
            FlagKind::Duration => Duration::try_from_secs_f64(text.parse().ok()?).ok()?.into(),
            FlagKind::Choice => {
                let mut names = self.choices().into_iter().map(|choice| choice.name);
                names.find(|name| name.eq_ignore_ascii_case(text))?.into()
            }
            FlagKind::Bound => number(text)
                .map(Value::from)
                .or_else(|| bound(&text.parse().ok().filter(|_| !text.contains(','))?))?,
            FlagKind::Sizes => sizes(&text.parse().ok().filter(|_| !text.trim().is_empty())?)?,
            FlagKind::Text
            | FlagKind::List
            | FlagKind::Names
            | FlagKind::Items
            | FlagKind::Edges
            | FlagKind::Tree => text.into(),
            FlagKind::Path => Value::Path(text.into()),
        })
    }

    fn expected(&self) -> String {
        match self.kind {
            FlagKind::Switch => "true or false",
            FlagKind::Number => "a whole number from 0 to 2^64 - 1",
            FlagKind::Numbers => "whole numbers, such as 3,1,2",
            FlagKind::Range => "a whole number, or a rising range such as 1..20",
            FlagKind::Duration => "a number of seconds, such as 60 or 0.5",
            FlagKind::Text => "text",
            FlagKind::List => "whole numbers, or text",
            FlagKind::Names => "names, such as A,B,C",
            FlagKind::Items => "items, such as a,b,c",
            FlagKind::Edges => "edges, such as a-b,b-c",
            FlagKind::Bound => "a whole number, or a rising range such as 2..4 or 2..",
            FlagKind::Sizes => "sizes from 1 up, such as 1,5,10 or 2..7 or 3..",
            FlagKind::Path => "a file",
            FlagKind::Tree => "a tree in Newick, or @FILE",
            FlagKind::Choice => {
                let names: Vec<&str> = self.choices().iter().map(|choice| choice.name).collect();
                return format!("one of {}", names.join(", "));
            }
        }
        .to_owned()
    }
}

/// One number or one range, in its standard form.
fn bound(numbers: &Sizes) -> Option<Value> {
    let [range] = numbers.ranges() else { return None };
    Some(if range.start() == range.end() {
        (*range.start()).into()
    } else {
        numbers.to_string().into()
    })
}

/// A set in its standard form. Its text is never blank, and never one number alone, which may mean something else.
fn sizes(sizes: &Sizes) -> Option<Value> {
    let text = match sizes.ranges() {
        [] => return Some(Value::Numbers(Vec::new())),
        [only] if only.start() == only.end() => format!("{sizes}..{sizes}"),
        _ => sizes.to_string(),
    };
    (!sizes.contains(0)).then(|| text.into())
}

impl Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&Mention { name: self.name, value: Mentioned::Any }.to_string())
    }
}
