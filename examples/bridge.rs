//! The reliability of a bridge network, and how much each component matters.
//!
//! ```text
//!        ┌── A ──┬── B ──┐
//!   in ──┤       E       ├── out
//!        └── C ──┴── D ──┘
//! ```
//!
//! With independent components, the reliability is multilinear in theirs. Its gradient is the
//! Birnbaum importance, and its Hessian says which pairs reinforce (+) or stand in for (−) each other.
//! It is evaluated from the truth table, so that a rare failure keeps its digits.

mod output;

use std::io::Write;
use std::process::ExitCode;

use fmpd::corners;

const NAMES: [char; 5] = ['A', 'B', 'C', 'D', 'E'];
const USAGE: &str = "usage: bridge [A B C D E]
Five reliabilities from 0 to 1; each is 0.9 if none is given.
The paths are A-B and C-D, and E bridges their midpoints.";

/// Whether the components that work connect the two ends.
fn connects([a, b, c, d, e]: [bool; 5]) -> bool {
    a && b || c && d || e && (a && d || c && b)
}

fn parse(arguments: &[String]) -> Result<[f64; 5], String> {
    let mut reliabilities: [f64; 5] = [0.9; 5];
    if !matches!(arguments.len(), 0 | 5) {
        return Err(format!("expected 5 reliabilities, got {}", arguments.len()));
    }
    for ((reliability, text), name) in reliabilities.iter_mut().zip(arguments).zip(NAMES) {
        *reliability = text.parse().ok().filter(|number| (0.0..=1.0).contains(number)).ok_or(
            format!("component {name}: `{text}` is not a number from 0 to 1, such as 0.95"),
        )?;
    }
    Ok(reliabilities)
}

fn report(reliabilities: &[f64; 5]) -> String {
    let works: [f64; 32] = corners::from_fn(|states| f64::from(connects(states)));
    let unreliability = corners::value(&works.map(|works| 1.0 - works), reliabilities);
    let reliability = corners::value(&works, reliabilities);
    // Only the rarer event has digits to spare. Taking 1 from each corner changes no derivative.
    let rarer = works.map(|works| works - f64::from(unreliability < reliability));
    let (_, importance, interaction) = corners::hessian(&rarer, reliabilities);

    let decimals = ((4.0 - unreliability.log10().floor()) as usize).min(15);
    let mut text: String = match reliability {
        1e-3.. => format!("Bridge network reliability: {reliability:.decimals$}\n"),
        _ => format!("Bridge network reliability: {reliability:.4e}\n"),
    };
    text += &format!("Unreliability: {unreliability:.4e}\n\n");
    text += "Component  Reliability  Importance  Interaction with\n";
    text += &format!("{:34}{}\n", "", NAMES.map(|name| format!("{name:>12}")).concat());
    for (k, name) in NAMES.into_iter().enumerate() {
        let pairs: String = interaction[k].map(|pair| format!("{pair:12.3e}")).concat();
        text += &format!("{name:9}  {:11}  {:10.3e}{pairs}\n", reliabilities[k], importance[k]);
    }
    text + &format!("\nBack end: {}\n", fmpd::backend())
}

fn main() -> ExitCode {
    let arguments: Vec<String> =
        std::env::args_os().skip(1).map(|text| text.to_string_lossy().into_owned()).collect();
    if arguments.iter().any(|text| text == "--help" || text == "-h") {
        return output::finish(Ok(format!("{USAGE}\n")));
    }
    match parse(&arguments) {
        Ok(reliabilities) => output::finish(Ok(report(&reliabilities))),
        Err(problem) => {
            _ = writeln!(std::io::stderr(), "error: {problem}\n{USAGE}");
            ExitCode::from(2)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(line: &str) -> Result<String, String> {
        let arguments: Vec<String> = line.split_whitespace().map(String::from).collect();
        let text = report(&parse(&arguments)?);
        Ok(text.split_whitespace().collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn defaults_give_the_textbook_figures() {
        let text = run("").unwrap();
        for part in [
            "reliability: 0.978480",
            "Unreliability: 2.1520e-2",
            "A 0.9 1.062e-1",
            "E 0.9 1.620e-2",
        ] {
            assert!(text.contains(part), "{text}");
        }
    }

    #[test]
    fn components_may_be_dead_or_perfect() {
        // With A perfect and C and E dead, only B is left.
        let text = run("1 0.7 0 0.5 0").unwrap();
        assert!(text.contains("reliability: 0.70000") && text.contains("B 0.7 1.000e0"), "{text}");
    }

    /// With each failure probability q, the unreliability is 2q² + 2q³ − 5q⁴ + 2q⁵, and E's importance 2p²q².
    #[test]
    fn rare_events_keep_their_digits() {
        let text = run(&"0.999999 ".repeat(5)).unwrap();
        for part in [
            "reliability: 0.999999999998",
            "Unreliability: 2.0000e-12",
            "A 0.999999 1.000e-6",
            "E 0.999999 2.000e-12",
        ] {
            assert!(text.contains(part), "{text}");
        }
        let text = run(&"1e-9 ".repeat(5)).unwrap();
        assert!(
            text.contains("reliability: 2.0000e-18") && text.contains("E 0.000000001 2.000e-18"),
            "{text}"
        );
    }

    #[test]
    fn bad_arguments_are_named() {
        assert_eq!(run("0.9 0.9").unwrap_err(), "expected 5 reliabilities, got 2");
        for bad in ["1.5", "-0.1", "NaN", "0,9", "90%"] {
            let problem = run(&format!("1 1 {bad} 1 1")).unwrap_err();
            assert!(problem.starts_with(&format!("component C: `{bad}`")), "{problem}");
        }
    }
}
