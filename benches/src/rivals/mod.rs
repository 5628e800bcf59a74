//! Other ways to get the same numbers, each written to be as fast as its method allows.

pub mod avx512;
pub mod fold;
pub mod horner;
pub mod loops;
pub mod naive;
pub mod weights;

/// Defines a function that is compiled for AVX2 and FMA on x86-64, whatever the build's flags, so
/// that a rival has its best build even beside fmpd's default one.
macro_rules! best_build {
    ($(#[$doc:meta])* pub fn $name:ident<T: Float $(, const $size:ident: usize)*>
        ($($argument:ident: $type:ty),* $(,)?) $(-> $result:ty)? $body:block) => {
        $(#[$doc])*
        #[inline(always)]
        pub fn $name<T: Float $(, const $size: usize)*>($($argument: $type),*) $(-> $result)? {
            #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,fma"))]
            unsafe fn enabled<T: Float $(, const $size: usize)*>($($argument: $type),*)
                $(-> $result)? $body
            // SAFETY: `all_contests` refuses a processor that lacks the features.
            unsafe { enabled::<T $(, $size)*>($($argument),*) }
        }
    };
}
use best_build;
