//! The families of ordered trees, which take any tree format.

use anyhow::Result;
use arborank_convert::Format;
use arborank_core::TreeOrder;
use arborank_dyck::{DyckWord, DyckWords};
use arborank_eseq::{ESequence, ESequences};
use arborank_lmr::{LmrCode, LmrCodes};
use arborank_phat::{DegreeSequence, DegreeSequences, PHatSequence, PHatSequences};
use arborank_pseq::{PSequence, PSequences};
use arborank_sizes::{SizeSequence, SizeSequences};
use arborank_zaks::{XSequence, XSequences, ZSequence, ZSequences};
use clap::builder::TypedValueParser;
use clap::{Args, ValueEnum};

use super::paths::LexOnly;
use super::{Codec, Flags, Notation, Plan, Space, size};
use crate::names::one_of;

fn formats() -> impl TypedValueParser<Value = Format> {
    one_of(Format::ALL.iter().map(|format| format.name()), Format::from_name)
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Order {
    /// By the sizes of the subtrees, in preorder
    A,
    /// By the numbers of children, in preorder
    B,
}

impl From<Order> for TreeOrder {
    fn from(order: Order) -> Self {
        if order == Order::A { Self::A } else { Self::B }
    }
}

#[derive(Args)]
pub(crate) struct Dyck {
    /// The number of up steps, or of edges
    #[arg(short = 'n', long, alias = "edges", value_name = "N")]
    semilength: Option<usize>,
    #[command(flatten)]
    _order: LexOnly,
    /// How a tree is written
    #[arg(long, default_value = "dyck", value_parser = formats(), value_name = "F")]
    format: Format,
}

impl Flags for Dyck {
    fn notation(&self) -> Result<Option<Notation>> {
        Ok(Some(Notation::Tree(self.format, None)))
    }

    fn open(self) -> Result<Box<dyn Space>> {
        Plan::open(Codec::tree(self.format, Format::Dyck, None), move |code| {
            Ok(DyckWords::new(size("-n", self.semilength, code.map(DyckWord::semilength))?)?)
        })
    }
}

#[derive(Args, Clone, Copy)]
pub(crate) struct Kary {
    /// The number of internal nodes
    #[arg(short = 'n', long, value_name = "N")]
    internal: Option<usize>,
    /// The number of children of each, at least 2
    #[arg(short = 'k', long, value_name = "K")]
    arity: Option<usize>,
    /// The order. A-order ranks are limited to 50000 internal nodes
    #[arg(long, value_enum, ignore_case = true, default_value = "b", value_name = "O")]
    order: Order,
    /// How a tree is written
    #[arg(long, default_value = "x", value_parser = formats(), value_name = "F")]
    format: Format,
}

impl Kary {
    /// The family that `new` makes, given the internal nodes and the arity that a code shows.
    fn fit<F>(
        self,
        new: fn(usize, usize) -> Result<F, arborank_core::Error>,
        shown: Option<(usize, Option<usize>)>,
    ) -> Result<F> {
        // The single leaf has rank 0 at any arity.
        let arity = shown.and_then(|(internal, arity)| arity.or((internal == 0).then_some(2)));
        let internal = size("-n", self.internal, shown.map(|(internal, _)| internal))?;
        Ok(new(internal, size("-k", self.arity, arity)?)?)
    }
}

impl Flags for Kary {
    fn notation(&self) -> Result<Option<Notation>> {
        Ok(Some(Notation::Tree(self.format, self.arity)))
    }

    fn open(self) -> Result<Box<dyn Space>> {
        let Self { format, arity, .. } = self;
        match (self.order, format) {
            (Order::A, _) => Plan::open(Codec::tree(format, Format::Sizes, arity), move |code| {
                self.fit(
                    SizeSequences::new,
                    code.map(|sizes: &SizeSequence| (sizes.internal_count(), sizes.arity())),
                )
            }),
            (Order::B, Format::Z) => Plan::open(Codec::Native, move |code| {
                self.fit(ZSequences::new, code.map(|z: &ZSequence| (z.internal_count(), None)))
            }),
            (Order::B, Format::P) => Plan::open(Codec::Native, move |code| {
                self.fit(PSequences::new, code.map(|p: &PSequence| (p.internal_count(), p.arity())))
            }),
            (Order::B, _) => Plan::open(Codec::tree(format, Format::X, arity), move |code| {
                self.fit(XSequences::new, code.map(|x: &XSequence| (x.internal_count(), x.arity())))
            }),
        }
    }
}

#[derive(Args, Clone, Copy)]
pub(crate) struct Ordered {
    /// The number of internal nodes
    #[arg(short = 'n', long, value_name = "N")]
    internal: Option<usize>,
    /// The number of leaves
    #[arg(short = 'm', long, value_name = "M")]
    leaves: Option<usize>,
    /// The order. A-order ranks are limited to n*m*(n+m) <= 10^11
    #[arg(long, value_enum, ignore_case = true, default_value = "a", value_name = "O")]
    order: Order,
    /// How a tree is written
    #[arg(long, default_value = "e", value_parser = formats(), value_name = "F")]
    format: Format,
}

impl Ordered {
    /// The family that `new` makes, given the internal nodes and the leaves that a code shows.
    fn fit<F>(
        self,
        new: fn(usize, usize) -> Result<F, arborank_core::Error>,
        shown: Option<(usize, usize)>,
    ) -> Result<F> {
        let (internal, leaves) = shown.unzip();
        let (internal, leaves) =
            (size("-n", self.internal, internal)?, size("-m", self.leaves, leaves)?);
        if self.format == Format::PHat {
            PHatSequences::new(internal, leaves)?;
        }
        Ok(new(internal, leaves)?)
    }
}

impl Flags for Ordered {
    fn notation(&self) -> Result<Option<Notation>> {
        Ok(Some(Notation::Tree(self.format, None)))
    }

    fn open(self) -> Result<Box<dyn Space>> {
        match (self.order, self.format) {
            // With one leaf there is one tree, whose empty sequence only its family can read.
            (order, Format::PHat) if order == Order::B || self.leaves == Some(1) => {
                Plan::open(Codec::Native, move |code| {
                    let shown = |code: &PHatSequence| {
                        (code.internal_count().unwrap_or(0), code.leaf_count())
                    };
                    self.fit(PHatSequences::new, code.map(shown))
                })
            }
            (Order::B, format) if format != Format::E => {
                Plan::open(Codec::tree(format, Format::Degrees, None), move |code| {
                    self.fit(
                        DegreeSequences::new,
                        code.map(|code: &DegreeSequence| {
                            (code.internal_count(), code.leaf_count())
                        }),
                    )
                })
            }
            (order, format) => Plan::open(Codec::tree(format, Format::E, None), move |code| {
                let shown = code.map(|code: &ESequence| (code.internal_count(), code.leaf_count()));
                Ok(self.fit(ESequences::new, shown)?.with_order(order.into()))
            }),
        }
    }
}

#[derive(Args)]
pub(crate) struct Schroeder {
    /// The number of leaves
    #[arg(short = 'n', long, value_name = "N")]
    leaves: Option<usize>,
    /// The order. Ranks are limited to 50000 leaves in A-order and 200000 in B-order
    #[arg(long, value_enum, ignore_case = true, default_value = "a", value_name = "O")]
    order: Order,
    /// How a tree is written
    #[arg(long, default_value = "lmr", value_parser = formats(), value_name = "F")]
    format: Format,
}

impl Flags for Schroeder {
    fn notation(&self) -> Result<Option<Notation>> {
        Ok(Some(Notation::Tree(self.format, None)))
    }

    fn open(self) -> Result<Box<dyn Space>> {
        Plan::open(Codec::tree(self.format, Format::Lmr, None), move |code| {
            let leaves = size("-n", self.leaves, code.map(LmrCode::leaf_count))?;
            Ok(LmrCodes::new(leaves)?.with_order(self.order.into()))
        })
    }
}
