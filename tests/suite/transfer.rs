//! Transfer functions against SymPy's figures and closed forms, and their refusals.

use std::f64::consts::{FRAC_PI_4, LOG10_E, TAU};

use fmpd::transfer::{self, Sweep};
use fmpd::{Complex, Error, Transfer, const_table};

use crate::refusals::message;
use crate::seeded_answers;
use support::transfer::match_scalar;

#[track_caller]
pub fn assert_near(found: Complex<f64>, expected: Complex<f64>, tolerance: f64) {
    assert!((found - expected).l1_norm() <= tolerance, "{found} is not {expected}");
}

/// G / (G + s·C), with x = [G, C].
const LOW_PASS: ([[f64; 4]; 1], [[f64; 4]; 2]) =
    ([[0.0, 1.0, 0.0, 0.0]], [[0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0]]);
/// 1 + s²·L·C.
const RESONANCE: [[f64; 4]; 3] = [[1.0, 0.0, 0.0, 0.0], [0.0; 4], [0.0, 0.0, 0.0, 1.0]];

#[test]
fn multiple_feedback_low_pass_matches_sympy() {
    let numerator: [[f64; 32]; 1] = [const_table![(-1.0, [0, 2])]];
    let denominator: [[f64; 32]; 3] = [
        const_table![(1.0, [1, 2])],
        const_table![(1.0, [4, 0]), (1.0, [4, 1]), (1.0, [4, 2])],
        const_table![(1.0, [3, 4])],
    ];
    let filter = Transfer::new(&numerator, &denominator).unwrap();
    let x = [1.0 / 10e3, 1.0 / 20e3, 1.0 / 4.7e3, 47e-9, 4.7e-9];
    let (h, sensitivities) = filter.sensitivities(&x, TAU * 1e3).unwrap();
    let (_, gradient, hessian) = filter.hessian(&x, TAU * 1e3).unwrap();
    for (found, re, im) in [
        (h, -0.3444583343, 1.924429843),
        (sensitivities[0], 0.7328976757, -0.04780928859),
        (sensitivities[4], -0.8277708328, -0.9622149213),
        (gradient[4] * x[4] / h, -0.8277708328, -0.9622149213),
        (hessian[3][4] * x[3] * x[4] / h, -1.610502994, 0.2453760294),
        (hessian[3][3] * x[3] * x[3] / h, -1.204478256, -0.4454565945),
    ] {
        assert_near(found, Complex::new(re, im), 1e-9);
    }
    assert!((0..25).all(|i| hessian[i / 5][i % 5] == hessian[i % 5][i / 5]));
}

#[test]
fn bode_at_the_corner_frequency() {
    let filter = Transfer::new(&LOW_PASS.0, &LOW_PASS.1).unwrap();
    let (at, slopes) = filter.bode(&[1e-3, 1e-6], 1000.0).unwrap();
    let pair = |bode: transfer::Bode<f64>| Complex::new(bode.magnitude_db, bode.phase);
    assert_near(pair(at), Complex::new(-10.0 * 2_f64.log10(), -FRAC_PI_4), 1e-12);
    assert_near(pair(slopes[0]) * 1e-3, Complex::new(10.0 * LOG10_E, 0.5), 1e-12);
    assert_near(pair(slopes[1]) * 1e-6, Complex::new(-10.0 * LOG10_E, -0.5), 1e-12);
}

#[test]
fn z_domain_with_complex_coefficients() {
    // H = 1 / (1 − j·a·z⁻¹), so ∂H/∂a = j·z⁻¹·H².
    let zero = Complex::new(0.0, 0.0);
    let one = Complex::new(1.0, 0.0);
    let j = Complex::new(0.0, 1.0);
    let numerator = [[one, zero]];
    let denominator = [[one, zero], [zero, -j]];
    let delay = Complex::new(0.6, -0.8);
    let (h, [slope]) =
        Transfer::new(&numerator, &denominator).unwrap().gradient(&[0.5], delay).unwrap();
    assert_near(h, one / (one - j * delay * 0.5), 1e-14);
    assert_near(slope, j * delay * h * h, 1e-14);
}

