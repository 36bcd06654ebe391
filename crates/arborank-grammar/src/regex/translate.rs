//! From the text of a pattern to its meaning over an alphabet.
//!
//! `regex-syntax` would take `.` and negations over all of Unicode, so the classes are worked out
//! here. The recursion is bounded by the limit on nesting.

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem, ErrorKind, Flag,
    RepetitionKind, RepetitionRange, Span,
};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look, Repetition};

use crate::error::Place;
use crate::limits::{MAX_NESTING, MAX_PATTERN_BYTES, MAX_REPETITIONS};
use crate::{Alphabet, DefinitionError, DefinitionErrorKind};

pub(super) fn translate(text: &str, alphabet: &Alphabet) -> Result<Hir, DefinitionError> {
    DefinitionErrorKind::within(
        "the number of bytes in the pattern",
        text.len(),
        MAX_PATTERN_BYTES,
    )
    .map_err(|kind| kind.at(None))?;
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING as u32).build();
    let ast = parser.parse(text).map_err(|error| {
        let kind = match error.kind() {
            ErrorKind::UnsupportedBackreference => {
                DefinitionErrorKind::Unsupported("a backreference")
            }
            ErrorKind::UnsupportedLookAround => DefinitionErrorKind::Unsupported("a look-around"),
            ErrorKind::NestLimitExceeded(_) => {
                DefinitionErrorKind::TooLarge { quantity: "the nesting", limit: MAX_NESTING }
            }
            other => DefinitionErrorKind::syntax(other.to_string()),
        };
        kind.at(place(error.span()))
    })?;
    let ranges =
        alphabet.0.ranges().map(|range| ClassUnicodeRange::new(*range.start(), *range.end()));
    Translator { text, alphabet: ClassUnicode::new(ranges), flags: Flags::default() }
        .translate(&ast)
}

fn place(span: &Span) -> Place {
    Place { line: span.start.line, column: span.start.column }
}

fn between(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

#[derive(Clone, Copy, Default)]
struct Flags {
    ignore_case: bool,
    multi_line: bool,
    crlf: bool,
    ascii: bool,
    dot_matches_line_breaks: bool,
}

impl Flags {
    fn set(&mut self, flags: &ast::Flags) {
        self.ignore_case = flags.flag_state(Flag::CaseInsensitive).unwrap_or(self.ignore_case);
        self.multi_line = flags.flag_state(Flag::MultiLine).unwrap_or(self.multi_line);
        self.crlf = flags.flag_state(Flag::CRLF).unwrap_or(self.crlf);
        self.dot_matches_line_breaks =
            flags.flag_state(Flag::DotMatchesNewLine).unwrap_or(self.dot_matches_line_breaks);
        self.ascii = flags.flag_state(Flag::Unicode).map_or(self.ascii, |unicode| !unicode);
    }
}

struct Translator<'a> {
    text: &'a str,
    alphabet: ClassUnicode,
    flags: Flags,
}

