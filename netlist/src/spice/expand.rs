//! Subcircuits and parasitics, expanded into a flat list of parts.

use std::collections::{HashMap, HashSet};

use num_traits::Zero;

use super::cards::{Card, is_one_of};
use super::checks;
use super::control::changes_circuit;
use super::deck::Deck;
use super::element::{Element, PARASITICS};
use super::laplace;
use super::part_line::Context;
use super::scope::{Scope, Shared};
use crate::error::{Line, Result, Warnings, brief, error, list};
use crate::number::{Number, integer, to_f64};
use crate::options::Options;
use crate::part::{Control, Frequencies, GROUND, Kind, Netlist, Part, key};
use crate::signal::Signal;

/// The most parts, with each subcircuit's counted for each use, and the use itself too.
const MAX_PARTS: usize = 300;
/// The longest card of a part, in bytes, that does not give a waveform.
const MAX_CARD: usize = 4096;
/// The letters of KiCad's connectors, test points, holes and marks, which are no part of the circuit.
const INERT_SYMBOLS: &str = "j p cn con conn tp h mh fid logo";

/// One use of a block.
pub struct Instance<'a> {
    pub deck: &'a Deck,
    pub block: usize,
    /// What its names start with, such as `X1.`.
    pub prefix: String,
    /// The whole name of the node at each pin. A node is made only once a part is on it.
    pub pins: HashMap<String, String>,
    pub scope: Scope<'a>,
    pub depth: usize,
}

impl Instance<'_> {
    pub fn is_global(&self, name: &str) -> bool {
        let wanted = key(name);
        wanted == "0"
            || wanted == "gnd"
            || wanted.starts_with("$g_")
            || self.deck.global_nodes.contains(&wanted)
    }

    pub fn node_name(&self, name: &str) -> String {
        match self.pins.get(&key(name)) {
            Some(outer) if key(name) == "gnd" && self.deck.is_from_ltspice => outer.clone(),
            _ if key(name) == "gnd" => "0".into(),
            _ if self.is_global(name) => name.into(),
            Some(outer) => outer.clone(),
            None => format!("{}{name}", self.prefix),
        }
    }
}

pub struct Expansion<'a> {
    pub options: &'a Options,
    pub warnings: &'a mut Warnings,
    /// The subcircuits that are used.
    pub called: HashSet<String>,
    pub netlist: Netlist,
    nodes: HashMap<String, usize>,
    /// The line of each part and instance.
    lines: HashMap<String, Line>,
}

/// `missing` has the names of included files that were not read.
pub fn expand(
    deck: &Deck,
    options: &Options,
    missing: &[String],
    nudges: bool,
    warnings: &mut Warnings,
) -> Result<Netlist> {
    let missing_files: String = match missing {
        [] => String::new(),
        _ => format!(
            " (it may be in a file that was not read: {})",
            list(missing.iter().map(String::as_str))
        ),
    };
    let netlist = Netlist { nodes: vec!["0".into()], ..Netlist::default() };
    let nodes = [("0".into(), GROUND)].into();
    let mut expansion = Expansion {
        options,
        warnings,
        called: HashSet::new(),
        netlist,
        nodes,
        lines: HashMap::new(),
    };
    let shared = Shared {
        missing_files,
        is_from_ltspice: deck.is_from_ltspice,
        nudges,
        ..Shared::default()
    };
    let scope = Scope::new(&deck.blocks[0].definitions, &shared);
    let main =
        Instance { deck, block: 0, prefix: String::new(), pins: HashMap::new(), scope, depth: 0 };
    expansion.block(&main)?;

    let Expansion { mut netlist, called, .. } = expansion;
    if netlist.parts.is_empty() {
        return Err(error!(
            "the netlist has no parts; its first line is the title{}",
            shared.missing_files.replace("it may", "they may")
        ));
    }
    if let Some(opamp) = options.opamps.iter().find(|opamp| !called.contains(&opamp.name)) {
        let mut called = Vec::from_iter(called.iter().map(String::as_str));
        called.sort_unstable();
        let called = if called.is_empty() { "none".into() } else { list(called) };
        return Err(error!(
            "--opamp names `{}`, which is not a subcircuit that the circuit uses; it uses {called}",
            brief(&opamp.name)
        ));
    }
    for (name, _) in options.parameters.iter().filter(|(name, _)| !main.scope.has_used(name)) {
        warnings
            .add_once(format!("--set names `{}`, which no part's value depends on", brief(name)));
    }
    if let Some(card) =
        deck.altered.iter().find(|card| main.scope.has_used(&card.rest.to_lowercase()))
    {
        return Err(changes_circuit(&format!("alterparam {}", card.rest), &card.line));
    }
    for (name, first) in &deck.steps {
        let value = to_f64(&main.scope.value_of(name)?);
        warnings.add(
            &first.line,
            format!(
                "only one step is run; {0} is {value:e}, and --set {0}=VALUE chooses another",
                brief(name)
            ),
        );
    }
    shared.warnings.take().0.into_iter().for_each(|text| warnings.add_once(text));
    checks::refuse_doubtful(&netlist, deck.is_from_ltspice)?;
    netlist.frequencies =
        deck.analysis.as_ref().and_then(|card| frequencies(card, &main.scope)).unwrap_or_default();
    Ok(netlist)
}

