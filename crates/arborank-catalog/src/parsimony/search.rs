//! A search as the options describe it, and what is said of its result.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::time::Instant;

use arborank_phylo::parsimony::{Outcome, Search, Summary};
use arborank_work::{is_interruptible, thread_count};

use super::forecast::Forecast;
use super::{Parsimony, ScoredTrees, SearchProgress, threads};
use crate::wording::{Mentioned, Remedy, Wording, flag, setting, text};
use crate::{Error, Result, Warning, WarningKind};

impl Parsimony {
    pub(super) fn search(
        &self,
        progress: &mut dyn FnMut(SearchProgress) -> ControlFlow<()>,
    ) -> Result<ScoredTrees<'_>> {
        let threads = match self.threads {
            Some(threads) => threads.get(),
            None if is_interruptible() => 0,
            None => thread_count(),
        };
        let is_heuristic = self.settings.is_chosen("heuristic");
        let mut forecast = (!is_heuristic && self.time_limit().is_none()).then(Forecast::default);
        let (start, mut was_interrupted) = (Instant::now(), false);
        let found = threads::run(&self.configured()?, threads, &mut |report| {
            if forecast
                .take_if(|forecast| forecast.is_endless(start.elapsed(), report.fraction()))
                .is_some()
            {
                let ways = [
                    setting("heuristic", Mentioned::On),
                    text(" finds the best trees without one, and "),
                    flag("time-limit"),
                    text(" sets an end"),
                ];
                self.observer.warn(
                    Warning::from(WarningKind::EndlessSearch).with_advice(Wording::from(ways)),
                );
            }
            let answer = progress(report);
            was_interrupted |= answer.is_break();
            answer
        });
        let found = found.map_err(|error| {
            let taxa = self.alignment.taxa().names().len();
            let helps = !is_heuristic
                && (Search::MAX_TAXA + 1..=Search::MAX_HEURISTIC_TAXA).contains(&taxa);
            error
                .at(self.place.clone())
                .with_remedy(helps.then_some(Remedy::switch("heuristic", "takes more")))
        })?;
        let warnings = self.warnings(&found, was_interrupted, start);
        Ok(ScoredTrees::found(self, found, warnings))
    }

    fn configured(&self) -> Result<Search<'_>> {
        let settings = &self.settings;
        let mut search = Search::new(&self.alignment)
            .with_gaps(self.gaps)
            .with_heuristic(settings.is_chosen("heuristic"))
            .with_seed(settings.number("seed").unwrap_or(0) as u64);
        if settings.is_chosen("consensus") {
            search = search.with_summary(Summary::Consensus);
        } else if settings.is_chosen("collapse") {
            search = search.with_summary(Summary::Collapsed);
        }
        if let Some(limit) = self.time_limit() {
            search = search.with_time_limit(limit);
        }
        if let Some(trees) = settings.number("max-trees").and_then(NonZeroUsize::new) {
            search = search.with_max_trees(trees);
        }
        match &self.constraint {
            Some((tree, place)) => {
                search.with_constraint(tree).map_err(|error| Error::from(error).at(place.clone()))
            }
            None => Ok(search),
        }
    }

    fn warnings(&self, found: &Outcome, was_interrupted: bool, start: Instant) -> Vec<Warning> {
        let (score, exact_score, mut warnings) = (found.score(), found.exact_score(), Vec::new());
        let is_out_of_time = self.time_limit().is_some_and(|limit| start.elapsed() >= limit);
        if !found.is_proven() && (was_interrupted || is_out_of_time) {
            warnings.push(WarningKind::Unproven { score, exact_score, was_interrupted }.into());
        }
        warnings.extend(found.hits().map(|hits| WarningKind::Hits { exact_score, hits }.into()));
        let keep_more = (found.is_truncated() && !was_interrupted)
            .then_some(Remedy::flag("max-trees", "keeps more"));
        let kind = if self.settings.is_chosen("consensus") {
            (!found.is_proven())
                .then_some(WarningKind::PartialConsensus { is_truncated: found.is_truncated() })
        } else if self.settings.is_chosen("collapse") {
            found.is_truncated().then_some(WarningKind::UncollapsedTies { score, exact_score })
        } else {
            found.is_truncated().then_some(WarningKind::DroppedTies {
                score,
                exact_score,
                kept: found.trees().len(),
            })
        };
        warnings.extend(kind.map(|kind| Warning::from(kind).with_remedy(keep_more)));
        warnings
    }
}
