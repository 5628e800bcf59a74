//! The paper's first and third steps. The second is the all-orders kernel, with plain sums.

use num_traits::One;

use crate::lanes::{LaneType, Vector};
use crate::memory::InOut;

/// `products[i]` is the product of the variables in `i`, by one multiplication each.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn products<V: Vector>(_: LaneType<V>, x: &[V::Elem], products: &mut [V::Elem]) -> Option<()> {
    let mut first = V::splat(V::Elem::one());
    first = times_inside::<V, 0>(first, x);
    first = times_inside::<V, 1>(first, x);
    first = times_inside::<V, 2>(first, x);
    first = times_inside::<V, 3>(first, x);
    for (product, lane) in products.iter_mut().zip(first.lanes()) {
        *product = *lane;
    }
    for k in V::LOG_WIDTH..x.len() {
        let (known, new) = products.get_mut(..2 << k)?.split_at_mut_checked(1 << k)?;
        let factor = V::splat(x[k]);
        let from = first_to_compute::<V>();
        *new.first_mut()? = x[k];
        let known = known.get(from..)?;
        combine(
            InOut::new(known, new.get_mut(from..)?),
            known,
            inlined!(|known: V, _| known * factor),
        )?;
    }
    Some(())
}

#[inline(always)]
fn times_inside<V: Vector, const K: usize>(products: V, x: &[V::Elem]) -> V {
    match x.get(K) {
        Some(&x) if K < V::LOG_WIDTH => products * V::splat(V::Elem::one()).lows::<K>(V::splat(x)),
        _ => products,
    }
}

/// `terms[i] = r[i] * products[i]`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn multiply<V: Vector>(
    _: LaneType<V>,
    r: &[V::Elem],
    products: &[V::Elem],
    terms: &mut [V::Elem],
) -> Option<()> {
    let from = first_to_compute::<V>();
    let rest = InOut::new(r.get(from..)?, terms.get_mut(from..)?);
    combine(rest, products.get(from..)?, inlined!(|r: V, product| r * product))?;
    *terms.first_mut()? = *r.first()?;
    Some(())
}

/// `sums[i] /= products[i]`, except at the ends: the last derivative is the last coefficient.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn divide<V: Vector>(
    _: LaneType<V>,
    r: &[V::Elem],
    products: &[V::Elem],
    sums: &mut [V::Elem],
) -> Option<()> {
    let value = *sums.first()?;
    let inner = first_to_compute::<V>()..sums.len() - first_to_compute::<V>();
    if let (Some(sums), Some(products)) = (sums.get_mut(inner.clone()), products.get(inner)) {
        combine(InOut::in_place(sums), products, inlined!(|sum: V, product| sum / product))?;
    }
    *sums.first_mut()? = value;
    *sums.last_mut()? = *r.last()?;
    Some(())
}

/// Entry 0 needs no arithmetic, since its product is 1. A vector gets that lane for free.
const fn first_to_compute<V: Vector>() -> usize {
    (V::WIDTH == 1) as usize
}

/// `target[i] = operation(source[i], other[i])`.
#[inline(always)]
fn combine<V: Vector>(
    mut entries: InOut<'_, V::Elem>,
    other: &[V::Elem],
    operation: impl Fn(V, V) -> V,
) -> Option<()> {
    // Only fewer entries than a vector are not a whole number of them.
    let step = if entries.len() < V::WIDTH { 1 } else { V::WIDTH };
    for index in 0..entries.len() / step {
        let part = entries.window(index * step, step)?;
        let other = other.get(index * step..)?.get(..step)?;
        if step == V::WIDTH {
            operation(V::load(part.source()), V::load(other)).store(part.into_target());
        } else {
            let result = operation(V::splat(part.source()[0]), V::splat(other[0]));
            part.into_target()[0] = result.lanes()[0];
        }
    }
    Some(())
}
