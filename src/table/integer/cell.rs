//! Silos that leave out the division.
//!
//! A query that is d into a cell of width w has the butterfly `(a, b) → a·(w − d) + b·d`. After all the silos, the
//! value is an exact numerator over the product of the widths. Each axis adds 16 bits, so three fill a `u64`.
//! Signed values are counted from their least.

use core::num::NonZeroU32;

use super::divide::{product, quotient};
use super::position::Position;
use crate::lanes::{Integer, widened};
use crate::table::cell::Corners;

/// A slope of one unit of the values for each unit of the knots: slopes have 15 bits of fraction. They are rounded
/// as values are, and the steepest fits an `i32`.
pub const SLOPE_ONE: i32 = 1 << 15;

pub const fn check_axes(count: usize) {
    assert!(count >= 1 && count <= 3, "fmpd: an integer table has 1 to 3 axes");
}

/// A query, located among the values of a table.
#[derive(Clone, Copy, Debug)]
pub struct Cell<'a, const N: usize, V> {
    corners: Corners<'a, V, N>,
    /// The weights of the two knots on each axis. The two add up to its width.
    weights: [[u32; 2]; N],
    widths: [NonZeroU32; N],
}

impl<const N: usize, V: Integer> Cell<'_, N, V> {
    /// # Safety
    ///
    /// Each position is as a search left it, and `values` has an entry for each point of their grid.
    #[allow(unsafe_code)]
    #[doc(hidden)]
    #[inline(always)]
    pub unsafe fn new(values: *const V, positions: &[Position; N]) -> Self {
        const { check_axes(N) };
        let mut weights = const { [[0; 2]; N] };
        let mut widths = const { [NonZeroU32::MIN; N] };
        unroll!(axis < N => {
            let Position { distance, width, .. } = positions[axis];
            weights[axis] = [width.get() - distance, distance];
            widths[axis] = width;
        });
        // SAFETY: the caller vouches for both.
        let corners =
            unsafe { Corners::new(values, 1, inlined!(|axis: usize| positions[axis].indices)) };
        Self { corners, weights, widths }
    }

    /// The sum of the corners, each times its weight on every axis.
    #[inline(always)]
    fn numerator(&self, weights: &[[u32; 2]; N]) -> u64 {
        let corner = inlined!(|set| (widened(self.corners.get(set)) - V::LEAST) as u32);
        let line = inlined!(|set: usize| u64::from(
            corner(set) * weights[0][0] + corner(set | 1) * weights[0][1]
        ));
        let butterfly = inlined!(|axis: usize, lower: u64, upper: u64| {
            lower * u64::from(weights[axis % N][0]) + upper * u64::from(weights[axis % N][1])
        });
        let plane = inlined!(|set: usize| butterfly(1, line(set), line(set | 2)));
        match N {
            1 => line(0),
            2 => plane(0),
            _ => butterfly(2, plane(0), plane(4)),
        }
    }

    /// See [`Table::value`](super::Table::value).
    #[must_use]
    #[inline(always)]
    pub fn value(&self) -> V {
        let numerator = self.numerator(&self.weights) + product(&self.widths) / 2;
        V::narrowed(quotient::<N, 1>(numerator, &self.widths) as i32 + V::LEAST)
    }

    /// See [`Table::gradient`](super::Table::gradient).
    #[must_use]
    #[inline(always)]
    pub fn gradient(&self) -> (V, [i32; N]) {
        let mut slopes = [0; N];
        unroll!(axis < N => {
            let mut on_lower = self.weights;
            let mut on_upper = self.weights;
            on_lower[axis] = [1, 0];
            on_upper[axis] = [0, 1];
            let lower = self.numerator(&on_lower);
            let upper = self.numerator(&on_upper);
            // A tie goes to the greater slope, which is the smaller fall.
            let half = (product(&self.widths) - u64::from(upper < lower)) / 2;
            let size = quotient::<N, 2>(upper.abs_diff(lower) * SLOPE_ONE as u64 + half, &self.widths) as i32;
            slopes[axis] = if upper < lower { -size } else { size };
        });
        (self.value(), slopes)
    }
}
