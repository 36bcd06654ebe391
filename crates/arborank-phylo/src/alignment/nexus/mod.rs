//! The DATA and CHARACTERS blocks of NEXUS (Maddison, Swofford and Maddison 1997).

mod matrix;

use arborank_convert::newick::syntax::Scanner;

use super::rows::Row;
use super::symbols::{BASES, GAP, MATCH, Symbols};
use super::{ReadError, ReadErrorKind};
use crate::alignment::error::{syntax_error, token_error};

/// What the commands before MATRIX say.
struct Layout {
    taxa: Option<usize>,
    sites: Option<usize>,
    interleaved: bool,
    symbols: Symbols,
}

pub(super) fn read(text: &[u8]) -> Result<Vec<Row>, ReadError> {
    let scanner = &mut Scanner::new(text);
    scanner.nexus_signature().map_err(token_error)?;
    let mut layout =
        Layout { taxa: None, sites: None, interleaved: false, symbols: Symbols::new() };
    let (mut block, mut rows) = (String::new(), None);
    while let Some(command) = scanner.command().map_err(token_error)? {
        let line = scanner.position().line;
        let has_characters = matches!(block.as_str(), "DATA" | "CHARACTERS");
        match command.as_str() {
            "BEGIN" => block = word(scanner, "the name of a block")?.to_ascii_uppercase(),
            "END" | "ENDBLOCK" => block.clear(),
            "DIMENSIONS" if has_characters || block == "TAXA" => layout.read_options(scanner)?,
            "FORMAT" if has_characters => layout.read_options(scanner)?,
            "ELIMINATE" if has_characters => return Err(unsupported(line, &command)),
            "MATRIX" if has_characters && rows.is_some() => {
                return Err(syntax_error(line, "a second matrix starts here; give one at a time"));
            }
            "MATRIX" if has_characters => rows = Some(matrix::read(scanner, &layout)?),
            _ => scanner.skip_command().map_err(token_error)?,
        }
    }
    rows.ok_or_else(|| ReadError::new(scanner.position().line, ReadErrorKind::Empty))
}

fn word(scanner: &mut Scanner<&[u8]>, expected: &'static str) -> Result<String, ReadError> {
    scanner.word(expected).map(str::to_owned).map_err(token_error)
}

fn eat(scanner: &mut Scanner<&[u8]>, byte: u8) -> Result<bool, ReadError> {
    scanner.eat(byte).map_err(token_error)
}

fn unsupported(line: u64, what: &str) -> ReadError {
    syntax_error(line, format!("{what} is not supported"))
}

impl Layout {
    /// Reads `KEY` and `KEY=value` up to the end of the command.
    fn read_options(&mut self, scanner: &mut Scanner<&[u8]>) -> Result<(), ReadError> {
        while !eat(scanner, b';')? {
            let line = scanner.position().line;
            let key = word(scanner, "an option or ';'")?.to_ascii_uppercase();
            let value = if eat(scanner, b'=')? { word(scanner, "a value")? } else { String::new() };
            self.set(&key, &value.to_ascii_uppercase(), line)?;
        }
        Ok(())
    }

    fn set(&mut self, key: &str, value: &str, line: u64) -> Result<(), ReadError> {
        let refuse = |what| syntax_error(line, format!("{key} must be {what}, not {value:?}"));
        let number = || value.parse().map_err(|_| refuse("a number"));
        let symbol = || match value.as_bytes() {
            &[symbol] => Ok(symbol),
            _ => Err(refuse("one character")),
        };
        let is_on = !matches!(value, "NO" | "FALSE");
        match key {
            "NTAX" => self.taxa = Some(number()?),
            "NCHAR" => self.sites = Some(number()?),
            "DATATYPE" if !matches!(value, "DNA" | "RNA" | "NUCLEOTIDE") => {
                let kind = value.split('(').next().unwrap_or_default().to_lowercase();
                return Err(syntax_error(line, format!("the data type is {kind}, not DNA or RNA")));
            }
            "MISSING" => self.symbols.define(symbol()?, BASES | GAP),
            "GAP" => self.symbols.define(symbol()?, GAP),
            "MATCHCHAR" => self.symbols.define(symbol()?, MATCH),
            "EQUATE" => self.equate(value).ok_or_else(|| refuse("a list such as \"R={AG}\""))?,
            "INTERLEAVE" | "INTERLEAVED" => self.interleaved = is_on,
            "TRANSPOSE" | "NOLABELS" | "TOKENS" if is_on => return Err(unsupported(line, key)),
            "LABELS" if !is_on => return Err(unsupported(line, "LABELS=NO")),
            _ => {}
        }
        Ok(())
    }

    /// Defines the symbols of a list such as `R={AG} Z=N`.
    fn equate(&mut self, list: &str) -> Option<()> {
        let mut bytes = list.bytes().filter(|byte| !byte.is_ascii_whitespace() && *byte != b',');
        while let Some(symbol) = bytes.next() {
            bytes.next().filter(|&byte| byte == b'=')?;
            let members: Vec<u8> = match bytes.next()? {
                b'{' | b'(' => bytes.by_ref().take_while(|byte| !b"})".contains(byte)).collect(),
                single => vec![single],
            };
            self.symbols.define(symbol, self.symbols.union(&members)?);
        }
        Some(())
    }
}
