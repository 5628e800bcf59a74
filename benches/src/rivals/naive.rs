//! The paper's naive algorithm: each partial sum is added up by itself, in 3^n − 2^n additions.

use super::loops::around_sums;
use crate::data::Float;

/// The paper's steps 1 and 3, around the naive step 2.
#[inline(never)]
pub fn naive<T: Float, const LEN: usize, const N: usize>(
    r: &[T; LEN],
    x: &[T; N],
    products: &mut [T; LEN],
    out: &mut [T; LEN],
) {
    // Eight sums share each walk over the upper bits. A sum reads only entries from its own on.
    around_sums(r, x, products, out, |terms| {
        let rows: &mut [[T; 8]] = terms.as_chunks_mut().0;
        for set in 0..LEN / 8 {
            let mut sums = [T::zero(); 8];
            let mut superset = set;
            while superset < LEN / 8 {
                for low in 0..8 {
                    let terms =
                        (0..8).filter(|term| term & low == low).map(|term| rows[superset][term]);
                    sums[low] += terms.fold(-T::zero(), |sum, term| sum + term);
                }
                superset = (superset + 1) | set;
            }
            rows[set] = sums;
        }
    });
}
