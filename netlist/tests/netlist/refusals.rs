//! Each refusal names its cause.

use fmpd_netlist::{Circuit, MAX_BYTES};

use crate::solve;

#[track_caller]
fn refused(lines: &str, vary: &[&str], expected: &str) {
    let message =
        solve(&format!("V1 in 0 AC 1|R1 in out 1k|{lines}"), vary).unwrap_err().to_string();
    assert!(message.contains(expected) && message.len() < 400, "{message}");
}

#[test]
fn lines_that_cannot_be_modelled() {
    for (lines, expected) in [
        (
            ".include parts.lib|D1 out 0 1N4148",
            "line 5: D1: a diode cannot be modelled; replace it with",
        ),
        ("X1 out 0 LM358", "line 4: X1: no .subckt is named `LM358`"),
        (".subckt a p|Q1 p p 0 npn|.ends|X1 out a", "line 5: X1.Q1: a transistor"),
        ("E1 out 0 POLY(1) in 0 0 1", "`POLY` cannot be modelled"),
        ("G1 out 0 value={v(in)**2}", "it is not linear"),
        ("R2 out 0 4,7k", "`7k` is one word too many"),
        ("R2 out 0 1.2.3", "`1.2.3` is not a number"),
        ("C1 out 0 1Âµ", "is not a number"),
        ("R2 out 0", "it has no value"),
        ("R2 out 0 1e999", "from 1e-60 to 1e60"),
        ("R2 out 0 {1/0}", "divides by zero"),
        ("R2 out 0 {sqrt(-1)}", "not a real number"),
        ("R2 out 0 {1", "not closed"),
        ("R2 out 0 {big}", "`big` is not a number or a parameter"),
        ("R2 out 0 {a}|.param a={b} b={a}", "line 5: b: the parameter `a` depends on itself"),
        ("R2 out 0 1 tc1=0.1|.temp 80", "`tc1=` cannot be modelled"),
        ("r1 out 0 1", "line 4: r1: line 3 has the same name"),
        ("R\x1b2 out 0 1", "U+001B"),
        (".if (1)", ".if: this card is not known"),
        (".subckt a p", "it has no .ends"),
        (".control", "it has no .endc"),
        (".subckt a p q|.ends|X1 out a", "it has 1 nodes, but `a` has 2 pins"),
        ("F1 out 0 R1 2", "no voltage source is named `R1`"),
        ("L1 out 0 1|K1 L1 L2 1", "line 5: K1: no inductor is named `L2`"),
        ("L1 out 0 1|L2 out 0 1|K1 L1 L2 1.1", "from -1 to 1"),
    ] {
        refused(lines, &[], expected);
    }
}

#[test]
fn circuits_with_no_single_solution() {
    refused("R2 a b 1k", &[], "nodes a, b are floating");
    refused("E1 x 0 typo 0 1", &[], "node `typo` is floating");
    refused("I2 out a 1|I3 a 0 1", &[], "node `a` is floating");
    refused(
        "V2 in a 0|E1 a 0 out 0 2",
        &[],
        "line 5: E1: it closes a loop of voltage sources or shorts (V2, V1, E1)",
    );
    refused("R2 out 0 -1k", &[], "cancel exactly");
    refused("R2 out 0 -1k", &["R2"], "cancel exactly");
    assert!(solve("V1 out 0 5", &[]).unwrap_err().to_string().contains("add `AC 1`"));
    let integrator = solve("I1 0 out AC 1|C1 out 0 1u", &[]).unwrap();
    assert!(
        integrator.at(0.0).unwrap_err().to_string().contains("pole")
            && integrator.at(f64::NAN).is_err()
    );
}

#[test]
fn names_that_do_not_fit() {
    refused("C1 out 0 1n", &["C2"], "no part is named `C2`; those that can be varied are R1, C1");
    refused("", &["R1", "r1"], "`r1` is named twice");
    refused("", &["V1"], "an independent source cannot be varied");
    refused("C1 out 0 0", &["C1"], "a value of 0");
    let circuit = Circuit::parse(b"\nV1 in 0 AC 1\nR1 in N002 1").unwrap();
    assert_eq!(
        circuit.solve("out", &[]).unwrap_err().to_string(),
        "no node is named `out`; the nodes are in, N002"
    );
    assert!(circuit.solve("GND", &[]).unwrap_err().to_string().contains("is ground"));
}

#[test]
fn limits() {
    let ladder = |count: usize| {
        String::from_iter(
            (0..count).map(|k| format!("L{k} n{k} n{} 1.{k}m|C{k} n{k} 0 2.{k}n|", k + 1)),
        )
    };
    let names = Vec::from_iter((0..17).map(|k| format!("L{k}")));
    let names = Vec::from_iter(names.iter().map(String::as_str));
    refused(&ladder(17), &names, "17 parts are varied, but the limit is 16");
    refused(&(ladder(17) + "K1 L0 L1 0.5"), &names[..15], "too many variables: 17");
    refused(&ladder(60), &names[..16], "times the limit on work");
    refused(&ladder(150), &[], "limit of 300 parts");
    refused(".subckt a p|X1 p a|.ends|X1 out a", &[], "nested more than 16 deep");
    let doubling = String::from_iter(
        (0..15).map(|k| format!(".subckt s{k} p|X1 p s{0}|X2 p s{0}|.ends|", k + 1)),
    );
    refused(&(doubling + ".subckt s15 p|.ends|X1 out s0"), &[], "limit of 300 parts");
    refused(&".subckt a|".repeat(17), &[], "nested more than 16 deep");
    refused(
        &format!("R2 out 0 {{{}1{}}}", "(".repeat(99), ")".repeat(99)),
        &[],
        "nested more than 64 deep",
    );
    refused(
        &format!("R2 out 0 {{a}}|.param a={}1", "1+".repeat(20_000)),
        &[],
        "more than 20000 terms",
    );
    refused(&" ".repeat(MAX_BYTES), &[], "limit of 1 MiB");
}
