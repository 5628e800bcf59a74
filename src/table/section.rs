//! Cuts a table along one axis, to [solve](super::solve) for that input.
#![allow(unsafe_code)]

use super::axis::Axis;
use super::cell::Cell;
use super::element::{Element, Scaling};
use super::location::Location;
use super::lookup::Table;
use super::position::Position;
use super::search::Place;
use super::solve::Section;
use crate::lanes::{Real, keep_rolled};

/// The section of a table of `axes` along the one that is number `axis`, which has `count` values and ranks up to `last`.
/// `others` are the positions on the rest, in order, and then any of one knot. `knot` takes a rank, and gives the index of
/// its values, and the knot.
///
/// # Safety
///
/// As for [`Cell::new`] with one output, on all those axes. Each index is below `count`.
#[inline(always)]
pub unsafe fn section<'a, T: Real, const N: usize, V: Element<T> + 'a>(
    (values, scaling, may_overflow): (*const V, Scaling<T>, bool),
    mut others: [Position<T>; N],
    (axis, axes): (usize, usize),
    (count, last): (usize, usize),
    knot: impl Fn(usize) -> (usize, T) + Copy,
    value: impl Fn(&Cell<'a, T, N, V>) -> T,
) -> Section<impl FnMut(usize) -> [T; 2], impl Fn(usize, T) -> T> {
    let mut stride: usize = 1;
    unroll!(k < N => {
        let Position { place, distance, .. } = &mut others[k];
        stride *= if k >= axis { place.len } else { 1 };
        // The axis that is solved is laid end to end with the next.
        place.len *= if k == axis { count } else { 1 };
        // A corner of zero weight may be a hole.
        place.step = if *distance == T::ZERO { 0 } else { place.step };
    });
    // SAFETY: the caller vouches for it. With no next axis, the one that is solved is like several outputs.
    let first = unsafe {
        Cell::new(values, if axis == N { count } else { 1 }, &others, scaling, may_overflow)
    };
    // SAFETY: the cell is at the first knot of `axis`, and moves to another.
    let cell = inlined!(move |rank: usize| unsafe { first.moved(knot(rank).0 * stride) });
    let rounding = inlined!(move |rank: usize, _| {
        let mut size = T::ZERO;
        for corner in rank.saturating_sub(1) << N..((rank + 1).min(last) + 1) << N {
            keep_rolled();
            let stored = cell(corner >> N).corners.get(corner).to_real().abs();
            size = if stored > size && stored.is_finite() { stored } else { size };
        }
        // Each silo rounds, and an extension magnifies that.
        let mut reach = T::from_f64((8 * (axes - 1)) as f64) * T::epsilon();
        unroll!(k < N => reach = reach * (T::ONE + first.offsets[k].abs() - first.offsets[k]));
        reach * if V::SCALED { size * scaling.scale.abs() + scaling.offset.abs() } else { size }
    });
    Section {
        last,
        point: inlined!(move |rank: usize| [knot(rank).1, value(&cell(rank))]),
        rounding,
    }
}

impl<'a, T: Real> Axis<'a, T> {
    /// The index of the values at the knot of `rank`, and that knot.
    #[inline(always)]
    fn at_rank(&self, rank: usize) -> (usize, T) {
        let index = if self.falling { self.cells - rank } else { rank };
        (Place { index, ..Place::ZERO }.among(self.count).index, self.knot(index))
    }

    /// [`Table::solve`] for any map along this axis. `value_at` looks it up at a location, which is always a knot.
    ///
    /// # Errors
    ///
    /// As for [`Table::solve`].
    pub fn solve(&self, target: T, mut value_at: impl FnMut(Location<'a, T>) -> T) -> Result<T, T> {
        let point = inlined!(|rank: usize| {
            let (index, knot) = self.at_rank(rank);
            let place = Place { index, step: 0, len: self.count };
            [knot, value_at(self.location(knot, Position { place, ..Position::SINGLE }))]
        });
        // The corners are out of sight, so their size is taken to be that of the value.
        let rounding = |_, value: T| T::from_f64(8.0) * T::epsilon() * value.abs();
        Section { last: self.cells, point, rounding }.by_bisection(target)
    }
}

impl<'a, T: Real, const N: usize, V: Element<T>> Table<'a, T, N, V> {
    /// The input on axis `AXIS` at which the table gives `target`, with the others at `at`. It ignores `at[AXIS]`.
    ///
    /// It is for a table that rises, or falls, along that whole axis; for any other, use [`solve_first`](Self::solve_first).
    /// It looks only between the outer knots, and reads the table at ⌈log₂ m⌉ + 2 of m knots. Where the table is flat, it
    /// gives some point of that stretch, and where it jumps over `target`, the knot of the step.
    ///
    /// # Errors
    ///
    /// `target` is beyond the values at both ends, by more than a lookup's rounding: the error is the end whose value is
    /// nearer. It is NaN if `target` is, or if a value that the answer needs is not finite.
    pub fn solve<const AXIS: usize>(&self, target: T, at: &[T; N]) -> Result<T, T> {
        self.section::<AXIS>(at).by_bisection(target)
    }

    /// The least input on axis `AXIS` at which the table gives `target`, with the others at `at`.
    ///
    /// It walks the knots, so the table may turn back or be periodic. It steps over cells with a value that is not finite,
    /// and over jumps. It looks only between the outer knots, and ignores `at[AXIS]`.
    ///
    /// ```
    /// let torque = fmpd::Table::new([&[1000.0, 4000.0, 6000.0]], &[100.0, 200.0, 150.0])?;
    /// assert_eq!(torque.solve_first::<0>(180.0, &[0.0]), Ok(3400.0));
    /// assert_eq!(torque.solve_first::<0>(250.0, &[0.0]), Err(4000.0));
    /// # Ok::<(), fmpd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// No input gives `target`: the error is the first knot whose value is nearest. It is NaN if `target` is, or if no
    /// value is finite.
    pub fn solve_first<const AXIS: usize>(&self, target: T, at: &[T; N]) -> Result<T, T> {
        self.section::<AXIS>(at).by_walking(target)
    }

    #[inline(always)]
    fn section<const AXIS: usize>(
        &self,
        at: &[T; N],
    ) -> Section<impl FnMut(usize) -> [T; 2], impl Fn(usize, T) -> T> {
        const { assert!(AXIS < N, "fmpd: the table has no such axis to solve for") };
        let (solved, mut others) = (&self.axes[AXIS], const { [Position::SINGLE; N] });
        unroll!(axis < N => if axis != AXIS {
            others[axis - usize::from(axis > AXIS)] = self.axes[axis].position(at[axis]);
        });
        let knot = inlined!(move |rank: usize| solved.at_rank(rank));
        let table = (self.values.as_ptr(), self.scaling, self.may_overflow);
        let lengths = (solved.count, solved.cells);
        // SAFETY: the positions and the indices have the axes' lengths, whose product `checked` compared.
        unsafe { section(table, others, (AXIS, N), lengths, knot, Cell::<'a, T, N, V>::value) }
    }
}
