//! Lookups whose number of axes is in the function's name. Nothing is checked, and nothing is kept.

use core::slice::from_raw_parts_mut;

use fmpd::table::unchecked::{
    Place, Position, cell, finite_gradient, finite_outputs, finite_value,
};

use crate::axis::RawAxis;
use crate::buffers::for_both_floats;

/// Exports `fmpd_MODULE_nN_RESULT`, and the same with `_gradient`. `$arrays` gives the header the lengths
/// of the parameters, and `$cell` is the cell that they stand for, which `$value` and `$gradient` take.
macro_rules! export_pair {
    ($module:ident, $n:literal, $value:path => $result:ident, $gradient:path => $slope:ident, $arrays:expr,
        ($($parameter:ident: $type:ty),*), $cell:expr) => {
        #[doc(hidden)]
        pub mod $module {
            use super::*;

            #[doc = concat!("cbindgen:ptrs-as-arrays=[", $arrays, "]")]
            #[unsafe(export_name = concat!("fmpd_", stringify!($module), "_n", $n, "_", stringify!($result)))]
            pub unsafe extern "C" fn value($($parameter: $type),*) -> $result {
                // SAFETY: the caller vouches for the arrays.
                $value(&unsafe { $cell })
            }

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
pub(crate) use export_pair;

/// The functions for one number of axes.
macro_rules! export_size {
    ($size:ident, $n:literal $each:tt, $real:ident, $axis:ident, $location:ident, [$($module:ident $integer:ident)*]) => {
        #[doc = concat!("For ", $n, " axes.")]
        pub mod $size {
            use super::*;

            #[inline(always)]
            unsafe fn search(axes: *const $axis, at: *const $real) -> [Position<$real>; $n] {
                // SAFETY: the caller vouches for the arrays, and both axis types have one layout.
                unsafe { each!(k in $each => (*axes.cast::<RawAxis<$real>>().add(k)).locate(*at.add(k))) }
            }

            export_pair!(lookup, $n, finite_value => $real, finite_gradient => $real, concat!("[axes;", $n, "],[at;", $n, "]"),
                (axes: *const $axis, values: *const $real, at: *const $real),
                cell(&search(axes, at), values, [1.0, 0.0]));
            export_pair!(interpolate, $n, finite_value => $real, finite_gradient => $real, concat!("[at;", $n, "]"),
                (at: *const $location, values: *const $real),
                cell(&each!(k in $each => (*at.add(k)).position()), values, [1.0, 0.0]));
            $(export_pair!($module, $n, finite_value => $real, finite_gradient => $real, concat!("[at;", $n, "]"),
                (at: *const $location, values: *const $integer, scale: $real, offset: $real),
                cell(&each!(k in $each => (*at.add(k)).position()), values, [scale, offset]));)*

            #[doc = concat!("cbindgen:ptrs-as-arrays=[[axes;", $n, "],[at;", $n, "]]")]
            #[unsafe(export_name = concat!("fmpd_lookup_vector_n", $n, "_", stringify!($real)))]
            pub unsafe extern "C" fn vector(axes: *const $axis, values: *const $real, outputs: usize, at: *const $real, out: *mut $real) {
                // SAFETY: the caller vouches for the arrays.
                unsafe { finite_outputs::<_, $n, 0>(&search(axes, at), values, from_raw_parts_mut(out, outputs), &mut []) }
            }

            #[doc = concat!("cbindgen:ptrs-as-arrays=[[axes;", $n, "],[at;", $n, "]]")]
            #[unsafe(export_name = concat!("fmpd_lookup_vector_jacobian_n", $n, "_", stringify!($real)))]
            pub unsafe extern "C" fn jacobian(
                axes: *const $axis, values: *const $real, outputs: usize, at: *const $real, out: *mut $real, jacobian: *mut $real,
            ) {
                // SAFETY: the caller vouches for the arrays.
                unsafe {
                    let (out, jacobian) = (from_raw_parts_mut(out, outputs), from_raw_parts_mut(jacobian.cast(), outputs));
                    finite_outputs::<_, $n, 1>(&search(axes, at), values, out, jacobian)
                }
            }
        }
    };
}

/// An array of `$item` for each `$k`, with no loop for the optimiser to keep.
macro_rules! each {
    ($k:ident in [$($each:literal)*] => $item:expr) => {
        [$({ let $k: usize = $each; $item }),*]
    };
}
pub(crate) use each;

macro_rules! exports {
    // Tables of integers come only with `f32`.
    (f32, $($names:ident),*) => {
        exports!(@ f32, $($names),*, [interpolate_i8 i8 interpolate_u8 u8 interpolate_i16 i16 interpolate_u16 u16]);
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
            fn position(&self) -> Position<$real> {
                let step = self.neighbour.wrapping_sub(self.index) as isize;
                Position { place: Place { index: self.index, step, len: self.count }, offset: self.weight, slope: self.slope, distance: self.weight }
            }
        }

        /// Searches one axis, for `fmpd_interpolate_*` on any table that has its knots. The location
        /// carries the rules of `axis`: a table that needs other rules needs its own search.
        #[unsafe(export_name = concat!("fmpd_locate_", stringify!($real)))]
        pub unsafe extern "C" fn locate(axis: *const $axis, at: $real) -> $location {
            // SAFETY: the caller vouches for the axis, and both axis types have one layout.
            let found: Position<$real> = unsafe { (*axis.cast::<RawAxis<$real>>()).locate(at) };
            $location {
                index: found.place.index,
                neighbour: found.place.index.wrapping_add_signed(found.place.step),
                count: found.place.len,
                weight: found.offset,
                slope: found.slope,
            }
        }

        export_size!(n1, 1 [0], $real, $axis, $location, $integers);
        export_size!(n2, 2 [0 1], $real, $axis, $location, $integers);
        export_size!(n3, 3 [0 1 2], $real, $axis, $location, $integers);
        export_size!(n4, 4 [0 1 2 3], $real, $axis, $location, $integers);
    };
}

for_both_floats!(exports(
    fmpd_axis_f32 / fmpd_axis_f64,
    fmpd_location_f32 / fmpd_location_f64,
    single / double
));
