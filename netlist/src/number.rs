//! Exact numbers: 4.7k is 4700, and 0.1 is 1/10, so that a balanced bridge gives exactly zero.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use crate::error::{Result, brief, error};

pub type Number = BigRational;

/// A number with more bits than this is rounded to 17 digits, since the work grows with them.
const MAX_BITS: u64 = 256;

/// Scale suffixes in lower case, each before any that it starts with, as factors and powers of ten.
const SUFFIXES: [(&str, i32, i32); 14] = [
    ("meg", 1, 6),
    ("mil", 254, -7),
    ("af", 1, -18),
    ("t", 1, 12),
    ("g", 1, 9),
    ("k", 1, 3),
    ("r", 1, 0),
    ("m", 1, -3),
    ("u", 1, -6),
    ("µ", 1, -6),
    ("μ", 1, -6),
    ("n", 1, -9),
    ("p", 1, -12),
    ("f", 1, -15),
];

pub fn is_scale(letters: &str) -> bool {
    SUFFIXES.iter().any(|suffix| suffix.0 == letters)
}

pub fn integer(value: i32) -> Number {
    Number::from_integer(value.into())
}

pub fn to_f64(number: &Number) -> f64 {
    number.to_f64().unwrap_or(f64::NAN)
}

/// The shortest decimal that rounds to `value`.
pub fn from_f64(value: f64) -> Result<Number> {
    check_range(value, value == 0.0)?;
    let magnitude = take_decimal(&mut format!("{:e}", value.abs()).as_str())?.0;
    Ok(if value < 0.0 { -magnitude } else { magnitude })
}

fn check_range(value: f64, is_zero: bool) -> Result<()> {
    if is_zero || (1e-60..=1e60).contains(&value.abs()) {
        Ok(())
    } else if value.is_nan() {
        Err(error!("the value is not a real number"))
    } else {
        Err(error!("a value must be 0, or of a size from 1e-60 to 1e60"))
    }
}

/// `number`, within the limits on range and length.
pub fn limited(number: Number) -> Result<Number> {
    check_range(to_f64(&number), number.is_zero())?;
    if number.numer().bits() + number.denom().bits() > MAX_BITS {
        from_f64(to_f64(&number))
    } else {
        Ok(number)
    }
}

/// `number` with other last digits, if it has so many that it was probably rounded. Equal numbers stay equal.
///
/// The change is some hundred roundings, so that it outweighs those that are there already.
pub fn nudged(number: &Number) -> Option<Number> {
    let bits = |mut whole: BigInt| {
        while !whole.is_zero() && (&whole % 5_u8).is_zero() {
            whole /= 5;
        }
        whole.bits() - whole.trailing_zeros().unwrap_or(0)
    };
    let value = to_f64(number);
    let scatter = (value.to_bits().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as f64 / 256.0;
    let is_long = bits(number.numer().clone()) + bits(number.denom().clone()) > 36;
    from_f64(value * (1.0 + 1e-14 * (1.0 + 2.0 * scatter))).ok().filter(|_| is_long)
}

/// The root of a number that is not negative. It is exact if it is rational.
pub fn square_root(number: &Number) -> Result<Number> {
    let near = from_f64(to_f64(number).sqrt())?;
    let exact = Number::new(number.numer().sqrt(), number.denom().sqrt());
    Ok(if &(&exact * &exact) == number { exact } else { near })
}

pub fn take_while<'a>(text: &mut &'a str, wanted: impl Fn(char) -> bool) -> &'a str {
    let taken: &str;
    (taken, *text) = text.split_at(text.find(|character| !wanted(character)).unwrap_or(text.len()));
    taken
}

fn digits<'a>(text: &mut &'a str) -> &'a str {
    take_while(text, |character| character.is_ascii_digit())
}

fn decimal(whole: &str, fraction: &str) -> Result<Number> {
    if whole.len() + fraction.len() > 100 {
        return Err(error!("a number has more than 100 digits"));
    }
    let all: BigInt =
        format!("{whole}{fraction}").parse().map_err(|_| error!("a number has no digits"))?;
    Ok(Number::new(all, BigInt::from(10).pow(fraction.len() as u32)))
}

/// Takes digits with a point and an exponent, and tells whether there were only digits.
fn take_decimal(text: &mut &str) -> Result<(Number, bool)> {
    let start = text.len();
    let whole = digits(text);
    let mut fraction = "";
    if let Some(rest) = text.strip_prefix('.') {
        *text = rest;
        fraction = digits(text);
    }
    let mut number = decimal(whole, fraction)?;
    if let Some(signed) = text.strip_prefix('e') {
        let mut rest = signed.strip_prefix(['+', '-']).unwrap_or(signed);
        if !digits(&mut rest).is_empty() {
            let exponent: i32 = signed[..signed.len() - rest.len()].parse().unwrap_or(i32::MAX);
            number *= integer(10).pow(exponent.clamp(-400, 400));
            *text = rest;
        }
    }
    Ok((number, start - text.len() == whole.len()))
}

/// Takes a number with its scale and its unit, such as `10kohm` or `4k7`, from text in lower case.
pub fn take_number(text: &mut &str) -> Result<Number> {
    let start: &str = text;
    let (mut number, only_digits): (Number, bool) = take_decimal(text)?;
    if let Some(&(suffix, factor, exponent)) =
        SUFFIXES.iter().find(|suffix| text.starts_with(suffix.0))
    {
        *text = &text[suffix.len()..];
        if only_digits {
            number += decimal("0", digits(text))?;
        }
        number *= integer(factor) * integer(10).pow(exponent);
    }
    // Any other letter may be a scale that a wrong encoding has spoilt.
    take_while(text, |character| character.is_ascii_alphabetic() || character == 'ω');
    if text.starts_with(|character: char| character.is_alphanumeric() || character == '.') {
        return Err(error!("`{}` is not a number, such as 4.7k, 4k7 or 1e-6", brief(start)));
    }
    limited(number)
}
