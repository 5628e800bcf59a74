//! `cargo xtask cost` on assembly whose costs are known by hand. It needs the cross compilers and QEMU.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A folder of this test's own. It is also a library with no functions.
fn folder() -> PathBuf {
    let folder =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(std::thread::current().name().unwrap());
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("libfmpd.a"), "!<arch>\n").unwrap();
    folder
}

fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cost"));
    command.args(["cost", "--csv", "--library"]).arg(folder()).args(arguments.split(' '));
    command
}

/// The rows, or the error.
fn run(command: &mut Command) -> Result<Vec<String>, String> {
    let output = command.output().unwrap();
    let [out, error] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    if output.status.success() {
        Ok(out.lines().skip(1).map(String::from).collect())
    } else {
        Err(error)
    }
}

fn known(arguments: &str) -> Result<Vec<String>, String> {
    run(&mut command(&format!("--chip cortex-m4f main.c known.s {arguments}")))
}

#[track_caller]
fn assert_refused(outcome: Result<Vec<String>, String>, words: &[&str]) {
    let error = outcome.unwrap_err();
    assert!(words.iter().all(|word| error.contains(word)), "{error}");
}

#[test]
fn instructions_stack_flash_and_cycles_are_those_counted_by_hand() {
    let expected = [
        "count_down,3,3,21,0,6,41,",
        "outer,1,14,14,28,22,30,",
        "tail,1,5,5,0,12,9,",
        "recursive,1,14,14,24,12,",
        "each_rule,1,23,23,16,",
        "interrupted,1,4,4,0,8,",
        "handler,1,2,2,8,4,",
    ];
    let options = expected.map(|row| format!("--function {}", row.split(',').next().unwrap()));
    let rows = known(&options.join(" ")).unwrap();
    assert_eq!(rows.len(), expected.len());
    for (row, start) in rows.iter().zip(expected) {
        assert!(row.starts_with(start), "{row} is not {start}");
    }
    assert_eq!(rows[4].split(',').nth(6), Some("71"));
}

#[test]
fn flash_sets_the_pace_until_a_loop_is_in_the_cache() {
    let rows = known("--function cached --function uncached").unwrap();
    let cycles = |row: &String| {
        Vec::from_iter(row.split(',').skip(6).map(|cell| cell.parse::<u64>().unwrap()))
    };
    // The first line takes 5 waits or 4, each later one a cycle more, and then the last runs its 4 or 2 instructions.
    let turn = |bytes: u64| [bytes / 4, 5 + 6 * (bytes / 16 - 1) + 4, 4 + 5 * (bytes / 8 - 1) + 2];
    // The branch, a turn from the cache, and the return, whose line was fetched meanwhile.
    assert_eq!(cycles(&rows[0]), turn(512).map(|first| first + 2 + 128 + 3));
    // On the G4, the branch waits a cycle for a needless fetch to end. The return waits 2 or 3 for its line.
    let [none, f4, g4] = turn(2048);
    assert_eq!(cycles(&rows[1]), [2 * none + 2 + 3, 2 * f4 + 2 + 2 + 3, 2 * g4 + 2 + 1 + 3 + 3]);
}

#[test]
fn a_limit_fails_only_when_it_is_passed() {
    for (name, cost) in [("instructions", 14), ("stack", 28), ("flash", 22), ("cycles", 30)] {
        known(&format!("--function outer --at-most {name}={cost}")).unwrap();
        let passed = known(&format!("--function outer --at-most {name}={}", cost - 1));
        assert_refused(passed, &[&format!("outer has {name}={cost}, above")]);
    }
    assert_refused(
        known("--function outer --at-most time=3"),
        &["takes instructions, stack, flash, cycles"],
    );
    assert_refused(
        run(&mut command("--chip cortex-m0 main.c --function f --at-most cycles=3")),
        &["not cycles"],
    );
}

#[test]
fn each_mistake_is_named() {
    assert_refused(known("--function absent"), &["no function absent", "inlined"]);
    assert_refused(known("--function inlined"), &["inlined never ran", "noipa"]);
    assert_refused(known("--function outer -- -DLAST=faulty()"), &["a fault", "in faulty"]);
    assert_refused(
        known("--function outer --seconds 2 -- -DLAST=endless()"),
        &["did not end in 2 s", "in endless"],
    );
    assert_refused(known("--function outer -- -DLAST=return(7)"), &["status 7"]);
    assert_refused(
        known("--function main -- -include stdlib.h -DLAST=exit(0)"),
        &["main did not return"],
    );
    assert_refused(known("--function outer absent.c"), &["cannot read absent.c"]);
    assert_refused(known("--function outer -- -DLAST=("), &["main.c:", "gcc failed"]);
    assert_refused(known("--function outer -O3"), &["go after `--`"]);
    let without_tools = run(command("--chip cortex-m4f main.c --function f").env("PATH", folder()));
    assert_refused(without_tools, &["qemu-system-arm is missing", "install"]);
}

#[test]
fn a_method_is_found_by_its_name_and_constructors_run() {
    let source = folder().join("main.cpp");
    let text = "volatile int calls; struct Start { Start() { calls = 3; } } start;\n\
                namespace loop { __attribute__((noipa)) void step(int, int) {} }\n\
                int main() { for (int i = 0; i < calls; i++) loop::step(i, i); }";
    fs::write(&source, text).unwrap();
    let rows =
        run(command("--chip cortex-m0 --function step --function loop::*").arg(source)).unwrap();
    assert_eq!(rows, ["step,3,1,1,0,2,,,", "\"loop::step(int, int)\",3,1,1,0,2,,,"]);
}

#[test]
fn risc_v_is_counted_too() {
    let source = folder().join("known.s");
    let text = ".globl main\n.type main, @function\nmain: mv t0, ra\n call leaf\n li a0, 0\n jr t0\n\
                .type leaf, @function\nleaf: addi sp, sp, -32\n addi sp, sp, 32\n ret\n.size leaf, . - leaf\n";
    fs::write(&source, text).unwrap();
    let rows = run(command("--chip rv32imac --function leaf --function main").arg(source)).unwrap();
    assert_eq!(rows[0], "leaf,1,3,3,32,6,,,");
    assert!(rows[1].starts_with("main,1,7,7,32,"), "{rows:?}");
}

/// The wrapper has the options of QEMU 9 and later, whichever QEMU is behind it.
#[cfg(unix)]
#[test]
fn singlestep_is_not_needed() {
    use std::os::unix::fs::PermissionsExt;
    let script = r#"#!/bin/sh
PATH=${PATH#*:}
[ "$1" != -help ] || exec echo one-insn-per-tb
[ "$1 $2" = "-accel tcg,one-insn-per-tb=on" ] || exit 5
qemu-system-arm -help | grep -q one-insn-per-tb || { shift 2; set -- -singlestep "$@"; }
exec qemu-system-arm "$@"
"#;
    let wrapper = folder().join("qemu-system-arm");
    fs::write(&wrapper, script).unwrap();
    fs::set_permissions(wrapper, fs::Permissions::from_mode(0o755)).unwrap();
    let path = format!("{}:{}", folder().display(), std::env::var("PATH").unwrap());
    let rows = run(command("--chip cortex-m4f main.c known.s --function outer").env("PATH", path))
        .unwrap();
    assert!(rows[0].starts_with("outer,1,14,14,28,22,30,"), "{rows:?}");
}
