//! Edge lists as people save them.

use std::borrow::Cow;

use arborank_text::Warnings;

use super::error::{ReadError, ReadErrorKind, Warning, WarningKind};
use super::{fields, lines};
use crate::Graph;
use crate::graph::Builder;

/// The headings of the two ends of an edge, in lower case and with only their letters and digits.
const HEADINGS: &[[&str; 2]] = &[
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["source", "destination"],
    ["node1", "node2"],
    ["nodea", "nodeb"],
    ["fromnodeid", "tonodeid"],
    ["protein1", "protein2"],
    ["id1", "id2"],
    ["v1", "v2"],
];

/// How the first line of each format that is not read starts, in lower case.
const OTHER_FORMATS: &[(&str, &str)] = &[
    ("%%matrixmarket", "Matrix Market"),
    ("*vertices", "Pajek"),
    ("*network", "Pajek"),
    ("<", "XML"),
    ("{", "JSON"),
    ("[", "JSON"),
    ("graph [", "GML"),
    ("creator \"", "GML"),
];

fn other_format(text: &str) -> Option<(u64, &'static str)> {
    let (number, first) = lines(text).next()?;
    let first = first.trim().to_ascii_lowercase();
    let is_dot = first.contains('{')
        && ["graph", "digraph", "strict"].iter().any(|word| first.starts_with(word))
        && !first.contains("{'")
        && !first.contains("{}");
    let is_dimacs = |line: &str| {
        ["p edge ", "p col ", "p sp ", "p tw "].iter().any(|start| line.starts_with(start))
    };
    let known = OTHER_FORMATS
        .iter()
        .find(|(start, _)| first.starts_with(start) && !first.starts_with("<http"))
        .map(|&(_, name)| name);
    let dimacs = lines(text)
        .find(|(_, line)| !line.starts_with("c ") && *line != "c")
        .filter(|(_, line)| is_dimacs(line));
    let name = known.or(is_dot.then_some("DOT")).or(dimacs.map(|_| "DIMACS"));
    Some((number, name.or_else(|| is_matrix(text).then_some("an adjacency matrix"))?))
}

/// Whether the lines make a square of numbers with zeros on its diagonal, which mirrors them.
fn is_matrix(text: &str) -> bool {
    let row = |(_, line): (u64, &str)| {
        let words = line.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty());
        words.map(|word| word.parse().ok()).collect::<Option<Vec<f64>>>()
    };
    let side = lines(text).next().and_then(row).map_or(0, |first| first.len());
    let Some(rows) = lines(text).take(side + 1).map(row).collect::<Option<Vec<_>>>() else {
        return false;
    };
    let is_square = side > 2 && rows.len() == side && rows.iter().all(|row| row.len() == side);
    is_square && (0..side).all(|i| rows[i][i] == 0.0 && (0..i).all(|j| rows[i][j] == rows[j][i]))
}

