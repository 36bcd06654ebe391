//! The columns of a CT file that tell of strands, rings and the natural numbering.

use crate::read::lines::Line;
use crate::read::rows::{Rows, is_integer};
use crate::read::title::{Title, whole};
use crate::warning::Warnings;
use crate::{ReadError, Record, WarningKind};

#[derive(Default)]
pub(super) struct Backbone {
    len: usize,
    cuts: Vec<u32>,
    /// What the first row gives as its previous base, and the last so far as its next.
    ends: (Option<usize>, Option<usize>),
    /// How many rows at the top have 1, 2, 3 and so on as their natural numbers, as most files do.
    counted: usize,
    /// The natural numbers of the other rows, as far as they have whole numbers.
    natural: Vec<i64>,
}

impl Backbone {
    /// Takes in the previous, next and natural number columns of the row with this `number`.
    #[inline]
    pub(super) fn push(
        &mut self,
        line: &Line,
        number: usize,
        [previous, next, natural]: [Option<&str>; 3],
        warnings: &mut Warnings,
    ) -> Result<(), ReadError> {
        let neighbour = |word: Option<&str>| match word.and_then(whole) {
            None if !is_integer(word) => {
                Err(line.expected("the number of a neighbouring base", word))
            }
            number => Ok(number),
        };
        let (previous, next) = (neighbour(previous)?, neighbour(next)?);
        if self.len == 0 {
            self.ends.0 = previous;
        } else if self.ends.1 == Some(0) || previous == Some(0) && number != 1 {
            self.cuts.push(self.len as u32);
        }
        self.ends.1 = next;
        self.len += 1;
        let Some(natural) = natural else { return Ok(()) };
        if self.counted + 1 == self.len && whole(natural) == Some(self.len) {
            self.counted += 1;
        } else if let Ok(natural) = natural.parse() {
            self.natural.push(natural);
        } else {
            warnings.add(line.number, WarningKind::UnreadNumbering);
        }
        Ok(())
    }

    pub(super) fn record(self, rows: Rows, title: Title) -> Result<Record, ReadError> {
        let (first, end, line) = (rows.first_number(), rows.next_number(), rows.line());
        // A 0 is no neighbour, even where the rows count from it.
        let closes = |neighbour, base| base > 0 && neighbour == Some(base);
        let circular = self.len > 0 && (closes(self.ends.0, end - 1) || closes(self.ends.1, first));
        // Some programs fill the column with zeros, or count from 1 beside rows that do not.
        let is_filler = self.counted == 0 && self.natural.iter().all(|&number| number == 0)
            || self.counted == self.len && (first != 1 || self.cuts.is_empty());
        let record = rows.record(title, self.cuts)?.with_circular(circular);
        if is_filler || self.counted + self.natural.len() != self.len {
            return Ok(record);
        }
        let numbers = Vec::from_iter((1..=self.counted as i64).chain(self.natural));
        record.with_numbering(numbers).map_err(|error| ReadError::new(line.unwrap_or(0), error))
    }
}
