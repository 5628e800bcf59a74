//! The axes of lookup tables, and their checks.

use core::mem::offset_of;
use core::{ptr, slice};

use fmpd::table::unchecked::{Knots, MAX_AXES, Rules};
use fmpd::table::{Axis, Outside, integer};
use fmpd::{Error, Real};

use crate::buffers::{Span, borrow, checked};
use crate::export::export;
use crate::fmpd_status::*;
use crate::status::{Outcome, require, status};

/// What a lookup does outside the knots.
#[repr(C)]
pub enum fmpd_outside {
    /// Keeps the value of the outer knot, with slope zero.
    FMPD_CLAMP = 0,
    /// Extends the outer cells linearly.
    FMPD_EXTEND = 1,
    /// Brings the query back by whole periods, where the period is the distance between the outer
    /// knots.
    FMPD_WRAP = 3,
}

/// The place of a knot that was refused.
#[repr(C)]
pub struct fmpd_knot {
    /// Its axis, from 0.
    pub axis: usize,
    /// Its position on the axis, from 0. For too few knots, their number.
    pub position: usize,
}

/// One axis of any number of lookup tables. `FMPD_AXIS` fills it.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct fmpd_axis<T> {
    /// Knots that rise or fall. A repeated knot is a step, which takes the value on its greater side.
    pub knots: *const T,
    /// The number of knots, at least 1.
    pub count: usize,
    /// `FMPD_CLAMP`, `FMPD_WRAP` or, with floats, `FMPD_EXTEND`, for a query less than every knot.
    pub below: u8,
    /// The same, for one that is greater.
    pub above: u8,
}

pub(crate) fn rules([below, above]: [u8; 2]) -> Outcome<[Outside; 2]> {
    let rule = |code: u8| {
        [Outside::Clamp, Outside::Extend, Outside::Wrap]
            .into_iter()
            .find(|&rule| rule as u8 == code)
    };
    rule(below).zip(rule(above)).map(Into::into).ok_or(FMPD_BAD_OPTION)
}

impl<T> fmpd_axis<T> {
    /// The knots and the rules.
    ///
    /// # Safety
    ///
    /// The axis has `count` knots, and at least one.
    #[inline(always)]
    pub(crate) unsafe fn parts(&self) -> (Knots<'_, T>, &Rules) {
        const { assert!(offset_of!(Self, above) == offset_of!(Self, below) + 1) };
        // SAFETY: the caller vouches for the knots, and the rules are adjacent. By reference, only an edge loads them.
        unsafe {
            let knots = Knots::new(slice::from_raw_parts(self.knots, self.count));
            let rules = ptr::from_ref(self).byte_add(offset_of!(Self, below));
            (knots.unwrap_unchecked(), &*rules.cast())
        }
    }
}

/// The status for an `error` in the knots of `axis`, whose place goes to `refused` if that has room.
pub(crate) fn refusal(error: Error, axis: usize, refused: &mut [fmpd_knot]) -> crate::fmpd_status {
    if let Some(place) = refused.first_mut()
        && let Error::TooFewKnots { found: position, .. }
        | Error::KnotNotFinite { position, .. }
        | Error::KnotOutOfOrder { position, .. }
        | Error::KnotSpacing { position, .. }
        | Error::NoPeriod { position, .. } = error
    {
        *place = fmpd_knot { axis, position };
    }
    error.into()
}

/// The points of the grid.
pub(crate) fn grid_len<T>(axes: &[fmpd_axis<T>]) -> Outcome<usize> {
    axes.iter().try_fold(1_usize, |len, axis| len.checked_mul(axis.count)).ok_or(FMPD_WRONG_LENGTH)
}

pub(crate) fn check_axis_count(count: usize) -> Outcome {
    require(count <= MAX_AXES, FMPD_TOO_MANY_VARIABLES)?;
    require(count > 0, FMPD_WRONG_LENGTH)
}

/// Borrows the axes and `refused`, which may overlap neither them nor `kept`, and has `check` judge each axis.
///
/// # Safety
///
/// See the crate.
#[inline(always)]
pub(crate) unsafe fn check_each_axis<'a, T: 'a>(
    axes: *const fmpd_axis<T>,
    count: usize,
    refused: *mut fmpd_knot,
    kept: &[Span],
    check: impl Fn(&[T], [Outside; 2]) -> Result<(), Error>,
) -> Outcome<(&'a [fmpd_axis<T>], &'a mut [fmpd_knot])> {
    check_axis_count(count)?;
    borrow!(read axes[count]; write refused[usize::from(!refused.is_null())]; keep kept);
    let written = Span::of(refused);
    for (number, axis) in axes.iter().enumerate() {
        let rules = rules([axis.below, axis.above])?;
        let knots = axis.knots;
        written.check_apart(&[Span::of(checked(knots, axis.count)?)])?;
        borrow!(read knots[axis.count]; write);
        check(knots, rules).map_err(|error| refusal(error, number, refused))?;
    }
    Ok((axes, refused))
}

