//! The list of functions to generate. src/kernels/codelets.rs documents their arguments.

use crate::body::Body;
use crate::family::{ALL_ORDERS, BLOCK, CUBE, Family, PRUNED, TILE, TWO_ROW_BLOCK};
use crate::sets::inner_variables;
use crate::target::{AVX512, COMPACT_DEPTH, FIRST_PASS, Target};
use crate::{cubes, polynomials};

/// The most variables of a polynomial that has a codelet to itself.
const MAX_CODELET_VARIABLES: usize = 8;
/// The most silos between the pairs of a lookup table's corners.
const MAX_PAIR_AXES: usize = 7;

/// The fewest silos of a block whose halves fold side by side. Each half needs a whole leaf.
const LEAST_TWO_ROW_BLOCK: usize = 6;

/// The most silos between the vectors of a codelet of all orders in AVX-512, whose entries then fill the first cache.
const AVX512_PASSES: usize = FIRST_PASS + AVX512.last_pass;

/// The text of the generated module.
pub fn module(target: &Target) -> String {
    let mut pruned = Family::new(target, "pruned", ["n", "order", "width", "avx512"], PRUNED);
    let mut hessian_rows = Family::new(target, "hessian_rows", ["n", "width"], PRUNED);
    let mut all_orders = Family::new(target, "all_orders", ["n", "width", "avx512"], ALL_ORDERS);
    let mut last_pass = Family::new(target, "last_pass", ["width"], CUBE);
    for log_width in 0..=target.most_lanes.ilog2() as usize {
        let width = 1 << log_width;
        last_pass.add([width], |body| cubes::last_pass(body, width));
        for n in (log_width..=MAX_CODELET_VARIABLES).filter(|_| width <= 8) {
            all_orders.add([n, width, 0], |body| polynomials::all_orders(body, n, width));
            let third = n <= 3 || (n < target.third_order_codelets && width > 1);
            for order in 0..=2 + usize::from(third) {
                let write = |body: &mut Body| polynomials::pruned(body, n, order, width);
                pruned.add([n, order, width, 0], write);
                if width == 8 && target.most_lanes > 8 {
                    pruned.add_for(&AVX512, [n, order, width, 1], write);
                }
            }
        }
        for n in
            (log_width..=log_width + AVX512_PASSES).filter(|_| width >= 8 && target.most_lanes > 8)
        {
            all_orders
                .add_for(&AVX512, [n, width, 1], |body| polynomials::all_orders(body, n, width));
        }
        for n in
            (MAX_CODELET_VARIABLES + 1..=target.hessian_rows).filter(|_| matches!(width, 4 | 8))
        {
            hessian_rows.add([n, width], |body| polynomials::hessian_rows(body, n, width));
        }
    }

    let mut cube = Family::new(target, "cube", ["depth", "order"], CUBE);
    let mut block = Family::new(target, "block", ["depth", "order", "avx512"], BLOCK);
    let mut two_row_leaves = Family::new(&AVX512, "two_row_leaves", ["order"], BLOCK);
    let mut two_row_block =
        Family::new(&AVX512, "two_row_block", ["depth", "order"], TWO_ROW_BLOCK);
    for order in 0..target.block.len() {
        for depth in (0..=MAX_PAIR_AXES).filter(|_| order <= 2) {
            cube.add([depth, order], |body| cubes::cube(body, depth, order));
        }
        for depth in 0..=target.block[order] {
            block.add([depth, order, 0], |body| cubes::block(body, depth, order));
        }
        if target.most_lanes > 8 {
            for depth in 0..=AVX512.block[order] {
                block.add_for(&AVX512, [depth, order, 1], |body| cubes::block(body, depth, order));
            }
            two_row_leaves.add([order], |body| cubes::two_row_leaves(body, order));
            for depth in LEAST_TWO_ROW_BLOCK..=AVX512.block[order] {
                two_row_block.add([depth, order], |body| cubes::two_row_block(body, depth, order));
            }
        }
    }
    let mut tile = Family::new(target, "tile", ["depth", "inner"], TILE);
    let mut middle_pass = Family::new(target, "middle_pass", ["depth", "inner"], CUBE);
    for inner in 3..=inner_variables(target.most_lanes) {
        for depth in 0..=FIRST_PASS + target.middle_pass {
            tile.add([depth, inner], |body| cubes::tile(body, depth, inner));
        }
        for depth in [COMPACT_DEPTH, target.middle_pass] {
            middle_pass.add([depth, inner], |body| cubes::middle_pass(body, depth, inner));
        }
    }
    let of_one_size = [pruned.text(), hessian_rows.text(), all_orders.text()];
    let for_loops = [cube.text(), block.text(), tile.text(), middle_pass.text(), last_pass.text()];
    let for_avx512 = [two_row_leaves.text(), two_row_block.text()];
    constants(target) + &of_one_size.concat() + &for_loops.concat() + &for_avx512.concat()
}

/// What the loops around the codelets must know of the target.
fn constants(target: &Target) -> String {
    let numbers = [
        ("MAX_CODELET_VARIABLES", MAX_CODELET_VARIABLES),
        ("AVX512_PASSES", AVX512_PASSES),
        ("COMPACT_DEPTH", COMPACT_DEPTH),
        ("LEAST_TWO_ROW_BLOCK", LEAST_TWO_ROW_BLOCK),
        ("TILE", FIRST_PASS + target.middle_pass),
        ("MIDDLE_PASS", target.middle_pass),
        ("HESSIAN_ROWS", target.hessian_rows),
        ("SLICE_CODELETS", target.slice_codelets),
        ("THIRD_ORDER_CODELETS", target.third_order_codelets),
        ("BATCH_CODELETS", target.batch_codelets),
    ];
    let last_depths = [1, 2, 4, 8, 16].map(|width| cubes::last_depth(target, width));
    let lists: [(&str, &[usize]); 3] = [
        ("BLOCK_DEPTHS", &target.block),
        ("AVX512_BLOCK_DEPTHS", &AVX512.block),
        ("LAST_PASS", &last_depths),
    ];
    let numbers = numbers.map(|(name, number)| format!("pub const {name}: usize = {number};\n"));
    let lists = lists
        .map(|(name, list)| format!("pub const {name}: [usize; {}] = {list:?};\n", list.len()));
    numbers.concat() + &lists.concat()
}
