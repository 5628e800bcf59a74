//! The words of an independent source. Only its AC magnitude and phase, and a port's resistance reach the response.

use num_traits::{One, Zero};

use super::cards::is_one_of;
use super::scope::Scope;
use crate::error::{Result, brief, error};
use crate::number::{Number, integer};

const WAVEFORMS: &str =
    "dc sin sine pulse pwl exp sffm am trnoise trrandom distof1 distof2 pwr freq phase";
/// The keywords whose value may also follow an `=`.
pub const WITH_VALUES: &str = "ac acmag acphase portnum z0";
/// What may follow `PWL`.
pub const OF_PWL: &str =
    "r td file repeat for forever endrepeat time_scale_factor value_scale_factor";

/// What a source brings to the response.
pub struct Drive {
    /// 0 without the word AC.
    pub magnitude: Number,
    pub degrees: Number,
    /// The resistance in series, if the source is one of ngspice's ports.
    pub port: Option<Number>,
}

pub fn read(words: &[&str], scope: &Scope<'_>) -> Result<Drive> {
    let mut magnitude = Number::zero();
    let mut degrees = Number::zero();
    let mut is_port = false;
    let mut ohms = None;
    let mut is_pwl = false;
    let is_keyword = |word: &str| is_one_of(word, WAVEFORMS) || is_one_of(word, WITH_VALUES);
    for (index, &word) in words.iter().enumerate() {
        let value = |later: usize| {
            words
                .get(index + later)
                .filter(|next| !is_keyword(next))
                .map(|next| scope.evaluate(next))
                .transpose()
        };
        is_pwl |= is_one_of(word, "pwl");
        match word.to_lowercase().as_str() {
            "ac" => {
                let given = value(1)?;
                if given.is_some() {
                    degrees = value(2)?.unwrap_or(degrees);
                }
                magnitude = given.unwrap_or(Number::one());
            }
            "acmag" => magnitude = value(1)?.unwrap_or(Number::one()),
            "acphase" => degrees = value(1)?.unwrap_or_default(),
            "portnum" => is_port = true,
            "z0" => ohms = value(1)?,
            _ if is_keyword(word) || (is_pwl && is_one_of(word, OF_PWL)) => {}
            // A level is not evaluated, so its parameter does not count as used.
            name if scope.has_parameter(name) => {}
            _ if !word.starts_with(char::is_alphabetic) || scope.evaluate(word).is_ok() => {}
            _ => {
                return Err(error!(
                    "`{}` cannot be modelled; the form is `name node node AC magnitude`, with any waveform",
                    brief(word)
                ));
            }
        }
    }
    if ohms.is_some() && !is_port {
        return Err(error!("z0 needs portnum; for a resistance in series, write Rser="));
    }
    Ok(Drive { magnitude, degrees, port: is_port.then(|| ohms.unwrap_or(integer(50))) })
}
