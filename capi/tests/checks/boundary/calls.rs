// The checks for one float type, `Real`. Every `unsafe` call is on pointers from an `Arena`.

use fmpd::transfer::Sweep;
use fmpd::{Complex, Table, slice, up_to};
use fmpd_capi::fmpd_status::{self, *};
use fmpd::table::Axis;
use fmpd::table::Outside::Clamp;
use fmpd_capi::{fmpd_axis, fmpd_complex, fmpd_sweep, fmpd_table};
use support::kernels::reference_derivatives;
use support::up_to::listed_sets;
use support::{Source, assert_same, low_orders};

type Arena<'s, 'b> = super::arena::Arena<'s, 'b, Real>;

pub fn check(source: &mut Source) {
    let job = source.below(13);
    let n = source.below(9);
    let arena = &mut Arena::new(source);
    match job {
        0..=4 => one_point(arena, job, n),
        5 => corners(arena, n),
        6..=8 => many(arena, job - 6, n),
        9 => lookup(arena),
        10 => bounds(arena, n),
        11 => cut_sets(arena, n),
        _ => sweep(arena, n % 4),
    }
}

fn work(arena: &mut Arena, n: usize, order: usize) -> (*mut Real, usize) {
    let needed = slice::work_len(n, order);
    (arena.output(needed), arena.at_least(needed, FMPD_WORK_TOO_SMALL))
}

/// The value, the gradient and the Hessian, end to end.
fn second_order(r: &[Real], x: &[Real]) -> Vec<Real> {
    low_orders(&reference_derivatives(r, x), 0.0)
}

fn one_point(arena: &mut Arena, job: usize, n: usize) {
    let form = if job < 4 { arena.source.below(2) } else { 0 };
    let in_place = job == 3 && form == 0 && arena.source.below(2) == 0;
    let r = arena.input(1 << n);
    let len = arena.exactly(1 << n);
    if in_place {
        arena.reuse(0);
    }
    let x = arena.input(n);
    let claimed = arena.variables(n, 26);
    let order = arena.source.below(10);
    let (status, outputs) = unsafe {
        match job {
            0 => ([c!(value), c!(corners_value)][form](r, len, x, claimed, arena.output(1)), 2..3),
            1 => {
                let value = arena.output(1);
                let slopes = arena.output(n);
                let (work, room) = work(arena, n, 1);
                ([c!(gradient), c!(corners_gradient)][form](r, len, x, claimed, value, slopes, work, room), 2..4)
            }
            2 => {
                let [value, slopes, pairs] = [1, n, n * n].map(|len| arena.output(len));
                let (work, room) = work(arena, n, 2);
                ([c!(hessian), c!(corners_hessian)][form](r, len, x, claimed, value, slopes, pairs, work, room), 2..5)
            }
            3 if in_place => (c!(derivatives)(r, len, x, claimed, r), 0..1),
            3 => {
                let out = arena.output(1 << n);
                if out == r && form == 0 {
                    // The call in place is a case of its own, above.
                    return;
                }
                ([c!(derivatives), c!(corners_derivatives)][form](r, len, x, claimed, out), 2..3)
            }
            _ => {
                let out = arena.output(up_to::len(n, order));
                let listed = up_to::len(n, order);
                let listed = arena.at_least(listed, FMPD_WRONG_LENGTH);
                let (work, room) = work(arena, n, order.min(n));
                (
                    c!(derivatives_up_to)(
                        r, len, x, claimed, order, out, listed, work, room,
                    ),
                    2..3,
                )
            }
        }
    };
    if arena.check_status(status) {
        let reference = [reference_derivatives, support::corners::reference_derivatives][form];
        let found = arena.results(outputs);
        let all = reference(arena.given(0), arena.given(1));
        let expected = match job {
            0..=2 => low_orders(&all, 0.0)[..found.len()].to_vec(),
            3 => all,
            _ => listed_sets(n, order).into_iter().map(|set| all[set]).collect(),
        };
        assert_eq!(status, 0);
        assert_same(&found, &expected, &("job", job));
    }
}

