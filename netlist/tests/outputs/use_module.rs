//! Uses a module from `fmpd-netlist --rust`.
#![deny(warnings)]

mod filter;

use filter::{DENOMINATOR, NAMES, NOMINAL, NUMERATOR, OMEGA};

fn main() -> Result<(), fmpd::Error> {
    let filter = fmpd::Transfer::new(&NUMERATOR, &DENOMINATOR)?;
    let (h, [first, ..]) = filter.sensitivities(&[1.0; 5], std::f32::consts::TAU * 1e3 / OMEGA)?;
    println!("{} {}: H = {:.4} {:+.4}j, sensitivity {:.4} {:+.4}j", NAMES[0], NOMINAL[0], h.re, h.im, first.re, first.im);
    Ok(())
}
