//! What the line of one part says, with its nodes and the parts that it names still as words.

use num_traits::{One, Signed, Zero};

use super::cards::{Card, Fields, is_one_of};
use super::linear::Terms;
use super::rational::Rational;
use super::scope::Scope;
use super::source;
use crate::error::{Result, brief, error};
use crate::number::Number;

/// Settings that cannot change the response: initial conditions, noise, and LTspice's ratings.
const IGNORED: &str = "ic tol pwr v irms ipk mfg pn type noise noisy dc wavefile chan";
/// LTspice's parasitics, in the order of [`Element::parasitics`].
pub const PARASITICS: [&str; 4] = ["Rser", "Lser", "Rpar", "Cpar"];

pub struct Element<'a> {
    /// The kind of part that it acts as.
    pub letter: char,
    /// Nodes, and then the names of parts.
    pub connections: Vec<&'a str>,
    pub value: Number,
    /// The control of a behavioural source. The value is then 1.
    pub signals: Option<Terms>,
    /// The gain from `Laplace=`. The value is then 1.
    pub in_s: Option<Rational>,
    pub copies: Number,
    /// Zero where there is none.
    pub parasitics: [Number; 4],
    /// Whether it is an inductor that does not give its `Rser`.
    pub has_default_rser: bool,
}

/// The number of words before the value, the name of a setting that may hold the value, and the whole form.
fn syntax(letter: char, words: usize) -> Result<(usize, &'static str, &'static str)> {
    let instead = |what: &str, advice: &str| Err(error!("{what} cannot be modelled; {advice}"));
    Ok(match letter {
        'r' => (2, "r", "node node ohms"),
        'l' => (2, "l", "node node henries"),
        'c' => (2, "c", "node node farads"),
        'k' => (words.saturating_sub(1).max(2), "k", "inductor inductor coefficient"),
        'e' | 'g' => (4, "gain", "node node control+ control- gain"),
        'f' | 'h' => (3, "gain", "node node source gain"),
        'v' | 'i' => (2, "ac", "node node AC magnitude"),
        'b' => (2, "", "node node V=gain*V(a,b)"),
        'd' => {
            return instead(
                "a diode",
                "replace it with its small-signal resistance and capacitance",
            );
        }
        'q' | 'j' | 'm' | 'z' => {
            return instead(
                "a transistor",
                "replace it with its small-signal model, of G, R and C",
            );
        }
        's' | 'w' => return instead("a switch", "replace it with its resistance"),
        't' | 'o' | 'u' | 'y' | 'p' => {
            return instead("a transmission line", "replace it with a ladder of R, L and C");
        }
        'a' => return instead("a built-in block", "replace it with its parts, or with a B source"),
        _ => {
            return Err(error!(
                "a part starts with R, L, C, K, B, E, F, G, H, V, I or X; start a comment with *"
            ));
        }
    })
}

/// The card's fields, with PSpice's `LAPLACE {sum} = {gain}` and `VALUE {sum}` as settings.
fn fields(card: &Card) -> Result<Fields<'_>> {
    let in_pspice_form = |keyword: &str| {
        let (nodes, rest) = card.rest.split_at(card.rest.to_ascii_lowercase().find(keyword)?);
        let (sum, rest) = rest[keyword.len()..].trim_start().strip_prefix('{')?.split_once('}')?;
        let (words, rest) = (Vec::from_iter(nodes.split_whitespace()), rest.trim());
        let mut settings = vec![("value".into(), sum)];
        if keyword == "laplace" {
            settings.push(("laplace".into(), rest.trim_start_matches('=')));
        } else if !rest.is_empty() {
            return None;
        }
        (words.len() == 2 && "eg".contains(card.letter())).then_some(Fields { words, settings })
    };
    in_pspice_form("laplace")
        .or_else(|| in_pspice_form("value"))
        .map_or_else(|| card.fields_once(), Ok)
}

/// The kind of part that `setting` makes of one with this `letter`.
fn acts_as(letter: char, setting: &str) -> Option<char> {
    match (letter, setting) {
        ('b', "v") | ('e' | 'h', "value") | ('e', "vol") => Some('e'),
        ('b', "i") | ('g' | 'f', "value") | ('g', "cur") => Some('g'),
        ('b' | 'i', "r") => Some('r'),
        _ => None,
    }
}

