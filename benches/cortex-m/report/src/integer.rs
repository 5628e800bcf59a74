//! The tables of docs/integers.md, and their limits. The model of cycles does not fit these cores.

use crate::{Measured, Show};

const CHIPS: [&str; 2] = ["cortex-m0", "cortex-m3"];

pub fn print_tables(measured: &Measured) {
    let show: Show = |cost| format!("{} / {}", cost.instructions, cost.flash);
    for chip in CHIPS {
        let (ours, theirs) = (format!("{chip}-fixed"), format!("{chip}-integer"));
        let jobs = ["lookup_integer", "lookup_integer_gradient", "lookup"]
            .map(|job| (job, &[1, 2, 3][..]));
        let jobs =
            [&jobs[..], &[("lookup_integer_even", &[1]), ("lookup_integer_scaled", &[2])]].concat();
        measured.print(chip, &jobs, &[("fmpd", &ours, show), ("By hand", &theirs, show)]);
    }
}

/// A sentence for each limit that is passed.
pub fn broken(measured: &Measured) -> Vec<String> {
    let passed = |chip: &str, (n, percent): (u64, u64)| {
        let [ours, theirs] = ["fixed", "integer"]
            .map(|way| measured.cost(&format!("{chip}-{way}"), "lookup_integer", n).instructions);
        (100 * ours > percent * theirs).then(|| {
            format!("{chip}, {n} axes: {ours} instructions are above {percent}% of {theirs}")
        })
    };
    CHIPS
        .iter()
        .flat_map(|chip| (1..).zip([105, 115, 150]).filter_map(move |limit| passed(chip, limit)))
        .collect()
}
