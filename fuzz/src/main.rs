//! Every fuzz target, in one program so that each kernel is compiled once. `FMPD_FUZZ_TARGET` chooses; see run.sh.
#![no_main]

#[path = "../../capi/tests/checks/mod.rs"]
mod checks;
mod netlist;

use std::sync::LazyLock;

use support::lengths::refuse_just_the_wrong_ones as lengths;
use support::{Float, Source, in_either_float};

/// Large sizes are slow, so they come up less often.
fn size(source: &mut Source, rare: usize) -> usize {
    let most = if source.below(16) == 0 { rare } else { 10 };
    source.below(most + 1)
}

fn kernels<T: Float>(source: &mut Source) {
    let n = size(source, 16);
    let offset = source.below(16);
    support::kernels::match_reference::<T>(source, n, offset);
}

fn corners<T: Float>(source: &mut Source) {
    let n = size(source, 14);
    let job = source.below(5);
    let offset = source.below(16);
    match job {
        0 => support::corners::keep_their_promises::<T>(source, n),
        1 => support::corners::refuse_just_the_wrong_lengths::<T>(source),
        2 => support::corners::weights_match_reference::<T>(source, offset),
        _ => support::corners::match_reference::<T>(source, n, offset),
    }
}

fn paper<T: Float>(source: &mut Source) {
    match source.below(3) {
        0 => {
            let n = source.below(support::paper::MOST + 1);
            support::paper::match_scalar_steps::<T>(source, n);
        }
        1 => {
            let n = source.below(support::complex::MOST + 1);
            support::complex::match_reference::<T>(source, n);
        }
        _ => {
            // Only these rare, large sizes use threads.
            let large = source.below(256) == 255 && source.below(4) == 3;
            let (n, order) = if large {
                (18 + source.below(3), source.below(4))
            } else {
                (source.below(14), source.below(15))
            };
            support::up_to::match_reference::<T>(source, n, &[order]);
        }
    }
}

fn applications<T: Float>(source: &mut Source) {
    let job = source.below(2);
    let size = source.below(8);
    let count = source.below(40);
    match job {
        0 => support::batch::match_reference::<T>(source, size, count),
        _ => drop(support::transfer::match_scalar(source)),
    }
}

/// run.sh reads the names from these lines.
static TARGET: LazyLock<fn(&[u8])> =
    LazyLock::new(|| match &*std::env::var("FMPD_FUZZ_TARGET").unwrap_or_default() {
        "kernels" => |bytes| in_either_float(bytes, kernels::<f32>, kernels::<f64>),
        "corners" => |bytes| in_either_float(bytes, corners::<f32>, corners::<f64>),
        "paper" => |bytes| in_either_float(bytes, paper::<f32>, paper::<f64>),
        "applications" => |bytes| in_either_float(bytes, applications::<f32>, applications::<f64>),
        "lengths" => |bytes| in_either_float(bytes, lengths::<f32>, lengths::<f64>),
        "tables" => checks::lookups::tables::check,
        "integers" => checks::lookups::integers::check,
        "c_fixed" => checks::fixed::check,
        "c_boundary" => checks::boundary::check,
        "netlist" => netlist::check,
        other => panic!("FMPD_FUZZ_TARGET is `{other}`, which is not a target"),
    });

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| TARGET(bytes));
