//! From a user's files to a program for the emulated board.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use object::LittleEndian;
use object::elf::{EM_ARM, EM_RISCV, ET_EXEC, FileHeader32};
use object::read::elf::FileHeader;

use super::options::Options;
use super::tools::output;
use crate::library::Build;
use crate::package;

/// The one linked program among the files, or else one that is linked from them in `scratch`.
pub fn program(options: &Options, scratch: &Path) -> Result<PathBuf> {
    for file in &options.files {
        if is_linked(file, options)? {
            let is_alone = options.files.len() == 1 && options.compiler_flags.is_empty();
            ensure!(
                is_alone && options.library.is_none(),
                "{} is linked already, so it takes no other file, library or compiler flag",
                file.display()
            );
            return Ok(file.clone());
        }
    }
    let own_board = options.chip.board.as_ref() == Some(&options.board.name);
    ensure!(own_board, "--board is only for a program that is linked already");
    let compiler = options.tool("gcc");
    output(Command::new(&compiler).arg("--version"))?;

    let library = library(options, scratch)?;
    let start = crate::root().join("examples/c-firmware");
    let mut gcc = Command::new(compiler);
    gcc.args(["-O2", "-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections,-z,noexecstack"]);
    gcc.args(options.chip.c_flags.split(' ')).arg("-I").arg(&library);
    if options.is_arm() {
        gcc.arg("--specs=rdimon.specs").args(&options.board.link_options);
        gcc.arg("-T").arg(start.join("link.ld"));
        gcc.arg(start.join("start.c"));
    } else {
        // With no C library the headers must be freestanding, but a small `memcpy` is still inlined, as in real firmware.
        gcc.args(["-ffreestanding", "-fbuiltin", "-nostdlib"]).arg(start.join("start_riscv.c"));
    }
    let program = scratch.join("program.elf");
    gcc.args(&options.files).args(&options.compiler_flags).arg(library.join("libfmpd.a"));
    output(gcc.args([if options.is_arm() { "-lm" } else { "-lgcc" }, "-o"]).arg(&program))?;
    Ok(program)
}

fn is_linked(file: &Path, options: &Options) -> Result<bool> {
    let bytes = fs::read(file).with_context(|| format!("cannot read {}", file.display()))?;
    if !bytes.starts_with(b"\x7fELF") {
        return Ok(false);
    }
    let machine = if options.is_arm() { EM_ARM } else { EM_RISCV };
    let header = FileHeader32::<LittleEndian>::parse(&*bytes).ok();
    let header = header.filter(|header| header.e_machine(LittleEndian) == machine);
    let header =
        header.with_context(|| format!("{} is not for {}", file.display(), options.chip.name))?;
    Ok(header.e_type(LittleEndian) == ET_EXEC)
}

/// The folder of the archive and the header.
fn library(options: &Options, scratch: &Path) -> Result<PathBuf> {
    let chip = &options.chip;
    let Some(given) = &options.library else {
        package::write(scratch, &package::of_chip(&Build::default().for_chip(chip), chip)?)?;
        return Ok(scratch.into());
    };
    let has_library = |folder: &PathBuf| folder.join("libfmpd.a").is_file();
    [given.clone(), given.join(&chip.name)].into_iter().find(has_library).with_context(|| {
        format!("{} has no libfmpd.a, and is not a bundle with {}", given.display(), chip.name)
    })
}
