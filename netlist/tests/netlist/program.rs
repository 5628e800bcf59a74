//! The command line. `outputs.sh` compiles the tables that it writes.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::scratch;

const LOW_PASS: &str = "Low-pass\nV1 in 0 AC 1\nR1 in out 1k\nC1 out 0 {1/(2*pi*1meg)}\n";

fn command(folder: &Path, netlist: &str, arguments: &str) -> Command {
    fs::write(folder.join("filter.cir"), netlist).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_fmpd-netlist"));
    command.current_dir(folder).arg("filter.cir").args(arguments.split(' '));
    command
}

/// What it prints, or else its error.
fn run(folder: &Path, netlist: &str, arguments: &str) -> Result<String, String> {
    let output = command(folder, netlist, arguments).output().unwrap();
    let [text, error] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success() || text.is_empty());
    if output.status.success() { Ok(text) } else { Err(error) }
}

#[test]
fn csv_and_tables() {
    let folder = scratch("text");
    let csv = run(&folder, LOW_PASS, "--output out --vary r1,C1 --hertz 0,1e3 --csv").unwrap();
    let lines = Vec::from_iter(csv.lines());
    assert_eq!(lines[..2], ["hertz,re,im,R1_re,R1_im,C1_re,C1_im", "0,1,0,0,0,0,0"]);
    let numbers = lines[2].split(',').map(|word| word.parse::<f64>().unwrap());
    assert!(
        numbers
            .zip([1e3, 0.5, -0.5, -0.5, -0.5, -0.5, -0.5])
            .all(|(found, right)| (found - right).abs() < 1e-15),
        "{csv}"
    );

    let table = run(&folder, LOW_PASS, "--output out --vary R1").unwrap();
    let words = Vec::from_iter(table.split_whitespace()).join(" ");
    for row in [
        "100.00 -0.043214 -5.7106 1.576e-4",
        "1000.0 -3.0103 -45.000 7.958e-5",
        "1000.0 -0.50000",
        "1000.0 -0.28648",
    ] {
        assert!(words.contains(row), "{table}");
    }
}

#[test]
fn poles_are_listed_and_an_unstable_circuit_is_named() {
    let folder = scratch("poles");
    let filter = |gain| {
        format!(
            "t\nV1 in 0 AC 1\nR1 in a 1k\nR2 a b 1k\nC1 a out 1u\nC2 b 0 1u\nE1 out 0 b 0 {gain}\n"
        )
    };
    let both = |netlist: &str, arguments| {
        let output = command(&folder, netlist, arguments).output().unwrap();
        [output.stdout, output.stderr].map(|bytes| {
            Vec::from_iter(String::from_utf8(bytes).unwrap().split_whitespace()).join(" ")
        })
    };
    let [table, warnings] = both(&filter(2.5), "--output out --vary C1");
    for row in
        ["hertz Q 159.15 2.0000 pair of poles", "C1 159.15 -0.50000 pair", "C1 159.15 3.5000 pair"]
    {
        assert!(table.contains(row) && warnings.is_empty(), "{table}");
    }
    let [table, _] = both(&filter(1.0), "--output out --vary C1");
    assert!(
        table.contains("159.15 - pole, repeated 2 times") && table.contains("has no sensitivities"),
        "{table}"
    );
    let [csv, warnings] = both(&filter(3.25), "--output out --hertz 0 --csv");
    assert_eq!(csv, "hertz,re,im 0,3.25,0");
    assert!(warnings.contains("unstable: its pair of poles at 159.15 Hz"), "{warnings}");
    assert_eq!(both(&filter(3.0), "--output out")[1], "");
    let [table, warnings] = both(&filter(3.000_000_000_001), "--output out");
    assert!(table.contains("159.15 -1.000e12 pair") && warnings.contains("oscillate"), "{table}");

    // A balanced bridge cancels a pole of its own stage, and a second channel does not.
    let rc = "t\nV1 in 0 AC 1\nR1 in out 1k\nC1 out 0 1u\n";
    let [table, _] = both(&format!("{rc}R2 out 0 1k\nC2 in out 1u"), "--output out");
    assert!(table.ends_with("159.15 - pole, at a zero 159.15 - zero, at a pole"), "{table}");
    let [table, _] = both(&format!("{rc}V2 b 0 0\nR2 b c 1k\nC2 c 0 1u"), "--output out");
    assert!(table.ends_with("Q 159.15 - pole 159.15 - pole, in another stage"), "{table}");

    // The output does not see this pole.
    let hidden = "t\nV1 in 0 AC 1\nR1 in a 1\nC1 a 0 1\nR2 a 0 -0.5\nX1 in out a b out amp\n";
    let [table, warnings] = both(hidden, "--output out --opamp amp");
    assert!(table.contains("0.15915 - pole, in the right half-plane, in another stage"), "{table}");
    assert!(
        warnings.contains("another stage than the output's is unstable: its pole at 0.15915 Hz")
            && warnings.contains("note: the pins of `amp` are taken as (+,-,nc,nc,out)")
    );
}

