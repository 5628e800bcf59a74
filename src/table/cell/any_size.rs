//! One loop for a cell of any number of axes. The checked C lookups take it, and so do large cells in compact code.
//!
//! A codelet runs the silos of the first few axes on each block of corners, and the blocks then merge as those of a
//! polynomial do. The butterflies are those of [`interpolate`](super::interpolate), and so are the bits.

use super::corners::AnyCorners;
use super::element::{Element, Scaling};
use super::interpolate::{Interpolation, in_units};
use crate::kernels::codelets::{self, COMPACT_DEPTH};
use crate::kernels::low_orders::Outputs;
use crate::kernels::merge::{merge_blocks, stack_items};
use crate::kernels::sets::set_count;
use crate::lanes::{LaneType, ROW_LEN, Real, Vector, keep_reproducible, repeat, with_lanes_for};
use crate::memory::{List, Stack, with_stack};

/// The most axes of a table.
pub const MAX_AXES: usize = 8;
/// The axes of a block, in hardware. A table with fewer adds axes of one knot.
pub const BLOCK_AXES: usize = 4;

/// A [`Cell`](super::Cell) of any number of axes, with the same fields.
#[derive(Clone, Copy)]
pub struct AnyCell<'a, T, V> {
    pub(in crate::table) corners: AnyCorners<'a, V>,
    pub(in crate::table) offsets: &'a [T],
    pub(in crate::table) slopes: &'a [T],
    pub(in crate::table) distances: &'a [T],
    pub(in crate::table) scaling: Scaling<T>,
}

impl<T: Real, V: Element<T>> AnyCell<'_, T, V> {
    /// The axes of a block.
    pub(in crate::table) const DEPTH: usize =
        if T::IN_SOFTWARE { COMPACT_DEPTH } else { BLOCK_AXES };

    /// Writes the results of the plain butterflies. Returns whether they are all finite, and so right.
    #[inline(never)]
    pub fn interpolate<const ORDER: usize>(cell: &AnyCell<T, V>, out: &mut Outputs<T>) -> bool {
        with_lanes_for!(T, 1, |lanes| cell.in_lanes::<_, ORDER>(lanes, out) == Some(true))
    }

    #[inline(always)]
    fn in_lanes<L: Vector<Elem = T>, const ORDER: usize>(
        &self,
        _: LaneType<L>,
        Outputs { value, gradient, hessian }: &mut Outputs<'_, T>,
    ) -> Option<bool> {
        let run = const {
            with_stack((stack_items(MAX_AXES, Self::DEPTH, ORDER) * L::WIDTH).div_ceil(ROW_LEN))
        };
        run(inlined!(|mut stack: Stack<'_, L>| {
            self.fold::<L, ORDER>(&mut stack)?;
            let n = gradient.len();
            let mut list = stack.vectors().iter();
            let mut total = T::ZERO;
            let scaling = V::SCALED.then_some(self.scaling);
            let mut next = inlined!(|set: usize| {
                let result = in_units(set, list.next()?.lane(0), scaling, self.slopes);
                total = total + result;
                Some(keep_reproducible(result))
            });
            **value = next(0)?;
            for k in 0..if ORDER > 0 { n } else { 0 } {
                gradient[k] = next(1 << k)?;
                for j in 0..if ORDER > 1 { k + 1 } else { 0 } {
                    let pair = if j == k { T::ZERO } else { next(1 << j | 1 << k)? };
                    *hessian.get_mut(k * n + j)? = pair;
                    *hessian.get_mut(j * n + k)? = pair;
                }
            }
            Some(total.is_finite())
        }))
    }

    /// Leaves the derivatives by the offsets on `stack`.
    #[inline(always)]
    fn fold<L: Vector<Elem = T>, const ORDER: usize>(&self, stack: &mut Stack<L>) -> Option<()> {
        let mut x = [L::splat(T::ZERO); MAX_AXES];
        let x = x.get_mut(..self.offsets.len()).filter(|x| x.len() >= Self::DEPTH)?;
        repeat!(L, axis < x.len() => { x[axis] = L::splat(self.offsets[axis]) });
        let push = inlined!(|block: usize, stack: &mut Stack<'_, L>| {
            let corners = self.corners.block::<BLOCK_AXES>(Self::DEPTH, block)?;
            let fill = inlined!(|_, _, list: &mut List<'_, L>| {
                let load = inlined!(|corner| L::splat(corners.get(corner).to_real()));
                let codelet =
                    const { codelets::cube::<Interpolation<L>, _, _>(true, Self::DEPTH, ORDER) };
                codelet(x, load, inlined!(|row, _, result| list.store(row, result)))
            });
            stack.push(1, const { set_count(Self::DEPTH, ORDER) }, 1, fill)
        });
        merge_blocks::<Interpolation<L>, ORDER, false>(stack, x, Self::DEPTH, ORDER, push)
    }
}
