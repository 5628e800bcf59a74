//! Lookups in which the caller reads the knots or the corners, so that any way of storing a table will do.

use super::axis::shared_wrap;
use super::cell::{Cell, Corners, Scaling};
use super::locate::{Computed, Outside, Position, Rules};
use super::location::Location;
use crate::Error;
use crate::lanes::Real;

/// Finds `query` among `count` knots, which `knot` gives by their index.
///
/// The search has the rules and the results of [`Axis::new`](super::Axis::new) on those knots, but reads only about
/// log₂ `count` of them. So the inner knots must be in order. If an outer cell runs against the ends, as in an array that is
/// padded with zeros, the queries that it would spoil give NaN.
///
/// # Errors
///
/// `count` is 0.
#[inline]
pub fn locate<T: Real>(
    query: T,
    count: usize,
    knot: impl Fn(usize) -> T,
    below: Outside,
    above: Outside,
) -> Result<Location<'static, T>, Error> {
    let cells = count.checked_sub(1).ok_or(Error::TooFewKnots { axis: 0, found: 0 })?;
    let rules = Rules::new(below, above);
    let knots = Computed::new([knot(0), knot(cells)], cells, &knot);
    let position = Position::unchecked(knots, query, &rules, shared_wrap);
    Ok(Location { knots: &[], formula: None, rules, query, position })
}

/// Reads the 2^N corners around one location on each of 1 to 4 axes. `value` takes an index on each axis.
///
/// ```
/// use fmpd::table::{Outside::Clamp, gather, locate};
///
/// let cell = [(4200_u16, 100.0), (3700, 50.0), (3000, 0.0)];
/// let at = locate(3950.0, cell.len(), |row| f64::from(cell[row].0), Clamp, Clamp)?;
/// assert_eq!(gather([at], |[row]| cell[row].1).gradient(), (75.0, [0.1]));
/// # Ok::<(), fmpd::Error>(())
/// ```
#[inline]
pub fn gather<T: Real, const N: usize>(
    locations: [Location<'_, T>; N],
    mut value: impl FnMut([usize; N]) -> T,
) -> Gathered<T, N> {
    const { assert!(N >= 1 && N <= 4, "fmpd: corners are gathered on 1 to 4 axes") };
    let mut corners = [T::ZERO; 16];
    let mut positions = const { [Position::SINGLE; N] };
    unroll!(corner < 16 => if corner < 1 << N {
        let mut indices = [0; N];
        unroll!(axis < N => indices[axis] = locations[axis].indices()[corner >> (N - 1 - axis) & 1]);
        corners[corner] = value(indices);
    });
    unroll!(axis < N => positions[axis] = locations[axis].position);
    Gathered { corners, positions }
}

/// The corners that [`gather`] has read. They give the bits that a [`Table`](super::Table) of those values would.
#[derive(Clone, Copy, Debug)]
pub struct Gathered<T, const N: usize> {
    /// The first 2^N are a table of two knots on each axis.
    corners: [T; 16],
    positions: [Position<T>; N],
}

impl<T: Real, const N: usize> Gathered<T, N> {
    #[inline(always)]
    fn cell(&self) -> Cell<'_, T, N> {
        let corners =
            Corners::gathered(&self.corners, inlined!(|axis: usize| self.positions[axis].indices));
        Cell::new(corners, &self.positions, Scaling::NONE, true)
    }

    /// See [`Table::value`](super::Table::value).
    #[must_use]
    #[inline]
    pub fn value(&self) -> T {
        self.cell().value()
    }

    /// See [`Table::gradient`](super::Table::gradient).
    #[must_use]
    #[inline]
    pub fn gradient(&self) -> (T, [T; N]) {
        self.cell().gradient()
    }

    /// See [`Table::hessian`](super::Table::hessian).
    #[must_use]
    #[inline]
    pub fn hessian(&self) -> (T, [T; N], [[T; N]; N]) {
        self.cell().hessian()
    }
}
