//! All orders in `f64`, by the intrinsics of `avx512.c`.

/// Takes the coefficients, the point and the output.
pub type Kernel<T> = unsafe extern "C" fn(*const T, *const T, *mut T);

/// The kernel for `n` variables of `T`, if there is one and this processor can run it.
pub fn kernel<T>(n: usize) -> Option<Kernel<T>> {
    #[cfg(target_arch = "x86_64")]
    if size_of::<T>() == size_of::<f64>() && is_x86_feature_detected!("avx512vbmi2") {
        unsafe extern "C" {
            fn hand_derivatives_n8(r: *const f64, x: *const f64, out: *mut f64);
            fn hand_derivatives_n10(r: *const f64, x: *const f64, out: *mut f64);
            fn hand_derivatives_n12(r: *const f64, x: *const f64, out: *mut f64);
        }
        let kernels: [(usize, Kernel<f64>); 3] =
            [(8, hand_derivatives_n8), (10, hand_derivatives_n10), (12, hand_derivatives_n12)];
        let (_, kernel) = kernels.into_iter().find(|&(size, _)| size == n)?;
        // SAFETY: the types differ only in what their pointers point to.
        return Some(unsafe { std::mem::transmute::<Kernel<f64>, Kernel<T>>(kernel) });
    }
    None
}
