//! The jobs of `jobs.h`, through Rust's array forms. Results go to `out`, end to end.
#![cfg_attr(panic = "abort", no_std)]

use fmpd::const_ok;
use fmpd::table::{
    Axis,
    Outside::{Clamp, Wrap},
    Table,
};

/// In an optimised build, a job that can panic does not link.
#[cfg(panic = "abort")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    // SAFETY: it is never linked, let alone called.
    unsafe extern "C" {
        safe fn a_job_can_panic() -> !;
    }
    if !cfg!(debug_assertions) {
        a_job_can_panic();
    }
    loop {
        core::hint::spin_loop();
    }
}

#[repr(C)]
struct FirstOrder<const N: usize>(f32, [f32; N]);

#[repr(C)]
struct SecondOrder<const N: usize>(f32, [f32; N], [[f32; N]; N]);

/// Exports `job_NAME_N(model, x, out)` for each `N`.
macro_rules! job {
    ($job:literal, [$($n:literal)*], $parameters:tt $body:block) => {$(
        const _: () = {
            const N: usize = $n;

            #[unsafe(export_name = concat!("job_", $job, "_", $n))]
            #[allow(improper_ctypes_definitions, reason = "C only passes the pointers on")]
            extern "C" fn job $parameters $body
        };
    )*};
}

macro_rules! polynomial_jobs {
    ($sizes:tt) => {
        job!("value", $sizes, (r: &[f32; 1 << N], x: &[f32; N], out: &mut f32) {
            *out = fmpd::value(r, x);
        });

        job!("gradient", $sizes, (r: &[f32; 1 << N], x: &[f32; N], out: &mut FirstOrder<N>) {
            (out.0, out.1) = fmpd::gradient(r, x);
        });

        job!("hessian", $sizes, (r: &[f32; 1 << N], x: &[f32; N], out: &mut SecondOrder<N>) {
            (out.0, out.1, out.2) = fmpd::hessian(r, x);
        });

        job!("derivatives", $sizes, (r: &[f32; 1 << N], x: &[f32; N], out: &mut [f32; 1 << N]) {
            fmpd::derivatives(r, x, out);
        });
    };
}

polynomial_jobs!([1 2 3 4 5 6 7 8]);

/// The knots of `measure.c`, as many as a table of this many axes has.
const fn knots(axes: usize) -> &'static [f32] {
    static KNOTS: [f32; 8] = [-1.0, -0.2, 1.0, 1.1, 1.3, 2.0, 2.2, 4.0];
    KNOTS.split_at(if axes > 4 { 3 } else { 8 }).0
}

/// The values of `measure.c`.
static VALUES: [f32; 1 << 13] = {
    let mut values: [f32; 1 << 13] = [0.0; _];
    let mut i: u32 = 0;
    while i < 1 << 13 {
        values[i as usize] = (i * i).wrapping_mul(2_654_435_761) as i32 as f32 / 2_147_483_648.0;
        i += 1;
    }
    values
};

/// A `static` table of `N` axes, whose values start at an index.
macro_rules! table {
    ($start:literal) => {{
        static TABLE: Table<f32, N> = const_ok!(Table::on(
            [const_ok!(Axis::new(knots(N), Clamp, Clamp)); N],
            VALUES.split_at($start).1.split_at(knots(N).len().pow(N as u32)).0,
        ));
        // Hidden from the optimiser, it is like a table that was made at run time.
        if cfg!(feature = "hidden-tables") { core::hint::black_box(&TABLE) } else { &TABLE }
    }};
}

job!("lookup", [1 2 3 4], (_model: *const (), at: &[f32; N], out: &mut f32) {
    *out = table!(0).value(at);
});

job!("lookup_gradient", [1 2 3 4 8], (_model: *const (), at: &[f32; N], out: &mut FirstOrder<N>) {
    (out.0, out.1) = table!(0).gradient(at);
});

job!("lookup_four_maps", [2], (_model: *const (), at: &[f32; N], out: &mut [f32; 4]) {
    *out = [table!(0).value(at), table!(64).value(at), table!(128).value(at), table!(192).value(at)];
});

