//! The first step of a lookup: from the knots of one axis and a query, to the query's [`Position`]. No values are read here.
//!
//! | Module | Job |
//! |---|---|
//! | [`rules`], [`wrap`] | What happens beyond the knots |
//! | [`search`] | Finds the two knots around a query, for floats and for integers |
//! | [`listed`], [`computed`] | The knots that it searches: in a list, or from a function |
//! | [`position`] | Measures a float between its two knots |
//! | [`even`] | Does all that by one division, for evenly spaced floats |

mod computed;
mod even;
mod indices;
mod listed;
mod position;
mod rules;
mod search;
mod wrap;

pub use computed::Computed;
pub use even::Even;
pub use indices::Indices;
pub use listed::{Knots, likely_cell};
pub use position::Position;
pub use rules::{Outside, Rules};
pub use search::{Bracket, Rising, Wrap};
pub use wrap::wrapped;
