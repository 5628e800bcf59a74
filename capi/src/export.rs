//! Gives generic code its C names.

/// Defines a C function for each name in a list, whose arguments take the place of the parameters after `for`. A
/// pointer that is followed by a length in brackets is an array in the header.
///
/// ```text
/// export! {
///     for<$T, $N> in [fmpd_sum_n2_f32<f32, 2>, fmpd_sum_n3_f64<f64, 3>]
///     /// The comment in the header.
///     fn(x: *const $T [$N]) -> $T {
///         sum::<$T, $N>(x)
///     }
/// }
/// ```
macro_rules! export {
    (for<$dollar:tt $first:ident $(, $again:tt $later:ident)*> in [$($name:ident<$($argument:tt),+>),+ $(,)?] $($function:tt)+) => {
        macro_rules! substitute {
            ($dollar name:ident, $dollar $first:tt $(, $again $later:tt)*) => { export!($dollar name $($function)+); };
        }
        $(substitute!($name, $($argument),+);)+
    };
    ($name:ident $(#[$doc:meta])+ fn($($parameter:ident: $type:ty $([$len:expr])?),+ $(,)?) $(-> $result:ty)? $body:block) => {
        $(#[$doc])+
        // cbindgen takes no empty list, and passes over a name that is not a parameter.
        #[doc = concat!("cbindgen:ptrs-as-arrays=[[_;0]", $($(",[", stringify!($parameter), ";", stringify!($len), "]",)?)+ "]")]
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name($($parameter: $type),+) $(-> $result)? {
            #[allow(unused_unsafe, reason = "`borrow!` has blocks of its own")]
            // SAFETY: the caller vouches for the pointers, as the crate says.
            unsafe { $body }
        }
    };
}
pub(crate) use export;

/// Fails the build unless a C struct can be read as a Rust one. Each C field is paired with the Rust field that starts
/// there, and then with its offset inside that.
macro_rules! assert_same_layout {
    ($c:ty, $rust:ty: $($c_field:ident = $rust_field:ident $(+ $offset:literal)?),+) => {
        const _: () = {
            use core::mem::offset_of;
            assert!(size_of::<$c>() == size_of::<$rust>() && align_of::<$c>() == align_of::<$rust>());
            $(assert!(offset_of!($c, $c_field) == offset_of!($rust, $rust_field) $(+ $offset)?);)+
        };
    };
}
pub(crate) use assert_same_layout;
