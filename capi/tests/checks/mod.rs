//! Checks of the C functions, shared by the tests and the fuzzers. Each takes any bytes.

/// Includes files once for each float, as `Real`. There `c!(name)` is `fmpd_name_f32` or `fmpd_name_f64`.
macro_rules! for_both_floats {
    ($($file:literal),*) => {
        for_both_floats!(single f32: $($file)*);
        for_both_floats!(double f64: $($file)*);

        pub fn check(bytes: &[u8]) {
            support::in_either_float(bytes, single::check, double::check);
        }
    };
    ($module:ident $real:ident: $($file:literal)*) => {
        mod $module {
            type Real = $real;

            macro_rules! c {
                ($name:ident) => { pastey::paste!(fmpd_capi::[<fmpd_ $name _ $real>]) };
                ($name:ident $size:ident) => { pastey::paste!(fmpd_capi::[<fmpd_ $name _ $size _ $real>]) };
            }

            $(include!($file);)*
        }
    };
}

pub mod boundary;
pub mod fixed;
#[path = "../../../tests/lookups/c/mod.rs"]
pub mod lookups;
