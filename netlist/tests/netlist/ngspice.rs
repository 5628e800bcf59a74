//! Seeded random circuits with every element, against ngspice.

use std::process::Command;

use fmpd::Complex;

use crate::{assert_near, scratch, solve};

const HERTZ: [f64; 3] = [500.0, 1500.0, 2500.0];

/// Each part's line up to its value, and the value.
fn random_circuit(rng: &mut fastrand::Rng) -> Vec<(String, f64)> {
    let nodes = ["0", "in", "a", "b", "c", "d", "out"];
    let pair = |rng: &mut fastrand::Rng| {
        let first = rng.usize(..7);
        format!("{} {}", nodes[first], nodes[(first + rng.usize(1..7)) % 7])
    };
    let mut parts = vec![
        (["V1 in 0 DC 0 AC", "I1 0 in DC 0 AC"][rng.usize(..2)].to_string(), 1.0),
        ("Vsense s 0 DC".into(), 0.0),
    ];
    parts.extend((1..7).map(|k| {
        (format!("R{k} {} {}", nodes[k], nodes[if k == 1 { 0 } else { rng.usize(1..k) }]), 100.0)
    }));
    parts.extend(
        [
            ("Rs s b", 100.0),
            ("Re e c", 100.0),
            ("Rh h d", 100.0),
            ("K1 L1 L2", 0.2),
            ("K2 L3 L2", -0.2),
            ("H1 h 0 Vsense", 30.0),
        ]
        .map(|(line, size)| (line.into(), size)),
    );
    for (name, tail, size) in [
        ("R7", "", 100.0),
        ("C1", "", 1e-6),
        ("C2", "", 1e-6),
        ("C3", "", 1e-6),
        ("L1", "", 0.01),
        ("L2", "", 0.01),
        ("L3", "", 0.01),
        ("F1", "Vsense", 0.3),
        ("I2", "DC", 1.0),
    ] {
        parts.push((format!("{name} {} {tail}", pair(rng)), size));
    }
    parts.push((format!("G1 {} {}", pair(rng), pair(rng)), 0.003));
    parts.push((format!("E1 e 0 {}", pair(rng)), 0.3));
    parts.iter_mut().skip(1).for_each(|part| part.1 *= 0.3 + 2.7 * rng.f64());
    parts
}

fn lines(parts: &[(String, f64)]) -> String {
    parts.iter().map(|(line, value)| format!("{line} {value:e}\n")).collect()
}

fn simulate(parts: &[(String, f64)]) -> Vec<Complex<f64>> {
    simulate_in(&scratch("ngspice"), &format!("Random\n{}", lines(parts)), "v(out)")
}

fn simulate_in(folder: &std::path::Path, deck: &str, output: &str) -> Vec<Complex<f64>> {
    let control = format!(
        ".options noopac\n.control\nset numdgt=15\nac lin 3 500 2500\nwrdata h {output}\nquit\n.endc\n.end\n"
    );
    std::fs::write(folder.join("deck.cir"), format!("{deck}{control}")).unwrap();
    _ = std::fs::remove_file(folder.join("h"));
    let run = Command::new("ngspice")
        .args(["-b", "deck.cir"])
        .current_dir(folder)
        .output()
        .expect("ngspice is installed");
    let figures = std::fs::read_to_string(folder.join("h")).unwrap_or_else(|_| panic!("{run:?}"));
    let numbers =
        Vec::from_iter(figures.split_whitespace().map(|word| word.parse::<f64>().unwrap()));
    assert_eq!(numbers.len(), 9, "{run:?}");
    numbers.chunks(3).map(|row| Complex::new(row[1], row[2])).collect()
}

#[test]
#[ignore = "needs ngspice; CI runs it"]
fn random_circuits_match() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut letters = std::collections::BTreeSet::new();
    for _ in 0..25 {
        let parts = random_circuit(&mut rng);
        let varied = rng.choose_multiple(
            (0..parts.len()).filter(|&index| !parts[index].0.starts_with(['V', 'I'])),
            6,
        );
        let names =
            Vec::from_iter(varied.iter().map(|&index| parts[index].0.split(' ').next().unwrap()));
        letters.extend(names.iter().filter_map(|name| name.chars().next()));
        let model = solve(&lines(&parts), &names).unwrap();
        let nominal = simulate(&parts);
        let points = HERTZ.map(|hertz| model.at(hertz).unwrap());
        points
            .iter()
            .zip(&nominal)
            .for_each(|(point, h)| assert_near(point.response / h, 1.0, 1e-10));
        for (k, &index) in varied.iter().enumerate() {
            let [up, down] = [1.00001, 0.99999].map(|factor| {
                let mut changed = parts.clone();
                changed[index].1 *= factor;
                simulate(&changed)
            });
            for row in 0..3 {
                let expected = (up[row] - down[row]) / nominal[row] / 2e-5;
                assert_near(
                    points[row].sensitivities[k],
                    expected,
                    1e-7 * (1.0 + expected.l1_norm()),
                );
            }
        }
    }
    assert_eq!(String::from_iter(letters), "CEFGHKLR");
}

