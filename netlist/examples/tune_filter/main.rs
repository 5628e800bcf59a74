//! Tunes a 10 MHz LC low-pass, from the netlist `ladder.cir`, until it meets a Chebyshev response.
//!
//! ```text
//!   in ──L1──┬──L3──┬──L5──┬── out
//!            C2     C4    50 Ω
//! ```
//!
//! Gauss-Newton works on the logarithms of the parts, for which the normalised sensitivities are
//! the Jacobian. The only argument is the plot's path, `bode.svg` by default.

#[path = "../../../examples/output/mod.rs"]
mod output;
mod plot;

use std::error::Error;
use std::f64::consts::{LOG10_E, TAU};
use std::process::ExitCode;

use fmpd::Complex;
use fmpd::transfer::{self, Sweep};
use fmpd_netlist::{Circuit, Tables};

const NAMES: [&str; 5] = ["L1", "C2", "L3", "C4", "L5"];
const CUTOFF_HZ: f64 = 10e6;
const RIPPLE_DB: f64 = 0.5;
const TOLERANCE_DB: f64 = 1e-3;
/// Parts are relative to their values in the netlist.
const START: [f64; 5] = [1.0; 5];

/// The response at one frequency.
#[derive(Clone, Copy)]
struct Point {
    hertz: f64,
    magnitude_db: f64,
    phase: f64,
    /// The change in dB for a relative change of each part.
    slopes: [f64; 5],
}

/// A fifth-order Chebyshev low-pass.
fn target_db(hertz: f64) -> f64 {
    let w = hertz / CUTOFF_HZ;
    let chebyshev: f64 = 16.0 * w.powi(5) - 20.0 * w.powi(3) + 5.0 * w;
    -10.0 * (1.0 + (10_f64.powf(RIPPLE_DB / 10.0) - 1.0) * chebyshev * chebyshev).log10()
}

fn ladder() -> Result<Tables, fmpd_netlist::Error> {
    Circuit::parse(include_bytes!("ladder.cir"))?.solve("out", &NAMES)?.tables()
}

/// 200 frequencies from 1 to 20 MHz.
fn respond(filter: &Tables, parts: &[f64; 5]) -> Result<Vec<Point>, fmpd::Error> {
    let mut work: [Complex<f64>; transfer::work_len(5, 7, 1)] = [Complex::default(); _];
    let sweep: Sweep<f64> =
        Sweep::new(&filter.numerator, &filter.denominator, parts, 1, &mut work)?;
    let point = |step: i32| -> Result<Point, fmpd::Error> {
        let hertz: f64 = 1e6 * 20_f64.powf(f64::from(step) / 199.0);
        let mut sensitivities: [Complex<f64>; 5] = Default::default();
        let h = sweep.sensitivities(TAU * hertz / filter.omega, &mut sensitivities)?;
        let slopes: [f64; 5] = std::array::from_fn(|k| 20.0 * LOG10_E * sensitivities[k].re);
        Ok(Point {
            hertz,
            magnitude_db: 10.0 * h.norm_sqr().log10(),
            phase: h.im.atan2(h.re),
            slopes,
        })
    };
    (0..200).map(point).collect()
}

/// Solves JᵀJ·step = Jᵀ·(target − response). JᵀJ is positive definite, so it needs no pivoting.
fn gauss_newton_step(points: &[Point]) -> [f64; 5] {
    let mut rows: [[f64; 6]; 5] = [[0.0; 6]; 5];
    for point in points {
        let miss = target_db(point.hertz) - point.magnitude_db;
        for (row, slope) in rows.iter_mut().zip(point.slopes) {
            row.iter_mut()
                .zip(point.slopes.iter().chain([&miss]))
                .for_each(|(sum, other)| *sum += slope * other);
        }
    }
    for k in 0..5 {
        let pivot = rows[k].map(|entry| entry / rows[k][k]);
        rows = rows.map(|row| std::array::from_fn(|column| row[column] - row[k] * pivot[column]));
        rows[k] = pivot;
    }
    rows.map(|row| row[5])
}

fn tune(filter: &Tables, log: &mut String) -> Result<[f64; 5], Box<dyn Error>> {
    *log += "step  worst miss     L1 nH     C2 pF     L3 nH     C4 pF     L5 nH\n";
    let mut parts = START;
    for step in 0..30 {
        let points = respond(filter, &parts)?;
        let worst: f64 = points
            .iter()
            .map(|point| (target_db(point.hertz) - point.magnitude_db).abs())
            .fold(0.0, f64::max);
        let values: String = (0..5)
            .map(|k| {
                format!("{:10.2}", parts[k] * filter.variables[k].nominal * [1e9, 1e12][k % 2])
            })
            .collect();
        *log += &format!("{step:4} {worst:8.4} dB{values}\n");
        if worst <= TOLERANCE_DB {
            return Ok(parts);
        }
        // Far from the target the linear model overshoots, so no part moves by more than about 10%.
        let change = gauss_newton_step(&points);
        let shrink: f64 = change.iter().fold(1.0, |shrink, each| shrink.min(0.1 / each.abs()));
        parts.iter_mut().zip(change).for_each(|(part, change)| *part *= (shrink * change).exp());
    }
    Err("the response was not met in 30 steps".into())
}

fn main() -> ExitCode {
    output::finish(run())
}

fn run() -> Result<String, Box<dyn Error>> {
    let path: std::path::PathBuf = std::env::args_os().nth(1).unwrap_or("bode.svg".into()).into();
    let filter = ladder()?;
    let mut log = String::new();
    let tuned = tune(&filter, &mut log)?;
    let svg = plot::bode(&respond(&filter, &START)?, &respond(&filter, &tuned)?)?;
    std::fs::write(&path, svg)
        .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    Ok(log + &format!("Met within {TOLERANCE_DB} dB. Wrote {}.\n", path.display()))
}

/// A singly terminated ladder's parts follow in closed form from the Chebyshev poles.
#[test]
fn ends_at_the_closed_form_design() {
    use std::f64::consts::PI;
    let gamma = ((1.0 / (10_f64.powf(RIPPLE_DB / 10.0) - 1.0).sqrt()).asinh() / 5.0).sinh();
    let a = |k: f64| ((2.0 * k - 1.0) * PI / 10.0).sin();
    let d =
        |k: f64| (gamma.powi(2) + (k * PI / 10.0).sin().powi(2)) * (k * PI / 10.0).cos().powi(2);

    let filter = ladder().unwrap();
    let tuned = tune(&filter, &mut String::new()).unwrap();
    let mut g = a(1.0) / gamma;
    for (index, k) in (0..5).rev().zip([1.0, 2.0, 3.0, 4.0, 5.0]) {
        let design =
            g * [50.0, 1.0 / 50.0][index % 2] / (TAU * CUTOFF_HZ) / filter.variables[index].nominal;
        assert!((tuned[index] / design - 1.0).abs() < 1e-3, "{}", NAMES[index]);
        assert!(((START[index] / design - 1.0).abs() - 0.2).abs() < 0.005, "{}", NAMES[index]);
        g = a(k) * a(k + 1.0) / (d(k) * g);
    }
}
