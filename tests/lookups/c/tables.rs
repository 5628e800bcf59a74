// The checks for one float type, `Real`. Every `unsafe` call is on arrays of the right lengths.

use std::ptr::null_mut;

use fmpd_capi::{fmpd_axis, fmpd_even_axis, fmpd_table};

use support::lookups::table::{Answers, Knots, in_rust, keeps_its_promises, measure, random_axes};
use support::lookups::{kinds, solve, vector};
use support::{Guarded, Source, assert_same, joined};

pub fn check(source: &mut Source) {
    match source.below(9) {
        0 => _ = vector::outputs_have_the_bits_of_their_own_tables::<Real>(source),
        1 => check_outputs(source),
        2 => _ = [kinds::even_axes_keep_their_promises::<Real>, kinds::scaled_axes_have_the_bits_of_lists::<Real>][source.below(2)](source),
        3 => check_even(source),
        4 => check_solving(source),
        5 => check_seams(source),
        _ => check_table(source),
    }
}

fn check_table(source: &mut Source) {
    let most = if source.below(4) == 0 { 8 } else { 3 };
    let axes = 1 + source.below(most);
    let in_c = source.below(2) == 0;
    keeps_its_promises::<Real>(source, axes, if in_c { &from_c } else { &in_rust });
}

fn axis(Knots(knots, [below, above]): &Knots<Real>) -> fmpd_axis<Real> {
    fmpd_axis { knots: knots.as_ptr(), count: knots.len(), below: *below as u8, above: *above as u8 }
}

/// A vector table, fit or not, against a lookup of each output.
fn check_outputs(source: &mut Source) {
    let n = 1 + source.below(4);
    let outputs = source.below(20);
    let (knots, values, at) = vector::random_table::<Real>(source, n, outputs);
    let axes = Vec::from_iter(knots.iter().map(axis));
    let [mut alone, mut out, mut slopes] = [1, 1, n].map(|each| Guarded::blank(each * outputs, 1));
    let value = [c!(lookup_vector n1), c!(lookup_vector n2), c!(lookup_vector n3), c!(lookup_vector n4)][n - 1];
    let jacobian = [c!(lookup_vector_jacobian n1), c!(lookup_vector_jacobian n2), c!(lookup_vector_jacobian n3), c!(lookup_vector_jacobian n4)][n - 1];
    unsafe { value(axes.as_ptr(), values.as_ptr(), outputs, at.as_ptr(), alone.as_mut_ptr()) };
    unsafe { jacobian(axes.as_ptr(), values.as_ptr(), outputs, at.as_ptr(), out.as_mut_ptr(), slopes.as_mut_ptr()) };
    let mut all_fit = true;
    for k in 0..outputs {
        let own = vector::one_output(&values, k, outputs);
        let expected = &of_fixed_size(&axes, &own, &at)[2];
        assert_same(&joined(alone[k], &[out[k]], &slopes[k * n..][..n]), &joined(expected[0], expected, &[]), &(&knots, &at));
        all_fit &= unsafe { c!(lookup_check)(axes.as_ptr(), n, own.as_ptr(), own.len(), null_mut()) } == 0;
    }
    let fits = |outputs| unsafe { c!(lookup_vector_check)(axes.as_ptr(), n, values.as_ptr(), values.len(), outputs, null_mut()) } == 0;
    assert!(outputs == 0 || (fits(outputs) == all_fit && !fits(outputs + 1)));
}

