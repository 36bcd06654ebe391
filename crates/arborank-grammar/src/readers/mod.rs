//! From the text of a grammar to its rules. Each notation has a reader of its own.

mod abnf;
mod antlr;
mod bnf;
mod body;
mod ebnf;
mod gbnf;
mod guess;
#[cfg(feature = "regex")]
mod lark;
mod nltk;
mod scanner;

use std::str::FromStr;

use crate::limits::MAX_GRAMMAR_BYTES;
use crate::{
    DefinitionError, DefinitionErrorKind, DefinitionWarningKind, Grammar, GrammarBuilder, Notation,
};

impl GrammarBuilder {
    /// Reads rules in GBNF, which may have the arrows of NLTK.
    ///
    /// | write | for |
    /// |---|---|
    /// | `name ::= a b \| c`, or `->` | a rule with two alternatives; given again, it gains more |
    /// | `"text"`, `'text'` | a literal, with the escapes `\n`, `\r`, `\t`, `\x41`, `\u00e9` and `\U0001f333` |
    /// | `[a-z_]`, `[^"]`, `.` | one character |
    /// | `( … )`, `?`, `*`, `+`, `{3}`, `{2,}`, `{2,5}` | a group, and repetitions |
    /// | `@weight=2`, `@cost=0` | the [weight](crate::Alternative::with_weight) and [cost](crate::Alternative::with_cost) of an alternative |
    /// | `%start name`, `# …` | the root, and a comment |
    ///
    /// # Errors
    ///
    /// If the text breaks the notation, or is past the [limits](crate::limits).
    pub fn parse(text: &str) -> Result<Self, DefinitionError> {
        read(text, Notation::Gbnf)
    }

    /// Reads rules in a notation.
    ///
    /// # Errors
    ///
    /// If the text breaks the notation, or is past the [limits](crate::limits).
    pub fn parse_as(text: &str, notation: Notation) -> Result<Self, DefinitionError> {
        let mut builder = read(text, notation)?;
        builder.warnings.retain(|warning| {
            !matches!(
                warning.kind(),
                DefinitionWarningKind::OtherNotation { .. }
                    | DefinitionWarningKind::RootNotFirst(_)
            )
        });
        Ok(builder)
    }
}

fn without_mark(text: &str) -> &str {
    text.strip_prefix('\u{feff}').unwrap_or(text)
}

fn read(text: &str, notation: Notation) -> Result<GrammarBuilder, DefinitionError> {
    DefinitionErrorKind::within(
        "the number of bytes in the grammar",
        text.len(),
        MAX_GRAMMAR_BYTES,
    )
    .map_err(|kind| kind.at(None))?;
    let text = without_mark(text);
    match notation {
        Notation::Gbnf => gbnf::read(text),
        Notation::Nltk => nltk::read(text),
        Notation::Antlr => antlr::read(text),
        #[cfg(feature = "regex")]
        Notation::Lark => lark::read(text),
        #[cfg(not(feature = "regex"))]
        Notation::Lark => {
            Err(DefinitionErrorKind::Unsupported("Lark without the feature `regex`").at(None))
        }
        Notation::Abnf => abnf::read(text),
        Notation::Bnf => bnf::read(text),
        Notation::Ebnf => ebnf::read(text),
    }
}

impl Grammar {
    /// Builds the grammar in a text of any [`Notation`]. `options` sets the options of its builder.
    ///
    /// A text that makes a grammar in GBNF is read so, with a [warning](Self::warnings) if another notation would
    /// read it otherwise. Any other text is read in the notation that its first rule shows.
    ///
    /// ```
    /// use arborank_grammar::{Derivations, Family, Grammar, Notation};
    ///
    /// let text = "grammar lists;  list : '(' list* ')' | NAME ;  NAME : [a-z]+ ;  SPACE : ' ' -> skip ;";
    /// let grammar = Grammar::recognize(text, |rules| rules.with_max_depth(3))?;
    /// assert_eq!(grammar.notation(), Notation::Antlr);
    /// assert_eq!(Derivations::new(&grammar, 4)?.count::<u64>()?, 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`GrammarBuilder::parse_as`] and [`GrammarBuilder::build`].
    pub fn recognize(
        text: &str,
        options: impl Fn(GrammarBuilder) -> GrammarBuilder,
    ) -> Result<Self, DefinitionError> {
        // An error comes with how far the reading got.
        let build = |notation| match read(text, notation) {
            Ok(builder) => {
                options(builder).into_grammar().map_err(|error| ((Some(usize::MAX), None), error))
            }
            Err(error) => Err(((error.line(), error.column()), error)),
        };
        let (reached, error) = match build(Notation::Gbnf) {
            Ok(grammar) => return Ok(grammar),
            Err((_, error)) if matches!(error.kind(), DefinitionErrorKind::TooLarge { .. }) => {
                return Err(error);
            }
            Err(failure) => failure,
        };
        let Some(other) = guess::guess(without_mark(text)).map_err(|kind| kind.at(None))? else {
            return Err(error);
        };
        // These two look like GBNF, so the text may be that after all, unless it has probabilities.
        let is_alike = match other {
            Notation::Nltk => !matches!(error.kind(), DefinitionErrorKind::Unsupported(_)),
            other => other == Notation::Ebnf,
        };
        build(other)
            .map_err(|(further, own)| if is_alike && further <= reached { error } else { own })
    }
}

/// The same as [`Grammar::recognize`] with the default options.
impl FromStr for Grammar {
    type Err = DefinitionError;

    fn from_str(text: &str) -> Result<Self, DefinitionError> {
        Self::recognize(text, |builder| builder)
    }
}
