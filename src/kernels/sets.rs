//! Sets of variables, each written as the bits of an index: how many there are, and their order.
//!
//! A pruned kernel keeps one result for each set of at most `order` variables, by rising index. For
//! four variables and order 2, that is
//!
//! ```text
//! position   0   1   2   3    4   5    6    7   8    9    10
//! set        -   0   1   01   2   02   12   3   03   13   23
//! ```
//!
//! A set that is one short of `order` is followed by its extensions by each lower variable. So the
//! list falls into *runs*, each a set below `order` and its extensions: `-`, `0`, `1 01`, `2 02 12`
//! and `3 03 13 23`.

use super::min;

/// Adds up 2^(`weight` · (n − size)) over the sets of at most `order` of `n` variables.
#[inline]
pub const fn weighted_set_count(n: usize, order: usize, weight: usize) -> u64 {
    let mut total: u64 = 0;
    let mut binomial: u64 = 1;
    let mut size: usize = 0;
    while size <= min(order, n) {
        total += binomial << (weight * (n - size));
        binomial = binomial * (n - size) as u64 / (size as u64).saturating_add(1);
        size += 1;
    }
    total
}

/// The sets of at most `order` of `n` variables, which is the number of derivatives up to `order`.
#[inline]
pub const fn set_count(n: usize, order: usize) -> usize {
    // The closed forms spare the hot entry points a loop of divisions.
    match order {
        0 => 1,
        1 => 1 + n,
        2 => 1 + n * (n + 1) / 2,
        3 => 1 + n * (n * n + 5) / 6,
        4 => 1 + n * (n * n * n + 11 * n + 14 - 2 * n * n) / 24,
        _ => many_sets(n, order),
    }
}

#[inline(never)]
const fn many_sets(n: usize, order: usize) -> usize {
    weighted_set_count(n, order, 0) as usize
}

/// A set of fewer than `order` variables, and the sets of `order` that follow it.
#[derive(Clone, Copy)]
pub struct Run {
    /// The number of variables in the first set.
    pub size: usize,
    /// The number of sets after it.
    pub extensions: usize,
}

/// The runs in the list for `n` variables and an `order` of at least 1.
pub struct Runs {
    order: usize,
    /// One past the last set, 2^n.
    end: usize,
    set: usize,
    size: usize,
}

impl Runs {
    #[inline(always)]
    pub fn new(n: usize, order: usize) -> Self {
        Self { order, end: 1 << n, set: 0, size: 0 }
    }

    /// The caller knows where the list ends.
    #[inline(always)]
    pub fn next_run(&mut self) -> Run {
        let size = self.size;
        let extensions =
            if size + 1 == self.order { (self.set | self.end).trailing_zeros() } else { 0 };
        self.set += 1 << extensions;
        // The carry sets one bit, and clears those that it passes.
        self.size = size + 1 - (self.set.trailing_zeros() - extensions) as usize;
        Run { size, extensions: extensions as usize }
    }
}
