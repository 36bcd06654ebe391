//! Large ranks in A-order, from their residues modulo enough primes.
//!
//! This is the sum that [`rank`](crate::rank) describes. It compares no counts, so its residues can be
//! found apart, on any number of threads. A product of two counts then takes time in proportion to
//! their length, and nothing is divided.

use arborank_core::engine::Big;
use arborank_core::engine::modular::lanes::{Fields, LANES, Lanes, product, sum};
use arborank_core::engine::modular::{Field, PRIME_BITS, Remainders};
use arborank_methods::degrees::Size;
use arborank_work::{checkpoint, in_parallel, thread_count, with_vectors};

/// Below this many primes times internal nodes times leaves, a thread takes longer to start than the work.
const THREAD_WORTHY: usize = 400_000;

/// The rank of an E-sequence among `count` trees of its size.
pub(crate) fn rank(size: Size, count: &Big, numbers: &[u32]) -> Big {
    let primes = (count.bits() as usize + 1).div_ceil(PRIME_BITS).next_multiple_of(LANES);
    let fields: Vec<Field> = Field::descending().take(primes).collect();
    let (groups, _) = fields.as_chunks::<LANES>();
    let work = primes * size.internal as usize * size.leaves as usize;
    let threads = if work < THREAD_WORTHY { 1 } else { thread_count() };
    let residues = |group: usize| Forests::new(Fields::new(groups[group]), size).rank(numbers);
    let mut residues = in_parallel(groups.len(), threads, || residues);
    Remainders::new(&fields).combine(residues.as_flattened_mut())
}

/// The series `F_w`. For `w ≥ 1`, its coefficient of `x^r` is `above[w + r] · below[r] · below[w − 1]`.
struct Forests {
    fields: Fields,
    size: Size,
    /// `(k − 1)! k!`, from k = 1 on.
    above: Vec<Lanes>,
    /// `1 / (k! (k + 1)!)`.
    below: Vec<Lanes>,
    /// `1 / k`, from k = 1 on.
    inverses: Vec<Lanes>,
}

/// `G·F_w` and `G·F_(w−1)` for a rising w, as in [`leaf_series`](arborank_core::engine::leaf_series).
#[derive(Default)]
struct Multiples {
    leaves: usize,
    current: Vec<Lanes>,
    previous: Vec<Lanes>,
}

impl Multiples {
    /// Starts again at `w = 0`, with this `G`.
    fn start(&mut self, series: &[Lanes]) {
        self.leaves = 0;
        series.clone_into(&mut self.current);
        self.previous.resize(series.len(), [0; LANES]);
    }
}

/// A row of siblings that is not complete.
struct OpenSiblings {
    needed: usize,
    /// The leaves that the rows outside it still need.
    outside: usize,
    /// `G`, the product of their series.
    series: Vec<Lanes>,
}

impl Forests {
    fn new(fields: Fields, size: Size) -> Self {
        let last = size.nodes() + 1;
        let mut factorials = vec![fields.residue(1); last + 1];
        for k in 1..=last {
            factorials[k] = fields.multiply(factorials[k - 1], fields.residue(k));
        }
        let [mut above, mut below, mut inverses] = [(); 3].map(|()| vec![[0; LANES]; last + 1]);
        let mut reciprocal = fields.invert(factorials[last]);
        for k in (1..=last).rev() {
            let smaller = fields.multiply(reciprocal, fields.residue(k));
            above[k] = fields.multiply(factorials[k - 1], factorials[k]);
            below[k - 1] = fields.multiply(smaller, reciprocal);
            inverses[k] = fields.multiply(reciprocal, factorials[k - 1]);
            reciprocal = smaller;
        }
        Self { fields, size, above, below, inverses }
    }

    fn rank(&self, numbers: &[u32]) -> [u32; LANES] {
        let (mut rank, mut to_come) = ([0; LANES], self.size.internal as usize - 1);
        let mut one = vec![[0; LANES]; to_come + 1];
        one[0] = self.fields.residue(1);
        let mut rows =
            vec![OpenSiblings { needed: self.size.leaves as usize, outside: 0, series: one }];
        let mut multiples = Multiples::default();

        for number in numbers[1..].iter().map(|&number| number as usize) {
            let Some(mut row) = rows.pop() else { break };
            let rest = row.needed - number.max(1);
            let mut inside = None;
            if number > 0 {
                row.series.truncate(to_come + 1);
                multiples.start(&row.series[..to_come]);
                rank = sum(rank, self.lower(&row, number, &mut multiples));
                let series = if rest > multiples.leaves + row.outside {
                    self.times_rows(rest, &rows, to_come, &mut multiples)
                } else {
                    self.advance(&mut multiples, rest).to_vec()
                };
                inside = Some(OpenSiblings { needed: number, outside: row.outside + rest, series });
                to_come -= 1;
            }
            rows.extend(
                (rest > 0)
                    .then_some(OpenSiblings { needed: rest, ..row })
                    .into_iter()
                    .chain(inside),
            );
        }
        self.fields.remainders(self.fields.settle(rank))
    }

