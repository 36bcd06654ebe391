//! How much a reader holds at once.

pub(super) const MAX_LINE: usize = 256 << 20;
/// The most lines, and the most bytes after the first line, that are held to reach a decision.
pub(super) const LOOK_AHEAD: (usize, usize) = (10_000, 1 << 20);
/// The most lines, other than comments, that are taken for the title of a table or of bare structures.
pub(super) const TITLE_LINES: usize = 10;
/// The largest position in a list of pairs that has no sequence, where a few bytes ask for any length.
pub(super) const MAX_GUESSED_LENGTH: usize = 1_000_000;
