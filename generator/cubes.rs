//! The codelets that the loops of `src/kernels` and `src/table` call, for any size.

use crate::body::{Body, Load, first_load, within_rows};
use crate::parts::{Parts, SELECT_PART};
use crate::sets::{ALL, inner_variables, position, silos_between_vectors, size, subsets};
use crate::target::{FIRST_PASS, Target};

/// The pruned silos on vectors that the caller loads and stores.
pub fn cube(body: &mut Body, depth: usize, order: usize) {
    // The smallest serve lookups, whose pairs of corners are interleaved already.
    if depth <= 3 {
        body.target.interleaved = 1;
        body.target.breadth_first = [0, 0];
    }
    let silos = Vec::from_iter(0..depth);
    let (leaf, rest) = silos.split_at(depth.min(body.target.leaf[order]));
    let sets = subsets(&silos, order);
    let parts = Parts::new(leaf, rest);
    let mut store = |body: &mut Body, set| {
        body.line(format!("store({}, {set}, e{set});", position(&sets, set)))
    };
    body.silos(depth, leaf);
    if rest.is_empty() {
        return body.fold(leaf, 0, order, &|index| format!("load({index})"), &mut store);
    }
    parts.fold(body, order, "", &|index| format!("load(base + {index})"));
    body.silos(depth, rest);
    parts.merge(body, order, &mut store);
}

/// The pruned silos between the rows of a block, which pushes the folded rows. Larger blocks all call the codelet of
/// a leaf, which then takes as many as `r` has.
pub fn block(body: &mut Body, depth: usize, order: usize) {
    let n = 3 + depth;
    let silos = Vec::from_iter(3..3 + depth);
    let most = body.target.leaf[order];
    let (leaf, rest) = silos.split_at(depth.min(most));
    if rest.is_empty() {
        let is_shared = depth == most && most < body.target.block[order];
        let leaves = if is_shared { format!("r.len() >> {n}") } else { "1".into() };
        body.line(format!("let leaves: usize = {leaves};"));
        body.line(format!("let r = Cube::new(r.get(..leaves << {n})?, {:#b})?;", (1 << n) - 1));
        body.silos(n, leaf);
        let load = |index| format!("load::<S>(&r, {index})");
        return Parts::of_rows(leaf, &[n]).push(
            body,
            "leaves",
            order,
            "let r = r.part(base, bits);",
            &load,
        );
    }
    let sets = subsets(&silos, order);
    let parts = Parts::of_rows(leaf, rest);
    parts.lists(body, order, |body| {
        body.line(format!("push_block::<S, {order}, {most}>(r, x, stack)?;"));
    });
    body.silos(n, rest);
    body.line(format!(
        "stack.push(1, {}, S::Lanes::COLUMNS, #[inline(always)] |_, column, list| {{",
        sets.len()
    ));
    parts.merge(body, order, &mut |body, set| {
        body.line(format!("list.store({}, e{set});", position(&sets, set)));
    });
    body.line("Some(()) })?;");
}

/// The leaves of a [`two_row_block`]. Each vector has a row of its lower half, and the same row of its upper half.
pub fn two_row_leaves(body: &mut Body, order: usize) {
    let leaf = Vec::from_iter(3..3 + body.target.leaf[order]);
    let n = 3 + leaf.len();
    body.line("let (lower, upper) = r.split_at(r.len() / 2);");
    body.line(format!("let (leaves, bits) = (lower.len() >> {n}, {:#b});", (1 << n) - 1));
    body.line("let r = [Cube::new(lower, bits)?, Cube::new(upper, bits)?];");
    body.silos(n, &leaf);
    let select = "let r = [r[0].part(base, bits), r[1].part(base, bits)];";
    let load = |index| format!("load_halves::<S>(&r, {index})");
    Parts::of_rows(&leaf, &[n]).push(body, "leaves", order, select, &load);
}

/// A [`block`] whose halves fold side by side. Its last silo is between the two rows of each vector.
pub fn two_row_block(body: &mut Body, depth: usize, order: usize) {
    let last = 2 + depth;
    let silos = Vec::from_iter(3..3 + depth);
    let (leaf, rest) = silos[..depth - 1].split_at(body.target.leaf[order]);
    let sets = subsets(&silos, order);
    let parts = Parts::new(leaf, rest);
    parts.lists(body, order, |body| {
        body.line(format!(
            "(const {{ two_row_leaves::<S>(true, {order}) }})(x, r.get(..{})?, stack)?;",
            2 << last
        ));
    });
    body.silos(last, rest);
    body.line(format!("let last = S::Narrow::new(*x.get({last})?);"));
    body.line(format!("stack.push(1, {}, 1, #[inline(always)] |_, _, list| {{", sets.len()));
    parts.merge(body, order, &mut |body, set| {
        body.line(format!("let (lower, upper) = e{set}.halves();"));
        body.line("let (sum, slope) = S::Narrow::BUTTERFLY(last, lower, upper);");
        body.line(format!("list.store({}, sum);", position(&sets, set)));
        if size(set) < order {
            body.line(format!("list.store({}, slope);", position(&sets, set | 1 << last)));
        }
    });
    body.line("Some(()) })?;");
}

/// Every butterfly between the rows of a tile, in one or two passes.
pub fn tile(body: &mut Body, depth: usize, inner: usize) {
    let n = inner + depth;
    let silos = Vec::from_iter(inner..inner + depth);
    let (first, second) =
        silos.split_at(if depth > FIRST_PASS { depth.div_ceil(2) } else { depth });
    let pass = |body: &mut Body, silos: &[usize], others: &[usize], load: Load| {
        let store = &mut |body: &mut Body, i| body.line(format!("part.store({i}, e{i});"));
        body.silos(n, silos);
        Parts::of_rows(silos, others).pass(body, SELECT_PART, load, store);
    };
    body.line(format!("let entries = entries.cube({0:#b})?.part(start, {0:#b});", (1 << n) - 1));
    body.silos(n, &Vec::from_iter(3..inner));
    let load = |index| first_load(inner, format!("load::<S>(&part.source, {index})"));
    pass(body, first, second, &load);
    if !second.is_empty() {
        body.line("let entries = entries.written();");
        pass(body, second, first, &|index| format!("part.source.load({index})"));
    }
}

/// Every butterfly between some rows that are far apart.
pub fn middle_pass(body: &mut Body, depth: usize, inner: usize) {
    let silos = Vec::from_iter(inner..inner + depth);
    body.silos(inner + depth, &silos);
    Parts::of_rows(&silos, &[]).pass(
        body,
        "",
        &|index| format!("load(base + {index})"),
        &mut |body, index| body.line(format!("store(0, base + {index}, e{index});")),
    );
}

/// The silos between rows in the last pass.
pub fn last_depth(target: &Target, width: usize) -> usize {
    (target.last_pass.min(FIRST_PASS) + width.ilog2() as usize - 3).clamp(1, 3)
}

/// Every butterfly between some rows that are far apart, and then inside them.
pub fn last_pass(body: &mut Body, width: usize) {
    let n = inner_variables(width) + last_depth(&body.target, width);
    let silos = silos_between_vectors(n, width);
    let load = |index| format!("load({index})");
    body.silos(n, &Vec::from_iter(0..n));
    let store = |body: &mut Body, index| body.line(format!("store(0, {index}, e{index});"));
    body.fold(&silos, 0, ALL, &load, &mut within_rows(silos.len(), width, store));
}
