//! What DIMENSIONS and FORMAT say about how a matrix is laid out.

/// Both the reader of matrices and that of trees need it, the second only to find the rows' names.
#[derive(Clone, Debug, Default)]
pub(super) struct Layout {
    pub(super) taxa: Option<usize>,
    pub(super) sites: Option<usize>,
    pub(super) has_new_taxa: bool,
    pub(super) is_interleaved: bool,
    pub(super) is_transposed: bool,
    pub(super) lacks_labels: bool,
    /// A state is a word, and not a symbol.
    pub(super) has_tokens: bool,
    /// The value of DATATYPE, in capitals.
    pub(super) data: Option<String>,
}

impl Layout {
    /// Takes one option, whose key is in capitals. It passes over those about the symbols.
    pub(super) fn set(&mut self, key: &str, value: &str) -> Result<(), String> {
        let number = |field: &mut Option<usize>| {
            *field = value.parse().ok();
            field.map(drop).ok_or_else(|| format!("{key} must be a number, not {value:?}"))
        };
        match key {
            "NTAX" => number(&mut self.taxa)?,
            "NCHAR" => number(&mut self.sites)?,
            "NEWTAXA" => self.has_new_taxa = is_on(value),
            "DATATYPE" => self.data = Some(value.to_ascii_uppercase()),
            "INTERLEAVE" | "INTERLEAVED" => self.is_interleaved = is_on(value),
            "TRANSPOSE" => self.is_transposed = is_on(value),
            "NOLABELS" => self.lacks_labels = is_on(value),
            "LABELS" => self.lacks_labels = !is_on(value),
            "TOKENS" => self.has_tokens = is_on(value),
            _ => {}
        }
        Ok(())
    }

    /// Whether some of the characters are measurements.
    pub(super) fn is_continuous(&self) -> bool {
        self.data.as_ref().is_some_and(|data| data.contains("CONTINUOUS"))
    }
}

/// A switch is on unless its value says otherwise.
pub(super) fn is_on(value: &str) -> bool {
    !value.eq_ignore_ascii_case("NO") && !value.eq_ignore_ascii_case("FALSE")
}
