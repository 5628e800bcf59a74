//! Knots that are computed from their index, and found by a guess.

use super::search::Rising;

/// The `cells` + 1 knots of an even axis. On a periodic axis the last has no value: see
/// [`Place::among`](super::search::Place::among).
#[derive(Clone, Copy)]
pub struct Computed<K, F, G> {
    pub first: K,
    pub cells: usize,
    pub falling: bool,
    /// The knot at an index.
    pub knot: F,
    /// The rank of either of the two knots around a query that is inside.
    pub guess: G,
}

impl<K, F, G> Rising<K> for Computed<K, F, G>
where
    K: Copy + PartialOrd,
    F: Fn(usize) -> K + Copy,
    G: Fn(K) -> usize + Copy,
{
    type Knot = usize;
    const MAY_REPEAT: bool = false;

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
    fn index(self, knot: usize) -> usize {
        knot
    }

    #[inline(always)]
    fn read(self, knot: usize) -> K {
        (self.knot)(knot)
    }

    #[inline(always)]
    fn ends(self) -> [K; 2] {
        let last = self.read(self.cells);
        if self.falling { [last, self.first] } else { [self.first, last] }
    }

    #[inline(always)]
    fn cell_of(self, query: K) -> usize {
        let guess = (self.guess)(query);
        let rank =
            if query < self.read(self.ranked(guess)) { guess.wrapping_sub(1) } else { guess };
        // C may pass any numbers.
        self.ranked(rank.min(self.cells.wrapping_sub(1)))
    }
}
