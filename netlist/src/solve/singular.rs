//! Why a circuit has no single solution.

use num_traits::Zero;

use crate::error::{Error, brief, error, list};
use crate::part::{Control, GROUND, Kind, Netlist, Part};

pub fn explain(netlist: &Netlist) -> Error {
    let fixes_voltage = |part: &&Part| match part.kind {
        Kind::Resistor | Kind::Inductor => part.value.is_zero(),
        _ => matches!(part.kind, Kind::Voltage(_)),
    };
    let sources: Vec<&Part> = netlist.parts.iter().filter(fixes_voltage).collect();
    for (index, last) in sources.iter().enumerate() {
        if let Some(path) = &paths(netlist, &sources[..index], last.nodes[0])[last.nodes[1]] {
            let names = list(path.iter().chain([last]).map(|part| part.name.as_str()));
            return error!("it closes a loop of voltage sources or shorts ({names}); remove one, or put a resistor in the loop").at(&last.line, &last.name);
        }
    }

    let conducts = |part: &&Part| match &part.kind {
        Kind::Capacitor => !part.value.is_zero(),
        Kind::Current(Control::Voltage(nodes)) => {
            nodes.iter().all(|node| part.nodes.contains(node))
        }
        kind => !matches!(kind, Kind::Current(_) | Kind::Coupling(_)),
    };
    let reached = paths(netlist, &Vec::from_iter(netlist.parts.iter().filter(conducts)), GROUND);
    let floating: Vec<&str> = netlist
        .nodes
        .iter()
        .zip(reached)
        .filter(|(_, path)| path.is_none())
        .map(|(name, _)| name.as_str())
        .collect();
    let advice: &str = "nothing but current sources, couplings or control inputs leads to ground (node 0 or gnd); add a path, such as a large resistor";
    match floating[..] {
        [] => error!(
            "the circuit has no single solution: its controlled sources or negative values cancel exactly"
        ),
        [node] => error!("node `{}` is floating: {advice}", brief(node)),
        _ => error!("nodes {} are floating: {advice}", list(floating)),
    }
}

/// For each node, some of `parts` that lead to it from `start`.
fn paths<'a>(netlist: &Netlist, parts: &[&'a Part], start: usize) -> Vec<Option<Vec<&'a Part>>> {
    let mut paths: Vec<Option<Vec<&Part>>> = vec![None; netlist.nodes.len()];
    let mut waiting: Vec<usize> = vec![start];
    paths[start] = Some(Vec::new());
    while let Some(node) = waiting.pop() {
        for &part in parts.iter().filter(|part| part.nodes.contains(&node)) {
            let other = part.nodes[0] + part.nodes[1] - node;
            if paths[other].is_none() {
                paths[other] = paths[node].clone().map(|path| [path, vec![part]].concat());
                waiting.push(other);
            }
        }
    }
    paths
}
