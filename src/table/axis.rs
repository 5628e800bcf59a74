//! One axis of a lookup table, of any kind.
#![allow(unsafe_code)]

use core::slice::from_raw_parts;

use super::listed::{Knots, Listed};
use super::location::Location;
use super::position::Position;
use super::search::{Outside, Rising, Wrap};
use super::wrap::wrapped;
use crate::lanes::Real;
use crate::lanes::constant::plus_multiple;

/// Knots, and what to do beyond them on each side. Any number of [`Table`](super::Table)s can share it.
///
/// The knots are [listed](Self::new), [even](Self::even), [periodic](Self::periodic) or [scaled](Self::scaled). A list
/// is borrowed, and can sit in flash. [`const_ok!`](crate::const_ok) makes a `static`.
#[derive(Clone, Copy, Debug)]
pub struct Axis<'a, T> {
    pub(super) kind: Kind,
    /// `count` knots of the type that `kind` names, or none.
    pub(super) stored: &'a [u8],
    /// The values along the axis, at least 1.
    pub(super) count: usize,
    /// One fewer, unless the axis is periodic.
    pub(super) cells: usize,
    /// Unless it is listed, a knot is `first` plus `step` times its index, or times its stored integer.
    pub(super) first: T,
    pub(super) step: T,
    /// 1/spacing, for knots that are even or nearly so.
    pub(super) cells_per_unit: T,
    pub(super) falling: bool,
    pub(super) rules: [Outside; 2],
    /// The search, unless the knots are listed. A program then links only the kinds that it makes, and a `static` inlines it.
    pub(super) find: Option<Find<T>>,
}

type Find<T> = fn(&Axis<'_, T>, T) -> Position<T>;

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Listed,
    /// Listed, and rising so evenly that a product is a good guess at the cell.
    NearlyEven,
    Even,
    I8,
    U8,
    I16,
    U16,
}

impl<'a, T: Real> Axis<'a, T> {
    /// The knots as they were given to [`new`](Self::new). It is empty for the other kinds, which have no such list.
    #[must_use]
    #[inline(always)]
    pub const fn knots(&self) -> &'a [T] {
        // SAFETY: those kinds store `T`.
        if self.is_listed() { unsafe { self.stored().as_slice() } } else { &[] }
    }

    #[inline(always)]
    pub(super) const fn is_listed(&self) -> bool {
        matches!(self.kind, Kind::Listed | Kind::NearlyEven)
    }

    /// # Safety
    ///
    /// `S` is the type that `kind` names.
    #[inline(always)]
    pub(super) const unsafe fn stored<S>(&self) -> Knots<'a, S> {
        // SAFETY: the bytes are those of `count` such knots, and there is at least one.
        unsafe {
            Knots::new(from_raw_parts(self.stored.as_ptr().cast(), self.count)).unwrap_unchecked()
        }
    }

    /// The knot at `index`, which is at most `cells`.
    #[inline(always)]
    pub(super) const fn knot(&self, index: usize) -> T {
        // SAFETY: each arm reads the type of its kind.
        let multiple: i32 = unsafe {
            match self.kind {
                Kind::Listed | Kind::NearlyEven => return self.stored().at(index),
                Kind::Even => index as i32,
                Kind::I8 => self.stored::<i8>().at(index) as i32,
                Kind::U8 => self.stored::<u8>().at(index) as i32,
                Kind::I16 => self.stored::<i16>().at(index) as i32,
                Kind::U16 => self.stored::<u16>().at(index) as i32,
            }
        };
        plus_multiple(self.first, self.step, multiple)
    }

    /// Whether `query` is from the least knot to the greatest.
    #[must_use]
    #[inline]
    pub fn contains(&self, query: T) -> bool {
        let (first, last) = (self.knot(0), self.knot(self.cells));
        (first <= query && query <= last) || (last <= query && query <= first)
    }

    /// The knots, if they are listed and rise.
    #[inline(always)]
    pub(super) fn if_rising(&self) -> Option<Listed<'a, T, impl Fn(T) -> T + Copy>> {
        Some(Knots::new(self.knots()).filter(|_| !self.falling)?.rising(false))
    }

    /// Searches for `query`. Any table on these knots can use the result, by [`cell_at`](super::Table::cell_at).
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn locate(&self, query: T) -> Location<'a, T> {
        self.location(query, self.position(query))
    }

    #[inline(always)]
    pub(super) fn location(&self, query: T, position: Position<T>) -> Location<'a, T> {
        let (formula, address) = (self.formula(), self.address());
        Location { knots: self.knots(), formula, address, rules: self.rules, query, position }
    }

    #[inline(always)]
    fn formula(&self) -> Option<(T, T, usize)> {
        (!self.is_listed()).then_some((self.first, self.step, self.cells))
    }

    #[inline(always)]
    fn address(&self) -> usize {
        self.stored.first().map_or(0, |first| core::ptr::from_ref(first).addr())
    }

    /// What this axis makes of `location`, unless that is on other knots.
    #[inline(always)]
    pub(super) fn position_of(&self, location: &Location<'_, T>) -> Option<Position<T>> {
        #[cold]
        #[inline(never)]
        fn search_again<T: Real>(axis: &Axis<'_, T>, query: T) -> Position<T> {
            axis.position(query)
        }
        let (has_knots, is_sure) = match Knots::new(self.knots()) {
            Some(knots) => (knots.are(location.knots), true),
            // A location does not keep stored integers, so only their address can show that they are the same.
            None => (
                location.formula == self.formula() && location.position.place.len == self.count,
                location.address == self.address(),
            ),
        };
        let holds = is_sure && Outside::codes(location.rules) == Outside::codes(self.rules);
        has_knots.then(inlined!(|| if holds {
            location.position
        } else {
            search_again(self, location.query)
        }))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn position(&self, query: T) -> Position<T> {
        if !matches!(self.kind, Kind::Listed) {
            if let Some(find) = self.find {
                core::hint::cold_path();
                return find(self, query);
            }
            // SAFETY: the kinds that are not listed have returned.
            let knots = unsafe { self.stored::<T>() };
            let cell = likely_cell(knots.rising(false), self.cells_per_unit, query);
            let guessed = Position::in_cell(knots.as_slice(), cell, query);
            if let Some(position) = guessed.filter(|_| !cfg!(fmpd_for_size)) {
                return position;
            }
        }
        // Only a `static` axis that wraps links the code for it.
        let wraps = Outside::Wrap.is_among(self.rules) || !cfg!(fmpd_for_size);
        // SAFETY: likewise.
        unsafe { self.search(query, if wraps { wrapped } else { |query, _, _| Err(query) }) }
    }

    /// In a build for size, every axis shares it.
    ///
    /// # Safety
    ///
    /// The knots are listed.
    #[cfg_attr(fmpd_for_size, inline(never))]
    #[cfg_attr(not(fmpd_for_size), inline(always))]
    unsafe fn search(&self, query: T, wrap: Wrap<T>) -> Position<T> {
        // SAFETY: the caller vouches for it.
        let knots = unsafe { self.stored::<T>() }.rising(self.falling);
        Position::of(knots.find(query, &Outside::codes(self.rules), wrap))
    }
}

/// A guess at the cell of `query` among even `knots`. Outside them it is arbitrary.
#[inline(always)]
pub fn likely_cell<T: Real>(knots: impl Rising<T>, cells_per_unit: T, query: T) -> usize {
    ((query - knots.ends()[0]) * cells_per_unit - T::from_f64(0.5)).nearest_index()
}
