//! A stack of vectors over memory that is never cleared, since clearing it would take about as long as
//! filling it.

use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::slice;

use crate::lanes::{Lanes, Row, left_to_optimiser, repeat, through_memory};

/// Partial results of a pruned kernel.
pub struct Stack<'a, V> {
    /// The first `len` are initialised, and only initialised values are ever written.
    memory: &'a mut [MaybeUninit<V>],
    len: usize,
}

impl<'a, V: Lanes> Stack<'a, V> {
    #[inline(always)]
    pub(super) fn new(memory: &'a mut [MaybeUninit<V>]) -> Self {
        Self { memory, len: 0 }
    }

    /// An empty stack in the caller's buffer. Aligning it takes less than one vector.
    #[inline(always)]
    pub fn in_buffer(work: &'a mut [V::Elem]) -> Self {
        let slack = work.as_ptr().addr().wrapping_neg() % size_of::<V>();
        let Some(bytes) = size_of_val(work).checked_sub(slack) else { return Self::new(&mut []) };
        // SAFETY: the vectors are aligned and within `work`. Both types are floats, for which all bits are
        // valid, and the stack never de-initialises one.
        Self::new(unsafe {
            slice::from_raw_parts_mut(
                work.as_mut_ptr().byte_add(slack).cast(),
                bytes / size_of::<V>(),
            )
        })
    }

    /// The vectors pushed so far.
    #[inline(always)]
    pub fn vectors(&mut self) -> &mut [V] {
        Stack { memory: self.memory, len: self.len }.into_vectors()
    }

    /// [`Self::vectors`], for as long as the memory lasts.
    #[inline(always)]
    pub fn into_vectors(self) -> &'a mut [V] {
        // SAFETY: the first `len` are initialised.
        unsafe { slice::from_raw_parts_mut(self.memory.as_mut_ptr().cast(), self.len) }
    }

    /// Drops all but the first `len` vectors.
    #[inline(always)]
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    /// Pushes `blocks` of `len` rows, of `columns` vectors each. `fill` writes one column of one block at a
    /// time. Returns `None` if they do not fit, or if `fill` leaves a gap.
    #[inline(always)]
    pub fn push(
        &mut self,
        blocks: usize,
        len: usize,
        columns: usize,
        mut fill: impl FnMut(usize, usize, &mut List<'_, V>) -> Option<()>,
    ) -> Option<()> {
        let count = len.checked_mul(columns)?.checked_mul(blocks)?;
        let first = self.memory.get_mut(self.len..)?.get_mut(..count)?.as_mut_ptr();
        let all = u128::MAX.checked_shr(u128::BITS.checked_sub(u32::try_from(len).ok()?)?)?;
        let mut whole = true;
        repeat!(V, block < blocks => {
            repeat!(V, column < columns => {
                // SAFETY: it is below `count`.
                let first = unsafe { first.add(block * len * columns + column) };
                let mut list = List { first, len, columns, written: 0, borrow: PhantomData };
                whole &= fill(block, column, &mut list).is_some() & (list.written == all);
                if const { !left_to_optimiser::<V>() } {
                    through_memory(first);
                }
            });
            if const { left_to_optimiser::<V>() } {
                through_memory(first);
            }
        });
        whole.then(inlined!(|| self.len += count))
    }
}

/// One column of a block that is being pushed.
pub struct List<'a, V> {
    first: *mut MaybeUninit<V>,
    /// From 1 to 128.
    len: usize,
    columns: usize,
    /// A bit for each row. Straight-line code makes it a constant.
    written: u128,
    borrow: PhantomData<&'a mut V>,
}

impl<V> List<'_, V> {
    step!(
        pub fn store(&mut self, row: usize, vector: V) {
            let row = if row < self.len { row } else { 0 };
            // SAFETY: this column's place in one of the rows that `Stack::push` borrowed.
            unsafe { *self.first.add(row * self.columns) = MaybeUninit::new(vector) };
            self.written |= 1 << row;
        }
    );

    /// What was stored in `row`, read from memory again.
    #[inline(always)]
    #[allow(dead_code, reason = "only the codelets of some targets use it")]
    pub fn load(&self, row: usize) -> Option<V> {
        // SAFETY: `store` wrote it.
        (row < self.len && self.written >> row & 1 == 1)
            .then(inlined!(|| unsafe { (*self.first.add(row * self.columns)).assume_init_read() }))
    }

    /// See [`through_memory`].
    #[inline(always)]
    #[allow(dead_code, reason = "only the codelets of some targets use it")]
    pub fn through_memory(&self) {
        through_memory(self.first);
    }
}

/// Room for a stack of `V`, with the size of `Size`.
#[repr(C)]
pub struct Memory<V, Size>([V; 0], MaybeUninit<Size>);

impl<V: Lanes, Size> Memory<V, Size> {
    #[inline(always)]
    pub fn new() -> Self {
        Self([], MaybeUninit::uninit())
    }

    /// An empty stack.
    #[inline(always)]
    pub fn stack(&mut self) -> Stack<'_, V> {
        let len = size_of::<Size>() / size_of::<V>();
        // SAFETY: it is aligned for `V`, and has room for that many, which may stay uninitialised.
        Stack::new(unsafe { slice::from_raw_parts_mut(self.1.as_mut_ptr().cast(), len) })
    }
}

/// A function that runs a job with a stack of at least `rows` rows, in the caller's frame.
///
/// An array's length cannot be computed from generic constants, so it is rounded up to a listed one.
pub const fn with_stack<V: Lanes, R, J: FnMut(Stack<'_, V>) -> R>(rows: usize) -> fn(J) -> R {
    macro_rules! smallest_of {
        ($($rows:literal)*) => {
            $(if rows <= $rows { on_rows::<V, R, J, $rows> } else)* { panic!("no stack is so large") }
        };
    }
    smallest_of!(1 2 4 6 8 12 16 24 32 48 64 96 128 160 192 256 320 384 448 512 640 768)
}

#[inline(always)]
fn on_rows<V: Lanes, R, J: FnMut(Stack<'_, V>) -> R, const ROWS: usize>(mut job: J) -> R {
    job(Memory::<V, [Row<V::Elem>; ROWS]>::new().stack())
}
