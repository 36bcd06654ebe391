//! Lark: its rules, terminals, templates and directives.

mod common;
mod elements;
mod python;

use std::collections::HashMap;

use self::elements::{Instance, Reader, is_terminal};
use super::body::{Body, check_new};
use super::scanner::{Blanks, Read, Scanner, fault, is_line_break};
use crate::definition::{Kind, Role, TokenOptions};
use crate::error::Place;
use crate::{DefinitionErrorKind, GrammarBuilder, Item, Notation};

/// The most rules that templates make.
const MAX_INSTANCES: usize = 10_000;

pub(super) fn read(text: &str) -> Read<GrammarBuilder> {
    let scanner = Scanner::new(
        text,
        Blanks { line_comments: &["//", "#"], block_comments: false, line_breaks: false },
    );
    let builder = GrammarBuilder::in_notation(Notation::Lark);
    let reader = Reader {
        scanner,
        builder,
        in_terminal: false,
        bindings: Vec::new(),
        instances: Vec::new(),
    };
    let mut file = File { reader, templates: HashMap::new() };
    loop {
        file.reader.scanner.skip_lines();
        if file.reader.scanner.peek().is_none() {
            break;
        }
        file.statement()?;
        file.reader.scanner.skip_blanks();
        if !file.reader.scanner.peek().is_none_or(is_line_break) {
            return Err(file.reader.scanner.unexpected("the end of the line"));
        }
    }
    file.instantiate()?;
    let mut builder = file.reader.builder;
    let start = builder
        .find("start")
        .ok()
        .or_else(|| builder.rules.iter().position(|rule| rule.role == Role::Syntax));
    builder.root = start.map(|rule| (builder.rules[rule].name.clone(), builder.rules[rule].place));
    Ok(builder)
}

struct File<'a> {
    reader: Reader<'a>,
    /// The parameters of each template, and its body, which is read again for each use.
    templates: HashMap<&'a str, (Vec<&'a str>, Scanner<'a>)>,
}

