//! ANTLR 4: the grammars in a text, and their rules. The first is the main one, and its lexer and imports follow.

mod elements;
mod words;

use self::elements::Reader;
use self::words::{BLANKS, is_token_name, keyword, skip_action, skip_brackets, word};
use super::body::{Body, check_new};
use super::scanner::{Read, Scanner, fault};
use crate::definition::{Kind, Role, Rule, TokenOptions};
use crate::error::Place;
use crate::{Alternative, DefinitionErrorKind, DefinitionWarningKind, GrammarBuilder, Notation};

pub(super) fn read(text: &str) -> Read<GrammarBuilder> {
    let (reader, builder) =
        (Reader::new(Scanner::new(text, BLANKS)), GrammarBuilder::in_notation(Notation::Antlr));
    let (grammars, needed, first_own_rule, ignores_case, mode, modes) = Default::default();
    let mut file =
        File { reader, builder, grammars, needed, first_own_rule, ignores_case, mode, modes };
    file.reader.scanner.skip_blanks();
    let place = file.reader.scanner.place;
    let main = header(&mut file.reader.scanner.clone())
        .ok_or_else(|| file.reader.scanner.unexpected("`grammar Name;`"))?;
    while file.reader.scanner.peek().is_some() {
        file.statement()?;
        file.reader.scanner.skip_blanks();
    }
    let File { reader, mut builder, grammars, mut needed, .. } = file;
    if builder.rules.iter().all(|rule| rule.role == Role::Syntax)
        && needed.is_empty()
        && main.0 == "parser"
    {
        needed.push((format!("{}Lexer", main.1.strip_suffix("Parser").unwrap_or(main.1)), place));
    }
    if let Some((name, place)) = needed.into_iter().find(|(name, _)| !grammars.contains(&&name[..]))
    {
        return Err(DefinitionErrorKind::MissingGrammar(name).at(place));
    }
    let root = root(&builder).ok_or_else(|| {
        fault(place, "this grammar has only tokens; give the parser grammar that uses it")
    })?;
    builder.root = Some((root.name.clone(), root.place));
    builder.warnings.extend(
        reader
            .first_left_out
            .map(|place| DefinitionWarningKind::LeftOut(reader.left_out).at(place)),
    );
    // A token may have no rule of its own, and only come from `-> type(…)`.
    let aliases = builder.rules.iter().filter_map(|rule| {
        if let Role::Token(own) = &rule.role { own.alias.clone() } else { None }
    });
    for alias in aliases.collect::<Vec<_>>() {
        if builder.find(&alias).is_err() {
            builder.rule(&alias, None).role = Role::Token(TokenOptions::default());
        }
    }
    builder.define_missing(is_token_name);
    Ok(builder)
}

pub(super) fn has_header(text: &str) -> bool {
    header(&mut Scanner::new(text, BLANKS)).is_some()
}

/// Reads `parser grammar Name;`, and gives its kind and its name.
fn header<'a>(scanner: &mut Scanner<'a>) -> Option<(&'static str, &'a str)> {
    let kind =
        ["lexer", "parser"].into_iter().find(|kind| keyword(scanner, kind)).unwrap_or_default();
    let name = keyword(scanner, "grammar").then(|| word(scanner))??;
    scanner.eat_mark(";").then_some((kind, name))
}

/// The first rule of the parser, unless it lacks `EOF` and a rule that has one leads to it.
fn root(builder: &GrammarBuilder) -> Option<&Rule> {
    let mut rules = builder.rules.iter().enumerate().filter(|(_, rule)| rule.role == Role::Syntax);
    let (first, rule) = rules.clone().next()?;
    let leads_there = builder.leading_to(first);
    let ends = |rule: &Rule| {
        rule.alternatives
            .iter()
            .all(|own| own.items.last().is_some_and(|last| matches!(last.kind, Kind::End)))
    };
    Some(
        rules
            .find(|&(index, rule)| leads_there[index] && ends(rule))
            .map_or(rule, |(_, rule)| rule),
    )
}

struct File<'a> {
    reader: Reader<'a>,
    builder: GrammarBuilder,
    /// The names of the grammars in the text, and of those that they ask for.
    grammars: Vec<&'a str>,
    needed: Vec<(String, Place)>,
    /// The rules before this are those of earlier grammars, which override the one at hand.
    first_own_rule: usize,
    /// An import has the option of the grammar before it, unless it sets its own.
    ignores_case: bool,
    mode: usize,
    modes: usize,
}

