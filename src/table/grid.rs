//! Values on a grid, with bounds checked once for the table instead of once for each corner.
#![allow(unsafe_code)]

use core::hint::select_unpredictable;

use crate::lanes::Packed;

/// Values in row-major order, on `N` axes of at least two knots each.
#[derive(Clone, Copy, Debug)]
pub struct Grid<'a, T, const N: usize> {
    knots: [&'a [T]; N],
    /// As long as the product of the axes' lengths.
    values: &'a [T],
    strides: [usize; N],
}

impl<'a, T: Copy, const N: usize> Grid<'a, T, N> {
    /// `None` unless each axis has two knots or more, and `values` one entry for each grid point.
    pub fn new(knots: [&'a [T]; N], values: &'a [T]) -> Option<Self> {
        let (mut strides, mut total): ([usize; N], usize) = ([0; N], 1);
        for axis in (0..N).rev() {
            strides[axis] = total;
            total = total.checked_mul(knots[axis].len()).filter(|_| knots[axis].len() >= 2)?;
        }
        (N > 0 && total == values.len()).then_some(Self { knots, values, strides })
    }

    #[inline(always)]
    pub fn knots(&self, axis: usize) -> &'a [T] {
        // SAFETY: `new` checked it. It spares every search its checks for short axes.
        unsafe { core::hint::assert_unchecked(self.knots[axis].len() >= 2) };
        self.knots[axis]
    }

    /// The cell with these indices. An index that is too large counts as 0. An axis that is
    /// `flipped` is walked from its later knot to its earlier one, except for the last axis.
    #[inline(always)]
    pub fn corners(&self, cells: [usize; N], flipped: [bool; N]) -> Corners<'a, T, N> {
        let (mut first, mut steps): (usize, [isize; N]) = (0, [0; N]);
        for axis in 0..N {
            let cell: usize =
                if cells[axis] < self.knots(axis).len() - 1 { cells[axis] } else { 0 };
            if axis == N - 1 {
                first += cell;
            } else {
                let stride: isize = self.strides[axis] as isize;
                first += (cell + usize::from(flipped[axis])) * self.strides[axis];
                steps[axis] = select_unpredictable(flipped[axis], -stride, stride);
            }
        }
        Corners { values: self.values, first, steps }
    }
}

/// The values at the corners of one cell, in pairs that are adjacent along the last axis.
#[derive(Clone, Copy, Debug)]
pub struct Corners<'a, T, const N: usize> {
    /// Has two entries at `first` plus any choice of `steps`.
    values: &'a [T],
    first: usize,
    steps: [isize; N],
}

impl<T: Copy, const N: usize> Corners<'_, T, N> {
    /// The length of the table.
    #[inline(always)]
    pub fn table_len(&self) -> usize {
        self.values.len()
    }

    /// The same cell of another table, if that is as long.
    #[inline(always)]
    pub fn in_table<'b>(&self, values: &'b [T]) -> Option<Corners<'b, T, N>> {
        let Self { first, steps, .. } = *self;
        (values.len() == self.values.len()).then_some(Corners { values, first, steps })
    }

    /// The corners that agree with `corner` on every axis but the first `free` ones.
    #[inline(always)]
    pub fn face(&self, corner: usize, free: usize) -> Self {
        let mut face: Self = *self;
        for axis in free..N - 1 {
            let step: isize = core::mem::take(&mut face.steps[axis]);
            face.first = face.first.wrapping_add_signed(step * (corner >> axis & 1) as isize);
        }
        face
    }

    /// The pair one step along each axis whose bit is set in `corner`, repeated through the lanes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pair<V: Packed<Elem = T>>(&self, corner: usize) -> V {
        let mut pair: *const T = self.values.as_ptr().wrapping_add(self.first);
        for axis in (0..N - 1).rev() {
            pair = pair.wrapping_offset(self.steps[axis] * (corner >> axis & 1) as isize);
        }
        // SAFETY: within `values`, since no index passes the last knot of its axis.
        V::repeated(unsafe { pair.cast::<[T; 2]>().read() })
    }
}

/// The last index where `holds` does, or else 0. It must hold for all entries before that one.
///
/// It takes ⌈log₂ len⌉ steps, one fewer than `partition_point`, and does not branch on `holds`.
#[inline(always)]
pub fn last_where<T>(entries: &[T], holds: impl Fn(&T) -> bool) -> usize {
    let (mut first, mut len): (*const T, usize) = (entries.as_ptr(), entries.len());
    while len > 1 {
        let middle: *const T = first.wrapping_add(len / 2);
        // SAFETY: the `len` entries from `first` stay within the slice.
        first = select_unpredictable(holds(unsafe { &*middle }), middle, first);
        len -= len / 2;
    }
    (first.addr() - entries.as_ptr().addr()) / size_of::<T>()
}
