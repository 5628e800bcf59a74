//! Finds functions by the names that a user would give them, in C, C++ or Rust.

use std::collections::BTreeSet;

use super::listing::Symbol;

/// How many names to offer in place of one that is not found.
const SUGGESTIONS: usize = 5;

/// Leaves out all that is between `open` and `close`.
fn without_brackets(name: &str, open: char, close: char) -> String {
    let mut depth = 0;
    let is_outside = |&character: &char| {
        depth += i32::from(character == open);
        let is_outside = depth == 0;
        depth -= i32::from(character == close && depth > 0);
        is_outside
    };
    name.chars().filter(is_outside).collect()
}

/// The ways to write a function's `name`, from the whole of it to the barest.
fn spellings(name: &str) -> Vec<String> {
    let name = name.replace("(anonymous namespace)::", "");
    let name = name.split(" [clone").next().unwrap_or_default();
    // The brackets of an operator are part of its name.
    let (scope, operator) = match name.find("operator").filter(|_| name.contains('(')) {
        Some(start) => {
            let symbol_start = start + "operator".len() + 1;
            let parameters = name.get(symbol_start..).and_then(|rest| rest.find('('));
            (
                &name[..start],
                &name[start..parameters.map_or(name.len(), |place| symbol_start + place)],
            )
        }
        None => (name, ""),
    };
    // gcc ends the name of a copy with such as `.constprop.0`.
    let path = without_brackets(scope, '(', ')').replace(" const", "");
    let path = path.split(['.', '[']).next().unwrap_or_default();
    let bare = without_brackets(path, '<', '>');
    let mut spellings = Vec::new();
    for whole in [
        name.into(),
        path.to_owned() + operator,
        bare.trim_end_matches("::<>").to_owned() + operator,
    ] {
        // Any modules may be left out, and so may the type that a template returns.
        let mut depth = 0;
        spellings.push(whole.clone());
        for (place, character) in whole.char_indices() {
            depth += i32::from(matches!(character, '<' | '('))
                - i32::from(matches!(character, '>' | ')'));
            if depth == 0 && matches!(character, ':' | ' ') {
                spellings.push(whole[place + 1..].into());
            }
        }
    }
    spellings
}

/// Whether `wanted`, which may end in `*`, names the function.
pub fn matches(wanted: &str, function: &Symbol) -> bool {
    let is_fragment = [".part.", ".cold"].iter().any(|mark| function.name.contains(mark));
    let is_wanted = |spelling: &String| match wanted.strip_suffix('*') {
        Some(start) => spelling.starts_with(start) || spelling == wanted,
        None => spelling == wanted && !is_fragment,
    };
    function.name == wanted || spellings(&function.name).iter().any(is_wanted)
}

/// The names of the functions that are most like `wanted`.
pub fn nearest<'a>(wanted: &str, functions: &'a [Symbol]) -> Vec<&'a str> {
    let distance = |name: &str| {
        let distances =
            spellings(name).into_iter().map(|spelling| strsim::levenshtein(wanted, &spelling));
        distances.min()
    };
    let names = functions.iter().map(|function| (distance(&function.name), &*function.name));
    BTreeSet::from_iter(names).into_iter().map(|(_, name)| name).take(SUGGESTIONS).collect()
}

/// A name for `function` that tells it from the `others`, which may include it.
pub fn distinct(function: &Symbol, others: &[&Symbol]) -> String {
    let is_twin =
        |other: &&&Symbol| other.name == function.name && other.addresses != function.addresses;
    let twins = Vec::from_iter(others.iter().filter(is_twin));
    if twins.iter().any(|twin| twin.file == function.file) {
        return format!("{} at {:#x}", function.name, function.addresses.start);
    }
    match &function.file {
        Some(file) if !twins.is_empty() => format!("{} in {file}", function.name),
        _ => function.name.clone(),
    }
}
