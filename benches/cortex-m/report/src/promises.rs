//! The limits that the costs must keep to, whatever the baseline says.

use crate::Measured;
use crate::ways::Cost;

/// A sentence for each limit that is passed.
pub fn broken(measured: &Measured) -> Vec<String> {
    let mut broken: Vec<String> = Vec::new();
    let mut at_most = |what: String, found: u64, limit: u64| {
        broken.extend((found > limit).then(|| format!("{what}: {found} is above {limit}")));
    };
    // Percentages of the cycles of the better code by hand: with no wait states, on an STM32F4 and on an STM32G4.
    for (job, n, percents) in [
        ("gradient", 1, [100, 106, 105]),
        ("gradient", 2, [100, 106, 115]),
        ("gradient", 3, [100, 106, 127]),
        ("gradient", 4, [100, 106, 127]),
        ("gradient", 5, [100, 106, 132]),
        ("gradient", 6, [105, 100, 110]),
        ("gradient", 7, [90, 100, 100]),
        ("gradient", 8, [80, 86, 88]),
        ("hessian", 8, [99; 3]),
    ] {
        let [ours, split, fused] =
            ["fixed", "hand", "fused"].map(|way| measured.cost(way, job, n).cycles);
        for memory in 0..percents.len() {
            let limit: u64 = split[memory].min(fused[memory]) * percents[memory] / 100;
            at_most(format!("{job} {n}, cycles in memory {memory}"), ours[memory], limit);
        }
    }
    for n in 1..=8 {
        let [ours, theirs]: [Cost; 2] =
            ["fixed", "hand"].map(|way| measured.cost(way, "gradient", n));
        // At 6 variables, a loop runs more instructions and still takes fewer cycles from flash.
        if n != 6 {
            at_most(format!("gradient {n}, instructions"), ours.instructions, theirs.instructions);
        }
        at_most(format!("gradient {n}, flash"), ours.flash, if n <= 4 { 400 } else { 2500 });
        if n % 2 == 0 {
            // The compiler reorders a Rust program's loop, which costs it most at 6 variables.
            let [rust, fused] =
                ["rust-3", "fused"].map(|way| measured.cost(way, "gradient", n).cycles);
            let percent: u64 = if n == 6 { 113 } else { 105 };
            at_most(
                format!("gradient {n} from Rust, cycles"),
                rust[0],
                theirs.cycles[0] * percent / 100,
            );
            at_most(
                format!("gradient {n} from Rust, STM32F4"),
                rust[1],
                theirs.cycles[1].min(fused[1]),
            );
        }
        for job in ["value", "gradient", "hessian", "derivatives"] {
            let limit: u64 = measured.cost("rust-3", job, n).instructions * 3 / 2;
            for way in ["rust-s", "rust-z"] {
                at_most(
                    format!("{job} {n}, {way}"),
                    measured.cost(way, job, n).instructions,
                    limit,
                );
            }
        }
    }
    for (n, flash) in (1..=3).zip([532, 864, 1296]) {
        for (job, way) in ["lookup", "lookup_gradient"]
            .into_iter()
            .flat_map(|job| ["fixed", "rust-3", "rust-generic"].map(|way| (job, way)))
        {
            let [ours, theirs]: [Cost; 2] = [way, "hand"].map(|way| measured.cost(way, job, n));
            at_most(
                format!("{job} {n}, {way}, instructions"),
                ours.instructions,
                theirs.instructions,
            );
            at_most(format!("{job} {n}, {way}, cycles"), ours.cycles[0], theirs.cycles[0]);
            at_most(format!("{job} {n}, {way}, flash"), ours.flash, flash);
        }
    }
    // Percentages of the cycles by hand, whose code keeps fewer promises, and bytes.
    for (job, way, percent, flash) in [
        ("lookup_even", "fixed", 220, 920),
        ("lookup_even", "rust-3", 200, 800),
        ("lookup_scaled", "fixed", 170, 800),
        ("lookup_scaled", "rust-3", 125, 800),
        ("solve", "fixed", 180, 1300),
    ] {
        let [ours, theirs]: [Cost; 2] = [way, "hand"].map(|way| measured.cost(way, job, 2));
        at_most(
            format!("{job} 2, {way}, cycles"),
            ours.cycles[0],
            theirs.cycles[0] * percent / 100,
        );
        at_most(format!("{job} 2, {way}, flash"), ours.flash, flash);
    }
    for (job, limit) in [("lookup_curve", 200), ("lookup_curve_i32", 280)] {
        at_most(
            format!("{job} 20, instructions"),
            measured.cost("fixed", job, 20).instructions,
            limit,
        );
    }
    for outputs in [2, 3, 16] {
        let [ours, split, fused] = ["fixed", "hand", "fused"]
            .map(|way| measured.cost(way, "lookup_vector", outputs).cycles[0]);
        at_most(format!("lookup_vector {outputs}, cycles"), ours, split.min(fused) * 103 / 100);
    }
    for (job, flash) in [("lookup_gradient", 864), ("lookup_four_maps", 1400)] {
        at_most(format!("{job} 2, rust-z, flash"), measured.cost("rust-z", job, 2).flash, flash);
    }
    let hessian: Cost = measured.cost("rust-generic", "hessian", 8);
    at_most("hessian 8 from Rust with no flag, instructions".into(), hessian.instructions, 1999);
    for (way, stack) in [("rust-3", 650), ("rust-generic", 1050), ("fixed", 650)] {
        at_most(format!("hessian 8, {way}, stack"), measured.cost(way, "hessian", 8).stack, stack);
    }
    broken
}
