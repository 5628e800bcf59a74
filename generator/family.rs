//! Prints bodies as Rust functions.

use std::collections::BTreeMap;
use std::fmt::Write;

use crate::body::Body;
use crate::target::Target;

/// The type parameters of a codelet, and its parameters after `x`.
pub type Signature =
    (&'static [(&'static str, &'static str)], &'static [(&'static str, &'static str)]);

pub const PRUNED: Signature =
    (&[("O", "FnMut(usize, usize, S::Lanes, usize)")], &[("r", "&[Entry<S>]"), ("mut store", "O")]);
pub const ALL_ORDERS: Signature = (&[], &[("entries", "InOut<'_, Entry<S>>")]);
pub const CUBE: Signature = (
    &[("I", "Fn(usize) -> S::Lanes"), ("O", "FnMut(usize, usize, S::Lanes)")],
    &[("load", "I"), ("mut store", "O")],
);
pub const BLOCK: Signature = (&[], &[("r", "&[Entry<S>]"), ("stack", "&mut Stack<'_, S::Lanes>")]);
pub const TWO_ROW_BLOCK: Signature = (&[], &[BLOCK.1[0], ("stack", "&mut Stack<'_, Narrow<S>>")]);
pub const TILE: Signature = (&[], &[ALL_ORDERS.1[0], ("start", "usize")]);

/// Codelets of one signature, and the `const fn` that chooses among them by some sizes.
pub struct Family<'a, const KEYS: usize> {
    target: &'a Target,
    name: &'static str,
    keys: [&'static str; KEYS],
    signature: Signature,
    /// The function of each body. Sizes that come to the same lines share one.
    names: BTreeMap<Vec<String>, String>,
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
        let (functions, arms) = Default::default();
        Self { target, name, keys, signature, names: BTreeMap::new(), functions, arms }
    }

    fn generics(&self) -> String {
        self.signature
            .0
            .iter()
            .fold("S: Silo".into(), |list, (name, bound)| format!("{list}, {name}: {bound}"))
    }

    pub fn add(&mut self, sizes: [usize; KEYS], write: impl FnOnce(&mut Body)) {
        self.add_for(self.target, sizes, write);
    }

    /// [`Self::add`] with the sizes of another target.
    pub fn add_for(
        &mut self,
        target: &Target,
        sizes: [usize; KEYS],
        write: impl FnOnce(&mut Body),
    ) {
        let mut body = Body::new(*target);
        write(&mut body);
        let generics = self.generics();
        let (types, parameters) = self.signature;
        let name = self.names.entry(body.lines).or_insert_with_key(|lines| {
            let sizes = self.keys.iter().zip(sizes).map(|(key, size)| format!("_{key}{size}"));
            let name = self.name.to_owned() + &String::from_iter(sizes);
            let parameters: String =
                parameters.iter().map(|(name, kind)| format!(", {name}: {kind}")).collect();
            let _ = writeln!(
                self.functions,
                "\n#[cfg_attr(not(debug_assertions), inline(always))]\n\
                 fn {name}<{generics}>(x: &[S::Variable]{parameters}) -> Option<()> {{\n    {}\n    Some(())\n}}",
                lines.join("\n    ")
            );
            name
        });
        let types: String = types.iter().map(|(name, _)| format!(", {name}")).collect();
        let _ = writeln!(self.arms, "        {sizes:?} => {name}::<S{types}>,");
    }

    pub fn text(self) -> String {
        let name = self.name;
        let keys = self.keys.map(|key| format!("{key}: usize")).join(", ");
        let types: String = self.signature.1.iter().map(|(_, kind)| format!(", {kind}")).collect();
        format!(
            "\npub const fn {name}<{}>(is_called: bool, {keys}) -> fn(&[S::Variable]{types}) -> Option<()> {{\n    \
             match [{}] {{\n        _ if !is_called => |_{}| None,\n{}        \
             _ => panic!(\"fmpd: the generator wrote no `{name}` of these sizes\"),\n    }}\n}}\n{}",
            self.generics(),
            self.keys.join(", "),
            ", _".repeat(self.signature.1.len()),
            self.arms,
            self.functions,
        )
    }
}
