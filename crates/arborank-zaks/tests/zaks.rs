//! X- and z-sequences against their definitions and Zaks's rank formula.

use arborank_core::{BigUint, laws, tables};
use arborank_zaks::*;

#[test]
fn small_families_obey_the_laws() {
    for (n, k) in [(0, 2), (0, 5), (1, 3), (2, 70), (3, 3), (5, 2), (9, 2), (7, 3), (4, 5)] {
        laws::small(&XSequences::new(n, k).unwrap(), |a, b| a.as_slice().cmp(b.as_slice()));
        laws::small(&ZSequences::new(n, k).unwrap(), |a, b| b.as_slice().cmp(a.as_slice()));
    }
}

#[test]
fn large_families_obey_the_laws() {
    for (n, k) in [
        (26, 3),
        (27, 3),
        (49, 3),
        (50, 3),
        (11, 12),
        (300, 3),
        (60, 12),
        (if cfg!(deep) { 900 } else { 400 }, 7),
        (20, if cfg!(deep) { 3000 } else { 1200 }),
    ] {
        laws::large(&XSequences::new(n, k).unwrap());
        laws::large(&ZSequences::new(n, k).unwrap());
    }
    for (n, k) in [(11, 3), (8, 6)] {
        laws::blocks(&XSequences::new(n, k).unwrap());
        laws::blocks(&ZSequences::new(n, k).unwrap());
    }
}

/// Each place that an internal node passes over skips the trees that have it there, which Zaks's
/// table counts. The sum is the rank in the lexicographic order of z, the reverse of B-order.
#[test]
fn ranks_follow_zaks_formula() {
    for (n, k) in [(5, 3_u64), (40, 2), (30, 5)] {
        let ranker = ZSequences::new(n as usize, k as usize).unwrap().ranker::<BigUint>().unwrap();
        for rank in (0..=80_u32).map(|part| (ranker.count() - 1_u32) * part / 80_u32) {
            let z = ranker.unrank(&rank).unwrap();
            let mut skipped = BigUint::ZERO;
            for (placed, pair) in (1..).zip(z.as_slice().windows(2)) {
                for position in u64::from(pair[0]) + 1..u64::from(pair[1]) {
                    let leaves = (k - 1) * (n - 1) + 1 - (position - 1 - placed);
                    skipped += tables::zaks::<BigUint>(n - placed - 1, leaves, k).unwrap();
                }
            }
            assert_eq!(skipped + rank + 1_u32, *ranker.count(), "{z}");
        }
    }
}

#[test]
fn x_and_z_convert_both_ways() {
    for (x, z) in XSequences::new(5, 3).unwrap().iter().zip(ZSequences::new(5, 3).unwrap().iter()) {
        assert_eq!((ZSequence::from(&x), x.arity()), (z.clone(), Some(3)));
        assert_eq!(z.to_x(3), Ok(x));
    }
}

#[test]
fn errors_say_where_and_why() {
    let errors = [
        "10100".parse::<XSequence>().unwrap_err(),
        "11".parse::<XSequence>().unwrap_err(),
        "00".parse::<XSequence>().unwrap_err(),
        "100010".parse::<XSequence>().unwrap_err(),
        "2 3".parse::<ZSequence>().unwrap_err(),
        "1 3 3".parse::<ZSequence>().unwrap_err(),
        ZSequences::new(3, 3).unwrap().parse("1,4,8").unwrap_err(),
        XSequences::new(3, 3).unwrap().parse("101010").unwrap_err(),
        XSequences::new(3, 1).unwrap_err(),
    ];
    insta::assert_snapshot!(errors.map(|error| error.to_string()).join("\n"));
}

#[test]
fn orders_and_seeds_stay_as_released() {
    let x = laws::landmarks(&XSequences::new(8, 3).unwrap());
    insta::assert_snapshot!(x + &laws::landmarks(&ZSequences::new(8, 3).unwrap()));
}

#[test]
fn colex_order_obeys_the_laws() {
    let key = |z: &ZSequence| z.clone().into_vec().into_iter().rev();
    for (n, k) in [(0, 2), (0, 3), (1, 3), (2, 70), (3, 3), (5, 2), (6, 3), (4, 5)] {
        laws::small(&ColexZSequences::new(n, k).unwrap(), |a, b| key(a).cmp(key(b)));
        laws::small(&ColexXSequences::new(n, k).unwrap(), |a, b| {
            key(&a.into()).cmp(key(&b.into()))
        });
    }
    for (n, k) in [(26, 3), (27, 3), (49, 3), (50, 3), (100, 4), (5, 400)] {
        laws::large(&ColexXSequences::new(n, k).unwrap());
        laws::large(&ColexZSequences::new(n, k).unwrap());
    }
    laws::blocks(&ColexXSequences::new(9, 3).unwrap());
    laws::blocks(&ColexZSequences::new(6, 6).unwrap());
    let too_large = ColexZSequences::new(5001, 4).unwrap().ranker::<BigUint>();
    assert!(matches!(too_large, Err(Error::TooLarge { .. })));
}

#[test]
fn colex_order_stays_as_released() {
    let x = laws::landmarks(&ColexXSequences::new(8, 3).unwrap());
    insta::assert_snapshot!(x + &laws::landmarks(&ColexZSequences::new(8, 3).unwrap()));
}
