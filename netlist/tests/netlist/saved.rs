//! Netlists as LTspice, KiCad and ngspice save them, against closed forms.

use std::f64::consts::TAU;
use std::fs;
use std::path::Path;

use fmpd::Complex;
use fmpd_netlist::{Circuit, Error, Options};

use crate::{assert_near, scratch, solve};

/// `lines` follow a source and a resistor from `in` to `out`.
fn divider(lines: &str) -> String {
    format!("t\nV1 in 0 AC 1\nR1 in out 1k\n{}\n", lines.replace('|', "\n"))
}

/// Each option is an op-amp, or a parameter after `set `.
fn parse(text: &str, options: &[&str]) -> Result<Circuit, Error> {
    let mut all = Options::default();
    for option in options {
        match option.strip_prefix("set ") {
            Some(assignment) => all.set(assignment)?,
            None => all.opamp(option)?,
        }
    }
    Circuit::parse_with(text.as_bytes(), &all)
}

/// An empty `warning` means none.
#[track_caller]
fn check(circuit: Result<Circuit, Error>, response: f64, warning: &str) {
    let circuit = circuit.unwrap();
    assert_near(circuit.solve("out", &[]).unwrap().at(0.0).unwrap().response, response, 1e-15);
    let warnings = circuit.warnings().join("\n");
    assert!(warnings.contains(warning) && warnings.is_empty() == warning.is_empty(), "{warnings}");
}

