//! Writing a NEXUS file.

use std::collections::HashSet;
use std::io::{self, Write};

use arborank_text::Warnings;

use super::words::is_end;
use super::{TaxonList, fold};
use crate::label::{Name, Quoting, write_quoted};
use crate::scanner::excerpt;
use crate::{NewickTree, Warning, WarningKind};

/// How many bytes of trees are held back while their taxa are collected.
const HELD_BYTES: usize = 16 << 20;

/// Writes trees as a NEXUS file, one at a time.
///
/// The file lists its taxa before its trees, so up to 16 MiB of trees are held back until
/// [`finish`](Self::finish). If a tree after those brings a new taxon, another pair of blocks starts.
///
/// ```
/// use arborank_tree_files::NexusWriter;
///
/// let mut writer = NexusWriter::new(Vec::new())?;
/// writer.write(&"(HIV-1,SIV);".parse()?)?;
/// let file = String::from_utf8(writer.finish()?)?;
/// assert!(file.contains("\tTAXLABELS\n\t\t'HIV-1'\n\t\tSIV\n\t;\n"));
/// assert!(file.ends_with("BEGIN TREES;\n\tTREE tree_1 = ('HIV-1',SIV);\nEND;\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct NexusWriter<W> {
    output: W,
    quoting: Quoting,
    trees: u64,
    /// The number of TREES blocks that have been started.
    blocks: u64,
    /// Whether the last of them is open, so that its taxa are fixed.
    is_open: bool,
    taxa: TaxonList,
    /// For each taxon, the last tree that has it.
    last_trees: Vec<u64>,
    folded_names: HashSet<String>,
    /// The commands of the trees that have not been written yet.
    held: String,
    warnings: Warnings<WarningKind>,
}

impl<W: Write> NexusWriter<W> {
    /// A writer to `output`, which gets nothing before the first block.
    ///
    /// # Errors
    ///
    /// None: a failure of `output` shows when it is written to.
    pub fn new(output: W) -> io::Result<Self> {
        Ok(Self {
            output,
            quoting: Quoting::Nexus,
            trees: 0,
            blocks: 0,
            is_open: false,
            taxa: TaxonList::default(),
            last_trees: Vec::new(),
            folded_names: HashSet::new(),
            held: String::new(),
            warnings: Warnings::default(),
        })
    }

    /// Whether a label such as `HIV-1_x` is quoted for its punctuation, as a strict reader wants,
    /// although its underscore then no longer stands for a space. By default it is not.
    #[must_use]
    pub fn with_strict_quotes(mut self, strict: bool) -> Self {
        self.quoting = if strict { Quoting::StrictNexus } else { Quoting::Nexus };
        self
    }

    /// Writes a tree under its own name, or as `tree_1`, `tree_2` and so on if it has none.
    ///
    /// # Errors
    ///
    /// If the output fails.
    pub fn write(&mut self, tree: &NewickTree) -> io::Result<()> {
        self.trees += 1;
        if self.is_open && leaves(tree).any(|leaf| self.taxa.exact_index(leaf.text).is_none()) {
            self.output.write_all(b"END;\n")?;
            self.is_open = false;
            self.forget_taxa();
        }
        let is_listed = self.add_taxa(tree);
        self.hold(tree);
        if !self.is_open && (self.held.len() > HELD_BYTES || !is_listed) {
            self.open_block(true)?;
        }
        if self.is_open {
            self.output.write_all(self.held.as_bytes())?;
            self.held.clear();
        }
        Ok(())
    }

    /// The warnings since the last call. Each cause is given once for a file.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        self.warnings.take()
    }

    /// Writes what was held back, ends the block, flushes the output and returns it.
    ///
    /// # Errors
    ///
    /// If the output fails.
    pub fn finish(mut self) -> io::Result<W> {
        if !self.is_open {
            self.open_block(self.blocks > 0)?;
        }
        self.output.write_all(self.held.as_bytes())?;
        self.output.write_all(b"END;\n")?;
        self.output.flush()?;
        Ok(self.output)
    }

    /// Returns whether the leaves could be listed. More than a reader would take are not.
    fn add_taxa(&mut self, tree: &NewickTree) -> bool {
        for leaf in leaves(tree) {
            let Ok(index) = self.taxa.insert(leaf) else {
                self.forget_taxa();
                return false;
            };
            let is_repeated = if let Some(last) = self.last_trees.get_mut(index) {
                std::mem::replace(last, self.trees) == self.trees
            } else {
                self.last_trees.push(self.trees);
                if self.quoting.spares(leaf) {
                    self.warnings.add(None, WarningKind::Unquoted(excerpt(leaf.text)));
                }
                !self.folded_names.insert(fold(leaf.text).collect())
            };
            if is_repeated {
                self.warnings.add(None, WarningKind::SameTaxon(excerpt(leaf.text)));
            }
        }
        true
    }

    fn forget_taxa(&mut self) {
        (self.taxa, self.last_trees, self.folded_names) = Default::default();
    }

    fn hold(&mut self, tree: &NewickTree) {
        self.held.push_str("\tTREE ");
        match tree.name().filter(|name| !name.is_empty()) {
            Some(text) => {
                Quoting::StrictNexus.write_label(Name { text, quoted: false }, &mut self.held)
            }
            None => self.held.push_str(&format!("tree_{}", self.trees)),
        }
        self.held.push_str(" = ");
        tree.write(self.quoting, &mut self.held);
        self.held.push('\n');
    }

    /// Writes the taxa and starts their trees. Where a file may have several lists, each has a title.
    fn open_block(&mut self, titled: bool) -> io::Result<()> {
        if self.blocks == 0 {
            self.output.write_all(b"#NEXUS\n")?;
        }
        (self.blocks, self.is_open) = (self.blocks + 1, true);
        if self.taxa.is_empty() && self.blocks == 1 {
            return self.output.write_all(b"BEGIN TREES;\n");
        }
        let command =
            |name| if titled { format!("\t{name} taxa_{};\n", self.blocks) } else { String::new() };
        let (title, link, count) = (command("TITLE"), command("LINK TAXA ="), self.taxa.len());
        let mut text = format!("BEGIN TAXA;\n{title}\tDIMENSIONS NTAX={count};\n\tTAXLABELS");
        for name in (0..count).filter_map(|index| self.taxa.name(index)) {
            text.push_str("\n\t\t");
            if is_end(name.text.as_bytes()) {
                write_quoted(name.text, &mut text);
            } else {
                self.quoting.write_label(name, &mut text);
            }
        }
        write!(self.output, "{text}\n\t;\nEND;\nBEGIN TREES;\n{link}")
    }
}

/// The labels of a tree's leaves.
fn leaves(tree: &NewickTree) -> impl Iterator<Item = Name<'_>> {
    let leaves = tree.tree.preorder().filter(|node| node.is_leaf());
    leaves.map(|leaf| tree.texts.name(leaf.index())).filter(|name| !name.text.is_empty())
}
