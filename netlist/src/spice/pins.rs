//! Which pin of an op-amp is which.

use super::cards::is_one_of;
use crate::error::{Result, brief, error};

/// A pin that is neither an input nor the output.
pub const UNUSED: &str = "nc";
const USUAL: [&str; 5] = ["+", "-", UNUSED, UNUSED, "out"];

/// The role that a pin's name, in lower case, plainly gives it.
fn role(name: &str) -> Option<&'static str> {
    let name = name.replace('_', "");
    let roles = [
        ("+", "+ in+ +in inp inplus inpos ip non noninv noninverting vin+ +vin vinp vip"),
        ("-", "- in- -in inn inm inminus inneg im inv inverting vin- -vin vinn vinm vim"),
        ("out", "out output o vout vo"),
        (UNUSED, "vcc vdd vee vss vcc+ vcc- vs+ vs- +vs -vs"),
    ];
    roles.into_iter().find(|(_, names)| is_one_of(&name, names)).map(|(role, _)| role)
}

/// Whether names that may be inputs or supplies, such as `vn vp`, put the minus first.
fn starts_with_minus(names: &[String]) -> bool {
    let ends = |index: usize, endings: &[&str]| {
        names.get(index).is_some_and(|name| {
            role(name).is_none() && endings.iter().any(|end| name.ends_with(end))
        })
    };
    ends(0, &["-", "n", "m", "minus", "neg"]) && ends(1, &["+", "p", "plus", "pos"])
}

/// The role of each of `count` pins, and how that is known. The user may have `listed` them, and the subcircuit's
/// definition may give their `names`.
pub fn order(
    subcircuit: &str,
    count: usize,
    listed: Option<&[String]>,
    names: &[String],
) -> Result<(Vec<&'static str>, &'static str)> {
    let named = Vec::from_iter(names.iter().map(|name| role(name)));
    let is_plain = ["+", "-", "out"]
        .iter()
        .all(|&wanted| named.iter().filter(|&&role| role == Some(wanted)).count() == 1);
    let ask = format!("give their order, as in --opamp '{}(+,-,out)'", brief(subcircuit));
    let (roles, source): (Vec<&str>, &str) = match listed {
        Some(pins) => {
            let listed =
                |pin: &String| USUAL.into_iter().find(|role| role == pin).unwrap_or(UNUSED);
            (pins.iter().map(listed).collect(), "as listed")
        }
        None if is_plain => {
            (named.iter().map(|role| role.unwrap_or(UNUSED)).collect(), "from their names")
        }
        None if count == USUAL.len() => (USUAL.into(), "the usual order"),
        None => return Err(error!("it has {count} nodes, and not the usual five, so {ask}")),
    };
    let clashes = roles
        .iter()
        .zip(&named)
        .any(|(role, named)| named.is_some_and(|named| named != *role && *role != UNUSED));
    if clashes || (listed.is_none() && !is_plain && starts_with_minus(names)) {
        let advice = if listed.is_some() { "correct the list, or the names" } else { &ask };
        return Err(error!(
            "the pins of `{}` are named `{}`, which does not fit ({}), {source}; {advice}",
            brief(subcircuit),
            brief(&names.join(" ")),
            brief(&roles.join(","))
        ));
    }
    Ok((roles, source))
}
