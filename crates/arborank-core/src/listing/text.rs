//! The bulk path that gives each member as a line of text.

use std::io::{self, Write};
use std::ops::Range;

use arborank_work::checkpoint;

use super::blocks::{Blocks, Position, Recorder, Run};
use super::{Cursor, Listing, RankRange};
use crate::engine::{BlockFormat, Gaps, LineFormat, Lines, Template, Variation};
use crate::{Code, Family};

/// Text is written in batches of about this size, which stay in the second-level cache.
pub(super) const BATCH_BYTES: usize = 128 << 10;
/// Fewer lines are printed sooner than one template is made.
const MIN_LINES: u64 = 256;

impl<C> Recorder<C> for dyn BlockFormat<C> + '_ {
    type Endings = Template;

    #[inline]
    fn enter(&mut self, code: &C, variation: Variation) -> u64 {
        BlockFormat::enter(self, code, variation)
    }

    fn push(&mut self, template: &mut Template, code: &C, variation: Variation) {
        self.ending(code, variation, template);
        template.end_line();
    }

    fn finish(&mut self, template: &mut Template) -> usize {
        template.finish()
    }
}

/// Takes the lines so far, and may clear them.
pub type Flush<'a> = &'a mut dyn FnMut(&mut Lines) -> io::Result<()>;

/// Adds the lines of any range of one family in one format, and shows them to a [`Flush`] as they grow.
pub type RangePrinter<'a> =
    Box<dyn FnMut(&RankRange, &mut Lines, Flush<'_>) -> io::Result<()> + 'a>;

/// Lines that are shown to `flush` whenever they make a batch.
struct Batches<'a> {
    lines: &'a mut Lines,
    flush: Flush<'a>,
}

impl Batches<'_> {
    #[inline]
    fn add<T>(&mut self, print: impl FnOnce(&mut Lines) -> T) -> io::Result<T> {
        let printed = print(self.lines);
        if self.lines.as_bytes().len() >= BATCH_BYTES {
            (self.flush)(self.lines)?;
        }
        Ok(printed)
    }

    #[inline]
    fn add_member<C>(&mut self, format: &mut dyn LineFormat<C>, code: &C) -> io::Result<()> {
        self.add(|lines| lines.push(|out| format.write(code, out)))?
    }

    /// Fills the gaps of a block's template from one of its members, and prints a run of it.
    #[inline]
    fn add_run<C>(
        &mut self,
        template: &Template,
        gaps: &mut Gaps,
        format: &mut dyn BlockFormat<C>,
        member: &C,
        Run { variation, endings, .. }: Run,
    ) -> io::Result<()> {
        gaps.fill(template, &mut |gap, text| format.fill(member, variation, gap, text));
        self.add_template(template, gaps, endings)
    }

    fn add_template(
        &mut self,
        template: &Template,
        gaps: &Gaps,
        mut range: Range<usize>,
    ) -> io::Result<()> {
        while !range.is_empty() {
            range.start +=
                self.add(|lines| template.print(range.clone(), gaps, BATCH_BYTES, lines))?;
        }
        Ok(())
    }

    fn add_members<F: Family>(
        &mut self,
        format: &mut dyn LineFormat<F::Code>,
        cursor: &mut Cursor<F>,
        members: u64,
    ) -> io::Result<()> {
        for _ in 0..members {
            let Some(code) = cursor.advance() else { break };
            self.add_member(format, code)?;
        }
        Ok(())
    }
}

