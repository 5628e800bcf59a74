//! A program's sections, symbols and instructions, as `objdump` lists them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::instruction::Instruction;
use super::operands::{Architecture, hexadecimal};
use super::tools::output;

/// The addresses that every Cortex-M keeps for RAM.
const ARM_RAM: Range<u32> = 0x2000_0000..0x4000_0000;

/// A function, or an object of data.
pub struct Symbol {
    pub name: String,
    /// The source of a `static` one.
    pub file: Option<String>,
    pub addresses: Range<u32>,
}

struct Section {
    name: String,
    addresses: Range<u32>,
    is_flash: bool,
}

pub struct Listing {
    pub architecture: Architecture,
    sections: Vec<Section>,
    /// By their starts. Hand-written ones may overlap.
    pub functions: Vec<Symbol>,
    objects: Vec<Symbol>,
    pub instructions: BTreeMap<u32, Instruction>,
}

impl Section {
    /// From a line such as `1 .text 00002b60 00000100 00000100 00001100 2**6 CONTENTS, ALLOC, LOAD, READONLY, CODE`.
    fn parse(line: &str, architecture: Architecture) -> Option<Self> {
        let mut words = line.split_whitespace();
        let name = words.nth(1)?.into();
        let mut numbers = words.map(hexadecimal);
        let size = numbers.next()??;
        let start = numbers.next()??;
        // Start-up code copies a section that is stored at another address.
        let is_copied = numbers.next()?? != start;
        let is_ram = architecture == Architecture::Arm && ARM_RAM.contains(&start);
        let is_flash = line.contains("READONLY") && !is_copied && !is_ram;
        line.contains("ALLOC").then_some(Self {
            name,
            addresses: start..start.checked_add(size)?,
            is_flash,
        })
    }
}

/// The symbols of one `kind`, by their starts, from lines such as `000001a4 g     F .text\t00000024 .hidden tick`.
fn symbols(table: &str, kind: &str) -> Vec<Symbol> {
    let mut file = None;
    let parse = |line: &str| {
        let (head, tail) = line.split_once('\t')?;
        let (size, name) = tail.split_once(' ')?;
        let name = name.trim().trim_start_matches(".hidden ").to_owned();
        let flags = head.get(8..17)?;
        if flags.contains("df") {
            file = Some(name.clone());
        }
        let start = hexadecimal(head.get(..8)?).filter(|_| flags.contains(kind))?;
        let file = file.clone().filter(|_| flags.contains('l'));
        Some(Symbol { name, file, addresses: start..start.checked_add(hexadecimal(size)?)? })
    };
    let mut symbols = Vec::from_iter(table.lines().filter_map(parse));
    symbols.sort_by_key(|symbol| symbol.addresses.start);
    symbols
}

fn symbol_at(symbols: &[Symbol], address: u32) -> Option<&Symbol> {
    let before = symbols.partition_point(|symbol| symbol.addresses.start <= address);
    symbols[..before].iter().rfind(|symbol| address < symbol.addresses.end)
}

/// The bytes that are in any of `ranges`.
fn bytes_in(mut ranges: Vec<Range<u32>>) -> u64 {
    ranges.sort_by_key(|range| range.start);
    let mut bytes = 0;
    let mut counted = 0;
    for range in ranges {
        bytes += u64::from(range.end.saturating_sub(range.start.max(counted)));
        counted = counted.max(range.end);
    }
    bytes
}

impl Listing {
    pub fn read(objdump: &str, program: &Path, architecture: Architecture) -> Result<Self> {
        let list = |options: &[String]| output(Command::new(objdump).args(options).arg(program));
        let headers = list(&["--section-headers", "--wide"].map(String::from))?;
        let sections =
            Vec::from_iter(headers.lines().filter_map(|line| Section::parse(line, architecture)));
        let table = list(&["--syms", "--demangle"].map(String::from))?;
        let functions = symbols(&table, "F");
        ensure!(!functions.is_empty(), "{} names no function; was it stripped?", program.display());

        // A section in RAM may hold functions without being marked as code.
        let has_code = |section: &&Section| {
            functions.iter().any(|each| section.addresses.contains(&each.addresses.start))
        };
        let mut options = Vec::from_iter(
            sections.iter().filter(has_code).map(|section| format!("--section={}", section.name)),
        );
        options.extend(["--disassemble", "--disassemble-zeroes"].map(String::from));
        let code = list(&options)?;
        let instructions = code.lines().filter_map(|line| Instruction::parse(line, architecture));
        let instructions =
            instructions.map(|instruction| (instruction.address, instruction)).collect();
        let mut listing =
            Self { architecture, sections, functions, objects: symbols(&table, "O"), instructions };
        listing.find_missing_sizes();
        Ok(listing)
    }

    /// Assembly need not state its size. Such a function ends with its last instruction, or the last constant that it loads.
    fn find_missing_sizes(&mut self) {
        let starts =
            self.functions.iter().chain(&self.objects).map(|symbol| symbol.addresses.start);
        let ends = self.sections.iter().map(|section| section.addresses.end);
        let limits: BTreeSet<u32> = starts.chain(ends).collect();
        for function in self.functions.iter_mut().filter(|function| function.addresses.is_empty()) {
            let start = function.addresses.start;
            let limit = *limits.range(start + 1..).next().unwrap_or(&start);
            for (_, instruction) in self.instructions.range(start..limit) {
                let literal = instruction.access.as_ref().and_then(|access| access.literal());
                let literal_end = literal.map_or(0, |literal| literal.end.min(limit));
                function.addresses.end =
                    function.addresses.end.max(instruction.end()).max(literal_end);
            }
        }
    }

    pub fn function_at(&self, address: u32) -> Option<&Symbol> {
        symbol_at(&self.functions, address)
    }

    /// Whether the program was linked to have anything at `address`.
    pub fn has(&self, address: u32) -> bool {
        self.sections.iter().any(|section| section.addresses.contains(&address))
    }

    pub fn is_flash(&self, address: u32) -> bool {
        self.sections.iter().any(|section| section.is_flash && section.addresses.contains(&address))
    }

    /// The bytes of the functions that have `addresses`, and of all that those can branch to.
    pub fn code_bytes(&self, mut addresses: Vec<u32>) -> u64 {
        let mut reached: Vec<Range<u32>> = Vec::new();
        while let Some(address) = addresses.pop() {
            if let Some(function) = self.function_at(address)
                && !reached.contains(&function.addresses)
            {
                reached.push(function.addresses.clone());
                let instructions = self.instructions.range(function.addresses.clone());
                addresses.extend(instructions.filter_map(|(_, instruction)| instruction.target));
            }
        }
        bytes_in(reached)
    }

    /// The bytes of the objects that `loads` read. Data with no name counts as far as it is read, and data inside a
    /// function is part of its code.
    pub fn constant_bytes(&self, loads: impl Iterator<Item = Range<u32>>) -> u64 {
        let object = |load: Range<u32>| match symbol_at(&self.objects, load.start) {
            Some(object) => Some(object.addresses.clone()),
            None => self.function_at(load.start).is_none().then_some(load),
        };
        bytes_in(loads.filter_map(object).collect())
    }
}
