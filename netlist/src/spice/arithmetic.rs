//! The operators and the built-in functions.

use num_traits::{One, Signed, ToPrimitive, Zero};

use super::linear::Linear;
use super::rational::{Rational, too_long};
use crate::error::{Result, brief, error};
use crate::number::{Number, from_f64, integer, limited, square_root, to_f64};

/// Each with how tightly it binds, and before any that it starts with.
pub const OPERATORS: [(&str, u8); 12] = [
    ("**", POWER),
    ("^", POWER),
    ("*", 2),
    ("/", 2),
    ("+", 1),
    ("-", 1),
    ("==", 0),
    ("!=", 0),
    ("<=", 0),
    (">=", 0),
    ("<", 0),
    (">", 0),
];
pub const POWER: u8 = 3;

pub fn operate(left: Linear, operator: &str, right: Linear) -> Result<Linear> {
    match operator {
        "+" => left.plus(right),
        "-" => left.plus(right.negated()),
        "*" => left.times(right),
        "/" => left.times(right.rational()?.reciprocal()?.into()),
        "**" | "^" => power(left.rational()?, &right.constant()?).map(Linear::from),
        _ => {
            let order = left.constant()?.cmp(&right.constant()?);
            let holds = match operator {
                "==" => order.is_eq(),
                "!=" => order.is_ne(),
                "<=" => order.is_le(),
                ">=" => order.is_ge(),
                "<" => order.is_lt(),
                _ => order.is_gt(),
            };
            Ok(integer(holds.into()).into())
        }
    }
}

fn power(base: Rational, exponent: &Number) -> Result<Rational> {
    let whole =
        exponent.to_i32().filter(|whole| exponent.is_integer() && (-64..=64).contains(whole));
    match (base.constant(), whole) {
        (Ok(base), Some(whole)) if !base.is_zero() => limited(base.pow(whole)).map(Rational::from),
        (Err(_), Some(whole)) => {
            let base = if whole < 0 { base.reciprocal()? } else { base };
            (0..whole.abs())
                .try_fold(Number::one().into(), |product: Rational, _| product.times(&base))
        }
        (Err(_), None) if exponent.is_integer() => Err(too_long()),
        (base, _) => from_f64(to_f64(&base?).powf(to_f64(exponent))).map(Rational::from),
    }
}

pub fn built_in(name: &str, arguments: Vec<Rational>) -> Result<Rational> {
    if let ("pow", [base, exponent]) = (name, &arguments[..]) {
        return power(base.clone(), &exponent.constant()?);
    }
    let arguments = arguments.iter().map(Rational::constant).collect::<Result<Vec<Number>>>()?;
    let rounded = |function: fn(f64) -> f64, x: &Number| from_f64(function(to_f64(x)));
    limited(match (name, &arguments[..]) {
        ("sqrt", [x]) => square_root(x)?,
        ("abs", [x]) => x.abs(),
        ("min", [x, y]) => x.min(y).clone(),
        ("max", [x, y]) => x.max(y).clone(),
        ("floor", [x]) => x.floor(),
        ("if", [test, yes, no]) => if test * integer(2) > Number::one() { yes } else { no }.clone(),
        ("exp", [x]) => rounded(f64::exp, x)?,
        ("ln" | "log", [x]) => rounded(f64::ln, x)?,
        ("log10", [x]) => rounded(f64::log10, x)?,
        ("sin", [x]) => rounded(f64::sin, x)?,
        ("cos", [x]) => rounded(f64::cos, x)?,
        ("tan", [x]) => rounded(f64::tan, x)?,
        ("atan", [x]) => rounded(f64::atan, x)?,
        ("sinh", [x]) => rounded(f64::sinh, x)?,
        ("cosh", [x]) => rounded(f64::cosh, x)?,
        ("tanh", [x]) => rounded(f64::tanh, x)?,
        ("asinh", [x]) => rounded(f64::asinh, x)?,
        _ => {
            let known = "sqrt, abs, min, max, floor, if, pow, exp, ln, log, log10, sin, cos, tan, atan, sinh, cosh, tanh and asinh";
            return Err(error!(
                "no function `{}` takes {} arguments; there are {known}",
                brief(name),
                arguments.len()
            ));
        }
    })
    .map(Rational::from)
}

/// The centre of a random function, for a Monte Carlo run.
pub fn nominal(name: &str, arguments: &[Linear]) -> Option<Linear> {
    match (name, arguments) {
        ("flat" | "gauss", [_]) => Some(Number::zero().into()),
        ("mc" | "unif" | "aunif", [centre, _]) | ("gauss" | "agauss", [centre, _, _]) => {
            Some(centre.clone())
        }
        _ => None,
    }
}
