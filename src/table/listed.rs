//! Knots that are stored in a list, and found by bisection.
#![allow(unsafe_code)]

use super::search::Rising;
use crate::lanes::{Integer, Real, widened};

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
    /// The knot at `index`, or the last if there is none.
    #[inline(always)]
    pub(super) const fn at(&self, index: usize) -> S {
        // SAFETY: the list is not empty.
        unsafe { *self.0.as_ptr().add(if index < self.0.len() { index } else { self.0.len() - 1 }) }
    }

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

    /// The same for `scale` times each knot, plus `offset`.
    #[inline(always)]
    pub(super) fn scaled<T: Real>(self, scale: T, offset: T, falling: bool) -> impl Rising<T>
    where
        S: Integer,
    {
        self.decoded(
            falling,
            inlined!(move |knot: S| offset + T::from_integer(widened(knot)) * scale),
        )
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

// SAFETY: the pointers walk the list from `least`, and a cell is found by bisection.
unsafe impl<S: Copy, K: Copy + PartialOrd, D: Fn(S) -> K + Copy> Rising<K> for Listed<'_, S, D> {
    type Knot = *const S;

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
    unsafe fn index(self, knot: *const S) -> usize {
        // SAFETY: the caller vouches that it is in the list.
        unsafe { knot.offset_from_unsigned(self.knots.as_ptr()) }
    }

    #[inline(always)]
    unsafe fn read(self, knot: *const S) -> K {
        // SAFETY: as for `index`.
        (self.decode)(unsafe { *knot })
    }
}

#[cfg(test)]
#[test]
fn an_index_past_the_end_reads_the_last_knot() {
    assert_eq!([1, 2, 9].map(|index| Knots(&[4, 5, 6, 7][..2]).at(index)), [5; 3]);
}
