//! Steps 2 and 3 in one kernel. A processor's divider is slow, but works beside the additions of the last pass.

use core::marker::PhantomData;

use crate::kernels::silo::Silo;
use crate::lanes::Vector;

/// The paper's partial sums, each then divided by its product. The products, at least a row of them, take
/// the place of the point.
#[derive(Clone, Copy)]
pub struct SumOverProduct<V>(PhantomData<V>);

impl<V: Vector> Silo for SumOverProduct<V> {
    type Lanes = V;
    type Variable = V::Elem;
    type Narrow = SumOverProduct<V::Narrow>;

    #[inline(always)]
    fn new(_: V::Elem) -> Self {
        Self(PhantomData)
    }

    #[inline(always)]
    fn sum(self, [lower, upper]: [V; 2]) -> V {
        lower + upper
    }

    #[inline(always)]
    fn finished(sums: V, products: &[V::Elem], index: usize) -> V {
        match products.get(index..index + V::WIDTH) {
            Some(products) => sums / V::load(products),
            None => sums,
        }
    }
}
