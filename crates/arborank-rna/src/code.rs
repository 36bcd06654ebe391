//! A nested structure as a code.

use arborank_core::Error;
use arborank_core::engine::{Symbol, invalid_code, syntax};
use arborank_objects::{Structure, StructureError};

/// What one base of a [`NestedStructure`] does. Packed, the marks are the digits 0, 1 and 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Mark {
    /// `.`: it has no partner.
    Unpaired = b'.',
    /// `(`: it pairs with a later base.
    Open = b'(',
    /// `)`: it pairs with an earlier base.
    Close = b')',
}

arborank_core::code! {
    /// A secondary structure without pseudoknots, printed as dots and round brackets.
    ///
    /// It reads any dot-bracket text of a [`Structure`] whose pairs do not cross, and converts to
    /// and from that type, which has the pair table and the file formats.
    ///
    /// ```
    /// use arborank_convert::rna::Structure;
    /// use arborank_rna::NestedStructure;
    ///
    /// let nested: NestedStructure = ":<___>".parse()?;
    /// assert_eq!(nested.to_string(), ".(...)");
    /// assert_eq!(Structure::from(&nested).pair_table(), [0, 6, 0, 0, 0, 2]);
    /// # Ok::<(), arborank_rna::Error>(())
    /// ```
    NestedStructure(Mark), |marks| to_structure(marks).map(drop)
}

impl NestedStructure {
    /// The number of pairs.
    pub fn pair_count(&self) -> usize {
        self.0.iter().filter(|&&mark| mark == Mark::Open).count()
    }
}

impl From<&NestedStructure> for Structure {
    fn from(nested: &NestedStructure) -> Self {
        to_structure(&nested.0).expect("a code was checked in the same way")
    }
}

/// Fails if two pairs cross. Strands are joined into one.
impl TryFrom<&Structure> for NestedStructure {
    type Error = Error;

    fn try_from(structure: &Structure) -> Result<Self, Error> {
        to_marks(structure).map(Self)
    }
}

fn to_structure(marks: &[Mark]) -> Result<Structure, Error> {
    let mut text = Vec::new();
    Mark::write(marks, false, &mut text);
    String::from_utf8_lossy(&text).parse().map_err(invalid)
}

fn to_marks(structure: &Structure) -> Result<Vec<Mark>, Error> {
    structure.check_nested().map_err(invalid)?;
    let mark = |base| match structure.partner(base) {
        None => Mark::Unpaired,
        Some(partner) if partner > base => Mark::Open,
        Some(_) => Mark::Close,
    };
    Ok((0..structure.len()).map(mark).collect())
}

fn invalid(error: StructureError) -> Error {
    let column = match error {
        StructureError::Crossing { second: (base, _), .. } => base,
        _ => error.column().unwrap_or(1),
    };
    invalid_code(column - 1, error.to_string())
}

impl Symbol for Mark {
    #[inline]
    fn digit(self) -> u32 {
        match self {
            Self::Unpaired => 0,
            Self::Open => 1,
            Self::Close => 2,
        }
    }

    fn from_digit(digit: u32) -> Option<Self> {
        [Self::Unpaired, Self::Open, Self::Close].get(digit as usize).copied()
    }

    #[inline]
    fn write(marks: &[Self], _continued: bool, out: &mut Vec<u8>) {
        out.extend(marks.iter().map(|&mark| mark as u8));
    }

    /// Brackets around this code are a pair, so unlike those of other codes they are kept.
    fn read<T>(text: &str, build: impl Fn(Vec<Self>) -> Result<T, Error>) -> Result<T, Error> {
        let marks = text.trim();
        let parts = marks.char_indices().map(|(at, _)| &marks[at..]);
        let structure = marks.parse().map_err(invalid);
        let code = structure.and_then(|structure| build(to_marks(&structure)?));
        code.map_err(|error| syntax::locate(error, text, parts))
    }
}
