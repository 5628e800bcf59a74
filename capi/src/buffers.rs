//! Turns C's pointers into slices, or into a status.

use core::ptr::{self, NonNull};

use fmpd::slice::{self, MAX_VARIABLES};

use crate::fmpd_status::*;
use crate::status::{Outcome, require};

/// The addresses that a buffer covers.
#[derive(Clone, Copy, Default)]
pub struct Span {
    start: usize,
    end: usize,
}

impl Span {
    #[inline(always)]
    pub fn of<T>(buffer: *const [T]) -> Self {
        Self {
            start: buffer.addr(),
            end: buffer.addr().wrapping_add(buffer.len() * size_of::<T>()),
        }
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    #[inline(always)]
    pub fn check_apart(self, others: &[Self]) -> Outcome {
        for other in others {
            require(self.end <= other.start || other.end <= self.start, FMPD_OVERLAP)?;
        }
        Ok(())
    }
}

/// `len` elements at `start`, which may be null only if there are none.
#[inline(always)]
pub fn checked<T>(start: *const T, len: usize) -> Outcome<*mut [T]> {
    let start: *const T = if len == 0 { NonNull::dangling().as_ptr() } else { start };
    require(!start.is_null(), FMPD_NULL_POINTER)?;
    require(start.is_aligned(), FMPD_MISALIGNED)?;
    require(len <= isize::MAX as usize / size_of::<T>(), FMPD_WRONG_LENGTH)?;
    Ok(ptr::slice_from_raw_parts_mut(start.cast_mut(), len))
}

/// Rebinds each pointer as a slice of the length in brackets. What is written may overlap nothing
/// else, nor the spans after `keep`.
///
/// The macro is used only where the caller of an `unsafe fn` vouches for the pointers.
macro_rules! borrow {
    (read $($input:ident[$input_len:expr]),*; write $($output:ident[$output_len:expr]),* $(; keep $($kept:expr),*)?) => {
        $(let $input = $crate::buffers::checked($input, $input_len)?;)*
        $(let $output = $crate::buffers::checked($output, $output_len)?;)*
        let inputs: &[$crate::buffers::Span] = &[$($crate::buffers::Span::of($input)),*];
        let mut outputs: &[$crate::buffers::Span] = &[$($crate::buffers::Span::of($output)),*];
        while let Some(output) = outputs.split_off_first() {
            if output.is_empty() {
                continue;
            }
            output.check_apart(inputs)?;
            output.check_apart(outputs)?;
            $($(output.check_apart($kept)?;)*)?
        }
        // SAFETY: checked above, but for the memory itself, which the caller vouches for.
        $(let $input = unsafe { &*$input };)*
        // SAFETY: likewise, and no other buffer of the call overlaps it.
        $(let $output = unsafe { &mut *$output };)*
    };
}
pub(crate) use borrow;

/// Lengths are checked before pointers, so that a wrong one is not reported as an overlap.
#[inline(always)]
pub fn check_coefficient_count(len: usize, n: usize) -> Outcome {
    require(n <= MAX_VARIABLES, FMPD_TOO_MANY_VARIABLES)?;
    require(len == 1 << n, FMPD_WRONG_LENGTH)
}

/// How much of a work buffer is used.
#[inline(always)]
pub fn used_work(work_len: usize, n: usize, order: usize) -> Outcome<usize> {
    let needed = slice::work_len(n, order);
    require(work_len >= needed, FMPD_WORK_TOO_SMALL)?;
    Ok(needed)
}