#[test]
fn a_long_filter_on_the_unit_circle_is_not_taken_for_a_zero() {
    let taps = [[0.0_f32, 1.0]; 200];
    let delay = Complex::new(0.6, -0.8);
    let (h, [sensitivity]) =
        Transfer::new(&taps, &[[1.0, 0.0]]).unwrap().sensitivities(&[1.0], delay).unwrap();
    assert!(
        (h - (delay.powu(200) - 1.0) / (delay - 1.0)).l1_norm() < 1e-4
            && (sensitivity - 1.0).l1_norm() < 1e-4
    );
}

#[test]
fn poles_and_zeros_have_their_own_errors() {
    // Rounding keeps 1 + s²·L·C from being exactly zero here.
    let x = [3.3e-3, 4.7e-9];
    let omega = 1.0 / (3.3e-3_f64 * 4.7e-9).sqrt() * (1.0 + f64::EPSILON);
    let tank = Transfer::new(&RESONANCE[..1], &RESONANCE).unwrap();
    let notch = Transfer::new(&RESONANCE, &RESONANCE[..1]).unwrap();
    assert_eq!(tank.response(&x, omega), Err(Error::Pole));
    assert_eq!(tank.gradient(&[1.0, 1.0], 1.0), Err(Error::Pole));
    assert!(tank.response(&x, omega * (1.0 + 1e-12)).is_ok());
    assert_eq!(notch.sensitivities(&x, omega), Err(Error::ZeroResponse));
    assert_eq!(notch.bode(&x, omega), Err(Error::ZeroResponse));
    assert_eq!(notch.gradient(&[1.0, 1.0], 1.0), Ok((0.0.into(), [(-1.0).into(); 2])));
}

#[test]
fn a_part_or_a_frequency_of_zero_is_not_an_underflow() {
    let low_pass = Transfer::new(&LOW_PASS.0, &LOW_PASS.1).unwrap();
    assert_eq!(
        low_pass.gradient(&[0.0, 2.0], 1.0),
        Ok((0.0.into(), [Complex::new(0.0, -0.5), 0.0.into()]))
    );
    assert_eq!(low_pass.response(&[2.0, 0.0], 1.0), Ok(1.0.into()));
    assert_eq!(low_pass.response(&[0.0, 2.0], 0.0), Err(Error::Pole));
    assert_eq!(low_pass.sensitivities(&[0.0, 2.0], 1.0), Err(Error::ZeroResponse));
    assert_eq!(Transfer::new(&[], &LOW_PASS.1).unwrap().response(&[1.0; 2], 1.0), Ok(0.0.into()));
    let tank = Transfer::new(&RESONANCE[..1], &RESONANCE).unwrap();
    assert_eq!(tank.response(&[1e-200; 2], 2e200), Err(Error::OutOfRange));
}

/// Each mixed derivative is a normal number, but a step on the way to it is not.
#[test]
fn a_hessian_is_refused_if_a_factor_of_it_underflows() {
    // H = c·x0/(d·x1) has the mixed derivative −H/(x0·x1), and H = c/(d·x0·x1) has +H/(x0·x1).
    for (upper, lower, x, sign) in [
        ([0.0, 1e-22, 0.0, 0.0], [0.0, 0.0, 3e37, 0.0], [2e18, 6e-19], -1.0),
        ([1e36, 0.0, 0.0, 0.0], [0.0, 0.0, 0.0, 1e-25], [1e21, 1e21], 1.0),
    ] {
        let (h, _, hessian) = Transfer::new(&[upper], &[lower]).unwrap().hessian(&x, 0.0).unwrap();
        assert_near(hessian[0][1] * x[0] * x[1] / h, Complex::new(sign, 0.0), 1e-12);

        let [numerator, denominator] = [upper, lower].map(|table| [table.map(|r| r as f32)]);
        let filter = Transfer::new(&numerator, &denominator).unwrap();
        let x = x.map(|x| x as f32);
        assert!(filter.sensitivities(&x, 0.0).is_ok());
        assert_eq!(filter.hessian(&x, 0.0), Err(Error::OutOfRange));
    }
}

