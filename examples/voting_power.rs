//! How much power each member of a voting body has: the Council of the European Economic Community, from 1958 to 1972.
//!
//! The table says which coalitions win. If each member votes yes with a probability, the value is the chance that a motion
//! passes, and a member's slope is the chance that its vote decides.

mod output;

use std::process::ExitCode;

use fmpd::corners;

const MEMBERS: [&str; 6] =
    ["France", "West Germany", "Italy", "Belgium", "Netherlands", "Luxembourg"];
const VOTES: [u32; 6] = [4, 4, 4, 2, 2, 1];
const QUOTA: u32 = 12;

fn wins() -> [f64; 64] {
    corners::from_fn(|says_yes: [bool; 6]| {
        let votes: u32 =
            (0..6).filter(|&member| says_yes[member]).map(|member| VOTES[member]).sum();
        f64::from(votes >= QUOTA)
    })
}

/// The Banzhaf value is the slope where every member tosses a coin.
fn banzhaf(wins: &[f64; 64]) -> [f64; 6] {
    corners::gradient(wins, &[0.5; 6]).1
}

/// The Shapley value is the mean slope along the diagonal, from all no to all yes. There the slope is a polynomial of
/// degree 5, which Gauss's rule of three points integrates exactly.
fn shapley(wins: &[f64; 64]) -> [f64; 6] {
    let spread = 0.15_f64.sqrt();
    let mut values = [0.0; 6];
    for (chance, share) in
        [(0.5 - spread, 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.5 + spread, 5.0 / 18.0)]
    {
        let (_, slopes) = corners::gradient(wins, &[chance; 6]);
        values.iter_mut().zip(slopes).for_each(|(value, slope)| *value += share * slope);
    }
    values
}

fn main() -> ExitCode {
    let wins = wins();
    let banzhaf = banzhaf(&wins);
    let shapley = shapley(&wins);
    let line = |k: usize| {
        format!("{:<12}  {:>5}  {:>7.4}  {:>7.4}\n", MEMBERS[k], VOTES[k], banzhaf[k], shapley[k])
    };
    output::finish(Ok(String::from("member        votes  Banzhaf  Shapley\n")
        + &String::from_iter((0..6).map(line))))
}

/// Of the 32 coalitions of the others, a large member decides 10 and a middle one 6. Of the 720 orders in which the members
/// can join, they cast the deciding vote in 168 and 108.
#[test]
fn the_values_are_those_found_by_counting() {
    assert_eq!(banzhaf(&wins()), [10.0, 10.0, 10.0, 6.0, 6.0, 0.0].map(|swings| swings / 32.0));
    let shapley = shapley(&wins());
    for (value, orders) in shapley.iter().zip([168.0, 168.0, 168.0, 108.0, 108.0, 0.0]) {
        assert!((value - orders / 720.0).abs() < 1e-15, "{shapley:?}");
    }
    assert_eq!(shapley[5], 0.0, "Luxembourg's vote never mattered");
}
