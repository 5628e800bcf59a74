//! Tables with several outputs at each point.

use super::axis::Axis;
use super::cell::{Cell, Corners, Scaling, cannot_overflow};
use super::lookup::Table;
use crate::Error;
use crate::error::const_try;
use crate::lanes::{Real, with_lanes};

/// `M` outputs at each point of a grid of `N` axes, from 1 to 4, such as the gains of a schedule.
///
/// Each output has the bits, and keeps the promises, of a [`Table`] of its own.
///
/// ```
/// use fmpd::table::{Axis, Outside::Clamp, VectorTable};
///
/// let speed = Axis::new(&[0.0, 100.0], Clamp, Clamp)?;
/// let gains = VectorTable::on([speed], &[[2.0, 0.5], [4.0, 0.0]])?;
/// assert_eq!(gains.jacobian(&[50.0]), ([3.0, 0.25], [[0.02], [-0.005]]));
/// # Ok::<(), fmpd::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct VectorTable<'a, T, const N: usize, const M: usize>(Table<'a, T, N, [T; M]>);

impl<'a, T: Real, const N: usize, const M: usize> VectorTable<'a, T, N, M> {
    /// A table on `axes`, with its points in row-major order. [`const_ok!`](crate::const_ok) makes a `static`.
    ///
    /// # Errors
    ///
    /// `values` does not have one array for each point of the grid.
    pub const fn on(axes: [Axis<'a, T>; N], values: &'a [[T; M]]) -> Result<Self, Error> {
        const {
            assert!(
                N <= 4 && M > 0,
                "fmpd: a vector table has 1 to 4 axes, and at least one output"
            )
        };
        let cannot_overflow = cannot_overflow(values.as_flattened());
        Ok(Self(const_try!(Table::checked(axes, values, Scaling::NONE, cannot_overflow))))
    }

    /// The axes, to share with another table.
    #[must_use]
    #[inline]
    pub const fn axes(&self) -> &[Axis<'a, T>; N] {
        &self.0.axes
    }

    /// The interpolated outputs.
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn value(&self, at: &[T; N]) -> [T; M] {
        let mut values = [T::ZERO; M];
        self.look_up::<0>(at, &mut values, &mut []);
        values
    }

    /// The outputs, and the gradient of each.
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn jacobian(&self, at: &[T; N]) -> ([T; M], [[T; N]; M]) {
        let mut values = [T::ZERO; M];
        let mut gradients = [[T::ZERO; N]; M];
        self.look_up::<1>(at, &mut values, &mut gradients);
        (values, gradients)
    }

    /// `gradients` is empty for order 0, and otherwise as long as `values`.
    #[allow(unsafe_code)]
    #[inline(always)]
    fn look_up<const ORDER: usize>(
        &self,
        at: &[T; N],
        values: &mut [T; M],
        gradients: &mut [[T; N]],
    ) {
        let Table { values: points, may_overflow, .. } = self.0;
        // With the search inside, the cell stays in registers where the lanes are chosen at run time.
        with_lanes!(T, |lanes| {
            let positions = self.0.positions(at);
            // SAFETY: `Table::checked` compared the points with the lengths of the axes, and each point has `M` outputs.
            let cell = unsafe {
                let corners = Corners::new(
                    points.as_ptr().cast(),
                    M,
                    inlined!(|axis: usize| positions[axis].indices),
                );
                let cell = Cell::new(corners, &positions, Scaling::NONE, true);
                cell.outputs::<_, ORDER>(lanes, values, gradients);
                cell
            };
            if may_overflow && !(are_finite(values) & are_finite(gradients.as_flattened())) {
                // Copies, so that the usual path keeps both in registers.
                let copy = cell;
                let mut recomputed = *values;
                copy.recompute_outputs(&mut recomputed, gradients);
                *values = recomputed;
            }
        })
    }
}

#[inline(always)]
fn are_finite<T: Real>(numbers: &[T]) -> bool {
    numbers.iter().fold(true, |finite, number| finite & number.is_finite())
}
