//! DIMENSIONS and FORMAT, as far as they say what the symbols of a matrix mean.

use crate::matrix::alphabet::{Alphabet, Alphabets, GAP, MAX_STATES, Meaning, UNKNOWN};
use crate::matrix::error::syntax_error;
use crate::matrix::sites::Names;
use crate::matrix::{DataType, MAX_BYTES, ReadError, ReadErrorKind};
use crate::nexus::command::Command;
use crate::nexus::layout::{Layout, is_on};

#[derive(Clone, Default)]
pub(super) struct Format {
    pub(super) layout: Layout,
    /// The line of FORMAT.
    pub(super) line: u64,
    symbols: Vec<u8>,
    respects_case: bool,
    /// The symbols for missing data, a gap and a match.
    special: Vec<(u8, Meaning)>,
    equates: Vec<String>,
}

impl Format {
    pub(super) fn read(&mut self, command: &Command) -> Result<(), ReadError> {
        if command.name == "FORMAT" {
            self.line = command.line;
        }
        let options = command.options();
        // Measurements come with options that are refused too, but they are the cause to name.
        let outcomes: Vec<_> = options.iter().map(|(key, value)| self.set(key, value)).collect();
        if self.layout.is_continuous() {
            return Err(ReadError::new(command.line, ReadErrorKind::Continuous));
        }
        Result::from_iter(outcomes).map_err(|rule| syntax_error(command.line, rule))
    }

    fn set(&mut self, key: &str, value: &str) -> Result<(), String> {
        let refuse = |what| format!("{key} must be {what}, not {value:?}");
        let symbol = || match value.as_bytes() {
            &[symbol] => Ok(symbol),
            _ => Err(refuse("one character")),
        };
        let capitals = value.to_ascii_uppercase();
        match key {
            "MISSING" => self.special.push((symbol()?, Meaning::States(UNKNOWN))),
            "GAP" => self.special.push((symbol()?, Meaning::States(GAP))),
            "MATCHCHAR" => self.special.push((symbol()?, Meaning::Match)),
            "SYMBOLS" => self.symbols = symbols(value).ok_or_else(|| refuse("ASCII characters"))?,
            "EQUATE" => self.equates.push(value.to_owned()),
            "RESPECTCASE" => self.respects_case = is_on(value),
            "TOKENS" if is_on(value) => return Err("TOKENS is not supported".into()),
            "ITEMS" | "STATESFORMAT"
                if !matches!(
                    capitals.trim_matches(['(', ')', ' ']),
                    "STATES" | "STATESPRESENT"
                ) =>
            {
                return Err(format!("{key}={capitals} is not supported"));
            }
            _ => self.layout.set(key, value)?,
        }
        Ok(())
    }

    /// The digits that mean nothing in standard data with a list of symbols.
    pub(super) fn unlisted_digits(&self, alphabets: &Alphabets) -> String {
        let standard =
            alphabets.distinct.iter().find(|alphabet| alphabet.data == DataType::Standard);
        let is_unlisted = |&digit: &char| {
            standard.is_some_and(|own| own.meaning(digit as u8) == Meaning::Stranger)
        };
        ('0'..='9').filter(is_unlisted).collect()
    }

    /// The same with further digits among its symbols, each in its place in the order. One past the others brings
    /// those between, so that an ordered character takes as many steps to it as it seems to.
    pub(super) fn with_digits(&self, digits: &str) -> Self {
        let mut symbols = self.symbols.clone();
        for digit in digits.bytes() {
            let last = symbols.iter().copied().filter(u8::is_ascii_digit).max().unwrap_or(digit);
            for digit in (last + 1).min(digit)..=digit {
                let place = symbols
                    .iter()
                    .rposition(|&own| (b'0'..digit).contains(&own))
                    .map_or(0, |before| before + 1);
                symbols.insert(place, digit);
            }
        }
        Self { symbols, ..self.clone() }
    }

    /// Whether the file gives the type. A list of symbols other than bases makes it standard.
    pub(super) fn declares_type(&self) -> bool {
        let is_base = |symbol: &u8| b"ACGTURYMKSWHBVDNX-?".contains(&symbol.to_ascii_uppercase());
        let has_bases = b"ACG".iter().all(|base| self.symbols.to_ascii_uppercase().contains(base));
        let lists_bases = has_bases && self.symbols.iter().all(is_base);
        self.layout.data.is_some() || !(self.symbols.is_empty() || lists_bases)
    }

    /// The alphabets of `sites` sites. They are of the type `data` if that is forced, or if the
    /// file declares none.
    pub(super) fn alphabets(
        &self,
        sites: usize,
        data: DataType,
        is_forced: bool,
    ) -> Result<Alphabets, ReadError> {
        let alphabets = match self.layout.data.as_deref().unwrap_or("STANDARD") {
            _ if is_forced || !self.declares_type() => self.alphabet(data).map(Alphabets::from),
            name if name.starts_with("MIXED") => self.mixed(name, sites),
            name => self.alphabet_of(name).map(Alphabets::from),
        };
        alphabets.map_err(|rule| syntax_error(self.line, rule))
    }

