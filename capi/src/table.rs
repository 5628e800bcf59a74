//! Lookup tables of up to eight axes, behind a handle, with every argument checked.

use core::mem::MaybeUninit;
use core::ptr::slice_from_raw_parts;

use fmpd::Real;
use fmpd::table::Axis;
use fmpd::table::unchecked::{self, AnyCell, Interpolate, MAX_AXES};

use crate::axis::{check_axis_count, fmpd_axis, fmpd_knot, fmpd_outside, grid_len, refusal, rules};
use crate::buffers::{Span, borrow};
use crate::export::export;
use crate::fmpd_status::*;
use crate::handle::{self, Handle};
use crate::status::{Outcome, require, status};

/// A lookup table, which `fmpd_table_init_*` fills. Its fields are private.
#[repr(C)]
pub struct fmpd_table<T> {
    private_words: [MaybeUninit<usize>; 72],
    private_reals: [MaybeUninit<T>; 32],
}

impl<T> Handle for fmpd_table<T> {
    const TAG: usize = 0x7ab1_e000 + size_of::<T>();
}

/// What a C table holds, whatever its number of axes.
struct Stored<T: 'static> {
    /// The first `count` are there.
    axes: [Axis<'static, T>; MAX_AXES],
    knots: [Span; MAX_AXES],
    count: usize,
    maps: usize,
    refuses: bool,
    /// Every map, end to end.
    values: &'static [T],
}

/// The arguments that both ways to fill a table share.
struct Arguments<T> {
    table: *mut fmpd_table<T>,
    values: *const T,
    values_len: usize,
    maps: usize,
    refused: *mut fmpd_knot,
}

