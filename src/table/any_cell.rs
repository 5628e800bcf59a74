//! One loop for a cell of any number of axes. The checked C lookups take it, and so do types in software.
//!
//! A codelet runs the silos of the first few axes on each block of corners, and the blocks then merge as those of a
//! polynomial do. The butterflies are those of [`interpolate`](super::interpolate), and so are the bits.

use super::corners::AnyCorners;
use super::element::{Element, Scaling};
use super::interpolate::{Interpolation, in_units};
use crate::kernels::codelets::{self, unrolled};
use crate::kernels::merge::{merge_blocks, stack_items};
use crate::kernels::sets::set_count;
use crate::kernels::{assert_sizes, at_depth};
use crate::lanes::{LaneType, ROW_LEN, Real, Vector, keep_reproducible, with_lanes_for};
use crate::memory::{List, Stack, with_stack};

/// The most axes of a table.
pub const MAX_AXES: usize = 8;
/// The most axes of a block.
const BLOCK: usize = 4;

/// A value, a gradient and the rows of a Hessian. Those that are not wanted are empty.
pub type Outputs<'a, T> = (&'a mut T, &'a mut [T], &'a mut [T]);

/// Its fields are those of a [`Cell`](super::Cell).
#[derive(Clone, Copy)]
pub struct AnyCell<'a, T, V> {
    pub corners: AnyCorners<'a, V>,
    pub offsets: &'a [T],
    pub slopes: &'a [T],
    pub distances: &'a [T],
    pub scaling: Scaling<T>,
}

impl<T: Real, V: Element<T>> AnyCell<'_, T, V> {
    /// Writes the results of the plain butterflies. Returns whether they are all finite, and so right.
    #[inline(never)]
    pub fn interpolate<const ORDER: usize>(
        &self,
        (value, gradient, hessian): Outputs<'_, T>,
    ) -> bool {
        with_lanes_for!(T, 1, |lanes| {
            let finite = self.on_own_stack::<_, ORDER>(lanes, (value, gradient, hessian));
            assert_sizes(finite.map(drop));
            finite == Some(true)
        })
    }

    #[inline(always)]
    fn on_own_stack<L: Vector<Elem = T>, const ORDER: usize>(
        &self,
        _: LaneType<L>,
        (value, gradient, hessian): Outputs<'_, T>,
    ) -> Option<bool> {
        let run =
            const { with_stack((stack_items(MAX_AXES, 1, ORDER) * L::WIDTH).div_ceil(ROW_LEN)) };
        run(inlined!(|mut stack: Stack<'_, L>| {
            self.fold::<L, ORDER>(&mut stack)?;
            let (n, mut list, mut finite) = (self.offsets.len(), stack.vectors().iter(), true);
            let mut next = inlined!(|set: usize| {
                let result = in_units(
                    set,
                    list.next()?.lane(0),
                    V::SCALED.then_some(self.scaling),
                    self.slopes,
                );
                finite &= result.is_finite();
                Some(keep_reproducible(result))
            });
            *value = next(0)?;
            for k in 0..if ORDER > 0 { n } else { 0 } {
                *gradient.get_mut(k)? = next(1 << k)?;
                for j in 0..if ORDER > 1 { k + 1 } else { 0 } {
                    let pair = if j == k { T::ZERO } else { next(1 << j | 1 << k)? };
                    *hessian.get_mut(k * n + j)? = pair;
                    *hessian.get_mut(j * n + k)? = pair;
                }
            }
            Some(finite)
        }))
    }

    /// Leaves the derivatives by the offsets on `stack`.
    #[inline(always)]
    fn fold<L: Vector<Elem = T>, const ORDER: usize>(
        &self,
        stack: &mut Stack<'_, L>,
    ) -> Option<()> {
        let mut x = [L::splat(T::ZERO); MAX_AXES];
        let x = x.get_mut(..self.offsets.len())?;
        x.iter_mut()
            .zip(self.offsets)
            .for_each(inlined!(|(x, &offset): (&mut L, &T)| *x = L::splat(offset)));
        let depth =
            1 << x.len().min(const { unrolled::<Interpolation<L>>(BLOCK) }).checked_ilog2()?;
        let push = inlined!(|block: usize, stack: &mut Stack<'_, L>| {
            at_depth!(DEPTH = depth, [1 2 4], unrolled::<Interpolation<L>>(BLOCK) => {
                let corners = self.corners.block::<DEPTH>(block)?;
                let fill = inlined!(|_, _, list: &mut List<'_, L>| {
                    let load = inlined!(|corner| L::splat(corners.get(corner).to_real()));
                    let codelet = const { codelets::cube::<Interpolation<L>, _, _>(DEPTH, ORDER) };
                    codelet(x, load, inlined!(|row, _, result| list.store(row, result)))
                });
                stack.push(1, const { set_count(DEPTH, ORDER) }, 1, fill)
            })
        });
        merge_blocks::<Interpolation<L>, ORDER, false>(stack, x, depth, ORDER, push)
    }
}
