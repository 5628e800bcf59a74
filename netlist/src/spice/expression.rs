//! Expressions, which are evaluated as they are read.

use num_traits::Signed;

use super::arithmetic::{OPERATORS, POWER, built_in, nominal, operate};
use super::linear::{Linear, Terms};
use super::rational::Rational;
use super::scope::Scope;
use crate::error::{Result, brief, error};
use crate::number::{Number, integer, is_scale, nudged, take_number, take_while, to_f64};
use crate::signal::Signal;

/// The most brackets and signs inside each other.
const MAX_BRACKETS: usize = 64;
/// The same, counted through parameters and functions too. It bounds the stack.
const MAX_DEPTH: usize = 400;

impl Scope<'_> {
    pub fn evaluate(&self, text: &str) -> Result<Number> {
        Reader::new(self, 0).whole(text)?.constant()
    }

    pub fn evaluate_in_s(&self, text: &str) -> Result<Rational> {
        Reader { locals: &[("s", Rational::s().into())], ..Reader::new(self, 0) }
            .whole(text)?
            .rational()
            .map(Rational::in_lowest_terms)
    }

    /// The voltages and currents of a behavioural source. Its offset does not reach the response.
    pub fn evaluate_signals(&self, text: &str) -> Result<Terms> {
        Ok(Reader { reads_signals: true, ..Reader::new(self, 0) }.whole(text)?.terms)
    }

    pub fn value_of(&self, name: &str) -> Result<Number> {
        Reader::new(self, 0).parameter(name, 0)
    }
}

/// One expression, as it is being read.
#[derive(Clone, Copy)]
struct Reader<'a> {
    scope: &'a Scope<'a>,
    /// A function's arguments, or s.
    locals: &'a [(&'a str, Linear)],
    /// Whether it may have `V(…)` and `I(…)`.
    reads_signals: bool,
    /// The depth at which it began.
    base: usize,
}

impl<'a> Reader<'a> {
    fn new(scope: &'a Scope<'a>, base: usize) -> Self {
        Self { scope, locals: &[], reads_signals: false, base }
    }

    fn whole(self, text: &str) -> Result<Linear> {
        self.scope.shared.spend(text.len() / 256)?;
        let lower = text.to_lowercase();
        let mut rest = lower.trim().trim_matches(['\'', '"']);
        let value = self.operations(&mut rest, 0, false, self.base)?;
        if rest.trim().is_empty() {
            Ok(value)
        } else {
            Err(error!("cannot read `{}` in `{}`", brief(rest.trim()), brief(text)))
        }
    }

    fn parameter(self, name: &str, depth: usize) -> Result<Number> {
        self.scope
            .parameter(name, |scope, text| Reader::new(scope, depth + 1).whole(text)?.constant())
    }

    fn has_local(self, name: &str) -> bool {
        self.locals.iter().any(|local| local.0 == name)
    }

    /// Takes terms and the operators between them that bind at least as tightly as `least`.
    fn operations(
        self,
        text: &mut &str,
        least: u8,
        follows_sign: bool,
        depth: usize,
    ) -> Result<Linear> {
        let start: &str = text;
        let first: Linear = self.term(text, depth + 1)?;
        self.later_terms((start, first), text, least, follows_sign, depth)
    }

    /// The rest of [`Self::operations`], apart so that a chain of first terms does not keep its large frame.
    fn later_terms(
        self,
        (start, mut value): (&str, Linear),
        text: &mut &str,
        least: u8,
        mut is_doubtful: bool,
        depth: usize,
    ) -> Result<Linear> {
        self.nudge(&mut value);
        while let Some(&(operator, binding)) =
            OPERATORS.iter().find(|each| text.trim_start().starts_with(each.0))
            && binding >= least
        {
            *text = &text.trim_start()[operator.len()..];
            let right = self.operations(text, binding + 1, false, depth + 1)?;
            if binding == POWER {
                let is_odd_power = value.constant().is_ok_and(|base| base.is_negative())
                    && !right.constant().is_ok_and(|exponent| (exponent / integer(2)).is_integer());
                self.check_power(
                    &start[..start.len() - text.len()],
                    operator,
                    is_doubtful,
                    is_odd_power,
                )?;
                is_doubtful = true;
            }
            value = operate(value, operator, right)?;
            self.nudge(&mut value);
            self.scope.shared.spend(value.weight())?;
        }
        Ok(value)
    }

    fn nudge(self, value: &mut Linear) {
        if self.scope.shared.nudges
            && let Some(number) = value.constant().ok().as_ref().and_then(nudged)
        {
            *value = number.into();
        }
    }

