//! Lookup tables: multilinear interpolation on a grid, with exact derivatives.
//!
//! ```
//! // f = x·y on the knots {0, 2} × {0, 4}. The last axis changes fastest.
//! let table = fmpd::Table::new([&[0.0, 2.0], &[0.0, 4.0]], &[0.0, 0.0, 0.0, 8.0])?;
//! assert_eq!(table.gradient(&[1.0, 1.0]), (1.0, [1.0, 1.0]));
//! assert_eq!(table.gradient(&[3.0, 1.0]), (2.0, [0.0, 2.0]));
//! assert_eq!(table.extended().gradient(&[3.0, 1.0]), (3.0, [1.0, 3.0]));
//! assert_eq!(table.cell_inside(&[3.0, 1.0]).err(), Some(fmpd::Error::OutsideGrid { axis: 0 }));
//! # Ok::<(), fmpd::Error>(())
//! ```
//!
//! - A query on a knot gives the stored value exactly, and a constant table that constant. A value
//!   that is not finite, or a difference of values that overflows, spoils every cell that has it.
//! - A knot belongs to the cell on its greater side, and the greatest knot to the cell below it.
//! - A NaN coordinate makes the value, the gradient and the mixed derivatives NaN.
//! - An axis of m knots costs one multiplication to search if they are evenly spaced, and
//!   ⌈log₂ m⌉ comparisons if not. A lookup then reads 2^N values, whatever the query.

mod axis;
mod cell;
mod grid;
mod interpolate;

use crate::Error;
use crate::lanes::{LaneType, Real, VECTOR_UNIT, Vector, with_lanes};
use crate::size::check_len;
use axis::{Axis, Place, spans};
pub use cell::Cell;
use grid::Grid;

/// Values on a grid of `N` axes, from 1 to 8. See [the module](self).
///
/// It borrows the knots and the values, which can sit in flash.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a, T, const N: usize> {
    axes: [Axis<T>; N],
    all_rise: bool,
    all_rise_evenly: bool,
    grid: Grid<'a, T, N>,
}

impl<'a, T: Real, const N: usize> Table<'a, T, N> {
    /// A table that clamps queries to its grid.
    ///
    /// The knots of each axis strictly rise or strictly fall. `values` is in row-major order: the
    /// last axis changes fastest.
    ///
    /// # Errors
    ///
    /// An axis has fewer than two knots; a knot is not finite, is out of order, or is so near or so
    /// far from its neighbour that 1/distance is out of range; or the number of values is wrong.
    pub fn new(knots: [&'a [T]; N], values: &'a [T]) -> Result<Self, Error> {
        const { assert!(N >= 1 && N <= 8, "fmpd: a lookup table has 1 to 8 axes") };
        let mut axes: [Axis<T>; N] = [Axis::BLANK; N];
        for axis in 0..N {
            axes[axis] = Axis::new(axis, knots[axis])?;
        }
        let expected: usize =
            knots.iter().fold(1, |product, axis| axis.len().saturating_mul(product));
        let wrong: Error = Error::WrongLength { buffer: "values", expected, found: values.len() };
        let all_rise: bool = axes.iter().all(|axis| !axis.falling);
        let all_rise_evenly: bool = all_rise && axes.iter().all(|axis| axis.even);
        Ok(Self { axes, all_rise, all_rise_evenly, grid: Grid::new(knots, values).ok_or(wrong)? })
    }

    /// The same table, with its outer cells extended linearly in place of clamping.
    #[must_use]
    pub fn extended(self) -> Self {
        Self { axes: self.axes.map(Axis::extended), ..self }
    }

    /// Searches for `at`. Tables on the same knots can share the result.
    #[must_use]
    #[inline(always)]
    pub fn cell(&self, at: &[T; N]) -> Cell<'a, T, N> {
        self.search_quickly(at).unwrap_or_else(|| self.search(at))
    }

