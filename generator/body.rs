//! Straight-line code for some silos. The entry at index 24 is the Rust variable `e24`, and the silo of
//! `x[3]` is `x3`. The value of two variables is
//!
//! ```text
//! let e0 = load(0);
//! let e1 = load(1);
//! let (e0, e1) = S::BUTTERFLY(x0, e0, e1);
//! let e2 = load(2);
//! let e3 = load(3);
//! let (e2, e3) = S::BUTTERFLY(x0, e2, e3);
//! let (e0, e2) = S::BUTTERFLY(x1, e0, e2);
//! store(0, e0);
//! ```

use crate::sets::{ALL, in_columns, size, subsets};
use crate::target::Target;

/// With more, a breadth-first fold would leave no registers for its results.
const MOST_LOADS_AT_ONCE: usize = 8;

/// The expression that loads the entry at an index.
pub type Load<'a> = &'a dyn Fn(usize) -> String;
/// Takes the index of an entry whose silos are done.
pub type Done<'a> = &'a mut dyn FnMut(&mut Body, usize);

/// Adds to a first `load` the silo of `x[3]`, if that is among the `inner` variables of a vector.
pub fn first_load(inner: usize, load: String) -> String {
    if inner > 3 { format!("x3.within::<3>({load})") } else { load }
}

/// Takes the vectors of a fold of `depth` silos, and runs those inside their rows, on two at a time, before they are `done`.
pub fn within_rows(
    depth: usize,
    width: usize,
    done: impl Fn(&mut Body, usize),
) -> impl FnMut(&mut Body, usize) {
    let mut waiting = None;
    let inside = 0..width.ilog2().min(3);
    move |body, b| {
        if depth == 0 || width == 1 {
            body.within(b, width);
            return done(body, b);
        }
        let Some(a) = waiting.take() else { return waiting = Some(b) };
        for k in inside.clone().rev() {
            body.line(format!("let (e{a}, e{b}) = within_both::<S, {k}>(x{k}, e{a}, e{b});"));
        }
        for k in inside.clone() {
            body.line(format!("let (e{a}, e{b}) = traded::<S, {k}>(e{a}, e{b});"));
        }
        [a, b].into_iter().for_each(|index| done(body, index));
    }
}

pub struct Body {
    pub target: Target,
    pub lines: Vec<String>,
    /// A fold runs on this many adjacent columns at once.
    pub columns: usize,
}

impl Body {
    pub fn new(target: Target) -> Self {
        Self { target, lines: Vec::new(), columns: 1 }
    }

    pub fn line(&mut self, line: impl Into<String>) {
        self.lines.push(line.into());
    }

    /// Makes the silos of some of `n` variables.
    pub fn silos(&mut self, n: usize, variables: &[usize]) {
        self.line(format!("let point: &[S::Variable; {n}] = x.first_chunk()?;"));
        self.lines.extend(variables.iter().map(|k| format!("let x{k} = S::new(point[{k}]);")));
    }

    /// The paper's FMPD_l, depth first, on the entries at `base` plus each set of `silos`. It runs only the
    /// butterflies that feed a set of at most `order`.
    pub fn fold(&mut self, silos: &[usize], base: usize, order: usize, load: Load, done: Done) {
        let Some((&k, earlier)) = silos.split_last() else {
            self.load(&[base], load);
            return in_columns(&[base], self.columns)
                .into_iter()
                .for_each(|index| done(self, index));
        };
        let fits = self.columns << silos.len() <= MOST_LOADS_AT_ONCE;
        if fits && silos.len() <= self.target.breadth_first[order.min(1)] {
            self.breadth_first(earlier, k, base, order, load);
        } else {
            self.fold(earlier, base, order, load, &mut |_, _| {});
            self.fold(earlier, base | 1 << k, order, load, &mut |_, _| {});
        }
        self.join(k, &subsets(earlier, order), base, order, done);
    }

    /// The silo of `x[k]` on some `sets` of a fold.
    pub fn join(&mut self, k: usize, sets: &[usize], base: usize, order: usize, done: Done) {
        let sets = in_columns(sets, self.columns);
        let columns = self.columns;
        // Even chunks leave no butterfly by itself.
        let chunks = sets.len().div_ceil(self.target.interleaved);
        for chunk in 0..chunks {
            let sets = &sets[chunk * sets.len() / chunks..(chunk + 1) * sets.len() / chunks];
            self.butterflies(k, &Vec::from_iter(sets.iter().map(|set| base | set)));
            let slopes =
                sets.iter().filter(|&&set| size(set / columns) < order).map(|set| set | 1 << k);
            sets.iter().copied().chain(slopes).for_each(|set| done(self, base | set));
        }
    }

    /// Both halves of a fold, one silo at a time, so that the first silos have butterflies to interleave.
    fn breadth_first(
        &mut self,
        silos: &[usize],
        last: usize,
        base: usize,
        order: usize,
        load: Load,
    ) {
        let all = [silos, &[last]].concat();
        self.load(&Vec::from_iter(subsets(&all, ALL).iter().map(|set| base | set)), load);
        for (level, &k) in silos.iter().enumerate() {
            let mut lowers = Vec::new();
            // The next silo needs the upper blocks first.
            for block in subsets(&all[level + 1..], ALL).into_iter().rev() {
                lowers.extend(subsets(&all[..level], order).iter().map(|set| base | block | set));
            }
            self.butterflies(k, &in_columns(&lowers, self.columns));
        }
    }

    fn load(&mut self, indices: &[usize], load: Load) {
        for index in in_columns(indices, self.columns) {
            self.line(format!("let e{index} = {};", load(index)));
        }
    }

    /// The butterfly of `x[k]` between each of `lowers` and the entry that also has bit `k`.
    fn butterflies(&mut self, k: usize, lowers: &[usize]) {
        let steps: &[fn(usize, usize, usize) -> String] = if self.target.interleaved == 1 {
            &[|k, a, b| format!("let (e{a}, e{b}) = S::BUTTERFLY(x{k}, e{a}, e{b});")]
        } else {
            &[
                |_, a, b| format!("let s{b} = S::slope(e{a}, e{b});"),
                |k, a, b| format!("let t{b} = x{k}.terms(e{a}, e{b}, s{b});"),
                |k, a, b| format!("let (e{a}, e{b}) = (x{k}.sum(t{b}), s{b});"),
            ]
        };
        for step in steps {
            self.lines.extend(lowers.iter().map(|&lower| step(k, lower, lower | 1 << k)));
        }
    }

    /// The silos inside the rows of the vector at `index`, in place.
    pub fn within(&mut self, index: usize, width: usize) {
        for k in (0..width.ilog2().min(3)).rev() {
            self.line(format!("let e{index} = x{k}.within::<{k}>(e{index});"));
        }
    }
}
