//! Follows the calls of the measured functions through a trace, and keeps the extremes of each.
//!
//! An interrupt or another thread during a call is not part of it, and a recursive call is.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::{ControlFlow, Range, RangeInclusive};

use anyhow::{Context, Error, Result, anyhow, bail, ensure};

use super::call::{Call, Finished};
use super::clock::Executed;
use super::figures::Cost;
use super::listing::{Listing, Symbol};
use super::names;
use super::operands::Architecture;
use super::options::Options;
use super::threads::Threads;
use super::trace::{Event, Fault, Step};

/// Arm's exceptions for faults.
const FAULTS: RangeInclusive<u32> = 3..=7;
/// The addresses that every Cortex-M keeps for the chip's own devices.
const PERIPHERALS: Range<u32> = 0x4000_0000..0x6000_0000;
/// An access this near the stack pointer is taken to be on the stack.
const FRAME_BYTES: u32 = 1024;

const INLINED: &str = "If the compiler inlined it, mark it `__attribute__((noipa))` in C, or `#[inline(never)]` in Rust";

/// A function to measure.
struct Measured<'a> {
    /// The user's name for it.
    wanted: &'a str,
    symbol: &'a Symbol,
    cost: Cost,
    worst: Option<Finished>,
    /// Every address that its calls branched to.
    visited: BTreeSet<u32>,
    /// The start and the end of each of their loads from flash.
    loads: BTreeSet<(u32, u32)>,
}

pub struct Counter<'a> {
    listing: &'a Listing,
    options: &'a Options,
    measured: Vec<Measured<'a>>,
    /// The places of those that start at each address.
    entries: BTreeMap<u32, Vec<usize>>,
    threads: Threads<'a>,
    last: Option<Step>,
    /// Whether any of the program's own code has run.
    has_started: bool,
    has_enough_calls: bool,
}

impl<'a> Counter<'a> {
    pub fn new(listing: &'a Listing, options: &'a Options) -> Result<Self> {
        let mut measured: Vec<Measured> = Vec::new();
        let mut entries: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
        for wanted in &options.functions {
            let mut found = Vec::from_iter(
                listing.functions.iter().filter(|each| names::matches(wanted, each)),
            );
            ensure!(
                !found.is_empty(),
                "the program has no function {wanted}. The nearest names are:\n  {}\nDoes `main` reach it? {INLINED}",
                names::nearest(wanted, &listing.functions).join("\n  ")
            );
            // A C++ constructor has two symbols.
            found.dedup_by_key(|symbol| (symbol.addresses.start, &symbol.name));
            for symbol in found {
                entries.entry(symbol.addresses.start).or_default().push(measured.len());
                measured.push(Measured {
                    wanted,
                    symbol,
                    cost: Cost::default(),
                    worst: None,
                    visited: BTreeSet::from([symbol.addresses.start]),
                    loads: BTreeSet::new(),
                });
            }
        }
        let threads = Threads::default();
        Ok(Self {
            listing,
            options,
            measured,
            entries,
            threads,
            last: None,
            has_started: false,
            has_enough_calls: false,
        })
    }

