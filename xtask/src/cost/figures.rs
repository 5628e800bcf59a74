//! The figures of a measured function, and their names.

use super::clock::Cycles;
use super::flash::MEMORIES;

/// Instructions, and their cycles.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub instructions: u64,
    pub cycles: Cycles,
}

/// The extremes of all the calls of one function. Stack, flash and constants are in bytes.
#[derive(Default)]
pub struct Cost {
    pub function: String,
    pub calls: u64,
    pub least_instructions: u64,
    pub most: Tally,
    pub stack: u64,
    pub flash: u64,
    pub constants: u64,
    /// The functions that the worst call ran, from the dearest.
    pub profile: Vec<(String, Tally)>,
}

/// One cell of a table.
pub struct Figure {
    pub column: String,
    pub value: u64,
    /// Cycles are known only for a chip that has a model.
    pub is_cycles: bool,
}

fn counted(column: &str, value: u64) -> Figure {
    Figure { column: column.into(), value, is_cycles: false }
}

impl Tally {
    /// Adds what was counted from `earlier` to `later`.
    pub fn add(&mut self, later: &Self, earlier: &Self) {
        self.instructions += later.instructions - earlier.instructions;
        for (memory, cycles) in self.cycles.iter_mut().enumerate() {
            *cycles += later.cycles[memory] - earlier.cycles[memory];
        }
    }

    /// What makes one call worse than another: its cycles with no wait states, and then its instructions.
    pub fn rank(&self) -> (u64, u64) {
        (self.cycles[0], self.instructions)
    }

    fn cycle_figures(&self) -> impl Iterator<Item = Figure> {
        let from_flash = MEMORIES.map(|memory| format!("cycles_{}", memory.name));
        let columns = ["cycles".into()].into_iter().chain(from_flash);
        columns.zip(self.cycles).map(|(column, value)| Figure { column, value, is_cycles: true })
    }

    pub fn figures(&self) -> Vec<Figure> {
        [counted("instructions", self.instructions)]
            .into_iter()
            .chain(self.cycle_figures())
            .collect()
    }
}

impl Cost {
    /// Programs read these, so a new one goes at the end.
    pub fn figures(&self) -> Vec<Figure> {
        let mut figures = vec![
            counted("calls", self.calls),
            counted("least_instructions", self.least_instructions),
            counted("most_instructions", self.most.instructions),
            counted("stack", self.stack),
            counted("flash", self.flash),
        ];
        figures.extend(self.most.cycle_figures());
        figures.push(counted("constants", self.constants));
        figures
    }

    /// The figures that `--at-most` takes, by its names for them.
    pub fn limited(&self, models_cycles: bool) -> impl Iterator<Item = Figure> {
        let figures =
            self.figures().into_iter().skip_while(|figure| !figure.column.starts_with("most_"));
        let known = figures.filter(move |figure| models_cycles || !figure.is_cycles);
        known.map(|figure| Figure { column: figure.column.replace("most_", ""), ..figure })
    }
}
