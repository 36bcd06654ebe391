//! A user's program, which `cargo xtask package` builds against the packages outside the checkout.
//! It prints the A-order rank of the structure in its argument.

use arborank::convert::{Format, TreeCode};
use arborank::eseq::{ESequence, ESequences};
use arborank::{BigUint, Family};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let structure = std::env::args().nth(1).ok_or("give a structure in dot-bracket")?;
    let code = ESequence::from_tree(&Format::DotBracket.parse(&structure)?)?;
    let rank: BigUint = ESequences::new(code.internal_count(), code.leaf_count())?.rank(&code)?;
    println!("{rank}");
    Ok(())
}
