//! The labels, lengths and comments of a tree's nodes.

use std::ops::Range;

use crate::label::{Name, Quoting};

/// One of the texts of a node, in the order in which they are written.
#[derive(Clone, Copy)]
pub(crate) enum Field {
    Label,
    NodeComments,
    Length,
    BranchComments,
}

impl Field {
    pub(crate) const ALL: [Self; 4] =
        [Self::Label, Self::NodeComments, Self::Length, Self::BranchComments];
}

/// The texts of all nodes, in one string.
///
/// No text holds a line break, so `\r` starts each comment of a list.
#[derive(Clone, Default)]
pub(crate) struct Texts {
    arena: String,
    labels: Spans,
    lengths: Spans,
    /// Apart, so that a tree is quick to move.
    extras: Option<Box<Extras>>,
    /// Whether the arena is the whole tree, exactly as Newick writes it.
    is_verbatim: bool,
}

/// Where one field of each node lies in the arena. A node past the end has none.
pub(crate) type Spans = Vec<Range<u32>>;

/// What most trees do not have.
#[derive(Clone, Default)]
struct Extras {
    node_comments: Spans,
    branch_comments: Spans,
    /// For each node, whether its label is in quotes only to say that its underscores are no spaces.
    literal: Vec<bool>,
}

impl Texts {
    pub(crate) fn with_capacity(bytes: usize) -> Self {
        Self { arena: String::with_capacity(bytes), ..Self::default() }
    }

    /// The labels and lengths that lie in these places of a tree's own Newick.
    pub(crate) fn verbatim(newick: &str, [labels, lengths]: [Spans; 2]) -> Self {
        Self { arena: newick.to_owned(), labels, lengths, extras: None, is_verbatim: true }
    }

    /// The tree as Newick, if it has not changed since it was read so.
    pub(crate) fn as_verbatim(&self) -> Option<&str> {
        self.is_verbatim.then_some(&self.arena)
    }

    pub(crate) fn has_labels(&self) -> bool {
        !self.labels.is_empty()
    }

    #[inline]
    pub(crate) fn get(&self, node: usize, field: Field) -> &str {
        let spans = match (field, &self.extras) {
            (Field::Label, _) => &self.labels,
            (Field::Length, _) => &self.lengths,
            (Field::NodeComments, Some(extras)) => &extras.node_comments,
            (Field::BranchComments, Some(extras)) => &extras.branch_comments,
            (_, None) => return "",
        };
        match spans.get(node) {
            Some(span) => &self.arena[span.start as usize..span.end as usize],
            None => "",
        }
    }

    #[inline]
    pub(crate) fn set(&mut self, node: usize, field: Field, text: &str) {
        let start = self.arena.len();
        self.is_verbatim = false;
        self.arena.push_str(text);
        let end = u32::try_from(self.arena.len()).expect("a tree has under 4 GiB of text");
        let spans = match field {
            Field::Label => &mut self.labels,
            Field::Length => &mut self.lengths,
            Field::NodeComments => &mut self.extras.get_or_insert_default().node_comments,
            Field::BranchComments => &mut self.extras.get_or_insert_default().branch_comments,
        };
        put(spans, node, start as u32..end);
    }

    /// The label of a node, which is `quoted` if it must be although no character asks for it.
    #[inline]
    pub(crate) fn name(&self, node: usize) -> Name<'_> {
        Name { text: self.get(node, Field::Label), quoted: self.is_literal(node) }
    }

    #[inline]
    pub(crate) fn set_name(&mut self, node: usize, Name { text, quoted }: Name<'_>) {
        self.set(node, Field::Label, text);
        self.set_literal(node, quoted && text.contains('_') && !Quoting::Newick.is_needed(text));
    }

    #[inline]
    pub(crate) fn is_literal(&self, node: usize) -> bool {
        self.extras.as_ref().is_some_and(|extras| extras.literal.get(node) == Some(&true))
    }

    #[inline]
    pub(crate) fn set_literal(&mut self, node: usize, literal: bool) {
        if literal != self.is_literal(node) {
            put(&mut self.extras.get_or_insert_default().literal, node, literal);
        }
    }

    pub(crate) fn clear_comments(&mut self) {
        if let Some(extras) = &mut self.extras {
            extras.node_comments.clear();
            extras.branch_comments.clear();
        }
    }

    /// Whether some text may hold this ASCII character. If not, none does.
    pub(crate) fn may_hold(&self, byte: u8) -> bool {
        self.arena.as_bytes().contains(&byte)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.arena.len()
    }
}

#[inline]
fn put<T: Clone + Default>(items: &mut Vec<T>, index: usize, item: T) {
    if let Some(old) = items.get_mut(index) {
        *old = item;
    } else {
        items.reserve((index + 1).max(32) - items.len());
        items.resize(index, T::default());
        items.push(item);
    }
}

/// The comments of a list in which `\r` starts each.
pub(crate) fn each_comment(list: &str) -> impl Iterator<Item = &str> {
    list.split('\r').skip(1)
}
