//! Writing one tree.

use std::borrow::Cow;
use std::fmt;

use super::tokens::Name;
use crate::NewickTree;
use crate::tree::texts::{Field, each_comment};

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

impl fmt::Display for NewickTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(text) = self.texts.as_verbatim().filter(|_| self.header.is_empty()) {
            return f.write_str(text);
        }
        let mut text = String::with_capacity(self.texts.bytes() + 4 * self.tree.node_count());
        self.write(Quoting::Newick, &mut text);
        f.write_str(&text)
    }
}

impl NewickTree {
    pub(crate) fn write(&self, quoting: Quoting, out: &mut String) {
        self.header().for_each(|comment| out.extend(["[", comment, "] "]));
        for mut node in self.tree.preorder() {
            if !node.is_leaf() {
                out.push('(');
                continue;
            }
            self.write_texts(node.index(), quoting, out);
            while let Some(parent) =
                node.parent().filter(|parent| parent.last_child() == Some(node))
            {
                out.push(')');
                self.write_texts(parent.index(), quoting, out);
                node = parent;
            }
            out.push(if node.index() == 0 { ';' } else { ',' });
        }
    }

    #[inline]
    fn write_texts(&self, node: usize, quoting: Quoting, out: &mut String) {
        let text = |field| self.texts.get(node, field);
        let (mut label, comments) = (self.texts.name(node), text(Field::NodeComments));
        // What starts a lone leaf starts the tree, and must not pass for a header, a remark or
        // `#NEXUS`.
        label.quoted |= self.tree.node_count() == 1
            && (label.text.starts_with(['#', '/'])
                || (label.text.is_empty() && !comments.is_empty()));
        quoting.write_label(label, out);
        write_comments(comments, out);
        let length = text(Field::Length);
        if !length.is_empty() {
            out.push(':');
            out.push_str(length);
        }
        write_comments(text(Field::BranchComments), out);
    }
}

#[inline]
fn write_comments(list: &str, out: &mut String) {
    if !list.is_empty() {
        each_comment(list).for_each(|comment| out.extend(["[", comment, "]"]));
    }
}
