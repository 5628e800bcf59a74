//! The value of an expression: an offset, and a sum of the circuit's voltages and currents, each with a gain.

use super::rational::Rational;
use crate::error::{Result, error};
use crate::number::{Number, integer, limited};
use crate::signal::Signal;

pub type Terms = Vec<(Signal, Number)>;

#[derive(Clone, Debug)]
pub struct Linear {
    pub offset: Rational,
    pub terms: Terms,
}

impl<T: Into<Rational>> From<T> for Linear {
    fn from(offset: T) -> Self {
        Self { offset: offset.into(), terms: Vec::new() }
    }
}

impl Linear {
    pub fn of_signal(signal: Signal) -> Self {
        Self { offset: integer(0).into(), terms: vec![(signal, integer(1))] }
    }

    fn require_no_signals(&self) -> Result<()> {
        if self.terms.is_empty() {
            Ok(())
        } else {
            Err(error!(
                "it is not linear in its voltages and currents; write its small-signal form, such as 2*V(a) - V(b)"
            ))
        }
    }

    pub fn rational(self) -> Result<Rational> {
        self.require_no_signals()?;
        Ok(self.offset)
    }

    pub fn constant(&self) -> Result<Number> {
        self.require_no_signals()?;
        self.offset.constant()
    }

    pub fn negated(self) -> Self {
        let terms = self.terms.into_iter().map(|(signal, gain)| (signal, -gain)).collect();
        Self { offset: self.offset.negated(), terms }
    }

    pub fn plus(mut self, other: Self) -> Result<Self> {
        self.terms.extend(other.terms);
        Ok(Self { offset: self.offset.plus(&other.offset)?, ..self })
    }

    pub fn times(self, other: Self) -> Result<Self> {
        let (sum, factor) = if other.terms.is_empty() { (self, other) } else { (other, self) };
        let factor = factor.rational()?;
        let scaled = |(signal, gain)| Ok((signal, limited(gain * factor.constant()?)?));
        Ok(Self {
            offset: sum.offset.times(&factor)?,
            terms: sum.terms.into_iter().map(scaled).collect::<Result<Terms>>()?,
        })
    }

    /// A measure of the work of an operation on it, beyond that on a constant.
    pub fn weight(&self) -> usize {
        self.offset.weight() + self.terms.len()
    }
}
