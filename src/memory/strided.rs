//! Views of the rows that make up a cube.
//!
//! Loads and stores wrap their indices where slices would branch. The wrapping of constants
//! compiles away, while even a branch that is later removed leads the optimiser to reorder a
//! kernel, which then spills registers.

use core::marker::PhantomData;

use super::{Count, InOut};
use crate::lanes::{FIRST_SILOS, Lanes, Packed, ROW_LEN, Row};

/// Where the vector at `offset` starts in a row.
#[inline(always)]
fn in_row<V: Packed>(offset: usize) -> usize {
    offset & (ROW_LEN - V::WIDTH)
}

/// `C::COUNT` adjacent rows, a power of two.
pub struct AdjacentRows<'a, E, C>(&'a [Row<E>], PhantomData<C>);

impl<'a, E, C: Count> AdjacentRows<'a, E, C> {
    /// The first rows of `rows`, if there are enough.
    #[inline(always)]
    pub fn new(rows: &'a [Row<E>]) -> Option<Self> {
        const { assert!(C::COUNT.is_power_of_two()) };
        Some(Self(rows.get(..C::COUNT)?, PhantomData))
    }

    /// The vector at `offset` in `row`, once the bits of `reflection` are flipped in its index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn load<V: Lanes<Elem = E>>(&self, row: usize, offset: usize, reflection: usize) -> V {
        let (first, index): (*const E, usize) =
            (self.0.as_ptr().cast(), row % C::COUNT * ROW_LEN + in_row::<V>(offset));
        let mask: usize = C::COUNT * ROW_LEN - V::WIDTH;
        // SAFETY: the row is one of `C::COUNT`, and the vector ends within it.
        unsafe {
            V::read(if const { V::CORNERS } {
                place(first, mask, index, reflection)
            } else {
                first.add(index)
            })
        }
    }
}

/// The entry at `index ^ reflection`, of at most 256, a power of two.
///
/// It is reached by a step forward or back for each variable between rows, in the reverse order of their silos.
/// So the loads of a cube share all but one addition each.
#[inline(always)]
pub fn reflected<T: Copy, const LEN: usize>(
    entries: &[T; LEN],
    index: usize,
    reflection: usize,
) -> T {
    const { assert!(LEN.is_power_of_two()) };
    debug_assert!(LEN <= 256);
    let (index, reflection): (usize, usize) = (index % LEN, reflection % LEN);
    let mut entry: *const T = entries.as_ptr().wrapping_add((index % ROW_LEN) ^ reflection);
    macro_rules! steps {
        ($($bit:literal)*) => {$(
            let step: isize = $bit - 2 * (reflection & $bit) as isize;
            entry = entry.wrapping_offset(step * (index / $bit % 2) as isize);
        )*};
    }
    steps!(128 64 32 16 8);
    // SAFETY: each step flips a bit of an index below `LEN`.
    unsafe { *entry }
}

/// The address of entry `(index ^ reflection) & mask`.
///
/// # Safety
///
/// Entry `mask` is in the same array as `first`.
#[inline(always)]
unsafe fn place<E>(first: *const E, mask: usize, index: usize, reflection: usize) -> *const E {
    // Four pointers serve the first two silos, so that four loads share the rest of the sum.
    let part = inlined!(|bits: usize| (index & bits) ^ (reflection & bits));
    // SAFETY: the two parts have no bit in common, so their sum is at most `mask`.
    unsafe { first.add(part(mask & FIRST_SILOS)).add(part(mask & !FIRST_SILOS)) }
}

/// `C::COUNT` equal parts of an array, `stride` entries apart, to be walked side by side.
pub struct Strided<'a, E, C> {
    first: InOut<'a, E>,
    stride: usize,
    count: PhantomData<fn() -> C>,
}

impl<'a, E, C: Count> Strided<'a, E, C> {
    #[inline(always)]
    pub fn new(entries: InOut<'a, E>) -> Self {
        const { assert!(C::COUNT.is_power_of_two()) };
        let stride: usize = entries.len() / C::COUNT;
        Self { first: entries.part(0, stride), stride, count: PhantomData }
    }

    /// The entries in each part.
    #[cfg(feature = "parallel")]
    pub fn len(&self) -> usize {
        self.first.len()
    }

    /// The first half of every part, and the rest.
    #[cfg(feature = "parallel")]
    pub fn halves(self) -> (Self, Self) {
        let (left, right) = self.first.halves();
        (Self { first: left, ..self }, Self { first: right, ..self })
    }

    /// Row `index` of each part, if they are that long.
    #[inline(always)]
    pub fn row(&self, index: usize) -> Option<StridedRows<'_, E, C>> {
        let first: InOut<'_, E> = self.first.part(index.wrapping_mul(ROW_LEN), ROW_LEN);
        (index < self.first.len() / ROW_LEN)
            .then_some(StridedRows(Strided { first, ..*self }, PhantomData))
    }

    /// Calls `visit` on the first row of each part, then on the second, and so on, after their number.
    #[inline(always)]
    pub fn for_each(self, visit: impl Fn(usize, &StridedRows<'_, E, C>)) {
        let mut index: usize = 0;
        while let Some(rows) = self.row(index) {
            visit(index, &rows);
            index += 1;
        }
    }
}

/// One row of each part. Two of these may overlap, so they stay on their thread.
pub struct StridedRows<'a, E, C>(Strided<'a, E, C>, PhantomData<*mut E>);

impl<E, C: Count> StridedRows<'_, E, C> {
    /// The vector at `offset` in the source row of `part ^ reflection`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn load<V: Packed<Elem = E>>(&self, part: usize, offset: usize, reflection: usize) -> V {
        let (low, high): (usize, usize) =
            ((part & 3) ^ (reflection & 3), (part & !3) ^ (reflection & !3));
        // SAFETY: the positions add up to that of one part, which is within the view.
        unsafe {
            V::read(
                self.0
                    .first
                    .source
                    .add(self.position::<V>(low, 0))
                    .add(self.position::<V>(high, offset)),
            )
        }
    }

    /// Overwrites the vector at `offset` in the target row of `part`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn store<V: Packed<Elem = E>>(&self, part: usize, offset: usize, vector: V) {
        // SAFETY: `position` is within the view, which lends out no references and is not `Sync`.
        unsafe { vector.write(self.0.first.target.add(self.position::<V>(part, offset))) }
    }

    #[inline(always)]
    fn position<V: Packed>(&self, part: usize, offset: usize) -> usize {
        part % C::COUNT * self.0.stride + in_row::<V>(offset)
    }
}
