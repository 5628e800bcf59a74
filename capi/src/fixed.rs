//! One polynomial whose size is in the function's name. Nothing is checked, so nothing can fail.

use core::slice::{from_raw_parts, from_raw_parts_mut};

use fmpd::Real;
use fmpd::writing::{self, Coefficients, CornerValues, Form};

use crate::export::export;

#[inline]
fn value_and_gradient<F: Form, T: Real, const LEN: usize, const N: usize>(
    r: &[T; LEN],
    x: &[T; N],
    gradient: &mut [T; N],
) -> T {
    // Storing the slope between the product and the sum saves a cycle.
    if const { N == 1 } {
        let mut slopes = [T::zero(); N];
        writing::gradient::<F, T, LEN, N>(r, x, &mut slopes);
        gradient[0] = slopes[0];
        return writing::value::<F, T, LEN, N>(r, x);
    }
    writing::gradient::<F, T, LEN, N>(r, x, gradient)
}

export! {
    for<$T, $LEN, $N> in [
        fmpd_value_n1_f32<f32, 2, 1>, fmpd_value_n2_f32<f32, 4, 2>, fmpd_value_n3_f32<f32, 8, 3>,
        fmpd_value_n4_f32<f32, 16, 4>, fmpd_value_n5_f32<f32, 32, 5>, fmpd_value_n6_f32<f32, 64, 6>,
        fmpd_value_n7_f32<f32, 128, 7>, fmpd_value_n8_f32<f32, 256, 8>, fmpd_value_n1_f64<f64, 2, 1>,
        fmpd_value_n2_f64<f64, 4, 2>, fmpd_value_n3_f64<f64, 8, 3>, fmpd_value_n4_f64<f64, 16, 4>,
        fmpd_value_n5_f64<f64, 32, 5>, fmpd_value_n6_f64<f64, 64, 6>, fmpd_value_n7_f64<f64, 128, 7>,
        fmpd_value_n8_f64<f64, 256, 8>,
    ]
    /// Returns the value at `x`, from the coefficients `r`.
    fn(r: *const $T [$LEN], x: *const $T [$N]) -> $T {
        writing::value::<Coefficients, $T, $LEN, $N>(&*r.cast(), &*x.cast())
    }
}

export! {
    for<$T, $LEN, $N> in [
        fmpd_gradient_n1_f32<f32, 2, 1>, fmpd_gradient_n2_f32<f32, 4, 2>, fmpd_gradient_n3_f32<f32, 8, 3>,
        fmpd_gradient_n4_f32<f32, 16, 4>, fmpd_gradient_n5_f32<f32, 32, 5>, fmpd_gradient_n6_f32<f32, 64, 6>,
        fmpd_gradient_n7_f32<f32, 128, 7>, fmpd_gradient_n8_f32<f32, 256, 8>, fmpd_gradient_n1_f64<f64, 2, 1>,
        fmpd_gradient_n2_f64<f64, 4, 2>, fmpd_gradient_n3_f64<f64, 8, 3>, fmpd_gradient_n4_f64<f64, 16, 4>,
        fmpd_gradient_n5_f64<f64, 32, 5>, fmpd_gradient_n6_f64<f64, 64, 6>, fmpd_gradient_n7_f64<f64, 128, 7>,
        fmpd_gradient_n8_f64<f64, 256, 8>,
    ]
    /// Returns the value at `x`, from the coefficients `r`. Writes the `gradient`.
    fn(r: *const $T [$LEN], x: *const $T [$N], gradient: *mut $T [$N]) -> $T {
        value_and_gradient::<Coefficients, $T, $LEN, $N>(&*r.cast(), &*x.cast(), &mut *gradient.cast())
    }
}

