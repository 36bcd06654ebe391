//! Where a verb's codes or ranks come from.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::{Batch, Input, LineRules, Lines};

/// The arguments if there are any, and else the file or standard input.
pub(crate) struct Source {
    pub(crate) arguments: Vec<String>,
    pub(crate) file: Option<PathBuf>,
}

impl Source {
    fn argument_lines(&self) -> Vec<String> {
        self.arguments.iter().map(|argument| argument.replace(['\r', '\n'], " ") + "\n").collect()
    }

    /// The whole text, with each argument on a line.
    pub(crate) fn open(&self) -> Result<Input> {
        if self.arguments.is_empty() {
            return Input::open_list(self.file.as_deref().unwrap_or(Path::new("-")));
        }
        let bytes = Box::new(Cursor::new(self.argument_lines().concat()));
        Ok(Input { name: "the arguments".to_owned(), bytes })
    }

    /// The lines in batches, or the arguments one by one.
    pub(crate) fn batches(
        &self,
        rules: LineRules,
    ) -> Result<Box<dyn Iterator<Item = Result<Batch>> + Send>> {
        if self.arguments.is_empty() {
            return Ok(Box::new(Lines::new(self.open()?, rules)));
        }
        let numbered = self.argument_lines().into_iter().zip(1..);
        Ok(Box::new(numbered.map(|(line, number)| Ok(Batch::argument(line, number)))))
    }
}
