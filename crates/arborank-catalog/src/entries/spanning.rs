//! The spanning trees of a graph.

use arborank_convert::newick::NewickTree;
use arborank_core::Family;
use arborank_prufer::LabelledTree;
use arborank_spanning::{Graph, SpanningTree, SpanningTrees};

use super::labelled::record;
use super::{Entry, LEX, Opened};
use crate::files::Stream;
use crate::options::Settings;
use crate::plan::{Codec, Plan, Subject, Unordered};
use crate::wording::{flag, text};
use crate::{
    Error, Flag, FlagKind, Input, Observer, Place, Result, Spelling, Warning, WarningKind,
};

pub(super) const SPANNING: Entry = Entry::new(
    "spanning",
    "The spanning trees of a graph",
    &[
        Flag::new("edges", FlagKind::Edges, "EDGES", "The graph's edges, such as a-b,b-c,c-a").with_conflicts(&["graph"]),
        Flag::new("graph", FlagKind::Path, "FILE", "The graph in a file: an edge list, graph6 or sparse6"),
        LEX,
        Flag::format(&[
            ("edges", "The edges as they were given. They are read in any order and direction"),
            ("numbers", "The positions of the edges among those of the graph, from 1"),
        ]),
    ],
    &["; edges=a-b,b-c,c-a,c-d,d-a"],
    spanning,
)
.with_limits(
    "A graph has at most 5*10^7 nodes and edges. Counts take a grid of about 140 by 140, or 900 nodes with all their \
     edges. Ranks need nodes^3*edges <= 2*10^12.",
);

fn spanning(mut settings: Settings, observer: &Observer) -> Opened {
    let (graph, place) = read_graph(&settings, observer)?;
    if let Some(stray) = graph.stray_node() {
        let [first, other] = [0, stray].map(|node| graph.name(node).unwrap_or_default().to_owned());
        observer.warn(Warning::from(WarningKind::InPieces { first, other }).at(place));
    }
    settings.set("edges", graph.to_string());

    let (family, has_edges) =
        (SpanningTrees::new(graph.clone()), settings.choice("format") == "edges");
    let [parsed, drawn] = [(); 2].map(|()| family.clone());
    let parse = move |line: &str| {
        Ok(if has_edges { parsed.graph().parse_tree(line) } else { parsed.parse(line) }?)
    };
    let listed = graph.clone();
    let codec = match has_edges {
        true => Codec::new(Spelling::Text)
            .with_parse(parse.clone())
            .with_lines(move || listed.line_format()),
        false => Codec::new(Spelling::Numbers),
    };
    let codec = codec
        .with_subject(move |line| subject(&drawn, &parse(line)?))
        .with_unordered(Unordered::FreeTree)
        .with_records(move |record, _| edges_of(&graph, &record.into_tree()?));
    Plan::open(settings, codec, move |_| Ok(family.clone()))
}

/// The graph of the options, with the place of its file.
fn read_graph(settings: &Settings, observer: &Observer) -> Result<(Graph, Option<Place>)> {
    if let Some(edges) = settings.text("edges") {
        return Ok((
            edges.parse().map_err(|error| Error::invalid_option("edges", format!("{error}")))?,
            None,
        ));
    }
    let missing = || {
        Error::missing_option([
            text("the graph is missing: give "),
            flag("edges"),
            text(" or "),
            flag("graph"),
        ])
    };
    let Stream { place, bytes, .. } =
        Input::open(settings.path("graph").ok_or_else(missing)?)?.start(observer)?;
    let (graph, warnings) =
        Graph::read(bytes).map_err(|error| Error::from(error).at(place.clone()))?;
    for warning in warnings {
        observer.warn(
            Warning::from(WarningKind::GraphFile(warning.kind().clone()))
                .at(place.at_line(warning.line())),
        );
    }
    Ok((graph, Some(place)))
}

/// The tree from the graph's first node down.
fn subject(family: &SpanningTrees, tree: &SpanningTree) -> Result<Subject> {
    family.check(tree)?;
    let graph = family.graph();
    let edges = tree
        .as_slice()
        .iter()
        .map(|&number| graph.edges()[number as usize - 1])
        .map(|[a, b]| (a + 1, b + 1));
    let name = |node: u32| graph.name(node as usize - 1).unwrap_or_default().to_owned();
    Ok(Subject::Record(record(&LabelledTree::new(Vec::from_iter(edges))?, name)))
}

/// The other way, from any rooting.
fn edges_of(graph: &Graph, tree: &NewickTree) -> Result<SpanningTree> {
    let edges = tree.tree().preorder().filter_map(|node| Some([node.parent()?, node]));
    Ok(graph.find_edges(
        edges.map(|ends| ends.map(|node| tree.label(node.index()).unwrap_or_default())),
    )?)
}