#[track_caller]
fn refused<T: std::fmt::Debug>(outcome: Result<T, Error>, cause: &str) {
    let message = outcome.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn whatever_changes_the_response_is_computed_or_refused() {
    let clash = "X1 out s a=2k b={a*2}|.param a=500|.subckt s p a=1 b=1|R1 p 0 {b}|.ends";
    let three = ".subckt s p r=1|R1 p 0 3k|.ends";
    for (lines, response, warning) in [
        ("R2 out a:b 1k|R3 a.b 0 1k|R4 a:b 0 3k", 0.8, ""),
        ("R2 out 0 1k|.control|alter V1 dc=5|ac dec 1 1 1k|alter R2=3k|run|.endc", 0.5, ""),
        ("R2 out 0 1k|.backanno|.end|R3 out 0 1k", 0.5, ""),
        ("R2 out a 1k|V2 a 0 v|.param v=1|.control|alterparam v = 2|.endc", 0.5, ""),
        ("R2 out 0 1k|.end|That is all", 0.5, ""),
        ("R2 out 0 1k|.step V1 1 2 1|.lib standard.dio", 0.5, ""),
        ("R2 out 0 {1008+(-2)**3}|.backanno", 0.5, ""),
        ("X1 out s|.subckt s p r=1k|.param r=3k|R1 p 0 {r}|.ends|.backanno", 0.5, ""),
        ("X1 out in s|.subckt s p gnd|R1 p gnd 1k|.ends|.backanno", 1.0, ""),
        ("R2 out a 1k|L1 a 0 1m|L2 b 0 1m|K1 l1 L2 0.5|.backanno", 0.5, ""),
        (clash, 0.8, "1000 in LTspice and 4000 in ngspice; the second is used"),
        (&format!("{clash}|.backanno"), 0.5, "the first is used"),
        ("X1 out s a=2k b={a*2}|.subckt s p a=1 b=1|R1 p 0 {b}|.ends", 0.8, ""),
        ("X1 out s|.param r=3k|.subckt s p r={r}|R1 p 0 {r}|.ends", 0.75, ""),
        ("R2 out 0 1k|.control|set temp=80|.endc", 0.5, ""),
        ("R2 out 0 1k|.control|set numdgt=9|run|.endc", 0.5, ""),
        ("V2 out 0 dc 0 portnum 1 z0 1k", 0.5, ""),
        ("V2 out 0 portnum=2 z0=3k", 0.75, ""),
        ("V2 out 0 portnum 2", 50.0 / 1050.0, ""),
        ("R2 out 0 1k|I2 out 0 R=1k", 1.0 / 3.0, ""),
        ("R2 out 0 1k|I2 out 0 PWL repeat forever (0 0 1 1) endrepeat r=0", 0.5, ""),
        ("R2 out 0 1k|.options nomarch reltol=1m", 0.5, "the option `nomarch` is not known"),
        (&format!("X1 out s rr=2|{three}"), 0.75, "`s` has no parameter `rr`"),
        (&format!("X1 out s r=2 m=1|{three}"), 0.75, ""),
        (
            "X1 out in s|.subckt s p gnd|R1 p gnd 1k|.ends",
            0.5,
            "the pin `gnd` has the name of a global node",
        ),
        ("R2 out 0 1k tc1=0 tc2=0|R3 out 0 1k tc=0,0|.temp 80", 1.0 / 3.0, ""),
        ("R2 out 0 {r}|.step param r 3k 9k 1k", 0.75, "line 5: only one step is run; r is 3e3"),
        ("R2 out 0 {r}|.param r=1k|.step dec param R list 3k 9k", 0.75, "r is 3e3"),
        (&format!("X1 out s|{three}|.subckt unused p|.if (1)|Q1 p p p n|.ends"), 0.75, ""),
        ("R2 out 0 {mc(3k,0.1)}", 0.75, "`mc` is not random here"),
        ("R2 out 0 {3k*(1+flat(0.1)+gauss(0.1))}", 0.75, "`flat` is not random here"),
        ("R2 out 0 {agauss(1k,9,3)+unif(2k,0.1)}", 0.75, "`agauss` is not random here"),
        (
            "R2 out 0 {wc(2k,.5)}|.param run=6|.func wc(x,t) if(run==0, x, if(floor(run/4)>0,x*(1+t),x*(1-t)))",
            0.75,
            "",
        ),
        ("R2 out 0 {2^2*250}", 0.5, ""),
        ("E2 x 0 out 0 Laplace=1/(1+s^2)|R2 out 0 {(-2)**2*250}|.backanno", 0.5, ""),
        ("R2 out 0 {-2**2+1004}", 0.5, ""),
        ("R2 out 0 {2**3**2+936}", 0.5, ""),
        ("R2 out 0 {1004-2**2+-(2**2)-pow(-2,3)/2}", 0.5, ""),
        ("X1 out s|.subckt s p r=1k|.param r=3k|R1 p 0 {r}|.ends", 0.75, ""),
        ("X1 out s|.subckt s p|.param r=1k|.param r=3k|R1 p 0 {r}|.ends", 0.75, ""),
        ("R2 out a 1k|L1 a 0 1m|.backanno", 1000.001 / 2000.001, ""),
        ("R2 out a 1k|L1 a 0 1m Rser=0|.backanno", 0.5, ""),
        ("R2 out 0 1k|J1 __J1|TP2 __TP2", 0.5, ""),
        ("V2 out 0 portnum 1 z0 1k pwr 1m freq 1g", 0.5, ""),
        ("R2 out 0 {500*2pi*1e12}", 0.5, "`2pi` is the number 2e-12, as in SPICE; for a product"),
        ("R2 out 0 {1000tau/1t}|.param tau=5", 0.5, "write * before the tau"),
        ("R2 out 0 1k|.param k=5", 0.5, ""),
        (
            "R2 out 0 1k|E2 x 0 out 0 20dB",
            0.5,
            "`20db` is the number 2e1, as in SPICE; for decibels",
        ),
        ("R2 out x 1k|E2 x 0 in 0 Laplace=1/(1+0.25s)", 0.9, "`0.25s` is the number 2.5e-1"),
        ("R2 out x 1k|E2 x 0 in 0 Laplace=1/(1+250ms)", 0.9, "write * before the s"),
        ("R2 out x 1k|E2 x 0 in 0 Laplace=1/(1+1m*s)", 1.0, ""),
        (
            "R2 out 0 1k|I2 out 0 DC 0 SIN(0 1 1K 0 0 0) AC 0 ACPHASE 0|I3 out 0 acmag=0 acphase=9",
            0.5,
            "",
        ),
        ("R2 out $N_0001 1k $ comment|R3 $n_0001 0 2k $next", 0.75, ""),
        (
            ".ALIASES|R_R2 R2(1=out 2=0 ) CN|+ @A.B(sch_1)|_ _(out=out)|.ENDALIASES|R_R2 out 0 3k",
            0.75,
            "",
        ),
        ("R2 out 0 quiet 3k|.model QUIET RES(T_ABS=-273.15 R=1 DEV=5%)", 0.75, ""),
        (
            "R2 out 0 3k film|C2 out 0 cx 1n|.model film R tc1=1m|.model cx CAP (C=1 vc1=0)",
            0.75,
            "",
        ),
        ("X1 out s|.model film res|.subckt s p|R1 p 0 film r=3k|.ends", 0.75, ""),
        ("R2 out 0 3k|.tran/OP 1 2|.STMLIB a.stl", 0.75, ""),
        ("R2 out 0 r|.model r res|.param r=3k", 0.75, ""),
    ] {
        check(parse(&divider(lines), &[]), response, warning);
    }
    for (lines, cause) in [
        ("C1 out 0 100nF/50V", "line 4: C1: `100nF/50V` is not one value"),
        ("R2 out 0 10k/0.25W", "is not one value"),
        ("R2 out 0 {1k}+1", "is not one value"),
        ("R2 out 0 1k|.control|alter R2=3k|run|.endc", "line 6: alter R2=3k: commands are not run"),
        ("R2 out 0 1k|.control|alter @V1[acmag]=0|.endc", "commands are not run"),
        ("R2 out 0 {r}|.param r=1k|.control|alterparam R=3k|.endc", "commands are not run"),
        ("R2 out 0 1k|.control|alterparam stage r=3k|.endc", "commands are not run"),
        ("R2 out 0 1k|.control|option rshunt=1k|.endc", "commands are not run"),
        ("R2 out 0 1k tc1=1m|.control|set temp=80|.endc", "`tc1=` cannot be modelled"),
        ("R2 out 0 1k|*# alter R2=3k", "commands are not run"),
        ("R2 out 0 1k|.options gfloat=1", "gfloat adds or changes parts"),
        ("R2 out 0 {r}|.param r=1k|.lib p.lib", "line 6: .lib: `p.lib` is not read"),
        ("R2 out 0 1k|.end|R3 out 0 1k", "line 6: R3: it follows .end"),
        ("R2 out 0 1k|.step R2 1k 2k 1k", "only a parameter can be stepped"),
        ("R2 out 0 {2^2*250}|.backanno", "`2^2` is an exclusive or in LTspice"),
        ("R2 out 0 {-2**2+1004}|.backanno", "`2**2` has a sign or a second power"),
        ("R2 out 0 {2**3**2}|.backanno", "`2**3**2` has a sign or a second power"),
        ("R2 out 0 {1008+(-2)**3}", "`(-2)**3` loses its sign in ngspice"),
        ("R2 out {n} 1k|.param n=0", "the node `{n}` is an expression"),
        ("R2 out a:b 1k|R3 a.b 0 1k|.backanno", "the node `a:b` is inside a subcircuit"),
        ("X1 out in s|.global v|.subckt s p v|R1 p v 1k|.ends|.backanno", "rename the pin"),
        ("V2 out a 0 Cpar=1n|R2 a 0 1k|H1 x 0 V2 1", "`V2` has an Rpar or a Cpar"),
        ("RV1 __RV1", "line 4: RV1: KiCad had no model for it"),
        ("Y1 __Y1", "KiCad had no model"),
        ("JP1 __JP1", "KiCad had no model"),
        ("X1 in out a b out level3a phimargin=45", "add --opamp level3a=GAIN,GBW"),
        ("X1 in out a b out level2 Ro=1k", "the built-in model of `level2` has no `ro=`"),
        ("I2 out 0 1m load", "`load` cannot be modelled"),
        ("I2 out 0 tbl=(0 0 1 1)", "`tbl=` cannot be modelled"),
        ("I2 out 0 R=1k AC=1", "`1` is one word too many"),
        ("V2 out 0 0 r=1k", "`r=` cannot be modelled"),
        ("V2 out 0 0 z0 1k", "z0 needs portnum"),
        ("I2 out 0 portnum 1", "only a voltage source"),
        ("R2 out 0 1k m=2 m=3", "`m=` is given twice"),
        ("R2 out 0 1k model ac=2k", "`model` is one word too many"),
        ("R2 out 0 1k tc=0,1m|.step temp 0 80 10", "`tc2=` cannot be modelled"),
        ("R2 out 0 1k tc1=1m temp=80", "`tc1=` cannot be modelled"),
        ("R2 out 0 rbreak 1k", "`rbreak` is one word too many, or a model that no .model defines"),
        ("R2 out 0 film 1k|.model film res r=2", "its model `film` has `r=2`"),
        ("R2 out 0 film 1k|.model film res(tc1=1m t_abs=80)", "has `tc1=1m`"),
        ("R2 out 0 film 1k tc1=1m|.model film res(t_abs=80)", "`tc1=` cannot be modelled"),
        ("R2 out 0 1k film|.model film r rsh=5", "has `rsh=5`"),
        ("R2 out 0 film 1k|.model film d", "for another kind of part"),
        ("E2 out 0 FREQ {V(in)} = (0,0,0) (1k,-3,-45)", "a FREQ table cannot be modelled"),
        ("E2 out 0 FREQ {V(in)} DB DEG ((0,0,0) (1k,-3,-45))", "a FREQ table"),
        ("G2 out 0 in 0 Freq=(1,0,0) (1k,-3,-45)", "a FREQ table"),
        (".aliases|R2 out 0 1k", "it has no .endaliases"),
        (&format!("R2 out 0 {{{}1}}", "1+".repeat(2048)), "limit of 4096 bytes"),
        (&format!("X1 out s m=2|{three}"), "only `m=1`"),
        (&format!("X1 out s|{three}|{three}"), "defined already, on line 5"),
        ("X1 out s|.subckt s p|.if (1)|.ends", "line 6: .if: this card is not known"),
    ] {
        refused(parse(&divider(lines), &[]), cause);
    }
}

#[test]
fn netlists_for_a_board_are_named() {
    for text in ["(export (version \"E\")\n  (design", "\"ExpressPCB Netlist\"\n1"] {
        refused(parse(text, &[]), "export one in the SPICE format");
    }
}

#[test]
fn parameters_can_be_set_and_chained() {
    let netlist = divider("R2 out 0 {2*Load}|.param load=1k spare=1");
    check(parse(&netlist, &["set LOAD = 1.5k"]), 0.75, "");
    check(
        parse(&netlist, &["set load=500", "set spare=2"]),
        0.5,
        "`spare`, which no part's value depends on",
    );
    refused(
        parse(&netlist, &["set lode=1"]),
        "not a parameter of the main circuit; it has load, spare",
    );
    refused(parse(&netlist, &["set load=1..2"]), "--set: load: `1..2` is not a number");
    refused(parse(&netlist, &["set load=1M"]), "write meg for mega, or m for milli");
    check(parse(&netlist, &["set load=0.0015Meg"]), 0.75, "");
    refused(parse(&netlist, &["set load"]), "is not NAME=VALUE");
    refused(parse(&netlist, &["set load=1", "set Load=2"]), "set twice");

    let chain = |count: usize| {
        let links =
            String::from_iter((0..count).map(|k| format!("|.param p{k}={{10 + p{}}}", k + 1)));
        parse(&divider(&format!("R2 out 0 {{p0}}{links}|.param p{count}=2k")), &[])
    };
    check(chain(90), 2900.0 / 3900.0, "");
    refused(chain(300), "nested more than 400 deep");
    let bare = String::from_iter((0..300).map(|k| format!("|.param p{k}=p{}", k + 1)));
    refused(parse(&divider(&format!("R2 out 0 p0{bare}")), &[]), "nested more than 400 deep");
    refused(parse(&divider("R2 out 0 {f()}|.func f() f()"), &[]), "nested more than 400 deep");
    for function in
        [".func f(a, B) {a*b*k}", ".func f(a,b) = a*b*k", ".param f(a,b)={g()*a*b}|.func g() {k}"]
    {
        check(
            parse(&divider(&format!("R2 out 0 {{f(2,3)}}|.param k=500 a=7|{function}")), &[]),
            0.75,
            "",
        );
    }
    refused(
        parse(&divider("R2 out 0 {f(1)}|.func f(a) 1+2*f(a)"), &[]),
        "nested more than 400 deep",
    );
    refused(
        parse(&divider("R2 out 0 {f(1)}|.func f(a,b) {a}"), &[]),
        "takes 2 arguments, and not 1",
    );
}

#[test]
fn laplace_sources_have_their_ratio() {
    let s = Complex::new(0.0, 2.0);
    let expected = (1.0 + 3.0 * s) / (2.0 + s + s * s / 4.0);
    for lines in [
        "E1 out 0 in 0 Laplace=(1+3*s)/(2 + s + (s/w)**2)",
        "G1 0 out in 0 laplace={(1+3*s)/d(s)}|R2 out 0 1|.func d(x) {2+x+pow(x,2)/4}",
        "E1 out 0 LAPLACE {V(in)} = {(1/s+3)/(2/s+1+s/4)}",
        "E1 0 out LAPLACE {V(0, in)} {1/(2+s+s^2/4) + 3*s/(2+s+s^2/4)}",
        "R2 in 0 1|H1 out 0 V1 Laplace=-(1+3*s)*(2+s+s*s/4)**-1",
    ] {
        let name = lines.split(['|', ' ']).find(|word| ["E1", "G1", "H1"].contains(word)).unwrap();
        let point = solve(&format!("V1 in 0 AC 1|.param w=2 s=9|{lines}"), &[name])
            .unwrap()
            .at(2.0 / TAU)
            .unwrap();
        assert_near(point.response, expected, 1e-15);
        assert_near(point.sensitivities[0], 1.0, 1e-15);
    }
    let improper = solve("V1 in 0 AC 1|E1 out 0 in 0 Laplace=s*s", &[]).unwrap();
    assert_near(improper.at(3.0 / TAU).unwrap().response, -9.0, 1e-14);
    refused(
        solve("V1 in 0 AC 1|E1 out 0 in 0 Laplace=exp(-s)", &[]),
        "s may only be in a ratio of polynomials",
    );
    refused(solve("V1 in 0 AC 1|E1 out 0 in 0 Laplace=(1+s)**33", &[]), "power of s above 32");
    refused(solve("V1 in 0 AC 1|E1 out 0 in 0 Laplace=(1+s)**320", &[]), "power of s above 32");
    refused(solve("V1 in 0 AC 1|E1 out 0 in 0 2 Laplace=s", &[]), "`2` is one word too many");
}

#[test]
fn behavioural_sources_are_sums() {
    let inside = "X1 a out s|.subckt s p q|R1 p in 1|R2 in 0 1|V1 in x 0|R3 x 0 1|B1 q 0 V=3*V(in)+i(v1)|.ends";
    for (lines, expected) in [
        ("B1 out 0 V = 2*V(in) - v(in, a)/k + 5", 2.0 - 0.75 / 4.0),
        ("B1 0 out V=-(V(A)+1)*{k} tripdv=1", 1.0),
        ("B1 0 out I=I(V1)*1k Rpar=3", -0.75),
        ("B1 out 0 V=f(V(a))|.func f(x) {x*k+x}", 1.25),
        ("B1 out 0 V=V(a)+V(in) laplace=2/(1+s)", 2.5),
        ("B1 out 0 V=k", 0.0),
        ("R3 in freq 1|B1 out 0 V=V(freq) + V(a)", 1.25),
        ("R3 in freq 1|E1 out 0 LAPLACE {V(freq)} = {2/(1+s)}", 2.0),
        ("E1 out 0 value={V(a)*k}", 1.0),
        ("E1 out 0 VALUE {V(a)*k}", 1.0),
        ("E1 out 0 LAPLACE {V(a)+V(in)} {2/(1+s)}", 2.5),
        ("G1 out 0 cur='V(in)' m=2|B2 out 0 R=k", -8.0),
        // The subcircuit loads `a` with 1.5 Ω.
        (inside, 4.0 / 3.0 / (1.0 + 3e3 * (1.0 / 1e3 + 1.0 / 1.5))),
    ] {
        let model = solve(&format!("V1 in 0 AC 1|R1 in a 3k|R2 a 0 1k|.param k=4|{lines}"), &[]);
        assert_near(model.unwrap().at(0.0).unwrap().response, expected, 1e-15);
    }
    let scaled = solve("V1 in 0 AC 1|B1 out 0 V=V(in)+2*V(in)", &["B1"]).unwrap();
    assert_near(scaled.at(1.0).unwrap().sensitivities[0], 1.0, 1e-15);
    for (line, cause) in [
        ("B1 out 0 V=V(in)*V(out)", "not linear"),
        ("B1 out 0 V=1/V(in)", "not linear"),
        ("B1 out 0 V=V(in)**2", "not linear"),
        ("B1 out 0 V=2**V(in)", "not linear"),
        ("B1 out 0 V=tanh(V(in))", "not linear"),
        ("B1 out 0 V=V(in)>0", "not linear"),
        ("B1 out 0 V=V(in)*time", "`time` is not a number"),
        ("B1 out 0 V=V(a,b,c)", "is not V(a), V(a,b) or I(source)"),
        ("B1 out 0 I=V(in) V=1", "`v=` cannot be modelled"),
        ("B1 out 0 P=1", "`p=` cannot be modelled"),
        ("B1 out 0 2", "`2` is one word too many"),
        ("E1 out 0 in 0 value={V(in)}", "`0` is one word too many"),
        ("B1 out 0 V=I(R1)", "no voltage source is named `r1`"),
        ("B1 out 0 V=V(typo)", "typo"),
    ] {
        refused(solve(&format!("V1 in 0 AC 1|R1 in 0 1|{line}"), &[]), cause);
    }
}

#[test]
fn op_amps_have_one_pole() {
    // An inverting gain of 9 into 100 Ω, at 100 kHz.
    let amplifier = |line: &str| {
        format!(
            "t\nV1 in 0 AC 1\nR1 in m 1k\nR2 m out 9k\nR3 out 0 100\n{}",
            line.replace('|', "\n")
        )
    };
    let closed = |gain: f64, bandwidth: f64, ohms: f64| {
        let open = gain / Complex::new(1.0, 1e5 * gain / bandwidth);
        let load = 1.0 / 100.0 + 1.0 / 9e3;
        let by_input = (ohms / 9e3 - open) / (1.0 + ohms * load);
        0.9 * by_input / (1.0 - 0.1 * by_input)
    };
    let transistors = "XU1 0 m vcc vee out TL072|.subckt tl072 1 2 3 4 5|Q1 1 2 3 npn|.ends";
    for (line, options, expected, warning) in [
        (
            "X§U1 0 m nc_1 nc_2 out level2 Avol=2k GBW=1Meg Slew=10Meg phimargin=45 Rin=1e30|.lib UniversalOpAmp2.lib",
            &[][..],
            closed(2e3, 1e6, 0.0),
            "",
        ),
        ("XU1 0 m a b out level.1 Rin=1e30", &[], closed(1e6, 1e7, 0.0), ""),
        (
            "XU1 0 m a b out kicad_builtin_opamp POLE=50 GAIN=20k ROUT=30 VOFF=1m",
            &[],
            closed(2e4, 628e4 / TAU, 30.0),
            "",
        ),
        (
            "XU1 0 m a b out level2 Rin=1e30|.subckt level2 1 2 3 4 5|S1 5 3 1 2 Q|.ends",
            &[],
            closed(1e6, 1e7, 0.0),
            "`level2` is not linear",
        ),
        (transistors, &["tl072=200k,3MEG"], closed(2e5, 3e6, 0.0), ""),
        (transistors, &["tl072=100dB,3MEG"], closed(1e5, 3e6, 0.0), ""),
        (transistors, &["tl072=60 db,3MEGHz"], closed(1e3, 3e6, 0.0), ""),
        ("XU1 out x m 0 amp", &["AMP(out,enable,-,+)=1e3,2e6"], closed(1e3, 2e6, 0.0), ""),
    ] {
        let circuit = parse(&amplifier(line), options).unwrap();
        assert!(
            circuit.warnings().len() == usize::from(!warning.is_empty())
                && circuit.warnings().concat().contains(warning),
            "{circuit:?}"
        );
        assert_near(
            circuit.solve("out", &["XU1.GBW"]).unwrap().at(1e5).unwrap().response,
            expected,
            1e-13,
        );
    }
    let varied = parse(&amplifier(transistors), &["TL072=200k,3meg"])
        .unwrap()
        .solve("out", &["xu1.gbw"])
        .unwrap();
    let difference = closed(2e5, 3.000003e6, 0.0) - closed(2e5, 2.999997e6, 0.0);
    assert_near(
        varied.at(1e5).unwrap().sensitivities[0],
        difference / 2e-6 / closed(2e5, 3e6, 0.0),
        1e-8,
    );
    assert_eq!(varied.tables().unwrap().variables[0].nominal, 3e6);

    // LTspice's own has the inverting input first, and is a current into 1 Ω and a capacitor.
    let by_parts = "G1 0 out 0 m 2k|R9 out 0 1|C9 out 0 {2k/1meg/(2*pi)}";
    let [ours, theirs] =
        ["XU1 m 0 out opamp Aol=2k GBW=1Meg|.lib opamp.sub", by_parts].map(|line| {
            parse(&amplifier(line), &[])
                .unwrap()
                .solve("out", &[])
                .unwrap()
                .at(1e5)
                .unwrap()
                .response
        });
    assert_near(ours, theirs, 1e-13);
    check(parse(&amplifier(transistors), &["TL072"]), -9.0, "");
    check(
        parse(&amplifier("X1 0 m out opamp|.subckt opamp p n o|E1 o 0 p n 10|.ends"), &[]),
        -4.5,
        "",
    );

    // Its pins are not in LTspice's order.
    let clamped = "X1 0 m out opamp|.subckt opamp p n o|E1 o 0 p n 10|D1 o 0 d|.ends";
    refused(parse(&amplifier(clamped), &[]), "add --opamp opamp=GAIN,GBW");
    refused(parse(&amplifier(transistors), &[]), "XU1.Q1: a transistor cannot be modelled");
    for line in [transistors, "XU1 0 m a b out TL072"] {
        refused(
            parse(&amplifier(line), &[]),
            "If `TL072` is an op-amp, add --opamp TL072=GAIN,GBW",
        );
    }
    for (option, cause) in [
        ("TL072=200k", "is not NAME, NAME=GAIN,GBW"),
        ("TL072=200k,3M", "M is milli"),
        ("TL072=200k,3000MHz", "M is milli"),
        ("TL072=200k,120dB", "is not NAME"),
        ("TL072=-6dB,3meg", "is not NAME"),
        ("TL072=0,1", "is not NAME"),
        ("TL072(+,+,out)", "each of +, - and out once"),
        ("TL072(+,-,out)", "it has 5 nodes, but `TL072` has 3 pins"),
    ] {
        refused(parse(&amplifier(transistors), &[option]), cause);
    }
    refused(parse(&amplifier(transistors), &["TL072", "tl072"]), "given twice");
    refused(
        parse(&amplifier(transistors), &["TL072", "LM358"]),
        "names `lm358`, which is not a subcircuit that the circuit uses; it uses tl072",
    );
    refused(parse(&amplifier("X1 0 m out amp"), &["amp"]), "give their order");
}

#[test]
fn the_names_of_pins_give_their_order() {
    // A follower with a bandwidth of 1 kHz lags by 45° there. With its inputs swapped, it would lead.
    let follower = |nodes: &str, pins: &str, option: &str| {
        parse(
            &format!("t\nV1 in 0 AC 1\nX1 {nodes} amp\n.subckt amp {pins}\nQ1 1 2 3 npn\n.ends"),
            &Vec::from_iter(option.split_whitespace()),
        )
    };
    for (nodes, pins, list, note) in [
        ("out in a b out", "in- in+ vcc vee out", "", "(-,+,nc,nc,out), from their names"),
        ("out out in", "VOUT IN_N IN_P", "", "(out,-,+), from their names"),
        ("in out a b out", "1 2 3 4 5", "", "(+,-,nc,nc,out), the usual order"),
        ("in out a b out", "inp 2 vn vp 5", "", "the usual order"),
        ("out in a b out", "n p v w o", "(-,+,x,y,out)", "(-,+,nc,nc,out), as listed"),
    ] {
        let circuit = follower(nodes, pins, &format!("amp{list}=1e12,1k")).unwrap();
        let response = circuit.solve("out", &[]).unwrap().at(1e3).unwrap().response;
        assert_near(response, Complex::new(0.5, -0.5), 1e-11);
        assert!(circuit.notes().concat().contains(note), "{:?}", circuit.notes());
    }
    for (pins, option, cause) in [
        (
            "in- in+ vcc vee 5",
            "amp",
            "are named `in- in+ vcc vee 5`, which does not fit (+,-,nc,nc,out)",
        ),
        ("n p v w o", "amp", "give their order"),
        ("vcc vee a b c", "amp", "give their order"),
        ("in- in+ vcc vee out", "amp(+,-,x,y,out)", "correct the list, or the names"),
        ("in- in+ vcc vee out", "", "Its pins are then (-,+,nc,nc,out)"),
        ("n p v w o", "", "List its pins too"),
    ] {
        refused(follower("in out a b out", pins, option), cause);
    }
}

#[test]
fn a_current_includes_that_in_the_parasitics() {
    let circuit = parse("t\nV1 in 0 AC 1\nL1 in 0 2 Rser=3 Rpar=5 Cpar=7", &[]).unwrap();
    let s = Complex::new(0.0, 1.0);
    let point = |output| circuit.solve(output, &[]).unwrap().at(1.0 / TAU).unwrap().response;
    assert_near(point("I(L1)"), 1.0 / (3.0 + 2.0 * s) + 0.2 + 7.0 * s, 1e-14);
    assert_near(point("I(L1.Rpar)"), 0.2, 1e-15);
}

#[test]
fn inputs_and_outputs_can_be_chosen() {
    let circuit =
        parse(&divider("R2 out -in 3k m=3|L1 -in /b 0|V2 /b 0 5|I3 0 out AC 1|C1 out 0 0"), &[])
            .unwrap();
    for (input, output, expected) in [
        ("V1", "out", 0.5),
        ("v2", "-in", 1.0),
        ("V2", "b", 1.0),
        ("I3", "V(out)", 500.0),
        ("V1", "v( in , out )", 0.5),
        ("V1", "V(0,out)", -0.5),
        ("V1", "I(R2)", 0.5e-3),
        ("V1", "i(V1)", -0.5e-3),
        ("V2", "I(L1)", -0.5e-3),
        ("I3", "I(I3)", 1.0),
    ] {
        let model = circuit.solve_from(input, output, &["R2"]).unwrap();
        assert_near(model.at(1.0).unwrap().response, expected, 1e-18);
    }
    assert_near(circuit.solve("out", &[]).unwrap().at(1.0).unwrap().response, 500.5, 1e-12);
    refused(
        circuit.solve_from("R1", "out", &[]),
        "no independent source is named `R1`; the netlist has V1, V2, I3",
    );
    refused(circuit.solve_from("V1", "I(R9)", &[]), "no part with a current is named `R9`");
    refused(circuit.solve_from("V1", "V(out,OUT)", &[]), "one node twice");
}

#[test]
fn files_are_found_from_the_one_that_names_them() {
    let folder = scratch("includes");
    fs::create_dir(folder.join("my models")).unwrap();
    for (name, text) in [
        ("p.lib", String::from(".param r=3k")),
        ("part.inc", "R2 out 0 3k".into()),
        ("my models/Load.LIB", ".subckt load p|R1 p 0 {r}|.ends|.inc ../p.lib".into()),
        (
            "corners.lib",
            ".lib slow|.param r=3k|.endl|.lib fast|.lib corners.lib slow|.param r=4k|.endl fast"
                .into(),
        ),
        ("bad.lib", "* A comment|D1 out 0 diode".into()),
        ("a.inc", ".include b.inc".into()),
        ("b.inc", ".include ./a.inc".into()),
        ("large.lib", "*".repeat(600_000)),
    ] {
        fs::write(folder.join(name), text.replace('|', "\n")).unwrap();
    }
    let read = |lines: &str| {
        Circuit::read(divider(lines).as_bytes(), &folder.join("main.cir"), &Options::default())
    };
    for (lines, response, warning) in [
        ("R2 out 0 {r}|.param r=1k|.lib p.lib", 0.75, ""),
        (".include 'part.inc'", 0.75, ""),
        (".lib part.inc|.backanno", 1.0, ""),
        ("X1 out load|.lib my models\\load.lib|.include \"my models/Load.LIB\"", 0.75, ""),
        ("R2 out 0 {r}|.lib corners.lib SLOW", 0.75, ""),
        ("R2 out 0 {r}|.lib \"corners.lib\" fast", 0.8, ""),
        ("R2 out 0 {r}|.param r=1k|.include corners.lib", 0.5, ""),
        (
            "R2 out 0 {r}|.include C:\\Users\\a b\\p.lib",
            0.75,
            "so the `p.lib` beside this file is read",
        ),
    ] {
        check(read(lines), response, warning);
    }
    for (lines, cause) in [
        (
            "X1 out load|.lib gone.lib",
            "no .subckt is named `load` (it may be in a file that was not read: gone.lib)",
        ),
        ("R2 out 0 {r}|.inc gone.lib", "not read: gone.lib"),
        ("R2 out 0 1k|.include gone.lib", "line 5: .include: `gone.lib` is not there"),
        (".lib part.inc", "line 1 of part.inc: R2: simulators differ"),
        (".lib corners.lib typical", "line 4: .lib: the file has no section `typical`"),
        (".include bad.lib", "line 2 of bad.lib: D1: a diode"),
        (".include a.inc", "line 1 of b.inc: .include: `./a.inc` includes itself"),
        (
            ".lib large.lib|.lib large.lib",
            "line 5: .lib: with `large.lib`, the netlist is longer than the limit",
        ),
        (".include my models", "is a folder"),
        (".include", "names no file"),
        (".endl", "no .lib has begun a section"),
    ] {
        refused(read(lines), cause);
    }
    let named = divider(&format!(".include {}", folder.join("part.inc").display()));
    refused(Circuit::parse(named.as_bytes()), "is not read, as the netlist is only text");
    assert!(read(".lib p.lib").unwrap().included()[0].ends_with(Path::new("includes/p.lib")));
}

#[test]
fn poles_that_lie_close_together_are_told_apart() {
    // Three resonators with ω = 1e7 + k, each with a half-width of 0.01.
    let stage = |k: usize| {
        format!(
            "|R{k} n{k} a{k} 0.02|L{k} a{k} b{k} 1|C{k} b{k} 0 {{1/(1e7+{k})**2}}|E{k} n{} 0 b{k} 0 1",
            k + 1
        )
    };
    let lines =
        format!("V1 n0 0 AC 1{}|C9 n3 out 1|R9 out 0 4", String::from_iter((0..3).map(stage)));
    let [zeros, mut poles] = solve(&lines, &[]).unwrap().zeros_and_poles();
    poles.sort_by(|a, b| a.im.total_cmp(&b.im));
    assert_eq!((zeros.len(), poles.len()), (0, 7));
    assert_near(poles[3], -0.25, 1e-14);
    (0..3).for_each(|k| assert_near(poles[4 + k], Complex::new(-0.01, 1e7 + k as f64), 1e-7));
}

#[test]
fn an_op_amp_excuses_only_its_own_missing_library() {
    let with = |files: &str| {
        parse(
            &format!("t\nV1 in 0 AC 1\nX1 in out a b out LM358\n{}", files.replace('|', "\n")),
            &["LM358"],
        )
    };
    for files in [".include lm358.301", ".lib models/national.lib|.lib models/national.lib"] {
        check(with(files), 1.0, "");
    }
    refused(with(".include load.inc"), "`load.inc` is not read");
    refused(with(".lib other.lib|.lib LM358.lib"), "`other.lib` is not read");
}

#[test]
fn ltspice_has_its_own_losses() {
    let size = |lines: &str, omega: f64| {
        solve(lines, &[]).unwrap().at(omega / TAU).unwrap().response.norm_sqr().sqrt()
    };
    // At resonance, 1/|H| = ω·(L/R + Rser·C), but for a hundred-thousandth in quadrature.
    let omega = 1e9_f64.sqrt();
    let peak = size("V1 in 0 AC 1|L1 in out 10u|C1 out 0 100u|R1 out 0 100|.backanno", omega);
    assert_near((peak * omega * (1e-7 + 1e-7)).into(), 1.0, 1e-5);
    let corner = TAU * 10e-12 * 500e6;
    let follower =
        "V1 in 0 AC 1|C1 in p 10p|XU1 p out a b out level2 Avol=1Meg GBW=10Meg Rin=500Meg";
    assert_near(size(follower, TAU).into(), corner / corner.hypot(1.0), 1e-7);
}

#[test]
fn several_sources_are_one_input() {
    let differential =
        solve("V1 p 0 AC 2|V2 n 0 AC=2 180|R1 p a 1|R2 a n 3|E1 out 0 a n 1", &[]).unwrap();
    assert_eq!(differential.at(1.0).unwrap().response, 1.5.into());
    assert!(differential.tables().is_ok());

    let star = |ohms: f64, hertz: f64| {
        let lines = format!(
            "V1 a 0 AC 5 30|V2 b 0 AC 5 -90|V3 c 0 AC 5 150|R1 a out 1|R2 b out 1|R3 c out {ohms}|C1 out 0 1"
        );
        solve(&lines, &["R3"]).unwrap().at(hertz).unwrap()
    };
    assert_near(star(2.0, 0.0).response, Complex::new(0.1, -0.1 * 3_f64.sqrt()), 1e-15);
    assert_eq!(star(1.0, 1.0).response, 0.0.into());
    // H = w·(1/R − 1)/(2 + 1/R + s), where w is a third of a turn.
    let point = star(2.0, 1.0 / TAU);
    assert_near(point.sensitivities[0], 1.0 + 0.5 / Complex::new(2.5, 1.0), 1e-14);
    assert_near(point.group_delay.into(), 2.5 / 7.25, 1e-14);
    refused(
        solve("V1 a 0 AC 1|I2 0 out AC 1 90|R1 a out 1", &[]).unwrap().tables(),
        "differ in phase",
    );
}