    /// Like [`cell`](Self::cell), but neither clamps nor extends.
    ///
    /// # Errors
    ///
    /// A coordinate is outside its knots, or is NaN.
    #[inline]
    pub fn cell_inside(&self, at: &[T; N]) -> Result<Cell<'a, T, N>, Error> {
        match (0..N).find(|&axis| !spans(self.grid.knots(axis), at[axis])) {
            Some(axis) => Err(Error::OutsideGrid { axis }),
            None => Ok(self.cell(at)),
        }
    }

    /// The interpolated value.
    #[must_use]
    #[inline]
    pub fn value(&self, at: &[T; N]) -> T {
        with_lanes!(T, |lanes| self.value_in(lanes, at))
    }

    /// The value and the gradient, in the axes' own units. A clamped axis has slope zero.
    #[must_use]
    #[inline]
    pub fn gradient(&self, at: &[T; N]) -> (T, [T; N]) {
        with_lanes!(T, |lanes| match self.search_quickly(at) {
            Some(cell) => cell.gradient_in(lanes),
            None => out_of_line(move || self.search(at).gradient()),
        })
    }

    /// The value, the gradient and the mixed second derivatives. The diagonal is zero.
    #[must_use]
    #[inline]
    pub fn hessian(&self, at: &[T; N]) -> (T, [T; N], [[T; N]; N]) {
        self.cell(at).hessian()
    }

    /// [`value`](Self::value) for each query.
    ///
    /// # Errors
    ///
    /// `values` is not as long as `at`.
    pub fn values(&self, at: &[[T; N]], values: &mut [T]) -> Result<(), Error> {
        check_len("values", values.len(), at.len())?;
        with_lanes!(T, |lanes| for (query, value) in at.iter().zip(values) {
            *value = self.value_in(lanes, query);
        });
        Ok(())
    }

    /// [`gradient`](Self::gradient) for each query.
    ///
    /// # Errors
    ///
    /// `values` or `gradients` is not as long as `at`.
    pub fn gradients(
        &self,
        at: &[[T; N]],
        values: &mut [T],
        gradients: &mut [[T; N]],
    ) -> Result<(), Error> {
        check_len("values", values.len(), at.len())?;
        check_len("gradients", gradients.len(), at.len())?;
        with_lanes!(T, |lanes| for ((query, value), gradient) in
            at.iter().zip(values).zip(gradients)
        {
            self.gradient_in(lanes, query, value, gradient);
        });
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value_in<V: Vector<Elem = T>>(&self, lanes: LaneType<V>, at: &[T; N]) -> T {
        match self.search_quickly(at) {
            Some(cell) => cell.value_in(lanes),
            None => out_of_line(move || self.search(at).value()),
        }
    }

    #[inline(always)]
    fn gradient_in<V: Vector<Elem = T>>(
        &self,
        lanes: LaneType<V>,
        at: &[T; N],
        value: &mut T,
        gradient: &mut [T; N],
    ) {
        match self.search_quickly(at) {
            Some(cell) => (*value, *gradient) = cell.gradient_in(lanes),
            None => out_of_line(move || (*value, *gradient) = self.search(at).gradient()),
        }
    }

    /// Finds the same cell as [`Self::search`], or none. A processor with no vector unit skips it,
    /// as its flash and its worst case are what count.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search_quickly(&self, at: &[T; N]) -> Option<Cell<'a, T, N>> {
        if const { !VECTOR_UNIT } {
            None
        } else if self.all_rise_evenly {
            self.search_rising::<true>(at)
        } else if self.all_rise {
            self.search_rising::<false>(at)
        } else {
            None
        }
    }

    #[inline(always)]
    fn search_rising<const EVEN: bool>(&self, at: &[T; N]) -> Option<Cell<'a, T, N>> {
        let mut places: [Place<T>; N] = [Place::START; N];
        for (k, axis) in self.axes.iter().enumerate() {
            places[k] = axis.locate_quickly(self.grid.knots(k), EVEN || axis.even, at[k])?;
        }
        Some(Cell::new(&self.grid, inlined!(|axis: usize| places[axis])))
    }

    #[inline]
    fn search(&self, at: &[T; N]) -> Cell<'a, T, N> {
        Cell::new(&self.grid, inlined!(|k: usize| self.axes[k].locate(self.grid.knots(k), at[k])))
    }
}

/// Keeps the code and the stack frame of a rare `job` out of the quick path, if there is one.
#[inline(always)]
fn out_of_line<R>(job: impl FnOnce() -> R) -> R {
    #[cold]
    #[inline(never)]
    fn cold<R>(job: impl FnOnce() -> R) -> R {
        job()
    }
    if VECTOR_UNIT { cold(job) } else { job() }
}
