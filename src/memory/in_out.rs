//! One view for kernels that work from a source into a target, or in place.

use core::marker::PhantomData;

/// A source and a target of equal length, which are the same entries or apart.
pub struct InOut<'a, E> {
    pub(super) source: *const E,
    pub(super) target: *mut E,
    len: usize,
    borrow: PhantomData<&'a mut [E]>,
}

// SAFETY: it stands for a `&[E]` and a `&mut [E]`.
unsafe impl<E: Send + Sync> Send for InOut<'_, E> {}

impl<'a, E> InOut<'a, E> {
    /// Reads `source` and writes `target`, as far as both go.
    #[inline(always)]
    pub fn new(source: &'a [E], target: &'a mut [E]) -> Self {
        let len = if source.len() < target.len() { source.len() } else { target.len() };
        Self { source: source.as_ptr(), target: target.as_mut_ptr(), len, borrow: PhantomData }
    }

    /// Reads and writes `entries`.
    #[inline(always)]
    pub fn in_place(entries: &'a mut [E]) -> Self {
        let target = entries.as_mut_ptr();
        Self { source: target, target, len: entries.len(), borrow: PhantomData }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn source(&self) -> &[E] {
        // SAFETY: `len` elements are readable, and borrowing `self` keeps writes out.
        unsafe { core::slice::from_raw_parts(self.source, self.len) }
    }

    #[inline(always)]
    pub fn into_target(self) -> &'a mut [E] {
        // SAFETY: `len` elements are borrowed mutably, and `self` is given up.
        unsafe { core::slice::from_raw_parts_mut(self.target, self.len) }
    }

    /// The `len` entries from `start`, if there are that many.
    #[inline(always)]
    pub fn window(&mut self, start: usize, len: usize) -> Option<InOut<'_, E>> {
        Some(self.reborrow().split_at(start)?.1.split_at(len)?.0)
    }

    /// The same view, for a shorter time.
    #[inline(always)]
    pub fn reborrow(&mut self) -> InOut<'_, E> {
        InOut { ..*self }
    }

    /// The first `len` entries, if there are that many, and the rest. Neither reads what the other writes.
    #[inline(always)]
    pub fn split_at(self, len: usize) -> Option<(Self, Self)> {
        let source = self.source.wrapping_add(len);
        let target = self.target.wrapping_add(len);
        Some((
            Self { len, ..self },
            Self { source, target, len: self.len.checked_sub(len)?, ..self },
        ))
    }
}
