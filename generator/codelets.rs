//! The list of functions to generate. src/kernels/codelets.rs documents their arguments.

use crate::family::{ALL_ORDERS, BLOCK, CUBE, Family, PRUNED, TILE, WIDE_BLOCK};
use crate::sets::inner_variables;
use crate::target::{AVX512, FIRST_PASS, SOFTWARE_DEPTH, Target};
use crate::{cubes, polynomials};

/// The most variables of a polynomial that has a codelet to itself.
const MAX_VARIABLES: usize = 8;
/// The most silos between the pairs of a lookup table's corners.
const MAX_PAIR_AXES: usize = 7;

/// The fewest silos of a block whose halves fold side by side. Each half needs a whole leaf.
const LEAST_WIDE_BLOCK: usize = 6;

/// The text of the generated module.
pub fn module(target: &Target) -> String {
    let mut pruned = Family::new(target, "pruned", ["n", "order", "width"], PRUNED);
    let mut hessian_rows = Family::new(target, "hessian_rows", ["n", "width"], PRUNED);
    let mut all_orders = Family::new(target, "all_orders", ["n", "width"], ALL_ORDERS);
    let mut last_pass = Family::new(target, "last_pass", ["width"], CUBE);
    for log_width in 0..=target.widest.ilog2() as usize {
        let width = 1 << log_width;
        last_pass.add([width], |body| cubes::last_pass(body, width));
        // Lanes of two rows take only the loops, and what is too small for their last pass.
        let most = if width > 8 {
            log_width + cubes::last_depth(target, width) - 1
        } else {
            MAX_VARIABLES
        };
        for n in log_width..=most {
            all_orders.add([n, width], |body| polynomials::all_orders(body, n, width));
        }
        for n in (log_width..=MAX_VARIABLES).filter(|_| width <= 8) {
            let third = n <= 3 || (n < target.third_order_codelets && width > 1);
            for order in 0..=2 + usize::from(third) {
                pruned.add([n, order, width], |body| polynomials::pruned(body, n, order, width));
            }
        }
        for n in (MAX_VARIABLES + 1..=target.hessian_rows).filter(|_| matches!(width, 4 | 8)) {
            hessian_rows.add([n, width], |body| polynomials::hessian_rows(body, n, width));
        }
    }

    let mut cube = Family::new(target, "cube", ["depth", "order"], CUBE);
    let mut block = Family::new(target, "block", ["depth", "order"], BLOCK);
    let mut block_512 = Family::new(&AVX512, "block_512", ["depth", "order"], BLOCK);
    let mut wide_leaves = Family::new(&AVX512, "wide_leaves", ["order"], BLOCK);
    let mut wide_block = Family::new(&AVX512, "wide_block", ["depth", "order"], WIDE_BLOCK);
    for order in 0..target.block.len() {
        for depth in (0..=MAX_PAIR_AXES).filter(|_| order <= 2) {
            cube.add([depth, order], |body| cubes::cube(body, depth, order));
        }
        for depth in 0..=target.block[order] {
            block.add([depth, order], |body| cubes::block(body, depth, order));
        }
        if target.widest > 8 {
            for depth in 0..=AVX512.block[order] {
                block_512.add([depth, order], |body| cubes::block(body, depth, order));
            }
            wide_leaves.add([order], |body| cubes::wide_leaves(body, order));
            for depth in LEAST_WIDE_BLOCK..=AVX512.block[order] {
                wide_block.add([depth, order], |body| cubes::wide_block(body, depth, order));
            }
        }
    }
    let mut tile = Family::new(target, "tile", ["depth", "inner"], TILE);
    let mut middle_pass = Family::new(target, "middle_pass", ["depth", "inner"], CUBE);
    for inner in 3..=inner_variables(target.widest) {
        for depth in 0..=FIRST_PASS + target.middle_pass {
            tile.add([depth, inner], |body| cubes::tile(body, depth, inner));
        }
        for depth in [SOFTWARE_DEPTH, target.middle_pass] {
            middle_pass.add([depth, inner], |body| cubes::middle_pass(body, depth, inner));
        }
    }
    let of_one_size = [pruned.text(), hessian_rows.text(), all_orders.text()];
    let for_loops = [cube.text(), block.text(), tile.text(), middle_pass.text(), last_pass.text()];
    let wide = [block_512.text(), wide_leaves.text(), wide_block.text()];
    constants(target) + &of_one_size.concat() + &for_loops.concat() + &wide.concat()
}

/// What the loops around the codelets must know of the target.
fn constants(target: &Target) -> String {
    let numbers = [
        ("MAX_VARIABLES", MAX_VARIABLES),
        ("SOFTWARE_DEPTH", SOFTWARE_DEPTH),
        ("WIDE_BLOCK", LEAST_WIDE_BLOCK),
        ("TILE", FIRST_PASS + target.middle_pass),
        ("MIDDLE_PASS", target.middle_pass),
        ("HESSIAN_ROWS", target.hessian_rows),
        ("SLICE_CODELETS", target.slice_codelets),
        ("THIRD_ORDER_CODELETS", target.third_order_codelets),
        ("BATCH_CODELETS", target.batch_codelets),
    ];
    let last_depths = [1, 2, 4, 8, 16].map(|width| cubes::last_depth(target, width));
    let lists: [(&str, &[usize]); 3] =
        [("BLOCK", &target.block), ("BLOCK_512", &AVX512.block), ("LAST_PASS", &last_depths)];
    let numbers = numbers.map(|(name, number)| format!("pub const {name}: usize = {number};\n"));
    let lists = lists
        .map(|(name, list)| format!("pub const {name}: [usize; {}] = {list:?};\n", list.len()));
    numbers.concat() + &lists.concat()
}
