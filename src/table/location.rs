//! The result of a search on one axis.

use super::position::Position;
use super::search::Outside;
use crate::lanes::Real;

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
    /// Empty, unless the axis stores them as they are.
    pub(super) knots: &'a [T],
    /// Otherwise the axis's `first`, `step` and `cells`, and the address of any stored integers.
    pub(super) formula: Option<(T, T, usize)>,
    pub(super) address: usize,
    pub(super) rules: [Outside; 2],
    pub(super) query: T,
    pub(super) position: Position<T>,
}

impl<T: Real> Location<'_, T> {
    #[inline(always)]
    pub(super) fn unlisted(self) -> Location<'static, T> {
        let Self { formula, address, rules, query, position, .. } = self;
        Location { knots: &[], formula, address, rules, query, position }
    }

    /// The indices of the two knots. Where the value is held, they are the same knot.
    #[must_use]
    #[inline]
    pub fn indices(&self) -> [usize; 2] {
        [self.position.place.index, self.position.place.neighbour()]
    }

    /// The weights of the two knots. The first is exactly 1 on a knot or where the value is held, and
    /// the second is negative where the axis is extended.
    #[must_use]
    #[inline]
    pub fn weights(&self) -> [T; 2] {
        [T::ONE - self.position.offset, self.position.offset]
    }
}
