//! Guards for targets that have no row. gcc's objects stand in for Rust's, which would take a minute each.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use super::*;

fn compile(compiler: &str, source: &str, arguments: &[&str]) -> Output {
    let mut words = compiler.split(' ');
    let mut command = Command::new(words.next().unwrap());
    command.args(words).args(["-x", "c", "-"]).args(arguments);
    let mut child = command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(source.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

#[test]
fn the_probe_follows_the_list_of_chips() {
    let row = |chips::Chip { name, needs, .. }| {
        format!(
            "#elif {}\n#define FMPD_BUILD fmpd_build_{}_END\n",
            condition(&needs),
            name.replace('-', "_")
        )
    };
    let rows: String = chips::list().unwrap().into_iter().map(row).collect();
    let lines = format!("#if 0\n{rows}#else\n");
    assert!(
        crate::source("capi/probe.h").unwrap().contains(&lines),
        "capi/probe.h needs:\n{lines}"
    );
}

#[test]
fn each_header_takes_its_own_target_and_no_other() {
    // A later version of the architecture runs the code of an earlier one.
    let also_runs = [
        ("armv8r-none-eabihf", "armv7r-none-eabihf"),
        ("armv7r-none-eabi", "armv6-none-eabi"),
        ("armv7a-none-eabi", "armv6-none-eabi"),
        ("armv7r-none-eabi", "armv5te-none-eabi"),
        ("armv7a-none-eabi", "armv5te-none-eabi"),
        ("armv6-none-eabi", "armv5te-none-eabi"),
    ];
    let targets = [
        ("armv8r-none-eabihf", "arm-none-eabi-gcc -mcpu=cortex-r52 -mfloat-abi=hard"),
        ("armebv7r-none-eabihf", "arm-none-eabi-gcc -mcpu=cortex-r5 -mfloat-abi=hard -mbig-endian"),
        ("armv6-none-eabi", "arm-none-eabi-gcc -march=armv6"),
        ("armv5te-none-eabi", "arm-none-eabi-gcc -march=armv5te"),
        ("aarch64_be-unknown-none-softfloat", "aarch64-linux-gnu-gcc -mbig-endian"),
        ("riscv32e-unknown-none-elf", "riscv64-unknown-elf-gcc -march=rv32e -mabi=ilp32e"),
        ("riscv32i-unknown-none-elf", "riscv64-unknown-elf-gcc -march=rv32i -mabi=ilp32"),
        ("riscv64gc-unknown-none-elf", "riscv64-unknown-elf-gcc -march=rv64gc -mabi=lp64d"),
        ("armv7r-none-eabihf", "arm-none-eabi-gcc -mcpu=cortex-r5 -mfloat-abi=hard"),
        ("armv7r-none-eabi", "arm-none-eabi-gcc -mcpu=cortex-r4"),
        ("armv7a-none-eabi", "arm-none-eabi-gcc -mcpu=cortex-a8"),
        ("aarch64-unknown-none", "aarch64-linux-gnu-gcc"),
        ("x86_64-unknown-linux-gnu", "gcc"),
    ];
    let path = std::env::temp_dir().join(format!("fmpd-needs-{}.o", std::process::id()));
    for (target, own) in targets {
        assert!(
            compile(own, "int one = 1;", &["-c", "-o", path.to_str().unwrap()]).status.success()
        );
        let bytes = std::fs::read(&path).unwrap();
        let target = target.to_owned();
        let build = Build { target, cpu: None, reproducible: false, detect: true };
        let header = check(&of(&Object::parse(&bytes).unwrap().unwrap(), &build).unwrap()).unwrap();
        for (other, compiler) in targets {
            let errors =
                String::from_utf8(compile(compiler, &header, &["-fsyntax-only"]).stderr).unwrap();
            assert_eq!(
                errors.contains("#error \"This libfmpd.a needs"),
                compiler != own && !also_runs.contains(&(other, &build.target)),
                "{own}, {compiler}"
            );
        }
    }
    std::fs::remove_file(path).unwrap();
}
