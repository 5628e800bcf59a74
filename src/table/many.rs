//! Lookups with one query in each lane.
//!
//! The lanes take only the usual case, a query inside a cell of rising knots, and there do the arithmetic of a
//! single lookup. The caller looks the others up singly.

use super::axis::Axis;
use super::corners::{Corners, each_axis};
use super::element::{Element, Scaling};
use super::interpolate::Interpolation;
use super::search::{Cells, Position};
use crate::kernels::cube::{Depth, cube_silos, with_depth};
use crate::kernels::order::Order;
use crate::lanes::{LaneType, ROW_LEN, Real, Vector};

/// The most axes. More would not fit the registers.
pub const MAX_AXES: usize = 4;

/// Writes the values, and for order 1 the gradients, of `L::WIDTH` queries. Returns the set of those whose
/// results are not right.
#[inline(always)]
pub fn look_up<T: Real, L: Vector<Elem = T>, O: Order, V: Element<T>, const N: usize>(
    _: LaneType<L>,
    (axes, table, scaling): (&[Axis<'_, T>; N], &[V], Scaling<T>),
    at: &[[T; N]],
    values: &mut [T],
    gradients: &mut [[T; N]],
) -> usize {
    let at: &[[T; N]] = &at[..L::WIDTH];
    let zero: L = L::splat(T::ZERO);
    let (mut offsets, mut slopes): ([L; N], [L; N]) = ([zero; N], [zero; N]);
    let mut positions: [[Position<T>; N]; ROW_LEN] = [[Position::ZERO; N]; ROW_LEN];
    // It turns negative in a lane whose query is outside its cell, or so near the end that rounding matters.
    let mut margin: L = zero;
    each_axis!(axis < N => {
        let queries: L = L::from_fn(inlined!(|lane: usize| at[lane][axis]));
        let Some(cells): Option<Cells<'_, T>> = axes[axis].cells(queries) else { return usize::MAX };
        let [near, far]: [L; 2] = L::from_pairs(inlined!(|lane: usize| cells.knots(lane)));
        slopes[axis] = L::splat(T::ONE) / (far - near);
        offsets[axis] = (queries - near) * slopes[axis];
        margin = margin.smaller((queries - near).smaller(L::splat(T::ONE - T::from_f64(8.0) * T::epsilon()) - offsets[axis]));
        for lane in 0..L::WIDTH {
            positions[lane][axis] = cells.position(lane);
        }
    });
    #[allow(unsafe_code)]
    // SAFETY: the positions have the axes' lengths, whose product a table has compared with that of its values.
    let corner =
        inlined!(|lane: usize, set: usize| unsafe { Corners::new(table, &positions[lane]) }
            .get(set)
            .to_real());
    let last: usize = 1 << (N - 1);
    let load = inlined!(|set: usize| L::from_pairs(inlined!(|lane: usize| [
        corner(lane, set & !last),
        corner(lane, set | last)
    ]))[set / last]);

    let mut total: L = zero;
    let mut store = inlined!(|set: usize, mut result: L| {
        if V::SCALED {
            result = result * L::splat(scaling.scale)
                + L::splat(if set == 0 { scaling.offset } else { -T::ZERO });
        }
        if set == 0 {
            result.store(values);
        } else {
            let axis: usize = set.trailing_zeros() as usize % N;
            result = result * slopes[axis];
            for lane in 0..L::WIDTH {
                gradients[lane][axis] = result.lanes()[lane];
            }
        }
        total = total + result;
    });
    let silos = cube_silos(inlined!(|axis: usize| Interpolation(offsets[axis % N])));
    with_depth!(crate::kernels::min(N, MAX_AXES), |D: Depth1 Depth2 Depth3 Depth4| {
        D::visit::<L, O>(&D::run::<L, O>(0, load, &silos), 0, &mut store)
    });
    // A result that is not finite makes this NaN.
    (total * zero + margin).below_zero()
}
