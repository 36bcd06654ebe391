//! Subsets, combinations, compositions, permutations and labelled trees.

use std::io::Write;

use anyhow::Result;
use arborank_core::Code;
use arborank_prufer::{LabelledTree, PruferCode, PruferCodes};
use arborank_words as words;
use clap::{Args, ValueEnum};
use words::{Combination, Family, Subset, SubsetOrder};

use super::paths::{LexOnly, length};
use super::{Codec, Flags, Notation, Plan, Space, size};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Order {
    /// The first difference decides
    Lex,
    /// The last difference decides
    Colex,
}

/// `--order` for sequences of numbers.
#[derive(Args, Clone, Copy)]
struct Ordering {
    /// The order
    #[arg(long, value_enum, default_value = "lex", value_name = "O")]
    order: Order,
}

impl Ordering {
    fn get(self) -> words::Order {
        if self.order == Order::Lex { words::Order::Lex } else { words::Order::Colex }
    }

    /// The n of a family of choices as sorted numbers show it: their colex rank is the same for any n.
    fn universe(self, numbers: &impl Code<Symbol = u32>) -> Option<usize> {
        (self.order == Order::Colex)
            .then(|| numbers.as_slice().last().map_or(0, |&last| last as usize))
    }
}

/// The flags of a family that is only written as its numbers.
#[derive(Args)]
struct Numbers {
    #[command(flatten)]
    order: Ordering,
    /// How a member is written
    #[arg(long = "format", value_parser = ["numbers"], default_value = "numbers", value_name = "F")]
    _format: String,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum SetFormat {
    /// A 0 or a 1 for each of 1..n
    Bits,
    /// The elements, rising
    Elements,
}

#[derive(Clone, Copy, ValueEnum)]
enum BitOrder {
    /// Counting in binary, with the last bit lowest
    Lex,
    /// Counting in binary, with the first bit lowest
    Colex,
    /// The reflected Gray code: each step changes one bit
    Gray,
}

#[derive(Args)]
pub(crate) struct Subsets {
    /// The number of elements to choose from
    #[arg(short, long = "elements", value_name = "N")]
    n: Option<usize>,
    /// The order, on the bits
    #[arg(long, value_enum, default_value = "lex", value_name = "O")]
    order: BitOrder,
    /// How a subset is written
    #[arg(long, value_enum, default_value = "bits", value_name = "F")]
    format: SetFormat,
}

impl Flags for Subsets {
    fn open(self) -> Result<Box<dyn Space>> {
        let read = move |text: &str| {
            let n = size("-n", self.n, None)?;
            // Digits run together are one element if that is in range, and else one each.
            let whole = text.parse::<Combination>()?;
            let apart = || {
                words::Combinations::new(n, text.bytes().filter(u8::is_ascii_digit).count())?
                    .parse(text)
            };
            Ok(Subset::from_elements(&whole, n)
                .or_else(|error| Subset::from_elements(&apart().map_err(|_| error)?, n))?)
        };
        let print = |subset: &Subset, out: &mut Vec<u8>| {
            subset.elements().write_text(out);
            Ok(())
        };
        let codec =
            if self.format == SetFormat::Bits { Codec::Native } else { Codec::custom(read, print) };
        let order = match self.order {
            BitOrder::Lex => SubsetOrder::Lex,
            BitOrder::Colex => SubsetOrder::Colex,
            BitOrder::Gray => SubsetOrder::Gray,
        };
        Plan::open(codec, move |code| {
            Ok(words::Subsets::new(size("-n", self.n, code.map(length))?)?.with_order(order))
        })
    }
}

/// The sizes of a choice.
#[derive(Args, Clone, Copy)]
struct Choice {
    /// The number of elements to choose from, at most 4000000000
    #[arg(short, long = "elements", value_name = "N")]
    n: Option<usize>,
    /// The number chosen
    #[arg(short, long = "chosen", value_name = "K")]
    k: Option<usize>,
}

impl Choice {
    fn fit(self, n: Option<usize>, k: Option<usize>) -> Result<(usize, usize)> {
        Ok((size("-n", self.n, n)?, size("-k", self.k, k)?))
    }
}

#[derive(Args)]
pub(crate) struct Combinations {
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    order: Ordering,
    /// How a choice is written
    #[arg(long, value_enum, default_value = "elements", value_name = "F")]
    format: SetFormat,
}

impl Flags for Combinations {
    fn open(self) -> Result<Box<dyn Space>> {
        let Self { choice, order, format } = self;
        match format {
            SetFormat::Elements => Plan::open(Codec::Native, move |code| {
                let (n, k) =
                    choice.fit(code.and_then(|code| order.universe(code)), code.map(length))?;
                Ok(words::Combinations::new(n, k)?.with_order(order.get()))
            }),
            SetFormat::Bits => Plan::open(Codec::Native, move |code: Option<&Subset>| {
                let (n, k) =
                    choice.fit(code.map(length), code.map(|bits| length(&bits.elements())))?;
                Ok(words::BitCombinations::new(n, k)?.with_order(order.get()))
            }),
        }
    }
}

#[derive(Args)]
pub(crate) struct Multicombinations {
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    numbers: Numbers,
}

impl Flags for Multicombinations {
    fn open(self) -> Result<Box<dyn Space>> {
        let order = self.numbers.order;
        Plan::open(Codec::Native, move |code| {
            let (n, k) =
                self.choice.fit(code.and_then(|code| order.universe(code)), code.map(length))?;
            Ok(words::Multicombinations::new(n, k)?.with_order(order.get()))
        })
    }
}

#[derive(Args)]
pub(crate) struct Compositions {
    /// The sum, at most 4000000000
    #[arg(short = 'n', long, value_name = "N")]
    sum: Option<usize>,
    /// The number of parts
    #[arg(short = 'k', long, value_name = "K")]
    parts: Option<usize>,
    #[command(flatten)]
    numbers: Numbers,
}

impl Flags for Compositions {
    fn open(self) -> Result<Box<dyn Space>> {
        Plan::open(Codec::Native, move |code: Option<&words::Composition>| {
            let sum = size("-n", self.sum, code.map(|code| code.sum() as usize))?;
            let parts = size("-k", self.parts, code.map(length))?;
            Ok(words::Compositions::new(sum, parts)?.with_order(self.numbers.order.get()))
        })
    }
}

#[derive(Args)]
pub(crate) struct BoundedCompositions {
    /// The sum. Its product with the number of parts is limited to 20000000
    #[arg(short = 'n', long, value_name = "N")]
    sum: Option<usize>,
    /// The bound of each part, such as 3,1,2
    #[arg(long, required = true, value_delimiter = ',', value_name = "LIST")]
    bounds: Vec<usize>,
    #[command(flatten)]
    numbers: Numbers,
}

impl Flags for BoundedCompositions {
    fn open(self) -> Result<Box<dyn Space>> {
        Plan::open(Codec::Native, move |code: Option<&words::BoundedComposition>| {
            let sum = size("-n", self.sum, code.map(|code| code.sum() as usize))?;
            Ok(words::BoundedCompositions::new(sum, &self.bounds)?
                .with_order(self.numbers.order.get()))
        })
    }
}

#[derive(Args)]
pub(crate) struct Permutations {
    /// The number of elements
    #[arg(short, long = "elements", value_name = "N")]
    n: Option<usize>,
    #[command(flatten)]
    numbers: Numbers,
}

impl Flags for Permutations {
    fn open(self) -> Result<Box<dyn Space>> {
        Plan::open(Codec::Native, move |code| {
            Ok(words::Permutations::new(size("-n", self.n, code.map(length))?)?
                .with_order(self.numbers.order.get()))
        })
    }
}

#[derive(Args)]
pub(crate) struct MultisetPermutations {
    /// The copies of 1, of 2 and so on, such as 2,1,3
    #[arg(long, value_delimiter = ',', value_name = "LIST")]
    counts: Option<Vec<usize>>,
    #[command(flatten)]
    numbers: Numbers,
}

impl Flags for MultisetPermutations {
    fn open(self) -> Result<Box<dyn Space>> {
        Plan::open(Codec::Native, move |code: Option<&words::MultisetPermutation>| {
            let counts =
                size("--counts", self.counts.clone(), code.map(|code| code.counts()).transpose()?)?;
            Ok(words::MultisetPermutations::new(&counts)?.with_order(self.numbers.order.get()))
        })
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum LabelledFormat {
    /// The Prüfer code
    Prufer,
    /// The sorted edges, such as 1-3 2-3
    Edges,
}

#[derive(Args)]
pub(crate) struct Labelled {
    /// The number of nodes
    #[arg(short = 'n', long, value_name = "N")]
    nodes: Option<usize>,
    #[command(flatten)]
    _order: LexOnly,
    /// How a tree is written
    #[arg(long, value_enum, default_value = "prufer", value_name = "F")]
    format: LabelledFormat,
}

impl Flags for Labelled {
    fn notation(&self) -> Result<Option<Notation>> {
        Ok(Some(if self.format == LabelledFormat::Prufer {
            Notation::Prufer(self.nodes)
        } else {
            Notation::Edges
        }))
    }

    fn open(self) -> Result<Box<dyn Space>> {
        // The trees of one and of two nodes share the empty code, so the flag must tell them apart.
        let nodes = move |code: Option<&PruferCode>| {
            size("-n", self.nodes, code.map(|code| length(code) + 2))
        };
        let read = move |text: &str| {
            let tree: LabelledTree = text.parse()?;
            arborank_core::engine::same_size(
                "nodes",
                tree.node_count(),
                self.nodes.unwrap_or(tree.node_count()),
            )?;
            Ok(PruferCode::from(&tree))
        };
        let print = move |code: &PruferCode, out: &mut Vec<u8>| {
            Ok(write!(out, "{}", PruferCodes::new(nodes(Some(code))?)?.tree(code)?)?)
        };
        let codec = if self.format == LabelledFormat::Prufer {
            Codec::Native
        } else {
            Codec::custom(read, print)
        };
        Plan::open(codec, move |code| Ok(PruferCodes::new(nodes(code)?)?))
    }
}
