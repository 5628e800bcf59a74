//! What an archive needs of the processor and the calling convention, and the header's check of that.

use anyhow::Result;
use object::elf;

use crate::chips;
use crate::elf::Object;
use crate::library::Build;
use crate::toolchain;

/// The names in `capi/needs.h`, from what the compiler says that it built. Other architectures have none.
pub fn of(object: &Object<'_>, build: &Build) -> Result<Vec<&'static str>> {
    // The tags and their values are from Arm's "Addenda to, and Errata in, the ABI".
    let tag = |tag: u64| object.attributes.get(&tag).copied().unwrap_or(0);
    let architecture = tag(6);
    let profile = tag(7);
    let fpu = tag(10) != 0;
    let single_only = tag(27) == 1;
    let hard = tag(28) == 1;
    let dsp = tag(46) == 1;
    let helium = tag(48);
    let v5 = 3;
    let v6 = 6;
    let v7 = 10;
    let v7e = 13;
    let v8_baseline = 16;
    let v8_mainline = 17;
    let cfgs = toolchain::print("cfg", &build.target)?;
    let is_big_endian = cfgs.contains("target_endian=\"big\"");
    let float_abi = object.flags & elf::EF_RISCV_FLOAT_ABI;
    let riscv_base = match object.flags & elf::EF_RISCV_RVE != 0 {
        true => "RV32E",
        false if build.target.starts_with("riscv64") => "RV64",
        false => "RV32",
    };
    let needs = match object.machine {
        elf::EM_ARM if profile == u64::from(b'M') => vec![
            ("CORTEX_M", true),
            (if hard { "HARD" } else { "SOFT" }, true),
            ("THUMB2", architecture == v7 || architecture == v7e || architecture >= v8_mainline),
            ("V8", architecture >= v8_baseline),
            ("DSP", architecture == v7e || dsp),
            ("FPU", fpu),
            ("DOUBLE", fpu && !single_only),
            (if helium == 1 { "INTEGER_HELIUM" } else { "HELIUM" }, helium != 0),
        ],
        elf::EM_ARM => vec![
            (if is_big_endian { "ARM32_BIG_ENDIAN" } else { "ARM32" }, true),
            ("V5", (v5..v6).contains(&architecture)),
            ("V6", (v6..v7).contains(&architecture)),
            ("V7", architecture == v7),
            ("V8", architecture > v7e),
            ("CORTEX_R", profile == u64::from(b'R')),
            ("CORTEX_A", profile == u64::from(b'A')),
            (if hard { "HARD" } else { "SOFT" }, true),
            ("FPU", fpu),
            ("DOUBLE", fpu && !single_only),
        ],
        elf::EM_RISCV => vec![
            (riscv_base, true),
            (["SOFT", "HARD", "HARD_DOUBLE"][(float_abi as usize / 2).min(2)], true),
            ("MULTIPLY", cfgs.contains("target_feature=\"m\"")),
            ("COMPRESSED", object.flags & elf::EF_RISCV_RVC != 0),
            ("FPU", float_abi != 0),
        ],
        elf::EM_X86_64 => vec![("X86_64", true)],
        elf::EM_AARCH64 => vec![(if is_big_endian { "ARM64_BIG_ENDIAN" } else { "ARM64" }, true)],
        _ => vec![],
    };
    Ok(needs.into_iter().filter_map(|(name, is_needed)| is_needed.then_some(name)).collect())
}

fn condition(needs: &[impl AsRef<str>]) -> String {
    Vec::from_iter(needs.iter().map(|need| format!("defined FMPD_HAS_{}", need.as_ref())))
        .join(" && ")
}

/// C that does not compile unless the compiler meets `needs`, and that remarks on an FPU which goes unused. Both name the
/// build to take.
pub fn check(needs: &[&str]) -> Result<String> {
    if needs.is_empty() {
        return Ok(String::new());
    }
    let fault =
        format!("This libfmpd.a needs {}, which your compiler flags do not give.", needs.join(" "));
    let mut text = crate::source("capi/needs.h")?;
    text += "\n/* Define FMPD_NO_CHIP_CHECK where this header is read but the archive is not linked. */\n";
    text += &format!("#if defined FMPD_NO_CHIP_CHECK\n#elif !({})\n", condition(needs));
    text += &with_advice(|advice| format!("#error \"{fault} {advice}\""))?;
    // A desktop's FPU is not among its needs.
    let unused = ["FPU", "DOUBLE"].into_iter().find(|unit| !needs.contains(unit));
    if let Some(unit) = unused.filter(|_| needs.contains(&"SOFT") || needs.contains(&"HARD")) {
        let waste = if unit == "FPU" { "floats" } else { "doubles" };
        text += &format!("#elif defined FMPD_HAS_{unit}\n");
        text += &with_advice(|advice| {
            format!(
                "#pragma message(\"This libfmpd.a does {waste} in software, and leaves your FPU unused. {advice}\")"
            )
        })?;
    }
    Ok(text + "#endif\n\n")
}

#[cfg(test)]
mod tests;

/// The `directive` with advice for the compiler that reads it.
fn with_advice(directive: impl Fn(&str) -> String) -> Result<String> {
    let mut text = String::from("#if 0\n");
    for chips::Chip { name, needs, .. } in chips::list()? {
        let advice = format!(
            "Take the build {name}: call fmpd_link(target) in CMake, or run cargo xtask c-library --chip {name}"
        );
        // A row with no FPU is no advice for a chip that has one.
        let wastes =
            needs.iter().any(|need| need == "SOFT") && !needs.iter().any(|need| need == "FPU");
        let unless = if wastes { " && !defined FMPD_HAS_FPU" } else { "" };
        text += &format!("#elif {}{unless}\n{}\n", condition(&needs), directive(&advice));
    }
    let advice =
        "No listed build suits your flags: run cargo xtask c-library --target TRIPLE --cpu NAME";
    Ok(format!("{text}#else\n{}\n#endif\n", directive(advice)))
}
