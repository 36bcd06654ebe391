//! Samples that are more than a uniform code in its format.

use std::sync::Arc;

use arborank_core::Family;
use arborank_work::Once;
use chacha20::ChaCha8Rng;

use super::{Draft, OfFamily, Plan};
use crate::{Error, Result};

/// Appends the text of one sample.
pub(crate) type DrawText = Arc<dyn Fn(&mut ChaCha8Rng, &mut Vec<u8>) -> Result<()> + Send + Sync>;

type DrawCover = Box<dyn Fn(&mut ChaCha8Rng) -> Result<Vec<Vec<u8>>> + Send + Sync>;

/// The samples of a grammar or a pattern whose weights have been tuned.
pub(crate) struct Balance {
    pub(crate) draw: DrawText,
    /// The texts of a few members that use every alternative.
    pub(crate) cover: DrawCover,
}

/// What is made for the family of the options when it is first needed.
pub(super) struct Lazy<T>(OfFamily<Result<T>>, Once<T>);

impl<T> Lazy<T> {
    fn new<F: Family>(make: impl Fn(&F) -> Result<T> + Send + Sync + 'static) -> Self {
        Self(Box::new(move |family| make(family.typed())), Once::new())
    }

    fn get(&self, plan: &Plan) -> Result<&T> {
        let family = &*plan.sized()?.family;
        self.1
            .get_or_try_init(|| (self.0)(family))
            .inspect_err(|_| plan.review())
            .inspect(|_| plan.caution())
    }
}

impl Plan {
    /// Builds the tables behind samples, or says why there can be none. Gives the way to draw their texts, if
    /// the family has one of its own.
    pub(crate) fn prepare_samples(&self) -> Result<Option<DrawText>> {
        if let Some(spelled) = &self.extras.spelled {
            return spelled.get(self).cloned().map(Some);
        }
        self.sized()?.sampler().inspect_err(|_| self.review())?;
        self.caution();
        Ok(None)
    }

    pub(crate) fn balance(&self) -> Result<&Balance> {
        let refusal =
            || Error::usage("only a grammar or a pattern has alternatives to balance or to cover");
        self.extras.balance.as_ref().ok_or_else(refusal)?.get(self)
    }
}

impl<F: Family> Draft<F> {
    /// For a family whose samples have more to them than their codes.
    pub(crate) fn with_spelled_samples(
        mut self,
        prepare: Option<impl Fn(&F) -> Result<DrawText> + Send + Sync + 'static>,
    ) -> Self {
        self.0.extras.spelled = prepare.map(Lazy::new);
        self
    }

    pub(crate) fn with_balance(
        mut self,
        tune: impl Fn(&F) -> Result<Balance> + Send + Sync + 'static,
    ) -> Self {
        self.0.extras.balance = Some(Lazy::new(tune));
        self
    }
}
