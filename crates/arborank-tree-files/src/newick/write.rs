//! Writing one tree.

use std::fmt;

use crate::NewickTree;
use crate::label::Quoting;
use crate::tree::texts::{Field, each_comment};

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
        label.quoted |= self.starts_like_a_remark()
            || self.tree.node_count() == 1 && label.text.is_empty() && !comments.is_empty();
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
