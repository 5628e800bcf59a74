//! A model of a Cortex-M4F's cycles, from the timings in Arm's Technical Reference Manual. No chip has checked it.
//!
//! | Instruction | Cycles |
//! |---|---|
//! | A load, a store with an index register, `vldr`, `vstr` | 2, or 1 straight after a load or `vstr`; 1 more for a double |
//! | An integer store with a constant offset | 1 |
//! | `ldrd`, `strd`, `ldm`, `stm`, `push`, `pop`, and their `v` forms | 1, and 1 for each word |
//! | `vmla`, `vfma` and their kin | 3 |
//! | `sdiv`, `udiv` | 12, their worst |
//! | `vdiv`, `vsqrt` | 14 |
//! | `tbb`, `tbh` | 2 |
//! | Anything else | 1 |
//! | Using a float that the instruction just before computed | 1 more |
//! | Using an address that the instruction just before computed or loaded | 1 more |
//! | A branch taken, a call or a return | 2 more |
//!
//! The manual gives the overlap and the wait for an address only for integers. They are assumed for floats.

use super::flash::{Flash, MEMORIES};

const BRANCH_CYCLES: u64 = 2;

/// With no wait states, and then from each of [`MEMORIES`].
pub type Cycles = [u64; 1 + MEMORIES.len()];

/// What the model needs of an instruction. Each set of registers has a bit for r0 to r15, or for s0 to s31.
#[derive(Default)]
pub struct Timing {
    cycles: u64,
    /// Whether it saves a cycle after one that `lets_overlap`.
    overlaps: bool,
    lets_overlap: bool,
    floats_read: u32,
    floats_computed: u32,
    address_registers: u32,
    integers_written: u32,
}

/// The integer and the single registers in some operands, such as `r0, {s1-s3}` or `d8`.
fn registers(operands: &str) -> (u32, u32) {
    let (mut integers, mut floats) = (0, 0);
    for word in operands.split(|c: char| !c.is_alphanumeric() && c != '-') {
        let (first, last) = word.split_once('-').unwrap_or((word, word));
        let number = |name: &str| name.get(1..)?.parse::<u32>().ok().filter(|&number| number < 32);
        let span = |words: u32| {
            let range = number(first)
                .zip(number(last))
                .map_or(0..0, |(first, last)| first * words..(last + 1) * words);
            range.fold(0, |set, bit| set | 1_u32.unbounded_shl(bit))
        };
        match ["sb", "sl", "fp", "ip", "sp", "lr", "pc"].iter().position(|name| *name == word) {
            Some(place) => integers |= 1 << (9 + place),
            None if word.starts_with('r') => integers |= span(1),
            None if word.starts_with('s') => floats |= span(1),
            None if word.starts_with('d') => floats |= span(2),
            None => {}
        }
    }
    (integers, floats)
}

impl Timing {
    pub fn of(name: &str, operands: &str) -> Self {
        let is = |starts: &[&str]| starts.iter().any(|start| name.starts_with(start));
        let (first, others) = operands.split_once(',').unwrap_or((operands, ""));
        let words =
            |list: &str| u64::from(registers(list).0.count_ones() + registers(list).1.count_ones());
        if is(&["ldm", "stm", "push", "pop", "vldm", "vstm", "vpush", "vpop"]) {
            let (base, list) = operands.split_once('{').unwrap_or_default();
            let floats_read = if is(&["vstm", "vpush"]) { registers(list).1 } else { 0 };
            let address_registers = registers(base).0;
            return Self {
                cycles: 1 + words(list),
                floats_read,
                address_registers,
                ..Self::default()
            };
        }
        if is(&["ldr", "str", "vldr", "vstr", "tbb", "tbh"]) {
            let (data, address) = operands.split_once('[').unwrap_or_default();
            let address_registers = registers(address).0;
            let is_one_cycle = is(&["str"]) && address_registers.count_ones() == 1;
            let is_single = !is(&["ldrd", "strd", "tb"]);
            return Self {
                cycles: if is(&["ldrd", "strd"]) {
                    3
                } else if is_one_cycle {
                    1
                } else {
                    1 + words(data).max(1)
                },
                overlaps: is_single && !is_one_cycle,
                lets_overlap: is_single && !is(&["str"]),
                floats_read: if is(&["vstr"]) { registers(data).1 } else { 0 },
                address_registers,
                integers_written: if is(&["ldr"]) && is_single { registers(data).0 } else { 0 },
                ..Self::default()
            };
        }
        let accumulates = is(&["vmla", "vmls", "vnmla", "vnmls", "vfma", "vfms", "vfnma", "vfnms"]);
        let computes =
            accumulates || is(&["vadd", "vsub", "vmul", "vnmul", "vdiv", "vsqrt", "vcvt"]);
        let writes_nothing = is(&["cmp", "cmn", "tst", "teq", "cb", "bx", "bl"]);
        let cycles = match () {
            () if accumulates => 3,
            () if is(&["sdiv", "udiv"]) => 12,
            () if is(&["vdiv", "vsqrt"]) => 14,
            () => 1,
        };
        Self {
            cycles,
            floats_read: registers(if accumulates || is(&["vcmp"]) { operands } else { others }).1,
            floats_computed: if computes { registers(first).1 } else { 0 },
            integers_written: if writes_nothing { 0 } else { registers(first).0 },
            ..Self::default()
        }
    }

    fn after(&self, previous: &Self) -> u64 {
        let waits = self.floats_read & previous.floats_computed != 0;
        let stalls = self.address_registers & previous.integers_written != 0;
        self.cycles + u64::from(waits) + u64::from(stalls)
            - u64::from(self.overlaps && previous.lets_overlap)
    }
}

/// The cycles of one call so far.
#[derive(Default)]
pub struct Clock<'a> {
    previous: Option<&'a Timing>,
    cycles: Cycles,
    flashes: [Flash; MEMORIES.len()],
}

impl<'a> Clock<'a> {
    pub fn run(&mut self, address: u32, bytes: u32, timing: &'a Timing, has_branched: bool) {
        let (refill, own) = match self.previous.replace(timing) {
            None => (0, timing.cycles),
            Some(_) if has_branched => (BRANCH_CYCLES, timing.cycles),
            Some(previous) => (0, timing.after(previous)),
        };
        self.cycles[0] += refill + own;
        for ((now, flash), memory) in
            self.cycles[1..].iter_mut().zip(&mut self.flashes).zip(&MEMORIES)
        {
            *now = flash.fetch(memory, address..address + bytes, *now + refill) + own;
        }
    }

    pub fn after_return(self) -> Cycles {
        self.cycles.map(|cycles| cycles + BRANCH_CYCLES)
    }
}
