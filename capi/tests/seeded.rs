//! The fuzzers' checks of the C functions, on seeded input.
#![allow(clippy::undocumented_unsafe_blocks, reason = "each file says once what its calls rely on")]

mod checks;
#[path = "../../tests/lookups/c/curves.rs"]
mod curves;
#[path = "checks/refusals.rs"]
mod refusals;

use checks::lookups::{integers, tables};
use checks::{boundary, fixed};

fn seeded(count: u16, check: fn(&[u8])) {
    (0..count).for_each(|case| check(&case.to_be_bytes()));
}

#[test]
fn statuses_name_the_fault_in_the_pointers_and_lengths() {
    seeded(8000, boundary::check);
}

#[test]
fn fixed_sizes_have_the_bits_of_the_reference() {
    seeded(400, fixed::check);
}

#[test]
fn integer_lookups_are_exact() {
    seeded(6000, integers::check);
}

#[test]
fn curves_are_exact_or_have_the_bits_of_a_table() {
    seeded(6000, curves::check);
}

#[test]
fn tables_keep_their_promises() {
    seeded(4000, tables::check);
}
