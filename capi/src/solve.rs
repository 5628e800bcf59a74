//! Solves a table of a fixed size for one input. Nothing is checked but the number of that axis.

use core::mem::MaybeUninit;

use fmpd::Real;
use fmpd::table::unchecked::{self, Place, Position, finite_value};

use crate::axis::RawAxis;
use crate::buffers::for_both_floats;
use crate::lookup::{cell, search};

/// # Safety
///
/// As for the lookups of a fixed size. `at[axis]` may be uninitialised.
#[inline(always)]
unsafe fn solve<T: Real, const N: usize>(
    axes: *const RawAxis<T>,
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

macro_rules! exports {
    ($real:ident, $axis:ident, $module:ident) => {
        use crate::axis::$module::$axis;

        exports!(@ $real, $axis, n1 1, n2 2, n3 3, n4 4);
    };
    (@ $real:ident, $axis:ident, $($size:ident $n:literal),*) => {$(
        /// Sets `at[axis]`, without reading it, so that the lookup at `at` gives `target`. The map may rise or fall.
        /// If `target` is beyond the values at both ends of that axis, it sets the end whose value is nearer, and returns
        /// false. So it does for a NaN target or input, and sets NaN; and if there is no such axis, and sets nothing.
        #[doc = concat!("cbindgen:ptrs-as-arrays=[[axes;", $n, "],[at;", $n, "]]")]
        #[unsafe(export_name = concat!("fmpd_solve_n", $n, "_", stringify!($real)))]
        pub unsafe extern "C" fn $size(axes: *const $axis, values: *const $real, axis: usize, target: $real, at: *mut $real) -> bool {
            // SAFETY: the caller vouches for the arrays, and both axis types have one layout.
            unsafe { solve::<$real, $n>(axes.cast(), values, axis, target, at) }
        }
    )*};
}

for_both_floats!(exports(fmpd_axis_f32 / fmpd_axis_f64, single / double));
