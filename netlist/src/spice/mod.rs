//! The SPICE syntax: bytes to [`text`], and its [`lines`] to [`cards`], with those that they [`include`], to a [`deck`] of
//! subcircuits, which [`expand`] makes flat.
//!
//! Whatever changes the response is computed or refused.

mod arithmetic;
mod cards;
mod checks;
mod control;
mod deck;
mod element;
mod expand;
mod expression;
mod include;
mod laplace;
mod linear;
mod lines;
mod opamp;
mod part_line;
mod pins;
mod rational;
mod scope;
mod source;
mod subcircuit;
mod text;

use std::path::Path;

use crate::error::{Result, Warnings};
use crate::options::Options;
use crate::part::Netlist;
pub use include::read_limited;
pub use text::MAX_BYTES;

/// Other files are read only if the netlist has a `path`.
pub fn read(bytes: &[u8], path: Option<&Path>, options: &Options) -> Result<Netlist> {
    let text = text::decode(bytes)?;
    let mut warnings = Warnings::default();
    let cards = lines::to_cards(&text, None, &mut warnings)?;
    let open = Vec::from_iter(path.and_then(|path| Some((path.canonicalize().ok()?, None))));
    let mut includes = include::Includes {
        warnings: &mut warnings,
        bytes: bytes.len(),
        found: vec![],
        missing: vec![],
        is_from_ltspice: cards::are_from_ltspice(&cards),
        open,
    };
    let cards = includes.expand(cards, None, path)?;
    let include::Includes { found, missing, .. } = includes;

    let mut deck = deck::Deck::new(cards, &mut warnings)?;
    deck.apply(options)?;
    let names: Vec<String> = missing.iter().map(|file| file.name.clone()).collect();
    let netlist = expand::expand(&deck, options, &names, false, &mut warnings)?;
    let replaced = options.opamps.iter().map(|opamp| opamp.name.as_str());
    include::refuse_missing(
        &missing,
        replaced.filter(|name| deck.subcircuit(0, name).is_none()).collect(),
    )?;
    let differs =
        |other: &Netlist| other.parts.iter().zip(&netlist.parts).any(|(a, b)| a.value != b.value);
    let nudged = expand::expand(&deck, options, &names, true, &mut Warnings::default()).ok();
    let nudged = nudged.filter(differs).map(Box::new);
    Ok(Netlist { warnings: warnings.0, included: found, nudged, ..netlist })
}
