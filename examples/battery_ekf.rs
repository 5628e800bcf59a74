//! An extended Kalman filter for a battery's charge and capacity, in `f32` and without a heap.
//!
//! Both Jacobians come from fmpd: the plant's from a multilinear model, and the sensor's from a
//! lookup table. The cell is simulated, and its figures are made up.

mod output;

use std::process::ExitCode;

use fmpd::{Error, Table, batch, const_table};

/// The variables: three states, then the input.
const CHARGE: usize = 0;
const POLARISATION: usize = 1;
const PER_AMP_HOUR: usize = 2;
const CURRENT: usize = 3;

/// The next state, one second later. The capacity is a constant to be found.
static MODEL: [[f32; 16]; 3] = [
    const_table![(1.0, [CHARGE]), (-1.0 / 3600.0, [CURRENT, PER_AMP_HOUR])],
    const_table![(0.97, [POLARISATION]), (6e-4, [CURRENT])],
    const_table![(1.0, [PER_AMP_HOUR])],
];

static CELSIUS: [f32; 3] = [0.0, 25.0, 45.0];
static CHARGES: [f32; 7] = [0.0, 0.05, 0.15, 0.4, 0.6, 0.85, 1.0];
static OPEN_CIRCUIT_VOLTS: [[f32; 7]; 3] = [
    [2.90, 3.25, 3.44, 3.62, 3.78, 4.02, 4.17],
    [3.00, 3.32, 3.49, 3.65, 3.81, 4.05, 4.19],
    [3.04, 3.35, 3.51, 3.66, 3.82, 4.06, 4.20],
];
const OHMS: f32 = 0.03;
const NOISE_VOLTS: f32 = 0.005;

type State = [f32; 3];
type Matrix = [[f32; 3]; 3];

/// The next state and its Jacobian.
fn advance(state: State, current: f32) -> Result<(State, Matrix), Error> {
    let (mut next, mut jacobian): (State, [[f32; 4]; 3]) = Default::default();
    batch::jacobian(&MODEL, &[state[0], state[1], state[2], current], &mut next, &mut jacobian)?;
    Ok((next, jacobian.map(|[by_state @ .., _]| by_state)))
}

/// The terminal voltage and its gradient.
fn sense(cell: &Table<f32, 2>, state: State, current: f32, celsius: f32) -> (f32, State) {
    let (open_circuit, [_, by_charge]) = cell.gradient(&[celsius, state[CHARGE]]);
    (open_circuit - state[POLARISATION] - OHMS * current, [by_charge, -1.0, 0.0])
}

fn dot(a: State, b: State) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// a·bᵀ.
fn times_transposed(a: Matrix, b: Matrix) -> Matrix {
    a.map(|row| b.map(|other| dot(row, other)))
}

/// Runs for 50 minutes, and returns the true state and the estimate.
fn simulate(log: &mut String) -> Result<(State, State), Error> {
    // Clamping would make the slope zero, and blind the filter, if its estimate left the grid.
    let cell = Table::new([&CELSIUS, &CHARGES], OPEN_CIRCUIT_VOLTS.as_flattened())?.extended();
    let mut truth: State = [0.95, 0.0, 1.0 / 2.4];
    let mut estimate: State = [0.6, 0.0, 1.0 / 3.0];
    let mut covariance: Matrix = [[0.1, 0.0, 0.0], [0.0, 1e-5, 0.0], [0.0, 0.0, 0.01]];
    let mut noise: fastrand::Rng = fastrand::Rng::with_seed(1);

    *log += "minute  charge  estimate  capacity Ah  estimate\n";
    for second in 0..=3000 {
        if second % 300 == 0 {
            let minute = second / 60;
            let capacities = [truth, estimate].map(|state| 1.0 / state[PER_AMP_HOUR]);
            *log += &format!(
                "{minute:6} {:7.3} {:9.3} {:12.3} {:9.3}\n",
                truth[CHARGE], estimate[CHARGE], capacities[0], capacities[1]
            );
        }
        let current: f32 = if second % 120 < 60 { 4.0 } else { 0.0 };
        let celsius: f32 = 10.0 + second as f32 / 100.0;
        truth = advance(truth, current)?.0;
        let measured: f32 = sense(&cell, truth, current, celsius).0
            + NOISE_VOLTS * 3_f32.sqrt() * (2.0 * noise.f32() - 1.0);

        let (predicted, plant) = advance(estimate, current)?;
        covariance = times_transposed(times_transposed(plant, covariance), plant);
        (0..3).for_each(|k| covariance[k][k] += [1e-8, 1e-8, 1e-10][k]);

        let (expected, sensor) = sense(&cell, predicted, current, celsius);
        let cross = covariance.map(|row| dot(row, sensor));
        let variance = dot(sensor, cross) + NOISE_VOLTS * NOISE_VOLTS;
        for k in 0..3 {
            estimate[k] = predicted[k] + cross[k] / variance * (measured - expected);
            covariance[k] =
                std::array::from_fn(|j| covariance[k][j] - cross[k] * cross[j] / variance);
        }
    }
    Ok((truth, estimate))
}

fn main() -> ExitCode {
    let mut log = String::new();
    output::finish(simulate(&mut log).map(|_| log).map_err(Into::into))
}

#[test]
fn finds_the_charge_and_the_capacity() {
    let (truth, estimate) = simulate(&mut String::new()).unwrap();
    assert!((truth[CHARGE] - (0.95 - 4.0 * 1501.0 / 3600.0 / 2.4)).abs() < 1e-3);
    assert!((estimate[CHARGE] - truth[CHARGE]).abs() < 0.01);
    assert!((1.0 / estimate[PER_AMP_HOUR] - 2.4).abs() < 0.05);
}
