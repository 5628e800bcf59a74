//! The results as an SVG.

use std::ops::Range;

use plotters::coord::Shift;
use plotters::coord::ranged1d::{AsRangedCoord, ValueFormatter};
use plotters::prelude::*;

use crate::report::{decibels, degrees};
use crate::{Outcome, Points};

/// Okabe and Ito's colours, which stay apart for colour-blind readers.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(0, 0, 0),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(240, 228, 66),
];

const LEGEND_COLUMNS: usize = 6;

fn style(curve: usize) -> ShapeStyle {
    COLOURS[curve % 8].stroke_width(if curve < 8 { 2 } else { 1 })
}

pub fn draw(output: &str, parts: &[String], points: &Points) -> Outcome<String> {
    let hertz: Vec<f64> = points.iter().map(|point| point.0).collect();
    let by_part = |convert: fn(fmpd::Complex<f64>) -> f64| -> Vec<Vec<f64>> {
        (0..parts.len())
            .map(|k| points.iter().map(|(_, point)| convert(point.sensitivities[k])).collect())
            .collect()
    };
    let mut svg = String::new();
    {
        let rows = if parts.is_empty() { 1 } else { 2 };
        let legend_rows = parts.len().div_ceil(LEGEND_COLUMNS) as u32;
        let root: DrawingArea<SVGBackend, Shift> =
            SVGBackend::with_string(&mut svg, (1100, 380 * rows + 28 * legend_rows))
                .into_drawing_area();
        root.fill(&WHITE)?;
        let (top, bottom) = root.split_vertically(380 * rows);
        let panels: [(String, Vec<Vec<f64>>); 4] = [
            (
                format!("Gain at {output} (dB)"),
                vec![points.iter().map(|(_, point)| decibels(point)).collect()],
            ),
            ("Phase (degrees)".into(), vec![phases(points)]),
            ("Change of gain (% for 1% of a part)".into(), by_part(|z| z.re)),
            (
                "Change of phase (degrees for 1% of a part)".into(),
                by_part(|z| z.im.to_degrees() / 100.0),
            ),
        ];
        let (Some(&low), Some(&high)) = (hertz.first(), hertz.last()) else {
            return Err("the response is out of range at every frequency of the plot".into());
        };
        for (index, (area, (title, curves))) in
            top.split_evenly((rows as usize, 2)).iter().zip(panels).enumerate()
        {
            // Only a sensitivity is unbounded at a notch.
            let (span, is_cut) = span(&hertz, &curves, index > 1);
            let title = format!("{title}{}", if is_cut { ", clipped" } else { "" });
            // A logarithmic axis has labels only at whole decades.
            if high / low < 30.0 {
                panel(area, &title, low..high, span, &hertz, &curves)?;
            } else {
                panel(area, &title, (low..high).log_scale(), span, &hertz, &curves)?;
            }
        }
        for (index, name) in parts.iter().enumerate() {
            let x = 72 + 170 * (index % LEGEND_COLUMNS) as i32;
            let y = 10 + 28 * (index / LEGEND_COLUMNS) as i32;
            bottom.draw(&PathElement::new([(x, y), (x + 18, y)], style(index)))?;
            bottom.draw(&Text::new(name.as_str(), (x + 24, y - 6), ("sans-serif", 17)))?;
        }
        root.present()?;
    }
    Ok(svg)
}

/// The phase at each point, within 180 degrees of the one before it.
fn phases(points: &Points) -> Vec<f64> {
    let mut previous: Option<f64> = None;
    let unwrapped = |wrapped: f64| {
        let phase: f64 = wrapped
            + previous.map_or(0.0, |previous| 360.0 * ((previous - wrapped) / 360.0).round());
        previous = phase.is_finite().then_some(phase).or(previous);
        phase
    };
    points.iter().map(|(_, point)| degrees(point)).map(unwrapped).collect()
}

/// The values to show, with a margin, and whether that leaves some out. With `may_cut`, a spike
/// does not flatten the rest.
fn span(hertz: &[f64], curves: &[Vec<f64>], may_cut: bool) -> (Range<f64>, bool) {
    // The least value of a curve, or that which all but a share of its width is above.
    let least = |curve: &[f64], sign: f64, share: f64| {
        let widths = hertz.windows(2).map(|pair| (pair[1] / pair[0]).ln()).chain([0.0]);
        let mut points = Vec::from_iter(
            curve.iter().map(|value| sign * value).zip(widths).filter(|point| point.0.is_finite()),
        );
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut left = share * points.iter().map(|point| point.1).sum::<f64>();
        points.into_iter().find_map(|(value, width)| {
            left -= width;
            (left <= 0.0).then_some(value)
        })
    };
    let ends = |share: f64| {
        [1.0, -1.0].map(|sign| {
            sign * curves
                .iter()
                .filter_map(|curve| least(curve, sign, share))
                .reduce(f64::min)
                .unwrap_or(0.0)
        })
    };
    let all = ends(0.0);
    let most = ends(0.03);
    let room = (most[1] - most[0]).max(0.02) / 2.0;
    let is_cut =
        [may_cut && all[0] < most[0] - 3.0 * room, may_cut && all[1] > most[1] + 3.0 * room];
    let low = if is_cut[0] { most[0] - room } else { all[0] };
    let high = if is_cut[1] { most[1] + room } else { all[1] };
    let margin: f64 = 0.05 * (high - low).max(0.1 * high.abs()).max(0.02);
    (low - margin..high + margin, is_cut[0] || is_cut[1])
}

/// A tick's value, without the error of the sums that made it.
fn label(number: f64, unit: f64) -> String {
    let number: f64 = format!("{:.12e}", if number.abs() < 1e-9 * unit { 0.0 } else { number })
        .parse()
        .unwrap_or(number);
    if number == 0.0 || (1e-3..1e5).contains(&number.abs()) {
        number.to_string()
    } else {
        format!("{number:e}")
    }
}

fn panel<X: AsRangedCoord<Value = f64, CoordDescType: ValueFormatter<f64>>>(
    area: &DrawingArea<SVGBackend, Shift>,
    title: &str,
    axis: X,
    span: Range<f64>,
    hertz: &[f64],
    curves: &[Vec<f64>],
) -> Outcome<()> {
    let mut chart = ChartBuilder::on(area)
        .caption(title, ("sans-serif", 20))
        .margin(16)
        .margin_right(36)
        .x_label_area_size(40)
        .y_label_area_size(56)
        .build_cartesian_2d(axis, span.clone())?;
    let is_narrow = hertz[hertz.len() - 1] < 1.1 * hertz[0];
    chart
        .configure_mesh()
        .max_light_lines(0)
        .x_labels(if is_narrow { 5 } else { 8 })
        .y_labels(8)
        .x_label_formatter(&|&hertz| label(hertz, 0.0))
        .y_label_formatter(&|&value| label(value, span.end - span.start))
        .x_desc("Hz")
        .label_style(("sans-serif", 15))
        .draw()?;
    for (index, curve) in curves.iter().enumerate() {
        let finite = hertz.iter().zip(curve).filter(|point| point.1.is_finite());
        let line = finite.map(|(&hertz, value)| (hertz, value.clamp(span.start, span.end)));
        chart.draw_series(LineSeries::new(line, style(index)))?;
    }
    Ok(())
}
