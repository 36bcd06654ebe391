//! The way back from the values of a polynomial to its coefficients, modulo one prime.

use arborank_core::engine::modular::Field;
use arborank_work::checkpoint;

/// Rebuilds polynomials from their values at 0, 1, 2, …, through Newton's form.
pub(super) struct Interpolation {
    field: Field,
    /// Row s gives the coefficient of t(t − 1)⋯(t − s + 1) from the values, times 2^32.
    differences: Vec<Vec<u32>>,
    /// Row c has the coefficient of t^c in each of those products from s = c on, times 2^32.
    stirling: Vec<Vec<u32>>,
}

impl Interpolation {
    /// Prepares for polynomials of up to `points` coefficients.
    pub(super) fn new(field: Field, points: usize) -> Self {
        let (mut differences, mut stirling) = (Vec::new(), vec![Vec::new(); points]);
        let (mut difference, mut product) = (vec![field.radix], vec![field.radix]);
        for s in 0..points as u32 {
            checkpoint(32 * points);
            stirling.iter_mut().zip(&product).for_each(|(row, &value)| row.push(value));
            product = times_linear(field, &product, s);
            let scale = field.inverse(s + 1);
            let next = times_linear(field, &difference, 1).into_iter();
            let next = next.map(|value| field.multiply(value, scale)).collect();
            differences.push(std::mem::replace(&mut difference, next));
        }
        Self { field, differences, stirling }
    }

    /// Appends the first `width` coefficients of the polynomial with these values, which are
    /// overwritten.
    pub(super) fn coefficients(&self, values: &mut [u32], width: usize, out: &mut Vec<u32>) {
        checkpoint(values.len() * values.len() + 16);
        for s in (0..values.len()).rev() {
            values[s] = self.field.dot(&self.differences[s], &values[..=s]);
        }
        for c in 0..width {
            out.push(self.field.dot(&self.stirling[c], &values[c..]));
        }
    }
}

/// The coefficients of a polynomial times t − root.
fn times_linear(field: Field, polynomial: &[u32], root: u32) -> Vec<u32> {
    let raised = [0].iter().chain(polynomial).zip(polynomial.iter().chain(&[0]));
    raised.map(|(&lower, &same)| field.subtract(lower, field.multiply(same, root))).collect()
}
