//! The checks that stored and scaled knots share. They take a cell at a time, as a `const fn` cannot take a closure.

use super::search::Outside;
use crate::Error;
use crate::lanes::Real;
use crate::lanes::constant::{difference, is_finite, is_normal, less, quotient};

/// What the cells of an axis have shown so far.
pub struct Check {
    /// For errors to name.
    axis: usize,
    /// Whether a step is refused.
    strict: bool,
    cells: usize,
    pub rose: bool,
    pub fell: bool,
}

impl Check {
    pub const fn new(axis: usize, strict: bool) -> Self {
        Self { axis, strict, cells: 0, rose: false, fell: false }
    }

    /// Takes the finite knots of the next cell.
    #[inline(always)]
    pub const fn cell<T: Real>(&mut self, earlier: T, later: T) -> Result<(), Error> {
        let (rises, falls) = (less(earlier, later), less(later, earlier));
        (self.rose, self.fell, self.cells) =
            (self.rose || rises, self.fell || falls, self.cells + 1);
        let (axis, position, repeats) = (self.axis, self.cells, !rises && !falls);
        if (self.rose && self.fell) || (repeats && self.strict) {
            Err(Error::KnotOutOfOrder { axis, position })
        } else if !repeats && !is_normal(quotient(T::ONE, difference(later, earlier))) {
            Err(Error::KnotSpacing { axis, position })
        } else {
            Ok(())
        }
    }

    /// After the last cell, takes the distance between the outer knots.
    #[inline(always)]
    pub const fn period<T: Real>(&self, span: T, rules: [Outside; 2]) -> Result<(), Error> {
        let has_period = is_finite(span) && (self.rose || self.fell || self.cells == 0);
        if !has_period && Outside::Wrap.is_among(rules) {
            return Err(Error::NoPeriod { axis: self.axis, position: self.cells });
        }
        Ok(())
    }
}
