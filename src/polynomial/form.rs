//! What the entry points for coefficients and for values at corners share. The two differ only in their silo.

use crate::kernels::corners::WeightedMean;
use crate::kernels::silo::{MultiplyAdd, Silo};
use crate::lanes::Vector;

/// What a polynomial's 2^n numbers stand for.
pub trait Form {
    /// Their name in errors.
    const NAME: &str;
    /// The butterfly that turns them into derivatives.
    type Silo<V: Vector>: Silo<Lanes = V, Variable = V::Elem>;
}

/// The coefficients of the terms.
pub struct Coefficients;

impl Form for Coefficients {
    const NAME: &str = "r";
    type Silo<V: Vector> = MultiplyAdd<V>;
}

/// The values at the corners of the unit cube.
pub struct CornerValues;

impl Form for CornerValues {
    const NAME: &str = "corners";
    type Silo<V: Vector> = WeightedMean<V>;
}
