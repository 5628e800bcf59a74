//! The one error type.

use core::fmt;

/// Why a call was refused. A refused call leaves its outputs as they were.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Error {
    /// A slice does not have the length that the other arguments call for.
    WrongLength {
        /// The name of the argument.
        buffer: &'static str,
        /// The length called for.
        expected: usize,
        /// The length it has.
        found: usize,
    },
    /// The number of coefficients or corners is not 2^n for any n.
    NotPowerOfTwo {
        /// The length it has.
        found: usize,
    },
    /// The work buffer is shorter than [`slice::work_len`](crate::slice::work_len).
    WorkTooSmall {
        /// The least length that will do.
        needed: usize,
        /// The length it has.
        found: usize,
    },
    /// There are more variables than the call takes.
    TooManyVariables {
        /// The number given.
        found: usize,
        /// The most that the call takes.
        limit: usize,
    },
    /// A list of variables names one that the polynomial does not have.
    NoSuchVariable {
        /// The index named.
        variable: usize,
        /// The number of variables.
        variables: usize,
    },
    /// A list of variables names one twice, which a multilinear term cannot.
    RepeatedVariable {
        /// The index named twice.
        variable: usize,
    },
    /// Two sparse terms have the same variables.
    RepeatedTerm {
        /// The position of the later one in the list.
        term: usize,
    },
    /// A function is not a straight line in each variable alone, or is not finite. Its coefficients are set to NaN.
    NotMultilinear,
    /// The paper's method would divide by a variable that is zero.
    ZeroVariable {
        /// Its index.
        variable: usize,
    },
    /// In the paper's method, a product of variables underflows, overflows or is NaN.
    MonomialOutOfRange {
        /// The index of the product.
        index: usize,
    },
    /// In the paper's method, a term or a sum of terms underflows, overflows or is NaN.
    TermOutOfRange {
        /// The index of the term or sum.
        index: usize,
    },
    /// An input is infinite or NaN where that has no meaning.
    NotFinite {
        /// The name of the argument.
        buffer: &'static str,
        /// The position in it, counted through all its arrays.
        index: usize,
    },
    /// A list of coefficient arrays does not end on a whole array.
    PartialTable {
        /// The name of the argument.
        buffer: &'static str,
        /// The length of one array.
        table_len: usize,
        /// The length it has.
        found: usize,
    },
    /// The denominator of a transfer function has no coefficients, or only zeros.
    EmptyDenominator,
    /// The denominator is so near zero that its rounding error may pass 1%. Either the point is a pole, or
    /// precision ran out, as it does in `f32` for a digital filter whose corner is far below its sample rate.
    /// Use `f64`, or write that filter in powers of z⁻¹ − 1: see [`transfer`](crate::transfer).
    Pole,
    /// The numerator is so near zero that its rounding error may pass 1%, and the result divides by it.
    ZeroResponse,
    /// A transfer function's terms underflow or overflow. [`scale`](crate::transfer::scale) helps.
    OutOfRange,
    /// A nominal value for [`scale`](crate::transfer::scale) is zero.
    ZeroNominal {
        /// The variable, or `None` for the frequency.
        variable: Option<usize>,
    },
    /// A [`Sweep`](crate::transfer::Sweep) is asked for derivatives of a higher order than it has.
    OrderTooHigh {
        /// The order asked for.
        order: usize,
        /// The highest order that it has.
        limit: usize,
    },
    /// An axis of a lookup table has no knot, or only one for [`Table::new`](crate::Table::new).
    TooFewKnots {
        /// The axis.
        axis: usize,
        /// The number of knots.
        found: usize,
    },
    /// A knot is infinite or NaN.
    KnotNotFinite {
        /// The axis.
        axis: usize,
        /// The position on it.
        position: usize,
    },
    /// A knot turns back, or repeats the one before it for [`Table::new`](crate::Table::new).
    KnotOutOfOrder {
        /// The axis.
        axis: usize,
        /// The position on it.
        position: usize,
    },
    /// A knot is so near the one before it, or so far, that the slope between them is out of range.
    KnotSpacing {
        /// The axis.
        axis: usize,
        /// The position on it.
        position: usize,
    },
    /// An axis wraps, but the distance between its outer knots is zero or too long: above 1.3e31 in `f32`, or 1.3e292 in `f64`.
    NoPeriod {
        /// The axis.
        axis: usize,
        /// The position of its last knot.
        position: usize,
    },
    /// An axis of integers has the rule `Extend`, whose results might not fit their type.
    NoExtension {
        /// The axis.
        axis: usize,
    },
    /// An even or scaled axis of integers spans more than 16 bits, or its knots overflow.
    AxisTooLong {
        /// The axis.
        axis: usize,
    },
    /// A table has no [inverse](crate::Table::inverse), because a value turns back.
    ValueOutOfOrder {
        /// The position of the value.
        position: usize,
    },
    /// A table has no [inverse](crate::Table::inverse), because its slope between a value and the one before
    /// would be out of range.
    ValueSpacing {
        /// The position of the value.
        position: usize,
    },
    /// A table has no [inverse](crate::Table::inverse), because its axis is even or scaled.
    KnotsNotListed,
    /// A query is outside the knots of a lookup table, or is NaN.
    OutsideGrid {
        /// The first such axis.
        axis: usize,
    },
    /// A [`Location`](crate::table::Location) is from an axis with other knots than the table's.
    OtherAxis {
        /// The first such axis of the table.
        axis: usize,
    },
}

