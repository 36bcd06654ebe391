//! Single counts, at any size and without a table.

use arborank_work::{checkpoint, memory};

use crate::Error;
use crate::engine::splitting::Tally;
use crate::engine::{Arithmetic, Big, within};
use crate::limits::MAX_BITS;

/// Refuses a number of about this many bits if it is past the limit, or if there is no room to work
/// it out.
pub fn check_bits(estimate: f64) -> Result<(), Error> {
    /// The factors and the transforms of their products take up to this many bytes for each bit.
    const WORK_PER_BIT: u64 = 4;
    within("the bits of the count", estimate as u128, MAX_BITS)?;
    Ok(memory::check_room_for_up_to(WORK_PER_BIT * estimate as u64)?)
}

/// Refuses an argument that has outgrown 64 bits.
pub(crate) fn argument(value: u128) -> Result<u64, Error> {
    within("an argument of the binomial coefficient", value, u64::MAX).map(|()| value as u64)
}

/// An upper bound on the bits of the multinomial coefficient: the entropy of the parts.
fn entropy(total: u64, parts: &[u64]) -> f64 {
    let nats = |&part: &u64| part as f64 * ((total - part) as f64 / part.max(1) as f64).ln_1p();
    parts.iter().map(nats).sum::<f64>() / std::f64::consts::LN_2
}

/// The primes up to `bound`.
fn primes(bound: u64) -> impl Iterator<Item = u64> {
    // Bit i stands for the odd number 2i + 1.
    let odds = bound.div_ceil(2) as usize;
    let mut composite = vec![0_u64; odds.div_ceil(64)];
    for i in (1..).take_while(|i| 2 * i * (i + 1) < odds) {
        if composite[i / 64] >> (i % 64) & 1 == 0 {
            checkpoint(odds / i);
            (2 * i * (i + 1)..odds)
                .step_by(2 * i + 1)
                .for_each(|j| composite[j / 64] |= 1 << (j % 64));
        }
    }
    let odd_primes = (1..odds).filter(move |i| composite[i / 64] >> (i % 64) & 1 == 0);
    (2..=bound.min(2)).chain(odd_primes.map(|i| 2 * i as u64 + 1))
}

/// `total!` divided by the factorial of each part, from its prime factors (Legendre's formula).
fn factorial_quotient(total: u64, parts: &[u64]) -> Big {
    let mut parts = parts.to_vec();
    parts.sort_unstable_by(|a, b| b.cmp(a));
    let in_factorial = |mut n: u64, prime: u64| {
        let mut exponent = 0;
        while n >= prime {
            n /= prime;
            exponent += n;
        }
        exponent
    };
    // The primes whose exponent has bit b set are multiplied in b squarings before the end.
    let mut by_bit: Vec<Vec<u64>> = vec![Vec::new(); 64];
    for prime in primes(total) {
        checkpoint(64);
        let cancelled = parts.iter().take_while(|&&part| part >= prime);
        let mut exponent = in_factorial(total, prime)
            - cancelled.map(|&part| in_factorial(part, prime)).sum::<u64>();
        while exponent > 0 {
            by_bit[exponent.trailing_zeros() as usize].push(prime);
            exponent &= exponent - 1;
        }
    }
    let raise = |power: Big, primes| &(&power * &power) * &Big::product(primes);
    by_bit.into_iter().rev().fold(Big::small(1), raise)
}

/// The product of the factors that `factors` gives each time that it is called.
pub fn product<I: Iterator<Item = u32>>(factors: impl Fn() -> I) -> Result<Big, Error> {
    let mut bits = 0.0;
    for factor in factors() {
        if factor == 0 {
            return Ok(Big::default());
        }
        bits += f64::from(factor).log2();
    }
    check_bits(bits)?;
    Ok(Big::product(factors().map(u64::from)))
}

/// Refuses a number as large as `n!` if it is past the limit.
pub fn check_factorial(n: u64) -> Result<(), Error> {
    check_bits(n as f64 * (n as f64 / std::f64::consts::E).log2())
}

/// `n!`.
pub fn factorial(n: u64) -> Result<Big, Error> {
    check_factorial(n)?;
    Ok(factorial_quotient(n, &[]))
}

/// The arrangements of a multiset with these multiplicities, whose sum is below 2^32.
pub fn multinomial(parts: &[u64]) -> Result<Big, Error> {
    let total = parts.iter().sum();
    check_bits(entropy(total, parts))?;
    Ok(factorial_quotient(total, parts))
}

/// `n` choose `k`, which is 0 for `k > n`.
pub fn binomial(n: u64, k: u64) -> Result<Big, Error> {
    let Some(rest) = n.checked_sub(k) else { return Ok(Big::default()) };
    let k = k.min(rest);
    check_bits(entropy(n, &[k, n - k]))?;
    Ok(if k <= 64 {
        let mut value = Big::small(1);
        (0..k).for_each(|i| value.scale((n - i).into(), (i + 1).into()));
        value
    } else if k < n / 64 {
        // Sieving up to n would cost more than the division.
        &Big::product(n - k + 1..=n) / &factorial_quotient(k, &[])
    } else {
        factorial_quotient(n, &[k, n - k])
    })
}

