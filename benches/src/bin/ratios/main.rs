//! Runs the contests, and prints one Markdown table for each job.
//!
//! Arguments keep only the contests whose id, such as `gradient/f64/8`, contains one of them, and `--except WORD` drops
//! some. `--chart FILE` also draws the kernels' times. `--record FILE` adds the times to those of other builds in that
//! file, under the name `--build NAME`, and prints them all.

mod chart;
mod tables;

use std::error::Error;
use std::fs::OpenOptions;
use std::io::Write;
use std::process::ExitCode;

use fmpd_benches::{Contest, all_contests};

use crate::tables::Time;

fn main() -> ExitCode {
    run()
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut filters: Vec<String> = std::env::args().skip(1).collect();
    let mut option = |name: &str| -> Result<Option<String>, String> {
        let Some(flag) = filters.iter().position(|word| word == name) else { return Ok(None) };
        let value = filters.get(flag + 1).ok_or(format!("{name} needs a value"))?.clone();
        filters.drain(flag..flag + 2);
        Ok(Some(value))
    };
    let chart = option("--chart")?;
    let except = option("--except")?;
    let record = option("--record")?;
    let build = option("--build")?.unwrap_or("fmpd".into());
    let mut contests = all_contests();
    contests.retain(|each| {
        let named = |word: &String| each.id().contains(word);
        (filters.is_empty() || filters.iter().any(named)) && !except.iter().any(named)
    });
    if contests.is_empty() && record.is_none() {
        return Err(format!("no contest matches {filters:?}; ids look like gradient/f64/8").into());
    }

    eprintln!("{build}: {}", fmpd::backend());
    let mut lines = measure(&contests, &build);
    if let Some(path) = record {
        OpenOptions::new().create(true).append(true).open(&path)?.write_all(lines.as_bytes())?;
        lines = std::fs::read_to_string(path)?;
    }
    let times: Vec<Time> = lines.lines().map(Time::parse).collect::<Result<_, _>>()?;
    tables::print(&times);
    chart.map_or(Ok(()), |path| chart::draw(&path, &times))
}

/// A line for each contender in each pass. A busy neighbour can slow a whole contest, so each is run again after all
/// the others, on new buffers.
fn measure(contests: &[Contest], build: &str) -> String {
    const PASSES: usize = 3;
    let mut lines = String::new();
    for contest in (0..PASSES).flat_map(|_| contests) {
        for (name, seconds) in contest.best_times() {
            lines += &format!("{}/{name}/{build}/{}\n", contest.id(), seconds * 1e9);
        }
    }
    lines
}