impl Error {
    /// The cause without its numbers, which a constant cannot format.
    #[doc(hidden)]
    #[must_use]
    pub const fn summary(&self) -> &'static str {
        match self {
            Self::WrongLength { .. } => {
                "fmpd: the number of values is not the product of the numbers of knots"
            }
            Self::TooFewKnots { .. } => "fmpd: an axis has too few knots",
            Self::KnotNotFinite { .. } => "fmpd: a knot is infinite or NaN",
            Self::KnotOutOfOrder { .. } => {
                "fmpd: a knot turns back, or repeats where steps are not allowed"
            }
            Self::KnotSpacing { .. } => {
                "fmpd: a knot is too near to or too far from the one before it"
            }
            Self::NoPeriod { .. } => "fmpd: an axis wraps, but its period is zero or too long",
            Self::NoExtension { .. } => {
                "fmpd: an axis of integers cannot extend; clamp it, or add an outer knot"
            }
            Self::AxisTooLong { .. } => "fmpd: an axis of integers spans more than 16 bits",
            Self::ValueOutOfOrder { .. } => "fmpd: a value turns back, so the table has no inverse",
            Self::ValueSpacing { .. } => {
                "fmpd: a value is too near to or too far from the one before it for an inverse"
            }
            Self::KnotsNotListed => "fmpd: only a table on listed knots has an inverse; use solve",
            Self::NotFinite { .. } => "fmpd: a scale, an offset or a value is infinite or NaN",
            Self::NoSuchVariable { .. } => {
                "fmpd: a term or a cut set names a variable that an array of this length lacks"
            }
            Self::RepeatedVariable { .. } => {
                "fmpd: a term names a variable twice, which is not multilinear"
            }
            Self::RepeatedTerm { .. } => "fmpd: two terms have the same variables; add the two",
            _ => "fmpd: the call was refused; make it at run time to see why",
        }
    }
}

/// The `Ok` value of a `const fn` of this crate, at compile time. An error fails the build, and names
/// its cause. This puts an [`Axis`](crate::table::Axis) or a [`Table`](crate::Table) in flash.
///
/// ```
/// static GAIN: fmpd::Table<f32, 1> = fmpd::const_ok!(fmpd::Table::new([&[0.0, 8.0]], &[1.0, 3.0]));
/// assert_eq!(GAIN.value(&[2.0]), 1.5);
/// ```
///
/// ```compile_fail,E0080
/// static GAIN: fmpd::Table<f32, 1> = fmpd::const_ok!(fmpd::Table::new([&[0.0, 8.0]], &[1.0]));
/// ```
#[macro_export]
macro_rules! const_ok {
    ($call:expr) => {
        const {
            #[allow(long_running_const_eval, reason = "a long axis is no endless loop")]
            let result = $call;
            match result {
                ::core::result::Result::Ok(value) => value,
                ::core::result::Result::Err(error) => {
                    ::core::panic!("{}", $crate::Error::summary(&error))
                }
            }
        }
    };
}

