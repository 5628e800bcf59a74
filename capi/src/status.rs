//! What a call returns.

use core::ffi::c_char;

use fmpd::Error;

macro_rules! statuses {
    ($($name:ident = $code:literal, $text:literal;)*) => {
        /// What a call returns, as an `int32_t`. Later versions may add negative values.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(C)]
        pub enum fmpd_status {
            $(#[doc = concat!(" ", $text)] $name = $code,)*
        }

        /// A sentence that explains `status`, for any number. The string is static.
        #[unsafe(no_mangle)]
        pub extern "C" fn fmpd_status_text(status: i32) -> *const c_char {
            let text: &str = match status {
                $($code => concat!($text, "\0"),)*
                _ => "The status is unknown.\0",
            };
            text.as_ptr().cast()
        }
    };
}

statuses! {
    FMPD_OK = 0, "The call succeeded.";
    FMPD_NULL_POINTER = -1, "A pointer is null.";
    FMPD_MISALIGNED = -2, "A pointer is not aligned for its type.";
    FMPD_WRONG_LENGTH = -3, "A length does not fit the other arguments.";
    FMPD_TOO_MANY_VARIABLES = -4, "There are more variables or axes than the call takes.";
    FMPD_OVERLAP = -5, "A buffer that is written overlaps another buffer.";
    FMPD_WORK_TOO_SMALL = -6, "The work buffer is too short.";
    FMPD_BAD_VARIABLE = -7, "A variable is named twice, or is not below n.";
    FMPD_NOT_INITIALISED = -8, "The table or sweep has not been initialised.";
    FMPD_ORDER_TOO_HIGH = -9, "The order is above 2, or above that of the sweep.";
    FMPD_NOT_FINITE = -10, "An input is infinite or NaN.";
    FMPD_EMPTY_DENOMINATOR = -11, "The denominator has no non-zero coefficient.";
    FMPD_POLE = -12, "A pole, or precision ran out: use f64, or write a digital filter in powers of 1/z - 1.";
    FMPD_ZERO_RESPONSE = -13, "H is zero within its rounding error, and the result divides by H.";
    FMPD_OUT_OF_RANGE = -14, "Terms underflow or overflow; scale the coefficients to a nominal design.";
    FMPD_ZERO_NOMINAL = -15, "A nominal value is zero.";
    FMPD_TOO_FEW_KNOTS = -16, "An axis has too few knots.";
    FMPD_KNOT_NOT_FINITE = -17, "A knot is infinite or NaN.";
    FMPD_KNOT_OUT_OF_ORDER = -18, "A knot turns back.";
    FMPD_KNOT_SPACING = -19, "A knot is too near to or too far from the one before it, or a wrapping axis has a zero or overlong period.";
    FMPD_BAD_OPTION = -21, "An option is not one of its listed values.";
    FMPD_VALUE_TOO_LARGE = -22, "A value is so large that differences may overflow.";
    FMPD_AXIS_TOO_LONG = -23, "An axis of integers spans more than 16 bits, or its knots overflow.";
}

use fmpd_status::*;

pub type Outcome<T = ()> = Result<T, fmpd_status>;

/// Runs `call`, for the sake of `?`.
#[inline(always)]
pub fn status(call: impl FnOnce() -> Outcome) -> i32 {
    call().err().unwrap_or(FMPD_OK) as i32
}

#[inline(always)]
pub fn require(condition: bool, otherwise: fmpd_status) -> Outcome {
    if condition { Ok(()) } else { Err(otherwise) }
}

/// For a call whose lengths are known to be right. It saves the flash of the full conversion.
#[inline(always)]
pub fn already_checked(_: Error) -> fmpd_status {
    FMPD_WRONG_LENGTH
}

impl From<Error> for fmpd_status {
    #[inline(always)]
    fn from(error: Error) -> Self {
        match error {
            Error::WorkTooSmall { .. } => FMPD_WORK_TOO_SMALL,
            Error::TooManyVariables { .. } => FMPD_TOO_MANY_VARIABLES,
            Error::NoSuchVariable { .. } | Error::RepeatedVariable { .. } => FMPD_BAD_VARIABLE,
            Error::OrderTooHigh { .. } => FMPD_ORDER_TOO_HIGH,
            Error::NotFinite { .. } => FMPD_NOT_FINITE,
            Error::EmptyDenominator => FMPD_EMPTY_DENOMINATOR,
            Error::Pole => FMPD_POLE,
            Error::ZeroResponse => FMPD_ZERO_RESPONSE,
            Error::OutOfRange => FMPD_OUT_OF_RANGE,
            Error::ZeroNominal { .. } => FMPD_ZERO_NOMINAL,
            Error::TooFewKnots { .. } => FMPD_TOO_FEW_KNOTS,
            Error::KnotNotFinite { .. } => FMPD_KNOT_NOT_FINITE,
            Error::NoExtension { .. } => FMPD_BAD_OPTION,
            Error::KnotOutOfOrder { .. } => FMPD_KNOT_OUT_OF_ORDER,
            Error::KnotSpacing { .. } | Error::NoPeriod { .. } => FMPD_KNOT_SPACING,
            Error::AxisTooLong { .. } => FMPD_AXIS_TOO_LONG,
            // The others that C can meet are all about lengths.
            _ => FMPD_WRONG_LENGTH,
        }
    }
}
