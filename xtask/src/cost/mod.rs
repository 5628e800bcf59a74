//! `cargo xtask cost`: what each call of a user's function costs on a chip.
//!
//! | Step | Modules |
//! |---|---|
//! | Make a program | [`link`] |
//! | Read its code, and find the functions to measure | [`listing`], [`instruction`], [`names`] |
//! | Run it, one instruction at a time | [`trace`] |
//! | Give each instruction to the calls of its thread | [`counter`], [`threads`], [`call`] |
//! | Estimate the cycles | [`timing`], [`clock`], [`flash`] |
//! | Print | [`figures`], [`report`] |

mod call;
mod clock;
mod counter;
mod figures;
mod flash;
mod instruction;
mod link;
mod listing;
mod names;
mod operands;
mod options;
mod report;
mod threads;
mod timing;
mod tools;
mod trace;

use std::env::temp_dir;
use std::fs;
use std::path::Path;
use std::process::{self, Command};

use anyhow::{Context, Result};

use counter::Counter;
use figures::Cost;
use listing::Listing;
use options::Options;

pub fn run() -> Result<()> {
    let Some(options) = Options::parse()? else { return Ok(()) };
    // The emulator comes first, so that a missing one is known before a library is built.
    let emulator = trace::emulator(&options)?;
    let scratch = temp_dir().join(format!("fmpd-cost-{}", process::id()));
    fs::create_dir(&scratch).with_context(|| format!("cannot make {}", scratch.display()))?;
    let costs = measure(&options, emulator, &scratch);
    _ = fs::remove_dir_all(scratch);
    let costs = costs?;
    report::print(&costs, &options)?;
    report::check_limits(&costs, &options)
}

fn measure(options: &Options, mut emulator: Command, scratch: &Path) -> Result<Vec<Cost>> {
    let program = link::program(options, scratch)?;
    let listing = Listing::read(&options.tool("objdump"), &program, options.architecture())?;
    let mut counter = Counter::new(&listing, options)?;
    emulator.arg(&program);
    trace::run(emulator, options.seconds, |event| counter.see(event))
        .map_err(|error| counter.explain(error))?;
    counter.finish()
}
