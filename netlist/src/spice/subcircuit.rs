//! One use of a subcircuit: its definition, its pins and its parameters.

use std::collections::HashMap;

use num_traits::One;

use super::cards::{Card, Fields, is_one_of};
use super::deck::{Block, Deck, MAX_NESTING};
use super::expand::{Expansion, Instance};
use super::lines;
use super::opamp::{self, StandIn};
use super::pins;
use super::scope::Definition;
use crate::error::{Error, Line, Result, brief, error};
use crate::number::{Number, to_f64};
use crate::part::key;

fn is_linear(block: &Block) -> bool {
    let is_known = |card: &Card| "rlckefghvix".contains(card.letter());
    block.fault.is_none() && !block.elements.is_empty() && block.elements.iter().all(is_known)
}

impl Expansion<'_> {
    pub fn subcircuit(&mut self, card: &Card, name: &str, outer: &Instance<'_>) -> Result<()> {
        let Fields { words, mut settings } = card.fields_once()?;
        let (called, nodes) = words.split_last().ok_or(error!("it names no subcircuit"))?;
        if outer.depth == MAX_NESTING {
            return Err(error!(
                "subcircuits are nested more than {MAX_NESTING} deep; does `{}` contain itself?",
                brief(called)
            ));
        }
        let own = outer.deck.subcircuit(outer.block, called);
        let chosen = self.options.opamps.iter().find(|opamp| opamp.name == key(called));
        // LTspice's `opamp` is linear, so one that is not is another, whose pins may differ.
        let keeps_own =
            own.is_some_and(|block| key(called) == "opamp" || is_linear(&outer.deck.blocks[block]));
        let names: &[String] = own.map_or(&[], |block| &outer.deck.blocks[block].pins);
        let advice = || opamp::advice(called, nodes.len(), names);
        let stand_in = match chosen {
            Some(opamp) => {
                let (roles, source) =
                    pins::order(called, nodes.len(), opamp.pins.as_deref(), names)?;
                let note = format!(
                    "the pins of `{}` are taken as ({}), {source}",
                    brief(called),
                    brief(&roles.join(","))
                );
                if !self.netlist.notes.contains(&note) {
                    self.netlist.notes.push(note);
                }
                Some(opamp::chosen(opamp, &roles))
            }
            None if keeps_own => None,
            None => opamp::built_in(&key(called)),
        };
        if chosen.is_none() && own.is_some() && stand_in.is_some() {
            let name = brief(called);
            self.warnings.add_once(format!(
                "`{name}` is not linear, so the one-pole model of that name replaces it"
            ));
        }
        self.called.insert(key(called));

        let declares_m = own
            .is_some_and(|block| outer.deck.blocks[block].definitions.parameters.contains_key("m"));
        if let Some(index) = settings.iter().position(|(name, _)| name == "m" && !declares_m)
            && !outer.scope.evaluate(settings.remove(index).1)?.is_one()
        {
            return Err(error!("only `m=1` can be modelled on a subcircuit; write each copy out"));
        }
        let opamp_deck;
        let (deck, block) = match (stand_in, own) {
            (Some(StandIn { text, used }), _) => {
                let left_out = Vec::from_iter(
                    settings.extract_if(.., |(name, _)| !used.contains(&name.as_str())),
                );
                let mut names = left_out.iter().map(|(name, _)| name.as_str());
                if let Some(name) =
                    names.find(|name| chosen.is_none() && !is_one_of(name, opamp::IDLE))
                {
                    let unknown = error!(
                        "the built-in model of `{}` has no `{}=`",
                        brief(called),
                        brief(name)
                    );
                    return Err(Error { advice: Some(advice()), ..unknown });
                }
                opamp_deck = Deck::new(
                    lines::to_cards(&text, Some("the op-amp's model".into()), self.warnings)?,
                    self.warnings,
                )?;
                (&opamp_deck, 1)
            }
            (None, Some(block)) => (outer.deck, block),
            (None, None) => {
                let unknown = error!(
                    "no .subckt is named `{}`{}",
                    brief(called),
                    outer.scope.shared.missing_files
                );
                return Err(Error { advice: Some(advice()), ..unknown });
            }
        };
        let definition = &deck.blocks[block];
        // The outermost subcircuit with five pins is likeliest to be the op-amp.
        let advised = |error: Error| {
            let is_likely = nodes.len() == 5 || (nodes.len() >= 3 && error.advice.is_none());
            Error { advice: is_likely.then(advice).or(error.advice), ..error }
        };
        if let Some(fault) = &definition.fault {
            return Err(advised(fault.clone()));
        }

        let pins = self.pins(&card.line, called, definition, nodes, outer)?;
        let values = self.parameters(
            &card.line,
            &settings,
            definition,
            outer,
            std::ptr::eq(deck, outer.deck),
        )?;
        let scope = outer.scope.inner(&definition.definitions, &values);
        let inner = Instance {
            deck,
            block,
            prefix: format!("{name}."),
            pins,
            scope,
            depth: outer.depth + 1,
        };
        self.block(&inner).map_err(advised)?;
        for (parameter, _) in &values {
            if !definition.definitions.parameters.contains_key(parameter)
                && !inner.scope.has_used(parameter)
            {
                self.warnings.add(
                    &card.line,
                    format!(
                        "`{}` has no parameter `{}`, so that is left out",
                        brief(called),
                        brief(parameter)
                    ),
                );
            }
        }
        Ok(())
    }

    /// The whole name of the node at each pin.
    fn pins(
        &mut self,
        line: &Line,
        called: &str,
        definition: &Block,
        nodes: &[&str],
        outer: &Instance<'_>,
    ) -> Result<HashMap<String, String>> {
        if nodes.len() != definition.pins.len() {
            return Err(error!(
                "it has {} nodes, but `{}` has {} pins",
                nodes.len(),
                brief(called),
                definition.pins.len()
            ));
        }
        let mut pins = HashMap::new();
        for (pin, node) in definition.pins.iter().zip(nodes) {
            let node = outer.node_name(node);
            let is_ground_pin = outer.deck.is_from_ltspice && pin == "gnd";
            let global: &str = if pin == "gnd" { "0" } else { pin };
            if outer.is_global(pin) && !is_ground_pin && global != key(&node) {
                let pin = brief(pin);
                let node = brief(&node);
                if outer.deck.is_from_ltspice {
                    return Err(error!(
                        "the pin `{pin}` has the name of a global node, but is joined to `{node}`; rename the pin"
                    ));
                }
                self.warnings.add(line, format!("the pin `{pin}` has the name of a global node, so as in ngspice it is that and not `{node}`"));
            }
            if pins.insert(pin.clone(), node).is_some() {
                return Err(error!("`{}` has two pins named `{}`", brief(called), brief(pin)));
            }
        }
        Ok(pins)
    }

    /// The values of `settings`. LTspice reads their names outside the subcircuit, and ngspice inside it.
    fn parameters(
        &mut self,
        line: &Line,
        settings: &[(String, &str)],
        definition: &Block,
        outer: &Instance<'_>,
        is_users: bool,
    ) -> Result<Vec<(String, Number)>> {
        let mut with_settings = definition.definitions.clone();
        for (name, text) in settings {
            with_settings.parameters.insert(
                name.clone(),
                Definition { line: line.clone(), arguments: vec![], text: (*text).into() },
            );
        }
        let scope = outer.scope.inner(&with_settings, &[]);
        let mut value = |(name, text): &(String, &str)| match (
            outer.scope.evaluate(text),
            is_users.then(|| scope.value_of(name)),
        ) {
            (Ok(outside), Some(Ok(inside))) if outside != inside => {
                let [ltspice, ngspice] = [&outside, &inside].map(to_f64);
                let (chosen, value) = if outer.deck.is_from_ltspice {
                    ("first", outside)
                } else {
                    ("second", inside)
                };
                let clash = "uses a name that the subcircuit has too";
                self.warnings.add(line, format!("`{}={}` {clash}: it is {ltspice} in LTspice and {ngspice} in ngspice; the {chosen} is used", brief(name), brief(text)));
                Ok(value)
            }
            (Err(_), Some(Ok(value))) => Ok(value),
            (outside, _) => outside,
        };
        settings.iter().map(|setting| Ok((setting.0.clone(), value(setting)?))).collect()
    }
}
