//! One cell of a lookup table, whose number of axes is known at compile time.

use super::any_size::{AnyCell, MAX_AXES};
use super::corners::Corners;
use super::element::{Element, Scaling};
use super::interpolate::{in_units, interpolate};
use crate::Error;
use crate::kernels::fixed::{SecondOrder, store_derivative, zeros};
use crate::kernels::low_orders::Outputs;
use crate::kernels::weights::of_group;
use crate::lanes::{
    LaneType, ROW_LEN, ROW_VARIABLES, Real, Single, Vector, is_compact, keep_reproducible,
    with_lanes_for,
};
use crate::table::locate::Position;

/// A query, located among the values of a table.
///
/// ```
/// let knots: [&[f64]; 1] = [&[0.0, 1.0, 3.0]];
/// let (torque, fuel) = ([0.0, 1.0, 5.0], [2.0, 2.0, 3.0]);
/// let cell = fmpd::Table::new(knots, &torque)?.cell(&[2.0]);
/// assert_eq!((cell.value(), cell.with_values(&fuel)?.value()), (3.0, 2.5));
/// assert_eq!(Vec::from_iter(cell.weights()), [(1, 0.5), (2, 0.5)]);
/// # Ok::<(), fmpd::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Cell<'a, T, const N: usize, V = T> {
    pub(super) corners: Corners<'a, V, N>,
    /// The offset in the cell along each axis, in the direction that `corners` walks it.
    pub(super) offsets: [T; N],
    /// The derivative of each offset by its coordinate.
    pub(super) slopes: [T; N],
    /// Zero where the query is on a knot. An offset may be zero by underflow too.
    distances: [T; N],
    scaling: Scaling<T>,
    /// Whether a result may need to be computed again: see [`non_finite`](super::non_finite).
    may_overflow: bool,
}

impl<'a, T: Real, const N: usize, V: Element<T>> Cell<'a, T, N, V> {
    /// `corners` are those of `positions`.
    #[inline(always)]
    pub(in crate::table) fn new(
        corners: Corners<'a, V, N>,
        positions: &[Position<T>; N],
        scaling: Scaling<T>,
        may_overflow: bool,
    ) -> Self {
        let mut offsets = const { [T::ZERO; N] };
        let mut slopes = offsets;
        let mut distances = offsets;
        unroll!(axis < N => {
            offsets[axis] = positions[axis].offset;
            slopes[axis] = positions[axis].slope;
            distances[axis] = positions[axis].distance;
        });
        Self { corners, offsets, slopes, distances, scaling, may_overflow }
    }

