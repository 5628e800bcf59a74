//! The list of builds in `capi/chips.txt`.

use anyhow::{Context, Result, bail};

pub struct Chip {
    pub name: String,
    /// Names from `capi/needs.h`.
    pub needs: Vec<String>,
    pub target: String,
    pub cpu: Option<String>,
    description: String,
    pub c_flags: String,
    /// A desktop has none.
    pub board: Option<String>,
}

/// In the order of preference.
pub fn list() -> Result<Vec<Chip>> {
    let given = |cell: &str| (cell != "-").then(|| cell.to_owned());
    let parse = |line: &str| match Vec::from_iter(line.split(" | "))[..] {
        [name, needs, target, cpu, description, c_flags, board] => Ok(Chip {
            name: name.into(),
            needs: needs.split(' ').map(String::from).collect(),
            target: target.into(),
            cpu: given(cpu),
            description: description.into(),
            c_flags: c_flags.into(),
            board: given(board),
        }),
        _ => bail!("a row of capi/chips.txt does not have seven columns: {line}"),
    };
    crate::source("capi/chips.txt")?
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(parse)
        .collect()
}

pub fn named(name: &str) -> Result<Chip> {
    let chips = list()?;
    let names = Vec::from_iter(chips.iter().map(|chip| chip.name.as_str())).join(", ");
    let chip = chips.into_iter().find(|chip| chip.name == name);
    chip.with_context(|| format!("there is no chip {name}; there are {names}"))
}

/// A machine of QEMU, or on RISC-V a processor.
pub struct Board {
    pub name: String,
    pub link_options: Vec<String>,
    pub emulator_options: Vec<String>,
}

pub fn board(name: &str) -> Result<Board> {
    let boards = crate::source("examples/c-firmware/boards.txt")?;
    let row = boards.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(" |"));
    let (symbols, options) = row.and_then(|row| row.split_once('|')).unwrap_or_default();
    Ok(Board {
        name: name.into(),
        link_options: symbols
            .split_whitespace()
            .map(|each| format!("-Wl,--defsym={each}"))
            .collect(),
        emulator_options: options.split_whitespace().map(String::from).collect(),
    })
}

/// The table of docs/firmware.md.
pub fn table(chips: &[Chip]) -> String {
    let row = |Chip { name, target, description, c_flags, board, .. }: &Chip| {
        Some(format!(
            "| `{name}` | {description} | `{c_flags}` | `{target}` | {} |\n",
            board.as_ref()?
        ))
    };
    let rows: String = chips.iter().filter_map(row).collect();
    format!(
        "| Build | Chips | C flags | Rust target | Tested in QEMU on |\n|---|---|---|---|---|\n{rows}"
    )
}
