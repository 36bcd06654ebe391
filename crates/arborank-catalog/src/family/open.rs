//! From an entry and its options to a family.

use arborank_words::Tuples;

use crate::options::Settings;
use crate::plan::{Codec, Fit, Plan};
use crate::{AnyFamily, Entry, Error, Observer, Options, Result, Spelling};

impl Entry {
    /// The family that the options describe. They may leave its size to each member that is ranked.
    ///
    /// # Errors
    ///
    /// If an option is unknown or wrong, a file that it names cannot be read, or a size is past its
    /// limit.
    pub fn open(&'static self, options: &Options, observer: &Observer) -> Result<AnyFamily> {
        self.open_with(options, false, observer)
    }

    pub(super) fn open_with(
        &'static self,
        options: &Options,
        wants_lines: bool,
        observer: &Observer,
    ) -> Result<AnyFamily> {
        let mut settings = Settings::new(options, &[self.flags(), self.file_flags()])?;
        settings.wants_lines = wants_lines;
        let chosen = settings.chosen().clone();
        Ok(AnyFamily::new(self, chosen, (self.open)(settings, observer)?, observer))
    }

    /// The same for [unranking records](AnyFamily::unrank_record), which may bring the options that
    /// are required.
    ///
    /// # Errors
    ///
    /// As for [`open`](Self::open), but a missing option is an error only of a record that lacks it too.
    pub fn open_for_records(
        &'static self,
        options: &Options,
        observer: &Observer,
    ) -> Result<AnyFamily> {
        self.open_partly(options, false, observer)
    }

    /// Either of those for a front that has one member a line. The default format is then `quoted` where a member
    /// can hold a line break.
    #[doc(hidden)]
    pub fn open_for_lines(
        &'static self,
        options: &Options,
        of_records: bool,
        observer: &Observer,
    ) -> Result<AnyFamily> {
        if of_records {
            self.open_partly(options, true, observer)
        } else {
            self.open_with(options, true, observer)
        }
    }

    fn open_partly(
        &'static self,
        options: &Options,
        wants_lines: bool,
        observer: &Observer,
    ) -> Result<AnyFamily> {
        let lack = match self.open_with(options, wants_lines, observer) {
            Err(error) if error.lacks_option() => error.wording(),
            opened => return opened,
        };
        let mut settings = Settings::partial(options, &[self.flags(), self.file_flags()])?;
        settings.wants_lines = wants_lines;
        let chosen = settings.chosen().clone();
        // No member is ever made, so any family's type will do.
        let refuse =
            move |_: &mut Fit<'_, '_, _>| Err::<Tuples, _>(Error::missing_option(lack.clone()));
        let plan = Plan::open(settings, Codec::new(Spelling::Numbers), refuse)?;
        Ok(AnyFamily::new(self, chosen, plan, observer))
    }
}
