//! Runs a program in QEMU, which logs the registers before each instruction into a pipe.

use std::fmt;
use std::io::{self, BufRead, BufReader, Read};
use std::ops::ControlFlow;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};

use super::operands::hexadecimal;
use super::options::Options;
use super::tools::{missing, output};

/// The processor, as an instruction is about to run.
#[derive(Clone, Copy, Default)]
pub struct Step {
    pub address: u32,
    pub stack_pointer: u32,
    pub return_address: u32,
    pub registers: [u32; 32],
    /// The number of the interrupt or fault that is being handled, or 0.
    pub exception: u32,
    /// Whether it is in an IT block, and its condition fails.
    pub is_skipped: bool,
}

pub enum Event<'a> {
    Step(&'a Step),
    /// The last instruction returned from a handler.
    HandlerEnded,
}

#[derive(Debug)]
pub struct Fault;

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("the program met a fault")
    }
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
    // The program can write to both outputs, so the log takes the only other file that a child inherits.
    qemu.args(if cfg!(unix) { &["-D", "/dev/stdin"][..] } else { &[] });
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

/// Hands `see` each event, until the program ends or `see` stops it. What the program prints goes to the standard error.
pub fn run(
    mut qemu: Command,
    seconds: u64,
    see: impl FnMut(Event) -> Result<ControlFlow<()>> + Send,
) -> Result<()> {
    let (log, log_writer) = io::pipe()?;
    let (printed, printer) = io::pipe()?;
    qemu.stdout(printer.try_clone()?);
    if cfg!(unix) {
        qemu.stdin(log_writer).stderr(printer);
    } else {
        qemu.stdin(Stdio::null()).stderr(log_writer);
        drop(printer);
    }
    let mut child = qemu.spawn().map_err(|error| missing(&qemu, error))?;
    // The pipes end only once the command has dropped its copies.
    drop(qemu);
    let (done, finished) = mpsc::channel();
    let outcome = thread::scope(|scope| {
        scope.spawn(move || pass_on(printed));
        scope.spawn(move || done.send(read(log, see)));
        let outcome = finished.recv_timeout(Duration::from_secs(seconds));
        if !matches!(outcome, Ok(Ok(ControlFlow::Continue(())))) {
            _ = child.kill();
        }
        outcome
    });
    let status = child.wait()?;
    if matches!(outcome, Err(RecvTimeoutError::Timeout)) {
        bail!(
            "the program did not end in {seconds} s; --calls stops a `main` that never returns, and --seconds gives it longer"
        );
    }
    if outcome??.is_continue() {
        let code = status.code().context(Fault)?;
        ensure!(code == 0, "the program ended with status {code}");
    }
    Ok(())
}

/// Copies what the program and QEMU print, less a warning that the board has no network.
fn pass_on(printed: impl Read) {
    for line in BufReader::new(printed).split(b'\n').map_while(Result::ok) {
        let line = String::from_utf8_lossy(&line);
        if !line.ends_with("has no peer") {
            eprintln!("{line}");
        }
    }
}

fn read(
    log: impl Read,
    mut see: impl FnMut(Event) -> Result<ControlFlow<()>>,
) -> Result<ControlFlow<()>> {
    let mut log = BufReader::with_capacity(1 << 16, log);
    let mut line = String::new();
    let mut step = Step::default();
    // An instruction counts once a later line shows that QEMU did not stop before it.
    let mut is_waiting = false;
    loop {
        line.clear();
        let has_ended = log.read_line(&mut line)? == 0;
        let ends_handler = line.starts_with("Taking exception") && line.contains("exception exit");
        if has_ended || ends_handler || line.starts_with("Trace ") {
            if std::mem::take(&mut is_waiting) && see(Event::Step(&step))?.is_break()
                || ends_handler && see(Event::HandlerEnded)?.is_break()
            {
                return Ok(ControlFlow::Break(()));
            } else if has_ended {
                return Ok(ControlFlow::Continue(()));
            }
        } else if line.starts_with("Stopped execution") || line.starts_with("cpu_io_recompile") {
            is_waiting = false;
        } else {
            let is_whole = step.read(&line);
            is_waiting |=
                is_whole.with_context(|| format!("cannot read `{}` from QEMU", line.trim()))?;
        }
    }
}

impl Step {
    /// Takes any registers in a line of the log, and tells whether they were the last.
    fn read(&mut self, line: &str) -> Option<bool> {
        if line.starts_with("R0") || line.starts_with("R12=") {
            // As in `R04=00000001 R05=21fffff8 R06=00000000 R07=00000000`.
            let first: usize = line.get(1..3)?.parse().ok()?;
            for column in 0..4 {
                self.registers[first + column] =
                    hexadecimal(line.get(13 * column + 4..)?.get(..8)?)?;
            }
        } else if let Some(rest) = line.strip_prefix("XPSR=") {
            let status = hexadecimal(rest.get(..8)?)?;
            self.stack_pointer = self.registers[13];
            self.return_address = self.registers[14] & !1;
            self.address = self.registers[15];
            self.exception = status & 0x1ff;
            self.is_skipped = is_skipped(status);
            return Some(true);
        } else if let Some(rest) = line.strip_prefix(" pc ") {
            self.address = hexadecimal(rest)?;
        } else if let Some(rest) = line.strip_prefix(" x") {
            // As in ` x4/tp    00000000 x5/t0    00000000 x6/t1    00000000 x7/t2    00000000`.
            let first: usize = rest.split('/').next()?.parse().ok()?;
            for (column, value) in rest.split_whitespace().skip(1).step_by(2).enumerate() {
                *self.registers.get_mut(first + column)? = hexadecimal(value)?;
            }
            self.return_address = self.registers[1];
            self.stack_pointer = self.registers[2];
            return Some(first == 28);
        }
        Some(false)
    }
}

/// Whether Arm's `status` register is in an IT block, with flags that fail its condition.
fn is_skipped(status: u32) -> bool {
    const IT_MASK: u32 = 0x0600_0c00;
    let [negative, zero, carry, overflow] = [31, 30, 29, 28].map(|bit| status >> bit & 1 == 1);
    // The conditions come in pairs, of which the second is the opposite of the first.
    let first_of_pair = [
        zero,
        carry,
        negative,
        overflow,
        carry && !zero,
        negative == overflow,
        negative == overflow && !zero,
        true,
    ];
    let condition = status as usize >> 12 & 15;
    status & IT_MASK != 0 && first_of_pair[condition / 2] == (condition % 2 == 1)
}
