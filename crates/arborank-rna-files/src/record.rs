//! A structure with its name, sequence and energy.

use arborank_objects::{Structure, StructureError};

use crate::WarningKind;

/// One structure of a file, with the name, sequence and energy that the file gives it.
///
/// ```
/// use arborank_rna_files::Record;
///
/// let record = Record::new("(...)".parse()?).with_name("loop").with_sequence("GAAAC")?;
/// assert_eq!((record.name(), record.energy()), (Some("loop"), None));
/// # Ok::<(), arborank_rna_files::StructureError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    /// Trimmed, not empty, and free of control characters but the tab.
    name: Option<String>,
    /// One character for each base, none of them white space or a control character.
    sequence: Option<String>,
    pub(crate) structure: Structure,
    /// Finite.
    energy: Option<f64>,
    /// One number for each base, and not 1, 2, 3 and so on along each strand.
    numbering: Option<Box<[i64]>>,
    circular: bool,
}

impl Record {
    /// A record with no name, sequence or energy.
    pub fn new(structure: Structure) -> Self {
        Self {
            name: None,
            sequence: None,
            structure,
            energy: None,
            numbering: None,
            circular: false,
        }
    }

    /// Sets the name. Line ends in it become spaces, and a blank name is no name.
    #[must_use]
    pub fn with_name(mut self, name: &str) -> Self {
        let unwritable = |c: char| c.is_control() && c != '\t';
        let name = name.trim_matches(|c: char| c.is_whitespace() || c.is_control());
        self.name = match name {
            "" => None,
            _ if name.contains(unwritable) => Some(name.replace(unwritable, " ")),
            _ => Some(name.to_owned()),
        };
        self
    }

    /// Sets the sequence: one printing character for each base, with nothing between strands.
    ///
    /// # Errors
    ///
    /// If the sequence has another length than the structure, or a character that does not print.
    pub fn with_sequence(mut self, sequence: impl Into<String>) -> Result<Self, StructureError> {
        let sequence = sequence.into();
        let plain = sequence.bytes().fold(true, |plain, byte| plain & byte.is_ascii_graphic());
        let blank = |&(_, c): &(usize, char)| c.is_whitespace() || c.is_control();
        if !plain && let Some((base, found)) = (1..).zip(sequence.chars()).find(blank) {
            return Err(StructureError::base(base, found));
        }
        let bases = if plain { sequence.len() } else { sequence.chars().count() };
        if bases != self.structure.len() {
            let structure = self.structure.len();
            return Err(StructureError::sequence_length(bases, structure));
        }
        self.sequence = Some(sequence);
        Ok(self)
    }

    /// Sets the free energy. A value that is not finite is no energy.
    #[must_use]
    pub fn with_energy(mut self, energy: f64) -> Self {
        self.energy = energy.is_finite().then_some(energy);
        self
    }

    /// Sets the [numbering](Self::numbering).
    ///
    /// # Errors
    ///
    /// Unless there is one number for each base.
    pub fn with_numbering(mut self, numbers: impl Into<Vec<i64>>) -> Result<Self, StructureError> {
        let (numbers, structure) = (numbers.into(), self.structure.len());
        if numbers.len() != structure {
            return Err(StructureError::numbering_length(numbers.len(), structure));
        }
        let usual = self.structure.strands().all(|strand| counts_from_one(&numbers[strand]));
        self.numbering = (!usual).then(|| numbers.into());
        Ok(self)
    }

    /// Numbers the bases in steps of 1.
    pub(crate) fn numbered_from(mut self, first: i64) -> Self {
        if first != 1 {
            self.numbering = Some((first..).take(self.structure.len()).collect());
        }
        self
    }

    /// Sets whether the molecule [is circular](Self::is_circular).
    #[must_use]
    pub fn with_circular(self, circular: bool) -> Self {
        Self { circular, ..self }
    }

    /// The name, with any description that follows it.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// One character for each base, as the file spells it, with nothing between strands.
    pub fn sequence(&self) -> Option<&str> {
        self.sequence.as_deref()
    }

    /// The pairs and strands.
    pub fn structure(&self) -> &Structure {
        &self.structure
    }

    /// The pairs and strands, without the rest.
    pub fn into_structure(self) -> Structure {
        self.structure
    }

    /// The free energy in the file's unit, usually kcal/mol.
    pub fn energy(&self) -> Option<f64> {
        self.energy
    }

    /// The number by which each base is known, such as its position in a longer molecule, unless
    /// each strand simply counts from 1.
    pub fn numbering(&self) -> Option<&[i64]> {
        self.numbering.as_deref()
    }

    /// Whether the backbone runs on from the last base to the first.
    pub fn is_circular(&self) -> bool {
        self.circular
    }

    /// What the molecule loses where only its pairs are kept, as in a tree or a pair table: the
    /// ends of its strands, its ring and its numbering, as far as it has them.
    pub fn losses(&self) -> impl Iterator<Item = WarningKind> + use<> {
        let strands = self.structure.cut_count() > 0;
        let numbering = self.numbering().is_some_and(|numbers| !counts_from_one(numbers));
        (strands.then_some(WarningKind::Strands).into_iter())
            .chain(self.circular.then_some(WarningKind::Ring))
            .chain(numbering.then_some(WarningKind::Numbering))
    }

    /// The record with [only its largest nested set of pairs](Structure::without_pseudoknots).
    ///
    /// If a pair goes, so does the energy, which belonged to the whole structure.
    ///
    /// # Errors
    ///
    /// Past the limit of [`Structure::without_pseudoknots`].
    pub fn without_pseudoknots(self) -> Result<Self, StructureError> {
        let structure = self.structure.without_pseudoknots()?;
        let energy = self.energy.filter(|_| structure == self.structure);
        Ok(Self { structure, energy, ..self })
    }
}

fn counts_from_one(numbers: &[i64]) -> bool {
    (1..).zip(numbers).all(|(count, &number)| number == count)
}
