//! Lookups whose number of axes is in the function's name. Nothing is checked, and nothing is kept.

use core::slice::from_raw_parts_mut;

use fmpd::Real;
use fmpd::table::Cell;
use fmpd::table::unchecked::{self, Place, Position, Scaling, finite_gradient, finite_value};

use crate::axis::RawAxis;
use crate::buffers::for_both_floats;

/// # Safety
///
/// The axis has `count` knots, and at least one.
#[inline(always)]
pub(crate) unsafe fn search<T: Real>(axis: *const RawAxis<T>, query: T) -> Position<T> {
    // SAFETY: the caller vouches for it.
    let (knots, rules) = unsafe { (*axis).parts() };
    unchecked::locate(knots, query, rules)
}

/// # Safety
///
/// See [`Cell::new`], for one output.
#[inline(always)]
pub(crate) unsafe fn cell<'a, T: Real, const N: usize>(
    values: *const T,
    at: &[Position<T>; N],
) -> Cell<'a, T, N> {
    // SAFETY: the caller vouches for both.
    unsafe { Cell::new(values, 1, at, Scaling::NONE, true) }
}

/// Exports `fmpd_MODULE_nN_RESULT`, and the same with `_gradient`. `$arrays` gives the header the lengths of the
/// parameters, and `$cell` is the cell that they stand for.
macro_rules! export_pair {
    ($module:ident, $n:literal, ($value:path, $gradient:path), $result:ident, $slope:ident, $doc:literal, $arrays:expr,
     ($($parameter:ident: $type:ty),*), $cell:expr) => {
        #[doc(hidden)]
        pub mod $module {
            use super::*;

            #[doc = $doc]
            #[doc = concat!("cbindgen:ptrs-as-arrays=[", $arrays, "]")]
            #[unsafe(export_name = concat!("fmpd_", stringify!($module), "_n", $n, "_", stringify!($result)))]
            pub unsafe extern "C" fn value($($parameter: $type),*) -> $result {
                // SAFETY: the caller vouches for the arrays.
                $value(&unsafe { $cell })
            }

            #[doc = concat!($doc, "\n `gradient` gets the slope along each axis.")]
            #[doc = concat!("cbindgen:ptrs-as-arrays=[", $arrays, ",[gradient;", $n, "]]")]
            #[unsafe(export_name = concat!("fmpd_", stringify!($module), "_gradient_n", $n, "_", stringify!($result)))]
            pub unsafe extern "C" fn gradient($($parameter: $type,)* gradient: *mut $slope) -> $result {
                let value: $result;
                // SAFETY: the caller vouches for the arrays.
                unsafe { (value, *gradient.cast::<[$slope; $n]>()) = $gradient(&$cell) };
                value
            }
        }
    };
}

/// The lookups of one size and type, for floats and integers alike, and then any `$more` items. The caller's module
/// has `search`.
macro_rules! export_size {
    ($size:ident $n:literal $each:tt, ($cell:path, $value:path, $gradient:path), $type:ident, $slope:ident, $axis:ident,
     $location:ident $(, $more:item)*) => {
        #[doc = concat!("For ", $n, " axes.")]
        pub mod $size {
            use super::*;

            export_pair!(lookup, $n, ($value, $gradient), $type, $slope,
                " Searches `axes` for `at`, and interpolates the row-major `values`. It checks nothing.", concat!("[axes;", $n, "],[at;", $n, "]"),
                (axes: *const $axis, values: *const $type, at: *const $type),
                $cell(values, &each!(k in $each => search(axes.add(k).cast(), *at.add(k)))));
            export_pair!(interpolate, $n, ($value, $gradient), $type, $slope,
                " Interpolates the row-major `values`, at one location from `fmpd_locate_*` for each axis.", concat!("[at;", $n, "]"),
                (at: *const $location, values: *const $type),
                $cell(values, &each!(k in $each => (*at.add(k)).found())));
            $($more)*
        }
    };
}

/// What only floats have: values that are scaled integers, and several outputs.
macro_rules! export_others {
    ($n:literal $each:tt, $real:ident, $axis:ident, $location:ident, [$($module:ident $integer:ident)*]) => {
        $(export_pair!($module, $n, (finite_value, finite_gradient), $real, $real,
            " As `fmpd_interpolate_n*`, for integers that stand for `scale` * value + `offset`.", concat!("[at;", $n, "]"),
            (at: *const $location, values: *const $integer, scale: $real, offset: $real),
            Cell::new(values, 1, &each!(k in $each => (*at.add(k)).found()), Scaling { scale, offset }, true));)*

        /// Looks up `out[outputs]`, in `values` that has that many at each point. It checks nothing.
        #[doc = concat!("cbindgen:ptrs-as-arrays=[[axes;", $n, "],[at;", $n, "]]")]
        #[unsafe(export_name = concat!("fmpd_lookup_vector_n", $n, "_", stringify!($real)))]
        pub unsafe extern "C" fn vector(axes: *const $axis, values: *const $real, outputs: usize, at: *const $real, out: *mut $real) {
            // SAFETY: the caller vouches for the arrays.
            unsafe {
                let positions = each!(k in $each => search(axes.add(k).cast(), *at.add(k)));
                Cell::new(values, outputs, &positions, Scaling::NONE, true).outputs::<0>(from_raw_parts_mut(out, outputs), &mut [])
            }
        }

        /// As `fmpd_lookup_vector_n*`. For each output, `jacobian` gets a row of the slopes along the axes.
        #[doc = concat!("cbindgen:ptrs-as-arrays=[[axes;", $n, "],[at;", $n, "]]")]
        #[unsafe(export_name = concat!("fmpd_lookup_vector_jacobian_n", $n, "_", stringify!($real)))]
        pub unsafe extern "C" fn jacobian(
            axes: *const $axis, values: *const $real, outputs: usize, at: *const $real, out: *mut $real, jacobian: *mut $real,
        ) {
            // SAFETY: the caller vouches for the arrays.
            unsafe {
                let positions = each!(k in $each => search(axes.add(k).cast(), *at.add(k)));
                let (out, jacobian) = (from_raw_parts_mut(out, outputs), from_raw_parts_mut(jacobian.cast(), outputs));
                Cell::new(values, outputs, &positions, Scaling::NONE, true).outputs::<1>(out, jacobian)
            }
        }
    };
}

