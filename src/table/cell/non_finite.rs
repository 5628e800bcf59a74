//! A second, slow way to a result that came out infinite or NaN.
//!
//! The plain butterfly turns 0·∞ and ∞ − ∞ into NaN where the answer is known: a corner has no
//! weight, two corners are equal, or only their difference overflows. A weight is zero only on a knot, and not by
//! underflow. A query counts as infinite once its distance in cells overflows.

use super::any_size::AnyCell;
use super::element::{Element, Scaling};
use super::interpolate::in_units;
use crate::kernels::low_orders::Outputs;
use crate::lanes::{Real, Rounding, backend, keep_rolled};

impl<T: Real, V: Element<T>> AnyCell<'_, T, V> {
    /// Computes again each result that is not finite. `output` is 0, unless each point has several.
    #[cold]
    #[inline(never)]
    pub fn recompute(
        &self,
        output: usize,
        Outputs { value, gradient, hessian }: &mut Outputs<'_, T>,
    ) {
        let recompute = |set: usize, result: &mut T| {
            keep_rolled();
            if !result.is_finite() {
                *result = self.result(output, set);
            }
        };
        recompute(0, value);
        let n = gradient.len();
        let mut pairs = hessian.iter_mut();
        for (k, slope) in gradient.iter_mut().enumerate() {
            recompute(1 << k, slope);
            (0..n).zip(&mut pairs).for_each(|(j, pair)| recompute(1 << j | 1 << k, pair));
        }
    }

    /// The derivative by the coordinates of the axes in `set`.
    #[inline(never)]
    fn result(&self, output: usize, set: usize) -> T {
        let result = self.times(T::ONE, output, set);
        if result.is_finite() || !self.offsets.iter().all(|offset| offset.is_finite()) {
            return result;
        }
        // A difference may overflow where the result does not. A power of two changes no digit.
        let shrunk = self.times(T::epsilon(), output, set) / T::epsilon();
        if shrunk.is_finite() { shrunk } else { result }
    }

    /// The result for a table that is `factor` times this one.
    #[inline(never)]
    fn times(&self, factor: T, output: usize, set: usize) -> T {
        let Scaling { scale, offset } = self.scaling;
        // With a scale of 0 the table is constant, however far it is extended.
        let stored = self.derivative(if scale == T::ZERO { T::ZERO } else { factor }, output, set);
        let scaling = Scaling { scale, offset: offset * factor };
        in_units(set, stored, V::SCALED.then_some(scaling), self.slopes)
    }

    /// The derivative of the stored values times `factor`, by the offsets of the axes in `set`.
    fn derivative(&self, factor: T, output: usize, set: usize) -> T {
        let mut all = 0;
        let mut extended = 0;
        for (axis, (&offset, &step)) in self.offsets.iter().zip(self.corners.steps()).enumerate() {
            if offset.is_nan() {
                return offset;
            }
            all |= usize::from(step != 0) << axis;
            extended |= usize::from(offset < T::ZERO) << axis;
        }
        // The other axes clamp.
        if set & !all != 0 {
            return T::ZERO;
        }
        // In the usual order, corners that do not count leave the bits as they would be.
        let along = |last: usize| self.along(factor, all, last, set, self.corners.first() + output);
        Some(along(0)).filter(|usual| usual.is_finite()).unwrap_or_else(|| along(extended & !set))
    }

    /// Combines the corners that `axes` span from `index`, recursing once for each axis. The
    /// `extended` ones come last, as two infinite results could not be combined.
    fn along(&self, factor: T, axes: usize, extended: usize, set: usize, index: usize) -> T {
        let Some(axis) =
            (if axes & extended != 0 { axes & extended } else { axes }).checked_ilog2()
        else {
            return self
                .corners
                .values()
                .get(index)
                .map_or(T::nan(), |value| value.to_real() * factor);
        };
        let Some(&step) = self.corners.steps().get(axis as usize) else { return T::nan() };
        let Some(&t) = self.offsets.get(axis as usize) else { return T::nan() };
        let Some(&distance) = self.distances.get(axis as usize) else { return T::nan() };
        let others = axes ^ 1 << axis;
        let near = self.along(factor, others, extended, set, index);
        let far = self.along(factor, others, extended, set, index.wrapping_add_signed(step));
        if set >> axis & 1 == 1 {
            far - near
        } else if distance == T::ZERO {
            near
        } else {
            between(near, far, t)
        }
    }
}

fn between<T: Real>(near: T, far: T, t: T) -> T {
    if near == far {
        return near;
    }
    if t == T::ZERO {
        // The weight has underflowed. It still has a sign, and an infinity or a NaN still counts.
        return if far.is_finite() { near } else { near + t.signum() * far };
    }
    if !(near.is_finite() && far.is_finite()) {
        // The weight of `near` is positive, so it changes no infinity.
        return near + t * far;
    }
    // Halves have a difference that does not overflow. They would cost tiny numbers a digit.
    let two = T::ONE + T::ONE;
    let shrink = if (far - near).is_finite() { T::ONE } else { two };
    let near = near / shrink;
    let difference = far / shrink - near;
    let fused = backend().rounding == Rounding::Fused;
    shrink * if fused { difference.software_fma(t, near) } else { difference * t + near }
}