/// Reads an `.ac` card.
fn frequencies(card: &Card, scope: &Scope<'_>) -> Option<Frequencies> {
    let hertz = |word: &&str| {
        scope.evaluate(word).ok().map(|hertz| to_f64(&hertz)).filter(|&hertz| hertz >= 0.0)
    };
    match &card.fields().ok()?.words[..] {
        [kind, listed @ ..] if is_one_of(kind, "list") => {
            listed.iter().map(hertz).collect::<Option<_>>().map(Frequencies::List)
        }
        [_kind, _steps, first, last, ..] => Some(Frequencies::Span([hertz(first)?, hertz(last)?])),
        _ => None,
    }
}

impl Instance<'_> {
    /// Whether a K in this block names `inductor`.
    fn couples(&self, inductor: &Card) -> bool {
        let mut couplings =
            self.deck.blocks[self.block].elements.iter().filter(|card| card.letter() == 'k');
        couplings.any(|card| {
            card.fields().is_ok_and(|fields| {
                fields.words.iter().any(|word| key(word) == key(&inductor.name))
            })
        })
    }
}

impl Expansion<'_> {
    pub fn block(&mut self, instance: &Instance<'_>) -> Result<()> {
        for card in &instance.deck.blocks[instance.block].elements {
            let name = format!("{}{}", instance.prefix, card.name);
            self.card(card, &name, instance).map_err(|error| error.at(&card.line, &name))?;
        }
        Ok(())
    }

    fn claim(&mut self, name: &str, line: &Line) -> Result<()> {
        if let Some(first) = self.lines.insert(key(name), line.clone()) {
            return Err(error!("{first} has the same name; rename one"));
        }
        if self.lines.len() > MAX_PARTS {
            return Err(error!(
                "the circuit has more than the limit of {MAX_PARTS} parts, with its subcircuits expanded"
            ));
        }
        Ok(())
    }

    fn node(&mut self, name: String) -> usize {
        *self.nodes.entry(key(&name)).or_insert_with(|| {
            self.netlist.nodes.push(name);
            self.netlist.nodes.len() - 1
        })
    }

    fn pair(&mut self, names: [&str; 2], instance: &Instance<'_>) -> [usize; 2] {
        names.map(|name| self.node(instance.node_name(name)))
    }

    fn card(&mut self, card: &Card, name: &str, instance: &Instance<'_>) -> Result<()> {
        let letter = card.letter();
        if card.name.len()
            + if "vi".contains(letter) && instance.depth == 0 { 0 } else { card.rest.len() }
            > MAX_CARD
        {
            return Err(error!("the line is longer than the limit of {MAX_CARD} bytes"));
        }
        self.claim(name, &card.line)?;
        if card.rest.trim().strip_prefix("__") == Some(&card.name) {
            let letters = card
                .name
                .split(|character: char| !character.is_alphabetic())
                .next()
                .unwrap_or_default();
            if is_one_of(letters, INERT_SYMBOLS) {
                return Ok(());
            }
            return Err(error!(
                "KiCad had no model for it; give it one, or exclude it from the simulation"
            ));
        }
        if letter == 'x' {
            return self.subcircuit(card, name, instance);
        }
        let mut element = Element::read(
            card,
            Context { deck: instance.deck, block: instance.block, scope: &instance.scope },
        )?;
        let letter = element.letter;
        let words = &element.connections;
        if element.has_default_rser && instance.deck.is_from_ltspice && !instance.couples(card) {
            // LTspice gives it one milliohm.
            element.parasitics[0] = (integer(1000) * &element.copies).recip();
        }
        let local = |word: &str| format!("{}{word}", instance.prefix);
        let nodes: [usize; 2] =
            if letter == 'k' { [GROUND; 2] } else { self.pair([words[0], words[1]], instance) };
        let total = element.signals.is_some().then(|| self.node(format!("inside {name} terms")));
        let control: Control = match (total, letter) {
            (Some(total), _) => Control::Voltage([total, GROUND]),
            (_, 'e' | 'g') => Control::Voltage(self.pair([words[2], words[3]], instance)),
            (_, 'f' | 'h') => Control::Current(local(words[2])),
            _ => Control::Independent,
        };
        let kind: Kind = match letter {
            'r' => Kind::Resistor,
            'l' => Kind::Inductor,
            'c' => Kind::Capacitor,
            'k' => Kind::Coupling(words.iter().copied().map(local).collect()),
            'v' | 'e' | 'h' => Kind::Voltage(control),
            _ => Kind::Current(control),
        };
        let mut part: Part = Part {
            name: name.into(),
            line: card.line.clone(),
            kind,
            nodes,
            value: element.value,
            degrees: element.degrees,
            copies: element.copies,
        };
        let mut inside: Vec<Part> = Vec::new();
        if let Some((signals, total)) = element.signals.zip(total) {
            let terms = signals.into_iter().map(|(signal, gain)| match signal {
                Signal::Voltage([plus, minus]) => {
                    (Control::Voltage(self.pair([&plus, &minus], instance)), gain)
                }
                Signal::Current(source) => (Control::Current(local(&source)), gain),
            });
            inside = part.summing(terms, total);
        }
        if let Some(gain) = &element.in_s {
            self.netlist.cancelled.extend(gain.nearly_common_roots());
            inside.extend(laplace::parts_for(&mut part, gain, |name| self.node(name)));
        }
        inside.into_iter().try_for_each(|inner| self.add_inner(inner))?;
        self.with_parasitics(part, element.parasitics)
    }

    fn add_inner(&mut self, part: Part) -> Result<()> {
        self.claim(&part.name, &part.line)?;
        self.netlist.parts.push(part);
        Ok(())
    }

    /// Rser and Lser are in series with the part, and Rpar and Cpar across all three.
    fn with_parasitics(&mut self, mut part: Part, values: [Number; 4]) -> Result<()> {
        let outer = part.nodes;
        let kinds = [Kind::Resistor, Kind::Inductor, Kind::Resistor, Kind::Capacitor];
        for ((label, kind), value) in
            PARASITICS.into_iter().zip(kinds).zip(values).filter(|(_, value)| !value.is_zero())
        {
            let mut inner = part.inner(label, kind, outer, value);
            if label.ends_with("ser") {
                // No node of the netlist has a blank in its name.
                inner.nodes = [self.node(format!("inside {}", inner.name)), part.nodes[1]];
                part.nodes[1] = inner.nodes[0];
            }
            self.add_inner(inner)?;
        }
        self.netlist.parts.push(part);
        Ok(())
    }
}
