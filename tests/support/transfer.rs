//! `f32` transfer functions against the quotient rule in `f64`, which has the range for any of them.

use fmpd::transfer::{self, Sweep};
use fmpd::{Complex, Rounding, Scalar, Transfer, reference};

use super::complex::numbers;
use super::{Source, forms::array};

const N: usize = 3;
const LEN: usize = 1 << N;
type Wide = Complex<f64>;

fn widen(z: Complex<f32>) -> Wide {
    Complex::new(z.re.into(), z.im.into())
}

/// Every derivative of a numerator or denominator at `s`.
fn at(powers: &[Wide], x: &[f64], s: Wide) -> Vec<Wide> {
    powers.chunks(LEN).rev().fold(vec![Wide::default(); LEN], |sums, r| {
        let mut r = r.to_vec();
        reference::complex_derivatives(&mut r, x, Rounding::Twice).unwrap();
        sums.iter().zip(r).map(|(sum, entry)| sum * s + entry).collect()
    })
}

/// Returns whether the Hessian and the sensitivities were answered. An answer must be right, and a
/// refusal must write nothing.
pub fn match_scalar(source: &mut Source) -> [bool; 2] {
    let lengths = [source.below(4) * LEN, source.below(5) * LEN];
    let x = source.numbers::<f32>(N);
    let s = numbers::<f32>(source, 1)[0];
    let s = if source.below(2) == 0 { Complex::new(0.0, s.im) } else { s };
    if source.below(2) == 0 {
        check(lengths.map(|len| source.numbers::<f32>(len)), array(&x), s, |r| widen(r.into()))
    } else {
        check(lengths.map(|len| numbers::<f32>(source, len)), array(&x), s, widen)
    }
}

fn check<C: Scalar<Real = f32>>(
    powers: [Vec<C>; 2],
    x: &[f32; N],
    s: Complex<f32>,
    wide: fn(C) -> Wide,
) -> [bool; 2] {
    let work = &mut vec![Complex::default(); transfer::work_len(N, 7, 2)];
    let sweep = Sweep::new(&powers[0], &powers[1], x, 2, work);
    let Ok(filter) = Transfer::<C, LEN>::new(powers[0].as_chunks().0, powers[1].as_chunks().0)
    else {
        assert!(sweep.is_err());
        return [false; 2];
    };
    let second = filter.hessian(x, s);
    let mut normalised = filter.sensitivities(x, s);
    if let Ok(mut sweep) = sweep {
        sweep_agrees(&filter, &mut sweep, x, s);
        // On the imaginary axis, check the lanes in place of the single call.
        if s.re == 0.0 {
            let mut responses = [s; 8];
            let mut rows = [[s; N]; 8];
            let refused =
                sweep.sensitivities_over(&[s.im; 8], &mut responses, rows.as_flattened_mut());
            assert!(refused == Ok(0) || (refused == Ok(8) && normalised.is_err()));
            normalised = if refused == Ok(0) { Ok((responses[7], rows[7])) } else { normalised };
        }
    } else {
        assert!(second.is_err() && normalised.is_err());
    }

    let point = x.map(f64::from);
    // The powers of s that both lists share would make 0/0 at s = 0.
    let lowest =
        powers.iter().filter_map(|list| list.iter().position(|&r| wide(r) != Wide::default()));
    let shared = lowest.min().unwrap() / LEN * LEN;
    let [(n, n_size), (d, d_size)] = powers.map(|powers| {
        let powers: Vec<Wide> = powers.into_iter().skip(shared).map(wide).collect();
        let sizes: Vec<Wide> = powers.iter().map(|r| r.l1_norm().into()).collect();
        (
            at(&powers, &point, widen(s)),
            at(&sizes, &point.map(f64::abs), widen(s).norm_sqr().sqrt().into())[0].re,
        )
    });
    let over = |a: Wide, b: Wide| a / b.l1_norm() / (b / b.l1_norm());
    let h = over(n[0], d[0]);
    let slope = |k: usize| over(n[1 << k] - h * d[1 << k], d[0]);
    // Errors are relative to the terms, and each division by a sum multiplies them by its cancellation.
    let scale = n_size / d[0].l1_norm();
    let d_loss = d_size / d[0].l1_norm();
    let near = |found: Complex<f32>, expected: Wide, unit: f64, size: f64| {
        let miss = (widen(found) - expected).l1_norm();
        assert!(
            found.is_finite() && (miss * unit.abs() <= 2e-5 * size || miss <= 1e-43),
            "{found} is not {expected}"
        );
    };
    if let Ok((response, gradient, hessian)) = second {
        near(response, h, 1.0, scale * d_loss);
        for k in 0..N {
            near(gradient[k], slope(k), point[k], scale * d_loss.powi(2));
            for j in 0..N {
                let mixed = if j == k {
                    Wide::default()
                } else {
                    n[1 << j | 1 << k] - h * d[1 << j | 1 << k]
                };
                let expected = over(mixed - slope(j) * d[1 << k] - slope(k) * d[1 << j], d[0]);
                near(hessian[j][k], expected, point[j] * point[k], scale * d_loss.powi(3));
            }
        }
    }
    if let Ok((response, sensitivities)) = normalised {
        near(response, h, 1.0, scale * d_loss);
        for k in 0..N {
            let expected = (over(n[1 << k], n[0]) - over(d[1 << k], d[0])) * point[k];
            near(
                sensitivities[k],
                expected,
                1.0,
                (n_size / n[0].l1_norm()).powi(2) + d_loss.powi(2),
            );
        }
    }
    [second.is_ok(), normalised.is_ok()]
}

fn sweep_agrees<C: Scalar<Real = f32>>(
    filter: &Transfer<C, LEN>,
    sweep: &mut Sweep<f32>,
    x: &[f32; N],
    s: Complex<f32>,
) {
    let blank = [Complex::new(7.0, 7.0); N];
    let mut gradient = blank;
    let mut hessian = [blank; N];
    let mut bode = [transfer::Bode::default(); N];
    let found = sweep.hessian(s, &mut gradient, hessian.as_flattened_mut());
    assert_eq!(found.map(|h| (h, gradient, hessian)), filter.hessian(x, s));
    assert!(found.is_ok() || (gradient, hessian) == (blank, [blank; N]));
    assert_eq!(sweep.response(s), filter.response(x, s));
    assert_eq!(sweep.gradient(s, &mut gradient).map(|h| (h, gradient)), filter.gradient(x, s));
    assert_eq!(sweep.bode(s, &mut bode).map(|at| (at, bode)), filter.bode(x, s));
    assert_eq!(sweep.group_delay(s.im), filter.group_delay(x, s.im));
    gradient = blank;
    let found = sweep.sensitivities(s, &mut gradient);
    assert_eq!(found.map(|h| (h, gradient)), filter.sensitivities(x, s));
    assert!(found.is_ok() || gradient == blank);
}
