//! Knots that are stored in a list, and found by bisection.
#![allow(unsafe_code)]

use core::hint::select_unpredictable;

use super::search::Rising;
use crate::lanes::keep_rolled;

/// A list of at least one knot.
#[derive(Clone, Copy, Debug)]
pub struct Knots<'a, S>(&'a [S]);

impl<'a, S> Knots<'a, S> {
    /// It is `None` for an empty list.
    #[inline(always)]
    pub const fn new(knots: &'a [S]) -> Option<Self> {
        if knots.is_empty() { None } else { Some(Self(knots)) }
    }

    #[inline(always)]
    pub(super) const fn as_slice(&self) -> &'a [S] {
        self.0
    }
}

impl<'a, S: Copy + PartialOrd> Knots<'a, S> {
    /// Whether a search among `others` holds for these too.
    #[inline(always)]
    pub(super) fn are(&self, others: &[S]) -> bool {
        core::ptr::eq(others, self.0) || others == self.0
    }

    /// The knots, from the least to the greatest.
    #[inline(always)]
    pub(super) fn rising(self, falling: bool) -> Listed<'a, S, impl Fn(S) -> S + Copy> {
        self.decoded(falling, inlined!(|stored: S| stored))
    }

    /// The same for the numbers that they stand for. `falling` is about those.
    #[inline(always)]
    pub(super) fn decoded<D>(self, falling: bool, decode: D) -> Listed<'a, S, D> {
        let first = self.0.as_ptr();
        let (least, step) =
            if falling { (first.wrapping_add(self.0.len() - 1), -1) } else { (first, 1) };
        Listed { knots: self.0, least, step, decode }
    }
}

/// It walks by pointers, as a checked index would add a comparison and a branch to each step.
#[derive(Clone, Copy)]
pub struct Listed<'a, S, D> {
    knots: &'a [S],
    least: *const S,
    step: isize,
    decode: D,
}

impl<S: Copy, K: Copy + PartialOrd, D: Fn(S) -> K + Copy> Listed<'_, S, D> {
    /// For each query, the first knot of the last cell that starts at or below it, in steps that do not branch on it.
    /// A query from the least knot to just short of the greatest is inside that cell, even if the knots are unordered.
    #[inline(always)]
    pub fn bisect<const COUNT: usize>(self, queries: &[K; COUNT]) -> [*const S; COUNT] {
        let (mut found, mut cells) = ([self.least; COUNT], self.knots.len() - 1);
        let mut half = cells / 2;
        loop {
            keep_rolled();
            let middle = inlined!(|near: *const S| near.wrapping_offset(self.step * half as isize));
            let step = inlined!(|near: *const S, middle: *const S, query: K| {
                select_unpredictable(self.read(middle) <= query, middle, near)
            });
            // A build for size would keep a loop of one turn. A Cortex-M4 would wait between the address and its load.
            let first = middle(found[0]);
            cells -= half;
            found[0] = step(found[0], first, queries[0]);
            for item in 1..COUNT {
                found[item] = step(found[item], middle(found[item]), queries[item]);
            }
            half = cells / 2;
            if half == 0 {
                return found;
            }
        }
    }
}

impl<S: Copy, K: Copy + PartialOrd, D: Fn(S) -> K + Copy> Rising<K> for Listed<'_, S, D> {
    type Knot = *const S;
    const MAY_REPEAT: bool = true;

    #[inline(always)]
    fn len(self) -> usize {
        self.knots.len()
    }

    #[inline(always)]
    fn step(self) -> isize {
        self.step
    }

    #[inline(always)]
    fn ranked(self, rank: usize) -> *const S {
        self.least.wrapping_offset(self.step * rank as isize)
    }

    #[inline(always)]
    fn beside(knot: *const S, step: isize) -> *const S {
        knot.wrapping_offset(step)
    }

    #[inline(always)]
    fn index(self, knot: *const S) -> usize {
        // SAFETY: as for `read`.
        unsafe { knot.offset_from_unsigned(self.knots.as_ptr()) }
    }

    #[inline(always)]
    fn read(self, knot: *const S) -> K {
        // SAFETY: each pointer is one of the ends, or fewer steps than there are knots from one towards the other.
        (self.decode)(unsafe { *knot })
    }

    #[inline(always)]
    fn cell_of(self, query: K) -> *const S {
        self.bisect(&[query])[0]
    }
}
