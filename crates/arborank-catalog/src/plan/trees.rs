//! What the families of trees share: every tree format, and the trees and structures of files.

use arborank_convert::newick::NewickTree;
use arborank_convert::{Format, PreorderCode, Tree, TreeLines, rna};
use arborank_core::Code;

use super::codec::Codec;
use super::notation::{Files, Recognition, Subject};
use super::notes::Notes;
use crate::files::{Reading, parse_plain};
use crate::options::Settings;
use crate::wording::Remedy;
use crate::{Error, Flag, Record, Result, Spelling, WarningKind};

/// The most bytes that a symbol takes as a node of a tree, with its outline and its text.
pub(super) const TREE_BYTES: u64 = 128;

/// `--format` for a family that takes every tree format.
pub(crate) const fn tree_formats(default: &'static str) -> Flag {
    let names = || Format::ALL.iter().map(|format| format.name()).collect();
    Flag::formats("format", "How a tree is written", names).with_default(default)
}

/// What that flag chose.
pub(crate) fn tree_format(settings: &Settings) -> Format {
    Format::from_name(settings.choice("format")).expect("the flag offers only the formats' names")
}

impl Files {
    /// The files of a family of trees whose lines are in `format`.
    pub(crate) fn of_trees(settings: &Settings, format: Format) -> Self {
        let recognition = match format {
            Format::Newick => Recognition::Newick,
            Format::DotBracket => Recognition::ByRecord,
            _ if settings.is_chosen("format") => Recognition::ByMarks,
            _ => Recognition::ByRecord,
        };
        let reading = Reading::of_family(settings);
        let prepare = move |record, notes: &mut Notes| {
            reading.without_empty_pairs(reading.repair(record)?, &mut notes.remarks)
        };
        Self { reading, recognition, prepare: Box::new(prepare) }
    }
}

/// The tree of a prepared record that is to be ranked with its root. `unrooted` says how to rank it
/// without.
pub(crate) fn rooted_tree(
    record: Record,
    reading: Reading,
    unrooted: Option<Remedy>,
    notes: &mut Notes,
) -> Result<NewickTree> {
    let tree = ranked_tree(record, reading, notes)?;
    if tree.is_rooted() == Some(false) {
        notes.remarks.warn(WarningKind::Unrooted, unrooted);
    }
    Ok(tree)
}

/// The tree of a prepared record that is to be ranked.
pub(crate) fn ranked_tree(
    record: Record,
    reading: Reading,
    notes: &mut Notes,
) -> Result<NewickTree> {
    if matches!(&record, Record::Structure(record) if record.structure().strands().count() > 1) {
        notes.remarks.warn(WarningKind::JoinedStrands, None);
    }
    let tree = reading.tree(record)?;
    if let Some(label) = tree.hybrid_node().and_then(|node| tree.label(node)) {
        let rule = format!("this is a network, not a tree: {label} is a node with several parents");
        return Err(Error::invalid_input(rule));
    }
    Ok(tree)
}

/// Encodes a tree. If only its nodes of one child stand in the way, the error names the way out.
pub(crate) fn code_of<C, E: Into<Error>>(
    tree: &NewickTree,
    mut encode: impl FnMut(&NewickTree) -> Result<C, E>,
) -> Result<C> {
    const SUPPRESS: Remedy = Remedy::choice("unary", "suppress", "removes nodes of one child");
    encode(tree).map_err(|error| {
        let has_unary = tree.tree().preorder().any(|node| node.degree() == 1);
        let helps = has_unary && encode(&tree.clone().without_unary_nodes()).is_ok();
        error.into().with_remedy(helps.then_some(SUPPRESS))
    })
}

/// The record that a line of Newick or dot-bracket stands for, unless it is faulty.
pub(crate) fn parse_record(text: &str, format: Format) -> Option<Record> {
    match format {
        Format::Newick => text.parse().ok().map(Record::Newick),
        Format::DotBracket => Some(Record::Structure(rna::Record::new(text.trim().parse().ok()?))),
        _ => None,
    }
}

/// Whether a line has more to it than the shape of a tree: comments, hybrid nodes, strands, or
/// pairs that may not fit.
fn is_rich(text: &str, format: Format) -> bool {
    match format {
        Format::Newick => memchr::memchr2(b'[', b'#', text.as_bytes()).is_some(),
        Format::DotBracket => {
            text.contains("()") || text.bytes().any(|byte| !b".()".contains(&byte))
        }
        _ => false,
    }
}

/// Reads the shape of a tree. Only `z` needs its arity for that.
fn parse_shape(text: &str, format: Format, arity: Option<usize>) -> Result<Tree> {
    parse_plain(text, format, arity.filter(|_| format == Format::Z))
}

type Encode<C> = fn(&Tree) -> Result<C, arborank_convert::Error>;

/// The code of a tree whose internal nodes must all have `arity` children, if that is given.
fn kary_code<C>(tree: &NewickTree, arity: Option<usize>, encode: Encode<C>) -> Result<C> {
    code_of(tree, |tree| {
        arity.map(|arity| tree.tree().check_arity(arity)).transpose()?;
        encode(tree.tree())
    })
}

impl<C: PreorderCode> Codec<C> {
    /// The format that the settings choose. Unless it is the code's `own`, it is read by way of the tree.
    pub(crate) fn tree(settings: &Settings, own: Format, arity: Option<usize>) -> Self {
        let (format, codec) =
            (tree_format(settings), Self::own_tree(settings, arity, C::from_tree));
        if format == own {
            return codec;
        }
        codec
            .with_parse(move |text| {
                kary_code(&parse_shape(text, format, arity)?.into(), arity, C::from_tree)
            })
            .with_lines(move || TreeLines::new(format))
            .with_more_symbol_bytes(TREE_BYTES)
    }
}

impl<C: Code> Codec<C> {
    /// For a code whose own text is Newick. A line is drawn with its labels and lengths, and is ranked
    /// as the record of a file is.
    pub(crate) fn newick() -> Self {
        let labelled =
            |text: &str| Ok(Record::Newick(text.parse().map_err(arborank_convert::Error::Newick)?));
        Self::new(Spelling::Text)
            .with_more_symbol_bytes(TREE_BYTES)
            .with_subject(move |text| labelled(text).map(Subject::Record))
            .with_lines_as_records(move |text| labelled(text).map(Some))
    }

    /// The format that the settings choose, which must be the code's own.
    pub(crate) fn own_tree(settings: &Settings, arity: Option<usize>, encode: Encode<C>) -> Self {
        let (format, reading) = (tree_format(settings), Reading::of_family(settings));
        let plain = move |text: &str| Ok(Record::Bare(parse_shape(text, format, arity)?, format));
        Self::new(Spelling::of_tree_format(format))
            .with_subject(move |text| plain(text).map(Subject::Record))
            .with_files(Files::of_trees(settings, format), move |record, notes| {
                kary_code(&rooted_tree(record, reading, None, notes)?, arity, encode)
            })
            .with_lines_as_records(move |text| {
                if is_rich(text, format) {
                    return Ok(parse_record(text, format));
                }
                reading.repairs().then(|| plain(text)).transpose()
            })
    }
}
