//! A table of one axis, whose knots and values are columns of any arrays. Only the check checks anything.

use core::num::NonZeroU32;

use fmpd::Real;
use fmpd::table::Outside;
use fmpd::table::unchecked::{
    Bracket, Computed, Position, Rising, Rules, Wrap, finite_gradient, line, wrapped,
};

use crate::axis::{fmpd_knot, rules};
use crate::buffers::{Span, borrow, checked};
use crate::column::fmpd_type::{FMPD_DOUBLE, FMPD_FLOAT};
use crate::column::{Read, Reader, fmpd_column, signed};
use crate::export::export;
use crate::fmpd_status::*;
use crate::lookup::with_slopes;
use crate::status::{Outcome, require, status};

/// A table of one axis, from two columns. `FMPD_CURVE` fills it.
#[repr(C)]
pub struct fmpd_curve {
    /// Knots that rise or fall. A repeated knot is a step, which takes the value on its greater side.
    pub knots: fmpd_column,
    /// One for each knot.
    pub values: fmpd_column,
    /// `FMPD_CLAMP`, `FMPD_EXTEND` or `FMPD_WRAP`, for a query less than every knot.
    pub below: u8,
    /// The same, for one that is greater.
    pub above: u8,
}

/// The cell of a query on a curve.
struct Found<K> {
    bracket: Bracket<K>,
    /// Those at the near knot and at the far one.
    values: [K; 2],
}

impl fmpd_curve {
    /// Returns `None` if the columns are empty or differ in length, or if an outer cell runs against the ends.
    ///
    /// # Safety
    ///
    /// The columns are as their fields say.
    #[inline(always)]
    unsafe fn find<K: Read>(&self, query: K, wrap: Wrap<K>) -> Option<Found<K>> {
        let cells =
            self.knots.count.checked_sub(1).filter(|_| self.knots.count == self.values.count)?;
        let knots = Reader::<K>::new(&self.knots);
        let values = Reader::<K>::new(&self.values);
        let rules = Rules { below: self.below, above: self.above };
        // SAFETY: a search asks for, and gives, no index above `cells`.
        unsafe {
            let knots = Computed::new([knots.get(0), knots.get(cells)], cells, move |index| {
                knots.get(index)
            });
            let bracket = knots.find_unchecked(query, &rules, wrap)?;
            Some(Found {
                bracket,
                values: [values.get(bracket.indices.near), values.get(bracket.indices.far())],
            })
        }
    }

    /// # Safety
    ///
    /// As for [`find`](Self::find).
    #[inline(always)]
    unsafe fn gradient<T: Real + Read>(&self, query: T) -> (T, [T; 1]) {
        // SAFETY: the caller vouches for the columns.
        match unsafe { self.find(query, wrapped) } {
            Some(Found { bracket, values }) => {
                finite_gradient(&line(&values, Position::of(bracket)))
            }
            None => (T::nan(), [T::nan()]),
        }
    }
}

export! {
    for<$T> in [fmpd_curve_f32<f32>, fmpd_curve_f64<f64>]
    /// The value of `curve`, with the bits of `fmpd_lookup_n1_*` on its columns in this type. It checks nothing.
    fn(curve: *const fmpd_curve, at: $T) -> $T {
        (*curve).gradient(at).0
    }
}

export! {
    for<$T> in [fmpd_curve_gradient_f32<f32>, fmpd_curve_gradient_f64<f64>]
    /// As `fmpd_curve_*`, and writes the `slope`.
    fn(curve: *const fmpd_curve, at: $T, slope: *mut $T) -> $T {
        with_slopes((*curve).gradient(at), slope)
    }
}

/// The exact value of a `curve` of integers, rounded to nearest, and a tie goes to the greater. A result that does not fit
/// stops at the limit. It uses no floats. It gives `INT32_MIN` if a column has floats, where `fmpd_curve_f32` would give NaN,
/// or if a cell of 2^31 or more is extended so far that 64 bits overflow.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fmpd_curve_i32(curve: *const fmpd_curve, at: i64) -> i32 {
    let wrap = |query: i64, least: i64, greatest: i64| {
        let period = NonZeroU32::new((greatest - least) as u32).ok_or(least)?;
        let phase = i64::from(divided(query.abs_diff(least), period).remainder);
        Ok(if query < least && phase > 0 { greatest - phase } else { least + phase })
    };
    // SAFETY: the caller vouches for the curve.
    let curve = unsafe { &*curve };
    if curve.knots.kind.max(curve.values.kind) >= FMPD_FLOAT as u8 {
        return i32::MIN;
    }
    // SAFETY: likewise.
    let Some(Found { bracket, values: [start, end] }) = (unsafe { curve.find(at, wrap) }) else {
        return i32::MIN;
    };
    let Bracket { near, far, query, .. } = bracket;
    let falls = (query < near) ^ (far < near) ^ (end < start);
    let width = NonZeroU32::new(far.abs_diff(near) as u32).unwrap_or(NonZeroU32::MIN);
    let product = query.abs_diff(near).saturating_mul((end.abs_diff(start) as u32).into());
    // In a cell that is narrower than 2^31, a product that overflows puts the result far past the limit.
    if product == u64::MAX && width.get() >= 1 << 31 {
        return i32::MIN;
    }
    let half = (width.get() - u32::from(falls)) / 2;
    let size = divided(product.saturating_add(half.into()), width).quotient.min(1 << 40);
    (start + signed(falls, size)).clamp(i32::MIN.into(), i32::MAX.into()) as i32
}

