//! A numerator or denominator at one design: a polynomial in s, whose coefficients have derivatives.

use num_complex::Complex;

use super::checks::is_zero;
use crate::Error;
use crate::kernels::fixed;
use crate::kernels::silo::MultiplyAdd;
use crate::lanes::{LaneType, Lanes, Packed, Real, Scalar, keep_rolled, with_lanes};

/// The coefficient of one power of s.
#[derive(Clone, Copy)]
pub struct Coefficient<T> {
    pub value: Complex<T>,
    /// The sum of the magnitudes of its terms, which its rounding error is relative to.
    pub magnitude: T,
}

/// The coefficients of a polynomial in s, computed on demand or stored.
pub trait PolynomialInS<T> {
    /// The degree plus one.
    fn len(&self) -> usize;

    fn coefficient(&mut self, power: usize) -> Result<Coefficient<T>, Error>;

    /// Adds `weight` times the coefficient's gradient to `gradient`.
    fn add_gradient(&self, power: usize, weight: Complex<T>, gradient: &mut [Complex<T>]);

    /// Adds `weight` times the coefficient's gradient and Hessian.
    fn add_hessian(
        &self,
        power: usize,
        weight: Complex<T>,
        gradient: &mut [Complex<T>],
        hessian: &mut [Complex<T>],
    );
}

/// `sums += weight · terms`. There are at least as many terms as sums.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn add_weighted<V: Lanes<Variable = <V as Packed>::Elem>>(
    _: LaneType<V>,
    mut sums: &mut [V::Elem],
    weight: V::Elem,
    terms: &[V::Elem],
) {
    let factor: V::Factor = V::factor(weight);
    let mut terms: &[V::Elem] = terms.get(..sums.len()).unwrap_or_default();
    while let Some(term) = terms.split_off(..V::WIDTH)
        && let Some(sum) = sums.split_off_mut(..V::WIDTH)
    {
        keep_rolled();
        V::load(sum).add_scaled(factor, V::load(term)).store(sum);
    }
    for (sum, &term) in sums.iter_mut().zip(terms) {
        *sum = V::splat(*sum).add_scaled(factor, V::splat(term)).lanes()[0];
    }
}

/// `chunks_exact_mut` with no panic and no division.
#[inline(always)]
pub fn rows_of<E>(mut matrix: &mut [E], len: usize) -> impl Iterator<Item = &mut [E]> {
    core::iter::from_fn(move || matrix.split_off_mut(..len.max(1)))
}

/// |re| + |im|: at most √2 times the modulus, and it needs no root.
#[inline(always)]
pub fn l1_norm<T: Real>(z: Complex<T>) -> T {
    z.re.abs() + z.im.abs()
}

/// The sum of the magnitudes of the terms of `r` at `x`, which has at most `MOST` variables. `value` sums
/// them at any point.
///
/// A coefficient is refused unless underflow in the silos costs less than one rounding of that sum. They lose
/// at most one underflow per butterfly, times the monomial of its entry.
pub fn magnitude<T: Real, C: Scalar<Real = T>, const MOST: usize>(
    r: &[C],
    x: &[T],
    value: impl Fn(&[T; MOST]) -> C,
) -> Result<T, Error> {
    let sum_at = |substitute: fn(T) -> T| -> (T, bool) {
        let mut point = [T::ZERO; MOST];
        let mut floor = T::ABOVE_UNDERFLOW;
        for (entry, &variable) in point.iter_mut().zip(x) {
            *entry = substitute(variable);
            floor = floor * (T::one() + *entry);
        }
        let sum = value(&point);
        let sum = l1_norm(sum.to_complex());
        (sum, sum.is_finite() && sum >= floor * T::from_count(x.len() + 1))
    };
    if let (sum, true) = sum_at(T::abs) {
        return Ok(sum);
    }
    // Zero variables may make every term zero. The derivatives by them must still be in range.
    let all_terms_zero = || sum_at(|x| if x == T::ZERO { x } else { T::one() }).0 == T::ZERO;
    let slopes_fit = || sum_at(|x| if x == T::ZERO { T::one() } else { x.abs() }).1;
    if is_zero(r) || (all_terms_zero() && slopes_fit()) {
        Ok(T::ZERO)
    } else {
        Err(Error::OutOfRange)
    }
}