/// The forests of `trees` k-ary trees with `internal` internal nodes in all: Raney's number.
pub fn forests(trees: u64, internal: u64, arity: u64) -> Result<Big, Error> {
    if trees == 0 || internal == 0 {
        return Ok(Big::small((internal == 0).into()));
    }
    let nodes = argument(u128::from(arity) * u128::from(internal) + u128::from(trees))?;
    Ok(binomial(nodes, internal)?.scaled(trees.into(), nodes.into()))
}

/// The ordered trees with these numbers of internal nodes and leaves: a Narayana number.
pub fn ordered_trees(internal: u64, leaves: u64) -> Result<Big, Error> {
    if internal == 0 || leaves == 0 {
        return Ok(Big::small((internal == 0 && leaves == 1).into()));
    }
    let edges = argument(u128::from(internal) + u128::from(leaves) - 1)?;
    check_bits(2.0 * entropy(edges, &[leaves, internal - 1]))?;
    let choices = binomial(edges, leaves)?;
    Ok((&choices * &choices).scaled(leaves.into(), u128::from(internal) * u128::from(edges)))
}

/// The sum of 1 and the terms that follow it by these ratios.
fn series(ratios: impl Iterator<Item = (u64, u64)>) -> Big {
    let mut tally = Tally::new(Big::small(1), 1);
    for (numerator, denominator) in ratios.chain([(0, 1)]) {
        tally.push(denominator.into(), numerator, denominator);
        tally.checkpoint(1);
    }
    tally.finish()
}

/// The Motzkin paths of this length with `ups + 1` up steps, over those with `ups`.
pub fn motzkin_ratio(length: u64, ups: u64) -> (u64, u64) {
    ((length - 2 * ups) * (length - 2 * ups - 1), (ups + 1) * (ups + 2))
}

/// The Motzkin paths of this length.
pub fn motzkin(length: u64) -> Result<Big, Error> {
    check_bits(length as f64 * 3_f64.log2())?;
    Ok(series((0..length / 2).map(|ups| motzkin_ratio(length, ups))))
}

/// The neuronal trees with these leaves and `internal + 1` internal nodes, over those with
/// `internal`.
pub fn schroeder_ratio(leaves: u64, internal: u64) -> (u64, u64) {
    ((leaves + internal) * (leaves - 1 - internal), internal * (internal + 1))
}

/// The ordered trees with this many leaves and no node of one child: S_n.
pub fn schroeder(leaves: u64) -> Result<Big, Error> {
    check_bits(leaves as f64 * (3.0 + 8_f64.sqrt()).log2())?;
    if leaves == 0 {
        return Ok(Big::default());
    }
    Ok(series((1..leaves - 1).map(|internal| schroeder_ratio(leaves, internal))))
}

/// S_1, S_2 and so on without end, by `n·S_n = 3(2n − 3)·S_(n−1) − (n − 3)·S_(n−2)`.
pub fn schroeder_numbers() -> impl Iterator<Item = Big> {
    let (mut before, mut last) = (Big::small(1), Big::small(1));
    (1_u128..).map(move |n| {
        if n >= 3 {
            let mut next = last.scaled(3 * (2 * n - 3), 1);
            next -= &before.scaled(n - 3, 1);
            next.scale(1, n);
            before = std::mem::replace(&mut last, next);
        }
        last.clone()
    })
}

/// The steps of a walk that rises by `arity − 1` or falls by 1, from height 0 and never below it:
/// all arrangements, less those that first fall below after each possible number of rises.
pub(crate) fn ballot_prefixes(rises: u64, falls: u64, arity: u64) -> Result<Big, Error> {
    let length = rises + falls;
    let mut prefixes = binomial(length, rises)?;
    if falls == 0 {
        return Ok(prefixes);
    }
    // Term i is forests(1, i, k) · binom(length − ki − 1, rises − i).
    let mut tally = Tally::new(binomial(length - 1, rises)?, 1);
    let last = rises.min((falls - 1) / (arity - 1));
    for i in 0..last {
        let (steps, falls) = (length - arity * i - 1, falls - (arity - 1) * i - 1);
        tally.push(1, 1, 1);
        for (up, down) in [(arity * i + arity, i + 1), (rises - i, steps + 1 - arity)] {
            tally.push(0, up, down);
        }
        for j in 1..arity {
            tally.push(0, arity * i + j, (arity - 1) * i + j + 1);
            tally.push(0, falls + 1 - j, steps + 1 - j);
        }
        tally.checkpoint(1);
    }
    tally.push(1, 0, 1);
    prefixes -= &tally.finish();
    Ok(prefixes)
}

/// `base` to the power `exponent`, unless that is past the limit of bits.
pub fn power(base: u32, exponent: u64) -> Result<Big, Error> {
    check_bits(exponent as f64 * f64::from(base.max(1)).log2())?;
    let mut power = Big::small(1);
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        power = &power * &power;
        if exponent >> bit & 1 == 1 {
            power *= base.into();
        }
    }
    Ok(power)
}