/// `given` is the arrays that described the axes. With `refuses`, whether true or false, the axes
/// are as strict as those of [`fmpd::Table::new`].
///
/// # Safety
///
/// See the crate. The knots and values also stay in place while the table is in use.
unsafe fn init<T: Real>(
    Arguments { table, values, values_len, maps, refused }: Arguments<T>,
    axes: &[fmpd_axis<T>],
    given: &[Span],
    refuses: Option<bool>,
) -> Outcome {
    require(maps > 0 && grid_len(axes)?.checked_mul(maps) == Some(values_len), FMPD_WRONG_LENGTH)?;
    let (mut lists, mut knots): ([&'static [T]; MAX_AXES], [Span; MAX_AXES]) = Default::default();
    for ((list, span), &fmpd_axis { knots, count, .. }) in
        lists.iter_mut().zip(&mut knots).zip(axes)
    {
        borrow!(read knots[count]; write);
        (*list, *span) = (knots, Span::of(knots));
    }
    borrow!(read values[values_len]; write table[1], refused[usize::from(!refused.is_null())]; keep &knots, given);

    let mut made: [Axis<'static, T>; MAX_AXES] = [Axis::PLACEHOLDER; _];
    for (number, ((made, &list), axis)) in made.iter_mut().zip(&lists).zip(axes).enumerate() {
        match Axis::checked(list, rules([axis.below, axis.above])?, 0, refuses.is_some()) {
            Ok(axis) => *made = axis,
            Err(error) => {
                forget_if_it_uses(&mut table[0], list);
                return Err(refusal(error, number, refused));
            }
        }
    }
    let refuses = refuses == Some(true);
    handle::store(
        &mut table[0],
        Stored { axes: made, knots, count: axes.len(), maps, refuses, values },
    );
    Ok(())
}

/// Stops a table from answering if `bad` is its own knots, changed in place.
fn forget_if_it_uses<T: Real>(table: &mut fmpd_table<T>, bad: &[T]) {
    // SAFETY: the struct is readable, and `init` stores this type.
    let stored: Outcome<&Stored<T>> = unsafe { handle::stored(table).map(|stored| &*stored) };
    let is_bad = |axis: &Axis<'_, T>| core::ptr::eq(axis.knots(), bad);
    if stored.is_ok_and(|stored| stored.axes.iter().any(is_bad)) {
        handle::clear(table);
    }
}

/// # Safety
///
/// As [`init`].
unsafe fn init_from_knots<T: Real>(
    arguments: Arguments<T>,
    (knots, knot_counts, count): (*const *const T, *const usize, usize),
    outside: i32,
) -> Outcome {
    check_axis_count(count)?;
    require((0..=2).contains(&outside), FMPD_BAD_OPTION)?;
    borrow!(read knots[count], knot_counts[count]; write);
    let refuses = outside == fmpd_outside::FMPD_REFUSE as i32;
    let rule = if refuses { fmpd_outside::FMPD_CLAMP as u8 } else { outside as u8 };
    let mut axes: [fmpd_axis<T>; MAX_AXES] =
        [fmpd_axis { knots: core::ptr::null(), count: 0, below: rule, above: rule }; _];
    for ((axis, &knots), &count) in axes.iter_mut().zip(knots).zip(knot_counts) {
        (axis.knots, axis.count) = (knots, count);
    }
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        init(arguments, &axes[..count], &[Span::of(knots), Span::of(knot_counts)], Some(refuses))
    }
}

/// # Safety
///
/// See the crate. The outputs above `order` are not used.
#[inline(never)]
unsafe fn look_up<T: Real>(
    table: *const fmpd_table<T>,
    at: *const T,
    [axes, maps]: [usize; 2],
    [values, gradients, hessians]: [*mut T; 3],
    (order, interpolate): (usize, Interpolate<T>),
) -> Outcome {
    // SAFETY: `init` stores this type, and the caller vouches for the memory.
    let stored: &Stored<T> = unsafe { &*handle::stored(table)? };
    require(axes == stored.count && maps == stored.maps, FMPD_WRONG_LENGTH)?;
    let (slopes, pairs) =
        (if order >= 1 { axes } else { 0 }, if order >= 2 { axes * axes } else { 0 });
    let held: [Span; 2] = [Span::of(stored.values), Span::of(slice_from_raw_parts(table, 1))];
    borrow!(read at[axes]; write values[maps], gradients[maps * slopes], hessians[maps * pairs];
        keep &held, stored.knots.get(..axes).unwrap_or_default());
    let is_inside = || stored.axes.iter().zip(at).all(|(axis, &query)| axis.contains(query));
    require(!stored.refuses || is_inside(), FMPD_OUTSIDE_GRID)?;

    let (table, out) = ((&stored.axes, stored.values, at), [values, gradients, hessians]);
    unchecked::look_up(table, out, (slopes, pairs, interpolate)).ok_or(FMPD_WRONG_LENGTH)
}

export! {
    for<$T> in [fmpd_table_init_f32<f32>, fmpd_table_init_f64<f64>]
    /// Checks a grid of 1 to 8 axes, and fills `table`. Axis `k` has `knot_counts[k]` knots at
    /// `knots[k]`, which strictly rise or strictly fall. `values` holds `maps` tables on these
    /// knots, end to end, and in each the last axis changes fastest. `outside` is `FMPD_CLAMP`,
    /// `FMPD_EXTEND` or `FMPD_REFUSE`.
    ///
    /// If a knot is refused and `refused` is not null, it gets the place of that knot.
    ///
    /// The knots and the values are not copied: each lookup reads them as they are then. To retune,
    /// fill a second table from second arrays, and switch to it. A refused call leaves `table`
    /// answering from its old arrays, unless the refused knots are among those: then it becomes
    /// uninitialised. To tell, a refused knot makes this read `table`, so start it as zeros.
    fn(
        table: *mut fmpd_table<$T>, knots: *const *const $T, knot_counts: *const usize, axes: usize, values: *const $T,
        values_len: usize, maps: usize, outside: i32, refused: *mut fmpd_knot,
    ) -> i32 {
        let arguments = Arguments { table, values, values_len, maps, refused };
        status(|| init_from_knots(arguments, (knots, knot_counts, axes), outside))
    }
}

export! {
    for<$T> in [fmpd_table_init_axes_f32<f32>, fmpd_table_init_axes_f64<f64>]
    /// `fmpd_table_init_*` from `axes[count]`, which have their own rules, and may have steps or a
    /// single knot.
    fn(
        table: *mut fmpd_table<$T>, axes: *const fmpd_axis<$T>, count: usize, values: *const $T, values_len: usize,
        maps: usize, refused: *mut fmpd_knot,
    ) -> i32 {
        let arguments = Arguments { table, values, values_len, maps, refused };
        status(|| {
            check_axis_count(count)?;
            borrow!(read axes[count]; write);
            init(arguments, axes, &[Span::of(axes)], None)
        })
    }
}

export! {
    for<$T> in [fmpd_table_value_f32<f32>, fmpd_table_value_f64<f64>]
    /// `values[maps]` at the query `at[axes]`, from one search. `axes` and `maps` are those
    /// of the table.
    fn(table: *const fmpd_table<$T>, at: *const $T, axes: usize, maps: usize, values: *mut $T) -> i32 {
        status(|| look_up(table, at, [axes, maps], [values; 3], (0, AnyCell::interpolate::<0>)))
    }
}

export! {
    for<$T> in [fmpd_table_gradient_f32<f32>, fmpd_table_gradient_f64<f64>]
    /// `values[maps]` and `gradients[maps * axes]`, in the units of the axes.
    fn(
        table: *const fmpd_table<$T>, at: *const $T, axes: usize, maps: usize, values: *mut $T, gradients: *mut $T,
    ) -> i32 {
        let out: [*mut $T; 3] = [values, gradients, gradients];
        status(|| look_up(table, at, [axes, maps], out, (1, AnyCell::interpolate::<1>)))
    }
}

export! {
    for<$T> in [fmpd_table_hessian_f32<f32>, fmpd_table_hessian_f64<f64>]
    /// `values[maps]`, `gradients[maps * axes]` and the mixed second derivatives,
    /// `hessians[maps * axes * axes]`, whose diagonals are zero.
    fn(
        table: *const fmpd_table<$T>, at: *const $T, axes: usize, maps: usize, values: *mut $T, gradients: *mut $T,
        hessians: *mut $T,
    ) -> i32 {
        let out: [*mut $T; 3] = [values, gradients, hessians];
        status(|| look_up(table, at, [axes, maps], out, (2, AnyCell::interpolate::<2>)))
    }
}
