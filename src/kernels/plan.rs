//! How [`fold`](super::fold) cuts up the coefficients, and the work space that this needs.
//!
//! Sizes count the variables between rows. They were found by measurement.

use super::sets::set_count;
use super::{RUNTIME, min};
use crate::lanes::{HELIUM, MICROCONTROLLER, ROW_LEN, ROW_VARIABLES};

/// The variables of a leaf, where leaves merge in groups.
const GROUPED_LEAF: usize = 4;
/// The variables that the merge of a whole group adds.
const GROUP: usize = 3;

/// The sizes for one order of derivative.
pub struct Plan {
    /// A leaf has this many, or all of them if there are fewer.
    pub leaf: usize,
    /// The first merge adds at most this many, and later ones add one each.
    pub group: usize,
}

pub const fn plan(order: usize) -> Plan {
    let (leaf, group): (usize, usize) = match (MICROCONTROLLER, order) {
        (false, 0) => (6, 0),
        (false, _) => (GROUPED_LEAF, GROUP),
        (true, 0 | 1) => (5, 0),
        (true, 2) if HELIUM => (GROUPED_LEAF, 1),
        _ => (4, 0),
    };
    Plan { leaf, group }
}

impl Plan {
    /// The variables that the first merge adds, for `n` in all.
    pub const fn group_for(&self, n: usize) -> usize {
        min(n.saturating_sub(ROW_VARIABLES + self.leaf), self.group)
    }

    /// Whether a fixed `n` has a whole group or more, where the optimiser needs hints to keep the loops.
    pub const fn has_whole_group(&self, n: usize) -> bool {
        n != RUNTIME && self.group_for(n) == GROUP
    }
}

/// The most rows on the stack of a fold, for `n` variables or fewer.
pub const fn stack_rows(n: usize, order: usize) -> usize {
    let (variables, plan): (usize, Plan) = (n.saturating_sub(ROW_VARIABLES), plan(order));
    if variables <= plan.leaf {
        return set_count(variables, order);
    }
    let mut level: usize = min(variables, plan.leaf + plan.group);
    let mut rows: usize = set_count(plan.leaf, order) << (level - plan.leaf);
    while level < variables {
        rows += set_count(level, order);
        level += 1;
    }
    rows
}

/// Entries that hold [`stack_rows`] on any target, wherever they start. C's `FMPD_WORK_LEN` is the
/// same formula, so it must never grow.
#[inline]
pub const fn work_len(n: usize, order: usize) -> usize {
    let variables: usize = n.saturating_sub(ROW_VARIABLES);
    // The rows of one block of each size add up to those of the next order.
    let blocks: usize = set_count(variables, order.saturating_add(1));
    let grouped: bool = order > 0 && variables > GROUPED_LEAF;
    let leaves: usize = if grouped { set_count(GROUPED_LEAF, order) << GROUP } else { 0 };
    // The spare row is for alignment.
    ROW_LEN * (blocks + leaves + 1)
}
