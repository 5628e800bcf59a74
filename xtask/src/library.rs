//! Has cargo build Rust's own static library.

use std::collections::BTreeSet;
use std::env::{var, var_os};
use std::fs;
use std::path::{Path, PathBuf, absolute};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::chips::Chip;
use crate::toolchain::{self, AS_JSON, Toolchain};

const LEVEL: &str = "CARGO_PROFILE_FIRMWARE_OPT_LEVEL";
/// The option is unstable, so a later compiler may refuse it.
const NO_DSP: &str = "-Ctarget-feature=-dsp";
const MANIFEST: &str = "--manifest-path=xtask/library/Cargo.toml";

pub struct Build {
    pub target: String,
    pub cpu: Option<String>,
    pub reproducible: bool,
    pub detect: bool,
}

pub struct Library {
    pub archive: Vec<u8>,
    /// The folders of the other projects' crates that are in it.
    pub crates: BTreeSet<PathBuf>,
    /// The version of the compiler.
    pub compiler: String,
}

impl Default for Build {
    fn default() -> Self {
        Self { target: String::new(), cpu: None, reproducible: false, detect: true }
    }
}

impl Build {
    pub fn for_chip(&self, chip: &Chip) -> Self {
        Self { target: chip.target.clone(), cpu: chip.cpu.clone(), ..*self }
    }

    fn lacks_dsp(&self) -> bool {
        self.cpu.as_ref().is_some_and(|cpu| cpu.ends_with("+nodsp"))
    }

    fn cpu(&self) -> Result<Option<&str>> {
        let is_named =
            toolchain::user_flags().iter().flatten().any(|flag| flag.contains("target-cpu"));
        let Some(cpu) = self.cpu.as_deref() else {
            // Told of the core, the compiler splits `vmla`, which takes three cycles, into two that take one each.
            return Ok((self.target == "thumbv7em-none-eabihf" && !is_named).then_some("cortex-m4"));
        };
        if self.lacks_dsp() && !toolchain::accepts(NO_DSP, &self.target) {
            // With no core named, the target has no DSP instructions, but the code is less well tuned.
            return Ok(None);
        }
        let cpu = cpu.trim_end_matches("+nodsp");
        // The compiler only warns of a name that it does not know.
        let known = toolchain::print("target-cpus", &self.target)?;
        ensure!(
            known.lines().any(|line| line.split_whitespace().next() == Some(cpu)),
            "{0} has no processor {cpu}; `rustc --print target-cpus --target {0}` lists them",
            self.target
        );
        Ok(Some(cpu))
    }

    /// The compiler's flags for every crate. Those in the environment follow the defaults, and those in a configuration of
    /// cargo are for the user's own code.
    fn flags(&self, cpu: Option<&str>) -> Vec<String> {
        // With no vector unit, level 3 takes an eighth more flash and time to build, and is no faster.
        let is_scalar = cpu == Some("cortex-m33")
            || ["thumbv6", "thumbv7", "riscv32"].iter().any(|name| self.target.starts_with(name));
        let level = var(LEVEL).unwrap_or(if is_scalar { "2" } else { "3" }.into());
        let mut flags = toolchain::as_released(&level);
        flags.push("-Ccodegen-units=1".into());
        flags.extend(toolchain::user_flags().unwrap_or_default());
        flags.extend(cpu.map(|cpu| format!("-Ctarget-cpu={cpu}")));
        if self.lacks_dsp() && cpu.is_some() {
            flags.extend([NO_DSP, "-Awarnings"].map(String::from));
        }
        flags
    }

    /// Gives `cargo` the features and the profile.
    fn configure(&self, cargo: &mut Command) {
        // Helium's best code needs `core::simd`, which this unlocks for one crate. Elsewhere it is not used.
        if var_os("RUSTC_BOOTSTRAP").or(var_os("BUILD_STD")).is_none() {
            cargo.env("RUSTC_BOOTSTRAP", "fmpd");
        }
        cargo.args(self.reproducible.then_some("--features=reproducible"));
        cargo.args(self.detect.then_some("--features=detect"));
        cargo.env("CARGO_INCREMENTAL", "0");
        // A second round of optimisation gains nothing here. An archive that is not sealed needs it to drop `core`.
        let is_elf =
            !["windows", "apple", "wasm", "uefi"].iter().any(|name| self.target.contains(name));
        cargo.args(is_elf.then_some("--config=profile.firmware.lto=false"));
    }

    /// Tuning that only LLVM's own options can ask for. It may write a file into `folder`.
    fn llvm_options(&self, cpu: Option<&str>, folder: &Path) -> Result<Vec<String>> {
        let mut options: Vec<String> = Vec::new();
        if self.target.starts_with("thumb") {
            options.push(without_frame_pointers(folder)?);
            // What gains from straight lines is written so. The optimiser would also unroll each check of each axis.
            options.push("-Cllvm-args=-unroll-runtime=false -unroll-allow-partial=false -unroll-max-upperbound=0 -unroll-allow-peeling=false".into());
        }
        if self.reproducible && self.target.starts_with("thumbv8") {
            // Helium flushes subnormals, and the optimiser would use it unasked.
            options.extend(["-Cno-vectorize-loops", "-Cno-vectorize-slp"].map(String::from));
        }
        if matches!(cpu, Some("cortex-m4" | "cortex-m33")) {
            // The kernels are written in the order that suits these cores, and the scheduler would change it.
            options.push("-Cllvm-args=-enable-misched=false -enable-post-misched=false -post-RA-scheduler=false".into());
        }
        Ok(options)
    }
}

