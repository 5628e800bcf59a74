//! The operation counts of the paper, for `n` variables.
//!
//! A butterfly is one addition in [`paper`](crate::paper), and one multiply-add elsewhere. Every
//! function refuses an `n` above 40, beyond which a count could overflow.
//!
//! ```
//! use fmpd::counts;
//!
//! assert_eq!((counts::fmpd(8)?, counts::naive(8)?), (1024, 6305));
//! assert_eq!((counts::fmpd_up_to(8, 2)?, counts::naive_up_to(8, 2)?), (721, 3035));
//! # Ok::<(), fmpd::Error>(())
//! ```

use crate::Error;
use crate::kernels::sets::weighted_set_count;

const LIMIT: usize = 40;

/// `Ok($count)`, evaluated only for an `$n` within the limit.
macro_rules! checked {
    ($n:ident, $count:expr) => {
        if $n > LIMIT {
            Err(Error::TooManyVariables { found: $n, limit: LIMIT })
        } else {
            Ok($count)
        }
    };
}

/// The multiplications of step 1, GetProducts included: 2^(n+1) − n − 2.
#[inline]
pub const fn step_1(n: usize) -> Result<u64, Error> {
    checked!(n, (2 << n) - n as u64 - 2)
}

/// The divisions of step 3: 2^n − 2, or none for n = 0.
#[inline]
pub const fn step_3(n: usize) -> Result<u64, Error> {
    checked!(n, (1_u64 << n).saturating_sub(2))
}

/// The butterflies of FMPD, which is step 2: n·2^(n−1).
#[inline]
pub const fn fmpd(n: usize) -> Result<u64, Error> {
    checked!(n, ((n as u64) << n) / 2)
}

/// The butterflies of FMPD_l, for the derivatives up to `order`.
#[inline]
pub const fn fmpd_up_to(n: usize, order: usize) -> Result<u64, Error> {
    checked!(n, {
        // After `done` silos, each block keeps the sets of at most `order` of their variables.
        let mut total: u64 = 0;
        let mut done: usize = 0;
        while done < n {
            total += weighted_set_count(done, order, 0) << (n - 1 - done);
            done += 1;
        }
        total
    })
}

/// The additions when each partial sum is added up by itself: 3^n − 2^n.
#[inline]
pub const fn naive(n: usize) -> Result<u64, Error> {
    naive_up_to(n, n)
}

/// The additions when each partial sum up to `order` is added up by itself.
#[inline]
pub const fn naive_up_to(n: usize, order: usize) -> Result<u64, Error> {
    checked!(n, weighted_set_count(n, order, 1) - weighted_set_count(n, order, 0))
}
