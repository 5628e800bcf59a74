//! Lookup tables against their promises, in Rust and through the checked C functions. The C functions
//! of a fixed size are compared with those, and run on bad knots too.

macro_rules! calls {
    ($module:ident, $real:ty, $axis:ident, $even:ident, $location:ident, $table:ident) => {
        mod $module {
            use fmpd_capi::axis::$module::{lookup_check, lookup_vector_check, $axis as CAxis};
            use fmpd_capi::even::$module::{self as even, $even as CEven};
            use fmpd_capi::lookup::$module::{self as fixed, $location as CLocation};
            use fmpd_capi::solve::$module as solving;
            use fmpd_capi::table::$module::{self as checked, $table as CTable};

            type Real = $real;
            include!("calls.rs");
            include!("kinds.rs");
        }
    };
}

calls!(single, f32, fmpd_axis_f32, fmpd_even_axis_f32, fmpd_location_f32, fmpd_table_f32);
calls!(double, f64, fmpd_axis_f64, fmpd_even_axis_f64, fmpd_location_f64, fmpd_table_f64);

pub fn check(bytes: &[u8]) {
    crate::support::in_either_float(bytes, single::check, double::check);
}
