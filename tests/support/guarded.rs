//! Buffers that notice access outside them.

use std::sync::LazyLock;

use super::Float;

/// A memory checker sees stray reads too, but only past the ends of an allocation.
static UNDER_MEMORY_CHECKER: LazyLock<bool> =
    LazyLock::new(|| std::env::var_os("FMPD_MEMORY_CHECKER").is_some());

/// A buffer at a chosen distance from a 64-byte boundary, between two runs of guard values.
pub struct Guarded<T: Float> {
    memory: Vec<T>,
    range: std::ops::Range<usize>,
}

impl<T: Float> Guarded<T> {
    const GUARD: f64 = -12345.0;

    pub fn new(contents: &[T], offset: usize) -> Self {
        let padding = if *UNDER_MEMORY_CHECKER { 0 } else { 48 };
        let mut memory = vec![T::of(Self::GUARD); contents.len() + offset + padding];
        let aligned = memory.as_ptr().addr().wrapping_neg() % 64 / size_of::<T>() + 16;
        let start = aligned.min(padding) + offset;
        let range = start..start + contents.len();
        memory[range.clone()].copy_from_slice(contents);
        Self { memory, range }
    }

    /// Filled with NaN, which spoils any result that reads it.
    pub fn blank(len: usize, offset: usize) -> Self {
        Self::new(&vec![T::nan(); len], offset)
    }
}

impl<T: Float> std::ops::Deref for Guarded<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.memory[self.range.clone()]
    }
}

impl<T: Float> std::ops::DerefMut for Guarded<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.memory[self.range.clone()]
    }
}

impl<T: Float> Drop for Guarded<T> {
    fn drop(&mut self) {
        let mut guards =
            self.memory[..self.range.start].iter().chain(&self.memory[self.range.end..]);
        let intact = guards.all(|&guard| guard == T::of(Self::GUARD));
        assert!(intact || std::thread::panicking(), "a write went outside its buffer");
    }
}
