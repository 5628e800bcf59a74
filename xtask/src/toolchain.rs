//! Finds a compiler for a target.
//!
//! A target that rustup has installed comes first. Without one, Debian's toolchain builds the standard library
//! from source: `core`, which is kept beside this program, or else the crates in `BUILD_STD`. Setting `RUSTC`
//! rules that out.

use std::collections::BTreeSet;
use std::env::{current_exe, var, var_os};
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";

pub struct Toolchain<'a> {
    target: &'a str,
    from_source: bool,
}

/// What `command` prints.
pub fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.output().with_context(|| format!("cannot run {program}"))?;
    ensure!(
        output.status.success(),
        "{program} failed\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8(output.stdout)?)
}

/// Runs a cargo command, and gives its messages about the crates that it compiled, or found compiled.
pub fn artifacts(cargo: &mut Command) -> Result<Vec<Value>> {
    let messages = output(cargo.stderr(Stdio::inherit()))?;
    let mut messages: Vec<Value> =
        messages.lines().map(serde_json::from_str).collect::<Result<_, _>>()?;
    messages.retain(|message| message["reason"] == "compiler-artifact");
    Ok(messages)
}

/// The files of the crate `name` among `artifacts`.
pub fn files_of<'a>(artifacts: &'a [Value], name: &'a str) -> impl Iterator<Item = &'a Path> {
    let own = artifacts.iter().filter(move |artifact| artifact["target"]["name"] == name);
    own.flat_map(|artifact| artifact["filenames"].as_array().into_iter().flatten())
        .filter_map(|file| file.as_str().map(Path::new))
}

/// Makes cargo print [`artifacts`].
pub const AS_JSON: &str = "--message-format=json-render-diagnostics";

fn rustc() -> Command {
    Command::new(var_os("RUSTC").unwrap_or("rustc".into()))
}

pub fn host() -> Result<String> {
    Ok(output(rustc().args(["--print", "host-tuple"]))?.trim().into())
}

/// The answer to `rustc --print`.
pub fn print(what: &str, target: &str) -> Result<String> {
    output(rustc().args(["--print", what, "--target", target]))
}

/// The value of `key` among the target's `cfg`s.
pub fn cfg(key: &str, target: &str) -> Result<String> {
    let cfgs = print("cfg", target)?;
    let value = cfgs.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix('='));
    Ok(value.unwrap_or_default().trim_matches('"').into())
}

/// Whether the compiler takes `flag`.
pub fn accepts(flag: &str, target: &str) -> bool {
    output(rustc().args(["--print", "cfg", "--target", target, flag])).is_ok()
}

/// Flags that override any profile in a user's configuration of cargo, even one for a single package.
pub fn as_released(level: &str) -> Vec<String> {
    let fixed = ["debuginfo=0", "debug-assertions=off", "overflow-checks=off", "strip=none"];
    fixed
        .map(|flag| format!("-C{flag}"))
        .into_iter()
        .chain([format!("-Copt-level={level}")])
        .collect()
}

/// The compiler's flags in the environment, as cargo reads them.
pub fn user_flags() -> Option<Vec<String>> {
    let encoded = var("CARGO_ENCODED_RUSTFLAGS")
        .map(|flags| flags.split_terminator('\x1f').map(String::from).collect());
    encoded
        .or(var("RUSTFLAGS").map(|flags| flags.split_whitespace().map(String::from).collect()))
        .ok()
}

fn is_installed(target: &str) -> Result<bool> {
    host()?;
    let folder = print("target-libdir", target).ok().with_context(|| {
        format!("rustc does not know the target {target}; `rustc --print target-list` lists them")
    })?;
    let mut files = fs::read_dir(folder.trim()).into_iter().flatten().flatten();
    Ok(files.any(|file| file.file_name().to_string_lossy().starts_with("libcore-")))
}

