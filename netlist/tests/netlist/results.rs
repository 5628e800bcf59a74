//! Responses, sensitivities and tables against closed forms.

use std::f64::consts::{PI, TAU};

use fmpd::Complex;
use fmpd::transfer::{self, Sweep};

use crate::{assert_near, solve};

#[test]
fn an_inductor_before_a_follower() {
    let model =
        solve("V1 1 0 AC 1|R1 1 2 1|L1 2 0 1m|E1 out 0 2 0 1", &["R1", "L1", "E1"]).unwrap();
    let point = model.at(1e3 / TAU).unwrap();
    assert_near(point.response, Complex::new(0.5, 0.5), 1e-15);
    for (found, expected) in point.sensitivities.into_iter().zip([
        Complex::new(-0.5, 0.5),
        Complex::new(0.5, -0.5),
        1.0.into(),
    ]) {
        assert_near(found, expected, 1e-15);
    }
    assert!((point.group_delay - 0.5e-3).abs() < 1e-18);
    // H is 0 at 0 Hz, and the rest have limits.
    let point = model.at(0.0).unwrap();
    assert_eq!(
        (point.response, point.sensitivities[0], point.group_delay),
        (0.0.into(), (-1.0).into(), 1e-3)
    );
}

#[test]
fn a_capacitive_divider_has_a_response_at_0_hz() {
    let point = solve("V1 in 0 AC 1|C1 in out 1n|C2 out 0 3n", &["C1"]).unwrap().at(0.0).unwrap();
    assert_eq!((point.response, point.sensitivities[0]), (0.25.into(), 0.75.into()));
}

#[test]
fn coefficients_that_are_zero_are_exactly_so() {
    // 0.1/0.3 is 0.7/2.1 in decimals, but not in floats.
    let bridge = "V1 in 0 AC 1|R1 in a 0.1|R2 a 0 0.3|R3 in b 0.7|R4 b 0 2.1|E1 x 0 a b 1|R5 x out 1k|C1 out 0 1u";
    assert_eq!(solve(bridge, &["C1"]).unwrap().tables().unwrap().numerator, [0.0; 2]);
    assert!(solve(bridge, &["R1"]).unwrap().at(1.0).unwrap().sensitivities[0].is_nan());

    // With k = 1 there is no s² term, although M is irrational.
    let transformer =
        solve("V1 in 0 AC 1|R1 in a 50|L1 a 0 1m|L2 out 0 2m|K1 L1 L2 1|R2 out 0 100", &[])
            .unwrap();
    assert_eq!(transformer.tables().unwrap().denominator.len(), 2);
    assert_near(transformer.at(1e20).unwrap().response, 0.5_f64.sqrt(), 1e-15);

    let tables = solve("V1 in 0 AC 1|R1 in out 1k|C1 out 0 {1/1024k}", &["R1", "C1"])
        .unwrap()
        .tables()
        .unwrap();
    assert_eq!(
        (tables.numerator, tables.denominator, tables.omega),
        (vec![1.0, 0.0, 0.0, 0.0], vec![1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0], 1024.0)
    );
}

#[test]
fn tables_hold_away_from_the_nominal_values() {
    let netlist = |[r, l, k, c, g]: [f64; 5]| {
        format!(
            "V1 in 0 AC 1|R1 in a {r}|L1 a 0 {l}m|L2 b 0 3m|K1 L1 L2 {k}|C1 b 0 {c}n|G1 0 out b 0 {g}|R2 out 0 2|C2 out b 10n"
        )
    };
    let tables = solve(&netlist([50.0, 1.0, 0.5, 100.0, 0.01]), &["R1", "L1", "K1", "C1", "G1"])
        .unwrap()
        .tables()
        .unwrap();
    let names = Vec::from_iter(tables.variables.iter().map(|variable| variable.name.as_str()));
    assert_eq!(names, ["R1", "L1", "C1", "G1", "K1(L1,L2)", "K1(L1,L2)"]);
    let mutual = 1.5 * 4_f64.sqrt();
    let work = &mut [Complex::default(); transfer::work_len(6, 10, 1)];
    let sweep = Sweep::new(
        &tables.numerator,
        &tables.denominator,
        &[2.0, 4.0, 0.3, 7.0, mutual, mutual],
        1,
        work,
    )
    .unwrap();
    let changed = solve(&netlist([100.0, 4.0, 0.75, 30.0, 0.07]), &[]).unwrap();
    for hertz in [1e3, 2e4, 1e6] {
        assert_near(
            sweep.response(TAU * hertz / tables.omega).unwrap()
                / changed.at(hertz).unwrap().response,
            1.0,
            1e-13,
        );
    }
}

/// Sixty parts, eight of them varied. In floats, the terms of D would cancel to nothing.
#[test]
fn a_butterworth_ladder_of_order_58_keeps_its_digits() {
    let mut lines = String::from("V1 in 0 AC 1|Rs in n0 1|E1 out 0 n29 0 2|Rl n29 0 1|");
    for k in 0..58 {
        let value = 2.0 * ((2 * k + 1) as f64 * PI / 116.0).sin();
        let node = k / 2;
        lines += &if k % 2 == 0 {
            format!("C{k} n{node} 0 {value}|")
        } else {
            format!("L{k} n{node} n{} {value}|", node + 1)
        };
    }
    let model = solve(&lines, &["Rs", "C0", "L1", "C20", "L31", "C56", "L57", "E1"]).unwrap();
    for omega in [0.5_f64, 0.98, 1.0, 1.5] {
        let point = model.at(omega / TAU).unwrap();
        assert!(
            (point.response.norm_sqr() * (1.0 + omega.powi(116)) - 1.0).abs() < 1e-12,
            "{point:?}"
        );
        assert_near(point.sensitivities[7], 1.0, 1e-15);
    }
}