    /// Refuses a power that the netlist's simulator reads in another way. LTspice reads `-2**2` as 4 and `2**3**2` as 512,
    /// which are `is_doubtful`. ngspice reads `(-2)**3` as 8.
    fn check_power(
        self,
        text: &str,
        operator: &str,
        is_doubtful: bool,
        is_odd_power: bool,
    ) -> Result<()> {
        let is_from_ltspice = self.scope.shared.is_from_ltspice;
        let cause = match operator {
            _ if self.has_local("s") => return Ok(()),
            "^" if is_from_ltspice => "is an exclusive or in LTspice; for a power, write **",
            _ if is_from_ltspice && is_doubtful => {
                "has a sign or a second power, which LTspice takes first; write pow(x, y)"
            }
            _ if !is_from_ltspice && is_odd_power => "loses its sign in ngspice; write pow(x, y)",
            _ => return Ok(()),
        };
        Err(error!("`{}` {cause}", brief(text.trim())))
    }

    /// SPICE takes the letters after a number for a scale and a unit, even in `2pi`, `0.001s` and `20dB`.
    fn number(self, text: &mut &str) -> Result<Number> {
        let start: &str = text;
        let number: Number = take_number(text)?;
        let written = &start[..start.len() - text.len()];
        let letters = &written[written.trim_end_matches(char::is_alphabetic).len()..];
        let is_name = self.has_local(letters) || self.scope.has_parameter(letters);
        let advice = match letters {
            "db" => "for decibels, write the gain as a ratio".into(),
            _ if self.has_local("s") && letters.ends_with('s') => {
                "for a product, write * before the s".into()
            }
            _ if is_name && !is_scale(letters) => {
                format!("for a product, write * before the {}", brief(letters))
            }
            _ => return Ok(number),
        };
        let warning = format!(
            "`{}` is the number {:e}, as in SPICE; {advice}",
            brief(written),
            to_f64(&number)
        );
        self.scope.shared.warnings.borrow_mut().add_once(warning);
        Ok(number)
    }

    fn check_limits(self, depth: usize) -> Result<()> {
        if depth - self.base > MAX_BRACKETS {
            return Err(error!("brackets are nested more than {MAX_BRACKETS} deep"));
        }
        if depth > MAX_DEPTH {
            return Err(error!(
                "parameters, functions and their brackets are nested more than {MAX_DEPTH} deep"
            ));
        }
        self.scope.shared.spend(1)
    }

    fn term(self, text: &mut &str, depth: usize) -> Result<Linear> {
        self.check_limits(depth)?;
        *text = text.trim_start();
        if skip(text, '-') {
            return self.operations(text, POWER, true, depth).map(Linear::negated);
        }
        if skip(text, '+') {
            return self.term(text, depth + 1);
        }
        for (open, close) in [('(', ')'), ('{', '}')] {
            if skip(text, open) {
                let value = self.operations(text, 0, false, depth)?;
                return expect(text, close).map(|()| value);
            }
        }
        if text.starts_with(|character: char| character.is_ascii_digit() || character == '.') {
            return self.number(text).map(Linear::from);
        }
        if self.reads_signals
            && let Some(signal) = Signal::take(text)
        {
            return signal.map(Linear::of_signal);
        }
        let name = take_while(text, |character| character.is_alphanumeric() || character == '_');
        if name.is_empty() {
            Err(error!("expected a number at `{}`", brief(text)))
        } else if skip(text, '(') {
            self.call(name, text, depth)
        } else if let Some((_, value)) = self.locals.iter().find(|local| local.0 == name) {
            Ok(value.clone())
        } else {
            self.parameter(name, depth).map(Linear::from)
        }
    }

    fn built_in(self, name: &str, arguments: Vec<Linear>) -> Result<Linear> {
        if let Some(centre) = nominal(name, &arguments) {
            let warning = format!("`{name}` is not random here, and gives its centre");
            self.scope.shared.warnings.borrow_mut().add_once(warning);
            return Ok(centre);
        }
        let arguments = arguments.into_iter().map(Linear::rational);
        built_in(name, arguments.collect::<Result<_>>()?).map(Linear::from)
    }

    fn call(self, name: &str, text: &mut &str, depth: usize) -> Result<Linear> {
        let mut arguments: Vec<Linear> = Vec::new();
        while !text.trim_start().starts_with(')') && (arguments.is_empty() || skip(text, ',')) {
            arguments.push(self.operations(text, 0, false, depth)?);
        }
        expect(text, ')')?;
        let Some(function) = self.scope.function(name) else {
            return self.built_in(name, arguments);
        };
        if function.arguments.len() != arguments.len() {
            return Err(error!(
                "`{}` takes {} arguments, and not {}",
                brief(name),
                function.arguments.len(),
                arguments.len()
            ));
        }
        let mut locals =
            Vec::from_iter(function.arguments.iter().map(String::as_str).zip(arguments));
        locals.extend(self.locals.iter().rfind(|local| local.0 == "s").cloned());
        Reader { locals: &locals, ..Reader::new(self.scope, depth + 1) }
            .whole(&function.text)
            .map_err(|error| error.at(&function.line, name))
    }
}

fn skip(text: &mut &str, wanted: char) -> bool {
    text.trim_start().strip_prefix(wanted).map(|rest| *text = rest).is_some()
}

fn expect(text: &mut &str, wanted: char) -> Result<()> {
    if skip(text, wanted) {
        Ok(())
    } else {
        Err(error!("expected `{wanted}` before `{}`", brief(text)))
    }
}
