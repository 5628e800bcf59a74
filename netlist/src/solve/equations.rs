//! Modified nodal analysis. The unknowns are the voltages of the nodes, and then some currents.

use num_traits::{One, Zero};

use super::choice::{Choice, MAX_VARIED, Output};
use super::coupling::{Mutual, mutuals};
use crate::error::{Result, brief, error};
use crate::number::{Number, to_f64};
use crate::part::{Control, Kind, Netlist, Part};

/// A variable of the tables: some value over its nominal one.
///
/// Each varied part has one, except K. A mutual inductance that changes, since its K or a winding is varied,
/// has two after those of the parts, which are always equal.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Variable {
    /// The part's name, or for a mutual inductance one such as `K1(L1,L2)`.
    pub name: String,
    /// Its value in the netlist: in ohms, farads or henries, or a gain.
    pub nominal: f64,
    /// The varied parts that it depends on, each with its exponent.
    pub(crate) exponents: Vec<(usize, f64)>,
}

/// An unknown or an equation, less another. `None` is ground, or nothing.
pub type Difference = [Option<usize>; 2];

/// Adds `value`, or s times it, times `columns` to `rows`.
pub struct Stamp {
    pub rows: Difference,
    pub columns: Difference,
    pub value: Number,
    pub reactive: bool,
}

impl Stamp {
    /// Whether it adds anything.
    pub fn is_present(&self) -> bool {
        !self.value.is_zero() && self.rows[0] != self.rows[1] && self.columns[0] != self.columns[1]
    }
}

#[derive(Default)]
pub struct Equations {
    pub size: usize,
    pub fixed: Vec<Stamp>,
    /// The stamp that each variable multiplies.
    pub varied: Vec<Stamp>,
    pub variables: Vec<Variable>,
    /// The right-hand side.
    pub input: Difference,
    pub output: Difference,
}

fn between(nodes: [usize; 2]) -> Difference {
    nodes.map(|node| node.checked_sub(1))
}

impl Equations {
    pub fn new(netlist: &Netlist, choice: &Choice) -> Result<Self> {
        let mut all: Self = Self { size: netlist.nodes.len() - 1, ..Self::default() };
        let position = |part: usize| choice.varied.iter().position(|&varied| varied == part);
        let mut currents: Vec<Difference> = vec![[None; 2]; netlist.parts.len()];
        for (index, part) in netlist.parts.iter().enumerate() {
            // With its current as an unknown, a resistor is linear in ohms and may be 0.
            let in_ohms =
                part.kind == Kind::Resistor && (position(index).is_some() || part.value.is_zero());
            if in_ohms || matches!(part.kind, Kind::Inductor | Kind::Voltage(_)) {
                currents[index][0] = Some(all.size);
                all.size += 1;
                for (rows, columns) in
                    [(between(part.nodes), currents[index]), (currents[index], between(part.nodes))]
                {
                    all.fixed.push(Stamp { rows, columns, value: Number::one(), reactive: false });
                }
            }
        }
        all.output = match choice.output {
            Output::Voltage(nodes) => between(nodes),
            Output::Current(source) => currents[source],
        };
        let [from, to] = between(netlist.parts[choice.input].nodes);
        all.input =
            if currents[choice.input][0].is_some() { currents[choice.input] } else { [to, from] };

        let (mutuals, windings) = mutuals(netlist)?;
        let others = (0..netlist.parts.len()).filter(|&index| position(index).is_none());
        for index in choice.varied.iter().copied().chain(others) {
            let part: &Part = &netlist.parts[index];
            let value = windings.get(&index).unwrap_or(&part.value);
            if let Some(stamp) = stamp(netlist, &currents, index, value)
                .map_err(|error| error.at(&part.line, &part.name))?
            {
                let exponents: Vec<(usize, f64)> =
                    position(index).map(|part| (part, 1.0)).into_iter().collect();
                all.add(
                    stamp,
                    Variable { name: part.name.clone(), nominal: to_f64(&part.value), exponents },
                );
            }
        }
        for Mutual { coupling, inductors: [a, b], henries } in mutuals {
            let exponents = [(coupling, 1.0), (a, 0.5), (b, 0.5)]
                .into_iter()
                .filter_map(|(part, exponent)| Some((position(part)?, exponent)));
            let [coupling, first, second] = [coupling, a, b].map(|part| &netlist.parts[part].name);
            let variable: Variable = Variable {
                name: format!("{coupling}({first},{second})"),
                nominal: to_f64(&henries),
                exponents: exponents.collect(),
            };
            for (row, column) in [(a, b), (b, a)] {
                all.add(
                    Stamp {
                        rows: currents[row],
                        columns: currents[column],
                        value: -&henries,
                        reactive: true,
                    },
                    variable.clone(),
                );
            }
        }
        if all.variables.len() > MAX_VARIED {
            let count = all.variables.len();
            return Err(error!(
                "too many variables: {count}, with two for each mutual inductance that changes, but the limit is {MAX_VARIED}"
            ));
        }
        Ok(all)
    }

    /// The stamp is fixed if `variable` depends on no part.
    fn add(&mut self, stamp: Stamp, variable: Variable) {
        if variable.exponents.is_empty() {
            self.fixed.push(stamp);
        } else {
            self.varied.push(stamp);
            self.variables.push(variable);
        }
    }
}

/// The stamp with a part's value in it. Independent sources and couplings have none.
fn stamp(
    netlist: &Netlist,
    currents: &[Difference],
    index: usize,
    value: &Number,
) -> Result<Option<Stamp>> {
    let part = &netlist.parts[index];
    let own = currents[index];
    let columns: Difference = match &part.kind {
        Kind::Coupling(_)
        | Kind::Voltage(Control::Independent)
        | Kind::Current(Control::Independent) => return Ok(None),
        Kind::Voltage(Control::Voltage(nodes)) | Kind::Current(Control::Voltage(nodes)) => {
            between(*nodes)
        }
        Kind::Voltage(Control::Current(name)) | Kind::Current(Control::Current(name)) => {
            let source = netlist
                .find_part(name)
                .filter(|&index| matches!(netlist.parts[index].kind, Kind::Voltage(_)));
            currents[source.ok_or_else(|| {
                error!(
                    "no voltage source is named `{}`; sense the current with one of 0 V",
                    brief(name)
                )
            })?]
        }
        _ if own[0].is_some() => own,
        _ => between(part.nodes),
    };
    let (rows, value) = match part.kind {
        _ if own[0].is_some() => (own, -value / &part.copies),
        Kind::Resistor => (between(part.nodes), &part.copies / value),
        _ => (between(part.nodes), value * &part.copies),
    };
    Ok(Some(Stamp {
        rows,
        columns,
        value,
        reactive: matches!(part.kind, Kind::Capacitor | Kind::Inductor),
    }))
}