    /// MrBayes's `MIXED(DNA:1-20,STANDARD:21-30)`.
    fn mixed(&self, value: &str, sites: usize) -> Result<Alphabets, String> {
        const UNSET: u8 = u8::MAX;
        if self.layout.is_transposed || sites > MAX_BYTES {
            return Err("a mixed matrix that is transposed, or this long, is not supported".into());
        }
        let parts = value.split_once('(').map_or("", |(_, parts)| parts.trim_end_matches(')'));
        let (mut names, mut of_site) = (Vec::new(), vec![UNSET; sites]);
        let (mut distinct, mut name) = (Vec::new(), "");
        for mut part in parts.split(',') {
            if let Some((new, list)) = part.split_once([':', '=']) {
                (name, part) = (new.trim(), list);
            }
            if !names.contains(&name) {
                distinct.push(self.alphabet_of(name)?);
                names.push(name);
            }
            let index = names.iter().take_while(|&&earlier| earlier != name).count() as u8;
            let list = Names::new(sites).parse(&part.split_whitespace().collect::<Vec<_>>())?;
            for site in list.to_vec() {
                if std::mem::replace(&mut of_site[site], index) != UNSET {
                    return Err(format!("DATATYPE gives character {} two types", site + 1));
                }
            }
        }
        match of_site.iter().position(|&index| index == UNSET) {
            Some(site) => Err(format!("DATATYPE gives character {} no type", site + 1)),
            None => Ok(Alphabets::mixed(distinct, &of_site)),
        }
    }

    fn alphabet_of(&self, name: &str) -> Result<Alphabet, String> {
        self.alphabet(match name {
            "DNA" | "RNA" | "NUCLEOTIDE" => DataType::Dna,
            "PROTEIN" | "AMINOACID" | "AA" => DataType::Protein,
            "STANDARD" | "RESTRICTION" | "BINARY" | "INTEGER" => DataType::Standard,
            _ => {
                let name = name.to_lowercase();
                return Err(format!(
                    "the data type {name:?} is not DNA, protein, standard or mixed"
                ));
            }
        })
    }

    /// SYMBOLS replaces the states of standard data, and adds to those of molecules.
    fn alphabet(&self, data: DataType) -> Result<Alphabet, String> {
        let mut alphabet = match data {
            DataType::Standard if !self.symbols.is_empty() => {
                let mut alphabet = Alphabet::empty(data, self.respects_case);
                // A `-` in the list is a state, unless it is declared to be the gap.
                if self.symbols.contains(&b'-') {
                    alphabet.define(b'-', Meaning::Stranger);
                }
                alphabet
            }
            _ => Alphabet::new(data),
        };
        self.special.iter().for_each(|&(symbol, meaning)| alphabet.define(symbol, meaning));
        let is_mixed = self.layout.data.as_ref().is_some_and(|data| data.starts_with("MIXED"));
        for &symbol in self.symbols.iter().filter(|_| data == DataType::Standard || !is_mixed) {
            let too_many =
                || format!("there are more than {MAX_STATES} states, which is the limit");
            alphabet.add_state(symbol).ok_or_else(too_many)?;
        }
        for list in &self.equates {
            let is_read = equate(&mut alphabet, list).is_some();
            // In a mixed matrix, a list may be meant for another of the types.
            if !is_read && !is_mixed {
                return Err(format!("EQUATE must be a list such as \"R={{AG}}\", not {list:?}"));
            }
        }
        if alphabet.meaning(b'.') == Meaning::Stranger {
            alphabet.define(b'.', Meaning::Match);
        }
        if alphabet.all() == 0 { Err("SYMBOLS names no state".into()) } else { Ok(alphabet) }
    }
}

/// The symbols of a list such as `0 1 2` or `0~9`.
fn symbols(list: &str) -> Option<Vec<u8>> {
    let mut symbols: Vec<u8> = Vec::new();
    let mut bytes = list.bytes().filter(|byte| !byte.is_ascii_whitespace() && *byte != b',');
    while let Some(byte) = bytes.next() {
        match (symbols.last(), byte) {
            (Some(&first), b'~') => symbols.extend((first..=bytes.next().unwrap_or(first)).skip(1)),
            _ => symbols.push(byte),
        }
    }
    symbols.is_ascii().then_some(symbols)
}

/// Defines the symbols of a list such as `R={AG} Z=N`.
fn equate(alphabet: &mut Alphabet, list: &str) -> Option<()> {
    let mut bytes = list.bytes().filter(|byte| !byte.is_ascii_whitespace() && *byte != b',');
    while let Some(symbol) = bytes.next() {
        bytes.next().filter(|&byte| byte == b'=' && symbol.is_ascii())?;
        let states = match bytes.next()? {
            b'{' | b'(' => alphabet.union(bytes.by_ref().take_while(|byte| !b"})".contains(byte))),
            single => alphabet.union([single].into_iter()),
        };
        alphabet.define(symbol, Meaning::States(states?));
    }
    Some(())
}
