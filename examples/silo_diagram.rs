//! Prints docs/silos.svg: the butterflies of four variables, and those that a gradient needs.

mod output;

use std::fmt::{Result, Write};
use std::process::ExitCode;

const N: usize = 4;
const KEPT: &str = r##"stroke="#0072b2" stroke-width="2""##;
const PRUNED: &str = r##"stroke="#d55e00" stroke-dasharray="4 3""##;
const LEFT: usize = 110;
const SILO_WIDTH: usize = 130;
const RIGHT: usize = LEFT + N * SILO_WIDTH + 20;

fn height(index: usize) -> usize {
    56 + 24 * index
}

/// The names of the variables in `set`, or `none`.
fn names(set: usize, separator: &str, none: &str) -> String {
    let names: Vec<String> =
        (0..N).filter(|k| set >> k & 1 == 1).map(|k| format!("x{k}")).collect();
    if set == 0 { none.into() } else { names.join(separator) }
}

fn draw(svg: &mut String) -> Result {
    writeln!(
        svg,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="790" height="500" font-family="sans-serif" font-size="14">"#
    )?;
    writeln!(svg, r#"<rect width="790" height="500" fill="white"/>"#)?;
    writeln!(svg, r#"<text x="{}" y="26" text-anchor="end">coefficient of</text>"#, LEFT - 8)?;
    writeln!(svg, r#"<text x="{}" y="26">derivative by</text>"#, RIGHT + 8)?;
    for index in 0..1 << N {
        let y: usize = height(index);
        let weight: &str = if index.count_ones() < 2 { "bold" } else { "normal" };
        writeln!(svg, r##"<path d="M{LEFT} {y}H{RIGHT}" stroke="#bbb"/>"##)?;
        writeln!(
            svg,
            r#"<text x="{}" y="{}" text-anchor="end">{}</text>"#,
            LEFT - 8,
            y + 5,
            names(index, "·", "1")
        )?;
        let name = names(index, ", ", "(the value)");
        writeln!(
            svg,
            r#"<text x="{}" y="{}" font-weight="{weight}">{name}</text>"#,
            RIGHT + 8,
            y + 5
        )?;
    }

    let mut done = 0;
    let mut kept = 0;
    for (silo, k) in fmpd::reference::silo_order(N).enumerate() {
        let from = LEFT + silo * SILO_WIDTH + 24;
        let to = LEFT + (silo + 1) * SILO_WIDTH;
        writeln!(
            svg,
            r#"<text x="{}" y="26" text-anchor="middle">silo of x{k}</text>"#,
            (from + to) / 2
        )?;
        for lower in (0..1_usize << N).filter(|index| index >> k & 1 == 0) {
            let needed = (lower & done).count_ones() < 2;
            let start = height(lower | 1 << k);
            let end = height(lower);
            writeln!(
                svg,
                r#"<path d="M{from} {start}L{to} {end}" {}/>"#,
                if needed { KEPT } else { PRUNED }
            )?;
            writeln!(svg, r#"<circle cx="{to}" cy="{end}" r="3"/>"#)?;
            kept += usize::from(needed);
        }
        done |= 1 << k;
    }

    let captions: [(&str, String); 2] = [
        (KEPT, format!("adds x[k] times its left end to the dot; a gradient needs these {kept}")),
        (PRUNED, format!("the same; only higher orders need these {}", (N << N) / 2 - kept)),
    ];
    for ((style, caption), y) in captions.iter().zip([456, 480]) {
        writeln!(
            svg,
            r#"<path d="M{LEFT} {y}h40" {style}/><text x="{}" y="{}">{caption}</text>"#,
            LEFT + 50,
            y + 5
        )?;
    }
    writeln!(svg, "</svg>")
}

fn main() -> ExitCode {
    let mut svg = String::new();
    output::finish(draw(&mut svg).map(|()| svg).map_err(Into::into))
}