/// [`check_each_axis`] for a table of `len` values that need no check.
///
/// # Safety
///
/// See the crate.
#[inline(always)]
pub(crate) unsafe fn check_grid<T>(
    axes: *const fmpd_axis<T>,
    count: usize,
    len: usize,
    refused: *mut fmpd_knot,
    check: impl Fn(&[T], [Outside; 2]) -> Result<(), Error>,
) -> Outcome {
    // SAFETY: the caller vouches for the pointers.
    let (axes, _) = unsafe { check_each_axis(axes, count, refused, &[], check)? };
    require(grid_len(axes)? == len, FMPD_WRONG_LENGTH)
}

/// # Safety
///
/// See the crate.
unsafe fn check<T: Real>(
    axes: *const fmpd_axis<T>,
    count: usize,
    values: *const T,
    len: usize,
    outputs: usize,
    refused: *mut fmpd_knot,
) -> Outcome {
    check_axis_count(count)?;
    borrow!(read values[if values.is_null() { 0 } else { len }]; write);
    let check =
        |knots: &[T], [below, above]: [Outside; 2]| Axis::new(knots, below, above).map(drop);
    // SAFETY: the caller vouches for the pointers.
    let (axes, refused) =
        unsafe { check_each_axis(axes, count, refused, &[Span::of(values)], check)? };
    require(grid_len(axes)?.checked_mul(outputs) == Some(len), FMPD_WRONG_LENGTH)?;
    check_values(values, count, refused)
}

/// For a table of `count` axes.
pub(crate) fn check_values<T: Real>(
    values: &[T],
    count: usize,
    refused: &mut [fmpd_knot],
) -> Outcome {
    // A slope takes a difference of differences.
    let twice = |value: T| value + value;
    let Some((position, value)) =
        values.iter().enumerate().find(|(_, value)| !twice(twice(**value)).is_finite())
    else {
        return Ok(());
    };
    if let Some(place) = refused.first_mut() {
        *place = fmpd_knot { axis: count, position };
    }
    Err(if value.is_finite() { FMPD_VALUE_TOO_LARGE } else { FMPD_NOT_FINITE })
}

export! {
    for<$T> in [fmpd_lookup_check_f32<f32>, fmpd_lookup_check_f64<f64>]
    /// Checks a table for the lookups of a fixed size: at start-up, or before a new calibration is
    /// used. It has `count` axes and `values[len]`. Those must be finite, and at most a quarter of
    /// the largest number. For integer values, pass null and their `len`.
    ///
    /// If a knot is refused and `refused` is not null, it gets the place of that knot. For a
    /// value, it gets `count` as the axis, and the value's index.
    fn(axes: *const fmpd_axis<$T>, count: usize, values: *const $T, len: usize, refused: *mut fmpd_knot) -> i32 {
        status(|| check(axes, count, values, len, 1, refused))
    }
}

export! {
    for<$T> in [fmpd_lookup_vector_check_f32<f32>, fmpd_lookup_vector_check_f64<f64>]
    /// The same for a table with `outputs` values at each point. `len` counts them all.
    fn(
        axes: *const fmpd_axis<$T>, count: usize, values: *const $T, len: usize, outputs: usize,
        refused: *mut fmpd_knot,
    ) -> i32 {
        status(|| check(axes, count, values, len, outputs, refused))
    }
}

export! {
    for<$K> in [
        fmpd_scaled_axis_check_i8_f32<i8>, fmpd_scaled_axis_check_u8_f32<u8>, fmpd_scaled_axis_check_i16_f32<i16>,
        fmpd_scaled_axis_check_u16_f32<u16>,
    ]
    /// Checks the arguments of `fmpd_locate_scaled_*_f32`, for a table that has `len` values along this axis.
    /// A `scale` of 0 is `FMPD_BAD_OPTION`.
    fn(axis: *const fmpd_axis<$K>, scale: f32, offset: f32, len: usize, refused: *mut fmpd_knot) -> i32 {
        let check = |knots: &[$K], [below, above]: [Outside; 2]| {
            Axis::scaled(knots, scale, offset, below, above).map(drop)
        };
        status(|| {
            require(scale != 0.0, FMPD_BAD_OPTION)?;
            check_grid(axis, 1, len, refused, check)
        })
    }
}

export! {
    for<$K> in [fmpd_scaled_axis_check_i8<i8>, fmpd_scaled_axis_check_u8<u8>]
    /// Checks the arguments of `fmpd_locate_scaled_i8` or `_u8`, for a table that has `len` values along this axis.
    fn(axis: *const fmpd_axis<$K>, factor: u16, len: usize, refused: *mut fmpd_knot) -> i32 {
        let check = |knots: &[$K], [below, above]: [Outside; 2]| {
            integer::ScaledAxis::new(knots, factor, below, above).map(drop)
        };
        status(|| check_grid(axis, 1, len, refused, check))
    }
}
