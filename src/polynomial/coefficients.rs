//! Ways to get a polynomial's coefficients.

use super::sampling::sample;
use crate::Error;
use crate::error::const_try;
use crate::kernels::fixed;
use crate::kernels::silo::{SUBSET_DIFFERENCES, SUBSET_SUMS, Sum};
use crate::lanes::{Real, Scalar, with_lanes};
use crate::memory::InOut;
use crate::size::{MAX_VARIABLES, array_variables, check_array};

/// Turns the values at the corners of the unit cube into coefficients.
///
/// On entry, `entries[i]` is the value where `x[k]` is bit `k` of `i`.
///
/// Near x = 1 the coefficients cancel. For probabilities, keep the values at the corners and use
/// [`corners`](crate::corners): see "Which form to choose" in `docs/accuracy.md`.
///
/// ```
/// let mut entries = [0.0, 1.0, 1.0, 1.0]; // x0 OR x1
/// fmpd::from_corners(&mut entries);
/// assert_eq!(entries, [0.0, 1.0, 1.0, -1.0]); // x0 + x1 − x0·x1
/// ```
pub fn from_corners<T: Real, const LEN: usize>(entries: &mut [T; LEN]) {
    sums::<T, LEN, SUBSET_DIFFERENCES>(entries);
}

/// Turns coefficients into the values at the corners: the inverse of [`from_corners`].
///
/// ```
/// let mut entries = [0.0, 1.0, 1.0, -1.0];
/// fmpd::to_corners(&mut entries);
/// assert_eq!(entries, [0.0, 1.0, 1.0, 1.0]);
/// ```
pub fn to_corners<T: Real, const LEN: usize>(entries: &mut [T; LEN]) {
    sums::<T, LEN, SUBSET_SUMS>(entries);
}

/// Runs the silos of one `KIND` of [`Sum`].
#[inline(always)]
pub fn sums<T: Real, const LEN: usize, const KIND: u8>(entries: &mut [T; LEN]) {
    const { array_variables(LEN) };
    with_lanes!(T, |lanes| fixed::derivatives::<Sum<_, KIND>, LEN>(
        lanes,
        InOut::in_place(entries),
        &[(); MAX_VARIABLES]
    ));
}

/// The coefficients of `function`, which must be multilinear: a straight line in each variable alone.
///
/// If it is not, as `a * a * b` is not, every coefficient is NaN. [`slice::from_fn`](crate::slice::from_fn) returns that as an
/// error. For a truth table, use [`corners::from_fn`](crate::corners::from_fn).
///
/// `function` is called a few times for each coefficient, mostly with every variable 0 or a large power of two. So a small
/// product is not lost in the rounding of a large constant.
///
/// ```
/// let r: [f64; 4] = fmpd::from_fn(|[a, b]| (1.0 + a) * (2.0 - b));
/// assert_eq!(r, [2.0, 2.0, -1.0, -1.0]);
/// ```
#[must_use]
pub fn from_fn<T: Real, const LEN: usize, const N: usize>(
    mut function: impl FnMut([T; N]) -> T,
) -> [T; LEN] {
    const { check_array(LEN, N) };
    let mut entries = [T::ZERO; LEN];
    let on_slice = |x: &[T]| function(x.first_chunk().copied().unwrap_or([T::ZERO; N]));
    // The only error that is left fills the entries with NaN.
    _ = sample(on_slice, &mut entries, |entries| {
        entries.first_chunk_mut::<LEN>().map_or((), from_corners)
    });
    entries
}

/// The coefficients from the non-zero terms, each a coefficient and the indices of its variables.
///
/// [`const_table!`](crate::const_table) calls this at compile time.
///
/// ```
/// let r: [f64; 4] = fmpd::from_terms(&[(1.0, &[]), (4.0, &[0, 1])])?;
/// assert_eq!(r, [1.0, 0.0, 0.0, 4.0]);
/// # Ok::<(), fmpd::Error>(())
/// ```
///
/// # Errors
///
/// A term names a variable twice or one that the polynomial lacks, or two terms have the same variables.
pub const fn from_terms<C: Scalar, const LEN: usize>(
    terms: &[(C, &[usize])],
) -> Result<[C; LEN], Error> {
    let mut entries = [C::ZERO; LEN];
    let mut taken = [false; LEN];
    let mut term = 0;
    while term < terms.len() {
        let (coefficient, variables) = terms[term];
        let index = const_try!(set_of(variables, const { array_variables(LEN) })) % LEN;
        if taken[index] {
            return Err(Error::RepeatedTerm { term });
        }
        entries[index] = coefficient;
        taken[index] = true;
        term += 1;
    }
    Ok(entries)
}

/// The index whose set bits are `variables`, of `n` in all.
#[inline]
pub const fn set_of(mut variables: &[usize], n: usize) -> Result<usize, Error> {
    let mut set = 0;
    while let [variable, rest @ ..] = variables {
        if *variable >= n {
            return Err(Error::NoSuchVariable { variable: *variable, variables: n });
        }
        if set >> *variable & 1 == 1 {
            return Err(Error::RepeatedVariable { variable: *variable });
        }
        set = set | 1 << *variable;
        variables = rest;
    }
    Ok(set)
}

/// [`from_terms`] at compile time, for coefficients in flash. A bad term fails the build.
///
/// ```
/// static PLANT: [f32; 8] = fmpd::const_table![(0.5, [0]), (-2.0, [1, 2])];
/// assert_eq!(fmpd::value(&PLANT, &[2.0, 1.0, 3.0]), -5.0);
/// ```
///
/// ```compile_fail,E0080
/// static SQUARE: [f32; 2] = fmpd::const_table![(1.0, [0, 0])];
/// ```
#[macro_export]
macro_rules! const_table {
    ($(($coefficient:expr, $variables:expr)),* $(,)?) => {
        $crate::const_ok!($crate::from_terms(&[$(($coefficient, &$variables)),*]))
    };
}
