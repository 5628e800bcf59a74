//! The command line.

use std::env::args_os;
use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use lexopt::prelude::*;

use super::figures::Cost;
use super::operands::Architecture;
use crate::chips::{self, Board, Chip};

const USAGE: &str = "\
usage: cargo xtask cost --chip NAME --function NAME... FILE... [OPTION...] [-- COMPILER_FLAG...]

Runs a program in QEMU, and prints what each call of the named functions costs, with all that they call.
The files are C, C++, assembly, objects and archives, whose `main` makes the calls and returns 0.
Or give one linked program, which starts on the chip's board and exits through semihosting.

  --chip NAME        a build in the table of docs/firmware.md, such as cortex-m4f
  --function NAME    a function to measure; give it again for more. NAME* takes all that start so and run.
  --library DIR      a library for this chip, or a bundle, that is built already (default: build it)
  --board NAME       for a linked program, the Arm board of QEMU that has its addresses
  --calls N          stop after that many calls of each function, for a `main` that never ends
  --profile          for the worst call, show the instructions and cycles in each function that it ran
  --csv              print one table for programs to read: the costs, or with --profile the profile
  --at-most WHAT=N   fail if a call takes more: instructions, stack, flash or constants, and on a Cortex-M4F
                     cycles, cycles_stm32f4 or cycles_stm32g4
  --seconds N        stop a program that has not ended by then (default: 60)

The compiler's flags come after -O2 and those of the chip, and so override them.";

pub struct Options {
    pub chip: Chip,
    pub board: Board,
    pub functions: Vec<String>,
    pub files: Vec<PathBuf>,
    pub library: Option<PathBuf>,
    pub compiler_flags: Vec<OsString>,
    pub csv: bool,
    pub profile: bool,
    pub calls: Option<u64>,
    pub limits: Vec<Limit>,
    pub seconds: u64,
}

/// The most that a figure may be.
pub struct Limit {
    pub column: String,
    pub most: u64,
}

impl Options {
    /// Returns `None` after `--help`.
    pub fn parse() -> Result<Option<Self>> {
        let mut chip = None;
        let mut board = None;
        let mut functions = Vec::new();
        let mut files = Vec::new();
        let mut library = None;
        let mut csv = false;
        let mut profile = false;
        let mut calls = None;
        let mut limits = Vec::new();
        let mut seconds = 60;
        let mut parser =
            lexopt::Parser::from_args(args_os().skip(2).take_while(|word| word != "--"));
        while let Some(argument) = parser.next()? {
            match argument {
                Long("chip") => chip = Some(chips::named(&parser.value()?.string()?)?),
                Long("function") => functions.push(parser.value()?.string()?),
                Long("library") => library = Some(parser.value()?.into()),
                Long("board") => board = Some(parser.value()?.string()?),
                Long("csv") => csv = true,
                Long("profile") => profile = true,
                Long("calls") => calls = Some(parser.value()?.parse()?),
                Long("at-most") => limits.push(limit(&parser.value()?.string()?)?),
                Long("seconds") => seconds = parser.value()?.parse()?,
                Value(file) => files.push(file.into()),
                Short('h') | Long("help") => {
                    println!("{USAGE}");
                    return Ok(None);
                }
                _ => bail!(
                    "{}; flags for the compiler go after `--`\n{USAGE}",
                    argument.unexpected()
                ),
            }
        }
        let chip: Chip = chip.with_context(|| format!("--chip is missing\n{USAGE}"))?;
        ensure!(!functions.is_empty(), "--function is missing\n{USAGE}");
        ensure!(calls != Some(0), "--calls must be at least 1");
        ensure!(!files.is_empty(), "no file is named\n{USAGE}");
        let own = chip
            .board
            .clone()
            .with_context(|| format!("{} is not a microcontroller", chip.name))?;
        let board = chips::board(&board.unwrap_or(own))?;
        let compiler_flags = args_os().skip_while(|word| word != "--").skip(1).collect();
        let options = Self {
            chip,
            board,
            functions,
            files,
            library,
            compiler_flags,
            csv,
            profile,
            calls,
            limits,
            seconds,
        };
        let known = Vec::from_iter(
            Cost::default().limited(options.models_cycles()).map(|figure| figure.column),
        );
        for Limit { column: name, .. } in &options.limits {
            let chip = &options.chip.name;
            ensure!(
                known.contains(name),
                "for {chip}, --at-most takes {}, and not {name}",
                known.join(", ")
            );
        }
        Ok(Some(options))
    }

    pub fn is_arm(&self) -> bool {
        self.chip.target.starts_with("thumb")
    }

    pub fn architecture(&self) -> Architecture {
        if self.is_arm() { Architecture::Arm } else { Architecture::RiscV }
    }

    pub fn models_cycles(&self) -> bool {
        self.chip.cpu.as_deref() == Some("cortex-m4")
    }

    /// The name of a GNU tool for the chip.
    pub fn tool(&self, name: &str) -> String {
        format!("{}-{name}", if self.is_arm() { "arm-none-eabi" } else { "riscv64-unknown-elf" })
    }
}

fn limit(text: &str) -> Result<Limit> {
    let parsed = text
        .split_once('=')
        .and_then(|(name, most)| Some(Limit { column: name.into(), most: most.parse().ok()? }));
    parsed.with_context(|| {
        format!("--at-most takes a name and a number, such as instructions=400, and not {text}")
    })
}
