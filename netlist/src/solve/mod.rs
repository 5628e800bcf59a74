//! From parts to the exact coefficients of H = N/D.
//!
//! Each variable scales one stamp of rank one in the circuit's [`equations`], so both determinants of
//! Cramer's rule are multilinear in the variables. They are found modulo primes, and then as integers.

mod choice;
mod coupling;
mod determinants;
mod equations;
mod integers;
mod singular;
mod stages;

use num_bigint::BigInt;

use crate::error::Result;
use crate::part::Netlist;
use choice::Choice;
use equations::Equations;
pub use equations::Variable;

pub struct Solution {
    /// N, D and the determinant of the other [`stages`]: a table for each power of s, lowest first. Each variable is 1
    /// in the netlist's design. N and D have the same number of powers.
    pub powers: [Vec<Vec<BigInt>>; 3],
    pub variables: Vec<Variable>,
    /// The names of the varied parts.
    pub parts: Vec<String>,
}

pub fn solve(
    original: &Netlist,
    input: Option<&str>,
    output: &str,
    vary: &[&str],
) -> Result<Solution> {
    let netlist = &mut original.clone();
    let choice = Choice::new(netlist, input, output, vary)?;
    let equations = Equations::new(netlist, &choice)?;
    let singular = || singular::explain(original);
    let [signal, others] = stages::split(&equations).ok_or_else(singular)?;
    let [numerator, denominator] = integers::coefficients(&signal)?.ok_or_else(singular)?;
    let [_, others] = integers::coefficients(&others)?.ok_or_else(singular)?;
    let powers = [numerator, denominator, others];
    let parts: Vec<String> =
        choice.varied.iter().map(|&part| netlist.parts[part].name.clone()).collect();
    Ok(Solution { powers, variables: equations.variables, parts })
}
