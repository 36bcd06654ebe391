//! Unrooted trees with numbered nodes.

use std::io::Write;
use std::sync::Arc;

use arborank_convert::Tree;
use arborank_convert::newick::NewickTree;
use arborank_core::Family;
use arborank_core::engine::{invalid_text, same_size, syntax};
use arborank_prufer::{EdgeLines, LabelledTree, PruferCode, PruferCodes, PruferCodesWithDegrees};

use super::items::{ITEMS, Items, Repeats};
use super::{Entry, LEX, Opened, length};
use crate::options::Settings;
use crate::plan::{Codec, Notes, Plan, Subject, Unordered};
use crate::wording::{flag, text};
use crate::{Error, Flag, FlagKind, Observer, Record, Result, Spelling, Value};

pub(super) const LABELLED: Entry = Entry::new(
    "labelled",
    "Unrooted trees on the nodes 1..n",
    &[
        Flag::n(&["nodes"], "The number of nodes"),
        Flag::new(
            "degrees",
            FlagKind::Numbers,
            "LIST",
            "Only the trees whose nodes have these numbers of neighbours, such as 3,1,2,1,1",
        ),
        ITEMS,
        LEX,
        Flag::format(&[
            ("prufer", "The Prüfer code"),
            ("edges", "The sorted edges, such as 1-3 2-3. With items it is the default"),
        ])
        .with_default_beside("items", "edges"),
    ],
    &["n=4", "; degrees=3,1,2,1,1", "; items=w,x,z,y"],
    labelled,
)
.with_other_names(&["labeled"]);

fn labelled(mut settings: Settings, observer: &Observer) -> Opened {
    let items = Items::read(&mut settings, Repeats::Refused, observer)?;
    let degree_count = settings.numbers("degrees").map(<[usize]>::len);
    let nodes = settings.number("n").or(degree_count);
    let codec = match (settings.choice("format"), items.clone()) {
        ("edges", Some(items)) => edges_of_items(items)?,
        ("edges", None) => edges(nodes),
        (_, items) => prufer(nodes, items),
    };
    let codec = codec.with_unordered(Unordered::FreeTree).with_records(move |record, notes| {
        code_of_tree(&labelled_tree(&record.into_tree()?, items.as_deref())?, nodes, notes)
    });
    if let (Some(degree_count), Some(nodes)) = (degree_count, nodes) {
        if nodes != degree_count {
            let [is, has] = [format!(" is {nodes}, but "), format!(" has {degree_count} numbers")];
            return Err(Error::usage([flag("n"), text(is), flag("degrees"), text(has)]));
        }
        return Plan::open(settings, codec, |fit| {
            Ok(PruferCodesWithDegrees::new(fit.numbers("degrees").unwrap_or_default())?)
        });
    }
    Plan::open(settings, codec, |fit| {
        Ok(PruferCodes::new(fit.size("n", |code| length(code) + 2)?)?)
    })
}

fn prufer(nodes: Option<usize>, items: Option<Arc<Items>>) -> Codec<PruferCode> {
    Codec::new(Spelling::Numbers).with_subject(move |text| {
        let code = match nodes {
            Some(nodes) => PruferCodes::new(nodes)?.parse(text)?,
            None => text.parse()?,
        };
        Ok(Subject::Record(record(&tree(&code, nodes)?, |node| name(node, items.as_deref()))))
    })
}

fn edges(nodes: Option<usize>) -> Codec<PruferCode> {
    let print = |code: &PruferCode, nodes, out: &mut Vec<u8>| {
        write!(out, "{}", tree(code, nodes)?).map_err(Error::output)
    };
    let codec = Codec::new(Spelling::Text)
        .with_parse(move |text| code_of_tree(&text.parse()?, nodes, &mut Notes::default()))
        // Only a record can tell its size to the family, and the lone node's code does not.
        .with_lines_as_records(|text| {
            if text.trim().is_empty() {
                Ok(Some(record(&text.parse()?, |node| name(node, None))))
            } else {
                Ok(None)
            }
        })
        .with_print(move |code, out| print(code, nodes, out))
        .with_print_ranked(move |code, ranked, out| {
            print(code, nodes.or(ranked.sizes().get("n").and_then(Value::as_number)), out)
        })
        .with_subject(|text| Ok(Subject::Record(record(&text.parse()?, |node| name(node, None)))));
    if nodes == Some(1) { codec } else { codec.with_line_format(|| Box::new(EdgeLines::default())) }
}

