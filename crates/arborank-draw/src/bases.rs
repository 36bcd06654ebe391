//! The bases of an RNA as every picture of it shows them: their letters and their numbers.

use arborank_objects::Structure;

use crate::Error;
use crate::error::check_size;
use crate::label::{columns, printable};
use crate::svg::{Anchor, Colour, FONT, Point, Svg};

/// A shorter structure has no numbers, unless it has its own.
const LEAST_NUMBERED: usize = 25;

#[derive(Clone, Debug)]
pub(crate) struct Bases {
    /// One column each.
    letters: Option<Vec<char>>,
    is_paired: Vec<bool>,
    numbers: Option<Vec<i64>>,
}

impl Bases {
    pub(crate) fn new(structure: &Structure, sequence: Option<&str>) -> Result<Self, Error> {
        let len = structure.len();
        check_size(len)?;
        let narrow = |c| if columns(c) == 1 { c } else { char::REPLACEMENT_CHARACTER };
        let letters = sequence.map(|sequence| {
            Vec::from_iter(
                sequence.chars().filter(|&letter| letter != '&').map(printable).map(narrow),
            )
        });
        if let Some(letters) = letters.as_ref().filter(|letters| letters.len() != len) {
            return Err(Error::SequenceLength { sequence: letters.len(), structure: len });
        }
        let is_paired = (0..len).map(|base| structure.partner(base).is_some()).collect();
        Ok(Self { letters, is_paired, numbers: None })
    }

    pub(crate) fn set_numbers(&mut self, numbers: &[i64]) -> Result<(), Error> {
        let (given, bases) = (numbers.len(), self.is_paired.len());
        self.numbers = Some(numbers.to_vec());
        if given == bases { Ok(()) } else { Err(Error::NumberingLength { numbers: given, bases }) }
    }

    pub(crate) fn letters(&self) -> Option<&[char]> {
        self.letters.as_deref()
    }

    /// Each base whose number is a multiple of `step`, with that number. If there is none, the first
    /// base shows where a numbering starts.
    pub(crate) fn ruler(&self, step: usize) -> impl Iterator<Item = (usize, String)> {
        let number =
            |base: usize| self.numbers.as_ref().map_or(base as i64 + 1, |numbers| numbers[base]);
        let is_wanted = self.numbers.is_some() || self.is_paired.len() >= LEAST_NUMBERED;
        let bases = 0..if is_wanted { self.is_paired.len() } else { 0 };
        let mut round =
            bases.clone().filter(move |&base| number(base) % step as i64 == 0).peekable();
        let first = bases.take(usize::from(round.peek().is_none() && self.numbers.is_some()));
        first.chain(round).map(move |base| (base, number(base).to_string()))
    }

    /// Its letter, or else whether it is paired.
    pub(crate) fn character(&self, base: usize) -> char {
        self.letters()
            .map_or(if self.is_paired[base] { '•' } else { '·' }, |letters| letters[base])
    }

    pub(crate) fn draw(&self, base: usize, centre: Point, zoom: f64, svg: &mut Svg) {
        match self.letters() {
            Some(letters) => svg.text(
                centre,
                Anchor::Middle,
                FONT * zoom,
                Colour::Ink,
                &letters[base].to_string(),
            ),
            None => svg.dot(
                centre,
                2.75 * zoom,
                if self.is_paired[base] { Colour::Blue } else { Colour::Green },
            ),
        }
    }
}
