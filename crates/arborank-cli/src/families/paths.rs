//! The families of lattice paths that are no tree's Dyck word.

use std::io::Write;

use anyhow::Result;
use arborank_core::Code;
use arborank_dyck::{GrandDyckPath, GrandDyckPaths};
use arborank_motzkin::{MotzkinPath, MotzkinPaths, TwoMotzkinPath, TwoMotzkinPaths};
use clap::{Args, ValueEnum};

use super::{Codec, Flags, Notation, Plan, Space, size};

/// `--order` for a family with only one.
#[derive(Args)]
pub(super) struct LexOnly {
    /// The order
    #[arg(long = "order", value_parser = ["lex"], default_value = "lex", value_name = "O")]
    _order: String,
}

/// `--format` for a family that is only written as its letters.
#[derive(Args)]
struct WordOnly {
    /// How a path is written
    #[arg(long = "format", value_parser = ["word"], default_value = "word", value_name = "F")]
    _format: String,
}

/// The length of a code.
pub(super) fn length(code: &impl Code) -> usize {
    code.as_slice().len()
}

#[derive(Clone, Copy, ValueEnum)]
enum MotzkinFormat {
    /// The letters d, h and u
    Word,
    /// The partition into blocks of one or two: ) . (
    DotBracket,
}

#[derive(Args)]
pub(crate) struct Motzkin {
    /// The number of steps. Ranks are limited to 500000
    #[arg(short = 'n', long, alias = "length", value_name = "N")]
    steps: Option<usize>,
    #[command(flatten)]
    _order: LexOnly,
    /// How a path is written
    #[arg(long, value_enum, default_value = "word", value_name = "F")]
    format: MotzkinFormat,
}

impl Flags for Motzkin {
    fn notation(&self) -> Result<Option<Notation>> {
        Ok(Some(match self.format {
            MotzkinFormat::Word => Notation::path::<MotzkinPath>(),
            MotzkinFormat::DotBracket => Notation::Brackets,
        }))
    }

    fn open(self) -> Result<Box<dyn Space>> {
        let codec = match self.format {
            MotzkinFormat::Word => Codec::Native,
            MotzkinFormat::DotBracket => Codec::custom(
                |text| Ok(MotzkinPath::from_dot_bracket(text)?),
                |path, out| Ok(out.write_all(path.to_dot_bracket().as_bytes())?),
            ),
        };
        Plan::open(codec, move |code| {
            Ok(MotzkinPaths::new(size("-n", self.steps, code.map(length))?)?)
        })
    }
}

#[derive(Args)]
pub(crate) struct Motzkin2 {
    /// The number of steps
    #[arg(short = 'n', long, alias = "length", value_name = "N")]
    steps: Option<usize>,
    #[command(flatten)]
    _order: LexOnly,
    #[command(flatten)]
    _format: WordOnly,
}

impl Flags for Motzkin2 {
    fn notation(&self) -> Result<Option<Notation>> {
        Ok(Some(Notation::path::<TwoMotzkinPath>()))
    }

    fn open(self) -> Result<Box<dyn Space>> {
        Plan::open(Codec::Native, move |code| {
            Ok(TwoMotzkinPaths::new(size("-n", self.steps, code.map(length))?)?)
        })
    }
}

#[derive(Args)]
pub(crate) struct GrandDyck {
    /// The number of up steps
    #[arg(short = 'n', long, value_name = "N")]
    semilength: Option<usize>,
    #[command(flatten)]
    _order: LexOnly,
    #[command(flatten)]
    _format: WordOnly,
}

impl Flags for GrandDyck {
    fn notation(&self) -> Result<Option<Notation>> {
        Ok(Some(Notation::path::<GrandDyckPath>()))
    }

    fn open(self) -> Result<Box<dyn Space>> {
        Plan::open(Codec::Native, move |code| {
            Ok(GrandDyckPaths::new(size(
                "-n",
                self.semilength,
                code.map(GrandDyckPath::semilength),
            )?)?)
        })
    }
}
