//! Prints bodies as Rust functions.

use std::fmt::Write;

use crate::body::Body;
use crate::target::Target;

/// The type parameters of a codelet, and its parameters after `x`.
pub type Signature =
    (&'static [(&'static str, &'static str)], &'static [(&'static str, &'static str)]);

pub const PRUNED: Signature = (
    &[("O", "FnMut(usize, usize, S::Lanes, usize)")],
    &[("r", "&[Entry<S>]"), ("reflection", "usize"), ("mut store", "O")],
);
pub const ALL_ORDERS: Signature =
    (&[], &[("entries", "InOut<'_, Entry<S>>"), ("reflection", "usize")]);
pub const CUBE: Signature = (
    &[("I", "Fn(usize) -> S::Lanes"), ("O", "FnMut(usize, usize, S::Lanes)")],
    &[("load", "I"), ("mut store", "O")],
);
pub const BLOCK: Signature =
    (&[], &[("r", "&[Entry<S>]"), ("reflection", "usize"), ("stack", "&mut Stack<'_, S::Lanes>")]);
pub const WIDE_BLOCK: Signature =
    (&[], &[BLOCK.1[0], BLOCK.1[1], ("stack", "&mut Stack<'_, Narrow<S>>")]);
pub const TILE: Signature = (&[], &[ALL_ORDERS.1[0], ALL_ORDERS.1[1], ("start", "usize")]);

/// Codelets of one signature, and the `const fn` that chooses among them by some sizes.
pub struct Family<'a, const KEYS: usize> {
    target: &'a Target,
    name: &'static str,
    keys: [&'static str; KEYS],
    signature: Signature,
    functions: String,
    arms: String,
}

impl<'a, const KEYS: usize> Family<'a, KEYS> {
    pub fn new(
        target: &'a Target,
        name: &'static str,
        keys: [&'static str; KEYS],
        signature: Signature,
    ) -> Self {
        Self { target, name, keys, signature, functions: String::new(), arms: String::new() }
    }

    fn generics(&self) -> String {
        self.signature
            .0
            .iter()
            .fold("S: Silo".into(), |list, (name, bound)| format!("{list}, {name}: {bound}"))
    }

    pub fn add(&mut self, sizes: [usize; KEYS], write: impl FnOnce(&mut Body)) {
        let mut body = Body { target: *self.target, lines: Vec::new() };
        write(&mut body);
        let name = self
            .keys
            .iter()
            .zip(sizes)
            .fold(self.name.into(), |name: String, (key, size)| format!("{name}_{key}{size}"));
        let parameters: String =
            self.signature.1.iter().map(|(name, kind)| format!(", {name}: {kind}")).collect();
        let types: String = self.signature.0.iter().map(|(name, _)| format!(", {name}")).collect();
        let (generics, lines) = (self.generics(), body.lines.join("\n    "));
        let _ = writeln!(
            self.functions,
            "\n#[cfg_attr(not(debug_assertions), inline(always))]\n\
             fn {name}<{generics}>(x: &[S::Variable]{parameters}) -> Option<()> {{\n    {lines}\n    Some(())\n}}"
        );
        let _ = writeln!(self.arms, "        {sizes:?} => {name}::<S{types}>,");
    }

    pub fn text(self) -> String {
        let keys = self.keys.map(|key| format!("{key}: usize")).join(", ");
        let types: String = self.signature.1.iter().map(|(_, kind)| format!(", {kind}")).collect();
        format!(
            "\npub const fn {}<{}>({keys}) -> fn(&[S::Variable]{types}) -> Option<()> {{\n    \
             match [{}] {{\n{}        _ => |_{}| None,\n    }}\n}}\n{}",
            self.name,
            self.generics(),
            self.keys.join(", "),
            self.arms,
            ", _".repeat(self.signature.1.len()),
            self.functions,
        )
    }
}
