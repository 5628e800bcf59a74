//! The command line.

use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

pub struct Options {
    pub netlist: PathBuf,
    pub changes: fmpd_netlist::Options,
    pub input: Option<String>,
    pub output: String,
    pub vary: Vec<String>,
    pub hertz: Vec<f64>,
    pub csv: bool,
    pub svg: Option<PathBuf>,
    pub rust: Option<PathBuf>,
    pub header: Option<PathBuf>,
}

impl Options {
    /// It ends the program for a wrong option, and for `--help`.
    pub fn parse() -> Self {
        let option = |name: &'static str, value: &'static str, help: &'static str| {
            Arg::new(name).long(name).value_name(value).help(help)
        };
        let list = |name, value, help| {
            option(name, value, help).value_delimiter(',').action(ArgAction::Append)
        };
        let file = |name, help| option(name, "FILE", help).value_parser(value_parser!(PathBuf));
        let mut command = Command::new("fmpd-netlist")
            .version(env!("CARGO_PKG_VERSION"))
            .about("The response of a linear circuit, its poles and zeros, their sensitivity to each part, and tables for firmware")
            .after_help("Example: fmpd-netlist filter.cir --output out --vary R1,C1 --hertz 0,50,1e3 --csv")
            .args([
                Arg::new("netlist").value_name("NETLIST").required(true).value_parser(value_parser!(PathBuf)).help("A SPICE netlist, or - for standard input"),
                option("output", "OUTPUT", "The response is this over the input: a node, V(a,b) or I(part)").required(true).allow_hyphen_values(true),
                option("input", "SOURCE", "The V or I that drives the circuit [default: all that have an AC value]"),
                option("set", "NAME=VALUE", "Replace a parameter, as in load=10k").action(ArgAction::Append),
                option("opamp", "NAME[=GAIN,GBW]", "Replace a subcircuit with an op-amp: ideal, or with one pole as in TL072=200k,3meg or TL072=106dB,3meg. Its pins go by their names, or else five are +, -, two supplies and the output; or list them as in 'NAME(-,+,out)'").action(ArgAction::Append),
                list("vary", "PARTS", "Up to 16 parts, such as R1,C1,X1.R2, or XU1.GBW for an op-amp's bandwidth"),
                list("hertz", "LIST", "Frequencies, such as 0,50,1e3,20k [default: those of .ac, or around the poles and zeros]").value_parser(frequency).allow_hyphen_values(true),
                Arg::new("csv").long("csv").action(ArgAction::SetTrue).help("Print CSV in place of tables"),
                file("svg", "Draw gain, phase and sensitivities"),
                file("rust", "Write f32 tables as a Rust module"),
                file("header", "Write f32 tables as a C header"),
            ]);
        let matches: ArgMatches = command.get_matches_mut();
        let mut changes = fmpd_netlist::Options::default();
        let each = |name| matches.get_many::<String>(name).into_iter().flatten();
        let set = each("set").try_for_each(|text| changes.set(text));
        if let Err(error) =
            set.and_then(|()| each("opamp").try_for_each(|text| changes.opamp(text)))
        {
            command.error(ErrorKind::ValueValidation, error).exit();
        }
        let path = |name: &str| matches.get_one::<PathBuf>(name).cloned();
        Self {
            netlist: path("netlist").unwrap_or_default(),
            changes,
            input: matches.get_one::<String>("input").cloned(),
            output: matches.get_one::<String>("output").cloned().unwrap_or_default(),
            vary: each("vary").map(|name| name.trim().into()).collect(),
            hertz: matches.get_many("hertz").into_iter().flatten().copied().collect(),
            csv: matches.get_flag("csv"),
            svg: path("svg"),
            rust: path("rust"),
            header: path("header"),
        }
    }
}

/// It takes no `M`, which is milli in a netlist and mega everywhere else.
fn frequency(text: &str) -> Result<f64, &'static str> {
    let lower = text.trim().to_lowercase();
    let number = lower.strip_suffix("hz").unwrap_or(&lower);
    let scaled = [("k", 3), ("meg", 6), ("g", 9)]
        .into_iter()
        .find_map(|(suffix, power)| Some(format!("{}e{power}", number.strip_suffix(suffix)?)));
    let hertz: Option<f64> = scaled.as_deref().unwrap_or(number).parse().ok();
    hertz
        .filter(|hertz| *hertz == 0.0 || (1e-30..=1e30).contains(hertz))
        .map(f64::abs)
        .ok_or("a frequency is 0, or from 1e-30 to 1e30, such as 50, 2.5k, 1e6 or 1meg")
}
