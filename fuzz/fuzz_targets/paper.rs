//! The paper's steps, any order, complex values and threads against scalar versions.
#![no_main]

use support::{Float, Source, complex, paper, up_to};

fn check<T: Float>(source: &mut Source) {
    match source.below(3) {
        0 => {
            let n = source.below(paper::MOST + 1);
            paper::match_scalar_steps::<T>(source, n);
        }
        1 => {
            let n = source.below(complex::MOST + 1);
            complex::match_reference::<T>(source, n);
        }
        _ => {
            // Only these rare, large sizes use threads.
            let large = source.below(256) == 255 && source.below(4) == 3;
            let (n, order) = if large {
                (18 + source.below(3), source.below(4))
            } else {
                (source.below(14), source.below(15))
            };
            up_to::match_reference::<T>(source, n, &[order]);
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| support::in_either_float(
    bytes,
    check::<f32>,
    check::<f64>
));
