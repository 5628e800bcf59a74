//! All orders in plain loops with compile-time sizes, left to the auto-vectoriser.

use super::best_build;
use crate::data::Float;

/// Evaluates `$body` for each variable below `$n`, which is at most 12, with `$k` a constant.
macro_rules! each_variable {
    (rising $k:ident < $n:expr => $body:expr) => {
        each_variable!(@ $k, $n, $body, 0 1 2 3 4 5 6 7 8 9 10 11)
    };
    (falling $k:ident < $n:expr => $body:expr) => {
        each_variable!(@ $k, $n, $body, 11 10 9 8 7 6 5 4 3 2 1 0)
    };
    (@ $k:ident, $n:expr, $body:expr, $($each:literal)*) => {$(
        let $k: usize = $each;
        if $k < $n {
            $body;
        }
    )*};
}
pub(super) use each_variable;

#[inline(always)]
fn silo<T: Float>(entries: &mut [T], k: usize, butterfly: impl Fn(T, T) -> T) {
    for block in entries.chunks_exact_mut(2 << k) {
        let (lower, upper) = block.split_at_mut(1 << k);
        for (lower, upper) in lower.iter_mut().zip(upper) {
            *lower = butterfly(*lower, *upper);
        }
    }
}

best_build! {
    /// The division-free silo.
    pub fn plain<T: Float, const LEN: usize, const N: usize>(
        r: &[T; LEN],
        x: &[T; N],
        out: &mut [T; LEN],
    ) {
        *out = *r;
        each_variable!(rising k < N => silo(out, k, |lower, upper| upper.fused(x[k], lower)));
    }
}

best_build! {
    /// The paper's three steps.
    pub fn paper<T: Float, const LEN: usize, const N: usize>(
        r: &[T; LEN],
        x: &[T; N],
        products: &mut [T; LEN],
        out: &mut [T; LEN],
    ) {
        around_sums(r, x, products, out, |terms| {
            each_variable!(rising k < N => silo(terms, k, |lower, upper| lower + upper));
        });
    }
}

/// The paper's steps 1 and 3, with `partial_sums` between them.
#[inline(always)]
pub fn around_sums<T: Float, const LEN: usize, const N: usize>(
    r: &[T; LEN],
    x: &[T; N],
    products: &mut [T; LEN],
    out: &mut [T; LEN],
    partial_sums: impl Fn(&mut [T; LEN]),
) {
    products[0] = T::one();
    each_variable!(rising k < N => {
        let (known, new) = products.split_at_mut(1 << k);
        new.iter_mut().zip(known).for_each(|(new, known)| *new = x[k] * *known)
    });
    for i in 0..LEN {
        out[i] = r[i] * products[i];
    }
    partial_sums(out);
    for i in 0..LEN {
        out[i] = out[i] / products[i];
    }
}