/// Fails, with the command that installs them, unless there is a way to build for each target.
pub fn require<'a>(targets: impl IntoIterator<Item = &'a str>) -> Result<()> {
    let mut missing = BTreeSet::new();
    for target in targets {
        missing.extend((!is_installed(target)?).then_some(target));
    }
    let has_source = || {
        let sysroot =
            output(Command::new(DEBIAN_RUSTC).args(["--print", "sysroot"])).unwrap_or_default();
        Path::new(sysroot.trim()).join("lib/rustlib/src/rust/library").is_dir()
    };
    let missing = Vec::from_iter(missing).join(" ");
    ensure!(
        missing.is_empty()
            || (var_os("RUSTC").is_none() && Path::new(DEBIAN_CARGO).exists() && has_source()),
        "Rust lacks a target. Run `rustup target add {missing}`, or on Debian without rustup \
         `apt-get install rustc-web cargo-web rust-web-src`"
    );
    Ok(())
}

impl<'a> Toolchain<'a> {
    pub fn of(target: &'a str) -> Result<Self> {
        require([target])?;
        Ok(Self { target, from_source: !is_installed(target)? })
    }

    pub fn version(&self) -> Result<String> {
        output(if self.from_source { Command::new(DEBIAN_RUSTC) } else { rustc() }.arg("--version"))
    }

    fn bare_cargo(&self, command: &str) -> Command {
        let mut cargo = Command::new(if self.from_source { DEBIAN_CARGO } else { "cargo" });
        if self.from_source {
            cargo.env("RUSTC", DEBIAN_RUSTC).env("RUSTDOC", "/usr/bin/rustdoc").env_remove("CARGO");
        }
        cargo.args([command, "--target", self.target]);
        cargo
    }

    /// Cargo's `command` for the target. The compiler gets the flags in `own`, or else those of cargo's configuration.
    pub fn cargo(&self, command: &str, own: Option<Vec<String>>) -> Result<Command> {
        let mut cargo = self.bare_cargo(command);
        let mut flags = Vec::new();
        match var("BUILD_STD") {
            _ if !self.from_source => {}
            Ok(crates) => {
                _ = cargo.env("RUSTC_BOOTSTRAP", "1").arg(format!("-Zbuild-std={crates}"))
            }
            Err(_) => flags.push(format!("--sysroot={}", self.sysroot()?.display())),
        }
        // The environment replaces the flags in cargo's configuration, and `--config` adds to them.
        if let Some(own) = own {
            cargo.env("CARGO_ENCODED_RUSTFLAGS", [own, flags].concat().join("\x1f"));
        } else if !flags.is_empty() {
            let flags = Value::from(flags);
            cargo.arg("--config").arg(format!("target.'cfg(all())'.rustflags={flags}"));
        }
        Ok(cargo)
    }

    /// Gives Debian's compiler a `core`, as rustup would. Each build would otherwise make its own.
    fn sysroot(&self) -> Result<PathBuf> {
        let mut version = DefaultHasher::new();
        self.version()?.hash(&mut version);
        let sysroot =
            current_exe()?.with_file_name("sysroot").join(format!("{:x}", version.finish()));
        let added = sysroot.join("lib/rustlib").join(self.target);
        let empty = sysroot.join(self.target);
        fs::create_dir_all(sysroot.join("lib/rustlib"))?;
        let lock = fs::File::create(sysroot.join(format!("{}.lock", self.target)))?;
        lock.lock()?;
        if added.is_dir() {
            return Ok(sysroot);
        }
        fs::create_dir_all(empty.join("done/lib"))?;
        fs::write(empty.join("lib.rs"), "#![no_std]")?;
        let manifest =
            "package = { name = 'empty', edition = '2024' }\nlib.path = 'lib.rs'\n[workspace]";
        fs::write(empty.join("Cargo.toml"), manifest)?;
        let mut cargo = self.bare_cargo("build");
        cargo
            .args(["--quiet", "--release", "-Zbuild-std=core", "--target-dir", "built", AS_JSON])
            .current_dir(&empty);
        let flags = as_released("3").join("\x1f") + "\x1f-Cembed-bitcode=yes";
        cargo.env("RUSTC_BOOTSTRAP", "1").env("CARGO_ENCODED_RUSTFLAGS", flags);
        cargo.arg("--config=profile.release.lto=false");
        let built = artifacts(&mut cargo)?;
        for library in files_of(&built, "core").chain(files_of(&built, "compiler_builtins")) {
            fs::copy(
                library,
                empty.join("done/lib").join(library.file_name().unwrap_or_default()),
            )?;
        }
        fs::rename(empty.join("done"), added)?;
        fs::remove_dir_all(empty)?;
        Ok(sysroot)
    }
}
