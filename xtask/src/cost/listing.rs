//! A program's functions and instructions, as `objdump` lists them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::cycles::Timing;
use super::output;

pub struct Function {
    pub name: String,
    pub start: u32,
    end: u32,
}

pub struct Instruction {
    pub bytes: u32,
    /// Where it branches to, if it names the place.
    target: Option<u32>,
    pub timing: Timing,
}

pub struct Listing {
    /// By their starts. Hand-written ones may overlap.
    pub functions: Vec<Function>,
    pub instructions: BTreeMap<u32, Instruction>,
}

fn hexadecimal(text: &str) -> Option<u32> {
    u32::from_str_radix(text.trim(), 16).ok()
}

impl Function {
    /// From a line such as `000001a4 g     F .text\t00000024 .hidden tick`.
    fn parse(line: &str) -> Option<Self> {
        let (head, tail) = line.split_once('\t').filter(|(head, _)| head.contains(" F "))?;
        let (start, (size, name)) = (hexadecimal(head.split(' ').next()?)?, tail.split_once(' ')?);
        let name = name.trim().trim_start_matches(".hidden ").into();
        Some(Self { name, start, end: start.checked_add(hexadecimal(size)?)? })
    }

    /// Whether a user would call it `wanted`: with or without its modules, its C++ parameters, or what gcc adds to a copy.
    pub fn is_named(&self, wanted: &str) -> bool {
        let is_fragment = [".part.", ".cold"].iter().any(|mark| self.name.contains(mark));
        let plain = self.name.split(['(', '.']).next().unwrap_or_default();
        let without_modules = plain.strip_suffix(wanted).is_some_and(|path| path.ends_with("::"));
        self.name == wanted || (!is_fragment && (plain == wanted || without_modules))
    }
}

impl Instruction {
    /// From a line such as `  4c4:\tf000 f802 \tbl\t4cc <tick>`.
    fn parse(line: &str) -> Option<(u32, Self)> {
        let mut fields = line.split('\t');
        let address = hexadecimal(fields.next()?.strip_suffix(':')?)?;
        let bytes = fields.next()?.bytes().filter(u8::is_ascii_hexdigit).count() as u32 / 2;
        let (name, operands) = (fields.next()?, fields.next().unwrap_or_default());
        let branches = name.starts_with(['b', 'j']) || name.starts_with("cb");
        let named = operands.split_once(" <").filter(|_| branches);
        let target = named.and_then(|(before, _)| hexadecimal(before.rsplit([' ', ',']).next()?));
        Some((address, Self { bytes, target, timing: Timing::of(name, operands) }))
    }
}

impl Listing {
    pub fn read(objdump: &str, program: &Path) -> Result<Self> {
        let text = output(
            Command::new(objdump).args(["--syms", "--disassemble", "--demangle"]).arg(program),
        )?;
        let (symbols, code) = text.split_once("\nDisassembly of ").unwrap_or_default();
        let mut functions = Vec::from_iter(symbols.lines().filter_map(Function::parse));
        ensure!(!functions.is_empty(), "{} names no function; was it stripped?", program.display());
        functions.sort_by_key(|function| function.start);
        // Assembly need not state its size.
        let starts = BTreeSet::from_iter(functions.iter().map(|function| function.start));
        let instructions = BTreeMap::from_iter(code.lines().filter_map(Instruction::parse));
        let last = instructions.last_key_value().map_or(0, |(address, last)| address + last.bytes);
        for function in functions.iter_mut().filter(|function| function.end == function.start) {
            function.end =
                *starts.range(function.start + 1..).next().unwrap_or(&last.max(function.start));
        }
        Ok(Self { functions, instructions })
    }

    pub fn function_at(&self, address: u32) -> Option<&Function> {
        let before = self.functions.partition_point(|function| function.start <= address);
        self.functions[..before].iter().rfind(|function| address < function.end)
    }

    /// The bytes of the functions that have `addresses`, and of all that those can branch to.
    pub fn flash(&self, mut addresses: Vec<u32>) -> u64 {
        let mut reached: BTreeSet<(u32, u32)> = BTreeSet::new();
        while let Some(address) = addresses.pop() {
            if let Some(&Function { start, end, .. }) = self.function_at(address)
                && reached.insert((start, end))
            {
                addresses.extend(
                    self.instructions.range(start..end).filter_map(|(_, each)| each.target),
                );
            }
        }
        let (mut bytes, mut counted) = (0, 0);
        for (start, end) in reached {
            bytes += u64::from(end.saturating_sub(start.max(counted)));
            counted = counted.max(end);
        }
        bytes
    }
}