fn corners(arena: &mut Arena, n: usize) {
    let table = arena.output(1 << n);
    let len = [1_usize << n, 0, 3 << n, 1 << 27][arena.source.below(4)];
    arena.note(!len.is_power_of_two(), FMPD_WRONG_LENGTH);
    arena.note(len == 1 << 27, FMPD_TOO_MANY_VARIABLES);
    let way = arena.source.below(2);
    let status = unsafe { [c!(from_corners), c!(to_corners)][way](table, len) };
    if arena.check_status(status) {
        let mut expected = arena.given(0).to_vec();
        [fmpd::reference::from_corners, fmpd::reference::to_corners][way](&mut expected).unwrap();
        assert_same(&arena.results(0..1), &expected, &("corners", way));
    }
}

fn cut_sets(arena: &mut Arena, n: usize) {
    let sets: Vec<u32> = (0..arena.source.below(4)).map(|_| arena.source.below(256) as u32 % ((1 << n) + 1)).collect();
    arena.note(sets.contains(&(1 << n)), FMPD_BAD_VARIABLE);
    let table = arena.output(1 << n);
    let status = unsafe { c!(corners_from_cut_sets)(sets.as_ptr(), sets.len(), table, 1 << n) };
    if arena.check_status(status) {
        let parts: Vec<Vec<usize>> = sets.iter().map(|set| (0..n).filter(|k| set >> k & 1 == 1).collect()).collect();
        let mut expected = vec![0.0; 1 << n];
        fmpd::corners::slice::from_cut_sets(&Vec::from_iter(parts.iter().map(Vec::as_slice)), &mut expected).unwrap();
        assert_same(&arena.results(0..1), &expected, &"cut sets");
    }
}

fn bounds(arena: &mut Arena, n: usize) {
    let r = arena.input(1 << n);
    let len = arena.exactly(1 << n);
    let x = arena.input(n);
    let claimed = arena.variables(n, 26);
    let out = arena.output(1 << n);
    let status = unsafe { c!(error_bounds)(r, len, x, claimed, out) };
    if arena.check_status(status) {
        let mut expected = arena.given(0).to_vec();
        slice::error_bounds(arena.given(0), arena.given(1), &mut expected).unwrap();
        assert_same(&arena.results(2..3), &expected, &"bounds");
    }
}

fn many(arena: &mut Arena, job: usize, n: usize) {
    let count = arena.source.below(20);
    let [tables, points] = if job == 2 { [count, 1] } else { [1, count] };
    let r = arena.input(tables << n);
    let len = arena.exactly(1 << n);
    let x = arena.input(n * points);
    let claimed = arena.variables(n, 26);
    let values = arena.output(count);
    let status = if job == 0 {
        unsafe { c!(batch_values)(r, len, x, claimed, count, values) }
    } else {
        let slopes = arena.output(n * count);
        let (work, room) = work(arena, n, 1);
        let call = [c!(batch_gradients), c!(batch_jacobian)][job - 1];
        unsafe { call(r, len, x, claimed, count, values, slopes, work, room) }
    };
    if !arena.check_status(status) {
        return;
    }
    let results = arena.results(2..if job == 0 { 3 } else { 4 });
    for item in 0..count {
        let x: Vec<Real> = (0..n).map(|k| arena.given(1)[k * points + item % points]).collect();
        let slope =
            |k: usize| results.get(count + if job == 2 { item * n + k } else { k * count + item });
        let found: Vec<Real> =
            [results[item]].into_iter().chain((0..n).filter_map(slope).copied()).collect();
        let expected = second_order(&arena.given(0)[(item % tables) << n..][..1 << n], &x);
        assert_same(&found, &expected[..found.len()], &("batch", job, item));
    }
}

