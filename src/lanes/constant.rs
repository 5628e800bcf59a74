//! Arithmetic on a [`Real`] in a `const fn`, which cannot call the methods of a trait.

use super::Real;

/// `Real` is sealed, so `generic` is whichever of the others has its size.
union Either<T: Real> {
    generic: T,
    single: f32,
    double: f64,
}

/// Defines each function by one expression, which serves both `f32` and `f64`.
macro_rules! for_any_real {
    ($($(#[$doc:meta])* fn $name:ident($($argument:ident),* $(; $integer:ident)?) -> $result:tt $body:block)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub const fn $name<T: Real>($($argument: T),* $(, $integer: i32)?) -> $result {
            // SAFETY: each branch reads the field that is `T`.
            unsafe {
                if size_of::<T>() == size_of::<f32>() {
                    $(let $argument: f32 = Either { generic: $argument }.single;)*
                    $(let $integer = $integer as f32;)?
                    for_any_real!(@ $result single $body)
                } else {
                    $(let $argument: f64 = Either { generic: $argument }.double;)*
                    $(let $integer = $integer as f64;)?
                    for_any_real!(@ $result double $body)
                }
            }
        }
    )*};
    (@ bool $field:ident $body:block) => { $body };
    (@ T $field:ident $body:block) => { Either::<T> { $field: $body }.generic };
}

for_any_real! {
    fn less(a, b) -> bool { a < b }
    fn is_finite(a) -> bool { a.is_finite() }
    fn is_normal(a) -> bool { a.is_normal() }
    /// Whether `a` is finite even times 8.
    fn has_headroom(a) -> bool { (8.0 * a).is_finite() }
    fn sum(a, b) -> T { a + b }
    fn difference(a, b) -> T { a - b }
    fn product(a, b) -> T { a * b }
    fn quotient(a, b) -> T { a / b }
    /// With two roundings.
    fn plus_multiple(a, b; times) -> T { a + times * b }
    /// Whether a change of 1/64 of `step` is lost in the rounding of `a`.
    fn absorbs(a, step) -> bool { a.abs() + step.abs() / 64.0 == a.abs() }
    /// Whether `a` is within 1/64 of `b`.
    fn is_near(a, b) -> bool { (a - b).abs() <= 1.0 / 64.0 }
}