#[test]
#[ignore = "needs ngspice; CI runs it"]
fn saved_netlists_match() {
    let folder = scratch("ngspice-saved");
    std::fs::write(
        folder.join("c.lib"),
        "* Corners\n.lib a\n.param r=2k\n.endl\n.lib b\n.param r=3k\n.endl\n",
    )
    .unwrap();
    let opamp = ".subckt amp p n v w o|G1 0 x p n 1|R1 x 0 200k|C1 x 0 {1/(6.283185307179586*30k)}|E1 o 0 x 0 1|.ends";
    for (lines, output) in [
        ("X1 out s a=2k b={a*2}|.param a=500|.subckt s p a=1 b=1|R1 p 0 {b}|.ends", "v(out)"),
        ("R2 out a:b 1k|R3 a.b 0 1k|R4 a:b 0 3k", "v(in,out)"),
        ("C1 out a 100n|V2 a 0 dc 0 portnum 1 z0 1k", "v(out)"),
        (
            "C1 out 0 1u|B1 a 0 V=3*V(in,out)-I(V1)*500+1|G1 out 0 cur='(V(a)+V(out))/7k'|B2 a out I=V(a)/9k",
            "v(out)",
        ),
        ("R2 out 0 {1k*(atan(2)+sinh(1)+2*cosh(1)+3*tanh(1)+4*asinh(2)+floor(-1.5))}", "v(out)"),
        (
            "R2 out 0 {c(1,2)+64*c(2,2)+4096*c(3,2)}|.func c(a,b) {(a+1==b+1)+2*(a!=b)+4*(a<=b)+8*(a>=b)+16*(a<b)+32*(a>b)}",
            "v(in,out)",
        ),
        (".lib c.lib b|.func f(x) {x/r}|L1 out 0 {f(100)}", "i(L1)"),
        (&format!("R2 out o 9k|C2 out o 1n|X1 0 out 0 0 o amp|{opamp}"), "v(o)"),
    ] {
        let deck = format!("t\nV1 in 0 AC 1\nR1 in out 1k\n{}\n", lines.replace('|', "\n"));
        let mut options = fmpd_netlist::Options::default();
        if lines.contains("amp") {
            options.opamp("amp=200k,30k").unwrap();
        }
        let circuit =
            fmpd_netlist::Circuit::read(deck.as_bytes(), &folder.join("deck.cir"), &options)
                .unwrap();
        let model = circuit.solve(output, &[]).unwrap();
        for (hertz, expected) in HERTZ.into_iter().zip(simulate_in(&folder, &deck, output)) {
            assert_near(model.at(hertz).unwrap().response / expected, 1.0, 1e-10);
        }
    }
}

/// The roots that `.pz` finds in radians per second, without the lower one of each pair, by rising frequency.
fn simulated_roots(parts: &[(String, f64)], kind: &str) -> Vec<Complex<f64>> {
    let path = scratch("ngspice-pz").join("deck.cir");
    let control = format!(
        ".control\nset numdgt=15\npz in 0 out 0 vol {kind}\nprint all\nquit\n.endc\n.end\n"
    );
    std::fs::write(&path, format!("t\n{}{control}", lines(parts))).unwrap();
    let run = Command::new("ngspice").arg("-b").arg(path).output().expect("ngspice is installed");
    let root = |line: &str| {
        let (re, im) = line.split_once(" = ")?.1.split_once(',')?;
        Some(Complex::new(re.parse().ok()?, im.parse().ok()?))
    };
    let mut roots: Vec<Complex<f64>> =
        String::from_utf8_lossy(&run.stdout).lines().filter_map(root).collect();
    roots.retain(|root| root.im >= 0.0);
    roots.sort_by(|a, b| a.norm_sqr().total_cmp(&b.norm_sqr()));
    roots
}

#[test]
#[ignore = "needs ngspice; CI runs it"]
fn poles_and_zeros_match() {
    // A ladder with a lossy trap, and a feedback that moves a pole into the right half-plane.
    for feedback in [1e-4, 0.05] {
        let parts = [
            ("V1 in 0 DC 0 AC", 1.0),
            ("R1 in a", 50.0),
            ("C1 a 0", 2.2e-6),
            ("L1 a b", 0.01),
            ("R2 b out", 5.0),
            ("C2 a out", 4.7e-7),
            ("C3 out 0", 3.3e-6),
            ("R3 out 0", 75.0),
            ("G1 a 0 0 b", feedback),
        ]
        .map(|(line, value)| (String::from(line), value));
        let names = Vec::from_iter(parts[1..].iter().map(|part| &part.0[..2]));
        let model = solve(&lines(&parts), &names).unwrap();
        for (roots, kind) in [(model.poles(), "pol"), (model.zeros(), "zer")] {
            let expected = simulated_roots(&parts, kind);
            assert!(roots.len() == expected.len() && !roots.is_empty(), "{roots:?} {expected:?}");
            roots.iter().zip(expected).for_each(|(root, s)| assert_near(root.s / s, 1.0, 1e-9));
            for k in 0..names.len() {
                let [up, down] = [1.0001, 0.9999].map(|factor| {
                    let mut changed = parts.clone();
                    changed[1 + k].1 *= factor;
                    simulated_roots(&changed, kind)
                });
                for (root, (up, down)) in roots.iter().zip(up.into_iter().zip(down)) {
                    let by_hertz = (up.norm_sqr() / down.norm_sqr()).ln() / 4e-4;
                    assert_near(root.hertz_sensitivities[k].into(), by_hertz, 1e-5);
                    if root.q.is_finite() {
                        let by_q = by_hertz - (up.re / down.re).ln() / 2e-4;
                        assert_near(
                            root.q_sensitivities[k].into(),
                            by_q,
                            1e-5 * (1.0 + by_q.abs()),
                        );
                    }
                }
            }
        }
        assert_eq!(model.poles().iter().any(|pole| pole.s.re > 0.0), feedback > 0.01);
    }
}
