//! From the rules of tokens to a [`Lexicon`].

use std::collections::HashMap;

use super::builder::Rule;
use super::expressions::{Expressions, Range};
use super::{
    DefinitionWarning, DefinitionWarningKind, GrammarBuilder, Item, Kind, Notation, Role,
    TokenOptions,
};
use crate::DefinitionError;
use crate::lexicon::{Lexicon, Lexing, Token, TokenRule};

/// The lexicon of a grammar, and the token that each name and literal stands for.
pub(crate) struct Tokens {
    pub(crate) lexicon: Lexicon,
    /// A keyword is known by its text, and by whether it ignores case where that makes another token.
    keywords: HashMap<(String, bool), Token>,
    named: HashMap<usize, Token>,
}

impl Tokens {
    /// `reached` has the rules that the root leads to. It is `None` if the grammar has no tokens.
    pub(super) fn new(
        builder: &GrammarBuilder,
        reached: &[bool],
        warnings: &mut Vec<DefinitionWarning>,
    ) -> Result<Option<Self>, DefinitionError> {
        if !builder.notation.has_lexer() && builder.lexical.is_empty() {
            return Ok(None);
        }
        // ANTLR's lexer knows nothing of the parser, so all tokens compete everywhere.
        let lexing = if builder.notation == Notation::Antlr {
            Lexing::Longest
        } else {
            Lexing::Contextual { is_first_match: builder.notation == Notation::Lark }
        };
        let takes_part = |rule: usize| lexing == Lexing::Longest || reached[rule];
        let mut collected = Collected {
            builder,
            expressions: Expressions::new(builder),
            rules: Vec::new(),
            names: Vec::new(),
            keywords: HashMap::new(),
            named: HashMap::new(),
        };
        for (index, rule) in builder.rules.iter().enumerate() {
            if let Role::Token(options) = &rule.role
                && (takes_part(index) || options.is_skipped)
            {
                collected.add_named(index, rule, options)?;
            }
        }
        for (_, rule) in (0..)
            .zip(&builder.rules)
            .filter(|&(index, rule)| rule.role == Role::Syntax && takes_part(index))
        {
            let mut outcome = Ok(());
            rule.visit(&mut |item| {
                outcome = outcome.clone().and_then(|()| collected.add_literal(item))
            });
            outcome?;
        }

        let Collected { expressions, rules, names, keywords, named, .. } = collected;
        let (lexicon, unrolled) =
            Lexicon::new(rules, &expressions.named, names, lexing).map_err(|kind| kind.at(None))?;
        let is_unspelled = |&(rule, _): &(usize, &Rule)| {
            reached[rule]
                && named.get(&rule).is_some_and(|&token| lexicon.first_text(token).is_none())
        };
        let unspelled = builder
            .rules
            .iter()
            .enumerate()
            .filter(is_unspelled)
            .map(|(_, rule)| rule.name.clone());
        warnings.extend(DefinitionWarning::of_names(
            DefinitionWarningKind::Unspelled,
            unspelled.collect(),
        ));
        warnings.extend(DefinitionWarning::of_names(
            DefinitionWarningKind::Unrolled,
            expressions.names(&unrolled),
        ));
        Ok(Some(Self { lexicon, keywords, named }))
    }

    /// The token of a literal, or of the name of a token's rule.
    pub(super) fn of(&self, builder: &GrammarBuilder, item: &Item) -> Option<Token> {
        match item.rule_name() {
            Some(name) => self.of_rule(builder.find(name).ok()?),
            None => self.keywords.get(&keyword(builder, item)?).copied(),
        }
    }

    pub(super) fn of_rule(&self, rule: usize) -> Option<Token> {
        self.named.get(&rule).copied()
    }
}

fn keyword(builder: &GrammarBuilder, item: &Item) -> Option<(String, bool)> {
    let Kind::Literal { text, ignores_case } = &item.kind else { return None };
    (!text.is_empty()).then(|| (text.clone(), *ignores_case && builder.notation != Notation::Antlr))
}

struct Collected<'a> {
    builder: &'a GrammarBuilder,
    expressions: Expressions<'a>,
    rules: Vec<TokenRule>,
    names: Vec<String>,
    keywords: HashMap<(String, bool), Token>,
    named: HashMap<usize, Token>,
}

impl Collected<'_> {
    fn add_named(
        &mut self,
        index: usize,
        rule: &Rule,
        options: &TokenOptions,
    ) -> Result<(), DefinitionError> {
        let alias = options
            .alias
            .as_ref()
            .map(|name| self.builder.find(name).map_err(|kind| kind.at(rule.place)));
        let named = alias.transpose()?.unwrap_or(index);
        let token = *self.named.entry(named).or_insert_with(|| {
            self.names.push(self.builder.rules[named].name.clone());
            self.names.len() as Token - 1
        });
        // A literal in the syntax is the token whose rule is just that literal.
        let only = match &rule.alternatives[..] {
            [only] if only.items.len() == 1 => keyword(self.builder, &only.items[0]),
            _ => None,
        };
        let is_keyword = only.is_some();
        if let Some(only) = only.filter(|_| !options.is_skipped) {
            self.keywords.entry(only).or_insert(token);
        }
        let (written, read) = (
            self.expressions.rule(index, Range::Alphabet)?,
            self.expressions.rule(index, Range::Unicode)?,
        );
        let TokenOptions { mode, priority, is_skipped, .. } = *options;
        self.rules.push(TokenRule {
            token,
            written: Some(written).filter(|_| !is_keyword && !is_skipped),
            read,
            mode,
            priority,
            is_skipped,
            is_keyword,
        });
        Ok(())
    }

    /// Makes a token of a literal that has none yet. Other items add nothing.
    fn add_literal(&mut self, item: &Item) -> Result<(), DefinitionError> {
        let Some(keyword) =
            keyword(self.builder, item).filter(|own| !self.keywords.contains_key(own))
        else {
            return Ok(());
        };
        let (token, read) =
            (self.names.len() as Token, self.expressions.item(item, Range::Unicode)?);
        self.names.push(format!("{:?}", keyword.0));
        self.keywords.insert(keyword, token);
        // ANTLR puts such tokens before all rules.
        let priority = i64::from(self.builder.notation == Notation::Antlr);
        self.rules.push(TokenRule {
            token,
            written: None,
            read,
            mode: 0,
            priority,
            is_skipped: false,
            is_keyword: true,
        });
        Ok(())
    }
}
