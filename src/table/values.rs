//! Values with no axes of their own, which take a location from any kind of axis.

use super::any_cell::MAX_AXES;
use super::cell::Cell;
use super::element::{Element, Scaling};
use super::location::Location;
use super::position::Position;
use super::search::Outside;
use crate::Error;
use crate::error::const_try;
use crate::lanes::Real;
use crate::lanes::constant::is_moderate;
use crate::size::check_len;

/// Values with no axes, in row-major order. A [`Table`](super::Table) does all that it does.
#[derive(Clone, Copy, Debug)]
pub struct Values<'a, T, V = T> {
    values: &'a [V],
    scaling: Scaling<T>,
    /// Whether no infinity can arise, unless an axis extends.
    moderate: bool,
}

impl<'a, T: Real> Values<'a, T> {
    /// It reads the values once. If they are all finite and no axis extends, the lookups of a `static` need no code for
    /// infinities, which saves flash. For values that change, use [`Cell::at`].
    #[must_use]
    pub const fn new(values: &'a [T]) -> Self {
        Self { values, scaling: Scaling::NONE, moderate: are_moderate(values) }
    }
}

impl<'a, T: Real, V: Element<T>> Values<'a, T, V> {
    /// 8- or 16-bit integers, where `v` stands for `scale`·`v` + `offset`.
    ///
    /// # Errors
    ///
    /// `scale` or `offset` is not finite.
    pub const fn scaled(values: &'a [V], scale: T, offset: T) -> Result<Self, Error> {
        const { assert!(V::SCALED, "fmpd: only integers are scaled; use Values::new") };
        let scaling = const_try!(Scaling::checked(scale, offset));
        Ok(Self { values, scaling, moderate: scaling.is_moderate() })
    }

    /// The cell at one location on each of 1 to 8 axes. Each location follows the rules of its own axis.
    ///
    /// # Errors
    ///
    /// There is not one value for each point of the grid that those axes make.
    #[allow(unsafe_code)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cell_at<const N: usize>(
        &self,
        locations: [Location<'_, T>; N],
    ) -> Result<Cell<'a, T, N, V>, Error> {
        const { check_axes(N) };
        let mut positions = const { [Position::SINGLE; N] };
        let (mut points, mut may_overflow): (usize, bool) = (1, !self.moderate);
        unroll!(axis < N => {
            positions[axis] = locations[axis].position;
            points = points.saturating_mul(positions[axis].place.len);
            may_overflow |= Outside::Extend.is_among(locations[axis].rules);
        });
        check_len("values", self.values.len(), points)?;
        // SAFETY: the positions are from searches, and the length is that of their grid.
        Ok(unsafe { Cell::new(self.values.as_ptr(), 1, &positions, self.scaling, may_overflow) })
    }
}

impl<'a, T: Real, const N: usize> Cell<'a, T, N> {
    /// The cell of the row-major `values` at one location on each of 1 to 8 axes, of any kinds.
    ///
    /// For values that never change, a [`Table`](super::Table) takes less flash.
    ///
    /// # Errors
    ///
    /// There is not one value for each point of the grid that those axes make.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(locations: [Location<'_, T>; N], values: &'a [T]) -> Result<Self, Error> {
        Values { values, scaling: Scaling::NONE, moderate: false }.cell_at(locations)
    }
}

pub const fn check_axes(count: usize) {
    assert!(count >= 1 && count <= MAX_AXES, "fmpd: a lookup table has 1 to 8 axes");
}

/// Whether no difference of differences of `values` can overflow. A long list is not read, as the
/// compiler limits the steps of a constant.
pub const fn are_moderate<T: Real>(mut values: &[T]) -> bool {
    while values.len() as u64 <= 1 << 16
        && let [value, rest @ ..] = values
        && is_moderate(*value)
    {
        values = rest;
    }
    values.is_empty()
}

#[cfg(test)]
#[test]
#[should_panic = "1 to 8 axes"]
fn nine_axes_are_refused() {
    check_axes(9);
}