macro_rules! export_scaled {
    ($($name:ident $module:ident::$axis:ident $integer:ident),*) => {$(
        /// `fmpd_locate_f32` on knots that stand for `scale` * knot + `offset`, where `scale` is positive. The axis may
        /// also have the rule `FMPD_EXTEND`, though the check for integers refuses that.
        #[unsafe(export_name = concat!("fmpd_locate_scaled_", stringify!($integer), "_f32"))]
        pub unsafe extern "C" fn $name(axis: *const crate::integer::$module::$axis, scale: f32, offset: f32, at: f32) -> fmpd_location_f32 {
            // SAFETY: the caller vouches for the axis, and both axis types have one layout.
            let (knots, rules) = unsafe { (*axis.cast::<RawAxis<$integer>>()).parts() };
            fmpd_location_f32::new(unchecked::locate_scaled(knots, Scaling { scale, offset }, at, rules))
        }
    )*};
}

/// An array of `$item` for each `$k`, with no loop for the optimiser to keep.
macro_rules! each {
    ($k:ident in [$($each:literal)*] => $item:expr) => {
        [$({ let $k: usize = $each; $item }),*]
    };
}
pub(crate) use {each, export_pair, export_size};

macro_rules! exports {
    // Scaled integers come only with `f32`.
    (f32, $($names:ident),*) => {
        exports!(@ f32, $($names),*, [interpolate_i8 i8 interpolate_u8 u8 interpolate_i16 i16 interpolate_u16 u16]);
        export_scaled!(
            locate_i8 signed8::fmpd_axis_i8 i8, locate_u8 unsigned8::fmpd_axis_u8 u8,
            locate_i16 signed16::fmpd_axis_i16 i16, locate_u16 unsigned16::fmpd_axis_u16 u16
        );
    };
    (f64, $($names:ident),*) => {
        exports!(@ f64, $($names),*, []);
    };
    (@ $real:ident, $axis:ident, $location:ident, $module:ident, $integers:tt) => {
        use crate::axis::$module::$axis;

        /// Where a query is on one axis, as `fmpd_locate_*` returns it. Read it, but do not change it.
        #[derive(Clone, Copy)]
        #[repr(C)]
        pub struct $location {
            /// The knot that the query is measured from. Its weight is 1 - `weight`.
            pub index: usize,
            /// The other knot of the cell, or `index` again where the value is held.
            pub neighbour: usize,
            /// The number of knots on the axis.
            pub count: usize,
            /// The weight of `neighbour`: below 1, and negative only where the axis is extended.
            pub weight: $real,
            /// The derivative of `weight` by the query.
            pub slope: $real,
        }

        impl $location {
            #[inline(always)]
            pub(crate) fn new(Position { place, offset, slope, .. }: Position<$real>) -> Self {
                Self { index: place.index, neighbour: place.neighbour(), count: place.len, weight: offset, slope }
            }

            #[inline(always)]
            fn found(&self) -> Position<$real> {
                let step = self.neighbour.wrapping_sub(self.index) as isize;
                Position { place: Place { index: self.index, step, len: self.count }, offset: self.weight, slope: self.slope, distance: self.weight }
            }
        }

        /// Searches one axis, for `fmpd_interpolate_*` on any table that has its knots. The location
        /// carries the rules of `axis`: a table that needs other rules needs its own search.
        #[unsafe(export_name = concat!("fmpd_locate_", stringify!($real)))]
        pub unsafe extern "C" fn locate(axis: *const $axis, at: $real) -> $location {
            // SAFETY: the caller vouches for the axis, and both axis types have one layout.
            $location::new(unsafe { search(axis.cast(), at) })
        }

        exports!(@ $real, $axis, $location, $integers, n1 1 [0], n2 2 [0 1], n3 3 [0 1 2], n4 4 [0 1 2 3]);
    };
    (@ $real:ident, $axis:ident, $location:ident, $integers:tt, $($size:ident $n:literal $each:tt),*) => {
        $(export_size!($size $n $each, (cell, finite_value, finite_gradient), $real, $real, $axis, $location,
            export_others!($n $each, $real, $axis, $location, $integers););)*
    };
}

for_both_floats!(exports(
    fmpd_axis_f32 / fmpd_axis_f64,
    fmpd_location_f32 / fmpd_location_f64,
    single / double
));
