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
    let add = |netlist: &mut Netlist, label: &str, control: Control, node: usize| {
        netlist.parts.push(first.inner(
            label,
            Kind::Voltage(control),
            [node, GROUND],
            Number::one(),
        ));
        netlist.parts.len() - 1
    };
    let in_phase = new_node(netlist);
    let turned = new_node(netlist);
    let source = add(netlist, "joint input", Control::Independent, in_phase);
    let gain = add(netlist, "gain q", follows(in_phase), turned);
    let mut quadrature = None;
    for &index in sources {
        let size = &netlist.parts[index].value / &first.value;
        let degrees = &netlist.parts[index].degrees - &first.degrees;
        let cosine = sine(&degrees + integer(90))?;
        let sine = sine(degrees)?;
        quadrature = quadrature.or((!sine.is_zero()).then_some(gain));
        let shares = [(follows(in_phase), &size * cosine), (follows(turned), size * sine)];
        let sum = new_node(netlist);
        netlist.parts.extend(netlist.parts[index].summing(shares, sum));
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
