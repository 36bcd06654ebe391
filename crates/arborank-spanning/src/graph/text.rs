//! Edges as text: `a-b`.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use arborank_core::Error;
use arborank_core::engine::{EachSymbol, LineFormat, invalid_text, syntax};

use super::{Builder, Graph};
use crate::SpanningTree;

/// The text of a graph, and where each of its edges starts. One more start lies past its end.
pub(super) struct Texts {
    all: String,
    starts: Vec<usize>,
}

fn is_separator(character: char) -> bool {
    character == ',' || character.is_whitespace()
}

fn quoted(name: &str) -> Cow<'_, str> {
    let needs_quotes =
        name.contains(|character| is_separator(character) || matches!(character, '-' | '\''));
    if needs_quotes { format!("'{}'", name.replace('\'', "''")).into() } else { name.into() }
}

/// Takes a name from the start of a text.
fn take_name<'a>(rest: &mut &'a str) -> Option<Cow<'a, str>> {
    let Some(inside) = rest.strip_prefix('\'') else {
        let (name, after) =
            rest.split_at(rest.find(|own| own == '-' || is_separator(own)).unwrap_or(rest.len()));
        *rest = after;
        return (!name.is_empty()).then_some(name.into());
    };
    let mut end = inside.find('\'')?;
    while inside[end + 1..].starts_with('\'') {
        end += 2 + inside[end + 2..].find('\'')?;
    }
    *rest = &inside[end + 1..];
    Some(inside[..end].replace("''", "'").into())
}

/// An edge with the text that starts at it.
type Written<'a> = (&'a str, [Cow<'a, str>; 2]);

fn edges_of(text: &str) -> Result<Vec<Written<'_>>, Error> {
    let (mut edges, mut rest) = (Vec::new(), text.trim_start_matches(is_separator));
    while !rest.is_empty() {
        let start = rest;
        let mut take = || {
            let first = take_name(&mut rest)?;
            rest = rest.strip_prefix('-')?;
            Some([first, take_name(&mut rest)?])
                .filter(|_| rest.chars().next().is_none_or(is_separator))
        };
        let rule = "an edge is two names with - between them, as in a-b or 'x-1'-'x 2'";
        edges.push((start, take().ok_or_else(|| invalid_text(syntax::column(text, start), rule))?));
        rest = rest.trim_start_matches(is_separator);
    }
    Ok(edges)
}

impl Graph {
    #[inline]
    fn texts(&self) -> &Texts {
        self.0.texts.get(|| {
            let names = Vec::from_iter(self.0.names.iter().map(|name| quoted(name)));
            let (mut all, mut starts) = (String::new(), vec![0]);
            for &[a, b] in self.edges() {
                all.extend([&*names[a as usize], "-", &names[b as usize], ","]);
                starts.push(all.len());
            }
            all.pop();
            Texts { all, starts }
        })
    }

    /// The edge at a position, from 1.
    #[inline]
    pub(crate) fn edge_text(&self, number: u32) -> &str {
        let Texts { all, starts } = self.texts();
        &all[starts[number as usize - 1]..starts[number as usize] - 1]
    }

    /// A tree's edges as they were given, with spaces between them.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidCode`] if the graph has too few edges.
    pub fn render_tree(&self, tree: &SpanningTree) -> Result<String, Error> {
        self.check_numbers(tree)?;
        Ok(Vec::from_iter(tree.0.iter().map(|&number| self.edge_text(number))).join(" "))
    }

    /// The same for the members of a listing.
    #[doc(hidden)]
    pub fn line_format(&self) -> impl LineFormat<SpanningTree> + use<> {
        let graph = self.clone();
        EachSymbol::new(move |numbers: &[u32], part, mut continued, out: &mut Vec<u8>| {
            for &number in &numbers[part] {
                out.extend(std::mem::replace(&mut continued, true).then_some(b' '));
                out.extend_from_slice(graph.edge_text(number).as_bytes());
            }
        })
    }

    /// Reads edges in any order and direction, with spaces or commas between them. They need not make a tree.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidCode`] if the text is malformed, and as for [`find_edges`](Self::find_edges).
    pub fn parse_tree(&self, text: &str) -> Result<SpanningTree, Error> {
        let edges = edges_of(text)?;
        let found = self.find_edges(edges.iter().map(|(_, [a, b])| [a, b]));
        found.map_err(|error| syntax::locate(error, text, edges.iter().map(|&(start, _)| start)))
    }
}

/// The nodes are numbered from 0 as they appear. Spaces may stand for the commas.
impl FromStr for Graph {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut builder = Builder::default();
        for (start, [a, b]) in edges_of(text)? {
            builder
                .add([&a, &b])
                .map_err(|rule| invalid_text(syntax::column(text, start), rule))?;
        }
        builder.finish()
    }
}

/// A node without any edge is written as a loop, after all edges. That changes no spanning tree.
impl fmt::Display for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.texts().all)?;
        let (mut has_edge, mut is_begun) =
            (vec![false; self.node_count()], !self.edges().is_empty());
        self.edges().as_flattened().iter().for_each(|&node| has_edge[node as usize] = true);
        self.0.names.iter().zip(has_edge).filter(|(_, has_edge)| !has_edge).try_for_each(
            |(name, _)| {
                write!(
                    f,
                    "{}{name}-{name}",
                    if std::mem::replace(&mut is_begun, true) { "," } else { "" },
                    name = quoted(name)
                )
            },
        )
    }
}
