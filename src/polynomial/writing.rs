//! The array forms, writing to the caller's arrays. It is for the slice forms and the C library, and is **not
//! part of the public interface**.
//!
//! Where the lanes are chosen at run time, results that are returned must be copied. A copy by vectors waits
//! for the kernel's scalar stores, which takes longer than a small kernel.

macro_rules! forms {
    ($name:ident, |$lanes:ident| $form:expr, $($module:ident)::*) => {
        #[allow(missing_docs)]
        pub mod $name {
            use crate::kernels::fixed;
            use crate::lanes::{Real, with_lanes_for};
            pub use crate::polynomial::$($module)::*::{derivatives, value};
            use crate::size::check_array;

            #[inline]
            pub fn gradient<T: Real, const LEN: usize, const N: usize>(r: &[T; LEN], x: &[T; N], gradient: &mut [T; N]) -> T {
                const { check_array(LEN, N) };
                with_lanes_for!(T, N, |$lanes| {
                    let value: T;
                    (value, *gradient) = fixed::gradient($form, r, x);
                    value
                })
            }

            #[inline]
            pub fn hessian<T: Real, const LEN: usize, const N: usize>(r: &[T; LEN], x: &[T; N], gradient: &mut [T; N], hessian: &mut [[T; N]; N]) -> T {
                const { check_array(LEN, N) };
                with_lanes_for!(T, N, |$lanes| {
                    let value: T;
                    (value, *gradient, *hessian) = fixed::hessian($form, r, x);
                    value
                })
            }
        }
    };
}

forms!(coefficients, |lanes| lanes, array);
forms!(corners, |lanes| lanes.corners::<{ crate::lanes::FIRST_SILOS }>(), corners);
