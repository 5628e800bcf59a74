//! Lookups in integers alone. Only the check checks anything.

use core::num::NonZeroU32;

use fmpd::table::integer::{Axis, Cell, Integer};
use fmpd::table::unchecked::{Fraction, Place};

use crate::axis::{RawAxis, axis_struct, check_each_axis, fmpd_knot, grid_len};
use crate::fmpd_status::*;
use crate::lookup::{each, export_pair, export_size};
use crate::status::{Outcome, require, status};

/// Where a query is on one axis of integers of any type, as `fmpd_locate_*` returns it. Read it, but do not
/// change it.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct fmpd_integer_location {
    /// The first knot of the cell.
    pub index: usize,
    /// The other knot, or `index` again where the value is held.
    pub neighbour: usize,
    /// The number of knots on the axis.
    pub count: usize,
    /// From the first knot to the query.
    pub distance: u32,
    /// From the first knot to the other, or 1 where the value is held.
    pub width: u32,
}

impl fmpd_integer_location {
    #[inline(always)]
    pub(crate) fn new(Fraction { place, distance, width }: Fraction) -> Self {
        Self {
            index: place.index,
            neighbour: place.neighbour(),
            count: place.len,
            distance,
            width: width.get(),
        }
    }

    #[inline(always)]
    fn found(&self) -> Fraction {
        let place = Place {
            index: self.index,
            step: self.neighbour.wrapping_sub(self.index) as isize,
            len: self.count,
        };
        Fraction {
            place,
            distance: self.distance,
            width: NonZeroU32::new(self.width).unwrap_or(NonZeroU32::MIN),
        }
    }
}

/// # Safety
///
/// The axis has `count` knots, and at least one.
#[inline(always)]
unsafe fn search<K: Integer + Into<i32>>(axis: *const RawAxis<K>, query: K) -> Fraction {
    // SAFETY: the caller vouches for it.
    let (knots, rules) = unsafe { (*axis).parts() };
    Fraction::listed(knots, 1, query.into(), rules)
}

/// # Safety
///
/// See the crate.
unsafe fn check<K: Integer>(
    axes: *const RawAxis<K>,
    count: usize,
    len: usize,
    refused: *mut fmpd_knot,
) -> Outcome {
    require(count <= 3, FMPD_TOO_MANY_VARIABLES)?;
    // SAFETY: the caller vouches for the pointers.
    let (axes, _) = unsafe {
        check_each_axis(axes, count, refused, &[], |knots, [below, above]| {
            Axis::new(knots, below, above).map(drop)
        })?
    };
    require(grid_len(axes)? == len, FMPD_WRONG_LENGTH)
}

macro_rules! exports {
    ($($module:ident $integer:ident $axis:ident),*) => {$(
        #[doc = concat!("The `_", stringify!($integer), "` forms.")]
        pub mod $module {
            use super::*;

            axis_struct!($axis, $integer, "They rise.", "`FMPD_CLAMP` or `FMPD_WRAP`");

            /// Checks `count` axes, from 1 to 3, for an integer table of `len` values. Any values will do.
            /// If a knot is refused and `refused` is not null, it gets the place of that knot.
            #[unsafe(export_name = concat!("fmpd_lookup_check_", stringify!($integer)))]
            pub unsafe extern "C" fn lookup_check(axes: *const $axis, count: usize, len: usize, refused: *mut fmpd_knot) -> i32 {
                // SAFETY: the caller vouches for the pointers, and both axis types have one layout.
                status(|| unsafe { check::<$integer>(axes.cast(), count, len, refused) })
            }

            /// Searches one axis, for `fmpd_interpolate_*` on integer values of any type. The location
            /// carries the rules of `axis`.
            #[unsafe(export_name = concat!("fmpd_locate_", stringify!($integer)))]
            pub unsafe extern "C" fn locate(axis: *const $axis, at: $integer) -> fmpd_integer_location {
                // SAFETY: the caller vouches for the axis, and both axis types have one layout.
                fmpd_integer_location::new(unsafe { search(axis.cast(), at) })
            }

            export_size!(n1 1 [0], (Cell::new, Cell::value, Cell::gradient), $integer, i32, $axis, fmpd_integer_location);
            export_size!(n2 2 [0 1], (Cell::new, Cell::value, Cell::gradient), $integer, i32, $axis, fmpd_integer_location);
            export_size!(n3 3 [0 1 2], (Cell::new, Cell::value, Cell::gradient), $integer, i32, $axis, fmpd_integer_location);
        }
    )*};
}

exports!(signed8 i8 fmpd_axis_i8, unsigned8 u8 fmpd_axis_u8, signed16 i16 fmpd_axis_i16, unsigned16 u16 fmpd_axis_u16);

macro_rules! export_scaled {
    ($($name:ident $module:ident::$axis:ident $integer:ident),*) => {$(
        /// Searches knots that stand for `factor` * knot, where `factor` is from 1 to 257, for `fmpd_interpolate_*` on
        /// integer values. The result is still exact.
        #[unsafe(export_name = concat!("fmpd_locate_scaled_", stringify!($integer)))]
        pub unsafe extern "C" fn $name(axis: *const $module::$axis, factor: u16, at: i32) -> fmpd_integer_location {
            // SAFETY: the caller vouches for the axis, and both axis types have one layout.
            let (knots, rules) = unsafe { (*axis.cast::<RawAxis<$integer>>()).parts() };
            fmpd_integer_location::new(Fraction::listed(knots, factor, at, rules))
        }
    )*};
}

export_scaled!(locate_scaled_i8 signed8::fmpd_axis_i8 i8, locate_scaled_u8 unsigned8::fmpd_axis_u8 u8);
