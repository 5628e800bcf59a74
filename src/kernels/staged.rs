//! A cube's butterflies in the order that suits a small processor with no fused multiply-add.
//!
//! A Cortex-M4F waits a cycle if an instruction needs the result of the one just before it, and the
//! compiler does not know that. So each silo here does all its products, and then all its sums. The
//! lowest silos have too few butterflies for that, so they run breadth first on a few entries:
//!
//! ```text
//! load a0, a1, a2, a3
//! p = x0·a3    q = x0·a1    a2 += p    a0 += q
//! p = x1·a2    q = x1·a3    a0 += p    a1 += q
//! ```
//!
//! The butterflies are those of [`cube`](super::cube), and so are the bits.

use super::cube::{CubeSilos, Deeper, Depth, Depth0, MAX_DEPTH};
use super::order::Order;
use super::silo::{MultiplyAdd, Silo};
use crate::lanes::Lanes;

/// An entry, and its latest product with a variable.
type WithProduct<V> = (V, V);

/// The stage before the products, which only values at corners have.
#[derive(Clone, Copy)]
struct Slopes;

impl<V: Lanes> Silo<WithProduct<V>> for Slopes {
    #[inline(always)]
    fn butterfly(self, lower: (V, V), upper: (V, V)) -> ((V, V), (V, V)) {
        (lower, (lower.0.slope(upper.0), upper.1))
    }
}

#[derive(Clone, Copy)]
struct Products<V: Lanes>(V::Factor);

impl<V: Lanes> Silo<WithProduct<V>> for Products<V> {
    #[inline(always)]
    fn butterfly(self, lower: (V, V), upper: (V, V)) -> ((V, V), (V, V)) {
        (lower, (upper.0, V::scaled(self.0, upper.0)))
    }
}

#[derive(Clone, Copy)]
struct Sums<V: Lanes>(V::Factor);

impl<V: Lanes> Silo<WithProduct<V>> for Sums<V> {
    #[inline(always)]
    fn butterfly(self, lower: (V, V), upper: (V, V)) -> ((V, V), (V, V)) {
        ((lower.0.add_prescaled(self.0, upper.1), lower.1), upper)
    }
}

/// The same as [`Depth::run`], in two stages for each silo.
pub trait Staged: Depth {
    fn run_staged<V: Lanes, O: Order>(
        first: usize,
        load: impl Fn(usize) -> WithProduct<V> + Copy,
        silos: &CubeSilos<MultiplyAdd<V>>,
    ) -> Self::Cube<WithProduct<V>>;

    /// Silo number `LEVEL`, in each cube that it completes.
    fn at_level<E: Copy, O: Order, const LEVEL: usize>(
        cube: &mut Self::Cube<E>,
        silo: impl Silo<E>,
    );
}

impl Staged for Depth0 {
    #[inline(always)]
    fn run_staged<V: Lanes, O: Order>(
        first: usize,
        load: impl Fn(usize) -> WithProduct<V> + Copy,
        _: &CubeSilos<MultiplyAdd<V>>,
    ) -> WithProduct<V> {
        load(first)
    }

    #[inline(always)]
    fn at_level<E: Copy, O: Order, const LEVEL: usize>(_: &mut E, _: impl Silo<E>) {}
}

impl<D: Staged> Staged for Deeper<D> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_staged<V: Lanes, O: Order>(
        first: usize,
        load: impl Fn(usize) -> WithProduct<V> + Copy,
        silos: &CubeSilos<MultiplyAdd<V>>,
    ) -> Self::Cube<WithProduct<V>> {
        // The value alone has the registers for more entries at once, and the fewest butterflies.
        if const { Self::VARIABLES <= if O::MAX == 0 { 3 } else { 2 } } {
            let mut cube: Self::Cube<WithProduct<V>> = Self::load(first, load);
            breadth_first::<V, Self, O>(&mut cube, silos);
            return cube;
        }
        let mut halves: Self::Cube<WithProduct<V>> = [
            D::run_staged::<V, O>(first, load, silos),
            D::run_staged::<V, O>(first + (1 << D::VARIABLES), load, silos),
        ];
        silos.join::<D, O>(&mut halves);
        halves
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at_level<E: Copy, O: Order, const LEVEL: usize>(
        [lower, upper]: &mut Self::Cube<E>,
        silo: impl Silo<E>,
    ) {
        if const { LEVEL == D::VARIABLES } {
            D::join::<E, O>(lower, upper, silo);
        } else if const { LEVEL < D::VARIABLES } {
            // The next silo needs the upper results first.
            D::at_level::<E, O, LEVEL>(upper, silo);
            D::at_level::<E, O, LEVEL>(lower, silo);
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn breadth_first<V: Lanes, D: Staged, O: Order>(
    cube: &mut D::Cube<WithProduct<V>>,
    silos: &CubeSilos<MultiplyAdd<V>>,
) {
    macro_rules! levels {
        ($($level:literal)*) => {$(
            if const { V::CORNERS } {
                D::at_level::<_, O, $level>(cube, Slopes);
            }
            D::at_level::<_, O, $level>(cube, Products(silos[$level].0));
            D::at_level::<_, O, $level>(cube, Sums(silos[$level].0));
        )*};
    }
    levels!(0 1 2);
}

/// Silos that run cubes of `E`, in whichever order suits them.
pub trait RunCube<E> {
    /// What a cube holds for each entry.
    type Entry: Copy;

    fn entry(value: E) -> Self::Entry;

    fn value(entry: Self::Entry) -> E;

    /// See [`Depth::run`].
    fn run<D: Staged, O: Order>(&self, load: impl Fn(usize) -> E + Copy) -> D::Cube<Self::Entry>;

    /// The silo after those of `D`, between two cubes.
    fn join<D: Staged, O: Order>(&self, cubes: &mut [D::Cube<Self::Entry>; 2]);

    /// Hands `store` each set of at most `O::MAX` silos, with its result.
    #[inline(always)]
    fn store<D: Staged, O: Order>(cube: &D::Cube<Self::Entry>, store: &mut impl FnMut(usize, E)) {
        D::visit::<_, O>(cube, 0, &mut inlined!(|set, entry| store(set, Self::value(entry))));
    }

    /// [`Self::run`], and then [`Self::store`].
    #[inline(always)]
    fn run_cube<D: Staged, O: Order>(
        &self,
        load: impl Fn(usize) -> E + Copy,
        store: &mut impl FnMut(usize, E),
    ) {
        Self::store::<D, O>(&self.run::<D, O>(load), store);
    }
}

impl<V: Lanes> RunCube<V> for CubeSilos<MultiplyAdd<V>> {
    type Entry = WithProduct<V>;

    #[inline(always)]
    fn entry(value: V) -> WithProduct<V> {
        (value, value)
    }

    #[inline(always)]
    fn value(entry: WithProduct<V>) -> V {
        entry.0
    }

    #[inline(always)]
    fn run<D: Staged, O: Order>(
        &self,
        load: impl Fn(usize) -> V + Copy,
    ) -> D::Cube<WithProduct<V>> {
        D::run_staged::<V, O>(0, inlined!(|index| Self::entry(load(index))), self)
    }

    #[inline(always)]
    fn join<D: Staged, O: Order>(&self, [lower, upper]: &mut [D::Cube<WithProduct<V>>; 2]) {
        let factor: V::Factor = self[D::VARIABLES % MAX_DEPTH].0;
        if const { V::CORNERS } {
            D::join::<_, O>(lower, upper, Slopes);
        }
        D::join::<_, O>(lower, upper, Products(factor));
        D::join::<_, O>(lower, upper, Sums(factor));
    }
}
