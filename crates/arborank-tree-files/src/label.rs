//! Labels, and when they need quotes.

use std::borrow::Cow;

/// A label or a name as a file gives it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Name<'a> {
    pub(crate) text: &'a str,
    pub(crate) quoted: bool,
}

/// The rule for which labels are put in quotes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Quoting {
    Newick,
    /// As strict NEXUS, but for the labels that it [spares](Self::spares).
    Nexus,
    StrictNexus,
}

/// For each ASCII character, whether it is printing and none of `punctuation`.
const fn all_but(punctuation: &[u8]) -> [bool; 128] {
    let (mut table, mut byte, mut mark) = ([false; 128], b'!', 0);
    while byte <= b'~' {
        table[byte as usize] = true;
        byte += 1;
    }
    while mark < punctuation.len() {
        table[punctuation[mark] as usize] = false;
        mark += 1;
    }
    table
}

/// Newick's own punctuation needs quotes, and so do the marks at which common readers end a label.
pub(crate) static BARE_IN_NEWICK: [bool; 128] = all_but(b"()[]':;,\"{}=\\");
static BARE_IN_NEXUS: [bool; 128] = all_but(b"()[]':;,\"{}=\\/*`+-<>");

impl Quoting {
    /// Whether some character of the text must be in quotes.
    #[inline]
    pub(crate) fn is_needed(self, text: &str) -> bool {
        let bare = if self == Self::Newick { &BARE_IN_NEWICK } else { &BARE_IN_NEXUS };
        !text.chars().all(|character| match bare.get(character as usize) {
            Some(&is_bare) => is_bare,
            None => !character.is_whitespace() && !character.is_control(),
        })
    }

    /// Whether a label goes without the quotes that only NEXUS asks for. To most readers a bare
    /// underscore is a space and a quoted one is not, so quotes would change its name.
    pub(crate) fn spares(self, label: Name<'_>) -> bool {
        self == Self::Nexus
            && !label.quoted
            && label.text.contains('_')
            && self.is_needed(label.text)
            && !Self::Newick.is_needed(label.text)
    }

    #[inline]
    pub(crate) fn write_label(self, label: Name<'_>, out: &mut String) {
        if label.quoted || (self.is_needed(label.text) && !self.spares(label)) {
            write_quoted(label.text, out);
        } else {
            out.push_str(label.text);
        }
    }
}

/// A label as Newick writes it: in quotes if it needs them.
pub fn quoted(label: &str) -> Cow<'_, str> {
    if !Quoting::Newick.is_needed(label) {
        return Cow::Borrowed(label);
    }
    let mut text = String::new();
    write_quoted(label, &mut text);
    Cow::Owned(text)
}

pub(crate) fn write_quoted(text: &str, out: &mut String) {
    out.extend(["'", &text.replace('\'', "''"), "'"]);
}
