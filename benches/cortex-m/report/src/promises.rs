//! The limits that the costs on a Cortex-M4F must keep to, whatever the baseline says.

use crate::Measured;
use crate::ways::Cost;

/// The limits that are passed so far.
struct Check<'a> {
    measured: &'a Measured,
    broken: Vec<String>,
}

/// A job of one size, done in one way.
#[derive(Clone, Copy)]
struct Case {
    way: &'static str,
    job: &'static str,
    n: u64,
}

fn from_c(job: &'static str, n: u64) -> Case {
    Case { way: "fixed", job, n }
}

impl Case {
    fn by(self, way: &'static str) -> Self {
        Self { way, ..self }
    }
}

impl Check<'_> {
    fn cost(&self, case: Case) -> Cost {
        self.measured.cost(case.way, case.job, case.n)
    }

    fn at_most(&mut self, case: Case, what: &str, found: u64, limit: u64) {
        let Case { way, job, n } = case;
        self.broken.extend(
            (found > limit).then(|| format!("{job} {n}, {way}, {what}: {found} is above {limit}")),
        );
    }

    fn instructions(&mut self, case: Case, limit: u64) {
        self.at_most(case, "instructions", self.cost(case).instructions, limit);
    }

    fn flash(&mut self, case: Case, limit: u64) {
        self.at_most(case, "flash", self.cost(case).flash, limit);
    }

    fn stack(&mut self, case: Case, limit: u64) {
        self.at_most(case, "stack", self.cost(case).stack, limit);
    }

    /// With no wait states.
    fn cycles(&mut self, case: Case, limit: u64) {
        self.at_most(case, "cycles", self.cost(case).cycles[0], limit);
    }

    /// Percentages of the cycles of the better code by hand: with no wait states, and then on an STM32F4 and an STM32G4.
    fn percents(&mut self, case: Case, percents: &[u64]) {
        let [ours, split, fused] =
            [case.way, "hand", "fused"].map(|way| self.cost(case.by(way)).cycles);
        for (memory, percent) in percents.iter().enumerate() {
            let limit = split[memory].min(fused[memory]) * percent / 100;
            self.at_most(case, &format!("cycles in memory {memory}"), ours[memory], limit);
        }
    }
}

/// A sentence for each limit that is passed.
pub fn broken(measured: &Measured) -> Vec<String> {
    let mut check = Check { measured, broken: Vec::new() };
    coefficients(&mut check);
    corners(&mut check);
    listed_axes(&mut check);
    other_lookups(&mut check);
    check.broken
}

fn coefficients(check: &mut Check) {
    let percents: [[u64; 3]; 8] = [
        [109, 106, 105],
        [100, 106, 115],
        [100, 106, 127],
        [100, 106, 127],
        [100, 106, 132],
        [110, 110, 113],
        [90, 101, 102],
        [86, 96, 90],
    ];
    for (n, percents) in (1..).zip(percents) {
        let gradient = from_c("gradient", n);
        check.percents(gradient, &percents);
        check.flash(gradient, if n <= 4 { 400 } else { 2500 });
        // At 6 variables, a loop runs more instructions and takes less flash.
        if n != 6 {
            check.instructions(gradient, check.cost(gradient.by("hand")).instructions);
        }
        // The compiler reorders a Rust program's loop, which costs it most at 6 variables.
        if n % 2 == 0 {
            check.percents(gradient.by("rust-3"), &if n == 6 { [113, 102] } else { [105, 106] });
        }
        for job in ["value", "gradient", "hessian", "derivatives"] {
            let limit = check.cost(from_c(job, n).by("rust-3")).instructions * 3 / 2;
            check.instructions(from_c(job, n).by("rust-s"), limit);
            check.instructions(from_c(job, n).by("rust-z"), limit);
        }
    }
    let hessian = from_c("hessian", 8);
    check.percents(hessian, &[99; 3]);
    check.instructions(hessian.by("rust-generic"), 1999);
    check.stack(hessian, 880);
    check.stack(hessian.by("rust-3"), 880);
    check.stack(hessian.by("rust-generic"), 1050);
}

fn corners(check: &mut Check) {
    for (n, percent) in [(2, 135), (3, 135), (4, 135), (6, 115), (8, 100)] {
        check.percents(from_c("corner_gradient", n), &[percent]);
    }
    check.percents(from_c("corner_weights", 6), &[120]);
    check.percents(from_c("corner_vector", 5), &[90]);
    check.flash(from_c("corner_vector", 5), 900);
}

/// The bytes that C needs on each number of axes, for knots that fall or are padded. Rust finds those when it makes an axis.
const UNCHECKED_KNOTS: [u64; 3] = [560, 740, 880];

fn listed_axes(check: &mut Check) {
    for (n, flash) in (1..=3).zip([532, 864, 1296]) {
        for job in ["lookup", "lookup_gradient"] {
            let by_hand = check.cost(from_c(job, n).by("hand"));
            for way in ["fixed", "rust-3", "rust-generic"] {
                let case = from_c(job, n).by(way);
                check.instructions(case, by_hand.instructions);
                check.cycles(case, by_hand.cycles[0]);
                check.flash(
                    case,
                    if way == "fixed" { flash + UNCHECKED_KNOTS[n as usize - 1] } else { flash },
                );
            }
        }
    }
    check.flash(from_c("lookup_gradient", 2).by("rust-z"), 864);
    check.flash(from_c("lookup_four_maps", 2).by("rust-z"), 1400);
    for outputs in [2, 3, 16] {
        check.percents(from_c("lookup_vector", outputs), &[103]);
    }
    check.cycles(from_c("lookup_schedule", 4), 2900);
}

/// The code by hand for these keeps fewer promises.
fn other_lookups(check: &mut Check) {
    for (job, way, percent, flash) in [
        ("lookup_even", "fixed", 195, 930),
        ("lookup_even", "rust-3", 145, 600),
        ("lookup_scaled", "fixed", 180, 1440),
        ("lookup_scaled", "rust-3", 125, 800),
    ] {
        check.percents(from_c(job, 2).by(way), &[percent]);
        check.flash(from_c(job, 2).by(way), flash);
    }
    check.cycles(from_c("lookup_wrap", 2), 380);
    check.cycles(from_c("lookup_wrap", 2).by("rust-3"), 380);
    check.cycles(from_c("solve", 2), 900);
    check.flash(from_c("solve", 2), 3500);
    check.instructions(from_c("lookup_curve", 20), 255);
    check.instructions(from_c("lookup_curve_i32", 20), 420);
}
