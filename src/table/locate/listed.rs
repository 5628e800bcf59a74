//! Knots that are stored in a list.
#![allow(unsafe_code)]

use super::search::Rising;
use crate::lanes::{Integer, Real, widened};

/// A list of at least one knot.
#[derive(Clone, Copy, Debug)]
pub struct Knots<'a, S>(&'a [S]);

impl<'a, S> Knots<'a, S> {
    /// Returns `None` for an empty list.
    #[inline(always)]
    pub const fn new(knots: &'a [S]) -> Option<Self> {
        if knots.is_empty() { None } else { Some(Self(knots)) }
    }

    /// All but the last knot, unless that is the only one.
    #[inline(always)]
    pub fn without_last(self) -> Self {
        self.0.split_last().and_then(|(_, rest)| Self::new(rest)).unwrap_or(self)
    }

    /// The list.
    #[inline(always)]
    pub const fn as_slice(&self) -> &'a [S] {
        self.0
    }
}

impl<'a, S: Copy + PartialOrd> Knots<'a, S> {
    /// Whether a search among `others` holds for these too.
    #[inline(always)]
    pub fn are(&self, others: &[S]) -> bool {
        core::ptr::eq(others, self.0) || others == self.0
    }

    /// The knots, from the least to the greatest.
    #[inline(always)]
    pub fn rising(self, falling: bool) -> Listed<'a, S, impl Fn(S) -> S + Copy> {
        self.decoded(falling, inlined!(|stored: S| stored))
    }

    /// The same for `scale` times each knot, plus `offset`.
    #[inline(always)]
    pub fn scaled<T: Real>(self, scale: T, offset: T, falling: bool) -> impl Rising<T>
    where
        S: Integer,
    {
        self.decoded(
            falling,
            inlined!(move |knot: S| offset + T::from_integer(widened(knot)) * scale),
        )
    }

    /// The same for the numbers that the knots stand for. `falling` is about those numbers.
    #[inline(always)]
    pub fn decoded<D>(self, falling: bool, decode: D) -> Listed<'a, S, D> {
        let least = self.0.as_ptr().wrapping_add(if falling { self.0.len() - 1 } else { 0 });
        Listed { knots: self.0, least, step: if falling { -1 } else { 1 }, decode }
    }
}

/// A list that is walked by pointers. A checked index would add a comparison and a branch to each step of a search.
#[derive(Clone, Copy)]
pub struct Listed<'a, S, D> {
    knots: &'a [S],
    least: *const S,
    step: isize,
    decode: D,
}

// SAFETY: the pointers walk the list from `least`, and a cell is found by bisection.
unsafe impl<S: Copy, K: Copy + PartialOrd, D: Fn(S) -> K + Copy> Rising<K> for Listed<'_, S, D> {
    type Cursor = *const S;

    #[inline(always)]
    fn len(self) -> usize {
        self.knots.len()
    }

    #[inline(always)]
    fn step(self) -> isize {
        self.step
    }

    #[inline(always)]
    fn reversed(self) -> Self {
        Self { least: self.ranked(self.len() - 1), step: -self.step, ..self }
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
        // SAFETY: the caller vouches that the knot is in the list.
        unsafe { knot.offset_from_unsigned(self.knots.as_ptr()) }
    }

    #[inline(always)]
    unsafe fn read(self, knot: *const S) -> K {
        // SAFETY: as for `index`.
        (self.decode)(unsafe { *knot })
    }
}

/// A guess at the cell of `query`, among `knots` that rise about evenly. Outside them it is arbitrary.
#[inline(always)]
pub fn likely_cell<T: Real>(knots: Knots<'_, T>, cells_per_unit: T, query: T) -> usize {
    let [least, _] = knots.rising(false).ends();
    ((query - least) * cells_per_unit - T::from_f64(0.5)).nearest_index()
}
