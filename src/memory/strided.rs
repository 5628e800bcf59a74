//! A view of rows that are a distance apart which is known only at run time.

use core::marker::PhantomData;

use super::InOut;
use crate::lanes::{Packed, ROW_LEN};

/// 2^`depth` equal parts of an array, `stride` entries apart, to be walked side by side.
pub struct Strided<'a, E> {
    first: InOut<'a, E>,
    stride: usize,
    depth: usize,
}

impl<'a, E> Strided<'a, E> {
    #[inline(always)]
    pub fn new(entries: InOut<'a, E>, depth: usize) -> Option<Self> {
        let stride = entries.len() >> depth;
        Some(Self { first: entries.split_at(stride)?.0, stride, depth })
    }

    /// The entries in all the parts.
    #[cfg(feature = "parallel")]
    pub fn len(&self) -> usize {
        self.first.len() << self.depth
    }

    /// The first half of every part, and the rest.
    #[cfg(feature = "parallel")]
    pub fn halves(self) -> Option<(Self, Self)> {
        let half = self.first.len() / 2;
        let (left, right) = self.first.split_at(half)?;
        Some((Self { first: left, ..self }, Self { first: right, ..self }))
    }

    /// The lowest bit of an index that tells the parts apart.
    #[inline(always)]
    pub fn first_variable(&self) -> usize {
        self.stride.trailing_zeros() as usize
    }

    /// The rows in each part.
    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.first.len() / ROW_LEN
    }

    /// Row `index` of each part. Naming the `depth` again makes it a constant.
    #[inline(always)]
    pub fn row(&mut self, index: usize, depth: usize) -> Option<Rows<'_, E>> {
        (index < self.rows() && depth == self.depth).then_some(Rows {
            first: self.first.target.wrapping_add(index.wrapping_mul(ROW_LEN)),
            stride: self.stride,
            last: (1 << depth) - 1,
            borrow: PhantomData,
        })
    }
}

/// One row of each part of the target. Index `8·part + offset` is entry `offset` of that part's row.
pub struct Rows<'a, E> {
    first: *mut E,
    stride: usize,
    last: usize,
    borrow: PhantomData<&'a mut E>,
}

impl<E> Rows<'_, E> {
    step!(
        pub fn load<V: Packed<Elem = E>>(&self, index: usize) -> V {
            // SAFETY: see `place`.
            unsafe { V::read(self.place::<V>(index)) }
        }

        pub fn store<V: Packed<Elem = E>>(&self, index: usize, vector: V) {
            // SAFETY: see `place`. The view lends out no references, and stays on its thread.
            unsafe { vector.write(self.place::<V>(index)) }
        }
    );

    /// The start of a whole vector: the part is at most the last, and the offset is within its row.
    #[inline(always)]
    fn place<V: Packed>(&self, index: usize) -> *mut E {
        let (part, offset) = ((index / ROW_LEN) & self.last, index & (ROW_LEN - V::WIDTH));
        self.first.wrapping_add(part * self.stride).wrapping_add(offset)
    }
}
