//! An axis of evenly spaced floats, with no list and no search.
//!
//! The *rank* of a query is (query − first)/step, which counts cells from the first knot. Its whole part is the cell, and the
//! rest is the offset. That is monotonic, keeps the offset below 1, and takes either sign of step.

use core::hint::cold_path;

use super::indices::Indices;
use super::position::Position;
use super::rules::{Outside, Rules};
use super::wrap::wrapped;
use crate::lanes::Real;

/// An even axis, with the fields that C has and describes.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[allow(missing_docs)]
pub struct Even<T> {
    pub first: T,
    pub step: T,
    pub count: usize,
    pub cells: usize,
    pub rules: Rules,
}

impl<T: Real> Even<T> {
    /// Finds `query`.
    #[inline(always)]
    pub fn position(&self, query: T) -> Position<T> {
        self.usual_position(query).unwrap_or_else(inlined!(|| self.any_position(query)))
    }

    /// The usual cases: the knots rise, and the query is between two that have values, or it clamps.
    #[inline(always)]
    pub fn usual_position(&self, query: T) -> Option<Position<T>> {
        let rank = (query - self.first) / self.step;
        let near = rank.whole_part();
        let last = self.count.wrapping_sub(1);
        if self.step.is_sign_negative() {
            cold_path();
            return None;
        } else if !rank.is_sign_negative() && near < last {
            let offset = rank - T::from_count(near);
            // A rank of NaN comes here too, and must reach the slope.
            let slope = T::ONE / self.step + offset * T::ZERO;
            return Some(Position {
                indices: Indices { near, step: 1, len: self.count },
                offset,
                slope,
                distance: offset,
            });
        }
        cold_path();
        let on_knot = inlined!(|near: usize, step: isize, slope: T| {
            Some(Position {
                indices: Indices { near, step, len: self.count },
                offset: T::ZERO,
                slope,
                distance: T::ZERO,
            })
        });
        if rank < T::ZERO {
            if self.rules.below == Outside::Clamp as u8 { on_knot(0, 0, T::ZERO) } else { None }
        } else if self.rules.above != Outside::Clamp as u8 {
            None
        } else if rank > T::from_count(last) {
            on_knot(last, 0, T::ZERO)
        } else if near == last && last > 0 {
            on_knot(last, -1, -T::ONE / self.step)
        } else {
            None
        }
    }

    /// Also serves the other rules, falling knots, and the cell that closes a period.
    #[inline(always)]
    pub fn any_position(&self, query: T) -> Position<T> {
        let mut rank = (query - self.first) / self.step;
        let cells = T::from_count(self.cells);
        let is_falling = self.step.is_sign_negative();
        let clamped = inlined!(|near: usize, offset: T| Position::clamped(
            Indices { near, step: 0, len: self.count },
            offset
        ));
        if rank < T::ZERO || rank > cells {
            let is_first = rank.is_sign_negative();
            let rule = if is_first == is_falling { self.rules.above } else { self.rules.below };
            if rule == Outside::Clamp as u8 || self.cells == 0 {
                return clamped(if is_first { 0 } else { self.count.wrapping_sub(1) }, T::ZERO);
            } else if rule == Outside::Wrap as u8 {
                rank = wrapped(rank, T::ZERO, cells).unwrap_or_else(|nan| nan);
            }
        } else if self.cells == 0 {
            return clamped(0, rank);
        }
        let near = rank.whole_part().min(self.cells);
        let offset = rank - T::from_count(near);
        let slope = if rank.is_nan() { rank } else { T::ONE / self.step };
        // A knot belongs to the cell on its greater side, which is the one before it if the knots fall.
        let is_backward = near == self.cells || (is_falling && near > 0 && offset == T::ZERO);
        let indices = Indices { near, step: if is_backward { -1 } else { 1 }, len: self.count }
            .among(self.count);
        let [offset, slope] = if is_backward { [-offset, -slope] } else { [offset, slope] };
        Position { indices, offset, slope, distance: offset }
    }
}
