//! Telling the type of the data where the file does not say it.
//!
//! A file is read as each type in turn. A reading counts if the symbols in it look like that type,
//! so that DNA with a slip is refused and does not pass for protein.

use super::alphabet::{Alphabet, Alphabets, DataType};
use super::draft::Draft;
use super::row::Row;
use super::{ReadError, ReadErrorKind, WarningKind};

/// With fewer sites of letters than this, they are not taken for protein beside sites of digits.
const LEAST_PROTEIN_SITES: usize = 20;

const DIGITS: u128 = ((1 << 10) - 1) << b'0';
const LETTERS: u128 = ((1 << 26) - 1) << b'A' | ((1 << 26) - 1) << b'a';

/// How often each kind of symbol occurs.
struct Census {
    digits: usize,
    letters: usize,
    /// The letters that make up nearly all of any real DNA.
    bases: usize,
}

impl Census {
    fn of(rows: &[Row]) -> Self {
        let mut counts = [0; 256];
        rows.iter().flat_map(|row| &row.cells).for_each(|&cell| counts[usize::from(cell)] += 1);
        let count = |wanted: fn(&u8) -> bool| -> usize {
            (0..128).filter(wanted).map(|symbol| counts[usize::from(symbol)]).sum()
        };
        Self {
            digits: count(u8::is_ascii_digit),
            letters: count(u8::is_ascii_alphabetic),
            bases: count(|symbol| b"ACGTUN".contains(&symbol.to_ascii_uppercase())),
        }
    }

    fn letters_are_bases(&self) -> bool {
        self.letters > 0 && 10 * self.bases >= 9 * self.letters
    }

    /// The type of rows that could not be read as DNA.
    fn likely_type(&self) -> DataType {
        if self.letters_are_bases() && self.letters > self.digits {
            DataType::Dna
        } else if 10 * self.digits >= self.letters {
            DataType::Standard
        } else {
            DataType::Protein
        }
    }
}

/// Reads a file as the first of `types` that fits it.
pub(crate) fn read(
    types: [DataType; 3],
    read_as: impl Fn(DataType) -> Result<Draft, ReadError>,
) -> Result<Draft, ReadError> {
    let (mut failures, mut likely) = (Vec::new(), None);
    for data in types {
        match read_as(data) {
            Ok(matrix) if matrix.declares_type => return Ok(matrix),
            Ok(mut matrix) => match confirm(&mut matrix, data) {
                Ok(()) => return Ok(matrix),
                Err(other) => likely = likely.or(Some(other)),
            },
            // One matrix has been read whole, so no other type need be tried.
            Err(error) if matches!(error.kind(), ReadErrorKind::SecondMatrix) => return Err(error),
            Err(error) => failures.push((data, error)),
        }
    }
    // A reading as the wrong type stops early, at a symbol that it does not know.
    let telling = failures.into_iter().rev().max_by_key(|(data, error)| {
        use ReadErrorKind::{Character, Protein, State};
        let is_stranger = matches!(error.kind(), Character { .. } | Protein { .. } | State { .. });
        let reach = is_stranger.then(|| (error.line(), error.column()));
        (Some(*data) == likely, !is_stranger, reach)
    });
    Err(telling.expect("a reading as DNA is confirmed or fails").1)
}

/// Accepts a reading, with a warning unless it is plain DNA, or gives the type that is more likely.
fn confirm(matrix: &mut Draft, data: DataType) -> Result<(), DataType> {
    let census = Census::of(&matrix.rows);
    if data == DataType::Dna && (census.letters == 0 || census.letters_are_bases()) {
        return Ok(());
    }
    let mixed = (data == DataType::Standard).then(|| split(&matrix.rows, &census)).flatten();
    if let Some(alphabets) = mixed {
        matrix.alphabets = alphabets;
    } else if data != DataType::Dna && census.likely_type() != data {
        return Err(census.likely_type());
    }
    let types = matrix.alphabets.distinct.iter().map(|alphabet| alphabet.data).collect();
    matrix.warnings.add(None, WarningKind::GuessedType { types });
    Ok(())
}

/// The alphabets of a matrix in which some sites have only digits, and the rest only bases or only
/// amino acids.
fn split(rows: &[Row], census: &Census) -> Option<Alphabets> {
    if census.digits == 0 || census.letters == 0 {
        return None;
    }
    let (mut has_digits, mut molecular) = (Vec::new(), 0);
    for site in 0..rows[0].len() {
        let symbols = rows.iter().fold(0, |symbols, row| symbols | row.members(site));
        if symbols & DIGITS == 0 {
            molecular |= symbols;
        } else if symbols & LETTERS != 0 {
            return None;
        }
        has_digits.push(u8::from(symbols & DIGITS != 0));
    }
    let is_long = has_digits.iter().filter(|&&has| has == 0).count() >= LEAST_PROTEIN_SITES;
    let is_dna = census.letters_are_bases() && (molecular & LETTERS).count_ones() > 2;
    let data = if is_dna { DataType::Dna } else { is_long.then_some(DataType::Protein)? };
    let letters = Alphabet::new(data);
    letters.union((0..128).filter(|symbol| molecular >> symbol & 1 == 1))?;
    Some(Alphabets::mixed(vec![letters, Alphabet::new(DataType::Standard)], &has_digits))
}
