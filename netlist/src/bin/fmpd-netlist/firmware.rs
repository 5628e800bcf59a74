//! The tables in `f32`, as a Rust module or a C header. Names from the netlist appear only in string literals.

use std::f64::consts::TAU;
use std::path::Path;

use fmpd::Complex;
use fmpd::transfer::{self, Sweep};
use fmpd_netlist::{Point, Tables};

use crate::{Outcome, Points};

pub struct Firmware {
    /// The numerator and the denominator.
    powers: [Vec<f32>; 2],
    omega: f32,
    names: Vec<String>,
    nominal: Vec<f32>,
    band: [f64; 2],
    /// The worst error of H in the band, over the largest |H|. It is infinite if fmpd refuses a frequency.
    error: f64,
}

impl Firmware {
    /// Tries the tables on `points`, as the firmware would use them.
    pub fn new(tables: Tables, points: &Points) -> Outcome<Self> {
        let narrow = |numbers: &[f64]| -> Outcome<Vec<f32>> {
            if let Some(number) =
                numbers.iter().find(|&&number| number != 0.0 && !(number as f32).is_normal())
            {
                return Err(format!("the tables need {number:.1e}, which f32 cannot hold; split the circuit, or leave out parts that matter only far out of band").into());
            }
            Ok(numbers.iter().map(|&number| number as f32).collect())
        };
        let powers: [Vec<f32>; 2] = [narrow(&tables.numerator)?, narrow(&tables.denominator)?];
        let nominal =
            narrow(&Vec::from_iter(tables.variables.iter().map(|variable| variable.nominal)))?;

        let n = nominal.len();
        let mut work: Vec<Complex<f32>> =
            vec![
                Complex::default();
                transfer::work_len(n, (powers[0].len() + powers[1].len()) >> n, 1)
            ];
        let sweep: Sweep<'_, f32> = Sweep::new(&powers[0], &powers[1], &vec![1.0; n], 1, &mut work)
            .map_err(|_| "the tables are too near the limits of f32; split the circuit, or vary fewer parts")?;
        let size = |z: Complex<f64>| z.re.hypot(z.im);
        let miss = |(hertz, point): &(f64, Point)| {
            let found = sweep.response((TAU * hertz / tables.omega) as f32);
            found.map_or(f64::INFINITY, |h| {
                size(Complex::new(f64::from(h.re), f64::from(h.im)) - point.response)
            })
        };
        let peak =
            points.iter().map(|(_, point)| size(point.response)).fold(f64::MIN_POSITIVE, f64::max);
        let is_lost =
            |row: &&(f64, Point)| size(row.1.response) >= peak / 2.0 && miss(row) > 0.01 * peak;
        if let Some((hertz, _)) = points.iter().find(is_lost) {
            return Err(format!(
                "f32 loses the passband at {hertz:.4e} Hz, so no tables are written; write tables for each stage of the circuit and multiply their responses, or take f64 tables from the library's Model::tables"
            )
            .into());
        }
        Ok(Self {
            omega: narrow(&[tables.omega])?[0],
            names: tables.variables.into_iter().map(|variable| variable.name).collect(),
            band: [points.first(), points.last()].map(|point| point.map_or(0.0, |point| point.0)),
            error: points.iter().map(miss).fold(0.0, f64::max) / peak,
            powers,
            nominal,
        })
    }

    fn accuracy(&self) -> String {
        let band = format!("From {:.2e} to {:.2e} Hz", self.band[0], self.band[1]);
        // Rounding errors between the points may be larger than on them.
        let unit = 10_f64.powf((2.0 * self.error).max(1e-30).log10().floor());
        if self.error.is_finite() {
            format!(
                "{band}, at the nominal values, H is off by {:.0e} of its peak or less.",
                (2.0 * self.error / unit).ceil() * unit
            )
        } else {
            format!("{band}, fmpd refuses some frequencies.")
        }
    }

    pub fn warning(&self) -> Option<String> {
        (self.error > 1e-3).then(|| {
            format!(
                "f32 has too little precision or range for this circuit. {} Split it into stages",
                self.accuracy()
            )
        })
    }

    /// A Rust array for each power of s.
    fn arrays(&self, side: usize) -> String {
        let list = |table: &[f32]| {
            let lines = table.chunks(8).map(|line| format!("        {},\n", floats(line, "")));
            format!("    [\n{}    ],\n", String::from_iter(lines))
        };
        self.powers[side].chunks(1 << self.names.len()).map(list).collect()
    }

    fn counts(&self) -> [usize; 3] {
        [
            self.names.len(),
            self.powers[0].len() >> self.names.len(),
            self.powers[1].len() >> self.names.len(),
        ]
    }

