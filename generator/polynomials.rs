//! The codelets for a polynomial of one size.

use std::cmp::Reverse;

use crate::body::{Body, Load, first_load, within_rows};
use crate::parts::{Parts, SELECT_PART};
use crate::sets::{inner_variables, position, silos_between_vectors, size, subsets};
use crate::target::FIRST_PASS;
use crate::transpose::Transpose;

/// The expression that loads an entry of `cube`.
fn load(cube: &str, width: usize, index: usize) -> String {
    format!("{}::<S>(&{cube}, {index})", if width == 1 { "splat" } else { "load" })
}

/// The variables below `n` that are not among `first`.
fn later(n: usize, first: &[usize]) -> Vec<usize> {
    (0..n).filter(|k| !first.contains(k)).collect()
}

/// The derivatives up to `order`.
pub fn pruned(body: &mut Body, n: usize, order: usize, width: usize) {
    let silos = silos_between_vectors(n, width);
    let load = |index| load("r", width, index);
    let mut last = Transpose::new(&body.target, n, order, width);
    let mut results = Vec::new();
    body.line(format!("let r = Cube::new(r, {:#b})?;", (1 << n) - 1));
    if silos.len() <= body.target.straight[order] {
        body.silos(n, &later(n, &[]));
        body.fold(&silos, 0, order, &load, &mut |_, set| results.push(set));
        // Vectors of one order fill each other's lanes.
        results.sort_by_key(|&set| (width > 1).then_some(Reverse(size(set))));
        results.into_iter().for_each(|set| last.push(body, set));
        return last.finish(body);
    }
    // A loop has at most 8 turns.
    let adjacent = body.target.adjacent_columns[order];
    let least = silos.len().saturating_sub(3 + adjacent.ilog2() as usize);
    let most = silos.len() - body.target.after_parts;
    let (first, rest) = silos.split_at(body.target.part[order].clamp(least, most));
    let parts = Parts::side_by_side(first, rest, adjacent);
    body.silos(n, first);
    parts.fold(body, order, "let r = r.part(base, bits);", &load);
    body.silos(n, &later(n, first));
    parts.merge(body, order, &mut |body, set| last.push(body, set));
    last.finish(body);
}

/// The silos inside the rows that the fold of a Hessian leaves.
pub fn hessian_rows(body: &mut Body, n: usize, width: usize) {
    let rows = subsets(&Vec::from_iter(3..n), 2);
    let silos = silos_between_vectors(3, width);
    let load =
        |index| format!("S::Lanes::load(&r[{}..])", 8 * position(&rows, index & !7) + index % 8);
    let mut by_size = rows.clone();
    let mut last = Transpose::new(&body.target, n, 2, width);
    by_size.sort_by_key(|&set| Reverse(size(set)));
    body.line(format!("let r = r.get(..{})?;", 8 * rows.len()));
    body.silos(3, &[0, 1, 2]);
    for set in by_size {
        body.fold(&silos, set, 2 - size(set), &load, &mut |body, set| last.push(body, set));
    }
    last.finish(body);
}

/// Every derivative, in one or two passes.
pub fn all_orders(body: &mut Body, n: usize, width: usize) {
    let silos = silos_between_vectors(n, width);
    let inner = inner_variables(width);
    let one_pass = silos.len() <= body.target.last_pass && (width > 1 || n <= FIRST_PASS);
    let (first, last) =
        silos.split_at(if one_pass { 0 } else { (silos.len() - 3).clamp(3, FIRST_PASS) });
    let from_source = |index| first_load(inner, load("part.source", width, index));
    let from_target = |index| match width {
        1 => format!("S::Lanes::splat(part.source.load({index}).0)"),
        _ => format!("part.source.load({index})"),
    };
    let store = |body: &mut Body, index: usize| {
        let store = if width == 1 { "store_lane" } else { "store" };
        body.line(format!("part.{store}({index}, e{index});"));
    };
    body.line(format!("let entries = entries.cube({:#b})?;", (1 << n) - 1));
    if !one_pass {
        body.silos(n, &[&Vec::from_iter(3..inner), first].concat());
        Parts::new(first, last)
            .pass(body, SELECT_PART, &from_source, &mut |body, index| store(body, index));
        body.line("let entries = entries.written();");
    }
    body.silos(n, &later(n, first));
    let finish = |body: &mut Body, index| {
        body.line(format!("let e{index} = S::finished(e{index}, x, base + {index});"));
        store(body, index);
    };
    let load: Load = if one_pass { &from_source } else { &from_target };
    Parts::new(last, first).pass(
        body,
        SELECT_PART,
        load,
        &mut within_rows(last.len(), width, finish),
    );
}