fn from_c(knots: &[Knots<Real>], values: &[Real], at: &[Real]) -> Option<Vec<Answers<Real>>> {
    let axes: Vec<fmpd_axis<Real>> = knots.iter().map(axis).collect();
    let n: usize = knots.len();
    let table = &mut unsafe { std::mem::zeroed::<fmpd_table<Real>>() };
    let start = values.as_ptr();
    let fit = unsafe { c!(lookup_check)(axes.as_ptr(), n, start, values.len(), null_mut()) } == 0;
    let status = unsafe { c!(table_init_axes)(table, axes.as_ptr(), n, start, values.len(), 1, null_mut()) };
    assert_eq!(fit, status == 0 && values.iter().all(|value| (4.0 * value).is_finite()));

    let answer = |at: &[Real]| {
        let unchecked = of_fixed_size(&axes, values, at);
        let mut value = vec![0.0];
        let mut first = vec![0.0; 1 + n];
        let mut second = vec![0.0; 1 + n + n * n];
        let [v, f, s] = [&mut value, &mut first, &mut second].map(|out| out.as_mut_ptr());
        let statuses = unsafe {
            [
                c!(table_value)(table, at.as_ptr(), n, 1, v),
                c!(table_gradient)(table, at.as_ptr(), n, 1, f, f.add(1)),
                c!(table_hessian)(table, at.as_ptr(), n, 1, s, s.add(1), s.add(1 + n)),
            ]
        };
        assert_eq!(statuses.map(|each| each == 0), [status == 0; 3]);
        if at.iter().any(|query| query.is_nan()) {
            assert!(unchecked.iter().flatten().all(|found| found.is_nan()));
        }
        // fmpd.h excuses an unfit table and an extension that overflows.
        if fit {
            let extends = knots.iter().any(|axis| axis.1.contains(&fmpd::table::Outside::Extend));
            for (found, expected) in unchecked.iter().flat_map(|found| found.iter().zip(&first)) {
                let agree = found == expected || (found.is_nan() && expected.is_nan());
                assert!(agree || (extends && !found.is_finite()), "{found} is not {expected} for {knots:?} at {at:?}");
            }
        }
        vec![value, first, second]
    };
    let answers = at.chunks(n).map(answer).collect();
    (status == 0).then_some(answers)
}

/// Queries that are whole periods from the first knot, where a rounding decides the side.
fn check_seams(source: &mut Source) {
    let knots = Knots(random_axes::<Real>(source, 4).remove(0).0, [fmpd::table::Outside::Wrap; 2]);
    let first = knots.0[0];
    let last = knots.0[knots.0.len() - 1];
    let axis = axis(&knots);
    if unsafe { c!(lookup_check)(&axis, 1, std::ptr::null(), axis.count, null_mut()) } == 0 {
        for query in (-40..40).map(|turns| first + turns as Real * (last - first)) {
            let found = unsafe { c!(locate)(&axis, query) };
            let (near, far, distance) = measure(&knots, query);
            assert_eq!(found.weight.is_nan(), distance.is_nan(), "{query} on {knots:?}");
            assert!(distance.is_nan() || [found.index, found.neighbour] == [near, far], "{query} on {knots:?}");
        }
    }
}

/// Nothing above four axes.
fn of_fixed_size(axes: &[fmpd_axis<Real>], values: &[Real], at: &[Real]) -> Answers<Real> {
    let locations: Vec<_> = axes.iter().zip(at).map(|(axis, &at)| unsafe { c!(locate)(axis, at) }).collect();
    assert!(locations.iter().all(|each| each.index < each.count && each.neighbour < each.count));
    let mut slopes = at.to_vec();
    let mut located_slopes = at.to_vec();
    let axes = axes.as_ptr();
    let values = values.as_ptr();
    let query = at.as_ptr();
    let locations = locations.as_ptr();
    macro_rules! with {
        ($size:ident) => {
            unsafe {
                vec![
                    vec![c!(lookup $size)(axes, values, query)],
                    vec![c!(interpolate $size)(locations, values)],
                    joined(c!(lookup_gradient $size)(axes, values, query, slopes.as_mut_ptr()), &slopes, &[]),
                    joined(c!(interpolate_gradient $size)(locations, values, located_slopes.as_mut_ptr()), &located_slopes, &[]),
                ]
            }
        };
    }
    match at.len() {
        1 => with!(n1),
        2 => with!(n2),
        3 => with!(n3),
        4 => with!(n4),
        _ => vec![],
    }
}
