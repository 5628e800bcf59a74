//! The result of a search on one axis.

use super::locate::{Position, Rules};
use crate::lanes::{Integers, Real};

/// Where a query is on one axis, of any kind: between two knots, with a weight for each.
///
/// ```
/// use fmpd::table::{Axis, Outside::Clamp};
///
/// let location = Axis::new(&[0.0, 10.0, 50.0], Clamp, Clamp)?.locate(20.0);
/// assert_eq!((location.indices(), location.weights()), ([1, 2], [0.75, 0.25]));
/// # Ok::<(), fmpd::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Location<'a, T> {
    /// The knots of its axis, if those are listed.
    pub(super) knots: &'a [T],
    /// Otherwise, how they are computed.
    pub(super) formula: Option<Formula<'a, T>>,
    pub(super) rules: Rules,
    pub(super) query: T,
    pub(super) position: Position<T>,
}

/// The knots of an even or a scaled axis.
#[derive(Clone, Copy, Debug)]
pub struct Formula<'a, T> {
    pub first: T,
    pub step: T,
    pub cells: usize,
    pub integers: Option<Integers<'a>>,
}

impl<T: Real> Formula<'_, T> {
    /// Whether the two are the same, but for any integers.
    #[inline(always)]
    pub fn is_like(&self, other: &Formula<'_, T>) -> bool {
        self.first == other.first && self.step == other.step && self.cells == other.cells
    }

    /// Comparing the integers themselves would take longer than a search.
    #[inline(always)]
    pub fn shares_integers(&self, other: &Formula<'_, T>) -> bool {
        self.integers.map(Integers::address) == other.integers.map(Integers::address)
    }
}

impl<T: Real> Location<'_, T> {
    /// The indices of the two knots. Where the axis clamps, they are the same knot.
    #[must_use]
    #[inline]
    pub fn indices(&self) -> [usize; 2] {
        [self.position.indices.near, self.position.indices.far()]
    }

    /// The weights of the two knots. The first is exactly 1 on a knot or where the axis clamps, and
    /// the second is negative where the axis is extended.
    #[must_use]
    #[inline]
    pub fn weights(&self) -> [T; 2] {
        [T::ONE - self.position.offset, self.position.offset]
    }
}
