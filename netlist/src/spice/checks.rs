//! Refuses what only the flat list of parts shows, where a simulator would solve another circuit.

use crate::error::{Error, Result, brief, error};
use crate::part::{Control, Kind, Netlist, key};

pub fn refuse_doubtful(netlist: &Netlist, is_from_ltspice: bool) -> Result<()> {
    for part in &netlist.parts {
        let refused = |error: Error| Err(error.at(&part.line, &part.name));
        for name in part.nodes.map(|node| &netlist.nodes[node]) {
            if name.contains('{') {
                return refused(error!(
                    "the node `{}` is an expression; give it a plain name",
                    brief(name)
                ));
            }
            // LTspice names a node inside a subcircuit with a colon.
            let dotted = key(&name.replace(':', "."));
            if is_from_ltspice
                && name.contains(':')
                && netlist.nodes.iter().any(|other| key(other) == dotted)
            {
                return refused(error!(
                    "the node `{}` is inside a subcircuit; bring it out on a pin",
                    brief(name)
                ));
            }
        }
        if let Kind::Voltage(Control::Current(name)) | Kind::Current(Control::Current(name)) =
            &part.kind
            && netlist
                .find_part(name)
                .is_some_and(|source| !netlist.parts_across(source).is_empty())
        {
            return refused(error!(
                "`{}` has an Rpar or a Cpar; sense the current with a source of 0 V",
                brief(name)
            ));
        }
    }
    Ok(())
}
