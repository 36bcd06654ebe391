//! A string in the quotes and escapes of JSON, which fits on one line whatever it holds.

use std::io;

use arborank_core::Error;
use arborank_core::engine::{BlockFormat, LineFormat, Template, Variation};
use arborank_text::json::write_escaped;

use super::Match;
use crate::text::json::unquote;

impl Match {
    /// The string that a JSON string stands for.
    ///
    /// # Errors
    ///
    /// If the text is not one JSON string.
    pub fn parse_quoted(text: &str) -> Result<Self, Error> {
        Self::new(unquote(text)?.into_iter().map(|(character, _)| character).collect::<Vec<_>>())
    }

    /// The string as a JSON string.
    pub fn render_quoted(&self) -> String {
        let mut text = Vec::new();
        write_quoted(self, &mut text);
        String::from_utf8(text).expect("whole characters were written")
    }

    /// The same for listings.
    #[doc(hidden)]
    pub fn quoted_line_format() -> Box<dyn LineFormat<Self>> {
        Box::new(Quoted)
    }
}

fn write_quoted(string: &Match, out: &mut Vec<u8>) {
    write_start(&string.0, out);
    out.push(b'"');
}

/// The opening quote and these characters.
fn write_start(characters: &[char], out: &mut Vec<u8>) {
    out.push(b'"');
    characters.iter().for_each(|&character| write_escaped(character, out));
}

struct Quoted;

impl LineFormat<Match> for Quoted {
    fn write(&mut self, string: &Match, out: &mut Vec<u8>) -> io::Result<()> {
        write_quoted(string, out);
        Ok(())
    }

    fn by_blocks(&mut self) -> Option<&mut dyn BlockFormat<Match>> {
        Some(self)
    }
}

/// The one gap is all that stands before the variation.
impl BlockFormat<Match> for Quoted {
    fn enter(&mut self, _: &Match, _: Variation) -> u64 {
        0
    }

    fn ending(&mut self, string: &Match, variation: Variation, template: &mut Template) {
        template.gap(0);
        let out = template.text();
        variation.of(&string.0).iter().for_each(|&character| write_escaped(character, out));
        out.push(b'"');
    }

    fn fill(&mut self, string: &Match, variation: Variation, _gap: u32, out: &mut Vec<u8>) {
        write_start(&string.0[..variation.before], out);
    }
}
