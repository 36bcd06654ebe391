//! Which notation a text that is no GBNF is meant in.

use super::scanner::{Blanks, Scanner};
use super::{antlr, bnf, ebnf, gbnf};
use crate::{DefinitionErrorKind, Notation};

/// The notation that the first rule shows, if it is another than GBNF. An error names one that is not read.
pub(super) fn guess(text: &str) -> Result<Option<Notation>, DefinitionErrorKind> {
    let mut start = Scanner::new(
        text,
        Blanks { line_comments: &["#", "//", ";"], block_comments: true, line_breaks: true },
    );
    start.skip_blanks();
    let starts_with = |marks: &[&str]| marks.iter().any(|mark| start.rest.starts_with(mark));
    let other = |name| Err(DefinitionErrorKind::OtherNotation(name));

    // What follows the first name, with the marks, the priority and the parameters that it may have in Lark.
    let mut after = start.clone();
    after.take_while(|mark| matches!(mark, '?' | '!'));
    let has_name = after.name("-/^<>.").is_some();
    after.attempt(|ahead| (ahead.peek()? == '{').then(|| ahead.verbatim('}').ok())?);
    after.rest_of_name("-.");
    let mut is_followed_by = |mark| has_name && after.eat_mark(mark);

    Ok(Some(if antlr::has_header(start.rest) {
        Notation::Antlr
    } else if text.lines().any(|line| line.trim_end() == "%%") {
        return other("a grammar for Yacc or Bison");
    } else if starts_with(&["%import", "%ignore", "%declare", "%override", "%extend"]) {
        Notation::Lark
    } else if bnf::head(&mut start.clone()).is_some() {
        Notation::Bnf
    } else if ebnf::head(&mut start.clone()).is_some() {
        // A fault in GBNF must not pass for EBNF, so there has to be something that only EBNF has.
        let has_code_point =
            text.match_indices("#x").any(|(at, _)| gbnf::starts_with_code_point(&text[at..]));
        let has_own = has_code_point
            || starts_with(&["["])
            || ["/*", " - ", "'\\' ", "\"\\\" "].iter().any(|own| text.contains(own));
        return Ok(has_own.then_some(Notation::Ebnf));
    } else if starts_with(&["%"]) && text.contains("->") || is_followed_by("->") {
        Notation::Nltk
    } else if starts_with(&["{", "["]) {
        return other("JSON");
    } else if starts_with(&["module.exports", "export ", "const ", "import "]) {
        return other("a program, such as a grammar for Tree-sitter");
    } else if is_followed_by("<-") || is_followed_by("←") {
        return other("a parsing expression grammar");
    } else if starts_with(&["(*"]) {
        return other("the EBNF of ISO 14977");
    } else if is_followed_by("=") {
        if ["{", "_{", "@{", "${", "!{"].into_iter().any(is_followed_by) {
            return other("a grammar for pest");
        }
        Notation::Abnf
    } else if !is_followed_by("::=") && is_followed_by(":") {
        Notation::Lark
    } else {
        return Ok(None);
    }))
}
