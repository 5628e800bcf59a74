//! The axes of lookup tables, and their checks.

use fmpd::table::unchecked::{Knots, MAX_AXES};
use fmpd::table::{Axis, Outside};
use fmpd::{Error, Real};

use crate::buffers::{Span, borrow, checked, for_both_floats};
use crate::fmpd_status::*;
use crate::status::{Outcome, require, status};

/// What a lookup does outside the knots.
#[repr(C)]
pub enum fmpd_outside {
    /// Holds the value at the edge, with slope zero.
    FMPD_CLAMP = 0,
    /// Extends the outer cells linearly.
    FMPD_EXTEND = 1,
    /// Returns `FMPD_OUTSIDE_GRID`, as it does for NaN. Only for `fmpd_table_init_*`.
    FMPD_REFUSE = 2,
    /// Brings the query back by whole periods, where the period is the distance between the outer
    /// knots. Only for `FMPD_AXIS` and its kin.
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

/// The layout of every `fmpd_axis_*`.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct RawAxis<T> {
    pub knots: *const T,
    pub count: usize,
    /// `below` and `above`.
    pub rules: [u8; 2],
}

pub(crate) fn rules([below, above]: [u8; 2]) -> Outcome<[Outside; 2]> {
    let rule = |code: u8| {
        [Outside::Clamp, Outside::Extend, Outside::Wrap]
            .into_iter()
            .find(|&rule| rule as u8 == code)
    };
    rule(below).zip(rule(above)).map(Into::into).ok_or(FMPD_BAD_OPTION)
}

impl<T> RawAxis<T> {
    /// The knots and the rules.
    ///
    /// # Safety
    ///
    /// It has `count` knots, and at least one.
    #[inline(always)]
    pub unsafe fn parts(&self) -> (Knots<'_, T>, &[u8; 2]) {
        // SAFETY: the caller vouches for both.
        let knots = unsafe {
            Knots::new(core::slice::from_raw_parts(self.knots, self.count)).unwrap_unchecked()
        };
        (knots, &self.rules)
    }
}

/// The status for an `error` in the knots of `axis`, whose place goes to `refused` if that has room.
pub(crate) fn refusal(error: Error, axis: usize, refused: &mut [fmpd_knot]) -> crate::fmpd_status {
    if let Some(place) = refused.first_mut()
        && let Error::TooFewKnots { found: position, .. }
        | Error::KnotNotFinite { position, .. }
        | Error::KnotOutOfOrder { position, .. }
        | Error::KnotFalls { position, .. }
        | Error::KnotSpacing { position, .. }
        | Error::NoPeriod { position, .. } = error
    {
        *place = fmpd_knot { axis, position };
    }
    error.into()
}

/// The points of the grid.
pub(crate) fn grid_len<T>(axes: &[RawAxis<T>]) -> Outcome<usize> {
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
    axes: *const RawAxis<T>,
    count: usize,
    refused: *mut fmpd_knot,
    kept: &[Span],
    check: fn(&[T], [Outside; 2]) -> Result<(), Error>,
) -> Outcome<(&'a [RawAxis<T>], &'a mut [fmpd_knot])> {
    check_axis_count(count)?;
    borrow!(read axes[count]; write refused[usize::from(!refused.is_null())]; keep kept);
    let written = Span::of(refused);
    for (number, axis) in axes.iter().enumerate() {
        let (rules, knots) = (rules(axis.rules)?, axis.knots);
        written.check_apart(&[Span::of(checked(knots, axis.count)?)])?;
        borrow!(read knots[axis.count]; write);
        check(knots, rules).map_err(|error| refusal(error, number, refused))?;
    }
    Ok((axes, refused))
}

fn check_rising<T: Real>(knots: &[T], [below, above]: [Outside; 2]) -> Result<(), Error> {
    Axis::new(knots, below, above)?;
    let fall = knots.array_windows().position(|[earlier, later]| later < earlier);
    fall.map_or(Ok(()), |cell| Err(Error::KnotFalls { axis: 0, position: cell + 1 }))
}

/// # Safety
///
/// See the crate.
unsafe fn check<T: Real>(
    axes: *const RawAxis<T>,
    count: usize,
    values: *const T,
    [len, outputs]: [usize; 2],
    refused: *mut fmpd_knot,
) -> Outcome {
    check_axis_count(count)?;
    borrow!(read values[if values.is_null() { 0 } else { len }]; write);
    // SAFETY: the caller vouches for the pointers.
    let (axes, refused) =
        unsafe { check_each_axis(axes, count, refused, &[Span::of(values)], check_rising)? };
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

/// Declares one type of axis. It has the layout of [`RawAxis`].
macro_rules! axis_struct {
    ($axis:ident, $knot:ident, $order:literal, $rules:literal) => {
        /// One axis of any number of lookup tables. `FMPD_AXIS` fills it.
        #[repr(C)]
        pub struct $axis {
            #[doc = concat!(" ", $order)]
            /// A repeated knot is a step, which takes the value on its greater side.
            pub knots: *const $knot,
            /// The number of knots, at least 1.
            pub count: usize,
            #[doc = concat!(" ", $rules, ", for a query less than every knot.")]
            pub below: u8,
            /// The same, for one that is greater.
            pub above: u8,
        }
    };
}
pub(crate) use axis_struct;

macro_rules! exports {
    ($real:ident, $axis:ident) => {
        axis_struct!(
            $axis,
            $real,
            "They rise; only `fmpd_table_init_axes_*` also takes knots that fall.",
            "`FMPD_CLAMP`, `FMPD_EXTEND` or `FMPD_WRAP`"
        );

        /// Checks a table for the lookups of a fixed size: at start-up, or before a new calibration is
        /// used. It has `count` axes and `values[len]`. Those must be finite, and at most a quarter of
        /// the largest number. For integer values, pass null and their `len`.
        ///
        /// If a knot is refused and `refused` is not null, it gets the place of that knot. For a
        /// value, it gets `count` as the axis, and the value's index.
        #[unsafe(export_name = concat!("fmpd_lookup_check_", stringify!($real)))]
        pub unsafe extern "C" fn lookup_check(
            axes: *const $axis,
            count: usize,
            values: *const $real,
            len: usize,
            refused: *mut fmpd_knot,
        ) -> i32 {
            // SAFETY: the caller vouches for the pointers.
            unsafe { lookup_vector_check(axes, count, values, len, 1, refused) }
        }

        /// The same for a table with `outputs` values at each point. `len` counts them all.
        #[unsafe(export_name = concat!("fmpd_lookup_vector_check_", stringify!($real)))]
        pub unsafe extern "C" fn lookup_vector_check(
            axes: *const $axis,
            count: usize,
            values: *const $real,
            len: usize,
            outputs: usize,
            refused: *mut fmpd_knot,
        ) -> i32 {
            // SAFETY: the caller vouches for the pointers, and both axis types have one layout.
            status(|| unsafe { check(axes.cast(), count, values, [len, outputs], refused) })
        }
    };
}

for_both_floats!(exports(fmpd_axis_f32 / fmpd_axis_f64));
