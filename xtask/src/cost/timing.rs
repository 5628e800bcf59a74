//! The cycles of each instruction of a Cortex-M4F, from Arm's Technical Reference Manual. [`clock`](super::clock) adds
//! the waits between instructions.
//!
//! | Instruction | Cycles |
//! |---|---|
//! | A load, a store with an index register, `vldr`, `vstr` | 2, or 1 straight after a load or `vstr`; 1 more for a double |
//! | An integer store with a constant offset | 1, or 0 straight after a load |
//! | `ldrd`, `strd`, `ldm`, `stm`, `push`, `pop`, and their `v` forms | 1, and 1 for each word |
//! | `vmla`, `vfma` and their kin | 3, of which the last 2 hold up only the FPU |
//! | `vdiv`, `vsqrt` | 14, of which the last 13 hold up only the FPU |
//! | `sdiv`, `udiv` | 12, their worst |
//! | `tbb`, `tbh` | 2 |
//! | Anything else, and any instruction that an IT block skips | 1 |
//!
//! The manual gives the overlap of loads only for integers, and it is assumed for floats. The store that takes no cycle is
//! from jnk0le's tests of the pipeline, and the FPU's own time from GCC's `cortex-m4-fpu.md`.

use super::operands::{Architecture, RegisterSet, floats, is_any, words};

#[derive(Clone, Copy, Default)]
pub struct Timing {
    /// The cycles before any other instruction can start.
    pub cycles: u64,
    /// The further cycles before another of the FPU's can.
    pub fpu_cycles: u64,
    pub uses_fpu: bool,
    /// Whether it saves a cycle after one that `lets_overlap`.
    pub overlaps: bool,
    pub lets_overlap: bool,
    /// The floats that it needs at its start. A multiply-add reads its addend later.
    pub floats_read: RegisterSet,
    pub floats_computed: RegisterSet,
    pub address_registers: RegisterSet,
    /// The integers that come too late to be an address in the next instruction.
    pub integers_written: RegisterSet,
}

fn integers(operands: &str) -> RegisterSet {
    Architecture::Arm.integers(operands)
}

impl Timing {
    pub fn skipped() -> Self {
        Self { cycles: 1, ..Self::default() }
    }

    pub fn of(name: &str, operands: &str) -> Self {
        let timing =
            if is_any(name, &["ldm", "stm", "push", "pop", "vldm", "vstm", "vpush", "vpop"]) {
                Self::of_list(name, operands)
            } else if is_any(name, &["ldr", "str", "vldr", "vstr", "tbb", "tbh"]) {
                Self::of_load_or_store(name, operands)
            } else {
                Self::of_arithmetic(name, operands)
            };
        Self { uses_fpu: name.starts_with('v'), ..timing }
    }

    fn of_list(name: &str, operands: &str) -> Self {
        let (base, list) = operands.split_once('{').unwrap_or_default();
        Self {
            cycles: 1 + u64::from(words(list)),
            floats_read: if is_any(name, &["vstm", "vpush"]) { floats(list) } else { 0 },
            address_registers: integers(base),
            ..Self::default()
        }
    }

    fn of_load_or_store(name: &str, operands: &str) -> Self {
        let (data, address) = operands.split_once('[').unwrap_or_default();
        let is_single = !is_any(name, &["ldrd", "strd", "tb"]);
        let is_integer_store = name.starts_with("str");
        let cycles = match integers(address).count_ones() {
            _ if is_any(name, &["ldrd", "strd"]) => 3,
            1 if is_integer_store => 1,
            _ => 1 + u64::from(words(data).max(1)),
        };
        Self {
            cycles,
            overlaps: is_single,
            lets_overlap: is_single && !is_integer_store,
            floats_read: if name.starts_with("vstr") { floats(data) } else { 0 },
            address_registers: integers(address),
            integers_written: if name.starts_with("ldr") && is_single { integers(data) } else { 0 },
            ..Self::default()
        }
    }

    fn of_arithmetic(name: &str, operands: &str) -> Self {
        let (first, others) = operands.split_once(',').unwrap_or((operands, ""));
        let fpu_cycles = match name {
            _ if is_any(
                name,
                &["vmla", "vmls", "vnmla", "vnmls", "vfma", "vfms", "vfnma", "vfnms"],
            ) =>
            {
                2
            }
            _ if is_any(name, &["vdiv", "vsqrt"]) => 13,
            _ => 0,
        };
        let computes = fpu_cycles > 0 || is_any(name, &["vadd", "vsub", "vmul", "vnmul", "vcvt"]);
        let has_result = !is_any(name, &["cmp", "cmn", "tst", "teq", "bx", "blx"]);
        Self {
            cycles: if is_any(name, &["sdiv", "udiv"]) { 12 } else { 1 },
            fpu_cycles,
            floats_read: floats(if name.starts_with("vcmp") { operands } else { others }),
            floats_computed: if computes { floats(first) } else { 0 },
            integers_written: if has_result { integers(first) } else { 0 },
            ..Self::default()
        }
    }
}
