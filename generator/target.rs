//! All that differs between processors. The sizes were found by measurement, and change no result.

use std::env::var;

use crate::floats::in_hardware;

/// The most silos in the first pass over all orders, so that its entries fit the registers.
pub const FIRST_PASS: usize = 4;
/// The most silos between rows that are unrolled where the code is compact: see `is_compact` in src/lanes.
pub const COMPACT_DEPTH: usize = 2;

/// A list of sizes has one for each order, from 0.
#[derive(Clone, Copy)]
pub struct Target {
    /// The widest vector has this many lanes.
    pub most_lanes: usize,
    /// Whether the last silos trade lanes between vectors. Otherwise they work inside each.
    pub transposes: bool,
    /// At most this many butterflies do all their products, and then all their sums.
    pub interleaved: usize,
    /// How many of the first silos run breadth first. The last size serves every higher order.
    pub breadth_first: [usize; 2],
    /// A polynomial with at most this many silos between vectors has no loop.
    pub straight: [usize; 4],
    /// A larger one loops over parts of at most this many silos.
    pub part: [usize; 4],
    /// Each of those parts has this many adjacent columns. Flash is read in lines of two or four `f32`, and its cache is small.
    pub adjacent_columns: [usize; 4],
    /// The fewest silos that are left for after the loop.
    pub after_parts: usize,
    /// The silos of a leaf.
    pub leaf: [usize; 5],
    /// The most silos of a block of leaves that merge at once.
    pub block: [usize; 5],
    /// The silos in a middle pass of all orders. With a cache, its rows may share a set, which has 8 ways.
    pub middle_pass: usize,
    /// The most silos between vectors in the last pass of all orders. With five, half its entries wait in memory, which only
    /// a codelet of whole vectors can arrange.
    pub last_pass: usize,
    /// An array with at most this many variables has a codelet for the rows of its Hessian, in four lanes or more.
    pub hessian_rows: usize,
    /// Slices with fewer variables than this take the codelet of their size.
    pub slice_codelets: usize,
    /// The same for the derivatives up to order 3.
    pub third_order_codelets: usize,
    /// A batch with fewer variables than this has a point in each lane.
    pub batch_codelets: usize,
}

/// x86, with 16 registers.
const X86: Target = Target {
    most_lanes: 16,
    transposes: true,
    interleaved: 1,
    breadth_first: [0, 0],
    straight: [6, 4, 4, 4],
    part: [6, 4, 4, 4],
    adjacent_columns: [1; 4],
    after_parts: 1,
    leaf: [5, 4, 4, 4, 4],
    block: [9, 9, 8, 7, 7],
    middle_pass: 3,
    last_pass: 3,
    hessian_rows: 12,
    slice_codelets: 9,
    third_order_codelets: 9,
    batch_codelets: 7,
};

/// x86 in vectors of 512 bits, which have 32 registers.
pub const AVX512: Target = Target {
    leaf: [5, 5, 5, 4, 4],
    block: [9, 9, 9, 7, 7],
    straight: [6, 5, 5, 4],
    last_pass: 5,
    ..X86
};

/// NEON and WebAssembly, with 32 registers of 128 bits.
const SIMD128: Target = Target { most_lanes: 4, straight: [6, 6, 5, 4], last_pass: 5, ..X86 };

/// No vector unit, and little flash. A Cortex-M4F has 32 registers, and waits a cycle if an instruction needs
/// the result of the one just before it. Its flash is slower than its core, so a loop should fit the cache of 1 KB.
const SCALAR: Target = Target {
    most_lanes: 1,
    transposes: false,
    interleaved: 4,
    breadth_first: [3, 2],
    straight: [5, 5, 5, 4],
    part: [4; 4],
    adjacent_columns: [4, 2, 2, 2],
    after_parts: 3,
    leaf: [5, 5, 4, 4, 4],
    block: [5, 5, 4, 4, 4],
    middle_pass: 4,
    last_pass: 4,
    hessian_rows: 0,
    slice_codelets: 0,
    third_order_codelets: 0,
    batch_codelets: 0,
};

/// Helium, with 8 registers. Each lane is a scalar register too, and moving lanes is slow.
const HELIUM: Target = Target {
    most_lanes: 4,
    interleaved: 1,
    breadth_first: [0, 0],
    straight: [6, 5, 4, 4],
    part: [6, 5, 4, 4],
    adjacent_columns: [1; 4],
    after_parts: 1,
    block: [5, 5, 5, 4, 4],
    middle_pass: 3,
    last_pass: 3,
    slice_codelets: 7,
    batch_codelets: 5,
    ..SCALAR
};

