//! The corner form against its reference on raw bit patterns, and against its promises.
#![no_main]

use support::{Float, Source, corners};

fn check<T: Float>(source: &mut Source) {
    // Large sizes are slow, so they come up less often.
    let most = if source.below(16) == 0 { 14 } else { 10 };
    let (job, n, offset) = (source.below(4), source.below(most + 1), source.below(16));
    match job {
        0 => corners::stays_within_the_corners::<T>(source, n),
        1 => corners::refuse_just_the_wrong_lengths::<T>(source),
        _ => corners::match_reference::<T>(source, n, offset),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| support::in_either_float(
    bytes,
    check::<f32>,
    check::<f64>
));
