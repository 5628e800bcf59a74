//! A solved circuit: its exact results at a frequency, and its tables in floats.

use std::cell::LazyCell;
use std::f64::consts::TAU;
use std::sync::OnceLock;

use fmpd::Complex;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::error::{Result, error};
use crate::in_s::{InS, derivative, log_root, log_terms, lowest, quotient, ratio, ratio_near};
use crate::number::Number;
use crate::root::{Found, Root, are_one, describe};
use crate::roots::roots;
use crate::solve::{Solution, Variable};

/// H = N/D, as a function of s and the varied parts.
#[derive(Clone, Debug)]
pub struct Model {
    parts: Vec<String>,
    variables: Vec<Variable>,
    /// Each array has N, D, and the determinant of the other stages.
    powers: [Vec<Vec<BigInt>>; 3],
    /// At the netlist's values.
    nominal: [InS; 3],
    /// Their derivatives by each variable, and last by s.
    slopes: Vec<[InS; 3]>,
    /// With other last digits, if a value was rounded.
    nudged: Option<[InS; 3]>,
    /// If the sources differ in phase, H is this model's N/D plus j times that of the other.
    quadrature: Option<Box<Model>>,
    /// Roots that are no pole and no zero: see [`Netlist`](crate::part::Netlist).
    cancelled: Vec<Complex<f64>>,
    /// Once they are asked for.
    roots: [OnceLock<Vec<Found>>; 3],
}

const ZEROS: usize = 0;
const POLES: usize = 1;
const OTHER_STAGES: usize = 2;

/// The results at one frequency, for the netlist's values.
///
/// Where H is zero, a sensitivity or the delay may be infinite, and is then NaN. At 0 Hz, each is its limit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// H.
    pub response: Complex<f64>,
    /// (p/H)·∂H/∂p for the value p of each varied part.
    pub sensitivities: Vec<Complex<f64>>,
    /// −dφ/dω, in seconds.
    pub group_delay: f64,
}

/// Coefficients for [`fmpd::Transfer`] or [`fmpd::transfer::Sweep`]. They are scaled: each variable is 1 at
/// the netlist's values, and s is relative to `omega`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tables {
    /// A table for each power of s, end to end, lowest first.
    pub numerator: Vec<f64>,
    /// Likewise. Its largest coefficient is ±1.
    pub denominator: Vec<f64>,
    /// In radians per second: the power of two nearest to the geometric mean of the poles.
    pub omega: f64,
    /// What each bit of an index stands for.
    pub variables: Vec<Variable>,
}

/// The derivative by the variables in `set`, where each is 1.
fn sums(powers: &[Vec<Vec<BigInt>>; 3], set: usize) -> [InS; 3] {
    let sum = |table: &Vec<BigInt>| {
        table.iter().enumerate().filter(|(index, _)| index & set == set).map(|(_, term)| term).sum()
    };
    powers.each_ref().map(|tables| tables.iter().map(sum).collect())
}

impl Model {
    pub(crate) fn new(
        Solution { powers, variables, parts, quadrature }: Solution,
        nudged: Option<Solution>,
        cancelled: Vec<Complex<f64>>,
    ) -> Result<Self> {
        let turned = |numerator| {
            let powers = [numerator, powers[1].clone(), powers[2].clone()];
            let solution = Solution {
                powers,
                variables: variables.clone(),
                parts: parts.clone(),
                quadrature: None,
            };
            Self::new(solution, None, Vec::new()).map(Box::new)
        };
        let quadrature = quadrature.map(turned).transpose()?;
        let nominal = sums(&powers, 0);
        let nudged = nudged.map(|other| sums(&other.powers, 0));
        let mut slopes = Vec::from_iter((0..variables.len()).map(|k| sums(&powers, 1 << k)));
        if nominal[POLES..].iter().any(|terms| lowest(terms).is_none()) {
            return Err(error!(
                "the circuit has no single solution: at these values, its controlled sources or negative values cancel exactly"
            ));
        }
        slopes.push(nominal.each_ref().map(|terms| derivative(terms)));
        Ok(Self {
            parts,
            variables,
            powers,
            nominal,
            slopes,
            nudged,
            quadrature,
            cancelled,
            roots: Default::default(),
        })
    }

    /// The names of the varied parts, as the netlist writes them.
    #[must_use]
    pub fn parts(&self) -> &[String] {
        &self.parts
    }

