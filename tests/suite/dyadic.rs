//! Exact arithmetic on the values of floats.

use num_bigint::BigInt;

use support::Float;

/// `mantissa · 2^exponent`.
#[derive(Clone)]
pub struct Exact(BigInt, i64);

impl Exact {
    pub fn of<T: Float>(value: T) -> Self {
        let (mantissa, exponent, sign) = value.integer_decode();
        Self(BigInt::from(mantissa) * sign, exponent.into())
    }

    pub fn plus(&self, other: &Self) -> Self {
        let exponent = self.1.min(other.1);
        Self((&self.0 << (self.1 - exponent)) + (&other.0 << (other.1 - exponent)), exponent)
    }

    pub fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0, self.1 + other.1)
    }

    pub fn is_within(&self, bound: &Self) -> bool {
        let negated = Self(-BigInt::from(self.0.magnitude().clone()), self.1);
        bound.plus(&negated).0 >= BigInt::ZERO
    }
}
