//! Loads, stores and shuffles, derived once from a vector's memory layout.
//!
//! A debug build calls them. Inlined into each codelet, they would take most of its time to compile.

use core::mem::MaybeUninit;
use core::{ptr, slice};

use super::Number;
use super::optimiser::keep_whole;

/// The variables that index the entries of a [`Row`]. A vector holds part of a row, one row, or two.
pub const ROW_VARIABLES: usize = 3;
/// The entries in a [`Row`].
pub const ROW_LEN: usize = 1 << ROW_VARIABLES;
/// Adjacent entries that differ only in `x[0]`, `x[1]` and `x[2]`.
pub type Row<E> = [E; ROW_LEN];

/// Runs `$body` through the function `$run`, such as [`Packed::outlined`], with two variables as its arguments. The closure
/// is written in the call: one from `inlined!` would go through a shim, which may lack the instructions of the lanes.
macro_rules! run_in {
    ($run:expr, |$a:ident, $b:ident| $body:expr) => {
        $run(
            $a,
            $b,
            #[inline(always)]
            move |#[allow(unused_mut)] mut $a, $b| $body,
        )
    };
}
pub(crate) use run_in;

/// A fixed number of elements, side by side.
///
/// # Safety
///
/// `Self` has the size of `[Elem; WIDTH]` and at least its alignment, and every value of either
/// type is a value of the other.
pub unsafe trait Packed: Copy {
    /// What one lane holds.
    type Elem: Copy;
    /// The number of index bits that pick a lane.
    const LOG_WIDTH: usize = Self::WIDTH.ilog2() as usize;
    /// The number of lanes.
    const WIDTH: usize = size_of::<Self>() / size_of::<Self::Elem>();
    /// The number of vectors in a row, or 1.
    const COLUMNS: usize = ROW_LEN.div_ceil(Self::WIDTH);
    /// The variables that index a row or a vector, whichever is longer.
    const INNER_VARIABLES: usize = (Self::COLUMNS * Self::WIDTH).ilog2() as usize;

    /// Whether these lanes run only on a processor that lacks those that are chosen at run time.
    const IS_FALLBACK: bool = false;

    /// Runs `job` in a function of its own, which may use the instructions of these lanes. What it takes as
    /// arguments, and does not capture, comes in registers and is known not to overlap. Call it by `run_in!`.
    #[inline(always)]
    fn outlined<A, B, R>(a: A, b: B, job: impl FnOnce(A, B) -> R) -> R {
        never_inlined(a, b, job)
    }

    /// Runs `job` inline, or [`Self::outlined`] where the code [`is_compact`], so that all callers share it.
    #[inline(always)]
    fn shared_if_compact<A, B, R>(a: A, b: B, job: impl FnOnce(A, B) -> R) -> R
    where
        Self::Elem: Number,
    {
        if const { is_compact::<Self>() } { Self::outlined(a, b, job) } else { job(a, b) }
    }

    step!(
        /// `element` in every lane.
        fn splat(element: Self::Elem) -> Self {
            let mut vector = MaybeUninit::<Self>::uninit();
            // SAFETY: it writes every lane.
            unsafe {
                unroll!(lane < Self::WIDTH => vector.as_mut_ptr().cast::<Self::Elem>().add(lane).write(element));
                vector.assume_init()
            }
        }
    );

