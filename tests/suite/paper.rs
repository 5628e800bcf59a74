//! The paper's three steps, its operation counts and its table.

use fmpd::{Error, counts, paper};

use crate::exact::{definition, floats, problem};
use crate::refusals::message;
use crate::seeded_answers;
use support::forms::array;
use support::paper::{MOST, match_scalar_steps};

#[test]
fn steps_match_scalar_loops() {
    for n in 0..=MOST {
        seeded_answers(60, 15, |source| match_scalar_steps::<f32>(source, n));
        seeded_answers(60, 15, |source| match_scalar_steps::<f64>(source, n));
    }
}

#[test]
fn derivatives_match_the_definition() {
    let (r, x) = problem(8, &mut fastrand::Rng::with_seed(4));
    let mut products = [0.0_f64; 256];
    let mut out = [0.0; 256];
    paper::derivatives(array(&floats(&r)), array::<_, 8>(&floats(&x)), &mut products, &mut out)
        .unwrap();
    assert_eq!(out.to_vec(), floats::<f64>(&definition(&r, &x)));
}

#[test]
fn an_untrustworthy_division_is_refused() {
    let refusal = |r: [f32; 4], x: [f32; 2]| {
        let mut out = [7.0; 4];
        let result = paper::derivatives(&r, &x, &mut [0.0; 4], &mut out);
        assert_eq!(out, [7.0; 4]);
        assert!(message(result).contains("use fmpd::derivatives"));
        result.unwrap_err()
    };
    assert_eq!(refusal([1.0; 4], [1e-44, -0.0]), Error::ZeroVariable { variable: 1 });
    assert_eq!(refusal([1.0; 4], [1e-20, 1e-20]), Error::MonomialOutOfRange { index: 3 });
    assert_eq!(refusal([1.0; 4], [1e20, 1e20]), Error::MonomialOutOfRange { index: 3 });
    assert_eq!(refusal([1.0; 4], [f32::NAN, 1.0]), Error::MonomialOutOfRange { index: 1 });
    assert_eq!(refusal([0.0, 1e-30, 0.0, 0.0], [1e-30, 1.0]), Error::TermOutOfRange { index: 1 });
    assert_eq!(refusal([0.0, 0.0, 3e38, 3e38], [1.0, 1.0]), Error::TermOutOfRange { index: 2 });
}

#[test]
fn the_papers_table_with_two_entries_corrected() {
    let all_orders = [1.25, 1.58, 2.0, 2.6, 3.5, 4.6, 6.2, 8.3, 11.3];
    let second_order = [1.25, 1.58, 2.0, 2.4, 2.93, 3.5, 4.2, 5.0, 5.86];
    let ratio =
        |a: Result<u64, Error>, b: Result<u64, Error>| a.unwrap() as f64 / b.unwrap() as f64;
    for n in 2..=10 {
        assert!(
            (ratio(counts::naive(n), counts::fmpd(n)) - all_orders[n - 2]).abs() < 0.051,
            "n = {n}"
        );
        let found = ratio(counts::naive_up_to(n, 2), counts::fmpd_up_to(n, 2));
        assert!((found - second_order[n - 2]).abs() < 0.051, "n = {n}: {found}");
    }
}

#[test]
fn counts_match_closed_forms_up_to_their_limit() {
    const HESSIAN: Result<u64, Error> = counts::fmpd_up_to(8, 2);
    assert_eq!(HESSIAN, Ok(721));
    for n in 0..=40_u64 {
        let size = n as usize;
        let len = 1_u64 << n;
        assert_eq!(counts::naive(size), Ok(3_u64.pow(n as u32) - len));
        assert_eq!(counts::fmpd_up_to(size, 0), Ok(len - 1));
        assert_eq!(counts::fmpd_up_to(size, 1), Ok(2 * len - n - 2));
        assert_eq!(counts::fmpd_up_to(size, 2), Ok(3 * len - n * (n + 1) / 2 - n - 3));
        assert_eq!(counts::fmpd_up_to(size, usize::MAX), counts::fmpd(size));
    }
    assert_eq!(message(counts::naive(41)), "41 variables were given, but the limit is 40");
}