#[test]
fn shared_powers_of_s_cancel() {
    // s·C1 / (s·C1 + s·C2)
    let numerator = [[0.0; 4], [0.0, 1.0, 0.0, 0.0]];
    let denominator = [[0.0; 4], [0.0, 1.0, 1.0, 0.0]];
    let divider = Transfer::new(&numerator, &denominator).unwrap();
    let x = [1e-9, 3e-9];
    let work = &mut [Complex::default(); transfer::work_len(2, 4, 1)];
    let sweep =
        Sweep::new(numerator.as_flattened(), denominator.as_flattened(), &x, 1, work).unwrap();
    for omega in [0.0, 1e-200, 1e6] {
        let (h, sensitivities) = divider.sensitivities(&x, omega).unwrap();
        assert_near(h, 0.25.into(), 1e-15);
        assert_near(sensitivities[0], 0.75.into(), 1e-15);
        assert_eq!(sweep.response(omega), Ok(h));
    }
    assert_eq!(Transfer::new(&[], &denominator).unwrap().response(&x, 0.0), Ok(0.0.into()));
    assert_eq!(
        Transfer::new(&numerator[1..], &denominator).unwrap().response(&x, 0.0),
        Err(Error::Pole)
    );
}

/// H = (1 − s·τ)/(1 + s·τ)^12 has more powers than a call keeps gradients for. Each of its 13 factors turns
/// the phase by −atan(ω·τ), and so delays by τ/(1 + ω²τ²).
#[test]
fn group_delay_and_unwrapped_phase_match_a_closed_form() {
    let mut denominator = [[0.0, 1.0]; 13];
    (1..13)
        .for_each(|p| denominator[p][1] = denominator[p - 1][1] * 0.5 * (13 - p) as f64 / p as f64);
    let filter = Transfer::new(&[[1.0, 0.0], [-0.5, 0.0]], &denominator).unwrap();
    let work = &mut [Complex::default(); transfer::work_len(1, 15, 1)];
    let sweep = filter.sweep(&[1.0], work).unwrap();
    let omegas: [f64; 100] = std::array::from_fn(|step| step as f64 / 4.0);
    let mut phases = [7.0; 100];
    sweep.unwrapped_phases(&omegas, &mut phases).unwrap();
    for (omega, phase) in omegas.into_iter().zip(phases) {
        let delay = filter.group_delay(&[1.0], omega).unwrap();
        assert!((delay - 6.5 / (1.0 + omega * omega / 4.0)).abs() < 1e-12, "{delay} at {omega}");
        assert!((phase + 13.0 * (omega / 2.0).atan()).abs() < 1e-12, "{phase} at {omega}");
        assert_eq!(sweep.group_delay(omega), Ok(delay));
        assert_near(filter.sensitivities(&[1.0], omega).unwrap().1[0], (-1.0).into(), 1e-12);
    }

    let notch = Transfer::new(&RESONANCE, &RESONANCE[..1]).unwrap();
    assert_eq!(notch.group_delay(&[1.0; 2], 1.0), Err(Error::ZeroResponse));
    let work = &mut [Complex::default(); transfer::work_len(2, 4, 1)];
    let phases = &mut [7.0; 2];
    let sweep = notch.sweep(&[1.0; 2], work).unwrap();
    assert_eq!(
        (sweep.unwrapped_phases(&[0.5, 1.0], phases), *phases),
        (Err(Error::ZeroResponse), [7.0; 2])
    );
    assert_eq!(
        message(sweep.unwrapped_phases(&[0.5], phases)),
        "`phases` has 2 entries, but 1 are needed"
    );
}

