//! Lists of sites as NEXUS writes them, such as `1 4-9 coding 12-.\3`.

use std::collections::HashMap;

use crate::scanner::cut;

/// The sets that PAUP works out from the data, or from a CODONPOSSET.
const PREDEFINED: [&str; 9] =
    ["constant", "uninf", "gapped", "missambig", "pos1", "pos2", "pos3", "coding", "noncoding"];

/// Every `step`th site from `start` to before `end`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Span {
    start: usize,
    end: usize,
    step: usize,
}

/// Some sites, from 0.
#[derive(Clone, Default)]
pub(crate) struct Sites(Vec<Span>);

impl Sites {
    /// Each site once, in ascending order.
    pub(crate) fn to_vec(&self) -> Vec<usize> {
        let mut is_listed = vec![false; self.0.iter().map(|span| span.end).max().unwrap_or(0)];
        for span in &self.0 {
            (span.start..span.end).step_by(span.step).for_each(|site| is_listed[site] = true);
        }
        (0..is_listed.len()).filter(|&site| is_listed[site]).collect()
    }
}

/// The names that a list may use, in any case and with `_` for a space.
#[derive(Clone)]
pub(crate) struct Names {
    site_count: usize,
    /// A set that cannot be read is a fault only where it is used.
    sets: HashMap<String, Result<Sites, String>>,
}

fn key(name: &str) -> String {
    name.to_lowercase().replace(' ', "_")
}

impl Names {
    pub(crate) fn new(site_count: usize) -> Self {
        let all = Sites(vec![Span { start: 0, end: site_count, step: 1 }]);
        Self { site_count, sets: HashMap::from([(key("all"), Ok(all))]) }
    }

    /// Names a set, in place of any earlier set or site of that name.
    pub(crate) fn define(&mut self, name: &str, sites: Result<Sites, String>) {
        self.sets.insert(key(name), sites);
    }

    /// Names a site, unless it is past the last or the name is taken.
    pub(crate) fn label(&mut self, name: &str, site: usize) {
        if site < self.site_count {
            self.sets.entry(key(name)).or_insert_with(|| Ok([site].into_iter().collect()));
        }
    }

    /// Reads a list, or says what is wrong with it.
    pub(crate) fn parse(&self, words: &[&str]) -> Result<Sites, String> {
        let mut tokens = words.iter().flat_map(|word| self.split(word)).peekable();
        let mut spans = Vec::new();
        while let Some(token) = tokens.next() {
            if tokens.next_if_eq(&"-").is_some() {
                let (start, last) = (self.site(token)?, self.site(tokens.next().unwrap_or(""))?);
                if last < start {
                    return Err(format!("the range {}-{} runs backwards", start + 1, last + 1));
                }
                let step = match tokens.next_if_eq(&"\\") {
                    Some(_) => tokens.next().and_then(|step| step.parse().ok()),
                    None => Some(1),
                };
                let step = step.filter(|&step| step > 0).ok_or("expected a step after '\\'")?;
                spans.push(Span { start, end: last + 1, step });
            } else if let Some(set) = self.set(token) {
                spans.extend(&set.as_ref().map_err(|rule| format!("in {token:?}, {rule}"))?.0);
            } else {
                let start = self.site(token)?;
                spans.push(Span { start, end: start + 1, step: 1 });
            }
        }
        spans.sort_unstable();
        spans.dedup();
        Ok(Sites(spans))
    }

    /// A name stays whole, though it may hold a `-`. Any other word is cut around `-` and `\`.
    fn split<'w>(&self, word: &'w str) -> Vec<&'w str> {
        if self.set(word).is_some() { vec![word] } else { cut(word, &['-', '\\']).collect() }
    }

    /// The set of a name. A number is never a name.
    fn set(&self, word: &str) -> Option<&Result<Sites, String>> {
        self.sets.get(&key(word)).filter(|_| word.parse::<usize>().is_err())
    }

    /// One site: a number from 1, a `.` for the last, or a name.
    fn site(&self, word: &str) -> Result<usize, String> {
        match (word.parse::<usize>(), self.set(word)) {
            (Ok(number), _) if (1..=self.site_count).contains(&number) => Ok(number - 1),
            (Ok(number), _) => {
                Err(format!("there is no character {number}: they are 1 to {}", self.site_count))
            }
            _ if word == "." => Ok(self.site_count - 1),
            (_, Some(Ok(Sites(spans))))
                if spans.len() == 1 && spans[0].end == spans[0].start + 1 =>
            {
                Ok(spans[0].start)
            }
            _ if PREDEFINED.contains(&&*key(word)) => {
                Err(format!("PAUP's own set {word:?} is not supported; list its characters"))
            }
            _ => Err(format!("{word:?} is neither a character nor the name of a set")),
        }
    }
}

impl FromIterator<usize> for Sites {
    fn from_iter<I: IntoIterator<Item = usize>>(sites: I) -> Self {
        Self(sites.into_iter().map(|start| Span { start, end: start + 1, step: 1 }).collect())
    }
}
