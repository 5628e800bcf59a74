//! Poles and zeros as a filter's designer knows them: by frequency and Q.

use std::f64::consts::TAU;

use fmpd::Complex;

use crate::in_s::size;

/// Roots that differ by less than this part of their size are one.
const RESOLUTION: f64 = 1e-11;
/// A simple root whose real part is below this part of its size is on the imaginary axis.
const NO_LOSS: f64 = 1e-16;
/// A sensitivity below this is the rounding error of its root.
const NOISE: f64 = 1e-14;

/// A real pole or zero, or a complex pair of them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Root {
    /// In radians per second. Of a pair, it is the one with a positive imaginary part. A pole with a positive real
    /// part makes the circuit unstable.
    pub s: Complex<f64>,
    /// How many times it occurs: to eleven digits, or as far as the rounding of the netlist's values can tell.
    pub multiplicity: usize,
    /// |s|/2π.
    pub hertz: f64,
    /// |s|/(−2·Re s) for a pair, which is infinite on the imaginary axis. It is NaN for a real root.
    pub q: f64,
    /// (p/f)·∂f/∂p, for its frequency f and the value p of each varied part. They are NaN if it is repeated, or at 0.
    pub hertz_sensitivities: Vec<f64>,
    /// (p/Q)·∂Q/∂p. They are also NaN where Q is not finite.
    pub q_sensitivities: Vec<f64>,
    /// Whether it is a pole of a stage that the input does not drive, or that the output does not depend on.
    pub in_other_stage: bool,
}

/// A root as it was found.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    pub s: Complex<f64>,
    /// How far it moves when rounded values are nudged.
    pub doubt: f64,
}

impl Found {
    /// `nudged` has the roots of the same circuit with other last digits. It is `None` for a root that would be at
    /// infinity but for rounding.
    pub fn among(s: Complex<f64>, nudged: &[Complex<f64>]) -> Option<Self> {
        let doubt = nudged.iter().map(|other| size(other - s)).reduce(f64::min).unwrap_or(size(s));
        // The nudge is larger than the rounding. So it takes a root further from 0, or nearer from infinity.
        match doubt / size(s) {
            ..0.5 => Some(Self { s, doubt }),
            ..2.0 => None,
            _ => Some(Self::ORIGIN),
        }
    }

    pub const ORIGIN: Self = Self { s: Complex::ZERO, doubt: 0.0 };

    fn meets(&self, other: &Self) -> bool {
        are_one(self.s, other.s) || size(self.s - other.s) <= self.doubt + other.doubt
    }
}

impl Root {
    /// Whether `other` is at the same place, so that a pole and a zero cancel.
    #[must_use]
    pub fn coincides_with(&self, other: &Self) -> bool {
        are_one(self.s, other.s)
    }
}

pub fn are_one(a: Complex<f64>, b: Complex<f64>) -> bool {
    size(a - b) <= RESOLUTION * size(a)
}

/// Zeroes each part of `z` that is at most its `least` in size.
fn without_noise(z: Complex<f64>, least: [f64; 2]) -> Complex<f64> {
    let part = |part: f64, least: f64| if part.abs() <= least { 0.0 } else { part };
    Complex::new(part(z.re, least[0]), part(z.im, least[1]))
}

/// Whether rounding may have split one root into `cluster`. That makes a close pair, or else a regular polygon, where the
/// squares of the offsets from the `centre` cancel.
fn is_one_root(cluster: &[Found], centre: Complex<f64>) -> bool {
    let squares = || cluster.iter().map(|each| (each.s - centre).powi(2));
    size(squares().sum())
        <= (1e-12 * centre.norm_sqr()).max(0.01 * squares().map(size).sum::<f64>())
}

/// Takes the last of `roots`, with all that cannot be told from it. Gives their centre, and their number.
fn take_cluster(roots: &mut Vec<Found>) -> Option<(Complex<f64>, usize)> {
    let mut cluster = vec![roots.pop()?];
    while let Some(index) =
        roots.iter().position(|other| cluster.iter().any(|own| own.meets(other)))
    {
        cluster.push(roots.swap_remove(index));
    }
    let centre = cluster.iter().map(|each| each.s).sum::<Complex<f64>>() / cluster.len() as f64;
    if !is_one_root(&cluster, centre) {
        // The nudge is some hundred roundings, which can blur roots that the netlist's digits still tell apart.
        roots.extend(cluster.into_iter().map(|each| Found { doubt: 0.0, ..each }));
        return take_cluster(roots);
    }
    let doubt = cluster.iter().map(|each| each.doubt).fold(0.0, f64::max);
    let least = [if cluster.len() == 1 { NO_LOSS } else { RESOLUTION }, RESOLUTION];
    Some((without_noise(centre, least.map(|part| doubt.max(part * size(centre)))), cluster.len()))
}

/// Lists each place among `roots` once. `relative` gives (p/s)·∂s/∂p for each part, at a simple root s.
pub fn describe(
    mut roots: Vec<Found>,
    in_other_stage: bool,
    relative: impl Fn(Complex<f64>) -> Vec<Complex<f64>>,
) -> Vec<Root> {
    let mut described: Vec<Root> = Vec::new();
    while let Some((s, multiplicity)) = take_cluster(&mut roots) {
        if s.im < 0.0 {
            continue;
        }
        let defined = if multiplicity == 1 && size(s) > 0.0 { 1.0 } else { f64::NAN };
        let relative = Vec::from_iter(
            relative(s).into_iter().map(|each| without_noise(each, [NOISE; 2]) * defined),
        );
        let q = if s.im == 0.0 { f64::NAN } else { size(s) / (0.0 - 2.0 * s.re) };
        // A change of s across its direction turns it, and only that changes Q.
        let turning = if q.is_finite() { s.im / s.re } else { f64::NAN };
        described.push(Root {
            s,
            multiplicity,
            hertz: size(s) / TAU,
            q,
            hertz_sensitivities: relative.iter().map(|each| each.re).collect(),
            q_sensitivities: relative.iter().map(|each| each.im * turning).collect(),
            in_other_stage,
        });
    }
    described
}
