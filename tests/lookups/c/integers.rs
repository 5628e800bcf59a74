//! Integer lookups against exact fractions, in Rust and in C. Every `unsafe` call is on arrays of the right lengths.

use std::ptr::null_mut;

use fmpd_capi::*;
use pastey::paste;

use support::Source;
use support::lookups::integer::{
    Mixed, any_is_exact, exact, is_valid, other_kinds_are_exact, random_table,
};
use support::lookups::table::Knots;

macro_rules! in_c {
    ($integer:ident) => {
        |source: &mut Source| {
            let (locate, check) = paste!(([<fmpd_locate_ $integer>], [<fmpd_lookup_check_ $integer>]));
            let n = 1 + source.below(3);
            let (knots, values, at) = random_table::<$integer, $integer>(source, n);
            let axis = |Knots(knots, [below, above]): &Knots<$integer>| fmpd_axis {
                knots: knots.as_ptr(),
                count: knots.len(),
                below: *below as u8,
                above: *above as u8,
            };
            let axes = Vec::from_iter(knots.iter().map(axis));
            let locations =
                Vec::from_iter(axes.iter().zip(&at).map(|(axis, &at)| unsafe { locate(axis, at.into()) }));
            assert!(
                locations.iter().all(|each| each.index < each.count && each.neighbour < each.count)
            );
            let mut slopes = vec![0; n];
            let mut located = vec![0; n];
            let axes = axes.as_ptr();
            let start = values.as_ptr();
            let query = at.as_ptr();
            let locations = locations.as_ptr();
            macro_rules! with {
                ($size:ident) => {
                    unsafe {
                        paste!([
                            [<fmpd_lookup_ $size _ $integer>](axes, start, query),
                            [<fmpd_interpolate_ $size _ $integer>](locations, start),
                            [<fmpd_lookup_gradient_ $size _ $integer>](axes, start, query, slopes.as_mut_ptr()),
                            [<fmpd_interpolate_gradient_ $size _ $integer>](locations, start, located.as_mut_ptr()),
                        ])
                    }
                };
            }
            // Bad knots must not make them fault.
            let found = match n {
                1 => with!(n1),
                2 => with!(n2),
                _ => with!(n3),
            };
            let fits = |len: usize| unsafe { check(axes, n, len, null_mut()) } == 0;
            assert_eq!(
                [values.len(), values.len() + 1].map(fits),
                [knots.iter().all(is_valid), false]
            );
            if fits(values.len()) {
                let expected = exact(&knots, &values, &at);
                assert_eq!(
                    found.map(i128::from),
                    [expected[0]; 4],
                    "{knots:?} {values:?} at {at:?}"
                );
                assert!(
                    slopes == located
                        && slopes
                            .iter()
                            .map(|&slope| i128::from(slope))
                            .eq(expected[1..].iter().copied())
                );
            }
        }
    };
}

fn other_kinds_in_c(source: &mut Source) {
    let table = Mixed::new(source);
    let (first, step, count) = table.even;
    let Knots(knots, rules) = &table.bytes;
    let [below, above] =
        table.even_rules.unwrap_or([fmpd::table::Outside::Wrap; 2]).map(|rule| rule as u8);
    let step = i32::from(step);
    let cells = count - usize::from(table.even_rules.is_some());
    let even = fmpd_even_axis_i32 {
        first,
        step,
        reciprocal: 65536 / step.unsigned_abs().max(1),
        count,
        cells,
        below,
        above,
    };
    let bytes = fmpd_axis {
        knots: knots.as_ptr(),
        count: knots.len(),
        below: rules[0] as u8,
        above: rules[1] as u8,
    };
    let [x, y] = table.at.map(i32::from);
    let mut slopes = [0; 2];
    if table.even_rules.is_some() && unsafe { fmpd_even_axis_check_i32(&even, count) } == 0 {
        // The same knots from the other end.
        let falling =
            fmpd_even_axis_i32 { first: first + step * cells as i32, step: -step, ..even };
        let [up, down] = [&even, &falling].map(|axis| unsafe { fmpd_locate_even_i32(axis, x) });
        assert_eq!(
            [down.index, down.neighbour],
            [cells - up.index, cells - up.neighbour],
            "{table:?}"
        );
        assert_eq!([down.distance, down.width], [up.distance, up.width], "{table:?}");
    }
    let at =
        unsafe { [fmpd_locate_even_i32(&even, x), fmpd_locate_scaled_u8(&bytes, table.factor, y)] };
    // Even a bad axis gives indices of its own.
    assert!(at.iter().all(|each| each.index < each.count && each.neighbour < each.count));
    let fit = unsafe {
        fmpd_even_axis_check_i32(&even, count) == 0
            && fmpd_lookup_check_u8(&bytes, 1, knots.len(), null_mut()) == 0
    };
    let results = fit.then(|| {
        let value = unsafe {
            fmpd_interpolate_gradient_n2_i16(
                at.as_ptr(),
                table.values.as_ptr(),
                slopes.as_mut_ptr(),
            )
        };
        vec![value.into(), slopes[0].into(), slopes[1].into()]
    });
    assert_eq!(results, table.exact(), "{table:?}");
}

pub fn check(bytes: &[u8]) {
    let checks: [fn(&mut Source); 7] = [
        |source| _ = other_kinds_are_exact(source),
        other_kinds_in_c,
        |source| _ = any_is_exact(source),
        in_c!(i8),
        in_c!(u8),
        in_c!(i16),
        in_c!(u16),
    ];
    let source = &mut Source::new(bytes);
    checks[source.below(7)](source);
}
