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
        "count_down,3,3,21,0,6,32,",
        "outer,1,14,14,28,22,27,",
        "tail,1,5,5,0,12,8,",
        "recursive,1,14,14,24,12,",
        "each_rule,1,23,23,16,",
        "interrupted,1,4,4,0,8,",
        "handler,1,2,2,8,4,",
        "beside_fpu,1,9,9,0,30,23,",
        "unaligned,1,3,3,0,12,7,",
        "no_size,1,2,2,0,8,5,",
        "in_ram,1,65,65,0,258,67,67,67,0",
    ];
    let options = expected.map(|row| format!("--function {}", row.split(',').next().unwrap()));
    let rows = known(&options.join(" ")).unwrap();
    assert_eq!(rows.len(), expected.len());
    for (row, start) in rows.iter().zip(expected) {
        assert!(row.starts_with(start), "{row} is not {start}");
    }
    assert_eq!(rows[4].split(',').nth(6), Some("69"));
}

#[test]
fn flash_sets_the_pace_until_a_loop_is_in_the_cache() {
    let rows = known("--function cached --function uncached").unwrap();
    let cycles = |row: &String| {
        Vec::from_iter(row.split(',').skip(6).take(3).map(|cell| cell.parse::<u64>().unwrap()))
    };
    // The first line takes 5 waits or 4, each later one a cycle more, and then the last runs its 4 or 2 instructions.
    let turn = |bytes: u64| [bytes / 4, 5 + 6 * (bytes / 16 - 1) + 4, 4 + 5 * (bytes / 8 - 1) + 2];
    // The branch, a turn from the cache, and the return, whose line was fetched meanwhile.
    assert_eq!(cycles(&rows[0]), turn(512).map(|first| first + 1 + 128 + 3));
    // The branch waits 1 or 2 cycles for a needless fetch to end. The return waits 2 or 3 for its line.
    let [none, f4, g4] = turn(2048);
    assert_eq!(
        cycles(&rows[1]),
        [2 * none + 1 + 3, 2 * f4 + 1 + 1 + 2 + 3, 2 * g4 + 1 + 2 + 3 + 3]
    );
}

#[test]
fn constants_wait_for_flash_unless_they_are_in_its_cache() {
    let figures = |place: &str, count: u64, step: u64| {
        let rows =
            known(&format!("--function walk -- -DLAST=walk({place},{count},{step})")).unwrap();
        Vec::from_iter(rows[0].split(',').skip(6).map(|cell| cell.parse::<u64>().unwrap()))
    };
    // The misses on the F4, which caches 8 lines of 16 bytes, and on the G4, which caches 32 of 8.
    for (count, step, misses) in [(32, 4, [8, 16]), (9, 16, [18, 9]), (33, 16, [66, 66])] {
        let flash = figures("table", count, step);
        let ram = figures("(char*)&kept", count, step);
        assert_eq!([flash[0], flash[3], ram[3]], [ram[0], 1024, 0]);
        for (memory, waits) in [(1, 5), (2, 4)] {
            // In the first turn, a miss may also wait for a fetch of code, or hide one.
            let waited = flash[memory] - ram[memory];
            assert!(
                waited.abs_diff(waits * misses[memory - 1]) <= 2 * waits,
                "{flash:?} and {ram:?}"
            );
        }
    }
    assert_refused(
        known("--function walk --at-most constants=1023 -- -DLAST=walk(table,1,0)"),
        &["constants=1024"],
    );
}

/// Measures a program of some files, each a name and a text.
fn program(arguments: &str, files: &[(&str, &str)]) -> Result<Vec<String>, String> {
    let mut command = command(arguments);
    for (name, text) in files {
        fs::write(folder().join(name), text).unwrap();
        command.arg(folder().join(name));
    }
    run(&mut command)
}

