//! A motor's two currents from its two fluxes, by Newton's method on its flux map, in `f32` and without a heap.
//!
//! The map gives fluxes from currents, and its Jacobian is the matrix of inductances. Here it is filled from a formula for a
//! reluctance motor with magnets, whose figures are made up.

mod output;

use std::process::ExitCode;

use fmpd::table::{Axis, Outside::Extend, VectorTable};
use fmpd::{Error, const_ok};

/// A d and a q component.
type Pair = [f32; 2];

const KNOTS: usize = 17;
/// From −40 A to 40 A. Clamping would make the inductances zero, if a step left the grid.
static AMPS: Axis<f32> = const_ok!(Axis::even(-40.0, 5.0, KNOTS, Extend, Extend));

/// It bounds the time of a call.
const MOST_STEPS: usize = 8;
const CLOSE_VOLT_SECONDS: f32 = 1e-5;

/// The currents that give `flux`, and the steps taken. It is `None` if those run out.
fn currents(map: &VectorTable<f32, 2, 2>, flux: Pair) -> Option<(Pair, usize)> {
    // Iron saturates, so the map is steepest near zero. From there a step falls short, and never far beyond the answer.
    let mut amps: Pair = [0.0; 2];
    for step in 0..=MOST_STEPS {
        let (found, [[dd, dq], [qd, qq]]) = map.jacobian(&amps);
        let [d, q] = [flux[0] - found[0], flux[1] - found[1]];
        if d.abs() + q.abs() <= CLOSE_VOLT_SECONDS {
            return Some((amps, step));
        }
        let determinant = dd * qq - dq * qd;
        amps =
            [amps[0] + (qq * d - dq * q) / determinant, amps[1] + (dd * q - qd * d) / determinant];
    }
    None
}

/// The fluxes in volt-seconds. Each current saturates both axes.
fn motor([d, q]: Pair) -> Pair {
    let saturation = (1.0 + (d / 30.0).powi(2) + (q / 10.0).powi(2)).sqrt();
    [0.2 + 0.004 * d + 0.01 * d / saturation, 0.004 * q + 0.09 * q / saturation]
}

/// For each of `wanted`, the currents that the motor's fluxes there lead back to.
fn round_trips(wanted: &[Pair]) -> Result<Vec<Option<(Pair, usize)>>, Error> {
    let fluxes: [Pair; KNOTS * KNOTS] = std::array::from_fn(|point| {
        motor([point / KNOTS, point % KNOTS].map(|knot| -40.0 + 5.0 * knot as f32))
    });
    let map = VectorTable::on([AMPS, AMPS], &fluxes)?;
    Ok(wanted.iter().map(|&amps| currents(&map, motor(amps))).collect())
}

fn main() -> ExitCode {
    let wanted: [Pair; 4] = [[0.0, 5.0], [-12.0, 18.0], [-33.0, 27.0], [20.0, -40.0]];
    let line = |([d, q], found): (Pair, Option<(Pair, usize)>)| match found {
        Some(([x, y], steps)) => {
            format!("the fluxes at ({d}, {q}) A give ({x:.2}, {y:.2}) A, in step {steps}\n")
        }
        None => format!("the fluxes at ({d}, {q}) A give no answer\n"),
    };
    let log = round_trips(&wanted).map(|found| wanted.into_iter().zip(found).map(line).collect());
    output::finish(log.map_err(Into::into))
}

#[test]
fn finds_the_currents_all_over_the_map() {
    let wanted = Vec::from_iter(
        (0..81 * 81).map(|point| [point / 81, point % 81].map(|amps| amps as f32 - 40.0)),
    );
    for (amps, found) in wanted.iter().zip(round_trips(&wanted).unwrap()) {
        // Between its knots, the map only comes near the formula.
        let allowed = if amps.iter().all(|amps| amps % 5.0 == 0.0) { 0.005 } else { 1.0 };
        assert!(
            (0..2).all(|k| (found.unwrap().0[k] - amps[k]).abs() < allowed),
            "{amps:?} {found:?}"
        );
    }
    assert_eq!(round_trips(&[[f32::NAN, 0.0]]), Ok(vec![None]));
}
