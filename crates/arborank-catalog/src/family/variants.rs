//! The same entry under other options: those that a ranked record carries, or another format.

use std::borrow::Cow;

use crate::plan::{Item, Notes};
use crate::wording::{Mentioned, Wording, setting};
use crate::{AnyFamily, BigUint, Error, Flag, FlagKind, Observer, Options, Ranked, Result, Value};

/// The most families that are kept for records with rules of their own.
const KEPT: usize = 4;

/// The most formats that a refusal names, and the longest text for which it looks for any.
const FORMATS_NAMED: usize = 2;
const LONGEST_TRIED: usize = 64 << 10;

impl AnyFamily {
    /// A record of a rank in this family, which `notes` have given its sizes.
    pub(super) fn ranked(&self, name: Option<String>, notes: &mut Notes, rank: BigUint) -> Ranked {
        let mut sizes = notes.take_sizes();
        for (name, value) in self.plan.settings.chosen().iter() {
            if self.rule(name, value).is_some() {
                sizes.set(name, value.clone());
            }
        }
        Ranked::new(name, sizes, self.reverse, rank)
    }

    fn rule(&self, name: &str, value: &Value) -> Option<&'static Flag> {
        self.entry.flags().iter().find(|flag| flag.name() == name && flag.is_rule_with(value))
    }

    /// The sizes of a record, without its rules.
    pub(super) fn sizes_of(&self, ranked: &Ranked) -> Options {
        ranked.sizes().filtered(|name, value| self.rule(name, value).is_none())
    }

    /// This family, with the rules that a record adds to its own.
    pub(super) fn under_rules_of(&self, ranked: &Ranked) -> Result<Cow<'_, Self>> {
        let (settings, mut changed, mut has_rules) = (&self.plan.settings, None, false);
        for (name, value) in ranked.sizes().iter() {
            let Some(flag) = self.rule(name, value) else { continue };
            if flag.reads_file(value) {
                return Err(Error::invalid_input(format!(
                    "{name:?} must be written out, and not name a file"
                )));
            }
            let value = flag.accept(value).map_err(Error::of_input)?;
            has_rules = true;
            if settings.has(name, &value) {
                continue;
            }
            if settings.is_chosen(name) {
                return Err(Error::invalid_input(format!("{name:?} is not what the flags give")));
            }
            changed.get_or_insert_with(|| self.without_files()).set(name, value);
        }
        // A line without any rule may be from a release whose lines had none.
        if !has_rules {
            changed =
                self.entry.migrated(settings.chosen()).map(|options| self.files_left_out(&options));
        }
        let Some(options) = changed else { return Ok(Cow::Borrowed(self)) };
        let find = |kept: &mut Vec<(Options, Self)>| {
            kept.iter().find(|(own, _)| *own == options).map(|(_, family)| family.clone())
        };
        if let Some(family) = self.variants.with(find) {
            return Ok(Cow::Owned(family));
        }
        let family = self
            .entry
            .open_with(&options, settings.wants_lines, &self.observer)
            .map_err(Error::of_input)?;
        family.plan.notation.check_lines().map_err(Error::of_input)?;
        self.variants.with(|kept| {
            kept.truncate(KEPT - 1);
            kept.insert(0, (options, family.clone()));
        });
        Ok(Cow::Owned(family))
    }

    /// The options, with the content of each file in the place of its name: a pipe is read only once.
    fn without_files(&self) -> Options {
        self.files_left_out(&self.plan.settings.to_options())
    }

    fn files_left_out(&self, options: &Options) -> Options {
        let is_file =
            |flag: &Flag, name: &str| flag.name() == name && flag.kind() == FlagKind::Path;
        options.filtered(|name, _| !self.entry.flags().iter().any(|flag| is_file(flag, name)))
    }

    /// Adds to the refusal of a text that is no code the formats in which it is a member.
    #[cold]
    pub(super) fn with_other_formats(&self, error: Error, text: &str) -> Error {
        let format = self.entry.flags().iter().find(|flag| flag.name() == "format");
        let is_misread =
            error.is_malformed_code() && text.len() <= LONGEST_TRIED && !self.plan.is_code(text);
        let (Some(format), true) = (format, is_misread) else { return error };
        let reads = |&name: &&str| {
            let family =
                self.entry.open(&self.without_files().with("format", name), &Observer::new(drop));
            let check = |family: Self| {
                if self.plan.settings.wants_lines {
                    family.plan.notation.check_lines()?;
                }
                family.plan.ranker(false).check(Item::Text(text), &mut Notes::default())
            };
            // Any word is the Newick of a single leaf.
            (name != "newick" || text.contains('(')) && family.and_then(check).is_ok()
        };
        let names = format.choices().into_iter().map(|choice| choice.name).filter(reads);
        let named = names
            .take(FORMATS_NAMED)
            .map(|name| [setting("format", Mentioned::Choice(name))].into());
        error.with_advice(Wording::joined(named, " or ").map(|formats| formats.then(" reads it")))
    }
}