#[test]
fn another_thread_is_not_billed() {
    let rows =
        run(&mut command("--chip cortex-m3 --function work --function systick threads.c")).unwrap();
    let [work, switches] = [0, 1].map(|row| Vec::from_iter(rows[row].split(',')));
    assert_eq!(work[2..5], ["204", "204", "12"], "{rows:?}");
    assert!(
        work[1].parse::<u32>().unwrap() > 30 && switches[1].parse::<u32>().unwrap() > 100,
        "{rows:?}"
    );
}

#[test]
fn a_call_that_is_left_by_a_jump_is_refused() {
    let jump = "#include <setjmp.h>\njmp_buf back; __attribute__((noipa)) void f(int n) { if (n) longjmp(back, 1); }\n\
                __attribute__((noipa)) void catches(void) { if (!setjmp(back)) f(1); }\n\
                int main(void) { catches(); if (!setjmp(back)) f(1); f(0); return 0; }";
    assert_refused(
        program("--chip cortex-m4f --function f", &[("jump.c", jump)]),
        &["f was left", "longjmp"],
    );
    program("--chip cortex-m4f --function catches", &[("jump.c", jump)]).unwrap();

    let stacks = "char other[256], *volatile top = other + 256; volatile int len = 40;\n\
                  __attribute__((noipa)) void grows(void) { volatile char array[len]; array[0] = 1; }\n\
                  __attribute__((noipa)) void yields(void) { __asm__ volatile(\"mv t0, sp\\n mv sp, %0\\n nop\\n mv sp, t0\" : : \"r\"(top) : \"t0\"); }\n\
                  int main(void) { grows(), yields(); return 0; }";
    assert_refused(
        program("--chip rv32imac --function yields", &[("stacks.c", stacks)]),
        &["switch of stacks"],
    );
    program("--chip rv32imac --function grows", &[("stacks.c", stacks)]).unwrap();

    let aligned = "__attribute__((noipa)) void aligns(void) {\n\
                   __asm__ volatile(\"mov r5, sp\\n sub r4, sp, #8\\n bfc r4, #0, #4\\n mov sp, r4\\n nop\\n mov sp, r5\" : : : \"r4\", \"r5\"); }\n\
                   int main(void) { aligns(); return 0; }";
    program("--chip cortex-m4f --function aligns", &[("aligned.c", aligned)]).unwrap();
}

#[test]
fn static_functions_of_one_name_stay_apart() {
    let file = |body: &str, caller: &str| {
        format!("static __attribute__((noipa)) void tick(void) {{ __asm__(\"{body}\"); }} {caller}")
    };
    let first = file("nop", "void other(void); int main(void) { tick(), other(); return 0; }");
    let second = file("nop; nop", "void other(void) { tick(); }");
    let rows =
        program("--chip cortex-m0 --function tick", &[("a.c", &first), ("b.c", &second)]).unwrap();
    assert_eq!(rows, ["tick in a.c,1,2,2,0,4,,,,0", "tick in b.c,1,3,3,0,6,,,,0"]);
}

#[test]
fn what_the_program_prints_is_not_the_trace() {
    let print = r#"-DLAST=fputs("R12=x\nXPSR=y\n",stderr)"#;
    let arguments =
        format!("--chip cortex-m4f main.c known.s --function outer -- -include stdio.h {print}");
    let output = command(&arguments).output().unwrap();
    assert!(String::from_utf8(output.stdout).unwrap().contains("outer,1,14,14,28,22,27,"));
    assert_eq!(output.stderr, b"R12=x\nXPSR=y\n");
}

#[test]
fn calls_stop_a_main_that_never_ends() {
    let rows =
        known("--function tail --function count_* --calls 7 -- -DLAST=for(;;)tail()").unwrap();
    assert!(
        rows[0].starts_with("tail,7,5,5,") && rows[1].starts_with("count_down,7,3,3,"),
        "{rows:?}"
    );
    let short = known("--function tail --calls 7 --seconds 2 -- -DLAST=tail(),endless()");
    assert_refused(short, &["did not end", "tail had made 1"]);
}