    /// The same cell in another table on the same knots, without a second search.
    ///
    /// # Errors
    ///
    /// `values` does not have one entry for each point of the grid.
    #[inline]
    pub fn with_values<'b>(&self, values: &'b [T]) -> Result<Cell<'b, T, N>, Error> {
        let expected = self.corners.any().values().len();
        let wrong = Error::WrongLength { buffer: "values", expected, found: values.len() };
        let corners = self.corners.in_table(values).ok_or(wrong)?;
        Ok(Cell {
            corners,
            offsets: self.offsets,
            slopes: self.slopes,
            distances: self.distances,
            scaling: Scaling::NONE,
            may_overflow: true,
        })
    }

    /// The index among the table's values of each of the 2^N corners, with its weight in the value.
    ///
    /// A learning map adds to each corner in proportion. Where an axis clamps, an
    /// index comes again with weight zero.
    #[inline]
    pub fn weights(&self) -> impl Iterator<Item = (usize, T)> + use<'a, T, N, V> {
        // As for `corners::weights`, the axes go in groups of three, each with a row of weights and a row of steps.
        const GROUPS: usize = MAX_AXES.div_ceil(ROW_VARIABLES);
        let first = self.corners.index(0);
        let mut weights = [[T::ONE; ROW_LEN]; GROUPS];
        let mut steps = [[0; ROW_LEN]; GROUPS];
        unroll!(group < N.div_ceil(ROW_VARIABLES) => {
            unroll!(index < ROW_LEN => {
                weights[group][index] = of_group::<Single<T>>(&self.offsets, group, index).0;
                steps[group][index] = self.corners.index(index << (group * ROW_VARIABLES)).wrapping_sub(first);
            });
        });
        (0..1 << N).map(move |corner: usize| {
            let mut index = first;
            let mut weight = Single(T::ONE);
            for group in (0..N.div_ceil(ROW_VARIABLES)).rev() {
                let in_row = (corner >> (group * ROW_VARIABLES)) % ROW_LEN;
                index = index.wrapping_add(steps[group][in_row]);
                weight = weight * Single(weights[group][in_row]);
            }
            (index, weight.0)
        })
    }

    /// See [`Table::value`](crate::Table::value).
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn value(&self) -> T {
        with_lanes_for!(T, 1, |lanes| self.up_to::<_, 0>(lanes).0)
    }

    /// See [`Table::gradient`](crate::Table::gradient).
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn gradient(&self) -> (T, [T; N]) {
        with_lanes_for!(T, 1, |lanes| first_order(self.up_to::<_, 1>(lanes)))
    }

    /// See [`Table::hessian`](crate::Table::hessian).
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn hessian(&self) -> (T, [T; N], [[T; N]; N]) {
        with_lanes_for!(T, 1, |lanes| self.up_to::<_, 2>(lanes))
    }

    /// The derivatives above `ORDER` are left at zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::table) fn up_to<L: Vector<Elem = T>, const ORDER: usize>(
        &self,
        lanes: LaneType<L>,
    ) -> SecondOrder<T, N> {
        let (mut out, finite) = self.if_finite::<L, ORDER>(lanes);
        // A mixed derivative has two factors, and the first may overflow it whatever the values are.
        if (self.may_overflow || (ORDER > 1 && N > 1)) && !finite {
            core::hint::cold_path();
            // Copies, so that the usual path keeps both in registers.
            let cell = *self;
            let mut recomputed = out;
            cell.any().recompute(0, &mut Outputs::of(&mut recomputed));
            out = recomputed;
        }
        out
    }

    /// The results of the plain butterflies, and whether they are sure to be finite, and so right.
    #[inline(always)]
    pub(in crate::table) fn if_finite<L: Vector<Elem = T>, const ORDER: usize>(
        &self,
        lanes: LaneType<L>,
    ) -> (SecondOrder<T, N>, bool) {
        let mut out = zeros();
        let mut total = -T::ZERO;
        if const { is_compact::<L>() && N > ROW_VARIABLES && N > AnyCell::<T, V>::DEPTH } {
            let finite =
                AnyCell::<T, V>::interpolate::<ORDER>(&self.any(), &mut Outputs::of(&mut out));
            return (out, finite);
        }
        let store = inlined!(|set: usize, by_offsets: T| {
            let scaling = V::SCALED.then_some(self.scaling);
            let result = keep_reproducible(in_units(set, by_offsets, scaling, &self.slopes));
            total = total + result;
            store_derivative(&mut out, set, result);
        });
        let pair = inlined!(|corner| {
            let [lower, upper] = self.corners.pair(corner);
            [lower.to_real(), upper.to_real()]
        });
        interpolate::<L, ORDER, N>(lanes, pair, &self.offsets, store);
        (out, total.is_finite())
    }

    #[inline(always)]
    pub(super) fn any(&self) -> AnyCell<'_, T, V> {
        let Self { offsets, slopes, distances, scaling, .. } = self;
        AnyCell { corners: self.corners.any(), offsets, slopes, distances, scaling: *scaling }
    }
}

#[inline(always)]
pub fn first_order<T, const N: usize>((value, gradient, _): SecondOrder<T, N>) -> (T, [T; N]) {
    (value, gradient)
}
