//! The coefficients of both determinants, modulo one prime.
//!
//! At each of some values of s, one elimination shrinks the circuit to a matrix with a row for each variable.
//! That gives the determinants at every corner of a unit cube, and differences then give the coefficients. The
//! cube and the values of s are at arbitrary places, where no determinant is zero unless it always is.

use num_bigint::BigInt;
use num_integer::Integer;
use num_modular::{ModularInteger, MontgomeryInt};
use num_traits::ToPrimitive;

use super::equations::{Difference, Equations, Stamp};

pub type Residue = MontgomeryInt<u64>;

pub fn residue(number: &BigInt, like: Residue) -> Residue {
    like.convert(number.mod_floor(&like.modulus().into()).to_u64().unwrap_or_default())
}

/// The numerator's table and then the denominator's, for each of `powers` of s in the fixed stamps. A
/// reactive variable counts as having its s in it. It is `None` if a determinant is zero.
pub fn coefficients(equations: &Equations, powers: usize, prime: u64) -> Option<Vec<Vec<Residue>>> {
    let one: Residue = Residue::new(1, &prime);
    let arbitrary =
        |index: usize| one.convert(0x9e37_79b9_7f4a_7c15).pow(&(1009 + 31 * index as u64));
    let value = |stamp: &Stamp| {
        Some(residue(stamp.value.numer(), one) * residue(stamp.value.denom(), one).inv()?)
    };
    let size = equations.size;
    let count = equations.varied.len();

    // The matrix has a border, with a row and a column for each variable and for the signal.
    let blank: Matrix =
        Matrix { size: size + count + 1, entries: vec![one.convert(0); (size + count + 1).pow(2)] };
    let mut by_power: [Matrix; 2] = [blank.clone(), blank];
    for stamp in &equations.fixed {
        by_power[usize::from(stamp.reactive)].add(stamp.rows, stamp.columns, value(stamp)?);
    }
    for (k, stamp) in equations.varied.iter().enumerate() {
        let value = value(stamp)?;
        by_power[0].add(stamp.rows, stamp.columns, value * arbitrary(k));
        by_power[0].add_border(size + k, stamp.rows, stamp.columns, value);
    }
    by_power[0].add_border(size + count, equations.input, equations.output, one);

    let first_s = arbitrary(count);
    let [constant, reactive] = by_power;
    let mut samples: Vec<Vec<Residue>> = Vec::new();
    for step in 0..powers as u64 {
        let s = first_s + step;
        let mut matrix = constant.clone();
        matrix
            .entries
            .iter_mut()
            .zip(&reactive.entries)
            .filter(|(_, by_s)| !by_s.is_zero())
            .for_each(|(entry, &by_s)| *entry += by_s * s);
        let determinant = matrix.eliminate(size)?;
        let mut tables: Vec<Residue> = vec![one; 2 << count];
        at_corners(&matrix.last(count + 1), determinant, 0, 1, &mut tables)?;
        for k in 0..count {
            let corner = arbitrary(k);
            for block in tables.chunks_mut(2 << k) {
                let (lower, upper) = block.split_at_mut(1 << k);
                for (lower, upper) in lower.iter_mut().zip(upper) {
                    *upper -= *lower;
                    *lower -= *upper * corner;
                }
            }
        }
        samples.push(tables);
    }
    interpolate(&mut samples, first_s)?;
    Some(samples)
}

/// Writes both determinants at each corner that has the bits of `index` below `bit`. `inverse` is the border,
/// times the inverse of the circuit's matrix at `index`, times the border.
fn at_corners(
    inverse: &Matrix,
    determinant: Residue,
    index: usize,
    bit: usize,
    tables: &mut [Residue],
) -> Option<()> {
    if inverse.size == 1 {
        tables[index] = inverse.entries[0] * determinant;
        tables[tables.len() / 2 + index] = determinant;
        return Some(());
    }
    at_corners(&inverse.last(inverse.size - 1), determinant, index, 2 * bit, tables)?;
    // Adding a stamp of rank one is one more step of elimination.
    let mut added = inverse.clone();
    added.entries[0] += 1;
    let factor: Residue = added.eliminate(1)?;
    at_corners(&added.last(inverse.size - 1), determinant * factor, index | bit, 2 * bit, tables)
}

/// Turns values at s = `first`, `first` + 1, … into the coefficients of the powers of s, by Newton's form.
fn interpolate(samples: &mut [Vec<Residue>], first: Residue) -> Option<()> {
    for distance in 1..samples.len() {
        let inverse = first.convert(distance as u64).inv()?;
        for index in (distance..samples.len()).rev() {
            let [below, own] = samples.get_disjoint_mut([index - 1, index]).ok()?;
            own.iter_mut().zip(below).for_each(|(own, below)| *own = (*own - *below) * inverse);
        }
    }
    for start in (0..samples.len() - 1).rev() {
        let s = first + start as u64;
        for index in start..samples.len() - 1 {
            let [own, above] = samples.get_disjoint_mut([index, index + 1]).ok()?;
            own.iter_mut().zip(above).for_each(|(own, above)| *own -= *above * s);
        }
    }
    Some(())
}

/// Square, by rows.
#[derive(Clone)]
struct Matrix {
    size: usize,
    entries: Vec<Residue>,
}

impl Matrix {
    fn add(&mut self, rows: Difference, columns: Difference, value: Residue) {
        for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            if let (Some(row), Some(column)) = (rows[i], columns[j]) {
                let entry: &mut Residue = &mut self.entries[row * self.size + column];
                *entry = if i == j { *entry + value } else { *entry - value };
            }
        }
    }

    /// The row is negated, so that elimination leaves the inverse with its own sign.
    fn add_border(&mut self, index: usize, rows: Difference, columns: Difference, value: Residue) {
        self.add(rows, [Some(index), None], value);
        self.add([None, Some(index)], columns, value.convert(1));
    }

    /// Eliminates the first `count` unknowns by the first `count` rows, and returns the determinant of those.
    fn eliminate(&mut self, count: usize) -> Option<Residue> {
        let size: usize = self.size;
        let mut determinant: Residue = self.entries[0].convert(1);
        for k in 0..count {
            let row = (k..count).find(|row| !self.entries[row * size + k].is_zero())?;
            if row != k {
                (k..size)
                    .for_each(|column| self.entries.swap(k * size + column, row * size + column));
                determinant = -determinant;
            }
            let (pivot_row, below) = self.entries[k * size..].split_at_mut(size);
            let inverse = pivot_row[k].inv()?;
            determinant *= pivot_row[k];
            for row in below.chunks_mut(size).filter(|row| !row[k].is_zero()) {
                let factor = row[k] * inverse;
                for (entry, pivot) in row
                    .iter_mut()
                    .zip(&*pivot_row)
                    .skip(k + 1)
                    .filter(|(_, pivot)| !pivot.is_zero())
                {
                    *entry -= factor * *pivot;
                }
            }
        }
        Some(determinant)
    }

    /// The last `size` rows and columns.
    fn last(&self, size: usize) -> Self {
        let start = self.size - size;
        Self {
            size,
            entries: self
                .entries
                .chunks(self.size)
                .skip(start)
                .flat_map(|row| &row[start..])
                .copied()
                .collect(),
        }
    }
}
