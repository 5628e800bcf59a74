//! Refusals and edges that random input does not reach. Every `unsafe` call is on arrays of the right lengths.

use std::ptr::null_mut;

use fmpd_capi::fmpd_status::*;
use fmpd_capi::*;

fn clamped(knots: *const f32) -> fmpd_axis<f32> {
    fmpd_axis { knots, count: 3, below: 0, above: 0 }
}

#[test]
fn a_check_needs_an_axis_and_names_the_knot_that_turns_back() {
    let turning = [3.0, 1.0, 2.0];
    let mut refused = fmpd_knot { axis: 9, position: 9 };
    let axis = &clamped(turning.as_ptr());
    let values = turning.as_ptr();
    assert_eq!(
        unsafe { fmpd_lookup_check_f32(axis, 0, values, 1, null_mut()) },
        FMPD_WRONG_LENGTH as i32
    );
    assert_eq!(
        unsafe { fmpd_lookup_check_f32(axis, 1, values, 3, &mut refused) },
        FMPD_KNOT_OUT_OF_ORDER as i32
    );
    assert_eq!((refused.axis, refused.position), (0, 2));
}

#[test]
fn a_table_needs_a_map_and_stops_when_its_own_knots_are_refused() {
    let mut knots = [0.0, 1.0, 2.0];
    let values = [5.0; 3];
    let mut found = 0.0;
    let knots = knots.as_mut_ptr();
    let table = &raw mut *Box::leak(Box::new(unsafe { std::mem::zeroed::<fmpd_table<f32>>() }));
    let init = |maps: usize| unsafe {
        fmpd_table_init_axes_f32(
            table,
            &clamped(knots),
            1,
            values.as_ptr(),
            3 * maps,
            maps,
            null_mut(),
        )
    };
    assert_eq!([init(0), init(1)], [FMPD_WRONG_LENGTH as i32, 0]);
    unsafe { knots.write(f32::NAN) };
    assert_eq!(init(1), FMPD_KNOT_NOT_FINITE as i32);
    assert_eq!(
        unsafe { fmpd_table_value_f32(table, &0.5, 1, 1, &mut found) },
        FMPD_NOT_INITIALISED as i32
    );
}

#[test]
fn the_axes_that_fill_a_block_keep_a_negative_zero() {
    let knots = [0.0, 1.0, 2.0];
    let values = [-0.0, -1.0, -2.0];
    let mut found = 9.0_f32;
    unsafe {
        let table = &mut std::mem::zeroed::<fmpd_table<f32>>();
        fmpd_table_init_axes_f32(
            table,
            &clamped(knots.as_ptr()),
            1,
            values.as_ptr(),
            3,
            1,
            null_mut(),
        );
        fmpd_table_value_f32(table, &0.0, 1, 1, &mut found);
    }
    assert_eq!(found.to_bits(), (-0.0_f32).to_bits());
}
