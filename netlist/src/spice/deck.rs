//! Cards, sorted into the subcircuits that they belong to.

use std::collections::{HashMap, HashSet};

use super::cards::{ADDING_OPTIONS, Card, are_from_ltspice, is_one_of};
use super::scope::{Definition, Definitions};
use crate::error::{Error, Line, Result, Warnings, brief, error, list};
use crate::options::Options;
use crate::part::key;

/// The most subcircuits inside each other.
pub const MAX_NESTING: usize = 16;

/// Cards that cannot change a linear circuit's response.
const SKIPPED: &str = ".backanno .csparam .dc .disto .four .fourier .ic .loadbias .loadstate .meas .measure .net .nodeset \
    .noise .op .plot .print .probe .probe64 .pss .pz .save .savebias .savestate .sens .sp .stimulus .stmlib .tf .title .tran .wave .width";
/// Options that only steer a simulator's iterations and its output.
const HARMLESS_OPTIONS: &str = "abstol acct chgtol filetype gmin gminsteps interp itl1 itl2 itl3 itl4 itl5 itl6 \
    keepopinfo klu list maxord maxstep measdgt meascplxfmt method noacct node noinit nomod noopac noopiter nopage \
    numdgt opts pivrel pivtol plotwinsize post reltol savecurrents sparse srcsteps trtol vntol";

/// The main circuit, or the definition of a subcircuit.
#[derive(Default)]
pub struct Block {
    pub line: Line,
    pub pins: Vec<String>,
    pub definitions: Definitions,
    pub elements: Vec<Card>,
    /// The subcircuits that are defined in it, as indices of blocks.
    subcircuits: HashMap<String, usize>,
    models: HashMap<String, Card>,
    /// The block that it is defined in.
    parent: Option<usize>,
    /// It waits until the subcircuit is used, since a library has many that are not.
    pub fault: Option<Error>,
}

#[derive(Default)]
pub struct Deck {
    /// The main circuit is the first.
    pub blocks: Vec<Block>,
    pub global_nodes: HashSet<String>,
    pub sets_temperature: bool,
    /// Whether LTspice wrote it.
    pub is_from_ltspice: bool,
    /// The parameters of `.step` cards, each with its first value.
    pub steps: Vec<(String, Definition)>,
    /// A card for each parameter that a command changes, which has only its name.
    pub altered: Vec<Card>,
    /// The first `.ac` card.
    pub analysis: Option<Card>,
}

fn definition(line: &Line, text: &str) -> Definition {
    Definition { line: line.clone(), arguments: Vec::new(), text: text.into() }
}

/// `name(arguments) body`, with or without `=`.
fn function(card: &Card) -> Option<(String, Definition)> {
    let (name, rest) = card.rest.trim().split_once('(')?;
    let (arguments, body) = rest.split_once(')')?;
    let arguments =
        arguments.split(',').map(|name| name.trim().to_lowercase()).filter(|name| !name.is_empty());
    let function = Definition {
        arguments: arguments.collect(),
        ..definition(&card.line, body.trim().trim_start_matches('='))
    };
    let is_name =
        name.trim().chars().all(|character| character.is_alphanumeric() || character == '_');
    is_name.then(|| (name.trim().to_lowercase(), function))
}

impl Deck {
    pub fn new(cards: Vec<Card>, warnings: &mut Warnings) -> Result<Self> {
        let mut deck: Self = Self {
            blocks: vec![Block::default()],
            is_from_ltspice: are_from_ltspice(&cards),
            ..Self::default()
        };
        // The main circuit, and the definitions that have not ended.
        let mut open: Vec<usize> = vec![0];
        for card in cards {
            let current = open[open.len() - 1];
            let in_place = |error: Error| error.at(&card.line, &card.name);
            if card.is(".subckt") {
                if open.len() > MAX_NESTING {
                    return Err(in_place(error!(
                        "definitions are nested more than {MAX_NESTING} deep"
                    )));
                }
                open.push(deck.blocks.len());
                deck.blocks.push(Block {
                    line: card.line.clone(),
                    parent: Some(current),
                    ..Block::default()
                });
            }
            if card.is(".ends") {
                open.pop()
                    .filter(|&block| block > 0)
                    .ok_or_else(|| in_place(error!("no .subckt is open")))?;
            } else if !card.name.starts_with('.') {
                deck.blocks[current].elements.push(card);
            } else if let Err(fault) = deck.directive(&card, open[open.len() - 1], warnings) {
                deck.blocks[open[open.len() - 1]].fault.get_or_insert(in_place(fault));
            }
        }
        match (deck.blocks[0].fault.take(), open.get(1)) {
            (Some(fault), _) => Err(fault),
            (_, Some(&block)) => {
                Err(error!("it has no .ends").at(&deck.blocks[block].line, ".subckt"))
            }
            _ => Ok(deck),
        }
    }

    /// Gives the main circuit the first value of each `.step`, and then the user's parameters.
    pub fn apply(&mut self, options: &Options) -> Result<()> {
        let parameters = &mut self.blocks[0].definitions.parameters;
        parameters.extend(self.steps.iter().cloned());
        for (name, text) in &options.parameters {
            if parameters.insert(name.clone(), definition(&Line::named("--set"), text)).is_none() {
                let mut known = Vec::from_iter(
                    parameters.keys().map(String::as_str).filter(|known| known != name),
                );
                known.sort_unstable();
                let known = if known.is_empty() { "none".into() } else { list(known) };
                return Err(error!(
                    "--set names `{}`, which is not a parameter of the main circuit; it has {known}",
                    brief(name)
                ));
            }
        }
        Ok(())
    }

