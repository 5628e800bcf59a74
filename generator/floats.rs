//! Guesses which floats a target has in hardware. A wrong guess costs time or flash, and changes no result.

/// How many of `f32` and `f64`, for the target `name`, and the `core` and `features` in the compiler's flags.
pub fn in_hardware(name: &str, core: &str, features: &[String]) -> usize {
    let has = |wanted: &str| features.iter().any(|feature| feature == wanted);
    let architecture = name.split('-').next().unwrap_or_default();
    let adds_fpu = features.iter().any(|feature| feature.starts_with("+vfp"));
    if ["+soft-float", "-fpregs", "-vfp2sp"].into_iter().any(has) {
        0
    } else if architecture.strip_prefix("thumb").is_some_and(|version| version.contains('m')) {
        match core.trim_start_matches("cortex-") {
            _ if has("+fp64") => 2,
            "m7" | "m52" | "m55" | "m85" | "star-mc3" => 2 - usize::from(has("-fp64")),
            "m4" | "m33" | "m35p" | "star-mc1" => 1,
            _ => usize::from(name.ends_with("hf") || adds_fpu),
        }
    } else if let Some(letters) = architecture.strip_prefix("riscv") {
        let offers = |letter: &str| letters.contains(letter) || has(&format!("+{letter}"));
        if offers("g") || offers("d") || !name.contains("-none") && letters.starts_with("64") {
            2
        } else {
            usize::from(offers("f"))
        }
    } else {
        let is_soft_arm = name.ends_with("eabi") && !name.contains("android") && !adds_fpu;
        let is_soft_x86 =
            architecture.contains("86") && (name.ends_with("-none") || name.ends_with("-uefi"));
        let lacks_fpu = matches!(architecture, "avr" | "msp430") || name.ends_with("softfloat");
        if is_soft_arm || is_soft_x86 || lacks_fpu { 0 } else { 2 }
    }
}

#[test]
fn the_guess_is_what_each_chip_has() {
    for (name, core, feature, expected) in [
        ("thumbv6m-none-eabi", "", "", 0),
        ("thumbv7em-none-eabi", "", "+vfp4d16sp", 1),
        ("thumbv7em-none-eabi", "cortex-m4", "", 1),
        ("thumbv7em-none-eabi", "cortex-m4", "-fpregs", 0),
        ("thumbv7em-none-eabihf", "", "", 1),
        ("thumbv7em-none-eabihf", "", "+fp64", 2),
        ("thumbv7em-none-eabihf", "cortex-m7", "", 2),
        ("thumbv7em-none-eabihf", "cortex-m7", "-fp64", 1),
        ("thumbv8m.main-none-eabi", "cortex-m55", "+soft-float", 0),
        ("thumbv7r-none-eabihf", "", "", 2),
        ("armv7r-none-eabi", "", "", 0),
        ("armv7r-none-eabi", "", "+vfp3d16", 2),
        ("armv7r-none-eabihf", "", "", 2),
        ("armv7-linux-androideabi", "", "", 2),
        ("riscv32imac-unknown-none-elf", "", "", 0),
        ("riscv32imac-unknown-none-elf", "", "+d", 2),
        ("riscv32imafc-unknown-none-elf", "", "", 1),
        ("riscv64imac-unknown-none-elf", "", "", 0),
        ("riscv64gc-unknown-none-elf", "", "", 2),
        ("riscv64a23-unknown-linux-gnu", "", "", 2),
        ("x86_64-unknown-none", "", "", 0),
        ("x86_64-unknown-uefi", "", "", 0),
        ("x86_64-unknown-linux-gnu", "", "", 2),
        ("aarch64-unknown-none", "", "", 2),
        ("aarch64-unknown-none-softfloat", "", "", 0),
        ("avr-none", "atmega328p", "", 0),
    ] {
        assert_eq!(in_hardware(name, core, &[feature.into()]), expected, "{name} {core} {feature}");
    }
}
