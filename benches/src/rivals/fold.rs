//! The fold that a careful user would write: halve the coefficients once for each variable, in loops
//! whose lengths the compiler knows. It does the same butterflies as fmpd.

use super::best_build;
use super::loops::each_variable;
use crate::data::Float;

/// Three buffers, one for each order.
pub type Work<T, const LEN: usize> = [[T; LEN]; 3];

/// Sets `x[n - 1]`, and then each lower variable. The 2^k results for `x[k]` go to `halves[2^k..]`.
#[inline(always)]
fn fold_value<T: Float>(r: &[T], x: &[T], n: usize, halves: &mut [T]) -> T {
    each_variable!(falling k < n => {
        let (to, from) = halves.split_at_mut(2 << k);
        let (lower, upper) = (if k + 1 == n { r } else { from })[..2 << k].split_at(1 << k);
        for (to, (lower, upper)) in to[1 << k..].iter_mut().zip(lower.iter().zip(upper)) {
            *to = upper.fused(x[k], *lower);
        }
    });
    if n == 0 { r[0] } else { halves[1] }
}

/// The derivative by `x[k]`: the upper half of what its step of [`fold_value`] read.
#[inline(always)]
fn derivative<'a, T>(r: &'a [T], halves: &'a [T], n: usize, k: usize) -> &'a [T] {
    if k + 1 == n { &r[1 << k..] } else { &halves[3 << k..] }
}

#[inline(always)]
fn fold_gradient<T: Float>(r: &[T], x: &[T], n: usize, out: &mut [T], work: [&mut [T]; 2]) -> T {
    let [halves, spare] = work;
    let value = fold_value(r, x, n, halves);
    each_variable!(falling k < n => out[k] = fold_value(derivative(r, halves, n, k), x, k, spare));
    value
}

#[inline(always)]
pub fn gradient_in<T: Float, const LEN: usize, const N: usize>(
    r: &[T; LEN],
    x: &[T; N],
    work: &mut Work<T, LEN>,
) -> (T, [T; N]) {
    with_buffers(
        work,
        #[inline(always)]
        |[a, b, _]| {
            let mut gradient: [T; N] = [T::zero(); N];
            (fold_gradient(r, x, N, &mut gradient, [a, b]), gradient)
        },
    )
}

/// Up to four variables, the fold is faster with local buffers, which stay in registers.
#[inline(always)]
fn with_buffers<T: Float, const LEN: usize, R>(
    work: &mut Work<T, LEN>,
    job: impl FnOnce([&mut [T; LEN]; 3]) -> R,
) -> R {
    if const { LEN <= 16 } {
        job([&mut [T::zero(); LEN], &mut [T::zero(); LEN], &mut [T::zero(); LEN]])
    } else {
        job(work.each_mut())
    }
}

best_build! {
    pub fn value<T: Float, const LEN: usize, const N: usize>(
        r: &[T; LEN],
        x: &[T; N],
        work: &mut Work<T, LEN>,
    ) -> T {
        with_buffers(work, #[inline(always)] |[halves, ..]| fold_value(r, x, N, halves))
    }
}

best_build! {
    pub fn gradient<T: Float, const LEN: usize, const N: usize>(
        r: &[T; LEN],
        x: &[T; N],
        work: &mut Work<T, LEN>,
    ) -> (T, [T; N]) {
        gradient_in(r, x, work)
    }
}

best_build! {
    pub fn hessian<T: Float, const LEN: usize, const N: usize>(
        r: &[T; LEN],
        x: &[T; N],
        work: &mut Work<T, LEN>,
    ) -> (T, [T; N], [[T; N]; N]) {
        with_buffers(work, #[inline(always)] |[halves, a, b]| {
            let value = fold_value(r, x, N, halves);
            let mut gradient = [T::zero(); N];
            let mut hessian = [[T::zero(); N]; N];
            each_variable!(falling k < N => {
                let by_k = derivative(r, halves, N, k);
                gradient[k] = fold_gradient(by_k, x, k, &mut hessian[k], [&mut *a, &mut *b]);
                (0..k).for_each(|j| hessian[j][k] = hessian[k][j]);
            });
            (value, gradient, hessian)
        })
    }
}

best_build! {
    /// A loop over points, which the compiler can vectorise. Each row of `x` is one variable.
    pub fn gradients<T: Float, const LEN: usize, const N: usize, const POINTS: usize>(
        r: &[T; LEN],
        x: &[[T; POINTS]; N],
        values: &mut [T; POINTS],
        gradients: &mut [[T; POINTS]; N],
    ) {
        for i in 0..POINTS {
            let point: [T; N] = std::array::from_fn(|k| x[k][i]);
            let (value, gradient) = gradient_in(r, &point, &mut [[T::zero(); LEN]; 3]);
            values[i] = value;
            (0..N).for_each(|k| gradients[k][i] = gradient[k]);
        }
    }
}

best_build! {
    pub fn jacobian<T: Float, const LEN: usize, const N: usize>(
        polynomials: &[[T; LEN]],
        x: &[T; N],
        out: &mut [(T, [T; N])],
    ) {
        for (r, out) in polynomials.iter().zip(out) {
            *out = gradient_in(r, x, &mut [[T::zero(); LEN]; 3]);
        }
    }
}
