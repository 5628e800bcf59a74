//! The library and the program, against closed forms and ngspice.

mod ngspice;
mod program;
mod refusals;
mod results;
mod roots;
mod saved;
mod syntax;

use std::path::PathBuf;

use fmpd::Complex;
use fmpd_netlist::{Circuit, Error, Model};

/// `lines` are those after the title, with `|` between them. The output is the node `out`.
fn solve(lines: &str, vary: &[&str]) -> Result<Model, Error> {
    Circuit::parse(format!("Title\n{}", lines.replace('|', "\n")).as_bytes())?.solve("out", vary)
}

#[track_caller]
fn assert_near(found: Complex<f64>, expected: impl Into<Complex<f64>>, tolerance: f64) {
    let expected = expected.into();
    assert!((found - expected).l1_norm() <= tolerance, "{found} is not {expected}");
}

/// An empty folder.
fn scratch(name: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}
