//! The value, gradient, Hessian and every mixed partial derivative of a multilinear polynomial, by
//! V. Aronov's FMPD algorithm: in SIMD lanes, without `std`, a heap or a panic.
//!
//! ```
//! // 1 + 2·x0 + 3·x1 + 4·x0·x1
//! let r: [f64; 4] = [1.0, 2.0, 3.0, 4.0];
//! assert_eq!(fmpd::gradient(&r, &[5.0, 6.0]), (149.0, [26.0, 23.0]));
//! ```
//!
//! # The order of the coefficients
//!
//! A polynomial in n variables has 2^n coefficients, `f32` or `f64`. Bit k of the index says whether
//! `x[k]` is in the term, so for n = 2 they belong to 1, x0, x1 and x0·x1. Derivatives use the same
//! index: entry i is the one by the variables in i, and entry 0 is the value. This order never changes.
//!
//! The algorithm takes one variable at a time. Its pass over the coefficients for one variable is called a *silo*, and each
//! multiply-add in that pass a *butterfly*.
//!
//! # Where to start
//!
//! | To | Use |
//! |---|---|
//! | evaluate an array, n ≤ 16 | [`value`], [`gradient`], [`hessian`], [`derivatives`] |
//! | evaluate a slice, n ≤ 26 | [`mod@slice`], and [`up_to`] for any order |
//! | make the coefficients | [`const_table!`], [`from_terms`], [`from_fn`], [`from_corners`] |
//! | keep the digits of probabilities, from a truth table or a fault tree | [`corners`] |
//! | take many points, or many polynomials | [`batch`] |
//! | use complex numbers | [`complex`] |
//! | interpolate on a grid | [`Table`], and [`mod@table`] for shared axes and tables in flash |
//! | look up several outputs at once, or with no FPU | [`table::VectorTable`], [`table::integer`] |
//! | get a circuit's sensitivities | [`Transfer`] |
//! | check a result | [`error_bounds`], [`mod@reference`], [`backend`] |
//! | follow the paper | [`paper`], [`counts`] |
//!
//! # What every call keeps to
//!
//! - Sizes that disagree fail the build (arrays), or return an [`Error`] and write nothing (slices). `cargo check` and
//!   editors miss an array of the wrong size; only `cargo build` finds it.
//! - Value, gradient, Hessian, batches and all orders agree bit for bit with each other and with
//!   [`mod@reference`]. The order of the operations, and so the last bits, may change between releases.
//! - No kernel branches on a coefficient or a variable. Zeros need no care, and NaN and infinity
//!   reach only the results that depend on them. On Helium, subnormals may be flushed to zero.
//! - Any alignment works.
//!
//! # Features
//!
//! | Feature | Default | Effect |
//! |---|---|---|
//! | `detect` | on | On x86-64 with an operating system, uses AVX2, FMA and AVX-512 if the processor has them. |
//! | `reproducible` | off | Never fuses a multiply-add, so that every target gives the same bits. |
//! | `unstable-helium` | off | On a Cortex-M with Helium, gives faster code. It needs a nightly compiler there. |
//! | `defmt` | off | Implements `defmt::Format` for [`Error`] and [`Backend`]. |
//! | `parallel` | off | Adds the module `parallel`, on rayon. It needs `std`. |
#![no_std]
#![deny(unsafe_code, missing_docs)]
#![cfg_attr(
    fmpd_helium_simd,
    feature(portable_simd, core_intrinsics),
    allow(internal_features, unused_features)
)]

/// A closure that is always inlined. Only a closure that is an argument can carry the attribute.
///
/// Call it as `Fn` or `FnMut`: `FnOnce` would go through a shim that may not be inlined.
macro_rules! inlined {
    ($closure:expr) => {
        core::convert::identity(
            #[inline(always)]
            $closure,
        )
    };
}

/// Evaluates `$body` for each `$index` below `$count`, which is at most 16. A loop would be unrolled again at every use,
/// which takes the optimiser long, and a build for size would keep it.
macro_rules! unroll {
    ($index:ident < $count:expr => $body:expr) => {
        const { assert!($count <= 16, "fmpd: `unroll!` takes at most 16 turns") };
        unroll!(@ $index, $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    (@ $index:ident, $count:expr, $body:expr, $($each:literal)*) => {$(
        if const { $each < $count } {
            let $index: usize = const { if $each < $count { $each } else { 0 } };
            $body;
        }
    )*};
}

/// Marks functions that a codelet calls for each entry, which must be inlined. A build for speed does that
/// by itself, in less time and memory, since it simplifies each one first. A debug build is better off with calls.
macro_rules! step {
    ($($function:item)*) => {$(
        #[cfg_attr(fmpd_force_inline, inline(always))]
        #[cfg_attr(not(fmpd_force_inline), inline)]
        $function
    )*};
}

// Each layer uses only those before it.
mod error;
mod size;

mod lanes;

mod memory;

mod kernels;

mod polynomial;

#[path = "paper/counts.rs"]
pub mod counts;
pub mod paper;

pub mod table;

pub mod transfer;

pub mod reference;

pub use error::Error;
#[cfg(fmpd_conformance)]
#[doc(hidden)]
pub use lanes::conformance::check_lanes;
pub use lanes::{Backend, InstructionSet, Real, Rounding, Scalar, backend};
pub use num_complex::Complex;
pub use polynomial::array::{derivatives, derivatives_in_place, gradient, hessian, value};
pub use polynomial::bound::error_bounds;
pub use polynomial::coefficients::{from_corners, from_fn, from_terms, to_corners};
#[cfg(feature = "parallel")]
pub use polynomial::parallel;
#[doc(hidden)]
pub use polynomial::{any_size, writing};
pub use polynomial::{batch, complex, corners, slice, up_to};
pub use table::Table;
pub use transfer::Transfer;

/// Runs the Rust code of the manual as tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/accuracy.md")]
#[doc = include_str!("../docs/algorithm.md")]
#[doc = include_str!("../docs/circuits.md")]
#[doc = include_str!("../docs/control.md")]
#[doc = include_str!("../docs/integers.md")]
struct Manual;
