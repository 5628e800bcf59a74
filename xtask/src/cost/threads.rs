//! Tells apart the threads and the interrupt handlers in a trace, so that each call counts only its own instructions.
//!
//! On a Cortex-M, an RTOS switches threads by returning from a handler to another stack. So a thread is known by its stack
//! pointer, which comes back as the thread left it.

use std::mem::take;

use super::call::Call;
use super::listing::Listing;
use super::trace::Step;

/// The most that one `pop` moves the stack pointer, in bytes.
const LONGEST_POP: u32 = 64;

/// A thread, or one run of a handler.
#[derive(Default)]
pub struct Thread<'a> {
    /// The calls that are under way, from the outermost.
    pub calls: Vec<Call<'a>>,
    pub last: Option<Step>,
}

#[derive(Default)]
pub struct Threads<'a> {
    pub running: Thread<'a>,
    suspended: Vec<Thread<'a>>,
}

impl<'a> Threads<'a> {
    /// Makes `running` the thread that `step` belongs to.
    pub fn switch_to(&mut self, step: &Step, listing: &Listing) {
        if self.running.last.is_some_and(|last| last.exception == step.exception) {
            return;
        }
        let interrupted = take(&mut self.running);
        let distances = self.suspended.iter().enumerate().filter_map(|(place, thread)| {
            Some((stack_distance(&thread.last?, step, listing)?, place))
        });
        if let Some((_, place)) = distances.min() {
            self.running = self.suspended.swap_remove(place);
        }
        if interrupted.last.is_some() {
            self.suspended.push(interrupted);
        }
    }

    /// Ends the running handler, and returns its calls.
    pub fn end_handler(&mut self) -> Vec<Call<'a>> {
        take(&mut self.running).calls
    }

    pub fn suspended_calls(&self) -> impl Iterator<Item = &Call<'a>> {
        self.suspended.iter().flat_map(|thread| &thread.calls)
    }
}

/// How far the stack pointer moved from `last` to `step`, if one thread can have run both in turn.
fn stack_distance(last: &Step, step: &Step, listing: &Listing) -> Option<u32> {
    let instruction = listing.instructions.get(&last.address)?;
    let distance = last.stack_pointer.abs_diff(step.stack_pointer);
    let returns = instruction.written & listing.architecture.integers("pc") != 0;
    let follows = step.address == instruction.end() || (returns && distance <= LONGEST_POP);
    let fits = distance == 0 || (instruction.may_move_stack && follows);
    (fits && last.exception == step.exception).then_some(distance)
}
