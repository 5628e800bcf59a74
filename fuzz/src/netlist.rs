//! Netlists from any bytes, or from SPICE's own words. Nothing may panic, and varying parts may not change the response.

use fmpd_netlist::Circuit;

/// What the bytes from 128 up stand for, in half the runs.
const WORDS: &str = "\nR1 |\nR2 |\nC1 |\nC2 |\nL1 |\nL2 |\nK1 L1 L2 |\nE1 |\nF1 |\nG1 |\nH1 |\nV2 |\nI1 |\nX1 |\nX2 |in |out |0 |a |b |\
    in out |out 0 |V1 |1k |4k7 |1µ |0.5 |-1 |1e-9 |AC |{|}|(|)|*|**|/|sqrt(|p|\n.param p=|\n.subckt s a b |\n.ends|s |\n+|Rser=|m=|\n.control|\n.endc|\
    Laplace=|s|+|\n.func f(p) |f(|\n.step param p |opamp |level2 |amp |portnum |z0 |\n.lib s\n|\n.endl|\
    \nB1 out 0 V=|\nB2 a 0 I=|value=|V(in)|V(a,out)|I(V1)|^|if(|mc(|,|<=|\n.backanno|\n.model a |res |2pi|dB|$N_1 |\n.aliases|\n.endaliases|Rpar=|FREQ |in- in+ ";

fn solve(bytes: &[u8]) -> Result<(), fmpd_netlist::Error> {
    let mut options = fmpd_netlist::Options::default();
    options.opamp(if bytes.len().is_multiple_of(2) { "amp(+,-,out)" } else { "amp=100dB,1meg" })?;
    let circuit = Circuit::parse(bytes).or_else(|_| Circuit::parse_with(bytes, &options))?;
    _ = circuit.solve_from("V1", "I(R1)", &[]).map(|model| model.at(1e3));
    let fixed = circuit.solve("out", &[])?;
    let response = fixed.at(1e3)?.response;
    _ = (fixed.at(0.0), fixed.tables(), fixed.corner_frequencies(), fixed.zeros_and_poles());
    for names in [["R1", "C1"], ["L1", "K1"], ["E1", "X1.R1"]] {
        if let Ok(varied) =
            circuit.solve("out", &names).or_else(|_| circuit.solve("out", &names[..1]))
        {
            assert_eq!(varied.at(1e3).map(|point| point.response), Ok(response));
            _ = (varied.at(0.0), varied.tables(), varied.poles(), varied.zeros());
        }
    }
    Ok(())
}

pub fn check(bytes: &[u8]) {
    let words: Vec<&str> = WORDS.split('|').collect();
    let expand = |&byte: &u8| {
        if byte < 128 { vec![byte] } else { words[usize::from(byte) % words.len()].into() }
    };
    _ = match bytes {
        [first, rest @ ..] if first % 2 == 0 => solve(&Vec::from_iter(
            b"\nV1 in 0 AC 1\nR0 in out 1k\n".iter().copied().chain(rest.iter().flat_map(expand)),
        )),
        _ => solve(bytes.get(1..).unwrap_or_default()),
    };
}
