//! Batches and transfer functions against scalar versions.
#![no_main]

use support::{Float, Source, batch, transfer};

fn check<T: Float>(source: &mut Source) {
    let (job, size, count) = (source.below(2), source.below(8), source.below(40));
    match job {
        0 => batch::match_reference::<T>(source, size, count),
        _ => drop(transfer::match_scalar(source)),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| support::in_either_float(
    bytes,
    check::<f32>,
    check::<f64>
));
