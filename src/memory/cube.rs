//! Views of the entries whose indices differ only in some bits.
//!
//! These tables mask an index where a slice would branch on it. Masking a constant compiles away.

use core::marker::PhantomData;

use super::InOut;
use crate::lanes::{Packed, Single, through_memory};

/// The entries at `first` plus any of `bits`, in vectors of `V`.
#[derive(Clone, Copy)]
pub struct Cube<'a, V> {
    /// Has an entry at each index within `span`.
    first: *const (),
    /// Has every bit below `V::WIDTH`.
    span: usize,
    /// Within `span`, with no bit below `V::WIDTH`.
    bits: usize,
    borrow: PhantomData<&'a V>,
}

impl<'a, V: Packed> Cube<'a, V> {
    /// Returns `None` unless the length is a power of two, and has room for `bits` and for a vector.
    #[inline(always)]
    pub fn new(entries: &'a [V::Elem], bits: usize) -> Option<Self> {
        // SAFETY: it is a slice.
        unsafe { Self::from_raw_parts(entries.as_ptr(), entries.len(), bits) }
    }

    /// # Safety
    ///
    /// `len` entries are readable.
    #[inline(always)]
    unsafe fn from_raw_parts(first: *const V::Elem, len: usize, bits: usize) -> Option<Self> {
        let span = len.wrapping_sub(1);
        if len & span != 0 || len <= bits | (V::WIDTH - 1) {
            return None;
        }
        let bits = bits & !(V::WIDTH - 1);
        Some(Self { first: first.cast(), span, bits, borrow: PhantomData })
    }

    /// The smaller cube of `bits`, whose other bits are those of `base`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn part(self, base: usize, bits: usize) -> Self {
        let bits = bits & self.bits;
        let start = base & self.span & !bits & !(V::WIDTH - 1);
        // SAFETY: `start`, with any of `bits` and any lane, is within `span`.
        let first = unsafe { self.entry(start).cast() };
        Self { first, span: bits | (V::WIDTH - 1), bits, ..self }
    }

    /// # Safety
    ///
    /// `index` is within `span`.
    #[inline(always)]
    unsafe fn entry(&self, index: usize) -> *const V::Elem {
        // SAFETY: the caller vouches for it.
        unsafe { self.first.cast::<V::Elem>().add(index) }
    }

    /// The vector at `index`.
    #[inline(always)]
    pub fn load(&self, index: usize) -> V {
        // SAFETY: the index and its lanes are within `span`.
        unsafe { V::read(self.entry(index & self.bits)) }
    }
}

/// A cube to read, and the same indices to write. They may be the same entries, so it lends out no references and
/// stays on its thread.
#[derive(Clone, Copy)]
pub struct InOutCube<'a, V> {
    pub source: Cube<'a, V>,
    /// The memory may be written.
    target: Cube<'a, V>,
}

impl<'a, E> InOut<'a, E> {
    /// See [`Cube::new`].
    #[inline(always)]
    pub fn cube<V: Packed<Elem = E>>(self, bits: usize) -> Option<InOutCube<'a, V>> {
        // SAFETY: both have that length.
        let source = unsafe { Cube::from_raw_parts(self.source, self.len(), bits)? };
        Some(InOutCube { source, target: Cube { first: self.target.cast(), ..source } })
    }
}

impl<V: Packed> InOutCube<'_, V> {
    /// See [`Cube::part`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn part(self, base: usize, bits: usize) -> Self {
        Self { source: self.source.part(base, bits), target: self.target.part(base, bits) }
    }

    /// See [`through_memory`].
    #[inline(always)]
    #[allow(dead_code, reason = "only the codelets of some targets use it")]
    pub fn through_memory(&self) {
        through_memory(self.target.first);
    }

    /// The same target, which from now on is the source too.
    #[inline(always)]
    pub fn written(self) -> Self {
        Self { source: self.target, ..self }
    }

    step!(
        pub fn store(&self, index: usize, vector: V) {
            // SAFETY: the index and its lanes are within `span`, which `InOut` borrowed mutably.
            unsafe { vector.write(self.target.entry(index & self.target.bits).cast_mut()) }
        }
    );
}

impl<E: Copy> InOutCube<'_, Single<E>> {
    /// Stores the first lane.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn store_lane(&self, index: usize, vector: impl Packed<Elem = E>) {
        self.store(index, Single(vector.lane(0)));
    }
}