export! {
    for<$T, $LEN, $N, $PAIRS> in [
        fmpd_hessian_n1_f32<f32, 2, 1, 1>, fmpd_hessian_n2_f32<f32, 4, 2, 4>, fmpd_hessian_n3_f32<f32, 8, 3, 9>,
        fmpd_hessian_n4_f32<f32, 16, 4, 16>, fmpd_hessian_n5_f32<f32, 32, 5, 25>, fmpd_hessian_n6_f32<f32, 64, 6, 36>,
        fmpd_hessian_n7_f32<f32, 128, 7, 49>, fmpd_hessian_n8_f32<f32, 256, 8, 64>, fmpd_hessian_n1_f64<f64, 2, 1, 1>,
        fmpd_hessian_n2_f64<f64, 4, 2, 4>, fmpd_hessian_n3_f64<f64, 8, 3, 9>, fmpd_hessian_n4_f64<f64, 16, 4, 16>,
        fmpd_hessian_n5_f64<f64, 32, 5, 25>, fmpd_hessian_n6_f64<f64, 64, 6, 36>, fmpd_hessian_n7_f64<f64, 128, 7, 49>,
        fmpd_hessian_n8_f64<f64, 256, 8, 64>,
    ]
    /// Returns the value at `x`, from the coefficients `r`. Writes the `gradient`, and the `hessian` by rows.
    fn(r: *const $T [$LEN], x: *const $T [$N], gradient: *mut $T [$N], hessian: *mut $T [$PAIRS]) -> $T {
        const { assert!($PAIRS == $N * $N) };
        writing::hessian::<Coefficients, $T, $LEN, $N>(&*r.cast(), &*x.cast(), &mut *gradient.cast(), &mut *hessian.cast())
    }
}

export! {
    for<$T, $LEN, $N> in [
        fmpd_derivatives_n1_f32<f32, 2, 1>, fmpd_derivatives_n2_f32<f32, 4, 2>, fmpd_derivatives_n3_f32<f32, 8, 3>,
        fmpd_derivatives_n4_f32<f32, 16, 4>, fmpd_derivatives_n5_f32<f32, 32, 5>, fmpd_derivatives_n6_f32<f32, 64, 6>,
        fmpd_derivatives_n7_f32<f32, 128, 7>, fmpd_derivatives_n8_f32<f32, 256, 8>, fmpd_derivatives_n1_f64<f64, 2, 1>,
        fmpd_derivatives_n2_f64<f64, 4, 2>, fmpd_derivatives_n3_f64<f64, 8, 3>, fmpd_derivatives_n4_f64<f64, 16, 4>,
        fmpd_derivatives_n5_f64<f64, 32, 5>, fmpd_derivatives_n6_f64<f64, 64, 6>, fmpd_derivatives_n7_f64<f64, 128, 7>,
        fmpd_derivatives_n8_f64<f64, 256, 8>,
    ]
    /// Returns the value at `x`, from the coefficients `r`. `out[i]` gets the derivative by the bits of `i`.
    fn(r: *const $T [$LEN], x: *const $T [$N], out: *mut $T [$LEN]) -> $T {
        writing::derivatives::<Coefficients, $T, $LEN, $N>(&*r.cast(), &*x.cast(), &mut *out.cast())
    }
}

export! {
    for<$T, $LEN, $N> in [
        fmpd_corners_value_n1_f32<f32, 2, 1>, fmpd_corners_value_n2_f32<f32, 4, 2>,
        fmpd_corners_value_n3_f32<f32, 8, 3>, fmpd_corners_value_n4_f32<f32, 16, 4>,
        fmpd_corners_value_n5_f32<f32, 32, 5>, fmpd_corners_value_n6_f32<f32, 64, 6>,
        fmpd_corners_value_n7_f32<f32, 128, 7>, fmpd_corners_value_n8_f32<f32, 256, 8>,
        fmpd_corners_value_n1_f64<f64, 2, 1>, fmpd_corners_value_n2_f64<f64, 4, 2>,
        fmpd_corners_value_n3_f64<f64, 8, 3>, fmpd_corners_value_n4_f64<f64, 16, 4>,
        fmpd_corners_value_n5_f64<f64, 32, 5>, fmpd_corners_value_n6_f64<f64, 64, 6>,
        fmpd_corners_value_n7_f64<f64, 128, 7>, fmpd_corners_value_n8_f64<f64, 256, 8>,
    ]
    /// Returns the value at `x`, from the values at the `corners`.
    fn(corners: *const $T [$LEN], x: *const $T [$N]) -> $T {
        writing::value::<CornerValues, $T, $LEN, $N>(&*corners.cast(), &*x.cast())
    }
}

