//! Options that have been checked against their flags.

use std::borrow::Cow;
use std::path::Path;

use crate::wording::text;
use crate::{Error, ErrorKind, Flag, Options, Result, Value, wording};

/// Checked options, under the flags' own names and with their defaults.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    /// What differs from the defaults, in the order of the flags.
    chosen: Options,
    defaults: Options,
    /// The defaults that were asked for, and that further options would change.
    stated: Options,
    /// Whether members are to be written and read one a line.
    pub(crate) wants_lines: bool,
}

impl Settings {
    pub(crate) fn new(options: &Options, flags: &[&[Flag]]) -> Result<Self> {
        let settings = Self::partial(options, flags)?;
        let is_missing = |flag: &&Flag| flag.is_required() && !settings.is_chosen(flag.name());
        match flags.iter().copied().flatten().find(is_missing) {
            Some(flag) => {
                Err(Error::missing_option([wording::flag(flag.name()), text(" is required")]))
            }
            None => Ok(settings),
        }
    }

    /// The same, even if an option that is required is not given.
    pub(crate) fn partial(options: &Options, flags: &[&[Flag]]) -> Result<Self> {
        let flags: Vec<&Flag> = flags.iter().copied().flatten().collect();
        let is =
            |flag: &Flag, name: &str| flag.name() == name || flag.other_names().contains(&name);
        for (name, _) in options.iter() {
            if !flags.iter().any(|flag| is(flag, name)) {
                return Err(ErrorKind::UnknownOption(name.to_owned()).into());
            }
        }
        let mut options = Cow::Borrowed(options);
        for flag in &flags {
            let is_given = |other: &str| {
                flags
                    .iter()
                    .any(|own| own.name() == other && options.iter().any(|(name, _)| is(own, name)))
            };
            if let Some(value) = options.get(flag.name()).cloned()
                && let Some(other) = flag.meant_for(&value).filter(|other| !is_given(other))
            {
                options.to_mut().remove(flag.name());
                options.to_mut().set(other, value);
            }
        }

        let mut settings = Self::default();
        for flag in &flags {
            let default =
                flag.default_among(&options).map(|text| flag.accept(&text.into())).transpose()?;
            let mut given = options.iter().filter(|(name, _)| is(flag, name));
            match (given.next(), given.next()) {
                (None, _) => {}
                (Some(_), Some(_)) => return Err(flag.invalid("it is given under two names")),
                (Some((_, value)), None) => {
                    let value = flag.accept(value)?;
                    if value != Value::Switch(false) && Some(&value) != default.as_ref() {
                        settings.chosen.set(flag.name(), value);
                    } else if flag.has_two_defaults() {
                        settings.stated.set(flag.name(), value);
                    }
                }
            }
            if let Some(default) = default {
                settings.defaults.set(flag.name(), default);
            }
        }
        for flag in flags.iter().filter(|flag| settings.is_chosen(flag.name())) {
            if let Some(other) = flag.conflicts().iter().find(|other| settings.is_chosen(other)) {
                let [one, other] = [flag.name(), other].map(wording::flag);
                return Err(Error::usage([one, text(" cannot be used with "), other]));
            }
        }
        Ok(settings)
    }

    pub(crate) fn chosen(&self) -> &Options {
        &self.chosen
    }

    /// The options that give these settings again, also beside further ones.
    pub(crate) fn to_options(&self) -> Options {
        self.stated
            .iter()
            .fold(self.chosen.clone(), |options, (name, value)| options.with(name, value.clone()))
    }

    /// Whether an option has another value than its default. A switch is then on.
    #[inline]
    pub(crate) fn is_chosen(&self, name: &str) -> bool {
        self.chosen.get(name).is_some()
    }

    /// The same, or whether its default was asked for where it has several.
    pub(crate) fn is_given(&self, name: &str) -> bool {
        self.is_chosen(name) || self.stated.get(name).is_some()
    }

    /// Puts what an option stands for, such as the contents of its file, in its place.
    pub(crate) fn set(&mut self, name: &str, value: impl Into<Value>) {
        self.chosen.set(name, value);
    }

    pub(crate) fn remove(&mut self, name: &str) {
        self.chosen.remove(name);
    }

    /// Whether an option has this value, be it by default.
    pub(crate) fn has(&self, name: &str, value: &Value) -> bool {
        self.get(name).unwrap_or(&Value::Switch(false)) == value
    }

    #[inline]
    pub(crate) fn get(&self, name: &str) -> Option<&Value> {
        self.chosen.get(name).or_else(|| self.defaults.get(name))
    }

    pub(crate) fn number(&self, name: &str) -> Option<usize> {
        self.get(name)?.as_number()
    }

    pub(crate) fn numbers(&self, name: &str) -> Option<&[usize]> {
        self.get(name)?.as_numbers()
    }

    pub(crate) fn text(&self, name: &str) -> Option<&str> {
        self.get(name)?.as_text()
    }

    pub(crate) fn path(&self, name: &str) -> Option<&Path> {
        self.get(name)?.as_path()
    }

    /// The name of what is chosen, or an empty one if the flag has no default.
    pub(crate) fn choice(&self, name: &str) -> &str {
        self.text(name).unwrap_or_default()
    }
}
