//! Has cargo build Rust's own static library.

use std::collections::BTreeSet;
use std::env::var_os;
use std::fs;
use std::path::{Path, PathBuf, absolute};
use std::process::Stdio;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::toolchain::{self, Toolchain};

const LEVEL: &str = "CARGO_PROFILE_FIRMWARE_OPT_LEVEL";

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
}

impl Build {
    fn cpu(&self) -> Result<Option<&str>> {
        let is_named =
            toolchain::user_flags().iter().flatten().any(|flag| flag.contains("target-cpu"));
        let Some(cpu) = self.cpu.as_deref() else {
            // Told of the core, the compiler splits `vmla`, which takes three cycles, into two that take one each.
            return Ok((self.target == "thumbv7em-none-eabihf" && !is_named).then_some("cortex-m4"));
        };
        // The compiler only warns of a name that it does not know.
        let known = toolchain::print("target-cpus", &self.target)?;
        ensure!(
            known.lines().any(|line| line.split_whitespace().next() == Some(cpu)),
            "{0} has no processor {cpu}; `rustc --print target-cpus --target {0}` lists them",
            self.target
        );
        Ok(Some(cpu))
    }

    /// Tuning that only LLVM's own options can ask for. It may write a file into `folder`.
    fn llvm_options(&self, cpu: Option<&str>, folder: &Path) -> Result<Vec<String>> {
        let mut options: Vec<&str> = Vec::new();
        let list =
            self.target.starts_with("thumb").then(|| without_frame_pointers(folder)).transpose()?;
        options.extend(list.as_deref());
        if self.reproducible && self.target.starts_with("thumbv8") {
            // Helium flushes subnormals, and the optimiser would use it unasked.
            options.extend(["-Cno-vectorize-loops", "-Cno-vectorize-slp"]);
        }
        if self.target.starts_with("thumb") {
            // What gains from straight lines is written so. The optimiser would also unroll each check of each axis.
            options.push("-Cllvm-args=-unroll-runtime=false -unroll-allow-partial=false -unroll-max-upperbound=0 -unroll-allow-peeling=false");
        }
        if matches!(cpu, Some("cortex-m4" | "cortex-m33")) {
            // The kernels are written in the order that suits these cores, and the scheduler would change it.
            options.push("-Cllvm-args=-enable-misched=false -enable-post-misched=false -post-RA-scheduler=false");
        }
        Ok(options.into_iter().map(String::from).collect())
    }
}

/// Rust keeps a frame pointer even in a function that calls nothing, which costs six cycles. This lists the functions
/// of a fixed size, and returns the option that takes it from them.
fn without_frame_pointers(folder: &Path) -> Result<String> {
    let is_fixed = |name: &&str| {
        let size = name.rsplit('_').nth(1).unwrap_or_default();
        name.starts_with("fmpd_")
            && !name.ends_with('_')
            && (size == "locate" || matches!(size.as_bytes(), [b'n', b'0'..=b'9']))
    };
    let header = crate::source("capi/include/fmpd.h")?;
    let names: BTreeSet<&str> =
        header.split(|c: char| c != '_' && !c.is_alphanumeric()).filter(is_fixed).collect();
    // The compiler splits the option at spaces. It runs in the checkout, so a path from there has none.
    let has_spaces = folder.to_string_lossy().contains(char::is_whitespace);
    let path = if has_spaces { Path::new("target") } else { folder }.join("no-frame-pointer.csv");
    let (file, text) = (
        crate::root().join(&path),
        String::from_iter(names.iter().map(|name| format!("{name},frame-pointer=none\n"))),
    );
    // Another build may be reading it.
    if !fs::read_to_string(&file).is_ok_and(|old| old == text) {
        fs::create_dir_all(file.parent().unwrap_or(folder))
            .and_then(|()| fs::write(&file, text))
            .with_context(|| format!("cannot write {}", file.display()))?;
    }
    Ok(format!("-Cllvm-args=-forceattrs-csv-path={}", path.display()))
}

pub fn build(build: &Build) -> Result<Library> {
    let (toolchain, cpu) = (Toolchain::of(&build.target)?, build.cpu()?);
    let folder =
        absolute(var_os("CARGO_TARGET_DIR").map_or(crate::root().join("target"), PathBuf::from))?;
    // Two chips with one target have one file to be built into.
    fs::create_dir_all(&folder).with_context(|| format!("cannot make {}", folder.display()))?;
    let lock = fs::File::create(folder.join("c-library.lock"))?;
    lock.lock()?;

    let mut cargo =
        toolchain.cargo("rustc", cpu.map(|cpu| format!("-Ctarget-cpu={cpu}")).as_slice())?;
    // Helium's best code needs `core::simd`, which this unlocks for one crate. Elsewhere it is not used.
    if var_os("RUSTC_BOOTSTRAP").or(var_os("BUILD_STD")).is_none() {
        cargo.env("RUSTC_BOOTSTRAP", "fmpd");
    }
    cargo.args(["--package", "fmpd-capi", "--profile", "firmware", "--crate-type", "staticlib"]);
    cargo.args(["--no-default-features", "--features", "archive,unstable-helium"]);
    cargo.args(build.reproducible.then_some("--features=reproducible"));
    cargo.args(build.detect.then_some("--features=detect"));
    // With no vector unit, level 3 takes an eighth more flash and time to build, and is no faster.
    let is_scalar = cpu == Some("cortex-m33")
        || ["thumbv6", "thumbv7", "riscv32"].iter().any(|name| build.target.starts_with(name));
    cargo.envs((is_scalar && var_os(LEVEL).is_none()).then_some((LEVEL, "2")));
    // A second round of optimisation gains nothing here. An archive that is not sealed needs it to drop `core`.
    let is_elf =
        !["windows", "apple", "wasm", "uefi"].iter().any(|name| build.target.contains(name));
    cargo.args(is_elf.then_some("--config=profile.firmware.lto=false"));
    cargo.args(["--message-format", "json-render-diagnostics", "--target-dir"]).arg(&folder);
    cargo
        .arg("--")
        .args(build.llvm_options(cpu, &folder)?)
        .current_dir(crate::root())
        .stderr(Stdio::inherit());

    let (mut archive, mut crates) = (None, BTreeSet::new());
    for line in toolchain::output(&mut cargo)?.lines() {
        let message: Value = serde_json::from_str(line)?;
        let path = |value: &Value| PathBuf::from(value.as_str().unwrap_or_default());
        let file = path(&message["filenames"][0]);
        let is_own = message["package_id"].as_str().is_some_and(|id| id.starts_with("path+"));
        if message["target"]["name"] == "fmpd_capi" {
            archive = Some(fs::read(file)?);
        } else if !is_own
            && file.parent().is_some_and(|parent| {
                parent.ends_with(Path::new(&build.target).join("firmware/deps"))
            })
        {
            crates.extend(path(&message["manifest_path"]).parent().map(Path::to_owned));
        }
    }
    Ok(Library {
        archive: archive.context("cargo did not name the library that it built")?,
        crates,
    })
}
