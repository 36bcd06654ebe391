//! What goes with a member on its way to a rank.

use crate::Options;
use crate::files::Remarks;

/// What reading a member finds out beside its code. Each thread has its own.
#[derive(Default)]
pub(crate) struct Notes {
    pub(crate) remarks: Remarks,
    /// The sizes that the code does not show but its record does, such as a sequence.
    pub(crate) shown: Options,
    /// The lengths of the record's strands, if it has several and they were taken for one.
    pub(crate) joined_strands: Vec<usize>,
    /// Whether the member came from a record, where the place of a symbol in its code means nothing.
    pub(super) is_record: bool,
    /// The sizes that the family took, if they are wanted.
    pub(super) sizes: Option<Options>,
}

impl Notes {
    /// Notes that keep the sizes of each member's family.
    pub(crate) fn with_sizes() -> Self {
        Self { sizes: Some(Options::new()), ..Self::default() }
    }

    /// The same, for a member that shows nothing but these sizes.
    pub(super) fn showing(shown: Options) -> Self {
        Self { shown, ..Self::with_sizes() }
    }

    pub(crate) fn wants_sizes(&self) -> bool {
        self.sizes.is_some()
    }

    /// The sizes of the last member's family.
    pub(crate) fn take_sizes(&mut self) -> Options {
        self.sizes.as_mut().map(std::mem::take).unwrap_or_default()
    }

    #[inline]
    pub(super) fn start_item(&mut self) {
        if self.is_record {
            (self.shown, self.joined_strands, self.is_record) = Default::default();
        }
    }

    /// Whether a family with all its sizes in the options is the member's, with nothing to record.
    #[inline]
    pub(super) fn is_plain(&self) -> bool {
        self.shown.is_empty() && self.sizes.is_none()
    }
}
