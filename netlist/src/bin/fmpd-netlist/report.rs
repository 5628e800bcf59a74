//! The results as text.

use std::collections::BTreeSet;

use fmpd::Complex;
use fmpd_netlist::{Point, Root};

use crate::{Outcome, Points};

pub fn decibels(point: &Point) -> f64 {
    20.0 * point.response.re.hypot(point.response.im).log10()
}

/// From −180 to 180, or NaN where H is zero.
pub fn degrees(point: &Point) -> f64 {
    let Complex { re, im } = point.response;
    if re == 0.0 && im == 0.0 { f64::NAN } else { im.atan2(re).to_degrees() }
}

pub fn csv(parts: &[String], points: &Points) -> Outcome<String> {
    let mut writer: csv::Writer<Vec<u8>> = csv::Writer::from_writer(Vec::new());
    let headings = parts.iter().flat_map(|name| [format!("{name}_re"), format!("{name}_im")]);
    writer.write_record(["hertz", "re", "im"].map(String::from).into_iter().chain(headings))?;
    for (hertz, point) in points {
        let numbers =
            [&point.response].into_iter().chain(&point.sensitivities).flat_map(|z| [z.re, z.im]);
        // The shortest text that gives the same number back.
        let text = |number: f64| {
            if number == 0.0 || (1e-4..1e15).contains(&number.abs()) {
                (number + 0.0).to_string()
            } else {
                format!("{number:e}")
            }
        };
        writer.write_record([*hertz].into_iter().chain(numbers).map(text))?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}

pub fn table(output: &str, parts: &[String], points: &Points) -> String {
    let list = |title: &str, headings: &[String], numbers: fn(&Point) -> Vec<f64>| {
        block(
            title,
            headings,
            &Vec::from_iter(points.iter().map(|(hertz, point)| (*hertz, numbers(point), ""))),
        )
    };
    let mut text = list(
        &format!("Response at {output}"),
        &["gain dB", "phase deg", "delay s"].map(String::from),
        |point| vec![decibels(point), degrees(point), point.group_delay],
    );
    if !parts.is_empty() {
        text += &list("\nChange of gain, in % for 1% more of a part", parts, |point| {
            point.sensitivities.iter().map(|z| z.re).collect()
        });
        text += &list("\nChange of phase, in degrees for 1% more of a part", parts, |point| {
            point.sensitivities.iter().map(|z| z.im.to_degrees() / 100.0).collect()
        });
    }
    text
}

/// A warning, if a pole is in the right half-plane.
pub fn instability(poles: &[Root]) -> Option<String> {
    let rank = |pole: &Root| (!pole.in_other_stage, pole.s.re.to_bits());
    let worst = poles.iter().filter(|pole| pole.s.re > 0.0).max_by_key(|pole| rank(pole))?;
    let (what, fate) =
        if worst.s.im == 0.0 { ("pole", "run away") } else { ("pair of poles", "oscillate") };
    let hertz = figure(worst.hertz, 5);
    Some(if worst.in_other_stage {
        format!(
            "another stage than the output's is unstable: its {what} at {hertz} Hz is in the right half-plane, so it will {fate}"
        )
    } else {
        format!(
            "the circuit is unstable: its {what} at {hertz} Hz is in the right half-plane, so it will {fate} and never show this response"
        )
    })
}

/// The poles and zeros, and their sensitivities.
pub fn roots(parts: &[String], poles: &[Root], zeros: &[Root]) -> String {
    let mut rows: Vec<(&Root, String)> = Vec::new();
    for (own, kind, others, other_kind) in
        [(poles, "pole", zeros, "zero"), (zeros, "zero", poles, "pole")]
    {
        for root in own {
            let remarks = [
                Some(if root.s.im == 0.0 { kind.into() } else { format!("pair of {kind}s") }),
                (root.multiplicity > 1).then(|| format!("repeated {} times", root.multiplicity)),
                (root.s.re > 0.0).then(|| "in the right half-plane".into()),
                root.in_other_stage.then(|| "in another stage".into()),
                others
                    .iter()
                    .any(|other| {
                        root.coincides_with(other) && root.in_other_stage == other.in_other_stage
                    })
                    .then(|| format!("at a {other_kind}")),
            ];
            rows.push((root, Vec::from_iter(remarks.into_iter().flatten()).join(", ")));
        }
    }
    let list = |title: &str,
                headings: &[String],
                wanted: fn(&Root) -> bool,
                numbers: fn(&Root) -> Vec<f64>| {
        let rows = rows.iter().filter(|(root, _)| wanted(root) && !headings.is_empty());
        let rows =
            Vec::from_iter(rows.map(|(root, remark)| (root.hertz, numbers(root), remark.as_str())));
        if rows.is_empty() { String::new() } else { block(title, headings, &rows) }
    };
    let mut text = list("\nPoles and zeros", &["Q".into()], |_| true, |root| vec![root.q]);
    text += &list(
        "\nChange of their frequency, in % for 1% more of a part",
        parts,
        |root| root.hertz > 0.0,
        |root| root.hertz_sensitivities.clone(),
    );
    text += &list(
        "\nChange of their Q, in % for 1% more of a part",
        parts,
        |root| root.q.is_finite(),
        |root| root.q_sensitivities.clone(),
    );
    if !parts.is_empty() && rows.iter().any(|(root, _)| root.hertz > 0.0 && root.multiplicity > 1) {
        text += "\nA repeated root has no sensitivities, as a change of a part can split it. Change a value a little to see them.\n";
    }
    text
}

/// Each row has a frequency, a number for each heading, and a remark that may be empty.
fn block(title: &str, headings: &[String], rows: &[(f64, Vec<f64>, &str)]) -> String {
    // Frequencies get as many digits as tell them apart, except for the rounding errors of roots.
    let most = if rows.iter().all(|row| row.2.is_empty()) { 18 } else { 11 };
    let distinct = |labels: Vec<String>| BTreeSet::from_iter(labels).len();
    let labels = |digits: usize| Vec::from_iter(rows.iter().map(|row| figure(row.0, digits)));
    let hertz = labels(
        (5..most)
            .find(|&digits| distinct(labels(digits)) == distinct(labels(most)))
            .unwrap_or(most),
    );
    let width = hertz.iter().map(String::len).fold(10, usize::max);
    let line = |first: &str, cells: Vec<String>, remark: &str| -> String {
        let cells = cells
            .iter()
            .zip(headings)
            .map(|(cell, heading)| format!("  {cell:>0$}", heading.chars().count().max(10)));
        format!("{first:>width$}{}  {remark}", String::from_iter(cells)).trim_end().to_string()
            + "\n"
    };
    let lines = hertz.iter().zip(rows).map(|(hertz, (_, numbers, remark))| {
        line(hertz, numbers.iter().map(|&number| figure(number, 5)).collect(), remark)
    });
    format!("{title}\n{}{}", line("hertz", headings.to_vec(), ""), String::from_iter(lines))
}

/// That many significant digits, or one fewer before an exponent.
fn figure(number: f64, digits: usize) -> String {
    match number.abs() {
        _ if number.is_nan() => "-".into(),
        0.0 => "0".into(),
        size @ 1e-3..1e6 => {
            format!("{number:.0$}", (digits as f64 - 1.0 - size.log10().floor()) as usize)
        }
        _ => format!("{number:.0$e}", digits - 2),
    }
}
