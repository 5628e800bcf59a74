//! The pruned silos inside vectors. Two vectors trade lanes, so that one has the lower entries of both and
//! the other the upper ones. An ordinary butterfly then leaves no lane idle:
//!
//! ```text
//! a0 a1 a2 a3   lows   a0 a1 b0 b1
//! b0 b1 b2 b3   highs  a2 a3 b2 b3
//! ```

use crate::body::Body;
use crate::sets::{size, subsets};
use crate::target::Target;

/// A Rust variable, and the set that each of its lanes is the derivative by.
struct Vector {
    name: String,
    sets: Vec<Option<usize>>,
}

/// Takes vectors whose other silos are done, and stores their lanes.
pub struct Transpose {
    /// The wanted sets, by order and then by index.
    sorted: Vec<usize>,
    trades: bool,
    width: usize,
    /// The vectors that wait for the silo of each variable.
    waiting: Vec<Vec<Vector>>,
}

impl Transpose {
    pub fn new(target: &Target, n: usize, order: usize, width: usize) -> Self {
        let mut sorted = subsets(&Vec::from_iter(0..n), order);
        sorted.sort_by_key(|&set| size(set));
        // With two vectors, trading lanes takes more shuffles than it saves butterflies.
        let trades = target.transposes && 1 << n > 2 * width;
        Self { sorted, trades, width, waiting: (0..width.ilog2()).map(|_| Vec::new()).collect() }
    }

    pub fn push(&mut self, body: &mut Body, set: usize) {
        if self.trades {
            let vector = Vector { name: format!("e{set}"), sets: vec![Some(set); self.width] };
            return self.hand_on(body, self.waiting.len(), vector);
        }
        body.within(set, self.width);
        let sets = (0..self.width).map(|lane| Some(set | lane)).collect();
        self.hand_on(body, 0, Vector { name: format!("e{set}"), sets });
    }

    pub fn finish(mut self, body: &mut Body) {
        for k in (0..self.waiting.len()).rev() {
            self.silo(body, k);
        }
    }

    /// `vector` still needs the silos below `x[end]`.
    fn hand_on(&mut self, body: &mut Body, end: usize, vector: Vector) {
        let place = |set: Option<usize>| self.sorted.iter().position(|&wanted| Some(wanted) == set);
        let mut lanes = (0..self.width).filter_map(|lane| Some((lane, place(vector.sets[lane])?)));
        if end == 0 {
            for (lane, place) in lanes {
                body.line(format!(
                    "store({place}, {}, {}, {lane});",
                    self.sorted[place], vector.name
                ));
            }
        } else if lanes.next().is_some() {
            self.waiting[end - 1].push(vector);
            // With this many, the results end up in the lanes in the order that the vectors came.
            if self.waiting[end - 1].len() == 1 << end {
                self.silo(body, end - 1);
            }
        }
    }

    fn silo(&mut self, body: &mut Body, k: usize) {
        let vectors = std::mem::take(&mut self.waiting[k]);
        let (first, second) = vectors.split_at(vectors.len().div_ceil(2));
        let mut sums = Vec::new();
        let mut slopes = Vec::new();
        for (index, a) in first.iter().enumerate() {
            let b = second.get(index);
            let id = body.lines.len();
            let (lows, highs) = match b {
                Some(b) => (
                    format!("{}.lows::<{k}>({})", a.name, b.name),
                    format!("{}.highs::<{k}>({})", a.name, b.name),
                ),
                None => (a.name.clone(), format!("{0}.highs::<{k}>({0})", a.name)),
            };
            body.line(format!("let (sum{id}, slope{id}) = S::BUTTERFLY(x{k}, {lows}, {highs});"));
            let set = |lane: usize| {
                if lane >> k & 1 == 0 { a.sets[lane] } else { b?.sets[lane ^ 1 << k] }
            };
            let sets =
                |extra: usize| (0..self.width).map(|lane| Some(set(lane)? | extra)).collect();
            sums.push(Vector { name: format!("sum{id}"), sets: sets(0) });
            slopes.push(Vector { name: format!("slope{id}"), sets: sets(1 << k) });
        }
        for vector in sums.into_iter().chain(slopes) {
            self.hand_on(body, k, vector);
        }
    }
}
