//! Curves, against exact arithmetic and against a table of the same numbers. Each column points into its own rows.

use std::ptr::null_mut;

use fmpd::Table;
use fmpd::table::{Axis, Outside};
use fmpd_capi::fmpd_status::*;
use fmpd_capi::*;
use support::{Source, assert_same};

/// Entries at odd addresses, and the numbers that they stand for.
#[derive(Debug)]
struct Rows {
    kind: u8,
    bytes: Vec<u8>,
    numbers: Vec<f64>,
}

impl Rows {
    /// The numbers are first rounded to the type.
    fn new(kind: u8, numbers: &[f64]) -> Self {
        macro_rules! stored {
            ($($code:literal $type:ty),*) => {
                match kind {
                    $($code => numbers.iter().map(|&x| ((x as $type).to_ne_bytes().to_vec(), f64::from(x as $type))).unzip(),)*
                    _ => unreachable!(),
                }
            };
        }
        let (entries, numbers): (Vec<Vec<u8>>, _) =
            stored!(1 i8, 2 u8, 3 i16, 4 u16, 5 i32, 6 u32, 7 f32, 8 f64);
        Self {
            kind,
            bytes: entries.iter().flat_map(|entry| [&[0xff], &entry[..]].concat()).collect(),
            numbers,
        }
    }

    fn column(&self) -> fmpd_column {
        let first = self.bytes.as_ptr().wrapping_add(1).cast();
        let count = self.numbers.len();
        fmpd_column { first, stride: self.bytes.len() / count.max(1), count, kind: self.kind }
    }
}

fn curve(knots: &Rows, values: &Rows, [below, above]: [Outside; 2]) -> fmpd_curve {
    fmpd_curve {
        knots: knots.column(),
        values: values.column(),
        below: below as u8,
        above: above as u8,
    }
}

fn number(source: &mut Source, size: f64) -> f64 {
    (source.below(256) as f64 - 100.0 + source.below(256) as f64 / 257.0) * size
}

/// The value for rising `points`, with a linear search.
fn exact(points: &[(i128, i128)], [below, above]: [Outside; 2], mut at: i128) -> i32 {
    let first = points[0];
    let last = points[points.len() - 1];
    let mut rule = if at < first.0 {
        below
    } else if at > last.0 {
        above
    } else {
        Outside::Clamp
    };
    if rule == Outside::Wrap && last.0 > first.0 {
        at = first.0 + (at - first.0).rem_euclid(last.0 - first.0);
        rule = Outside::Clamp;
    }
    let cell = points[..points.len() - 1].iter().rposition(|point| point.0 <= at).unwrap_or(0);
    let (x0, y0) = points[cell];
    let (x1, y1) = points[(cell + 1).min(points.len() - 1)];
    let value = if x0 < x1 && (rule == Outside::Extend || (x0..x1).contains(&at)) {
        y0 + (2 * (y1 - y0) * (at - x0) + x1 - x0).div_euclid(2 * (x1 - x0))
    } else if at < first.0 {
        first.1
    } else {
        last.1
    };
    value.clamp(i32::MIN.into(), i32::MAX.into()) as i32
}

pub fn check(bytes: &[u8]) {
    let source = &mut Source::new(bytes);
    let count = 1 + source.below(9);
    let falls = source.below(2) == 0;
    let [across, up] = [(); 2].map(|()| [0.03, 1.0, 400.0, 3e7][source.below(4)]);
    let mut knots = Vec::from_iter((0..count).map(|_| number(source, across)));
    knots.sort_by(|a, b| if falls { b.total_cmp(a) } else { a.total_cmp(b) });
    let values = Vec::from_iter((0..count).map(|_| number(source, up)));
    let [knots, values] =
        [knots, values].map(|numbers| Rows::new(1 + source.below(8) as u8, &numbers));
    let rules = [(); 2].map(|()| [Outside::Clamp, Outside::Extend, Outside::Wrap][source.below(3)]);
    let curve = &curve(&knots, &values, rules);
    let what = (&knots, &values, rules);
    let axis = Axis::new(&knots.numbers, rules[0], rules[1]);
    assert_eq!(unsafe { fmpd_curve_check(curve, null_mut()) } == 0, axis.is_ok(), "{what:?}");

    let mut points = Vec::from_iter(
        knots.numbers.iter().zip(&values.numbers).map(|(&x, &y)| (x as i128, y as i128)),
    );
    if knots.numbers[count - 1] < knots.numbers[0] {
        points.reverse();
    }
    for _ in 0..8 {
        let at = [knots.numbers[source.below(count)], number(source, across), number(source, 3e7)]
            [source.below(5) / 2];
        let whole =
            (at as i64).clamp(i32::MIN.into(), u32::MAX.into()) + source.below(3) as i64 - 1;
        let expected = if knots.kind.max(values.kind) < 7 {
            exact(&points, rules, whole.into())
        } else {
            i32::MIN
        };
        assert!(
            unsafe { fmpd_curve_i32(curve, whole) } == expected || axis.is_err(),
            "{what:?} at {whole}"
        );
        macro_rules! compare {
            ($real:ty, $value:ident, $gradient:ident) => {
                let [x, y] = [&knots, &values]
                    .map(|rows| Vec::from_iter(rows.numbers.iter().map(|&x| x as $real)));
                let at = at as $real;
                let mut slope = 0.0;
                let found = unsafe { [$value(curve, at), $gradient(curve, at, &mut slope)] };
                if let Ok(axis) = Axis::new(&x, rules[0], rules[1]) {
                    let (value, [expected]) = Table::on([axis], &y).unwrap().gradient(&[at]);
                    assert_same(
                        &[found[0], found[1], slope],
                        &[value, value, expected],
                        &(what, at),
                    );
                }
            };
        }
        compare!(f32, fmpd_curve_f32, fmpd_curve_gradient_f32);
        compare!(f64, fmpd_curve_f64, fmpd_curve_gradient_f64);
    }
}

