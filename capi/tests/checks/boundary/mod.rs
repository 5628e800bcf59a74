//! The C functions on null, misaligned and overlapping pointers and on wrong lengths.

mod arena;

for_both_floats!("calls.rs");
