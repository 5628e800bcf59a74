//! Knots that a function gives by their index.
#![allow(unsafe_code)]

use super::search::Rising;

/// `cells` + 1 knots. On a periodic axis the last has no value: see [`Indices::among`](super::Indices::among).
#[derive(Clone, Copy)]
pub struct Computed<K, F, G> {
    first: K,
    /// Unless the knots are even, the ends are read once, so a function that changes its answers gives no bad index.
    last: Option<K>,
    cells: usize,
    /// The index of the least knot, and its change towards the greatest.
    least: usize,
    step: isize,
    knot: F,
    /// For even knots, the rank of either of the two around a query that is inside.
    guess: Option<G>,
}

impl<K, F, G> Computed<K, F, G> {
    /// Even knots, which rise.
    #[inline(always)]
    pub fn even(first: K, cells: usize, knot: F, guess: G) -> Self {
        Self { first, last: None, cells, least: 0, step: 1, knot, guess: Some(guess) }
    }
}

impl<K: Copy, F> Computed<K, F, fn(K) -> usize> {
    /// Any knots, of which the first and the last are read already. `cells` is below `usize::MAX`.
    #[inline(always)]
    pub fn new([first, last]: [K; 2], cells: usize, knot: F) -> Self {
        let last = Some(if cells == 0 { first } else { last });
        Self { first, last, cells, least: 0, step: 1, knot, guess: None }
    }
}

// SAFETY: a cursor is an index. A single knot is both ends, and a guess is kept below the last knot.
unsafe impl<K, F, G> Rising<K> for Computed<K, F, G>
where
    K: Copy + PartialOrd,
    F: Fn(usize) -> K + Copy,
    G: Fn(K) -> usize + Copy,
{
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
        let last = self.last.unwrap_or_else(inlined!(|| (self.knot)(self.cells)));
        if self.step < 0 { [last, self.first] } else { [self.first, last] }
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
