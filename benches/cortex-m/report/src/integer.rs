//! The tables of docs/integers.md, and their limits. The model of cycles does not fit these cores.

use crate::ways::{Chip, Outcome};
use crate::{Measured, Show};

const CHIPS: [&str; 2] = ["cortex-m0", "cortex-m3"];

pub fn report(bundle: Option<&str>) -> Outcome<Vec<String>> {
    let mut measured = Measured::default();
    let mut compilers = String::new();
    for (name, target) in CHIPS.into_iter().zip(["thumbv6m-none-eabi", "thumbv7m-none-eabi"]) {
        let chip = Chip::new(name, target, bundle)?;
        measured.0.insert(format!("{name}-fixed"), chip.in_c("fixed")?);
        measured.0.insert(format!("{name}-integer"), chip.in_c("by_hand_integer")?);
        compilers = chip.compilers()?;
    }
    println!("{compilers}");
    print_tables(&measured);
    Ok(broken(&measured))
}

fn print_tables(measured: &Measured) {
    let show: Show = |cost| format!("{} / {}", cost.instructions, cost.flash);
    for chip in CHIPS {
        let ours = format!("{chip}-fixed");
        let theirs = format!("{chip}-integer");
        let jobs = ["lookup_integer", "lookup_integer_gradient", "lookup"]
            .map(|job| (job, &[1, 2, 3][..]));
        let jobs =
            [&jobs[..], &[("lookup_integer_even", &[1]), ("lookup_integer_scaled", &[2])]].concat();
        measured.print(chip, &jobs, &[("fmpd", &ours, show), ("By hand", &theirs, show)]);
    }
}

/// A sentence for each limit that is passed.
fn broken(measured: &Measured) -> Vec<String> {
    // Percentages of the instructions by hand. That even axis has a step that is a power of two, and so never divides.
    let limits: [(&str, u64, [u64; 2]); 5] = [
        ("lookup_integer", 1, [105; 2]),
        ("lookup_integer", 2, [115; 2]),
        ("lookup_integer", 3, [150; 2]),
        ("lookup_integer_even", 1, [256, 215]),
        ("lookup_integer_scaled", 2, [125; 2]),
    ];
    let mut broken: Vec<String> = Vec::new();
    for (job, n, percents) in limits {
        for (chip, percent) in CHIPS.into_iter().zip(percents) {
            let [ours, theirs] = ["fixed", "integer"]
                .map(|way| measured.cost(&format!("{chip}-{way}"), job, n).instructions);
            if 100 * ours > percent * theirs {
                broken.push(format!(
                    "{chip}, {job} {n}: {ours} instructions are above {percent}% of {theirs}"
                ));
            }
        }
    }
    broken
}
