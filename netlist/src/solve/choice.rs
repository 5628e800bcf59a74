//! The input, the output and the parts to vary.

use num_traits::{One, Zero};

use super::sources::{Input, join};
use crate::error::{Result, brief, error, list};
use crate::number::Number;
use crate::part::{Control, GROUND, Kind, Netlist, Part, find, key};
use crate::signal::Signal;

/// As many as `fmpd::Transfer` takes.
pub const MAX_VARIED: usize = 16;

pub enum Output {
    /// Between two nodes.
    Voltage([usize; 2]),
    /// Through a voltage source.
    Current(usize),
}

pub struct Choice {
    /// A part.
    pub input: usize,
    pub output: Output,
    pub varied: Vec<usize>,
    /// Whether the last of `varied` is not the user's, but the gain q of [`sources`](super::sources).
    pub has_quadrature: bool,
}

fn is_source(part: &Part) -> bool {
    matches!(part.kind, Kind::Voltage(Control::Independent) | Kind::Current(Control::Independent))
}

impl Choice {
    pub fn new(
        netlist: &mut Netlist,
        input: Option<&str>,
        output: &str,
        vary: &[&str],
    ) -> Result<Self> {
        if vary.len() > MAX_VARIED {
            return Err(error!(
                "too many variables: {} parts are varied, but the limit is {MAX_VARIED}",
                vary.len()
            ));
        }
        let mut varied: Vec<usize> = Vec::new();
        for name in vary {
            let index = find_varied(netlist, name)?;
            if varied.contains(&index) {
                return Err(error!("`{}` is named twice among the parts to vary", brief(name)));
            }
            varied.push(index);
        }
        // The meter of a current is no input, but a wrong output is reported first.
        let input = find_input(netlist, input);
        let output = find_output(netlist, output)?;
        let Input { source, quadrature } = match input?[..] {
            [source] => Input { source, quadrature: None },
            ref sources => join(netlist, sources)?,
        };
        varied.extend(quadrature);
        Ok(Self { input: source, output, varied, has_quadrature: quadrature.is_some() })
    }
}

fn find_varied(netlist: &Netlist, name: &str) -> Result<usize> {
    let index = netlist.find_part(name).ok_or_else(|| {
        let known = list(
            netlist.parts.iter().filter(|part| !is_source(part)).map(|part| part.name.as_str()),
        );
        error!("no part is named `{}`; those that can be varied are {known}", brief(name))
    })?;
    let part: &Part = &netlist.parts[index];
    if is_source(part) {
        return Err(error!(
            "an independent source cannot be varied, as the response does not depend on it"
        )
        .at(&part.line, &part.name));
    }
    if part.value.is_zero() {
        return Err(error!("a value of 0 has no relative change; give it a small one to vary it")
            .at(&part.line, &part.name));
    }
    Ok(index)
}

fn find_node(netlist: &Netlist, name: &str) -> Result<usize> {
    let name = name.trim();
    let names = netlist.nodes.iter().map(String::as_str);
    // KiCad starts the name of a net with a slash.
    let node = find(names.clone(), name)
        .or((key(name) == "gnd").then_some(GROUND))
        .or(find(names.clone(), &format!("/{name}")));
    let named = names.skip(1).filter(|name| !name.contains(' '));
    node.ok_or_else(|| error!("no node is named `{}`; the nodes are {}", brief(name), list(named)))
}

/// A current is measured by a new source of 0 V, in series with the part and its parasitics.
fn find_output(netlist: &mut Netlist, text: &str) -> Result<Output> {
    let mut rest = text.trim();
    let signal = match Signal::take(&mut rest).transpose()? {
        Some(signal) if rest.is_empty() => signal,
        _ => Signal::Voltage([text.into(), "0".into()]),
    };
    let name: &str = match &signal {
        Signal::Current(name) => name,
        Signal::Voltage([plus, minus]) => {
            return match [find_node(netlist, plus)?, find_node(netlist, minus)?] {
                [GROUND, GROUND] => {
                    Err(error!("the output `{}` is ground, whose voltage is always 0", brief(text)))
                }
                [plus, minus] if plus == minus => Err(error!(
                    "the output `{}` has one node twice, so it is always 0",
                    brief(text)
                )),
                nodes => Ok(Output::Voltage(nodes)),
            };
        }
    };
    let conducts = |part: &Part| !matches!(part.kind, Kind::Coupling(_));
    let index = netlist
        .find_part(name)
        .filter(|&index| conducts(&netlist.parts[index]))
        .ok_or_else(|| {
            let known = list(
                netlist.parts.iter().filter(|part| conducts(part)).map(|part| part.name.as_str()),
            );
            error!("no part with a current is named `{}`; there are {known}", brief(name))
        })?;
    let inside = netlist.nodes.len();
    for across in netlist.parts_across(index) {
        netlist.parts[across].nodes[0] = inside;
    }
    let part: &mut Part = &mut netlist.parts[index];
    let name = format!("the meter of {}", part.name);
    let nodes = [std::mem::replace(&mut part.nodes[0], inside), inside];
    let meter = Part {
        name,
        nodes,
        kind: Kind::Voltage(Control::Independent),
        value: Number::zero(),
        copies: Number::one(),
        ..part.clone()
    };
    netlist.nodes.push(format!("inside {}", part.name));
    netlist.parts.push(meter);
    Ok(Output::Current(netlist.parts.len() - 1))
}

fn find_input(netlist: &Netlist, name: Option<&str>) -> Result<Vec<usize>> {
    if let Some(name) = name {
        return netlist
            .find_part(name)
            .filter(|&index| is_source(&netlist.parts[index]))
            .map(|index| vec![index])
            .ok_or_else(|| {
                let known = list(
                    netlist
                        .parts
                        .iter()
                        .filter(|part| is_source(part))
                        .map(|part| part.name.as_str()),
                );
                error!(
                    "no independent source is named `{}`; the netlist has {}",
                    brief(name),
                    if known.is_empty() { "none" } else { &known }
                )
            });
    }
    let driven =
        |&index: &usize| is_source(&netlist.parts[index]) && !netlist.parts[index].value.is_zero();
    let inputs: Vec<usize> = (0..netlist.parts.len()).filter(driven).collect();
    if inputs.is_empty() {
        return Err(error!(
            "no source has an AC value; name the input with --input, or add `AC 1` to it. It cannot be on the title line"
        ));
    }
    Ok(inputs)
}
