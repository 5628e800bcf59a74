//! Even and scaled axes, against the same knots in a list.

use fmpd::table::{Axis, Cell, Location, Outside};
use fmpd::{Error, Table};

use super::integer;
use super::table::{Knots, is_valid, measure, random_axes, random_query, same};
use crate::{Float, Source, assert_same, joined};

#[derive(Debug)]
pub struct Even<T> {
    pub first: T,
    pub step: T,
    pub count: usize,
    /// A periodic axis has one knot more than its `count`.
    pub listed: Knots<T>,
}

fn rules(source: &mut Source) -> [Outside; 2] {
    [(); 2].map(|()| [Outside::Clamp, Outside::Extend, Outside::Wrap][source.below(3)])
}

impl<T: Float> Even<T> {
    /// Some steps are close to the least that is accepted.
    pub fn new(source: &mut Source, most: usize) -> Self {
        let first = source.number::<T>();
        let count = 1 + source.below(most);
        let periodic = source.below(4) == 0;
        let tiny = first * T::epsilon() * T::of(source.below(256) as f64 - 100.0);
        let step = [tiny, T::of(source.below(100) as f64), source.number()][source.below(4).min(2)];
        let knots =
            (0..count + usize::from(periodic)).map(|i| first + T::of(i as f64) * step).collect();
        Self {
            first,
            step,
            count,
            listed: Knots(knots, if periodic { [Outside::Wrap; 2] } else { rules(source) }),
        }
    }

    pub fn axis(&self) -> Result<Axis<'static, T>, Error> {
        let Self { first, step, count, listed: Knots(ref knots, [below, above]) } = *self;
        if knots.len() > count {
            Axis::periodic(first, step, count)
        } else {
            Axis::even(first, step, count, below, above)
        }
    }

    /// The query in cells from the first knot.
    fn rank(&self, query: T) -> T {
        (query - self.first) / self.step
    }

    /// Whether `query` is NaN, or too many periods away to be wrapped.
    fn may_lose(&self, query: T) -> bool {
        let cells = T::of((self.listed.0.len() - 1) as f64);
        let is_far = self.rank(query).abs() * T::of(9.0) * T::epsilon() > cells;
        query.is_nan() || (is_far && self.listed.1.contains(&Outside::Wrap))
    }

    /// Whether `query` is a knot that needed no rounding, and nor did its distance from the first.
    fn is_exact_knot(&self, query: T) -> bool {
        let Some(index) = self.listed.0.iter().position(|&knot| knot == query) else {
            return false;
        };
        let index = T::of(index as f64);
        let distance = index * self.step;
        let is_exact = index.fused(self.step, -distance) == T::zero()
            && (self.step * T::epsilon()).is_normal();
        is_exact && query - self.first == distance && query - distance == self.first
    }

    /// Whether the knots and the weight that were `found` lead back to `query`, after the rule on its side.
    fn is_near(&self, query: T, found: Location<T>) -> bool {
        let cells = self.listed.0.len() - 1;
        let last = T::of(cells as f64);
        let rank = self.rank(query);
        let [near, far] = found.indices();
        let weight = found.weights()[1];
        let is_outside = rank < T::zero() || rank > last;
        let is_above = (rank > last) == (self.step > T::zero());
        let rule = is_outside.then_some(self.listed.1[usize::from(is_above)]);
        if rule == Some(Outside::Clamp) || cells == 0 {
            return [near, far] == [if rank > T::zero() { cells } else { 0 }; 2]
                && weight == T::zero();
        }
        // The knot that closes a period has the index of the first.
        let mut pairs = (0..cells).flat_map(|cell| [[cell, cell + 1], [cell + 1, cell]]);
        pairs.any(|knots| {
            let back = T::of(knots[0] as f64) + weight * T::of(knots[1] as f64 - knots[0] as f64);
            let off = (back - rank).abs();
            let off =
                if rule == Some(Outside::Wrap) { (off % last).min(last - off % last) } else { off };
            let is_near = back == rank || off <= T::of(4.0) * T::epsilon() * (rank.abs() + last);
            let is_in_cell =
                weight < T::one() && (weight >= T::zero() || rule == Some(Outside::Extend));
            knots.map(|knot| knot % self.count) == [near, far] && is_near && is_in_cell
        })
    }

    /// Often on a knot, or the number next to it.
    pub fn query(&self, source: &mut Source) -> T {
        let query = random_query(source, &self.listed.0);
        T::from_raw(query.bits().wrapping_add_signed([0, 0, -1, 1][source.below(4)]))
    }
}

