//! How a family's codes are read and printed.

use std::io;
use std::sync::Arc;

use arborank_core::Code;
use arborank_core::engine::{EachMember, LineFormat, Symbol};

use super::instance::{AnyFormat, push_digits};
use super::notation::{Files, Notation, Subject, Unordered};
use super::notes::Notes;
use super::slot::Slot;
use crate::{Error, Ranked, Record, Result, Spelling};

type Parse<C> = Box<dyn Fn(&str) -> Result<C> + Send + Sync>;
type Print<C> = Arc<dyn Fn(&C, &mut Vec<u8>) -> Result<()> + Send + Sync>;
type PrintRanked<C> = Box<dyn Fn(&C, &Ranked, &mut Vec<u8>) -> Result<()> + Send + Sync>;
type NewLineFormat<C> = Box<dyn Fn() -> Box<dyn LineFormat<C>> + Send + Sync>;
type Accept<C> = Box<dyn Fn(Record, &mut Notes) -> Result<C> + Send + Sync>;
type FromSets<C> = Box<dyn Fn(&[Vec<u32>]) -> Result<C> + Send + Sync>;

/// Appends the text of the code in the slot. It keeps its scratch space from one to the next.
pub(super) type PrintEach = Box<dyn FnMut(&Slot, &mut Vec<u8>) -> io::Result<()>>;

/// One format of a family. It starts as the code's own text, and each method changes one thing.
pub(crate) struct Codec<C> {
    pub(super) notation: Notation,
    pub(super) typed: Typed<C>,
}

/// The parts of a codec that need the type of its codes.
pub(super) struct Typed<C> {
    parse: Option<Parse<C>>,
    print: Option<Print<C>>,
    line_format: Option<NewLineFormat<C>>,
    print_ranked: Option<PrintRanked<C>>,
    accept: Option<Accept<C>>,
    from_sets: Option<FromSets<C>>,
}

impl<C: Code> Codec<C> {
    pub(crate) fn new(spelling: Spelling) -> Self {
        let typed = Typed {
            parse: None,
            print: None,
            line_format: None,
            print_ranked: None,
            accept: None,
            from_sets: None,
        };
        Self { notation: Notation::new(spelling, size_of::<C::Symbol>()), typed }
    }

    pub(crate) fn with_parse(
        mut self,
        parse: impl Fn(&str) -> Result<C> + Send + Sync + 'static,
    ) -> Self {
        self.notation.has_own_parser = false;
        self.typed.parse = Some(Box::new(parse));
        self
    }

    /// `print` appends a code's text, without a line end.
    pub(crate) fn with_print(
        mut self,
        print: impl Fn(&C, &mut Vec<u8>) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        self.notation.has_own_symbols = false;
        self.typed.print = Some(Arc::new(print));
        self
    }

    /// Lists in the format that `new` makes, which prints the same text faster.
    pub(crate) fn with_line_format(
        mut self,
        new: impl Fn() -> Box<dyn LineFormat<C>> + Send + Sync + 'static,
    ) -> Self {
        self.typed.line_format = Some(Box::new(new));
        self
    }

    /// Prints and lists in the format that `new` makes, which must be cheap to make.
    pub(crate) fn with_lines<L: LineFormat<C> + 'static>(
        self,
        new: impl Fn() -> L + Clone + Send + Sync + 'static,
    ) -> Self {
        let once = new.clone();
        self.with_print(move |code, out| once().write(code, out).map_err(refusal))
            .with_line_format(move || Box::new(new()))
    }

    /// Prints a member with what its ranked record adds, such as a name or taxa.
    pub(crate) fn with_print_ranked(
        mut self,
        print: impl Fn(&C, &Ranked, &mut Vec<u8>) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        self.typed.print_ranked = Some(Box::new(print));
        self
    }

    /// Takes lines as they are, so that a blank one can be a member. If a member can hold a line
    /// break, the format serves only one member at a time.
    pub(crate) fn with_literal_lines(mut self, has_line_breaks: bool) -> Self {
        (self.notation.is_literal, self.notation.has_line_breaks) = (true, has_line_breaks);
        self
    }

    /// Says that the text of a member takes several lines, as a record of a file does.
    pub(crate) fn with_several_lines(mut self) -> Self {
        self.notation.has_several_lines = true;
        self
    }

    /// Says whether each member has a Stockholm ID, which must differ from that of the one before.
    pub(crate) fn with_ids(mut self, has_ids: bool) -> Self {
        self.notation.has_ids = has_ids;
        self
    }

    /// Gives the members pictures: `subject` reads a line for drawing.
    pub(crate) fn with_subject(
        mut self,
        subject: impl Fn(&str) -> Result<Subject> + Send + Sync + 'static,
    ) -> Self {
        self.notation.subject = Some(Box::new(subject));
        self
    }

    /// Lets the family take trees or structures one at a time: `accept` makes the code of one.
    pub(crate) fn with_records(
        mut self,
        accept: impl Fn(Record, &mut Notes) -> Result<C> + Send + Sync + 'static,
    ) -> Self {
        self.typed.accept = Some(Box::new(accept));
        self
    }

    /// Lets it take whole files of them too. `accept` gets each record once that is prepared.
    pub(crate) fn with_files(
        mut self,
        files: Files,
        accept: impl Fn(Record, &mut Notes) -> Result<C> + Send + Sync + 'static,
    ) -> Self {
        self.notation.files = Some(files);
        self.with_records(accept)
    }

    /// Reads a line as the record that `parse` gives, if it gives one. The line then gets the
    /// repairs and the warnings that a file gets.
    pub(crate) fn with_lines_as_records(
        mut self,
        parse: impl Fn(&str) -> Result<Option<Record>> + Send + Sync + 'static,
    ) -> Self {
        self.notation.parse_record = Some(Box::new(parse));
        self
    }

    /// Says that a member is an object without an order of its own.
    pub(crate) fn with_unordered(mut self, unordered: Unordered) -> Self {
        self.notation.unordered = Some(unordered);
        self
    }

    /// The same for one set or several: `from_sets` makes the code from their elements.
    pub(crate) fn with_sets(
        mut self,
        unordered: Unordered,
        from_sets: impl Fn(&[Vec<u32>]) -> Result<C> + Send + Sync + 'static,
    ) -> Self {
        self.typed.from_sets = Some(Box::new(from_sets));
        self.with_unordered(unordered)
    }

    /// Adds to the most bytes that a symbol of a code takes, for a stepper or a format with much state.
    pub(crate) fn with_more_symbol_bytes(mut self, bytes: u64) -> Self {
        self.notation.symbol_bytes += bytes;
        self
    }
}

