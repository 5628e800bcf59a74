//! One axis of a lookup table, of any kind.

use core::hint::cold_path;

use super::cell::queries::RisingAxis;
use super::locate::{Knots, Outside, Position, Rising, Rules, Wrap, likely_cell, wrapped};
use super::location::{Formula, Location};
use crate::lanes::constant::plus_multiple;
use crate::lanes::{Integers, MICROCONTROLLER, Real};

/// Knots, and what to do beyond them on each side. Any number of [`Table`](super::Table)s can share it.
///
/// The knots are [listed](Self::new), [even](Self::even), [periodic](Self::periodic) or [scaled](Self::scaled). A list
/// is borrowed, and can sit in flash. [`const_ok!`](crate::const_ok) makes a `static`.
#[derive(Clone, Copy, Debug)]
pub struct Axis<'a, T> {
    pub(super) kind: Kind<'a, T>,
    /// The values along the axis, at least 1. Any list has as many knots.
    pub(super) count: usize,
    /// One fewer, unless the axis is periodic.
    pub(super) cells: usize,
    /// Unless it is listed, a knot is `first` plus `step` times its index, or times its stored integer.
    pub(super) first: T,
    pub(super) step: T,
    /// 1/spacing, for listed knots that are nearly even.
    pub(super) cells_per_unit: T,
    pub(super) falling: bool,
    pub(super) rules: Rules,
}

/// Finds a query. Being behind a pointer, it is linked only if a program makes that kind of axis. A `static` inlines it.
type Find<T> = fn(&Axis<'_, T>, T) -> Position<T>;

#[derive(Clone, Copy, Debug)]
pub enum Kind<'a, T> {
    Listed(Knots<'a, T>),
    /// Listed, and rising so evenly that a product is a good guess at the cell.
    NearlyEven(Knots<'a, T>),
    /// Computed from these integers if they are scaled, and from their indices if they are even.
    Computed(Option<Integers<'a>>, Find<T>),
}

impl<'a, T: Real> Axis<'a, T> {
    /// The knots as they were given to [`new`](Self::new). It is empty for the other kinds, which have no such list.
    #[must_use]
    #[inline(always)]
    pub const fn knots(&self) -> &'a [T] {
        match self.kind {
            Kind::Listed(knots) | Kind::NearlyEven(knots) => knots.as_slice(),
            Kind::Computed(..) => &[],
        }
    }

    /// The knot at `index`, which is at most `cells`.
    #[inline(always)]
    pub(super) const fn knot(&self, index: usize) -> T {
        let multiple: i32 = match self.kind {
            Kind::Listed(knots) | Kind::NearlyEven(knots) => {
                let knots = knots.as_slice();
                return if index < knots.len() { knots[index] } else { T::ZERO };
            }
            Kind::Computed(None, _) => index as i32,
            Kind::Computed(Some(integers), _) => integers.at(index),
        };
        plus_multiple(self.first, self.step, multiple)
    }

    /// Whether `query` is from the least knot to the greatest.
    #[must_use]
    #[inline]
    pub fn contains(&self, query: T) -> bool {
        let first = self.knot(0);
        let last = self.knot(self.cells);
        (first <= query && query <= last) || (last <= query && query <= first)
    }

    /// The knots, if they are listed and rise.
    #[inline(always)]
    pub(super) fn if_rising(&self) -> Option<RisingAxis<'a, T>> {
        match self.kind {
            Kind::Listed(knots) if !self.falling => {
                Some(RisingAxis { knots, cells_per_unit: None })
            }
            Kind::NearlyEven(knots) => {
                Some(RisingAxis { knots, cells_per_unit: Some(self.cells_per_unit) })
            }
            _ => None,
        }
    }

    /// Searches for `query`. Any table on these knots can use the result, by [`cell_at`](super::Table::cell_at).
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn locate(&self, query: T) -> Location<'a, T> {
        self.location(query, self.position(query))
    }

    #[inline(always)]
    pub(super) fn location(&self, query: T, position: Position<T>) -> Location<'a, T> {
        Location {
            knots: self.knots(),
            formula: self.formula(),
            rules: self.rules,
            query,
            position,
        }
    }

    #[inline(always)]
    fn formula(&self) -> Option<Formula<'a, T>> {
        let Kind::Computed(integers, _) = self.kind else { return None };
        Some(Formula { first: self.first, step: self.step, cells: self.cells, integers })
    }

    /// Where the query of `location` is on this axis, unless that was located on other knots.
    #[inline(always)]
    pub(super) fn position_of(&self, location: &Location<'_, T>) -> Option<Position<T>> {
        #[cold]
        #[inline(never)]
        fn search_again<T: Real>(axis: &Axis<'_, T>, query: T) -> Position<T> {
            axis.position(query)
        }
        let mut needs_search = location.rules != self.rules;
        if let Some(own) = self.formula() {
            let other = location.formula.filter(|other| other.is_like(&own))?;
            if location.position.indices.len != self.count {
                return None;
            }
            needs_search |= !other.shares_integers(&own);
        } else if !Knots::new(self.knots())?.are(location.knots) {
            return None;
        }
        Some(if needs_search { search_again(self, location.query) } else { location.position })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn position(&self, query: T) -> Position<T> {
        let knots = match self.kind {
            Kind::Listed(knots) => knots,
            Kind::NearlyEven(knots) => {
                let cell = likely_cell(knots, self.cells_per_unit, query);
                match Position::in_cell(knots.as_slice(), cell, query) {
                    Some(position) if !cfg!(fmpd_for_size) => return position,
                    _ => knots,
                }
            }
            Kind::Computed(_, find) => {
                cold_path();
                return find(self, query);
            }
        };
        // In a build for size, only a `static` axis that wraps links the code for it.
        let may_wrap = self.rules.has(Outside::Wrap) || !cfg!(fmpd_for_size);
        let wrap: Wrap<T> = if may_wrap { shared_wrap } else { |query, _, _| Err(query) };
        if !MICROCONTROLLER && !self.falling {
            // With the direction as a constant, each step of the search saves a multiplication.
            return search(knots, false, self.rules, query, wrap);
        }
        search(knots, self.falling, self.rules, query, wrap)
    }
}

/// In a build for size, every axis shares this function. It takes no `Axis`, so that what all axes have alike is a constant.
#[cfg_attr(fmpd_for_size, inline(never))]
#[cfg_attr(not(fmpd_for_size), inline(always))]
fn search<T: Real>(
    knots: Knots<'_, T>,
    falling: bool,
    rules: Rules,
    query: T,
    wrap: Wrap<T>,
) -> Position<T> {
    Position::of(knots.rising(falling).find(query, &rules, wrap))
}

/// One copy of [`wrapped`] for all the axes that are made at run time.
#[inline(never)]
pub fn shared_wrap<T: Real>(query: T, least: T, greatest: T) -> Result<T, T> {
    wrapped(query, least, greatest)
}