#[test]
fn the_longest_extension_is_exact_or_stops_at_the_limit() {
    let most = f64::from(u32::MAX);
    let at = |knots: &[f64], values: &[f64]| unsafe {
        fmpd_curve_i32(
            &curve(&Rows::new(6, knots), &Rows::new(6, values), [Outside::Extend; 2]),
            (i32::MIN + 5).into(),
        )
    };
    let top = [most - 1.0, most];
    assert_eq!(
        [at(&top, &top), at(&top, &[0.0, most]), at(&top, &[most, 0.0])],
        [i32::MIN + 5, i32::MIN, i32::MAX]
    );
}

#[test]
fn doubles_are_read_as_the_nearest_floats() {
    let tie = f64::from(f32::EPSILON) / 2.0;
    let knots = Rows::new(2, &[0.0]);
    let read = |x| unsafe {
        fmpd_curve_f32(&curve(&knots, &Rows::new(8, &[x]), [Outside::Clamp; 2]), 0.0)
    };
    for x in [
        1.0 + tie,
        (1.0 + tie).next_up(),
        1.0 + 3.0 * tie,
        (1.0 + 3.0 * tie).next_down(),
        3e38,
        1.2e-38,
        0.0,
    ] {
        assert_eq!([read(x), read(-x)], [x as f32, -x as f32]);
    }
    assert!(
        [1e-38, 1e-300].map(read) == [0.0; 2]
            && [4e38, f64::INFINITY, f64::NAN].iter().all(|&x| !read(x).is_finite())
    );
}

#[test]
fn a_bad_curve_is_refused_at_its_entry() {
    let check = |curve: &fmpd_curve| {
        let mut place = fmpd_knot { axis: 9, position: 9 };
        (unsafe { fmpd_curve_check(curve, &mut place) }, [place.axis, place.position])
    };
    for (kind, tiny, huge) in
        [(7, f32::MIN_POSITIVE.into(), f32::MAX.into()), (8, f64::MIN_POSITIVE, f64::MAX)]
    {
        for (knots, values, status, place) in [
            (
                &[-huge / 16.0, 0.0, tiny * 1e17][..],
                &[huge / 16.0, tiny, -0.0][..],
                FMPD_OK,
                [9, 9],
            ),
            (&[], &[], FMPD_TOO_FEW_KNOTS, [0, 0]),
            (&[0.0, 1.0], &[0.0], FMPD_WRONG_LENGTH, [9, 9]),
            (&[-1.0, -2.0, -2.0, -1.5], &[0.0; 4], FMPD_KNOT_OUT_OF_ORDER, [0, 3]),
            (&[0.0, f64::INFINITY], &[0.0; 2], FMPD_KNOT_NOT_FINITE, [0, 1]),
            (&[-0.0, 0.0], &[0.0; 2], FMPD_KNOT_SPACING, [0, 1]),
            (&[tiny * 1e3, tiny * 1000.001], &[0.0; 2], FMPD_KNOT_SPACING, [0, 1]),
            (&[-huge / 7.0, huge / 7.0], &[0.0; 2], FMPD_KNOT_SPACING, [0, 0]),
            (&[0.0, 1.0], &[0.0, f64::NEG_INFINITY], FMPD_NOT_FINITE, [1, 1]),
            (&[0.0, 1.0], &[huge / 3.0, 0.0], FMPD_VALUE_TOO_LARGE, [1, 0]),
        ] {
            let found = check(&curve(
                &Rows::new(kind, knots),
                &Rows::new(kind, values),
                [Outside::Wrap; 2],
            ));
            assert_eq!(found, (status as i32, place), "{knots:?} {values:?}");
        }
    }
    let rows = Rows::new(5, &[0.0; 8]);
    let with = |knots| fmpd_curve { knots, ..curve(&rows, &rows, [Outside::Clamp; 2]) };
    assert_eq!(check(&with(fmpd_column { kind: 0, ..rows.column() })).0, FMPD_BAD_OPTION as i32);
    assert_eq!(
        check(&with(fmpd_column { first: null_mut(), ..rows.column() })).0,
        FMPD_NULL_POINTER as i32
    );
    assert!(
        unsafe { fmpd_curve_f32(&with(fmpd_column { count: 0, ..rows.column() }), 0.0) }.is_nan()
    );
}
