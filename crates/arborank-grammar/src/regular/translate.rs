//! From the text of a pattern to its meaning over an alphabet.
//!
//! `regex-syntax` would take `.` and negations over all of Unicode, so the classes are worked out
//! here. The recursion is bounded by the limit on nesting.

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem, Flag, RepetitionKind,
    RepetitionRange,
};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::syntax::{Parsed, parse, place};
use super::{Regular, Side};
use crate::characters::Characters;
use crate::limits::MAX_REPETITIONS;
use crate::sizes::Horizon;
use crate::{DefinitionError, DefinitionErrorKind};

pub(crate) fn translate(
    text: &str,
    alphabet: &Characters,
    horizon: &Horizon,
) -> Result<Regular, DefinitionError> {
    let parsed = &parse(text)?;
    let ranges =
        alphabet.ranges().map(|range| ClassUnicodeRange::new(*range.start(), *range.end()));
    Translator {
        text,
        parsed,
        horizon,
        alphabet: ClassUnicode::new(ranges),
        flags: Flags::default(),
    }
    .translate(&parsed.ast)
}

/// The characters with a property of Unicode, such as `Lu` or `Script=Greek`.
pub(crate) fn property(name: &str) -> Option<Characters> {
    regex_syntax::parse(&format!("\\p{{{name}}}")).ok().map(|hir| to_characters(&characters(&hir)))
}

fn to_characters(class: &ClassUnicode) -> Characters {
    Characters::new(class.iter().map(|range| range.start()..=range.end()))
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
    parsed: &'a Parsed,
    horizon: &'a Horizon,
    alphabet: ClassUnicode,
    flags: Flags,
}

impl Translator<'_> {
    fn translate(&mut self, ast: &Ast) -> Result<Regular, DefinitionError> {
        let class = match ast {
            Ast::Empty(_) => return Ok(Regular::literal("")),
            Ast::Flags(set) => {
                self.flags.set(&set.flags);
                return Ok(Regular::literal(""));
            }
            Ast::Assertion(assertion) => return self.assertion(assertion),
            Ast::Repetition(repetition) => return self.repetition(repetition),
            Ast::Group(group) => return self.group(group),
            Ast::Alternation(alternation) => {
                return self.all(&alternation.asts).map(Regular::Alternation);
            }
            Ast::Concat(concat) => return self.all(&concat.asts).map(Regular::Sequence),
            Ast::Dot(_) => self.dot(),
            Ast::Literal(literal) => self.written(between(literal.c, literal.c)),
            Ast::ClassUnicode(class) => self.item(&ClassSetItem::Unicode((**class).clone()))?,
            Ast::ClassPerl(class) => self.item(&ClassSetItem::Perl((**class).clone()))?,
            Ast::ClassBracketed(class) => self.negated_if(class.negated, self.set(&class.kind)?),
        };
        Ok(Regular::Class(to_characters(&class)))
    }

    fn group(&mut self, group: &ast::Group) -> Result<Regular, DefinitionError> {
        let outer = self.flags;
        group.flags().inspect(|flags| self.flags.set(flags));
        let inside = match self.parsed.looks.get(&group.span.start.offset) {
            None => self.translate(&group.ast),
            // A look-around makes no characters, and must see those that are written outside the alphabet.
            Some(&(side, is_negated)) => {
                let alphabet = std::mem::replace(&mut self.alphabet, between(char::MIN, char::MAX));
                let item = self.translate(&group.ast).map(Box::new);
                self.alphabet = alphabet;
                item.map(|item| Regular::Look { item, side, is_negated })
            }
        };
        self.flags = outer;
        inside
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

    fn all(&mut self, asts: &[Ast]) -> Result<Vec<Regular>, DefinitionError> {
        asts.iter().map(|ast| self.translate(ast)).collect()
    }

    /// An anchor or a word boundary, as look-arounds.
    fn assertion(&self, assertion: &ast::Assertion) -> Result<Regular, DefinitionError> {
        use AssertionKind::*;
        let edge = |side, is_of_line: bool| {
            let is_multi_line = is_of_line && self.flags.multi_line;
            let breaks = [('\n', is_multi_line), ('\r', is_multi_line && self.flags.crlf)];
            let breaks =
                Characters::new(breaks.into_iter().filter(|own| own.1).map(|(end, _)| end..=end));
            let mut parts = vec![Regular::Class(Characters::all().without(&breaks)).absent(side)];
            if is_multi_line && self.flags.crlf {
                let item = Box::new(Regular::literal("\r"));
                let after_return = Regular::Look { item, side: Side::Behind, is_negated: false };
                parts.push(
                    Regular::Sequence(vec![after_return, Regular::literal("\n")])
                        .absent(Side::Ahead),
                );
            }
            Ok(Regular::Sequence(parts))
        };
        // Each case says whether a character of a word stands behind, and ahead, where that matters.
        let cases: &[[Option<bool>; 2]] = match assertion.kind {
            StartLine | StartText => return edge(Side::Behind, assertion.kind == StartLine),
            EndLine | EndText => return edge(Side::Ahead, assertion.kind == EndLine),
            WordBoundary => &[[Some(true), Some(false)], [Some(false), Some(true)]],
            NotWordBoundary => &[[Some(true), Some(true)], [Some(false), Some(false)]],
            WordBoundaryStart | WordBoundaryStartAngle => &[[Some(false), Some(true)]],
            WordBoundaryEnd | WordBoundaryEndAngle => &[[Some(true), Some(false)]],
            WordBoundaryStartHalf => &[[Some(false), None]],
            WordBoundaryEndHalf => &[[None, Some(false)]],
        };
        let word =
            ast::ClassPerl { span: assertion.span, kind: ast::ClassPerlKind::Word, negated: false };
        let word = Box::new(Regular::Class(to_characters(&self.named(ClassSetItem::Perl(word))?)));
        let look = |(is_word, side): (&Option<bool>, Side)| {
            Some(Regular::Look { item: word.clone(), side, is_negated: !(*is_word)? })
        };
        let case = |case: &[Option<bool>; 2]| {
            Regular::Sequence(
                case.iter().zip([Side::Behind, Side::Ahead]).filter_map(look).collect(),
            )
        };
        Ok(Regular::Alternation(cases.iter().map(case).collect()))
    }

    fn repetition(&mut self, repetition: &ast::Repetition) -> Result<Regular, DefinitionError> {
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(times)) => (times, Some(times)),
            RepetitionKind::Range(RepetitionRange::AtLeast(least)) => (least, None),
            RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => (least, Some(most)),
        };
        let (least, most) = self.horizon.repetitions(min as usize, max.map(|max| max as usize));
        DefinitionErrorKind::within(
            "the number of repetitions",
            most.unwrap_or(least),
            MAX_REPETITIONS,
        )
        .map_err(|kind| kind.at(place(&repetition.op.span)))?;
        let item = Box::new(self.translate(&repetition.ast)?);
        Ok(Regular::Repetition { item, least, most, is_lazy: !repetition.greedy })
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
            ClassSetItem::Literal(literal)
                if self.parsed.hyphens.contains(&literal.span.start.offset) =>
            {
                between('-', '-')
            }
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
fn characters(hir: &Hir) -> ClassUnicode {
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
