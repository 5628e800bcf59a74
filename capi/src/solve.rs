//! Solves a table of a fixed size for one input. Nothing is checked but the number of that axis.

use fmpd::Real;
use fmpd::table::unchecked::{Position, Scaling, finite_value, section};

use crate::axis::fmpd_axis;
use crate::export::export;
use crate::lookup::search;

/// # Safety
///
/// As for the lookups of a fixed size. `at[axis]` may be uninitialised.
#[inline(always)]
unsafe fn solve<T: Real, const N: usize, const OTHERS: usize, const FIRST: bool>(
    axes: *const fmpd_axis<T>,
    values: *const T,
    axis: usize,
    target: T,
    at: *mut T,
) -> bool {
    if axis >= N {
        return false;
    }
    // SAFETY: the caller vouches for the arrays, and each rank is the index of a knot.
    unsafe {
        // One turn for each other axis, so that there is one copy of the search.
        let mut others = [Position::SINGLE; OTHERS];
        for (k, position) in others.iter_mut().enumerate().take(N - 1) {
            let other = k + usize::from(k >= axis);
            *position = search(axes.add(other), *at.add(other));
        }
        let fmpd_axis { knots, count, .. } = *axes.add(axis);
        let (table, knot) =
            ((values, Scaling::NONE, true), move |rank: usize| (rank, *knots.add(rank)));
        let section = section(table, others, (axis, N), (count, count - 1), knot, finite_value);
        let answer = if FIRST { section.by_walking(target) } else { section.by_bisection(target) };
        *at.add(axis) = answer.unwrap_or_else(|knot| knot);
        answer.is_ok()
    }
}

export! {
    for<$T, $N> in [
        fmpd_solve_n1_f32<f32, 1>, fmpd_solve_n2_f32<f32, 2>, fmpd_solve_n3_f32<f32, 3>, fmpd_solve_n4_f32<f32, 4>,
        fmpd_solve_n1_f64<f64, 1>, fmpd_solve_n2_f64<f64, 2>, fmpd_solve_n3_f64<f64, 3>, fmpd_solve_n4_f64<f64, 4>,
    ]
    /// Sets `at[axis]`, without reading it, so that the lookup at `at` gives `target`. The map must rise, or fall,
    /// along that whole axis, and the answer is between its outer knots. For any other map, use `fmpd_solve_first_*`.
    /// If `target` is beyond the values at both ends, it sets the end whose value is nearer, and returns
    /// false. So it does for a NaN target or input, and sets NaN; and if there is no such axis, and sets nothing.
    fn(axes: *const fmpd_axis<$T> [$N], values: *const $T, axis: usize, target: $T, at: *mut $T [$N]) -> bool {
        solve::<$T, $N, { if $N > 1 { $N - 1 } else { 1 } }, false>(axes, values, axis, target, at)
    }
}

export! {
    for<$T, $N> in [
        fmpd_solve_first_n1_f32<f32, 1>, fmpd_solve_first_n2_f32<f32, 2>, fmpd_solve_first_n3_f32<f32, 3>,
        fmpd_solve_first_n4_f32<f32, 4>, fmpd_solve_first_n1_f64<f64, 1>, fmpd_solve_first_n2_f64<f64, 2>,
        fmpd_solve_first_n3_f64<f64, 3>, fmpd_solve_first_n4_f64<f64, 4>,
    ]
    /// As `fmpd_solve_n*`, but sets the least such input. It walks the knots, so the map may turn back, and it steps
    /// over jumps and NaN holes. If there is no answer, it sets the knot whose value is nearest, and returns false.
    fn(axes: *const fmpd_axis<$T> [$N], values: *const $T, axis: usize, target: $T, at: *mut $T [$N]) -> bool {
        solve::<$T, $N, { if $N > 1 { $N - 1 } else { 1 } }, true>(axes, values, axis, target, at)
    }
}