/// A [`Typed`] codec without its type. Like an instance, it holds nothing but calls.
pub(super) trait AnyCodec: Send + Sync {
    fn parse(&self, text: &str, code: &mut Slot) -> Result<()>;

    /// Gives `false` unless the digits are those of a valid code.
    fn read_symbols(&self, digits: &[u32], code: &mut Slot) -> bool;

    /// These two give `None` if the family has no such members.
    fn read_record(&self, record: Record, notes: &mut Notes, code: &mut Slot)
    -> Option<Result<()>>;

    fn read_sets(&self, sets: &[Vec<u32>], code: &mut Slot) -> Option<Result<()>>;

    fn length(&self, code: &Slot) -> usize;

    fn push_symbols(&self, code: &Slot, symbols: &mut Vec<u32>);

    fn print(&self, code: &Slot, ranked: Option<&Ranked>, out: &mut Vec<u8>) -> Result<()>;

    fn printer(&self) -> PrintEach;

    fn line_format(&self) -> AnyFormat;
}

impl<C: Code> Typed<C> {
    fn new_format(&self) -> Box<dyn LineFormat<C>> {
        match (&self.line_format, self.print.clone()) {
            (Some(new), _) => new(),
            (None, None) => C::line_format(),
            (None, Some(print)) => Box::new(EachMember(move |code: &C, out: &mut Vec<u8>| {
                print(code, out).map_err(io::Error::other)
            })),
        }
    }
}

impl<C: Code> AnyCodec for Typed<C> {
    fn parse(&self, text: &str, code: &mut Slot) -> Result<()> {
        code.put::<C>(match &self.parse {
            Some(parse) => parse(text)?,
            None => text.parse()?,
        });
        Ok(())
    }

    fn read_symbols(&self, digits: &[u32], code: &mut Slot) -> bool {
        let Some(Ok(own)) = symbols_of(digits).map(C::from_symbols) else { return false };
        code.put(own);
        true
    }

    fn read_record(
        &self,
        record: Record,
        notes: &mut Notes,
        code: &mut Slot,
    ) -> Option<Result<()>> {
        Some(self.accept.as_ref()?(record, notes).map(|own| code.put(own)))
    }

    fn read_sets(&self, sets: &[Vec<u32>], code: &mut Slot) -> Option<Result<()>> {
        Some(self.from_sets.as_ref()?(sets).map(|own| code.put(own)))
    }

    fn length(&self, code: &Slot) -> usize {
        code.get::<C>().as_slice().len()
    }

    fn push_symbols(&self, code: &Slot, symbols: &mut Vec<u32>) {
        push_digits(code.get::<C>().as_slice(), symbols);
    }

    fn print(&self, code: &Slot, ranked: Option<&Ranked>, out: &mut Vec<u8>) -> Result<()> {
        let code: &C = code.get();
        match (ranked, &self.print_ranked, &self.print) {
            (Some(ranked), Some(print), _) => return print(code, ranked, out),
            (_, _, Some(print)) => return print(code, out),
            _ => code.write_text(out),
        }
        Ok(())
    }

    fn printer(&self) -> PrintEach {
        let mut format = self.new_format();
        Box::new(move |code, out| format.write(code.get(), out))
    }

    fn line_format(&self) -> AnyFormat {
        AnyFormat::new(self.new_format())
    }
}

fn symbols_of<S: Symbol>(digits: &[u32]) -> Option<Vec<S>> {
    digits.iter().map(|&digit| S::from_digit(digit)).collect()
}

/// A format's refusal of a member travels inside an error of the output.
pub(crate) fn refusal(error: io::Error) -> Error {
    let of_tree = |error: io::Error| error.downcast::<arborank_convert::Error>().map(Error::from);
    error.downcast().or_else(of_tree).unwrap_or_else(Error::output)
}