    /// The results at s = 2πj·`hertz`. They keep their digits even where the terms of N or D cancel.
    ///
    /// # Errors
    ///
    /// The frequency is negative, not finite or a pole, or H is beyond the range of `f64`.
    pub fn at(&self, hertz: f64) -> Result<Point> {
        let omega: Number = Number::from_float(TAU * hertz)
            .filter(|omega| !omega.is_negative())
            .ok_or_else(|| error!("{hertz} is not a frequency of 0 Hz or more"))?;
        let omega: &Number = &omega;
        // N, or its derivative number `slope`, over D.
        let over_denominator = |slope: Option<usize>| {
            let share = |model: &Self| {
                ratio(
                    &slope.map_or(&model.nominal, |k| &model.slopes[k])[0],
                    &self.nominal[1],
                    omega,
                )
            };
            share(self)
                + self
                    .quadrature
                    .as_deref()
                    .map_or(Complex::ZERO, |other| Complex::<f64>::I * share(other))
        };
        let response = over_denominator(None);
        if !response.is_finite() {
            return Err(error!(
                "the response at {hertz} Hz is infinite: the circuit has a pole there, so choose another frequency"
            ));
        }
        let relative = |k: usize| {
            let of_numerator = match self.quadrature {
                Some(_) => over_denominator(Some(k)) / response,
                None => ratio(&self.slopes[k][0], &self.nominal[0], omega),
            };
            of_numerator - ratio(&self.slopes[k][1], &self.nominal[1], omega)
        };
        let sensitivities = self.by_parts(relative);
        let group_delay: f64 = if omega.is_zero() && self.quadrature.is_none() {
            // A factor of s turns the phase by a constant.
            let delay = |terms: &InS| {
                lowest(terms).map_or(f64::NAN, |power| {
                    terms.get(power + 1).map_or(0.0, |next| quotient(next, &terms[power]))
                })
            };
            delay(&self.nominal[1]) - delay(&self.nominal[0])
        } else {
            -relative(self.variables.len()).re
        };
        Ok(Point { response, sensitivities, group_delay })
    }

    /// The normalised sensitivity to each part, from that to each variable, which `relative` finds from its number.
    fn by_parts(&self, relative: impl Fn(usize) -> Complex<f64>) -> Vec<Complex<f64>> {
        let mut sensitivities = vec![Complex::zero(); self.parts.len()];
        for (k, variable) in self.variables.iter().enumerate() {
            let sensitivity = relative(k);
            variable
                .exponents
                .iter()
                .for_each(|&(part, exponent)| sensitivities[part] += sensitivity * exponent);
        }
        sensitivities
    }

    /// Estimates, in hertz, of the lowest and the highest pole or zero that is not at 0. It is `None` if
    /// there is none.
    #[must_use]
    pub fn corner_frequencies(&self) -> Option<[f64; 2]> {
        let mut estimates: Vec<f64> = Vec::new();
        for logs in [ZEROS, POLES].map(|side| self.logs_of(side)) {
            let (Some(&first), Some(&last)) = (logs.first(), logs.last()) else { continue };
            estimates
                .extend(logs[1..].iter().map(|&other| log_root(first, other)).reduce(f64::min));
            estimates.extend(
                logs[..logs.len() - 1].iter().map(|&other| log_root(other, last)).reduce(f64::max),
            );
        }
        let limits: [f64; 2] =
            [estimates.iter().copied().reduce(f64::min)?, estimates.into_iter().reduce(f64::max)?];
        Some(limits.map(|log| (log.exp2() / TAU).clamp(1e-100, 1e100)))
    }

    /// The zeros, and then the poles, in radians per second, without any at 0. A pole that H does not show is in both.
    #[must_use]
    pub fn zeros_and_poles(&self) -> [Vec<Complex<f64>>; 2] {
        [ZEROS, POLES].map(|side| {
            let all = self.roots_of(side).iter().chain(self.roots_of(OTHER_STAGES));
            all.map(|root| root.s).filter(|s| !s.is_zero()).collect()
        })
    }

    /// The zeros, by rising frequency, with their sensitivities. None are listed if some sources are in quadrature.
    #[must_use]
    pub fn zeros(&self) -> Vec<Root> {
        self.described(&[ZEROS])
    }

    /// The poles, likewise. They include those that a zero cancels, and those of other stages, which can still make the
    /// circuit unstable. One that only the rounding of a value makes is left out.
    #[must_use]
    pub fn poles(&self) -> Vec<Root> {
        self.described(&[POLES, OTHER_STAGES])
    }

