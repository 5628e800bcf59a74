//! Mutual inductances, M = k·√(L1·L2), as exact numbers.
//!
//! Each winding gets a ratio of turns to the first of its transformer, rounded if it must be, and L and M both
//! follow from the ratios. So with k = 1, L1·L2 − M² is exactly zero.

use std::collections::BTreeMap;

use num_traits::{One, Signed};

use crate::error::{Result, brief, error};
use crate::number::{Number, square_root};
use crate::part::{Kind, Netlist, Part};

/// Indices are those of parts.
pub struct Mutual {
    pub coupling: usize,
    pub inductors: [usize; 2],
    pub henries: Number,
}

/// The mutual inductances, and the inductances of the windings.
pub fn mutuals(netlist: &Netlist) -> Result<(Vec<Mutual>, BTreeMap<usize, Number>)> {
    let mut pairs: Vec<(usize, [usize; 2])> = Vec::new();
    // The lowest index in each part's transformer.
    let mut first: Vec<usize> = (0..netlist.parts.len()).collect();
    for (index, part) in netlist.parts.iter().enumerate() {
        let Kind::Coupling(names) = &part.kind else { continue };
        let windings =
            windings(netlist, part, names).map_err(|error| error.at(&part.line, &part.name))?;
        for (position, &a) in windings.iter().enumerate() {
            for &b in &windings[position + 1..] {
                pairs.push((index, [a, b]));
                let kept = first[a].min(first[b]);
                let merged = first[a].max(first[b]);
                first.iter_mut().filter(|each| **each == merged).for_each(|each| *each = kept);
            }
        }
    }
    let base = |winding: usize| &netlist.parts[first[winding]].value;
    let mut turns: BTreeMap<usize, Number> = BTreeMap::new();
    for winding in pairs.iter().flat_map(|pair| pair.1) {
        turns.insert(winding, square_root(&(&netlist.parts[winding].value / base(winding)))?);
    }
    let henries = |[a, b]: [usize; 2]| base(a) * &turns[&a] * &turns[&b];
    let mutual = |&(coupling, inductors): &(usize, [usize; 2])| Mutual {
        coupling,
        inductors,
        henries: henries(inductors) * &netlist.parts[coupling].value,
    };
    Ok((
        pairs.iter().map(mutual).collect(),
        turns.keys().map(|&winding| (winding, henries([winding; 2]))).collect(),
    ))
}

fn windings(netlist: &Netlist, coupling: &Part, names: &[String]) -> Result<Vec<usize>> {
    const MAX_WINDINGS: usize = 16;
    if coupling.value.abs() > Number::one() {
        return Err(error!("a coupling coefficient is from -1 to 1"));
    }
    if names.len() > MAX_WINDINGS {
        return Err(error!("it couples more than the limit of {MAX_WINDINGS} inductors"));
    }
    let mut windings: Vec<usize> = Vec::new();
    for name in names {
        let inductor = |&index: &usize| netlist.parts[index].kind == Kind::Inductor;
        let index = netlist
            .find_part(name)
            .filter(inductor)
            .ok_or_else(|| error!("no inductor is named `{}`", brief(name)))?;
        let part: &Part = &netlist.parts[index];
        if windings.contains(&index) || !part.value.is_positive() || !part.copies.is_one() {
            return Err(error!(
                "`{}` must be named once, be positive and have no `m=`",
                brief(name)
            ));
        }
        windings.push(index);
    }
    Ok(windings)
}
