//! A model of flash with wait states, behind one cache for instructions and another for data.
//!
//! The flash serves one line at a time. A line arrives `waits` cycles after it is asked for, or after any fetch that is under
//! way. When the flash is idle it fetches the next line of code unasked, in one cycle more. Each cache drops the line that was
//! used least recently, and is empty when a call starts, as it is for the interrupt of a control loop.

use std::ops::Range;

const INSTRUCTION_CACHE_BYTES: u32 = 1024;

pub struct Memory {
    pub name: &'static str,
    line_bytes: u32,
    waits: u64,
    data_cache_bytes: u32,
}

/// An STM32F4 at 168 MHz, and an STM32G4 at 170 MHz.
pub const MEMORIES: [Memory; 2] = [
    Memory { name: "stm32f4", line_bytes: 16, waits: 5, data_cache_bytes: 128 },
    Memory { name: "stm32g4", line_bytes: 8, waits: 4, data_cache_bytes: 256 },
];

struct Cache {
    /// The most recently used is the last.
    lines: Vec<u32>,
    capacity: usize,
}

impl Cache {
    /// Uses `line`, and tells whether it was there already.
    fn hits(&mut self, line: u32) -> bool {
        let place = self.lines.iter().rposition(|&cached| cached == line);
        if let Some(dropped) = place.or((self.lines.len() == self.capacity).then_some(0)) {
            self.lines.remove(dropped);
        }
        self.lines.push(line);
        place.is_some()
    }
}

pub struct Flash {
    memory: &'static Memory,
    instructions: Cache,
    data: Cache,
    prefetched: Option<u32>,
    busy_until: u64,
}

impl Flash {
    pub fn new(memory: &'static Memory) -> Self {
        let cache = |bytes: u32| Cache {
            lines: Vec::new(),
            capacity: (bytes / memory.line_bytes) as usize,
        };
        Self {
            memory,
            instructions: cache(INSTRUCTION_CACHE_BYTES),
            data: cache(memory.data_cache_bytes),
            prefetched: None,
            busy_until: 0,
        }
    }

    fn lines(&self, addresses: Range<u32>) -> Range<u32> {
        addresses.start / self.memory.line_bytes..addresses.end.div_ceil(self.memory.line_bytes)
    }

    /// The cycle at which the instruction at `addresses` can start, if the core is ready `now`.
    pub fn fetch(&mut self, addresses: Range<u32>, mut now: u64) -> u64 {
        for line in self.lines(addresses) {
            if !self.instructions.hits(line) {
                let is_on_its_way = self.prefetched.take() == Some(line);
                now = now.max(self.busy_until) + if is_on_its_way { 0 } else { self.memory.waits };
            }
            let next = line + 1;
            let has_next = self.prefetched == Some(next) || self.instructions.lines.contains(&next);
            if self.busy_until <= now && !has_next {
                self.prefetched = Some(next);
                self.busy_until = now + self.memory.waits + 1;
            }
        }
        now
    }

    /// The cycle at which a load of `addresses` can go on, if it starts `now`.
    pub fn read(&mut self, addresses: Range<u32>, mut now: u64) -> u64 {
        for line in self.lines(addresses) {
            if !self.data.hits(line) {
                now = now.max(self.busy_until) + self.memory.waits;
            }
        }
        now
    }
}
