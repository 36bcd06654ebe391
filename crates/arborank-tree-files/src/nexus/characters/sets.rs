//! CHARSET, and the EXSET, WTSET and TYPESET commands that say how the characters count.

use crate::matrix::ReadError;
use crate::matrix::assumptions::{Aspect, Assumptions, Steps, fault, refusal};
use crate::matrix::sites::Sites;
use crate::nexus::command::Command;
use crate::nexus::fold;
use crate::scanner::cut;

/// A command of the form `NAME [*] name [(VECTOR)] = body`.
pub(super) struct Definition<'c> {
    pub(super) command: &'c Command,
    pub(super) name: &'c str,
    /// Whether a `*` puts it in force.
    pub(super) is_default: bool,
    /// Whether the body has an entry for each character, in place of lists of characters.
    is_vector: bool,
    pub(super) body: Vec<&'c str>,
    /// The title of the matrix that it names as its own.
    pub(super) matrix: Option<&'c str>,
}

impl<'c> Definition<'c> {
    pub(super) fn new(command: &'c Command) -> Self {
        let (mut words, mut depth) = (command.words(), 0);
        let in_head = |word: &&&str| {
            depth += i32::from(**word == "(") - i32::from(**word == ")");
            depth > 0 || **word != "="
        };
        let head = words.iter().take_while(in_head).count();
        let body = words.split_off(words.len().min(head + 1));
        let is_default = words.first() == Some(&"*");
        let name = words.get(usize::from(is_default)).filter(|name| !["=", "("].contains(name));
        let mut qualifiers = words.iter().skip(1 + usize::from(is_default));
        let is_vector = qualifiers.any(|word| word.eq_ignore_ascii_case("VECTOR"));
        let names_matrix =
            |[key, mark, _]: &&[&str; 3]| key.eq_ignore_ascii_case("CHARACTERS") && *mark == "=";
        let matrix = words.array_windows().find(names_matrix).map(|[.., title]| *title);
        Self { command, name: name.unwrap_or(&""), is_default, is_vector, body, matrix }
    }

    /// A command of a script, whose words are all its body.
    pub(super) fn unnamed(command: &'c Command) -> Self {
        Self {
            command,
            name: "",
            is_default: true,
            is_vector: false,
            body: command.words(),
            matrix: None,
        }
    }

    pub(super) fn is(&self, kind: &str, name: &str) -> bool {
        self.command.name == kind && fold(self.name).eq(fold(name))
    }

    pub(super) fn title(&self) -> String {
        format!("{} {}", self.command.name, self.name).trim_end().to_owned()
    }

    pub(super) fn fault(&self, rule: impl Into<String>) -> ReadError {
        fault(self.command.line, &self.title(), rule)
    }

    /// Makes the name of a CHARSET known.
    pub(super) fn define(&self, assumptions: &mut Assumptions) {
        let sites = self.sites(assumptions);
        assumptions.names.define(self.name, sites);
    }

    /// The characters of a CHARSET or an EXSET.
    pub(super) fn sites(&self, assumptions: &Assumptions) -> Result<Sites, String> {
        if !self.is_vector {
            let list: Vec<_> = self.body.iter().copied().filter(|&word| word != ",").collect();
            return assumptions.names.parse(&list);
        }
        let marks = self.vector(assumptions.site_count)?;
        if let Some(mark) = marks.iter().find(|mark| !["0", "1"].contains(mark)) {
            return Err(format!("expected 0 or 1, not {mark:?}"));
        }
        Ok((0..marks.len()).filter(|&site| marks[site] == "1").collect())
    }

