//! A typed family behind traits that have no type parameter.
//!
//! This file is compiled once for each of some forty families, and the rest of a plan only once. So it
//! holds nothing but calls: whatever has a branch belongs to the caller.

use std::any::Any;
use std::io::{self, Write};

use arborank_core::engine::{
    Big, Flush, LineFormat, Lines, Printer, RankTables, Ranking, Symbol, Templates,
};
use arborank_core::{BigUint, Code, Cursor, Error, Family, Oriented};
use chacha20::ChaCha8Rng;

use super::slot::{ONE_TYPE, Slot};

/// Puts a uniform member into the slot.
pub(super) type Draw = Box<dyn Fn(&mut ChaCha8Rng, &mut Slot) + Send + Sync>;

/// Adds the lines of up to so many members, from the one in the slot on.
pub(super) type PrintFrom<'a> =
    Box<dyn FnMut(Slot, u64, &mut Lines, Flush<'_>) -> io::Result<()> + 'a>;

/// A [`LineFormat`] for the codes of a plan.
pub(crate) struct AnyFormat(Box<dyn Any>);

impl AnyFormat {
    pub(super) fn new<C: Code>(format: Box<dyn LineFormat<C>>) -> Self {
        Self(Box::new(format))
    }

    fn typed<C: Code>(self) -> Box<dyn LineFormat<C>> {
        *self.0.downcast().expect(ONE_TYPE)
    }
}

/// A family with all its sizes. With `reverse`, it is listed from its last member.
pub(crate) trait Instance: Any + Send + Sync {
    /// The most symbols in a code, if the family knows that without making one.
    fn longest(&self) -> Option<usize>;

    fn first_length(&self) -> Option<usize>;

    fn is_quick_to_unrank(&self) -> bool;

    fn total(&self) -> Result<Big, Error>;

    fn parse(&self, text: &str, code: &mut Slot) -> Result<(), Error>;

    fn check(&self, code: &Slot) -> Result<(), Error>;

    fn ranker(&self) -> Result<Box<dyn AnyRanker>, Error>;

    fn sampler(&self) -> Result<Draw, Error>;

    /// Leaves the slot as it is if the family is empty.
    fn origin(&self, reverse: bool, code: &mut Slot);

    fn stepper(
        &self,
        reverse: bool,
        first: Slot,
        members: u64,
        format: AnyFormat,
    ) -> Box<dyn Stepper>;

    fn printer(&self, reverse: bool, format: AnyFormat) -> PrintFrom<'_>;
}

/// A family with the tables behind its ranks.
pub(crate) trait AnyRanker: Send + Sync {
    fn count(&self) -> &Big;

    fn table_bytes(&self) -> u64;

    /// The most bytes that one rank takes while it is worked out.
    fn work_bytes(&self) -> u64;

    fn rank(&self, code: &Slot) -> Result<BigUint, Error>;

    /// Gives `false` if the rank is not below the count.
    fn unrank(&self, rank: &BigUint, code: &mut Slot) -> bool;
}

/// A cursor with a format. Each `advance` appends the next member, or gives `false`.
pub(crate) trait Stepper: Send + Sync {
    fn advance(&mut self, text: &mut Vec<u8>) -> io::Result<bool>;

    /// Appends the symbols of the code, whatever the format is.
    fn advance_symbols(&mut self, symbols: &mut Vec<u32>) -> bool;

    fn write_text(&mut self, members: u64, out: &mut dyn Write) -> io::Result<()>;
}

impl dyn Instance {
    /// The family, which must be of this type.
    pub(super) fn typed<F: Family>(&self) -> &F {
        (self as &dyn Any).downcast_ref().expect("a plan makes families of one type")
    }
}

impl<F: Family> Instance for F {
    fn longest(&self) -> Option<usize> {
        self.digits().map(|digits| digits.symbols)
    }

    fn first_length(&self) -> Option<usize> {
        Some(self.first()?.as_slice().len())
    }

    fn is_quick_to_unrank(&self) -> bool {
        Ranking::is_quick_to_unrank(self)
    }

    fn total(&self) -> Result<Big, Error> {
        Ranking::total(self)
    }

    fn parse(&self, text: &str, code: &mut Slot) -> Result<(), Error> {
        code.put(Family::parse(self, text)?);
        Ok(())
    }

    fn check(&self, code: &Slot) -> Result<(), Error> {
        Family::check(self, code.get())
    }

    fn ranker(&self) -> Result<Box<dyn AnyRanker>, Error> {
        let tables = RankTables::new(self, &mut |_| Ok(()))?;
        Ok(Box::new(TypedRanker { family: self.clone(), tables }))
    }

    fn sampler(&self) -> Result<Draw, Error> {
        let sampler = Family::sampler(self)?;
        Ok(Box::new(move |rng, code| code.put(sampler.sample(rng))))
    }

    fn origin(&self, reverse: bool, code: &mut Slot) {
        if let Some(first) = Oriented::new(self.clone(), reverse).first() {
            code.put(first);
        }
    }

    fn stepper(
        &self,
        reverse: bool,
        first: Slot,
        members: u64,
        format: AnyFormat,
    ) -> Box<dyn Stepper> {
        let cursor = Cursor::new(Oriented::new(self.clone(), reverse), first.into_code(), members);
        Box::new(TypedStepper { cursor, format: format.typed(), printer: Printer::default() })
    }

    fn printer(&self, reverse: bool, format: AnyFormat) -> PrintFrom<'_> {
        let (mut templates, mut format) = (Templates::default(), format.typed());
        Box::new(move |first, members, lines, flush| {
            let family = Oriented::new(self.clone(), reverse);
            templates.print(family, first.into_code(), members, &mut *format, lines, flush)
        })
    }
}

struct TypedRanker<F: Family> {
    family: F,
    tables: RankTables<F::Code, F>,
}

impl<F: Family> AnyRanker for TypedRanker<F> {
    fn count(&self) -> &Big {
        self.tables.count()
    }

    fn table_bytes(&self) -> u64 {
        self.family.table_bytes()
    }

    fn work_bytes(&self) -> u64 {
        self.tables.work_bytes()
    }

    fn rank(&self, code: &Slot) -> Result<BigUint, Error> {
        let code = code.get();
        Family::check(&self.family, code)?;
        self.tables.rank(&self.family, code)
    }

    fn unrank(&self, rank: &BigUint, code: &mut Slot) -> bool {
        let Some(member) = self.tables.unrank(&self.family, rank) else { return false };
        code.put(member);
        true
    }
}

struct TypedStepper<F: Family> {
    cursor: Cursor<Oriented<F>>,
    format: Box<dyn LineFormat<F::Code>>,
    printer: Printer,
}

impl<F: Family> Stepper for TypedStepper<F> {
    fn advance(&mut self, text: &mut Vec<u8>) -> io::Result<bool> {
        let Some(code) = self.cursor.advance() else { return Ok(false) };
        self.format.write(code, text)?;
        Ok(true)
    }

    fn advance_symbols(&mut self, symbols: &mut Vec<u32>) -> bool {
        let Some(code) = self.cursor.advance() else { return false };
        push_digits(code.as_slice(), symbols);
        true
    }

    fn write_text(&mut self, members: u64, out: &mut dyn Write) -> io::Result<()> {
        self.printer.write(&mut self.cursor, members, &mut *self.format, out)
    }
}

pub(super) fn push_digits<S: Symbol>(symbols: &[S], digits: &mut Vec<u32>) {
    digits.extend(symbols.iter().map(|symbol| symbol.digit()));
}
