//! NEXUS (Maddison, Swofford and Maddison 1997): its trees, and the taxa that name their leaves.

mod blocks;
#[cfg(feature = "matrices")]
pub(crate) mod characters;
mod command;
mod layout;
mod row_names;
mod taxa;
mod translation;
mod words;
mod writer;

use std::io::BufRead;

use self::row_names::RowNames;
use self::translation::Translation;
use crate::newick::parse::{self, Setting};
use crate::scanner::{Position, Scanner};
use crate::{NewickTree, ReadError, ReadErrorKind, WarningKind};

pub(crate) use blocks::Blocks;
pub(crate) use blocks::starts_here;
pub(crate) use taxa::TaxonList;
pub use taxa::fold;
pub(crate) use translation::Leaves;
pub use writer::NexusWriter;

/// How far the trees of a NEXUS file have been read.
#[derive(Debug, Default)]
pub(crate) struct Nexus {
    blocks: Blocks,
    /// Where the block starts that `translation` and `row_names` belong to.
    block_start: Option<Position>,
    translation: Translation,
    row_names: RowNames,
    has_tree: bool,
    first_network: Option<Position>,
}

impl Nexus {
    /// Reads commands up to the end of the next tree. The last block may lack its END, as it does
    /// in the file of a sampler that is still running.
    pub(crate) fn next_tree<R: BufRead>(
        &mut self,
        scanner: &mut Scanner<R>,
    ) -> Result<Option<NewickTree>, ReadError> {
        while let Some(command) = self.blocks.next_command(scanner)? {
            if self.block_start != self.blocks.start() {
                self.block_start = self.blocks.start();
                (self.translation, self.row_names) = Default::default();
            }
            match (self.blocks.name(), command.as_str()) {
                ("TREES", "TREE" | "UTREE") => return self.tree(&command, scanner).map(Some),
                ("TREES", "TRANSLATE") => {
                    self.translation = Translation::read(scanner, self.blocks.taxa())?;
                }
                ("DATA" | "CHARACTERS", _) => {
                    self.row_names.read_command(&command, scanner, &mut self.blocks)?;
                }
                ("NETWORKS" | "NETWORK", _) => {
                    self.first_network = self.first_network.or(self.block_start);
                    scanner.skip_command()?;
                }
                _ => scanner.skip_command()?,
            }
        }
        match (self.has_tree, self.first_network) {
            (true, None) => {}
            (true, Some(at)) => scanner.warn_at(at.line, WarningKind::SkippedNetworks),
            (false, Some(at)) => return Err(at.error(ReadErrorKind::Network)),
            (false, None) => return Err(scanner.position().error(ReadErrorKind::NoTrees)),
        }
        Ok(None)
    }

    fn tree<R: BufRead>(
        &mut self,
        command: &str,
        scanner: &mut Scanner<R>,
    ) -> Result<NewickTree, ReadError> {
        let mut header = String::from(if command == "UTREE" { "\r&U" } else { "" });
        scanner.eat(b'*')?;
        let mut name = None;
        if scanner.peek_past_comments()? != Some(b'=') {
            name = Some(scanner.word("the name of the tree")?.to_owned());
        }
        scanner.comments(&mut header)?;
        scanner.expect(b'=', "'=' after the name of the tree")?;
        scanner.comments(&mut header)?;
        self.has_tree = true;
        let leaves = Leaves { translation: &self.translation, taxa: self.blocks.taxa() };
        Ok(NewickTree { name, ..parse::tree(scanner, header, Setting::Nexus(leaves))? })
    }
}
