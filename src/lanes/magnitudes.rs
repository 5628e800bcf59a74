//! Lanes that drop signs as they load, so that a kernel sums magnitudes without a second array.

use num_traits::float::FloatCore;

use super::{Lanes, Packed, Scalar};

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Magnitudes<V>(V);

// SAFETY: a transparent wrapper of lanes with the same elements.
unsafe impl<V: Lanes<Elem: Scalar>> Packed for Magnitudes<V> {
    type Elem = V::Elem;

    #[inline(always)]
    fn splat(element: V::Elem) -> Self {
        Self(V::splat(element))
    }

    #[inline(always)]
    unsafe fn read(source: *const V::Elem) -> Self {
        // SAFETY: the same bytes as the caller vouches for.
        let mut vector: V = unsafe { V::read(source) };
        for lane in 0..V::WIDTH {
            vector.lanes_mut()[lane] = vector.lanes()[lane].map_parts(FloatCore::abs);
        }
        Self(vector)
    }
}

impl<V: Lanes<Elem: Scalar>> Lanes for Magnitudes<V> {
    type Variable = V::Variable;
    type Factor = V::Factor;

    #[inline(always)]
    fn factor(x: V::Variable) -> V::Factor {
        V::factor(x)
    }

    #[inline(always)]
    fn lower_factor<const K: usize>(x: V::Variable) -> V::Factor {
        V::lower_factor::<K>(x)
    }

    #[inline(always)]
    fn add_scaled(self, factor: V::Factor, upper: Self) -> Self {
        Self(self.0.add_scaled(factor, upper.0))
    }
}
