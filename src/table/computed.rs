//! Knots that a function gives by their index.
#![allow(unsafe_code)]

use super::search::Rising;

/// `cells` + 1 knots. On a periodic axis the last has no value: see `Place::among`.
#[derive(Clone, Copy)]
pub struct Computed<K, F, G> {
    first: K,
    /// Unless the knots are even, the ends are read once, so a function that changes its answers gives no bad index.
    last: Option<K>,
    cells: usize,
    falling: bool,
    knot: F,
    /// For even knots, the rank of either of the two around a query that is inside.
    guess: Option<G>,
}

impl<K, F, G> Computed<K, F, G> {
    #[inline(always)]
    pub(super) fn even(first: K, cells: usize, falling: bool, knot: F, guess: G) -> Self {
        Self { first, last: None, cells, falling, knot, guess: Some(guess) }
    }
}

impl<K: Copy, F> Computed<K, F, fn(K) -> usize> {
    /// Any knots, of which the first and the last are read already. `cells` is below `usize::MAX`.
    #[inline(always)]
    pub fn new([first, last]: [K; 2], cells: usize, falling: bool, knot: F) -> Self {
        let last = Some(if cells == 0 { first } else { last });
        Self { first, last, cells, falling, knot, guess: None }
    }
}

// SAFETY: a knot is its index. A single knot is both ends, and a guess is kept below the last.
unsafe impl<K, F, G> Rising<K> for Computed<K, F, G>
where
    K: Copy + PartialOrd,
    F: Fn(usize) -> K + Copy,
    G: Fn(K) -> usize + Copy,
{
    type Knot = usize;

    #[inline(always)]
    fn may_repeat(self) -> bool {
        self.guess.is_none()
    }

    #[inline(always)]
    fn len(self) -> usize {
        self.cells + 1
    }

    #[inline(always)]
    fn step(self) -> isize {
        if self.falling { -1 } else { 1 }
    }

    #[inline(always)]
    fn ranked(self, rank: usize) -> usize {
        if self.falling { self.cells.wrapping_sub(rank) } else { rank }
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
        let last = self.last.unwrap_or_else(inlined!(|| (self.knot)(self.cells)));
        if self.falling { [last, self.first] } else { [self.first, last] }
    }

    #[inline(always)]
    fn cell_of(self, query: K) -> usize {
        let Some(guess) = self.guess else { return self.bisect(&[query])[0] };
        let guess = guess(query);
        let rank =
            if query < (self.knot)(self.ranked(guess)) { guess.wrapping_sub(1) } else { guess };
        // C may pass any numbers.
        self.ranked(rank.min(self.cells.wrapping_sub(1)))
    }
}
