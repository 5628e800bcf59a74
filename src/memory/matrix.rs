//! A view of rows whose length is known only at run time.

use core::marker::PhantomData;
use core::slice;

use crate::lanes::keep_rolled;

/// `rows` of `len` entries, which start `stride` apart. Checking each row would cost a Cortex-M4F an eighth of a weighted sum.
#[derive(Clone, Copy)]
pub struct Matrix<'a, E> {
    first: *const E,
    rows: usize,
    len: usize,
    stride: usize,
    borrow: PhantomData<&'a [E]>,
}

impl<'a, E> Matrix<'a, E> {
    /// Cuts `entries` into that many equal rows, and drops any rest. It is `None` for no rows.
    #[inline(always)]
    pub fn new(entries: &'a [E], rows: usize) -> Option<Self> {
        let len = entries.len().checked_div(rows)?;
        Some(Self { first: entries.as_ptr(), rows, len, stride: len, borrow: PhantomData })
    }

    /// The entries in a row.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The `len` entries from `start` in each row, if there are that many.
    #[inline(always)]
    pub fn columns(self, start: usize, len: usize) -> Option<Self> {
        let first = self.first.wrapping_add(start);
        (start <= self.len.checked_sub(len)?).then_some(Self { first, len, ..self })
    }

    /// Hands `visit` each row with its item, as far as both go. The rows go in groups, and `visit` also gets the place of
    /// each in its group, as a constant.
    #[inline(always)]
    pub fn for_each_row<I, const GROUP: usize>(
        self,
        items: &[[I; GROUP]],
        mut visit: impl FnMut(usize, &'a [E], &I),
    ) {
        let mut row = self.first;
        for group in &items[..items.len().min(self.rows / GROUP)] {
            keep_rolled();
            unroll!(place < GROUP => {
                // SAFETY: it is one of the rows, which `new` and `columns` found to be inside the entries.
                visit(place, unsafe { slice::from_raw_parts(row, self.len) }, &group[place]);
                row = row.wrapping_add(self.stride);
            });
        }
    }
}
