//! Lookups in integers alone. Only the check checks anything.

use core::num::NonZeroU32;

use fmpd::table::integer::{Axis, Cell, Integer};
use fmpd::table::unchecked::{Indices, IntegerPosition as Position};

use crate::axis::{check_grid, fmpd_axis, fmpd_knot};
use crate::export::export;
use crate::fmpd_status::*;
use crate::lookup::{each_axis, with_slopes};
use crate::status::{require, status};

/// Where a query is on one axis of integers of any type, as `fmpd_locate_*` returns it. Read it, but do not
/// change it.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct fmpd_integer_location {
    /// The lesser knot of the cell.
    pub index: usize,
    /// The other knot, or `index` again where the axis clamps.
    pub neighbour: usize,
    /// The number of knots on the axis.
    pub count: usize,
    /// From the lesser knot to the query.
    pub distance: u32,
    /// From the lesser knot to the other, or 1 where the axis clamps.
    pub width: u32,
}

impl fmpd_integer_location {
    #[inline(always)]
    pub(crate) fn new(Position { indices, distance, width }: Position) -> Self {
        Self {
            index: indices.near,
            neighbour: indices.far(),
            count: indices.len,
            distance,
            width: width.get(),
        }
    }

    #[inline(always)]
    fn position(&self) -> Position {
        let width = NonZeroU32::new(self.width).unwrap_or(NonZeroU32::MIN);
        Position {
            indices: Indices::new(self.index, self.neighbour, self.count),
            distance: self.distance,
            width,
        }
    }
}

/// # Safety
///
/// The axis has `count` knots, and at least one.
#[inline(always)]
unsafe fn search<K: Integer>(axis: *const fmpd_axis<K>, query: i32) -> Position {
    // SAFETY: the caller vouches for it.
    let (knots, rules) = unsafe { (*axis).parts() };
    Position::listed(knots, 1, query, rules)
}

/// # Safety
///
/// There are `N` axes, each as for [`search`], and `N` queries. `values` has an entry for each point of the grid.
#[inline(always)]
unsafe fn searched<'a, T: Integer + Into<i32>, const N: usize>(
    axes: *const fmpd_axis<T>,
    values: *const T,
    at: *const T,
) -> Cell<'a, N, T> {
    // SAFETY: the caller vouches for the arrays.
    unsafe { Cell::new(values, &each_axis!(k < N => search(axes.add(k), (*at.add(k)).into()))) }
}

/// # Safety
///
/// There are `N` locations, each as a search left it. `values` has an entry for each point of their grid.
#[inline(always)]
unsafe fn located<'a, T: Integer, const N: usize>(
    at: *const fmpd_integer_location,
    values: *const T,
) -> Cell<'a, N, T> {
    // SAFETY: the caller vouches for the arrays.
    unsafe { Cell::new(values, &each_axis!(k < N => (*at.add(k)).position())) }
}

export! {
    for<$T> in [
        fmpd_lookup_check_i8<i8>, fmpd_lookup_check_u8<u8>, fmpd_lookup_check_i16<i16>, fmpd_lookup_check_u16<u16>,
    ]
    /// Checks `count` axes, from 1 to 3, for an integer table of `len` values. Any values will do.
    /// This check knows no scale: for scaled knots, use `fmpd_scaled_axis_check_*`.
    /// If a knot is refused and `refused` is not null, it gets the place of that knot.
    fn(axes: *const fmpd_axis<$T>, count: usize, len: usize, refused: *mut fmpd_knot) -> i32 {
        status(|| {
            require(count <= 3, FMPD_TOO_MANY_VARIABLES)?;
            check_grid(axes, count, len, refused, |knots, [below, above]| Axis::new(knots, below, above).map(drop))
        })
    }
}

export! {
    for<$T, $N> in [
        fmpd_lookup_n1_i8<i8, 1>, fmpd_lookup_n2_i8<i8, 2>, fmpd_lookup_n3_i8<i8, 3>, fmpd_lookup_n1_u8<u8, 1>,
        fmpd_lookup_n2_u8<u8, 2>, fmpd_lookup_n3_u8<u8, 3>, fmpd_lookup_n1_i16<i16, 1>, fmpd_lookup_n2_i16<i16, 2>,
        fmpd_lookup_n3_i16<i16, 3>, fmpd_lookup_n1_u16<u16, 1>, fmpd_lookup_n2_u16<u16, 2>, fmpd_lookup_n3_u16<u16, 3>,
    ]
    /// Searches `axes` for `at`, and interpolates the row-major `values`. It checks nothing.
    fn(axes: *const fmpd_axis<$T> [$N], values: *const $T, at: *const $T [$N]) -> $T {
        searched::<$T, $N>(axes, values, at).value()
    }
}

