//! One polynomial whose size is in the function's name. Nothing is checked, so nothing can fail.

/// Declares a module of four functions for each form and size.
macro_rules! exports {
    ($real:ident) => {
        exports!($real, coefficients, Coefficients, "", r, "the coefficients `r`");
        exports!($real, corners, Corners, "corners_", corners, "the values at the `corners`");
    };
    ($real:ident, $name:ident, $form:ident, $prefix:literal, $r:ident, $from:literal) => {
        #[doc = concat!("From the ", stringify!($name), ".")]
        pub mod $name {
            use fmpd::writing::$form as Form;
            exports!(@ $real, $prefix, $r, $from, n1 1 2 1, n2 2 4 4, n3 3 8 9, n4 4 16 16, n5 5 32 25,
                n6 6 64 36, n7 7 128 49, n8 8 256 64);
        }
    };
    (@ $real:ident, $prefix:literal, $r:ident, $from:literal, $($module:ident $n:literal $len:literal $square:literal),*) => {$(
        #[doc = concat!("For ", $n, " variables.")]
        pub mod $module {
            use fmpd::writing;

            use super::Form;
            const _: () = assert!($square == $n * $n);

            export!($prefix "value", $n, $real, $from "", fn value($r: const[$len], x: const[$n]) {
                writing::value::<Form, _, _, _>($r, x)
            });

            export!($prefix "gradient", $n, $real, $from " Writes the `gradient`.", fn gradient(
                $r: const[$len], x: const[$n], gradient: mut[$n]
            ) {
                // Storing the slope between the product and the sum saves a cycle.
                if $n == 1 {
                    let mut slopes = [0.0; $n];
                    writing::gradient::<Form, _, _, _>($r, x, &mut slopes);
                    gradient[0] = slopes[0];
                    return writing::value::<Form, _, _, _>($r, x);
                }
                writing::gradient::<Form, _, _, _>($r, x, gradient)
            });

            export!($prefix "hessian", $n, $real, $from " Writes the `gradient`, and the `hessian` by rows.", fn hessian(
                $r: const[$len], x: const[$n], gradient: mut[$n], hessian: mut[$square]
            ) {
                let rows = hessian.as_chunks_mut().0.first_chunk_mut();
                rows.map_or(0.0, |rows| writing::hessian::<Form, _, _, _>($r, x, gradient, rows))
            });

            export!($prefix "derivatives", $n, $real, $from " `out[i]` gets the derivative by the bits of `i`.", fn derivatives(
                $r: const[$len], x: const[$n], out: mut[$len]
            ) {
                writing::derivatives::<Form, _, _, _>($r, x, out)
            });
        }
    )*};
}

/// Exports `fmpd_JOB_nN_REAL`. Its parameters are arrays in the header, and references in `$body`.
macro_rules! export {
    ($prefix:literal $job:literal, $n:literal, $real:ident, $from:literal $writes:literal,
     fn $name:ident($($array:ident: $access:tt[$len:literal]),*) $body:block) => {
        #[doc = concat!(" Returns the value at `x`, from ", $from, ".", $writes)]
        #[doc = concat!("cbindgen:ptrs-as-arrays=[", export!(@list $($array $len)*), "]")]
        #[unsafe(export_name = concat!("fmpd_", $prefix, $job, "_n", $n, "_", stringify!($real)))]
        pub unsafe extern "C" fn $name($($array: *$access $real),*) -> $real {
            // As parameters, the references tell the optimiser that no output overlaps an input.
            #[inline]
            fn on_arrays($($array: export!(@type $access [$real; $len])),*) -> $real $body
            // SAFETY: the caller vouches for arrays of these lengths, with the outputs apart.
            unsafe { on_arrays($(export!(@borrow $access $array)),*) }
        }
    };
    (@list $first:ident $first_len:literal $($array:ident $len:literal)*) => {
        concat!("[", stringify!($first), ";", $first_len, "]" $(, ",[", stringify!($array), ";", $len, "]")*)
    };
    (@type const $array:ty) => { &$array };
    (@type mut $array:ty) => { &mut $array };
    (@borrow const $array:ident) => { &*$array.cast() };
    (@borrow mut $array:ident) => { &mut *$array.cast() };
}

crate::buffers::for_both_floats!(exports());
