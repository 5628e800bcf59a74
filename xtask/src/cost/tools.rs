//! Runs the compiler, `objdump` and QEMU.

use std::io::{self, ErrorKind};
use std::process::Command;

use anyhow::{Error, Result, anyhow, ensure};

/// Why `command` did not start.
pub fn missing(command: &Command, error: io::Error) -> Error {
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
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output().map_err(|error| missing(command, error))?;
    eprint!("{}", String::from_utf8_lossy(&output.stderr));
    ensure!(output.status.success(), "{} failed", command.get_program().display());
    Ok(String::from_utf8_lossy(&output.stdout).into())
}
