//! Transfer functions against ngspice. `tests/circuits/regenerate.sh` makes the figures.

use std::f64::consts::TAU;

use fmpd::{Complex, Error, Transfer, transfer};

use crate::transfer::assert_near;

struct Case<const LEN: usize, const N: usize> {
    powers: [Vec<[f64; LEN]>; 2],
    x: [f64; N],
    /// ω, H and the normalised sensitivities.
    figures: Vec<(f64, Complex<f64>, [Complex<f64>; N])>,
}

// Each circuit's numerator and denominator at s = 1, in conductances, capacitances and inductances.

fn feedback([g1, g2, g3, c1, c2]: [f64; 5]) -> [f64; 2] {
    [-g1 * g3, g2 * g3 + c2 * (g1 + g2 + g3) + c1 * c2]
}

fn twin_t([g1, g2, c3, c1, c2, g3, g4]: [f64; 7]) -> [f64; 2] {
    let a = g1 + g2 + c3;
    let b = c1 + c2 + g3;
    [g1 * g2 * b + c1 * c2 * a, (g2 + c2 + g4) * a * b - g2 * g2 * b - c2 * c2 * a]
}

fn ladder([source, sections @ .., load]: [f64; 10]) -> [f64; 2] {
    let mut volts = 1.0;
    let mut amps = load;
    for section in sections.rchunks(2) {
        volts += section[1] * amps;
        amps += section[0] * volts;
    }
    [source, source * volts + amps]
}

fn load<const LEN: usize, const N: usize>(
    formula: fn([f64; N]) -> [f64; 2],
    netlist: &str,
    figures: &str,
) -> Case<LEN, N> {
    let lines = netlist.lines().skip(1).filter(|line| line.starts_with(['R', 'L', 'C']));
    let parts: Vec<Vec<&str>> = lines.map(|line| line.split(' ').collect()).collect();
    assert_eq!(parts.len(), N);
    let is_resistor = |k: usize| parts[k][0].starts_with('R');
    let x = std::array::from_fn(|k| {
        parts[k][3].parse::<f64>().unwrap().powi(if is_resistor(k) { -1 } else { 1 })
    });
    // A term's power of s is the number of capacitors and inductors in it.
    let power_of = |term: usize| (0..N).filter(|&k| term >> k & 1 == 1 && !is_resistor(k)).count();
    let powers = [0, 1].map(|side| {
        let terms: [f64; LEN] = fmpd::from_fn(|x| formula(x)[side]);
        let power = |p| std::array::from_fn(|i| if power_of(i) == p { terms[i] } else { 0.0 });
        (0..=power_of(LEN - 1)).map(power).collect()
    });

    let run = |label: &str| -> Vec<(f64, Complex<f64>)> {
        let rows = figures.lines().filter_map(|line| line.strip_prefix(label));
        let numbers = rows.map(|row| {
            row.split_whitespace().map(|word| word.parse().unwrap()).collect::<Vec<f64>>()
        });
        numbers.map(|row| (TAU * row[0], Complex::new(row[1], row[2]))).collect()
    };
    let figure = |(row, (omega, h)): (usize, (f64, Complex<f64>))| {
        let sensitivities = std::array::from_fn(|k| {
            let [up, down] = ["1.00001", "0.99999"]
                .map(|factor| run(&format!("{} {factor} ", parts[k][0]))[row].1);
            (up - down) / h / if is_resistor(k) { -2e-5 } else { 2e-5 }
        });
        (omega, h, sensitivities)
    };
    let figures: Vec<_> = run("nominal 1 ").into_iter().enumerate().map(figure).collect();
    assert!(figures.len() >= 5);
    Case { powers, x, figures }
}

macro_rules! case {
    ($name:ident, $n:literal) => {
        load::<{ 1 << $n }, $n>(
            $name,
            include_str!(concat!("../circuits/", stringify!($name), ".cir")),
            include_str!(concat!("../circuits/", stringify!($name), ".txt")),
        )
    };
}

impl<const LEN: usize, const N: usize> Case<LEN, N> {
    fn check(
        &self,
        [h_tolerance, tolerance]: [f64; 2],
        evaluate: impl Fn(f64) -> (Complex<f64>, [Complex<f64>; N]),
    ) {
        for (omega, h, sensitivities) in &self.figures {
            let found = evaluate(*omega);
            assert_near(found.0 / h, 1.0.into(), h_tolerance);
            (0..N).for_each(|k| assert_near(found.1[k], sensitivities[k], tolerance));
        }
    }

