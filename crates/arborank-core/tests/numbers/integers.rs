//! The rank types, and the big-integer routines against num-bigint's plain ones.

use arborank_core::engine::{Arithmetic, Big, random};
use arborank_core::{BigUint, Error, Natural};
use arborank_methods::radix::Radices;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

fn random_number(bits: u64, seed: u64) -> BigUint {
    random::below_big(&(Big::small(1) << bits), &mut ChaCha8Rng::seed_from_u64(seed)).into()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: if cfg!(deep) { 500 } else { 48 }, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn decimal_text_round_trips(bits in 0..60_000_u64, seed: u64) {
        let number = random_number(bits, seed);
        prop_assert_eq!(number.to_decimal(), number.to_string());
        prop_assert_eq!(BigUint::from_decimal(&format!(" 00{number}\t")), Ok(number));
    }

    #[test]
    fn mixed_radix_conversion_agrees_with_horner(
        places in prop::collection::vec((1..=u32::MAX, any::<u32>()), 0..300),
    ) {
        let digits: Vec<u32> = places.iter().map(|&(radix, digit)| digit % radix).collect();
        let radices = Radices::<Big>::new(places.iter().map(|&(radix, _)| radix));
        let horner = places.iter().fold(BigUint::ZERO, |value, &(radix, digit)| value * radix + digit % radix);
        prop_assert_eq!(radices.value(&digits), Big::from(&horner));
        prop_assert_eq!(radices.digits(Big::from(&horner)), digits);
    }
}

/// The pairs lie on both sides of where a transform and a division by halves take over. Numbers of all
/// ones give the largest coefficients, and the quotients that must be corrected.
#[test]
fn long_numbers_are_multiplied_and_divided_as_by_num_bigint() {
    let ones = |bits: u64| (BigUint::from(1_u32) << bits) - 1_u32;
    let sizes = [
        (63_999, 64_000),
        (64_000, 64_000),
        (98_304, 98_305),
        (70_001, 900_000),
        (4000, 400_000),
        (330_000, 330_048),
    ];
    for (short, long) in sizes {
        for (a, b) in [(ones(short), ones(long)), (random_number(short, 1), random_number(long, 2))]
        {
            let product = &a * &b;
            assert!(&Big::from(&a) * &Big::from(&b) == Big::from(&product), "{short} by {long}");
            for (quotient, divisor) in [(&a, &b), (&b, &a)] {
                for remainder in [BigUint::ZERO, divisor - 1_u32] {
                    let found = Big::from(&(&product + &remainder)).div_rem(&divisor.into());
                    assert!(found == (quotient.into(), (&remainder).into()), "{short} by {long}");
                }
            }
        }
    }
}

#[test]
fn long_decimals_keep_their_runs_of_zeros_and_nines() {
    let power = BigUint::from(10_u32).pow(131_072);
    for number in [&power - 1_u32, &power + 7_u32, random_number(330_000, 3)] {
        let text = number.to_string();
        assert!(number.to_decimal() == text && BigUint::from_decimal(&text) == Ok(number));
    }
}

/// GMP takes numbers of this length whole.
#[cfg(not(feature = "gmp"))]
#[test]
fn one_long_operation_can_be_stopped_part_way() {
    use std::cell::Cell;

    use arborank_work::interruptible;

    thread_local!(static ASKED: Cell<u32> = const { Cell::new(0) });
    let stops = |work: &dyn Fn()| {
        ASKED.set(0);
        interruptible(|| ASKED.replace(ASKED.get() + 1) > 0, work).is_none()
    };
    let (long, short) =
        (Big::from(&random_number(1 << 23, 1)), Big::from(&random_number(1 << 22, 2)));
    assert!(stops(&|| drop(&long * &long)));
    assert!(stops(&|| drop(&long / &short)));
    assert!(stops(&|| drop(long.to_string())));
    assert!(stops(&|| drop(BigUint::from_decimal(&"7".repeat(1 << 21)))));
    assert!(!stops(&|| drop(long.scaled(3, 1))));
}

#[test]
fn bad_ranks_name_their_column() {
    let message = |text| u64::from_decimal(text).unwrap_err().to_string();
    assert_eq!(message("  12x"), "column 5: a rank has only the digits 0 to 9, not 'x'");
    assert_eq!(message("-1"), "column 1: a rank has only the digits 0 to 9, not '-'");
    assert_eq!(message(""), "column 1: a rank needs at least one digit");
    assert_eq!(message("18446744073709551616"), "the value needs 65 bits, which u64 does not have");
    assert!(matches!(BigUint::from_decimal(&"9".repeat(30_000_000)), Err(Error::TooLarge { .. })));
}

#[cfg(feature = "gmp")]
#[test]
fn gmp_integers_are_ranks_too() {
    use arborank_core::tables::catalan;

    let (gmp, portable) = (catalan::<rug::Integer>(500).unwrap(), catalan::<BigUint>(500).unwrap());
    assert_eq!(gmp.to_decimal(), portable.to_string());
    assert_eq!(rug::Integer::from_decimal(&portable.to_string()), Ok(gmp));
}