export! {
    for<$T, $LEN, $N> in [
        fmpd_corners_gradient_n1_f32<f32, 2, 1>, fmpd_corners_gradient_n2_f32<f32, 4, 2>,
        fmpd_corners_gradient_n3_f32<f32, 8, 3>, fmpd_corners_gradient_n4_f32<f32, 16, 4>,
        fmpd_corners_gradient_n5_f32<f32, 32, 5>, fmpd_corners_gradient_n6_f32<f32, 64, 6>,
        fmpd_corners_gradient_n7_f32<f32, 128, 7>, fmpd_corners_gradient_n8_f32<f32, 256, 8>,
        fmpd_corners_gradient_n1_f64<f64, 2, 1>, fmpd_corners_gradient_n2_f64<f64, 4, 2>,
        fmpd_corners_gradient_n3_f64<f64, 8, 3>, fmpd_corners_gradient_n4_f64<f64, 16, 4>,
        fmpd_corners_gradient_n5_f64<f64, 32, 5>, fmpd_corners_gradient_n6_f64<f64, 64, 6>,
        fmpd_corners_gradient_n7_f64<f64, 128, 7>, fmpd_corners_gradient_n8_f64<f64, 256, 8>,
    ]
    /// Returns the value at `x`, from the values at the `corners`. Writes the `gradient`.
    fn(corners: *const $T [$LEN], x: *const $T [$N], gradient: *mut $T [$N]) -> $T {
        value_and_gradient::<CornerValues, $T, $LEN, $N>(&*corners.cast(), &*x.cast(), &mut *gradient.cast())
    }
}

export! {
    for<$T, $LEN, $N, $PAIRS> in [
        fmpd_corners_hessian_n1_f32<f32, 2, 1, 1>, fmpd_corners_hessian_n2_f32<f32, 4, 2, 4>,
        fmpd_corners_hessian_n3_f32<f32, 8, 3, 9>, fmpd_corners_hessian_n4_f32<f32, 16, 4, 16>,
        fmpd_corners_hessian_n5_f32<f32, 32, 5, 25>, fmpd_corners_hessian_n6_f32<f32, 64, 6, 36>,
        fmpd_corners_hessian_n7_f32<f32, 128, 7, 49>, fmpd_corners_hessian_n8_f32<f32, 256, 8, 64>,
        fmpd_corners_hessian_n1_f64<f64, 2, 1, 1>, fmpd_corners_hessian_n2_f64<f64, 4, 2, 4>,
        fmpd_corners_hessian_n3_f64<f64, 8, 3, 9>, fmpd_corners_hessian_n4_f64<f64, 16, 4, 16>,
        fmpd_corners_hessian_n5_f64<f64, 32, 5, 25>, fmpd_corners_hessian_n6_f64<f64, 64, 6, 36>,
        fmpd_corners_hessian_n7_f64<f64, 128, 7, 49>, fmpd_corners_hessian_n8_f64<f64, 256, 8, 64>,
    ]
    /// Returns the value at `x`, from the values at the `corners`. Writes the `gradient`, and the `hessian` by rows.
    fn(corners: *const $T [$LEN], x: *const $T [$N], gradient: *mut $T [$N], hessian: *mut $T [$PAIRS]) -> $T {
        const { assert!($PAIRS == $N * $N) };
        writing::hessian::<CornerValues, $T, $LEN, $N>(&*corners.cast(), &*x.cast(), &mut *gradient.cast(), &mut *hessian.cast())
    }
}