    pub fn rust(&self) -> String {
        let [n, upper, lower] = self.counts();
        let accuracy = self.accuracy();
        let [numerator, denominator]: [String; 2] = [0, 1].map(|side| self.arrays(side));
        let names = &self.names;
        let nominal = floats(&self.nominal, "");
        let omega = floats(&[self.omega], "");
        let len = 1_usize << n;
        format!(
            "// Written by fmpd-netlist, for fmpd::Transfer::new(&NUMERATOR, &DENOMINATOR).
// x[k] is the value of NAMES[k] over NOMINAL[k], and the frequency is ω over OMEGA.
// {accuracy}

/// What each variable stands for.
#[allow(dead_code)]
pub const NAMES: [&str; {n}] = {names:?};
/// Their values in the netlist.
#[allow(dead_code, clippy::approx_constant)]
pub const NOMINAL: [f32; {n}] = [{nominal}];
/// In radians per second.
#[allow(dead_code)]
pub const OMEGA: f32 = {omega};

/// A table for each power of s, lowest first.
#[allow(clippy::approx_constant)]
#[rustfmt::skip]
pub static NUMERATOR: [[f32; {len}]; {upper}] = [\n{numerator}];

/// Likewise.
#[allow(clippy::approx_constant)]
#[rustfmt::skip]
pub static DENOMINATOR: [[f32; {len}]; {lower}] = [\n{denominator}];
"
        )
    }

    /// Its names start with that of its file.
    pub fn header(&self, path: &Path) -> String {
        let name = identifier(path, |letter| format!("u{:04x}", u32::from(letter)));
        let plain = identifier(path, |_| "_".into());
        let capital = name.to_uppercase();
        let [n, upper, lower] = self.counts();
        let accuracy = self.accuracy();
        let [numerator, denominator]: [String; 2] = [0, 1].map(|side| {
            self.powers[side]
                .chunks(8)
                .map(|line| format!("    {},\n", floats(line, "f")))
                .collect()
        });
        let names =
            self.names.iter().map(|name| c_string(name)).collect::<Vec<String>>().join(", ");
        let nominal = floats(&self.nominal, "f");
        let omega = floats(&[self.omega], "f");
        // C has no empty arrays.
        let variables: String = match n {
            0 => String::new(),
            _ => format!(
                "#define {capital}_NAMES {{{names}}}\n#define {capital}_NOMINAL {{{nominal}}}\n"
            ),
        };
        // Where two files still share their names, including both is then an error, and not the loss of one.
        let hash = [&name, &numerator, &denominator, &variables, &omega]
            .into_iter()
            .flat_map(|text| text.bytes());
        let hash = hash
            .fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
        let aliases = if name == plain { String::new() } else { aliases(&plain, &name) };
        format!(
            "/*
 * Written by fmpd-netlist, for fmpd_sweep_init_f32. Each power of s has one table, lowest first.
 * x[k] is the value of the part NAMES[k] over NOMINAL[k], and s is {{0, omega / OMEGA}}.
 * {accuracy}
 */
#ifndef {capital}_TABLES_{hash:08X}_H
#define {capital}_TABLES_{hash:08X}_H
#define {capital}_TABLES_H

#define {capital}_VARIABLES {n}
{variables}/* In radians per second. */
#define {capital}_OMEGA {omega}
/* For FMPD_SWEEP_WORK_LEN. */
#define {capital}_POWERS {}
#define {capital}_NUMERATOR_LEN {}
#define {capital}_DENOMINATOR_LEN {}

static const float {name}_numerator[{capital}_NUMERATOR_LEN] = {{\n{numerator}}};

static const float {name}_denominator[{capital}_DENOMINATOR_LEN] = {{\n{denominator}}};
{aliases}
#endif
",
            upper + lower,
            upper << n,
            lower << n
        )
    }
}

/// A C name from that of a file. `spell` takes each character that is not ASCII.
fn identifier(path: &Path, spell: fn(char) -> String) -> String {
    let letter = |letter: char| match letter {
        _ if letter.is_ascii_alphanumeric() => letter.to_ascii_lowercase().into(),
        _ if letter.is_ascii() => "_".into(),
        _ => spell(letter),
    };
    let stem: String =
        path.file_stem().unwrap_or_default().to_string_lossy().chars().map(letter).collect();
    let usable = stem.starts_with(|letter: char| letter.is_ascii_alphabetic()) && stem != "fmpd";
    format!("{}{stem}", if usable { "" } else { "circuit_" })
}

/// Offers each name with `plain` at its start too, unless another header has taken that.
fn aliases(plain: &str, name: &str) -> String {
    let macros =
        "tables_h variables names nominal omega powers numerator_len denominator_len".split(' ');
    let alias = |end: &str| format!("{plain}_{end} {name}_{end}");
    let all =
        macros.map(|end| alias(end).to_uppercase()).chain(["numerator", "denominator"].map(alias));
    format!(
        "\n#ifndef {}_TABLES_H\n{}#endif\n",
        plain.to_uppercase(),
        String::from_iter(all.map(|alias| format!("#define {alias}\n")))
    )
}

fn floats(numbers: &[f32], suffix: &str) -> String {
    numbers.iter().map(|number| format!("{number:?}{suffix}")).collect::<Vec<String>>().join(", ")
}

/// Octal escapes keep quotes, backslashes and trigraphs from meaning anything.
fn c_string(text: &str) -> String {
    let escape = |byte: u8| {
        if byte.is_ascii_alphanumeric() || b"_.,()".contains(&byte) {
            char::from(byte).into()
        } else {
            format!("\\{byte:03o}")
        }
    };
    format!("\"{}\"", String::from_iter(text.bytes().map(escape)))
}
