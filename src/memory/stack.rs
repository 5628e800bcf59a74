//! A stack of rows over memory that is never cleared: clearing would cost a small gradient a
//! tenth of its time.

use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::slice;

use super::Count;
use crate::lanes::{LaneType, Lanes, Number, ROW_LEN, Row};

/// Partial results of a pruned kernel.
pub struct Stack<'a, V: Lanes> {
    /// The first `len` rows are initialised, and only initialised values are ever written.
    memory: &'a mut [MaybeUninit<Row<V::Elem>>],
    len: usize,
}

impl<'a, V: Lanes> Stack<'a, V> {
    /// An empty stack in the caller's buffer. Aligning it takes less than one row.
    #[inline(always)]
    pub fn in_buffer(_: LaneType<V>, work: &'a mut [V::Elem]) -> Self {
        let slack: usize = work.as_ptr().addr().wrapping_neg() / size_of::<V::Elem>() % V::WIDTH;
        let aligned: &mut [V::Elem] = work.get_mut(slack..).unwrap_or_default();
        let rows: &mut [Row<V::Elem>] = aligned.as_chunks_mut::<ROW_LEN>().0;
        // SAFETY: `MaybeUninit` has the same layout, and the stack never de-initialises a row.
        let memory = unsafe { slice::from_raw_parts_mut(rows.as_mut_ptr().cast(), rows.len()) };
        Self { memory, len: 0 }
    }

    /// The rows pushed so far.
    #[inline(always)]
    pub fn rows(&mut self) -> &mut [Row<V::Elem>] {
        // SAFETY: the first `len` rows are initialised.
        unsafe { slice::from_raw_parts_mut(self.memory.as_mut_ptr().cast(), self.len) }
    }

    /// Drops all but the first `len` rows.
    #[inline(always)]
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    /// Pushes `count` rows, which `fill` writes one column of vectors at a time. It is told the
    /// column's offset in the row. Returns `None` if the rows do not fit.
    #[inline(always)]
    pub fn push(&mut self, count: usize, fill: impl Fn(usize, &mut Column<'_, V>)) -> Option<()> {
        let rows: &mut [_] = self.memory.get_mut(self.len..)?.get_mut(..count)?;
        let last: usize = count.checked_sub(1)?;
        let first: *mut V::Elem = rows.as_mut_ptr().cast();
        for index in 0..V::COLUMNS {
            let offset: usize = index * V::WIDTH;
            let mut column: Column<'_, V> =
                Column { top: first.wrapping_add(offset), last, filled: 0, rows: PhantomData };
            fill(offset, &mut column);
            for _ in column.filled..count {
                column.push(V::splat(V::Elem::ZERO));
            }
        }
        self.len += count;
        Some(())
    }
}

/// One column of the rows being pushed.
pub struct Column<'a, V: Lanes> {
    top: *mut V::Elem,
    last: usize,
    filled: usize,
    rows: PhantomData<&'a mut V::Elem>,
}

impl<V: Lanes> Column<'_, V> {
    #[inline(always)]
    pub fn top(&self) -> *const V::Elem {
        self.top
    }

    /// Fills the column's next row. Once all are filled, it overwrites the last.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, vector: V) {
        let row: usize = self.filled.min(self.last);
        // SAFETY: this column's place in one of the rows that `Stack::push` borrowed.
        unsafe { vector.write(self.top.add(row * ROW_LEN)) };
        self.filled = row + 1;
    }
}

/// Runs `job` with a stack of at least `C::COUNT` rows in the caller's frame.
///
/// An array's length cannot be computed from generic constants, so it is rounded up to a listed one.
#[inline(always)]
pub fn with_stack<V: Lanes, C: Count, R>(mut job: impl FnMut(Stack<'_, V>) -> R) -> R {
    macro_rules! smallest_of {
        ($($rows:literal)*) => {
            $(if const { C::COUNT <= $rows } {
                job(Buffer::<V, $rows>::stack(&mut MaybeUninit::uninit()))
            } else)* {
                job(Buffer::<V, 768>::stack(&mut MaybeUninit::uninit()))
            }
        };
    }
    const { assert!(C::COUNT <= 768) };
    smallest_of!(1 2 4 6 8 12 16 24 32 48 57 96 128 192 256 384 512)
}

/// Rows with the alignment of `V`.
#[repr(C)]
struct Buffer<V: Lanes, const ROWS: usize>([V; 0], [Row<V::Elem>; ROWS]);

impl<V: Lanes, const ROWS: usize> Buffer<V, ROWS> {
    #[inline(always)]
    fn stack(buffer: &mut MaybeUninit<Self>) -> Stack<'_, V> {
        // SAFETY: the buffer starts with `ROWS` rows, which may stay uninitialised.
        let memory = unsafe { slice::from_raw_parts_mut(buffer.as_mut_ptr().cast(), ROWS) };
        Stack { memory, len: 0 }
    }
}
