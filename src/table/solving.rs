//! The public ways to find the input for a wanted output.

use super::axis::Axis;
use super::cell::{Cell, Element};
use super::locate::{Indices, Position};
use super::location::Location;
use super::lookup::Table;
use super::solve::{Answer, Cut, Section, SolvedAxis};
use crate::lanes::Real;

impl<'a, T: Real> Axis<'a, T> {
    /// The index of the knot that has `rank` others below it.
    #[inline(always)]
    fn ranked(&self, rank: usize) -> usize {
        if self.falling { self.cells - rank } else { rank }
    }

    /// Those of the values at that knot.
    #[inline(always)]
    fn indices_at(&self, rank: usize) -> Indices {
        Indices { near: self.ranked(rank), ..Indices::SINGLE }.among(self.count)
    }

    /// [`Table::solve`] for any map along this axis. `value_at` looks it up at a location, which is always a knot.
    ///
    /// # Errors
    ///
    /// As for [`Table::solve`].
    pub fn solve(&self, target: T, mut value_at: impl FnMut(Location<'a, T>) -> T) -> Result<T, T> {
        let knot = inlined!(|rank: usize| self.knot(self.ranked(rank)));
        let value = inlined!(|rank: usize| {
            value_at(self.location(knot(rank), Position::clamped(self.indices_at(rank), T::ZERO)))
        });
        // The corners are out of sight, so their size is taken to be that of the value.
        let rounding = |_, value: T| T::from_f64(8.0) * T::epsilon() * value.abs();
        Section { last: self.cells, rules: self.rules, knot, value, rounding }
            .solve(target, Answer::Any)
    }
}

impl<'a, T: Real, const N: usize, V: Element<T>> Table<'a, T, N, V> {
    /// An input on axis `AXIS` at which the table gives `target`, with the others at `at`. It ignores `at[AXIS]`.
    ///
    /// The table may turn back, be periodic, or have steps and holes. If the values at the two ends have `target` between
    /// them, it reads about log₂ m of the m knots, and otherwise all. An answer between the outer knots comes before one on a
    /// side that extends.
    ///
    /// ```
    /// let torque = fmpd::Table::new([&[1000.0, 4000.0, 6000.0]], &[100.0, 200.0, 150.0])?;
    /// assert_eq!(torque.solve::<0>(180.0, &[0.0]), Ok(3400.0));
    /// assert_eq!(torque.solve::<0>(250.0, &[0.0]), Err(4000.0));
    /// # Ok::<(), fmpd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// No input gives `target`, even within a lookup's rounding: it is out of range, or a step jumps over it. The error is
    /// the first knot whose value is nearest. That is NaN if `target` is, or if no value is finite.
    pub fn solve<const AXIS: usize>(&self, target: T, at: &[T; N]) -> Result<T, T> {
        self.solve_for::<AXIS>(target, at, Answer::Any)
    }

    /// Like [`solve`](Self::solve), but of several answers between the outer knots, it gives the least.
    ///
    /// ```
    /// let ripple = fmpd::Table::new([&[0.0, 1.0, 2.0, 3.0, 4.0]], &[0.0, 4.0, 0.0, 1.0, 4.0])?;
    /// assert_eq!(ripple.solve_first::<0>(2.0, &[0.0]), Ok(0.5));
    /// # Ok::<(), fmpd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`solve`](Self::solve).
    pub fn solve_first<const AXIS: usize>(&self, target: T, at: &[T; N]) -> Result<T, T> {
        self.solve_for::<AXIS>(target, at, Answer::First)
    }

    #[allow(unsafe_code)]
    #[inline(always)]
    fn solve_for<const AXIS: usize>(&self, target: T, at: &[T; N], answer: Answer) -> Result<T, T> {
        const { assert!(AXIS < N, "fmpd: the table has no such axis to solve for") };
        let mut others = const { [Position::SINGLE; N] };
        unroll!(axis < N => if axis != AXIS {
            others[axis - usize::from(axis > AXIS)] = self.axes[axis].position(at[axis]);
        });
        let Self { scaling, may_overflow, .. } = *self;
        let cut = Cut { values: self.values.as_ptr(), scaling, may_overflow, axes: N, others };
        let axis = &self.axes[AXIS];
        let solved = SolvedAxis {
            number: AXIS,
            count: axis.count,
            last: axis.cells,
            rules: axis.rules,
            index: inlined!(|rank: usize| axis.indices_at(rank).near),
            knot: inlined!(|rank: usize| axis.knot(axis.ranked(rank))),
        };
        // SAFETY: the positions and the indices have the axes' lengths, whose product `Table::checked` compared.
        unsafe { cut.section(solved, Cell::<'a, T, N, V>::value) }.solve(target, answer)
    }
}
