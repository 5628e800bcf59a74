//! The weight of each corner in the value: the product of x[k] for each bit k that is set in its index, and of 1 − x[k]
//! for the others. This is the paper's GetProducts.
//!
//! The variables go in groups of three, from the last. Each group turns every weight so far into a row of eight:
//!
//! ```text
//! w = the weights of the last group
//! for each earlier group:
//!     row = the weights of that group
//!     for each i, from the last:   w[8·i .. 8·i + 8] = row · w[i]
//! ```

use super::corners::WeightedMean;
use super::silo::Silo;
use crate::lanes::{Float, LaneType, ROW_LEN, ROW_VARIABLES, Real, Single, Vector, repeat};

/// The weights from `index` on, of the variables of `x` in one `group`. A group with no variable has the weight 1.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn of_group<V: Vector>(x: &[V::Elem], group: usize, index: usize) -> V {
    let mut product = V::splat(V::Elem::ONE);
    unroll!(k < ROW_VARIABLES => if let Some(&x) = x.get(group * ROW_VARIABLES + k) {
        let WeightedMean { lower, upper } = WeightedMean::<V>::new(x);
        let factor = inlined!(|lane: usize| if (index + lane) >> k & 1 == 1 { upper } else { lower }.lane(lane));
        product = product * V::from_fn(factor);
    });
    product
}

/// Writes all 2^`N` weights.
#[inline(always)]
pub fn weights<T: Real, V: Vector<Elem = T>, const N: usize, const LEN: usize>(
    _: LaneType<V>,
    x: &[T; N],
    out: &mut [T; LEN],
) {
    let last = const { N.saturating_sub(1) / ROW_VARIABLES };
    unroll!(index < ROW_LEN => if index < LEN >> (last * ROW_VARIABLES) {
        out[index] = of_group::<Single<T>>(x, last, index).0;
    });
    unroll!(done < N.div_ceil(ROW_VARIABLES) => if done < last {
        let group = last - 1 - done;
        let mut row = [V::splat(T::ONE); ROW_LEN];
        unroll!(column < V::COLUMNS => row[column] = of_group(x, group, column * V::WIDTH));
        let rows = LEN >> ((group + 1) * ROW_VARIABLES);
        repeat!(V, turn < rows => {
            let index = rows - 1 - turn;
            let weight = V::splat(out[index]);
            let mut products = row;
            unroll!(column < V::COLUMNS => products[column] = row[column] * weight);
            unroll!(column < V::COLUMNS => {
                products[column].store(out.get_mut(index * ROW_LEN + column * V::WIDTH..).unwrap_or_default());
            });
        });
    });
}