    /// Lane `i` is `element(i)`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_fn(element: impl Fn(usize) -> Self::Elem) -> Self {
        let mut vector = Self::splat(element(0));
        unroll!(lane < Self::WIDTH => vector.lanes_mut()[lane] = element(lane));
        vector
    }

    /// Hands `visit` the number and the element of each lane.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn for_each(self, visit: impl Fn(usize, Self::Elem)) {
        unroll!(lane < Self::WIDTH => visit(lane, self.lane(lane)));
    }

    /// Lane `i` of each vector is one of the pair that `copy` writes for `i`. A pair that is copied whole takes
    /// one load. It needs at least two lanes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_pairs(blank: Self, copy: impl Fn(usize, &mut [Self::Elem; 2])) -> [Self; 2] {
        let [mut even, mut odd] = [blank; 2];
        for pair in 0..Self::WIDTH / 2 {
            copy(2 * pair, &mut even.lanes_mut().as_chunks_mut().0[pair]);
            copy(2 * pair + 1, &mut odd.lanes_mut().as_chunks_mut().0[pair]);
        }
        let even = keep_whole(even);
        let odd = keep_whole(odd);
        [even.lows::<0>(odd), even.highs::<0>(odd)]
    }

    /// The lanes of two vectors of half the width.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn joined<H: Packed<Elem = Self::Elem>>(lower: H, upper: H) -> Self {
        Self::load(H::flatten(&[lower, upper]))
    }

    /// The inverse of [`Self::joined`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn halves<H: Packed<Elem = Self::Elem>>(self) -> (H, H) {
        (H::load(self.lanes()), H::load(&self.lanes()[H::WIDTH..]))
    }

    /// `pair` in every two lanes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn repeated(pair: [Self::Elem; 2]) -> Self {
        Self::from_fn(inlined!(|lane: usize| pair[lane % 2]))
    }

    /// The element in one lane.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lane(self, lane: usize) -> Self::Elem {
        // SAFETY: `Self` is `WIDTH` elements, by the trait's contract.
        unsafe { *(&raw const self).cast::<Self::Elem>().add(lane % Self::WIDTH) }
    }

    /// The lanes, in memory order.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lanes(&self) -> &[Self::Elem] {
        Self::flatten(slice::from_ref(self))
    }

    /// The lanes, in memory order.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lanes_mut(&mut self) -> &mut [Self::Elem] {
        // SAFETY: `Self` is `WIDTH` elements of any value, by the trait's contract.
        unsafe { slice::from_raw_parts_mut(ptr::from_mut(self).cast(), Self::WIDTH) }
    }

    /// The lanes of `vectors`, end to end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn flatten(vectors: &[Self]) -> &[Self::Elem] {
        // SAFETY: each is `WIDTH` elements, by the trait's contract.
        unsafe { slice::from_raw_parts(vectors.as_ptr().cast(), vectors.len() * Self::WIDTH) }
    }

    /// Reads `WIDTH` elements.
    ///
    /// # Safety
    ///
    /// The elements are readable. Only the alignment of one element is needed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn read(source: *const Self::Elem) -> Self {
        let mut vector: MaybeUninit<Self> = MaybeUninit::uninit();
        // SAFETY: the copy fills `vector`. `read_unaligned` would forget the elements' alignment,
        // and go through integer registers on ARM.
        unsafe {
            ptr::copy_nonoverlapping(source, vector.as_mut_ptr().cast(), Self::WIDTH);
            vector.assume_init()
        }
    }

    /// Writes `WIDTH` elements.
    ///
    /// # Safety
    ///
    /// The elements are writable. Only the alignment of one element is needed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn write(self, target: *mut Self::Elem) {
        // SAFETY: the caller vouches for `target`, which cannot overlap a local.
        unsafe { ptr::copy_nonoverlapping(self.lanes().as_ptr(), target, Self::WIDTH) }
    }

    /// The first `WIDTH` elements of `source`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load(source: &[Self::Elem]) -> Self {
        // SAFETY: the slice has `WIDTH` elements.
        unsafe { Self::read(source[..Self::WIDTH].as_ptr()) }
    }

    /// Overwrites the first `WIDTH` elements of `target`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store(self, target: &mut [Self::Elem]) {
        // An index would link a panic, where a build for size does not inline it.
        debug_assert!(target.len() >= Self::WIDTH);
        if target.len() >= Self::WIDTH {
            // SAFETY: the slice has `WIDTH` elements.
            unsafe { self.write(target.as_mut_ptr()) }
        }
    }

    /// The lanes with bit `K` clear: those of `self` stay, those of `other` move up beside them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lows<const K: usize>(self, other: Self) -> Self {
        transposed::<Self, K, false>(self, other)
    }

    /// The lanes with bit `K` set: those of `other` stay, those of `self` move down beside them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn highs<const K: usize>(self, other: Self) -> Self {
        transposed::<Self, K, true>(self, other)
    }
}

/// Whether `V` takes short loops that all sizes share. Straight lines gain little in software, and few run the fallback.
pub const fn is_compact<V: Packed<Elem: Number>>() -> bool {
    V::Elem::IN_SOFTWARE || V::IS_FALLBACK
}

#[inline(never)]
fn never_inlined<A, B, R>(a: A, b: B, job: impl FnOnce(A, B) -> R) -> R {
    job(a, b)
}

step!(
    /// Every index is a constant, so this compiles to a shuffle.
    fn transposed<V: Packed, const K: usize, const HIGH: bool>(first: V, second: V) -> V {
        let (mut kept, moved) = if HIGH { (second, first) } else { (first, second) };
        let to = (&raw mut kept).cast::<V::Elem>();
        let from = (&raw const moved).cast::<V::Elem>();
        unroll!(lane < V::WIDTH => if (lane >> K & 1 == 0) == HIGH {
            // SAFETY: both lanes are below `WIDTH`. Pointers take less time to compile than slices.
            unsafe { *to.add(lane) = *from.add((lane ^ 1 << K) % V::WIDTH) }
        });
        kept
    }
);