/// Has `print` add to some lines, and writes them all, even if it fails.
pub(super) fn write_lines(
    lines: &mut Lines,
    out: &mut dyn Write,
    print: &mut dyn FnMut(&mut Lines, Flush<'_>) -> io::Result<()>,
) -> io::Result<()> {
    let mut flush = |lines: &mut Lines| {
        checkpoint(lines.as_bytes().len());
        let written = out.write_all(lines.as_bytes());
        lines.clear();
        written
    };
    let printed = print(lines, &mut flush);
    flush(lines).and(printed)
}

/// Whether this many members like this one are printed sooner by blocks.
fn blocks_pay<C: Code>(format: &mut dyn LineFormat<C>, member: Option<&C>, members: u64) -> bool {
    let symbols = member.map_or(0, |member| member.as_slice().len());
    members >= MIN_LINES && format.by_blocks().is_some_and(|format| symbols <= format.max_symbols())
}

/// The templates of one family in one format.
#[derive(Debug, Default)]
pub struct Templates {
    blocks: Blocks<Template>,
    gaps: Gaps,
}

impl Templates {
    /// Adds up to `members` members from `first` on to the lines, and shows those to `flush` as they grow.
    ///
    /// # Errors
    ///
    /// The first error of `flush`, or that of the format after the lines before it.
    pub fn print<F: Family>(
        &mut self,
        family: F,
        first: Option<F::Code>,
        members: u64,
        format: &mut dyn LineFormat<F::Code>,
        lines: &mut Lines,
        flush: Flush<'_>,
    ) -> io::Result<()> {
        let mut position = Position::new(family, first, members);
        let (out, way) = (&mut Batches { lines, flush }, position.family.orientation());
        let mut emit = |text: &[u8]| out.add(|lines| lines.extend(text));
        if let Some(first) = &position.code
            && let Some(outcome) = format.write_from(first, way, position.left, &mut emit)
        {
            outcome
        } else if blocks_pay(format, position.code.as_ref(), position.left) {
            self.print_blocks(&mut position, format, out)
        } else {
            out.add_members(format, &mut Cursor::at(position), u64::MAX)
        }
    }

    fn print_blocks<F: Family>(
        &mut self,
        position: &mut Position<F>,
        format: &mut dyn LineFormat<F::Code>,
        out: &mut Batches<'_>,
    ) -> io::Result<()> {
        let Self { blocks, gaps } = self;
        while let Some(by_blocks) = format.by_blocks()
            && let Some((code, run)) = blocks.next(position, by_blocks)
        {
            match run {
                Some(run) => out.add_run(&blocks.endings[run.block], gaps, by_blocks, code, run)?,
                None => out.add_member(format, code)?,
            }
        }
        Ok(())
    }
}

/// Writes the members of one cursor in one format, some at a time.
#[derive(Debug, Default)]
pub struct Printer {
    templates: Templates,
    lines: Lines,
}

impl Printer {
    /// Writes the lines of the cursor's next members, or of as many as it has.
    ///
    /// # Errors
    ///
    /// The first error of the writer, or that of the format after the lines before it.
    pub fn write<F: Family>(
        &mut self,
        cursor: &mut Cursor<F>,
        members: u64,
        format: &mut dyn LineFormat<F::Code>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        write_lines(&mut self.lines, out, &mut |lines, flush| {
            let out = &mut Batches { lines, flush };
            if !blocks_pay(format, cursor.code(), members) {
                return out.add_members(format, cursor, members);
            }
            let ready = cursor.ready() as u64;
            out.add_members(format, cursor, ready)?;
            cursor.hand_over(members - ready, |position| {
                self.templates.print_blocks(position, format, out)
            })
        })
    }
}

impl<F: Family> Listing<F> {
    /// Writes the range as text, one member a line, in constant memory. It buffers by itself.
    ///
    /// # Errors
    ///
    /// The first error of the writer.
    pub fn write_text(&self, mut out: impl Write) -> io::Result<()> {
        self.write_in(&mut *F::Code::line_format(), &mut out)
    }

    /// [`write_text`](Self::write_text) in any format.
    ///
    /// # Errors
    ///
    /// The first error of the writer, or that of the format after the lines before it.
    #[doc(hidden)]
    pub fn write_in(
        &self,
        format: &mut dyn LineFormat<F::Code>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        write_lines(&mut Lines::default(), out, &mut |lines, flush| {
            let (first, members) = (self.first_of(&self.range), self.range.most_members());
            Templates::default().print(self.family.clone(), first, members, format, lines, flush)
        })
    }
}
