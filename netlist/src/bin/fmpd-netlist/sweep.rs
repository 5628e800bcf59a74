//! The frequencies to print, to draw and to try the tables on.

use std::f64::consts::TAU;
use std::ops::Range;

use fmpd_netlist::{Frequencies, Model, Root};

use crate::Points;

/// The even steps of a fine sweep.
const STEPS: u32 = 400;

/// The span of the `listed` frequencies, or else whole decades around the poles and zeros.
pub fn band(model: &Model, listed: &[f64]) -> [f64; 2] {
    let positive = || listed.iter().copied().filter(|&hertz| hertz > 0.0);
    match (positive().reduce(f64::min), positive().reduce(f64::max)) {
        (Some(low), Some(high)) if low < high => [low, high],
        (_, Some(high)) if listed == [0.0, high] => [high / 1e3, high],
        _ => {
            let [low, high] =
                model.corner_frequencies().unwrap_or([1e3; 2]).map(|hertz| hertz.log10().round());
            [low - 1.0, high + 1.0].map(|decade| 10_f64.powi(decade as i32))
        }
    }
}

/// Even steps on a logarithmic scale.
fn even([low, high]: [f64; 2], steps: u32) -> impl Iterator<Item = f64> {
    (0..=steps).map(move |step| {
        10_f64.powf(low.log10() + (high.log10() - low.log10()) * f64::from(step) / f64::from(steps))
    })
}

/// The response at each frequency that is not a pole.
fn results(model: &Model, hertz: impl Iterator<Item = f64>) -> Points {
    hertz.filter_map(|hertz| Some((hertz, model.at(hertz).ok()?))).collect()
}

/// The rows to print. A span has two for each decade, and one at each resonance or notch that is sharp enough to fall between
/// those.
pub fn coarse(model: &Model, asked: &Frequencies, poles: &[Root]) -> Points {
    let mut hertz: Vec<f64> = asked.as_slice().to_vec();
    let band = band(model, &hertz);
    let inside: Range<f64> = match *asked {
        Frequencies::Span([low, high]) => low * (1.0 + 1e-9)..high * (1.0 - 1e-9),
        Frequencies::List(_) if !hertz.is_empty() => 0.0..0.0,
        _ => 0.0..f64::INFINITY,
    };
    let steps = (2.0 * (band[1] / band[0]).log10()).round().max(2.0) as u32;
    hertz.extend(even(band, steps).filter(|row| inside.contains(row)));
    // An undamped pole has no response to show.
    let peaks = poles.iter().filter(|pole| pole.q.is_finite() && !pole.in_other_stage);
    for root in peaks.chain(&model.zeros()) {
        // A row well inside its peak will do.
        let width = (0.01 / root.q.abs()).max(1e-12);
        let has_row = hertz.iter().any(|row| (row / root.hertz - 1.0).abs() <= width);
        if root.q.abs() > 2.0 && inside.contains(&root.hertz) && !has_row {
            hertz.push(root.hertz);
        }
    }
    hertz.sort_by(f64::total_cmp);
    hertz.dedup();
    results(model, hertz.into_iter())
}

/// Even steps, and more around each pole or zero that is too narrow for those.
pub fn fine(model: &Model, band: [f64; 2]) -> Points {
    let mut hertz = Vec::from_iter(even(band, STEPS));
    let step = (band[1] / band[0]).ln() / f64::from(STEPS);
    for root in model.zeros_and_poles().concat().into_iter().filter(|root| root.im > 0.0) {
        let centre = root.im / TAU;
        let mut width = root.re.abs() / TAU;
        let mut near = vec![centre];
        if width < 1e-12 * centre {
            // With no loss, it is infinitely narrow.
            near = vec![];
            width = step * centre / 16.0;
        }
        // Each step is an eighth of the distance to the root.
        let mut offset: f64 = 0.0;
        while offset.hypot(width) / 8.0 < step * centre {
            offset += offset.hypot(width) / 8.0;
            near.extend([centre - offset, centre + offset]);
        }
        hertz.extend(near.into_iter().filter(|hertz| (band[0]..band[1]).contains(hertz)));
    }
    hertz.sort_by(f64::total_cmp);
    hertz.dedup();
    results(model, hertz.into_iter())
}
