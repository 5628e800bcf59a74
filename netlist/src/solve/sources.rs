//! Several AC sources as one input.
//!
//! Each becomes a controlled source, which follows a new source of 1 V. The share that is in quadrature with the first goes
//! through one more gain, q. H is linear in q, so the solver takes it for a variable, and the model then sets it to j.

use num_traits::{One, Zero};

use crate::error::Result;
use crate::number::{Number, from_f64, integer, to_f64};
use crate::part::{Control, GROUND, Kind, Netlist};

/// Parts that [`join`] has added.
pub struct Input {
    pub source: usize,
    /// The gain q, if any phase needs it.
    pub quadrature: Option<usize>,
}

/// Makes the `sources` follow one, by their magnitudes and phases relative to the first.
pub fn join(netlist: &mut Netlist, sources: &[usize]) -> Result<Input> {
    let first = netlist.parts[sources[0]].clone();
    let follows = |node: usize| Control::Voltage([node, GROUND]);
    let add = |netlist: &mut Netlist, kind: Kind, nodes: [usize; 2], value: Number| {
        netlist.parts.push(first.inner(
            &format!("input {}", netlist.parts.len()),
            kind,
            nodes,
            value,
        ));
        netlist.parts.len() - 1
    };
    let in_phase = new_node(netlist);
    let turned = new_node(netlist);
    let source =
        add(netlist, Kind::Voltage(Control::Independent), [in_phase, GROUND], Number::one());
    let gain = add(netlist, Kind::Voltage(follows(in_phase)), [turned, GROUND], Number::one());
    let mut quadrature = None;
    for &index in sources {
        let size = &netlist.parts[index].value / &first.value;
        let degrees = &netlist.parts[index].degrees - &first.degrees;
        let cosine = sine(&degrees + integer(90))?;
        let sine = sine(degrees)?;
        quadrature = quadrature.or((!sine.is_zero()).then_some(gain));
        // The two shares are currents into one ohm.
        let sum = new_node(netlist);
        add(netlist, Kind::Current(follows(in_phase)), [GROUND, sum], &size * cosine);
        add(netlist, Kind::Current(follows(turned)), [GROUND, sum], size * sine);
        add(netlist, Kind::Resistor, [sum, GROUND], Number::one());
        let part = &mut netlist.parts[index];
        part.value = Number::one();
        if let Kind::Voltage(control) | Kind::Current(control) = &mut part.kind {
            *control = follows(sum);
        }
    }
    Ok(Input { source, quadrature })
}

fn new_node(netlist: &mut Netlist) -> usize {
    netlist.nodes.push(format!("inside the input {}", netlist.nodes.len()));
    netlist.nodes.len() - 1
}

/// Exact where it is rational, and symmetric, so that balanced phases cancel.
fn sine(degrees: Number) -> Result<Number> {
    let half_turns = (&degrees / integer(180)).floor();
    let angle = degrees - &half_turns * integer(180);
    let angle = to_f64(&(integer(180) - &angle).min(angle));
    let size = from_f64(if angle == 30.0 { 0.5 } else { angle.to_radians().sin() })?;
    Ok(if (half_turns / integer(2)).is_integer() { size } else { -size })
}
