//! `cargo xtask cost`: what each call of a user's function costs on a chip.
//!
//! [`link`] makes a program, [`listing`] reads its code, and [`trace`] runs it one instruction at a time. [`calls`]
//! counts those, with the models of [`cycles`] and [`flash`], and [`report`] prints the result.

mod calls;
mod cycles;
mod flash;
mod link;
mod listing;
mod options;
mod report;
mod trace;

use std::env::temp_dir;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::{self, Command};

use anyhow::{Context, Error, Result, anyhow, ensure};

use calls::{Cost, Counter};
use listing::Listing;
use options::Options;

/// Why `command` did not start.
fn missing(command: &Command, error: io::Error) -> Error {
    let program = command.get_program().display().to_string();
    let package = match program.split('-').next() {
        _ if program == "qemu-system-arm" => "qemu-system-arm",
        Some("qemu") => "qemu-user",
        Some("arm") => "gcc-arm-none-eabi libnewlib-arm-none-eabi",
        _ => "gcc-riscv64-unknown-elf",
    };
    match error.kind() {
        ErrorKind::NotFound => anyhow!("{program} is missing; on Debian, install {package}"),
        _ => anyhow!("cannot run {program}: {error}"),
    }
}

/// What a tool prints. Its warnings are passed on.
fn output(command: &mut Command) -> Result<String> {
    let output = command.output().map_err(|error| missing(command, error))?;
    eprint!("{}", String::from_utf8_lossy(&output.stderr));
    ensure!(output.status.success(), "{} failed", command.get_program().display());
    Ok(String::from_utf8_lossy(&output.stdout).into())
}

pub fn run() -> Result<()> {
    let Some(options) = Options::parse()? else { return Ok(()) };
    // This comes first, so that a missing emulator is known before a library is built.
    let mut emulator = trace::emulator(&options)?;
    let scratch = temp_dir().join(format!("fmpd-cost-{}", process::id()));
    fs::create_dir(&scratch).with_context(|| format!("cannot make {}", scratch.display()))?;
    let costs = measure(&options, &mut emulator, &scratch);
    _ = fs::remove_dir_all(scratch);
    let costs = costs?;
    report::print(&costs, &options)?;
    report::check_limits(&costs, &options)
}

fn measure(options: &Options, emulator: &mut Command, scratch: &Path) -> Result<Vec<Cost>> {
    let program = link::program(options, scratch)?;
    let listing = Listing::read(&options.tool("objdump"), &program)?;
    let mut counter = Counter::new(&listing, &options.functions, options.models_cycles())?;
    trace::run(emulator.arg(&program), options.seconds, |event| counter.see(event))
        .map_err(|error| counter.locate(error))?;
    counter.finish()
}
