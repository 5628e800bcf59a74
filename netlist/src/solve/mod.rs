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
mod sources;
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
    /// If the sources differ in phase, the numerator is N plus j times this.
    pub quadrature: Option<Vec<Vec<BigInt>>>,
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
    let mut powers = [numerator, denominator, others];
    let mut parts: Vec<String> =
        choice.varied.iter().map(|&part| netlist.parts[part].name.clone()).collect();
    let mut variables = equations.variables;
    let mut quadrature = None;
    if let Some(name) = parts.pop_if(|_| choice.has_quadrature) {
        let bit = variables.iter().position(|variable| variable.name == name).unwrap_or_default();
        variables.remove(bit);
        let terms_with = |tables: &[Vec<BigInt>], power: usize| -> Vec<Vec<BigInt>> {
            let half = |table: &Vec<BigInt>| {
                table.chunks(1 << bit).skip(power).step_by(2).flatten().cloned().collect()
            };
            tables.iter().map(half).collect()
        };
        quadrature = Some(terms_with(&powers[0], 1));
        powers = powers.map(|tables| terms_with(&tables, 0));
    }
    Ok(Solution { powers, variables, parts, quadrature })
}
