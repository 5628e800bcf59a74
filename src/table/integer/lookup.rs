//! Integer values on a grid.

use super::axis::Axis;
use super::cell::{Cell, check_axes};
use super::location::Location;
use super::position::Position;
use crate::Error;
use crate::error::const_try;
use crate::lanes::Integer;
use crate::size::check_len;

/// Values of type `V` on `N` axes, from 1 to 3, whose knots have type `K`. See [the module](super).
///
/// A table borrows the knots and the values, which are in row-major order: the last axis changes fastest.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a, K, const N: usize, V = K> {
    axes: [Axis<'a, K>; N],
    /// As long as the product of the axes' lengths.
    values: &'a [V],
}

impl<'a, K: Integer, const N: usize, V: Integer> Table<'a, K, N, V> {
    /// A table on `axes`. [`const_ok!`](crate::const_ok) makes a `static`.
    ///
    /// # Errors
    ///
    /// `values` does not have one entry for each point of the grid.
    pub const fn on(axes: [Axis<'a, K>; N], values: &'a [V]) -> Result<Self, Error> {
        const { check_axes(N) };
        let mut expected: usize = 1;
        unroll!(axis < N => expected = expected.saturating_mul(axes[axis].knots().len()));
        const_try!(check_len("values", values.len(), expected));
        Ok(Self { axes, values })
    }

    /// The axes, to [`locate`](Axis::locate) a query on or to share with another table.
    #[must_use]
    #[inline]
    pub const fn axes(&self) -> &[Axis<'a, K>; N] {
        &self.axes
    }

    #[inline(always)]
    fn cell(&self, at: &[K; N]) -> Cell<'a, N, V> {
        let mut positions = const { [Position::SINGLE; N] };
        unroll!(axis < N => positions[axis] = self.axes[axis].position(at[axis]));
        self.cell_of(&positions)
    }

    /// The cell at one location on each axis. It needs no search, unless a location is from an axis with other
    /// rules than the table's.
    ///
    /// # Errors
    ///
    /// A location is from an axis with other knots, or of another kind.
    #[inline]
    pub fn cell_at(&self, locations: [Location<'_, K>; N]) -> Result<Cell<'a, N, V>, Error> {
        let mut positions = const { [Position::SINGLE; N] };
        unroll!(axis < N => {
            positions[axis] = self.axes[axis].position_of(&locations[axis]).ok_or(Error::OtherAxis { axis })?;
        });
        Ok(self.cell_of(&positions))
    }

    /// `positions` are from searches on knots like this table's.
    #[allow(unsafe_code)]
    #[inline(always)]
    fn cell_of(&self, positions: &[Position; N]) -> Cell<'a, N, V> {
        // SAFETY: the positions have the axes' lengths, whose product `on` compared.
        unsafe { Cell::new(self.values.as_ptr(), positions) }
    }

    /// The interpolated value.
    #[must_use]
    #[inline]
    pub fn value(&self, at: &[K; N]) -> V {
        self.cell(at).value()
    }

    /// The value, and the slope along each axis in units of [`SLOPE_ONE`](super::SLOPE_ONE).
    #[must_use]
    #[inline]
    pub fn gradient(&self, at: &[K; N]) -> (V, [i32; N]) {
        self.cell(at).gradient()
    }
}

impl<'a, const N: usize, V: Integer> Cell<'a, N, V> {
    /// The cell of the row-major `values` at one location on each of 1 to 3 axes, of any kinds.
    ///
    /// # Errors
    ///
    /// There is not one value for each point of the grid that those axes make.
    #[allow(unsafe_code)]
    #[inline(always)]
    pub fn at<K>(locations: [Location<'_, K>; N], values: &'a [V]) -> Result<Self, Error> {
        let mut positions = const { [Position::SINGLE; N] };
        let mut points: usize = 1;
        unroll!(axis < N => {
            positions[axis] = locations[axis].position;
            points = points.saturating_mul(positions[axis].indices.len);
        });
        check_len("values", values.len(), points)?;
        // SAFETY: the positions are from searches, and the length is that of their grid.
        Ok(unsafe { Self::new(values.as_ptr(), &positions) })
    }
}
