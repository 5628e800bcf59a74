//! Parameters and functions, and which of them a name means.

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};
use std::f64::consts::PI;

use crate::error::{Line, Result, Warnings, brief, error};
use crate::number::{Number, from_f64};

/// The most terms that a whole netlist evaluates.
const MAX_TERMS: usize = 20_000;

/// What all the scopes of a netlist share.
#[derive(Default)]
pub struct Shared {
    /// What to add to the error for an unknown name.
    pub missing_files: String,
    pub is_from_ltspice: bool,
    /// Whether rounded values are [`nudged`](crate::number::nudged).
    pub nudges: bool,
    pub warnings: RefCell<Warnings>,
    pub terms: Cell<usize>,
}

impl Shared {
    pub fn spend(&self, terms: usize) -> Result<()> {
        self.terms.set(self.terms.get() + terms);
        if self.terms.get() > MAX_TERMS {
            return Err(error!("the netlist has more than {MAX_TERMS} terms to evaluate"));
        }
        Ok(())
    }
}

#[derive(Clone)]
pub struct Definition {
    pub line: Line,
    /// Those of a function.
    pub arguments: Vec<String>,
    pub text: String,
}

/// By their names in lower case.
#[derive(Clone, Default)]
pub struct Definitions {
    pub parameters: HashMap<String, Definition>,
    pub functions: HashMap<String, Definition>,
}

/// The parameters of one instance of a block. Each is evaluated when it is first used, so their order is free.
pub struct Scope<'a> {
    definitions: &'a Definitions,
    /// `None` while one is being evaluated.
    values: RefCell<HashMap<String, Option<Number>>>,
    used: RefCell<HashSet<String>>,
    outer: Option<&'a Scope<'a>>,
    pub shared: &'a Shared,
}

impl<'a> Scope<'a> {
    pub fn new(definitions: &'a Definitions, shared: &'a Shared) -> Self {
        Self {
            definitions,
            values: RefCell::default(),
            used: RefCell::default(),
            outer: None,
            shared,
        }
    }

    /// A scope inside this one, with `values` in place of their definitions.
    pub fn inner(&'a self, definitions: &'a Definitions, values: &[(String, Number)]) -> Self {
        let values = RefCell::new(
            values.iter().map(|(name, value)| (name.clone(), Some(value.clone()))).collect(),
        );
        Self { values, outer: Some(self), ..Self::new(definitions, self.shared) }
    }

    pub fn has_parameter(&self, name: &str) -> bool {
        let has = |scope: &Self| {
            scope.definitions.parameters.contains_key(name)
                || scope.values.borrow().contains_key(name)
        };
        name == "pi" || self.and_outer().any(has)
    }

    pub fn has_used(&self, name: &str) -> bool {
        self.used.borrow().contains(name)
    }

    pub fn function(&self, name: &str) -> Option<&Definition> {
        self.and_outer().find_map(|scope| scope.definitions.functions.get(name))
    }

    fn and_outer(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |scope| scope.outer)
    }

    /// In its own definition, a name means the parameter of an outer scope. `evaluate` takes the text of a
    /// definition, and the scope that has it.
    pub fn parameter(
        &self,
        name: &str,
        evaluate: impl Fn(&Self, &str) -> Result<Number>,
    ) -> Result<Number> {
        let mut is_circular = false;
        for scope in self.and_outer() {
            scope.used.borrow_mut().insert(name.into());
            let known = scope.values.borrow().get(name).cloned();
            match (known, scope.definitions.parameters.get(name)) {
                (Some(Some(value)), _) => return Ok(value),
                (Some(None), _) => is_circular = true,
                (None, Some(Definition { line, text, .. })) => {
                    scope.values.borrow_mut().insert(name.into(), None);
                    let value = evaluate(scope, text);
                    scope.values.borrow_mut().remove(name);
                    let value = value.map_err(|error| error.at(line, name))?;
                    scope.values.borrow_mut().insert(name.into(), Some(value.clone()));
                    return Ok(value);
                }
                (None, None) => {}
            }
        }
        match name {
            _ if is_circular => Err(error!("the parameter `{}` depends on itself", brief(name))),
            "pi" => from_f64(PI),
            _ => Err(error!(
                "`{}` is not a number or a parameter; give a value, or define it with .param{}",
                brief(name),
                self.shared.missing_files
            )),
        }
    }
}
