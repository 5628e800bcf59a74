//! Linear op-amps, as subcircuits that stand in for others.

use super::pins;
use crate::error::brief;
use crate::options::OpAmp;

/// The gain is A/(1 + s·A/(2π·B)) from `+` and `-` to `inner`. Only the source named GBW has B, so it can be varied.
const ONE_POLE: &str = "
Egain error + inner 0 {-1/fmpd_a}
GBW 0 inner error - {fmpd_b}
Cpole inner 0 {1/(2*pi)}";
const BUFFER: &str = "\nEout out 0 inner 0 1";
/// The inputs have one voltage and take no current, and the output gives whatever current that needs.
const IDEAL: &str = "\nVequal + - 0\nFinputs - + Vequal 1\nFout out 0 Vequal 1";

/// For a subcircuit with `count` nodes, whose pins may have `names`.
pub fn advice(name: &str, count: usize, names: &[String]) -> String {
    let order = match pins::order(name, count, None, names) {
        Ok((roles, _)) => {
            format!("Its pins are then ({}), unless you list them", brief(&roles.join(",")))
        }
        Err(_) => "List its pins too".into(),
    };
    format!(
        "If `{0}` is an op-amp, add --opamp {0}=GAIN,GBW, or --opamp {0} for an ideal one. {order}, as in 'NAME(-,+,out)'",
        brief(name)
    )
}

/// A subcircuit's text.
pub struct StandIn {
    pub text: String,
    /// The parameters that it follows.
    pub used: &'static [&'static str],
}

/// Parameters of the built-in op-amps that only a large signal, an offset or noise would show. `phimargin` is for the
/// levels with a second pole, which are not built in.
pub const IDLE: &str = "slew ilimit rail vos voff en enk in ink phimargin";

/// The op-amps of LTspice and KiCad, by their names in lower case.
pub fn built_in(name: &str) -> Option<StandIn> {
    let level = name.strip_prefix("level").map(|level| level.trim_start_matches('.'));
    let is_universal = matches!(name.strip_prefix("universalopamp"), Some("" | "1" | "2"))
        || matches!(level, Some("1" | "2"));
    let (head, body, used): (&str, String, &[&str]) = match name {
        // Its gain falls with the load, as if that were across 1 Ω.
        "opamp" => (
            "- + out aol=100k gbw=10meg fmpd_a={aol} fmpd_b={gbw}",
            format!(
                "{}{BUFFER}\nHload loaded + Eout {{1/aol}}",
                ONE_POLE.replace("error +", "error loaded")
            ),
            &["aol", "gbw"],
        ),
        _ if is_universal => (
            "+ - vdd vss out avol=1meg gbw=10meg rin=500meg fmpd_a={avol} fmpd_b={gbw}",
            format!("{ONE_POLE}{BUFFER}\nRplus + 0 {{rin}}\nRminus - 0 {{rin}}"),
            &["avol", "gbw", "rin"],
        ),
        // KiCad has 6.28 for 2π.
        "kicad_builtin_opamp" => (
            "+ - vdd vss out pole=20 gain=20k rout=10 fmpd_a={gain} fmpd_b={gain*pole*3.14/pi}",
            format!("{ONE_POLE}\nEout source 0 inner 0 1\nRout source out {{rout}}"),
            &["pole", "gain", "rout"],
        ),
        _ => return None,
    };
    Some(StandIn { text: format!(".subckt opamp {head}{body}\n.ends"), used })
}

/// The op-amp that the user asked for, with these roles for its `pins`.
pub fn chosen(opamp: &OpAmp, pins: &[&str]) -> StandIn {
    let pin = |(index, name): (usize, &&str)| {
        if *name != pins::UNUSED { format!(" {name}") } else { format!(" unused{index}") }
    };
    let pins: String = pins.iter().enumerate().map(pin).collect();
    let body = match &opamp.pole {
        Some([gain, bandwidth]) => {
            format!(" fmpd_a={{{gain}}} fmpd_b={{{bandwidth}}}{ONE_POLE}{BUFFER}")
        }
        None => IDEAL.into(),
    };
    StandIn { text: format!(".subckt opamp{pins}{body}\n.ends"), used: &[] }
}
