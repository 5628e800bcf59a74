//! One view for kernels that work from a source into a target, or in place.

use core::marker::PhantomData;

/// A source and a target of equal length, which are either disjoint or the same.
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
        let len: usize = source.len().min(target.len());
        Self { source: source.as_ptr(), target: target.as_mut_ptr(), len, borrow: PhantomData }
    }

    /// Reads and writes `entries`.
    #[inline(always)]
    pub fn in_place(entries: &'a mut [E]) -> Self {
        let target: *mut E = entries.as_mut_ptr();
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
        (len <= self.len.checked_sub(start)?).then_some(self.part(start, len))
    }

    /// The same view, for a shorter time.
    #[inline(always)]
    pub fn reborrow(&mut self) -> InOut<'_, E> {
        self.part(0, self.len)
    }

    /// The first half of the entries, and the rest.
    #[cfg(feature = "parallel")]
    pub fn halves(self) -> (Self, Self) {
        let half: usize = self.len / 2;
        (self.part(0, half), self.part(half, self.len - half))
    }

    /// Callers keep the part within bounds, and apart from any other view in use.
    #[inline(always)]
    pub(super) fn part(&self, start: usize, len: usize) -> Self {
        let (source, target) = (self.source.wrapping_add(start), self.target.wrapping_add(start));
        Self { source, target, len, borrow: PhantomData }
    }

    /// The same target, which from now on is the source too.
    #[inline(always)]
    pub fn written(self) -> Self {
        Self { source: self.target, ..self }
    }

    /// Calls `visit` on every whole block of `1 << log_len` entries.
    #[inline(always)]
    pub fn for_each_block(self, log_len: usize, visit: impl Fn(InOut<'_, E>)) {
        let len: usize = 1 << log_len;
        let mut rest: Self = self;
        while rest.len >= len {
            visit(rest.part(0, len));
            rest = rest.part(len, rest.len - len);
        }
    }
}
