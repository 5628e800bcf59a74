//! The chart of docs/performance.md: `f64` times as multiples of the limit.

use std::error::Error;

use plotters::prelude::*;

use crate::tables::{Time, best};

const PANELS: [(&str, &str); 3] =
    [("gradient", "Gradient"), ("hessian", "Hessian"), ("all-orders", "All orders")];
const LINES: [(&str, RGBColor); 3] = [
    ("fmpd", RGBColor(0, 114, 178)),
    ("plain fold", RGBColor(213, 94, 0)),
    ("plain loops", RGBColor(213, 94, 0)),
];

pub fn draw(path: &str, times: &[Time]) -> Result<(), Box<dyn Error>> {
    let root = SVGBackend::new(path, (960, 360)).into_drawing_area();
    root.fill(&WHITE)?;
    for (area, (job, title)) in root.split_evenly((1, 3)).iter().zip(PANELS) {
        let mut chart = ChartBuilder::on(area)
            .caption(title, ("sans-serif", 18))
            .margin(10)
            .x_label_area_size(36)
            .y_label_area_size(56)
            .build_cartesian_2d(4.0..12.0, 0.0..10.0)?;
        let mut mesh = chart.configure_mesh();
        mesh.max_light_lines(0).label_style(("sans-serif", 14));
        mesh.x_labels(5)
            .x_label_formatter(&|x| format!("{x}"))
            .x_desc("variables")
            .y_desc("time ÷ hardware limit")
            .y_label_formatter(&|y| format!("{y}"))
            .draw()?;
        for (name, colour) in LINES {
            let time = |contender: &str, n: u8| {
                let key = (job, "f64", &*n.to_string(), contender);
                best(times, |time| (time.job, time.float, time.n, time.contender) == key)
            };
            let point = |n: u8| Some((f64::from(n), time(name, n)? / time("limit", n)?));
            let points: Vec<(f64, f64)> = (4..=12).filter_map(point).collect();
            let style: ShapeStyle = colour.stroke_width(2);
            if !points.is_empty() {
                let line = chart.draw_series(LineSeries::new(points, style))?;
                line.label(name)
                    .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], style));
            }
        }
        let mut legend = chart.configure_series_labels();
        legend
            .position(SeriesLabelPosition::UpperRight)
            .background_style(WHITE)
            .label_font(("sans-serif", 14))
            .draw()?;
    }
    Ok(root.present()?)
}