#[test]
fn bad_input_is_named() {
    let (numerator, denominator) = LOW_PASS;
    assert_eq!(Transfer::new(&numerator, &[]).err(), Some(Error::EmptyDenominator));
    assert_eq!(Transfer::new(&numerator, &[[0.0; 4]]).err(), Some(Error::EmptyDenominator));
    let spoilt = [[0.0; 4], [1.0, f64::NAN, 0.0, 0.0]];
    assert_eq!(
        message(Transfer::new(&numerator, &spoilt)),
        "entry 5 of `denominator` is infinite or NaN"
    );
    let filter = Transfer::new(&numerator, &denominator).unwrap();
    assert_eq!(
        message(filter.response(&[1.0, f64::INFINITY], 1.0)),
        "entry 1 of `x` is infinite or NaN"
    );
    assert_eq!(
        filter.response(&[1.0; 2], f64::NAN),
        Err(Error::NotFinite { buffer: "s", index: 0 })
    );

    let work = &mut [Complex::default(); transfer::work_len(2, 3, 2)];
    assert!(matches!(
        filter.sweep(&[1.0; 2], &mut work[..9]),
        Err(Error::WorkTooSmall { found: 9, .. })
    ));
    assert_eq!(
        message(Sweep::new(&[1.0; 4], &[1.0; 7], &[1.0; 2], 1, work)),
        "`denominator` has 7 entries, which is not a multiple of 4"
    );
    let found = Sweep::new(spoilt.as_flattened(), &[1.0; 4], &[1.0; 2], 1, work).err();
    assert_eq!(found, Some(Error::NotFinite { buffer: "numerator", index: 5 }));
    let mut sweep = filter.sweep(&[1.0; 2], work).unwrap();
    let gradient = &mut [Complex::default(); 2];
    let hessian = &mut [Complex::default(); 4];
    assert_eq!(message(sweep.gradient(1.0, hessian)), "`gradient` has 4 entries, but 2 are needed");
    assert_eq!(
        sweep.hessian(1.0, gradient, hessian),
        Err(Error::OrderTooHigh { order: 2, limit: 1 })
    );
}

#[test]
fn a_refused_scaling_changes_nothing() {
    let mut numerator = [1.0_f32, 0.0];
    let mut denominator = [1.0, 0.0, 0.0, 1.0];
    let mut scale =
        |nominal, omega| transfer::scale(&mut numerator, &mut denominator, &[nominal], omega);
    assert_eq!(scale(0.0, 1.0), Err(Error::ZeroNominal { variable: Some(0) }));
    assert_eq!(scale(1.0, 0.0), Err(Error::ZeroNominal { variable: None }));
    assert_eq!(scale(1e-30, 1e-30), Err(Error::OutOfRange));
    assert_eq!((numerator, denominator), ([1.0, 0.0], [1.0, 0.0, 0.0, 1.0]));
}

#[test]
fn random_functions_match_scalar_arithmetic() {
    // Three cases in ten have an empty list of powers, and a third of the rest a NaN or ∞.
    seeded_answers(3000, 1400, |source| match_scalar(source)[0]);
    seeded_answers(3000, 1100, |source| match_scalar(source)[1]);
}

/// Butterworth low-passes by the bilinear transform, whose squared gain is 1/(1 + (tan(θ/2)/k)^4).
#[test]
fn a_digital_filter_in_f32_is_within_one_percent_or_refused() {
    let mut accepted = 0;
    for corner in [5.0, 10.0, 20.0, 50.0, 100.0, 300.0, 1000.0] {
        let k = (std::f64::consts::PI * corner / 48e3).tan();
        let b = [k * k, 2.0 * k * k, k * k].map(|term| [term as f32]);
        let a =
            [1.0 + 2_f64.sqrt() * k + k * k, 2.0 * (k * k - 1.0), 1.0 - 2_f64.sqrt() * k + k * k]
                .map(|term| [term as f32]);
        for angle in
            (1..200).map(|step| std::f64::consts::TAU * f64::from(step) * corner / 50.0 / 48e3)
        {
            let z = Complex::new(angle.cos() as f32, -angle.sin() as f32);
            let Ok(h) = Transfer::new(&b, &a).unwrap().response(&[], z) else { continue };
            let gain = (1.0 + ((angle / 2.0).tan() / k).powi(4)).sqrt().recip();
            assert!(
                (f64::from(h.norm_sqr()).sqrt() / gain - 1.0).abs() < 0.01,
                "{corner} Hz, at {angle}"
            );
            accepted += 1;
        }
    }
    assert!(accepted >= 2 * 199, "{accepted}");
}
