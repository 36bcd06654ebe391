//! What the symbols of a row stand for: sets of states, one bit each.

use std::fmt;

/// A set of states. State `i` is bit `i`, and is written as symbol `i` of its site.
pub type States = u64;

/// A gap, which is one more state or missing data, as the search is told.
pub(crate) const GAP: States = 1 << MAX_STATES;
/// Any state, or a gap.
pub(crate) const UNKNOWN: States = States::MAX;

/// The most states of one site, apart from the gap.
pub const MAX_STATES: usize = 63;

const BASE_CODES: &str = "U=T M=AC R=AG S=CG V=ACG W=AT Y=CT H=ACT K=GT D=AGT B=CGT N=ACGT X=N";
const AMINO_ACID_CODES: &str = "B=DN Z=EQ J=IL X=ACDEFGHIKLMNPQRSTVWYUO";

/// What the symbols of a site mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DataType {
    /// DNA or RNA, with the IUPAC codes for sets of bases, `U` for `T`, and `X` for `N`.
    Dna,
    /// Amino acids and the stop `*`, with `B`, `Z`, `J` and `X` for sets of them.
    Protein,
    /// Morphological or binary characters, in which each symbol is a state. Unless the file lists
    /// its symbols, they are `0` to `9` and then `A` to `Z`.
    Standard,
}

impl fmt::Display for DataType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Dna => "DNA",
            Self::Protein => "protein",
            Self::Standard => "standard",
        })
    }
}

/// What a byte of a row means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// It has no place in a row.
    Stranger,
    /// It takes no site, like a space.
    Blank,
    /// The cell is that of the first row.
    Match,
    States(States),
}

/// The symbols of some sites.
#[derive(Clone)]
pub(crate) struct Alphabet {
    pub(crate) data: DataType,
    /// The symbol of each state, in the order that an ordered character follows.
    symbols: Vec<u8>,
    meanings: Box<[Meaning; 256]>,
    respects_case: bool,
}

impl Alphabet {
    /// The usual symbols of a type.
    pub(crate) fn new(data: DataType) -> Self {
        let (symbols, codes) = match data {
            DataType::Dna => ("ACGT", BASE_CODES),
            DataType::Protein => ("ACDEFGHIKLMNPQRSTVWYUO*", AMINO_ACID_CODES),
            DataType::Standard => ("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ", ""),
        };
        let mut alphabet = Self::empty(data, false);
        symbols.bytes().for_each(|symbol| _ = alphabet.add_state(symbol));
        for (code, members) in codes.split(' ').filter_map(|entry| entry.split_once('=')) {
            let states = alphabet.union(members.bytes()).expect("a code is of known symbols");
            alphabet.define(code.as_bytes()[0], Meaning::States(states));
        }
        alphabet
    }

    /// No states yet: only the usual symbols for a gap and for missing data.
    pub(crate) fn empty(data: DataType, respects_case: bool) -> Self {
        let meanings = Box::new(std::array::from_fn(|byte| match byte as u8 {
            b'-' | b'~' => Meaning::States(GAP),
            b'?' => Meaning::States(UNKNOWN),
            byte if byte.is_ascii_whitespace() => Meaning::Blank,
            _ => Meaning::Stranger,
        }));
        Self { data, symbols: Vec::new(), meanings, respects_case }
    }

    /// Makes a symbol the next state, unless it has a meaning. Gives `None` if there is no room.
    pub(crate) fn add_state(&mut self, symbol: u8) -> Option<()> {
        if self.meaning(symbol) == Meaning::Stranger {
            (self.symbols.len() < MAX_STATES).then_some(())?;
            self.define(symbol, Meaning::States(1 << self.symbols.len()));
            self.symbols.push(symbol);
        }
        Some(())
    }

    /// Gives a meaning to an ASCII symbol.
    pub(crate) fn define(&mut self, symbol: u8, meaning: Meaning) {
        self.meanings[usize::from(symbol)] = meaning;
        if !self.respects_case {
            self.meanings[usize::from(symbol.to_ascii_uppercase())] = meaning;
            self.meanings[usize::from(symbol.to_ascii_lowercase())] = meaning;
        }
    }

    #[inline]
    pub(crate) fn meaning(&self, symbol: u8) -> Meaning {
        self.meanings[usize::from(symbol)]
    }

