//! An axis of evenly spaced floats, with no list and no search.
//!
//! The usual (query − first)·(1/step) can put a query that is on a knot just short of it. So that product only guesses
//! the nearest knot. One comparison with it settles the cell, and the distance is from the cell's own knot.

use super::computed::Computed;
use super::position::Position;
use super::search::{Rising, Wrap};
use crate::lanes::Real;

/// An even axis, with the fields that C has and describes.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[allow(missing_docs)]
pub struct Even<T> {
    pub first: T,
    pub step: T,
    pub cells_per_unit: T,
    pub count: usize,
    pub cells: usize,
    pub rules: [u8; 2],
}

impl<T: Real> Even<T> {
    /// Finds `query`. `falling` is whether the step is negative.
    #[inline(always)]
    pub(super) fn position(&self, falling: bool, query: T, wrap: Wrap<T>) -> Position<T> {
        let Self { first, step, cells_per_unit, cells, .. } = *self;
        let knot = inlined!(move |index: usize| first + T::from_count(index) * step);
        let guess = inlined!(move |query: T| {
            let index = (query - first) * cells_per_unit;
            let rank = if falling { T::from_count(cells) - index } else { index };
            (rank + T::from_f64(0.5)).whole_part()
        });
        let cell =
            Computed::even(first, cells, falling, knot, guess).find(query, &self.rules, wrap);
        let slope = inlined!(|| if cell.place.step > 0 {
            self.cells_per_unit
        } else {
            -self.cells_per_unit
        });
        Position { place: cell.place.among(self.count), ..Position::with_slope(cell, slope) }
    }
}
