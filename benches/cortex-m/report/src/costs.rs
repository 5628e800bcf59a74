//! Reads what measure.sh leaves for one way of doing the jobs.

use std::collections::{BTreeMap, HashMap};
use std::error::Error;
use std::fs::{File, read_to_string};
use std::io::{BufRead, BufReader};

use crate::cycles::{BRANCH_CYCLES, Instruction};

/// The worst of a job's runs. Stack and flash are in bytes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    pub instructions: u64,
    pub cycles: u64,
    pub stack: u64,
    pub flash: u64,
}

/// By job and size.
pub type Costs = BTreeMap<(String, u64), Cost>;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// The lines of a file of "job n figure".
fn figures(path: &str) -> Outcome<Vec<((String, u64), u64)>> {
    let parse = |line: &str| match line.split(' ').collect::<Vec<&str>>()[..] {
        [job, n, figure] => Ok(((job.into(), n.parse()?), figure.parse()?)),
        _ => Err(format!("{path}: cannot read `{line}`").into()),
    };
    read_to_string(path)?.lines().map(parse).collect()
}

/// The addresses of each run: those between the call and the return of `call_job`.
fn traced_runs(path: &str) -> Outcome<Vec<Vec<u32>>> {
    let (mut runs, mut visits): (Vec<Vec<u32>>, usize) = (Vec::new(), 0);
    let mut lines = BufReader::new(File::open(path)?).lines().peekable();
    while let Some(line) = lines.next().transpose()? {
        // The emulator may log an instruction, stop before it, and log it again.
        if lines
            .next_if(|next| next.as_ref().is_ok_and(|next| next.starts_with("Stopped")))
            .is_some()
        {
            continue;
        }
        let address: &str =
            line.split('/').nth(1).ok_or(format!("{path}: cannot read `{line}`"))?;
        if line.ends_with(" call_job") {
            // Its three instructions are a push, the call, and the return.
            visits += 1;
            runs.extend((visits % 3 == 2).then(Vec::new));
        } else if let (2, Some(run)) = (visits % 3, runs.last_mut()) {
            run.push(u32::from_str_radix(address, 16)?);
        }
    }
    Ok(runs)
}

fn cycles(run: &[u32], program: &HashMap<u32, Instruction>) -> Outcome<u64> {
    let (mut total, mut previous): (u64, Option<&Instruction>) = (0, None);
    for (index, address) in run.iter().enumerate() {
        let instruction = program.get(address).ok_or("a traced address has no code")?;
        let branches = run.get(index + 1) != Some(&(address + instruction.bytes));
        total += instruction.cycles(previous) + if branches { BRANCH_CYCLES } else { 0 };
        previous = Some(instruction);
    }
    Ok(total)
}

/// `way` is a path without its extension. Only a lookup's instructions may depend on its data.
pub fn read(way: &str) -> Outcome<Costs> {
    let listing = read_to_string(format!("{way}.code"))?;
    let program: HashMap<u32, Instruction> =
        listing.lines().filter_map(Instruction::parse).collect();
    let (stacks, runs) = (figures(&format!("{way}.runs"))?, traced_runs(&format!("{way}.trace"))?);
    if stacks.len() != runs.len() {
        return Err(format!("{way}: {} runs, but {} are traced", stacks.len(), runs.len()).into());
    }
    let mut costs = Costs::new();
    for ((job, stack), run) in stacks.into_iter().zip(runs) {
        let (worst, instructions) = (costs.entry(job.clone()).or_default(), run.len() as u64);
        let searches = job.0.starts_with("lookup") || job.0 == "solve";
        if !searches && ![0, instructions].contains(&worst.instructions) {
            return Err(format!("{way}: the instructions of {job:?} depend on the data").into());
        }
        worst.instructions = worst.instructions.max(instructions);
        worst.cycles = worst.cycles.max(cycles(&run, &program)?);
        worst.stack = worst.stack.max(stack);
    }
    for (job, flash) in figures(&format!("{way}.flash"))? {
        costs.get_mut(&job).ok_or(format!("{way}: {job:?} did not run"))?.flash = flash;
    }
    Ok(costs)
}