    /// The states of a symbol, which are none if it stands for something else.
    #[inline]
    pub(crate) fn states(&self, symbol: u8) -> States {
        if let Meaning::States(states) = self.meaning(symbol) { states } else { 0 }
    }

    /// All states of some symbols, if each stands for states of its own and there is one.
    pub(crate) fn union(&self, symbols: impl Iterator<Item = u8>) -> Option<States> {
        let mut sets = symbols.map(|symbol| self.states(symbol));
        let union = sets.try_fold(0, |union, states| (states != 0).then_some(union | states))?;
        (union != 0).then_some(union)
    }

    /// Every state but the gap.
    pub(crate) fn all(&self) -> States {
        (1 << self.symbols.len()) - 1
    }

    /// Whether a cell says nothing: it has every state, or is the `X` of a protein.
    pub(crate) fn is_any(&self, states: States) -> bool {
        states == self.all() || self.data != DataType::Standard && states == self.states(b'X')
    }

    /// The symbols of some states.
    pub(crate) fn symbols(&self, states: States) -> impl Iterator<Item = char> {
        let numbered = self.symbols.iter().zip(0..);
        let symbols = numbered.filter(move |(_, state)| states >> state & 1 == 1);
        symbols.map(|(&symbol, _)| char::from(symbol)).chain((states & GAP != 0).then_some('-'))
    }

    /// Appends a cell: a state, a code such as `R`, or a set in braces.
    pub(crate) fn write(&self, states: States, out: &mut String) {
        // A gap among the states of DNA can only be written as unknown.
        if states == UNKNOWN || (states > GAP && self.data == DataType::Dna) {
            out.push('?');
        } else if states.is_power_of_two() {
            out.extend(self.symbols(states));
        } else if let Some(code) = self.code(states) {
            out.push(code.into());
        } else {
            out.push('{');
            out.extend(self.symbols(states));
            out.push('}');
        }
    }

    fn code(&self, states: States) -> Option<u8> {
        let codes = match self.data {
            DataType::Dna => &b"NRYMSWKBDHV"[..],
            DataType::Protein => b"XBZJ",
            DataType::Standard => b"",
        };
        codes.iter().copied().find(|&code| self.states(code) == states)
    }

    /// Whether a word that is no sequence is more like a name than like a sequence with a slip.
    /// This only chooses between two errors.
    pub(crate) fn could_be_name(&self, word: &[u8]) -> bool {
        let word = word.trim_ascii();
        let is_site = |byte| matches!(self.meaning(byte), Meaning::Match | Meaning::States(_));
        let strangers = word.iter().filter(|&&byte| !is_site(byte)).count();
        strangers > 0 && 8 * strangers >= word.len()
    }
}

/// The alphabet of each site.
#[derive(Clone)]
pub(crate) struct Alphabets {
    /// For each run of sites, the site after it and its index in `distinct`. The last has no end.
    runs: Vec<(usize, usize)>,
    pub(crate) distinct: Vec<Alphabet>,
}

impl Alphabets {
    /// The alphabets of a mixed matrix, given the index in `distinct` of each site's.
    pub(crate) fn mixed(distinct: Vec<Alphabet>, of_site: &[u8]) -> Self {
        let mut end = 0;
        let runs = of_site.chunk_by(u8::eq).map(|run| {
            end += run.len();
            (end, usize::from(run[0]))
        });
        Self { runs: runs.collect(), distinct }
    }

    /// The alphabet of a site, and a later site up to which it stays the same.
    #[inline]
    pub(crate) fn run_at(&self, site: usize) -> (&Alphabet, usize) {
        match self.runs.get(self.runs.partition_point(|&(end, _)| end <= site)) {
            Some(&(end, index)) => (&self.distinct[index], end),
            None => (&self.distinct[self.runs.last().map_or(0, |run| run.1)], usize::MAX),
        }
    }

    #[inline]
    pub(crate) fn at(&self, site: usize) -> &Alphabet {
        self.run_at(site).0
    }
}

impl From<Alphabet> for Alphabets {
    fn from(alphabet: Alphabet) -> Self {
        Self { runs: Vec::new(), distinct: vec![alphabet] }
    }
}
