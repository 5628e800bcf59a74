//! What the line of one part says, with its nodes and the parts that it names still as words.

use num_traits::{One, Signed, Zero};

use super::cards::{Card, Fields, is_one_of};
use super::linear::Terms;
use super::part_line::{Context, PartLine, acts_as};
use super::rational::Rational;
use super::source;
use crate::error::{Error, Result, error};
use crate::number::Number;

/// LTspice's parasitics, in the order of [`Element::parasitics`].
pub const PARASITICS: [&str; 4] = ["Rser", "Lser", "Rpar", "Cpar"];

pub struct Element<'a> {
    /// The kind of part that it acts as.
    pub letter: char,
    /// Nodes, and then the names of parts.
    pub connections: Vec<&'a str>,
    pub value: Number,
    /// The AC phase of an independent source.
    pub degrees: Number,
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

impl<'a> Element<'a> {
    pub fn read(card: &'a Card, context: Context<'a>) -> Result<Self> {
        let mut line = PartLine::new(card, fields(card)?, context);
        let changed = line
            .settings
            .iter()
            .find_map(|(name, _)| Some((acts_as(card.letter(), name)?, name.clone())));
        let (letter, setting) = changed.filter(|_| !line.is_pwl()).unzip();
        let letter = letter.unwrap_or(card.letter());
        line.form = match (letter, &setting) {
            ('r', _) => "node node ohms",
            ('l', _) => "node node henries",
            ('c', _) => "node node farads",
            ('k', _) => "inductor inductor coefficient",
            ('v' | 'i', _) => "node node AC magnitude",
            ('e' | 'g', None) => "node node control+ control- gain",
            ('f' | 'h', _) => "node node source gain",
            _ => "node node V=gain*V(a,b)",
        };
        let element = match (letter, setting) {
            ('r' | 'l' | 'c', _) => Self::passive(line, letter),
            ('e'..='h', None) => Self::controlled(line, letter),
            ('b' | 'e' | 'g', setting) => {
                Self::behavioural(line, letter, &setting.unwrap_or_default())
            }
            ('v' | 'i', _) => Self::independent(line, letter),
            ('k', _) => Self::coupling(line),
            _ => Err(not_linear(letter)),
        }?;
        let has_parasitics = !element.parasitics.iter().all(Zero::is_zero);
        if !element.copies.is_positive() || (!element.copies.is_one() && has_parasitics) {
            return Err(error!("`m=` must be positive, and cannot go with parasitics"));
        }
        Ok(element)
    }

    /// A part of value 1, with nothing more than its connections.
    fn plain(letter: char, connections: Vec<&'a str>) -> Self {
        Self {
            letter,
            connections,
            value: Number::one(),
            degrees: Number::zero(),
            signals: None,
            in_s: None,
            copies: Number::one(),
            parasitics: Default::default(),
            has_default_rser: false,
        }
    }

    fn passive(mut line: PartLine<'a>, letter: char) -> Result<Self> {
        let mut part = Self::plain(letter, line.connections(2)?);
        line.take_model(letter)?;
        let mut value = line.take(&letter.to_string());
        // ngspice's resistance in an AC analysis replaces the other.
        if line.card.letter() == 'r'
            && let Some(in_ac) = line.take("ac")
        {
            value = Some(in_ac);
            line.words.drain(..line.words.len().min(1));
        }
        part.has_default_rser =
            letter == 'l' && line.settings.iter().all(|(name, _)| name != "rser");
        if letter != 'r' {
            part.parasitics = parasitics(&mut line, 0)?;
        }
        part.copies = line.take_number("m")?.unwrap_or(Number::one());
        line.skip_settings("temp dtemp")?;
        Ok(Self { value: line.value(value)?, ..part })
    }

    fn coupling(mut line: PartLine<'a>) -> Result<Self> {
        let count = line.words.len().saturating_sub(1).max(2);
        let inductors = line.connections(count)?;
        let value = line.take("k");
        line.skip_settings("")?;
        Ok(Self { value: line.value(value)?, ..Self::plain('k', inductors) })
    }

