//! The way back from residues to integers.

use arborank_work::checkpoint;

use crate::engine::Big;
use crate::engine::limbs::Limbs;
use crate::engine::modular::Field;

/// Rebuilds integers from their residues, through their digits in a mixed radix (Garner, 1959).
#[derive(Debug)]
pub struct Remainders<'a> {
    fields: &'a [Field],
    /// For each field, what the earlier digits and then its own residue add to its digit, times 2^32.
    weights: Vec<Vec<u32>>,
    limbs: Limbs,
}

impl<'a> Remainders<'a> {
    /// Prepares for numbers below the product of the primes of these fields.
    pub fn new(fields: &'a [Field]) -> Self {
        let weights = |(at, &field): (usize, &Field)| {
            checkpoint(16 * at);
            let mut places = vec![1];
            for earlier in &fields[..at] {
                places.push(field.multiply(places[places.len() - 1], earlier.prime));
            }
            let scale = field.multiply(field.inverse(places[at]), field.radix);
            let earlier =
                places[..at].iter().map(|&place| field.subtract(0, field.multiply(place, scale)));
            earlier.chain([scale]).collect()
        };
        Self {
            fields,
            weights: fields.iter().enumerate().map(weights).collect(),
            limbs: Limbs::default(),
        }
    }

    /// The least number with these residues in the first fields. They are overwritten.
    pub fn combine(&mut self, digits: &mut [u32]) -> Big {
        checkpoint(digits.len() * digits.len() + 32);
        for at in 1..digits.len() {
            digits[at] = self.fields[at].dot(&self.weights[at], &digits[..=at]);
        }
        self.limbs.clear();
        for (&digit, field) in digits.iter().zip(self.fields).rev() {
            self.limbs.multiply_add(field.prime.into(), digit.into());
        }
        self.limbs.to_big()
    }
}
