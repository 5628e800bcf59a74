//! The files of one library, and of a bundle.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::chips::Chip;
use crate::library::{self, Build, Library};
use crate::{needs, seal, source, toolchain};

/// Paths within the output folder, and their contents.
pub type Files = Vec<(PathBuf, Vec<u8>)>;

const VERSION: &str = env!("CARGO_PKG_VERSION");

fn template(name: &str) -> Result<String> {
    Ok(source(&format!("capi/package/{name}"))?.replace("@VERSION@", VERSION))
}

fn notices(library: &Library) -> Result<String> {
    let mut text = template("notices.txt")?;
    let others = library
        .crates
        .iter()
        .map(|folder| (folder.file_name().unwrap_or_default(), folder.clone()));
    for (name, folder) in [("fmpd".as_ref(), crate::root())].into_iter().chain(others) {
        let mut licences =
            Vec::from_iter(fs::read_dir(&folder)?.flatten().map(|entry| entry.file_name()));
        licences.retain(|file| file.to_string_lossy().starts_with("LICENSE"));
        licences.sort();
        ensure!(!licences.is_empty(), "{} has no licence file", name.display());
        for file in licences {
            let licence = fs::read_to_string(folder.join(&file))?;
            text += &format!("\n===== {}: {} =====\n\n{licence}", name.display(), file.display());
        }
    }
    Ok(text)
}

/// How the library was built. CMake reads the last line.
fn description(Build { target, cpu, reproducible, .. }: &Build, library: &Library) -> String {
    let compiler = &library.compiler;
    let cpu = cpu.as_deref().unwrap_or("default");
    format!(
        "fmpd: {VERSION}\ncompiler: {compiler}\ntarget: {target}\nprocessor: {cpu}\nreproducible: {reproducible}\n"
    )
}

/// The files for `library`, and what it needs.
fn with_needs(build: &Build, library: &Library) -> Result<(Files, Vec<&'static str>)> {
    let objects = seal::objects(&library.archive)?;
    // A desktop's linker drops what is not used, and has its own C library.
    let (archive, needs) = match objects.first() {
        Some(own) => (seal::seal(&objects, build)?, needs::of(own, build)?),
        None => (library.archive.clone(), vec![]),
    };
    let name = if build.target.ends_with("-msvc") { "fmpd.lib" } else { "libfmpd.a" };
    let machine = template("machine.cmake")?
        .replace("@TARGET@", &build.target)
        .replace("@ARCH@", &toolchain::cfg("target_arch", &build.target)?)
        .replace("@BITS@", &toolchain::cfg("target_pointer_width", &build.target)?);
    let first_line = "#include <stddef.h>";
    let texts = [
        (
            "fmpd.h",
            source("capi/include/fmpd.h")?.replacen(
                first_line,
                &(needs::check(&needs)? + first_line),
                1,
            ),
        ),
        ("fmpd.pc", template("fmpd.pc")?),
        (
            "fmpdConfig.cmake",
            template("target.cmake")? + &template("one.cmake")?.replace("@LIBRARY@", name),
        ),
        ("fmpdConfigVersion.cmake", template("version.cmake")? + &machine),
        ("NOTICES.txt", notices(library)?),
        ("BUILD.txt", description(build, library)),
    ];
    let files = texts
        .map(|(name, text)| (name.into(), text.into_bytes()))
        .into_iter()
        .chain([(name.into(), archive)]);
    Ok((files.collect(), needs))
}

pub fn of(build: &Build, library: &Library) -> Result<Files> {
    Ok(with_needs(build, library)?.0)
}

/// Builds a row of the list. The probe trusts its needs, so they must cover those of the archive.
pub fn of_chip(build: &Build, chip: &Chip) -> Result<Files> {
    let (files, needs) = with_needs(build, &library::build(build)?)?;
    let unlisted = Vec::from_iter(
        needs.into_iter().filter(|need| !chip.needs.iter().any(|listed| listed == need)),
    );
    ensure!(
        unlisted.is_empty(),
        "the archive needs {}, which {} lacks; is RUSTFLAGS set?",
        unlisted.join(" "),
        chip.name
    );
    Ok(files)
}

/// The files at the top of a bundle.
pub fn of_bundle() -> Result<Files> {
    let mut texts = vec![
        ("CMakeLists.txt", "include(\"${CMAKE_CURRENT_LIST_DIR}/fmpdConfig.cmake\")\n".into()),
        ("fmpdConfig.cmake", template("bundle.cmake")?),
        ("fmpdConfigVersion.cmake", template("version.cmake")?),
    ];
    let of_cmake = ["target.cmake", "choose.cmake", "link.cmake", "provide.cmake"];
    for name in of_cmake.into_iter().chain(["fmpd.mk", "library.json", "for_platformio.py"]) {
        texts.push((name, template(name)?));
    }
    for name in ["include/fmpd.h", "chips.txt", "needs.h", "probe.h"] {
        texts.push((name, source(&format!("capi/{name}"))?));
    }
    Ok(texts.into_iter().map(|(name, text)| (name.into(), text.into_bytes())).collect())
}

/// Replaces no file until all are on the disk.
pub fn write(out: &Path, files: &Files) -> Result<()> {
    let staged = |name: &Path| out.join(name).with_added_extension("new");
    let stage = |(name, bytes): &(PathBuf, Vec<u8>)| {
        let folder = out.join(name.parent().unwrap_or(name));
        fs::create_dir_all(folder).and_then(|()| fs::write(staged(name), bytes))
    };
    let mut names = files.iter().map(|(name, _)| name);
    let written = files
        .iter()
        .try_for_each(stage)
        .and_then(|()| names.try_for_each(|name| fs::rename(staged(name), out.join(name))));
    files.iter().for_each(|(name, _)| _ = fs::remove_file(staged(name)));
    written.with_context(|| format!("cannot write to {}", out.display()))
}
