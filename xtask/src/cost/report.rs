//! Prints the costs, and compares them with the user's limits.

use std::io::{self, ErrorKind, Write};

use anyhow::{Result, ensure};

use super::figures::{Cost, Figure};
use super::options::Options;

/// Some names, and then figures.
struct Row<'a> {
    names: Vec<&'a str>,
    figures: Vec<Figure>,
}

pub fn print(costs: &[Cost], options: &Options) -> Result<()> {
    let mut totals = Vec::new();
    let mut shares = Vec::new();
    for cost in costs {
        totals.push(Row { names: vec![&cost.function], figures: cost.figures() });
        for (name, share) in &cost.profile {
            shares.push(Row { names: vec![&cost.function, name], figures: share.figures() });
        }
    }
    let totals = table(&["function"], &totals, options);
    let profile = table(&["worst_call_of", "function"], &shares, options);
    let text = match (options.csv, options.profile) {
        (true, false) => totals,
        (true, true) => profile,
        (false, false) => totals + &note(options),
        (false, true) => totals + "\n" + &profile + &note(options),
    };
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// `headings` are those of the names.
fn table(headings: &[&str], rows: &[Row], options: &Options) -> String {
    let is_known = |figure: &Figure| options.models_cycles() || !figure.is_cycles;
    let line = |names: &[&str], figures: &[Figure], cell: &dyn Fn(&Figure) -> String| {
        // A table for programs has the same columns for every chip, and leaves some empty.
        let figures = figures.iter().filter(|figure| options.csv || is_known(figure));
        Vec::from_iter(names.iter().map(|name| name.to_string()).chain(figures.map(cell)))
    };
    let value =
        |figure: &Figure| if is_known(figure) { figure.value.to_string() } else { String::new() };
    let heading =
        rows.first().map(|row| line(headings, &row.figures, &|figure| figure.column.clone()));
    let lines =
        heading.into_iter().chain(rows.iter().map(|row| line(&row.names, &row.figures, &value)));
    let lines = Vec::from_iter(lines);
    if options.csv { as_csv(&lines) } else { in_columns(&lines, headings.len()) }
}

fn as_csv(lines: &[Vec<String>]) -> String {
    // The name of a C++ function has its parameters.
    let quoted = |cell: &String| match cell.contains([',', '"']) {
        true => format!("\"{}\"", cell.replace('"', "\"\"")),
        false => cell.clone(),
    };
    lines.iter().map(|line| Vec::from_iter(line.iter().map(quoted)).join(",") + "\n").collect()
}

/// The first columns are `names`, and the rest numbers.
fn in_columns(lines: &[Vec<String>], names: usize) -> String {
    let width = |column: usize| lines.iter().map(|line| line[column].len()).max().unwrap_or(0);
    let cell = |(column, text): (usize, &String)| match column < names {
        true => format!("{text:<0$}", width(column)),
        false => format!("{text:>0$}", width(column)),
    };
    lines
        .iter()
        .map(|line| Vec::from_iter(line.iter().enumerate().map(cell)).join("  ") + "\n")
        .collect()
}

fn note(options: &Options) -> String {
    let mut note =
        format!("\nEmulated for {}. Stack, flash and constants are in bytes.", options.chip.name);
    if options.models_cycles() {
        note += " Cycles are modelled, for the worst call: with no wait states, and from two chips' flash.";
    }
    note + "\n"
}

pub fn check_limits(costs: &[Cost], options: &Options) -> Result<()> {
    let mut passed: Vec<String> = Vec::new();
    for cost in costs {
        for Figure { column, value, .. } in cost.limited(options.models_cycles()) {
            for limit in
                options.limits.iter().filter(|limit| limit.column == column && value > limit.most)
            {
                passed.push(format!(
                    "{} has {column}={value}, above the limit of {}",
                    cost.function, limit.most
                ));
            }
        }
    }
    ensure!(passed.is_empty(), "{}", passed.join("; "));
    Ok(())
}
