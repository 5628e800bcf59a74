//! Integer lookups.

use fmpd::Error;
use fmpd::table::Outside::{Clamp, Extend, Wrap};
use fmpd::table::integer::{Axis, Cell, EvenAxis, Integer, SLOPE_ONE, ScaledAxis, Table};

use support::lookups::integer::{any_is_exact, other_kinds_are_exact};

fn clamped<K: Integer>(knots: &[K]) -> Axis<'_, K> {
    Axis::new(knots, Clamp, Clamp).unwrap()
}

#[test]
fn results_are_the_exact_ones_rounded() {
    crate::seeded_answers(20_000, 12_000, any_is_exact);
}

#[test]
fn even_and_scaled_axes_are_exact_too() {
    crate::seeded_answers(20_000, 8_000, other_kinds_are_exact);
}

#[test]
fn every_query_on_an_even_axis_finds_its_cell() {
    for step in (1..=u16::MAX)
        .step_by(if crate::is_slow() { 9973 } else { 251 })
        .chain([2, 3, 255, 256, 32768])
    {
        let cells = 65536 / usize::from(step);
        let step = u32::from(step);
        let axis = EvenAxis::new(0, step as u16, cells + 1, Clamp, Clamp).unwrap();
        for query in 0..step * cells as u32 {
            let found = axis.locate(query as u16);
            let cell = (query / step) as usize;
            assert!(
                found.indices() == [cell, cell + 1] && found.weights()[1] == query % step,
                "{query} by {step}"
            );
        }
    }
}

#[test]
fn bad_even_and_scaled_axes_are_refused() {
    let even = |first, step, count| EvenAxis::new(first, step, count, Clamp, Clamp).unwrap_err();
    assert_eq!(even(0, 1, 0), Error::TooFewKnots { axis: 0, found: 0 });
    assert_eq!(even(0, 0, 2), Error::KnotSpacing { axis: 0, position: 1 });
    assert_eq!([even(0, 257, 257), even(i32::MAX, 1, 2)], [Error::AxisTooLong { axis: 0 }; 2]);
    assert_eq!(EvenAxis::new(0, 1, 2, Extend, Clamp).unwrap_err(), Error::NoExtension { axis: 0 });
    let scaled = |factor| ScaledAxis::new(&[0_u8, 255], factor, Clamp, Clamp).unwrap_err();
    assert_eq!(
        [0, 258].map(scaled),
        [Error::KnotSpacing { axis: 0, position: 1 }, Error::AxisTooLong { axis: 0 }]
    );
    let short = Cell::at([clamped(&[1_u8, 2]).locate(1)], &[0_u8; 3]).unwrap_err();
    assert_eq!(short, Error::WrongLength { buffer: "values", expected: 2, found: 3 });
}

/// A result depends only on the width, the distance and the two values. A slow run takes only a few values.
#[test]
fn every_cell_of_8_bits_is_rounded_correctly() {
    let stride = if crate::is_slow() { 85 } else { 1 };
    for (a, b) in
        (0..=255).step_by(stride).flat_map(|a| (0..=255).step_by(stride).map(move |b| (a, b)))
    {
        for width in 1..=255 {
            let knots = [0_u8, width];
            let values = [a as u8, b as u8];
            let table = Table::on([clamped(&knots)], &values).unwrap();
            let w = i32::from(width);
            let mut error = 0;
            for query in 0..=width {
                // Twice the error, in units of 1/width, is in (−width, width].
                let twice =
                    2 * ((i32::from(table.value(&[query])) - a) * w - (b - a) * i32::from(query));
                error |= (twice + w - 1) | (w - twice);
            }
            let twice = 2 * (table.gradient(&[0]).1[0] * w - (b - a) * SLOPE_ONE);
            assert!(error >= 0 && -w < twice && twice <= w, "{knots:?} {values:?}");
        }
    }
}

#[test]
fn cases_that_other_libraries_get_wrong() {
    let high = Table::on([clamped(&[0_u8, 255]); 2], &[254_u8, 255, 255, 255]).unwrap();
    assert!((0..=u16::MAX).all(|at| high.value(&at.to_le_bytes()) >= 254));
    let sensor = Table::on([clamped(&[0_u16, 1023])], &[0_u8, 255]).unwrap();
    assert_eq!([129, 1023, 65535].map(|at| sensor.value(&[at])), [32, 255, 255]);
    let constant = Table::on([clamped(&[-7_i16, 300])], &[1000_i16; 2]).unwrap();
    assert!((-9..309).all(|at| constant.gradient(&[at]) == (1000, [0])));
    const FULL: [i16; 2] = [i16::MIN, i16::MAX];
    let identity = Table::on([clamped(&FULL)], &FULL).unwrap();
    assert!((i16::MIN..=i16::MAX).all(|at| identity.gradient(&[at]) == (at, [SLOPE_ONE])));
}

#[test]
fn ties_go_up_and_the_extremes_fit() {
    let at_half = |values: [i8; 2]| Table::on([clamped(&[0_u8, 2])], &values).unwrap().value(&[1]);
    assert_eq!([[0, 1], [1, 0], [0, -1], [-2, -1]].map(at_half), [1, 1, 0, -1]);
    // A slope of ∓1/65536 is half a unit.
    let slope = |values: [i8; 4]| {
        Table::on([clamped(&[0_u16, 256]); 2], &values).unwrap().gradient(&[0, 1]).1[0]
    };
    assert_eq!([[0, 0, 0, 1], [0, 0, 0, -1]].map(slope), [1, 0]);

    let wide = clamped(&[0_u16, 65535]);
    let narrow = clamped(&[0_u16, 1]);
    let values = [65535_u16, 65535, 65535, 65535, 0, 0, 0, 0];
    let steepest = Table::on([narrow, wide, wide], &values).unwrap();
    assert_eq!(steepest.gradient(&[0, 9, 9]), (65535, [-65535 * SLOPE_ONE, 0, 0]));
    assert_eq!(
        Table::on([wide; 3], &values).unwrap().gradient(&[1, 65535, 7]),
        (65534, [-SLOPE_ONE, 0, 0])
    );
}

#[test]
fn bad_tables_are_refused() {
    let refusal = |knots: &[u8], below, above| Axis::new(knots, below, above).unwrap_err();
    assert_eq!(refusal(&[], Clamp, Clamp), Error::TooFewKnots { axis: 0, found: 0 });
    assert_eq!(refusal(&[1, 3, 2], Clamp, Clamp), Error::KnotOutOfOrder { axis: 0, position: 2 });
    assert_eq!(refusal(&[1, 3], Clamp, Extend), Error::NoExtension { axis: 0 });
    assert_eq!(refusal(&[3, 3], Wrap, Clamp), Error::NoPeriod { axis: 0, position: 1 });
    let axis = clamped(&[1_u8, 2]);
    let other = clamped(&[1_u8, 3]);
    let short = Table::on([axis; 2], &[0_u8; 3]).unwrap_err();
    assert_eq!(short, Error::WrongLength { buffer: "values", expected: 4, found: 3 });
    let table = Table::on([axis; 2], &[0_u8; 4]).unwrap();
    assert_eq!(
        table.cell_at([axis.locate(1), other.locate(1)]).unwrap_err(),
        Error::OtherAxis { axis: 1 }
    );
}
