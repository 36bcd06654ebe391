//! From the options of `grammar`, and the files that they name, to a grammar.

use std::io::Read;
use std::path::Path;

use arborank_convert::text::Decoder;
use arborank_grammar::limits::MAX_GRAMMAR_BYTES;
use arborank_grammar::{
    DefinitionError, DefinitionErrorKind, DefinitionWarning, DefinitionWarningKind, Grammar,
    GrammarBuilder, Measure, Notation,
};

use super::{alphabet, largest_size};
use crate::files::read_names;
use crate::options::Settings;
use crate::wording::{Remedy, flag, text};
use crate::{Error, ErrorKind, Input, Observer, Place, Result, Warning, WarningKind};

/// The text of a grammar, which for ANTLR may be that of several files.
#[derive(Default)]
struct Sources {
    text: String,
    /// The place of each, with the number of lines before it.
    places: Vec<(Place, usize)>,
}

impl Sources {
    fn add(&mut self, place: Place, text: &str) {
        if !self.places.is_empty() {
            self.text.push('\n');
        }
        let returns =
            self.text.split('\r').skip(1).filter(|after| !after.starts_with('\n')).count();
        self.places.push((place, self.text.matches('\n').count() + returns));
        self.text.push_str(text);
    }

    /// Reads enough of a file to tell whether it is past the limit.
    fn read(&mut self, path: &Path, observer: &Observer) -> Result<()> {
        let (stream, mut bytes) = (Input::open(path)?.start(observer)?, Vec::new());
        let most = (MAX_GRAMMAR_BYTES + 2 * char::MAX.len_utf8()) as u64;
        let read = Decoder::new(stream.bytes).take(most).read_to_end(&mut bytes);
        read.map_err(|error| Error::from(ErrorKind::Input(error)).at(stream.place.clone()))?;
        let text = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        if text.len() < bytes.len() && text.len() <= MAX_GRAMMAR_BYTES {
            let line = text.matches('\n').count() as u64 + 1;
            return Err(
                Error::invalid_input("the text is not UTF-8").at(stream.place.at_line(line))
            );
        }
        self.add(stream.place, text);
        Ok(())
    }

    /// The source that has a line, or else the first.
    fn find(&self, line: Option<usize>) -> &(Place, usize) {
        self.places
            .iter()
            .rfind(|(_, before)| line.is_some_and(|line| line > *before))
            .unwrap_or(&self.places[0])
    }

    fn refuse(&self, error: DefinitionError) -> Error {
        let (place, before) = self.find(error.line());
        Error::from(error.without_lines(*before)).at(place.clone())
    }

    fn warning(&self, warning: &DefinitionWarning) -> Warning {
        let (place, before) = self.find(warning.line());
        let remedy = match warning.kind() {
            DefinitionWarningKind::OtherNotation { notation, .. } => {
                Some(Remedy::choice("notation", notation.name(), "reads it otherwise"))
            }
            DefinitionWarningKind::RootNotFirst(_) => Some(Remedy::flag("root", "chooses")),
            _ => None,
        };
        let place = place.at_line(warning.line().map(|line| (line - before) as u64));
        Warning::from(WarningKind::Grammar(warning.kind().clone())).at(place).with_remedy(remedy)
    }
}

/// Also puts what it has read and recognised into the settings, so that a ranked record carries it.
pub(super) fn build(settings: &mut Settings, observer: &Observer) -> Result<Grammar> {
    let mut sources = Sources::default();
    match (settings.path("rules"), settings.text("grammar")) {
        (Some(path), _) => sources.read(path, observer)?,
        (None, Some(text)) => sources.add(Place::of_option("grammar"), text),
        (None, None) => {
            return Err(Error::missing_option([
                text("the grammar is missing: give "),
                flag("rules"),
                text(" or "),
                flag("grammar"),
            ]));
        }
    }
    let lexical = settings
        .get("lexical")
        .map(|names| read_names(names, observer))
        .transpose()?
        .map(|(names, _)| names);
    let measure = settings.is_given("measure").then(|| match settings.choice("measure") {
        "tokens" => Measure::Tokens,
        "rules" => Measure::Rules,
        _ => Measure::Characters,
    });
    let alphabet = alphabet(settings)?;
    let options = |builder: GrammarBuilder| {
        let builder =
            builder.with_alphabet(alphabet.clone()).with_lexical(lexical.iter().flatten());
        let builder = with(builder, measure, GrammarBuilder::with_measure);
        let builder = with(builder, settings.text("separator"), GrammarBuilder::with_separator);
        let builder = with(builder, settings.text("root"), GrammarBuilder::with_root);
        let builder = with(builder, settings.number("max-depth"), GrammarBuilder::with_max_depth);
        with(builder, largest_size(settings), GrammarBuilder::with_largest_size)
    };
    let mut fetched = Vec::new();
    let grammar = loop {
        let built = match settings.choice("notation").parse() {
            Ok(notation) => GrammarBuilder::parse_as(&sources.text, notation)
                .and_then(|builder| options(builder).build()),
            Err(_) => Grammar::recognize(&sources.text, options),
        };
        let error = match built {
            Ok(grammar) => break grammar,
            Err(error) => error,
        };
        let remedy = match (error.kind(), settings.path("rules")) {
            (DefinitionErrorKind::MissingGrammar(name), Some(path)) if !fetched.contains(name) => {
                let beside = path.with_file_name(format!("{name}.g4"));
                if beside.is_file() {
                    sources.read(&beside, observer)?;
                    fetched.push(name.clone());
                    continue;
                }
                Some(Remedy::other("put its .g4 file beside this one"))
            }
            (DefinitionErrorKind::MissingGrammar(_), None) => {
                Some(Remedy::other("add it to the end of the text"))
            }
            (DefinitionErrorKind::EmptyRepetition, _) if measure == Some(Measure::Rules) => {
                Some(Remedy::flag("lexical", "makes such a rule one token, of size 1"))
            }
            (DefinitionErrorKind::Cycle(_), _) => Some(Remedy::flag("max-depth", "bounds it")),
            _ => None,
        };
        return Err(sources.refuse(error).with_remedy(remedy));
    };
    if grammar.has_tokens() && measure == Some(Measure::Characters) {
        return Err(Error::invalid_option(
            "measure",
            "a token has size 1 however it is spelled, so characters cannot be counted",
        ));
    }
    grammar.warnings().iter().for_each(|warning| observer.warn(sources.warning(warning)));
    if grammar.notation() != Notation::Gbnf {
        settings.set("notation", grammar.notation().name());
    }
    lexical.into_iter().for_each(|names| settings.set("lexical", names));
    settings.set("grammar", sources.text);
    Ok(grammar)
}

/// Sets an option of a builder, if it is given.
fn with<T>(
    builder: GrammarBuilder,
    value: Option<T>,
    set: impl Fn(GrammarBuilder, T) -> GrammarBuilder,
) -> GrammarBuilder {
    value.into_iter().fold(builder, set)
}
