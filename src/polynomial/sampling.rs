//! Makes a table by calling a function.

use crate::Error;
use crate::lanes::Real;
use crate::size::{MAX_VARIABLES, slice_variables};

/// Calls `visit` with each entry, its index, and its corner, where a variable has the first or the second of `states`.
pub fn each_corner<S: Copy, T>(
    states: [S; 2],
    entries: &mut [T],
    mut visit: impl FnMut(&mut T, usize, &[S]),
) -> Result<(), Error> {
    let mut point: [S; MAX_VARIABLES] = [states[0]; _];
    let point: &mut [S] = point.get_mut(..slice_variables(entries.len())?).unwrap_or_default();
    for (corner, entry) in entries.iter_mut().enumerate() {
        point.iter_mut().enumerate().for_each(|(k, state)| *state = states[corner >> k & 1]);
        visit(entry, corner, point);
    }
    Ok(())
}

/// Writes the coefficients of `function`, from its values at the corners of the largest cube where they are finite. There,
/// the highest term of each corner outweighs the others, so their rounding does not hide it.
///
/// `differences` turns values at the corners into coefficients.
pub fn sample<T: Real>(
    mut function: impl FnMut(&[T]) -> T,
    entries: &mut [T],
    differences: impl Fn(&mut [T]),
) -> Result<(), Error> {
    let n = slice_variables(entries.len())?;
    let range: usize = if size_of::<T>() == 4 { 120 } else { 1000 };
    let mut exponent = range / n.max(1);
    let side = loop {
        let side = T::from_parts(1, exponent as i32);
        each_corner([T::ZERO, side], entries, |entry, _, x| *entry = function(x))?;
        differences(entries);
        if exponent == 0 || entries.iter().all(|entry| entry.is_finite()) {
            break side;
        }
        exponent = exponent * 3 / 4;
    };
    each_corner([T::ZERO, side], entries, |entry, corner, x| {
        let degree = corner.count_ones() as usize;
        // A term that is absent leaves the rounding errors of the others.
        let is_noise = entry.abs() < T::from_count(degree) * T::epsilon() * function(x).abs();
        *entry =
            if is_noise { T::ZERO } else { *entry / T::from_parts(1, (exponent * degree) as i32) };
    })?;
    if [T::ONE, -T::ONE].into_iter().all(|sign| agrees(&mut function, entries, n, sign)) {
        return Ok(());
    }
    entries.fill(T::nan());
    Err(Error::NotMultilinear)
}

/// Whether the polynomial has about half the digits of `function`, at a point that is no corner and has that `sign`.
fn agrees<T: Real>(
    function: &mut impl FnMut(&[T]) -> T,
    coefficients: &[T],
    n: usize,
    sign: T,
) -> bool {
    let point: [T; MAX_VARIABLES] =
        core::array::from_fn(|k| sign * T::from_count(k + 13) / T::from_f64(41.0));
    let point = point.get(..n).unwrap_or_default();
    let sum = Terms::of(coefficients, point);
    let miss = (function(point) - sum.value).abs();
    miss == T::ZERO || (miss / sum.magnitude) * (miss / sum.magnitude) <= T::epsilon()
}

/// The sum of a polynomial's terms, and that of their magnitudes.
struct Terms<T> {
    value: T,
    magnitude: T,
}

impl<T: Real> Terms<T> {
    fn of(coefficients: &[T], x: &[T]) -> Self {
        let Some((&last, rest)) = x.split_last() else {
            let value = coefficients.first().copied().unwrap_or(T::ZERO);
            return Self { value, magnitude: value.abs() };
        };
        let (without, with) = coefficients.split_at(coefficients.len() / 2);
        let without = Self::of(without, rest);
        let with = Self::of(with, rest);
        Self {
            value: without.value + last * with.value,
            magnitude: without.magnitude + last.abs() * with.magnitude,
        }
    }
}
