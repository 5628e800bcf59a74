//! The words and settings of a part's line. Each kind of part takes those that it knows, and any that are left
//! must change nothing.

use num_traits::{One, Zero};

use super::cards::{Card, Fields, is_one_of};
use super::deck::Deck;
use super::scope::Scope;
use crate::error::{Error, Result, brief, error};
use crate::number::Number;

/// Settings that cannot change the response: initial conditions, noise, LTspice's ratings, and what steers its
/// transient analysis.
const IGNORED: &str = "ic tol pwr v irms ipk mfg pn type noise noisy dc wavefile chan window nfft mtol tripdv tripdt trigger";
/// Those that change nothing at the nominal temperature.
const BY_TEMPERATURE: &str = "tc tc1 tc2 tce";
const TEMPERATURES: &str = "temp dtemp tnom t_abs t_measured t_rel_global t_rel_local";

/// Where a line stands.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub deck: &'a Deck,
    pub block: usize,
    pub scope: &'a Scope<'a>,
}

/// What has not been taken yet.
pub struct PartLine<'a> {
    pub card: &'a Card,
    pub context: Context<'a>,
    pub words: Vec<&'a str>,
    pub settings: Vec<(String, &'a str)>,
    /// What should follow the name, for an error.
    pub form: &'static str,
    sets_temperature: bool,
}

impl<'a> PartLine<'a> {
    pub fn new(
        card: &'a Card,
        Fields { words, settings }: Fields<'a>,
        context: Context<'a>,
    ) -> Self {
        let sets_temperature = context.deck.sets_temperature
            || settings.iter().any(|(name, _)| is_one_of(name, TEMPERATURES));
        Self { card, context, words, settings, form: "", sets_temperature }
    }

    pub fn is_pwl(&self) -> bool {
        self.words.iter().skip(2).any(|word| is_one_of(word, "pwl"))
    }

    pub fn misfit(&self, problem: &str) -> Error {
        error!("{problem}; the form is `name {}`, with constant values", self.form)
    }

