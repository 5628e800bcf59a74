//! Ratios of polynomials in s, for `Laplace=`. Any other value is one of degree 0.

use fmpd::Complex;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::error::{Error, Result, error};
use crate::number::{Number, limited, nudged};
use crate::root::are_one;
use crate::roots::roots;

const MAX_DEGREE: usize = 32;
/// The most bits of a coefficient. They are kept exact, since a filter of high order needs all their digits.
const MAX_BITS: u64 = 4096;

/// Coefficients are lowest first, and the last is not zero.
#[derive(Clone, Debug)]
pub struct Rational {
    pub upper: Vec<Number>,
    pub lower: Vec<Number>,
}

fn product(left: &[Number], right: &[Number]) -> Vec<Number> {
    let mut sums = vec![Number::zero(); (left.len() + right.len()).saturating_sub(1)];
    for (i, a) in left.iter().enumerate() {
        sums[i..].iter_mut().zip(right).for_each(|(sum, b)| *sum += a * b);
    }
    sums
}

pub fn too_long() -> Error {
    error!("it has a power of s above {MAX_DEGREE}, or a coefficient of more than {MAX_BITS} bits")
}

/// The digits of `number`, lowest first. Each is within half of `base` from zero.
fn digits(mut number: BigInt, base: &BigInt) -> Vec<BigInt> {
    let mut digits = Vec::new();
    let half = base >> 1;
    while !number.is_zero() {
        let digit: BigInt;
        (number, digit) = Integer::div_mod_floor(&(number + &half), base);
        digits.push(digit - &half);
    }
    digits
}

impl From<Number> for Rational {
    fn from(number: Number) -> Self {
        Self {
            upper: Vec::from_iter((!number.is_zero()).then_some(number)),
            lower: vec![Number::one()],
        }
    }
}

impl Rational {
    pub fn s() -> Self {
        Self { upper: vec![Number::zero(), Number::one()], lower: vec![Number::one()] }
    }

    fn new(mut upper: Vec<Number>, lower: Vec<Number>) -> Result<Self> {
        upper.truncate(upper.iter().rposition(|term| !term.is_zero()).map_or(0, |last| last + 1));
        let ratio = Self { upper, lower };
        if let Ok(number) = ratio.constant() {
            return limited(number).map(Self::from);
        }
        let is_long = |terms: &Vec<Number>| {
            terms.len() > MAX_DEGREE + 1
                || terms.iter().any(|term| term.numer().bits() + term.denom().bits() > MAX_BITS)
        };
        if is_long(&ratio.upper) || is_long(&ratio.lower) {
            return Err(too_long());
        }
        Ok(ratio)
    }

    /// Cancels the common factor, whose roots would count as poles.
    ///
    /// At a large enough s, the digits of a polynomial's value are its coefficients. So the greatest common divisor
    /// of two integers gives that of the polynomials, where Euclid's algorithm on fractions could take minutes.
    pub fn in_lowest_terms(self) -> Self {
        if self.upper.len().min(self.lower.len()) < 2 {
            return self;
        }
        let terms = || self.upper.iter().chain(&self.lower);
        let scale = terms().fold(BigInt::one(), |scale, term| scale.lcm(term.denom()));
        let whole = |term: &Number| term.numer() * (&scale / term.denom());
        let s = (BigInt::one()
            << (terms().map(|term| whole(term).bits()).max().unwrap_or(0) + 128))
            + 1;
        let at_s =
            |terms: &[Number]| terms.iter().rfold(BigInt::ZERO, |sum, term| sum * &s + whole(term));
        let values = [at_s(&self.upper), at_s(&self.lower)];
        let common = values[0].gcd(&values[1]);
        // The two values may share a small factor by chance.
        let common = &common
            / digits(common.clone(), &s).iter().fold(BigInt::ZERO, |all, digit| all.gcd(digit));
        let [upper, lower] = values
            .map(|value| Vec::from_iter(digits(value / &common, &s).into_iter().map(Number::from)));
        let is_right = || product(&upper, &self.lower) == product(&lower, &self.upper);
        if lower.len() < self.lower.len() && is_right() { Self { upper, lower } } else { self }
    }

    /// The roots that both sides have, as far as rounding lets them.
    pub fn nearly_common_roots(&self) -> Vec<Complex<f64>> {
        let terms = || self.upper.iter().chain(&self.lower);
        if self.upper.len().min(self.lower.len()) < 2 || terms().all(|term| nudged(term).is_none())
        {
            return Vec::new();
        }
        let scale = terms().fold(BigInt::one(), |scale, term| scale.lcm(term.denom()));
        let roots_of = |terms: &[Number]| {
            roots(&terms.iter().map(|term| term.numer() * (&scale / term.denom())).collect())
        };
        let mut poles = roots_of(&self.lower);
        let mut zeros = roots_of(&self.upper);
        zeros.retain(|&zero| {
            poles
                .iter()
                .position(|&pole| are_one(zero, pole))
                .map(|index| poles.remove(index))
                .is_some()
        });
        zeros
    }

    pub fn constant(&self) -> Result<Number> {
        match (&self.upper[..], &self.lower[..]) {
            ([], _) => Ok(Number::zero()),
            ([upper], [lower]) => Ok(upper / lower),
            _ => Err(error!(
                "s may only be in a ratio of polynomials, and not in a function or an exponent"
            )),
        }
    }

    pub fn negated(self) -> Self {
        Self { upper: self.upper.into_iter().map(|term| -term).collect(), ..self }
    }

    pub fn plus(&self, other: &Self) -> Result<Self> {
        let (mut sums, mut terms, lower) = if self.lower == other.lower {
            (self.upper.clone(), other.upper.clone(), self.lower.clone())
        } else {
            (
                product(&self.upper, &other.lower),
                product(&other.upper, &self.lower),
                product(&self.lower, &other.lower),
            )
        };
        if sums.len() < terms.len() {
            std::mem::swap(&mut sums, &mut terms);
        }
        sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
        Self::new(sums, lower)
    }

    pub fn times(&self, other: &Self) -> Result<Self> {
        Self::new(product(&self.upper, &other.upper), product(&self.lower, &other.lower))
    }

    pub fn reciprocal(self) -> Result<Self> {
        if self.upper.is_empty() {
            Err(error!("it divides by zero"))
        } else {
            Ok(Self { upper: self.lower, lower: self.upper })
        }
    }

    /// A measure of the work of an operation on it, beyond that on a constant.
    pub fn weight(&self) -> usize {
        (self.upper.len() + self.lower.len()).saturating_sub(2).pow(2)
    }
}
