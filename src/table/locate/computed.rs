//! Knots that a function gives by their index.
#![allow(unsafe_code)]

use super::search::Rising;

/// `cells` + 1 knots.
#[derive(Clone, Copy)]
pub struct Computed<K, F> {
    /// The ends are read once, so a function that changes its answers gives no bad index.
    first: K,
    last: K,
    cells: usize,
    /// The index of the least knot, and its change towards the greatest.
    least: usize,
    step: isize,
    knot: F,
}

impl<K: Copy, F> Computed<K, F> {
    /// The first and the last knot are read already. `cells` is below `usize::MAX`.
    #[inline(always)]
    pub fn new([first, last]: [K; 2], cells: usize, knot: F) -> Self {
        let last = if cells == 0 { first } else { last };
        Self { first, last, cells, least: 0, step: 1, knot }
    }
}

// SAFETY: a cursor is an index, and a single knot is both ends.
unsafe impl<K: Copy + PartialOrd, F: Fn(usize) -> K + Copy> Rising<K> for Computed<K, F> {
    type Cursor = usize;

    #[inline(always)]
    fn len(self) -> usize {
        self.cells + 1
    }

    #[inline(always)]
    fn step(self) -> isize {
        self.step
    }

    #[inline(always)]
    fn reversed(self) -> Self {
        Self { least: self.cells - self.least, step: -self.step, ..self }
    }

    #[inline(always)]
    fn ranked(self, rank: usize) -> usize {
        self.least.wrapping_add_signed(self.step.wrapping_mul(rank as isize))
    }

    #[inline(always)]
    fn beside(knot: usize, step: isize) -> usize {
        knot.wrapping_add_signed(step)
    }

    #[inline(always)]
    unsafe fn index(self, knot: usize) -> usize {
        knot
    }

    #[inline(always)]
    unsafe fn read(self, knot: usize) -> K {
        (self.knot)(knot)
    }

    #[inline(always)]
    fn ends(self) -> [K; 2] {
        if self.step < 0 { [self.last, self.first] } else { [self.first, self.last] }
    }
}
