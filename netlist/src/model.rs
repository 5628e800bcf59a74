//! A solved circuit: its exact results at a frequency, and its tables in floats.

use std::f64::consts::TAU;
use std::sync::OnceLock;

use fmpd::Complex;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::error::{Result, error};
use crate::in_s::{InS, derivative, log_root, log_terms, lowest, quotient, ratio, ratio_near};
use crate::number::Number;
use crate::root::{Root, describe};
use crate::roots::roots;
use crate::solve::{Solution, Variable};

/// H = N/D, as a function of s and the varied parts.
#[derive(Clone, Debug)]
pub struct Model {
    parts: Vec<String>,
    variables: Vec<Variable>,
    powers: [Vec<Vec<BigInt>>; 2],
    /// N and D at the netlist's values.
    nominal: [InS; 2],
    /// Their derivatives by each variable, and last by s.
    slopes: Vec<[InS; 2]>,
    /// Those of N and of D, once they are asked for.
    roots: [OnceLock<Vec<Complex<f64>>>; 2],
}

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

impl Model {
    pub(crate) fn new(Solution { powers, variables, parts }: Solution) -> Result<Self> {
        let sums = |set: usize| -> [InS; 2] {
            let sum = |table: &Vec<BigInt>| {
                table
                    .iter()
                    .enumerate()
                    .filter(|(index, _)| index & set == set)
                    .map(|(_, term)| term)
                    .sum()
            };
            powers.each_ref().map(|tables| tables.iter().map(sum).collect())
        };
        let (nominal, mut slopes): ([InS; 2], Vec<[InS; 2]>) =
            (sums(0), (0..variables.len()).map(|k| sums(1 << k)).collect());
        if nominal[1].iter().all(Zero::is_zero) {
            return Err(error!(
                "the circuit has no single solution: at these values, its controlled sources or negative values cancel exactly"
            ));
        }
        slopes.push(nominal.each_ref().map(|terms| derivative(terms)));
        Ok(Self { parts, variables, powers, nominal, slopes, roots: Default::default() })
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
        let response = ratio(&self.nominal[0], &self.nominal[1], omega);
        if !response.is_finite() {
            return Err(error!(
                "the response at {hertz} Hz is infinite: the circuit has a pole there, so choose another frequency"
            ));
        }
        let relative = |slopes: &[InS; 2]| {
            ratio(&slopes[0], &self.nominal[0], omega) - ratio(&slopes[1], &self.nominal[1], omega)
        };
        let sensitivities = self.by_parts(relative);
        let group_delay: f64 = if omega.is_zero() {
            // A factor of s turns the phase by a constant.
            let delay = |terms: &InS| {
                lowest(terms).map_or(f64::NAN, |power| {
                    terms.get(power + 1).map_or(0.0, |next| quotient(next, &terms[power]))
                })
            };
            delay(&self.nominal[1]) - delay(&self.nominal[0])
        } else {
            -relative(&self.slopes[self.variables.len()]).re
        };
        Ok(Point { response, sensitivities, group_delay })
    }

    /// The normalised sensitivity to each part, from that to each variable, which `relative` finds from its slopes.
    fn by_parts(&self, relative: impl Fn(&[InS; 2]) -> Complex<f64>) -> Vec<Complex<f64>> {
        let mut sensitivities = vec![Complex::zero(); self.parts.len()];
        for (variable, slopes) in self.variables.iter().zip(&self.slopes) {
            let sensitivity = relative(slopes);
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
        for terms in &self.nominal {
            let logs = log_terms(terms);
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

    /// The zeros of N, and then those of D, in radians per second, without any at 0. A factor of both is in both.
    #[must_use]
    pub fn zeros_and_poles(&self) -> [Vec<Complex<f64>>; 2] {
        [0, 1].map(|side| self.roots_of(side))
    }

    /// The zeros, by rising frequency, with their sensitivities.
    #[must_use]
    pub fn zeros(&self) -> Vec<Root> {
        self.described(0)
    }

    /// The poles, likewise. They include those that a zero cancels, which can still make the circuit unstable.
    #[must_use]
    pub fn poles(&self) -> Vec<Root> {
        self.described(1)
    }

    /// `side` is 0 for N, and 1 for D.
    fn roots_of(&self, side: usize) -> Vec<Complex<f64>> {
        self.roots[side].get_or_init(|| roots(&self.nominal[side])).clone()
    }

    fn described(&self, side: usize) -> Vec<Root> {
        let (mut all, by_s) = (self.roots_of(side), &self.slopes[self.variables.len()][side]);
        all.extend(vec![Complex::zero(); lowest(&self.nominal[side]).unwrap_or(0)]);
        // D stays zero at a pole s, so ∂s/∂x = −(∂D/∂x)/(∂D/∂s).
        describe(all, |s| self.by_parts(|slopes| -ratio_near(&slopes[side], by_s, s) / s))
    }

    /// The coefficients, each rounded once. Those that are zero are exactly so.
    ///
    /// # Errors
    ///
    /// They span more than the range of `f64`.
    pub fn tables(&self) -> Result<Tables> {
        let logs = log_terms(&self.nominal[1]);
        let log_omega: i64 = match logs[..] {
            [first, .., last] => log_root(first, last).round() as i64,
            _ => self
                .corner_frequencies()
                .map_or(0, |[low, high]| (TAU * (low * high).sqrt()).log2().round() as i64),
        };
        let count = self.nominal[1].len() as i64;
        let [numerator, denominator]: [Vec<BigInt>; 2] = self.powers.each_ref().map(|tables| {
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
