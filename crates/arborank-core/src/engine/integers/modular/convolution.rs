//! Products of long numbers, by number-theoretic transforms in four fields at once.
//!
//! A number is cut into coefficients of 48 bits. The product of the four primes exceeds every
//! coefficient of a product of two such polynomials, so its residues give it back (Pollard, 1971).
//! Residues stay below twice their prime, which spares most comparisons (Harvey, 2014).

use std::array::from_fn;

use arborank_work::{Once, checkpoint, with_vectors};

use super::lanes::{Fields, LANES, Lanes, sum};
use crate::engine::modular::Field;

/// Primes below 2^30 of the form `k·2^23 + 1`, each with a generator of its field.
const PRIMES: [(u64, u32); LANES] =
    [(998_244_353, 3), (897_581_057, 3), (880_803_841, 26), (754_974_721, 11)];

/// The most halvings of a transform.
const LEVELS: usize = 23;

/// The bytes in a coefficient.
const WIDTH: usize = 6;

/// The most bytes in the shorter factor.
pub(crate) const LONGEST: usize = WIDTH << (LEVELS - 1);

/// So many points stay in the fastest cache.
const CACHED: usize = 512;

/// A transform splits `x^2h − w²` into `x^h − w` and `x^h + w`, down to single points. The w of the i-th
/// block of a level is the product of one root of unity for each bit of i, whatever the level.
struct Roots {
    by_bit: [Lanes; LEVELS - 1],
    first: [Lanes; CACHED / 2],
}

struct Transform {
    fields: Fields,
    forward: Roots,
    backward: Roots,
    /// For each prime, the inverses of the ones before it.
    inverses: [[u64; LANES]; LANES],
}

static TRANSFORM: Once<Transform> = Once::new();

/// The product of two numbers, all in bytes from the lowest up. `short` is not the longer, and has from
/// 1 to [`LONGEST`] bytes.
pub(crate) fn multiply(short: &[u8], long: &[u8]) -> Vec<u8> {
    let [few, many] = [short, long].map(|bytes| bytes.len().div_ceil(WIDTH));
    // The long factor is taken in pieces if that saves padding.
    let cost = |points: usize| (2 * many.div_ceil(points + 1 - few) + 1) * points;
    let sizes = (0..=LEVELS).map(|levels| 1 << levels).filter(|&points| points >= few).take(4);
    let points = sizes.min_by_key(|&points| cost(points)).unwrap_or(1 << LEVELS);

    let transform = TRANSFORM.get_or_init(Transform::new);
    let factor = transform.values(short, points);
    let mut product = vec![0; WIDTH * (few + many)];
    let piece = WIDTH * (points + 1 - few);
    for (start, piece) in (0..).step_by(piece).zip(long.chunks(piece)) {
        let mut values = transform.values(piece, points);
        transform.multiply(&mut values, &factor);
        transform.interpolate(&mut values, 0);
        transform.add(&values[..few + piece.len().div_ceil(WIDTH) - 1], &mut product[start..]);
    }
    product
}

/// `number` less `times` the prime, unless that is negative. Both are below 2^32.
#[inline(always)]
fn lowered(number: Lanes, times: u64) -> Lanes {
    from_fn(|lane| {
        let bound = times * PRIMES[lane].0;
        let difference = number[lane].wrapping_sub(bound);
        difference.wrapping_add(bound & difference >> 32)
    })
}

/// `a − b`, plus twice the prime.
#[inline(always)]
fn difference(a: Lanes, b: Lanes) -> Lanes {
    from_fn(|lane| a[lane] + 2 * PRIMES[lane].0 - b[lane])
}

#[inline]
fn coefficient(bytes: &[u8]) -> u64 {
    bytes.iter().rfold(0, |high, &low| high << 8 | u64::from(low))
}

fn field(lane: usize) -> Field {
    Field::new(PRIMES[lane].0 as u32)
}

impl Roots {
    /// The roots, times 2^32, that are powers of these generators.
    fn new(fields: &Fields, generators: [u32; LANES]) -> Self {
        let root = |bit: usize, lane: usize| {
            let field = field(lane);
            field.multiply(
                field.power(generators[lane], (field.prime - 1) >> (bit + 2)),
                field.radix,
            )
        };
        let by_bit = from_fn(|bit| from_fn(|lane| root(bit, lane).into()));
        let mut roots =
            Self { by_bit, first: [from_fn(|lane| field(lane).radix.into()); CACHED / 2] };
        roots.first = from_fn(|block| roots.of(fields, block));
        roots
    }

    fn of(&self, fields: &Fields, block: usize) -> Lanes {
        let factors = self.by_bit.iter().enumerate().filter(|&(bit, _)| block >> bit & 1 == 1);
        factors.fold(self.first[0], |root, (_, &factor)| lowered(fields.multiply(root, factor), 1))
    }

