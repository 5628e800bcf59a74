//! Solves a table of a fixed size for one input. Nothing is checked but the number of that axis.

use core::mem::MaybeUninit;

use fmpd::Real;
use fmpd::table::unchecked::{self, Place, Position, finite_value};

use crate::axis::fmpd_axis;
use crate::export::export;
use crate::lookup::{cell, search};

/// # Safety
///
/// As for the lookups of a fixed size. `at[axis]` may be uninitialised.
#[inline(always)]
unsafe fn solve<T: Real, const N: usize>(
    axes: *const fmpd_axis<T>,
    values: *const T,
    axis: usize,
    target: T,
    at: *mut T,
) -> bool {
    if axis >= N {
        return false;
    }
    // SAFETY: the caller vouches for the arrays, and each index is that of a knot.
    unsafe {
        // One turn for each other axis, so that there is one copy of the search.
        let mut positions = [MaybeUninit::<Position<T>>::uninit(); N];
        for other in (1..N).map(|later| (axis + later) % N) {
            positions[other].write(search(axes.add(other), *at.add(other)));
        }
        let solved = &*axes.add(axis);
        positions[axis].write(Position {
            place: Place { len: solved.count, ..Place::ZERO },
            ..Position::ZERO
        });
        let positions = positions.map(|position| position.assume_init());
        let stride: usize =
            (0..N).map(|k| if k > axis { positions[k].place.len } else { 1 }).product();
        let value_at =
            |index: usize, _| finite_value(&cell(values.add(index * stride), &positions));
        let answer = unchecked::solve(solved.parts().0, target, value_at);
        *at.add(axis) = answer.unwrap_or_else(|end| end);
        answer.is_ok()
    }
}

export! {
    for<$T, $N> in [
        fmpd_solve_n1_f32<f32, 1>, fmpd_solve_n2_f32<f32, 2>, fmpd_solve_n3_f32<f32, 3>, fmpd_solve_n4_f32<f32, 4>,
        fmpd_solve_n1_f64<f64, 1>, fmpd_solve_n2_f64<f64, 2>, fmpd_solve_n3_f64<f64, 3>, fmpd_solve_n4_f64<f64, 4>,
    ]
    /// Sets `at[axis]`, without reading it, so that the lookup at `at` gives `target`. The map may rise or fall.
    /// If `target` is beyond the values at both ends of that axis, it sets the end whose value is nearer, and returns
    /// false. So it does for a NaN target or input, and sets NaN; and if there is no such axis, and sets nothing.
    fn(axes: *const fmpd_axis<$T> [$N], values: *const $T, axis: usize, target: $T, at: *mut $T [$N]) -> bool {
        solve::<$T, $N>(axes, values, axis, target, at)
    }
}
