//! Lookups whose number of axes is in the function's name. Nothing is checked, and nothing is kept.

use core::slice::from_raw_parts_mut;

use fmpd::Real;
use fmpd::table::unchecked::{
    self, Indices, Position, Scaling, cell, finite_gradient, finite_outputs, finite_value,
};
use fmpd::table::{Cell, Element};

use crate::axis::fmpd_axis;
use crate::export::export;

/// Where a query is on one axis, as `fmpd_locate_*` returns it. Read it, but do not change it.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct fmpd_location<T> {
    /// The knot that the query is measured from. Its weight is 1 - `weight`.
    pub index: usize,
    /// The other knot of the cell, or `index` again where the axis clamps.
    pub neighbour: usize,
    /// The number of knots on the axis.
    pub count: usize,
    /// The weight of `neighbour`: below 1, and negative only where the axis is extended.
    pub weight: T,
    /// The derivative of `weight` by the query.
    pub slope: T,
}

impl<T: Copy> fmpd_location<T> {
    #[inline(always)]
    pub(crate) fn new(Position { indices, offset, slope, .. }: Position<T>) -> Self {
        Self {
            index: indices.near,
            neighbour: indices.far(),
            count: indices.len,
            weight: offset,
            slope,
        }
    }

    #[inline(always)]
    fn position(&self) -> Position<T> {
        let indices = Indices::new(self.index, self.neighbour, self.count);
        Position { indices, offset: self.weight, slope: self.slope, distance: self.weight }
    }
}

/// An array of `$item` for each `$axis` below `$count`, with no loop for the optimiser to keep.
macro_rules! each_axis {
    ($axis:ident < $count:ident => $item:expr) => {{
        const { assert!($count <= 4) };
        each_axis!(@ $axis, $count, $item, 1 2 3)
    }};
    (@ $axis:ident, $count:ident, $item:expr, $($later:literal)*) => {{
        let mut items = [{ let $axis: usize = 0; $item }; $count];
        $(if const { $later < $count } {
            let $axis: usize = const { $later % $count };
            items[$axis] = $item;
        })*
        items
    }};
}
pub(crate) use each_axis;

/// # Safety
///
/// The axis has `count` knots, and at least one.
#[inline(always)]
pub(crate) unsafe fn search<T: Real>(axis: *const fmpd_axis<T>, query: T) -> Position<T> {
    // SAFETY: the caller vouches for it.
    let (knots, rules) = unsafe { (*axis).parts() };
    unchecked::locate_usual(knots, query, rules)
        .unwrap_or_else(|| unchecked::locate_any(knots, query, rules))
}

/// The positions on `N` axes, by a search for the `usual` cases. If that declines on some axis, it starts again with the shared
/// search for `any` case. So the usual cases keep no registers across a call.
#[inline(always)]
pub(crate) fn search_all<T: Real, const N: usize>(
    usual: impl Fn(usize) -> Option<Position<T>>,
    any: impl Fn(usize) -> Position<T>,
) -> [Position<T>; N] {
    #[cold]
    #[inline(never)]
    fn again<T: Real, const N: usize>(any: impl Fn(usize) -> Position<T>) -> [Position<T>; N] {
        each_axis!(k < N => any(k))
    }
    'usual: {
        return each_axis!(k < N => match usual(k) {
            Some(position) => position,
            None => break 'usual,
        });
    }
    let positions: [Position<T>; N] = again(any);
    // A copy of each field, since a copy of the whole would keep the usual positions in memory too.
    each_axis!(k < N => {
        let Position { indices: Indices { near, step, len }, offset, slope, distance } = positions[k];
        Position { indices: Indices { near, step, len }, offset, slope, distance }
    })
}

