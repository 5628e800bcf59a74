//! Runs a program in QEMU, which logs the registers before each instruction into a pipe.

use std::io::{self, BufRead, BufReader, Read};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};

use super::options::Options;
use super::{missing, output};

/// The processor, as an instruction is about to run.
#[derive(Clone, Copy, Default)]
pub struct Step {
    pub address: u32,
    pub stack_pointer: u32,
    pub return_address: u32,
    /// The number of the interrupt or fault that is being handled, or 0.
    pub exception: u32,
}

pub enum Event {
    Step(Step),
    /// The last instruction returned from a handler.
    HandlerEnded,
}

/// The command, which still needs the program.
pub fn emulator(options: &Options) -> Result<Command> {
    let name = if options.is_arm() { "qemu-system-arm" } else { "qemu-riscv32" };
    let mut qemu = Command::new(name);
    let one_at_a_time: &[&str] =
        match output(Command::new(name).arg("-help"))?.contains("one-insn-per-tb") {
            true if options.is_arm() => &["-accel", "tcg,one-insn-per-tb=on"],
            true => &["-one-insn-per-tb"],
            false => &["-singlestep"],
        };
    qemu.args(one_at_a_time).args(["-d", "cpu,exec,nochain,int"]);
    // Named as a file, the same pipe is written in far fewer calls.
    qemu.args(if cfg!(unix) { &["-D", "/dev/stderr"][..] } else { &[] });
    if options.is_arm() {
        qemu.args(["-M", &options.board.name]).args(&options.board.emulator_options);
        qemu.args(["-display", "none", "-monitor", "none", "-serial", "none", "-nic", "none"]);
        // Timers then count instructions, so a run repeats.
        qemu.args([
            "-icount",
            "shift=7,sleep=off",
            "-semihosting-config",
            "enable=on,target=native",
            "-kernel",
        ]);
    } else {
        qemu.args(["-cpu", &options.board.name]);
    }
    Ok(qemu)
}

/// Hands `see` each event, until the program ends or `see` fails. What the program prints goes to the standard error.
pub fn run(
    qemu: &mut Command,
    seconds: u64,
    see: impl FnMut(Event) -> Result<()> + Send,
) -> Result<()> {
    qemu.stdin(Stdio::null()).stdout(io::stderr()).stderr(Stdio::piped());
    let mut child = qemu.spawn().map_err(|error| missing(qemu, error))?;
    let (log, (done, finished)) =
        (child.stderr.take().context("QEMU has no log")?, mpsc::channel());
    let outcome = thread::scope(|scope| {
        scope.spawn(move || done.send(read(log, see)));
        let outcome = finished.recv_timeout(Duration::from_secs(seconds));
        if !matches!(outcome, Ok(Ok(()))) {
            _ = child.kill();
        }
        outcome
    });
    let status = child.wait()?;
    if matches!(outcome, Err(RecvTimeoutError::Timeout)) {
        bail!(
            "the program did not end in {seconds} s; `main` must return, or --seconds gives it longer"
        );
    }
    outcome??;
    let code = status.code().context("the program met a fault that stopped QEMU")?;
    ensure!(code == 0, "the program ended with status {code}");
    Ok(())
}

/// The register that follows `label` in `line`.
fn register(line: &str, label: &str) -> Option<u32> {
    u32::from_str_radix(line.split_once(label)?.1.trim_start().get(..8)?, 16).ok()
}

/// The rest of QEMU's log.
const IGNORED: [&str; 7] = [
    "R0",
    " x",
    "Taking exception",
    "...",
    "Exception return",
    "Loaded reset",
    "riscv_cpu_do_interrupt",
];

fn read(log: impl Read, mut see: impl FnMut(Event) -> Result<()>) -> Result<()> {
    let (mut log, mut bytes) = (BufReader::with_capacity(1 << 16, log), Vec::new());
    // An instruction counts once the next line shows that QEMU did not stop before it.
    let (mut step, mut is_waiting) = (Step::default(), false);
    while {
        bytes.clear();
        log.read_until(b'\n', &mut bytes)? > 0
    } {
        let line =
            str::from_utf8(&bytes).map_or_else(|_| String::from_utf8_lossy(&bytes), Into::into);
        let get = |label: &str| {
            register(&line, label)
                .with_context(|| format!("cannot read `{}` from QEMU", line.trim()))
        };
        if line.starts_with("R12=") {
            (step.stack_pointer, step.return_address, step.address) =
                (get("R13=")?, get("R14=")? & !1, get("R15=")?);
        } else if line.starts_with("XPSR=") {
            (step.exception, is_waiting) = (get("XPSR=")? & 0x1ff, true);
        } else if line.starts_with(" pc ") {
            step.address = get(" pc ")?;
        } else if line.starts_with(" x0/zero") {
            (step.return_address, step.stack_pointer, is_waiting) =
                (get("x1/ra")?, get("x2/sp")?, true);
        } else if line.starts_with("Stopped execution") || line.starts_with("cpu_io_recompile") {
            is_waiting = false;
        } else {
            let ends_handler =
                line.starts_with("Taking exception") && line.contains("exception exit");
            if !ends_handler && IGNORED.iter().any(|start| line.starts_with(start)) {
                continue;
            }
            if std::mem::take(&mut is_waiting) {
                see(Event::Step(step))?;
            }
            if ends_handler {
                see(Event::HandlerEnded)?;
            } else if !line.contains("has no peer") {
                // The program may have left its own line unfinished.
                eprint!("{}", line.split_once("Trace 0: ").map_or(&*line, |(own, _)| own));
            }
        }
    }
    if is_waiting { see(Event::Step(step)) } else { Ok(()) }
}