impl Translator<'_> {
    fn translate(&mut self, ast: &Ast) -> Result<Hir, DefinitionError> {
        let class = match ast {
            Ast::Empty(_) => return Ok(Hir::empty()),
            Ast::Flags(set) => {
                self.flags.set(&set.flags);
                return Ok(Hir::empty());
            }
            Ast::Assertion(assertion) => return self.anchor(assertion).map(Hir::look),
            Ast::Repetition(repetition) => return self.repetition(repetition),
            Ast::Group(group) => {
                let outer = self.flags;
                group.flags().inspect(|flags| self.flags.set(flags));
                let inside = self.translate(&group.ast);
                self.flags = outer;
                return inside;
            }
            Ast::Alternation(alternation) => {
                return self.all(&alternation.asts).map(Hir::alternation);
            }
            Ast::Concat(concat) => return self.all(&concat.asts).map(Hir::concat),
            Ast::Dot(_) => self.dot(),
            Ast::Literal(literal) => self.written(between(literal.c, literal.c)),
            Ast::ClassUnicode(class) => self.item(&ClassSetItem::Unicode((**class).clone()))?,
            Ast::ClassPerl(class) => self.item(&ClassSetItem::Perl((**class).clone()))?,
            Ast::ClassBracketed(class) => self.negated_if(class.negated, self.set(&class.kind)?),
        };
        Ok(Hir::class(Class::Unicode(class)))
    }

    /// `.` matches no line feed, and under `(?R)` no carriage return, unless `(?s)` lets it.
    fn dot(&self) -> ClassUnicode {
        let mut class = self.alphabet.clone();
        if !self.flags.dot_matches_line_breaks {
            class.difference(&between('\n', '\n'));
            if self.flags.crlf {
                class.difference(&between('\r', '\r'));
            }
        }
        class
    }

    fn all(&mut self, asts: &[Ast]) -> Result<Vec<Hir>, DefinitionError> {
        asts.iter().map(|ast| self.translate(ast)).collect()
    }

    fn anchor(&self, assertion: &ast::Assertion) -> Result<Look, DefinitionError> {
        Ok(match (&assertion.kind, self.flags.multi_line, self.flags.crlf) {
            (AssertionKind::StartLine, true, true) => Look::StartCRLF,
            (AssertionKind::StartLine, true, false) => Look::StartLF,
            (AssertionKind::StartLine | AssertionKind::StartText, ..) => Look::Start,
            (AssertionKind::EndLine, true, true) => Look::EndCRLF,
            (AssertionKind::EndLine, true, false) => Look::EndLF,
            (AssertionKind::EndLine | AssertionKind::EndText, ..) => Look::End,
            _ => {
                return Err(
                    DefinitionErrorKind::Unsupported("a word boundary").at(place(&assertion.span))
                );
            }
        })
    }

    fn repetition(&mut self, repetition: &ast::Repetition) -> Result<Hir, DefinitionError> {
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(times)) => (times, Some(times)),
            RepetitionKind::Range(RepetitionRange::AtLeast(least)) => (least, None),
            RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => (least, Some(most)),
        };
        DefinitionErrorKind::within(
            "the number of repetitions",
            max.unwrap_or(min) as usize,
            MAX_REPETITIONS,
        )
        .map_err(|kind| kind.at(place(&repetition.op.span)))?;
        let sub = Box::new(self.translate(&repetition.ast)?);
        Ok(Hir::repetition(Repetition { min, max, greedy: true, sub }))
    }

    /// Characters that are written out, and under `(?i)` their other cases in the alphabet.
    fn written(&self, mut class: ClassUnicode) -> ClassUnicode {
        if self.flags.ignore_case {
            let mut cases = class.clone();
            cases.case_fold_simple();
            cases.intersect(&self.alphabet);
            class.union(&cases);
        }
        class
    }

    fn negated_if(&self, negated: bool, class: ClassUnicode) -> ClassUnicode {
        if !negated {
            return class;
        }
        let mut rest = self.alphabet.clone();
        rest.difference(&class);
        rest
    }

    fn set(&self, set: &ClassSet) -> Result<ClassUnicode, DefinitionError> {
        let operation = match set {
            ClassSet::Item(item) => return self.item(item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let (mut left, right) = (self.set(&operation.lhs)?, self.set(&operation.rhs)?);
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        Ok(left)
    }

    fn item(&self, item: &ClassSetItem) -> Result<ClassUnicode, DefinitionError> {
        Ok(match item {
            ClassSetItem::Empty(_) => ClassUnicode::empty(),
            ClassSetItem::Literal(literal) => self.written(between(literal.c, literal.c)),
            ClassSetItem::Range(range) => self.written(between(range.start.c, range.end.c)),
            ClassSetItem::Ascii(class) => {
                let positive = ast::ClassAscii { negated: false, ..class.clone() };
                self.negated_if(
                    class.negated,
                    self.written(self.named(ClassSetItem::Ascii(positive))?),
                )
            }
            ClassSetItem::Unicode(class) => {
                let positive = ast::ClassUnicode {
                    negated: class.negated != class.is_negated(),
                    ..class.clone()
                };
                self.negated_if(
                    class.is_negated(),
                    self.written(self.named(ClassSetItem::Unicode(positive))?),
                )
            }
            ClassSetItem::Perl(class) => {
                let mut positive = self.named(ClassSetItem::Perl(ast::ClassPerl {
                    negated: false,
                    ..class.clone()
                }))?;
                positive.intersect(&self.alphabet);
                self.negated_if(class.negated, positive)
            }
            ClassSetItem::Bracketed(class) => {
                self.negated_if(class.negated, self.set(&class.kind)?)
            }
            ClassSetItem::Union(union) => {
                let mut ranges = Vec::new();
                for item in &union.items {
                    ranges.extend(self.item(item)?.iter().copied());
                }
                ClassUnicode::new(ranges)
            }
        })
    }

    /// All characters of a class that has a name, such as `\d` or `\p{Greek}`.
    fn named(&self, item: ClassSetItem) -> Result<ClassUnicode, DefinitionError> {
        let span = *item.span();
        let ast = Ast::class_bracketed(ast::ClassBracketed {
            span,
            negated: false,
            kind: ClassSet::Item(item),
        });
        let hir = (TranslatorBuilder::new()
            .unicode(!self.flags.ascii)
            .build()
            .translate(self.text, &ast))
        .map_err(|error| DefinitionErrorKind::syntax(error.kind().to_string()).at(place(&span)))?;
        Ok(characters(&hir))
    }
}

/// The characters that are written in a class or a literal.
pub(super) fn characters(hir: &Hir) -> ClassUnicode {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => class.clone(),
        HirKind::Class(Class::Bytes(class)) => {
            class.to_unicode_class().unwrap_or_else(ClassUnicode::empty)
        }
        HirKind::Literal(literal) => {
            let text = String::from_utf8_lossy(&literal.0);
            ClassUnicode::new(
                text.chars().map(|character| ClassUnicodeRange::new(character, character)),
            )
        }
        _ => ClassUnicode::empty(),
    }
}
