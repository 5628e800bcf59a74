//! Lookup tables: multilinear interpolation on a grid, with exact derivatives.
//!
//! A *knot* is a breakpoint: an input at which the table has stored values. An axis is knots, with a rule for each side
//! beyond them, and finds the [`Location`] of a query. One location on each axis, and the values, make a [`Cell`], which
//! gives the results.
//!
//! A [`Table`] holds values with an [`Axis`] for each input: listed, even, periodic or scaled. A [`VectorTable`] has several
//! outputs at each point, and [`integer`] needs no floats. For any other way of storing a table, [`locate`] and [`gather`]
//! read the knots and the corners through closures.
//!
//! ```
//! use fmpd::table::{Axis, Outside::*};
//! use fmpd::{Table, const_ok};
//!
//! // f = x·y on the knots {0, 2} × {0, 4}, checked at compile time. The last axis changes fastest.
//! static X: Axis<f32> = const_ok!(Axis::new(&[0.0, 2.0], Clamp, Clamp));
//! static Y: Axis<f32> = const_ok!(Axis::even(0.0, 4.0, 2, Clamp, Extend));
//! static PRODUCT: Table<f32, 2> = const_ok!(Table::on([X, Y], &[0.0, 0.0, 0.0, 8.0]));
//!
//! assert_eq!(PRODUCT.gradient(&[1.0, 1.0]), (1.0, [1.0, 1.0]));
//! assert_eq!(PRODUCT.gradient(&[3.0, 5.0]), (10.0, [0.0, 2.0]));
//! assert_eq!(PRODUCT.cell_at([X.locate(1.0), Y.locate(3.0)])?.value(), 3.0);
//! # Ok::<(), fmpd::Error>(())
//! ```
//!
//! - A query on a knot gives the stored value exactly, and a constant table that constant. An [even](Axis::even) axis needs
//!   knots that its type can hold for that.
//! - Inside the grid, the value is between the least and the greatest corner of its cell. A
//!   monotonic table of one axis gives a monotonic function.
//! - A knot belongs to the cell on its greater side, and the greatest knot to the cell below it.
//!   So a step, which is a repeated knot, takes the value on its greater side.
//! - A corner of zero weight does not reach the value, even if it is NaN or infinite.
//! - A NaN coordinate makes the value, the gradient and the mixed derivatives NaN.

// The files here have the public types. Each folder uses only those before it.
mod locate;

mod cell;

mod solve;

pub mod integer;

mod axis;
mod batch;
mod constructors;
mod gathered;
mod location;
mod lookup;
mod solving;
#[doc(hidden)]
pub mod unchecked;
mod vector;

pub use axis::Axis;
pub use cell::{Cell, Element};
pub use gathered::{Gathered, gather, locate};
pub use locate::Outside;
pub use location::Location;
pub use lookup::Table;
pub use vector::VectorTable;
