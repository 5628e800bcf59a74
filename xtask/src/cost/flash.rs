//! A model of flash with wait states, behind an instruction cache.
//!
//! The flash serves one line at a time. A line arrives `waits` cycles after it is asked for. When the flash is idle it
//! fetches the next line unasked, in one cycle more. The cache drops the line that was used least recently, and is
//! empty when a call starts, as it is for the interrupt of a control loop. Data is taken to be in RAM.

use std::ops::Range;

const CACHE_BYTES: u32 = 1024;

pub struct Memory {
    pub name: &'static str,
    line_bytes: u32,
    waits: u64,
}

/// An STM32F4 at 168 MHz, and an STM32G4 at 170 MHz.
pub const MEMORIES: [Memory; 2] = [
    Memory { name: "stm32f4", line_bytes: 16, waits: 5 },
    Memory { name: "stm32g4", line_bytes: 8, waits: 4 },
];

#[derive(Default)]
pub struct Flash {
    /// The most recently used line is the last.
    cache: Vec<u32>,
    prefetched: Option<u32>,
    busy_until: u64,
}

impl Flash {
    /// The cycle at which the instruction at `addresses` can start, if the core is ready `now`.
    pub fn fetch(&mut self, memory: &Memory, addresses: Range<u32>, mut now: u64) -> u64 {
        for line in addresses.start / memory.line_bytes..addresses.end.div_ceil(memory.line_bytes) {
            if let Some(place) = self.cache.iter().rposition(|&cached| cached == line) {
                self.cache.remove(place);
            } else {
                let is_on_its_way = self.prefetched.take() == Some(line);
                now = now.max(self.busy_until) + if is_on_its_way { 0 } else { memory.waits };
                if self.cache.len() as u32 == CACHE_BYTES / memory.line_bytes {
                    self.cache.remove(0);
                }
            }
            self.cache.push(line);
            let next = line + 1;
            if self.busy_until <= now
                && self.prefetched != Some(next)
                && !self.cache.contains(&next)
            {
                (self.prefetched, self.busy_until) = (Some(next), now + memory.waits + 1);
            }
        }
        now
    }
}
