//! NLTK's `.cfg` and `.pcfg` files. A rule takes one line, and a terminal has no escapes.

use super::body::{Body, start_directive};
use super::scanner::{Blanks, Read, Scanner, fault, is_line_break, is_word};
use crate::definition::{Rule, Weight};
use crate::{Alternative, DefinitionErrorKind, GrammarBuilder, Item, Notation};

pub(super) fn read(text: &str) -> Read<GrammarBuilder> {
    let mut reader = Reader(Scanner::new(
        text,
        Blanks { line_comments: &["#"], block_comments: false, line_breaks: false },
    ));
    let mut builder = GrammarBuilder::in_notation(Notation::Nltk);
    loop {
        reader.0.skip_lines();
        let place = reader.0.place;
        if reader.0.peek().is_none() {
            break;
        } else if reader.0.eat("%") {
            builder.root = Some(start_directive(&mut reader.0, place, name)?);
        } else {
            let name = reader.nonterminal("the name of a rule")?;
            reader.0.expect("->")?;
            reader.rule(name, place, &mut builder)?;
        }
    }
    let has = |rule: &&Rule, is_weighted| {
        rule.alternatives.iter().any(|own| own.weight.is_some() == is_weighted)
    };
    if builder.rules.iter().any(|rule| has(&rule, true))
        && let Some(rule) = builder.rules.iter().find(|rule| has(rule, false))
    {
        let lack = DefinitionErrorKind::syntax(
            "an alternative has no probability, though others in the grammar have one",
        );
        return Err(lack.at(rule.place).in_rule(&rule.name));
    }
    builder.define_missing(|_| true);
    Ok(builder)
}

fn name<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    scanner
        .rest
        .starts_with(|first| is_word(first) || first == '/')
        .then(|| scanner.rest_of_name("-/^<>"))
}

struct Reader<'a>(Scanner<'a>);

impl<'a> Reader<'a> {
    fn nonterminal(&mut self, wanted: &str) -> Read<&'a str> {
        let name = name(&mut self.0).ok_or_else(|| self.0.unexpected(wanted))?;
        match self.0.rest.strip_prefix('[') {
            Some(inside)
                if !inside.starts_with(|first: char| first.is_ascii_digit() || first == '.') =>
            {
                Err(DefinitionErrorKind::Unsupported("a name with features").at(self.0.place))
            }
            _ => Ok(name),
        }
    }
}

impl<'a> Body<'a> for Reader<'a> {
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.0
    }

    fn ends(&mut self) -> bool {
        self.0.skip_blanks();
        self.0.peek().is_none_or(is_line_break)
    }

    fn element(&mut self, alternative: &mut Alternative, _: usize) -> Read<()> {
        let place = self.0.place;
        match self.0.peek() {
            Some('[') => {
                let text = self.0.verbatim(']')?;
                let is_decimal = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
                let probability = text.parse().ok().filter(|&own: &f64| is_decimal && own <= 1.0);
                let probability = probability.ok_or_else(|| {
                    fault(place, "expected a probability from 0 to 1, such as [0.25]")
                })?;
                alternative.weight = Some(Weight::Probability(probability));
            }
            Some(quote @ ('"' | '\'')) => {
                alternative.items.push(Item::literal(self.0.verbatim(quote)?).at(place))
            }
            _ => alternative.items.push(
                Item::rule(self.nonterminal("a name, a terminal in quotes or a probability")?)
                    .at(place),
            ),
        }
        Ok(())
    }
}
