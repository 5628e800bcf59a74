//! Solves a table of a fixed size for one input. Nothing is checked but the number of that axis.

use fmpd::Real;
use fmpd::table::unchecked::{Answer, Cut, Position, Rising, Scaling, SolvedAxis, finite_value};

use crate::axis::fmpd_axis;
use crate::export::export;
use crate::lookup::search;

/// # Safety
///
/// As for the lookups of a fixed size. `at[axis]` may be uninitialised.
#[inline(always)]
unsafe fn solve<T: Real, const N: usize, const OTHERS: usize>(
    axes: *const fmpd_axis<T>,
    values: *const T,
    axis: usize,
    target: T,
    at: *mut T,
    answer: Answer,
) -> bool {
    if axis >= N {
        return false;
    }
    // SAFETY: the caller vouches for the arrays, and each rank has the index of a knot.
    unsafe {
        let (knots, &rules) = (*axes.add(axis)).parts();
        let oriented = knots.rising(false).oriented();
        let rising = oriented.unwrap_or(knots.rising(false));
        let index = move |rank: usize| rising.index(rising.ranked(rank));
        let knot = move |rank: usize| rising.read(rising.ranked(rank));
        let count = rising.len();
        let solved = SolvedAxis { number: axis, count, last: count - 1, rules, index, knot };

        // One turn for each other axis, so that there is one copy of the search.
        let mut others = [Position::SINGLE; OTHERS];
        for (k, position) in others.iter_mut().enumerate().take(N - 1) {
            let other = k + usize::from(k >= axis);
            *position = search(axes.add(other), *at.add(other));
        }
        let cut = Cut { values, scaling: Scaling::NONE, may_overflow: true, axes: N, others };
        let target = if oriented.is_some() { target } else { T::nan() };
        let found = cut.section(solved, finite_value).solve(target, answer);
        *at.add(axis) = found.unwrap_or_else(|knot| knot);
        found.is_ok()
    }
}

export! {
    for<$T, $N> in [
        fmpd_solve_n1_f32<f32, 1>, fmpd_solve_n2_f32<f32, 2>, fmpd_solve_n3_f32<f32, 3>, fmpd_solve_n4_f32<f32, 4>,
        fmpd_solve_n1_f64<f64, 1>, fmpd_solve_n2_f64<f64, 2>, fmpd_solve_n3_f64<f64, 3>, fmpd_solve_n4_f64<f64, 4>,
    ]
    /// Sets `at[axis]`, without reading it, so that the lookup at `at` gives `target`, and returns true. The map may turn back,
    /// and the answer may be on a side that extends. If no input gives `target`, it sets the knot whose value is nearest, and
    /// returns false. So it does for a NaN target or input, and sets NaN; and if there is no such axis, and sets nothing.
    fn(axes: *const fmpd_axis<$T> [$N], values: *const $T, axis: usize, target: $T, at: *mut $T [$N]) -> bool {
        solve::<$T, $N, { if $N > 1 { $N - 1 } else { 1 } }>(axes, values, axis, target, at, Answer::Any)
    }
}

export! {
    for<$T, $N> in [
        fmpd_solve_first_n1_f32<f32, 1>, fmpd_solve_first_n2_f32<f32, 2>, fmpd_solve_first_n3_f32<f32, 3>,
        fmpd_solve_first_n4_f32<f32, 4>, fmpd_solve_first_n1_f64<f64, 1>, fmpd_solve_first_n2_f64<f64, 2>,
        fmpd_solve_first_n3_f64<f64, 3>, fmpd_solve_first_n4_f64<f64, 4>,
    ]
    /// As `fmpd_solve_n*`, but of several answers between the outer knots, it sets the least.
    fn(axes: *const fmpd_axis<$T> [$N], values: *const $T, axis: usize, target: $T, at: *mut $T [$N]) -> bool {
        solve::<$T, $N, { if $N > 1 { $N - 1 } else { 1 } }>(axes, values, axis, target, at, Answer::First)
    }
}