    /// What all controlled sources have, besides their `count` connections.
    fn source(line: &mut PartLine<'a>, letter: char, count: usize) -> Result<Self> {
        let keyword = |words: &str| line.words.iter().skip(2).find(|word| is_one_of(word, words));
        if let Some(word) = keyword("poly table laplace value") {
            return Err(line.misfit(&format!("`{word}` cannot be modelled")));
        }
        // A node may have that name, but a table leaves words over.
        if line.words.len() > count + 1
            && (keyword("freq").is_some() || line.take("freq").is_some())
        {
            return Err(error!(
                "a FREQ table cannot be modelled, as it is not a ratio of polynomials in s; fit one to it, and write that with Laplace="
            ));
        }
        let mut part = Self::plain(letter, Vec::new());
        let scope = line.context.scope;
        part.in_s = line.take("laplace").map(|text| scope.evaluate_in_s(text)).transpose()?;
        if matches!(letter, 'f' | 'g') {
            part.copies = line.take_number("m")?.unwrap_or(Number::one());
        }
        line.skip_settings("")?;
        Ok(Self { connections: line.connections(count)?, ..part })
    }

    fn controlled(mut line: PartLine<'a>, letter: char) -> Result<Self> {
        let count = if matches!(letter, 'e' | 'g') { 4 } else { 3 };
        let gain = line.take("gain");
        let part = Self::source(&mut line, letter, count)?;
        match part.in_s {
            Some(_) => line.refuse_words(gain).map(|()| part),
            None => Ok(Self { value: line.value(gain)?, ..part }),
        }
    }

    /// It acts as the source of `letter`, and its control is the sum in `setting`.
    fn behavioural(mut line: PartLine<'a>, letter: char, setting: &str) -> Result<Self> {
        let signals =
            line.take(setting).map(|sum| line.context.scope.evaluate_signals(sum)).transpose()?;
        let parasitics = if letter == 'g' { parasitics(&mut line, 2)? } else { Default::default() };
        let part = Self::source(&mut line, letter, 2)?;
        line.refuse_words(None)?;
        Ok(Self {
            signals: Some(signals.ok_or_else(|| line.misfit("it has no value"))?),
            parasitics,
            ..part
        })
    }

    fn independent(mut line: PartLine<'a>, letter: char) -> Result<Self> {
        let is_pwl = line.is_pwl();
        let mut part = Self::plain(letter, line.connections(2)?);
        for keyword in source::WITH_VALUES.split(' ') {
            let value = line.take(keyword);
            line.words.extend(value.into_iter().flat_map(|value| [keyword, value]));
        }
        if letter == 'v' {
            part.parasitics = parasitics(&mut line, 0)?;
        }
        line.skip_settings(if is_pwl { source::OF_PWL } else { "" })?;
        let source::Drive { magnitude, degrees, port } =
            source::read(&line.words, line.context.scope)?;
        if port.is_some() && letter == 'i' {
            return Err(error!("only a voltage source can be a port"));
        }
        part.parasitics[0] += port.unwrap_or_default();
        Ok(Self { value: magnitude, degrees, ..part })
    }
}

/// Takes the settings of the parasitics, from number `first` on.
fn parasitics(line: &mut PartLine<'_>, first: usize) -> Result<[Number; 4]> {
    let mut values: [Number; 4] = Default::default();
    for (name, value) in PARASITICS.iter().zip(&mut values).skip(first) {
        *value = line.take_number(name)?.unwrap_or_default();
    }
    Ok(values)
}

fn not_linear(letter: char) -> Error {
    let (what, instead) = match letter {
        'd' => ("a diode", "its small-signal resistance and capacitance"),
        'q' | 'j' | 'm' | 'z' => ("a transistor", "its small-signal model, of G, R and C"),
        's' | 'w' => ("a switch", "its resistance"),
        't' | 'o' | 'u' | 'y' | 'p' => ("a transmission line", "a ladder of R, L and C"),
        'a' => ("a built-in block", "its parts, or with a B source"),
        _ => {
            return error!(
                "a part starts with R, L, C, K, B, E, F, G, H, V, I or X; start a comment with *"
            );
        }
    };
    error!("{what} cannot be modelled; replace it with {instead}")
}

/// The card's fields, with PSpice's `LAPLACE {sum} = {gain}` and `VALUE {sum}` as settings.
fn fields(card: &Card) -> Result<Fields<'_>> {
    let in_pspice_form = |keyword: &str| {
        let (nodes, rest) = card.rest.split_at(card.rest.to_ascii_lowercase().find(keyword)?);
        let (sum, rest) = rest[keyword.len()..].trim_start().strip_prefix('{')?.split_once('}')?;
        let words = Vec::from_iter(nodes.split_whitespace());
        let rest = rest.trim();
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
