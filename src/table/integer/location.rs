//! The result of a search on one axis of integers.

use super::position::Position;
use crate::table::locate::Rules;

/// Where a query is on one axis, of any kind: between two knots, with a weight for each.
#[derive(Clone, Copy, Debug)]
pub struct Location<'a, K> {
    /// Empty, unless the axis stores them as they are.
    pub(super) knots: &'a [K],
    pub(super) rules: Rules,
    pub(super) query: K,
    pub(super) position: Position,
}

impl<K> Location<'_, K> {
    /// The indices of the two knots. Where the axis clamps, they are the same knot.
    #[must_use]
    #[inline]
    pub fn indices(&self) -> [usize; 2] {
        [self.position.indices.near, self.position.indices.far()]
    }

    /// The weights of the two knots, which add up to the width of the cell, or to 1 where the axis clamps.
    #[must_use]
    #[inline]
    pub fn weights(&self) -> [u32; 2] {
        [self.position.width.get() - self.position.distance, self.position.distance]
    }
}