/// An even axis finds a query within a few roundings, and exactly on a knot that `T` can hold. Returns whether it was valid.
pub fn even_axes_keep_their_promises<T: Float>(source: &mut Source) -> bool {
    let even = Even::<T>::new(source, 256);
    let knots = &even.listed.0;
    let step = even.step;
    let Ok(axis) = even.axis() else {
        let size = knots[0].abs().max(knots[knots.len() - 1].abs());
        let is_ordinary = step.is_normal() && (T::of(1024.0) * (size + step.abs())).is_finite();
        assert!(
            !is_ordinary || knots[0].is_nan() || step.abs() < T::of(33.0) * T::epsilon() * size,
            "{even:?} is refused"
        );
        return false;
    };
    let values = source.numbers::<T>(even.count);
    let table = Table::on([axis], &values).unwrap();
    for query in [(); 16].map(|()| even.query(source)) {
        let found = axis.locate(query);
        let cell = table.cell(&[query]);
        let what = (&even, query, found);
        let [near, far] = found.indices();
        let weight = found.weights()[1];
        if weight.is_nan() {
            assert!(even.may_lose(query), "{what:?}");
            assert!(cell.value().is_nan() && cell.gradient().1[0].is_nan(), "{what:?}");
            continue;
        }
        assert!(even.is_near(query, found), "{what:?}");
        if even.is_exact_knot(query) {
            let (expected_near, expected_far, _) = measure(&even.listed, query);
            assert_eq!(
                [near, far],
                [expected_near % even.count, expected_far % even.count],
                "{what:?}"
            );
            same(&[cell.value()], &[values[near]], &what);
        }
        let slope = ((values[far] - values[near]) * (T::one() / step)).abs();
        if slope.is_finite() {
            same(&[cell.gradient().1[0].abs()], &[slope], &what);
        }
    }
    // Values that are the ranks of their knots show the sign of a slope.
    let ranks = Vec::from_iter((0..even.count).map(|rank| T::of(rank as f64)));
    let ramp = Table::on([axis], &ranks).unwrap();
    for query in [(); 8].map(|()| even.query(source)) {
        let [near, far] = axis.locate(query).indices();
        let slope = ramp.gradient(&[query]).1[0];
        if near.abs_diff(far) == 1 && even.count > 2 && !slope.is_nan() {
            same(&[slope], &[T::one() / step], &(&even, query));
        }
    }
    true
}

/// A table on a scaled axis and a list, against one on two lists. Returns whether they were valid.
pub fn scaled_axes_have_the_bits_of_lists<T: Float>(source: &mut Source) -> bool {
    let stored = integer::random_table::<i16, i16>(source, 1).0.remove(0).0;
    let scale = source.number::<T>();
    let offset = source.number::<T>();
    let [below, above] = rules(source);
    let listed = Knots(
        stored.iter().map(|&knot| scale * T::of(knot.into()) + offset).collect(),
        [below, above],
    );
    let scaled = Axis::scaled(&stored, scale, offset, below, above);
    assert_eq!(scaled.is_ok(), is_valid(&listed, false), "{listed:?}");
    let other = random_axes::<T>(source, 2).remove(0);
    let axes =
        [&listed, &other].map(|Knots(knots, [below, above])| Axis::new(knots, *below, *above));
    let (Ok(scaled), [Ok(first), Ok(second)]) = (scaled, axes) else { return false };

    let values = source.numbers::<T>(stored.len() * other.0.len());
    let results = |cell: Cell<T, 2>| {
        joined(cell.value(), &cell.gradient().1, cell.hessian().2.as_flattened())
    };
    for at in [(); 6].map(|()| [&listed, &other].map(|axis| random_query(source, &axis.0))) {
        let expected = Table::on([first, second], &values).unwrap().cell(&at);
        let locations = [scaled.locate(at[0]), second.locate(at[1])];
        let table = Table::on([scaled, second], &values).unwrap();
        let pairs = [
            (Ok(table.cell(&at)), expected),
            (table.cell_at(locations), expected),
            (table.cell(&at).with_values(&values), expected.with_values(&values).unwrap()),
        ];
        for (found, expected) in pairs {
            assert_same(&results(found.unwrap()), &results(expected), &(&listed, at));
        }
    }
    true
}
