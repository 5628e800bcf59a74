//! Builds each way of doing the jobs of `jobs.h`, and has `cargo xtask cost` measure it.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::PathBuf;
use std::process::{Command, Stdio};

pub type Outcome<T> = Result<T, Box<dyn Error>>;

/// The worst of a job's calls. Stack and flash are in bytes.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    pub instructions: u64,
    pub stack: u64,
    pub flash: u64,
    /// With no wait states, on an STM32F4 and on an STM32G4.
    pub cycles: [u64; 3],
}

/// By job and size.
pub type Costs = BTreeMap<(String, u64), Cost>;

pub fn output(command: &mut Command) -> Outcome<String> {
    let output = command.stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err(format!("{command:?} failed").into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

fn xtask(arguments: &[&str]) -> Command {
    let mut xtask = Command::new("xtask/run.sh");
    xtask.args(arguments);
    xtask
}

fn build_folder() -> PathBuf {
    std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()).into()
}

pub struct Chip {
    name: &'static str,
    target: &'static str,
    library: PathBuf,
}

impl Chip {
    /// It takes the library from a `bundle`, or else builds it.
    pub fn new(name: &'static str, target: &'static str, bundle: Option<&str>) -> Outcome<Self> {
        let library = bundle.map_or(build_folder().join("bundle"), PathBuf::from).join(name);
        if bundle.is_none() {
            output(xtask(&["c-library", "--chip", name, "--out"]).arg(&library))?;
        }
        Ok(Self { name, target, library })
    }

    pub fn compilers(&self) -> Outcome<String> {
        let rustc = output(&mut xtask(&["cargo-for", self.target, "version"]))?;
        let gcc = output(Command::new("arm-none-eabi-gcc").arg("-dumpversion"))?;
        Ok(format!(
            "Compilers: {}, gcc {}",
            rustc.split(" (").next().unwrap_or_default(),
            gcc.trim()
        ))
    }

    /// `way` is the name of a C file here, or `hand` or `fused`, which are the same files.
    pub fn in_c(&self, way: &str) -> Outcome<Costs> {
        let by_hand = ["by_hand", "by_hand_corners", "by_hand_lookups"];
        let files = if matches!(way, "hand" | "fused") { &by_hand[..] } else { &[way] };
        let files =
            Vec::from_iter(files.iter().map(|file| format!("benches/cortex-m/{file}.c").into()));
        self.measure(&files, if way == "hand" { "-ffp-contract=off" } else { "-ffp-contract=fast" })
    }

    /// The array forms. `options` are for cargo, after the name of a profile, and `flags` for the compiler.
    pub fn in_rust(&self, options: &str, flags: &str) -> Outcome<Costs> {
        let mut cargo = xtask(&[
            "cargo-for",
            self.target,
            "rustc",
            "--package=fmpd-arrays",
            "--crate-type=staticlib",
        ]);
        cargo.envs(options.contains("unstable").then_some(("RUSTC_BOOTSTRAP", "fmpd")));
        output(cargo.env("RUSTFLAGS", flags).arg("--profile").args(options.split(' ')))?;
        let built =
            build_folder().join(self.target).join(options.split(' ').next().unwrap_or_default());
        self.measure(&[built.join("libfmpd_arrays.a")], "-Wl,--require-defined=job_value_1")
    }

    fn measure(&self, files: &[PathBuf], flag: &str) -> Outcome<Costs> {
        // Checking the results would be most of a trace, so that has a run of its own.
        let main = "benches/cortex-m/measure.c";
        let flags = [flag, "-std=gnu2x", "-Wno-unused-function", "-Wno-sequence-point"];
        let mut check = Command::new("examples/c-firmware/run.sh");
        check.env("CHIP", self.name).arg(&self.library).arg(main).args(flags).args(files);
        output(check.args(["-DCHECKS", "-Wl,--gc-sections,-z,noexecstack"]))?;

        let mut cost = xtask(&[
            "cost",
            "--chip",
            self.name,
            "--function=job_*",
            "--csv",
            "--seconds=600",
            main,
        ]);
        let table =
            output(cost.arg("--library").arg(&self.library).args(files).arg("--").args(flags))?;
        table.lines().skip(1).map(row).collect()
    }
}

fn row(line: &str) -> Outcome<((String, u64), Cost)> {
    let cells = Vec::from_iter(line.split(','));
    let (job, n) =
        cells[0].trim_start_matches("job_").rsplit_once('_').ok_or("a job has no size")?;
    let figure = |column: usize| cells[column].parse::<u64>();
    let searches = job.starts_with("lookup") || job.starts_with("solve");
    if !searches && figure(2)? != figure(3)? {
        return Err(format!("the instructions of {job} {n} depend on the data").into());
    }
    let cycles = [6, 7, 8].map(|column| figure(column).unwrap_or(0));
    Ok((
        (job.into(), n.parse()?),
        Cost { instructions: figure(3)?, stack: figure(4)?, flash: figure(5)?, cycles },
    ))
}
