//! The registers and numbers in the operands that `objdump` prints.

#[derive(Clone, Copy, PartialEq)]
pub enum Architecture {
    Arm,
    RiscV,
}

const ARM_NAMES: [&str; 16] = [
    "r0", "r1", "r2", "r3", "r4", "r5", "r6", "r7", "r8", "r9", "sl", "fp", "ip", "sp", "lr", "pc",
];
const RISC_V_NAMES: [&str; 32] = [
    "zero", "ra", "sp", "gp", "tp", "t0", "t1", "t2", "s0", "s1", "a0", "a1", "a2", "a3", "a4",
    "a5", "a6", "a7", "s2", "s3", "s4", "s5", "s6", "s7", "s8", "s9", "s10", "s11", "t3", "t4",
    "t5", "t6",
];

/// Some registers, with a bit for the number of each.
pub type RegisterSet = u32;

impl Architecture {
    /// The number of the integer register with this name.
    pub fn register(self, name: &str) -> Option<usize> {
        let names: &[&str] = if self == Self::Arm { &ARM_NAMES } else { &RISC_V_NAMES };
        names.iter().position(|each| *each == name.trim())
    }

    /// The integer registers in some operands, such as `r0, [r1, #4]`.
    pub fn integers(self, operands: &str) -> RegisterSet {
        let words = operands.split(|c: char| !c.is_alphanumeric());
        words.filter_map(|word| self.register(word)).fold(0, |set, number| set | 1 << number)
    }

    pub fn stack_pointer(self) -> RegisterSet {
        if self == Self::Arm { 1 << 13 } else { 1 << 2 }
    }
}

/// Arm's single floats in some operands, such as `{s1-s3}` or `d8`. A double is two of them, and a vector four.
pub fn floats(operands: &str) -> RegisterSet {
    let span = |word: &str| {
        let singles = [("s", 1), ("d", 2), ("q", 4)];
        let (letter, width) = singles.into_iter().find(|(letter, _)| word.starts_with(letter))?;
        let number = |name: &str| name.strip_prefix(letter)?.parse::<u8>().ok().map(u32::from);
        let (first, last) = word.split_once('-').unwrap_or((word, word));
        Some(number(first)? * width..(number(last)? + 1) * width)
    };
    let words = operands.split(|c: char| !c.is_alphanumeric() && c != '-');
    words.filter_map(span).flatten().fold(0, |set, bit| set | 1_u32.unbounded_shl(bit))
}

/// The words of memory that some registers of Arm fill.
pub fn words(operands: &str) -> u32 {
    Architecture::Arm.integers(operands).count_ones() + floats(operands).count_ones()
}

pub fn hexadecimal(text: &str) -> Option<u32> {
    u32::from_str_radix(text.trim(), 16).ok()
}

/// Whether the `name` of an instruction has one of these starts. Its end may be a condition or a size.
pub fn is_any(name: &str, starts: &[&str]) -> bool {
    starts.iter().any(|start| name.starts_with(start))
}
