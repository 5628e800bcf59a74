//! One call of a measured function, from its first instruction until it is back at its return address.

use std::collections::BTreeMap;

use super::clock::{Clock, Executed};
use super::figures::Tally;
use super::listing::{Listing, Symbol};
use super::operands::RegisterSet;
use super::trace::Step;

/// A return address from here up ends a handler.
const HANDLER_RETURN: u32 = 0xff00_0000;

pub struct Call<'a> {
    /// The place of its function among those that are measured.
    pub function: usize,
    entry: Step,
    caller: Option<&'a Symbol>,
    lowest_stack: u32,
    /// The registers whose values were computed from the stack pointer.
    stack_addresses: RegisterSet,
    clock: Option<Clock<'a>>,
    total: Tally,
    /// The function that is running, by its start, and the total when it took over.
    running: Option<u32>,
    total_before: Tally,
    profile: BTreeMap<Option<u32>, Tally>,
}

/// What a call took.
pub struct Finished {
    pub total: Tally,
    pub stack: u64,
    /// The share of each function, by its start.
    pub profile: BTreeMap<Option<u32>, Tally>,
}

impl<'a> Call<'a> {
    pub fn new(function: usize, entry: Step, listing: &'a Listing, models_cycles: bool) -> Self {
        Self {
            function,
            entry,
            caller: listing.function_at(entry.return_address.wrapping_sub(1)),
            lowest_stack: entry.stack_pointer,
            stack_addresses: listing.architecture.stack_pointer(),
            clock: models_cycles.then(Clock::new),
            total: Tally::default(),
            running: Some(entry.address),
            total_before: Tally::default(),
            profile: BTreeMap::new(),
        }
    }

    pub fn is_handler(&self) -> bool {
        self.entry.return_address >= HANDLER_RETURN
    }

    /// A recursive call comes back to the same address with a deeper stack.
    pub fn has_returned(&self, step: &Step) -> bool {
        step.address == self.entry.return_address && step.stack_pointer == self.entry.stack_pointer
    }

    /// Whether the thread, in going from `last` to `step`, has left the call without returning.
    pub fn is_abandoned(&self, last: &Step, step: &Step, listing: &Listing) -> bool {
        let enters_caller = self.caller.is_some_and(|Symbol { addresses, .. }| {
            let is_inside = addresses.contains(&step.address) && step.address != addresses.start;
            is_inside && !addresses.contains(&last.address)
        });
        // An array of variable length lowers the stack pointer too, but to an address that is computed from it.
        let is_other_stack = self.stack_addresses & listing.architecture.stack_pointer() == 0;
        step.stack_pointer > self.entry.stack_pointer
            || (step.stack_pointer == self.entry.stack_pointer && enters_caller)
            || (step.stack_pointer < last.stack_pointer && is_other_stack)
    }

    /// Counts an instruction.
    pub fn run(&mut self, step: &Step, executed: &Executed<'a>, listing: &Listing) {
        let instruction = executed.instruction;
        self.stack_addresses |= listing.architecture.stack_pointer();
        if !executed.is_skipped {
            let is_derived = instruction.sources & self.stack_addresses != 0;
            self.stack_addresses &= !instruction.written;
            self.stack_addresses |= if is_derived { instruction.written } else { 0 };
        }
        if !instruction.may_move_stack {
            // If the stack pointer moves all the same, the processor has taken its other one.
            self.stack_addresses &= !listing.architecture.stack_pointer();
        }
        self.lowest_stack = self.lowest_stack.min(step.stack_pointer);
        self.total.instructions += 1;
        if let Some(clock) = &mut self.clock {
            clock.run(executed);
            self.total.cycles = clock.now();
        }
    }

    /// Bills what follows to the function at `start`.
    pub fn enter(&mut self, start: Option<u32>) {
        self.profile.entry(self.running).or_default().add(&self.total, &self.total_before);
        self.total_before = self.total;
        self.running = start;
    }

    pub fn finish(mut self) -> Finished {
        if let Some(clock) = &self.clock {
            self.total.cycles = clock.after_return();
        }
        self.enter(None);
        let stack = (self.entry.stack_pointer - self.lowest_stack).into();
        Finished { total: self.total, stack, profile: self.profile }
    }
}
