//! Text to cards: drops the title and the comments, and joins each line with its continuations.

use std::sync::Arc;

use super::cards::{Card, are_from_ltspice, is_one_of, is_separator};
use super::control::Commands;
use crate::error::{Line, Result, Warnings, error};
use crate::number::take_while;

/// The cards up to `.end`, without `.control` and `.aliases` blocks. The first line is the title, unless it is an included `file`.
pub fn to_cards(text: &str, file: Option<Arc<str>>, warnings: &mut Warnings) -> Result<Vec<Card>> {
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
    cards.iter().try_for_each(refuse_invisible)?;
    Ok(cards)
}

/// Names end up on terminals and in source code, so each character must show.
fn refuse_invisible(card: &Card) -> Result<()> {
    let is_invisible = |character: &char| {
        (character.is_control() && !character.is_whitespace())
            || matches!(character, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' | '\u{fffd}'..='\u{ffff}')
    };
    let Some(character) = card.name.chars().chain(card.rest.chars()).find(is_invisible) else {
        return Ok(());
    };
    let subject: String = card.name.escape_default().collect();
    Err(error!(
        "it has the invisible or damaged character U+{:04X}; remove it",
        u32::from(character)
    )
    .at(&card.line, &subject))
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
