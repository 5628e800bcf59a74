//! The table of docs/helium.md, and its limits. The model of cycles does not fit this core.

use crate::ways::{Chip, Outcome};
use crate::{FLASH, INSTRUCTIONS, Measured};

/// The jobs of the corner form.
const CORNERS: [(&str, &[u64]); 6] = [
    ("corner_value", &[8]),
    ("corner_gradient", &[2, 3, 4, 6, 8]),
    ("corner_hessian", &[8]),
    ("corner_derivatives", &[8]),
    ("corner_weights", &[6]),
    ("corner_vector", &[5]),
];

pub fn report(bundle: Option<&str>) -> Outcome<Vec<String>> {
    let chip = Chip::new("cortex-m55", "thumbv8m.main-none-eabihf", bundle)?;
    let mut measured = Measured::default();
    for way in ["fixed", "checked", "fused"] {
        measured.0.insert(way.into(), chip.in_c(way)?);
    }
    for (way, features, flags) in [
        ("unstable", ",unstable-helium", ""),
        ("stable", "", ""),
        ("scalar", "", "--cfg fmpd_scalar -Cno-vectorize-loops -Cno-vectorize-slp"),
    ] {
        let options = format!("firmware --features=large,slices{features}");
        measured.0.insert(
            way.into(),
            chip.in_rust(&options, &format!("-Ctarget-cpu=cortex-m55 {flags}"))?,
        );
    }
    println!("{}", chip.compilers()?);
    print_tables(&measured);
    Ok(broken(&measured))
}

fn print_tables(measured: &Measured) {
    let sizes: &[u64] = &[2, 4, 6, 8, 12];
    measured.print(
        "Job",
        &[
            ("value", sizes),
            ("gradient", sizes),
            ("hessian", sizes),
            ("derivatives", sizes),
            ("points", &[4]),
            ("jacobian", &[4]),
            ("lookup_gradient", &[2]),
            ("lookup_vector", &[2, 3, 16, 32]),
            ("lookup_jacobian", &[16]),
        ],
        &[
            ("C", "fixed"),
            ("Checked C", "checked"),
            ("Rust, unstable", "unstable"),
            ("Rust, stable", "stable"),
            ("Rust, scalar", "scalar"),
            ("By hand", "fused"),
        ]
        .map(|(heading, way)| (heading, way, INSTRUCTIONS)),
    );
    measured.print(
        "Flash bytes",
        &[("gradient", &[4, 8]), ("hessian", &[8])],
        &[("C", "fixed", FLASH), ("By hand", "fused", FLASH)],
    );
    measured.print(
        "Corner form",
        &CORNERS,
        &[("C", "fixed", INSTRUCTIONS), ("By hand", "fused", INSTRUCTIONS)],
    );
}

/// A sentence for each limit that is passed.
fn broken(measured: &Measured) -> Vec<String> {
    let mut limits: Vec<(&str, &str, u64, u64)> = Vec::new();
    for (job, limit) in [("value", 160), ("gradient", 340), ("hessian", 800), ("derivatives", 900)]
    {
        limits.extend(["fixed", "unstable"].map(|way| (way, job, 8, limit)));
    }
    limits.push((
        "fixed",
        "lookup_vector",
        16,
        measured.cost("fused", "lookup_vector", 32).instructions / 2,
    ));
    let schedule = measured.cost("fused", "corner_vector", 5);
    limits.push(("fixed", "corner_vector", 5, schedule.instructions / 2));
    for ((job, n), scalar) in &measured.0["scalar"] {
        limits
            .extend(["unstable", "stable"].map(|way| (way, job.as_str(), *n, scalar.instructions)));
    }
    let passed = |(way, job, n, limit): (&str, &str, u64, u64)| {
        let found = measured.cost(way, job, n).instructions;
        (found > limit).then(|| format!("{job} {n}, {way}: {found} instructions are above {limit}"))
    };
    limits.into_iter().filter_map(passed).collect()
}
