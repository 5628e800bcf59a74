//! A cell with several outputs at each corner, one in each lane.
#![allow(unsafe_code)]

use super::fixed_size::Cell;
use super::interpolate::Interpolation;
use crate::kernels::low_orders::Outputs;
use crate::kernels::{assert_sizes, codelets};
use crate::lanes::{LaneType, Real, Vector, hidden, keep_rolled};

impl<T: Real, const N: usize> Cell<'_, T, N> {
    /// Writes the value of each output, and for order 1 its gradient. They are right where they are finite.
    ///
    /// # Safety
    ///
    /// The cell was made with as many outputs as `values` has, and for order 1 `gradients` has as many too.
    #[inline(always)]
    pub(in crate::table) unsafe fn outputs<L: Vector<Elem = T>, const ORDER: usize>(
        &self,
        lanes: LaneType<L>,
        values: &mut [T],
        gradients: &mut [[T; N]],
    ) {
        // SAFETY: the caller vouches for it.
        unsafe {
            if const { T::IN_SOFTWARE } {
                self.outputs_in::<_, ORDER>(lanes, values, gradients)
            } else {
                // Even with no vector unit, two lanes fill the waits for each other's results.
                self.outputs_in::<_, ORDER>(lanes.paired(), values, gradients)
            }
        }
    }

    /// # Safety
    ///
    /// See [`Self::outputs`].
    #[inline(always)]
    unsafe fn outputs_in<L: Vector<Elem = T>, const ORDER: usize>(
        &self,
        _: LaneType<L>,
        values: &mut [T],
        gradients: &mut [[T; N]],
    ) {
        let count = values.len();
        let values = values.as_mut_ptr();
        let gradients = gradients.as_mut_ptr();
        let odd_outputs = count % L::WIDTH;
        let mut offsets = [L::splat(self.offsets[0]); N];
        unroll!(axis < N => offsets[axis] = L::splat(self.offsets[axis]));
        // A vector of outputs from `start`. Unless it is `whole`, it has only the odd ones, and repeats the last.
        let silos = inlined!(|start: usize, whole: bool| {
            let in_lane =
                inlined!(|lane: usize| if whole { lane } else { lane.min(odd_outputs - 1) });
            let first = self.corners.address(0).wrapping_add(start);
            let first = if const { N > 2 } { hidden(first) } else { first };
            // SAFETY: each output is below `count`.
            let read = inlined!(|address: *const T| unsafe {
                if whole {
                    L::read(address)
                } else {
                    L::from_fn(inlined!(|lane| *address.add(in_lane(lane))))
                }
            });
            // Two corners go together, with both addresses first, so that a Cortex-M4 does not wait to load them.
            let load = inlined!(|corner: usize| {
                let lower = self.corners.address_from(first, corner & !1);
                let upper = self.corners.address_from(first, corner | 1);
                [read(lower), read(upper)][corner % 2]
            });
            // SAFETY: each output is below `count`.
            let store = inlined!(|_, set: usize, results: L| unsafe {
                let axis = set.trailing_zeros() as usize % N;
                if set == 0 && whole {
                    return results.write(values.add(start));
                }
                let results =
                    if set == 0 { results } else { results * L::splat(self.slopes[axis]) };
                results.for_each(inlined!(|lane: usize, result: T| match set {
                    _ if lane != in_lane(lane) => {}
                    0 => *values.add(start + lane) = result,
                    _ => (*gradients.add(start + lane))[axis] = result,
                }));
            });
            let codelet = const { codelets::cube::<Interpolation<L>, _, _>(true, N, ORDER) };
            assert_sizes(codelet(&offsets, load, store));
        });
        match odd_outputs {
            0 => {}
            // Computing some outputs twice is quicker than loading lanes one by one.
            _ if L::WIDTH > 2 && count > L::WIDTH => silos(0, true),
            _ => silos(0, false),
        }
        let mut start = odd_outputs;
        while start != count {
            keep_rolled();
            silos(start, true);
            start += L::WIDTH;
        }
    }

    /// Computes again each result that is not finite.
    #[cold]
    #[inline(never)]
    pub(in crate::table) fn recompute_outputs(&self, values: &mut [T], gradients: &mut [[T; N]]) {
        for (output, value) in values.iter_mut().enumerate() {
            let gradient = gradients.get_mut(output).map_or(&mut [][..], |gradient| gradient);
            self.any().recompute(output, &mut Outputs { value, gradient, hessian: &mut [] });
        }
    }
}
