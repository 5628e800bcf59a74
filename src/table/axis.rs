//! One axis of a lookup table: its checks and its search.

use super::grid::last_where;
use crate::Error;
use crate::lanes::Real;

/// What the search knows about an axis, besides its knots.
#[derive(Clone, Copy, Debug)]
pub struct Axis<T> {
    pub falling: bool,
    /// Whether a multiplication finds the cell, to within one, and so replaces the binary search.
    pub even: bool,
    cells_per_unit: T,
    /// The middle of the first cell.
    origin: T,
    /// What a query is clamped to.
    least: T,
    greatest: T,
}

/// Where a query lies on one axis.
#[derive(Clone, Copy)]
pub struct Place<T> {
    /// The cell between knots `cell` and `cell + 1`.
    pub cell: usize,
    /// Whether the query is measured from the later of the two. It is measured from the greatest
    /// knot not above it, or else the least, so that on a knot its offset is exactly zero.
    pub from_later: bool,
    /// The distance from that knot, in cells, towards later knots.
    pub offset: T,
    /// The derivative of `offset` by the query: zero if it was clamped, NaN if it is NaN.
    pub slope: T,
}

impl<T: Real> Place<T> {
    pub const START: Self = Self { cell: 0, from_later: false, offset: T::ZERO, slope: T::ZERO };
}

impl<T: Real> Axis<T> {
    pub const BLANK: Self = Self {
        falling: false,
        even: false,
        cells_per_unit: T::ZERO,
        origin: T::ZERO,
        least: T::ZERO,
        greatest: T::ZERO,
    };

    /// Not inlined, so that tables of any size share it.
    #[inline(never)]
    pub fn new(axis: usize, knots: &[T]) -> Result<Self, Error> {
        let &[first, .., last] = knots else {
            return Err(Error::TooFewKnots { axis, found: knots.len() });
        };
        if let Some(position) = knots.iter().position(|knot| !knot.is_finite()) {
            return Err(Error::KnotNotFinite { axis, position });
        }
        let falling: bool = knots.get(1).is_some_and(|&second| second < first);
        for (position, &[earlier, later]) in (1..).zip(knots.array_windows()) {
            if later == earlier || (later < earlier) != falling {
                return Err(Error::KnotOutOfOrder { axis, position });
            }
            if !(T::one() / (later - earlier)).is_normal() {
                return Err(Error::KnotSpacing { axis, position });
            }
        }
        let cells_per_unit: T = T::from_count(knots.len() - 1) / (last - first);
        let origin: T = first + T::from_f64(0.5) / cells_per_unit;
        let (least, greatest): (T, T) = if falling { (last, first) } else { (first, last) };
        let axis: Self = Self { falling, even: false, cells_per_unit, origin, least, greatest };
        // `position` is monotonic, so between the knots it is no further off than on them.
        let in_step = |(index, &knot): (usize, &T)| {
            (axis.position(knot) + T::from_f64(0.5) - T::from_count(index)).abs()
                <= T::from_f64(1.0 / 64.0)
        };
        Ok(Self { even: knots.len() < 1 << 22 && knots.iter().enumerate().all(in_step), ..axis })
    }

    /// The same axis without clamping.
    pub fn extended(self) -> Self {
        Self { least: T::neg_infinity(), greatest: T::infinity(), ..self }
    }

    /// Rounds to the cell of `query`, if the knots are evenly spaced.
    #[inline(always)]
    fn position(&self, query: T) -> T {
        (query - self.origin) * self.cells_per_unit
    }

    /// [`Self::locate`] on a rising axis in a third of the time, for nearly all queries inside it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn locate_quickly(&self, knots: &[T], even: bool, query: T) -> Option<Place<T>> {
        let starts: &[T] = knots.split_last()?.1;
        let cell: usize = if even {
            self.position(query).nearest_index()
        } else {
            last_where(starts, |&knot| knot <= query)
        };
        let lower: T = *starts.get(cell)?;
        let slope: T = T::one() / (*knots.get(1..)?.get(cell)? - lower);
        let offset: T = (query - lower) * slope;
        offset.is_proper_fraction().then_some(Place { cell, from_later: false, offset, slope })
    }

    /// Not inlined, so that all axes share it.
    #[inline(never)]
    pub fn locate(&self, knots: &[T], query: T) -> Place<T> {
        self.try_locate(knots, query).unwrap_or(Place::START)
    }

    /// It is `None` only for fewer than two knots.
    #[inline(always)]
    fn try_locate(&self, knots: &[T], query: T) -> Option<Place<T>> {
        // Both comparisons keep a NaN.
        let clamped: T = if query < self.least { self.least } else { query };
        let clamped: T = if clamped > self.greatest { self.greatest } else { clamped };

        let starts: &[T] = knots.split_last()?.1;
        let cell: usize = match (self.even, self.falling) {
            (false, false) => last_where(starts, |&knot| knot <= query),
            (false, true) => last_where(starts, |&knot| knot > query),
            (true, _) => {
                // The nearest knot ends one cell and starts the next.
                let (position, last): (T, T) =
                    (self.position(query) + T::from_f64(0.5), T::from_count(starts.len() - 1));
                let position: T = if position > T::ZERO { position } else { T::ZERO };
                let knot: usize = (if position < last { position } else { last }).nearest_index();
                knot.saturating_sub(usize::from((*starts.get(knot)? <= query) == self.falling))
            }
        };
        let earlier: T = *starts.get(cell)?;
        let later: T = *knots.get(1..)?.get(cell)?;
        let per_unit: T = T::one() / (later - earlier);
        let from_later: bool = if self.falling { query < earlier } else { query >= later };
        Some(Place {
            cell,
            from_later,
            offset: (clamped - if from_later { later } else { earlier }) * per_unit,
            slope: if clamped == query { per_unit } else { clamped * T::ZERO },
        })
    }
}

/// Whether `query` is from the first knot to the last.
#[inline(always)]
pub fn spans<T: Real>(knots: &[T], query: T) -> bool {
    let between = |low: T, high: T| low <= query && query <= high;
    matches!(*knots, [first, .., last] if between(first, last) || between(last, first))
}
