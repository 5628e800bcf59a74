//! What any random lookup table must do.

pub mod integer;
pub mod kinds;
pub mod solve;
pub mod table;
pub mod vector;