fn edges_of_items(items: Arc<Items>) -> Result<Codec<PruferCode>> {
    items.check_words(|name| name.contains('-'), "prufer")?;
    let (nodes, [parsed, drawn]) = (Some(items.names().len()), [(); 2].map(|()| items.clone()));
    let parse = move |line: &str| {
        if let Some(word) = line.split_whitespace().find(|word| word.matches('-').count() != 1) {
            return Err(invalid_text(
                syntax::column(line, word),
                "an edge is two items with - between them",
            )
            .into());
        }
        let ends =
            parsed.parse(line, line.split_whitespace().flat_map(|edge| edge.split('-')), true)?;
        same_size("nodes", ends.len() / 2 + 1, parsed.names().len())?;
        let tree =
            LabelledTree::new(Vec::from_iter(ends.as_chunks().0.iter().map(|&[a, b]| (a, b))));
        Ok(tree.map_err(|error| syntax::locate(error, line, line.split_whitespace()))?)
    };
    let (as_code, as_picture) = (parse.clone(), parse);
    let print = move |code: &PruferCode, out: &mut Vec<u8>| {
        for (index, &(a, b)) in tree(code, nodes)?.edges().iter().enumerate() {
            out.extend((index > 0).then_some(b' '));
            items.write(a, out);
            out.push(b'-');
            items.write(b, out);
        }
        Ok(())
    };
    Ok(Codec::new(Spelling::Text)
        .with_parse(move |line| as_code(line).map(|tree| PruferCode::from(&tree)))
        .with_print(print)
        .with_subject(move |line| {
            Ok(Subject::Record(record(&as_picture(line)?, |node| name(node, Some(&drawn)))))
        }))
}

/// The trees of one and of two nodes share the empty code, so only `nodes` tells them apart.
fn tree(code: &PruferCode, nodes: Option<usize>) -> Result<LabelledTree> {
    Ok(PruferCodes::new(nodes.unwrap_or(length(code) + 2))?.tree(code)?)
}

fn name(node: u32, items: Option<&Items>) -> String {
    items.map_or_else(|| node.to_string(), |items| items.names()[node as usize - 1].clone())
}

/// The tree rooted at node 1, with each node's name as its label.
pub(super) fn record(labelled: &LabelledTree, name: impl Fn(u32) -> String) -> Record {
    let (shape, labels) = Tree::from_labelled(labelled);
    let mut tree = NewickTree::from(shape);
    for (node, &label) in labels.iter().enumerate() {
        tree.set_label(node, &name(label));
    }
    Record::Newick(tree)
}

/// The other way, from any rooting.
fn labelled_tree(tree: &NewickTree, items: Option<&Items>) -> Result<LabelledTree> {
    let nodes = tree.tree().node_count();
    let number = |node| {
        let label = tree.label(node).unwrap_or_default();
        if let Some(items) = items {
            same_size("nodes", nodes, items.names().len())?;
            return items
                .number(label)
                .ok_or_else(|| Error::invalid_input(format!("{label:?} is not one of the items")));
        }
        let number = label.parse().ok().filter(|&number| (1..=nodes).contains(&(number as usize)));
        number.ok_or_else(|| {
            Error::invalid_input(format!("the nodes must be labelled 1 to {nodes}, not {label:?}"))
        })
    };
    Ok(tree.tree().to_labelled(&(0..nodes).map(number).collect::<Result<Vec<u32>>>()?)?)
}

/// `nodes` is the size that the options give.
fn code_of_tree(
    tree: &LabelledTree,
    nodes: Option<usize>,
    notes: &mut Notes,
) -> Result<PruferCode> {
    same_size("nodes", tree.node_count(), nodes.unwrap_or(tree.node_count()))?;
    if nodes.is_none() && tree.node_count() == 1 {
        notes.shown.set("n", 1);
    }
    Ok(PruferCode::from(tree))
}
