//! Text to cards: lines without their comments, with their continuations, and cut into words.

use std::collections::HashSet;
use std::sync::Arc;

use super::control::Commands;
use crate::error::{Line, Result, Warnings, brief, error};
use crate::number::take_while;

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

/// The cards up to `.end`, without `.control` and `.aliases` blocks. The first line is the title, unless it is an included `file`.
pub fn split(text: &str, file: Option<Arc<str>>, warnings: &mut Warnings) -> Result<Vec<Card>> {
    let mut cards: Vec<Card> = Vec::new();
    let mut has_ended: bool = false;
    let mut commands = Commands::default();
    // The cards that stand for commands, which a continuation line must not join.
    let mut commanded: Vec<Card> = Vec::new();
    // The first line of a block that is being skipped, with its first and last words.
    let mut skipped: Option<(Line, [&str; 2])> = None;
    for (number, text) in (1..).zip(text.lines()) {
        let line = Line { file: file.clone(), number };
        let mut rest = without_comment(text).trim();
        if (number, &file) == (1, &None) {
            if looks_like_a_card(rest) {
                warnings.add_once("line 1 looks like a part or a card, but SPICE takes it for the title; add a title above it".into());
            }
            continue;
        }
        // ngspice runs what follows `*#` too.
        let in_control = matches!(skipped, Some((_, [".control", _])));
        if let Some(command) = text.trim().strip_prefix("*#").or(in_control.then_some(rest)) {
            commanded.extend(commands.read(command, &line)?);
        }
        if let (Some(more), None, false) = (rest.strip_prefix('+'), &skipped, has_ended) {
            let card = cards
                .last_mut()
                .ok_or_else(|| error!("it continues no line but the title").at(&line, "+"))?;
            card.rest.extend([" ", more]);
            continue;
        }
        let whole: &str = rest;
        let name = take_while(&mut rest, |character| !is_separator(character));
        match (name.to_lowercase().as_str(), &skipped) {
            (word, Some((_, [_, last]))) if word == *last => skipped = None,
            (_, Some(_)) => {}
            ("", _) if rest.is_empty() => {}
            (".control", _) => skipped = Some((line, [".control", ".endc"])),
            // PSpice's names for its plots.
            (".aliases", _) => skipped = Some((line, [".aliases", ".endaliases"])),
            (".end", _) => has_ended = true,
            // LTspice stops at .end, and ngspice reads on.
            _ if has_ended && looks_like_a_card(whole) && !are_from_ltspice(&cards) => {
                return Err(error!(
                    "it follows .end, where some simulators stop; move it up, or remove it"
                )
                .at(&line, name));
            }
            _ if has_ended => {}
            _ => cards.push(Card { line, name: name.into(), rest: rest.into() }),
        }
    }
    if let Some((line, [first, last])) = skipped {
        return Err(error!("it has no {last}").at(&line, first));
    }
    cards.extend(commanded);
    // Names end up on terminals and in source code.
    for card in &cards {
        let hidden = |character: &char| {
            (character.is_control() && !character.is_whitespace())
                || matches!(character, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' | '\u{fffd}'..='\u{ffff}')
        };
        if let Some(character) = card.name.chars().chain(card.rest.chars()).find(hidden) {
            let subject: String = card.name.escape_default().collect();
            return Err(error!(
                "it has the invisible or damaged character U+{:04X}; remove it",
                u32::from(character)
            )
            .at(&card.line, &subject));
        }
    }
    Ok(cards)
}

/// `;` starts a comment anywhere, and `$` and `//` after a blank. `$G_` and PSpice's `$N_` start nodes.
fn without_comment(line: &str) -> &str {
    let starts = |&(index, character): &(usize, char)| {
        let (before, rest) = line.split_at(index);
        let after_blank = before.is_empty() || before.ends_with(char::is_whitespace);
        let is_node = rest.get(..3).is_some_and(|start| is_one_of(start, "$g_ $n_"));
        character == ';'
            || (after_blank && (rest.starts_with("//") || (character == '$' && !is_node)))
    };
    if line.trim_start().starts_with('*') {
        return "";
    }
    line.char_indices().find(starts).map_or(line, |(index, _)| &line[..index])
}

fn is_separator(character: char) -> bool {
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

/// Whether a line that SPICE may drop seems meant to be part of the circuit.
fn looks_like_a_card(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().collect();
    let is_value = |word: &&str| {
        word.starts_with(|character: char| character.is_ascii_digit() || character == '{')
            || word.contains('=')
    };
    let Some(first) = words.first() else { return false };
    let is_part = match first.chars().next().unwrap_or(' ').to_ascii_lowercase() {
        'x' => words.len() >= 3 && first.contains(|character: char| character.is_ascii_digit()),
        letter => {
            let is_numbered = first.contains(|character: char| character.is_ascii_digit());
            words.len() >= 4
                && "rlckbefghvi".contains(letter)
                && (words.last().is_some_and(is_value) || (is_numbered && is_value(&words[3])))
        }
    };
    is_part
        || is_one_of(
            first,
            ".param .params .func .inc .include .lib .global .temp .option .options .step",
        )
}
