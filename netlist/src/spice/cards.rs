//! A card is one line of a netlist, without its comment and with its continuations. This cuts it into words.

use std::collections::HashSet;

use crate::error::{Line, Result, brief, error};

/// Options of a simulator that add parts.
pub const ADDING_OPTIONS: &str =
    "rshunt cshunt gshunt rseries cshuntintern gfloat gfarad thev_induc";

/// A line that defines a part, or starts with a dot.
#[derive(Clone, Debug)]
pub struct Card {
    pub line: Line,
    /// The first word.
    pub name: String,
    pub rest: String,
}

/// The words of a card after its name.
#[derive(Default)]
pub struct Fields<'a> {
    pub words: Vec<&'a str>,
    /// Each `name=value`, with its name in lower case.
    pub settings: Vec<(String, &'a str)>,
}

/// Whether `word` is among `words`, which have blanks between them.
pub fn is_one_of(word: &str, words: &str) -> bool {
    words.split(' ').any(|each| each.eq_ignore_ascii_case(word))
}

/// Whether LTspice wrote the netlist that has these `cards`.
pub fn are_from_ltspice(cards: &[Card]) -> bool {
    cards.iter().any(|card| card.is(".backanno"))
}

pub fn is_separator(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | '(' | ')')
}

impl Card {
    /// Whether its name is among `names`.
    pub fn is(&self, names: &str) -> bool {
        is_one_of(&self.name, names)
    }

    /// The kind of part, in lower case.
    pub fn letter(&self) -> char {
        self.name.chars().next().unwrap_or(' ').to_ascii_lowercase()
    }

    /// The fields of a part, which may not repeat a setting.
    pub fn fields_once(&self) -> Result<Fields<'_>> {
        let fields = self.fields()?;
        let mut seen = HashSet::new();
        if let Some((name, _)) = fields.settings.iter().find(|(name, _)| !seen.insert(name.clone()))
        {
            return Err(error!("`{}=` is given twice", brief(name)));
        }
        Ok(fields)
    }

    pub fn fields(&self) -> Result<Fields<'_>> {
        let mut fields: Fields<'_> = Fields::default();
        let mut rest: &str = &self.rest;
        loop {
            rest = rest.trim_start_matches(is_separator);
            if rest.is_empty() {
                return Ok(fields);
            }
            let word = take_word(&mut rest, false)?;
            if word.eq_ignore_ascii_case("ac") && "vi".contains(self.letter()) {
                // In a source's `AC=1 180`, the phase is a word after the magnitude.
                rest = rest.trim_start().trim_start_matches('=');
            }
            if let Some(value) = rest.trim_start().strip_prefix('=') {
                rest = value.trim_start();
                // ngspice allows `params:a=1`.
                let name = word.rsplit(':').next().unwrap_or(word);
                fields.settings.push((name.to_lowercase(), take_word(&mut rest, true)?));
                // The second of `tc=linear,quadratic`.
                if name.eq_ignore_ascii_case("tc")
                    && let Some(more) = rest.trim_start().strip_prefix(',')
                {
                    rest = more.trim_start();
                    fields.settings.push(("tc2".into(), take_word(&mut rest, true)?));
                }
            } else if !word.eq_ignore_ascii_case("params:") {
                fields.words.push(word);
            }
        }
    }
}

/// A word may have blanks between braces or quotes. So may the value of a setting, between parentheses and
/// around an operator.
fn take_word<'a>(text: &mut &'a str, is_value: bool) -> Result<&'a str> {
    const OPERATORS: [char; 5] = ['+', '-', '*', '/', '^'];
    let mut depth = 0;
    let mut quoted = false;
    let mut end = 0;
    // Where the run of blanks that is being passed ends.
    let mut resume = 0;
    for (index, character) in text.char_indices() {
        match character {
            _ if index < resume => continue,
            '\'' | '"' if quoted || index == 0 => quoted = !quoted,
            _ if quoted => {}
            '{' => depth += 1,
            '(' if is_value => depth += 1,
            '}' if depth > 0 => depth -= 1,
            ')' if is_value && depth > 0 => depth -= 1,
            _ if depth > 0 => {}
            _ if is_value && character.is_whitespace() => {
                let next = text[index..].trim_start();
                if !text[..index].ends_with(OPERATORS) && !next.starts_with(OPERATORS) {
                    break;
                }
                resume = text.len() - next.len();
            }
            _ if is_separator(character) || character == '=' => break,
            _ => {}
        }
        end = index + character.len_utf8();
    }
    if depth > 0 || quoted {
        return Err(error!("`{}` has a bracket or a quote that is not closed", brief(text)));
    }
    if end == 0 {
        return Err(error!("an `=` needs a name before it and a value after it"));
    }
    let word: &str;
    (word, *text) = text.split_at(end);
    Ok(word)
}
