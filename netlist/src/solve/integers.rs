//! The coefficients as integers, from their residues by the Chinese remainder theorem.

use num_bigint::BigInt;
use num_integer::Integer;
use num_modular::ModularInteger;
use num_traits::{One, Signed, Zero};

use super::determinants::{self, Residue, residue};
use super::equations::{Equations, Stamp};
use crate::error::{Result, error};
use crate::number::Number;

/// The limit on an estimate of the modular multiplications. It is about half a minute.
const MAX_WORK: f64 = 6e9;
const PRIME_BITS: u64 = 62;

/// A table for each power of s, of the numerator and of the denominator. It is `None` if the denominator is
/// zero. Powers that are zero in both are left out at either end.
pub fn coefficients(equations: &Equations) -> Result<Option<[Vec<Vec<BigInt>>; 2]>> {
    let (scale, bits) = scale_and_bits(equations);
    let powers =
        1 + equations.fixed.iter().filter(|stamp| stamp.reactive).count().min(equations.size);
    let len: usize = 1 << equations.varied.len();
    let primes: u64 = bits / PRIME_BITS + 1;
    let elimination: f64 = (equations.size as f64).powi(3) / 16.0;
    let work: f64 = (primes as usize * powers) as f64
        * (elimination + len as f64 * (300.0 + 2.0 * powers as f64 + primes as f64));
    if work > MAX_WORK {
        let times = work / MAX_WORK;
        return Err(error!(
            "the job is {times:.1} times the limit on work; vary fewer parts, as each doubles it, or use a smaller circuit"
        ));
    }

    let mut sums: Vec<BigInt> = vec![BigInt::ZERO; powers * 2 * len];
    let mut modulus: BigInt = BigInt::one();
    let mut failures = 0;
    for prime in (1 << PRIME_BITS..).filter(|&odd| primal_check::miller_rabin(odd)) {
        let Some(tables) = determinants::coefficients(equations, powers, prime) else {
            // A determinant that is not always zero may be so for one prime.
            failures += 1;
            if failures == 4 && modulus.is_one() {
                return Ok(None);
            }
            continue;
        };
        let one: Residue = Residue::new(1, &prime);
        let scale = residue(&scale, one);
        let inverse = one / residue(&modulus, one);
        for (sum, &found) in sums
            .iter_mut()
            .zip(tables.iter().flatten())
            .filter(|(sum, found)| !(sum.is_zero() && found.is_zero()))
        {
            *sum += &modulus * ((found * scale - residue(sum, one)) * inverse).residue();
        }
        modulus *= prime;
        if modulus.bits() > bits + 1 {
            break;
        }
    }
    let half: BigInt = &modulus >> 1;
    sums.iter_mut().filter(|sum| **sum > half).for_each(|sum| *sum -= &modulus);
    Ok(Some(by_power(equations, sums)))
}

/// A factor that makes every coefficient an integer, and a bound on the bits of those.
///
/// The factor clears the denominators of each row. No coefficient of a determinant is above the product, over
/// the rows, of the sums of all their coefficients.
fn scale_and_bits(equations: &Equations) -> (BigInt, u64) {
    let mut rows = vec![(BigInt::one(), Number::zero()); equations.size];
    let input: Stamp =
        Stamp { rows: equations.input, columns: [None; 2], value: Number::one(), reactive: false };
    for stamp in equations.fixed.iter().chain(&equations.varied).chain([&input]) {
        for row in stamp.rows.into_iter().flatten() {
            rows[row].0 = rows[row].0.lcm(stamp.value.denom());
            rows[row].1 += stamp.value.abs() + stamp.value.abs();
        }
    }
    let bound: BigInt =
        rows.iter().map(|(scale, sum)| (sum * scale).to_integer().max(BigInt::one())).product();
    (rows.into_iter().map(|row| row.0).product(), bound.bits())
}

/// Raises each term by a power of s for each capacitor or inductor among its variables.
fn by_power(equations: &Equations, sums: Vec<BigInt>) -> [Vec<Vec<BigInt>>; 2] {
    let len = 1 << equations.varied.len();
    let reactive: usize = equations
        .varied
        .iter()
        .enumerate()
        .map(|(k, stamp)| usize::from(stamp.reactive) << k)
        .sum();
    let power = |index: usize| index / (2 * len) + (index & reactive).count_ones() as usize;
    let used =
        || sums.iter().enumerate().filter(|(_, sum)| !sum.is_zero()).map(|(index, _)| power(index));
    let lowest = used().min().unwrap_or(0);
    let highest = used().max().unwrap_or(0);
    let mut powers: [Vec<Vec<BigInt>>; 2] =
        [(); 2].map(|()| vec![vec![BigInt::ZERO; len]; highest + 1 - lowest]);
    for (index, sum) in sums.into_iter().enumerate().filter(|(_, sum)| !sum.is_zero()) {
        powers[index / len % 2][power(index) - lowest][index % len] = sum;
    }
    powers
}