impl<'a> Element<'a> {
    pub fn read(card: &'a Card, scope: &Scope<'_>, sets_temperature: bool) -> Result<Self> {
        let (mut letter, Fields { mut words, mut settings }) = (card.letter(), fields(card)?);
        let is_pwl = words.iter().skip(2).any(|word| is_one_of(word, "pwl"));
        let mut signals: Option<Terms> = None;
        let change = settings
            .iter()
            .enumerate()
            .find_map(|(index, (name, _))| Some((index, acts_as(letter, name)?)));
        if let Some((index, kind)) = change.filter(|_| !is_pwl) {
            letter = kind;
            if kind != 'r' {
                signals = Some(scope.evaluate_signals(settings.remove(index).1)?);
            }
        }
        let (count, value_name, form) =
            syntax(if signals.is_some() { 'b' } else { letter }, words.len())?;
        let misfit =
            |problem: String| error!("{problem}; the form is `name {form}`, with constant values");
        if let Some(word) = words.iter().skip(2).find(|word| {
            "efgh".contains(letter) && is_one_of(word, "poly table laplace value freq")
        }) {
            return Err(misfit(format!("`{word}` cannot be modelled")));
        }
        let mut rest = words.split_off(count.min(words.len()));
        rest.retain(|word| !is_one_of(word, "noiseless"));

        let is_source = matches!(letter, 'v' | 'i');
        let sets_temperature =
            sets_temperature || settings.iter().any(|(name, _)| is_one_of(name, "temp dtemp"));
        let (mut value, mut in_s): (Option<&str>, Option<Rational>) = (None, None);
        let (mut copies, mut parasitics): (Number, [Number; 4]) =
            (Number::one(), Default::default());
        // ngspice's resistance in an AC analysis replaces the other.
        settings.sort_by_key(|(name, _)| name == "ac");
        for (name, text) in &settings {
            let parasitic = PARASITICS.iter().position(|each| each.eq_ignore_ascii_case(name));
            match (name.as_str(), letter, parasitic) {
                ("ac", 'r', _) if card.letter() == 'r' => {
                    (value, rest) = (Some(*text), rest.split_off(rest.len().min(1)))
                }
                ("ac" | "portnum" | "z0", ..) if is_source => rest.extend(
                    ["ac", "portnum", "z0"].into_iter().filter(|word| word == name).chain([*text]),
                ),
                _ if name == value_name => value = Some(text),
                ("laplace", 'e' | 'f' | 'g' | 'h', _) => in_s = Some(scope.evaluate_in_s(text)?),
                ("m", 'r' | 'l' | 'c' | 'g' | 'f', _) => copies = scope.evaluate(text)?,
                (_, 'l' | 'c' | 'v', Some(index)) => parasitics[index] = scope.evaluate(text)?,
                ("rpar" | "cpar", 'g', Some(index)) if signals.is_some() => {
                    parasitics[index] = scope.evaluate(text)?
                }
                ("tc" | "tc1" | "tc2", ..)
                    if !sets_temperature || scope.evaluate(text)?.is_zero() => {}
                ("temp" | "dtemp", 'r' | 'l' | 'c', _) => {}
                // These steer only LTspice's transient analysis.
                ("window" | "nfft" | "mtol" | "tripdv" | "tripdt" | "trigger", ..) => {}
                _ if (is_one_of(name, IGNORED) && acts_as(card.letter(), name).is_none())
                    || (is_source && is_pwl && is_one_of(name, source::OF_PWL)) => {}
                _ => return Err(misfit(format!("`{}=` cannot be modelled", brief(name)))),
            }
        }
        if words.len() < count {
            return Err(misfit("it has too few words".into()));
        }
        let value: Number = match (value, &rest[..], &in_s) {
            _ if is_source => {
                let (magnitude, port) = source::read(&rest, scope)?;
                if port.is_some() && letter == 'i' {
                    return Err(error!("only a voltage source can be a port"));
                }
                parasitics[0] += port.unwrap_or_default();
                magnitude
            }
            (None, [], _) if in_s.is_some() || signals.is_some() => Number::one(),
            (Some(text), [], None) | (None, &[text], None)
                if signals.is_none() && letter != 'b' =>
            {
                scope.evaluate(text)?
            }
            (None, [], _) => return Err(misfit("it has no value".into())),
            (Some(extra), [], _) | (_, &[.., extra], _) => {
                return Err(misfit(format!("`{}` is one word too many, or a model", brief(extra))));
            }
        };
        if !copies.is_positive() || (!copies.is_one() && !parasitics.iter().all(Zero::is_zero)) {
            return Err(error!("`m=` must be positive, and cannot go with parasitics"));
        }
        let has_default_rser = letter == 'l' && settings.iter().all(|(name, _)| name != "rser");
        Ok(Self {
            letter,
            connections: words,
            value,
            signals,
            in_s,
            copies,
            parasitics,
            has_default_rser,
        })
    }
}