    fn roots_of(&self, side: usize) -> &[Found] {
        self.roots[side].get_or_init(|| {
            if side == ZEROS && self.quadrature.is_some() {
                return Vec::new();
            }
            let terms = &self.nominal[side];
            let mut found = roots(terms);
            for &cancelled in &self.cancelled {
                if let Some(index) = found.iter().position(|&s| are_one(s, cancelled)) {
                    found.remove(index);
                }
            }
            let found = found.into_iter();
            let mut all: Vec<Found> = match &self.nudged {
                Some(nudged) => {
                    // Without the varied parts, a factor may be in another stage.
                    let sides =
                        if side == ZEROS { [ZEROS, OTHER_STAGES] } else { [POLES, OTHER_STAGES] };
                    let moved = LazyCell::new(|| sides.map(|side| roots(&nudged[side])).concat());
                    found.filter_map(|s| Found::among(s, &moved)).collect()
                }
                None => found.map(|s| Found { s, doubt: 0.0 }).collect(),
            };
            all.extend(vec![Found::ORIGIN; lowest(terms).unwrap_or(0)]);
            all
        })
    }

    /// [`log_terms`], less those at either end that only rounding has left.
    fn logs_of(&self, side: usize) -> Vec<(f64, f64)> {
        let mut logs = log_terms(&self.nominal[side]);
        if self.nudged.is_some() {
            let roots = self.roots_of(side);
            let at_zero = roots.iter().filter(|root| root.s.is_zero()).count();
            logs.retain(|&(power, _)| (at_zero..=roots.len()).contains(&(power as usize)));
        }
        logs
    }

    fn described(&self, sides: &[usize]) -> Vec<Root> {
        let mut all = Vec::from_iter(sides.iter().flat_map(|&side| {
            let by_s = &self.slopes[self.variables.len()][side];
            // D stays zero at a pole s, so ∂s/∂x = −(∂D/∂x)/(∂D/∂s).
            let relative =
                move |s| self.by_parts(|k| -ratio_near(&self.slopes[k][side], by_s, s) / s);
            describe(self.roots_of(side).to_vec(), side == OTHER_STAGES, relative)
        }));
        all.sort_by(|a, b| a.hertz.total_cmp(&b.hertz));
        all
    }

    /// The coefficients, each rounded once. Those that are zero are exactly so.
    ///
    /// # Errors
    ///
    /// They span more than the range of `f64`, or are not real.
    pub fn tables(&self) -> Result<Tables> {
        if self.quadrature.is_some() {
            return Err(error!(
                "tables are real, but the sources differ in phase; write them for each source, with --input"
            ));
        }
        let logs = self.logs_of(POLES);
        let log_omega: i64 = match logs[..] {
            [first, .., last] => log_root(first, last).round() as i64,
            _ => self
                .corner_frequencies()
                .map_or(0, |[low, high]| (TAU * (low * high).sqrt()).log2().round() as i64),
        };
        let count = self.nominal[1].len() as i64;
        let [numerator, denominator]: [Vec<BigInt>; 2] =
            [&self.powers[0], &self.powers[1]].map(|tables| {
                let used = tables
                    .iter()
                    .rposition(|table| !table.iter().all(Zero::is_zero))
                    .map_or(1, |last| last + 1);
                let shift = |power: i64| (log_omega * power - log_omega.min(0) * count) as usize;
                tables[..used]
                    .iter()
                    .zip(0..)
                    .flat_map(|(table, power)| table.iter().map(move |term| term << shift(power)))
                    .collect()
            });
        // The sign makes the lowest power of D positive.
        let sign: BigInt = lowest(&self.nominal[1])
            .map(|power| self.nominal[1][power].signum())
            .unwrap_or_default();
        let largest: BigInt = denominator.iter().map(Signed::abs).max().unwrap_or_default() * sign;
        let rounded = |term: &BigInt| match quotient(term, &largest) {
            _ if term.is_zero() => Ok(0.0),
            float if float.is_normal() => Ok(float),
            _ => Err(error!(
                "the coefficients span more than the range of f64; split the circuit, or leave out parts that matter only far out of band"
            )),
        };
        let [numerator, denominator] = [numerator, denominator]
            .map(|terms| terms.iter().map(rounded).collect::<Result<Vec<f64>>>());
        Ok(Tables {
            numerator: numerator?,
            denominator: denominator?,
            omega: (log_omega as f64).exp2(),
            variables: self.variables.clone(),
        })
    }
}
