//! One block of memory for all the arguments of a call, and a list of what is wrong with them.

use std::ops::Range;

use fmpd_capi::fmpd_status::{self, *};
use support::lengths::near;
use support::{Float, Source, assert_same};

const LEN: usize = 1 << 14;

pub struct Arena<'s, 'b, T> {
    pub source: &'s mut Source<'b>,
    memory: Vec<T>,
    before: Vec<T>,
    /// Each buffer, and whether it is written.
    buffers: Vec<(Range<usize>, bool)>,
    faults: Vec<fmpd_status>,
}

impl<'s, 'b, T: Float> Arena<'s, 'b, T> {
    pub fn new(source: &'s mut Source<'b>) -> Self {
        let blank = vec![T::of(7.0); LEN];
        Self { source, memory: blank.clone(), before: blank, buffers: vec![], faults: vec![] }
    }

    pub fn note(&mut self, is_wrong: bool, fault: fmpd_status) {
        self.faults.extend(is_wrong.then_some(fault));
    }

    /// A length that should be `right`.
    pub fn exactly(&mut self, right: usize) -> usize {
        let len = if self.source.below(64) == 63 { usize::MAX } else { near(self.source, right) };
        self.note(len != right, FMPD_WRONG_LENGTH);
        len
    }

    /// A length that should be `least` or more.
    pub fn at_least(&mut self, least: usize, fault: fmpd_status) -> usize {
        let len = near(self.source, least);
        self.note(len < least, fault);
        len
    }

    /// A number of variables that should be `right`, and at most `limit`.
    pub fn variables(&mut self, right: usize, limit: usize) -> usize {
        let n = [limit + 1, 64, usize::MAX].get(self.source.below(100).wrapping_sub(97)).copied();
        self.note(n.is_some(), FMPD_TOO_MANY_VARIABLES);
        n.unwrap_or(right)
    }

    pub fn input(&mut self, len: usize) -> *mut T {
        self.pointer(len, false)
    }

    pub fn output(&mut self, len: usize) -> *mut T {
        self.pointer(len, true)
    }

    fn pointer(&mut self, len: usize, written: bool) -> *mut T {
        let free = self.buffers.iter().map(|(range, _)| range.end).max().unwrap_or(0);
        let flaw = self.source.below(48);
        let start = match flaw {
            45 => free.saturating_sub(self.source.below(4)),
            44 => self.source.below(256) * free / 256,
            _ => free + self.source.below(2),
        };
        for index in free.max(start)..start + len {
            self.before[index] = self.source.number();
            // SAFETY: in bounds, as `before` is. A slice would invalidate the pointers handed out.
            unsafe { self.memory.as_mut_ptr().add(index).write(self.before[index]) };
        }
        let overlaps = self.buffers.iter().any(|(other, also)| {
            (written || *also) && start.max(other.start) < (start + len).min(other.end)
        });
        self.note(overlaps, FMPD_OVERLAP);
        self.note(flaw == 46 && len > 0, FMPD_NULL_POINTER);
        self.note(flaw == 47 && len > 0, FMPD_MISALIGNED);
        self.buffers.push((start..start + len, written));
        let pointer = self.memory.as_mut_ptr().wrapping_add(start);
        match flaw {
            46 => std::ptr::null_mut(),
            47 => pointer.wrapping_byte_add(1),
            _ => pointer,
        }
    }

    /// Marks buffer `index` as written too, for a call that works in place.
    pub fn reuse(&mut self, index: usize) {
        self.buffers[index].1 = true;
    }

    /// Starts another call, in which the buffers in `released` have no part.
    pub fn next_call(&mut self, released: Range<usize>) {
        self.buffers[released].iter_mut().for_each(|(range, _)| range.start = range.end);
        self.before.copy_from_slice(&self.memory);
    }

    /// What buffer `index` held before the call.
    pub fn given(&self, index: usize) -> &[T] {
        &self.before[self.buffers[index].0.clone()]
    }

    /// The buffers in `indices` after the call, end to end.
    pub fn results(&self, indices: Range<usize>) -> Vec<T> {
        self.buffers[indices]
            .iter()
            .flat_map(|(range, _)| &self.memory[range.clone()])
            .copied()
            .collect()
    }

    /// Checks that `status` names one of the faults, if there are any, and that only the outputs of
    /// a valid call changed. Returns whether the call was valid.
    #[track_caller]
    pub fn check_status(&mut self, status: i32) -> bool {
        let valid = self.faults.is_empty();
        let named = self.faults.iter().any(|&fault| fault as i32 == status);
        assert!(named || (valid && !(-6..0).contains(&status)), "{status} for {:?}", self.faults);
        let mut expected = self.before.clone();
        for (range, _) in self.buffers.iter().filter(|(_, written)| *written && valid) {
            expected[range.clone()].copy_from_slice(&self.memory[range.clone()]);
        }
        let end = self.buffers.iter().map(|(range, _)| range.end + 64).max().unwrap_or(0);
        assert_same(&self.memory[..end], &expected[..end], &"memory that the call must not write");
        valid
    }
}
