//! Axes that are a first, a step and a count. Only the checks check anything.

use fmpd::Real;
use fmpd::table::unchecked::{
    Even, Indices, IntegerEven, Rules, Scaling, cell, finite_gradient, finite_value,
    locate_even_any, locate_even_usual,
};
use fmpd::table::{Axis, Cell, Outside, integer};

use crate::axis::{check_axis_count, check_values, fmpd_knot, refusal, rules};
use crate::buffers::borrow;
use crate::export::{assert_same_layout, export};
use crate::fmpd_status::*;
use crate::integer::fmpd_integer_location;
use crate::lookup::{fmpd_location, search_all, with_slopes};
use crate::status::{Outcome, require, status};

/// An axis of evenly spaced knots. Fill it with `FMPD_EVEN_AXIS` or `FMPD_PERIODIC_AXIS`, and change no field alone.
#[repr(C)]
pub struct fmpd_even_axis<T> {
    /// Knot i is `first` + i * `step`.
    pub first: T,
    /// The distance between knots, which may be negative.
    pub step: T,
    /// The number of values along the axis, at least 1.
    pub count: usize,
    /// `count` - 1, or `count` if the axis is periodic.
    pub cells: usize,
    /// `FMPD_CLAMP`, `FMPD_EXTEND` or `FMPD_WRAP`, for a query less than every knot.
    pub below: u8,
    /// The same, for one that is greater.
    pub above: u8,
}

assert_same_layout!(fmpd_even_axis<f32>, Even<f32>:
    first = first, step = step, count = count, cells = cells,
    below = rules, above = rules + 1);
assert_same_layout!(fmpd_even_axis<f64>, Even<f64>:
    first = first, step = step, count = count, cells = cells,
    below = rules, above = rules + 1);

/// The rules of an axis whose fields are as one of the macros fills them, or `None` if that makes it periodic.
fn rules_unless_periodic(
    count: usize,
    cells: usize,
    Rules { below, above }: Rules,
) -> Outcome<Option<[Outside; 2]>> {
    let rules = rules([below, above])?;
    let periodic = cells == count && rules == [Outside::Wrap; 2];
    require(periodic || cells == count.wrapping_sub(1), FMPD_WRONG_LENGTH)?;
    Ok((!periodic).then_some(rules))
}

/// # Safety
///
/// See the crate.
unsafe fn check<T: Real>(
    axes: *const Even<T>,
    count: usize,
    values: *const T,
    len: usize,
    refused: *mut fmpd_knot,
) -> Outcome {
    check_axis_count(count)?;
    borrow!(read axes[count], values[if values.is_null() { 0 } else { len }]; write refused[usize::from(!refused.is_null())]);
    let mut points: usize = 1;
    for (number, &Even { first, step, count, cells, rules }) in axes.iter().enumerate() {
        let axis = match rules_unless_periodic(count, cells, rules)? {
            Some([below, above]) => Axis::even(first, step, count, below, above),
            None => Axis::periodic(first, step, count),
        };
        axis.map_err(|error| refusal(error, number, refused))?;
        points = points.checked_mul(count).ok_or(FMPD_WRONG_LENGTH)?;
    }
    require(points == len, FMPD_WRONG_LENGTH)?;
    check_values(values, count, refused)
}

/// # Safety
///
/// There are `N` axes and `N` queries. `values` has an entry for each point of the grid.
#[inline(always)]
unsafe fn searched<'a, T: Real, const N: usize>(
    axes: *const fmpd_even_axis<T>,
    values: *const T,
    at: *const T,
) -> Cell<'a, T, N> {
    // SAFETY: the caller vouches for the arrays.
    unsafe {
        cell(
            values,
            1,
            &search_all(
                |k| locate_even_usual(&*axes.add(k).cast(), *at.add(k)),
                move |k| locate_even_any(&*axes.add(k).cast(), *at.add(k)),
            ),
            Scaling::NONE,
        )
    }
}

export! {
    for<$T> in [fmpd_lookup_even_check_f32<f32>, fmpd_lookup_even_check_f64<f64>]
    /// `fmpd_lookup_check_*` for even axes. It refuses a step that is too small for the knots to be even, which in
    /// `float` is below about four millionths of the largest.
    fn(axes: *const fmpd_even_axis<$T>, count: usize, values: *const $T, len: usize, refused: *mut fmpd_knot) -> i32 {
        status(|| check(axes.cast(), count, values, len, refused))
    }
}

export! {
    for<$T> in [fmpd_locate_even_f32<f32>, fmpd_locate_even_f64<f64>]
    /// `fmpd_locate_*` for an even axis. A table may take its locations from axes of different kinds.
    fn(axis: *const fmpd_even_axis<$T>, at: $T) -> fmpd_location<$T> {
        fmpd_location::new(locate_even_usual(&*axis.cast(), at).unwrap_or_else(|| locate_even_any(&*axis.cast(), at)))
    }
}

