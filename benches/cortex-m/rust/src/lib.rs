//! The jobs of `jobs.h`, through Rust's array forms. Results go to `out`, end to end.
#![cfg_attr(panic = "abort", no_std)]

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

#[cfg(feature = "large")]
mod large {
    use super::*;

    const ITEMS: usize = 16;

    polynomial_jobs!([12]);

    job!("points", [4], (r: &[f32; 1 << N], x: &[[f32; ITEMS]; N], out: &mut [[f32; ITEMS]; N + 1]) {
        let [values, gradients @ ..] = out;
        let gradients: [&mut [f32]; N] = gradients.each_mut().map(|row| &mut row[..]);
        let _ = fmpd::batch::gradients(r, x.each_ref().map(|row| &row[..]), values, gradients);
    });

    #[repr(C)]
    struct Linearised<const N: usize>([f32; ITEMS], [[f32; N]; ITEMS]);

    job!("jacobian", [4], (r: &[[f32; 1 << N]; ITEMS], x: &[f32; N], out: &mut Linearised<N>) {
        let _ = fmpd::batch::jacobian(r, x, &mut out.0, &mut out.1);
    });
}
