//! Finds the two knots around a query, on an axis of floats or of integers.
//!
//! Bad knots or a NaN may give a wrong cell, but never a bad index.
#![allow(unsafe_code)]

use core::hint::{cold_path, select_unpredictable};

use super::indices::Indices;
use super::rules::{Outside, Rules};
use crate::lanes::keep_rolled;

/// A query, after any wrapping, that is measured from the knot `near` towards `far`. Where the axis clamps, they are one
/// knot, and the query is that knot too, or NaN.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Bracket<K> {
    pub indices: Indices,
    pub near: K,
    pub far: K,
    pub query: K,
    /// Whether the query is from `near` to just short of `far`. Otherwise `near` is an outer knot.
    pub is_inside: bool,
}

/// Takes a query and the outer knots, and brings the query from the least to just short of the greatest. The error is what
/// to clamp with, if that cannot be done: NaN, for a float.
pub type Wrap<K> = fn(K, K, K) -> Result<K, K>;

/// What the rules make of a query.
#[derive(Clone, Copy)]
pub enum Ruling<C, K> {
    /// The query is from the least knot to just short of the greatest.
    Inside(K),
    /// The query is measured from the `outer` knot. The `step` from there is inward, or 0 to clamp.
    Outer { outer: C, step: isize, query: K },
}

/// At least one knot, in the order of their values. Each kind of axis says how to reach its knots, and shares the rest.
///
/// # Safety
///
/// The indices that a search finds feed unchecked loads. So each method must do as it says, whatever the values of the knots.
#[allow(clippy::len_without_is_empty, reason = "it never is")]
pub unsafe trait Rising<K: Copy + PartialOrd>: Copy {
    /// Where one of the knots is.
    type Cursor: Copy;

    /// The number of knots.
    fn len(self) -> usize;

    /// The change of index towards the greatest: 1 or −1.
    fn step(self) -> isize;

    /// The same knots, from the other end.
    fn reversed(self) -> Self;

    /// The knot that has `rank` others before it, which is below [`len`](Self::len).
    fn ranked(self, rank: usize) -> Self::Cursor;

    /// The knot whose index is `step` more. There must be one.
    fn beside(knot: Self::Cursor, step: isize) -> Self::Cursor;

    /// # Safety
    ///
    /// `knot` is one of the knots.
    unsafe fn index(self, knot: Self::Cursor) -> usize;

    /// # Safety
    ///
    /// `knot` is one of the knots.
    unsafe fn read(self, knot: Self::Cursor) -> K;

    /// The least knot and the greatest.
    #[inline(always)]
    fn ends(self) -> [K; 2] {
        // With its address first, a Cortex-M4 does not wait to load the last knot.
        let last = self.ranked(self.len() - 1);
        // SAFETY: there is at least one knot.
        unsafe { [self.read(self.ranked(0)), self.read(last)] }
    }