export! {
    for<$T, $N> in [
        fmpd_lookup_gradient_n1_i8<i8, 1>, fmpd_lookup_gradient_n2_i8<i8, 2>, fmpd_lookup_gradient_n3_i8<i8, 3>,
        fmpd_lookup_gradient_n1_u8<u8, 1>, fmpd_lookup_gradient_n2_u8<u8, 2>, fmpd_lookup_gradient_n3_u8<u8, 3>,
        fmpd_lookup_gradient_n1_i16<i16, 1>, fmpd_lookup_gradient_n2_i16<i16, 2>, fmpd_lookup_gradient_n3_i16<i16, 3>,
        fmpd_lookup_gradient_n1_u16<u16, 1>, fmpd_lookup_gradient_n2_u16<u16, 2>, fmpd_lookup_gradient_n3_u16<u16, 3>,
    ]
    /// Searches `axes` for `at`, and interpolates the row-major `values`. It checks nothing.
    /// `gradient` gets the slope along each axis.
    fn(axes: *const fmpd_axis<$T> [$N], values: *const $T, at: *const $T [$N], gradient: *mut i32 [$N]) -> $T {
        with_slopes(searched::<$T, $N>(axes, values, at).gradient(), gradient)
    }
}

export! {
    for<$T> in [fmpd_locate_i8<i8>, fmpd_locate_u8<u8>, fmpd_locate_i16<i16>, fmpd_locate_u16<u16>]
    /// Searches one axis, for `fmpd_interpolate_*` on integer values of any type. The location
    /// carries the rules of `axis`.
    fn(axis: *const fmpd_axis<$T>, at: i32) -> fmpd_integer_location {
        fmpd_integer_location::new(search(axis, at))
    }
}

export! {
    for<$T> in [fmpd_locate_scaled_i8<i8>, fmpd_locate_scaled_u8<u8>]
    /// Searches knots that stand for `factor` * knot, and span at most 65535, for `fmpd_interpolate_*` on
    /// integer values. The result is still exact. Check the axis with `fmpd_scaled_axis_check_*`.
    fn(axis: *const fmpd_axis<$T>, factor: u16, at: i32) -> fmpd_integer_location {
        let (knots, rules) = (*axis).parts();
        fmpd_integer_location::new(Position::listed(knots, factor, at, rules))
    }
}

export! {
    for<$T, $N> in [
        fmpd_interpolate_n1_i8<i8, 1>, fmpd_interpolate_n2_i8<i8, 2>, fmpd_interpolate_n3_i8<i8, 3>,
        fmpd_interpolate_n1_u8<u8, 1>, fmpd_interpolate_n2_u8<u8, 2>, fmpd_interpolate_n3_u8<u8, 3>,
        fmpd_interpolate_n1_i16<i16, 1>, fmpd_interpolate_n2_i16<i16, 2>, fmpd_interpolate_n3_i16<i16, 3>,
        fmpd_interpolate_n1_u16<u16, 1>, fmpd_interpolate_n2_u16<u16, 2>, fmpd_interpolate_n3_u16<u16, 3>,
    ]
    /// Interpolates the row-major `values`, at one location from `fmpd_locate_*` for each axis.
    fn(at: *const fmpd_integer_location [$N], values: *const $T) -> $T {
        located::<$T, $N>(at, values).value()
    }
}

export! {
    for<$T, $N> in [
        fmpd_interpolate_gradient_n1_i8<i8, 1>, fmpd_interpolate_gradient_n2_i8<i8, 2>,
        fmpd_interpolate_gradient_n3_i8<i8, 3>, fmpd_interpolate_gradient_n1_u8<u8, 1>,
        fmpd_interpolate_gradient_n2_u8<u8, 2>, fmpd_interpolate_gradient_n3_u8<u8, 3>,
        fmpd_interpolate_gradient_n1_i16<i16, 1>, fmpd_interpolate_gradient_n2_i16<i16, 2>,
        fmpd_interpolate_gradient_n3_i16<i16, 3>, fmpd_interpolate_gradient_n1_u16<u16, 1>,
        fmpd_interpolate_gradient_n2_u16<u16, 2>, fmpd_interpolate_gradient_n3_u16<u16, 3>,
    ]
    /// Interpolates the row-major `values`, at one location from `fmpd_locate_*` for each axis.
    /// `gradient` gets the slope along each axis.
    fn(at: *const fmpd_integer_location [$N], values: *const $T, gradient: *mut i32 [$N]) -> $T {
        with_slopes(located::<$T, $N>(at, values).gradient(), gradient)
    }
}
