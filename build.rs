//! Finds out whether the build is for a core with Helium, which stable Rust has no `cfg` for.

use std::env::var;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let flags: String = var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default().replace('_', "-");
    let (mut by_core, mut by_feature, mut doubles): (bool, Option<bool>, bool) =
        (false, None, true);
    // As for the compiler, a later flag overrides an earlier one.
    for flag in flags.split('\x1f') {
        if let Some((_, core)) = flag.split_once("target-cpu=") {
            by_core = matches!(core, "cortex-m52" | "cortex-m55" | "cortex-m85" | "star-mc3");
        }
        for feature in flag.split_once("target-feature=").unwrap_or_default().1.split(',') {
            match feature {
                "+mve.fp" => by_feature = Some(true),
                "-mve.fp" | "-mve" => by_feature = Some(false),
                "-fp64" => doubles = false,
                _ => {}
            }
        }
    }
    if var("TARGET").is_ok_and(|target| target.starts_with("thumbv8"))
        && by_feature.unwrap_or(by_core)
    {
        println!("cargo::rustc-cfg=fmpd_helium");
        // Both types round alike, so f32 may fuse only where f64 can too.
        if by_core && doubles && var("CARGO_FEATURE_UNSTABLE_HELIUM").is_ok() {
            println!("cargo::rustc-cfg=fmpd_helium_simd");
        }
    }
}
