//! Sensitivities with one frequency in each lane, at s = jω.
//!
//! The lanes take only the usual case, where N and D are far from zero and from the limits of the type. The
//! caller evaluates the others singly, with every check.

use num_complex::Complex;

use super::quotient::MOST_ERROR;
use super::stored::Stored;
use crate::lanes::{LaneType, Lanes, Real, Vector, keep_whole};

/// The limit on a magnitude and on its inverse, so that a sum can be squared even after it cancels.
#[inline(always)]
pub fn largest_magnitude<T: Real>() -> T {
    T::from_f64(if size_of::<T>() == size_of::<f32>() { 1e9 } else { 1e100 })
}

#[inline(always)]
fn product<V: Vector>(a: Complex<V>, b: Complex<V>) -> Complex<V> {
    Complex { re: a.re.mul_add(b.re, a.im.negated() * b.im), im: a.re.mul_add(b.im, a.im * b.re) }
}

/// N or D, at the frequency of each lane.
struct Sum<V> {
    value: Complex<V>,
    inverse: Complex<V>,
    /// Negative where a lane is not the usual case.
    margin: V,
}

#[inline(always)]
fn sum<T: Real, V: Vector<Elem = T>>(rows: &Stored<'_, T>, n: usize, omega: V) -> Option<Sum<V>> {
    let zero = V::splat(T::ZERO);
    let modulus = omega.magnitudes();
    let mut re = zero;
    let mut im = zero;
    let mut magnitude = zero;
    for power in (0..rows.count).rev() {
        let &[value, size] = rows.entries(power, 0, 2)?.as_array()?;
        let next_re = im.mul_add(omega.negated(), V::splat(value.re));
        im = re.mul_add(omega, V::splat(value.im));
        re = next_re;
        magnitude = magnitude.mul_add(modulus, V::splat(size.re));
    }
    let square = re.mul_add(re, im * im);
    // Twice the rounding error that a single call allows for.
    let error = magnitude
        * V::splat(
            T::from_count(2 * n + 4 * rows.count) * (T::epsilon() / T::from_f64(MOST_ERROR)),
        );
    let range = (magnitude - V::splat(T::ONE / largest_magnitude()))
        .smaller(V::splat(largest_magnitude()) - magnitude);
    let inverse = V::splat(T::ONE) / square;
    Some(Sum {
        value: Complex { re, im },
        inverse: Complex { re: re * inverse, im: im.negated() * inverse },
        margin: range.smaller(square - error * error),
    })
}

/// Adds `weight` times the derivatives of N or D by `COUNT` variables from `first`, for one `part` of each coefficient.
#[inline(always)]
fn add_slopes<T: Real, V: Vector<Elem = T>, const COUNT: usize>(
    sums: &mut [Complex<V>; COUNT],
    rows: &Stored<'_, T>,
    first: usize,
    part: impl Fn(Complex<T>) -> T,
    omega: V,
    mut weight: Complex<V>,
) {
    let mut rest = rows.rows.get(2 + first..).unwrap_or_default();
    while let Some(terms) = rest.first_chunk::<COUNT>() {
        for k in 0..COUNT {
            let term = V::splat(part(terms[k]));
            sums[k] = Complex {
                re: term.mul_add(weight.re, sums[k].re),
                im: term.mul_add(weight.im, sums[k].im),
            };
        }
        let Some(later) = rest.get(rows.row_len..) else { break };
        rest = later;
        weight = Complex { re: weight.im * omega.negated(), im: weight.re * omega };
    }
}

/// Writes the sensitivities to `COUNT` variables from `first` in each row of `out`, and returns their sum.
#[inline(always)]
fn columns<T: Real, V: Vector<Elem = T>, const COUNT: usize>(
    stored: &[Stored<'_, T>; 2],
    omega: V,
    weights: [Complex<V>; 2],
    x: &[Complex<T>],
    first: usize,
    out: &mut [Complex<T>],
) -> Option<V> {
    let own = x.get(first..)?.first_chunk::<COUNT>()?;
    let mut total = V::splat(-T::ZERO);
    let mut sums = [Complex { re: total, im: total }; COUNT];
    unroll!(side < 2 => {
        let rows = &stored[side];
        let weight = weights[side];
        add_slopes(&mut sums, rows, first, |term| term.re, omega, weight);
        if rows.is_complex {
            add_slopes(&mut sums, rows, first, |term| term.im, omega, Complex { re: weight.im.negated(), im: weight.re });
        }
    });
    for k in 0..COUNT {
        sums[k] =
            Complex { re: sums[k].re * V::splat(own[k].re), im: sums[k].im * V::splat(own[k].re) };
        total = total + (sums[k].re + sums[k].im);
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
fn in_lane<V: Vector>(Complex { re, im }: Complex<V>, lane: usize) -> Complex<V::Elem> {
    if const { V::WIDTH == 1 } {
        return Complex::new(re.lane(0), im.lane(0));
    }
    // Side by side, the two parts take one store.
    let pairs = keep_whole(if lane & 1 == 0 { re.lows::<0>(im) } else { re.highs::<0>(im) });
    Complex::new(pairs.lane(lane & !1), pairs.lane(lane | 1))
}

/// Writes H, and a row of sensitivities, for at most `V::WIDTH` frequencies. `x` has the variables in its real parts,
/// and at most [`largest_magnitude`]. Returns the set of frequencies whose results are not right.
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
    let n = x.len();
    let &last = omegas.last()?;
    let omega = match omegas.get(..V::WIDTH) {
        Some(whole) => V::load(whole),
        None => V::from_fn(inlined!(|lane| *omegas.get(lane).unwrap_or(&last))),
    };
    let upper = sum(numerator, n, omega)?;
    let lower = sum(denominator, n, omega)?;
    let response = product(upper.value, lower.inverse);
    unroll!(lane < V::WIDTH => if let Some(entry) = responses.get_mut(lane) { *entry = in_lane(response, lane) });
    // The smaller of two margins may drop one that is NaN.
    let mut total = (response.re + response.im) + (upper.margin + lower.margin);
    let weights =
        [upper.inverse, Complex { re: lower.inverse.re.negated(), im: lower.inverse.im.negated() }];
    for group in 0..n / COUNT {
        total = total + columns::<T, V, COUNT>(stored, omega, weights, x, group * COUNT, out)?;
    }
    for first in n - n % COUNT..n {
        total = total + columns::<T, V, 1>(stored, omega, weights, x, first, out)?;
    }
    // A result that is not finite makes this NaN.
    Some((total * V::splat(T::ZERO) + upper.margin.smaller(lower.margin)).below_zero())
}
