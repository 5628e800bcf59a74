//! The array and slice forms against the reference, on raw bit patterns.
#![no_main]

use support::{Float, Source, kernels};

fn check<T: Float>(source: &mut Source) {
    // Large sizes are slow, so they come up less often.
    let most = if source.below(16) == 0 { 16 } else { 10 };
    let (n, offset) = (source.below(most + 1), source.below(16));
    kernels::match_reference::<T>(source, n, offset);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| support::in_either_float(
    bytes,
    check::<f32>,
    check::<f64>
));
