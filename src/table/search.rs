//! Finds a query on one axis of any kind, of floats or of integers.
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
    /// the outer knots, so those two should have the same values. The period is rounded, so a query
    /// may move by one rounding of it for each turn that it is away. An infinite query gives NaN.
    Wrap = 3,
}

impl Outside {
    /// The rules as C has them.
    #[inline(always)]
    pub(super) const fn codes([below, above]: [Self; 2]) -> [u8; 2] {
        [below as u8, above as u8]
    }

    /// Whether it is the rule on either side.
    #[inline(always)]
    pub(super) const fn is_among(self, [below, above]: [Self; 2]) -> bool {
        self as u8 == below as u8 || self as u8 == above as u8
    }
}

/// The cell of a query, on an axis of `len` values.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// The knot that the query is measured from, which is below `len`.
    pub index: usize,
    /// From there to the neighbour, which is below `len` too. It is 0 where the value is held.
    pub step: isize,
    /// The values along the axis.
    pub len: usize,
}

impl Place {
    /// Fills an array until its axes are searched.
    pub const ZERO: Self = Self { index: 0, step: 0, len: 0 };

    /// The index of the other knot.
    #[inline(always)]
    pub fn neighbour(self) -> usize {
        self.index.wrapping_add_signed(self.step)
    }

    /// The same cell among `len` values. The knot that closes a period has none of its own, and takes the first.
    #[inline(always)]
    pub(super) fn among(self, len: usize) -> Self {
        let stored = inlined!(|knot: usize| if knot == len { 0 } else { knot });
        let index = stored(self.index);
        Self { index, step: stored(self.neighbour()).wrapping_sub(index) as isize, len }
    }
}

/// A query, after any wrapping, that is measured from the knot `near` towards `far`. Where the value is held, they are
/// one knot, and the query is that knot too, or NaN.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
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

/// At least one knot, in the order of their values. Each kind of axis says how to reach its knots, and shares the rest.
///
/// # Safety
///
/// The places that it finds feed unchecked loads. So each method must do as it says, whatever the values of the knots.
#[allow(clippy::len_without_is_empty, reason = "it never is")]
pub unsafe trait Rising<K: Copy + PartialOrd>: Copy {
    /// Where one of the knots is.
    type Knot: Copy;

    /// Whether two knots may be equal, which makes a step.
    #[inline(always)]
    fn may_repeat(self) -> bool {
        true
    }

    /// The number of knots.
    fn len(self) -> usize;

    /// The change of index towards the greatest: 1 or −1.
    fn step(self) -> isize;

    /// The knot that has `rank` others before it, which is below [`len`](Self::len).
    fn ranked(self, rank: usize) -> Self::Knot;

    /// The knot whose index is `step` more. There must be one.
    fn beside(knot: Self::Knot, step: isize) -> Self::Knot;

    /// # Safety
    ///
    /// It is one of the knots.
    unsafe fn index(self, knot: Self::Knot) -> usize;

    /// # Safety
    ///
    /// It is one of the knots.
    unsafe fn read(self, knot: Self::Knot) -> K;

    /// The least knot of the cell of a query that is from the least knot to just short of the greatest.
    #[inline(always)]
    fn cell_of(self, query: K) -> Self::Knot {
        self.bisect(&[query])[0]
    }

    /// For each query, the first knot of the last cell that starts at or below it, in steps that do not branch on it.
    /// A query from the least knot to just short of the greatest is inside that cell, even if the knots are unordered.
    #[inline(always)]
    fn bisect<const COUNT: usize>(self, queries: &[K; COUNT]) -> [Self::Knot; COUNT] {
        let (mut found, mut cells) = ([self.ranked(0); COUNT], self.len() - 1);
        let mut half = cells / 2;
        loop {
            keep_rolled();
            let middle =
                inlined!(|near: Self::Knot| Self::beside(near, self.step() * half as isize));
            let step = inlined!(|near: Self::Knot, middle: Self::Knot, query: K| {
                // SAFETY: all the halves add up to fewer steps than there are knots.
                select_unpredictable(unsafe { self.read(middle) } <= query, middle, near)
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

    /// The least knot and the greatest.
    #[inline(always)]
    fn ends(self) -> [K; 2] {
        // With its address first, a Cortex-M4 does not wait to load it.
        let last = self.ranked(self.len() - 1);
        // SAFETY: there is at least one knot.
        unsafe { [self.read(self.ranked(0)), self.read(last)] }
    }

    /// Finds `query`. `rules` has the codes of the [`Outside`] below and above the knots.
    #[inline(always)]
    fn find(self, query: K, rules: &[u8; 2], wrap: Wrap<K>) -> InCell<K> {
        let settled = match self.edge(query, rules) {
            None => Continue(query),
            Some(edge) => self.apply_rule(query, edge, wrap),
        };
        let (near, step, query) = match settled {
            Break(outer) => outer,
            // A single knot has no inside and does not wrap, so there is a cell.
            Continue(inside) => (self.cell_of(inside), self.step(), inside),
        };
        // SAFETY: `near` starts a cell, or is an outer knot whose step is inward or zero.
        let (index, near, far) =
            unsafe { (self.index(near), self.read(near), self.read(Self::beside(near, step))) };
        let place = Place { index, step, len: self.len() };
        InCell { place, near, far, query, is_inside: settled.is_continue() }
    }

    /// It is `None` from the least knot to just short of the greatest.
    #[inline(always)]
    fn edge(self, query: K, rules: &[u8; 2]) -> Option<Edge<Self::Knot, K>> {
        let [least, greatest] = self.ends();
        if query < least {
            cold_path();
            Some(Edge { outer: self.ranked(0), inward: self.step(), knot: least, rule: rules[0] })
        } else if query < greatest {
            None
        } else {
            cold_path();
            // The greatest knot takes the cell below it, whatever the rule.
            let is_beyond = query > greatest;
            Some(Edge {
                outer: self.ranked(self.len() - 1),
                inward: -self.step(),
                knot: if is_beyond { greatest } else { query },
                rule: if is_beyond { rules[1] } else { Outside::Extend as u8 },
            })
        }
    }

    /// Gives the outer knot, the step from there and the query, unless that wraps to the inside.
    #[inline(always)]
    fn apply_rule(
        self,
        query: K,
        Edge { outer, inward, knot, rule }: Edge<Self::Knot, K>,
        wrap: Wrap<K>,
    ) -> ControlFlow<(Self::Knot, isize, K), K> {
        let (held, [least, greatest]) = (inlined!(|query| Break((outer, 0, query))), self.ends());
        if rule == Outside::Clamp as u8 {
            return held(knot);
        } else if self.len() == 1 {
            let unknown =
                if rule == Outside::Wrap as u8 { wrap(query, knot, knot).err() } else { None };
            return held(unknown.unwrap_or(knot));
        } else if rule == Outside::Wrap as u8 {
            return wrap(query, least, greatest).map_or_else(held, Continue);
        }
        // SAFETY: there are two knots, and only `edge` makes an `Edge`.
        let far = unsafe { self.read(Self::beside(outer, inward)) };
        // It is false for a step, and for NaN.
        let has_width = if self.may_repeat() {
            (far < knot) | (far > knot)
        } else {
            knot.partial_cmp(&knot).is_some()
        };
        if has_width { Break((outer, inward, query)) } else { held(knot) }
    }
}

/// The end of an axis that a query is on or beyond.
#[derive(Clone, Copy)]
pub struct Edge<P, K> {
    outer: P,
    /// The change of index from there.
    inward: isize,
    /// What `outer` stands for, or NaN if the query is.
    knot: K,
    rule: u8,
}
