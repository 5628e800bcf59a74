//! A view of rows that are a distance apart which is known only at run time.

use core::marker::PhantomData;

use super::InOut;
use crate::lanes::Packed;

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

    /// The rows in each part. A vector of two rows counts as one.
    #[inline(always)]
    pub fn rows<V: Packed>(&self) -> usize {
        self.first.len() >> V::INNER_VARIABLES
    }

    /// Row `index` of each part. Naming the `depth` again makes it a constant.
    #[inline(always)]
    pub fn row<V: Packed<Elem = E>>(&mut self, index: usize, depth: usize) -> Option<Rows<'_, V>> {
        (index < self.rows::<V>() && depth == self.depth).then_some(Rows {
            first: self.first.target.wrapping_add(index << V::INNER_VARIABLES),
            stride: self.stride,
            last: (1 << depth) - 1,
            borrow: PhantomData,
        })
    }
}

/// One row of each part of the target, indexed as if those rows were end to end.
pub struct Rows<'a, V: Packed> {
    first: *mut V::Elem,
    stride: usize,
    last: usize,
    borrow: PhantomData<&'a mut V>,
}

impl<V: Packed> Rows<'_, V> {
    step!(
        pub fn load(&self, index: usize) -> V {
            // SAFETY: see `place`.
            unsafe { V::read(self.place(index)) }
        }

        pub fn store(&self, index: usize, vector: V) {
            // SAFETY: see `place`. The view lends out no references, and stays on its thread.
            unsafe { vector.write(self.place(index)) }
        }
    );

    /// The start of a whole vector: the part is at most the last, and the offset is within its row.
    #[inline(always)]
    fn place(&self, index: usize) -> *mut V::Elem {
        let part = (index >> V::INNER_VARIABLES) & self.last;
        let offset = index & ((V::COLUMNS - 1) * V::WIDTH);
        self.first.wrapping_add(part * self.stride).wrapping_add(offset)
    }
}
