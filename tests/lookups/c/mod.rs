//! The lookups of the C library, on random tables. Curves have no fuzz target, so only capi/tests/seeded.rs takes curves.rs.

pub mod integers;

/// Tables of floats against their promises, in Rust and through the checked C functions. The C functions of a fixed size are
/// compared with those, and run on bad knots too.
pub mod tables {
    for_both_floats!("tables.rs", "kinds.rs");
}