    fn directive(&mut self, card: &Card, current: usize, warnings: &mut Warnings) -> Result<()> {
        let defined = |(name, text): (String, &str)| (name, definition(&card.line, text));
        let heading: Line = self.blocks[current].line.clone();
        let definitions = &mut self.blocks[current].definitions;
        match card.name.to_lowercase().as_str() {
            ".subckt" => {
                let name = card.rest.split([' ', '\t', '(', ',']).find(|word| !word.is_empty());
                self.name_subcircuit(key(name.ok_or(error!("it needs a name"))?), current);
                let fields = card.fields()?;
                let block = &mut self.blocks[current];
                block.pins = fields.words.iter().skip(1).map(|pin| key(pin)).collect();
                block.definitions.parameters.extend(fields.settings.into_iter().map(defined));
            }
            ".func" => definitions.functions.extend([
                function(card).ok_or(error!("the form is `.func name(a, b) {{a + b}}`"))?
            ]),
            ".param" | ".params" if function(card).is_some() => {
                definitions.functions.extend(function(card))
            }
            ".param" | ".params" => {
                let mut fields = card.fields()?;
                // LTspice allows one parameter with no `=`.
                match fields.words[..] {
                    [] => {}
                    [name, value] if fields.settings.is_empty() => {
                        fields.settings.push((name.to_lowercase(), value))
                    }
                    _ => {
                        return Err(error!(
                            "write each parameter as name=value, with an expression in braces"
                        ));
                    }
                }
                for (name, new) in fields.settings.into_iter().map(defined) {
                    // LTspice keeps a default from the .subckt line, and ngspice replaces it.
                    let has_default =
                        definitions.parameters.get(&name).is_some_and(|old| old.line == heading);
                    if !(has_default && self.is_from_ltspice) {
                        definitions.parameters.insert(name, new);
                    }
                }
            }
            ".step" => {
                let fields = card.fields()?;
                let mut words = fields
                    .words
                    .iter()
                    .copied()
                    .filter(|word| !is_one_of(word, "lin oct dec list"));
                let subject = words.next().unwrap_or_default();
                let name = fields.settings.first().cloned();
                self.sets_temperature |= is_one_of(subject, "temp");
                match name.or_else(|| Some((words.next()?.to_lowercase(), words.next()?))) {
                    Some(first) if is_one_of(subject, "param") => self.steps.push(defined(first)),
                    // A source's level does not reach the response.
                    _ if is_one_of(subject, "temp")
                        || subject.starts_with(['v', 'V', 'i', 'I']) => {}
                    _ => {
                        return Err(error!(
                            "only a parameter can be stepped; give `{}` one, or remove this card",
                            brief(subject)
                        ));
                    }
                }
            }
            ".model" => {
                let name = card.rest.split_whitespace().next().unwrap_or_default();
                self.blocks[current].models.insert(key(name), card.clone());
            }
            ".global" => self.global_nodes.extend(card.fields()?.words.into_iter().map(key)),
            ".temp" => self.sets_temperature = true,
            ".alterparam" => self.altered.push(card.clone()),
            ".ac" => _ = self.analysis.get_or_insert_with(|| card.clone()),
            ".opt" | ".option" | ".options" => {
                let fields = card.fields()?;
                for name in
                    fields.settings.iter().map(|(name, _)| name.as_str()).chain(fields.words)
                {
                    if is_one_of(name, "temp tnom") {
                        self.sets_temperature = true;
                    } else if is_one_of(name, ADDING_OPTIONS) {
                        return Err(error!(
                            "{name} adds or changes parts, which is not modelled; remove it, or write the parts out"
                        ));
                    } else if !is_one_of(name, HARMLESS_OPTIONS)
                        && name.starts_with(char::is_alphabetic)
                    {
                        warnings.add(
                            &card.line,
                            format!("the option `{}` is not known, and is left out", brief(name)),
                        );
                    }
                }
            }
            // PSpice has options such as `.tran/op`.
            name if is_one_of(name.split('/').next().unwrap_or(name), SKIPPED) => {}
            _ => {
                return Err(error!(
                    "this card is not known; remove it if it does not change the circuit"
                ));
            }
        }
        Ok(())
    }

    fn name_subcircuit(&mut self, name: String, block: usize) {
        let parent = self.blocks[block].parent.unwrap_or(0);
        let Some(first) = self.blocks[parent].subcircuits.insert(name, block) else { return };
        // One library may be included twice.
        let fault = self.blocks[first].fault.clone();
        let [first, second] = [first, block].map(|block| &self.blocks[block].line);
        let twice = error!("a subcircuit of this name is defined already, on {first}")
            .at(second, ".subckt");
        self.blocks[block].fault = if first == second { fault } else { Some(twice) };
    }

    /// A block, and those that it is defined in.
    fn and_parents(&self, block: usize) -> impl Iterator<Item = &Block> {
        std::iter::successors(Some(&self.blocks[block]), |block| Some(&self.blocks[block.parent?]))
    }

    /// The definition that `name` means inside a block.
    pub fn subcircuit(&self, block: usize, name: &str) -> Option<usize> {
        self.and_parents(block).find_map(|block| block.subcircuits.get(&key(name)).copied())
    }

    /// The same for a `.model`.
    pub fn model(&self, block: usize, name: &str) -> Option<&Card> {
        self.and_parents(block).find_map(|block| block.models.get(&key(name)))
    }
}