/// # Safety
///
/// There are `N` axes, each as for [`search`], and `N` queries. `values` has `outputs` entries for each point of the grid.
#[inline(always)]
unsafe fn searched<'a, T: Real, const N: usize>(
    axes: *const fmpd_axis<T>,
    values: *const T,
    outputs: usize,
    at: *const T,
) -> Cell<'a, T, N> {
    // SAFETY: the caller vouches for the arrays.
    unsafe {
        let usual = |k: usize| {
            let (knots, rules) = (*axes.add(k)).parts();
            unchecked::locate_usual(knots, *at.add(k), rules)
        };
        let any = move |k: usize| {
            let (knots, rules) = (*axes.add(k)).parts();
            unchecked::locate_any(knots, *at.add(k), rules)
        };
        let positions = search_all(usual, any);
        cell(values, outputs, &positions, Scaling::NONE)
    }
}

/// # Safety
///
/// There are `N` locations, each as a search left it. `values` has an entry for each point of their grid.
#[inline(always)]
unsafe fn located<'a, T: Real, const N: usize, V: Element<T>>(
    at: *const fmpd_location<T>,
    values: *const V,
    scaling: Scaling<T>,
) -> Cell<'a, T, N, V> {
    // SAFETY: the caller vouches for the arrays.
    unsafe { cell(values, 1, &each_axis!(k < N => (*at.add(k)).position()), scaling) }
}

/// Writes the slopes, and returns the value.
///
/// # Safety
///
/// `gradient` has room for `N`.
#[inline(always)]
pub(crate) unsafe fn with_slopes<T, S, const N: usize>(
    (value, slopes): (T, [S; N]),
    gradient: *mut S,
) -> T {
    // SAFETY: the caller vouches for it.
    unsafe { gradient.cast::<[S; N]>().write(slopes) };
    value
}

export! {
    for<$T, $N> in [
        fmpd_lookup_n1_f32<f32, 1>, fmpd_lookup_n2_f32<f32, 2>, fmpd_lookup_n3_f32<f32, 3>, fmpd_lookup_n4_f32<f32, 4>,
        fmpd_lookup_n1_f64<f64, 1>, fmpd_lookup_n2_f64<f64, 2>, fmpd_lookup_n3_f64<f64, 3>, fmpd_lookup_n4_f64<f64, 4>,
    ]
    /// Searches `axes` for `at`, and interpolates the row-major `values`. It checks nothing.
    fn(axes: *const fmpd_axis<$T> [$N], values: *const $T, at: *const $T [$N]) -> $T {
        finite_value(&searched::<$T, $N>(axes, values, 1, at))
    }
}

export! {
    for<$T, $N> in [
        fmpd_lookup_gradient_n1_f32<f32, 1>, fmpd_lookup_gradient_n2_f32<f32, 2>, fmpd_lookup_gradient_n3_f32<f32, 3>,
        fmpd_lookup_gradient_n4_f32<f32, 4>, fmpd_lookup_gradient_n1_f64<f64, 1>, fmpd_lookup_gradient_n2_f64<f64, 2>,
        fmpd_lookup_gradient_n3_f64<f64, 3>, fmpd_lookup_gradient_n4_f64<f64, 4>,
    ]
    /// Searches `axes` for `at`, and interpolates the row-major `values`. It checks nothing.
    /// `gradient` gets the slope along each axis.
    fn(axes: *const fmpd_axis<$T> [$N], values: *const $T, at: *const $T [$N], gradient: *mut $T [$N]) -> $T {
        with_slopes(finite_gradient(&searched::<$T, $N>(axes, values, 1, at)), gradient)
    }
}

export! {
    for<$T, $N> in [
        fmpd_lookup_vector_n1_f32<f32, 1>, fmpd_lookup_vector_n2_f32<f32, 2>, fmpd_lookup_vector_n3_f32<f32, 3>,
        fmpd_lookup_vector_n4_f32<f32, 4>, fmpd_lookup_vector_n1_f64<f64, 1>, fmpd_lookup_vector_n2_f64<f64, 2>,
        fmpd_lookup_vector_n3_f64<f64, 3>, fmpd_lookup_vector_n4_f64<f64, 4>,
    ]
    /// Looks up `out[outputs]`, in `values` that has that many at each point. It checks nothing.
    fn(axes: *const fmpd_axis<$T> [$N], values: *const $T, outputs: usize, at: *const $T [$N], out: *mut $T) {
        finite_outputs::<$T, $N, 0>(&searched(axes, values, outputs, at), from_raw_parts_mut(out, outputs), &mut [])
    }
}

