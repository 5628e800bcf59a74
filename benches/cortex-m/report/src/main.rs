//! Prints the tables of costs in the manual, and fails if a promise made there is broken.
//!
//! It runs from the top of the checkout: see `USAGE`.

mod helium;
mod integer;
mod m4f;
mod promises;
mod ways;

use std::collections::BTreeMap;

use ways::{Cost, Costs, Outcome};

const USAGE: &str = "usage: cargo run -p fmpd-report -- m4f|helium|integers [BUNDLE_DIR]";

/// By way.
#[derive(Default)]
struct Measured(BTreeMap<String, Costs>);

impl Measured {
    fn find(&self, way: &str, job: &str, n: u64) -> Option<Cost> {
        self.0[way].get(&(job.into(), n)).copied()
    }

    fn cost(&self, way: &str, job: &str, n: u64) -> Cost {
        self.find(way, job, n).unwrap_or_else(|| panic!("{way} lacks {job} for n = {n}"))
    }

    /// Each column is a heading, a way, and what to show of its cost.
    fn print(&self, title: &str, jobs: &[(&str, &[u64])], columns: &[(&str, &str, Show)]) {
        let headings: String = columns.iter().map(|column| format!(" {} |", column.0)).collect();
        println!("\n| {title} | n |{headings}\n|---|--:|{}", "--:|".repeat(columns.len()));
        for &(job, sizes) in jobs {
            for &n in sizes {
                let cell = |&(_, way, show): &(&str, &str, Show)| {
                    format!(" {} |", self.find(way, job, n).map_or("-".into(), show))
                };
                let cells: String = columns.iter().map(cell).collect();
                println!("| {} | {n} |{cells}", job.replace('_', " "));
            }
        }
    }
}

type Show = fn(Cost) -> String;
const ALL: Show = |cost| format!("{} / {} / {}", cost.instructions, CYCLES(cost), cost.flash);
const CYCLES: Show = |cost| cost.cycles.map(|cycles| cycles.to_string()).join(" / ");
const INSTRUCTIONS: Show = |cost| cost.instructions.to_string();
const STACK: Show = |cost| cost.stack.to_string();
const FLASH: Show = |cost| cost.flash.to_string();

fn main() -> Outcome<()> {
    let tables = std::env::args().nth(1).unwrap_or_default();
    let bundle = std::env::args().nth(2);
    let broken: Vec<String> = match tables.as_str() {
        "m4f" => m4f::report(bundle.as_deref())?,
        "helium" => helium::report(bundle.as_deref())?,
        "integers" => integer::report(bundle.as_deref())?,
        _ => return Err(USAGE.into()),
    };
    broken.iter().for_each(|promise| eprintln!("error: {promise}"));
    if broken.is_empty() { Ok(()) } else { Err("a promise of the manual is broken".into()) }
}
