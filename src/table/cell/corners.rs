//! The values at the corners of a cell, with bounds checked once for the table and not for each corner.
#![allow(unsafe_code)]

use crate::table::locate::Indices;

/// One cell among values in row-major order.
#[derive(Clone, Copy, Debug)]
pub struct Corners<'a, V, const N: usize> {
    /// Has an entry at `first` plus any choice of `steps`.
    values: &'a [V],
    first: usize,
    steps: [isize; N],
}

impl<'a, V: Copy, const N: usize> Corners<'a, V, N> {
    /// The corners of the first of `outputs` that are adjacent at each point. `indices` takes the number of an axis.
    ///
    /// # Safety
    ///
    /// All the indices are below their lengths, and `values` has `outputs` entries for each point of their grid.
    #[inline(always)]
    pub unsafe fn new(
        values: *const V,
        outputs: usize,
        indices: impl Fn(usize) -> Indices,
    ) -> Self {
        let mut first: usize = 0;
        let mut stride: usize = outputs;
        let mut steps: [isize; N] = [0; N];
        unroll!(axis < N => {
            let forward = indices(axis);
            let backward = indices(N - 1 - axis);
            first = first * forward.len + forward.near;
            steps[N - 1 - axis] = backward.step * stride as isize;
            stride *= backward.len;
        });
        // SAFETY: the caller vouches for that many.
        let values = unsafe { core::slice::from_raw_parts(values, stride) };
        Self { values, first: first * outputs, steps }
    }

    /// The corners that were gathered into `values`, which begins with a table of two knots on each axis.
    #[inline(always)]
    pub fn gathered<const LEN: usize>(
        values: &'a [V; LEN],
        indices: impl Fn(usize) -> Indices,
    ) -> Self {
        const { assert!(1 << N <= LEN) };
        let in_pair = inlined!(|axis| Indices {
            near: 0,
            step: isize::from(indices(axis).step != 0),
            len: 2
        });
        // SAFETY: the grid has 2^N points.
        unsafe { Self::new(values.as_ptr(), 1, in_pair) }
    }

    /// The same corners, with their number of axes known only at run time.
    #[inline(always)]
    pub fn any(&self) -> AnyCorners<'_, V> {
        AnyCorners { values: self.values, first: self.first, steps: &self.steps }
    }

    /// # Safety
    ///
    /// The table has each corner that many `entries` further on.
    #[inline(always)]
    pub unsafe fn moved(self, entries: usize) -> Self {
        Self { first: self.first + entries, ..self }
    }

    /// The same cell of another table, if that is as long.
    #[inline(always)]
    pub fn in_table<'b, W>(&self, values: &'b [W]) -> Option<Corners<'b, W, N>> {
        let Self { first, steps, .. } = *self;
        (values.len() == self.values.len()).then_some(Corners { values, first, steps })
    }

    /// The index one step along each axis whose bit is set in `corner`.
    #[inline(always)]
    pub fn index(&self, corner: usize) -> usize {
        (self.address(corner).addr() - self.values.as_ptr().addr()) / size_of::<V>()
    }

    step!(
        /// Where the value at [`Self::index`] is.
        pub fn address(&self, corner: usize) -> *const V {
            self.address_from(self.values.as_ptr().wrapping_add(self.first), corner)
        }

        /// The same steps from another `value`.
        pub fn address_from(&self, mut value: *const V, corner: usize) -> *const V {
            let step = inlined!(|axis: usize| self.steps[axis] * (corner >> axis & 1) as isize);
            unroll!(axis < N => value = value.wrapping_offset(step(N - 1 - axis)));
            value
        }

        /// The values at `corner`, and one step along the last axis. With both addresses first, neither load waits.
        pub fn pair(&self, corner: usize) -> [V; 2] {
            let lower = self.address(corner);
            let upper = self.address(corner | 1 << (N - 1));
            // SAFETY: as for `get`.
            unsafe { [*lower, *upper] }
        }

        /// The value at [`Self::index`].
        pub fn get(&self, corner: usize) -> V {
            // SAFETY: within `values`, since no step passes the last knot of its axis.
            unsafe { *self.address(corner) }
        }
    );
}

/// [`Corners`] of any number of axes.
#[derive(Clone, Copy)]
pub struct AnyCorners<'a, V> {
    values: &'a [V],
    first: usize,
    steps: &'a [isize],
}

impl<'a, V> AnyCorners<'a, V> {
    /// # Safety
    ///
    /// `values` has an entry at `first` plus any choice of `steps`.
    #[inline(always)]
    pub unsafe fn new(values: &'a [V], first: usize, steps: &'a [isize]) -> Self {
        Self { values, first, steps }
    }

    /// The whole table.
    #[inline(always)]
    pub fn values(self) -> &'a [V] {
        self.values
    }

    /// The index of the first corner.
    #[inline(always)]
    pub fn first(self) -> usize {
        self.first
    }

    /// The step from the first corner along each axis.
    #[inline(always)]
    pub fn steps(self) -> &'a [isize] {
        self.steps
    }

    /// The corners that the first `depth` axes span, of at most `N`. The bits of `number` are the steps along the others.
    #[inline(always)]
    pub fn block<const N: usize>(self, depth: usize, number: usize) -> Option<Corners<'a, V, N>> {
        let (own, others) = self.steps.split_at_checked(depth)?;
        let mut first = self.first;
        let mut steps = [0; N];
        let mut bits = number;
        unroll!(axis < N => steps[axis] = *own.get(axis).unwrap_or(&0));
        while bits != 0 {
            first = first.wrapping_add_signed(*others.get(bits.trailing_zeros() as usize)?);
            bits &= bits - 1;
        }
        Some(Corners { values: self.values, first, steps })
    }
}
