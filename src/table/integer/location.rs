//! The result of a search on one axis of integers.

use super::cell::Cell;
use super::fraction::Fraction;
use crate::Error;
use crate::lanes::Integer;
use crate::size::check_len;

/// Where a query is on one axis, of any kind: between two knots, with a weight for each.
#[derive(Clone, Copy, Debug)]
pub struct Location<'a, K> {
    /// Empty, unless the axis stores them as they are.
    pub(super) knots: &'a [K],
    pub(super) rules: [u8; 2],
    pub(super) query: K,
    pub(super) fraction: Fraction,
}

impl<K> Location<'_, K> {
    /// The indices of the two knots. Where the value is held, they are the same knot.
    #[must_use]
    #[inline]
    pub fn indices(&self) -> [usize; 2] {
        [self.fraction.place.index, self.fraction.place.neighbour()]
    }

    /// The weights of the two knots, which add up to the width of the cell, or to 1 where the value is held.
    #[must_use]
    #[inline]
    pub fn weights(&self) -> [u32; 2] {
        [self.fraction.width.get() - self.fraction.distance, self.fraction.distance]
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
        let (mut fractions, mut points): (_, usize) = (const { [Fraction::ZERO; N] }, 1);
        unroll!(axis < N => {
            fractions[axis] = locations[axis].fraction;
            points = points.saturating_mul(fractions[axis].place.len);
        });
        check_len("values", values.len(), points)?;
        // SAFETY: the fractions are from searches, and the length is that of their grid.
        Ok(unsafe { Self::new(values.as_ptr(), &fractions) })
    }
}
