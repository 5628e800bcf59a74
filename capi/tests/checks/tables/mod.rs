//! Lookup tables against their promises, in Rust and through the checked C functions. The C functions
//! of a fixed size are compared with those, and run on bad knots too.

for_both_floats!("calls.rs", "kinds.rs");
