//! The Bode plot before and after tuning, with the sensitivities.

use std::error::Error;
use std::f64::consts::TAU;
use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::*;

use crate::{NAMES, Point, target_db};

const COLOURS: [RGBColor; 5] = [
    RGBColor(213, 94, 0),
    RGBColor(0, 114, 178),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(60, 60, 60),
];
const TARGET: ShapeStyle =
    ShapeStyle { color: RGBAColor(0, 0, 0, 0.18), filled: false, stroke_width: 7 };

struct Curve {
    name: &'static str,
    style: ShapeStyle,
    /// Megahertz, and the quantity.
    points: Vec<(f64, f64)>,
}

pub fn bode(before: &[Point], after: &[Point]) -> Result<String, Box<dyn Error>> {
    let curve = |name: &'static str,
                 style: ShapeStyle,
                 points: &[Point],
                 height: &dyn Fn(&Point) -> f64| Curve {
        name,
        style,
        points: points.iter().map(|point| (point.hertz / 1e6, height(point))).collect(),
    };
    let line = |colour: usize| COLOURS[colour].stroke_width(2);
    let both = |height: &dyn Fn(&Point) -> f64| {
        vec![curve("before", line(0), before, height), curve("after", line(1), after, height)]
    };
    let slopes = |points: &[Point]| -> Vec<Curve> {
        (0..5).map(|k| curve(NAMES[k], line(k), points, &|point| point.slopes[k] / 100.0)).collect()
    };
    let mut magnitudes = both(&|point| point.magnitude_db);
    magnitudes.insert(0, curve("target", TARGET, after, &|point| target_db(point.hertz)));
    let mut phases = both(&|point| point.phase);
    phases.iter_mut().for_each(unwrap_to_degrees);

    let mut svg = String::new();
    {
        let root: DrawingArea<SVGBackend, Shift> =
            SVGBackend::with_string(&mut svg, (960, 600)).into_drawing_area();
        root.fill(&WHITE)?;
        let panels: Vec<DrawingArea<SVGBackend, Shift>> = root.split_evenly((2, 2));
        panel(&panels[0], "Magnitude (dB)", -12.0..6.0, magnitudes)?;
        panel(&panels[1], "Phase (degrees)", -450.0..0.0, phases)?;
        panel(&panels[2], "Sensitivity before (dB per 1% of a part)", -0.5..0.25, slopes(before))?;
        panel(&panels[3], "Sensitivity after (dB per 1% of a part)", -0.5..0.25, slopes(after))?;
        root.present()?;
    }
    Ok(svg)
}

fn unwrap_to_degrees(curve: &mut Curve) {
    let mut previous: f64 = 0.0;
    for (_, phase) in &mut curve.points {
        previous = *phase + ((previous - *phase) / TAU).round() * TAU;
        *phase = previous.to_degrees();
    }
}

fn panel(
    area: &DrawingArea<SVGBackend, Shift>,
    title: &str,
    range: Range<f64>,
    curves: Vec<Curve>,
) -> Result<(), Box<dyn Error>> {
    let mut chart = ChartBuilder::on(area)
        .caption(title, ("sans-serif", 18))
        .margin(12)
        .x_label_area_size(36)
        .y_label_area_size(42)
        .build_cartesian_2d(
            (1.0..20.0).log_scale().with_key_points(vec![1.0, 2.0, 5.0, 10.0, 20.0]),
            range.clone(),
        )?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .y_labels(8)
        .y_label_formatter(&|y| format!("{}", (y * 10.0).round() / 10.0 + 0.0))
        .x_label_formatter(&|x| format!("{x}"))
        .x_desc("MHz")
        .label_style(("sans-serif", 14))
        .draw()?;
    for Curve { name, style, points } in curves {
        chart
            .draw_series(LineSeries::new(
                points.into_iter().filter(|(_, y)| range.contains(y)),
                style,
            ))?
            .label(name)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], style));
    }
    let mut legend = chart.configure_series_labels();
    legend
        .position(SeriesLabelPosition::LowerLeft)
        .background_style(WHITE)
        .label_font(("sans-serif", 14))
        .draw()?;
    Ok(())
}