#[test]
fn the_manual_shows_what_is_printed() {
    let read = |name| {
        fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name)).unwrap()
    };
    let manual = read("docs/circuits.md");
    let between = |start, end| manual.split_once(start).unwrap().1.split_once(end).unwrap().0;
    let arguments = between("examples/sallen_key.cir ", "\n");
    let printed = run(&scratch("manual"), &read("examples/sallen_key.cir"), arguments).unwrap();
    assert!(printed.contains(between("```text\n", "```")), "{printed}");
}

#[test]
fn names_stay_text() {
    let folder = scratch("names");
    let name = "R<b>&\"*/\\??/é";
    let netlist = LOW_PASS.replace("R1", name).replace("out", "</svg>");
    let csv = run(
        &folder,
        &netlist,
        &format!("--output </svg> --vary {name} --csv --svg a.svg --rust a.rs --header a.h"),
    )
    .unwrap();
    assert!(csv.starts_with("hertz,re,im,\"R<b>&\"\"*/\\??/é_re\","), "{csv}");
    let [svg, rust, header] =
        ["a.svg", "a.rs", "a.h"].map(|file| fs::read_to_string(folder.join(file)).unwrap());
    assert!(svg.contains("R&lt;b&gt;&amp;&quot;") && svg.matches("</svg>").count() == 1);
    assert!(rust.contains(r#"["R<b>&\"*/\\??/é"]"#), "{rust}");
    assert!(
        header.contains(r#"{"R\074b\076\046\042\052\057\134\077\077\057\303\251"}"#),
        "{header}"
    );
}

#[test]
fn a_failure_writes_nothing() {
    let folder = scratch("failures");
    fs::write(folder.join("a.svg"), "old").unwrap();
    let far_apart = format!("{LOW_PASS}R2 out a 1e30\nC2 a 0 1e30\nR3 a b 1e-30\nC3 b 0 1e-30");
    for (netlist, arguments, cause) in [
        (LOW_PASS, "--output out --svg a.svg --rust missing/a.rs", "cannot write missing/a.rs"),
        (LOW_PASS, "--output out --svg a.svg --header filter.cir", "it is the netlist"),
        (LOW_PASS, "--output out --svg a.svg --hertz 1M", "such as 50, 2.5k, 1e6 or 1meg"),
        (LOW_PASS, "--output out --svg a.svg --hertz -1", "a frequency is 0, or"),
        (LOW_PASS, "--output N1 --svg a.svg", "filter.cir: no node is named `N1`"),
        (&far_apart, "--output b --svg a.svg --rust a.rs", "which f32 cannot hold"),
    ] {
        let error = run(&folder, netlist, arguments).unwrap_err();
        assert!(error.contains(cause), "{error}");
        assert_eq!(
            (fs::read_dir(&folder).unwrap().count(), fs::read(folder.join("a.svg")).unwrap()),
            (2, b"old".into())
        );
    }
}

#[test]
fn tables_that_lose_the_passband_are_not_written() {
    let folder = scratch("digits");
    let resonators = |count: u32| {
        format!("t\nV1 in 0 AC 1\nE1 out 0 in 0 Laplace=((s/20)/(1+s/20+s*s))**{count}\n")
    };
    for options in ["", " --hertz 10,100"] {
        let error = run(&folder, &resonators(4), &format!("--output out --rust a.rs{options}"))
            .unwrap_err();
        assert!(
            error.contains("f32 loses the passband") && !folder.join("a.rs").exists(),
            "{error}"
        );
    }
    run(&folder, &resonators(2), "--output out --rust a.rs").unwrap();
    // An undamped resonance does not count.
    run(&folder, "t\nV1 in 0 AC 1\nL1 in out 1m\nC1 out 0 1u\n", "--output out --rust a.rs")
        .unwrap();
}

#[test]
fn the_default_rows_follow_the_netlist() {
    let folder = scratch("default-rows");
    let rows = |lines: &str| {
        let csv = run(
            &folder,
            &format!("t\nV1 in 0 AC 1\n{}\n", lines.replace('|', "\n")),
            "--output out --csv",
        )
        .unwrap();
        Vec::from_iter(
            csv.lines()
                .skip(1)
                .map(|row| Vec::from_iter(row.split(',').map(|word| word.parse::<f64>().unwrap()))),
        )
    };
    let hertz = |card: &str| {
        Vec::from_iter(
            rows(&format!("G1 0 out in 0 1|C1 out 0 1|R1 out 0 16|{card}"))
                .iter()
                .map(|row| row[0].round()),
        )
    };
    let decades = [10.0, 32.0, 100.0, 316.0, 1000.0];
    assert_eq!(hertz(".param top=1k|.ac dec 100 10 {top}"), decades);
    assert_eq!(hertz(".control|ac oct 8 10 1k|.endc"), decades);
    assert_eq!(hertz(".ac list 50 400 60"), [50.0, 60.0, 400.0]);
    assert_eq!(hertz(".ac list 50 400"), [50.0, 400.0]);
    assert_eq!(hertz(".ac dec 10 0.3 3"), [0.0, 1.0, 3.0]);
    assert_eq!(hertz(".ac lin 1 50 50"), [50.0]);
    let twin_t = rows("R1 in a 10k|R2 a out 10k|C3 a 0 20n|C1 in b 10n|C2 b out 10n|R3 b 0 5k");
    let notch = 1e4 / std::f64::consts::TAU;
    assert!(
        twin_t
            .iter()
            .any(|row| (row[0] / notch - 1.0).abs() < 1e-12 && row[1].hypot(row[2]) < 1e-12),
        "{twin_t:?}"
    );
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command(&scratch("pipe"), LOW_PASS, "--output out")
        .stdout(writer)
        .stderr(Stdio::piped())
        .output()
        .unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[test]
fn a_sharp_pair_of_poles_gets_a_row_unless_one_is_in_its_peak() {
    let folder = scratch("rows");
    for (centre, q, input, added) in [
        (2000.0, 1.9, "in", false),
        (2000.0, 2.1, "in", true),
        (2000.0, -2.1, "in", true),
        (2000.0, 2.1, "0", false),
        (1000.05, 100.0, "in", false),
        (1000.2, 100.0, "in", true),
    ] {
        let netlist = format!(
            "t\n.param x={{1/(2*pi*{centre})}}\nV1 in 0 AC 1\nL1 {input} a {{x}}\nC1 a b {{x}}\n\
             R1 b 0 {{1/({q})}}\nE1 out in b 0 {}\n",
            u8::from(input == "in")
        );
        let csv = run(&folder, &netlist, "--output out --csv").unwrap();
        let rows = csv.lines().skip(1).map(|line| line.split(',').next().unwrap().parse().unwrap());
        let mut right = vec![100.0, 316.228, 1000.0, 3162.28, 10_000.0];
        right.splice(3..3, added.then_some(centre));
        let rows: Vec<f64> = rows.collect();
        assert_eq!(rows.len(), right.len(), "{centre} {q} {rows:?}");
        assert!(rows.iter().zip(right).all(|(row, right)| (row - right).abs() < 0.01), "{rows:?}");
    }
}

const CRYSTAL: &str = "t\nV1 in 0 AC 1\nR1 in a 50\nL1 a b 2.5m\nC1 b out 80f\nR2 out 0 50\n";

#[test]
fn a_narrow_resonance_is_drawn_and_tried() {
    let folder = scratch("narrow");
    run(&folder, CRYSTAL, "--output out --svg a.svg --rust a.rs").unwrap();
    let [svg, rust] = ["a.svg", "a.rs"].map(|file| fs::read_to_string(folder.join(file)).unwrap());
    // The peak is at −6 dB. The phase has no such tick.
    assert!(svg.contains("\n-20\n"), "{svg}");

    let after = |start: &str| rust.split(start).nth(1).unwrap();
    let number = |text: &str| text.split([' ', ';']).next().unwrap().parse::<f64>().unwrap();
    let table = |name: &str| {
        let words =
            after(name).split_once("= [").unwrap().1.split(';').next().unwrap().split([' ', ',']);
        Vec::from_iter(words.filter_map(|word| word.parse().ok()).map(|term: f32| [term]))
    };
    let upper = table("static NUMERATOR");
    let lower = table("static DENOMINATOR");
    let filter = fmpd::Transfer::new(&upper, &lower).unwrap();
    let scale = number(after("OMEGA: f32 = "));
    let error = |step: i32| {
        let omega = std::f64::consts::TAU * (11_253_954.0 + 0.37 * f64::from(step));
        let found = filter.response(&[], (omega / scale) as f32).unwrap();
        let exact = 50.0 / fmpd::Complex::new(100.0, omega * 2.5e-3 - 1.0 / (omega * 80e-15));
        (f64::from(found.re) - exact.re).hypot(f64::from(found.im) - exact.im) / 0.5
    };
    let worst = (-10_000..10_000).map(error).fold(0.0, f64::max);
    let claimed = number(after("off by "));
    assert!(worst <= claimed && claimed < 4.0 * worst, "{worst} {claimed}");

    assert!(run(&folder, CRYSTAL, "--output out").unwrap().contains(" -6.0206 "));
    let text = run(&folder, CRYSTAL, "--output out --svg a.svg --hertz 11861000,11864000").unwrap();
    assert!(text.contains("1.1861e7") && text.contains("1.1864e7"), "{text}");
    assert!(fs::read_to_string(folder.join("a.svg")).unwrap().contains("\n1.1862e7\n"));
}

#[test]
fn a_notch_does_not_flatten_the_sensitivities() {
    let folder = scratch("notch");
    let notch = "t\nV1 in 0 AC 1\nR1 in out 1k\nL1 out a 0.1\nC1 a 0 0.1u\n";
    for (netlist, clipped) in [(notch, 1), (LOW_PASS, 0)] {
        run(&folder, netlist, "--output out --vary C1 --svg a.svg").unwrap();
        assert_eq!(
            fs::read_to_string(folder.join("a.svg"))
                .unwrap()
                .matches("% of a part), clipped")
                .count(),
            clipped
        );
    }
}

#[test]
fn options_reach_the_netlist() {
    let folder = scratch("options");
    fs::write(folder.join("load.inc"), "R2 out -in {r}").unwrap();
    let netlist = "t\nV1 a 0 5\nR1 a -in 1k\nX1 0 -in p n out amp\n.param r=1\n.include load.inc";
    let options = "--input V1 --set r=3k --opamp amp --hertz 1 --csv --output";
    assert_eq!(run(&folder, netlist, &format!("{options} out")).unwrap(), "hertz,re,im\n1,-3,0\n");
    assert_eq!(run(&folder, netlist, &format!("{options} -in")).unwrap(), "hertz,re,im\n1,0,0\n");
    let error = run(&folder, netlist, &format!("{options} out --rust load.inc")).unwrap_err();
    assert!(error.contains("a file that it includes"), "{error}");
    assert!(
        run(&folder, netlist, "--output out --set r").unwrap_err().contains("is not NAME=VALUE")
    );
}

#[test]
fn headers_have_their_own_guards_and_names() {
    let folder = scratch("guards");
    let header = |netlist: &str, name: &str| {
        run(&folder, netlist, &format!("--output out --header {name}")).unwrap();
        fs::read_to_string(folder.join(name)).unwrap()
    };
    let all = [
        header(LOW_PASS, "é.h"),
        header(LOW_PASS, "я.h"),
        header(LOW_PASS, "a-b.h"),
        header(CRYSTAL, "a_b.h"),
    ];
    let guards =
        all.each_ref().map(|text| text.lines().find(|line| line.starts_with("#ifndef")).unwrap());
    assert_eq!(std::collections::BTreeSet::from(guards).len(), 4, "{guards:?}");
    assert!(all[2].contains("float a_b_numerator[A_B_NUMERATOR_LEN]"));
    assert!(
        all[1].contains("float u044f_numerator[")
            && all[1].contains("#define circuit___numerator u044f_numerator\n")
    );
}

#[test]
fn the_drawn_phase_goes_past_half_a_turn() {
    let folder = scratch("phase");
    let third_order = "t\nV1 in 0 AC 1\nE1 out 0 in 0 Laplace=1/(1+s)**3\n";
    run(&folder, third_order, "--output out --svg a.svg --hertz 1e-3,10").unwrap();
    assert!(fs::read_to_string(folder.join("a.svg")).unwrap().contains("\n-250\n"));
}
