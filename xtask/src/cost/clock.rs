//! The cycles of one call on a Cortex-M4F: the [`timing`](super::timing) of each instruction, and these waits.
//!
//! | Event | More cycles |
//! |---|---|
//! | Using a float that was computed in the cycle before | 1 |
//! | Using an address that the instruction just before computed or loaded | 1 |
//! | A branch taken, or a call, to a constant address | 1, or 2 if it lands on an unaligned instruction of 32 bits |
//! | Any other branch taken, such as a return | 2 |
//! | Code or data in [`flash`](super::flash) that is not in its cache | Its waits |

use std::ops::Range;

use super::flash::{Flash, MEMORIES};
use super::instruction::Instruction;
use super::operands::RegisterSet;
use super::timing::Timing;

const INDIRECT_BRANCH_CYCLES: u64 = 2;

/// With no wait states, and then from each of [`MEMORIES`].
pub type Cycles = [u64; 1 + MEMORIES.len()];

/// An instruction, as it ran.
pub struct Executed<'a> {
    pub instruction: &'a Instruction,
    pub is_skipped: bool,
    pub is_in_flash: bool,
    /// The addresses that it read from flash.
    pub constants: Option<Range<u32>>,
}

/// The processor, with one kind of memory.
#[derive(Default)]
struct Core {
    /// The cycle at which the next instruction may start.
    now: u64,
    /// The same for one of the FPU's.
    fpu_free: u64,
    /// The FPU's last results, which are ready a cycle after it is free.
    computed: RegisterSet,
    flash: Option<Flash>,
}

pub struct Clock<'a> {
    cores: [Core; 1 + MEMORIES.len()],
    previous: Option<(&'a Instruction, Timing)>,
}

impl<'a> Clock<'a> {
    pub fn new() -> Self {
        let flash =
            |number: usize| number.checked_sub(1).map(|number| Flash::new(&MEMORIES[number]));
        let cores = std::array::from_fn(|number| Core { flash: flash(number), ..Core::default() });
        Self { cores, previous: None }
    }

    pub fn run(&mut self, executed: &Executed<'a>) {
        let instruction = executed.instruction;
        let timing = if executed.is_skipped { Timing::skipped() } else { instruction.timing };
        let mut refill = 0;
        let mut previous = Timing::default();
        match self.previous.replace((instruction, timing)) {
            Some((before, timing)) if before.end() == instruction.address => previous = timing,
            Some((branch, _)) if branch.target.is_some() => {
                refill = 1 + u64::from(instruction.bytes == 4 && instruction.address % 4 == 2)
            }
            Some(_) => refill = INDIRECT_BRANCH_CYCLES,
            None => {}
        }
        for core in &mut self.cores {
            core.now += refill;
            core.run(executed, &timing, &previous);
        }
    }

    pub fn now(&self) -> Cycles {
        self.cores.each_ref().map(|core| core.now)
    }

    pub fn after_return(&self) -> Cycles {
        self.cores.each_ref().map(|core| core.fpu_free.max(core.now + INDIRECT_BRANCH_CYCLES))
    }
}

impl Core {
    fn run(&mut self, executed: &Executed, timing: &Timing, previous: &Timing) {
        if let Some(flash) = self.flash.as_mut().filter(|_| executed.is_in_flash) {
            let instruction = executed.instruction;
            self.now = flash.fetch(instruction.address..instruction.end(), self.now);
        }
        self.now += u64::from(timing.address_registers & previous.integers_written != 0);
        if timing.uses_fpu {
            let needs_result = timing.floats_read & self.computed != 0;
            self.now = self.now.max(self.fpu_free + u64::from(needs_result));
        }
        if let (Some(flash), Some(constants)) = (&mut self.flash, &executed.constants) {
            self.now = flash.read(constants.clone(), self.now);
        }
        self.now += timing.cycles - u64::from(timing.overlaps && previous.lets_overlap);
        if timing.uses_fpu {
            self.fpu_free = self.now + timing.fpu_cycles;
            self.computed = timing.floats_computed;
        }
    }
}
