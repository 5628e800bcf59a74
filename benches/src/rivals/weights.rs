//! The weights of the corners and their weighted sum, in plain loops with compile-time sizes.

use super::best_build;
use super::loops::each_variable;
use crate::data::Float;

best_build! {
    /// Each variable doubles the weights.
    pub fn doubling<T: Float, const LEN: usize, const N: usize>(x: &[T; N]) -> [T; LEN] {
        let mut weights = [T::one(); LEN];
        each_variable!(rising k < N => {
            let (lower, upper) = weights.split_at_mut(1 << k);
            for (lower, upper) in lower.iter_mut().zip(upper) {
                *upper = *lower * x[k];
                *lower = *lower * (T::one() - x[k]);
            }
        });
        weights
    }
}

best_build! {
    /// Each weight is a product of its own. Unrolled, they share their first factors, and no load waits for a store.
    pub fn products<T: Float, const LEN: usize, const N: usize>(x: &[T; N]) -> [T; LEN] {
        let mut weights = [T::one(); LEN];
        for (corner, weight) in weights.iter_mut().enumerate() {
            each_variable!(rising k < N => *weight = *weight * if corner >> k & 1 == 1 { x[k] } else { T::one() - x[k] });
        }
        weights
    }
}

best_build! {
    /// Bit 0 of `WAY` fuses the sum, and bit 1 takes [`products`]. The fastest way depends on the processor and the size.
    pub fn sum<T: Float, const LEN: usize, const N: usize, const M: usize, const WAY: usize>(
        corners: &[[T; M]; LEN],
        x: &[T; N],
    ) -> [T; M] {
        let mut out = [T::zero(); M];
        let weights: [T; LEN] = if WAY & 2 == 0 { doubling(x) } else { products(x) };
        for (row, weight) in corners.iter().zip(&weights) {
            for (sum, &entry) in out.iter_mut().zip(row) {
                *sum = if WAY & 1 == 1 { entry.fused(*weight, *sum) } else { *sum + entry * *weight };
            }
        }
        out
    }
}