/// The powers of s whose gradients a first-order call keeps on the stack.
pub const KEPT_GRADIENTS: usize = 10;

/// Runs the kernels when a coefficient is asked for, and so needs no work buffer.
///
/// A gradient is weighted by 1/D, which is known only after every value. With `KEEPS`, the first powers get their
/// value from the gradient's kernel, and keep the gradient until then. That saves a pass over their tables.
pub struct OnDemand<'a, C: Scalar, const LEN: usize, const N: usize, const KEEPS: bool> {
    pub powers: &'a [[C; LEN]],
    pub x: &'a [C::Real; N],
    pub gradients: &'a mut [Option<[C; N]>],
}

impl<T: Real, C: Scalar<Real = T>, const LEN: usize, const N: usize, const KEEPS: bool>
    PolynomialInS<T> for OnDemand<'_, C, LEN, N, KEEPS>
{
    fn len(&self) -> usize {
        self.powers.len()
    }

    fn coefficient(&mut self, power: usize) -> Result<Coefficient<T>, Error> {
        let r = self.powers.get(power).ok_or(Error::OutOfRange)?;
        let x = self.x;
        let value: C;
        if const { KEEPS }
            && let Some(kept) = self.gradients.get_mut(power)
        {
            value = keep_gradient(r, x, kept);
        } else {
            value = with_lanes!(T, |lanes| fixed::value::<MultiplyAdd<_>, LEN, N>(
                lanes.of::<C>(),
                r,
                x
            ));
        }
        let magnitudes = |x: &[T; N]| {
            with_lanes!(T, |lanes| fixed::value::<MultiplyAdd<_, true>, LEN, N>(
                lanes.of::<C>(),
                r,
                x
            ))
        };
        Ok(Coefficient { value: value.to_complex(), magnitude: magnitude(r, x, magnitudes)? })
    }

    fn add_gradient(&self, power: usize, weight: Complex<T>, gradient: &mut [Complex<T>]) {
        let mut anew: Option<[C; N]> = None;
        let kept = self.gradients.get(power).unwrap_or_else(|| {
            self.powers.get(power).map(|r| keep_gradient(r, self.x, &mut anew));
            &anew
        });
        if let Some(slopes) = kept {
            with_lanes!(T, |lanes| add_weighted(
                lanes.complex(),
                gradient,
                weight,
                &slopes.map(C::to_complex)
            ));
        }
    }

    fn add_hessian(
        &self,
        power: usize,
        weight: Complex<T>,
        gradient: &mut [Complex<T>],
        hessian: &mut [Complex<T>],
    ) {
        if let (Some(r), x) = (self.powers.get(power), self.x) {
            let (_, slopes, pairs) = &with_lanes!(T, |lanes| fixed::hessian::<
                MultiplyAdd<_>,
                LEN,
                N,
            >(lanes.of::<C>(), r, x));
            with_lanes!(T, |lanes| {
                add_weighted(lanes.complex(), gradient, weight, &slopes.map(C::to_complex));
                for (sums, row) in rows_of(hessian, N).zip(pairs) {
                    add_weighted(lanes.complex(), sums, weight, &row.map(C::to_complex));
                }
            });
        }
    }
}

/// Returns the value.
#[inline(never)]
fn keep_gradient<T: Real, C: Scalar<Real = T>, const LEN: usize, const N: usize>(
    r: &[C; LEN],
    x: &[T; N],
    kept: &mut Option<[C; N]>,
) -> C {
    with_lanes!(T, |lanes| {
        let (value, gradient) = fixed::gradient::<MultiplyAdd<_>, LEN, N>(lanes.of::<C>(), r, x);
        *kept = Some(gradient);
        value
    })
}