/// `?`, for a `const fn`.
macro_rules! const_try {
    ($call:expr) => {
        match $call {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(crate) use const_try;

const NO_DIVISION: &str = "use fmpd::derivatives, which needs no division";

/// An axis in a message. One that is in no table yet has the number 0 too.
struct AxisName(usize);

impl fmt::Display for AxisName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 == 0 {
            f.write_str("the first or only axis")
        } else {
            write!(f, "axis {}", self.0)
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::WrongLength { buffer, expected, found } => {
                write!(f, "`{buffer}` has {found} entries, but {expected} are needed")
            }
            Self::NotPowerOfTwo { found } => {
                write!(f, "the table has {found} entries, which is not a power of two")
            }
            Self::WorkTooSmall { needed, found } => {
                write!(f, "`work` has {found} entries, but at least {needed} are needed")
            }
            Self::TooManyVariables { found, limit } => {
                write!(f, "{found} variables were given, but the limit is {limit}")
            }
            Self::NoSuchVariable { variable, variables } => {
                write!(f, "x[{variable}] is named, but there are only {variables} variables")
            }
            Self::RepeatedVariable { variable } => {
                write!(f, "x[{variable}] is named twice, which is not multilinear")
            }
            Self::RepeatedTerm { term } => {
                write!(f, "term {term} has the same variables as an earlier term; add the two")
            }
            Self::ZeroVariable { variable } => {
                write!(
                    f,
                    "the paper's method divides by x[{variable}], which is zero; {NO_DIVISION}"
                )
            }
            Self::MonomialOutOfRange { index } => {
                write!(f, "monomial {index} underflows, overflows or is NaN; {NO_DIVISION}")
            }
            Self::TermOutOfRange { index } => {
                write!(f, "term {index} underflows, overflows or is NaN; {NO_DIVISION}")
            }
            Self::NotFinite { buffer, index } => write!(f, "entry {index} of `{buffer}` is infinite or NaN"),
            Self::PartialTable { buffer, table_len, found } => {
                write!(f, "`{buffer}` has {found} entries, which is not a multiple of {table_len}")
            }
            Self::NotMultilinear => f.write_str("the function is not multilinear; for a truth table, use fmpd::corners::from_fn"),
            Self::EmptyDenominator => f.write_str("the denominator has no non-zero coefficient"),
            Self::Pole => f.write_str("the point is a pole, or precision ran out: the denominator's rounding error may pass 1%; use f64, or write a digital filter in powers of 1/z - 1"),
            Self::ZeroResponse => f.write_str("H is so near zero that its error may pass 1%, and the result divides by H"),
            Self::OutOfRange => f.write_str(
                "terms underflow or overflow the float type; scale to a nominal design with fmpd::transfer::scale, or use f64",
            ),
            Self::ZeroNominal { variable: Some(k) } => write!(f, "the nominal value of x[{k}] is zero"),
            Self::ZeroNominal { variable: None } => f.write_str("the nominal frequency is zero"),
            Self::OrderTooHigh { order, limit } => {
                write!(f, "derivatives of order {order} are asked for, but the sweep has order {limit} at most")
            }
            Self::TooFewKnots { axis, found: 0 } => write!(f, "{} has no knots", AxisName(axis)),
            Self::TooFewKnots { axis, found } => write!(f, "{} has {found} knots, but needs at least 2", AxisName(axis)),
            Self::KnotNotFinite { axis, position } => write!(f, "knot {position} of {} is infinite or NaN", AxisName(axis)),
            Self::KnotOutOfOrder { axis, position } => {
                write!(f, "knot {position} of {} repeats or turns back; knots must rise or fall, and only Axis::new takes a step", AxisName(axis))
            }
            Self::KnotSpacing { axis, position } => {
                write!(f, "knot {position} of {} is too near to or too far from the one before it", AxisName(axis))
            }
            Self::NoPeriod { axis, .. } => {
                write!(f, "{} wraps, but its period is zero or too long", AxisName(axis))
            }
            Self::NoExtension { axis } => {
                write!(f, "{} has integer knots, and cannot extend; clamp it, or add an outer knot", AxisName(axis))
            }
            Self::AxisTooLong { axis } => write!(f, "{} spans more than 16 bits, or its knots overflow", AxisName(axis)),
            Self::ValueOutOfOrder { position } => write!(f, "value {position} turns back, so the table has no inverse"),
            Self::ValueSpacing { position } => {
                write!(f, "value {position} is too near to or too far from the one before it for an inverse")
            }
            Self::KnotsNotListed => f.write_str("only a table on listed knots has an inverse; use solve"),
            Self::OutsideGrid { axis } => write!(f, "the query is NaN or outside the knots of {}", AxisName(axis)),
            Self::OtherAxis { axis } => write!(f, "location {axis} is from an axis with other knots than the table's"),
        }
    }
}

impl core::error::Error for Error {}
