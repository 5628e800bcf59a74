//! Prints the costs, and compares them with the user's limits.

use std::io::{self, ErrorKind, Write};

use anyhow::{Result, ensure};

use super::calls::Cost;
use super::flash::MEMORIES;
use super::options::Options;

/// The names of [`figures`]. Programs read them, so a new one goes at the end.
fn columns(models_cycles: bool) -> Vec<String> {
    let counted =
        ["calls", "least_instructions", "most_instructions", "stack", "flash"].map(String::from);
    let modelled = ["cycles".into()]
        .into_iter()
        .chain(MEMORIES.map(|memory| format!("cycles_{}", memory.name)));
    counted.into_iter().chain(modelled.filter(|_| models_cycles)).collect()
}

fn figures(cost: &Cost) -> impl Iterator<Item = u64> {
    [cost.calls, cost.least_instructions, cost.most_instructions, cost.stack, cost.flash]
        .into_iter()
        .chain(cost.cycles)
}

/// The figures that `--at-most` takes, which are all from the third.
pub fn limit_names(models_cycles: bool) -> Vec<String> {
    columns(models_cycles)[2..].iter().map(|name| name.replace("most_", "")).collect()
}

pub fn print(costs: &[Cost], options: &Options) -> Result<()> {
    // A table for programs has the same columns for every chip, and leaves some empty.
    let (names, known) =
        (columns(options.csv || options.models_cycles()), columns(options.models_cycles()).len());
    let mut rows: Vec<Vec<String>> = vec![[&["function".into()], &names[..]].concat()];
    for cost in costs {
        let mut row = vec![cost.function.clone()];
        row.extend(figures(cost).take(known).map(|figure| figure.to_string()));
        row.resize(1 + names.len(), String::new());
        rows.push(row);
    }
    let text = if options.csv { as_csv(&rows) } else { in_columns(&rows) + &note(options) };
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

fn as_csv(rows: &[Vec<String>]) -> String {
    // The name of a C++ function has its parameters.
    let quoted = |cell: &String| match cell.contains([',', '"']) {
        true => format!("\"{}\"", cell.replace('"', "\"\"")),
        false => cell.clone(),
    };
    rows.iter().map(|row| Vec::from_iter(row.iter().map(quoted)).join(",") + "\n").collect()
}

fn in_columns(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let cell = |(column, text): (usize, &String)| match column {
        0 => format!("{text:<0$}", width(0)),
        _ => format!("{text:>0$}", 2 + width(column)),
    };
    rows.iter().map(|row| String::from_iter(row.iter().enumerate().map(cell)) + "\n").collect()
}

fn note(options: &Options) -> String {
    let cycles =
        " Cycles are modelled, for the worst call: with no wait states, and from two chips' flash.";
    let (chip, cycles) = (&options.chip.name, if options.models_cycles() { cycles } else { "" });
    format!("\nEmulated for {chip}. Stack and flash are in bytes.{cycles}\n")
}

pub fn check_limits(costs: &[Cost], options: &Options) -> Result<()> {
    let mut passed: Vec<String> = Vec::new();
    for cost in costs {
        for (name, found) in limit_names(options.models_cycles()).iter().zip(figures(cost).skip(2))
        {
            for (_, most) in
                options.limits.iter().filter(|(limited, most)| limited == name && found > *most)
            {
                passed.push(format!(
                    "{} has {name}={found}, above the limit of {most}",
                    cost.function
                ));
            }
        }
    }
    ensure!(passed.is_empty(), "{}", passed.join("; "));
    Ok(())
}
