//! Follows the calls of the measured functions through a trace.
//!
//! A call lasts from the function's first instruction until it is back at its return address, with the stack no deeper.
//! An interrupt in between is not part of it, and a recursive call is.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Error, Result, anyhow, bail, ensure};

use super::cycles::{Clock, Cycles};
use super::listing::Listing;
use super::trace::{Event, Step};

/// Arm's exceptions for faults.
const FAULTS: std::ops::RangeInclusive<u32> = 3..=7;
/// A return address from here up ends a handler.
const HANDLER_RETURN: u32 = 0xff00_0000;

/// The extremes of all the calls of one function. Stack and flash are in bytes.
#[derive(Default)]
pub struct Cost {
    pub function: String,
    pub calls: u64,
    pub least_instructions: u64,
    pub most_instructions: u64,
    pub stack: u64,
    pub flash: u64,
    pub cycles: Cycles,
}

struct Call<'a> {
    /// Its place among the costs.
    function: usize,
    entry: Step,
    instructions: u64,
    lowest: u32,
    /// The address after its last instruction. Any other is reached by a branch.
    next: u32,
    clock: Option<Clock<'a>>,
}

pub struct Counter<'a> {
    listing: &'a Listing,
    wanted: &'a [String],
    models_cycles: bool,
    /// The measured functions that start at each address.
    entries: BTreeMap<u32, Vec<usize>>,
    /// With each cost, every address that its calls branched to.
    costs: Vec<(Cost, BTreeSet<u32>)>,
    active: Vec<Call<'a>>,
    last: Option<Step>,
}

const INLINED: &str = "If the compiler inlined it, mark it `__attribute__((noipa))` in C, or `#[inline(never)]` in Rust";

impl<'a> Counter<'a> {
    pub fn new(listing: &'a Listing, wanted: &'a [String], models_cycles: bool) -> Result<Self> {
        let (mut names, mut entries) = (Vec::<&str>::new(), BTreeMap::<u32, Vec<usize>>::new());
        for name in wanted {
            let mut is_found = false;
            for function in &listing.functions {
                let shown = match name.strip_suffix('*') {
                    Some(start) if function.name.starts_with(start) => &function.name,
                    None if function.is_named(name) => name,
                    _ => continue,
                };
                let place = names.iter().position(|each| each == shown).unwrap_or(names.len());
                names.extend((place == names.len()).then_some(shown.as_str()));
                entries.entry(function.start).or_default().push(place);
                is_found = true;
            }
            ensure!(
                is_found,
                "the program has no function {name}. Does `main` reach it? {INLINED}"
            );
        }
        let cost =
            |name: &str| (Cost { function: name.into(), ..Cost::default() }, BTreeSet::new());
        let costs = names.into_iter().map(cost).collect();
        Ok(Self { listing, wanted, models_cycles, entries, costs, active: Vec::new(), last: None })
    }

    pub fn see(&mut self, event: Event) -> Result<()> {
        let Event::Step(step) = event else {
            let ended = self.last.map(|last| last.exception);
            self.end(|entry| {
                Some(entry.exception) == ended && entry.return_address >= HANDLER_RETURN
            });
            return Ok(());
        };
        ensure!(!FAULTS.contains(&step.exception), "the program met a fault");
        self.last = Some(step);
        self.end(|entry| {
            (step.address, step.exception) == (entry.return_address, entry.exception)
                && step.stack_pointer >= entry.stack_pointer
        });
        for &function in self.entries.get(&step.address).into_iter().flatten() {
            let is_same =
                |call: &Call| call.function == function && call.entry.exception == step.exception;
            if !self.active.iter().any(is_same) {
                let clock = self.models_cycles.then(Clock::default);
                self.active.push(Call {
                    function,
                    entry: step,
                    instructions: 0,
                    lowest: u32::MAX,
                    next: u32::MAX,
                    clock,
                });
            }
        }
        for call in self.active.iter_mut().filter(|call| call.entry.exception == step.exception) {
            let instruction = self.listing.instructions.get(&step.address);
            let instruction =
                instruction.context("a call ran code that is not in the program's file")?;
            let has_branched = step.address != call.next;
            if has_branched {
                self.costs[call.function].1.insert(step.address);
            }
            if let Some(clock) = &mut call.clock {
                clock.run(step.address, instruction.bytes, &instruction.timing, has_branched);
            }
            call.instructions += 1;
            call.lowest = call.lowest.min(step.stack_pointer);
            call.next = step.address + instruction.bytes;
        }
        Ok(())
    }

    fn end(&mut self, has_returned: impl Fn(&Step) -> bool) {
        for call in self.active.extract_if(.., |call| has_returned(&call.entry)) {
            let (cost, instructions) = (&mut self.costs[call.function].0, call.instructions);
            cost.calls += 1;
            if cost.calls == 1 || instructions < cost.least_instructions {
                cost.least_instructions = instructions;
            }
            cost.most_instructions = cost.most_instructions.max(instructions);
            cost.stack = cost.stack.max((call.entry.stack_pointer - call.lowest).into());
            for (most, cycles) in
                cost.cycles.iter_mut().zip(call.clock.into_iter().flat_map(Clock::after_return))
            {
                *most = cycles.max(*most);
            }
        }
    }

    /// Adds to `error` where the program was.
    pub fn locate(&self, error: Error) -> Error {
        let Some(Step { address, .. }) = self.last else {
            return anyhow!(
                "{error:#}, before its first instruction. Is it linked for this board? See --board"
            );
        };
        let name =
            self.listing.function_at(address).map_or("no function", |function| &function.name);
        anyhow!("{error:#}. Its last instruction was at {address:#x}, in {name}")
    }

    pub fn finish(self) -> Result<Vec<Cost>> {
        if let Some(call) = self.active.first() {
            bail!("a call of {} did not return", self.costs[call.function].0.function);
        }
        let ran = self.costs.into_iter().filter(|(cost, _)| cost.calls > 0);
        let costs = Vec::from_iter(ran.map(|(cost, visited)| Cost {
            flash: self.listing.flash(Vec::from_iter(visited)),
            ..cost
        }));
        for name in self.wanted {
            let is_it = |cost: &Cost| {
                name.strip_suffix('*')
                    .map_or(cost.function == *name, |start| cost.function.starts_with(start))
            };
            ensure!(costs.iter().any(is_it), "{name} never ran. Does `main` call it? {INLINED}");
        }
        Ok(costs)
    }
}
