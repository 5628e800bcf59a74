//! Steps 2 and 3 in one kernel. A processor's divider is slow, but works beside the additions of the last pass.

use crate::kernels::silo::{SUPERSET_SUMS, Silos, Sum, Sums};
use crate::lanes::{Real, Vector};

/// The paper's partial sums, each then divided by its product. `LEN` is at least a row.
#[derive(Clone, Copy)]
pub struct SumsOverProducts<'a, T, const LEN: usize>(pub &'a [T; LEN]);

impl<T: Real, V: Vector<Elem = T>, const LEN: usize> Silos<V> for SumsOverProducts<'_, T, LEN> {
    type Silo = Sum<false, false>;
    const FINISHES: bool = true;

    #[inline(always)]
    fn variables(self) -> usize {
        LEN.ilog2() as usize
    }

    #[inline(always)]
    fn silo(self, _: usize) -> Self::Silo {
        SUPERSET_SUMS
    }

    #[inline(always)]
    fn silo_within_vector<const K: usize>(self) -> Self::Silo {
        SUPERSET_SUMS
    }

    #[inline(always)]
    fn within_vector<const K: usize>(silo: Self::Silo, vector: V) -> V {
        Sums::within_vector::<K>(silo, vector)
    }

    #[inline(always)]
    fn finished(self, index: usize, _: usize, vector: V) -> V {
        vector / V::load(&self.0[index & (LEN - V::WIDTH)..])
    }
}