export! {
    for<$T, $N> in [
        fmpd_lookup_even_n1_f32<f32, 1>, fmpd_lookup_even_n2_f32<f32, 2>, fmpd_lookup_even_n3_f32<f32, 3>,
        fmpd_lookup_even_n4_f32<f32, 4>, fmpd_lookup_even_n1_f64<f64, 1>, fmpd_lookup_even_n2_f64<f64, 2>,
        fmpd_lookup_even_n3_f64<f64, 3>, fmpd_lookup_even_n4_f64<f64, 4>,
    ]
    /// Finds `at` on the even `axes`, and interpolates the row-major `values`. It checks nothing.
    fn(axes: *const fmpd_even_axis<$T> [$N], values: *const $T, at: *const $T [$N]) -> $T {
        finite_value(&searched::<$T, $N>(axes, values, at))
    }
}

export! {
    for<$T, $N> in [
        fmpd_lookup_even_gradient_n1_f32<f32, 1>, fmpd_lookup_even_gradient_n2_f32<f32, 2>,
        fmpd_lookup_even_gradient_n3_f32<f32, 3>, fmpd_lookup_even_gradient_n4_f32<f32, 4>,
        fmpd_lookup_even_gradient_n1_f64<f64, 1>, fmpd_lookup_even_gradient_n2_f64<f64, 2>,
        fmpd_lookup_even_gradient_n3_f64<f64, 3>, fmpd_lookup_even_gradient_n4_f64<f64, 4>,
    ]
    /// Finds `at` on the even `axes`, and interpolates the row-major `values`. It checks nothing.
    /// `gradient` gets the slope along each axis.
    fn(axes: *const fmpd_even_axis<$T> [$N], values: *const $T, at: *const $T [$N], gradient: *mut $T [$N]) -> $T {
        with_slopes(finite_gradient(&searched::<$T, $N>(axes, values, at)), gradient)
    }
}

/// An axis of evenly spaced integers of any type, which spans at most 65536. Fill it with `FMPD_INTEGER_EVEN_AXIS` or
/// `FMPD_INTEGER_PERIODIC_AXIS`, and change no field alone.
#[repr(C)]
pub struct fmpd_even_axis_i32 {
    /// Knot i is `first` + i * `step`.
    pub first: i32,
    /// From 1 to 65535 in size, and of either sign.
    pub step: i32,
    /// 65536 over the size of `step`, so that no search divides.
    pub reciprocal: u32,
    /// The number of values along the axis, at least 1.
    pub count: usize,
    /// `count` - 1, or `count` if the axis is periodic.
    pub cells: usize,
    /// `FMPD_CLAMP` or `FMPD_WRAP`, for a query less than every knot.
    pub below: u8,
    /// The same, for one that is greater.
    pub above: u8,
}

assert_same_layout!(fmpd_even_axis_i32, IntegerEven:
    first = first, step = step, reciprocal = reciprocal, count = count, cells = cells,
    below = rules, above = rules + 1);

/// Checks one even axis of integers, along which the table has `len` values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fmpd_even_axis_check_i32(
    axis: *const fmpd_even_axis_i32,
    len: usize,
) -> i32 {
    status(|| {
        borrow!(read axis[1]; write);
        let fmpd_even_axis_i32 { first, step, reciprocal, count, cells, below, above } = axis[0];
        // Falling knots are checked from their other end.
        let fall = i64::from(step.min(0)).saturating_mul(i64::try_from(cells).unwrap_or(0));
        let first = i32::try_from(fall.saturating_add(first.into())).or(Err(FMPD_AXIS_TOO_LONG))?;
        let step = u16::try_from(step.unsigned_abs()).or(Err(FMPD_AXIS_TOO_LONG))?;
        match rules_unless_periodic(count, cells, Rules { below, above })? {
            Some([below, above]) => integer::EvenAxis::new(first, step, count, below, above),
            None => integer::EvenAxis::periodic(first, step, count),
        }?;
        require(u32::checked_div(1 << 16, step.into()) == Some(reciprocal), FMPD_KNOT_SPACING)?;
        require(count == len, FMPD_WRONG_LENGTH)
    })
}

/// Finds a query of any integer type, for `fmpd_interpolate_*` on integer values. It divides only to wrap the query, and
/// then only if the period is not a power of two.
#[unsafe(no_mangle)]
#[inline(never)]
pub unsafe extern "C" fn fmpd_locate_even_i32(
    axis: *const fmpd_even_axis_i32,
    at: i32,
) -> fmpd_integer_location {
    // SAFETY: the caller vouches for the axis.
    let axis = unsafe { &*axis.cast::<IntegerEven>() };
    if axis.step < 0 {
        among_falling(axis, at)
    } else {
        fmpd_integer_location::new(axis.position(at))
    }
}

/// Searches the same knots from their other end.
#[cold]
#[inline(never)]
fn among_falling(axis: &IntegerEven, at: i32) -> fmpd_integer_location {
    let IntegerEven { first, step, count, cells, .. } = *axis;
    let last = first.wrapping_add((cells as i32).wrapping_mul(step));
    let rising = IntegerEven {
        first: last,
        step: step.saturating_neg(),
        count: cells.wrapping_add(1),
        ..*axis
    };
    // SAFETY: the two types have one layout.
    let found = unsafe { fmpd_locate_even_i32((&raw const rising).cast(), at) };
    let indices = Indices::new(cells - found.index, cells - found.neighbour, count).among(count);
    fmpd_integer_location { index: indices.near, neighbour: indices.far(), count, ..found }
}