/// The columns of the two ends, if these fields are known headings.
fn columns(fields: &[Cow<'_, str>]) -> Option<[usize; 2]> {
    let plain = Vec::from_iter(
        fields
            .iter()
            .map(|field| field.to_lowercase().replace(|own: char| !own.is_alphanumeric(), "")),
    );
    let find = |heading: &str| plain.iter().position(|own| own == heading);
    HEADINGS.iter().find_map(|&[from, to]| Some([find(from)?, find(to)?]))
}

pub(super) fn read(text: &str) -> Result<(Graph, Vec<Warning>), ReadError> {
    if let Some((number, name)) = other_format(text) {
        return Err(ReadError::new(number, ReadErrorKind::OtherFormat(name)));
    }
    let (mut first, (number, line)) =
        (Vec::new(), lines(text).next().expect("the caller has seen a line"));
    fields::split(line, &mut first)
        .map_err(|rule| ReadError::new(number, ReadErrorKind::NoEdge(rule)))?;
    let is_new = |list: &List, column: usize| {
        first.get(column).is_some_and(|name| list.builder.find(name).is_none())
    };
    // A heading that comes up again as a node was a node.
    let headed = columns(&first)
        .map(|columns| Ok::<_, ReadError>((List::read(text, 1, columns)?, columns)))
        .transpose()?;
    let mut list =
        match headed.filter(|(list, columns)| columns.iter().all(|&column| is_new(list, column))) {
            Some((list, _)) => list,
            None => {
                let mut list = List::read(text, 0, [0, 1])?;
                let (names, edges) = (list.builder.names(), &list.builder.edges);
                let is_number = |name: &str| name.parse::<i64>().is_ok();
                let stands_alone = edges.len() > 1
                    && edges[0] == [0, 1]
                    && edges[1..].as_flattened().iter().all(|&node| node > 1);
                if stands_alone
                    && names.iter().enumerate().all(|(node, name)| is_number(name) == (node > 1))
                {
                    list = List::read(text, 1, [0, 1])?;
                    list.warnings.add(number, WarningKind::GuessedHeader);
                } else if may_be_counts(&list.builder) {
                    list.warnings.add(number, WarningKind::MaybeCounts);
                }
                list
            }
        };
    if list.builder.edges.is_empty() {
        return Err(ReadError::new(number, ReadErrorKind::NoEdges));
    }
    if has_both_directions(&list.builder.edges) {
        list.warnings.add(None, WarningKind::BothDirections);
    }
    let graph = list
        .builder
        .finish()
        .map_err(|error| ReadError::new(number, ReadErrorKind::Graph(error)))?;
    Ok((graph, list.warnings.take()))
}

#[derive(Default)]
struct List {
    builder: Builder,
    warnings: Warnings<WarningKind>,
}

impl List {
    /// Takes two columns of the lines after the `skipped` first.
    fn read(text: &str, skipped: usize, columns: [usize; 2]) -> Result<Self, ReadError> {
        let (mut list, mut fields) = (Self::default(), Vec::new());
        for (number, line) in lines(text).skip(skipped) {
            let refuse = |rule| ReadError::new(number, ReadErrorKind::NoEdge(rule));
            fields::split(line, &mut fields).map_err(refuse)?;
            // Only a table that numbers its rows starts with an empty field. Elsewhere that is an indent.
            let fields = &fields[usize::from(
                columns[0] == 0
                    && line.starts_with('\t')
                    && fields.len() > 2
                    && fields[0].is_empty(),
            )..];
            let [Some(a), Some(b)] = columns.map(|column| fields.get(column)) else {
                return Err(refuse(
                    "an edge needs two nodes, with spaces, a tab or a comma between them",
                ));
            };
            list.builder.add([a, b]).map_err(refuse)?;
            if fields.len() > columns[0].max(columns[1]) + 1 {
                list.warnings.add(number, WarningKind::FurtherColumns);
            }
        }
        Ok(list)
    }
}

/// Whether the first edge is the number of nodes and the number of edges that come after it.
fn may_be_counts(builder: &Builder) -> bool {
    let (first, others) = builder.edges.split_first().expect("the first line is an edge");
    let [nodes, edges] = first.map(|node| builder.names()[node as usize].parse().ok());
    edges == Some(others.len()) && others.len() > 2 && {
        let mut is_used = vec![false; builder.names().len()];
        others.as_flattened().iter().for_each(|&node| is_used[node as usize] = true);
        nodes == Some(is_used.into_iter().filter(|&is_used| is_used).count())
    }
}

fn has_both_directions(edges: &[[u32; 2]]) -> bool {
    let rising = edges.iter().filter(|[a, b]| a < b).count();
    rising > 1 && rising == edges.iter().filter(|[a, b]| a > b).count() && {
        let mut both = [edges.to_vec(), edges.iter().map(|&[a, b]| [b, a]).collect()];
        both.iter_mut().for_each(|edges| edges.sort_unstable());
        both[0] == both[1]
    }
}