export! {
    for<$T, $N> in [
        fmpd_lookup_vector_jacobian_n1_f32<f32, 1>, fmpd_lookup_vector_jacobian_n2_f32<f32, 2>,
        fmpd_lookup_vector_jacobian_n3_f32<f32, 3>, fmpd_lookup_vector_jacobian_n4_f32<f32, 4>,
        fmpd_lookup_vector_jacobian_n1_f64<f64, 1>, fmpd_lookup_vector_jacobian_n2_f64<f64, 2>,
        fmpd_lookup_vector_jacobian_n3_f64<f64, 3>, fmpd_lookup_vector_jacobian_n4_f64<f64, 4>,
    ]
    /// As `fmpd_lookup_vector_n*`. For each output, `jacobian` gets a row of the slopes along the axes.
    fn(
        axes: *const fmpd_axis<$T> [$N], values: *const $T, outputs: usize, at: *const $T [$N], out: *mut $T,
        jacobian: *mut $T,
    ) {
        let out = from_raw_parts_mut(out, outputs);
        let jacobian = from_raw_parts_mut(jacobian.cast(), outputs);
        finite_outputs::<$T, $N, 1>(&searched(axes, values, outputs, at), out, jacobian)
    }
}

export! {
    for<$T> in [fmpd_locate_f32<f32>, fmpd_locate_f64<f64>]
    /// Searches one axis, for `fmpd_interpolate_*` on any table that has its knots. The location
    /// carries the rules of `axis`: a table that needs other rules needs its own search.
    fn(axis: *const fmpd_axis<$T>, at: $T) -> fmpd_location<$T> {
        fmpd_location::new(search(axis, at))
    }
}

export! {
    for<$K> in [
        fmpd_locate_scaled_i8_f32<i8>, fmpd_locate_scaled_u8_f32<u8>, fmpd_locate_scaled_i16_f32<i16>,
        fmpd_locate_scaled_u16_f32<u16>,
    ]
    /// `fmpd_locate_f32` on knots that stand for `scale` * knot + `offset`.
    /// Check the axis with `fmpd_scaled_axis_check_*_f32`.
    fn(axis: *const fmpd_axis<$K>, scale: f32, offset: f32, at: f32) -> fmpd_location<f32> {
        let (knots, rules) = (*axis).parts();
        fmpd_location::new(unchecked::locate_scaled(knots, Scaling { scale, offset }, at, rules))
    }
}

export! {
    for<$T, $N> in [
        fmpd_interpolate_n1_f32<f32, 1>, fmpd_interpolate_n2_f32<f32, 2>, fmpd_interpolate_n3_f32<f32, 3>,
        fmpd_interpolate_n4_f32<f32, 4>, fmpd_interpolate_n1_f64<f64, 1>, fmpd_interpolate_n2_f64<f64, 2>,
        fmpd_interpolate_n3_f64<f64, 3>, fmpd_interpolate_n4_f64<f64, 4>,
    ]
    /// Interpolates the row-major `values`, at one location from `fmpd_locate_*` for each axis.
    fn(at: *const fmpd_location<$T> [$N], values: *const $T) -> $T {
        finite_value(&located::<$T, $N, $T>(at, values, Scaling::NONE))
    }
}

