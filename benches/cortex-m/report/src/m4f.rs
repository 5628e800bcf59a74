//! The tables of docs/firmware-costs.md, and then those of baseline.md.

use crate::ways::{Chip, Outcome};
use crate::{ALL, CYCLES, FLASH, INSTRUCTIONS, Measured, STACK, promises};

pub fn report(bundle: Option<&str>) -> Outcome<Vec<String>> {
    let chip = Chip::new("cortex-m4f", "thumbv7em-none-eabihf", bundle)?;
    let mut measured = Measured::default();
    for way in ["fixed", "checked", "hand", "fused"] {
        measured.0.insert(way.into(), chip.in_c(way)?);
    }
    // `core` keeps its own level, as it does when it comes compiled.
    let at_level = |level: &str| {
        let set = |package: &str| {
            format!(" --config=profile.firmware.package.{package}.opt-level='{level}'")
        };
        format!("firmware{}{}", set("fmpd"), set("fmpd-arrays"))
    };
    measured.0.insert("rust-generic".into(), chip.in_rust("firmware", "")?);
    for (way, options) in [
        ("rust-3", "firmware --features=large"),
        ("rust-hidden", "firmware --features=hidden-tables"),
        ("rust-s", &at_level("s")),
        ("rust-z", &at_level("z")),
        ("rust-debug", "firmware-debug"),
    ] {
        measured.0.insert(way.into(), chip.in_rust(options, "-Ctarget-cpu=cortex-m4")?);
    }
    println!("{}", chip.compilers()?);
    print_for_manual(&measured);
    print_baseline(&measured);
    Ok(promises::broken(&measured))
}

fn print_for_manual(measured: &Measured) {
    measured.print(
        "Call",
        &[
            ("gradient", &[2, 4, 6, 8]),
            ("value", &[8]),
            ("hessian", &[4, 8]),
            ("derivatives", &[4, 8]),
            ("corner_gradient", &[4, 8]),
            ("corner_weights", &[6]),
            ("corner_vector", &[5]),
            ("sparse_jacobian", &[4]),
            ("lookup", &[1, 2]),
            ("lookup_gradient", &[2, 3]),
            ("lookup_even", &[2]),
            ("lookup_curve", &[20]),
        ],
        &[
            ("Cycles", "fixed", CYCLES),
            ("By hand", "hand", CYCLES),
            ("By hand, fused", "fused", CYCLES),
            ("Flash", "fixed", FLASH),
            ("Fused flash", "fused", FLASH),
            ("Stack", "fixed", STACK),
            ("Instructions", "fixed", INSTRUCTIONS),
        ],
    );
}

/// The calls that the manual leaves out.
fn print_baseline(measured: &Measured) {
    measured.print(
        "From C",
        &[
            ("gradient", &[1, 3, 5, 7]),
            ("value", &[2, 4, 6]),
            ("hessian", &[2, 6]),
            ("derivatives", &[2, 6]),
            ("corner_value", &[8]),
            ("corner_gradient", &[2, 3, 6]),
            ("corner_hessian", &[8]),
            ("corner_derivatives", &[8]),
            ("points", &[4]),
            ("jacobian", &[4]),
            ("lookup", &[3, 4]),
            ("lookup_gradient", &[1, 4]),
            ("lookup_even", &[1, 3]),
            ("lookup_scaled", &[2]),
            ("lookup_wrap", &[2]),
            ("lookup_curve_i32", &[20]),
            ("lookup_vector", &[2, 3, 16]),
            ("lookup_jacobian", &[16]),
            ("lookup_schedule", &[4]),
            ("solve", &[2]),
            ("solve_first", &[2]),
        ],
        &[
            ("fmpd", "fixed", ALL),
            ("Its stack", "fixed", STACK),
            ("By hand", "hand", ALL),
            ("By hand, fused", "fused", ALL),
        ],
    );
    measured.print(
        "Checked C",
        &[
            ("value", &[12]),
            ("gradient", &[4, 8, 12]),
            ("hessian", &[8, 12]),
            ("derivatives", &[8, 12]),
            ("points", &[4]),
            ("jacobian", &[4]),
            ("sparse_jacobian", &[4]),
            ("lookup", &[2]),
            ("lookup_gradient", &[1, 2, 3, 4, 8]),
        ],
        &[("fmpd", "checked", ALL), ("Its stack", "checked", STACK)],
    );
    measured.print(
        "From Rust",
        &[
            ("gradient", &[2, 4, 6, 8, 12]),
            ("value", &[8, 12]),
            ("hessian", &[4, 8, 12]),
            ("derivatives", &[4, 8, 12]),
            ("points", &[4]),
            ("jacobian", &[4]),
        ],
        &[
            ("`opt-level = 3`", "rust-3", ALL),
            ("Its stack", "rust-3", STACK),
            ("`\"s\"`", "rust-s", INSTRUCTIONS),
            ("`\"z\"`", "rust-z", INSTRUCTIONS),
            ("Debug, overridden", "rust-debug", INSTRUCTIONS),
            ("No `target-cpu`", "rust-generic", ALL),
        ],
    );
    let statics = [("A `static`", "rust-3", ALL), ("The same at `\"z\"`", "rust-z", ALL)];
    measured.print(
        "Lookups from Rust",
        &[("lookup", &[2]), ("lookup_gradient", &[1, 2, 3, 4, 8]), ("lookup_four_maps", &[2])],
        &[statics[0], statics[1], ("Made at run time", "rust-hidden", ALL)],
    );
    measured.print(
        "Other axes from Rust",
        &[("lookup_even", &[1, 2, 3]), ("lookup_scaled", &[2]), ("lookup_wrap", &[2])],
        &statics,
    );
}
