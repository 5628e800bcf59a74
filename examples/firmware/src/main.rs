//! A control loop on a Cortex-M. Each tick takes one Newton step on three actuators, so that a
//! multilinear plant's output follows a set point.
//!
//! The actuators start at zero, and cross it when the set point changes sign. A lookup table gives
//! the set point for the load.
#![no_std]
#![no_main]

use cortex_m_semihosting::{debug, hprintln};
use fmpd::{Table, const_ok, const_table};
use panic_semihosting as _;

static PLANT: [f32; 8] = const_table![
    (0.5, []),
    (2.0, [0]),
    (-1.0, [1]),
    (0.8, [2]),
    (0.3, [0, 1]),
    (-0.2, [1, 2]),
    (0.1, [0, 1, 2]),
];
static SCHEDULE: Table<f32, 1> = const_ok!(Table::new([&[0.0, 0.5, 1.0]], &[-3.0, 1.0, 4.0]));

/// Takes the shortest step that would reach `set_point` if the plant were linear.
#[inline(never)] // So that `cargo xtask cost` can find it.
fn tick(x: &mut [f32; 3], set_point: f32) {
    let (output, slopes) = fmpd::gradient(&PLANT, x);
    let norm: f32 = slopes.iter().map(|slope| slope * slope).sum();
    for (actuator, slope) in x.iter_mut().zip(slopes) {
        *actuator += (set_point - output) * slope / norm;
    }
}

/// The plant again, written out, so that fmpd does not judge its own result.
fn measure([a, b, c]: [f32; 3]) -> f32 {
    0.5 + 2.0 * a + (0.3 * a - 1.0) * b + (0.8 + (0.1 * a - 0.2) * b) * c
}

#[cortex_m_rt::entry]
fn main() -> ! {
    hprintln!("fmpd on {}", fmpd::backend());
    let mut x: [f32; 3] = [0.0; 3];
    for (load, expected) in [(0.75, 2.5), (0.125, -2.0)] {
        for _ in 0..6 {
            tick(&mut x, SCHEDULE.value(&[load]));
            hprintln!("load {}: output {:.6} at {:.4?}", load, measure(x), x);
        }
        assert!((measure(x) - expected).abs() < 1e-5, "the loop did not converge");
    }
    debug::exit(debug::EXIT_SUCCESS);
    unreachable!("the emulator has stopped")
}
