//! The program: reads a netlist, and prints or writes what its options ask for.

mod files;
mod firmware;
mod options;
mod plot;
mod report;
mod sweep;

use std::error::Error;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use firmware::Firmware;
use fmpd_netlist::{Circuit, Point};
use options::Options;

type Outcome<T> = Result<T, Box<dyn Error>>;
/// Frequencies in hertz, with their results.
type Points = Vec<(f64, Point)>;

fn main() -> ExitCode {
    let Err(error) = run(&Options::parse()) else { return ExitCode::SUCCESS };
    _ = writeln!(io::stderr(), "error: {error}");
    ExitCode::FAILURE
}

fn warn(text: &str) {
    _ = writeln!(io::stderr(), "warning: {text}");
}

fn run(options: &Options) -> Outcome<()> {
    let in_file = |error: fmpd_netlist::Error| format!("{}: {error}", options.netlist.display());
    let circuit: Circuit =
        Circuit::read(files::open(&options.netlist)?, &options.netlist, &options.changes)
            .map_err(in_file)?;
    circuit.warnings().iter().for_each(|text| warn(text));
    circuit.notes().iter().for_each(|text| _ = writeln!(io::stderr(), "note: {text}"));
    let vary: Vec<&str> = options.vary.iter().map(String::as_str).collect();
    let model = match &options.input {
        Some(input) => circuit.solve_from(input, &options.output, &vary),
        None => circuit.solve(&options.output, &vary),
    }
    .map_err(in_file)?;

    let poles = model.poles();
    report::instability(&poles).inspect(|text| warn(text));
    let points: Points = match &options.hertz[..] {
        [] => sweep::coarse(&model, circuit.frequencies(), &poles),
        listed => listed
            .iter()
            .map(|&hertz| Ok((hertz, model.at(hertz)?)))
            .collect::<Outcome<Points>>()?,
    };
    let text = if options.csv {
        report::csv(model.parts(), &points)?
    } else {
        report::table(&options.output, model.parts(), &points)
            + &report::roots(model.parts(), &poles, &model.zeros())
    };

    // Nothing is written until everything is made.
    let mut outputs: Vec<(&Path, String)> = Vec::new();
    let asked: &[f64] =
        if options.hertz.is_empty() { circuit.frequencies().as_slice() } else { &options.hertz };
    if let Some(path) = &options.svg {
        let fine: Points = sweep::fine(&model, sweep::band(&model, asked));
        outputs.push((path, plot::draw(&options.output, model.parts(), &fine)?));
    }
    if options.rust.is_some() || options.header.is_some() {
        // Firmware may use any frequency, so the tables are tried around every pole and zero, whatever is printed.
        let mut fine: Points = sweep::fine(&model, sweep::band(&model, &[]));
        // No type has the digits for the top of an undamped resonance.
        fine.retain(|(hertz, _)| {
            !poles
                .iter()
                .any(|pole| pole.q.is_infinite() && (hertz / pole.hertz - 1.0).abs() < 0.01)
        });
        let firmware = Firmware::new(model.tables()?, &fine)?;
        firmware.warning().inspect(|text| warn(text));
        outputs.extend(options.rust.as_deref().map(|path| (path, firmware.rust())));
        outputs.extend(options.header.as_deref().map(|path| (path, firmware.header(path))));
    }
    files::write_all(
        &outputs,
        &[circuit.included(), std::slice::from_ref(&options.netlist)].concat(),
    )?;
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot print the results: {error}").into())
        }
        _ => Ok(()),
    }
}