/// A `static` table on `N` copies of an axis of 8 knots.
macro_rules! on_axes {
    ($axis:expr) => {{
        static TABLE: Table<f32, N> =
            const_ok!(Table::on([const_ok!($axis); N], VALUES.split_at(1 << (3 * N)).0));
        &TABLE
    }};
}

job!("lookup_even", [1 2 3], (_model: *const (), at: &[f32; N], out: &mut f32) {
    *out = on_axes!(Axis::even(-1.0, 0.7, 8, Clamp, Clamp)).value(at);
});

job!("lookup_scaled", [2], (_model: *const (), at: &[f32; N], out: &mut f32) {
    static BYTES: [u8; 8] = [1, 8, 20, 21, 23, 130, 132, 250];
    *out = on_axes!(Axis::scaled(&BYTES, 0.02, -1.0, Clamp, Clamp)).value(at);
});

job!("lookup_wrap", [2], (_model: *const (), at: &[f32; N], out: &mut f32) {
    static TURN: [f32; 8] = [-1.0, -0.2, 1.0, 1.1, 1.3, 2.0, 2.2, 4.0];
    *out = on_axes!(Axis::new(&TURN, Wrap, Wrap)).value(at);
});

#[cfg(feature = "large")]
mod large {
    use super::*;

    const ITEMS: usize = 16;

    polynomial_jobs!([12]);
    #[cfg(feature = "slices")]
    polynomial_jobs!([9 10]);

    job!("points", [2 4 6], (r: &[f32; 1 << N], x: &[[f32; ITEMS]; N], out: &mut [[f32; ITEMS]; N + 1]) {
        let [values, gradients @ ..] = out;
        let gradients = gradients.each_mut().map(|row| &mut row[..]);
        let _ = fmpd::batch::gradients(r, x.each_ref().map(|row| &row[..]), values, gradients);
    });

    #[repr(C)]
    struct Linearised<const N: usize>([f32; ITEMS], [[f32; N]; ITEMS]);

    job!("jacobian", [2 4 6], (r: &[[f32; 1 << N]; ITEMS], x: &[f32; N], out: &mut Linearised<N>) {
        let _ = fmpd::batch::jacobian(r, x, &mut out.0, &mut out.1);
    });
}

#[cfg(feature = "slices")]
mod slices {
    use core::hint::black_box;

    use fmpd::slice::{self, work_len};

    /// The point, at a size that the optimiser cannot see.
    fn hidden<'a>(r: &'a [f32], x: &'a [f32]) -> (&'a [f32], &'a [f32]) {
        let n = black_box(x.len());
        (r.get(..1 << n).unwrap_or_default(), x.get(..n).unwrap_or_default())
    }

    /// `measure.c` has room after the results.
    type Out = [f32; 1 << 12];

    macro_rules! slice_jobs {
        ($sizes:tt) => {
            job!("slice_value", $sizes, (r: &[f32; 1 << N], x: &[f32; N], out: &mut f32) {
                let (r, x) = hidden(r, x);
                *out = slice::value(r, x).unwrap_or_default();
            });

            job!("slice_gradient", $sizes, (r: &[f32; 1 << N], x: &[f32; N], out: &mut Out) {
                let (r, x) = hidden(r, x);
                let [value, rest @ ..] = out;
                let (gradient, work) = rest.split_at_mut(N);
                *value = slice::gradient(r, x, gradient, &mut work[..work_len(N, 1)]).unwrap_or_default();
            });

            job!("slice_hessian", $sizes, (r: &[f32; 1 << N], x: &[f32; N], out: &mut Out) {
                let (r, x) = hidden(r, x);
                let [value, rest @ ..] = out;
                let (gradient, rest) = rest.split_at_mut(N);
                let (hessian, work) = rest.split_at_mut(N * N);
                *value = slice::hessian(r, x, gradient, hessian, work).unwrap_or_default();
            });

            job!("slice_derivatives", $sizes, (r: &[f32; 1 << N], x: &[f32; N], out: &mut [f32; 1 << N]) {
                let (r, x) = hidden(r, x);
                let _ = slice::derivatives(r, x, out);
            });
        };
    }

    slice_jobs!([1 2 3 4 5 6 7 8]);
}
