//! A controlled source whose gain is a ratio of polynomials in s, as ordinary parts.

use num_traits::{One, Zero};

use super::rational::Rational;
use crate::number::Number;
use crate::part::{Control, GROUND, Kind, Part};

fn voltage(node: usize) -> Control {
    Control::Voltage([node, GROUND])
}

/// The parts that give `source` the `gain`. It is then controlled by the last of them. `node` makes a new node.
///
/// Node k has s^k times the voltage of node 0, from a current into one henry. The currents at node 0 balance when
/// the denominator times its voltage is the control. The numerator times that voltage then drives one ohm.
pub fn parts_for(
    source: &mut Part,
    gain: &Rational,
    mut node: impl FnMut(String) -> usize,
) -> Vec<Part> {
    let powers: Vec<usize> = (0..gain.upper.len().max(gain.lower.len()))
        .map(|k| node(format!("inside {} {k}", source.name)))
        .collect();
    let sum = node(format!("inside {}", source.name));
    let (Kind::Voltage(control) | Kind::Current(control)) = &mut source.kind else {
        return Vec::new();
    };
    let control = std::mem::replace(control, voltage(sum));

    let mut parts = Vec::new();
    let mut add = |label: String, kind: Kind, nodes: [usize; 2], value: &Number| {
        parts.extend((!value.is_zero()).then(|| source.inner(&label, kind, nodes, value.clone())));
    };
    let one = &Number::one();
    add("Gin".into(), Kind::Current(control), [GROUND, powers[0]], one);
    for k in 1..powers.len() {
        add(format!("Gs{k}"), Kind::Current(voltage(powers[k - 1])), [GROUND, powers[k]], one);
        add(format!("Ls{k}"), Kind::Inductor, [powers[k], GROUND], one);
    }
    for (label, terms, nodes) in
        [("Gd", &gain.lower, [powers[0], GROUND]), ("Gn", &gain.upper, [GROUND, sum])]
    {
        for (k, term) in terms.iter().enumerate() {
            add(format!("{label}{k}"), Kind::Current(voltage(powers[k])), nodes, term);
        }
    }
    add("Rsum".into(), Kind::Resistor, [sum, GROUND], one);
    parts
}
