//! A few silos in registers, unrolled by recursion over types.
//!
//! A *cube* of depth d is the 2^d entries that differ only in d variables. Its silos run depth
//! first, so each entry is loaded once, just before its first butterfly. For depth 2:
//!
//! ```text
//! load a0, a1    a0 += x0·a1
//! load a2, a3    a2 += x0·a3
//!                a0 += x1·a2    a1 += x1·a3   (the last is pruned at order 0)
//! ```

use core::marker::PhantomData;

use super::RUNTIME;
use super::order::Order;
use super::silo::{Silo, Silos};
use crate::lanes::Lanes;
use crate::memory::Count;

/// The most variables in a cube.
pub const MAX_DEPTH: usize = 6;

/// The silos of a cube, in the order that they run. Those past its depth are not used.
pub type CubeSilos<S> = [S; MAX_DEPTH];

/// The number of variables in a cube, as a type.
pub trait Depth {
    const VARIABLES: usize;
    /// `1 << VARIABLES` entries.
    type Cube<E: Copy>: Copy;

    /// Loads the entries from index `first` on and runs their silos, lowest bit first, keeping
    /// only the butterflies that feed an entry of at most `O::MAX` set bits.
    fn run<E: Copy, O: Order>(
        first: usize,
        load: impl Fn(usize) -> E + Copy,
        silos: &CubeSilos<impl Silo<E>>,
    ) -> Self::Cube<E>;

    /// One silo between two cubes, on the entries of at most `O::MAX` set bits.
    fn join<E: Copy, O: Order>(
        lower: &mut Self::Cube<E>,
        upper: &mut Self::Cube<E>,
        silo: impl Silo<E>,
    );

    /// Visits the entries of at most `O::MAX` set bits, by rising index from `first`.
    fn visit<E: Copy, O: Order>(
        cube: &Self::Cube<E>,
        first: usize,
        visitor: &mut impl FnMut(usize, E),
    );

    /// The entries from index `first` on, with no silo run.
    fn load<E: Copy>(first: usize, load: impl Fn(usize) -> E + Copy) -> Self::Cube<E>;
}

/// No variables: one entry.
pub struct Depth0;
/// One variable more than `D`.
pub struct Deeper<D>(PhantomData<D>);

pub type Depth1 = Deeper<Depth0>;
pub type Depth2 = Deeper<Depth1>;
pub type Depth3 = Deeper<Depth2>;
pub type Depth4 = Deeper<Depth3>;
pub type Depth5 = Deeper<Depth4>;
pub type Depth6 = Deeper<Depth5>;

impl<D: Depth> Count for D {
    const COUNT: usize = 1 << D::VARIABLES;
}

impl Depth for Depth0 {
    const VARIABLES: usize = 0;
    type Cube<E: Copy> = E;

    #[inline(always)]
    fn run<E: Copy, O: Order>(
        first: usize,
        load: impl Fn(usize) -> E + Copy,
        _: &CubeSilos<impl Silo<E>>,
    ) -> E {
        load(first)
    }

    #[inline(always)]
    fn join<E: Copy, O: Order>(lower: &mut E, upper: &mut E, silo: impl Silo<E>) {
        (*lower, *upper) = silo.butterfly(*lower, *upper);
    }

    #[inline(always)]
    fn visit<E: Copy, O: Order>(entry: &E, first: usize, visitor: &mut impl FnMut(usize, E)) {
        visitor(first, *entry);
    }

    #[inline(always)]
    fn load<E: Copy>(first: usize, load: impl Fn(usize) -> E + Copy) -> E {
        load(first)
    }
}

