//! Finds a query among the knots of one axis, of floats or of integers.
//!
//! Bad knots or a NaN may give a wrong cell, but never a bad index.
#![allow(unsafe_code)]

use core::hint::{cold_path, select_unpredictable};
use core::ops::ControlFlow::{self, Break, Continue};

use crate::lanes::keep_rolled;

/// What a lookup does with a query beyond the knots on one side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outside {
    /// Holds the value at the outer knot, with slope zero.
    Clamp = 0,
    /// Continues the outer cell in a straight line. Beyond a step, or a single knot, it holds.
    Extend = 1,
    /// Brings the query back by whole periods, as for an angle. The period is the distance between
    /// the outer knots, so those two should have the same values. The remainder is exact at any
    /// distance, and an infinite query gives NaN.
    Wrap = 3,
}

/// The cell of a query, on an axis of `len` knots.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// The knot that the query is measured from, which is below `len`.
    pub index: usize,
    /// From there to the neighbour, which is below `len` too: 1, −1, or 0 where the value is held.
    pub step: isize,
    /// The knots on the axis.
    pub len: usize,
}

impl Place {
    /// Fills an array until its axes are searched.
    pub const ZERO: Self = Self { index: 0, step: 0, len: 0 };
}

/// A query, after any wrapping, that is measured from the knot `near` towards `far`. Where the value is held, they are
/// one knot, and a NaN query leaves it unknown.
#[derive(Clone, Copy)]
pub struct InCell<K> {
    pub place: Place,
    pub near: K,
    pub far: K,
    pub query: K,
    /// Whether it is from `near` to just short of `far`. Otherwise `near` is an outer knot.
    pub is_inside: bool,
}

/// Takes a query and the outer knots, and brings it from the least to just short of the greatest. If it
/// cannot, the error is the query to hold: NaN, for a float.
pub type Wrap<K> = fn(K, K, K) -> Result<K, K>;

/// A list of at least one knot.
#[derive(Clone, Copy, Debug)]
pub struct Knots<'a, K>(&'a [K]);

impl<'a, K> Knots<'a, K> {
    /// It is `None` for an empty list.
    #[inline(always)]
    pub const fn new(knots: &'a [K]) -> Option<Self> {
        if knots.is_empty() { None } else { Some(Self(knots)) }
    }

    #[inline(always)]
    pub(super) const fn as_slice(&self) -> &'a [K] {
        self.0
    }
}

impl<K: Copy + PartialOrd> Knots<'_, K> {
    /// Whether a search among `others` holds for these too.
    #[inline(always)]
    pub(super) fn are(&self, others: &[K]) -> bool {
        core::ptr::eq(others, self.0) || others == self.0
    }

    /// The knots, from the least to the greatest.
    #[inline(always)]
    pub(super) fn rising(&self, falling: bool) -> Rising<'_, K> {
        let first = self.0.as_ptr();
        let (least, step) =
            if falling { (first.wrapping_add(self.0.len() - 1), -1) } else { (first, 1) };
        Rising { knots: self.0, least, step }
    }
}

/// At least one knot, in the order of their values. It walks by pointers, as a checked index would add a comparison and
/// a branch to each step.
#[derive(Clone, Copy)]
pub struct Rising<'a, K> {
    knots: &'a [K],
    least: *const K,
    /// Towards the greatest.
    step: isize,
}

impl<K: Copy + PartialOrd> Rising<'_, K> {
    /// Finds `query`. `rules` has the codes of the [`Outside`] below and above the knots.
    #[inline(always)]
    pub fn find(self, query: K, rules: &[u8; 2], wrap: Wrap<K>) -> InCell<K> {
        let [least, greatest] = self.ends();
        let settled = if (query >= least) & (query < greatest) {
            Continue(query)
        } else {
            cold_path();
            self.apply_rule(query, rules, wrap)
        };
        let (near, step, query) = match settled {
            Break(outer) => outer,
            // A single knot has no inside and does not wrap, so there is a cell.
            Continue(inside) => (self.bisect(&[inside])[0], self.step, inside),
        };
        // SAFETY: as for `read`.
        let index = unsafe { near.offset_from_unsigned(self.knots.as_ptr()) };
        let (place, far) =
            (Place { index, step, len: self.knots.len() }, near.wrapping_offset(step));
        InCell {
            place,
            near: self.read(near),
            far: self.read(far),
            query,
            is_inside: settled.is_continue(),
        }
    }

    /// For a query that is outside the knots or on the greatest, gives the outer knot, the step from there and the query,
    /// unless it wraps to the inside.
    #[inline(always)]
    fn apply_rule(
        self,
        query: K,
        rules: &[u8; 2],
        wrap: Wrap<K>,
    ) -> ControlFlow<(*const K, isize, K), K> {
        let [least, greatest] = self.ends();
        let (outer, inward, rule) = match query < least {
            true => (self.least, self.step, rules[0]),
            false => (self.greatest(), -self.step, rules[1]),
        };
        let held = inlined!(|query| Break((outer, 0, query)));
        let (knot, wraps) = (self.read(outer), rule == Outside::Wrap as u8);
        if self.knots.len() == 1 {
            return held(if wraps {
                wrap(query, knot, knot).err().unwrap_or(query)
            } else {
                query
            });
        }
        match query.partial_cmp(&knot) {
            None => return held(query),
            _ if query == knot => {}
            _ if wraps => return wrap(query, least, greatest).map_or_else(held, Continue),
            _ if rule == Outside::Clamp as u8 => return held(query),
            _ => {}
        }
        let is_step = self.read(outer.wrapping_offset(inward)) == knot;
        if is_step { held(query) } else { Break((outer, inward, query)) }
    }

    /// For each query, the first knot of the last cell that starts at or below it, in steps that do not branch on it.
    /// A query from the least knot to just short of the greatest is inside that cell, even if the knots are unordered.
    #[inline(always)]
    pub fn bisect<const COUNT: usize>(self, queries: &[K; COUNT]) -> [*const K; COUNT] {
        let (mut found, mut cells) = ([self.least; COUNT], self.knots.len() - 1);
        let mut half = cells / 2;
        loop {
            keep_rolled();
            let step = inlined!(|near: &mut *const K, query: K| {
                let middle = near.wrapping_offset(self.step * half as isize);
                *near = select_unpredictable(self.read(middle) <= query, middle, *near);
            });
            // A build for size would keep a loop of one turn.
            step(&mut found[0], queries[0]);
            for item in 1..COUNT {
                step(&mut found[item], queries[item]);
            }
            cells -= half;
            half = cells / 2;
            if half == 0 {
                return found;
            }
        }
    }

    /// The least knot and the greatest.
    #[inline(always)]
    pub fn ends(self) -> [K; 2] {
        [self.read(self.least), self.read(self.greatest())]
    }

    /// The index of one of the knots.
    #[inline(always)]
    pub fn index(self, knot: *const K) -> usize {
        knot.addr().wrapping_sub(self.knots.as_ptr().addr()) / size_of::<K>()
    }

    #[inline(always)]
    fn greatest(self) -> *const K {
        self.least.wrapping_offset(self.step * (self.knots.len() - 1) as isize)
    }

    #[inline(always)]
    fn read(self, knot: *const K) -> K {
        // SAFETY: each pointer here is one of the ends, or fewer steps than there are knots from one towards the other.
        unsafe { *knot }
    }
}
