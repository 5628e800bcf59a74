//! What a lookup does beyond the knots.

/// What a lookup does with a query beyond the knots on one side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outside {
    /// Keeps the value of the outer knot, with slope zero.
    Clamp = 0,
    /// Continues the outer cell in a straight line. Beyond a step, or a single knot, it clamps.
    Extend = 1,
    /// Brings the query back by whole periods, as for an angle. The period is the distance between the outer knots, so those
    /// two should have the same values. The query may move by a few of its own roundings. Where those come to an eighth
    /// of a period, as they do after a million periods in `f32`, the result is NaN.
    Wrap = 3,
}

/// The rules on the two sides of an axis, by the codes that C has for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Rules {
    /// For a query less than every knot.
    pub below: u8,
    /// For a query greater than every knot.
    pub above: u8,
}

impl Rules {
    /// The codes of two rules.
    #[inline(always)]
    pub const fn new(below: Outside, above: Outside) -> Self {
        Self { below: below as u8, above: above as u8 }
    }

    /// The same rule on both sides.
    #[inline(always)]
    pub const fn both(rule: Outside) -> Self {
        Self::new(rule, rule)
    }

    /// Whether either side has `rule`.
    #[inline(always)]
    pub const fn has(self, rule: Outside) -> bool {
        self.below == rule as u8 || self.above == rule as u8
    }
}
