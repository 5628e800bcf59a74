//! Lookups in integers alone, correctly rounded, for chips with no FPU.
//!
//! Knots and values are 8- or 16-bit integers, on 1 to 3 axes. A result is the exact interpolated value, rounded
//! to the nearest integer, and a tie goes to the greater. So it is exact on knots, stays between its corners, is
//! monotonic where the table is, and is the same on every target. Nothing overflows.
//!
//! ```
//! use fmpd::const_ok;
//! use fmpd::table::Outside::Clamp;
//! use fmpd::table::integer::{Axis, SLOPE_ONE, Table};
//!
//! static SENSOR: Axis<u16> = const_ok!(Axis::new(&[0, 1020], Clamp, Clamp));
//! static DUTY: Table<u16, 1, u8> = const_ok!(Table::on([SENSOR], &[0, 255]));
//!
//! assert_eq!(DUTY.value(&[130]), 33);
//! assert_eq!(DUTY.gradient(&[129]), (32, [SLOPE_ONE / 4]));
//! ```
//!
//! Falling knots, steps, single knots, clamping and wrapping are as for [floats](super). No axis extends.
//! [`Cell::at`] takes locations from any mixture of [`Axis`], [`EvenAxis`] and [`ScaledAxis`].

mod axis;
mod cell;
mod divide;
pub(super) mod even;
mod location;
mod lookup;
pub(super) mod position;

pub use axis::{Axis, ScaledAxis};
pub use cell::{Cell, SLOPE_ONE};
pub use even::EvenAxis;
pub use location::Location;
pub use lookup::Table;

pub use crate::lanes::Integer;