fn lookup(arena: &mut Arena) {
    let counts = [2, 2 + arena.source.below(2)];
    let maps = 1 + arena.source.below(2);
    let map_len = counts[0] * counts[1];
    let grid = counts.map(|count| fmpd_axis { knots: arena.input(count).cast_const(), count, below: 0, above: 0 });
    let values = arena.input(maps * map_len);
    let len = arena.exactly(maps * map_len);
    let axes = arena.variables(2, 8);
    let table: &mut fmpd_table<Real> = &mut unsafe { std::mem::zeroed() };
    let no_report = std::ptr::null_mut();
    let status = unsafe {
        c!(table_init_axes)(table, grid.as_ptr(), axes, values, len, maps, no_report)
    };
    if !arena.check_status(status) {
        return;
    }
    let [first, second, values] = [0, 1, 2].map(|index| arena.given(index).to_vec());
    let expected: Result<Vec<_>, _> =
        values.chunks(map_len).map(|map| Table::on([Axis::new(&first, Clamp, Clamp)?, Axis::new(&second, Clamp, Clamp)?], map)).collect();
    assert_eq!(
        status,
        expected.as_ref().map_or_else(|&error| fmpd_status::from(error) as i32, |_| 0)
    );
    arena.note(status != 0, FMPD_NOT_INITIALISED);

    let at = arena.input(2);
    let axes = arena.exactly(2);
    let claimed = arena.exactly(maps);
    let order = arena.source.below(3);
    let out: Vec<*mut Real> = (0..=order).map(|level| arena.output(maps << level)).collect();
    let status = unsafe {
        match order {
            0 => c!(table_value)(table, at, axes, claimed, out[0]),
            1 => c!(table_gradient)(table, at, axes, claimed, out[0], out[1]),
            _ => c!(table_hessian)(table, at, axes, claimed, out[0], out[1], out[2]),
        }
    };
    if arena.check_status(status) {
        let all: Vec<_> = expected
            .unwrap()
            .iter()
            .map(|map| map.hessian(arena.given(3).try_into().unwrap()))
            .collect();
        let slopes = all.iter().flat_map(|each| each.1);
        let pairs = all.iter().flat_map(|each| each.2).flatten();
        let expected: Vec<Real> =
            all.iter().map(|each| each.0).chain(slopes).chain(pairs).collect();
        let found = arena.results(4..5 + order);
        assert_same(&found, &expected[..found.len()], &"lookup");
    }
}

fn sweep(arena: &mut Arena, n: usize) {
    let [upper, lower] = [(); 2].map(|()| arena.source.below(3) << n);
    let numerator = arena.input(upper);
    let denominator = arena.input(lower);
    let x = arena.input(n);
    let needed = fmpd::transfer::work_len(n, (upper + lower) >> n, 2);
    let work = arena.output(2 * needed).cast();
    let room = arena.at_least(needed, FMPD_WORK_TOO_SMALL);
    let claimed = arena.variables(n, 16);
    let handle: &mut fmpd_sweep<Real> = &mut unsafe { std::mem::zeroed() };
    let status = unsafe {
        c!(sweep_init)(
            handle,
            numerator,
            upper,
            denominator,
            lower,
            x,
            claimed,
            2,
            work,
            room,
        )
    };
    if !arena.check_status(status) {
        return;
    }
    let mut own_work = vec![Complex::default(); needed];
    let expected = Sweep::new(arena.given(0), arena.given(1), arena.given(2), 2, &mut own_work);
    assert_eq!(
        status,
        expected.as_ref().map_or_else(|&error| fmpd_status::from(error) as i32, |_| 0)
    );
    arena.note(status != 0, FMPD_NOT_INITIALISED);
    arena.next_call(0..3);

    let s = fmpd_complex { re: arena.source.number(), im: arena.source.number() };
    let claimed = arena.exactly(n);
    let job = arena.source.below(3);
    let h = arena.output(2).cast();
    let slopes = arena.output(2 * n).cast();
    let status = unsafe {
        match job {
            0 => c!(sweep_gradient)(handle, s, claimed, h, slopes),
            1 => c!(sweep_sensitivities)(handle, s, claimed, h, slopes),
            _ => c!(sweep_hessian)(
                handle,
                s,
                claimed,
                h,
                slopes,
                arena.output(2 * n * n).cast(),
            ),
        }
    };
    if !arena.check_status(status) {
        return;
    }
    let mut expected = expected.unwrap();
    let s = Complex::new(s.re, s.im);
    let mut slopes = vec![s; n];
    let mut pairs = vec![s; if job == 2 { n * n } else { 0 }];
    let h = match job {
        0 => expected.gradient(s, &mut slopes),
        1 => expected.sensitivities(s, &mut slopes),
        _ => expected.hessian(s, &mut slopes, &mut pairs),
    };
    let outputs = 4..if job == 2 { 7 } else { 6 };
    let (code, written) = match h {
        Ok(h) => (0, support::complex::parts(&[vec![h], slopes, pairs].concat())),
        Err(error) => (
            fmpd_status::from(error) as i32,
            outputs.clone().flat_map(|index| arena.given(index).to_vec()).collect(),
        ),
    };
    assert_eq!(status, code);
    assert_same(&arena.results(outputs), &written, &"sweep");
}
