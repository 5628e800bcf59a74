//! `V(a)`, `V(a,b)` and `I(part)`, in an expression or as the output.

use crate::error::{Result, brief, error};

/// With names as they were written.
#[derive(Clone, Debug)]
pub enum Signal {
    Voltage([String; 2]),
    Current(String),
}

impl Signal {
    /// Takes one from the start of `text`, if it starts with `V(` or `I(`.
    pub fn take(text: &mut &str) -> Option<Result<Self>> {
        let inside = text.strip_prefix(['v', 'V', 'i', 'I'])?.trim_start().strip_prefix('(')?;
        let (inside, rest) =
            inside.split_at(inside.find(['(', ')', '{', '}']).unwrap_or(inside.len()));
        let letter = &text[..1];
        let names = inside.replace(',', " ");
        let Some(rest) = rest.strip_prefix(')') else {
            return Some(Err(error!("expected `)` after `{letter}({}`", brief(inside))));
        };
        *text = rest;
        Some(match (letter, &Vec::from_iter(names.split_whitespace())[..]) {
            ("v" | "V", &[node]) => Ok(Self::Voltage([node.into(), "0".into()])),
            ("v" | "V", &[plus, minus]) => Ok(Self::Voltage([plus.into(), minus.into()])),
            ("i" | "I", &[part]) => Ok(Self::Current(part.into())),
            _ => Err(error!("`{letter}({})` is not V(a), V(a,b) or I(source)", brief(inside))),
        })
    }
}
