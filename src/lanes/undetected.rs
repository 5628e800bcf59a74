//! Stands in for `detected` where the lanes are fixed at compile time.

use super::InstructionSet;
pub use super::native::{F32, F32 as Avx512F32, F64, F64 as Avx512F64};

/// Whether lanes may be chosen at run time.
pub const ACTIVE: bool = false;
/// Whether the native lanes are only for processors that lack those.
#[allow(dead_code, reason = "only `portable` asks")]
pub const HAS_FALLBACK: bool = false;

/// The best instruction set that was found at run time, if there is one.
#[inline(always)]
pub fn in_use() -> Option<InstructionSet> {
    None
}

/// Evaluates `$body` with `$lanes` naming the best vector of `$real`.
macro_rules! with_lanes {
    ($real:ty, $(if $is_large:expr,)? |$lanes:ident $(, $argument:ident)*| $body:expr) => {{
        let $lanes = $crate::lanes::native::<$real>();
        $body
    }};
}
pub(crate) use {with_lanes, with_lanes as with_avx512};
