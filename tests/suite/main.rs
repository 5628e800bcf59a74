//! One test binary, so that each size of each kernel is compiled once.

mod batch;
mod bits;
mod bound;
mod complex;
mod corners;
mod dyadic;
mod exact;
mod known;
#[path = "../lookups/mod.rs"]
mod lookups;
mod ngspice;
mod paper;
mod refusals;
mod sweep;
mod transfer;
mod up_to;

use support::Source;

/// Whether this run is slow: unoptimised, or on a processor that CI says is emulated. It takes fewer seeds and
/// smaller sizes, and leaves the rest to CI's optimised runs.
fn is_slow() -> bool {
    cfg!(debug_assertions) || std::env::var_os("FMPD_EMULATED").is_some()
}

/// `count`, or a fifth of it in a slow run.
fn affordable(count: usize) -> usize {
    if is_slow() { count.div_ceil(5).max(count.min(4)) } else { count }
}

/// Runs `check` on `count` seeded sources, which take turns at each share of awkward numbers.
fn seeded(count: usize, mut check: impl FnMut(&mut Source)) {
    for case in 0..affordable(count) {
        check(&mut Source::new(&[(case >> 8) as u8, case as u8]));
    }
}

/// Like [`seeded`], for a check that tells whether its input was answered and not refused. It
/// fails if fewer than `least` were, since a refusal compares no numbers.
#[track_caller]
fn seeded_answers(count: usize, least: usize, mut check: impl FnMut(&mut Source) -> bool) {
    let mut answered = 0;
    seeded(count, |source| answered += usize::from(check(source)));
    // A smaller sample strays further from the usual share.
    let (count, least) =
        (affordable(count), if affordable(count) < count { least / 6 } else { least });
    println!("{answered} of {count} cases were answered");
    assert!(answered >= least, "only {answered} of {count} cases were answered");
}
