//! The command line.

use std::env::args_os;
use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use lexopt::prelude::*;

use super::report::limit_names;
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
  --csv              print a table for programs to read
  --at-most WHAT=N   fail if a call takes more: instructions, stack or flash, and on a Cortex-M4F cycles,
                     cycles_stm32f4 or cycles_stm32g4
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
    pub limits: Vec<(String, u64)>,
    pub seconds: u64,
}

impl Options {
    /// It is `None` after `--help`.
    pub fn parse() -> Result<Option<Self>> {
        let (mut chip, mut board, mut library, mut csv, mut seconds) =
            (None, None, None, false, 60);
        let (mut functions, mut files, mut limits) = (Vec::new(), Vec::new(), Vec::new());
        let mut parser =
            lexopt::Parser::from_args(args_os().skip(2).take_while(|word| word != "--"));
        while let Some(argument) = parser.next()? {
            match argument {
                Long("chip") => chip = Some(chips::named(&parser.value()?.string()?)?),
                Long("function") => functions.push(parser.value()?.string()?),
                Long("library") => library = Some(parser.value()?.into()),
                Long("board") => board = Some(parser.value()?.string()?),
                Long("csv") => csv = true,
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
        ensure!(!files.is_empty(), "no file is named\n{USAGE}");
        let own = chip
            .board
            .clone()
            .with_context(|| format!("{} is not a microcontroller", chip.name))?;
        let board = chips::board(&board.unwrap_or(own))?;
        let compiler_flags = args_os().skip_while(|word| word != "--").skip(1).collect();
        let options =
            Self { chip, board, functions, files, library, compiler_flags, csv, limits, seconds };
        let known = limit_names(options.models_cycles());
        for (name, _) in &options.limits {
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

    pub fn models_cycles(&self) -> bool {
        self.chip.cpu.as_deref() == Some("cortex-m4")
    }

    /// The name of a GNU tool for the chip.
    pub fn tool(&self, name: &str) -> String {
        format!("{}-{name}", if self.is_arm() { "arm-none-eabi" } else { "riscv64-unknown-elf" })
    }
}

fn limit(text: &str) -> Result<(String, u64)> {
    let parsed =
        text.split_once('=').and_then(|(name, most)| Some((name.into(), most.parse().ok()?)));
    parsed.with_context(|| {
        format!("--at-most takes a name and a number, such as instructions=400, and not {text}")
    })
}