impl<'a> File<'a> {
    fn statement(&mut self) -> Read<()> {
        let (place, scanner) = (self.reader.scanner.place, &mut self.reader.scanner);
        if let Some((_, name)) = scanner.attempt(header) {
            self.grammars.push(name);
            (self.first_own_rule, self.mode) = (self.builder.rules.len(), 0);
        } else if keyword(scanner, "import") {
            let list = scanner.take_while(|character| character != ';');
            scanner.expect(";")?;
            let names = list
                .split(',')
                .filter_map(|import| word(&mut Scanner::new(import.rsplit('=').next()?, BLANKS)));
            self.needed.extend(names.map(|name| (name.to_owned(), place)));
        } else if let Some(name) = scanner.attempt(|ahead| {
            keyword(ahead, "mode").then(|| word(ahead))?.filter(|_| ahead.eat_mark(";"))
        }) {
            self.modes += 1;
            self.mode = if name == "DEFAULT_MODE" { 0 } else { self.modes };
            self.reader.leave_out("lexer modes", place);
        } else if scanner
            .attempt(|ahead| {
                (word(ahead).filter(|name| matches!(*name, "tokens" | "channels")))
                    .filter(|_| ahead.eat_mark("{"))
            })
            .is_some()
        {
            skip_action(scanner, place)?;
        } else if !self.options(|file, value| file.ignores_case = value)?
            && !self.reader.named_action()?
        {
            self.rule()?;
        }
        Ok(())
    }

    /// Reads a block of options, if one comes next. `set_case` gets the value of `caseInsensitive`.
    fn options(&mut self, set_case: fn(&mut Self, bool)) -> Read<bool> {
        if self
            .reader
            .scanner
            .attempt(|ahead| (keyword(ahead, "options") && ahead.eat_mark("{")).then_some(()))
            .is_none()
        {
            return Ok(false);
        }
        while !self.reader.scanner.eat_mark("}") {
            let (place, scanner) = (self.reader.scanner.place, &mut self.reader.scanner);
            let name = word(scanner).ok_or_else(|| scanner.unexpected("the name of an option"))?;
            scanner.expect("=")?;
            scanner.skip_blanks();
            let value = scanner
                .take_while(|character| !matches!(character, ';' | '}'))
                .trim()
                .trim_matches('\'');
            scanner.expect(";")?;
            match name {
                "caseInsensitive" => set_case(self, value == "true"),
                "tokenVocab" => self
                    .needed
                    .extend(value.rsplit(['/', '\\']).next().map(|name| (name.to_owned(), place))),
                _ => {}
            }
        }
        Ok(true)
    }

    fn rule(&mut self) -> Read<()> {
        let (place, scanner) = (self.reader.scanner.place, &mut self.reader.scanner);
        let is_fragment = keyword(scanner, "fragment");
        _ = ["public", "private", "protected"]
            .into_iter()
            .any(|modifier| keyword(scanner, modifier));
        let name = word(scanner).ok_or_else(|| scanner.unexpected("the name of a rule"))?;
        self.reader.start_rule(is_token_name(name), self.ignores_case);
        let alternatives = self.rest_of_rule().map_err(|error| error.in_rule(name))?;
        if self.builder.find(name).is_ok_and(|rule| rule < self.first_own_rule) {
            return Ok(());
        }
        check_new(&self.builder, name, place)?;
        let mut options =
            TokenOptions { mode: self.mode, ..std::mem::take(&mut self.reader.commands) };
        // A predicate keeps a token from matching in most places, so that token must not take the texts of others.
        if self.reader.has_predicate && is_token_name(name) {
            self.modes += 1;
            options.mode = self.modes;
        }
        let rule = self.builder.rule(name, Some(place));
        rule.alternatives = alternatives;
        rule.role = match (is_token_name(name), is_fragment) {
            (false, _) => Role::Syntax,
            (true, true) => Role::Fragment,
            (true, false) => Role::Token(options),
        };
        Ok(())
    }

    /// Reads all that follows the name of a rule.
    fn rest_of_rule(&mut self) -> Read<Vec<Alternative>> {
        // Arguments, results, locals and exceptions belong to the target language.
        while !self.reader.scanner.eat_mark(":") {
            let is_read = self.options(|file, value| file.reader.ignores_case = value)?
                || self.reader.named_action()?;
            let scanner = &mut self.reader.scanner;
            let is_clause = |scanner: &mut Scanner<'_>| {
                keyword(scanner, "returns")
                    || keyword(scanner, "locals")
                    || (keyword(scanner, "throws") || scanner.eat(",")) && word(scanner).is_some()
            };
            if !is_read && !skip_brackets(scanner)? && !is_clause(scanner) {
                return Err(scanner.unexpected("`:`"));
            }
        }
        let (alternatives, scanner) =
            (self.reader.alternatives(0, None)?, &mut self.reader.scanner);
        scanner.expect(";")?;
        while keyword(scanner, "catch") || keyword(scanner, "finally") {
            skip_brackets(scanner)?;
            scanner.expect("{")?;
            skip_action(scanner, scanner.place)?;
        }
        Ok(alternatives)
    }
}
