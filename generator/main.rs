//! The build script. It writes the codelets for the target into `OUT_DIR`.
//!
//! [`body`] has the algorithm. [`cubes`] and [`polynomials`] make codelets from it, with the loops of [`parts`].
//! [`codelets`] lists those, and [`target`] has all that differs between processors.

mod body;
mod codelets;
mod cubes;
mod family;
mod floats;
mod parts;
mod polynomials;
mod sets;
mod target;
mod transpose;

use std::env::var;
use std::error::Error;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=generator");
    let (target, mut cfgs) = target::detect();
    // A flag overrides the profile.
    let level = Some(target::flag("opt-level"))
        .filter(|level| !level.is_empty())
        .unwrap_or(var("OPT_LEVEL")?);
    cfgs.extend(matches!(&*level, "s" | "z").then_some("fmpd_for_size"));
    // See `step!` in src/lib.rs.
    let inlines_by_itself = matches!(&*level, "2" | "3");
    let is_debug = var("CARGO_CFG_DEBUG_ASSERTIONS").is_ok();
    cfgs.extend((!inlines_by_itself && !is_debug).then_some("fmpd_force_inline"));
    cfgs.iter().for_each(|cfg| println!("cargo::rustc-cfg={cfg}"));
    let path = Path::new(&var("OUT_DIR")?).join("codelets.rs");
    Ok(std::fs::write(path, codelets::module(&target))?)
}