    /// The entry of each character, which may be single digits without spaces between them.
    fn vector(&self, site_count: usize) -> Result<Vec<&'c str>, String> {
        const DIGITS: &[char] = &['0', '1', '2', '3', '4', '5', '6', '7', '8', '9'];
        let words: Vec<_> = self.body.iter().copied().filter(|&word| word != ",").collect();
        let digits = words.iter().flat_map(|word| cut(word, DIGITS)).collect();
        let wrong = format!("there are {} entries for {site_count} characters", words.len());
        [words, digits].into_iter().find(|entries| entries.len() == site_count).ok_or(wrong)
    }

    /// Each value and its characters, from a body such as `2: 1-4, 5: coding`.
    fn groups(&self, assumptions: &Assumptions) -> Result<Vec<(&'c str, Vec<usize>)>, String> {
        if self.is_vector {
            let values = self.vector(assumptions.site_count)?.into_iter().zip(0..);
            return Ok(values.map(|(value, site)| (value, vec![site])).collect());
        }
        let (mut groups, mut rest) = (Vec::<(_, Vec<usize>)>::new(), &self.body[..]);
        while let [value, ":", after @ ..] = rest {
            let end = after.iter().position(|&word| word == ":");
            let list;
            (list, rest) = after.split_at(end.map_or(after.len(), |end| end.saturating_sub(1)));
            let list: Vec<_> = list.iter().copied().filter(|&word| word != ",").collect();
            let sites = match list[..] {
                [word] if word.eq_ignore_ascii_case("REMAINDER") => {
                    let is_left = |site: &usize| {
                        groups.iter().all(|(_, sites)| sites.binary_search(site).is_err())
                    };
                    (0..assumptions.site_count).filter(is_left).collect()
                }
                _ => assumptions.names.parse(&list)?.to_vec(),
            };
            groups.push((*value, sites));
        }
        if rest.is_empty() {
            Ok(groups)
        } else {
            Err("expected a value, ':' and characters".into())
        }
    }

    /// Applies a body of weights.
    pub(super) fn set_weights(&self, assumptions: &mut Assumptions) -> Result<(), ReadError> {
        for (value, sites) in self.groups(assumptions).map_err(|rule| self.fault(rule))? {
            let weight =
                value.parse().map_err(|error| self.fault(format!("the weight {error}")))?;
            assumptions.set_weight(sites, weight);
        }
        assumptions.note(self.command.line, self.title(), &[Aspect::Weights]);
        Ok(())
    }

    /// Applies a body of character types.
    pub(super) fn set_types(&self, assumptions: &mut Assumptions) -> Result<(), ReadError> {
        for (name, sites) in self.groups(assumptions).map_err(|rule| self.fault(rule))? {
            let steps = steps(name, self.command.line, assumptions);
            assumptions.set_steps(sites, steps);
        }
        assumptions.note(self.command.line, self.title(), &[Aspect::Order]);
        Ok(())
    }

    /// Puts a set in force, in place of any earlier one of its kind. The characters that a TYPESET
    /// leaves out get `default_steps`.
    pub(super) fn apply(
        &self,
        default_steps: Steps,
        assumptions: &mut Assumptions,
    ) -> Result<(), ReadError> {
        let (line, all) = (self.command.line, 0..assumptions.site_count);
        match self.command.name.as_str() {
            "EXSET" => {
                let sites = self.sites(assumptions).map_err(|rule| self.fault(rule))?;
                assumptions.set_excluded(all, false);
                assumptions.set_excluded(sites.to_vec(), true);
                assumptions.note(line, self.title(), &[Aspect::Exclusions]);
                Ok(())
            }
            "WTSET" => {
                assumptions.set_weight(all, 1.into());
                self.set_weights(assumptions)
            }
            "TYPESET" => {
                assumptions.set_steps(all, default_steps);
                self.set_types(assumptions)
            }
            // What is left is ANCSTATES, which changes nothing if all its states are unknown.
            _ => {
                let groups = self.groups(assumptions).map_err(|rule| self.fault(rule))?;
                match groups.iter().all(|&(state, _)| state == "?") {
                    true => Ok(()),
                    false => Err(refusal(line, format!("the ancestor of {}", self.title()))),
                }
            }
        }
    }
}

/// The steps of a character type, by its name in NEXUS or in MrBayes.
pub(super) fn steps(name: &str, line: u64, assumptions: &mut Assumptions) -> Steps {
    if let Some(&own) = assumptions.user_types.get(&String::from_iter(fold(name))) {
        return own;
    }
    let capitals = name.to_ascii_uppercase();
    let what = match capitals.split('.').next().unwrap_or_default() {
        "UNORD" | "UNORDERED" => return Steps::Unordered,
        "ORD" | "ORDERED" => return Steps::Ordered,
        "DOLLO" => "the Dollo type",
        "IRREV" | "IRREVERSIBLE" => "the irreversible type",
        "STRAT" => "the stratigraphic type",
        "SQUARED" | "LINEAR" => "the continuous type",
        _ => "the type that no USERTYPE defines,",
    };
    assumptions.unsupported(line, format!("{what} {name:?}"))
}