struct Division {
    quotient: u64,
    remainder: u32,
}

/// The compiler's division of 64 bits would double the flash of a curve.
#[inline(never)]
fn divided(number: u64, divisor: NonZeroU32) -> Division {
    let high = (number >> 32) as u32;
    let low = number as u32;
    if high == 0 {
        return Division { quotient: (low / divisor).into(), remainder: low % divisor };
    }
    // The bits of the quotient fill the bottom of the remainder as it moves up.
    let mut left = u64::from(high % divisor) << 32 | u64::from(low);
    let shifted = u64::from(divisor.get()) << 31;
    for _ in 0..32 {
        left = if left >= shifted { (left - shifted) << 1 | 1 } else { left << 1 };
    }
    Division {
        quotient: u64::from(high / divisor) << 32 | u64::from(left as u32),
        remainder: (left >> 32) as u32,
    }
}

/// Checks one column. Floats are compared by their bits, so that a program of integers links none.
///
/// # Safety
///
/// As for [`fmpd_curve::find`].
unsafe fn check(
    column: &fmpd_column,
    are_knots: bool,
    wraps: bool,
) -> Result<(), (crate::fmpd_status, usize)> {
    // Sizes from which 1/distance is finite, from which a difference or its reciprocal may be out of range, and infinity.
    let [small, large, infinite]: [i64; 3] = match column.kind {
        kind if kind == FMPD_FLOAT as u8 => [24 << 23, 252 << 23, 255 << 23],
        kind if kind == FMPD_DOUBLE as u8 => [53 << 52, 2044 << 52, 2047 << 52],
        _ => [0, i64::MAX, i64::MAX],
    };
    let entries = Reader::<i64>::new(column);
    let mut rose = false;
    let mut fell = false;
    for position in 0..column.count {
        // SAFETY: the caller vouches for the column.
        let (earlier, later) =
            unsafe { (entries.get(position.saturating_sub(1)), entries.get(position)) };
        rose = rose || earlier < later;
        fell = fell || later < earlier;
        let is_near = earlier != later && earlier.abs().max(later.abs()) < small;
        let lacks_period = wraps && position > 0 && position + 1 == column.count && !rose && !fell;
        let status = match are_knots {
            true if later.abs() >= infinite => FMPD_KNOT_NOT_FINITE,
            true if rose && fell => FMPD_KNOT_OUT_OF_ORDER,
            true if later.abs() >= large || is_near || lacks_period => FMPD_KNOT_SPACING,
            false if later.abs() >= infinite => FMPD_NOT_FINITE,
            false if later.abs() >= large => FMPD_VALUE_TOO_LARGE,
            _ => continue,
        };
        return Err((status, position));
    }
    Ok(())
}

/// Checks a curve, with no floats. If an entry is refused and `refused` is not null, it gets its position, on axis 0 for a
/// knot and 1 for a value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fmpd_curve_check(
    curve: *const fmpd_curve,
    refused: *mut fmpd_knot,
) -> i32 {
    status(|| -> Outcome {
        borrow!(read curve[1]; write refused[usize::from(!refused.is_null())]);
        let fmpd_curve { knots, values, below, above } = &curve[0];
        let wraps = rules([*below, *above])?.contains(&Outside::Wrap);
        require(knots.count == values.count, FMPD_WRONG_LENGTH)?;
        for (axis, column) in [knots, values].into_iter().enumerate() {
            require((1..=FMPD_DOUBLE as u8).contains(&column.kind), FMPD_BAD_OPTION)?;
            let bytes = checked(
                column.first.cast::<u8>(),
                column.count.saturating_mul(column.stride.max(1)),
            )?;
            Span::of(refused).check_apart(&[Span::of(bytes)])?;
            let found = if column.count == 0 {
                Err((FMPD_TOO_FEW_KNOTS, 0))
            } else {
                // SAFETY: the caller vouches for the memory.
                unsafe { check(column, axis == 0, wraps) }
            };
            found.map_err(|(status, position)| {
                refused.iter_mut().for_each(|place| *place = fmpd_knot { axis, position });
                status
            })?;
        }
        Ok(())
    })
}
