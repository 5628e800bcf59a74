//! Expressions, which are evaluated as they are read.

use num_traits::{One, Signed, Zero};

use super::arithmetic::{OPERATORS, POWER, built_in, nominal, operate};
use super::linear::{Linear, Signal};
use super::scope::Scope;
use crate::error::{Result, brief, error};
use crate::number::{Number, integer, take_number, take_while};

/// The most brackets and signs inside each other.
const MAX_BRACKETS: usize = 64;
/// The same, counted through parameters and functions too. It bounds the stack.
const MAX_DEPTH: usize = 400;

/// One expression, as it is being read.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub scope: &'a Scope<'a>,
    /// A function's arguments, or s.
    pub locals: &'a [(&'a str, Linear)],
    /// Whether it may have `V(…)` and `I(…)`.
    pub reads_signals: bool,
    /// The depth at which it began.
    pub base: usize,
}

impl<'a> Reader<'a> {
    pub fn new(scope: &'a Scope<'a>, base: usize) -> Self {
        Self { scope, locals: &[], reads_signals: false, base }
    }

    pub fn whole(self, text: &str) -> Result<Linear> {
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

    /// Takes terms and the operators between them that bind at least as tightly as `least`.
    fn operations(
        self,
        text: &mut &str,
        least: u8,
        follows_sign: bool,
        depth: usize,
    ) -> Result<Linear> {
        let (start, mut value): (&str, Linear) = (text, self.term(text, depth + 1)?);
        let mut is_doubtful = follows_sign;
        while let Some(&(operator, binding)) =
            OPERATORS.iter().find(|each| text.trim_start().starts_with(each.0))
            && binding >= least
        {
            *text = &text.trim_start()[operator.len()..];
            let right = self.operations(text, binding + 1, false, depth + 1)?;
            if binding == POWER {
                is_doubtful |= value.constant().is_ok_and(|base| base.is_negative())
                    && !right.constant().is_ok_and(|exponent| (exponent / integer(2)).is_integer());
                self.doubt_power(&start[..start.len() - text.len()], operator, is_doubtful);
                is_doubtful = true;
            }
            value = operate(value, operator, right)?;
            self.scope.shared.spend(value.weight())?;
        }
        Ok(value)
    }

    /// LTspice reads `-2**2` as 4 and `2**3**2` as 512. ngspice has -4 and 64, and reads `(-2)**3` as 8.
    fn doubt_power(self, text: &str, operator: &str, is_doubtful: bool) {
        let (shared, is_in_s) = (self.scope.shared, self.locals.iter().any(|local| local.0 == "s"));
        let cause = match operator {
            _ if is_in_s => return,
            "^" if shared.is_from_ltspice => {
                "is a power here, but an exclusive or in LTspice; write **"
            }
            _ if is_doubtful => {
                "has a sign or a second power, which the simulators read in different ways; write pow(x, y)"
            }
            _ => return,
        };
        shared.warnings.borrow_mut().add_once(format!("`{}` {cause}", brief(text.trim())));
    }

    fn term(self, text: &mut &str, depth: usize) -> Result<Linear> {
        if depth - self.base > MAX_BRACKETS {
            return Err(error!("brackets are nested more than {MAX_BRACKETS} deep"));
        }
        if depth > MAX_DEPTH {
            return Err(error!(
                "parameters, functions and their brackets are nested more than {MAX_DEPTH} deep"
            ));
        }
        self.scope.shared.spend(1)?;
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
            return take_number(text).map(Linear::from);
        }
        let name = take_while(text, |character| character.is_alphanumeric() || character == '_');
        if name.is_empty() {
            Err(error!("expected a number at `{}`", brief(text)))
        } else if self.reads_signals && matches!(name, "v" | "i") && skip(text, '(') {
            signal(name, text)
        } else if skip(text, '(') {
            self.call(name, text, depth)
        } else if let Some((_, value)) = self.locals.iter().find(|local| local.0 == name) {
            Ok(value.clone())
        } else {
            self.scope.parameter(name, depth).map(Linear::from)
        }
    }

    fn call(self, name: &str, text: &mut &str, depth: usize) -> Result<Linear> {
        let mut arguments: Vec<Linear> = Vec::new();
        while !text.trim_start().starts_with(')') && (arguments.is_empty() || skip(text, ',')) {
            arguments.push(self.operations(text, 0, false, depth)?);
        }
        expect(text, ')')?;
        let Some(function) = self.scope.function(name) else {
            if let Some(centre) = nominal(name, &arguments) {
                let warning = format!("`{name}` is not random here, and gives its centre");
                self.scope.shared.warnings.borrow_mut().add_once(warning);
                return Ok(centre);
            }
            let arguments = arguments.into_iter().map(Linear::rational);
            return built_in(name, arguments.collect::<Result<_>>()?).map(Linear::from);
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

/// Takes the rest of `V(a)`, `V(a,b)` or `I(source)`.
fn signal(letter: &str, text: &mut &str) -> Result<Linear> {
    let inside = take_while(text, |character| !"(){}".contains(character));
    expect(text, ')')?;
    let names = Vec::from_iter(inside.replace(',', " ").split_whitespace().map(String::from));
    let signal = match (letter, &names[..]) {
        ("v", [node]) => Signal::Voltage([node.clone(), "0".into()]),
        ("v", [plus, minus]) => Signal::Voltage([plus.clone(), minus.clone()]),
        ("i", [source]) => Signal::Current(source.clone()),
        _ => return Err(error!("`{letter}({})` is not V(a), V(a,b) or I(source)", brief(inside))),
    };
    Ok(Linear { offset: Number::zero().into(), terms: vec![(signal, Number::one())] })
}
