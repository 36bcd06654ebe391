//! Parsing the text of a pattern.
//!
//! `regex-syntax` finds look-arounds and JavaScript's `[\w-.]`, but refuses them. So each is rewritten to
//! something of the same length that it takes, and is known again by its offset.

use std::collections::{HashMap, HashSet};

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{Ast, ErrorKind, Span};

use super::Side;
use crate::error::Place;
use crate::limits::{MAX_LOOK_AROUNDS, MAX_NESTING, MAX_PATTERN_BYTES};
use crate::{DefinitionError, DefinitionErrorKind};

pub(super) struct Parsed {
    pub(super) ast: Ast,
    /// The groups that are look-arounds, each with whether it is negated.
    pub(super) looks: HashMap<usize, (Side, bool)>,
    /// The literals that are hyphens.
    pub(super) hyphens: HashSet<usize>,
}

pub(super) fn place(span: &Span) -> Place {
    Place { line: span.start.line, column: span.start.column }
}

pub(super) fn parse(text: &str) -> Result<Parsed, DefinitionError> {
    DefinitionErrorKind::within(
        "the number of bytes in the pattern",
        text.len(),
        MAX_PATTERN_BYTES,
    )
    .map_err(|kind| kind.at(None))?;
    let (mut text, mut looks, mut hyphens) = (text.to_owned(), HashMap::new(), HashSet::new());
    loop {
        let error = match ParserBuilder::new().nest_limit(MAX_NESTING as u32).build().parse(&text) {
            Ok(ast) => return Ok(Parsed { ast, looks, hyphens }),
            Err(error) => error,
        };
        let (start, end) = (error.span().start.offset, error.span().end.offset);
        let hyphen = [Some(end), start.checked_sub(1)]
            .into_iter()
            .flatten()
            .find(|&at| text.as_bytes().get(at) == Some(&b'-'));
        let rewritten = match (error.kind(), hyphen) {
            (ErrorKind::UnsupportedLookAround, _) => {
                let is_behind = text[start..end].contains("?<");
                looks.insert(
                    start,
                    (
                        if is_behind { Side::Behind } else { Side::Ahead },
                        text[..end].ends_with('!'),
                    ),
                );
                // The flag `U` only fills the room.
                let opening = if is_behind { "U:" } else { ":" };
                text.replace_range(end - opening.len()..end, opening);
                DefinitionErrorKind::within(
                    "the number of look-arounds",
                    looks.len(),
                    MAX_LOOK_AROUNDS,
                )
            }
            (ErrorKind::ClassRangeLiteral, Some(at)) => {
                hyphens.insert(at);
                text.replace_range(at..=at, "_");
                DefinitionErrorKind::within(
                    "the number of hyphens beside classes",
                    hyphens.len(),
                    MAX_LOOK_AROUNDS,
                )
            }
            (ErrorKind::FlagUnrecognized, _) if text[start..].starts_with("P=") => {
                Err(DefinitionErrorKind::Unsupported("a backreference"))
            }
            (ErrorKind::UnsupportedBackreference, _) => {
                Err(DefinitionErrorKind::Unsupported("a backreference"))
            }
            (ErrorKind::NestLimitExceeded(_), _) => {
                Err(DefinitionErrorKind::TooLarge { quantity: "the nesting", limit: MAX_NESTING })
            }
            (other, _) => Err(DefinitionErrorKind::syntax(other.to_string())),
        };
        rewritten.map_err(|kind| kind.at(place(error.span())))?;
    }
}
