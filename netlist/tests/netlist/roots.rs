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

fn poles(lines: &str, vary: &[&str]) -> Vec<fmpd_netlist::Root> {
    solve(&format!("V1 in 0 AC 1|{lines}"), vary).unwrap().poles()
}

#[test]
fn roots_that_only_rounding_splits_are_repeated() {
    for nanofarads in 1..100 {
        let critical =
            format!("R1 in a {{2*sqrt(1m/{nanofarads}n)}}|L1 a out 1m|C1 out 0 {nanofarads}n");
        let [pole] = &poles(&critical, &["R1", "C1"])[..] else { panic!("{critical}") };
        assert_all(&[pole.s.re, pole.s.im], &[-1e6 / f64::from(nanofarads).sqrt(), 0.0]);
        assert!(pole.multiplicity == 2 && pole.hertz_sensitivities[0].is_nan(), "{critical}");
    }
    for (gain, counts) in [
        ("1/(s**3+3*2**(1/3)*s*s+3*4**(1/3)*s+2)", &[3][..]),
        ("1/(s**4+2*sqrt(3)*s**3+5*s*s+2*sqrt(3)*s+1)", &[2]),
        ("1/(s*s+2.8284271247461903*s+2)", &[2]),
        ("1/(1+s/pi)**9", &[9]),
        ("1/(1+s/pi)/(1.00000001+s/pi)", &[1, 1]),
    ] {
        let found = poles(&format!("E1 out 0 in 0 Laplace={gain}"), &[]);
        assert_eq!(Vec::from_iter(found.iter().map(|pole| pole.multiplicity)), counts, "{gain}");
    }
}

#[test]
fn rounding_makes_no_root_and_no_instability() {
    for henries in (2..60).map(|milli| f64::from(milli) / 1e3) {
        // A perfect transformer as a T of inductors.
        let lines = format!(
            "V1 in 0 AC 1|.param m={{sqrt(1m*{henries})}}|R1 in a 50|LA a t {{1m-m}}|LM t 0 {{m}}|LB t out {{{henries}-m}}|R2 out 0 200"
        );
        let model = solve(&lines, &[]).unwrap();
        let omega = 1.0 / (1e-3 / 50.0 + henries / 200.0);
        assert_all(&Vec::from_iter(model.poles().iter().map(|pole| pole.s.re)), &[-omega]);
        assert_all(&model.corner_frequencies().unwrap(), &[omega / TAU; 2]);

        // An integrator and an oscillator, each with a loss that is zero but for rounding.
        let no_loss = format!("R1 out 0 {henries}|R2 out 0 {{-sqrt({henries})*sqrt({henries})}}");
        let integrator = poles(&format!("G1 0 out in 0 1|C1 out 0 1|{no_loss}"), &[]);
        assert!(matches!(&integrator[..], [pole] if pole.hertz == 0.0), "{integrator:?}");
        let tank = poles(&format!("L1 in out 1|C1 out 0 1|{no_loss}"), &[]);
        assert!(matches!(&tank[..], [pair] if pair.q == f64::INFINITY), "{tank:?}");
    }
    // This pole is as far out, but no value is rounded.
    assert_eq!(poles("R1 in a 1|C1 a 0 1|R2 a out 1|C2 out 0 -1e-20", &[])[1].s.re.round(), 1e20);
}

#[test]
fn a_factor_that_cancels_in_a_formula_is_no_pole() {
    for (gain, pole, at_dc) in [
        ("(2k/(s-1k))/(1+2k/(s-1k))", -1e3, 2.0),
        ("(s*s-s+pi)**9*s/(s*(s*s-s+pi)**9*(3+6*s))", -0.5, 1.0 / 3.0),
        ("(4-s*s)/((s-2)*(s+8))", -8.0, -0.25),
    ] {
        let model =
            solve(&format!("V1 in 0 AC 1|E1 out 0 in 0 Laplace={gain}|R1 out 0 1k"), &[]).unwrap();
        assert_all(&Vec::from_iter(model.poles().iter().map(|pole| pole.s.re)), &[pole]);
        assert_all(&[model.at(0.0).unwrap().response.re], &[at_dc]);
    }
}

#[test]
fn an_equal_stage_leaves_the_pole_of_the_output_its_sensitivities() {
    // Beside it, on the same source, after a buffer, and before a sum.
    for other in [
        "R1 in out 1k|V2 b 0 0",
        "R1 in out 1k|V2 b in 0",
        "R1 in out 1k|E2 b 0 out 0 1",
        "R1 d out 1k|E2 d in c 0 1|V2 b 0 0",
    ] {
        let lines = format!("V1 in 0 AC 1|C1 out 0 1u|R2 b c 1k|C2 c 0 1u|{other}");
        let model = solve(&lines, &["R1", "R2"]).unwrap();
        let [own, other] = &model.poles()[..] else { panic!("{lines}") };
        assert!(!own.in_other_stage && other.in_other_stage && model.zeros().is_empty());
        assert_all(
            &[&own.hertz_sensitivities[..], &other.hertz_sensitivities].concat(),
            &[-1.0, 0.0, 0.0, -1.0],
        );
        assert_eq!(model.zeros_and_poles().map(|roots| roots.len()), [1, 2]);
    }
}

/// A Butterworth band-pass of order 16, multiplied out and rounded to 17 digits.
#[test]
fn close_poles_that_the_digits_tell_apart_are_listed_apart() {
    let width = 0.033;
    let mut terms = vec![1.0];
    for k in 0..4 {
        // The low-pass factor p² + 2·cos(θ)·p + 1, with p = (s² + 1)/(width·s).
        let damping = 2.0 * width * (TAU * f64::from(2 * k + 1) / 32.0).cos();
        let mut product = vec![0.0; terms.len() + 4];
        for (i, term) in terms.iter().enumerate() {
            let factor = [1.0, damping, 2.0 + width * width, damping, 1.0];
            factor.iter().enumerate().for_each(|(j, other)| product[i + j] += term * other);
        }
        terms = product;
    }
    let lower = Vec::from_iter(
        terms.iter().enumerate().map(|(power, term)| format!("{term:.16e}*s**{power}")),
    );
    let found = poles(&format!("E1 out 0 in 0 Laplace=s**8/({})", lower.join("+")), &[]);
    let [least, most] =
        [f64::min, f64::max].map(|pick| found.iter().map(|pole| pole.q).reduce(pick).unwrap());
    assert!(
        found.len() == 8 && (25.0..37.0).contains(&least) && (140.0..170.0).contains(&most),
        "{found:?}"
    );
}

#[test]
fn a_factor_that_cancels_but_for_rounding_is_no_pole() {
    let model = solve("V1 in 0 AC 1|E1 out 0 in 0 Laplace=(s-sqrt(2))/(s^2-2)", &[]).unwrap();
    assert_all(&Vec::from_iter(model.poles().iter().map(|pole| pole.s.re)), &[-2_f64.sqrt()]);
    assert!(model.zeros().is_empty());
}