    /// The completions in which the first node of a row has a lower number than this, which is not 0.
    fn lower(&self, row: &OpenSiblings, number: usize, multiples: &mut Multiples) -> Lanes {
        let (fields, needed, rest) = (&self.fields, row.needed, row.needed - number);
        let with_either = |d| self.last_of_product(self.advance(multiples, d), needed - d);
        if number > rest + 1 {
            let higher = fields.settle((0..=rest).map(with_either).fold([0; LANES], sum));
            sum(self.last_of_product(&row.series, needed), fields.negate(higher))
        } else {
            (1..number).map(with_either).fold(self.last_of_product(&row.series, needed - 1), sum)
        }
    }

    /// The first `length` coefficients of `F_leaves` times the series of the `rows`. Where those need few
    /// leaves, this is faster than multiplying their product by `F_leaves`.
    fn times_rows(
        &self,
        leaves: usize,
        rows: &[OpenSiblings],
        length: usize,
        multiples: &mut Multiples,
    ) -> Vec<Lanes> {
        let (fields, scale) = (&self.fields, self.below[leaves - 1]);
        let coefficient =
            |r| fields.multiply(fields.multiply(self.above[leaves + r], self.below[r]), scale);
        let mut series: Vec<Lanes> = (0..length).map(coefficient).collect();
        for row in rows {
            multiples.start(&series);
            series.copy_from_slice(self.advance(multiples, row.needed));
        }
        series
    }

    /// The last coefficient of `series · F_leaves`.
    fn last_of_product(&self, series: &[Lanes], leaves: usize) -> Lanes {
        let fields = &self.fields;
        if leaves == 0 {
            return series[series.len() - 1];
        }
        checkpoint(8 * series.len());
        let total = with_vectors(
            #[inline(always)]
            || {
                let (fields, mut total) = (*fields, [0; LANES]);
                for ((&factor, &above), &below) in
                    series.iter().rev().zip(&self.above[leaves..]).zip(&self.below)
                {
                    total = sum(total, fields.multiply(factor, fields.multiply(above, below)));
                }
                total
            },
        );
        fields.multiply(fields.settle(total), self.below[leaves - 1])
    }

    /// `G·F_leaves`, for no fewer leaves than before.
    fn advance<'a>(&self, multiples: &'a mut Multiples, leaves: usize) -> &'a [Lanes] {
        let (fields, Multiples { leaves: reached, current, previous }) = (&self.fields, multiples);
        for w in std::mem::replace(reached, leaves) + 1..=leaves {
            let share = |numerator| fields.multiply(fields.residue(numerator), self.inverses[w]);
            let (zero, one) = ([0; LANES], fields.residue(1));
            // F_1 is 1/(1 − x), and F_2 is 1/(1 − x)³.
            let factors = match w {
                1 => [one, fields.negate(one), zero],
                2 => [one, zero, zero],
                _ => [share(2 * w - 3), share(2 * w - 3), fields.negate(share(w - 3))],
            };
            let factors = factors.map(|factor| fields.raise(factor));
            with_vectors(
                #[inline(always)]
                || step(*fields, factors, current, previous),
            );
            std::mem::swap(current, previous);
            checkpoint(8 * current.len());
        }
        current
    }
}

/// Replaces `older` by `((a + bx)·newer + c·older) / (1 − x)²`, over 2^32.
#[inline(always)]
fn step(fields: Fields, [a, b, c]: [Lanes; 3], newer: &[Lanes], older: &mut [Lanes]) {
    // Two running sums make the division. They stay below 2^61 for this many terms.
    const RUN: usize = 1 << 10;
    let [mut lower, mut once, mut twice] = [[0; LANES]; 3];
    for (older, newer) in older.chunks_mut(RUN).zip(newer.chunks(RUN)) {
        for (older, &newer) in older.iter_mut().zip(newer) {
            let term = sum(sum(product(a, newer), product(b, lower)), product(c, *older));
            once = sum(once, fields.reduce(term));
            twice = sum(twice, once);
            (*older, lower) = (fields.reduce(twice), newer);
        }
        (once, twice) = (fields.settle(once), fields.settle(twice));
    }
}
