//! ngspice's commands, in a `.control` block or after `*#`. They are not run, so those before the analysis must leave the
//! circuit as it is.

use super::cards::{ADDING_OPTIONS, Card, is_one_of};
use crate::error::{Error, Line, Result, brief, error};

#[derive(Default)]
pub struct Commands {
    has_analysed: bool,
}

impl Commands {
    /// The card that has the effect of `command`, if that has any on the first analysis.
    pub fn read(&mut self, command: &str, line: &Line) -> Result<Option<Card>> {
        let command = command.trim();
        let (first, rest) = command.split_once(char::is_whitespace).unwrap_or((command, ""));
        let words: Vec<&str> =
            rest.split([' ', '\t', ',', '=', '[', ']']).filter(|word| !word.is_empty()).collect();
        let has = |wanted: &str| words.iter().any(|word| is_one_of(word, wanted));
        let card = |name: &str, rest: &str| {
            Ok(Some(Card { line: line.clone(), name: name.into(), rest: rest.into() }))
        };
        let is_source = rest.trim_start_matches([' ', '@']).starts_with(['v', 'V', 'i', 'I']);
        match first.to_lowercase().trim_start_matches("pre_") {
            _ if self.has_analysed => Ok(None),
            name @ ("ac" | "run" | "sp") => {
                self.has_analysed = true;
                if name == "ac" { card(".ac", rest) } else { Ok(None) }
            }
            "set" | "option" | "options" if has(ADDING_OPTIONS) => {
                Err(changes_circuit(command, line))
            }
            "set" | "option" | "options" if has("temp tnom") => card(".temp", ""),
            // A source's level or waveform does not reach the response.
            "alter" if is_source && !has("ac acmag acphase z0") => Ok(None),
            // Whether a part depends on a parameter of the main circuit is known only later.
            "alterparam"
                if rest
                    .split('=')
                    .next()
                    .is_some_and(|name| name.split_whitespace().count() == 1) =>
            {
                card(".alterparam", words.first().unwrap_or(&""))
            }
            "alter" | "altermod" | "alterparam" | "source" | "circbyline" => {
                Err(changes_circuit(command, line))
            }
            _ => Ok(None),
        }
    }
}

pub fn changes_circuit(command: &str, line: &Line) -> Error {
    let command = brief(command);
    error!("commands are not run, and this one changes the circuit; remove it, and make the change in the netlist or with --set")
        .at(line, &command.escape_debug().to_string())
}
