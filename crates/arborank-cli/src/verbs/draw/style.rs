//! The picture of each kind of object.

use std::io::Write;
use std::num::NonZeroUsize;

use anyhow::{Result, ensure};
use arborank_convert::newick::NewickTree;
use arborank_convert::rna::{Record, Structure};
use arborank_convert::{Format, Tree};
use arborank_draw::{Direction, MAX_SIZE, Picture, Sheet, Step, StyledTree};
use arborank_prufer::{Family, LabelledTree, PruferCode, PruferCodes};
use clap::ValueEnum;

use crate::families::Notation;
use crate::io::Output;
use crate::verbs::convert::Item;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Medium {
    /// Unicode, for a terminal
    Text,
    /// SVG that reads on light and dark pages
    Svg,
    /// Graphviz DOT, for trees
    Dot,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum View {
    /// Nodes and edges, from the root down
    Tree,
    /// From the root to the right, with branches to scale if they have lengths
    Phylogram,
    /// The Dyck path
    Path,
    /// Arcs: the blocks of a partition, or the pairs of a structure
    Arcs,
}

#[derive(clap::Args)]
pub(super) struct Style {
    /// What to write
    #[arg(long, value_enum, default_value = "text", value_name = "F")]
    to: Medium,
    /// How to show a tree or a structure [default: as its format suggests]
    #[arg(long = "as", value_enum, value_name = "VIEW")]
    view: Option<View>,
    /// The pictures in a row [default: as many as fit]
    #[arg(long, value_name = "N")]
    columns: Option<NonZeroUsize>,
    /// Cut text into strips of this many characters [default: the terminal's width, if it goes to one]
    #[arg(long, value_name = "N")]
    width: Option<NonZeroUsize>,
}

/// The path of a word as it is printed.
fn path(word: &str) -> Picture {
    Picture::path(word.chars().filter_map(|letter| match letter {
        'u' => Some(Step::Up),
        'd' => Some(Step::Down),
        'h' | 'a' => Some(Step::Horizontal),
        'b' => Some(Step::MarkedHorizontal),
        _ => None,
    }))
}

impl Style {
    /// The picture of a tree, which may have come in a plain `format`.
    fn tree(&self, tree: &NewickTree, format: Option<Format>) -> Result<Picture> {
        let shape = tree.tree();
        ensure!(shape.node_count() <= MAX_SIZE, arborank_draw::Error::TooLarge);
        let partition = format.filter(|format| {
            [Format::Matching, Format::Partition, Format::PartitionArcs].contains(format)
        });
        let suggested = match format {
            _ if self.to == Medium::Dot => None,
            Some(Format::Dyck) => Some(View::Path),
            Some(Format::DotBracket) => Some(View::Arcs),
            _ => partition.map(|_| View::Arcs),
        };
        let styled = || {
            StyledTree::new(shape)
                .with_labels(|node| tree.label(node.index()))
                .with_lengths(|node| tree.length(node.index()))
        };
        Ok(match (self.view.or(suggested), partition) {
            (None, _) => Picture::tree(styled()),
            (Some(View::Tree), _) => Picture::tree(styled().with_direction(Direction::Down)),
            (Some(View::Phylogram), _) => Picture::tree(styled().with_direction(Direction::Right)),
            (Some(View::Path), _) => path(&Format::Dyck.render(shape)?),
            (Some(View::Arcs), None) => Picture::rna(&Structure::from_tree(shape)?, None)?,
            (Some(View::Arcs), Some(format)) => {
                let blocks = format.render(shape)?;
                Picture::partition(
                    blocks.split_terminator('/').map(|block| block.split(' ').flat_map(str::parse)),
                )?
            }
        })
    }

    pub(super) fn item(&self, item: Item, format: Option<Format>) -> Result<Picture> {
        let name = match &item {
            Item::Record(record) => {
                ensure!(record.structure().len() <= MAX_SIZE, arborank_draw::Error::TooLarge);
                record.name()
            }
            Item::Labelled(tree) => tree.name(),
            Item::Tree(_) => None,
        };
        let name = name.unwrap_or("").to_owned();
        let picture = match item {
            Item::Record(record)
                if self.view.map_or(self.to != Medium::Dot, |view| view == View::Arcs) =>
            {
                Picture::rna(record.structure(), record.sequence())?
            }
            item => self.tree(&item.into_labelled(None)?, format)?,
        };
        Ok(if name.is_empty() { picture } else { picture.with_caption(name) })
    }

    fn labelled(&self, labelled: &LabelledTree) -> Result<Picture> {
        let (shape, labels) = Tree::from_labelled(labelled);
        let mut tree = NewickTree::from(shape);
        labels
            .iter()
            .enumerate()
            .for_each(|(node, label)| tree.set_label(node, &label.to_string()));
        self.tree(&tree, None)
    }

    pub(super) fn code(&self, notation: &Notation, text: &str) -> Result<Picture> {
        match *notation {
            Notation::Tree(format, Some(arity)) => {
                self.item(Item::Tree(format.parse_kary(text, arity)?), Some(format))
            }
            Notation::Tree(format, None) => {
                self.item(Item::Tree(format.parse(text)?), Some(format))
            }
            Notation::Path(reprint) => Ok(path(&reprint(text)?)),
            Notation::Brackets => self.item(Item::Record(Record::new(text.parse()?)), None),
            Notation::Newick => self.tree(&text.parse()?, None),
            Notation::Labelled(ref read) => self.tree(&read(text)?, None),
            Notation::Prufer(Some(nodes)) => {
                let codes = PruferCodes::new(nodes)?;
                self.labelled(&codes.tree(&codes.parse(text)?)?)
            }
            Notation::Prufer(None) => {
                self.labelled(&LabelledTree::from(&text.parse::<PruferCode>()?))
            }
            Notation::Edges => self.labelled(&text.parse()?),
        }
    }

    pub(super) fn write(&self, mut sheet: Sheet, out: &mut Output) -> Result<()> {
        if let Some(columns) = self.columns {
            sheet = sheet.with_columns(columns);
        }
        let terminal = || NonZeroUsize::new(console::Term::stdout().size_checked()?.1.into());
        if let Some(width) = self.width.or_else(|| out.is_terminal().then(terminal)?) {
            sheet = sheet.with_text_width(width);
        }
        let format = match self.to {
            Medium::Text => arborank_draw::Format::Text,
            Medium::Svg => arborank_draw::Format::Svg,
            Medium::Dot => arborank_draw::Format::Dot,
        };
        Ok(out.write_all(sheet.render(format)?.as_bytes())?)
    }
}
