//! Tables with several outputs at each point, one in each lane.
#![allow(unsafe_code)]

use super::axis::Axis;
use super::cell::Cell;
use super::element::Scaling;
use super::interpolate::Interpolation;
use super::lookup::Table;
use super::values::are_moderate;
use crate::Error;
use crate::error::const_try;
use crate::kernels::{assert_sizes, codelets};
use crate::lanes::{LaneType, Real, Vector, hidden, keep_rolled, with_lanes};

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
        let moderate = are_moderate(values.as_flattened());
        Ok(Self(const_try!(Table::checked(axes, values, Scaling::NONE, moderate))))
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
        let (mut values, mut gradients) = ([T::ZERO; M], [[T::ZERO; N]; M]);
        self.look_up::<1>(at, &mut values, &mut gradients);
        (values, gradients)
    }

    /// `gradients` is empty for order 0, and otherwise as long as `values`.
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
            // SAFETY: `Table::checked` compared the points with the lengths of the axes.
            let cell = unsafe {
                Cell::new(points.as_ptr().cast(), M, &self.0.positions(at), Scaling::NONE, true)
            };
            // SAFETY: the cell has `M` outputs.
            unsafe { cell.outputs_with::<_, ORDER>(lanes, values, gradients) };
            if may_overflow && !(are_finite(values) & are_finite(gradients.as_flattened())) {
                // A copy, so that the usual path keeps the outputs in registers.
                let mut mended = *values;
                cell.mend_outputs(&mut mended, gradients);
                *values = mended;
            }
        })
    }
}

#[inline(always)]
fn are_finite<T: Real>(numbers: &[T]) -> bool {
    numbers.iter().fold(true, |finite, number| finite & number.is_finite())
}

impl<T: Real, const N: usize> Cell<'_, T, N> {
    /// Writes the value of each output, and for order 1 its gradient. They are right where they are finite.
    ///
    /// # Safety
    ///
    /// The cell was made with as many outputs as `values` has, and for order 1 `gradients` has as many too.
    #[doc(hidden)]
    #[inline(always)]
    pub unsafe fn outputs<const ORDER: usize>(&self, values: &mut [T], gradients: &mut [[T; N]]) {
        // SAFETY: the caller vouches for it.
        with_lanes!(T, |lanes| unsafe { self.outputs_with::<_, ORDER>(lanes, values, gradients) })
    }

    /// # Safety
    ///
    /// See [`Self::outputs`].
    #[inline(always)]
    unsafe fn outputs_with<L: Vector<Elem = T>, const ORDER: usize>(
        &self,
        lanes: LaneType<L>,
        values: &mut [T],
        gradients: &mut [[T; N]],
    ) {
        // SAFETY: the caller vouches for it.
        unsafe {
            if const { T::IN_SOFTWARE } {
                self.outputs_in::<_, ORDER>(lanes, values, gradients)
            } else {
                // Even with no vector unit, two lanes fill the waits for each other's results.
                self.outputs_in::<_, ORDER>(lanes.paired(), values, gradients)
            }
        }
    }

    /// # Safety
    ///
    /// See [`Self::outputs`].
    #[inline(always)]
    unsafe fn outputs_in<L: Vector<Elem = T>, const ORDER: usize>(
        &self,
        _: LaneType<L>,
        values: &mut [T],
        gradients: &mut [[T; N]],
    ) {
        let (count, values, gradients) =
            (values.len(), values.as_mut_ptr(), gradients.as_mut_ptr());
        let (width, left) = (L::WIDTH, count % L::WIDTH);
        let mut offsets = [L::splat(self.offsets[0]); N];
        unroll!(axis < N => offsets[axis] = L::splat(self.offsets[axis]));
        // A vector of outputs from `start`. Unless it is `whole`, it has `left` of them, and repeats the last.
        let silos = inlined!(|start: usize, whole: bool| {
            let in_lane = inlined!(|lane: usize| if whole { lane } else { lane.min(left - 1) });
            let output = inlined!(|lane: usize| start + in_lane(lane));
            let first = self.corners.address(0).wrapping_add(start);
            let first = if const { N > 2 } { hidden(first) } else { first };
            // Two corners go together, with both addresses first, so that a Cortex-M4 does not wait to load them.
            let load = inlined!(|corner: usize| {
                let lower = self.corners.address_from(first, corner & !1);
                let upper = self.corners.address_from(first, corner | 1);
                // SAFETY: each output is below `count`.
                let read = inlined!(|address: *const T| unsafe {
                    if whole {
                        L::read(address)
                    } else {
                        L::from_fn(inlined!(|lane| *address.add(in_lane(lane))))
                    }
                });
                [read(lower), read(upper)][corner % 2]
            });
            // SAFETY: likewise.
            let store =
                inlined!(|_, set: usize, results: L| unsafe {
                    let axis = set.trailing_zeros() as usize % N;
                    match set {
                        0 if whole => results.write(values.add(start)),
                        0 => results
                            .for_each(inlined!(|lane, value| *values.add(output(lane)) = value)),
                        _ => (results * L::splat(self.slopes[axis])).for_each(inlined!(
                            |lane, slope| (*gradients.add(output(lane)))[axis] = slope
                        )),
                    }
                });
            let codelet = const { codelets::cube::<Interpolation<L>, _, _>(true, N, ORDER) };
            assert_sizes(codelet(&offsets, load, store));
        });
        match left {
            0 => {}
            // Computing some outputs twice is quicker than loading lanes one by one.
            _ if width > 2 && count > width => silos(0, true),
            _ => silos(0, false),
        }
        let mut start = left;
        while start != count {
            keep_rolled();
            silos(start, true);
            start += width;
        }
    }

    /// Computes again each result that is not finite.
    #[cold]
    #[inline(never)]
    fn mend_outputs(self, values: &mut [T], gradients: &mut [[T; N]]) {
        for (output, value) in values.iter_mut().enumerate() {
            let gradient = gradients.get_mut(output).map_or(&mut [][..], |gradient| gradient);
            self.any().mend(output, &mut (value, gradient, &mut []));
        }
    }
}
