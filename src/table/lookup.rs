//! Values on a grid.

use super::axis::Axis;
use super::cell::{Cell, Corners, Element, MAX_AXES, Scaling, cannot_overflow, first_order};
use super::locate::{Outside, Position, Rules};
use super::location::Location;
use crate::Error;
use crate::error::const_try;
use crate::lanes::constant::less;
use crate::lanes::{Real, with_lanes_for};
use crate::size::check_len;

/// Values on a grid of `N` axes, from 1 to 8. See [the module](super).
///
/// A table borrows the knots and the values, and [`const_ok!`](crate::const_ok) makes it a `static`, so all
/// of it can sit in flash. The values are in row-major order: the last axis changes fastest.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a, T, const N: usize, V = T> {
    pub(super) axes: [Axis<'a, T>; N],
    /// As long as the product of the axes' lengths.
    pub(super) values: &'a [V],
    pub(super) scaling: Scaling<T>,
    /// False if no infinity can arise. A `static` table then links no code for that case.
    pub(super) may_overflow: bool,
}

impl<'a, T: Real, const N: usize> Table<'a, T, N> {
    /// A table that clamps queries to its grid, and whose knots strictly rise or strictly fall.
    ///
    /// # Errors
    ///
    /// An axis has fewer than two knots; a knot is not finite, is out of order, or is so near or so
    /// far from its neighbour that 1/distance is out of range; or the number of values is wrong.
    pub const fn new(knots: [&'a [T]; N], values: &'a [T]) -> Result<Self, Error> {
        const { check_axes(N) };
        let mut axes = [const { Axis::PLACEHOLDER }; N];
        let mut axis = 0;
        while axis < N {
            axes[axis] =
                const_try!(Axis::listed(knots[axis], Rules::both(Outside::Clamp), axis, true));
            axis += 1;
        }
        Self::on(axes, values)
    }

    /// A table on `axes`, which are of any kinds and have their own rules.
    ///
    /// The values are read once. If they are all finite and no axis extends, lookups need no code for
    /// infinities, which saves flash.
    ///
    /// # Errors
    ///
    /// `values` does not have one entry for each point of the grid.
    pub const fn on(axes: [Axis<'a, T>; N], values: &'a [T]) -> Result<Self, Error> {
        Self::checked(axes, values, Scaling::NONE, cannot_overflow(values))
    }
}

impl<'a, T: Real> Table<'a, T, 1> {
    /// The table from the values back to the knots, for values that never turn back.
    ///
    /// A flat stretch becomes a step, and a step a flat stretch. A side that extends still does, and
    /// the others clamp.
    ///
    /// ```
    /// let ohms_by_celsius = fmpd::Table::new([&[0.0, 25.0, 50.0]], &[32.0, 10.0, 4.0])?;
    /// assert_eq!(ohms_by_celsius.inverse()?.value(&[7.0]), 37.5);
    /// # Ok::<(), fmpd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A value is not finite, turns back, or is so near or so far from its neighbour that 1/distance is
    /// out of range; or the axis has no list of [`knots`](Axis::knots) to be the values.
    pub const fn inverse(&self) -> Result<Self, Error> {
        const fn inverted(rule: u8) -> Outside {
            if rule == Outside::Extend as u8 { Outside::Extend } else { Outside::Clamp }
        }
        const fn falls<T: Real>(numbers: &[T]) -> bool {
            matches!(numbers, &[first, .., last] if less(last, first))
        }
        let Rules { below, above } = self.axes[0].rules;
        let knots = self.axes[0].knots();
        let [below, above] =
            if falls(knots) == falls(self.values) { [below, above] } else { [above, below] };
        match Axis::new(self.values, inverted(below), inverted(above)) {
            Ok(_) if knots.is_empty() => Err(Error::KnotsNotListed),
            Ok(axis) => Self::on([axis], knots),
            Err(Error::KnotNotFinite { position, .. }) => {
                Err(Error::NotFinite { buffer: "values", index: position })
            }
            Err(Error::KnotOutOfOrder { position, .. }) => Err(Error::ValueOutOfOrder { position }),
            Err(Error::KnotSpacing { position, .. }) => Err(Error::ValueSpacing { position }),
            Err(error) => Err(error),
        }
    }
}

impl<'a, T: Real, const N: usize, V> Table<'a, T, N, V> {
    pub(super) const fn checked(
        axes: [Axis<'a, T>; N],
        values: &'a [V],
        scaling: Scaling<T>,
        cannot_overflow: bool,
    ) -> Result<Self, Error> {
        const { check_axes(N) };
        let mut expected: usize = 1;
        let mut axis: usize = 0;
        let mut may_overflow = !cannot_overflow;
        while axis < N {
            may_overflow |= axes[axis].rules.has(Outside::Extend);
            expected = expected.saturating_mul(axes[axis].count);
            axis = axis + 1;
        }
        const_try!(check_len("values", values.len(), expected));
        Ok(Self { axes, values, scaling, may_overflow })
    }

    #[inline(always)]
    pub(super) fn positions(&self, at: &[T; N]) -> [Position<T>; N] {
        let mut positions = const { [Position::SINGLE; N] };
        unroll!(axis < N => positions[axis] = self.axes[axis].position(at[axis]));
        positions
    }
}

impl<'a, T: Real, const N: usize, V: Element<T>> Table<'a, T, N, V> {
    /// A table of 8- or 16-bit integers, where `v` stands for `scale`·`v` + `offset`.
    ///
    /// ```
    /// use fmpd::table::{Axis, Outside::Clamp, Table};
    ///
    /// let speed = Axis::new(&[1000.0_f32, 3000.0], Clamp, Clamp)?;
    /// let advance = Table::scaled([speed], &[40_u8, 80], 0.5, -10.0)?;
    /// assert_eq!(advance.value(&[1500.0]), 15.0);
    /// # Ok::<(), fmpd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `values` does not have one entry for each point of the grid, or `scale` or `offset` is not finite.
    pub const fn scaled(
        axes: [Axis<'a, T>; N],
        values: &'a [V],
        scale: T,
        offset: T,
    ) -> Result<Self, Error> {
        const { assert!(V::SCALED, "fmpd: only a table of integers is scaled; use Table::on") };
        let scaling = const_try!(Scaling::checked(scale, offset));
        Self::checked(axes, values, scaling, scaling.cannot_overflow())
    }

    /// The axes, to [`locate`](Axis::locate) a query on or to share with another table.
    #[must_use]
    #[inline]
    pub const fn axes(&self) -> &[Axis<'a, T>; N] {
        &self.axes
    }

    /// The same table, with [`Outside::Extend`] on every side, in place of `Clamp` and of `Wrap`.
    #[must_use]
    pub const fn extended(mut self) -> Self {
        self.may_overflow = true;
        unroll!(axis < N => self.axes[axis].rules = Rules::both(Outside::Extend));
        self
    }

    /// Searches for `at`. Tables on the same knots can share the result.
    #[must_use]
    #[inline(always)]
    pub fn cell(&self, at: &[T; N]) -> Cell<'a, T, N, V> {
        self.cell_of(&self.positions(at))
    }

    /// Like [`cell`](Self::cell), but refuses a query that is outside the grid.
    ///
    /// # Errors
    ///
    /// A coordinate is outside its knots, or is NaN.
    #[inline]
    pub fn cell_inside(&self, at: &[T; N]) -> Result<Cell<'a, T, N, V>, Error> {
        match (0..N).find(|&axis| !self.axes[axis].contains(at[axis])) {
            Some(axis) => Err(Error::OutsideGrid { axis }),
            None => Ok(self.cell(at)),
        }
    }

    /// The cell at one location on each axis: the same as [`cell`](Self::cell) of their queries.
    ///
    /// No search is needed, unless a location is from an axis with other rules than the table's.
    ///
    /// # Errors
    ///
    /// A location is from an axis with other knots, or of another kind.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cell_at(&self, locations: [Location<'_, T>; N]) -> Result<Cell<'a, T, N, V>, Error> {
        let mut positions = const { [Position::SINGLE; N] };
        unroll!(axis < N => {
            positions[axis] = self.axes[axis].position_of(&locations[axis]).ok_or(Error::OtherAxis { axis })?;
        });
        Ok(self.cell_of(&positions))
    }

    /// `positions` are from searches on knots like this table's.
    #[allow(unsafe_code)]
    #[inline(always)]
    fn cell_of(&self, positions: &[Position<T>; N]) -> Cell<'a, T, N, V> {
        // SAFETY: the positions have the axes' lengths, whose product `checked` compared.
        let corners = unsafe {
            Corners::new(self.values.as_ptr(), 1, inlined!(|axis: usize| positions[axis].indices))
        };
        Cell::new(corners, positions, self.scaling, self.may_overflow)
    }

    /// The interpolated value.
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn value(&self, at: &[T; N]) -> T {
        with_lanes_for!(T, 1, |lanes| self.cell(at).up_to::<_, 0>(lanes).0)
    }

    /// The value and the gradient, in the axes' own units. A clamped axis has slope zero.
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn gradient(&self, at: &[T; N]) -> (T, [T; N]) {
        with_lanes_for!(T, 1, |lanes| first_order(self.cell(at).up_to::<_, 1>(lanes)))
    }

    /// The value, the gradient and the mixed second derivatives. The diagonal is zero.
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn hessian(&self, at: &[T; N]) -> (T, [T; N], [[T; N]; N]) {
        with_lanes_for!(T, 1, |lanes| self.cell(at).up_to::<_, 2>(lanes))
    }
}

const fn check_axes(count: usize) {
    assert!(count >= 1 && count <= MAX_AXES, "fmpd: a lookup table has 1 to 8 axes");
}

#[cfg(test)]
#[test]
#[should_panic = "1 to 8 axes"]
fn nine_axes_are_refused() {
    check_axes(9);
}
