//! A polytopic gain schedule in a closed loop, in `f32`: one joint of a robot's arm, whose figures are made up.
//!
//! The gains are designed at each corner of payload, reach and temperature. On each tick, `corners::vector` blends them for
//! the present conditions. The joint then takes the same path to its target, however those change.

mod output;

use std::process::ExitCode;

use fmpd::corners;

/// The payload, the square of the reach and the coldness of the grease, each from 0 to 1 over its range.
type Conditions = [f32; 3];
/// The torque for each radian of error, and against each radian per second.
type Gains = [f32; 2];

/// The wanted closed loop has both its poles here, in radians per second.
const BANDWIDTH: f32 = 8.0;
const TICK_SECONDS: f32 = 0.001;

fn inertia([payload, reach_squared, _]: Conditions) -> f32 {
    0.4 + 5.0 * payload * (0.1 + 0.7 * reach_squared)
}

fn friction([_, _, coldness]: Conditions) -> f32 {
    0.5 + 3.0 * coldness
}

/// Places the poles at each corner.
fn design() -> [Gains; 8] {
    std::array::from_fn(|corner| {
        let conditions: Conditions = std::array::from_fn(|k| (corner >> k & 1) as f32);
        let inertia = inertia(conditions);
        [inertia * BANDWIDTH * BANDWIDTH, 2.0 * inertia * BANDWIDTH - friction(conditions)]
    })
}

/// Turns the joint by one radian while the arm reaches out. Returns how far it strays from the wanted path, in radians.
fn worst_error(payload: f32, gains_at: impl Fn(&Conditions) -> Gains) -> f32 {
    let mut angle: f32 = 0.0;
    let mut speed: f32 = 0.0;
    let mut worst: f32 = 0.0;
    for tick in 1..=1000 {
        let seconds = tick as f32 * TICK_SECONDS;
        let conditions = [payload, seconds * seconds, 0.8];
        let [stiffness, damping] = gains_at(&conditions);
        let torque = stiffness * (1.0 - angle) - damping * speed;
        speed += TICK_SECONDS * (torque - friction(conditions) * speed) / inertia(conditions);
        angle += TICK_SECONDS * speed;
        let wanted = 1.0 - (1.0 + BANDWIDTH * seconds) * (-BANDWIDTH * seconds).exp();
        worst = worst.max((angle - wanted).abs());
    }
    worst
}

/// With the schedule, and with fixed gains from the middle of the ranges.
fn errors(payload: f32) -> [f32; 2] {
    let schedule = design();
    let fixed = corners::vector(&schedule, &[0.5; 3]);
    [worst_error(payload, |now| corners::vector(&schedule, now)), worst_error(payload, |_| fixed)]
}

fn main() -> ExitCode {
    let line = |payload: f32| {
        let [scheduled, fixed] = errors(payload);
        format!(
            "payload {payload:.1}: off the path by {scheduled:.4} rad with the schedule, and {fixed:.4} with fixed gains\n"
        )
    };
    output::finish(Ok([0.0, 0.5, 1.0].map(line).concat()))
}

#[test]
fn the_joint_follows_the_closed_form_but_for_the_length_of_a_tick() {
    for payload in [0.0, 0.3, 1.0] {
        let [scheduled, fixed] = errors(payload);
        assert!(scheduled < 0.005 && fixed > 0.02, "{scheduled}, {fixed}");
    }
}
