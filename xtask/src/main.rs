//! `cargo xtask`: builds the C library, with no shell and no binutils.
//!
//! [`library`] has cargo make Rust's static library, [`seal`] turns that into one that any C program can link, and
//! [`package`] adds the header and the other files. [`cost`] measures a program that uses it.

mod chips;
mod cost;
mod elf;
mod library;
mod needs;
mod package;
mod seal;
mod toolchain;

use std::env::{args_os, var_os};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, bail, ensure};
use lexopt::prelude::*;

use library::Build;
use toolchain::Toolchain;

const USAGE: &str = "\
usage: cargo xtask c-library --out DIR [--all | --chip NAME | --target TRIPLE [--cpu NAME]] [--reproducible] [--no-detect]

Writes libfmpd.a, fmpd.h, fmpd.pc, a CMake package and the licence notices into DIR. The default is for this machine.

  --all            a bundle: a folder for every chip, from which CMake, Make or PlatformIO chooses
  --chip NAME      a build in the table of docs/firmware.md, such as cortex-m4f
  --target TRIPLE  any Rust target, such as thumbv7em-none-eabihf
  --cpu NAME       use the instructions and timings of this processor, such as cortex-m7
                   (default: cortex-m4 for thumbv7em-none-eabihf, and otherwise the target's own).
                   As for gcc, +nodsp after a name leaves out the DSP instructions.
                   cortex-m55 and cortex-m85 use Helium, through unstable features of the compiler.
  --reproducible   round twice everywhere, so that every target gives the same bits
  --no-detect      on x86-64, do not choose AVX2 at run time

cargo xtask cost measures the calls of a program on a chip; see its --help.
cargo xtask cargo-for TARGET COMMAND [ARGUMENT...] runs cargo with whichever toolchain can build for TARGET.
cargo xtask chips prints the table of chips.";

/// The checkout. A binary in a shared target directory may have been compiled in another.
fn root() -> PathBuf {
    let own = var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    Path::new(&own).ancestors().nth(1).unwrap_or(Path::new("..")).into()
}

/// A text file of the checkout.
fn source(path: &str) -> Result<String> {
    let path = root().join(path);
    std::fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))
}

fn c_library() -> Result<()> {
    let mut out = PathBuf::new();
    let mut all = false;
    let mut chip = None;
    let mut target = None;
    let mut build = Build::default();
    let mut parser = lexopt::Parser::from_args(args_os().skip(2));
    while let Some(argument) = parser.next()? {
        match argument {
            Long("out") => out = parser.value()?.into(),
            Long("all") => all = true,
            Long("chip") => chip = Some(parser.value()?.string()?),
            Long("target") => target = Some(parser.value()?.string()?),
            Long("cpu") => build.cpu = Some(parser.value()?.string()?),
            Long("reproducible") => build.reproducible = true,
            Long("no-detect") => build.detect = false,
            Short('h') | Long("help") => {
                println!("{USAGE}");
                return Ok(());
            }
            _ => bail!("{}\n{USAGE}", argument.unexpected()),
        }
    }
    ensure!(!out.as_os_str().is_empty(), "--out is missing\n{USAGE}");
    ensure!(out.is_dir() || !out.exists(), "{} is not a directory", out.display());
    let choices = [all, chip.is_some(), target.is_some() || build.cpu.is_some()];
    ensure!(
        choices.iter().filter(|&&given| given).count() < 2,
        "give only one of --all, --chip and --target or --cpu"
    );

    let chips = chips::list()?;
    let for_chip = |chip: &chips::Chip| package::of_chip(&build.for_chip(chip), chip);
    let (files, what) = if all {
        let bundled: Vec<_> = chips.iter().filter(|chip| chip.board.is_some()).collect();
        toolchain::require(bundled.iter().map(|chip| chip.target.as_str()))?;
        let mut files = package::of_bundle()?;
        for chip in &bundled {
            let in_folder = |(name, bytes)| (Path::new(&chip.name).join(name), bytes);
            files.extend(for_chip(chip)?.into_iter().map(in_folder));
        }
        (files, format!("{} chips", bundled.len()))
    } else if let Some(name) = chip {
        (for_chip(&chips::named(&name)?)?, name)
    } else {
        build.target = target.map_or_else(toolchain::host, Ok)?;
        (package::of(&build, &library::build(&build)?)?, build.target)
    };
    package::write(&out, &files)?;
    println!(
        "Wrote the library for {what}, fmpd.h, the CMake package and NOTICES.txt to {}",
        out.display()
    );
    Ok(())
}

fn run() -> Result<ExitCode> {
    let words: Vec<String> =
        args_os().skip(1).take(3).map(|word| word.display().to_string()).collect();
    match Vec::from_iter(words.iter().map(String::as_str))[..] {
        ["c-library", ..] => c_library()?,
        ["cost", ..] => cost::run()?,
        ["chips"] => print!("{}", chips::table(&chips::list()?)),
        ["cargo-for", target, "version"] => print!("{}", Toolchain::of(target)?.version()?),
        ["cargo-for", target, command] => {
            let status = Toolchain::of(target)?
                .cargo(command, toolchain::user_flags())?
                .args(args_os().skip(4))
                .status()?;
            return Ok(ExitCode::from(status.code().map_or(1, |code| code as u8)));
        }
        ["-h" | "--help"] => println!("{USAGE}"),
        _ => bail!("{USAGE}"),
    }
    Ok(ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::FAILURE
    })
}
