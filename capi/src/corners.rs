//! One polynomial of any size, from its values at the corners.

use fmpd::corners::slice;

use crate::buffers::{borrow, check_coefficient_count, for_both_floats, used_work};
use crate::fmpd_status::FMPD_BAD_VARIABLE;
use crate::polynomial::export_low_orders;
use crate::status::{already_checked, require, status};

macro_rules! exports {
    ($real:ident) => {
        export_low_orders!($real, "corners_", corners, "`corners[len]`, its values where each\n `x[k]` is bit `k` of the index");

        /// `fmpd_derivatives_*` from the values at the corners. Here `out` may not be the table itself.
        #[unsafe(export_name = concat!("fmpd_corners_derivatives_", stringify!($real)))]
        pub unsafe extern "C" fn derivatives(
            corners: *const $real, len: usize, x: *const $real, n: usize, out: *mut $real,
        ) -> i32 {
            status(|| {
                check_coefficient_count(len, n)?;
                borrow!(read corners[len], x[n]; write out[len]);
                slice::derivatives(corners, x, out).map_err(already_checked)
            })
        }

        /// Writes the table of a fault tree: `corners[i]`, of `len`, is 1 if `i` has every bit of one of
        /// `cut_sets[count]`, and otherwise 0. Bit `k` means that part `k` has failed, so evaluate the
        /// table at the parts' probabilities of failure.
        #[unsafe(export_name = concat!("fmpd_corners_from_cut_sets_", stringify!($real)))]
        pub unsafe extern "C" fn from_cut_sets(
            cut_sets: *const u32, count: usize, corners: *mut $real, len: usize,
        ) -> i32 {
            status(|| {
                check_coefficient_count(len, len.checked_ilog2().unwrap_or(0) as usize)?;
                borrow!(read cut_sets[count]; write corners[len]);
                require(cut_sets.iter().all(|&set| (set as usize) < len), FMPD_BAD_VARIABLE)?;
                for (index, corner) in (0_u32..).zip(corners) {
                    *corner = cut_sets.iter().any(|&set| index & set == set).into();
                }
                Ok(())
            })
        }
    };
}

for_both_floats!(exports());
