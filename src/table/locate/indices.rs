//! The indices of the two knots around a query.

/// Two knots of an axis. Both are below `len`, since the corners of a cell are read without a check.
#[derive(Clone, Copy, Debug)]
pub struct Indices {
    /// The knot that the query is measured from.
    pub near: usize,
    /// From there to the other knot, or 0 where the axis clamps.
    pub step: isize,
    /// The number of values along the axis.
    pub len: usize,
}

impl Indices {
    /// Those of an axis of one knot.
    pub const SINGLE: Self = Self { near: 0, step: 0, len: 1 };

    /// From both knots.
    #[inline(always)]
    pub fn new(near: usize, far: usize, len: usize) -> Self {
        Self { near, step: far.wrapping_sub(near) as isize, len }
    }

    /// The other knot.
    #[inline(always)]
    pub fn far(self) -> usize {
        self.near.wrapping_add_signed(self.step)
    }

    /// The same knots among `len` values. The knot that closes a period has no value of its own, and takes the first.
    #[inline(always)]
    pub fn among(self, len: usize) -> Self {
        let stored = inlined!(|knot: usize| if knot == len { 0 } else { knot });
        Self::new(stored(self.near), stored(self.far()), len)
    }
}
