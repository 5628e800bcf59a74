//! Calls of the all-orders kernel that several entry points share. Their sizes are checked already.

use crate::kernels::all_orders::{CACHED_VARIABLES, all_orders};
use crate::kernels::silo::{AtPoint, Sum, Sums};
use crate::kernels::{RUNTIME, assert_sizes};
use crate::lanes::{MICROCONTROLLER, Real, with_lanes, with_widest_lanes};
use crate::memory::InOut;
use crate::size::MAX_VARIABLES;

/// Every derivative, for a size known at run time.
#[allow(clippy::if_same_then_else, reason = "each copy is optimised for its own sizes")]
#[inline(never)]
pub fn derivatives<T: Real>(entries: InOut<'_, T>, x: &[T]) {
    // It never is, but knowing that spares the kernel its checks.
    if x.len() > MAX_VARIABLES || entries.len() != 1 << x.len() {
        return assert_sizes(None);
    }
    with_widest_lanes!(T, |lanes| {
        // Where flash is plentiful, small sizes get a copy without tiles: a quarter less time at n = 8.
        let small: bool = x.len() <= CACHED_VARIABLES;
        assert_sizes(if !MICROCONTROLLER && small {
            all_orders::<_, _, RUNTIME>(lanes, AtPoint(x), entries)
        } else {
            all_orders::<_, _, RUNTIME>(lanes, AtPoint(x), entries)
        });
    });
}

/// Silos of plain sums. `LEN` is the number of `entries`, or [`RUNTIME`].
#[inline(always)]
pub fn sums<T: Real, const LEN: usize, const INTO_UPPER: bool, const SUBTRACT: bool>(
    sum: Sum<INTO_UPPER, SUBTRACT>,
    entries: &mut (impl AsMut<[T]> + ?Sized),
) {
    with_lanes!(T, |lanes| {
        let entries: &mut [T] = entries.as_mut();
        let silos: Sums<INTO_UPPER, SUBTRACT> = Sums(sum, entries.len().trailing_zeros() as usize);
        assert_sizes(all_orders::<_, _, LEN>(lanes, silos, InOut::in_place(entries)));
    });
}