/// Helium on stable Rust, where the optimiser vectorises the loops over the columns of a row.
const HELIUM_LOOPS: Target = Target {
    most_lanes: 1,
    breadth_first: [0, 2],
    straight: [4; 4],
    part: [0; 4],
    middle_pass: 4,
    last_pass: 4,
    ..HELIUM
};

/// The target of this build, and the `cfg`s that choose its lanes.
pub fn detect() -> (Target, Vec<&'static str>) {
    let architecture = var("CARGO_CFG_TARGET_ARCH").unwrap_or_default();
    let features = var("CARGO_CFG_TARGET_FEATURE").unwrap_or_default();
    let has = |wanted: &str| features.split(',').any(|feature| feature == wanted);
    let helium = helium();
    // `--cfg fmpd_scalar` lets a desktop test and fuzz the code that a microcontroller runs.
    let scalar = var("CARGO_CFG_FMPD_SCALAR").is_ok();
    let doubles = matches!(helium, Some(Helium { doubles: true }));
    let (target, mut cfgs) = match (architecture.as_str(), helium) {
        ("x86" | "x86_64", _) if !scalar && has("sse2") => (X86, vec!["fmpd_simd"]),
        ("aarch64", _) if !scalar && has("neon") => (SIMD128, vec!["fmpd_simd"]),
        ("wasm32", _) if !scalar && has("simd128") => (SIMD128, vec!["fmpd_simd"]),
        (_, None) => (SCALAR, vec![]),
        // Helium flushes subnormals, so it cannot give the bits of other targets.
        _ if scalar || var("CARGO_FEATURE_REPRODUCIBLE").is_ok() => (SCALAR, vec!["fmpd_helium"]),
        // Both types round alike, so f32 may fuse only where f64 can too.
        _ if doubles && var("CARGO_FEATURE_UNSTABLE_HELIUM").is_ok() => {
            (HELIUM, vec!["fmpd_helium", "fmpd_helium_simd"])
        }
        _ => (HELIUM_LOOPS, vec!["fmpd_helium"]),
    };
    cfgs.extend(doubles.then_some("fmpd_helium_doubles"));
    let name = var("TARGET").unwrap_or_default();
    let divides = !name.starts_with("thumbv6m") && !name.starts_with("avr");
    cfgs.extend((!divides).then_some("fmpd_no_divide"));
    // With `fmpd_scalar`, a desktop takes the paths of a Cortex-M4F.
    let hardware =
        if scalar { 1 } else { in_hardware(&name, &flag("target-cpu"), &features_in_flags()) };
    cfgs.extend(&["fmpd_software_f32", "fmpd_software_f64"][hardware..]);
    (target, cfgs)
}

/// The values of the option `key` in the compiler's flags. Stable Rust has no `cfg` for an FPU or for Helium.
fn flags(key: &str) -> Vec<String> {
    let flags = var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default().replace('_', "-");
    let value = |flag: &str| Some(flag.split_once(key)?.1.strip_prefix('=')?.into());
    flags.split('\x1f').filter_map(value).collect()
}

/// The last of them, which counts, or nothing.
pub fn flag(key: &str) -> String {
    flags(key).pop().unwrap_or_default()
}

/// The features that the flags add or remove.
fn features_in_flags() -> Vec<String> {
    flags("target-feature").join(",").split(',').map(String::from).collect()
}

struct Helium {
    /// Whether `f64` is in hardware.
    doubles: bool,
}

/// Each of these takes away Helium's floats, or something that they need.
const WITHOUT_HELIUM: [&str; 13] = [
    "-mve.fp",
    "-mve",
    "-dsp",
    "-fpregs",
    "-fpregs16",
    "-fpregs64",
    "-fp16",
    "-fullfp16",
    "-vfp2sp",
    "-vfp3d16sp",
    "-vfp4d16sp",
    "-fp-armv8d16sp",
    "+soft-float",
];

fn helium() -> Option<Helium> {
    let core = flag("target-cpu");
    let features = features_in_flags();
    let by_core = matches!(&*core, "cortex-m52" | "cortex-m55" | "cortex-m85" | "star-mc3");
    let mut by_feature = None;
    let mut doubles = true;
    // As for the compiler, a later flag overrides an earlier one.
    for feature in features.iter().map(String::as_str) {
        match feature {
            "+mve.fp" => by_feature = Some(true),
            "-fp64" | "-vfp2" | "-fp-armv8d16" => doubles = false,
            _ if WITHOUT_HELIUM.contains(&feature) => by_feature = Some(false),
            _ => {}
        }
    }
    let armv8 = var("TARGET").is_ok_and(|target| target.starts_with("thumbv8"));
    (armv8 && by_feature.unwrap_or(by_core)).then_some(Helium { doubles: by_core && doubles })
}
