//! Sensitivities with one frequency in each lane, at s = jω.
//!
//! The lanes take only the usual case, where N and D are far from zero and from the limits of the type. The
//! caller evaluates the others singly, with every check.

use num_complex::Complex;

use super::stored::Stored;
use crate::lanes::{LaneType, Lanes, Real, Vector, keep_whole};

/// A real and an imaginary part for each lane.
type Parts<V> = (V, V);

/// Magnitudes from its inverse up to it can be squared, even after they cancel.
#[inline(always)]
pub fn moderate<T: Real>() -> T {
    T::from_f64(if size_of::<T>() == size_of::<f32>() { 1e9 } else { 1e100 })
}

#[inline(always)]
fn product<V: Vector>((a, b): Parts<V>, (c, d): Parts<V>) -> Parts<V> {
    (a.mul_add(c, b.negated() * d), a.mul_add(d, b * c))
}

/// N or D, its inverse, and a number that is negative where they are not the usual case.
#[inline(always)]
fn sum<T: Real, V: Vector<Elem = T>>(
    rows: &Stored<'_, T>,
    n: usize,
    omega: V,
) -> Option<(Parts<V>, Parts<V>, V)> {
    let zero = V::splat(T::ZERO);
    let modulus = omega.magnitudes();
    let ((mut re, mut im), mut magnitude) = ((zero, zero), zero);
    for power in (0..rows.count).rev() {
        let &[value, size] = rows.entries(power, 0, 2)?.as_array()?;
        (re, im) = (
            im.mul_add(omega.negated(), V::splat(value.re)),
            re.mul_add(omega, V::splat(value.im)),
        );
        magnitude = magnitude.mul_add(modulus, V::splat(size.re));
    }
    let square = re.mul_add(re, im * im);
    // Twice the rounding error that a single call allows for.
    let error = magnitude * V::splat(T::from_count(2 * n + 4 * rows.count) * T::epsilon());
    let range =
        (magnitude - V::splat(T::ONE / moderate())).smaller(V::splat(moderate()) - magnitude);
    let inverse = V::splat(T::ONE) / square;
    Some(((re, im), (re * inverse, im.negated() * inverse), range.smaller(square - error * error)))
}

/// Adds `weight` times the derivatives of N or D by `COUNT` variables from `first`, for one `part` of each coefficient.
#[inline(always)]
fn add_slopes<T: Real, V: Vector<Elem = T>, const COUNT: usize>(
    sums: &mut [Parts<V>; COUNT],
    (rows, first, part): (&Stored<'_, T>, usize, impl Fn(Complex<T>) -> T),
    omega: V,
    (mut re, mut im): Parts<V>,
) {
    let mut rest = rows.rows.get(2 + first..).unwrap_or_default();
    while let Some(terms) = rest.first_chunk::<COUNT>() {
        for k in 0..COUNT {
            let term = V::splat(part(terms[k]));
            sums[k] = (term.mul_add(re, sums[k].0), term.mul_add(im, sums[k].1));
        }
        let Some(later) = rest.get(rows.row_len..) else { break };
        (rest, re, im) = (later, im * omega.negated(), re * omega);
    }
}

/// Writes the sensitivities to `COUNT` variables from `first` in each row of `out`, and returns their sum.
#[inline(always)]
fn columns<T: Real, V: Vector<Elem = T>, const COUNT: usize>(
    stored: &[Stored<'_, T>; 2],
    (omega, weights): (V, [Parts<V>; 2]),
    x: &[Complex<T>],
    first: usize,
    out: &mut [Complex<T>],
) -> Option<V> {
    let (own, mut total) = (x.get(first..)?.first_chunk::<COUNT>()?, V::splat(-T::ZERO));
    let mut sums = [(total, total); COUNT];
    unroll!(side < 2 => {
        let (rows, (re, im)) = (&stored[side], weights[side]);
        add_slopes(&mut sums, (rows, first, |term| term.re), omega, (re, im));
        if rows.is_complex {
            add_slopes(&mut sums, (rows, first, |term| term.im), omega, (im.negated(), re));
        }
    });
    for k in 0..COUNT {
        sums[k] = (sums[k].0 * V::splat(own[k].re), sums[k].1 * V::splat(own[k].re));
        total = total + (sums[k].0 + sums[k].1);
    }
    unroll!(lane < V::WIDTH => {
        let Some(row) = out.get_mut(lane * x.len() + first..).and_then(<[_]>::first_chunk_mut::<COUNT>) else {
            return Some(total);
        };
        for k in 0..COUNT {
            row[k] = in_lane(sums[k], lane);
        }
    });
    Some(total)
}

#[inline(always)]
fn in_lane<V: Vector>((re, im): Parts<V>, lane: usize) -> Complex<V::Elem> {
    if const { V::WIDTH == 1 } {
        return Complex::new(re.lane(0), im.lane(0));
    }
    // Side by side, the two parts take one store.
    let pairs = keep_whole(if lane & 1 == 0 { re.lows::<0>(im) } else { re.highs::<0>(im) });
    Complex::new(pairs.lane(lane & !1), pairs.lane(lane | 1))
}

/// Writes H, and a row of sensitivities, for at most `V::WIDTH` frequencies. `x` has the variables in its real parts,
/// and is moderate. Returns the set of frequencies whose results are not right.
#[inline(always)]
pub fn sensitivities<T: Real, V: Vector<Elem = T>>(
    _: LaneType<V>,
    stored @ [numerator, denominator]: &[Stored<'_, T>; 2],
    x: &[Complex<T>],
    omegas: &[T],
    responses: &mut [Complex<T>],
    out: &mut [Complex<T>],
) -> Option<usize> {
    /// The variables whose sums fill half the registers.
    const COUNT: usize = if crate::lanes::MICROCONTROLLER { 1 } else { 4 };
    let (n, &last) = (x.len(), omegas.last()?);
    let omega = match omegas.get(..V::WIDTH) {
        Some(whole) => V::load(whole),
        None => V::from_fn(inlined!(|lane| *omegas.get(lane).unwrap_or(&last))),
    };
    let ((upper, over_upper, upper_margin), (_, over_lower, lower_margin)) =
        (sum(numerator, n, omega)?, sum(denominator, n, omega)?);
    let response = product(upper, over_lower);
    unroll!(lane < V::WIDTH => if let Some(entry) = responses.get_mut(lane) { *entry = in_lane(response, lane) });
    // The smaller of two margins may drop one that is NaN.
    let mut total = (response.0 + response.1) + (upper_margin + lower_margin);
    let at = (omega, [over_upper, (over_lower.0.negated(), over_lower.1.negated())]);
    for group in 0..n / COUNT {
        total = total + columns::<T, V, COUNT>(stored, at, x, group * COUNT, out)?;
    }
    for first in n - n % COUNT..n {
        total = total + columns::<T, V, 1>(stored, at, x, first, out)?;
    }
    // A result that is not finite makes this NaN.
    Some((total * V::splat(T::ZERO) + upper_margin.smaller(lower_margin)).below_zero())
}
