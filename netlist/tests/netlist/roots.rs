//! Poles and zeros, against closed forms.

use std::f64::consts::TAU;

use crate::solve;

#[track_caller]
fn assert_all(found: &[f64], expected: &[f64]) {
    let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-12 * b.abs().max(1.0);
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(is_near),
        "{found:?} is not {expected:?}"
    );
}

/// With equal parts, ω = 1/RC and Q = 1/(3 − gain).
fn sallen_key(gain: f64) -> String {
    format!("V1 in 0 AC 1|R1 in a 1k|R2 a b 1k|C1 a out 1u|C2 b 0 1u|E1 out 0 b 0 {gain}")
}

#[test]
fn a_sallen_key_has_the_sensitivities_of_the_textbooks() {
    for (gain, q) in [(2.5, 2.0), (3.25, -4.0)] {
        let model = solve(&sallen_key(gain), &["R1", "R2", "C1", "C2", "E1"]).unwrap();
        let [pair] = &model.poles()[..] else { panic!() };
        assert_all(&[pair.hertz, pair.q, pair.s.re], &[1e3 / TAU, q, -500.0 / q]);
        assert_all(&pair.hertz_sensitivities, &[-0.5, -0.5, -0.5, -0.5, 0.0]);
        assert_all(
            &pair.q_sensitivities,
            &[q - 0.5, 0.5 - q, 2.0 * q - 0.5, 0.5 - 2.0 * q, 3.0 * q - 1.0],
        );
        assert!(model.zeros().is_empty());
    }
    let [undamped] = &solve(&sallen_key(3.0), &["R1"]).unwrap().poles()[..] else { panic!() };
    assert!(
        undamped.s.re == 0.0 && undamped.q == f64::INFINITY && undamped.q_sensitivities[0].is_nan()
    );
}

#[test]
fn real_roots_and_those_at_zero() {
    // A lead network after a coupling capacitor, which a buffer keeps apart.
    let lines = "V1 in 0 AC 1|C0 in a 1|R0 a 0 1|E1 b 0 a 0 1|R1 b out 3k|C1 b out 1u|R2 out 0 1k";
    let model = solve(lines, &["R1", "R2", "C1"]).unwrap();
    let ([origin, zero], [first, pole]) = (&model.zeros()[..], &model.poles()[..]) else {
        panic!()
    };
    assert_all(
        &[origin.hertz, zero.s.re, first.s.re, pole.s.re],
        &[0.0, -1e3 / 3.0, -1.0, -4e3 / 3.0],
    );
    assert_all(&zero.hertz_sensitivities, &[-1.0, 0.0, -1.0]);
    assert_all(&pole.hertz_sensitivities, &[-0.25, -0.75, -1.0]);
    assert!(pole.q.is_nan() && pole.s.im == 0.0 && origin.hertz_sensitivities[0].is_nan());
}

#[test]
fn a_winding_moves_its_mutual_inductance_too() {
    // In series they have 1 + 4 + 2·0.5·2 = 7 H, and the pole is at R/L.
    let model =
        solve("V1 in 0 AC 1|L1 in a 1|L2 a out 4|K1 L1 L2 0.5|R1 out 0 7", &["L1", "K1"]).unwrap();
    assert_all(&model.poles()[0].hertz_sensitivities, &[-2.0 / 7.0, -2.0 / 7.0]);
}

#[test]
fn repeated_roots_are_counted_and_have_no_sensitivities() {
    for (gain, counts) in [
        ("1/(1+s)**2", &[2][..]),
        ("1/(1+s)**32", &[32]),
        ("1/(1+s+s*s)**3/(2+s)", &[3, 1]),
        ("1/(1+s)/(1.00000001+s)", &[1, 1]),
    ] {
        let poles =
            solve(&format!("V1 in 0 AC 1|E1 out 0 in 0 Laplace={gain}"), &["E1"]).unwrap().poles();
        assert_eq!(Vec::from_iter(poles.iter().map(|pole| pole.multiplicity)), counts, "{gain}");
        assert_all(&[poles[0].hertz], &[1.0 / TAU]);
        assert_eq!(poles[0].hertz_sensitivities[0].is_nan(), counts[0] > 1);
    }
}
