//! The ways to write a netlist.

use fmpd_netlist::Circuit;

use crate::{assert_near, solve};

/// The resistance from `out` to ground.
#[track_caller]
fn ohms(lines: &str) -> f64 {
    solve(&format!("I1 0 out AC 1|{lines}"), &[]).unwrap().at(0.0).unwrap().response.re
}

#[test]
fn numbers() {
    for (text, value) in [
        ("10kOhm", 1e4),
        ("1MEG", 1e6),
        ("1Megohm", 1e6),
        ("1M", 1e-3),
        ("1mOhm", 1e-3),
        ("4k7", 4700.0),
        ("4R7", 4.7),
        ("2meg05", 2.05e6),
        ("3µ3", 3.3e-6),
        ("1μ", 1e-6),
        ("1Μ", 1e-6),
        ("1F", 1e-15),
        ("5aF", 5e-18),
        ("2A", 2.0),
        ("1mil", 25.4e-6),
        (".5", 0.5),
        ("5.", 5.0),
        ("1E+3k", 1e6),
        ("-2.5e-3", -0.0025),
        ("47Ω", 47.0),
        ("1T", 1e12),
        ("1g", 1e9),
        ("0", 0.0),
    ] {
        assert_eq!(ohms(&format!("R1 out 0 {text}")), value, "{text}");
    }
}

#[test]
fn parameters_and_expressions() {
    for (lines, value) in [
        ("R1 out 0 { 2 * (A + 1k) }|.param a={b/2} b = 1k", 3000.0),
        (".PARAM a = 1 + 2 * 3 ** 2, b=(1 - 3)|R1 out 0 'a - -b'", 17.0),
        (".param a 5|R1 out 0 R={-a^2 + 2**-1 + 10 - 4 - 3}", -21.5),
        (
            ".param a=max(1, 2)|R1 out 0 {sqrt(9/4) * pow(a, 3) / abs(-4) + min(log10(100), exp(5))}",
            5.0,
        ),
        ("R1 out 0 {cos(pi)}", -1.0),
        ("R1 out 0 6 m=2 tol=1 pwr=0.1 tc=0.001,1e-6 noiseless", 3.0),
        ("R1 out 0 6 ac=7", 7.0),
    ] {
        assert_eq!(ohms(lines), value, "{lines}");
    }
}

#[test]
fn subcircuits_have_their_own_nodes_and_parameters() {
    let lines = ".param r=100 extra=1|.global rail|Rrail rail gnd 1000|X1 out mid pair r={2*r}|X2 mid rail PAIR|\
        .subckt pair a b params: r=10|.subckt one p q|R1 p q {r + extra}|.ends|Xa a mid one|Xb mid b one|.ends pair";
    assert_eq!(ohms(lines), 2.0 * 201.0 + 2.0 * 11.0 + 1000.0);
    let model = solve(&format!("I1 0 out AC 1|{lines}"), &["x1:xb:r1"]).unwrap();
    assert_eq!(model.parts(), ["X1.Xb.R1"]);
    assert_near(model.at(0.0).unwrap().sensitivities[0], 201.0 / 1424.0, 1e-15);
}

#[test]
fn comments_continuations_and_cards_that_are_skipped() {
    let lines = "* R2 out 0 1||  R1 out ; R3|* between|+ GND $ R4|\t+5 // R5|.ac dec 10 1 1k|.control|R6 out 0 1|+ 1|.endc|\
        .model d d(is=1n)|.lib C:\\Program Files\\standard.dio|.options reltol=1e-4|.backanno|.END|R7 out 0 1";
    assert_eq!(ohms(lines), 5.0);
}

#[test]
fn the_response_is_over_the_source_however_that_is_written() {
    for source in [
        "AC 1",
        "ac",
        "5 AC 2 45",
        "DC 5 AC=3",
        "SINE(0 1 1k) AC {1/2}",
        "AC SIN(0 1 1k)",
        "AC 1 Rser=0",
        "PWL(0 0 1m 1) r=0 td=1m AC 1",
    ] {
        let model = solve(
            &format!("V1 in 0 {source}|Vdd rail 0 PULSE(0 5)|R1 in out 3|R2 out rail 1"),
            &[],
        )
        .unwrap();
        assert_eq!(model.at(50.0).unwrap().response, 0.25.into(), "{source}");
    }
}

#[test]
fn parasitics_are_parts() {
    let [short, long] = [
        "V1 in 0 AC 1 Rser=50|L1 in out 1m Rser=2 Rpar=10k Cpar=1n|C1 out 0 1µ V=50 Irms=0 Rser=0.1 Lser=1u Rpar=0 mfg=\"A, B\"",
        "V1 a 0 AC 1|Ra a in 50|L1 in b 1m|Rb b out 2|Rc in out 10k|Cc in out 1n|C1 out c 1u|Rd c d 0.1|Ld d 0 1u",
    ].map(|lines| solve(lines, &["L1", "C1"]).unwrap().at(5e3).unwrap());
    assert_eq!(short, long);
}

#[test]
fn encodings_and_line_ends() {
    let text = "Tiefpass, 20 °C\r\nI§1 0 Übertrag AC 1\r\nR§é ÜBERTRAG 0 2µ\r\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let cyrillic = format!("{text}* {}", "фильтр".repeat(99));
    let marked = format!("\u{feff}{text}");
    for bytes in [
        text.into(),
        marked.clone().into(),
        // This title is also how a schematic starts.
        format!("Version 4 of {text}").into(),
        text.replace("\r\n", "\r").into(),
        text.chars().map(|letter| letter as u8).collect(),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        utf16(&cyrillic, u16::to_le_bytes),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
    ] {
        let model = Circuit::parse(&bytes).unwrap().solve("V(übertrag)", &["r§É"]).unwrap();
        assert_eq!((model.at(1.0).unwrap().response.re, model.parts()[0].as_str()), (2e-6, "R§é"));
    }
}

#[test]
fn a_part_on_the_title_line_gets_a_warning() {
    let warnings = |title: &str| {
        Circuit::parse(format!("{title}\nR2 out 0 1").as_bytes()).unwrap().warnings().len()
    };
    assert_eq!([warnings("R1 in out 1k"), warnings("RC low pass filter")], [1, 0]);
}