    /// Returns `Break` once `--calls` is met.
    pub fn see(&mut self, event: Event) -> Result<ControlFlow<()>> {
        match event {
            Event::Step(step) => self.step(step)?,
            Event::HandlerEnded => {
                for call in self.threads.end_handler() {
                    ensure!(
                        call.is_handler(),
                        "a call of {} ended its interrupt",
                        self.name_of(&call)
                    );
                    self.end(call);
                }
            }
        }
        Ok(if self.has_enough_calls { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    }

    fn step(&mut self, step: &Step) -> Result<()> {
        ensure!(!FAULTS.contains(&step.exception), Fault);
        self.has_started =
            self.has_started || self.listing.instructions.contains_key(&step.address);
        self.last = Some(*step);
        self.threads.switch_to(step, self.listing);
        let last = self.threads.running.last.replace(*step);
        while let Some(call) = self.threads.running.calls.pop_if(|call| call.has_returned(step)) {
            self.end(call);
        }
        let is_abandoned =
            |call: &&Call| last.is_some_and(|last| call.is_abandoned(&last, step, self.listing));
        if let Some(call) = self.threads.running.calls.iter().find(is_abandoned) {
            bail!(
                "a call of {} was left without returning: by `longjmp`, by a C++ exception, or by a switch of stacks \
                 outside an interrupt. Measure a function that returns",
                self.name_of(call)
            );
        }
        self.start_calls(step);
        if self.threads.running.calls.is_empty() { Ok(()) } else { self.count(step, last) }
    }

    fn start_calls(&mut self, step: &Step) {
        let calls = &mut self.threads.running.calls;
        for &function in self.entries.get(&step.address).into_iter().flatten() {
            let is_wanted = Some(self.measured[function].cost.calls) != self.options.calls;
            if is_wanted && calls.iter().all(|call| call.function != function) {
                calls.push(Call::new(function, *step, self.listing, self.options.models_cycles()));
            }
        }
    }

    /// Adds `step` to each call of its thread, whose step before was `last`.
    fn count(&mut self, step: &Step, last: Option<Step>) -> Result<()> {
        let listing = self.listing;
        let instruction = listing.instructions.get(&step.address);
        let instruction =
            instruction.context("a call ran code that is not in the program's file")?;
        let load = instruction.access.as_ref().filter(|access| access.is_load && !step.is_skipped);
        let loaded = load.map(|access| access.addresses(&step.registers));
        let executed = Executed {
            instruction,
            is_skipped: step.is_skipped,
            is_in_flash: listing.is_flash(step.address),
            constants: loaded.filter(|addresses| listing.is_flash(addresses.start)),
        };
        let previous = last.and_then(|last| listing.instructions.get(&last.address));
        let has_branched = previous.is_none_or(|previous| previous.end() != step.address);
        for call in &mut self.threads.running.calls {
            let measured = &mut self.measured[call.function];
            if has_branched {
                measured.visited.insert(step.address);
                call.enter(
                    listing.function_at(step.address).map(|function| function.addresses.start),
                );
            }
            measured.loads.extend(executed.constants.as_ref().map(|load| (load.start, load.end)));
            call.run(step, &executed, listing);
        }
        Ok(())
    }

    fn end(&mut self, call: Call) {
        let Measured { cost, worst, .. } = &mut self.measured[call.function];
        if Some(cost.calls) == self.options.calls {
            return;
        }
        let call = call.finish();
        cost.calls += 1;
        if cost.calls == 1 || call.total.instructions < cost.least_instructions {
            cost.least_instructions = call.total.instructions;
        }
        cost.most.instructions = cost.most.instructions.max(call.total.instructions);
        for (most, cycles) in cost.most.cycles.iter_mut().zip(call.total.cycles) {
            *most = cycles.max(*most);
        }
        cost.stack = cost.stack.max(call.stack);
        if worst.as_ref().is_none_or(|worst| call.total.rank() > worst.total.rank()) {
            *worst = Some(call);
        }
        self.has_enough_calls = self.options.calls.is_some() && self.short_of_calls().is_none();
    }

    /// A name that has not had its `--calls` yet, and those that it has had. Of several functions, any one will do, since
    /// the others may run only at start-up.
    fn short_of_calls(&self) -> Option<(&str, u64)> {
        let calls = |wanted: &str| {
            self.named(wanted).map(|measured| measured.cost.calls).max().unwrap_or(0)
        };
        let mut counts = self.options.functions.iter().map(|wanted| (&**wanted, calls(wanted)));
        counts.find(|&(_, calls)| Some(calls) < self.options.calls)
    }

    fn named(&self, wanted: &str) -> impl Iterator<Item = &Measured<'a>> {
        self.measured.iter().filter(move |measured| measured.wanted == wanted)
    }

    fn name_of(&self, call: &Call) -> &str {
        &self.measured[call.function].symbol.name
    }

    /// Adds to `error` where the program was, and what may help.
    pub fn explain(&self, error: Error) -> Error {
        let Some(last) = self.last.filter(|_| self.has_started) else {
            return anyhow!(
                "{error:#}, before its first instruction. Is it linked for this board? See --board"
            );
        };
        let function =
            self.listing.function_at(last.address).map_or("no function", |function| &function.name);
        let mut text =
            format!("{error:#}. Its last instruction was at {:#x}, in {function}", last.address);
        if error.is::<Fault>() {
            text += &self.touched(&last).unwrap_or_default();
        } else if let Some((wanted, calls)) = self.short_of_calls() {
            text += &format!(". Of the --calls, {wanted} had made {calls}");
        }
        anyhow!(text)
    }

    /// The memory that the instruction of a fault asked for.
    fn touched(&self, step: &Step) -> Option<String> {
        let access = self.listing.instructions.get(&step.address)?.access.as_ref()?;
        let address = access.addresses(&step.registers).start;
        let verb = if access.is_load { "read" } else { "wrote" };
        let is_chips_own = self.listing.has(address)
            || PERIPHERALS.contains(&address)
            || address.abs_diff(step.stack_pointer) < FRAME_BYTES;
        let advice = match is_chips_own && self.listing.architecture == Architecture::Arm {
            true => format!(
                ". The board {} may lack that address; see --board",
                self.options.board.name
            ),
            false => String::new(),
        };
        Some(format!(", and {verb} the address {address:#x}{advice}"))
    }

    pub fn finish(mut self) -> Result<Vec<Cost>> {
        // Where one thread ends the program, another may well be in the middle of a call.
        let running = self.threads.running.calls.iter().filter(|_| !self.has_enough_calls);
        let never_ended = self
            .threads
            .suspended_calls()
            .filter(|call| self.measured[call.function].cost.calls == 0);
        if let Some(call) = running.chain(never_ended).next() {
            bail!("a call of {} did not return", self.name_of(call));
        }
        self.measured.retain(|measured| measured.cost.calls > 0);
        let mut costs: Vec<Cost> = Vec::new();
        for wanted in &self.options.functions {
            let symbols = Vec::from_iter(self.named(wanted).map(|measured| measured.symbol));
            ensure!(!symbols.is_empty(), "{wanted} never ran. Does `main` call it? {INLINED}");
            for measured in self.named(wanted) {
                let is_alone = symbols.len() == 1 && !wanted.ends_with('*');
                let name = if is_alone {
                    wanted.clone()
                } else {
                    names::distinct(measured.symbol, &symbols)
                };
                if costs.iter().all(|cost| cost.function != name) {
                    costs.push(measured.cost(name, self.listing));
                }
            }
        }
        Ok(costs)
    }
}

impl Measured<'_> {
    fn cost(&self, function: String, listing: &Listing) -> Cost {
        let shares = self
            .worst
            .iter()
            .flat_map(|worst| &worst.profile)
            .filter(|(_, share)| share.instructions > 0);
        let shares =
            Vec::from_iter(shares.map(|(start, share)| {
                (start.and_then(|start| listing.function_at(start)), *share)
            }));
        let symbols = Vec::from_iter(shares.iter().filter_map(|(symbol, _)| *symbol));
        let name = |symbol: Option<&Symbol>| {
            symbol.map_or("(no function)".into(), |symbol| names::distinct(symbol, &symbols))
        };
        let mut profile =
            Vec::from_iter(shares.iter().map(|&(symbol, share)| (name(symbol), share)));
        profile.sort_by_key(|(_, share)| Reverse(share.rank()));
        Cost {
            function,
            flash: listing.code_bytes(self.visited.iter().copied().collect()),
            constants: listing.constant_bytes(self.loads.iter().map(|&(start, end)| start..end)),
            profile,
            ..self.cost
        }
    }
}
