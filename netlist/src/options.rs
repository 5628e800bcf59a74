//! What the user adds to a netlist.

use num_traits::Signed;

use crate::error::{Result, brief, error};
use crate::number::{Number, from_f64, take_number};
use crate::part::key;

/// Changes to a netlist as it is read.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Names in lower case, and expressions.
    pub(crate) parameters: Vec<(String, String)>,
    pub(crate) opamps: Vec<OpAmp>,
}

#[derive(Clone, Debug)]
pub struct OpAmp {
    pub name: String,
    /// Among them are `+`, `-` and `out`, once each.
    pub pins: Option<Vec<String>>,
    /// The gain at 0 Hz and the gain-bandwidth product. An ideal op-amp has none.
    pub pole: Option<[Number; 2]>,
}

impl Options {
    /// Replaces a parameter of the main circuit, given as `NAME=VALUE`.
    ///
    /// # Errors
    ///
    /// It does not have that form, or has the ambiguous scale `M`, or the parameter is set already.
    pub fn set(&mut self, assignment: &str) -> Result<()> {
        let sides = assignment
            .split_once('=')
            .map(|(name, value)| (name.trim().to_lowercase(), value.trim()));
        let Some((name, value)) =
            sides.filter(|(name, value)| !name.is_empty() && !value.is_empty())
        else {
            return Err(error!("`{}` is not NAME=VALUE, such as load=10k", brief(assignment)));
        };
        let is_ambiguous = |(index, _): (usize, &str)| {
            let scale = value[index..].to_lowercase();
            value[..index].ends_with(|digit: char| digit.is_ascii_digit() || digit == '.')
                && !scale.starts_with("meg")
                && !scale.starts_with("mil")
        };
        if value.match_indices('M').any(is_ambiguous) {
            return Err(error!(
                "M in `{}` is milli to SPICE; write meg for mega, or m for milli",
                brief(value)
            ));
        }
        if self.parameters.iter().any(|(other, _)| *other == name) {
            return Err(error!("`{}` is set twice", brief(&name)));
        }
        self.parameters.push((name, value.into()));
        Ok(())
    }

    /// Replaces a subcircuit with an op-amp. `NAME` is an ideal one, and `NAME=GAIN,GBW` has one pole, from its
    /// gain at 0 Hz, such as `200k` or `106dB`, and its gain-bandwidth product in hertz.
    ///
    /// Plain names in the subcircuit's definition, such as `in+`, `in-` and `out`, give the order of its pins. Otherwise
    /// five pins are +, −, two supplies and the output. Or list them, as in `NAME(-,+,out)=200k,3meg`, where a pin
    /// with any other name is not connected.
    ///
    /// # Errors
    ///
    /// It does not have that form, or the subcircuit is replaced already.
    pub fn opamp(&mut self, text: &str) -> Result<()> {
        let misfit = || {
            error!(
                "`{}` is not NAME, NAME=GAIN,GBW or NAME(PINS)=GAIN,GBW, such as TL072=200k,3meg",
                brief(text)
            )
        };
        let lower = text.to_lowercase();
        let (head, pole) =
            lower.split_once('=').map_or((&*lower, None), |(head, pole)| (head, Some(pole)));
        let (name, pins) = match head.trim().strip_suffix(')') {
            Some(head) => {
                head.split_once('(').map(|(name, pins)| (name, Some(pins))).ok_or_else(misfit)?
            }
            None => (head, None),
        };
        let pins: Option<Vec<String>> =
            pins.map(|pins| pins.split(',').map(|pin| pin.trim().into()).collect());
        let is_once =
            |pins: &[String], wanted: &str| pins.iter().filter(|pin| *pin == wanted).count() == 1;
        if pins.as_ref().is_some_and(|pins| !["+", "-", "out"].iter().all(|pin| is_once(pins, pin)))
        {
            return Err(error!(
                "the pins in `{}` must have each of +, - and out once",
                brief(text)
            ));
        }
        let number = |text: &str| {
            let mut rest = text.trim();
            let letters = rest.trim_start_matches(|character: char| !character.is_alphabetic());
            let number = take_number(&mut rest)
                .ok()
                .filter(|number| rest.is_empty() && number.is_positive() && !text.contains("db"));
            match number.ok_or_else(misfit)? {
                // Data sheets write 3M for mega.
                number
                    if number < Number::from_integer(1.into())
                        || matches!(letters, "m" | "mhz") =>
                {
                    Err(error!("`{}` is too small; M is milli, so write mega as meg", brief(text)))
                }
                number => Ok(number),
            }
        };
        let gain = |text: &str| match text.trim().strip_suffix("db") {
            Some(decibels) => {
                let decibels =
                    decibels.trim().parse().ok().filter(|&decibels: &f64| decibels >= 0.0);
                from_f64(10_f64.powf(decibels.ok_or_else(misfit)? / 20.0))
            }
            None => number(text),
        };
        let pole = match pole.map(|pole| pole.split_once(',')) {
            Some(Some((first, second))) => Some([gain(first)?, number(second)?]),
            Some(None) => return Err(misfit()),
            None => None,
        };
        let name = key(name.trim());
        if name.is_empty() {
            return Err(misfit());
        }
        if self.opamps.iter().any(|other| other.name == name) {
            return Err(error!("the op-amp `{}` is given twice", brief(&name)));
        }
        self.opamps.push(OpAmp { name, pins, pole });
        Ok(())
    }
}
