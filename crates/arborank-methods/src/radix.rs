//! Mixed-radix numbers of any length, converted by halves in less than quadratic time.

use std::ops::Range;

use arborank_core::engine::Arithmetic;

/// The radices of a mixed-radix number, the most significant first, with the products that
/// conversion needs.
#[derive(Debug)]
pub struct Radices<A> {
    radices: Vec<u32>,
    /// The runs of digits whose value fits in 64 bits.
    runs: Vec<Range<usize>>,
    /// The product of each run's radices.
    products: BigRadices<A>,
}

/// The same for radices and digits of any size.
#[derive(Debug)]
pub struct BigRadices<A> {
    /// `levels[0]` has the radices, and each further level the products of the pairs below it, up to a level of two.
    levels: Vec<Vec<A>>,
}

impl<A: Arithmetic> Radices<A> {
    /// Prepares for these radices, none of which is 0.
    pub fn new(radices: impl IntoIterator<Item = u32>) -> Self {
        let radices: Vec<u32> = radices.into_iter().collect();
        let (mut runs, mut products) = (Vec::new(), Vec::new());
        let (mut start, mut product) = (0, 1_u64);
        for (at, &radix) in radices.iter().enumerate() {
            product = product.checked_mul(radix.into()).unwrap_or_else(|| {
                runs.push(std::mem::replace(&mut start, at)..at);
                products.push(A::small(product));
                radix.into()
            });
        }
        runs.push(start..radices.len());
        products.push(A::small(product));

        Self { radices, runs, products: BigRadices::new(products) }
    }

    /// The number with these digits.
    pub fn value(&self, digits: &[u32]) -> A {
        let run_value = |run: &Range<usize>| {
            let append =
                |value, at: usize| value * u64::from(self.radices[at]) + u64::from(digits[at]);
            A::small(run.clone().fold(0, append))
        };
        self.products.value(self.runs.iter().map(run_value).collect())
    }

    /// The digits of a number below the product of the radices.
    pub fn digits(&self, value: A) -> Vec<u32> {
        let values = self.products.digits(value);
        let mut digits = vec![0; self.radices.len()];
        for (value, run) in values.iter().zip(&self.runs) {
            let mut value = value.low_bits() as u64;
            for at in run.clone().rev() {
                let radix = u64::from(self.radices[at]);
                (value, digits[at]) = (value / radix, (value % radix) as u32);
            }
        }
        digits
    }
}

impl<A: Arithmetic> BigRadices<A> {
    /// Prepares for these radices, none of which is 0.
    pub fn new(mut products: Vec<A>) -> Self {
        let mut levels = Vec::new();
        while products.len() > 1 {
            let above = match products.len() {
                2 => Vec::new(),
                _ => products
                    .chunks(2)
                    .map(|pair| {
                        pair.get(1).map_or_else(|| pair[0].clone(), |low| low.times(&pair[0]))
                    })
                    .collect(),
            };
            levels.push(std::mem::replace(&mut products, above));
        }
        Self { levels }
    }

    /// The number with these digits.
    #[inline]
    pub fn value(&self, mut values: Vec<A>) -> A {
        for products in &self.levels {
            let join = |(values, products): (&mut [A], &[A])| match values {
                [high, low] => {
                    *low += &high.times(&products[1]);
                    std::mem::take(low)
                }
                _ => std::mem::take(&mut values[0]),
            };
            values = values.chunks_mut(2).zip(products.chunks(2)).map(join).collect();
        }
        values.pop().unwrap_or_default()
    }

    /// The digits of a number below the product of the radices. Without any radix, it gives the one digit 0.
    #[inline]
    pub fn digits(&self, value: A) -> Vec<A> {
        let mut values = vec![value];
        for products in self.levels.iter().rev() {
            let mut halves = Vec::with_capacity(products.len());
            for (value, products) in values.into_iter().zip(products.chunks(2)) {
                match products {
                    [_, low] => halves.extend(<[A; 2]>::from(value.div_rem(low))),
                    _ => halves.push(value),
                }
            }
            values = halves;
        }
        values
    }
}
