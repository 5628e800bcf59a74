//! The C interface of fmpd. `include/fmpd.h` is generated from it, documentation included.
//!
//! Each function is listed under its C name, in an `export!`. A generic struct has one C name for each type, so
//! `fmpd_axis<f32>` is `fmpd_axis_f32`.
//!
//! # Safety
//!
//! Every function trusts one thing: a pointer that is not null points to as many elements as the
//! call says, which nothing else writes during the call. The rest is checked, except by
//! the functions of a fixed size.
#![no_std]
#![deny(missing_docs)]
#![allow(clippy::missing_safety_doc, reason = "one rule, above, covers every function")]
#![allow(non_camel_case_types, reason = "the types have their C names")]

mod about;
mod axis;
mod batch;
mod buffers;
mod column;
mod corners;
mod curve;
mod even;
mod export;
mod fixed;
mod handle;
mod integer;
mod lookup;
mod polynomial;
mod solve;
mod status;
mod table;
mod transfer;

pub use about::*;
pub use axis::*;
pub use batch::*;
pub use column::*;
pub use corners::*;
pub use curve::*;
pub use even::*;
pub use fixed::*;
pub use integer::*;
pub use lookup::*;
pub use polynomial::*;
pub use solve::*;
pub use status::{fmpd_status, fmpd_status_text};
pub use table::*;
pub use transfer::*;

/// No call can reach this: `tests/check-archive.sh` proves that `abort` is not linked.
#[cfg(all(feature = "archive", panic = "abort"))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    // SAFETY: C's `abort` has this signature, and asks nothing of its caller.
    unsafe extern "C" {
        safe fn abort() -> !;
    }
    abort()
}