#[test]
fn a_profile_shares_out_the_worst_call() {
    let rows = known("--function outer --function count_down --profile").unwrap();
    let expected = ["outer,outer,7,17,", "outer,count_down,7,10,", "count_down,count_down,21,32,"];
    assert!(
        rows.len() == 3 && rows.iter().zip(expected).all(|(row, start)| row.starts_with(start)),
        "{rows:?}"
    );
}

#[test]
fn a_fault_names_its_address() {
    let stray = known("--function outer -- -DLAST=*(int*volatile)0x70000004=1").unwrap_err();
    assert!(
        stray.contains("wrote the address 0x70000004") && !stray.contains("--board"),
        "{stray}"
    );
    let device = known("--function outer -- -DLAST=return*(int*volatile)0x50023830");
    assert_refused(device, &["read the address 0x50023830", "--board"]);
    let source = "int main(void) { return *(int *volatile)64; }";
    assert_refused(
        program("--chip rv32imac --function main", &[("null.c", source)]),
        &["a fault", "read the address 0x40"],
    );
}

#[test]
fn functions_are_found_by_the_names_in_their_source() {
    let text = "#define KEPT __attribute__((noipa))\n\
                namespace { KEPT void hidden(int) {} }\n\
                template <int N> KEPT float blend(float x) { return x; }\n\
                namespace dsp { struct Filter { KEPT void operator()(int) const {} KEPT bool operator<(int) { return 0; } }; }\n\
                int main() { hidden(0), blend<2>(0), blend<3>(0), dsp::Filter()(0), dsp::Filter() < 0; return 0; }";
    let names = |wanted: &str| {
        let rows =
            program(&format!("--chip cortex-m0 --function {wanted}"), &[("names.cpp", text)])?;
        Ok(Vec::from_iter(rows.iter().map(|row| row.split(",1,").next().unwrap().to_owned())))
    };
    for wanted in
        ["hidden", "blend<3>", "operator()", "Filter::operator()", "dsp::Filter::operator<"]
    {
        assert_eq!(names(wanted).unwrap(), [wanted]);
    }
    assert_eq!(names("blend").unwrap(), ["float blend<2>(float)", "float blend<3>(float)"]);
    assert_eq!(names("Filter::*").unwrap().len(), 2);
    assert_refused(names("hiden"), &["nearest names are:\n  (anonymous namespace)::hidden(int)"]);
}

#[test]
fn risc_v_runs_constructors_and_inlines_a_small_copy() {
    let text = "volatile int calls; struct Start { Start() { calls = 3; } ~Start() { calls = 0; } } start;\n\
                extern \"C\" void *memcpy(void *, const void *, unsigned);\n\
                const int table[40] = {1}; int word;\n\
                __attribute__((noipa)) void copy(int *to, const int *from) { memcpy(to, from, 4); }\n\
                int main() { for (int i = 0; i < calls; i++) copy(&word, table + i); return 0; }";
    let rows =
        program("--chip rv32imac --function copy --at-most instructions=9", &[("start.cpp", text)])
            .unwrap();
    assert!(rows[0].starts_with("copy,3,") && rows[0].ends_with(",160"), "{rows:?}");
}

#[test]
fn a_limit_fails_only_when_it_is_passed() {
    for (name, cost) in [("instructions", 14), ("stack", 28), ("flash", 22), ("cycles", 27)] {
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
    assert_eq!(rows, ["step,3,1,1,0,2,,,,0", "\"loop::step(int, int)\",3,1,1,0,2,,,,0"]);
}

#[test]
fn risc_v_is_counted_too() {
    let source = folder().join("known.s");
    let text = ".globl main\n.type main, @function\nmain: mv t0, ra\n call leaf\n li a0, 0\n jr t0\n\
                .type leaf, @function\nleaf: addi sp, sp, -32\n addi sp, sp, 32\n ret\n.size leaf, . - leaf\n";
    fs::write(&source, text).unwrap();
    let rows = run(command("--chip rv32imac --function leaf --function main").arg(source)).unwrap();
    assert_eq!(rows[0], "leaf,1,3,3,32,6,,,,0");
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
    assert!(rows[0].starts_with("outer,1,14,14,28,22,27,"), "{rows:?}");
}