    /// For each query, the first knot of the last cell that starts at or below it, in steps that do not branch on it.
    /// A query from the least knot to just short of the greatest is inside that cell, even if the knots are unordered.
    #[inline(always)]
    fn bisect<const COUNT: usize>(self, queries: &[K; COUNT]) -> [Self::Cursor; COUNT] {
        let mut found = [self.ranked(0); COUNT];
        let mut cells = self.len() - 1;
        let mut half = cells / 2;
        loop {
            keep_rolled();
            let middle =
                inlined!(|near: Self::Cursor| Self::beside(near, self.step() * half as isize));
            let step = inlined!(|near: Self::Cursor, middle: Self::Cursor, query: K| {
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

    /// Finds `query`.
    #[inline(always)]
    fn find(self, query: K, rules: &Rules, wrap: Wrap<K>) -> Bracket<K> {
        self.bracket(self.rule_on(query, rules, wrap))
    }

    /// [`find`](Self::find), for knots that nothing has checked. It returns `None` if they cannot be
    /// [`oriented`](Self::oriented). On falling knots every query seems to be at an edge, so rising ones pay nothing inside.
    #[inline(always)]
    fn find_unchecked(mut self, query: K, rules: &Rules, wrap: Wrap<K>) -> Option<Bracket<K>> {
        let [first, last] = self.ends();
        let mut ruling = Ruling::Inside(query);
        if !(first <= query && query < last) {
            self = self.oriented()?;
            ruling = self.rule_on(query, rules, wrap);
        }
        Some(self.bracket(ruling))
    }

    /// The usual cases of [`find_unchecked`](Self::find_unchecked), which need not turn the knots: a query inside rising
    /// knots, or beside an outer cell that rises. The rest give `None`, and so does a query that wraps if there is no `wrap`.
    #[inline(always)]
    fn find_usual(self, query: K, rules: &Rules, wrap: Option<Wrap<K>>) -> Option<Bracket<K>> {
        let ruling = match self.edge(query, rules) {
            None => Ruling::Inside(query),
            Some(edge) if !self.rises_at(edge) => return None,
            Some(Edge { outer, knot, rule, .. }) if rule == Outside::Clamp as u8 => {
                Ruling::Outer { outer, step: 0, query: knot }
            }
            Some(edge) if edge.rule == Outside::Wrap as u8 => {
                let [least, greatest] = self.ends();
                let lost = inlined!(|query| Ruling::Outer { outer: edge.outer, step: 0, query });
                wrap?(query, least, greatest).map_or_else(lost, Ruling::Inside)
            }
            Some(Edge { outer, inward, .. }) => Ruling::Outer { outer, step: inward, query },
        };
        Some(self.bracket(ruling))
    }

    /// Whether the ends rise, and the outer cell at `edge` too. It is false for a query of NaN.
    #[inline(always)]
    fn rises_at(self, edge: Edge<Self::Cursor, K>) -> bool {
        let [least, greatest] = self.ends();
        least < greatest && {
            // SAFETY: the ends differ, so there are two knots, and the step is inward.
            let inner = unsafe { self.read(Self::beside(edge.outer, edge.inward)) };
            if edge.inward == self.step() { edge.knot < inner } else { inner < edge.knot }
        }
    }

    /// These knots, from the other end if they fall. It returns `None` if an outer cell runs against the ends, as in an array
    /// that is padded with zeros. Knots that repeat the last are passed over, since the padding may be long.
    #[inline(always)]
    fn oriented(self) -> Option<Self> {
        let [first, last] = self.ends();
        let mut inner = last;
        let mut rank = self.len() - 1;
        while rank > 0 {
            keep_rolled();
            rank -= 1;
            // SAFETY: the rank is below the length.
            inner = unsafe { self.read(self.ranked(rank)) };
            if inner != last {
                break;
            }
        }
        let knots = if last < first { self.reversed() } else { self };
        let [least, greatest] = if last < first { [last, first] } else { [first, last] };
        // SAFETY: the rank is below the length.
        let second = unsafe { self.read(self.ranked(usize::from(self.len() > 1))) };
        (least <= inner && inner <= greatest && least <= second && second <= greatest)
            .then_some(knots)
    }

    /// Searches for a query that is inside, and reads the two knots.
    #[inline(always)]
    fn bracket(self, ruling: Ruling<Self::Cursor, K>) -> Bracket<K> {
        let (near, step, query) = match ruling {
            // A single knot has no inside and does not wrap, so there is a cell.
            Ruling::Inside(query) => (self.bisect(&[query])[0], self.step(), query),
            Ruling::Outer { outer, step, query } => (outer, step, query),
        };
        let is_inside = matches!(ruling, Ruling::Inside(_));
        // SAFETY: `near` starts a cell, or is an outer knot whose step is inward or zero.
        unsafe {
            let indices = Indices { near: self.index(near), step, len: self.len() };
            Bracket {
                indices,
                near: self.read(near),
                far: self.read(Self::beside(near, step)),
                query,
                is_inside,
            }
        }
    }

    /// Returns `None` from the least knot to just short of the greatest.
    #[inline(always)]
    fn edge(self, query: K, rules: &Rules) -> Option<Edge<Self::Cursor, K>> {
        let [least, greatest] = self.ends();
        if query < least {
            cold_path();
            Some(Edge {
                outer: self.ranked(0),
                inward: self.step(),
                knot: least,
                rule: rules.below,
            })
        } else if query < greatest {
            None
        } else {
            cold_path();
            let outer = self.ranked(self.len() - 1);
            let inward = -self.step();
            if query > greatest {
                Some(Edge { outer, inward, knot: greatest, rule: rules.above })
            } else {
                // The greatest knot takes the cell below it, whatever the rule.
                Some(Edge { outer, inward, knot: query, rule: Outside::Extend as u8 })
            }
        }
    }

    /// Clamps, wraps or extends a query that is at an edge.
    #[inline(always)]
    fn rule_on(self, query: K, rules: &Rules, wrap: Wrap<K>) -> Ruling<Self::Cursor, K> {
        let Some(Edge { outer, inward, knot, rule }) = self.edge(query, rules) else {
            return Ruling::Inside(query);
        };
        let clamped = inlined!(|query| Ruling::Outer { outer, step: 0, query });
        if rule == Outside::Clamp as u8 || self.len() == 1 {
            return clamped(knot);
        } else if rule == Outside::Wrap as u8 {
            let [least, greatest] = self.ends();
            return wrap(query, least, greatest).map_or_else(clamped, Ruling::Inside);
        }
        // SAFETY: there are two knots, and the step is inward.
        let far = unsafe { self.read(Self::beside(outer, inward)) };
        // A step has no width, and neither has NaN.
        let has_width = (far < knot) | (far > knot);
        if has_width { Ruling::Outer { outer, step: inward, query } } else { clamped(knot) }
    }
}

/// The end of an axis that a query is on or beyond.
#[derive(Clone, Copy)]
pub struct Edge<C, K> {
    outer: C,
    inward: isize,
    /// The outer knot, or NaN if the query is.
    knot: K,
    rule: u8,
}