    /// Applies `butterfly` across each of the `blocks` that `values`, the `index`-th of its size, is cut into.
    #[inline(always)]
    fn apply(
        &self,
        fields: Fields,
        values: &mut [Lanes],
        (index, blocks): (usize, usize),
        butterfly: impl Fn(Lanes, Lanes, Lanes) -> (Lanes, Lanes),
    ) {
        checkpoint(2 * values.len());
        let (common, half) = (self.of(&fields, index * blocks), values.len() / blocks / 2);
        with_vectors(
            #[inline(always)]
            move || {
                for (block, &own) in values.chunks_exact_mut(2 * half).zip(&self.first) {
                    let root = lowered(fields.multiply(common, own), 1);
                    let (low, high) = block.split_at_mut(half);
                    for (low, high) in low.iter_mut().zip(high) {
                        (*low, *high) = butterfly(*low, *high, root);
                    }
                }
            },
        );
    }
}

impl Transform {
    fn new() -> Self {
        let fields = Fields::new(from_fn(field));
        let inverse =
            |lane: usize, number: u64| field(lane).inverse((number % PRIMES[lane].0) as u32);
        Self {
            forward: Roots::new(&fields, PRIMES.map(|(_, generator)| generator)),
            backward: Roots::new(&fields, from_fn(|lane| inverse(lane, PRIMES[lane].1.into()))),
            inverses: from_fn(|lane| PRIMES.map(|(prime, _)| inverse(lane, prime).into())),
            fields,
        }
    }

    /// The values of a number's polynomial, over 2^32 and below four times the prime.
    fn values(&self, bytes: &[u8], points: usize) -> Vec<Lanes> {
        let mut values = Vec::with_capacity(points);
        values.extend(
            bytes.chunks(WIDTH).map(|bytes| self.fields.reduce([coefficient(bytes); LANES])),
        );
        values.resize(points, [0; LANES]);
        self.evaluate(&mut values, 0);
        values
    }

    fn evaluate(&self, values: &mut [Lanes], index: usize) {
        let fields = self.fields;
        for level in 0..if values.len() > CACHED { 1 } else { values.len().ilog2() } {
            self.forward.apply(
                fields,
                values,
                (index, 1 << level),
                #[inline(always)]
                move |low, high, root| {
                    let (low, high) = (lowered(low, 2), fields.multiply(high, root));
                    (sum(low, high), difference(low, high))
                },
            );
        }
        if values.len() > CACHED {
            let (low, high) = values.split_at_mut(values.len() / 2);
            self.evaluate(low, 2 * index);
            self.evaluate(high, 2 * index + 1);
        }
    }

    /// Multiplies two lists of values, and makes up for all the factors that the transforms bring.
    fn multiply(&self, values: &mut [Lanes], factors: &[Lanes]) {
        let (fields, points) = (self.fields, values.len() as u32);
        let scale =
            |field: Field| field.multiply(field.power(field.radix, 4), field.inverse(points));
        let scale: Lanes = from_fn(|lane| scale(field(lane)).into());
        with_vectors(
            #[inline(always)]
            move || {
                for (value, &factor) in values.iter_mut().zip(factors) {
                    *value = fields.multiply(lowered(*value, 2), fields.multiply(factor, scale));
                }
            },
        );
    }

    /// Undoes [`evaluate`](Self::evaluate), but for a factor of the number of points.
    fn interpolate(&self, values: &mut [Lanes], index: usize) {
        if values.len() > CACHED {
            let (low, high) = values.split_at_mut(values.len() / 2);
            self.interpolate(low, 2 * index);
            self.interpolate(high, 2 * index + 1);
        }
        let fields = self.fields;
        for level in (0..if values.len() > CACHED { 1 } else { values.len().ilog2() }).rev() {
            self.backward.apply(
                fields,
                values,
                (index, 1 << level),
                #[inline(always)]
                move |low, high, root| {
                    (lowered(sum(low, high), 2), fields.multiply(difference(low, high), root))
                },
            );
        }
    }

    /// Adds the number with these coefficients to a total that has room for it.
    fn add(&self, coefficients: &[Lanes], total: &mut [u8]) {
        let (mut coefficients, mut carry) = (coefficients.iter(), 0);
        for bytes in total.as_chunks_mut::<WIDTH>().0 {
            match coefficients.next() {
                Some(&residues) => carry += self.combine(residues),
                None if carry == 0 => return,
                None => {}
            }
            carry += u128::from(coefficient(bytes));
            bytes.copy_from_slice(&carry.to_le_bytes()[..WIDTH]);
            carry >>= 8 * WIDTH;
        }
    }

    /// The least number with these residues, by its digits in a mixed radix (Garner, 1959).
    #[inline]
    fn combine(&self, residues: Lanes) -> u128 {
        let mut digits = lowered(residues, 1);
        for lane in 1..LANES {
            let (prime, _) = PRIMES[lane];
            for earlier in 0..lane {
                digits[lane] = (digits[lane] + 2 * prime - digits[earlier])
                    * self.inverses[lane][earlier]
                    % prime;
            }
        }
        let places = digits.into_iter().zip(PRIMES);
        places.rfold(0, |high, (digit, (prime, _))| high * u128::from(prime) + u128::from(digit))
    }
}
