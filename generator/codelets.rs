//! The list of functions to generate. src/kernels/codelets.rs documents their arguments.

use crate::family::{ALL_ORDERS, BLOCK, CUBE, Family, PRUNED, TILE};
use crate::target::{FIRST_PASS, SOFTWARE_DEPTH, Target};
use crate::{cubes, polynomials};

/// The most variables of a polynomial that has a codelet to itself.
const MAX_VARIABLES: usize = 8;
/// The most silos between the pairs of a lookup table's corners.
const MAX_PAIR_AXES: usize = 7;

/// The text of the generated module.
pub fn module(target: &Target) -> String {
    let mut pruned = Family::new(target, "pruned", ["n", "order", "width"], PRUNED);
    let mut hessian_rows = Family::new(target, "hessian_rows", ["n", "width"], PRUNED);
    let mut all_orders = Family::new(target, "all_orders", ["n", "width"], ALL_ORDERS);
    let mut last_pass = Family::new(target, "last_pass", ["width"], CUBE);
    for log_width in 0..=target.widest.ilog2() as usize {
        let width = 1 << log_width;
        for n in log_width..=MAX_VARIABLES {
            let third = n <= 3 || (n < target.third_order_codelets && width > 1);
            for order in 0..=2 + usize::from(third) {
                pruned.add([n, order, width], |body| polynomials::pruned(body, n, order, width));
            }
            all_orders.add([n, width], |body| polynomials::all_orders(body, n, width));
        }
        for n in (MAX_VARIABLES + 1..=target.hessian_rows).filter(|_| width >= 4) {
            hessian_rows.add([n, width], |body| polynomials::hessian_rows(body, n, width));
        }
        last_pass.add([width], |body| cubes::last_pass(body, width));
    }

    let mut cube = Family::new(target, "cube", ["depth", "order"], CUBE);
    let mut block = Family::new(target, "block", ["depth", "order"], BLOCK);
    for order in 0..target.block.len() {
        for depth in (0..=MAX_PAIR_AXES).filter(|_| order <= 2) {
            cube.add([depth, order], |body| cubes::cube(body, depth, order));
        }
        for depth in 0..=target.block[order] {
            block.add([depth, order], |body| cubes::block(body, depth, order));
        }
    }
    let mut tile = Family::new(target, "tile", ["depth"], TILE);
    let mut middle_pass = Family::new(target, "middle_pass", ["depth"], CUBE);
    for depth in 0..=FIRST_PASS + target.middle_pass {
        tile.add([depth], |body| cubes::tile(body, depth));
    }
    for depth in [SOFTWARE_DEPTH, target.middle_pass] {
        middle_pass.add([depth], |body| cubes::middle_pass(body, depth));
    }
    let of_one_size = [pruned.text(), hessian_rows.text(), all_orders.text()];
    let for_loops = [cube.text(), block.text(), tile.text(), middle_pass.text(), last_pass.text()];
    constants(target) + &of_one_size.concat() + &for_loops.concat()
}

/// What the loops around the codelets must know of the target.
fn constants(target: &Target) -> String {
    let numbers = [
        ("MAX_VARIABLES", MAX_VARIABLES),
        ("SOFTWARE_DEPTH", SOFTWARE_DEPTH),
        ("TILE", FIRST_PASS + target.middle_pass),
        ("MIDDLE_PASS", target.middle_pass),
        ("HESSIAN_ROWS", target.hessian_rows),
        ("SLICE_CODELETS", target.slice_codelets),
        ("THIRD_ORDER_CODELETS", target.third_order_codelets),
        ("BATCH_CODELETS", target.batch_codelets),
    ];
    let last_depths = [1, 2, 4, 8].map(|width| cubes::last_depth(target, width));
    let lists: [(&str, &[usize]); 2] = [("BLOCK", &target.block), ("LAST_PASS", &last_depths)];
    let numbers = numbers.map(|(name, number)| format!("pub const {name}: usize = {number};\n"));
    let lists = lists
        .map(|(name, list)| format!("pub const {name}: [usize; {}] = {list:?};\n", list.len()));
    numbers.concat() + &lists.concat()
}
