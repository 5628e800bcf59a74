//! Lookup tables of up to eight axes, behind a handle, with every argument checked.

use core::mem::MaybeUninit;
use core::ptr::{null_mut, slice_from_raw_parts};

use fmpd::Real;
use fmpd::table::Axis;
use fmpd::table::unchecked::{self, AnyCell, MAX_AXES, Outputs, Results};

use crate::axis::{check_axis_count, fmpd_axis, fmpd_knot, grid_len, refusal, rules};
use crate::buffers::{Span, borrow};
use crate::export::export;
use crate::fmpd_status::*;
use crate::handle::{self, Handle};
use crate::status::{Outcome, require, status};

/// A lookup table, which `fmpd_table_init_axes_*` fills. Its fields are private.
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
    /// Every map, end to end.
    values: &'static [T],
}

/// # Safety
///
/// See the crate. The knots and values also stay in place while the table is in use.
unsafe fn init<T: Real>(
    table: *mut fmpd_table<T>,
    axes: &[fmpd_axis<T>],
    values: *const T,
    values_len: usize,
    maps: usize,
    refused: *mut fmpd_knot,
) -> Outcome {
    require(maps > 0 && grid_len(axes)?.checked_mul(maps) == Some(values_len), FMPD_WRONG_LENGTH)?;
    let mut lists: [&'static [T]; MAX_AXES] = Default::default();
    let mut spans: [Span; MAX_AXES] = Default::default();
    for ((list, span), &fmpd_axis { knots, count, .. }) in
        lists.iter_mut().zip(&mut spans).zip(axes)
    {
        borrow!(read knots[count]; write);
        *list = knots;
        *span = Span::of(knots);
    }
    borrow!(read values[values_len]; write table[1], refused[usize::from(!refused.is_null())]; keep &spans, &[Span::of(axes)]);

    let mut made: [Axis<'static, T>; MAX_AXES] = [Axis::PLACEHOLDER; _];
    for (number, ((made, &list), axis)) in made.iter_mut().zip(&lists).zip(axes).enumerate() {
        let [below, above] = rules([axis.below, axis.above])?;
        match Axis::new(list, below, above) {
            Ok(axis) => *made = axis,
            Err(error) => {
                forget_if_it_uses(&mut table[0], list);
                return Err(refusal(error, number, refused));
            }
        }
    }
    handle::store(
        &mut table[0],
        Stored { axes: made, knots: spans, count: axes.len(), maps, values },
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

/// Where a lookup writes. What is above its `order` is not used.
struct Targets<T> {
    order: usize,
    /// [`AnyCell::interpolate`] for that order. Being behind a pointer, only the orders that a program calls are linked.
    interpolate: fn(&AnyCell<T, T>, &mut Outputs<T>) -> bool,
    values: *mut T,
    gradients: *mut T,
    hessians: *mut T,
}

impl<T: Real> Targets<T> {
    #[inline(always)]
    fn new<const ORDER: usize>(values: *mut T, gradients: *mut T, hessians: *mut T) -> Self {
        Self {
            order: ORDER,
            interpolate: AnyCell::interpolate::<ORDER>,
            values,
            gradients,
            hessians,
        }
    }
}

/// # Safety
///
/// See the crate.
#[inline(never)]
unsafe fn look_up<T: Real>(
    table: *const fmpd_table<T>,
    at: *const T,
    axes: usize,
    maps: usize,
    Targets { order, interpolate, values, gradients, hessians }: Targets<T>,
) -> Outcome {
    // SAFETY: `init` stores this type, and the caller vouches for the memory.
    let stored: &Stored<T> = unsafe { &*handle::stored(table)? };
    require(axes == stored.count && maps == stored.maps, FMPD_WRONG_LENGTH)?;
    let gradient_len = if order >= 1 { axes } else { 0 };
    let hessian_len = if order >= 2 { axes * axes } else { 0 };
    let in_use: [Span; 2] = [Span::of(stored.values), Span::of(slice_from_raw_parts(table, 1))];
    borrow!(read at[axes]; write values[maps], gradients[maps * gradient_len], hessians[maps * hessian_len];
        keep &in_use, stored.knots.get(..axes).unwrap_or_default());
    let results = Results { interpolate, values, gradients, gradient_len, hessians, hessian_len };
    unchecked::look_up(&stored.axes, stored.values, at, results).ok_or(FMPD_WRONG_LENGTH)
}

export! {
    for<$T> in [fmpd_table_init_axes_f32<f32>, fmpd_table_init_axes_f64<f64>]
    /// Checks `axes[count]`, from 1 to 8, and fills `table`. `values` holds `maps` tables on these axes, end to end.
    /// If a knot is refused and `refused` is not null, it gets the place of that knot.
    ///
    /// The knots and the values are not copied: each lookup reads them as they are then. To retune,
    /// fill a second table from second arrays, and switch to it. A refused call leaves `table`
    /// answering from its old arrays, unless the refused knots are among those: then it becomes
    /// uninitialised. To tell, a refused knot makes this read `table`, so start it as zeros.
    fn(
        table: *mut fmpd_table<$T>, axes: *const fmpd_axis<$T>, count: usize, values: *const $T, values_len: usize,
        maps: usize, refused: *mut fmpd_knot,
    ) -> i32 {
        status(|| {
            check_axis_count(count)?;
            borrow!(read axes[count]; write);
            init(table, axes, values, values_len, maps, refused)
        })
    }
}

export! {
    for<$T> in [fmpd_table_value_f32<f32>, fmpd_table_value_f64<f64>]
    /// `values[maps]` at the query `at[axes]`, from one search. `axes` and `maps` are those
    /// of the table.
    fn(table: *const fmpd_table<$T>, at: *const $T, axes: usize, maps: usize, values: *mut $T) -> i32 {
        status(|| look_up(table, at, axes, maps, Targets::new::<0>(values, null_mut(), null_mut())))
    }
}

export! {
    for<$T> in [fmpd_table_gradient_f32<f32>, fmpd_table_gradient_f64<f64>]
    /// `values[maps]` and `gradients[maps * axes]`, in the units of the axes.
    fn(
        table: *const fmpd_table<$T>, at: *const $T, axes: usize, maps: usize, values: *mut $T, gradients: *mut $T,
    ) -> i32 {
        status(|| look_up(table, at, axes, maps, Targets::new::<1>(values, gradients, null_mut())))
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
        status(|| look_up(table, at, axes, maps, Targets::new::<2>(values, gradients, hessians)))
    }
}