impl<'a> File<'a> {
    fn name(&mut self, wanted: &str) -> Read<&'a str> {
        let scanner = &mut self.reader.scanner;
        scanner.skip_blanks();
        scanner.name("").ok_or_else(|| scanner.unexpected(wanted))
    }

    /// Names between commas, up to and with `close`.
    fn names(&mut self, close: &str) -> Read<Vec<&'a str>> {
        let mut names = vec![self.name("a name")?];
        while self.reader.scanner.eat_mark(",") {
            names.push(self.name("a name")?);
        }
        self.reader.scanner.expect(close).map(|()| names)
    }

    fn statement(&mut self) -> Read<()> {
        let place = self.reader.scanner.place;
        if !self.reader.scanner.eat("%") {
            return self.definition("");
        }
        match self.name("a directive")? {
            directive @ ("override" | "extend") => self.definition(directive),
            "import" => self.import(place),
            "ignore" => {
                self.reader.in_terminal = true;
                let alternatives = self.reader.alternatives(0, None)?;
                let rule = self
                    .reader
                    .builder
                    .rule(&format!("%ignore on line {}", place.line), Some(place));
                (rule.alternatives, rule.role) = (
                    alternatives,
                    Role::Token(TokenOptions { is_skipped: true, ..TokenOptions::default() }),
                );
                Ok(())
            }
            // Such a terminal comes from a program, so it has no text here.
            "declare" => {
                while !self.reader.ends() {
                    let name = self.name("a name")?;
                    self.reader.builder.rule(name, Some(place)).role =
                        Role::Token(TokenOptions::default());
                }
                Ok(())
            }
            other => Err(fault(place, format!("`%{other}` is no directive of Lark's"))),
        }
    }

    fn import(&mut self, place: Place) -> Read<()> {
        self.reader.scanner.skip_blanks();
        let path = self.reader.scanner.rest_of_name(".");
        let (module, imports) = match path.rsplit_once('.') {
            _ if self.reader.scanner.eat_mark("(") => {
                (path, self.names(")")?.into_iter().map(|name| (name, name)).collect())
            }
            Some((module, name)) if self.reader.scanner.eat("->") => {
                (module, vec![(name, self.name("a name")?)])
            }
            Some((module, name)) => (module, vec![(name, name)]),
            None => return Err(fault(place, "write an import as `%import common.WS`")),
        };
        if !matches!(module, "common" | "unicode") {
            return Err(DefinitionErrorKind::Unsupported(
                "an import from another grammar than `common` or `unicode`",
            )
            .at(place));
        }
        for (name, alias) in imports {
            let pattern = common::terminal(module, name)
                .ok_or_else(|| fault(place, format!("`{module}` has no terminal `{name}`")))?;
            let rule = self.reader.builder.rule(alias, Some(place));
            (rule.alternatives, rule.role) = (
                vec![Item::flat(Kind::Pattern(pattern)).into()],
                Role::Token(TokenOptions::default()),
            );
        }
        Ok(())
    }

    /// Reads a rule, a terminal or a template, after the directive that it has, if any.
    fn definition(&mut self, directive: &str) -> Read<()> {
        self.reader.scanner.skip_blanks();
        let place = self.reader.scanner.place;
        // These marks only shape Lark's tree.
        self.reader.scanner.take_while(|mark| matches!(mark, '?' | '!'));
        let name = self.name("the name of a rule")?;
        let parameters = self.reader.scanner.eat_mark("{").then(|| self.names("}")).transpose()?;
        let (scanner, mut priority) = (&mut self.reader.scanner, 0);
        if scanner.eat_mark(".") {
            let sign = if scanner.eat_mark("-") { -1 } else { 1 };
            priority = sign
                * scanner
                    .size()?
                    .and_then(|own| i64::try_from(own).ok())
                    .ok_or_else(|| scanner.unexpected("a priority"))?;
        }
        scanner.expect(":")?;

        self.reader.in_terminal = is_terminal(name);
        let (body, instances) = (self.reader.scanner.clone(), self.reader.instances.len());
        let alternatives =
            self.reader.alternatives(0, None).map_err(|error| error.in_rule(name))?;
        if let Some(parameters) = parameters {
            self.reader.instances.truncate(instances);
            return match (self.templates.insert(name, (parameters, body)), directive) {
                (None, "") | (Some(_), "override") => Ok(()),
                _ => Err(fault(
                    place,
                    format!("the template `{name}` can be defined once, and overridden"),
                )),
            };
        }
        let builder = &mut self.reader.builder;
        match directive {
            "" => check_new(builder, name, place)?,
            _ => _ = builder.find(name).map_err(|kind| kind.at(place))?,
        }
        let rule = builder.rule(name, Some(place));
        if directive == "extend" {
            rule.alternatives.splice(..0, alternatives);
        } else {
            rule.alternatives = alternatives;
            rule.role = if is_terminal(name) {
                Role::Token(TokenOptions { priority, ..TokenOptions::default() })
            } else {
                Role::Syntax
            };
        }
        Ok(())
    }

    /// Makes a rule for each use of a template.
    fn instantiate(&mut self) -> Read<()> {
        let (Self { reader, templates }, mut made) = (self, 0);
        reader.in_terminal = false;
        while let Some(Instance { name, template, arguments, place }) = reader.instances.pop() {
            if reader.builder.find(&name).is_ok() {
                continue;
            }
            made += 1;
            DefinitionErrorKind::within("the number of rules from templates", made, MAX_INSTANCES)
                .map_err(|kind| kind.at(place))?;
            let (parameters, body) = templates
                .get(&template[..])
                .ok_or_else(|| fault(place, format!("`{template}` is no template")))?;
            if parameters.len() != arguments.len() {
                return Err(fault(
                    place,
                    format!(
                        "the number of arguments of `{template}` must be {}, not {}",
                        parameters.len(),
                        arguments.len()
                    ),
                ));
            }
            reader.scanner.jump(body);
            reader.bindings = parameters.iter().copied().zip(arguments).collect();
            let alternatives =
                reader.alternatives(0, None).map_err(|error| error.in_rule(&template))?;
            reader.builder.rule(&name, Some(body.place)).alternatives = alternatives;
        }
        Ok(())
    }
}