/// Rust keeps a frame pointer even in a function that calls nothing, which costs six cycles. This lists the functions
/// of a fixed size, and returns the option that takes it from them.
fn without_frame_pointers(folder: &Path) -> Result<String> {
    let is_fixed = |name: &&str| {
        let size = name.rsplit('_').nth(1).unwrap_or_default();
        name.starts_with("fmpd_")
            && !name.ends_with('_')
            && (name.starts_with("fmpd_locate_")
                || name.starts_with("fmpd_curve_")
                || matches!(size.as_bytes(), [b'n', b'0'..=b'9']))
    };
    let header = crate::source("capi/include/fmpd.h")?;
    let words = header.split(|c: char| c != '_' && !c.is_alphanumeric());
    // capi/src/column.rs has these.
    let readers = (1..=8)
        .flat_map(|kind| ["f32", "f64", "i64"].map(|to| format!("fmpd_private_read_{kind}_{to}")));
    let names: BTreeSet<String> = words.filter(is_fixed).map(String::from).chain(readers).collect();
    // The compiler splits the option at spaces. It runs in the builder's workspace, so a path from there has none.
    let has_spaces = folder.to_string_lossy().contains(char::is_whitespace);
    let path = if has_spaces { Path::new("target") } else { folder }.join("no-frame-pointer.csv");
    let file = crate::root().join("xtask").join(&path);
    let text = String::from_iter(names.iter().map(|name| format!("{name},frame-pointer=none\n")));
    // Another build may be reading it.
    if !fs::read_to_string(&file).is_ok_and(|old| old == text) {
        fs::create_dir_all(file.parent().unwrap_or(folder))
            .and_then(|()| fs::write(&file, text))
            .with_context(|| format!("cannot write {}", file.display()))?;
    }
    Ok(format!("-Cllvm-args=-forceattrs-csv-path={}", path.display()))
}

pub fn build(build: &Build) -> Result<Library> {
    ensure!(
        !toolchain::cfg("target_pointer_width", &build.target).is_ok_and(|bits| bits == "16"),
        "{} has 16-bit pointers, and the C library needs 32 or 64. The Rust crate serves it: see docs/firmware.md.",
        build.target
    );
    let toolchain = Toolchain::of(&build.target)?;
    let cpu = build.cpu()?;
    let folder =
        absolute(var_os("CARGO_TARGET_DIR").map_or(crate::root().join("target"), PathBuf::from))?;
    // Two chips with one target have one file to be built into.
    fs::create_dir_all(&folder).with_context(|| format!("cannot make {}", folder.display()))?;
    let lock = fs::File::create(folder.join("c-library.lock"))?;
    lock.lock()?;

    let compile = |features: &str| {
        let mut cargo = toolchain.cargo("rustc", Some(build.flags(cpu)))?;
        cargo.args([MANIFEST, "--profile=firmware", "--crate-type=staticlib", features, AS_JSON]);
        build.configure(&mut cargo);
        cargo.arg("--target-dir").arg(&folder).arg("--").args(build.llvm_options(cpu, &folder)?);
        toolchain::artifacts(cargo.current_dir(crate::root()))
    };
    let artifacts = match compile("--features=archive,unstable-helium") {
        Err(_) if build.target.starts_with("thumbv8") && !build.reproducible => {
            let artifacts = compile("--features=archive")?;
            eprintln!(
                "warning: this compiler lacks the unstable features of the fastest code for Helium, hence the errors \
                 above. The library has the stable code, which is slower and rounds twice: see docs/helium.md."
            );
            artifacts
        }
        other => other?,
    };
    let archive = toolchain::files_of(&artifacts, "fmpd_capi").next();
    Ok(Library {
        archive: fs::read(archive.context("cargo did not name the library that it built")?)?,
        crates: linked_crates(&build.target, &artifacts)?,
        compiler: toolchain.version()?.trim().into(),
    })
}

/// The folders of the other projects' crates among `artifacts`, less those that only build scripts use.
fn linked_crates(target: &str, artifacts: &[Value]) -> Result<BTreeSet<PathBuf>> {
    let mut cargo = Command::new("cargo");
    cargo.args([
        "metadata",
        MANIFEST,
        "--format-version=1",
        "--all-features",
        "--filter-platform",
        target,
    ]);
    let graph =
        toolchain::output(cargo.env("CARGO_ENCODED_RUSTFLAGS", "").current_dir(crate::root()))?;
    let graph: Value = serde_json::from_str(&graph)?;
    let mut linked = Vec::new();
    let mut waiting = vec![&graph["resolve"]["root"]];
    while let Some(id) = waiting.pop() {
        let node = items(&graph["resolve"]["nodes"]).filter(|node| node["id"] == *id);
        let dependencies = node.flat_map(|node| items(&node["deps"]));
        let normal =
            dependencies.filter(|each| items(&each["dep_kinds"]).any(|way| way["kind"].is_null()));
        waiting.extend(normal.map(|each| &each["pkg"]));
        linked.push(id);
    }
    let is_compiled = |id: &Value| artifacts.iter().any(|artifact| artifact["package_id"] == *id);
    let packages = items(&graph["packages"]).filter(|package| !package["source"].is_null());
    Ok(packages
        .filter(|package| linked.contains(&&package["id"]) && is_compiled(&package["id"]))
        .filter_map(|package| Some(Path::new(package["manifest_path"].as_str()?).parent()?.into()))
        .collect())
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}
