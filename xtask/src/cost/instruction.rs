//! What one instruction does with registers and memory, from its line in the disassembly.

use std::ops::Range;

use super::operands::{Architecture, RegisterSet, hexadecimal, is_any, words};
use super::timing::Timing;

pub struct Instruction {
    pub address: u32,
    pub bytes: u32,
    /// Where it branches to, if it names the place.
    pub target: Option<u32>,
    pub access: Option<Access>,
    /// The integer registers that get its result.
    pub written: RegisterSet,
    /// Those that the result is computed from. A load has none.
    pub sources: RegisterSet,
    pub may_move_stack: bool,
    pub timing: Timing,
}

/// The memory of a load or a store starts at `base + (index << shift) + offset`, where the first two are registers.
#[derive(Default)]
pub struct Access {
    base: Option<usize>,
    index: Option<usize>,
    shift: u32,
    offset: u32,
    bytes: u32,
    pub is_load: bool,
}

impl Access {
    pub fn addresses(&self, registers: &[u32; 32]) -> Range<u32> {
        let value = |register: Option<usize>| register.map_or(0, |number| registers[number]);
        let start = value(self.base).wrapping_add(value(self.index) << self.shift);
        let start = start.wrapping_add(self.offset);
        start..start.saturating_add(self.bytes)
    }

    /// The addresses, if they depend on no register, as for a constant that follows its function.
    pub fn literal(&self) -> Option<Range<u32>> {
        self.base.or(self.index).is_none().then(|| self.addresses(&[0; 32]))
    }

    /// From operands such as `r0, [r1, r2, lsl #2]` or `r0!, {r4, r5}`.
    fn on_arm(name: &str, operands: &str, address: u32) -> Option<Self> {
        let register = |name: &str| Architecture::Arm.register(name);
        let is_load = is_any(name, &["ld", "vld", "pop", "vpop", "tb"]);
        if !is_load && !is_any(name, &["st", "vst", "push", "vpush"]) {
            return None;
        }
        let Some((data, inside)) = operands.split_once('[') else {
            let (base, list) = operands.split_once('{')?;
            let bytes = 4 * words(list);
            let descends = name.contains("db") || name.contains("push");
            let base = register(base.trim_end_matches([' ', ',', '!'])).or(register("sp"));
            let offset = if descends { bytes.wrapping_neg() } else { 0 };
            return Some(Self { base, offset, bytes, is_load, ..Self::default() });
        };
        let bytes = match name.get(3..).unwrap_or_default() {
            _ if name.starts_with("tb") => 1 + u32::from(name.starts_with("tbh")),
            size if is_any(size, &["b", "sb"]) => 1,
            size if is_any(size, &["h", "sh"]) && !size.starts_with("hi") => 2,
            _ => 4 * words(data),
        };
        let mut access = Self { bytes, is_load, ..Self::default() };
        let mut parts = inside.split(']').next()?.split(", ");
        match parts.next()? {
            "pc" if name.starts_with("tb") => access.offset = address + 4,
            "pc" => access.offset = (address + 4) & !3,
            base => access.base = register(base),
        }
        for part in parts {
            match part.split_once('#') {
                Some(("", number)) => {
                    access.offset = access.offset.wrapping_add_signed(number.parse().ok()?)
                }
                Some((_, number)) => access.shift = number.parse().ok()?,
                None => access.index = register(part),
            }
        }
        Some(access)
    }

    /// From operands such as `a0,-8(sp)`.
    fn on_risc_v(name: &str, operands: &str) -> Option<Self> {
        let (kind, size) = name.trim_start_matches('f').split_at_checked(1)?;
        let bytes = 1 << ["b", "h", "w", "d"].iter().position(|each| size.starts_with(each))?;
        let (offset, base) = operands.rsplit(',').next()?.strip_suffix(')')?.split_once('(')?;
        Some(Self {
            base: Architecture::RiscV.register(base),
            offset: offset.parse::<i32>().ok()?.cast_unsigned(),
            bytes,
            is_load: kind == "l",
            ..Self::default()
        })
    }
}

impl Instruction {
    /// From a line such as `  4c4:\tf000 f802 \tbl\t4cc <tick>`. It is `None` for data among the code.
    pub fn parse(line: &str, architecture: Architecture) -> Option<Self> {
        let mut fields = line.split('\t');
        let address = hexadecimal(fields.next()?.strip_suffix(':')?)?;
        let bytes = fields.next()?.bytes().filter(u8::is_ascii_hexdigit).count() as u32 / 2;
        let name =
            fields.next().filter(|name| !is_any(name, &[".word", ".short", ".byte", ".dword"]))?;
        let mut operands = fields.next().unwrap_or_default();
        if architecture == Architecture::RiscV {
            operands = operands.split(" #").next()?;
        }
        let mut target = None;
        if let Some((before, _)) = operands.split_once(" <") {
            target = before.rsplit([' ', ',']).next().and_then(hexadecimal);
            operands = "";
        }
        let access = match architecture {
            Architecture::Arm => Access::on_arm(name, operands, address),
            Architecture::RiscV => Access::on_risc_v(name, operands),
        };
        let (first, others) = operands.split_once(',').unwrap_or((operands, ""));
        let has_result = !is_any(name, &["cmp", "cmn", "tst", "teq", "bx", "blx", "j"]);
        let (written, sources) = match &access {
            Some(access) if access.is_load => match operands.split_once('{') {
                Some((_, list)) => (list, ""),
                None => (operands.split(['[', '(']).next()?, ""),
            },
            // `add sp, #8` is short for `add sp, sp, #8`.
            None if has_result && !others.contains(',') && !is_any(name, &["mov", "mv"]) => {
                (first, operands)
            }
            // These keep the other bits of their result, as where a function aligns its stack.
            None if is_any(name, &["bfc", "bfi"]) => (first, operands),
            None if has_result => (first, others),
            _ => ("", ""),
        };
        let names_stack = architecture.integers(operands) & architecture.stack_pointer() != 0;
        Some(Self {
            address,
            bytes,
            target,
            access,
            written: architecture.integers(written),
            sources: architecture.integers(sources),
            may_move_stack: names_stack || is_any(name, &["push", "pop", "vpush", "vpop"]),
            timing: Timing::of(name, operands),
        })
    }

    /// The address after it.
    pub fn end(&self) -> u32 {
        self.address + self.bytes
    }
}
