//! The result of a search, which any table on the same knots can use.

use super::axis::Place;
use super::grid::{Corners, Grid};
use super::interpolate::interpolate;
use crate::Error;
use crate::kernels::fixed::SecondOrder;
use crate::kernels::order::{Order, Order0, Order1, Order2};
use crate::lanes::{LaneType, Real, Vector, with_lanes};

/// A query, located in a [`Table`](super::Table).
///
/// ```
/// let knots: [&[f64]; 1] = [&[0.0, 1.0, 3.0]];
/// let (torque, fuel) = ([0.0, 1.0, 5.0], [2.0, 2.0, 3.0]);
/// let cell = fmpd::Table::new(knots, &torque)?.cell(&[2.0]);
/// assert_eq!((cell.value(), cell.with_values(&fuel)?.value()), (3.0, 2.5));
/// # Ok::<(), fmpd::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Cell<'a, T, const N: usize> {
    corners: Corners<'a, T, N>,
    /// The place in the cell along each axis, in the direction that `corners` walks it.
    offsets: [T; N],
    /// The derivative of each offset by its coordinate.
    slopes: [T; N],
    /// Whether the last axis is measured from its later knot.
    from_later: bool,
}

impl<'a, T: Real, const N: usize> Cell<'a, T, N> {
    #[inline(always)]
    pub(super) fn new(grid: &Grid<'a, T, N>, locate: impl Fn(usize) -> Place<T>) -> Self {
        let (mut cells, mut flipped): ([usize; N], [bool; N]) = ([0; N], [false; N]);
        let (mut offsets, mut slopes): ([T; N], [T; N]) = ([T::ZERO; N], [T::ZERO; N]);
        for axis in 0..N {
            let place: Place<T> = locate(axis);
            let sign: T = [T::one(), -T::one()][usize::from(place.from_later && axis < N - 1)];
            (cells[axis], flipped[axis]) = (place.cell, place.from_later);
            (offsets[axis], slopes[axis]) = (place.offset * sign, place.slope * sign);
        }
        Self { corners: grid.corners(cells, flipped), offsets, slopes, from_later: flipped[N - 1] }
    }

    /// The same place in another table on the same knots, without a second search.
    ///
    /// # Errors
    ///
    /// `values` does not have one entry for each point of the grid.
    #[inline]
    pub fn with_values<'b>(&self, values: &'b [T]) -> Result<Cell<'b, T, N>, Error> {
        let wrong: Error = Error::WrongLength {
            buffer: "values",
            expected: self.corners.table_len(),
            found: values.len(),
        };
        let corners: Corners<'b, T, N> = self.corners.in_table(values).ok_or(wrong)?;
        Ok(Cell {
            corners,
            offsets: self.offsets,
            slopes: self.slopes,
            from_later: self.from_later,
        })
    }

    /// See [`Table::value`](super::Table::value).
    #[must_use]
    #[inline]
    pub fn value(&self) -> T {
        with_lanes!(T, |lanes| self.value_in(lanes))
    }

    /// See [`Table::gradient`](super::Table::gradient).
    #[must_use]
    #[inline]
    pub fn gradient(&self) -> (T, [T; N]) {
        with_lanes!(T, |lanes| self.gradient_in(lanes))
    }

    /// See [`Table::hessian`](super::Table::hessian).
    #[must_use]
    #[inline]
    pub fn hessian(&self) -> (T, [T; N], [[T; N]; N]) {
        with_lanes!(T, |lanes| self.up_to::<_, Order2>(lanes))
    }

    #[inline(always)]
    pub(super) fn value_in<V: Vector<Elem = T>>(&self, lanes: LaneType<V>) -> T {
        self.up_to::<V, Order0>(lanes).0
    }

    #[inline(always)]
    pub(super) fn gradient_in<V: Vector<Elem = T>>(&self, lanes: LaneType<V>) -> (T, [T; N]) {
        let (value, gradient, _) = self.up_to::<V, Order1>(lanes);
        (value, gradient)
    }

    /// The derivatives above order `O` are left at zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn up_to<V: Vector<Elem = T>, O: Order>(&self, lanes: LaneType<V>) -> SecondOrder<T, N> {
        let mut out: SecondOrder<T, N> = (T::ZERO, [T::ZERO; N], [[T::ZERO; N]; N]);
        let store = inlined!(|set: usize, difference: T| {
            let Some(last) = set.checked_ilog2() else { return out.0 = difference };
            let (j, k): (usize, usize) = (set.trailing_zeros() as usize % N, last as usize % N);
            if j == k {
                out.1[k] = difference * self.slopes[k];
            } else {
                let mixed: T = difference * self.slopes[j] * self.slopes[k];
                (out.2[j][k], out.2[k][j]) = (mixed, mixed);
            }
        });
        interpolate::<V, O, N>(lanes, &self.corners, &self.offsets, self.from_later, store);
        out
    }
}