    /// Takes the `count` words before the value.
    pub fn connections(&mut self, count: usize) -> Result<Vec<&'a str>> {
        if self.words.len() < count {
            return Err(self.misfit("it has too few words"));
        }
        let connections = self.words.drain(..count).collect();
        self.words.retain(|word| !is_one_of(word, "noiseless"));
        Ok(connections)
    }

    pub fn take(&mut self, setting: &str) -> Option<&'a str> {
        let index =
            self.settings.iter().position(|(name, _)| name.eq_ignore_ascii_case(setting))?;
        Some(self.settings.remove(index).1)
    }

    pub fn take_number(&mut self, setting: &str) -> Result<Option<Number>> {
        self.take(setting).map(|text| self.context.scope.evaluate(text)).transpose()
    }

    /// Takes the name of a `.model` for the R, L or C of `letter`, which must leave its value as it is.
    pub fn take_model(&mut self, letter: char) -> Result<()> {
        let Context { deck, block, scope } = self.context;
        // A word by itself is the value, even if a model has its name.
        let has_value = self.words.len() > 1
            || self.settings.iter().any(|(name, _)| *name == letter.to_string());
        let named = self
            .words
            .iter()
            .enumerate()
            .find_map(|(index, word)| Some((index, deck.model(block, word)?)));
        let Some((index, model)) = named.filter(|_| has_value) else { return Ok(()) };
        let name = brief(self.words.remove(index));
        let Fields { words, settings } = model.fields()?;
        let kinds = match letter {
            'r' => "r res",
            'l' => "l ind",
            _ => "c cap",
        };
        if !words.get(1).is_some_and(|kind| is_one_of(kind, kinds)) {
            return Err(error!("the model `{name}` is for another kind of part"));
        }
        self.sets_temperature |=
            settings.iter().any(|(setting, _)| is_one_of(setting, TEMPERATURES));
        for (setting, text) in &settings {
            let changes_nothing = match setting.split('/').next().unwrap_or_default() {
                // PSpice multiplies the value by it.
                factor if factor == letter.to_string() => scope.evaluate(text)?.is_one(),
                "dev" | "lot" | "kf" | "af" | "noisy" => true,
                "vc1" | "vc2" | "il1" | "il2" => scope.evaluate(text)?.is_zero(),
                other => is_one_of(other, TEMPERATURES) || self.is_idle_coefficient(other, text)?,
            };
            if !changes_nothing {
                return Err(error!(
                    "its model `{name}` has `{}={}`, which may change its value; write the value that it has, with no model",
                    brief(setting),
                    brief(text)
                ));
            }
        }
        Ok(())
    }

    /// Whether it is a temperature coefficient that changes nothing.
    fn is_idle_coefficient(&self, name: &str, text: &str) -> Result<bool> {
        Ok(is_one_of(name, BY_TEMPERATURE)
            && (!self.sets_temperature || self.context.scope.evaluate(text)?.is_zero()))
    }

    /// Refuses any setting that is left, unless it changes nothing or is among `others`.
    pub fn skip_settings(&self, others: &str) -> Result<()> {
        for (name, text) in &self.settings {
            // On a B source, `V=` is no rating.
            let is_ignored =
                is_one_of(name, IGNORED) && acts_as(self.card.letter(), name).is_none();
            if !is_ignored && !is_one_of(name, others) && !self.is_idle_coefficient(name, text)? {
                return Err(self.misfit(&format!("`{}=` cannot be modelled", brief(name))));
            }
        }
        Ok(())
    }

    /// Refuses any word that is left, or else an `extra` one.
    pub fn refuse_words(&self, extra: Option<&str>) -> Result<()> {
        self.words.last().copied().or(extra).map_or(Ok(()), |word| {
            Err(self.misfit(&format!(
                "`{}` is one word too many, or a model that no .model defines",
                brief(word)
            )))
        })
    }

    /// The value: from a `setting`, or else the only word that is left.
    pub fn value(&mut self, setting: Option<&'a str>) -> Result<Number> {
        let text = setting.or_else(|| (!self.words.is_empty()).then(|| self.words.remove(0)));
        // PSpice names a model before the value.
        if let (Some(first), [_]) = (text, &self.words[..])
            && self.context.scope.evaluate(first).is_err()
        {
            self.words = vec![first];
        }
        self.refuse_words(None)?;
        let text = text.ok_or_else(|| self.misfit("it has no value"))?;
        if setting.is_none() && has_bare_arithmetic(text) {
            return Err(error!(
                "`{}` is not one value; remove any rating, or put an expression in braces",
                brief(text)
            ));
        }
        self.context.scope.evaluate(text)
    }
}

/// Whether `word` has an operator outside braces and quotes, besides the sign of a number or of its exponent.
fn has_bare_arithmetic(word: &str) -> bool {
    let mut depth: i32 = 0;
    let is_operator = |(index, character): (usize, char)| {
        depth += i32::from(character == '{') - i32::from(character == '}');
        let before = word[..index].strip_suffix(['e', 'E']);
        let is_exponent = before.is_some_and(|digits| {
            digits.ends_with(|digit: char| digit.is_ascii_digit() || digit == '.')
        });
        depth == 0
            && ("*/^".contains(character)
                || ("+-".contains(character) && index > 0 && !is_exponent))
    };
    !word.starts_with(['\'', '"']) && word.char_indices().any(is_operator)
}

/// The kind of part that `setting` makes of one with this `letter`.
pub fn acts_as(letter: char, setting: &str) -> Option<char> {
    match (letter, setting) {
        ('b', "v") | ('e' | 'h', "value") | ('e', "vol") => Some('e'),
        ('b', "i") | ('g' | 'f', "value") | ('g', "cur") => Some('g'),
        ('b' | 'i', "r") => Some('r'),
        _ => None,
    }
}
