//! `arborank table`.

use std::io::Write;
use std::ops::RangeInclusive;

use anyhow::Result;
use arborank_core::engine::within;
use arborank_core::{BigUint, Error, Natural, tables};

use crate::failure::Usage;
use crate::io::{Output, Progress};

pub(super) const HELP: &str = "\
An argument may be a range such as 0..7, which includes both ends. One range prints a value a line; two \
print a grid, with a row for each value of the first. Outside a table's domain the value is 0.

Examples:
  arborank table catalan 3 5
  arborank table zaks 0..7 0..7 3
  arborank table csw 3 4 4 0

Limits: values of 2^26 bits, and 10000000 of them.";

/// One number, or a range of them.
#[derive(Clone)]
pub(crate) struct Argument {
    values: RangeInclusive<i128>,
    is_range: bool,
}

impl std::str::FromStr for Argument {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = |text: &str| {
            let number = text
                .parse::<i128>()
                .ok()
                .filter(|number| u64::try_from(number.unsigned_abs()).is_ok());
            number.ok_or("expected a number below 2^64, or a range such as 0..7")
        };
        let (first, last) = text.split_once("..").unwrap_or((text, text));
        let values = number(first)?..=number(last.strip_prefix('=').unwrap_or(last))?;
        if values.is_empty() {
            Err("a range must not fall")
        } else {
            Ok(Self { values, is_range: text.contains("..") })
        }
    }
}

#[derive(clap::Subcommand)]
#[command(disable_help_subcommand = true)]
pub(crate) enum Table {
    /// The Catalan triangle s(I, J), or without J the Catalan number
    #[command(allow_negative_numbers = true)]
    Catalan { i: Argument, j: Option<Argument> },
    /// Zaks's a(I, J, K)
    #[command(allow_negative_numbers = true)]
    Zaks { i: Argument, j: Argument, k: Argument },
    /// Ruskey's s(N, V, I, K): the P-sequences that start with I copies of V
    #[command(allow_negative_numbers = true)]
    Ruskey { n: Argument, v: Argument, i: Argument, k: Argument },
    /// Trojanowski's C(I, J, K)
    #[command(allow_negative_numbers = true)]
    Trojanowski { i: Argument, j: Argument, k: Argument },
    /// Trojanowski's P(N, M), or with K his P(NK+1, M; K)
    #[command(allow_negative_numbers = true)]
    TreePermutations { n: Argument, m: Argument, k: Option<Argument> },
    /// The neuronal trees with N leaves, S_N, or those with at most I in the first subtree, D_N,I
    #[command(allow_negative_numbers = true)]
    Schroeder { n: Argument, i: Option<Argument> },
    /// The E-sequences with N internal nodes and M leaves that start with E...
    #[command(allow_negative_numbers = true)]
    Csw { n: Argument, m: Argument, e: Vec<Argument> },
    /// N choose K
    #[command(allow_negative_numbers = true)]
    Binomial { n: Argument, k: Argument },
    /// The K-ary trees with N internal nodes
    #[command(allow_negative_numbers = true)]
    FussCatalan { n: Argument, k: Argument },
    /// The ordered trees with N edges and K leaves
    #[command(allow_negative_numbers = true)]
    Narayana { n: Argument, k: Argument },
    /// The Motzkin paths of N steps
    #[command(allow_negative_numbers = true)]
    Motzkin { n: Argument },
}

type Value = fn(&[u64]) -> Result<BigUint, Error>;

impl Table {
    fn parts(self) -> (Vec<Argument>, Value) {
        match self {
            Self::Catalan { i, j: None } => (vec![i], |a| tables::catalan(a[0])),
            Self::Catalan { i, j: Some(j) } => {
                (vec![i, j], |a| tables::catalan_triangle(a[0], a[1]))
            }
            Self::Zaks { i, j, k } => (vec![i, j, k], |a| tables::zaks(a[0], a[1], a[2])),
            Self::Ruskey { n, v, i, k } => {
                (vec![n, v, i, k], |a| tables::ruskey(a[0], a[1], a[2], a[3]))
            }
            Self::Trojanowski { i, j, k } => {
                (vec![i, j, k], |a| tables::trojanowski(a[0], a[1], a[2]))
            }
            Self::TreePermutations { n, m, k: None } => {
                (vec![n, m], |a| tables::binary_tree_permutations(a[0], a[1]))
            }
            Self::TreePermutations { n, m, k: Some(k) } => {
                (vec![n, m, k], |a| tables::kary_tree_permutations(a[0], a[1], a[2]))
            }
            Self::Schroeder { n, i: None } => (vec![n], |a| tables::schroeder(a[0])),
            Self::Schroeder { n, i: Some(i) } => {
                (vec![n, i], |a| tables::schroeder_by_first_subtree(a[0], a[1]))
            }
            Self::Csw { n, m, e } => {
                ([vec![n, m], e].concat(), |a| tables::csw(a[0], a[1], &a[2..]))
            }
            Self::Binomial { n, k } => (vec![n, k], |a| tables::binomial(a[0], a[1])),
            Self::FussCatalan { n, k } => (vec![n, k], |a| tables::fuss_catalan(a[0], a[1])),
            Self::Narayana { n, k } => (vec![n, k], |a| tables::narayana(a[0], a[1])),
            Self::Motzkin { n } => (vec![n], |a| tables::motzkin(a[0])),
        }
    }

    pub(super) fn run(self, out: &mut Output) -> Result<()> {
        let (arguments, value) = self.parts();
        let ranged: Vec<usize> =
            (0..arguments.len()).filter(|&at| arguments[at].is_range).collect();
        if ranged.len() > 2 {
            return Err(Usage("at most two arguments can be ranges".into()).into());
        }
        let axis = |axis: usize| ranged.get(axis).map_or(0..=0, |&at| arguments[at].values.clone());
        let [rows, columns] = [0, 1].map(|at| (axis(at).end() - axis(at).start()) as u128 + 1);
        within("the number of values", rows.saturating_mul(columns), 10_000_000)?;

        let progress = Progress::beside_output("computing", Some((rows * columns) as u64));
        let mut point: Vec<i128> =
            arguments.iter().map(|argument| *argument.values.start()).collect();
        for row in axis(0) {
            let cell = |column| {
                ranged.iter().zip([row, column]).for_each(|(&at, value)| point[at] = value);
                let naturals: Option<Vec<u64>> =
                    point.iter().map(|&value| value.try_into().ok()).collect();
                progress.advance(1);
                Ok(naturals.map_or(Ok(BigUint::ZERO), |naturals| value(&naturals))?.to_decimal())
            };
            writeln!(out, "{}", axis(1).map(cell).collect::<Result<Vec<_>>>()?.join(" "))?;
        }
        Ok(())
    }
}