export! {
    for<$T, $LEN, $N> in [
        fmpd_corners_derivatives_n1_f32<f32, 2, 1>, fmpd_corners_derivatives_n2_f32<f32, 4, 2>,
        fmpd_corners_derivatives_n3_f32<f32, 8, 3>, fmpd_corners_derivatives_n4_f32<f32, 16, 4>,
        fmpd_corners_derivatives_n5_f32<f32, 32, 5>, fmpd_corners_derivatives_n6_f32<f32, 64, 6>,
        fmpd_corners_derivatives_n7_f32<f32, 128, 7>, fmpd_corners_derivatives_n8_f32<f32, 256, 8>,
        fmpd_corners_derivatives_n1_f64<f64, 2, 1>, fmpd_corners_derivatives_n2_f64<f64, 4, 2>,
        fmpd_corners_derivatives_n3_f64<f64, 8, 3>, fmpd_corners_derivatives_n4_f64<f64, 16, 4>,
        fmpd_corners_derivatives_n5_f64<f64, 32, 5>, fmpd_corners_derivatives_n6_f64<f64, 64, 6>,
        fmpd_corners_derivatives_n7_f64<f64, 128, 7>, fmpd_corners_derivatives_n8_f64<f64, 256, 8>,
    ]
    /// Returns the value at `x`, from the values at the `corners`. `out[i]` gets the derivative by the bits of `i`.
    fn(corners: *const $T [$LEN], x: *const $T [$N], out: *mut $T [$LEN]) -> $T {
        writing::derivatives::<CornerValues, $T, $LEN, $N>(&*corners.cast(), &*x.cast(), &mut *out.cast())
    }
}

export! {
    for<$T, $LEN, $N> in [
        fmpd_corners_weights_n1_f32<f32, 2, 1>, fmpd_corners_weights_n2_f32<f32, 4, 2>,
        fmpd_corners_weights_n3_f32<f32, 8, 3>, fmpd_corners_weights_n4_f32<f32, 16, 4>,
        fmpd_corners_weights_n5_f32<f32, 32, 5>, fmpd_corners_weights_n6_f32<f32, 64, 6>,
        fmpd_corners_weights_n7_f32<f32, 128, 7>, fmpd_corners_weights_n8_f32<f32, 256, 8>,
        fmpd_corners_weights_n1_f64<f64, 2, 1>, fmpd_corners_weights_n2_f64<f64, 4, 2>,
        fmpd_corners_weights_n3_f64<f64, 8, 3>, fmpd_corners_weights_n4_f64<f64, 16, 4>,
        fmpd_corners_weights_n5_f64<f64, 32, 5>, fmpd_corners_weights_n6_f64<f64, 64, 6>,
        fmpd_corners_weights_n7_f64<f64, 128, 7>, fmpd_corners_weights_n8_f64<f64, 256, 8>,
    ]
    /// Writes the weight of each corner in the value at `x`, which is the derivative of the value by that corner.
    fn(x: *const $T [$N], weights: *mut $T [$LEN]) {
        writing::weights::<$T, $LEN, $N>(&*x.cast(), &mut *weights.cast())
    }
}

export! {
    for<$T, $LEN, $N> in [
        fmpd_corners_vector_n1_f32<f32, 2, 1>, fmpd_corners_vector_n2_f32<f32, 4, 2>,
        fmpd_corners_vector_n3_f32<f32, 8, 3>, fmpd_corners_vector_n4_f32<f32, 16, 4>,
        fmpd_corners_vector_n5_f32<f32, 32, 5>, fmpd_corners_vector_n6_f32<f32, 64, 6>,
        fmpd_corners_vector_n7_f32<f32, 128, 7>, fmpd_corners_vector_n8_f32<f32, 256, 8>,
        fmpd_corners_vector_n1_f64<f64, 2, 1>, fmpd_corners_vector_n2_f64<f64, 4, 2>,
        fmpd_corners_vector_n3_f64<f64, 8, 3>, fmpd_corners_vector_n4_f64<f64, 16, 4>,
        fmpd_corners_vector_n5_f64<f64, 32, 5>, fmpd_corners_vector_n6_f64<f64, 64, 6>,
        fmpd_corners_vector_n7_f64<f64, 128, 7>, fmpd_corners_vector_n8_f64<f64, 256, 8>,
    ]
    /// Writes `out[outputs]`, the values at `x`. `corners` has a row of that many outputs for each corner.
    fn(corners: *const $T, outputs: usize, x: *const $T [$N], out: *mut $T) {
        let corners = from_raw_parts(corners, $LEN * outputs);
        writing::vector::<$T, $LEN, $N>(corners, &*x.cast(), from_raw_parts_mut(out, outputs))
    }
}