export! {
    for<$T, $N> in [
        fmpd_interpolate_gradient_n1_f32<f32, 1>, fmpd_interpolate_gradient_n2_f32<f32, 2>,
        fmpd_interpolate_gradient_n3_f32<f32, 3>, fmpd_interpolate_gradient_n4_f32<f32, 4>,
        fmpd_interpolate_gradient_n1_f64<f64, 1>, fmpd_interpolate_gradient_n2_f64<f64, 2>,
        fmpd_interpolate_gradient_n3_f64<f64, 3>, fmpd_interpolate_gradient_n4_f64<f64, 4>,
    ]
    /// Interpolates the row-major `values`, at one location from `fmpd_locate_*` for each axis.
    /// `gradient` gets the slope along each axis.
    fn(at: *const fmpd_location<$T> [$N], values: *const $T, gradient: *mut $T [$N]) -> $T {
        with_slopes(finite_gradient(&located::<$T, $N, $T>(at, values, Scaling::NONE)), gradient)
    }
}

export! {
    for<$V, $N> in [
        fmpd_interpolate_i8_n1_f32<i8, 1>, fmpd_interpolate_i8_n2_f32<i8, 2>, fmpd_interpolate_i8_n3_f32<i8, 3>,
        fmpd_interpolate_i8_n4_f32<i8, 4>, fmpd_interpolate_u8_n1_f32<u8, 1>, fmpd_interpolate_u8_n2_f32<u8, 2>,
        fmpd_interpolate_u8_n3_f32<u8, 3>, fmpd_interpolate_u8_n4_f32<u8, 4>, fmpd_interpolate_i16_n1_f32<i16, 1>,
        fmpd_interpolate_i16_n2_f32<i16, 2>, fmpd_interpolate_i16_n3_f32<i16, 3>, fmpd_interpolate_i16_n4_f32<i16, 4>,
        fmpd_interpolate_u16_n1_f32<u16, 1>, fmpd_interpolate_u16_n2_f32<u16, 2>, fmpd_interpolate_u16_n3_f32<u16, 3>,
        fmpd_interpolate_u16_n4_f32<u16, 4>,
    ]
    /// As `fmpd_interpolate_n*`, for integers that stand for `scale` * value + `offset`.
    fn(at: *const fmpd_location<f32> [$N], values: *const $V, scale: f32, offset: f32) -> f32 {
        finite_value(&located::<f32, $N, $V>(at, values, Scaling { scale, offset }))
    }
}

export! {
    for<$V, $N> in [
        fmpd_interpolate_i8_gradient_n1_f32<i8, 1>, fmpd_interpolate_i8_gradient_n2_f32<i8, 2>,
        fmpd_interpolate_i8_gradient_n3_f32<i8, 3>, fmpd_interpolate_i8_gradient_n4_f32<i8, 4>,
        fmpd_interpolate_u8_gradient_n1_f32<u8, 1>, fmpd_interpolate_u8_gradient_n2_f32<u8, 2>,
        fmpd_interpolate_u8_gradient_n3_f32<u8, 3>, fmpd_interpolate_u8_gradient_n4_f32<u8, 4>,
        fmpd_interpolate_i16_gradient_n1_f32<i16, 1>, fmpd_interpolate_i16_gradient_n2_f32<i16, 2>,
        fmpd_interpolate_i16_gradient_n3_f32<i16, 3>, fmpd_interpolate_i16_gradient_n4_f32<i16, 4>,
        fmpd_interpolate_u16_gradient_n1_f32<u16, 1>, fmpd_interpolate_u16_gradient_n2_f32<u16, 2>,
        fmpd_interpolate_u16_gradient_n3_f32<u16, 3>, fmpd_interpolate_u16_gradient_n4_f32<u16, 4>,
    ]
    /// As `fmpd_interpolate_n*`, for integers that stand for `scale` * value + `offset`.
    /// `gradient` gets the slope along each axis.
    fn(
        at: *const fmpd_location<f32> [$N], values: *const $V, scale: f32, offset: f32, gradient: *mut f32 [$N],
    ) -> f32 {
        with_slopes(finite_gradient(&located::<f32, $N, $V>(at, values, Scaling { scale, offset })), gradient)
    }
}
