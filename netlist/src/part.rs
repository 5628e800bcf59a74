//! A circuit as a flat list of parts.

use std::path::PathBuf;

use fmpd::Complex;
use num_traits::{One, Zero};

use crate::error::Line;
use crate::number::Number;

pub const GROUND: usize = 0;

#[derive(Clone, Debug, Default)]
pub struct Netlist {
    /// The name of each node, as it was first written.
    pub nodes: Vec<String>,
    pub parts: Vec<Part>,
    pub warnings: Vec<String>,
    pub notes: Vec<String>,
    pub included: Vec<PathBuf>,
    pub frequencies: Frequencies,
    /// The roots of factors that would cancel in a `Laplace=` formula, but for rounding.
    pub cancelled: Vec<Complex<f64>>,
    /// If any value was rounded, the same circuit with other last digits. It shows what the rounding decides.
    pub nudged: Option<Box<Netlist>>,
}

/// What a netlist's `.ac` card asks for, in hertz.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Frequencies {
    /// There is no such card, or its numbers cannot be read.
    #[default]
    Unstated,
    /// The two ends of a sweep.
    Span([f64; 2]),
    /// Single frequencies.
    List(Vec<f64>),
}

impl Frequencies {
    /// The frequencies that the card names.
    #[must_use]
    pub fn as_slice(&self) -> &[f64] {
        match self {
            Self::Unstated => &[],
            Self::Span(ends) => ends,
            Self::List(listed) => listed,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Part {
    /// After the names of the subcircuits around it, as in `X1.R2`.
    pub name: String,
    pub line: Line,
    pub kind: Kind,
    /// Its current flows from the first, through it, to the second.
    pub nodes: [usize; 2],
    /// For an independent source, the AC magnitude.
    pub value: Number,
    /// For an independent source, the AC phase.
    pub degrees: Number,
    /// How many of it are in parallel.
    pub copies: Number,
}

impl Part {
    /// A part that this one's line implies, such as `L1.Rser`.
    pub fn inner(&self, label: &str, kind: Kind, nodes: [usize; 2], value: Number) -> Self {
        let name = format!("{}.{label}", self.name);
        let line = self.line.clone();
        Self { name, line, kind, nodes, value, degrees: Number::zero(), copies: Number::one() }
    }

    /// The inner parts that make the voltage of the node `total` the sum of `terms`, each a control times a gain. They are
    /// currents into one ohm.
    pub fn summing(
        &self,
        terms: impl IntoIterator<Item = (Control, Number)>,
        total: usize,
    ) -> Vec<Self> {
        let currents = terms.into_iter().enumerate().map(|(k, (control, gain))| {
            self.inner(&format!("Gterm{k}"), Kind::Current(control), [GROUND, total], gain)
        });
        let resistor = self.inner("Rterms", Kind::Resistor, [total, GROUND], Number::one());
        currents.chain([resistor]).collect()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Resistor,
    Capacitor,
    Inductor,
    /// K, with the names of its inductors.
    Coupling(Vec<String>),
    /// V, E or H.
    Voltage(Control),
    /// I, G or F.
    Current(Control),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Control {
    Independent,
    /// The voltage between two nodes.
    Voltage([usize; 2]),
    /// The current through the part of this name.
    Current(String),
}

/// What names are compared by.
pub fn key(name: &str) -> String {
    // Through upper case, so that both forms of µ meet.
    name.to_uppercase().to_lowercase()
}

/// The position of `name`, or else of one that differs only as LTspice writes it: `X§1:R2` for `X1.R2`.
pub fn find<'a>(names: impl Iterator<Item = &'a str> + Clone, name: &str) -> Option<usize> {
    let loose = |name: &str| key(name).replace(':', ".").replace('§', "");
    let exactly = key(name);
    let loosely = loose(name);
    names
        .clone()
        .position(|each| key(each) == exactly)
        .or_else(|| names.clone().position(|each| loose(each) == loosely))
}

impl Netlist {
    pub fn find_part(&self, name: &str) -> Option<usize> {
        find(self.parts.iter().map(|part| part.name.as_str()), name)
    }

    /// The `Rpar` and `Cpar` of a part, which share its first node.
    pub fn parts_across(&self, index: usize) -> Vec<usize> {
        let owner: &Part = &self.parts[index];
        let is_across = |part: &Part| {
            part.line == owner.line
                && matches!(part.name.strip_prefix(&owner.name), Some(".Rpar" | ".Cpar"))
        };
        (0..self.parts.len()).filter(|&other| is_across(&self.parts[other])).collect()
    }
}