    fn check_f64(&self) {
        let filter = Transfer::new(&self.powers[0], &self.powers[1]).unwrap();
        self.check([1e-10, 1e-5], |omega| filter.sensitivities(&self.x, omega).unwrap());
        let mut work = vec![Complex::default(); transfer::work_len(N, 2 * self.powers[0].len(), 1)];
        let sweep = filter.sweep(&self.x, &mut work).unwrap();
        self.check([1e-10, 1e-5], |omega| {
            let mut out = [Complex::default(); N];
            (sweep.sensitivities(omega, &mut out).unwrap(), out)
        });
    }

    fn narrowed(&self) -> [Vec<[f32; LEN]>; 2] {
        self.powers.each_ref().map(|powers| powers.iter().map(|r| r.map(|r| r as f32)).collect())
    }
}

fn widen<const N: usize>(
    (h, slopes): (Complex<f32>, [Complex<f32>; N]),
) -> (Complex<f64>, [Complex<f64>; N]) {
    let widen = |z: Complex<f32>| Complex::new(z.re.into(), z.im.into());
    (widen(h), slopes.map(widen))
}

#[test]
fn three_circuits_in_f64() {
    case!(feedback, 5).check_f64();
    case!(twin_t, 7).check_f64();
    case!(ladder, 10).check_f64();
}

#[test]
fn real_units_that_fit_f32_need_no_scaling() {
    let case = case!(feedback, 5);
    let [numerator, denominator] = case.narrowed();
    let filter = Transfer::new(&numerator, &denominator).unwrap();
    case.check([1e-5; 2], |omega| {
        widen(filter.sensitivities(&case.x.map(|x| x as f32), omega as f32).unwrap())
    });
}

#[test]
fn ten_parts_at_gigahertz_work_in_f32_once_scaled() {
    let case = case!(ladder, 10);
    let [mut numerator, mut denominator] = case.narrowed();
    let unscaled = Transfer::new(&numerator, &denominator)
        .unwrap()
        .sensitivities(&case.x.map(|x| x as f32), 1e10);
    assert_eq!(unscaled, Err(Error::OutOfRange));

    // Round nominal values, so that the point is not all ones.
    let nominal = [0.01, 1e-12, 5e-9, 1e-12, 5e-9, 1e-12, 5e-9, 1e-12, 5e-9, 0.01];
    let corner = 1e10;
    transfer::scale(numerator.as_flattened_mut(), denominator.as_flattened_mut(), &nominal, corner)
        .unwrap();
    let filter = Transfer::new(&numerator, &denominator).unwrap();
    let x: [f32; 10] = std::array::from_fn(|k| case.x[k] as f32 / nominal[k]);
    case.check([1e-4; 2], |omega| widen(filter.sensitivities(&x, omega as f32 / corner).unwrap()));
}

/// Changing the units of impedance and time changes neither H nor the sensitivities.
#[test]
fn f32_is_right_or_refuses_in_any_units() {
    let case = case!(feedback, 5);
    let [numerator, denominator] = case.narrowed();
    let filter = Transfer::new(&numerator, &denominator).unwrap();
    let units = (-30..=30).flat_map(|a| (-30..=30).map(move |b| [a, b].map(|e| 10_f64.powi(e))));
    // For the sensitivities and for the gradient: how many were refused, and how many answered.
    let mut counts = [[0; 2]; 2];
    for [siemens, seconds] in units {
        let x: [f32; 5] = std::array::from_fn(|k| {
            (case.x[k] * siemens * if k < 3 { 1.0 } else { seconds }) as f32
        });
        if !x.iter().all(|x| x.is_normal()) {
            // `f32` cannot hold this design at all.
            continue;
        }
        let sensitivities =
            |omega: f64| filter.sensitivities(&x, (omega / seconds) as f32).map(widen);
        let from_gradient = |omega: f64| {
            let (h, slopes) = widen(filter.gradient(&x, (omega / seconds) as f32)?);
            Ok((h, std::array::from_fn(|k| slopes[k] * f64::from(x[k]) / h)))
        };
        let ways: [&dyn Fn(f64) -> Result<_, Error>; 2] = [&sensitivities, &from_gradient];
        for (evaluate, count) in ways.iter().zip(&mut counts) {
            let refusal = case.figures.iter().find_map(|figure| evaluate(figure.0).err());
            match refusal {
                Some(error) => assert_eq!(error, Error::OutOfRange),
                None => case.check([1e-5; 2], |omega| evaluate(omega).unwrap()),
            }
            count[usize::from(refusal.is_none())] += 1;
        }
    }
    println!("refused and answered: {counts:?}");
    assert!(counts.as_flattened().iter().all(|&count| count > 500), "{counts:?}");
}
