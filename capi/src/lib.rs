//! The C interface of fmpd. `include/fmpd.h` is generated from it, documentation included.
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
pub mod axis;
pub mod batch;
mod buffers;
pub mod corners;
pub mod even;
pub mod fixed;
mod handle;
pub mod integer;
pub mod lookup;
pub mod polynomial;
pub mod solve;
mod status;
pub mod table;
pub mod transfer;

pub use about::{fmpd_backend, fmpd_version};
pub use status::{fmpd_status, fmpd_status_text};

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