impl<D: Depth> Depth for Deeper<D> {
    const VARIABLES: usize = D::VARIABLES + 1;
    type Cube<E: Copy> = [D::Cube<E>; 2];

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Copy, O: Order>(
        first: usize,
        load: impl Fn(usize) -> E + Copy,
        silos: &CubeSilos<impl Silo<E>>,
    ) -> Self::Cube<E> {
        let mut lower: D::Cube<E> = D::run::<E, O>(first, load, silos);
        let mut upper: D::Cube<E> = D::run::<E, O>(first + (1 << D::VARIABLES), load, silos);
        D::join::<E, O>(&mut lower, &mut upper, silos[D::VARIABLES]);
        [lower, upper]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn join<E: Copy, O: Order>(
        lower: &mut Self::Cube<E>,
        upper: &mut Self::Cube<E>,
        silo: impl Silo<E>,
    ) {
        D::join::<E, O>(&mut lower[0], &mut upper[0], silo);
        if const { O::MAX > 0 } {
            D::join::<E, O::Less>(&mut lower[1], &mut upper[1], silo);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit<E: Copy, O: Order>(
        cube: &Self::Cube<E>,
        first: usize,
        visitor: &mut impl FnMut(usize, E),
    ) {
        D::visit::<E, O>(&cube[0], first, visitor);
        if const { O::MAX > 0 } {
            D::visit::<E, O::Less>(&cube[1], first + (1 << D::VARIABLES), visitor);
        }
    }

    #[inline(always)]
    fn load<E: Copy>(first: usize, load: impl Fn(usize) -> E + Copy) -> Self::Cube<E> {
        [D::load(first, load), D::load(first + (1 << D::VARIABLES), load)]
    }
}

/// Turns a number into a [`Depth`]: evaluates `$body` with `$name` as one of the listed types.
///
/// `with_depth!(2, |D: Depth1 Depth2 Depth3| f::<D>())` takes a constant, and compiles only
/// `f::<Depth2>()`.
///
/// `with_depth!(depth, in [1, 2], |D: Depth1 Depth2 Depth3| f::<D>())` takes a variable and constant
/// limits on it, and compiles `if depth == 1 { f::<Depth1>() } else { f::<Depth2>() }`.
///
/// Keep the list short: the compiler walks through the calls of every listed type, used or not.
macro_rules! with_depth {
    ($depth:expr, |$name:ident: $($each:ident)*| $body:expr) => {
        with_depth!($depth, in [$depth; 2], |$name: $($each)*| $body)
    };
    ($depth:expr, in $limits:expr, |$name:ident: $last:ident| $body:expr) => {{
        type $name = $crate::kernels::cube::$last;
        debug_assert!($depth == <$name as $crate::kernels::cube::Depth>::VARIABLES);
        $body
    }};
    ($depth:expr, in $limits:expr, |$name:ident: $first:ident $($rest:ident)+| $body:expr) => {{
        type $name = $crate::kernels::cube::$first;
        const THIS: usize = <$name as $crate::kernels::cube::Depth>::VARIABLES;
        // The upper limit needs no test at run time, and ends the chain at compile time.
        if const { $limits[1] == THIS } || (const { $limits[0] < THIS + 1 } && $depth == THIS) {
            $body
        } else {
            with_depth!($depth, in $limits, |$name: $($rest)+| $body)
        }
    }};
}
pub(crate) use with_depth;

/// The limits for [`with_depth`] in a kernel of some `size`: just `exact` if the size is a constant,
/// and from 0 to `most` if it is [`RUNTIME`].
pub const fn depth_limits(size: usize, exact: usize, most: usize) -> [usize; 2] {
    if size == RUNTIME { [0, most] } else { [exact; 2] }
}

/// The silo of each level. The optimiser drops those that a cube does not use.
#[inline(always)]
pub fn cube_silos<S>(silo: impl Fn(usize) -> S) -> CubeSilos<S> {
    [silo(0), silo(1), silo(2), silo(3), silo(4), silo(5)]
}

/// The silos of a cube, from variable `first` on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn silos_from<V: Lanes, S: Silos<V>>(silos: S, first: usize) -> CubeSilos<S::Silo> {
    cube_silos(inlined!(|level: usize| silos.silo(first + level)))
}

/// Calls `visitor` with each set of at most `O::MAX` of a cube's variables, after its position
/// among them. The calls are unrolled, so both are constants.
#[inline(always)]
pub fn for_each_set<D: Depth, O: Order>(mut visitor: impl FnMut(usize, usize)) {
    let mut position: usize = 0;
    D::visit::<(), O>(
        &D::load(0, drop),
        0,
        &mut inlined!(|set, ()| {
            visitor(position, set);
            position += 1;
        }),
    );
}
