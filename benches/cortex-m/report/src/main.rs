//! Prints the cost tables of docs/firmware-costs.md, and fails if a promise made there is broken.
//!
//! The argument is the folder that measure.sh filled. `--all` after it prints every figure instead.

mod costs;
mod cycles;
mod promises;

use std::collections::BTreeMap;
use std::error::Error;

use costs::{Cost, Costs};

const WAYS: [&str; 9] = [
    "fixed",
    "checked",
    "hand",
    "fused",
    "rust-3",
    "rust-hidden",
    "rust-s",
    "rust-z",
    "rust-debug",
];

struct Measured(BTreeMap<&'static str, Costs>);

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
const ALL: Show = |cost| format!("{} / {} / {}", cost.instructions, cost.cycles, cost.flash);
const INSTRUCTIONS: Show = |cost| cost.instructions.to_string();
const STACK: Show = |cost| cost.stack.to_string();

fn print_tables(measured: &Measured) {
    let others: &[u64] = &[2, 4, 6, 8];
    let small: [(&str, &[u64]); 4] = [
        ("gradient", &[1, 2, 3, 4, 5, 6, 7, 8]),
        ("value", others),
        ("hessian", others),
        ("derivatives", others),
    ];
    let rivals: [(&str, &str, Show); 2] =
        [("By hand", "hand", ALL), ("By hand, fused", "fused", ALL)];
    let fixed: [(&str, &str, Show); 2] = [("fmpd", "fixed", ALL), ("Its stack", "fixed", STACK)];
    measured.print("From C", &small, &[fixed, rivals].concat());
    measured.print(
        "From Rust",
        &[("gradient", others), ("value", &[8]), ("hessian", &[4, 8]), ("derivatives", &[4, 8])],
        &[
            ("`opt-level = 3`", "rust-3", ALL),
            ("Its stack", "rust-3", STACK),
            ("`\"s\"`", "rust-s", INSTRUCTIONS),
            ("`\"z\"`", "rust-z", INSTRUCTIONS),
            ("Debug, overridden", "rust-debug", INSTRUCTIONS),
        ],
    );
    measured.print(
        "Other jobs",
        &[
            ("value", &[12]),
            ("gradient", &[4, 8, 12]),
            ("hessian", &[8, 12]),
            ("derivatives", &[8, 12]),
            ("points", &[4]),
            ("jacobian", &[4]),
        ],
        &[
            ("Checked C", "checked", ALL),
            ("Its stack", "checked", STACK),
            ("Rust", "rust-3", ALL),
            ("Rust's stack", "rust-3", STACK),
            rivals[0],
        ],
    );
    let lookups: [(&str, &[u64]); 2] =
        [("lookup_gradient", &[1, 2, 3, 4]), ("lookup", &[1, 2, 3, 4])];
    measured.print("Lookups from C", &lookups, &[fixed, rivals].concat());
    measured.print(
        "Other lookups",
        &[("lookup_gradient", &[1, 2, 3, 4, 8]), ("lookup", &[2])],
        &[
            ("Rust, `static`", "rust-3", ALL),
            ("The same at `\"z\"`", "rust-z", ALL),
            ("Rust, made at run time", "rust-hidden", ALL),
            ("Checked C", "checked", ALL),
        ],
    );
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder: String = std::env::args().nth(1).ok_or("usage: fmpd-report FOLDER [--all]")?;
    let read = |way: &'static str| Ok((way, costs::read(&format!("{folder}/{way}"))?));
    let measured: Measured =
        Measured(WAYS.into_iter().map(read).collect::<Result<_, Box<dyn Error>>>()?);
    if std::env::args().nth(2).is_some_and(|flag| flag == "--all") {
        for (way, costs) in &measured.0 {
            costs.iter().for_each(|((job, n), cost)| println!("{way} {job} {n}: {cost:?}"));
        }
    } else {
        print_tables(&measured);
    }
    let broken: Vec<String> = promises::broken(&measured);
    broken.iter().for_each(|promise| eprintln!("error: {promise}"));
    if broken.is_empty() {
        Ok(())
    } else {
        Err("a promise of docs/firmware-costs.md is broken".into())
    }
}
